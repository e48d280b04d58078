package nbwechsel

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
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The messages of a Netzbetreiberwechsel. Each is a Vorgang, so that it can be found, objected to and
// replayed. They come by the thousand and wait for nothing, so they get no workflow.

const formerGridField = "alterNetzbetreiber"

// takeover is one of these messages.
type takeover struct {
	*process.Process
	update bool
}

func (t takeover) to() process.Role { return t.Routes[0].To }

func (t takeover) byMesslokation() bool { return t.to() == process.MSB }

// placeOfRequest is the location as seen from the takeover: the date that the request names, or
// that on which the grid became ours.
func (t takeover) placeOfRequest(w *vorgang.Work, party string, data ahb.Data) (p masterdata.Place, dated bool, err error) {
	date := fields.Time(data, fields.Aenderungsdatum)
	if p, err = masterdata.PlaceNamed(w, party, data, cmp.Or(date, w.Now), t.byMesslokation()); err != nil || !date.IsZero() {
		return p, true, err
	}
	if own := p.HeldBy(register.GridOperator, party, w.Now); own != nil && !own.From.IsZero() {
		p.Date, dated = own.From, true
	}
	return p, dated, nil
}

func (t takeover) receiver(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	p, _, err := t.placeOfRequest(w, party.ID, data)
	if err != nil {
		return "", err
	}
	return masterdata.FirstHolder(p, t.to()), nil
}

func (t takeover) complete(w *vorgang.Work, d *vorgang.Draft) error {
	p, dated, err := t.placeOfRequest(w, d.Party, fields.Overlay(d.Data, d.Extra))
	if err != nil {
		return err
	}
	if !masterdata.NameMesslokation(d, p, t.byMesslokation()) {
		return d.Problems.OrNil()
	}
	former := strings.TrimSpace(fields.Text(d.Extra, formerGridField))
	for _, a := range slices.Backward(p.During(register.GridOperator, register.Period{To: p.Date})) {
		if former == "" && a.Holder != d.Party {
			former = a.Holder
		}
	}
	if former != "" {
		// G1.0 repeats the location's ID beside the old grid operator.
		id := fields.MarktlokationsID
		if t.byMesslokation() {
			id = fields.MesslokationsID
		}
		named := ahb.Data{fields.BeteiligteMarktpartner: masterdata.Involving(former)}
		fields.Object(named, fields.BeteiligteMarktpartner)[id] = p.ID
		named, _ = d.Table.Project(named)
		d.Fill(named)
	} else if d.Data[fields.BeteiligteMarktpartner] == nil {
		d.Problems.Add(vorgang.DataField(formerGridField), texts.T("netzbetreiberwechsel.former_operator_required"))
	}
	if t.update {
		d.Fill(ahb.Data{fields.Transaktionsgrund: TakeoverChanged})
	}
	if fields.Text(d.Data, fields.Transaktionsgrund) == TakeoverDropped {
		return nil
	}
	// vertragsbeginn tells apart two assignments of one receiver.
	a := p.HeldBy(register.Role(t.to()), d.Partner, process.Extended(p.Date, fields.Time(d.Data, fields.Vertragsbeginn)))
	if !dated {
		d.Problems.Add(vorgang.DataField(fields.Aenderungsdatum), texts.T("netzbetreiberwechsel.day_required"))
		return d.Problems.OrNil()
	} else if a == nil {
		a = &register.Assignment{Role: register.Role(t.to())}
		d.Warn("", texts.T("netzbetreiberwechsel.no_assignment"))
	}
	d.Fill(TakeoverDates(w.Config, *a, p.Date, d.SendsAt()))
	if t.byMesslokation() {
		return nil
	}
	permitted, err := masterdata.PermittedBilanzkreise(w, d.Party, d.Partner)
	assigned := "Z14"
	if len(permitted) > 0 &&
		masterdata.ChooseBilanzkreis(fields.Overlay(a.Data, fields.Pick(d.Data, fields.Vertragsbeginn)), permitted) == "" {
		assigned = "Z13"
	}
	d.Fill(ahb.Data{fields.Bilanzkreiszuordnung: assigned})
	d.Data = masterdata.WholeGroups(d.Table, d.Data,
		fields.Pick(p.DataAt(fields.Time(d.Data, register.BalancingFrom)), masterdata.ForecastData.Fields()...))
	return err
}

// admit spares the request a workflow, unless a person is to decide on it.
func (t takeover) admit(w *vorgang.Work, v *store.Vorgang) (*vorgang.Refusal, error) {
	v.WorkflowDone = w.Config.Decisions[v.Process] != config.Manual
	return nil, nil
}

// take matches the entry at hand, and does what its workflow would. An update waits for what was sent before it.
func (t takeover) take(ctx context.Context, s *vorgang.Service, e *vorgang.Entries) error {
	if t.update {
		if err := s.AwaitEarlierFiles(ctx, s.Store.Queries, e.File); err != nil {
			return err
		}
	}
	if err := s.MatchEntry(ctx, e); err != nil {
		return err
	}
	for more := true; more; {
		if err := s.InTx(ctx, vorgang.System, "check "+t.Name, func(w *vorgang.Work) error {
			ids, err := t.unchecked(w, e)
			more = len(ids) == takeoverChunk
			for _, id := range ids {
				v, err := w.Lock(id)
				if err == nil {
					err = vorgang.CheckRequest(w, v, noTurn)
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
func (t takeover) unchecked(w *vorgang.Work, e *vorgang.Entries) (ids []uuid.UUID, err error) {
	party, partner := e.File.Party, e.File.Partner
	if reference, _ := process.PartOf(e.Entry.Header.Data); reference != "" {
		missing, err := w.MissingParts(party, partner, reference)
		if err != nil {
			return nil, err
		}
		if missing.IsZero() {
			return w.DB.PendingOfList(w.Ctx, party, partner, reference, takeoverChunk)
		}
	}
	v, err := w.LockByNumber(store.Number{Party: party, Partner: partner, Direction: process.Incoming,
		Vorgangsnummer: e.Entry.Vorgangsnummer}, []string{t.Name})
	if err == nil && v.WorkflowDone {
		ids = append(ids, v.ID)
	} else if errors.Is(err, vorgang.ErrNotFound) {
		err = nil
	}
	return ids, err
}

func (t takeover) check(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	p, err := masterdata.LockPlaceOf(w, v)
	if err != nil {
		return process.Verdict{}, err
	}
	var location *register.Location
	if p.Known {
		location = p.Location
	}
	if fields.Text(v.Data, fields.Bilanzkreiszuordnung) == "Z13" {
		v.Warn(vorgang.DataField(fields.Bilanzkreiszuordnung), texts.T("netzbetreiberwechsel.bilanzkreis_not_assigned"))
	}
	return judgeTakeover(location, v.Partner, register.Assignment{Role: register.Role(t.to()), Holder: v.Party}, v.Data), nil
}

// ended makes the sender the grid operator from the takeover on, so that later messages go to it. A receiver that
// objects to its message or refuses it does not undo the takeover, which others have been told of too.
func (t takeover) ended(w *vorgang.Work, v *store.Vorgang) error {
	turnedDown := v.Direction == process.Outgoing && v.Answer != nil && v.EndedBy != process.ByClerk
	if !vorgang.TakesEffect(v) && !turnedDown {
		return nil
	}
	p, err := masterdata.LockPlaceOf(w, v)
	if err != nil {
		return err
	}
	sender, _ := vorgang.SidesOf(v)
	grid := register.Assignment{Role: register.GridOperator, Holder: sender, Period: register.Period{From: p.Date}, VorgangID: &v.ID}
	taken := p.HeldBy(register.GridOperator, sender, time.Time{})
	switch dropped := fields.Text(v.Data, fields.Transaktionsgrund) == TakeoverDropped; {
	case dropped && (taken == nil || taken.From.IsZero()):
		return nil
	case dropped:
		grid.Holder, grid.Period = FormerGridOperator(v.Data), taken.Period
	case v.Direction == process.Outgoing && taken != nil && taken.From.Equal(p.Date):
		return nil // as the takeover of its area has left it
	}
	return w.ChangeRegister(v, p.ID, func(l *register.Location) (displaced []register.Assignment) {
		if taken != nil && !taken.From.IsZero() && taken.From.Before(grid.From) { // the takeover has been put off
			former := grid
			former.Holder, former.Period = FormerGridOperator(v.Data), register.Period{From: taken.From, To: grid.From}
			displaced = l.Assign(former)
		}
		if forecast := masterdata.ForecastData.Change(v.Data); v.Direction == process.Incoming && len(forecast) > 0 {
			from := calendar.Gas.DayOf(fields.Time(v.Data, register.BalancingFrom))
			l.Edit(register.Period{From: masterdata.DataStart(l, from)}, func(data ahb.Data) ahb.Data {
				return masterdata.Replaced(data, forecast)
			})
		}
		return append(displaced, l.Assign(grid)...)
	})
}
