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
func todaysPID(version, pid string) string {
	if fileWriters[pid] != nil || messageTakers[pid] != nil {
		return pid
	}
	return oldedition.Today(version, pid)
}

// shapeOf is the table whose fields a user gives for a message that is written by this one.
func shapeOf(table *ahb.Table) *ahb.Table {
	if pid := todaysPID(table.Version, table.PID); pid != table.PID {
		if today, ok := ahb.Lookup("", pid); ok {
			return today
		}
	}
	return table
}

// contentOf is the data of a received Vorgang as we store it.
func contentOf(e ahb.Entry) ahb.Data {
	data := process.Content(e)
	if todaysPID(e.Header.Version, e.PID) != e.PID {
		_, data = oldedition.FromOld(e.Header.Version, e.PID, data)
	}
	return data
}

// written is a message of ours as it is built.
func written(m *store.Message) ahb.Vorgang {
	v := ahb.Vorgang{PID: m.PID, Vorgangsnummer: m.Vorgangsnummer, Data: m.Data}
	if table, ok := ahb.Lookup(m.Version, m.PID); ok && shapeOf(table) != table {
		v.Data, _ = inOldEdition(table, m.Data)
	}
	if process.CountsPositions(m.Type) {
		v.Vorgangsnummer, v.Data = process.FirstPosition, fields.Overlay(v.Data, ahb.Data{"dokumentennummer": m.Vorgangsnummer})
	}
	return v
}

// inOldEdition gives today's data the shape of an old table, and lists what has no place there.
func inOldEdition(table *ahb.Table, data ahb.Data) (kept ahb.Data, dropped []string) {
	_, data = oldedition.ToOld(table.Version, shapeOf(table).PID, data)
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

// answerTable is the table by which we answer a request with one of these PIDs. An old edition's
// request is answered in that edition, since its rules and codes are its own.
func (w *work) answerTable(v *store.Vorgang, pids []string) (*ahb.Table, error) {
	objections := processOf(v).Objections
	if _, old := objections[v.PID]; old && len(pids) > 0 {
		if table, ok := ahb.Lookup(v.Version, pids[0]); ok {
			return table, nil
		}
	}
	if objections != nil {
		return w.tableFor("", pids...)
	}
	return w.tableFor(v.Partner, pids...)
}
