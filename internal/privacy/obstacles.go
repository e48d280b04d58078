package privacy

import (
	"slices"

	"github.com/makoflow/makoflow/internal/say"
)

// mostNamed bounds the IDs in one sentence.
const mostNamed = 10

// obstacles lists why the person cannot be erased now.
func (f *finder) obstacles(h *holdings) (all []say.Text, err error) {
	hold, err := f.holdOf(f.ctx, f.tx.Queries, f.party.ID)
	if hold.Active {
		all = append(all, underHold())
	}
	var open, running, busy []string
	for id, state := range h.states {
		if state.Unfinished {
			open = append(open, id.String())
		}
	}
	for _, t := range h.tenancies {
		if t.To.IsZero() || t.To.After(f.Now()) {
			running = append(running, t.entry)
		}
	}
	for _, file := range h.files {
		if file.Busy {
			busy = append(busy, file.ID.String())
		}
	}
	first := func(ids []string) []string {
		slices.Sort(ids)
		ids = slices.Compact(ids)
		return ids[:min(len(ids), mostNamed)]
	}
	if open != nil {
		all = append(all, texts.T("erasure.vorgaenge_open").WithInt("count", len(open)).WithList("vorgangIds", first(open)))
	}
	if running != nil {
		all = append(all, texts.T("erasure.contract_runs").WithList("locations", first(running)))
	}
	if busy != nil {
		all = append(all, texts.T("erasure.files_busy").WithInt("count", len(busy)).WithList("interchangeIds", first(busy)))
	}
	return all, err
}
