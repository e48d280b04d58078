package vorgang

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// The messages of a Netzbetreiberwechsel. Each is a Vorgang, so that it can be found, objected to and
// replayed. They come by the thousand and wait for nothing, so they get no workflow.

const formerGridField = "alterNetzbetreiber"

// takeover gives the parts of a handling their row.
type takeover struct {
	*process.Process
	update bool
}

func init() {
	for _, t := range []takeover{
		{process.TakeoverMarktlokation, false}, {process.TakeoverMarktlokationUpdate, true},
		{process.TakeoverMesslokation, false}, {process.TakeoverMesslokationUpdate, true},
	} {
		extra := []string{formerGridField}
		if t.byMesslokation() {
			extra = append(extra, otherIDs(true)...)
		}
		handlings[t.Process] = handling{receiver: t.receiver, extra: extra, complete: t.complete, admit: t.admit, check: t.check, ended: t.ended}
		messageTakers[t.Request[0]] = t.take
	}
}

func (t takeover) to() process.Role     { return t.Routes[0].To }
func (t takeover) byMesslokation() bool { return t.to() == process.MSB }

// placeOfRequest is the location as seen from the takeover: the date that the request names, or
// that on which the grid became ours.
func (t takeover) placeOfRequest(w *work, party string, data ahb.Data) (p place, dated bool, err error) {
	date := fields.Time(data, process.ChangeDate)
	if p, err = w.placeNamed(party, data, cmp.Or(date, w.now), t.byMesslokation()); err != nil || !date.IsZero() {
		return p, true, err
	}
	if own := p.HeldBy(register.GridOperator, party, w.now); own != nil && !own.From.IsZero() {
		p.date, dated = own.From, true
	}
	return p, dated, nil
}

func (t takeover) receiver(w *work, party config.Party, data ahb.Data) (string, error) {
	p, _, err := t.placeOfRequest(w, party.ID, data)
	if err != nil {
		return "", err
	}
	return firstHolder(p, t.to()), nil
}

func (t takeover) complete(w *work, d *draft) error {
	p, dated, err := t.placeOfRequest(w, d.Party, fields.Overlay(d.Data, d.extra))
	if err != nil {
		return err
	}
	if !d.nameMesslokation(p, t.byMesslokation()) {
		return d.problems.OrNil()
	}
	former := strings.TrimSpace(fields.Text(d.extra, formerGridField))
	for _, a := range slices.Backward(p.During(register.GridOperator, register.Period{To: p.date})) {
		if former == "" && a.Holder != d.Party {
			former = a.Holder
		}
	}
	if former != "" {
		// G1.0 repeats the location's ID beside the old grid operator.
		id := fields.Marktlokation
		if t.byMesslokation() {
			id = fields.Messlokation
		}
		named := ahb.Data{involvedField: involving(former)}
		fields.Object(named, involvedField)[id] = p.ID
		named, _ = d.table.Project(named)
		d.fill(named)
	} else if d.Data[involvedField] == nil {
		d.problems.Add(dataField(formerGridField), "is required, since the register names no earlier grid operator")
	}
	if t.update {
		d.fill(ahb.Data{fields.Grund: process.TakeoverChanged})
	}
	if fields.Text(d.Data, fields.Grund) == process.TakeoverDropped {
		return nil
	}
	// vertragsbeginn tells apart two assignments of one receiver.
	a := p.HeldBy(register.Role(t.to()), d.Partner, process.Extended(p.date, fields.Time(d.Data, fields.Beginn)))
	if !dated {
		d.problems.Add(dataField(process.ChangeDate), "is required: the day of the takeover")
		return d.problems.OrNil()
	} else if a == nil {
		a = &register.Assignment{Role: register.Role(t.to())}
		d.Warn("", "by our register, the receiver has no assignment there from that date on")
	}
	d.fill(process.TakeoverDates(w.Config, *a, p.date, d.sendsAt()))
	if t.byMesslokation() {
		return nil
	}
	permitted, err := w.permittedBilanzkreise(d.Party, d.Partner)
	assigned := "Z14"
	if len(permitted) > 0 && process.ChooseBilanzkreis(fields.Overlay(a.Data, fields.Pick(d.Data, fields.Beginn)), permitted) == "" {
		assigned = "Z13"
	}
	d.fill(ahb.Data{"bilanzkreiszuordnung": assigned})
	d.Data = wholeGroups(d.table, d.Data, fields.Pick(p.DataAt(fields.Time(d.Data, register.BalancingFrom)), process.ForecastData.Fields()...))
	return err
}

// admit spares the request a workflow, unless a person is to decide on it.
func (t takeover) admit(w *work, v *store.Vorgang) (*refusal, error) {
	v.WorkflowDone = w.Config.Decisions[v.Process] != config.Manual
	return nil, nil
}

// take matches the entry at hand, and does what its workflow would. An update waits for what was sent before it.
func (t takeover) take(s *Service, ctx context.Context, e *Entries) error {
	if t.update {
		if err := s.inTx(ctx, System, func(w *work) error {
			w.reading = e.File
			return w.awaitEarlierFiles()
		}); err != nil {
			return err
		}
	}
	if err := s.Match(ctx, e.File, e.Position, e.Entry); err != nil {
		return err
	}
	for more := true; more; {
		if err := s.inTx(ctx, System, func(w *work) error {
			ids, err := t.unchecked(w, e)
			more = len(ids) == takeoverChunk
			for _, id := range ids {
				v, err := w.lock(id)
				if err == nil {
					err = checkRequest(w, v, noTurn)
				}
				if err != nil {
					return err
				}
			}
			return err
		}); err != nil {
			return err
		}
	}
	return nil
}

// unchecked lists the entry's Vorgang, or, once its split list is whole, those that have waited for that.
func (t takeover) unchecked(w *work, e *Entries) (ids []uuid.UUID, err error) {
	party, partner := e.File.Party, e.File.Partner
	if reference, _ := process.PartOf(e.Entry.Header.Data); reference != "" {
		missing, err := w.missingParts(party, partner, reference)
		if err != nil {
			return nil, err
		}
		if missing == "" {
			return w.tx.PendingOfList(w.ctx, party, partner, reference, takeoverChunk)
		}
	}
	v, err := w.hold(w.tx.LockVorgangByNumber(w.ctx,
		store.Number{Party: party, Partner: partner, Direction: process.Incoming, Vorgangsnummer: e.Entry.Vorgangsnummer}, []string{t.Name}))
	if err == nil && v.WorkflowDone {
		ids = append(ids, v.ID)
	} else if errors.Is(err, ErrNotFound) {
		err = nil
	}
	return ids, err
}

func (t takeover) check(w *work, v *store.Vorgang) (process.Verdict, error) {
	p, err := w.lockPlaceOf(v)
	if err != nil {
		return process.Verdict{}, err
	}
	var location *register.Location
	if p.known {
		location = p.Location
	}
	if fields.Text(v.Data, "bilanzkreiszuordnung") == "Z13" {
		v.Warn(dataField("bilanzkreiszuordnung"), "the new grid operator could not assign our Bilanzkreis")
	}
	return process.CheckTakeover(location, v.Partner, register.Assignment{Role: register.Role(t.to()), Holder: v.Party}, v.Data), nil
}

// ended makes the sender the grid operator from the takeover on, so that later messages go to it.
func (t takeover) ended(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	p, err := w.lockPlaceOf(v)
	if err != nil {
		return err
	}
	sender, _ := sidesOf(v)
	grid := register.Assignment{Role: register.GridOperator, Holder: sender, Period: register.Period{From: p.date}, VorgangID: &v.ID}
	taken := p.HeldBy(register.GridOperator, sender, time.Time{})
	switch dropped := fields.Text(v.Data, fields.Grund) == process.TakeoverDropped; {
	case dropped && (taken == nil || taken.From.IsZero()):
		return nil
	case dropped:
		grid.Holder, grid.Period = process.FormerGridOperator(v.Data), taken.Period
	case v.Direction == process.Outgoing && taken != nil && taken.From.Equal(p.date):
		return nil // as the takeover of its area has left it
	}
	return w.changeRegister(v, p.ID, func(l *register.Location) (displaced []register.Assignment) {
		if taken != nil && !taken.From.IsZero() && taken.From.Before(grid.From) { // the takeover has been put off
			former := grid
			former.Holder, former.Period = process.FormerGridOperator(v.Data), register.Period{From: taken.From, To: grid.From}
			displaced = l.Assign(former)
		}
		if forecast := process.ForecastData.Change(v.Data); v.Direction == process.Incoming && len(forecast) > 0 {
			from := calendar.Gas.DayOf(fields.Time(v.Data, register.BalancingFrom))
			l.Edit(register.Period{From: dataStart(l, from)}, func(data ahb.Data) ahb.Data { return replaced(data, forecast) })
		}
		return append(displaced, l.Assign(grid)...)
	})
}
