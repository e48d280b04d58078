package metervalues

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// EventReadingDismissed says that a user has stopped waiting for a reading.
const EventReadingDismissed = "reading.dismissed"

// EventReadingMissing says that the reading for a confirmed Vorgang has not come, and a request is prepared.
const EventReadingMissing = "vorgang.reading_missing"

// AttentionReadingMissing marks that Vorgang until the request is sent or dismissed, or the reading comes.
const AttentionReadingMissing = store.AttentionReadingMissing

var readingWarning = texts.T("reading.not_come")

// expectReading makes a supplier or grid operator wait for the reading that a Vorgang calls for.
func expectReading(w *vorgang.Work, v *store.Vorgang) error {
	party, _ := w.Config.Party(v.Party)
	occasion, at := readingDue(v.Process, vorgang.Agreed(v))
	switch {
	case occasion == "" || (party.Role != process.LF && party.Role != process.NB):
		return nil
	case !vorgang.TakesEffect(v):
		return w.DB.ForgetReadings(w.Ctx, v.ID)
	case !calendar.InRange(at) || v.Location == "", w.Passive(v) && !w.Config.Owns(v.Party, ZaehlerstandGas.Name):
		return nil
	}
	e := &store.ExpectedReading{
		ID: vorgang.NewID(), Party: v.Party, Location: v.Location, At: at, Occasion: occasion, VorgangID: v.ID,
		DueAt: w.Config.Due(ReadingDeadline, process.Extended(at, w.Now)), State: store.ReadingExpected,
	}
	if changesSupply(occasion) && !at.After(w.Now) {
		if has, err := hasReading(w, e); err != nil {
			return err
		} else if has {
			e.State = store.ReadingReceived
		}
	}
	return w.DB.ExpectReading(w.Ctx, e)
}

// hasReading looks for readings on that gas day. A location with a load profile needs none.
func hasReading(w *vorgang.Work, e *store.ExpectedReading) (bool, error) {
	site, err := siteOrNil(w.Ctx, w.DB.Queries, e.Party, e.Location)
	if err != nil {
		return false, err
	}
	day := calendar.Gas.DayOf(e.At)
	entries, err := inForce(w, store.ValueFilter{
		Party: e.Party, Locations: withMesslokationen(e.Location, site), PIDs: []string{ZaehlerstandGas.PID(), LastgangGas.PID()},
		Period: register.Period{From: day.Add(-time.Hour), To: calendar.Gas.DayOf(day.Add(30 * time.Hour))},
	})
	needed := 1
	if e.Occasion == store.OccasionMeter {
		needed = 2
	}
	for _, entry := range entries {
		switch {
		case entry.Status == "20", changesSupply(e.Occasion) && !isUsable(entry.Value): // it goes to no supplier
		case entry.Of.PID == LastgangGas.PID():
			return true, err
		case entry.IsReading() && !entry.From.Before(day):
			needed--
		}
	}
	return needed <= 0, err
}

// reviewReadings looks again at what is expected where values have come or gone. It reports whether they are readings for a switch.
func reviewReadings(w *vorgang.Work, kind *Series, v *store.Vorgang) (atSwitch bool, err error) {
	if (kind != ZaehlerstandGas && kind != LastgangGas) || v.Location == "" {
		return false, nil // for a Vorgang of many locations, the next round finds the readings
	}
	extent := register.Period{From: fields.Time(v.Data, values.FieldFrom), To: fields.Time(v.Data, values.FieldTo)}
	return reviewReadingsAt(w, kind, v, v.Location, extent)
}

func reviewReadingsAt(w *vorgang.Work, kind *Series, v *store.Vorgang, location string, extent register.Period) (atSwitch bool, err error) {
	site, err := w.DB.Metering(w.Ctx, v.Party, location)
	if err != nil {
		return false, err
	}
	const day = 25 * time.Hour
	expected, err := w.DB.LockReadingsAt(w.Ctx, v.Party, site.WithMarktlokationen(location), extent.From.Add(-day), extent.To.Add(day))
	if err != nil {
		return false, err
	}
	for _, e := range expected {
		atSwitch = atSwitch || kind == ZaehlerstandGas && changesSupply(e.Occasion) && !e.At.Before(extent.From) && !e.At.After(extent.To)
		has, err := hasReading(w, e)
		switch {
		case err != nil || e.State == store.ReadingDismissed:
		case has && e.State != store.ReadingReceived:
			err = settleReading(w, e, store.ReadingReceived)
		case !has && e.State == store.ReadingReceived:
			err = settleReading(w, e, store.ReadingExpected)
		}
		if err != nil {
			return false, err
		}
	}
	// Received values that a clerk has resolved away send nothing.
	if !atSwitch || v.Direction == process.Incoming && v.EndedBy == process.ByClerk {
		return atSwitch, nil
	}
	return true, queueReview(w, v, location, extent.From)
}

// settleReading gives an expected reading a new state, and marks or clears the Vorgang that called for it.
func settleReading(w *vorgang.Work, e *store.ExpectedReading, state store.ReadingState) error {
	was := e.State
	e.State = state
	if err := w.DB.SaveExpectedReading(w.Ctx, e); err != nil || (was != store.ReadingMissing && state != store.ReadingMissing) {
		return err
	}
	v, err := w.Lock(e.VorgangID)
	if err != nil {
		return err
	}
	if state == store.ReadingMissing {
		v.Attend(AttentionReadingMissing)
		v.Warn("", readingWarning)
		return w.Note(v, EventReadingMissing, texts.T("reading.missing").WithTime("dueAt", e.DueAt))
	}
	if v.Attention == AttentionReadingMissing {
		v.Attention = ""
	}
	v.Warnings = slices.DeleteFunc(v.Warnings, func(w store.Warning) bool { return w.Is(readingWarning) })
	return w.Note(v, vorgang.EventWarning, texts.T("reading.settled").With("state", string(state)))
}

// FindMissingReadings marks the readings whose time was up at that instant, and counts them. Like any
// deadline, it waits for files that came before.
func (s *Service) FindMissingReadings(ctx context.Context, asOf time.Time) (found step.Count, err error) {
	for after := int64(0); ; {
		due, err := s.Store.ReadingsDue(ctx, asOf, after, 500)
		if err != nil || len(due) == 0 {
			return found, err
		}
		for _, e := range due {
			after = e.Seq
			view, err := s.showExpectedReading(ctx, s.Store.Queries, e)
			if err != nil {
				return found, err
			}
			waiting, err := s.Backlog(ctx, &store.Vorgang{Party: e.Party, Partner: view.Request.Receiver}, e.DueAt)
			if err == nil && !waiting {
				found.Count++
				err = s.InTx(ctx, vorgang.System, "note a missing reading", func(w *vorgang.Work) error { return missReading(w, e.ID) })
			}
			if err != nil && !errors.Is(err, vorgang.ErrNotFound) {
				return found, err
			}
		}
	}
}

func missReading(w *vorgang.Work, id uuid.UUID) error {
	e, err := w.DB.LockExpectedReading(w.Ctx, id)
	if err != nil || e.State != store.ReadingExpected {
		return err
	}
	switch has, err := hasReading(w, e); {
	case err != nil:
		return err
	case has:
		return settleReading(w, e, store.ReadingReceived)
	}
	return settleReading(w, e, store.ReadingMissing)
}

// ExpectedReadingView is an expected reading with the request that would ask for it.
type ExpectedReadingView struct {
	*store.ExpectedReading
	Process string          `json:"process"`
	Request vorgang.Request `json:"request"`
}

// showExpectedReading prepares the request: a supplier asks the grid operator for the values of that
// day, and the grid operator asks the meter operator for a reading.
func (s *Service) showExpectedReading(ctx context.Context, q store.Queries, e *store.ExpectedReading) (ExpectedReadingView, error) {
	view := ExpectedReadingView{ExpectedReading: e, Process: WerteAnforderung.Name, Request: vorgang.Request{Party: e.Party}}
	site, err := siteOrNil(ctx, q, e.Party, e.Location)
	if err != nil {
		return view, err
	}
	ids := withMesslokationen(e.Location, site)
	if site != nil {
		ids = append(ids, fields.Texts(site.Location.DataAt(e.At), fields.MesslokationsIDs)...)
	}
	location, field := ids[len(ids)-1], fields.MarktlokationsID
	if register.IsMesslokation(location) {
		field = fields.MesslokationsID
	}
	day := calendar.Gas.DayOf(e.At)
	view.Request.Data = ahb.Data{field: location, fields.Zeitpunkt: fields.Instant(day), fields.Anforderungsgrund: "Z48"}
	if party, _ := s.Config.Party(e.Party); party.Role == process.LF {
		cause, err := q.Vorgang(ctx, e.VorgangID)
		from, to := day, calendar.Gas.DayOf(day.Add(30*time.Hour))
		if e.Occasion == store.OccasionEnd {
			from, to = calendar.Gas.DayOf(day.Add(-time.Hour)), day // the day after is another supplier's
		}
		view.Process, view.Request.Data = WerteAnfrage.Name, ahb.Data{
			field: location, fields.Leistung: "Z12", fields.Startdatum: fields.Instant(from), fields.Enddatum: fields.Instant(to),
		}
		if err == nil {
			view.Request.Receiver = cause.Partner
		}
		return view, err
	}
	if site, err = siteOrNil(ctx, q, e.Party, location); site != nil {
		if a := site.Location.At(register.MeterOperator, e.At); a != nil {
			view.Request.Receiver = a.Holder
		}
	}
	return view, err
}

// ExpectedReadings lists expected readings, newest first.
func (s *Service) ExpectedReadings(ctx context.Context, f store.ReadingFilter, page store.Page) ([]ExpectedReadingView, error) {
	expected, err := s.Store.ExpectedReadings(ctx, f, page)
	views := make([]ExpectedReadingView, len(expected))
	for i := 0; i < len(expected) && err == nil; i++ {
		views[i], err = s.showExpectedReading(ctx, s.Store.Queries, expected[i])
	}
	return views, err
}

// ReadingRequest changes the prepared request.
type ReadingRequest struct {
	Receiver string   `json:"receiver,omitempty"`
	Data     ahb.Data `json:"data,omitempty"` // a JSON merge patch
}

func lockOpenReading(w *vorgang.Work, id uuid.UUID) (*store.ExpectedReading, error) {
	e, err := w.DB.LockExpectedReading(w.Ctx, id)
	switch {
	case err != nil:
		return nil, err
	case !w.Actor.Sees(e.Party):
		return nil, vorgang.ErrNotFound
	case e.State != store.ReadingExpected && e.State != store.ReadingMissing:
		return nil, vorgang.Conflict(texts.T("reading.settled_already").With("state", string(e.State)))
	}
	return e, nil
}

// RequestReading sends the prepared request, and returns its Vorgang.
func (s *Service) RequestReading(
	ctx context.Context, actor vorgang.Actor, id uuid.UUID, change ReadingRequest,
) (v *store.Vorgang, err error) {
	err = s.InTx(ctx, actor, "request a reading", func(w *vorgang.Work) error {
		e, err := lockOpenReading(w, id)
		if err != nil {
			return err
		}
		view, err := s.showExpectedReading(ctx, w.DB.Queries, e)
		if err != nil {
			return err
		}
		p, _ := s.Processes.Named(view.Process)
		r := vorgang.Request{
			Party: e.Party, Receiver: cmp.Or(change.Receiver, view.Request.Receiver), Data: fields.Patch(view.Request.Data, change.Data),
		}
		if v, err = w.Start(p, r, ""); err != nil {
			return err
		}
		e.RequestID = &v.ID
		return settleReading(w, e, store.ReadingRequested)
	})
	return v, err
}

// DismissReading stops waiting for a reading.
func (s *Service) DismissReading(ctx context.Context, actor vorgang.Actor, id uuid.UUID) (e *store.ExpectedReading, err error) {
	err = s.InTx(ctx, actor, "dismiss a reading", func(w *vorgang.Work) error {
		if e, err = lockOpenReading(w, id); err != nil {
			return err
		}
		if err := settleReading(w, e, store.ReadingDismissed); err != nil {
			return err
		}
		return w.RecordAction(EventReadingDismissed, e.Party, id.String(), texts.T("reading.dismissed"))
	})
	return e, err
}
