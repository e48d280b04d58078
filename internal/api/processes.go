package api

import (
	"errors"
	"net/http"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const startPattern = "POST /v1/processes/{process}"

func processRoutes() []route {
	return []route{{
		pattern: "GET /v1/processes", name: "listProcesses", scope: config.Read, handle: api.listProcesses,
		summary: "List the catalogue of processes",
		replies: replies{http.StatusOK: jsonOf[list[processView]]()},
	}, {
		pattern: startPattern, name: "start", scope: config.Write, handle: api.start,
		summary: "Start a Vorgang",
		params:  []param{{"dryRun", aFlag, "Show what would be sent, and store nothing"}, idempotencyKey},
		body:    jsonOf[vorgang.Request](),
		replies: replies{http.StatusAccepted: jsonOf[vorgang.View](), http.StatusOK: jsonOf[vorgang.Preview]()},
	}}
}

type deadlineView struct {
	Name      string            `json:"name"`
	Rule      calendar.Rule     `json:"rule"`
	Source    string            `json:"source"`
	Certainty process.Certainty `json:"certainty"`
}

// Translated is the view with its source in that voice.
func (d deadlineView) Translated(v say.Voice) deadlineView {
	d.Source = v.Phrase(d.Source)
	return d
}

type routeView struct {
	SenderRole   process.Role `json:"senderRole"`
	ReceiverRole process.Role `json:"receiverRole"`
}

type processView struct {
	Name        string           `json:"name"`
	Title       string           `json:"title"`
	Family      string           `json:"family"`
	Sparte      *calendar.Sparte `json:"sparte"`
	RequestPIDs []string         `json:"requestPids"`
	AnswerPIDs  []string         `json:"answerPids"`
	routeView
	Routes    []routeView      `json:"routes"`
	Deadline  *deadlineView    `json:"deadline"`
	Deadlines []deadlineView   `json:"deadlines"`
	Silence   *process.Silence `json:"silence"`
	Storno    bool             `json:"storno"`
	Example   *vorgang.Request `json:"example"`
}

// Translated is the view with its title in that voice.
func (p processView) Translated(v say.Voice) processView {
	p.Title = v.Phrase(p.Title)
	return p
}

func (a api) listProcesses(c call) error {
	var views []processView
	for _, p := range a.Processes.All() {
		view := processView{
			Name: p.Name, Title: p.Title, Family: p.Family, Sparte: vorgang.OrNull(p.Sparte), RequestPIDs: append([]string{}, p.Request...),
			AnswerPIDs: p.AnswerPIDs(), Deadlines: []deadlineView{}, Silence: vorgang.OrNull(p.Silence), Storno: p.Storno != "",
			Example: a.ShortExample(p),
		}
		for _, r := range p.Routes {
			view.Routes = append(view.Routes, routeView{r.From, r.To})
		}
		view.routeView = view.Routes[0]
		for _, d := range p.AllDeadlines() {
			shown := deadlineView{d.Name, a.Config.Rule(d), d.Source, d.Certainty}
			if view.Deadlines = append(view.Deadlines, shown); d == p.Answer {
				view.Deadline = &shown
			}
		}
		views = append(views, view)
	}
	return writeJSON(c, http.StatusOK, list[processView]{Items: views})
}

func (a api) process(c call) (*process.Process, error) {
	p, ok := a.Processes.Named(c.PathValue("process"))
	if !ok {
		return nil, newProblem(http.StatusNotFound, texts.T("process.unknown"))
	}
	return p, nil
}

func (a api) start(c call) error {
	p, err := a.process(c)
	if err != nil {
		return err
	}
	q := c.query()
	dryRun := q.isSet("dryRun")
	if err := q.err(); err != nil {
		return err
	}
	var request vorgang.Request
	problems, err := readJSON(c, &request)
	if err != nil {
		return err
	}
	if problems.OrNil() == nil && !dryRun {
		v, err := a.Start(c.Context(), c.actor, p, request, c.Header.Get("Idempotency-Key"))
		return a.accepted(c, v, err)
	}
	// A body with a wrong field is checked to its end all the same, to name all faults at once.
	preview, err := a.Preview(c.Context(), c.actor, p, request)
	if more, ok := errors.AsType[*vorgang.InvalidError](err); ok {
		for _, e := range more.Errors {
			problems.Add(e.Field, e.Said())
		}
	}
	if problems.OrNil() != nil {
		return problems
	}
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, preview)
}
