package geligas

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// 44037 and 44038 name no Vorgang, and 44005 no supply, so one that comes late could be taken to mean a newer supply.
// This file tells the cases in which it cannot: by the dates of the messages, or else by our own Vorgänge.

// isOutdated reports whether the grid operator's message is older than the supply of ours that it would end or annul.
func isOutdated(w *vorgang.Work, v *store.Vorgang, location *register.Location) (bool, error) {
	data := vorgang.Agreed(v)
	supply := LastSupply(location, v.Party, process.EndDate(data))
	if data[fields.Vertragsende] == nil {
		supply = Starting(location, v.Party, process.EndDate(data))
	}
	maker, err := makerOf(w, supply)
	if maker == nil {
		return false, err
	}
	if order, err := orderOf(w, v, maker); err != nil || order != 0 {
		return order < 0, err
	}
	switch {
	case v.Process == Abmeldung.Name: // its gap has been offered to us, and our silence has counted as consent
		return vorgang.IsA(maker, Ersatzversorgung, process.Incoming) && maker.CreatedAt.After(v.CreatedAt), nil
	case v.Process == ZuordnungAufgehoben.Name:
		return meansDisplaced(w, v, supply, maker)
	case !vorgang.IsA(maker, Anmeldung, process.Outgoing):
		return false, nil
	}
	caused, err := causedAt(w, v)
	return maker.CreatedAt.After(caused), err
}

var outdated = texts.T("assignment.message_outdated")

// causedAt is when we first heard of what a received message says. For the first 44037 after an
// Abmeldeanfrage for its date, that is the Abmeldeanfrage: it cannot mean a supply that we asked for later.
func causedAt(w *vorgang.Work, v *store.Vorgang) (time.Time, error) {
	if !vorgang.IsA(v, ZuordnungBeendet, process.Incoming) {
		return v.CreatedAt, nil
	}
	asked, err := lastForDate(w, v, Abmeldeanfrage)
	if asked == nil {
		return v.CreatedAt, err
	}
	told, err := lastForDate(w, v, ZuordnungBeendet)
	if told != nil && told.Seq > asked.Seq {
		return v.CreatedAt, err
	}
	return asked.CreatedAt, err
}

// meansDisplaced reports whether a 44038 is about a supply of ours that an Ersatzversorgung from the same
// day has displaced. The grid operator offers only gaps, so it had annulled that one, and owed us this notice.
func meansDisplaced(w *vorgang.Work, v *store.Vorgang, supply *register.Assignment, maker *store.Vorgang) (bool, error) {
	if !vorgang.IsA(maker, Ersatzversorgung, process.Incoming) {
		return false, nil
	}
	displaced, err := w.DB.Displaced(w.Ctx, maker.ID)
	i := slices.IndexFunc(displaced, func(a register.Assignment) bool {
		return a.Role == register.Supplier && a.Holder == v.Party && a.From.Equal(supply.From)
	})
	if i < 0 {
		return false, err
	}
	older, err := makerOf(w, &displaced[i])
	if err != nil || older != nil && process.Supply(vorgang.Agreed(older)).From.Before(supply.From) {
		return false, err // that one was only cut short, and 44038 names a start
	}
	told, err := lastForDate(w, v, ZuordnungAufgehoben)
	if told == nil {
		return true, err
	}
	return older != nil && told.Seq < older.Seq, err
}

// lastForDate is the last Vorgang of a process that came before v, for its location and date, and stands.
func lastForDate(w *vorgang.Work, v *store.Vorgang, p *process.Process) (*store.Vorgang, error) {
	all, err := w.VorgaengeAt(v.Party, v.Location, p, process.Incoming)
	for _, other := range all {
		if other.Seq < v.Seq && vorgang.TakesEffect(other) && process.EndDate(vorgang.Agreed(other)).Equal(process.EndDate(v.Data)) {
			return other, nil
		}
	}
	return nil, err
}
