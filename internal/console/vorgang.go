package console

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func vorgangRoutes() []route {
	return []route{{"GET /vorgaenge/{id}", config.Read, func(c *visit) error { return c.showVorgang(page{}) }}}
}

// maxRelatives bounds the messages and the related Vorgänge that one page shows.
const maxRelatives = 30

type vorgangPage struct {
	vorgang.View
	standing
	Due      *time.Time
	Facts    []fact
	Dates    []fact
	Terms    []fact
	Forms    map[string]smallForm
	Timeline []entry
	Shown    []shownMessage
	Related  []relative
	// Hidden counts the children and messages beyond maxRelatives.
	Hidden      int
	List        *lists.ListView
	Invoice     *invoiceDetail
	Readings    []metervalues.ExpectedReadingView
	Resolutions []process.Status
	Held        bool // values that wait to be released or discarded
	// Version changes whenever the page would.
	Version                                     string
	MayReplay, MayStorno, MayWiderruf, Rejected bool

	children []*store.Vorgang
	messages []*store.Message
}

type relative struct {
	Role string
	*store.Vorgang
}

// entry is one point on the timeline.
type entry struct {
	At                  time.Time
	Title, Tone, Anchor string
	Text                say.Text
	Actor               string
}

type shownMessage struct {
	*store.Message
	Anchor, Title string
	Facts         []fact
	Listing       listing
}

func (c *visit) vorgangWithView() (*store.Vorgang, vorgang.View, error) {
	v, err := c.vorgang()
	if err != nil {
		return nil, vorgang.View{}, err
	}
	views, err := c.Views(c.ctx, []*store.Vorgang{v})
	if err != nil {
		return nil, vorgang.View{}, err
	}
	return v, views[0], nil
}

// showVorgang renders the page of the Vorgang in the path, with p's notice and status.
func (c *visit) showVorgang(p page) error {
	v, view, err := c.vorgangWithView()
	if err != nil {
		return err
	}
	row, _ := c.Processes.Named(v.Process)
	own := v.Direction == process.Outgoing
	body := vorgangPage{
		View: view, Resolutions: c.Resolutions(v), Dates: c.datesOf(v), Terms: c.termsOf(v), Forms: c.smallForms(),
		MayReplay:   own && v.Status.Replayable() && v.ReplayedBy == nil && !vorgang.Revoked(v),
		MayWiderruf: c.CheckWiderruf(v) == nil && (!vorgang.Revoked(v) || vorgang.TakesEffect(v)),
		MayStorno:   own && v.Status.Open() && (row.Storno != "" || v.Status == process.Pending || !row.HasMessage()),
		Rejected:    own && (v.Status == process.Rejected || v.Status == process.Refused),
	}
	_, carriesValues := metervalues.SeriesNamed(v.Process)
	body.Held = carriesValues && v.Status == process.AwaitingDecision
	body.Facts = withDates(c.factsOf(v), body.Dates)
	if v.Status.Open() || v.NextDueAt != nil || v.Overdue {
		body.Due = nextDue(v.Deadlines)
	}
	if body.Invoice, err = c.invoiceOf(v); err != nil {
		return err
	}
	if err := c.addRelatives(&body, v); err != nil {
		return err
	}
	if err := c.addMessages(&body); err != nil {
		return err
	}
	if summary, err := lists.New(c.Service).List(c.ctx, c.actor(), v.ID); err == nil {
		body.List = &summary
	} else if !isNotFound(err) {
		return err
	}
	if body.Readings, err = c.missingReadings(v); err != nil {
		return err
	}
	around, err := c.situationOf(row, v, body)
	if err != nil {
		return err
	}
	body.MayStorno = (body.MayStorno || own && c.CancellableInForce(v) && !wimgas.CarriedOut(v, body.children)) && !around.stornoRuns()
	if c.Moment().Passive(v) {
		body.MayStorno, body.MayReplay = false, body.MayReplay && c.Config.Owns(v.Party, v.Process)
	}
	body.MayReplay = body.MayReplay && around.whole == nil && !around.stornoRuns() && !around.tooLate()
	body.standing, body.Timeline = c.standingOf(around, body), c.timeline(body)
	body.Version = fmt.Sprint(len(body.History), len(body.Shown), v.Status, v.Attention, body.Sentence)
	for _, r := range body.Related {
		body.Version += " " + string(r.Status)
	}
	p.Section = "archive"
	if inv := body.Invoice; inv != nil { // its head has the dates
		inv.MayContest, body.Dates, body.Terms = inv.MayContest && !around.stornoRuns(), nil, nil
		p.Section, body.Version = "invoices", fmt.Sprint(body.Version, inv.Seen, inv.Stale)
		if around.stornoRuns() {
			body.PermittedAnswers = nil
		}
	}
	p.Title, p.Body = c.titleIn(c.language, v.Process), body
	return c.show("vorgang", p)
}

func (c *visit) addRelatives(body *vorgangPage, v *store.Vorgang) error {
	follow := func(role string, link func(*store.Vorgang) *uuid.UUID) error {
		for id := link(v); id != nil && len(body.Related) < maxRelatives; {
			other, err := c.Get(c.ctx, c.actor(), *id)
			if err != nil {
				return err
			}
			body.Related, id = append(body.Related, relative{role, other}), link(other)
		}
		return nil
	}
	parent, child := texts.T("vorgang_page.parent"), texts.T("vorgang_page.child")
	if body.Invoice != nil {
		parent, child = texts.T("invoice_page.original"), texts.T("invoice_page.storno")
	}
	if err := cmp.Or(
		follow(c.say(parent), func(v *store.Vorgang) *uuid.UUID { return v.ParentID }),
		follow(c.say(texts.T("vorgang_page.earlier_attempt")), func(v *store.Vorgang) *uuid.UUID { return v.ReplayOf }),
		follow(c.say(texts.T("vorgang_page.later_attempt")), func(v *store.Vorgang) *uuid.UUID { return v.ReplayedBy }),
	); err != nil {
		return err
	}
	children, err := c.Store.Children(c.ctx, v.ID)
	for _, other := range children[:min(len(children), maxRelatives)] {
		body.Related = append(body.Related, relative{c.say(child), other})
	}
	body.children = children
	body.Hidden += max(len(children)-maxRelatives, 0)
	return err
}

func (c *visit) addMessages(body *vorgangPage) error {
	read := c.Store.MessagesOfVorgang
	if body.Invoice != nil {
		read = c.Store.MessagesWithShared
	}
	messages, err := read(c.ctx, body.ID)
	if err != nil {
		return err
	}
	body.messages = messages
	body.Hidden += max(len(messages)-maxRelatives, 0)
	for i, m := range messages[:min(len(messages), maxRelatives)] {
		if body.Invoice != nil && len(m.Data) == 0 { // the Vorgang has the only copy
			if m.Kind == process.KindRequest {
				m.Data = body.Data
			} else if m.Vorgangsnummer == body.Invoice.Advice && body.Answer != nil {
				m.Data = body.Answer.Data
			}
		}
		shown := shownMessage{
			Message: m, Anchor: fmt.Sprint("message-", i+1), Title: c.word("kind", m.Kind) + " " + c.word("way", m.Direction),
			Facts: c.mark(c.factsOfMessage(m.Version, m.PID, m.Data), m.Findings),
		}
		if name := invoiceMessage(m); body.Invoice != nil && !name.IsZero() {
			shown.Title = c.say(name) + " " + c.word("way", m.Direction)
		}
		if m.InterchangeID != nil {
			file, err := c.Store.Interchange(c.ctx, *m.InterchangeID)
			if err != nil {
				return err
			}
			lines, err := c.excerpt(file)
			if err != nil {
				return err
			}
			if lines = linesOf(m, lines); body.Invoice != nil && m.Kind != process.KindRequest {
				lines = linesAbout(body.Invoice.Number, lines)
			}
			shown.Listing = list(lines, m.Findings)
			shown.Listing.Cut = shown.Listing.Cut || file.Size > maxExcerpt
		}
		body.Shown = append(body.Shown, shown)
	}
	return nil
}

// routine are the events whose text only repeats their title.
var routine = []string{
	vorgang.EventCreated, vorgang.EventSent, vorgang.EventAcknowledged, vorgang.EventAwaitingDecision, vorgang.EventReminder,
	vorgang.EventOverdue,
}

func (c *visit) timeline(body vorgangPage) (all []entry) {
	for _, e := range body.History {
		shown := entry{At: e.At, Title: c.word("event", e.Type), Tone: tones[e.Type]}
		if e.Type == vorgang.EventAsking && body.Direction == process.Outgoing { // it waits for a leg, and for no third party
			shown.Title = c.say(texts.T("vorgang_page.next_message"))
		}
		if e.Type == vorgang.EndEvent(process.Confirmed) && body.Invoice != nil {
			shown.Title = c.say(texts.T("invoice_totals.approved"))
		}
		if !slices.Contains(routine, e.Type) {
			shown.Text = c.withUseCases(e.Said())
		}
		if e.Actor == vorgang.OldSystem.Name {
			shown.Actor = c.say(texts.T("label.old_system"))
		} else if e.Actor != vorgang.System.Name {
			shown.Actor = e.Actor
		}
		all = append(all, shown)
	}
	for _, m := range body.Shown {
		at := m.CreatedAt
		if len(body.History) > 0 && at.Before(body.History[0].At) {
			at = body.History[0].At // a file is received a moment before it opens its Vorgang
		}
		shown := entry{At: at, Title: m.Title, Tone: "mail", Anchor: m.Anchor}
		if useCase := c.useCaseOf(m.Message); useCase != "" {
			shown.Text = texts.T("label.message_of_type").With("type", m.Type).With("useCase", useCase)
		}
		all = append(all, shown)
	}
	for _, d := range body.Deadlines {
		if d.State == store.DeadlineRunning || d.State == store.DeadlineMissed {
			all = append(all, entry{At: d.DueAt, Title: c.word("deadline", d.State), Text: deadlineName(d.Name), Tone: string(d.State)})
		}
	}
	slices.SortStableFunc(all, func(a, b entry) int { return a.At.Compare(b.At) })
	return all
}

var tones = map[string]string{
	"vorgang.confirmed": "good", "vorgang.completed": "good", "vorgang.rejected": "bad", "vorgang.refused": "bad",
	vorgang.EventOverdue: "bad", vorgang.EventStornoFailed: "bad", geligas.EventAssignmentAnnulled: "bad",
	vorgang.EventStuck: "bad",
}
