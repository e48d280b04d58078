package console

import (
	"slices"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/oldsystem"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

func shadowRoutes() []route {
	return []route{{"GET /shadow", config.Read, (*visit).shadow}}
}

// ofOldSystem is the sentence of a Vorgang that the old system runs.
func (c *visit) ofOldSystem(v *store.Vorgang) say.Text {
	switch {
	case !v.Status.Open():
		return texts.T("standing.old_system_ended").With("ended", c.word("status", v.Status))
	case v.Overdue:
		return texts.T("standing.old_system_overdue")
	}
	return texts.T("standing.old_system_runs")
}

type shadowCount struct {
	*store.ShadowCount
	Undecided int
	Owned     bool
}

type shadowRow struct {
	*oldsystem.Comparison
	Theirs, Ours shadowSide
}

type shadowSide struct {
	oldsystem.ShadowAnswer
	Facts []fact
	// Why is the check that has decided, if any.
	Why say.Text
}

func (c *visit) shadowSide(answer oldsystem.ShadowAnswer) shadowSide {
	side := shadowSide{ShadowAnswer: answer}
	if answer.PID != nil && len(answer.Data) > 0 {
		side.Facts = c.factsOfMessage("", *answer.PID, answer.Data)
	}
	if i := slices.IndexFunc(answer.Checks, func(check process.Check) bool { return check.Decided }); i >= 0 {
		side.Why = answer.Checks[i].Said()
	}
	return side
}

func (c *visit) shadow() error {
	var body struct {
		Counts []shadowCount
		Rows   []shadowRow
		Next   string
	}
	filter := store.ShadowFilter{Parties: c.parties(), Differs: new(true), Now: c.Now()}
	counts, err := c.Store.CountShadows(c.ctx, filter)
	if err != nil {
		return err
	}
	for _, n := range counts {
		body.Counts = append(body.Counts, shadowCount{n, n.Answered - n.Agree - n.Differ, c.Config.Owns(n.Party, n.Process)})
	}
	filter.Process = c.value("process")
	read := func(p store.Page) ([]*oldsystem.Comparison, error) {
		return oldsystem.New(c.Service).Comparisons(c.ctx, filter, p)
	}
	differing, next, err := readPage(c.from(), read, func(d *oldsystem.Comparison) int64 { return d.Seq })
	if body.Next = next; err != nil {
		return err
	}
	for _, d := range differing {
		body.Rows = append(body.Rows, shadowRow{d, c.shadowSide(d.OldSystem), c.shadowSide(d.Makoflow)})
	}
	return c.show("shadow", page{Title: c.say(texts.T("shadow_page.title")), Section: "shadow", Body: body})
}
