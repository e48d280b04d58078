package api

import (
	"context"
	"io"
	"net/http"
	"strconv"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// maxFile bounds an uploaded interchange.
const maxFile = 1 << 30

func interchangeRoutes() []route {
	return []route{{
		pattern: "POST /v1/interchanges", name: "receiveInterchange", scope: config.Gateway, handle: api.receive,
		summary: "Hand in a partner's file. It is stored even if faulty: the verdict is the CONTRL",
		params:  []param{{"name", aText, "The name of the file"}},
		body:    bytesOf(octetStream),
		replies: replies{http.StatusAccepted: jsonOf[interchangeView]()},
	}, {
		pattern: "GET /v1/interchanges", name: "listInterchanges", scope: config.Read, handle: api.listInterchanges,
		summary: "List files, newest first",
		params: paged(sieved(store.FileAttentions, byParty, byPartner, byDirection, param{"reference", aText, "The reference in UNB"},
			param{"type", aText, "The message type, such as UTILMD"},
			param{"status", aChoice(store.InterchangeStatuses...), "What became of the file"},
			param{"oldSystem", aChoice(store.Ways...), "How the file stands to the old system"},
			param{"overdue", aFlag, "Whether the Frist has passed for a request in it that no process takes"})...),
		replies: replies{http.StatusOK: jsonOf[list[interchangeView]]()},
	}, {
		pattern: "GET /v1/interchanges/{id}", name: "getInterchange", scope: config.Read, handle: api.getInterchange,
		summary: "Show what became of a file",
		replies: replies{http.StatusOK: jsonOf[interchangeView]()},
	}, {
		pattern: "GET /v1/interchanges/{id}/messages", name: "listInterchangeMessages", scope: config.Read, handle: api.listMessages,
		summary: "List all messages of a file in their order, with the data of those that no process takes",
		params:  paged(param{"state", aChoice(store.MessageStates...), "What became of the message"}),
		replies: replies{http.StatusOK: jsonOf[list[vorgang.MessageView]]()},
	}, {
		pattern: "GET /v1/interchanges/{id}/raw", name: "getInterchangeBytes", scope: config.Read, handle: api.getRaw,
		summary: "Download the exact bytes of a file",
		replies: replies{http.StatusOK: bytesOf(octetStream)},
	}}
}

type interchangeView struct {
	ID            uuid.UUID               `json:"id"`
	Direction     process.Direction       `json:"direction"`
	Party         string                  `json:"party"`
	Partner       *string                 `json:"partner"`
	Reference     *string                 `json:"reference"`
	Type          *string                 `json:"type"`
	Status        store.InterchangeStatus `json:"status"`
	Name          *string                 `json:"name"`
	Size          int64                   `json:"size"`
	SHA256        string                  `json:"sha256"`
	Actor         string                  `json:"actor"`
	CreatedAt     time.Time               `json:"createdAt"`
	DeliveredAt   *time.Time              `json:"deliveredAt"`
	Attempts      int                     `json:"attempts"`
	DuplicateOf   *uuid.UUID              `json:"duplicateOf"`
	Contrl        *store.Contrl           `json:"contrl"`
	Findings      []ahb.Finding           `json:"findings"`
	Problem       *string                 `json:"problem"`
	ProblemCode   string                  `json:"problemCode,omitempty"`
	ProblemParams say.Params              `json:"problemParams,omitempty"`
	Attention     *store.Attention        `json:"attention"`
	// DueAt and Overdue are those of the most urgent request in it that no process takes.
	DueAt    *time.Time            `json:"dueAt"`
	Overdue  bool                  `json:"overdue"`
	Messages []vorgang.MessageView `json:"messages,omitempty"`
	// OldSystem is how the file stands to the old system. OriginalID is the file from which it was made on that way.
	OldSystem  store.Way  `json:"oldSystem,omitempty"`
	OriginalID *uuid.UUID `json:"originalId,omitempty"`
	// AS4 is the message that has carried it. Lists leave it out.
	AS4 *accesspoint.TransferView `json:"as4,omitempty"`

	problem say.Text
}

// Translated is the view with its problem in that voice.
func (i interchangeView) Translated(v say.Voice) interchangeView {
	i.Problem = vorgang.OrNull(v.Say(i.problem))
	return i
}

func viewInterchange(i *store.Interchange) interchangeView {
	view := interchangeView{
		ID: i.ID, Direction: i.Direction, Party: i.Party, Partner: vorgang.OrNull(i.Partner), Reference: vorgang.OrNull(i.Reference),
		Type: vorgang.OrNull(i.Type), Status: i.Status, Name: vorgang.OrNull(i.Name), Size: i.Size, SHA256: i.SHA256, Actor: i.Actor,
		CreatedAt: i.CreatedAt, DeliveredAt: i.DeliveredAt, Attempts: i.Attempts, DuplicateOf: i.DuplicateOf, Contrl: i.Contrl,
		Findings: append([]ahb.Finding{}, i.Findings...), Attention: vorgang.OrNull(i.Attention), problem: i.Problem,
		OldSystem: i.Way(), OriginalID: i.OriginalID,
	}
	if key := i.Problem.Key().Or(say.PlainCode); !i.Problem.IsZero() {
		view.Problem, view.ProblemCode, view.ProblemParams = new(i.Problem.String()), key.Code, key.Params
	}
	return view
}

// viewInterchanges is viewInterchange with the deadlines.
func (a api) viewInterchanges(c call, files ...*store.Interchange) ([]interchangeView, error) {
	ids := make([]uuid.UUID, len(files))
	for i, file := range files {
		ids[i] = file.ID
	}
	deadlines, err := a.Store.FileDeadlines(c.Context(), ids)
	views := make([]interchangeView, len(files))
	for i, file := range files {
		if views[i] = viewInterchange(file); deadlines[file.ID] != nil {
			views[i].DueAt, views[i].Overdue = &deadlines[file.ID].DueAt, deadlines[file.ID].State == store.DeadlineMissed
		}
	}
	return views, err
}

func (a api) receive(c call) error { return takeFile(c, a.Receive) }

func takeFile(c call, take func(context.Context, vorgang.Actor, vorgang.Upload) (*store.Interchange, error)) error {
	q := c.query()
	name := q.text("name")
	if err := q.err(); err != nil {
		return err
	}
	body, err := spool(c, maxFile)
	if err != nil {
		return err
	}
	defer body.discard()
	if body.size == 0 {
		return newProblem(http.StatusBadRequest, texts.T("body.empty"))
	}
	if err := body.checkUnpacked(vorgang.MaxUnpacked); err != nil {
		return err
	}
	file, err := take(c.Context(), c.actor, vorgang.Upload{Name: name, Content: body})
	if err != nil {
		return err
	}
	c.out.Header().Set("Location", "/v1/interchanges/"+file.ID.String())
	return writeJSON(c, http.StatusAccepted, viewInterchange(file))
}

func (a api) listInterchanges(c call) error {
	q := c.query()
	filter := store.InterchangeFilter{
		Parties: c.actor.Narrow(q.text("party")), Direction: oneOf(q, "direction", process.Outgoing, process.Incoming),
		Partner: q.text("partner"), Reference: q.text("reference"), Type: q.text("type"),
		Status: oneOf(q, "status", store.InterchangeStatuses...), Overdue: q.flag("overdue"), Sieve: q.sieve(store.FileAttentions),
		Way: oneOf(q, "oldSystem", store.Ways...),
	}
	page := q.page()
	if err := q.err(); err != nil {
		return err
	}
	rows, err := a.Store.Interchanges(c.Context(), filter, page)
	if err != nil {
		return err
	}
	rows, next := cut(rows, page, func(i *store.Interchange) int64 { return i.Seq })
	views, err := a.viewInterchanges(c, rows...)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, list[interchangeView]{views, next})
}

func (a api) file(c call) (*store.Interchange, error) {
	id, err := c.id()
	if err != nil {
		return nil, err
	}
	return a.File(c.Context(), c.actor, id)
}

func (a api) getInterchange(c call) error {
	file, err := a.file(c)
	if err != nil {
		return err
	}
	messages, err := a.Store.MessagesOfInterchange(c.Context(), file.ID, maxPage)
	if err != nil {
		return err
	}
	views, err := a.viewInterchanges(c, file)
	if err != nil {
		return err
	}
	if views[0].Messages, err = a.viewMessages(c, messages); err != nil {
		return err
	}
	if views[0].AS4, err = accesspoint.TransferOf(c.Context(), a.Service, file); err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, views[0])
}

func (a api) listMessages(c call) error {
	q := c.query()
	state, page := oneOf(q, "state", store.MessageStates...), q.page()
	if err := q.err(); err != nil {
		return err
	}
	file, err := a.file(c)
	if err != nil {
		return err
	}
	messages, err := a.Store.MessagesOfFile(c.Context(), file.ID, state, page.Before, page.Limit)
	if err != nil {
		return err
	}
	messages, next := cut(messages, page, func(m *store.Message) int64 { return m.Seq })
	views, err := a.viewMessages(c, messages)
	if err != nil {
		return err
	}
	return writeJSON(c, http.StatusOK, list[vorgang.MessageView]{views, next})
}

func (a api) viewMessages(c call, messages []*store.Message) ([]vorgang.MessageView, error) {
	ids := make([]uuid.UUID, len(messages))
	for i, m := range messages {
		ids[i] = m.ID
	}
	deadlines, err := a.Store.MessageDeadlines(c.Context(), ids)
	views := vorgang.MessageViews(messages)
	for i, m := range messages {
		views[i].Deadline = deadlines[m.ID]
	}
	return views, err
}

func (a api) getRaw(c call) error {
	file, err := a.file(c)
	if err != nil {
		return err
	}
	if err := c.actor.MayRead(file); err != nil {
		return err
	}
	a.writeFile(c, file)
	return nil
}

func (a api) writeFile(c call, file *store.Interchange) {
	c.out.Header().Set("Content-Length", strconv.FormatInt(file.Size, 10))
	download(c, octetStream, transport.Attachment(file.Name, file.ID.String()+".txt"), a.Store.ReadContent(c.Context(), file))
}

func download(c call, mediaType, disposition string, content io.Reader) {
	header := c.out.Header()
	header.Set("Content-Type", mediaType)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Content-Disposition", disposition)
	if _, err := io.Copy(c.out, content); err != nil {
		panic(http.ErrAbortHandler) // the client must not take a part for the whole
	}
}
