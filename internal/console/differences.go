package console

import (
	"iter"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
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
		{"GET /vorgaenge/{id}/rows", config.Read, (*visit).listRows},
	}
}

type differencesPage struct {
	*store.Vorgang
	List        lists.ListView
	Differences []lists.DifferenceView
	Next        string
	// Left holds those of all pages that have had no correction, and Open says that one can be sent.
	Left *store.OpenDifferences
	Open bool
}

func (c *visit) differences(p page) error {
	const rows = 4 * pageSize
	v, err := c.vorgang()
	if err != nil {
		return err
	}
	body := differencesPage{Vorgang: v}
	if body.List, err = lists.New(c.Service).List(c.ctx, c.actor(), v.ID); err != nil {
		return err
	}
	p.Title, p.Section = c.say(texts.T("differences.title")), "lists"
	if p.Body = &body; body.List.Comparison == nil {
		return c.show("differences", p)
	}
	from := c.from()
	if c.wantsCSV() {
		from = 0
	}
	all, err := lists.New(c.Service).Differences(c.ctx, c.actor(), v.ID, from)
	if err != nil {
		return err
	}
	described := c.rowFields(v)
	if c.wantsCSV() {
		return c.exportDifferences(described, all)
	}
	if body.Left, err = c.Store.OpenDifferences(c.ctx, v.ID); err != nil {
		return err
	}
	for d, err := range all {
		if err != nil {
			return err
		}
		if len(body.Differences) == rows {
			body.Next = strconv.Itoa(d.Position)
			break
		}
		body.Differences = append(body.Differences, c.readable(described, d))
		body.Open = d.Draft != nil && len(body.Left.Plain)+len(body.Left.Apart) > 0
	}
	return c.show("differences", p)
}

// readable gives the fields of a difference their titles, and their values the form in which a clerk reads them.
func (l language) readable(described []ahb.Field, d lists.DifferenceView) lists.DifferenceView {
	for i, f := range d.Fields {
		field := fieldAt(described, f.Field)
		d.Fields[i] = lists.FieldChange{
			Field: l.fieldName(f.Field), Listed: l.cellOf(field, f.Listed), Expected: l.cellOf(field, f.Expected),
		}
	}
	return d
}

// exportDifferences writes a line for each field that differs, and for each row that only one side has.
func (c *visit) exportDifferences(described []ahb.Field, all iter.Seq2[lists.DifferenceView, error]) error {
	out := c.startCSV(texts.T("differences.title"), texts.T("label.location"), texts.T("differences.kind"), texts.T("differences.field"),
		texts.T("differences.listed"), texts.T("differences.ours"), texts.T("differences.note"))
	for d, err := range all {
		if err != nil || out.err != nil {
			return out.end(err)
		}
		if d = c.readable(described, d); len(d.Fields) == 0 {
			d.Fields = []lists.FieldChange{{}}
		}
		for _, f := range d.Fields {
			out.row(d.Location, c.word("difference", d.Kind), f.Field, f.Listed, f.Expected, c.noteOn(d))
		}
	}
	return out.end(nil)
}

func (l language) noteOn(d lists.DifferenceView) string {
	var notes []string
	if d = d.Translated(l.voice()); d.CorrectionID != nil {
		notes = append(notes, l.say(texts.T("differences.correction_sent")))
	}
	if d.Refusal != nil {
		notes = append(notes, "APERAK "+*d.Refusal)
	}
	if d.Doubt != "" {
		notes = append(notes, l.say(texts.T("differences.doubt"))+" "+d.Doubt)
	}
	return strings.Join(notes, "; ")
}

// tickedLocations lists those that are ticked. The tick for all also stands for those that the page did not show.
func (c *visit) tickedLocations(list uuid.UUID) ([]string, error) {
	ticked := c.r.PostForm["location"]
	if !c.r.PostForm.Has("all") {
		return ticked, nil
	}
	left, err := c.Store.OpenDifferences(c.ctx, list)
	if err != nil {
		return nil, err
	}
	shown := c.r.PostForm["shown"]
	return append(slices.DeleteFunc(left.Plain, func(location string) bool { return slices.Contains(shown, location) }), ticked...), nil
}

func (c *visit) correctList() error {
	v, err := c.vorgang()
	if err != nil {
		return err
	}
	ticked, err := c.tickedLocations(v.ID)
	if err != nil {
		return err
	}
	switch id, step := v.ID, c.value("step"); {
	case step == "compare":
		if _, err = lists.New(c.Service).CompareList(c.ctx, c.actor(), id, nil); err == nil {
			return c.redirect("/vorgaenge/" + id.String() + "/differences")
		}
	case step == "stand":
		v, err = c.Answer(c.ctx, c.actor(), id, vorgang.Reply{Decision: process.Confirm})
	case step == "all":
		v, err = lists.New(c.Service).CorrectList(c.ctx, c.actor(), id, lists.ListCorrection{})
	case len(ticked) == 0:
		return c.differences(page{Notice: texts.T("differences.none_ticked"), status: http.StatusUnprocessableEntity})
	default:
		v, err = lists.New(c.Service).CorrectList(c.ctx, c.actor(), id, lists.ListCorrection{Locations: ticked})
	}
	return c.done(v, err)
}
