package console

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// messagePage shows one message of a file by field name. It is the only page of one that has no Vorgang.
type messagePage struct {
	*store.Message
	File  *store.Interchange
	Due   *store.Deadline
	Facts []fact
	// Longest is the length of its longest list. The page has a part of each, and Next leads to the following part.
	Longest int
	Next    string
}

// Unchecked reports whether there was no table for it when it came, so that it has no fields.
func (p messagePage) Unchecked() bool {
	return slices.ContainsFunc(p.Findings, func(f ahb.Finding) bool { return f.Level == ahb.LevelBook })
}

func (c *visit) showMessage() error {
	file, err := c.file()
	if err != nil {
		return err
	}
	if err := c.actor().MayRead(file); err != nil {
		return err
	}
	id, err := uuid.Parse(c.r.PathValue("message"))
	if err != nil {
		return vorgang.ErrNotFound
	}
	m, err := c.Store.MessageOfFile(c.ctx, file.ID, id)
	if err != nil {
		return err
	}
	deadlines, err := c.Store.MessageDeadlines(c.ctx, []uuid.UUID{id})
	if err != nil {
		return err
	}
	body := messagePage{Message: m, File: file, Due: deadlines[id]}
	body.Facts, body.Longest = c.pageOfFacts(m, c.from())
	if body.Longest-pageSize > c.from() {
		body.Next = strconv.Itoa(c.from() + pageSize)
	}
	return c.show("message", page{Title: cmp.Or(c.useCaseOf(m), m.Type), Section: "files", Body: body})
}

// pageOfFacts lists a message's data with its findings, and of each long list the part that begins at from.
func (c *visit) pageOfFacts(m *store.Message, from int) (facts []fact, longest int) {
	var answers []ahb.AnswerCode
	var described []ahb.Field
	if table, ok := ahb.LookupAt(m.Version, m.PID, *cmp.Or(m.DatedAt, &m.CreatedAt)); ok {
		answers, described = table.AnswerCodes(), c.FieldsOf(table.Edition, m.PID)
	}
	short := maps.Clone(m.Data)
	var rows []fact
	for i, f := range described {
		described[i].Head = false // the sender's address and the document's number are part of an invoice
		items := fields.Objects(m.Data, f.Name)
		if len(items) <= pageSize {
			continue
		}
		delete(short, f.Name)
		longest = max(longest, len(items))
		for n := from; n < len(items) && n-from < pageSize; n++ {
			path, group := f.Name+"["+strconv.Itoa(n)+"].", c.label(f)+" "+strconv.Itoa(n+1)
			rows = append(rows, c.factsIn(f.Fields, answers, items[n], path, group)...)
		}
	}
	return c.mark(append(c.facts(described, short, answers...), headed(rows)...), m.Findings), longest
}
