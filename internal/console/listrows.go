package console

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

type listRow struct {
	rows.Row
	Facts []fact
	// Gist is what the row shows while it is folded.
	Gist string
}

// rowFields describes the rows of a list, which are kept in the shape of the newest edition.
func (c *visit) rowFields(v *store.Vorgang) []ahb.Field {
	return c.FieldsOf("", c.ProcessOf(v).Request[0])
}

// rowFacts is how the rows of a list are read. The codes of a correction mean what their decision tree says.
func (c *visit) rowFacts(v *store.Vorgang) func(rows.Row) []fact {
	described := c.rowFields(v)
	var answers []ahb.AnswerCode
	for _, table := range ahb.Tables() {
		if slices.Contains(c.ProcessOf(v).Request, table.PID) {
			answers = append(answers, table.AnswerCodes()...)
		}
	}
	return func(row rows.Row) []fact { return c.language.facts(described, row.Data, answers...) }
}

// cellOf reads one of [rows.Cells], which holds a list as its items with spaces between them.
func (l language) cellOf(f ahb.Field, text string) string {
	switch {
	case text == "":
		return ""
	case f.Kind == ahb.KindBool:
		return l.reading(f, text == "true")
	case f.List:
		return l.reading(f, fields.List(strings.Fields(text)...))
	}
	return l.reading(f, text)
}

func gistOf(row rows.Row, facts []fact) string {
	gist := []string{customerOf(row.Data)}
	for _, f := range facts {
		if strings.HasPrefix(f.Path, fields.Antwortstatus) && strings.HasSuffix(f.Path, "."+fields.Code) {
			gist = append(gist, f.Value)
		}
	}
	return strings.Join(slices.DeleteFunc(gist, func(text string) bool { return text == "" }), " · ")
}

func (c *visit) listRows() error {
	v, err := c.vorgang()
	if err != nil {
		return err
	}
	body := struct {
		*store.Vorgang
		List lists.ListView
		Rows []listRow
		Next string
	}{Vorgang: v}
	if body.List, err = lists.New(c.Service).List(c.ctx, c.actor(), v.ID); err != nil {
		return err
	}
	from := c.from()
	if c.wantsCSV() {
		from = 0
	}
	_, all, err := lists.New(c.Service).RowsAt(c.ctx, c.actor(), v.ID, from, c.value("location"))
	if err != nil {
		return err
	}
	factsOf := c.rowFacts(v)
	if c.wantsCSV() {
		return c.exportRows(all, factsOf)
	}
	for row, err := range all {
		if err != nil {
			return err
		}
		if len(body.Rows) == pageSize {
			body.Next = strconv.Itoa(row.Line)
			break
		}
		facts := factsOf(row)
		body.Rows = append(body.Rows, listRow{row, facts, gistOf(row, facts)})
	}
	return c.show("listrows", page{Title: c.titleIn(c.language, v.Process), Section: "lists", Body: body})
}

// exportRows has a column for each field that any row fills, so it goes through them twice.
func (c *visit) exportRows(all iter.Seq2[rows.Row, error], factsOf func(rows.Row) []fact) error {
	header := []say.Text{texts.T("label.location"), texts.T("vorgang_page.vorgangsnummer"), wordFor("kind", string(process.KindAperak))}
	columns := map[string]int{}
	for row, err := range all {
		if err != nil {
			return err
		}
		for _, f := range factsOf(row) {
			if _, known := columns[f.Path]; !known {
				columns[f.Path], header = len(header), append(header, say.Plain(c.fieldName(f.Path)))
			}
		}
	}
	out := c.startCSV(texts.T("list_rows.title"), header...)
	for row, err := range all {
		if err != nil || out.err != nil {
			return out.end(err)
		}
		cells := make([]string, len(header))
		copy(cells, []string{row.Location, row.Number, c.say(row.SaidRefusal())})
		for _, f := range factsOf(row) {
			cells[columns[f.Path]] = f.Value
		}
		out.row(cells...)
	}
	return out.end(nil)
}
