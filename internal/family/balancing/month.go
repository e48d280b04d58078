package balancing

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The events of a Bilanzierungsmonat, which belong to no Vorgang.
const (
	EventMilestone     = "bilanzierungsmonat.milestone"
	EventSeriesMissing = "bilanzierungsmonat.series_missing" // a milestone has passed without all its series
)

// MonthView is one party's Bilanzierungsmonat.
type MonthView struct {
	Party      string          `json:"party"`
	Month      mabis.Month     `json:"month"`
	Expected   int             `json:"expected"`
	Missing    int             `json:"missing"`
	Milestones []MilestoneView `json:"milestones"`
	// The workflow is there once the month is watched.
	WorkflowID  *string `json:"workflowId"`
	WorkflowURL *string `json:"workflowUrl"`

	watched store.WatchedMonth
}

// Translated is the month with the titles of its milestones in that voice.
func (m MonthView) Translated(v say.Voice) MonthView {
	m.Milestones = slices.Clone(m.Milestones)
	for i, milestone := range m.Milestones {
		m.Milestones[i] = milestone.Translated(v)
	}
	return m
}

// MilestoneView is a milestone with the series that are due by it. Its name is the stable key of its title.
type MilestoneView struct {
	Name     string    `json:"name"`
	Title    string    `json:"title"`
	DueAt    time.Time `json:"dueAt"`
	Passed   bool      `json:"passed"`
	Expected int       `json:"expected"`
	Missing  int       `json:"missing"`
	Late     int       `json:"late"`
	Disputed int       `json:"disputed"`
}

// Translated is the milestone with its title in that voice.
func (m MilestoneView) Translated(v say.Voice) MilestoneView {
	m.Title = v.Phrase(m.Title)
	return m
}

// SeriesView is a series that a month calls for, with its versions, the highest first.
type SeriesView struct {
	store.DueSeries
	DueAt    time.Time              `json:"dueAt"`
	Versions []*store.SeriesVersion `json:"versions"`
}

func (s *Service) monthOf(actor vorgang.Actor, partyID string, month mabis.Month) (string, error) {
	party, err := s.powerParty(actor, partyID)
	if err == nil && !month.Valid() {
		err = vorgang.Invalid("month", texts.T("month.invalid"))
	}
	return party.ID, err
}

// Month shows a power party's Bilanzierungsmonat. party may be empty.
func (s *Service) Month(ctx context.Context, actor vorgang.Actor, partyID string, month mabis.Month) (MonthView, error) {
	party, err := s.monthOf(actor, partyID, month)
	if err != nil {
		return MonthView{}, err
	}
	return s.monthView(ctx, s.Store.Queries, party, month)
}

// Months shows the months whose correction run may still lie ahead, the present one first.
func (s *Service) Months(ctx context.Context, actor vorgang.Actor, partyID string) ([]MonthView, error) {
	const longest = 9
	views := make([]MonthView, longest)
	for i := range views {
		var err error
		if views[i], err = s.Month(ctx, actor, partyID, mabis.MonthOf(s.Now()).Add(-i)); err != nil {
			return nil, err
		}
	}
	return views, nil
}

func (s *Service) monthView(ctx context.Context, q store.Queries, party string, month mabis.Month) (MonthView, error) {
	view := MonthView{Party: party, Month: month}
	switch watched, err := q.WatchedMonth(ctx, party, month); {
	case err == nil:
		id := monthCall(s.Config, party, month).WorkflowID
		view.watched, view.WorkflowID, view.WorkflowURL = *watched, &id, vorgang.OrNull(s.WorkflowURL(id))
	case !errors.Is(err, vorgang.ErrNotFound):
		return view, err
	}
	dues := milestoneTimes(s.Config, month)
	counts, err := q.CountSeries(ctx, party, month, dues)
	for _, m := range mabis.Milestones {
		shown := MilestoneView{Name: m.Name, Title: m.Title, DueAt: dues[m.Name]}
		shown.Passed = !s.Now().Before(shown.DueAt)
		for _, c := range counts {
			if c.Milestone == m.Name {
				shown.Expected, shown.Missing, shown.Late, shown.Disputed = c.Expected, c.Missing, c.Late, c.Disputed
			}
		}
		view.Expected, view.Missing = view.Expected+shown.Expected, view.Missing+shown.Missing
		view.Milestones = append(view.Milestones, shown)
	}
	slices.SortStableFunc(view.Milestones, func(a, b MilestoneView) int { return a.DueAt.Compare(b.DueAt) })
	return view, err
}

// MonthSeries lists the series that a month calls for: all, or by whether they are missing.
func (s *Service) MonthSeries(
	ctx context.Context, actor vorgang.Actor, partyID string, month mabis.Month, missing *bool, page store.Page,
) ([]SeriesView, error) {
	party, err := s.monthOf(actor, partyID, month)
	if err != nil {
		return nil, err
	}
	dues := milestoneTimes(s.Config, month)
	due, err := s.Store.DueSeries(ctx, party, month, dues, missing, page)
	if err != nil {
		return nil, err
	}
	ids := make([]string, len(due))
	for i, d := range due {
		ids[i] = d.Zaehlpunkt
	}
	versions, err := s.Store.SeriesVersions(ctx, party, month, ids...)
	byLink := map[[3]string][]*store.SeriesVersion{}
	for _, v := range versions {
		key := [3]string{v.Zaehlpunkt, v.Partner, string(v.Direction)}
		byLink[key] = append(byLink[key], v)
	}
	views := make([]SeriesView, len(due))
	for i, d := range due {
		key := [3]string{d.Zaehlpunkt, d.Partner, string(d.Direction)}
		views[i] = SeriesView{DueSeries: *d, DueAt: dues[d.Milestone], Versions: vorgang.OrEmpty(byLink[key])}
	}
	return views, err
}

func milestoneTimes(cfg *config.Config, month mabis.Month) map[string]time.Time {
	dues := map[string]time.Time{}
	for _, m := range mabis.Milestones {
		dues[m.Name] = cfg.Due(m.Deadline, month.Start())
	}
	return dues
}

// monthCall names a task queue other than the default, since another installation may share the namespace.
func monthCall(cfg *config.Config, party string, month mabis.Month) store.Call {
	id := "bilanzierungsmonat-" + party + "-" + string(month)
	if queue := cfg.Temporal.TaskQueue; queue != config.DefaultTaskQueue {
		id = queue + "-" + id
	}
	return store.NewCall(step.MonthWorkflow, id, step.Month{Party: party, Month: string(month)})
}

// presentMonths are the month whose series are being exchanged, and the one that runs.
func presentMonths(w *vorgang.Work) []mabis.Month {
	return []mabis.Month{mabis.MonthOf(w.Now).Add(-1), mabis.MonthOf(w.Now)}
}

// watchMonth starts a month's workflow, once. It is not woken per series, which would fill its history.
func watchMonth(w *vorgang.Work, party string, month mabis.Month) error {
	if month > mabis.MonthOf(w.Now) || !w.Now.Before(w.Config.Due(mabis.KBKA.Deadline, month.Start())) ||
		!w.Config.Owns(party, metervalues.Summenzeitreihe.Name) {
		return nil
	}
	if fresh, err := w.DB.WatchMonth(w.Ctx, party, month, w.Now); err != nil || !fresh {
		return err
	}
	return w.WakeWorkflow(monthCall(w.Config, party, month))
}

// OpenMonths has each present month watched in which a party has series, and wakes all that run.
// So it also brings back one whose workflow was terminated.
func (s *Service) OpenMonths(ctx context.Context, _ struct{}) (watched int, err error) {
	err = s.InTx(ctx, vorgang.System, "open the present months", func(w *vorgang.Work) error {
		watched = 0
		for _, party := range s.Config.Parties {
			if party.Sparte != calendar.Strom || !s.Config.Owns(party.ID, metervalues.Summenzeitreihe.Name) {
				continue
			}
			n, err := openMonths(w, party.ID)
			if watched += n; err != nil {
				return err
			}
		}
		return nil
	})
	return watched, err
}

func openMonths(w *vorgang.Work, party string) (int, error) {
	for _, month := range presentMonths(w) {
		counts, err := w.DB.CountSeries(w.Ctx, party, month, milestoneTimes(w.Config, month))
		if err == nil && len(counts) > 0 {
			err = watchMonth(w, party, month)
		}
		if err != nil {
			return 0, err
		}
	}
	months, err := w.DB.UnfinishedMonths(w.Ctx, party, len(mabis.Milestones))
	for _, month := range months {
		if err == nil {
			err = w.WakeWorkflow(monthCall(w.Config, party, month))
		}
	}
	return len(months), err
}

// unfinishedMonths visits the workflow of each month that has milestones ahead, so that a lost one need not wait for the next day.
func unfinishedMonths(ctx context.Context, s *vorgang.Service, visit func(store.Call) error) error {
	for _, party := range s.Config.Parties {
		months, err := s.Store.UnfinishedMonths(ctx, party.ID, len(mabis.Milestones))
		for _, month := range months {
			if err == nil {
				err = visit(monthCall(s.Config, party.ID, month))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// ReadMonth tells a month's workflow where the month stands.
func (s *Service) ReadMonth(ctx context.Context, in step.Month) (step.MonthState, error) {
	view, err := s.monthView(ctx, s.Store.Queries, in.Party, mabis.Month(in.Month))
	state := step.MonthState{Expected: view.Expected, Missing: view.Missing}
	for _, m := range view.Milestones {
		if !slices.Contains(view.watched.Passed, m.Name) {
			state.Ahead = append(state.Ahead, step.Milestone{
				Name: m.Name, DueAt: m.DueAt, Missing: m.Missing, Summary: fmt.Sprintf("%s: %s", m.Title, calendar.FormatDue(m.DueAt)),
			})
		}
	}
	return state, err
}

// PassMilestone raises a milestone's event, once, after all that arrived in time has been matched.
// One that had passed before the month was watched raises none.
func (s *Service) PassMilestone(ctx context.Context, in step.Month) (state step.MonthState, err error) {
	var unread bool
	err = s.InTx(ctx, vorgang.System, "pass a milestone", func(w *vorgang.Work) error {
		view, err := s.monthView(ctx, w.DB.Queries, in.Party, mabis.Month(in.Month))
		i := slices.IndexFunc(view.Milestones, func(m MilestoneView) bool { return m.Name == in.Milestone })
		if err != nil || i < 0 {
			return err
		}
		due := view.Milestones[i].DueAt
		if unread, err = s.InboxBacklog(ctx, w.DB.Queries, due); err == nil && !unread {
			unread, err = w.DB.HasUnreadFiles(ctx, in.Party, due)
		}
		if err != nil || unread {
			return err
		}
		if fresh, err := w.DB.PassMilestone(ctx, in.Party, view.Month, in.Milestone); err != nil || !fresh ||
			due.Before(view.watched.OpenedAt) {
			return err
		}
		// The last file may have been matched since the first count.
		if view, err = s.monthView(ctx, w.DB.Queries, in.Party, view.Month); err != nil {
			return err
		}
		m := view.Milestones[i]
		event := &store.Event{
			Type: EventMilestone, At: w.Now, Party: in.Party, Status: m.Name, Actor: w.Actor.Name,
			Text: texts.T("month.milestone").With("month", in.Month).With("title", m.Title),
		}
		if m.Missing > 0 {
			event.Type, event.Text = EventSeriesMissing, texts.T("month.series_missing").
				With("month", in.Month).With("title", m.Title).WithInt("count", m.Missing).WithInt("expected", m.Expected)
		}
		return w.Record(event)
	})
	if err == nil {
		state, err = s.ReadMonth(ctx, in)
	}
	state.NotYet = unread
	return state, err
}
