package console

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// form turns the fields of a rule book into controls, and what was typed back into data. A control
// is named as the API names its field in an error: data.bilanzkreise[0].id.
type form struct {
	language
	fields []ahb.Field
	sparte calendar.Sparte
	errors []vorgang.FieldError
	// pointed are the fields that a rejection is about, without "data." and indexes, and note says why.
	pointed []string
	note    string
	// prefix begins the names of its controls, where it is part of a larger form, and codes are those that it follows.
	prefix string
	codes  []string
	// asap is the date that may be left to the service, and own are the fields whose rule is shown as help.
	asap string
	own  []ahb.Field
	// invoice says that it is the form of one.
	invoice bool
}

// newForm leaves out what every message gets by itself, and the named fields.
func newForm(l language, sparte calendar.Sparte, all []ahb.Field, without ...string) *form {
	all = slices.DeleteFunc(slices.Clone(all), func(f ahb.Field) bool { return (f.Head && f.Derived) || slices.Contains(without, f.Name) })
	if i := slices.IndexFunc(all, named(fields.Kuendigungsfrist)); i >= 0 {
		all[i] = l.noticeInParts(all[i])
	}
	return &form{language: l, sparte: sparte, fields: all}
}

// sparteOf says when the day of a date begins.
func (f *form) sparteOf(field ahb.Field) calendar.Sparte {
	if f.invoice && slices.Contains(documentDates, field.Name) {
		return calendar.Strom
	}
	return f.sparte
}

func named(name string) func(ahb.Field) bool { return func(f ahb.Field) bool { return f.Name == name } }

func (f *form) hasError(field ahb.Field) bool {
	return slices.ContainsFunc(f.errors, func(e vorgang.FieldError) bool { return within(e.Field, vorgang.DataField(field.Name)) })
}

// refuses takes the errors of wrong input, and reports whether err is that.
func (f *form) refuses(err error) bool {
	invalid, ok := errors.AsType[*vorgang.InvalidError](err)
	if ok {
		f.errors = append(f.errors, invalid.Errors...)
	}
	return ok
}

// control is an input, or a group of them.
type control struct {
	Name, Label, Value, Hint, Help, Note, Placeholder string
	Options                                           []ahb.Code
	Lines, Focus, Optional                            bool
	Errors                                            []say.Text
	Controls                                          []*control
	// Spare is the empty entry by which a list grows.
	Spare bool
	// Rest has the controls of its group that are folded away for as long as it is Spare.
	Rest bool
	// Suggestions are offered for an input that takes any text.
	Suggestions []ahb.Code
	// MayBeASAP gives a date a box for the earliest day, and ASAP ticks it.
	MayBeASAP, ASAP bool
	// noDate says that it should hold a date, and what it holds is none.
	noDate bool
}

// layout is a form as its template shows it.
type layout struct {
	Main, More []*control
	Errors     []formError
	// Positions says that it has those of an invoice.
	Positions bool
}

// formError is a fault, with the name of its control if it has one.
type formError struct {
	Name string
	fault
}

// layout shows data after some controls of the page's own. The fields that are not prominent are
// folded away, unless they have an error.
func (f *form) layout(data ahb.Data, prominent func(ahb.Field) bool, own ...*control) layout {
	l := layout{Main: own, Positions: f.invoice && slices.ContainsFunc(f.fields, named(fields.Rechnungspositionen))}
	var groups []*control
	for _, field := range f.fields {
		controls := f.controls(field, data, f.prefix+"data.")
		name := "data." + field.Name
		pointed := slices.ContainsFunc(f.pointed, func(path string) bool { return within("data."+path, name) })
		switch {
		case !f.hasError(field) && !pointed && !prominent(field):
			l.More = append(l.More, controls...)
		case field.Kind == ahb.KindObject && f.prefix == "":
			groups = append(groups, controls...)
		default:
			l.Main = append(l.Main, controls...)
		}
	}
	l.Main = append(l.Main, groups...)
	slices.SortStableFunc(l.More, func(a, b *control) int { return min(len(a.Controls), 1) - min(len(b.Controls), 1) })
	for _, e := range f.errors {
		entry := formError{fault: f.fault(e.Field, e.Said())}
		if c := closest(l.Main, f.prefix+e.Field); c != nil {
			if entry.Name = c.Name; slices.Contains(own, c) || (f.prefix != "" && slices.Contains(l.Main, c)) {
				entry.Field = c.Label
			}
			if slices.Contains(onlyEmpty, e.Code) {
				entry.Text = texts.T("form.fill_in")
			} else if c.noDate {
				entry.Text = texts.T("form.wrong_time")
			}
			c.Errors, c.Spare = append(c.Errors, entry.Text), false
		}
		l.Errors = append(l.Errors, entry)
	}
	if len(l.Errors) == 0 {
		focusNoted(l.Main)
	}
	return l
}

func within(path, parent string) bool {
	rest, ok := strings.CutPrefix(path, parent)
	return ok && (rest == "" || rest[0] == '.' || rest[0] == '[')
}

// closest is the innermost control that a field lies in, or the first entry of a list that is named as a whole.
func closest(controls []*control, field string) *control {
	for _, c := range controls {
		if within(field, c.Name) || c.Name == field+"[0]" {
			if inner := closest(c.Controls, field); inner != nil {
				c.Spare = false
				return inner
			}
			return c
		}
	}
	return nil
}

func focusNoted(controls []*control) bool {
	return slices.ContainsFunc(controls, func(c *control) bool {
		c.Focus = c.Note != "" && !c.Spare
		return c.Focus || (!c.Spare && focusNoted(c.Controls))
	})
}

func (f *form) controls(field ahb.Field, data ahb.Data, prefix string) (all []*control) {
	name := prefix + field.Name
	if field.Kind != ahb.KindObject {
		return []*control{f.input(field, name, data[field.Name])}
	}
	entries := append(fields.Objects(data, field.Name), nil)
	if !field.List {
		entries = entries[:1]
	}
	positions := f.invoice && field.Name == fields.Rechnungspositionen
	if positions {
		entries = append(entries, make([]ahb.Data, sparePositions-1)...)
	}
	for i, entry := range entries {
		group := &control{Name: name, Label: f.label(field)}
		if field.List {
			group.Name, group.Spare = fmt.Sprintf("%s[%d]", name, i), entry == nil && i > 0
		}
		if i > 0 {
			group.Label += " " + strconv.Itoa(i+1)
		}
		for _, inner := range field.Fields {
			group.Controls = append(group.Controls, f.controls(inner, entry, group.Name+".")...)
		}
		if positions {
			f.foldPosition(group, entry)
		}
		all = append(all, group)
	}
	return all
}

func (f *form) input(field ahb.Field, name string, value any) *control {
	field = asTime(field)
	c := &control{Name: name, Label: f.labelWith(field, f.codes), Value: f.typed(field, value), Lines: field.List}
	if f.invoice && field.Name == fields.Dokumentennummer {
		c.Label = f.say(texts.T("invoice_list.number"))
	}
	if slices.ContainsFunc(f.own, named(field.Name)) {
		c.Help = f.say(field.Said())
	} else {
		c.Hint = f.say(field.Said())
	}
	if c.MayBeASAP = f.asap != "" && name == vorgang.DataField(f.asap); c.MayBeASAP && strings.EqualFold(c.Value, vorgang.ASAP) {
		c.ASAP, c.Value = true, ""
	}
	if slices.Contains(f.pointed, index.ReplaceAllString(strings.TrimPrefix(name, "data."), "")) && !strings.Contains(name, "[1]") {
		c.Note = f.note
	}
	switch {
	case field.List:
		c.Placeholder = f.say(texts.T("form.value_a_line"))
		for _, code := range field.Codes {
			c.Hint += " · " + code.Code + " " + f.phrase(code.Text)
		}
	case field.Kind == ahb.KindBool:
		c.Options = []ahb.Code{{Code: "true", Text: f.word("bool", true)}, {Code: "false", Text: f.word("bool", false)}}
	case field.Kind == ahb.KindInstant, field.Kind == ahb.KindDate:
		_, readable := typedInstant(c.Value)
		c.Placeholder, c.noDate = f.say(texts.T("form.day_pattern")), c.Value != "" && !readable
	case field.Name == fields.Kuendigungstermin:
		c.Placeholder, c.Help = f.say(texts.T("form.day_pattern")), f.say(texts.T("notice_form.date_help"))
	case field.Kind == ahb.KindMonth:
		c.Placeholder = f.say(texts.T("form.month_pattern"))
	case len(field.Codes) > 0:
		for _, code := range field.Codes {
			c.Options = append(c.Options, ahb.Code{Code: code.Code, Text: f.coded(code.Code, code.Text)})
		}
		if c.Value != "" && !slices.ContainsFunc(c.Options, func(o ahb.Code) bool { return o.Code == c.Value }) {
			c.Options = append(c.Options, ahb.Code{Code: c.Value, Text: c.Value})
		}
	}
	return c
}

// typed is a value as it stands in a control.
func (f *form) typed(field ahb.Field, value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case []any:
		lines := make([]string, len(v))
		for i, item := range v {
			lines[i] = f.typed(field, item)
		}
		return strings.Join(lines, "\n")
	case string:
		if field.Name == fields.Kuendigungstermin {
			return yearlyAsTyped(v)
		}
		if field.Kind == ahb.KindInstant || field.Kind == ahb.KindDate {
			return typedTime(v, f.sparteOf(field))
		}
	}
	return fmt.Sprint(value)
}
