package geligas

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The grid operator's questions and notices about an assignment. They are usually legs of another
// Vorgang, which changes the register. One that a person starts changes the register itself.

// The events that a supplier's Anmeldung gets when its assignment is taken away.
const (
	EventAssignmentEnded    = "vorgang.assignment_ended"
	EventAssignmentAnnulled = "vorgang.assignment_annulled"
)

// supplierCheck applies a supplier's checks to a message about its supply.
func supplierCheck(check func(EndFacts) process.Verdict) func(*vorgang.Work, *store.Vorgang) (process.Verdict, error) {
	return func(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
		location, err := masterdata.SupplyLocation(w, v.Party, v.Location)
		if err != nil {
			return process.Verdict{}, err
		}
		if ofAnotherGrid(location, v) {
			return process.Verdict{}.Refusing("sender", process.AperakSenderUnassigned, masterdata.InAnotherGrid()), nil
		}
		facts, err := supplierFacts(w, v, location)
		return check(facts), err
	}
}

// ofAnotherGrid reports whether the register names a grid operator for the date of a message, and gives its sender no
// part in that role from the arrival or that date on.
func ofAnotherGrid(l *register.Location, v *store.Vorgang) bool {
	date := process.EndDate(v.Data)
	from := slices.MinFunc([]time.Time{date, *v.SentAt}, time.Time.Compare).Add(-time.Second)
	return l != nil && l.At(register.GridOperator, date) != nil && l.HeldBy(register.GridOperator, v.Partner, from) == nil
}

// supplierFacts also gives the Vorgang the number of the contract that it is about, or else the externalId of its Anmeldung.
// When it arrived, its location may not have been identified, nor that supply confirmed.
func supplierFacts(w *vorgang.Work, v *store.Vorgang, location *register.Location) (EndFacts, error) {
	f := EndFacts{Supplier: v.Party, Request: v.Data, Arrival: *v.SentAt, Location: location}
	date, annuls := process.EndDate(v.Data), v.Process == ZuordnungAufgehoben.Name
	open, err := w.OpenAt(v)
	if err != nil {
		return f, err
	}
	caused, err := causedAt(w, v)
	if err != nil {
		return f, err
	}
	f.Expected = slices.ContainsFunc(open, func(other *store.Vorgang) bool {
		asked := process.Supply(other.Data)
		assigns := vorgang.IsA(other, Ersatzversorgung, process.Incoming) ||
			(vorgang.IsA(other, Anmeldung, process.Outgoing) && (other.NotBefore == nil || other.NotBefore.Before(f.Arrival)))
		return assigns && other.CreatedAt.Before(caused) && asked.Contains(date) && asked.From.Equal(date) == annuls
	})
	supply := LastSupply(location, v.Party, date)
	if annuls {
		supply = Starting(location, v.Party, date)
	}
	if supply == nil {
		return f, nil
	}
	if v.ExternalID = contractNear(location, supply, date.Add(-time.Nanosecond)).ExternalID; v.ExternalID == "" {
		if maker, err := makerOf(w, supply); err != nil {
			return f, err
		} else if maker != nil {
			v.ExternalID = maker.ExternalID
		}
	}
	f.Terminated, _, err = terminationOf(w, v, supply)
	return f, err
}

// makerOf is the Vorgang that made an assignment, or nil if it was loaded.
func makerOf(w *vorgang.Work, a *register.Assignment) (maker *store.Vorgang, err error) {
	if a != nil && a.VorgangID != nil {
		if maker, err = w.DB.Vorgang(w.Ctx, *a.VorgangID); errors.Is(err, vorgang.ErrNotFound) {
			err = nil
		}
	}
	return maker, err
}

// completeAbmeldeanfrage names the present customer where the request names none, as in a switch.
func completeAbmeldeanfrage(w *vorgang.Work, d *vorgang.Draft) error {
	completeInvolved(d.Table, d.Data)
	location, err := registeredLocation(w, d)
	if location != nil {
		d.Fill(fields.Pick(stayingCustomer(location.SupplyBefore(process.EndDate(d.Data)), ""), fields.Kunde))
		masterdata.CompleteName(fields.Object(d.Data, fields.Kunde))
	}
	return err
}

func answerAbmeldeanfrage(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	return answerReason(w, v, r), nil
}

// abmeldeanfrageEnded acts on the consent to an Abmeldeanfrage that no Anmeldung has opened. The
// supplier's register waits for 44037 in either case, since an Anmeldung can still fail.
func abmeldeanfrageEnded(w *vorgang.Work, v *store.Vorgang) error {
	if vorgang.TakesEffect(v) && v.Direction == process.Incoming && w.Actor.Name == vorgang.System.Name { // no person has seen it
		location, err := masterdata.KnownLocation(w, v.Party, v.Location)
		if switchesAnother(LastSupply(location, v.Party, process.EndDate(v.Data)), v.Data) {
			contradict(v, vorgang.DataField(fields.Kunde), otherCustomer)
		}
		return err
	}
	if !vorgang.TakesEffect(v) || v.Direction == process.Incoming || v.ParentID != nil {
		return nil
	}
	end := process.EndDate(vorgang.Agreed(v))
	c, err := changeSupply(w, v, v.Location, func(c *supplyChange) { c.endOf(v.Partner, end, balancingBoundary(w, c.Location, end)) })
	if err != nil {
		return err
	}
	if err := tellEnded(w, v, c); err != nil {
		return err
	}
	return coverGap(w, v, c, gap{from: c.endsAt, after: c.ended, reason: ReasonIn(Abmeldeanfrage, v.Data).Ersatzversorgung})
}

// lastAnmeldung is the newest Anmeldung that a grid operator has taken for a location, or nil.
func lastAnmeldung(w *vorgang.Work, party string, data ahb.Data) (last *store.Vorgang, err error) {
	all, err := w.VorgaengeAt(party, fields.Text(data, fields.MarktlokationsID), Anmeldung, process.Incoming)
	for _, v := range slices.Backward(all) {
		if named := fields.Text(data, fields.ReferenzVorgangsnummer); v.Status != process.Refused &&
			(named == "" || named == v.Vorgangsnummer) {
			last = v
		}
	}
	return last, err
}

func lastApplicant(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	anmeldung, err := lastAnmeldung(w, party.ID, data)
	if anmeldung == nil {
		return "", err
	}
	return anmeldung.Partner, err
}

// completeZuordnungBesteht refers to the location's last Anmeldung, and names who supplies up to its start.
func completeZuordnungBesteht(w *vorgang.Work, d *vorgang.Draft) error {
	d.Fill(ahb.Data{fields.Transaktionsgrund: "Z26"})
	location, err := registeredLocation(w, d)
	if err != nil {
		return err
	}
	anmeldung, err := lastAnmeldung(w, d.Party, d.Data)
	if anmeldung != nil {
		d.Fill(ahb.Data{fields.ReferenzVorgangsnummer: anmeldung.Vorgangsnummer})
		if old := location.SupplyBefore(process.Supply(anmeldung.Data).From); old != nil {
			d.Fill(ahb.Data{fields.BeteiligteMarktpartner: masterdata.Involving(old.Holder)})
		}
	}
	completeInvolved(d.Table, d.Data)
	return err
}

// takeZuordnungBesteht shows 44036 as a Vorgang of its own below the Anmeldung, as its sender has it.
func takeZuordnungBesteht(w *vorgang.Work, anmeldung *store.Vorgang, m *store.Message) error {
	if err := wakeWechsel(w, anmeldung); err != nil {
		return err
	}
	_, err := w.LockByNumber(store.Number{
		Party: m.Party, Partner: m.Partner, Direction: process.Incoming, Vorgangsnummer: m.Vorgangsnummer,
	}, []string{ZuordnungBesteht.Name})
	if !errors.Is(err, vorgang.ErrNotFound) {
		return err
	}
	v := &store.Vorgang{
		ID: vorgang.NewID(), Process: ZuordnungBesteht.Name, Direction: process.Incoming, Party: m.Party, Partner: m.Partner,
		Vorgangsnummer: m.Vorgangsnummer, Location: process.Location(m.Data), PID: m.PID, Version: m.Version, Data: m.Data,
		ParentID: &anmeldung.ID, Leg: step.LegBesteht + m.ID.String(), CreatedAt: w.Now, SentAt: &m.CreatedAt,
		Status: process.Completed, EndedBy: process.ByDelivery, EndedAt: &m.CreatedAt, WorkflowDone: true, ExternalID: anmeldung.ExternalID,
	}
	if err := w.Create(v, texts.T("assignment.existing_reported").With("pid", m.PID)); err != nil {
		return err
	}
	return w.Event(v, vorgang.EndEvent(v.Status), vorgang.TakenOver())
}

func completeZuordnungBeendet(w *vorgang.Work, d *vorgang.Draft) error {
	d.Fill(ahb.Data{fields.Transaktionsgrund: "ZC8"})
	return completeBalancingEnd(w, d)
}

// completeZuordnungAufgehoben names who caused it, where the reason tells.
func completeZuordnungAufgehoben(w *vorgang.Work, d *vorgang.Draft) error {
	location, err := registeredLocation(w, d)
	if err != nil {
		return err
	}
	switch old := location.SupplyBefore(process.Supply(d.Data).From); fields.Text(d.Data, fields.Transaktionsgrund) {
	case AnnulledByClosure:
		d.Fill(ahb.Data{fields.BeteiligteMarktpartner: masterdata.Involving(d.Party)})
	case AnnulledByMoveOut:
		if old != nil {
			d.Fill(ahb.Data{fields.BeteiligteMarktpartner: masterdata.Involving(old.Holder)})
		}
	}
	completeInvolved(d.Table, d.Data)
	return nil
}

// zuordnungEnded ends or annuls the assignment that 44037 or 44038 names, and tells the supplier's Anmeldung.
func zuordnungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) || (v.Direction == process.Outgoing && v.ParentID != nil) {
		return nil
	}
	if location, err := masterdata.SupplyLocation(w, v.Party, v.Location); err != nil {
		return err
	} else if location == nil {
		contradict(v, vorgang.DataField(fields.MarktlokationsID), texts.T("assignment.location_unknown"))
		return nil
	} else if late, err := isOutdated(w, v, location); err != nil {
		return err
	} else if late {
		v.Warn("", outdated)
		return nil
	}
	date, supplier := process.EndDate(v.Data), supplierIn(w, v)
	var lost *register.Assignment
	if _, err := changeSupply(w, v, v.Location, func(c *supplyChange) {
		if v.Process == ZuordnungBeendet.Name {
			c.endOf(supplier, date, fields.Time(v.Data, register.BalancingTo))
			lost = cmp.Or(c.ended, LastSupply(c.Location, supplier, date))
		} else if lost = Starting(c.Location, supplier, date); lost != nil {
			c.annul(*lost)
		}
	}); err != nil || v.Direction == process.Outgoing {
		return err
	}
	if lost == nil {
		contradict(v, "", texts.T("assignment.unknown"))
		return nil
	}
	return tellCRM(w, v, lost, date)
}

func tellCRM(w *vorgang.Work, notice *store.Vorgang, lost *register.Assignment, date time.Time) error {
	event, text := EventAssignmentEnded, texts.T("assignment.ended_by_grid_operator").With("end", calendar.Gas.FormatDay(date))
	if notice.Process == ZuordnungAufgehoben.Name {
		reason := reasonOfMessage(notice.Version, notice.PID, notice.Data)
		event = EventAssignmentAnnulled
		text = texts.T("assignment.annulled_by_grid_operator").With("reason", reason.Code).With("meaning", reason.Text)
		if !Substitute(lost) { // the Ersatzversorgung is meant to give way
			notice.Attention = store.AttentionAnnulled
		}
	}
	_, err := tellMaker(w, lost, event, text, process.DatesIn(notice.Data))
	return err
}

// lostStart is the dates of EventAssignmentAnnulled.
func lostStart(supply *register.Assignment) process.Dates {
	return process.Dates{fields.Vertragsbeginn: fields.Instant(supply.From)}
}

// tellMaker gives an event to the Vorgang that made a supply and to its Lieferantenwechsel. It returns the one that the
// CRM knows, locked, or nil if the supply was loaded.
func tellMaker(w *vorgang.Work, supply *register.Assignment, event string, text say.Text, dates process.Dates) (*store.Vorgang, error) {
	tell := func(v *store.Vorgang) error {
		told := *v // the contract may have got its number, or another, since
		told.ExternalID = cmp.Or(supply.ExternalID, v.ExternalID)
		return w.DatedEvent(&told, event, text, dates)
	}
	maker, err := makerOf(w, supply)
	if maker == nil {
		return nil, err
	}
	if maker, err = w.Lock(maker.ID); err != nil {
		return nil, err
	}
	if err := tell(maker); err != nil || maker.ParentID == nil || maker.Leg != step.LegAnmeldung {
		return maker, err
	}
	if maker, err = w.Lock(*maker.ParentID); err != nil {
		return nil, err
	}
	return maker, tell(maker)
}
