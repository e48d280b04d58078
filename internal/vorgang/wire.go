package vorgang

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/oldedition"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// A stored message differs from what is on the wire in two ways, and only this file knows them. Its
// data has today's shape, also where its PID is that of an old MaBiS edition. And its number is one
// that identifies it, also where the type only counts positions.

// todaysPID is the PID whose fields the data of a message follows. A list converts its own rows.
func (s *Service) todaysPID(version, pid string) string {
	if s.families.inBulk[pid] != nil {
		return pid
	}
	return oldedition.Today(version, pid)
}

// shapeOf is the table whose fields a user gives for a message that is written by this one.
func (s *Service) shapeOf(table *ahb.Table) *ahb.Table {
	if pid := s.todaysPID(table.Version, table.PID); pid != table.PID {
		if today, ok := ahb.Lookup("", pid); ok {
			return today
		}
	}
	return table
}

// ContentOf is the data of a received Vorgang as we store it.
func (s *Service) ContentOf(e ahb.Entry) ahb.Data {
	data := process.Content(e)
	if e.Header.ListReference != "" && e.Table != nil && !process.Splits(e.Table) {
		data = fields.Omit(data, fields.Listenreferenz, fields.Folgenummer, fields.Folgekennzeichen) // surplus, and no reason to wait
	}
	if s.todaysPID(e.Header.Version, e.PID) != e.PID {
		_, data = oldedition.FromOld(e.Header.Version, e.PID, data)
	}
	return data
}

// written is a message of ours as it is built.
func (s *Service) written(m *store.Message) ahb.Vorgang {
	v := ahb.Vorgang{PID: m.PID, Vorgangsnummer: m.Vorgangsnummer, Data: m.Data}
	if table, ok := ahb.Lookup(m.Version, m.PID); ok && s.shapeOf(table) != table {
		v.Data, _ = s.inOldEdition(table, m.Data)
	}
	if process.CountsPositions(m.Type) {
		v.Vorgangsnummer, v.Data = process.FirstPosition, fields.Overlay(v.Data, ahb.Data{fields.Dokumentennummer: m.Vorgangsnummer})
	}
	return v
}

// inOldEdition gives today's data the shape of an old table, and lists what has no place there.
func (s *Service) inOldEdition(table *ahb.Table, data ahb.Data) (kept ahb.Data, dropped []string) {
	_, data = oldedition.ToOld(table.Version, s.shapeOf(table).PID, data)
	return table.Project(data)
}

// writtenNumber is the number by which an answer or APERAK names a received Vorgang.
func writtenNumber(m *store.Message) string {
	return process.WrittenNumber(m.Type, m.DocumentNumber, m.Vorgangsnummer)
}

// sharesDocument reports whether our Vorgänge of a type share one message, and so its document number.
func sharesDocument(messageType string) bool {
	return hasVorgaenge(messageType) && !process.CountsPositions(messageType)
}

// NoPlaceInOldEdition lists the fields of a draft that the old edition of its table has no place for.
func (d *Draft) NoPlaceInOldEdition() (dropped []string) {
	if d.shape() != d.Table {
		_, dropped = d.kernel.inOldEdition(d.Table, d.Data)
	}
	return dropped
}

func (d *Draft) shape() *ahb.Table { return d.kernel.shapeOf(d.Table) }
