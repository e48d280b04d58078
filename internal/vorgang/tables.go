package vorgang

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// Moment is the configuration at one instant, which decides the editions that we write. It needs no transaction.
type Moment struct {
	Config *config.Config
	Now    time.Time
}

// Moment is the present one.
func (s *Service) Moment() Moment { return Moment{s.Config, s.Now()} }

// TableFor picks the table by which we write one of these PIDs to a partner: that of an edition
// to which the partner is pinned, or else the one in force.
func (m Moment) TableFor(partnerID string, pids ...string) (*ahb.Table, error) {
	partner, _ := m.Config.Partner(partnerID)
	for _, edition := range partner.Editions {
		for _, pid := range pids {
			if table, ok := ahb.Lookup(edition, pid); ok {
				return table, nil
			}
		}
	}
	for _, pid := range pids {
		table, ok := ahb.EditionAt(pid, m.Now)
		if !ok {
			continue
		}
		for _, book := range ahb.Editions() {
			sameSparte := book.Sparte == "" || book.Sparte == table.Sparte
			if book.Type == table.Type && sameSparte && slices.Contains(partner.Editions, book.Version) {
				return nil, Invalid("receiver", PinnedTo(partnerID, book.Type, book.Version, pid, ""))
			}
		}
		return table, nil
	}
	return nil, Invalid("process", texts.T("edition.none_in_force").WithList("pids", pids))
}

// AnswerTable is the table by which we answer a request with one of these PIDs. An old edition's
// request is answered in that edition, since its rules and codes are its own.
func (m Moment) AnswerTable(p *process.Process, v *store.Vorgang, pids []string) (*ahb.Table, error) {
	objections := p.Objections
	if _, old := objections[v.PID]; old && len(pids) > 0 {
		if table, ok := ahb.Lookup(v.Version, pids[0]); ok {
			return table, nil
		}
	}
	if objections != nil {
		return m.TableFor("", pids...)
	}
	return m.TableFor(v.Partner, pids...)
}

// answerTables lists the tables of those of these PIDs that we can write to the partner.
func (m Moment) answerTables(p *process.Process, v *store.Vorgang, pids []string) (tables []*ahb.Table) {
	first, err := m.AnswerTable(p, v, pids)
	if err != nil {
		return nil
	}
	for _, pid := range pids {
		if table, ok := ahb.Lookup(first.Version, pid); ok && table.Type == first.Type {
			tables = append(tables, table)
		}
	}
	return tables
}
