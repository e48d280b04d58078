package console

import (
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func bulkRoutes() []route {
	return []route{
		{"GET /replays", config.Read, (*visit).bulks},
		{"GET /replays/new", config.Write, (*visit).newBulk},
		{"POST /replays/new", config.Write, (*visit).newBulk},
		{"GET /replays/{id}", config.Read, (*visit).bulk},
	}
}

// bulks shows the rejections that wait, grouped by what they have in common, and the latest runs.
func (c *visit) bulks() (err error) {
	var body struct {
		Groups []*store.RejectionGroup
		Runs   []bulkreplay.BulkView
	}
	parties := c.who.Parties
	if c.mayWrite("") { // a group counts what its button would replay
		parties = c.who.For(config.Write).Parties
	}
	if body.Groups, err = c.Store.RejectionGroups(c.ctx, parties, pageSize); err != nil {
		return err
	}
	if body.Runs, err = bulkreplay.New(c.Service).List(c.ctx, c.actor(), store.Page{Limit: 10}); err != nil {
		return err
	}
	return c.show("bulks", page{Title: c.say(texts.T("bulk.title")), Section: "bulk", Body: body})
}

func (c *visit) correctionFacts(described []ahb.Field, correction vorgang.Correction) []fact {
	return slices.DeleteFunc(c.facts(described, withEnvelope(correction.Data, correction.Receiver, cell(correction.NotBefore))),
		func(f fact) bool { return f.Value == "" })
}

// bulkRow is a result with the attempt that was rejected.
type bulkRow struct {
	bulkreplay.BulkResult
	Old *store.Vorgang
}

func (c *visit) bulkRows(results []bulkreplay.BulkResult) ([]bulkRow, error) {
	ids := make([]uuid.UUID, len(results))
	for i, r := range results {
		ids[i] = r.VorgangID
	}
	found, err := c.Store.VorgaengeByID(c.ctx, c.who.Parties, ids)
	byID := map[uuid.UUID]*store.Vorgang{}
	for _, v := range found {
		byID[v.ID] = v
	}
	shown := make([]bulkRow, len(results))
	for i, r := range results {
		shown[i] = bulkRow{r, byID[r.VorgangID]}
	}
	return shown, err
}

func (c *visit) exportBulk(shown []bulkRow) error {
	out := c.startCSV(texts.T("bulk.title"), texts.T("vorgang_page.vorgangsnummer"), texts.T("label.crm_id"), texts.T("column.customer"),
		texts.T("label.location"), texts.T("column.new_attempt"), texts.T("column.codes"), texts.T("column.errors"))
	for _, r := range shown {
		state, codes := c.say(texts.T("bulk.waiting")), ""
		if r.ReplayID != nil {
			state = c.word("status", r.ReplayStatus)
		} else if len(r.Errors) > 0 {
			state = c.say(texts.T("bulk.not_sent"))
		}
		if r.ReplayStatus.Replayable() {
			codes = c.codesCell(r.ReplayCodes)
		}
		out.row(r.Vorgangsnummer, r.Old.ExternalID, customerOf(r.Old.Data), r.Old.Location, state, codes, c.say(problems(r.Errors)))
	}
	return out.end(nil)
}

func (c *visit) bulk() error {
	id, err := c.id()
	if err != nil {
		return err
	}
	run, err := bulkreplay.New(c.Service).ShowBulk(c.ctx, c.actor(), id)
	if err != nil {
		return err
	}
	shown, err := c.bulkRows(run.Results)
	if err != nil {
		return err
	}
	if c.wantsCSV() {
		return c.exportBulk(shown)
	}
	p, _ := c.Processes.Named(run.Results[0].Process)
	body := struct {
		bulkreplay.BulkView
		Rows                      []bulkRow
		Done, Confirmed, Rejected int
		Change                    []fact
	}{BulkView: run, Rows: shown, Done: run.Replayed + run.Failed, Change: c.correctionFacts(c.RequestFields(p), run.Correction)}
	for _, r := range run.Results {
		if r.ReplayStatus.Replayable() {
			body.Rejected++
		} else if r.ReplayID != nil && !r.ReplayStatus.Open() {
			body.Confirmed++
		}
	}
	return c.show("bulk", page{Title: c.say(texts.T("bulk.title")), Section: "bulk", Body: body})
}
