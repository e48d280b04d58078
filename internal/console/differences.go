package console

import (
	"cmp"
	"net/http"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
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
	p.Title, p.Section = c.say("Abweichungen", "Differences"), "lists"
	if p.Body = &body; body.List.Comparison == nil {
		return c.show("differences", p)
	}
	all, err := lists.New(c.Service).Differences(c.ctx, c.actor(), v.ID, c.from())
	if err != nil {
		return err
	}
	if c.wantsCSV() {
		out := c.startCSV("differences")
		return out.end(lists.WriteDifferences(out.Writer, all))
	}
	labels := map[string]string{}
	var name func([]ahb.Field)
	name = func(described []ahb.Field) {
		for _, f := range described {
			labels[index.ReplaceAllString(f.Path, "")] = c.label(f)
			name(f.Fields)
		}
	}
	name(c.FieldsOf(v.Version, v.PID))
	for d, err := range all {
		if err != nil {
			return err
		}
		if len(body.Differences) == rows {
			body.Next = strconv.Itoa(d.Position)
			break
		}
		for i, f := range d.Fields {
			d.Fields[i] = lists.FieldChange{
				Field:  cmp.Or(labels[index.ReplaceAllString(f.Field, "")], f.Field),
				Listed: typedTime(f.Listed, calendar.Gas, calendar.Strom), Expected: typedTime(f.Expected, calendar.Gas, calendar.Strom),
			}
		}
		body.Differences, body.Open = append(body.Differences, d), body.Open || (d.CorrectionID == nil && d.Draft != nil)
	}
	return c.show("differences", p)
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
			Notice: c.say("Es ist keine Abweichung angehakt.", "No difference is ticked."), status: http.StatusUnprocessableEntity,
		})
	default:
		v, err = lists.New(c.Service).CorrectList(c.ctx, c.actor(), id, lists.ListCorrection{Locations: ticked})
	}
	return c.done(v, err)
}
