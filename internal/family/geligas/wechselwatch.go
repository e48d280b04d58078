package geligas

import (
	"errors"
	"slices"
	"sort"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// What a person must know of a Lieferantenwechsel: that it is late, or that its two legs no longer fit together.

// watchLeadTime starts the deadline by which the Anmeldung must leave to keep the start. A start that cannot be kept
// even now has had its warning.
func watchLeadTime(w *vorgang.Work, v *store.Vorgang, from time.Time) {
	start, from := process.Supply(v.Data).From, from.Truncate(time.Second)
	after := func(seconds int) time.Time { return from.Add(time.Duration(seconds) * time.Second) }
	// The configuration may set any rule, so it is searched and not turned round.
	inTime := sort.Search(int(start.Sub(from)/time.Second), func(seconds int) bool {
		return w.Config.Due(AnmeldungLeadTime, after(seconds)).After(start)
	})
	if inTime > 0 {
		v.SetDeadline(AnmeldungLeadTime.Name, after(inTime))
	}
}

// followLegs makes a Lieferantenwechsel overdue while a leg is, or while it has missed the lead time and sent no Anmeldung.
func followLegs(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	legs, err := w.DB.Children(w.Ctx, v.ID)
	if err != nil || !v.Status.Open() {
		return err
	}
	late := slices.IndexFunc(legs, func(leg *store.Vorgang) bool { return leg.Overdue && leg.Status.Open() })
	leadTime := v.Deadline(AnmeldungLeadTime.Name)
	slipping := leadTime != nil && leadTime.State == store.DeadlineMissed &&
		!slices.ContainsFunc(legs, func(leg *store.Vorgang) bool { return leg.Leg == step.LegAnmeldung })
	switch {
	case late >= 0 && !v.Overdue:
		v.Overdue = true
		return w.Note(v, vorgang.EventOverdue,
			texts.T("lieferantenwechsel.leg_overdue").With("process", legs[late].Process).With("title", w.ProcessOf(legs[late]).Title))
	case late < 0 && !slipping && v.Overdue:
		v.Overdue = false
		return w.Save(v)
	}
	return nil
}

// wakeWechsel has the parent of an overdue leg look again.
func wakeWechsel(w *vorgang.Work, leg *store.Vorgang) error {
	if !leg.Overdue || leg.ParentID == nil {
		return nil
	}
	parent, err := w.DB.Vorgang(w.Ctx, *leg.ParentID)
	if err != nil {
		return err
	}
	return w.Wake(parent)
}

// wechselEnded tells a person of a customer whose old contract ends while no supply of ours follows.
func wechselEnded(w *vorgang.Work, v *store.Vorgang) error {
	if vorgang.TakesEffect(v) {
		return nil
	}
	if vorgang.Revoked(v) {
		v.Attention = "" // a rejection needs no correction now
	}
	return noteTermination(w, v)
}

func noteTermination(w *vorgang.Work, wechsel *store.Vorgang) error {
	all, err := terminationsFrom(w, wechsel)
	for _, t := range all {
		switch other, err := suppliedOtherwise(w, wechsel, contractEnd(t.kuendigung)); {
		case err != nil:
			return err
		case other == nil:
			noteNoContract(wechsel, t.kuendigung)
		default:
			wechsel.Warn("", texts.T("lieferantenwechsel.supplied_otherwise").With("vorgangsnummer", other.Vorgangsnummer))
			if vorgang.Revoked(wechsel) {
				wechsel.Attend(store.AttentionNotUndone)
			}
		}
	}
	return err
}

// suppliedOtherwise finds the Anmeldung of another Lieferantenwechsel by which we supply the customer from that day, or nil.
func suppliedOtherwise(w *vorgang.Work, wechsel *store.Vorgang, from time.Time) (*store.Vorgang, error) {
	location, err := masterdata.KnownLocation(w, wechsel.Party, wechsel.Location)
	if location == nil {
		return nil, err
	}
	supply := location.SupplyAt(from)
	if supply == nil || supply.Holder != wechsel.Party || !masterdata.SameCustomer(supply.Data, wechsel.Data) {
		return nil, nil
	}
	maker, err := makerOf(w, supply)
	if maker == nil || maker.Leg != step.LegAnmeldung || *maker.ParentID == wechsel.ID {
		return nil, err
	}
	return maker, nil
}

// noteOwnAnnulment tells the Vorgang whose start we have annulled by an Abmeldung. After a Kündigung, no contract is left.
func noteOwnAnnulment(w *vorgang.Work, abmeldung *store.Vorgang, supply *register.Assignment) error {
	whole, err := tellMaker(w, supply, EventAssignmentAnnulled,
		texts.T("assignment.annulled_by_us").With("vorgangsnummer", abmeldung.Vorgangsnummer), lostStart(supply))
	if err != nil || whole == nil || whole.Process != Lieferantenwechsel.Name {
		return err
	}
	if err := noteTermination(w, whole); err != nil {
		return err
	}
	return w.Save(whole)
}

func noteNoContract(v, kuendigung *store.Vorgang) {
	v.Attend(store.AttentionNoContract)
	v.Warn("", texts.T("lieferantenwechsel.no_contract_left").With("end", calendar.Gas.FormatDay(contractEnd(kuendigung))))
}

// legEnded passes on the end of a leg that the course of its Lieferantenwechsel no longer waits for: one that comes after
// the parent's own, or overturns an earlier end.
func legEnded(w *vorgang.Work, leg *store.Vorgang) error {
	if leg.Direction != process.Outgoing || leg.ParentID == nil {
		return nil
	}
	v, err := w.Lock(*leg.ParentID)
	if err != nil {
		return err
	}
	failed := !v.Status.Open() && !vorgang.TakesEffect(v)
	switch {
	case leg.Leg == step.LegAnmeldung:
		if v.Status.Open() || vorgang.TakesEffect(v) == vorgang.TakesEffect(leg) {
			return nil
		}
		return w.End(v, leg.Standing(), leg.Answer, endOfLeg(w, leg))
	case failed && !contractEnd(leg).IsZero():
		noteNoContract(v, leg)
		return w.Note(v, vorgang.EventWarning, texts.T("lieferantenwechsel.kuendigung_stands").With("status", string(v.Status)))
	case failed || !contractEnd(leg).IsZero():
		return nil
	}
	if _, err := w.DB.Child(w.Ctx, v.ID, step.LegAnmeldung); errors.Is(err, vorgang.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	v.Attention = store.AttentionConflict
	return w.Warn(v, kuendigungOverturned(leg.Status))
}

func kuendigungOverturned(status process.Status) say.Text {
	return texts.T("lieferantenwechsel.kuendigung_overturned").With("status", string(status))
}
