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
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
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
	Sentence string
	Due      *time.Time
	Facts    []fact
	Dates    []fact
	Timeline []entry
	Shown    []shownMessage
	Related  []relative
	// Hidden counts the children and messages beyond maxRelatives.
	Hidden      int
	List        *lists.ListView
	Readings    []metervalues.ExpectedReadingView
	Resolutions []process.Status
	Held        bool // values that wait to be released or discarded
	// Version changes whenever the page would.
	Version                                     string
	MayReplay, MayStorno, MayWiderruf, Rejected bool
}

type relative struct {
	Role string
	*store.Vorgang
}

// entry is one point on the timeline.
type entry struct {
	At                        time.Time
	Title, Text, Tone, Anchor string
	Actor                     string
}

type shownMessage struct {
	*store.Message
	Anchor, Title string
	Facts         []fact
	Listing       listing
}

// showVorgang renders the page of the Vorgang in the path, with p's notice and status.
func (c *visit) showVorgang(p page) error {
	v, err := c.vorgang()
	if err != nil {
		return err
	}
	views, err := c.Views(c.ctx, []*store.Vorgang{v})
	if err != nil {
		return err
	}
	row, _ := c.Processes.Named(v.Process)
	own := v.Direction == process.Outgoing
	body := vorgangPage{
		View: views[0], Resolutions: c.Resolutions(v), Facts: c.facts(c.FieldsOf(v.Version, v.PID), v.Data),
		MayReplay:   own && v.Status.Replayable() && v.ReplayedBy == nil && !vorgang.Revoked(v),
		MayWiderruf: c.CheckWiderruf(v) == nil && (!vorgang.Revoked(v) || vorgang.TakesEffect(v)),
		MayStorno:   own && v.Status.Open() && (row.Storno != "" || v.Status == process.Pending || !row.HasMessage()),
		Rejected:    own && (v.Status == process.Rejected || v.Status == process.Refused),
	}
	_, carriesValues := metervalues.SeriesNamed(v.Process)
	body.Held = carriesValues && v.Status == process.AwaitingDecision
	for _, f := range body.Facts {
		if f.Path == fields.Vertragsbeginn || f.Path == fields.Vertragsende {
			body.Dates = append(body.Dates, f)
		}
	}
	if v.Status.Open() || v.NextDueAt != nil || v.Overdue {
		body.Due = nextDue(v.Deadlines)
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
	body.Sentence, body.Timeline = c.sentence(row, v, body), c.timeline(body)
	body.Version = fmt.Sprint(len(body.History), len(body.Shown), v.Status, v.Attention)
	for _, r := range body.Related {
		body.Version += " " + string(r.Status)
	}
	p.Title, p.Section, p.Body = c.titleIn(c.language, v.Process), "archive", body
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
	if err := cmp.Or(
		follow(c.say("Gehört zu", "Part of"), func(v *store.Vorgang) *uuid.UUID { return v.ParentID }),
		follow(c.say("Früherer Versuch", "Earlier attempt"), func(v *store.Vorgang) *uuid.UUID { return v.ReplayOf }),
		follow(c.say("Neuer Versuch", "Later attempt"), func(v *store.Vorgang) *uuid.UUID { return v.ReplayedBy }),
	); err != nil {
		return err
	}
	children, err := c.Store.Children(c.ctx, v.ID)
	for _, child := range children[:min(len(children), maxRelatives)] {
		body.Related = append(body.Related, relative{c.say("Teilvorgang", "Child"), child})
	}
	body.Hidden += max(len(children)-maxRelatives, 0)
	return err
}

func (c *visit) addMessages(body *vorgangPage) error {
	messages, err := c.Store.MessagesOfVorgang(c.ctx, body.ID)
	if err != nil {
		return err
	}
	body.Hidden += max(len(messages)-maxRelatives, 0)
	for i, m := range messages[:min(len(messages), maxRelatives)] {
		shown := shownMessage{
			Message: m, Anchor: fmt.Sprint("message-", i+1), Title: c.word("kind", m.Kind) + " " + c.word("way", m.Direction),
			Facts: mark(c.facts(c.FieldsOf(m.Version, m.PID), m.Data), m.Findings),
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
			shown.Listing = list(linesOf(m, lines), m.Findings)
			shown.Listing.Cut = shown.Listing.Cut || file.Size > maxExcerpt
		}
		body.Shown = append(body.Shown, shown)
	}
	return nil
}

// sentence says where a Vorgang stands and what comes next.
func (c *visit) sentence(p *process.Process, v *store.Vorgang, body vorgangPage) string {
	partner, own := c.nameOf(v.Partner), v.Direction == process.Outgoing
	var by string
	if body.Due != nil {
		by = c.sayf(" bis %s", " by %s", moment(*body.Due))
	}
	stornoRuns := slices.ContainsFunc(body.Related, func(r relative) bool {
		return r.Process == geligas.Storno.Name && r.Status.Open() && r.ParentID != nil && *r.ParentID == v.ID
	})
	if row, ok := glossary()["next "+string(v.Attention)]; ok {
		return fmt.Sprintf(c.say(row[0], row[1]), partner)
	}
	switch status := v.Status; {
	case status.Open() && stornoRuns:
		return c.say("Die Stornierung läuft; sobald sie bestätigt ist, endet der Vorgang.",
			"A Storno is under way; once it is confirmed, this Vorgang ends.")
	case status == process.Pending && v.NotBefore != nil && v.NotBefore.After(c.Clock()):
		return c.sayf("Zurückgestellt bis %s; dann geht die Nachricht an %s.", "Held back until %s; then it goes to %s.",
			moment(*v.NotBefore), partner)
	case vorgang.Revoked(v) && status.Open():
		return c.say("Der Widerruf läuft; die Antwort des Partners steht aus.", "The Widerruf is under way; the partner has yet to answer.")
	case status.Open() && !p.HasMessage() && v.Overdue:
		return c.say("Eine Antwort fehlt, und der Termin ist in Gefahr; bitte fragen Sie beim Partner des offenen Teilvorgangs nach.",
			"An answer is missing, and the date is at risk; please ask the partner of the open child Vorgang.")
	case status.Open() && !p.HasMessage():
		return c.say("Die Teilvorgänge laufen; mit dem letzten endet dieser Vorgang.",
			"Its child Vorgänge are running; it ends with the last of them.")
	case status == process.Pending && own:
		return c.sayf("Die Nachricht wartet auf den Versand an %s.", "The message waits to be sent to %s.", partner)
	case status == process.Pending:
		return c.sayf("Von %s eingegangen; die automatische Prüfung läuft noch.",
			"Received from %s; the automatic checks have not finished.", partner)
	case status == process.AwaitingDecision:
		return c.sayf("%s wartet auf Ihre Entscheidung; bitte antworten Sie%s.", "%s waits for your decision; please answer%s.", partner,
			by)
	case status == process.AwaitingAnswer && !own:
		return c.sayf("Wir haben einen Dritten gefragt; danach antworten wir %s%s.", "We have asked a third party; then we answer %s%s.",
			partner, by)
	case status == process.AwaitingAnswer && v.Overdue:
		return c.sayf("%s hat nicht%s geantwortet; bitte fragen Sie dort nach.", "%s has not answered%s; please ask them.", partner, by)
	case status == process.AwaitingAnswer && p.SilenceAfter(v.PID) == process.SilenceIsConsent:
		return c.sayf("%s kann%s antworten; Schweigen gilt als Zustimmung.", "%s may answer%s; silence means consent.", partner, by)
	case status == process.AwaitingAnswer:
		return c.sayf("Gesendet; %s muss%s antworten.", "Sent; %s must answer%s.", partner, by)
	}
	return c.ending(v, partner) + c.afterwards(v, body)
}

func (c *visit) ending(v *store.Vorgang, partner string) string {
	own, status := v.Direction == process.Outgoing, c.word("verb", v.Status)
	switch {
	case v.EndedBy == process.ByClerk:
		return c.sayf("Von Hand als %s erfasst", "Recorded by hand as %s", status)
	case v.Status == process.Cancelled, v.Status == process.Completed:
		return c.sayf("Der Vorgang ist %s", "The Vorgang is %s", status)
	case v.Status == process.Confirmed && v.Answer == nil:
		return c.say("Der Vorgang gilt als bestätigt", "The Vorgang counts as confirmed")
	case own:
		return c.sayf("%s hat %s", "%s has %s it", partner, status)
	}
	return c.sayf("Wir haben die Anfrage von %[1]s %[2]s", "We have %[2]s the request of %[1]s", partner, status)
}

func (c *visit) afterwards(v *store.Vorgang, body vorgangPage) string {
	switch {
	case v.ReplayedBy != nil:
		return c.say("; es gibt bereits einen neuen Versuch.", "; there is a new attempt already.")
	case body.MayReplay && v.Attention != "":
		return c.say("; korrigieren Sie die Angaben und senden Sie erneut.", "; correct the data and send it again.")
	case body.Due != nil && v.Overdue:
		return c.sayf("; der nächste Schritt war bis %s fällig.", "; the next step was due by %s.", moment(*body.Due))
	case body.Due != nil:
		return c.sayf("; die nächste Frist endet am %s.", "; the next deadline ends on %s.", moment(*body.Due))
	case v.Attention != "":
		return ": " + c.word("attention", v.Attention) + "."
	}
	return c.say("; es ist nichts mehr zu tun.", "; nothing is left to do.")
}

// routine are the events whose text only repeats their title.
var routine = []string{
	vorgang.EventCreated, vorgang.EventSent, vorgang.EventAcknowledged, vorgang.EventAwaitingDecision, vorgang.EventReminder,
	vorgang.EventOverdue,
}

func (c *visit) timeline(body vorgangPage) (all []entry) {
	for _, e := range body.History {
		shown := entry{At: e.At, Title: c.word("event", e.Type), Tone: tones[e.Type]}
		if !slices.Contains(routine, e.Type) {
			shown.Text = c.message(e.Text)
		}
		if e.Actor != vorgang.System.Name {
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
		if m.Kind != process.KindContrl && m.Kind != process.KindAperak {
			shown.Text = m.Type + " " + m.PID
		}
		all = append(all, shown)
	}
	for _, d := range body.Deadlines {
		if d.State == store.DeadlineRunning || d.State == store.DeadlineMissed {
			all = append(all, entry{At: d.DueAt, Title: c.word("deadline", d.State), Text: d.Name, Tone: string(d.State)})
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
