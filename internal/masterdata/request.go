package masterdata

import (
	"cmp"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func LockPlaceOf(w *vorgang.Work, v *store.Vorgang) (Place, error) {
	return LockPlace(w, v.Party, v.Location, fields.Time(v.Data, fields.Aenderungsdatum))
}

// OtherIDs are the ways to name the location that the table lacks.
func OtherIDs(byMesslokation bool) []string {
	if byMesslokation {
		return []string{fields.MesslokationsID, fields.MarktlokationsID}
	}
	return []string{fields.MesslokationsID}
}

// PlaceNamed finds the location of a request. For a message about a Messlokation, the ID of a
// Marktlokation stands for its only one.
func PlaceNamed(w *vorgang.Work, party string, data ahb.Data, date time.Time, byMesslokation bool) (Place, error) {
	id := cmp.Or(fields.Text(data, fields.MesslokationsIDs), fields.Text(data, fields.MesslokationsID))
	if malo := fields.Text(data, fields.MarktlokationsID); malo != "" && (id == "" || !byMesslokation) {
		id = malo
	}
	id = LocationID(cmp.Or(id, fields.Text(data, fields.Messlokationen, fields.MesslokationsID),
		fields.Text(data, fields.Zaehler, fields.MesslokationsID)))
	if CheckLocationID(id) != nil {
		id = ""
	}
	p, err := PlaceAt(w, party, id, date)
	if err != nil || !byMesslokation || register.IsMesslokation(id) {
		return p, err
	}
	if ids := p.Messlokationen(date); len(ids) == 1 {
		return PlaceAt(w, party, ids[0], date)
	}
	return PlaceAt(w, party, "", date)
}

func FirstHolder(p Place, role process.Role) string {
	if holders := p.Assignees(role); len(holders) > 0 {
		return holders[0].Holder
	}
	return ""
}

// NameMesslokation puts the ID that a request means where its table wants it.
func NameMesslokation(d *vorgang.Draft, p Place, required bool) (ok bool) {
	switch {
	case register.IsMesslokation(p.ID):
		d.Fill(ahb.Data{fields.MesslokationsIDs: fields.List(p.ID)})
	case d.Extra[fields.MesslokationsID] != nil:
		d.Problems.Add(vorgang.DataField(fields.MesslokationsID), texts.T("location.not_a_messlokation"))
	case required && d.Data[fields.MesslokationsIDs] == nil:
		d.Problems.Add(vorgang.DataField(fields.MesslokationsIDs),
			texts.T("location.messlokation_required").With("field", fields.MarktlokationsID))
	default:
		return true
	}
	return register.IsMesslokation(p.ID)
}

// WholeGroups adds to a request those held fields that its table permits beside it.
func WholeGroups(table *ahb.Table, data, held ahb.Data) ahb.Data {
	permitted, _ := table.Project(fields.Overlay(fields.Omit(held, fields.NaechsteNetznutzungsabrechnung), data))
	return fields.Overlay(permitted, data)
}

// EnterDescribed enters what an agreed Vorgang says of a location, but for the named fields, from an instant on.
// A request of ours that a clerk has resolved describes it only in part.
func EnterDescribed(l *register.Location, v *store.Vorgang, from time.Time, data ahb.Data, others ...string) {
	if v.EndedBy == process.ByAnswer || v.Direction == process.Incoming {
		data = Describing(data)
	}
	change := fields.Omit(fields.Omit(data, MessageFields...), others...)
	l.Edit(register.Period{From: from}, func(held ahb.Data) ahb.Data { return Replaced(held, change) })
}

// Leg is a change for one entitled party.
type Leg struct {
	vorgang.Request
	Process *process.Process
}

// OwnChangeEnded takes back what a Vorgang that changes the register before its end has changed.
func OwnChangeEnded(w *vorgang.Work, v *store.Vorgang) error {
	if vorgang.TakesEffect(v) {
		return nil
	}
	return w.RevertRegister(v)
}

// StillBound rejects a termination for a day on which the contract still binds.
const StillBound = "Z12"

// EarliestEnd is the end of a contract that the rejection of its termination names with Z12, or the zero time.
func EarliestEnd(v *store.Vorgang) time.Time {
	if !vorgang.HasCode(v, StillBound) {
		return time.Time{}
	}
	return fields.Time(v.Answer.Data, fields.Aenderungsdatum)
}

// OfferEarliestEnd is the Offer of a Kündigung, to a supplier or a meter operator.
func OfferEarliestEnd(v *store.Vorgang) *vorgang.Correction {
	end := EarliestEnd(v)
	if end.IsZero() {
		return nil
	}
	return &vorgang.Correction{Data: ahb.Data{fields.Vertragsende: calendar.Gas.FormatDay(end), fields.NaechstmoeglichesEnde: nil}}
}

// OneEnd leaves the answer to a Kündigung one date. One that differs from the request's stands as the next possible,
// and is moved there if the reply gives it as the fixed one.
func OneEnd(v *store.Vorgang, r vorgang.Reply, answer ahb.Data) {
	end := fields.Time(r.Data, fields.Vertragsende)
	if r.Decision == process.Confirm && !end.IsZero() && !end.Equal(process.EndDate(v.Data)) {
		fields.Default(r.Data, ahb.Data{fields.NaechstmoeglichesEnde: r.Data[fields.Vertragsende]})
		delete(r.Data, fields.Vertragsende)
	}
	if r.Data[fields.NaechstmoeglichesEnde] != nil {
		answer[fields.Vertragsende] = nil
	} else if r.Data[fields.Vertragsende] != nil {
		answer[fields.NaechstmoeglichesEnde] = nil
	}
}
