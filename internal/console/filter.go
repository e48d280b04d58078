package console

import (
	"net/http"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// filters reads the parameters of a list, and collects what is wrong with them. A list with a wrong filter shows and exports no row.
type filters struct {
	*visit
	problems vorgang.InvalidError
	// attentions are the choices of the template "sieve".
	attentions []filterOption
}

type filterOption struct{ Value, Text string }

func (c *visit) filters() *filters { return &filters{visit: c} }

func (f *filters) wrong() bool { return len(f.problems.Errors) > 0 }

// chosen is a parameter that must be one of a list, or empty.
func chosen[T ~string](f *filters, name string, allowed ...T) T {
	value := T(f.value(name))
	if value != "" && !slices.Contains(allowed, value) {
		f.problems.Add(name, texts.T("filter.not_offered"))
	}
	return value
}

// dayOr reads the start of a day, or an instant.
func (f *filters) dayOr(name string, sparte calendar.Sparte, otherwise time.Time) time.Time {
	text := withCentury(f.value(name))
	if text == "" {
		return otherwise
	}
	t, err := sparte.ParseDay(text)
	if err != nil {
		t, err = calendar.ParseInstant(text)
	}
	if err != nil {
		f.problems.Add(name, texts.T("form.wrong_time"))
		return otherwise
	}
	return t
}

// sieve reads what the template "sieve" asks. wordKind is that of the attentions in the catalogue.
func (f *filters) sieve(wordKind string, kinds []store.Attention) store.Sieve {
	f.attentions = []filterOption{{string(store.AnyAttention), f.say(texts.T("filter.any_attention"))}}
	for _, kind := range kinds {
		f.attentions = append(f.attentions, filterOption{string(kind), f.word(wordKind, kind)})
	}
	// The first fault of a field counts, and these are said for a clerk.
	f.dayOr("createdFrom", calendar.Strom, time.Time{})
	f.dayOr("createdTo", calendar.Strom, time.Time{})
	chosen(f, "attention", vorgang.WithAny(kinds)...)
	return vorgang.ReadSieve(&f.problems, f.value, kinds)
}

// on gives a page its filters.
func (f *filters) on(p page) page {
	if p.filters = f; f.wrong() {
		p.status = http.StatusUnprocessableEntity
	}
	return p
}

// filterField is what the templates "filter_text", "filter_marks" and "filter_fault" get.
type filterField struct {
	Name, Value string
	Fault       say.Text
}

// Filter is a parameter as it was typed, with what is wrong with it.
func (p page) Filter(name string) filterField {
	field := filterField{Name: name, Value: p.Form.Get(name)}
	if p.filters == nil {
		return field
	}
	for _, e := range p.filters.problems.Errors {
		if e.Field == name {
			field.Fault = e.Said()
		}
	}
	return field
}

// Keep lists those of these parameters that are set, for a form that does not ask for them.
func (p page) Keep(names ...string) (kept []filterField) {
	for _, name := range names {
		if field := p.Filter(name); field.Value != "" {
			kept = append(kept, field)
		}
	}
	return kept
}

// Or fills in a field that was left empty.
func (f filterField) Or(value string) filterField {
	if f.Value == "" {
		f.Value = value
	}
	return f
}

// WrongFilter reports that a list is empty because its filter cannot be read.
func (p page) WrongFilter() bool { return p.filters != nil && p.filters.wrong() }

// Attentions are those by which the page filters.
func (p page) Attentions() []filterOption { return p.filters.attentions }
