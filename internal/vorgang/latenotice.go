package vorgang

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// 44037 and 44038 name no Vorgang, so one that comes late could be taken to mean a newer supply.
// This file tells the cases in which our own Vorgänge show that it cannot.

// isOutdated reports whether a received notice is older than the supply that it would end or annul.
func (w *work) isOutdated(v *store.Vorgang, location *register.Location) (bool, error) {
	date := process.EndDate(v.Data)
	if isA(v, process.ZuordnungAufgehoben, process.Incoming) {
		return w.meansDisplaced(v, process.Starting(location, v.Party, date))
	}
	if !isA(v, process.ZuordnungBeendet, process.Incoming) {
		return false, nil
	}
	maker, err := w.makerOf(process.LastSupply(location, v.Party, date))
	if maker == nil || !isA(maker, process.Anmeldung, process.Outgoing) {
		return false, err
	}
	caused, err := w.causedAt(v)
	return maker.CreatedAt.After(caused), err
}

// causedAt is when we first heard of what a received message says. For the first 44037 after an
// Abmeldeanfrage for its date, that is the Abmeldeanfrage: it cannot mean a supply that we asked for later.
func (w *work) causedAt(v *store.Vorgang) (time.Time, error) {
	if !isA(v, process.ZuordnungBeendet, process.Incoming) {
		return v.CreatedAt, nil
	}
	asked, err := w.lastForDate(v, process.Abmeldeanfrage)
	if asked == nil {
		return v.CreatedAt, err
	}
	told, err := w.lastForDate(v, process.ZuordnungBeendet)
	if told != nil && told.Seq > asked.Seq {
		return v.CreatedAt, err
	}
	return asked.CreatedAt, err
}

// meansDisplaced reports whether a 44038 is about a supply of ours that an Ersatzversorgung from the same
// day has displaced. The grid operator offers only gaps, so it had annulled that one, and owed us this notice.
func (w *work) meansDisplaced(v *store.Vorgang, supply *register.Assignment) (bool, error) {
	maker, err := w.makerOf(supply)
	if maker == nil || !isA(maker, process.Ersatzversorgung, process.Incoming) {
		return false, err
	}
	displaced, err := w.tx.Displaced(w.ctx, maker.ID)
	i := slices.IndexFunc(displaced, func(a register.Assignment) bool {
		return a.Role == register.Supplier && a.Holder == v.Party && a.From.Equal(supply.From)
	})
	if i < 0 {
		return false, err
	}
	told, err := w.lastForDate(v, process.ZuordnungAufgehoben)
	if told == nil {
		return true, err
	}
	older, err := w.makerOf(&displaced[i])
	return older != nil && told.Seq < older.Seq, err
}

// lastForDate is the last Vorgang of a process that came before v, for its location and date, and stands.
func (w *work) lastForDate(v *store.Vorgang, p *process.Process) (*store.Vorgang, error) {
	all, err := w.vorgaengeAt(v.Party, v.Location, p, process.Incoming)
	for _, other := range all {
		if other.Seq < v.Seq && takesEffect(other) && process.EndDate(agreed(other)).Equal(process.EndDate(v.Data)) {
			return other, nil
		}
	}
	return nil, err
}
