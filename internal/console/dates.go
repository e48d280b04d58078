package console

import (
	"cmp"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// datesOf lists the dates of a request as they hold now: one that was confirmed, beside the other that was asked for.
func (c *visit) datesOf(v *store.Vorgang) (all []fact) {
	described := c.FieldsOf(v.Version, v.PID)
	if p, ok := c.Processes.Named(v.Process); ok && !p.HasMessage() {
		described = c.RequestFields(p)
	}
	var confirmed ahb.Data
	if vorgang.TakesEffect(v) && v.EndedBy == process.ByAnswer && v.Answer != nil {
		confirmed = v.Answer.Data
	}
	for _, f := range described {
		asked, granted := fields.Text(v.Data, f.Name), fields.Text(confirmed, f.Name)
		if !fields.IsDate(f) || asked == "" {
			continue
		}
		date := fact{Path: f.Name, Label: c.label(f), Value: c.reading(f, asked)}
		if process.IsEndDate(f.Name) {
			granted = cmp.Or(fields.Text(confirmed, fields.NaechstmoeglichesEnde), fields.Text(confirmed, fields.Vertragsende))
		}
		if value := c.reading(f, granted); granted != "" && value != date.Value {
			date.Value, date.Asked = value, date.Value
		}
		all = append(all, date)
	}
	return all
}

// withDates puts those in the place of the requested ones.
func withDates(facts, dates []fact) []fact {
	for i, f := range facts {
		if j := slices.IndexFunc(dates, func(date fact) bool { return date.Path == f.Path }); j >= 0 {
			facts[i].Value, facts[i].Asked = dates[j].Value, dates[j].Asked
		}
	}
	return facts
}

// termsOf is what an answer says beside its codes: the dates that a confirmation moves, or the dates and periods that a rejection names.
func (c *visit) termsOf(v *store.Vorgang) []fact {
	if v.Answer == nil || v.Status != process.Rejected {
		return slices.DeleteFunc(c.datesOf(v), func(date fact) bool { return date.Asked == "" })
	}
	described := c.FieldsOf("", v.Answer.PID)
	return slices.DeleteFunc(c.facts(described, v.Answer.Data), func(term fact) bool {
		f := fieldAt(described, term.Path)
		isTerm := fields.IsDate(f) || f.Name == fields.Kuendigungsfrist || f.Name == fields.Kuendigungstermin
		return !isTerm || term.Group != "" || fields.Text(v.Data, f.Name) == fields.Text(v.Answer.Data, f.Name)
	})
}
