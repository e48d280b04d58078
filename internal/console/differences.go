package console

import (
	"iter"
	"net/http"
	"strconv"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func differenceRoutes() []route {
	return []route{
		{"GET /vorgaenge/{id}/differences", config.Read, func(c *visit) error { return c.differences(page{}) }},
		{"POST /vorgaenge/{id}/differences", config.Write, (*visit).correctList},
	}
}

func (c *visit) differences(p page) error {
	const rows = 4 * pageSize
	v, err := c.vorgang()
	if err != nil {
		return err
	}
	body := struct {
		*store.Vorgang
		List        lists.ListView
		Differences []lists.DifferenceView
		Next        string
		// Open says that a correction can be sent.
		Open bool
	}{Vorgang: v}
	if body.List, err = lists.New(c.Service).List(c.ctx, c.actor(), v.ID); err != nil {
		return err
	}
	p.Title, p.Section = c.say(texts.T("differences.title")), "lists"
	if p.Body = &body; body.List.Comparison == nil {
		return c.show("differences", p)
	}
	all, err := lists.New(c.Service).Differences(c.ctx, c.actor(), v.ID, c.from())
	if err != nil {
		return err
	}
	if c.wantsCSV() {
		out := c.startCSV(texts.T("differences.title"))
		return out.end(lists.WriteDifferences(out.Writer, c.withFieldNames(all)))
	}
	described := c.FieldsOf(v.Version, v.PID)
	for d, err := range all {
		if err != nil {
			return err
		}
		if len(body.Differences) == rows {
			body.Next = strconv.Itoa(d.Position)
			break
		}
		for i, f := range d.Fields {
			field := fieldAt(described, f.Field)
			d.Fields[i] = lists.FieldChange{
				Field: c.fieldName(f.Field), Listed: c.reading(field, f.Listed), Expected: c.reading(field, f.Expected),
			}
		}
		body.Differences, body.Open = append(body.Differences, d), body.Open || (d.CorrectionID == nil && d.Draft != nil)
	}
	return c.show("differences", p)
}

// withFieldNames gives the fields of an export their titles, and leaves their values as the list has them.
func (l language) withFieldNames(all iter.Seq2[lists.DifferenceView, error]) iter.Seq2[lists.DifferenceView, error] {
	return func(yield func(lists.DifferenceView, error) bool) {
		all(func(d lists.DifferenceView, err error) bool {
			for i, f := range d.Fields {
				d.Fields[i].Field = l.fieldName(f.Field)
			}
			return yield(d, err)
		})
	}
}

func (c *visit) correctList() error {
	id, err := c.id()
	if err != nil {
		return err
	}
	var v *store.Vorgang
	switch step, ticked := c.value("step"), c.r.PostForm["location"]; {
	case step == "compare":
		if _, err = lists.New(c.Service).CompareList(c.ctx, c.actor(), id, nil); err == nil {
			return c.redirect("/vorgaenge/" + id.String() + "/differences")
		}
	case step == "stand":
		v, err = c.Answer(c.ctx, c.actor(), id, vorgang.Reply{Decision: process.Confirm})
	case step == "all":
		v, err = lists.New(c.Service).CorrectList(c.ctx, c.actor(), id, lists.ListCorrection{})
	case len(ticked) == 0:
		return c.differences(page{
			Notice: texts.T("differences.none_ticked"), status: http.StatusUnprocessableEntity,
		})
	default:
		v, err = lists.New(c.Service).CorrectList(c.ctx, c.actor(), id, lists.ListCorrection{Locations: ticked})
	}
	return c.done(v, err)
}
