package console

import (
	"errors"
	"fmt"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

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
}

// newForm leaves out what every message gets by itself, and the named fields.
func newForm(l language, sparte calendar.Sparte, all []ahb.Field, without ...string) *form {
	return &form{language: l, sparte: sparte, fields: slices.DeleteFunc(slices.Clone(all), func(f ahb.Field) bool {
		return (f.Head && f.Derived) || slices.Contains(without, f.Name)
	})}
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
	Name, Label, Value, Hint, Note, Placeholder string
	Options                                     []ahb.Code
	Lines, Focus                                bool
	Errors                                      []say.Text
	Controls                                    []*control
	// Spare is the empty entry by which a list grows.
	Spare bool
}

// layout is a form as its template shows it.
type layout struct {
	Main, More []*control
	Errors     []formError
}

// formError is a fault, with the name of its control if it has one.
type formError struct {
	Name string
	fault
}

// layout shows data after some controls of the page's own. The fields that are not prominent are
// folded away, unless they have an error.
func (f *form) layout(data ahb.Data, prominent func(ahb.Field) bool, own ...*control) layout {
	l := layout{Main: own}
	var groups []*control
	for _, field := range f.fields {
		controls := f.controls(field, data, "data.")
		name := "data." + field.Name
		wrong := slices.ContainsFunc(f.errors, func(e vorgang.FieldError) bool { return within(e.Field, name) })
		pointed := slices.ContainsFunc(f.pointed, func(path string) bool { return within("data."+path, name) })
		switch {
		case !wrong && !pointed && !prominent(field):
			l.More = append(l.More, controls...)
		case field.Kind == ahb.KindObject:
			groups = append(groups, controls...)
		default:
			l.Main = append(l.Main, controls...)
		}
	}
	l.Main = append(l.Main, groups...)
	slices.SortStableFunc(l.More, func(a, b *control) int { return min(len(a.Controls), 1) - min(len(b.Controls), 1) })
	for _, e := range f.errors {
		entry := formError{fault: f.fault(e.Field, e.Said())}
		if c := closest(l.Main, e.Field); c != nil {
			if entry.Name = c.Name; slices.Contains(own, c) {
				entry.Field = c.Label
			}
			if slices.Contains(onlyEmpty, e.Code) {
				entry.Text = texts.T("form.fill_in")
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
		all = append(all, group)
	}
	return all
}

func (f *form) input(field ahb.Field, name string, value any) *control {
	c := &control{Name: name, Label: f.label(field), Value: f.typed(field, value), Lines: field.List, Hint: f.say(ruleOf(field))}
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
		c.Placeholder = f.say(texts.T("form.day_pattern"))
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
		if field.Kind == ahb.KindInstant || field.Kind == ahb.KindDate {
			return typedTime(v, f.sparte)
		}
	}
	return fmt.Sprint(value)
}

// read gathers what was typed. Whether it is right is for the service to say.
func (f *form) read(values url.Values) ahb.Data { return f.readObject(f.fields, values, "data.") }

func (f *form) readObject(described []ahb.Field, values url.Values, prefix string) ahb.Data {
	data := ahb.Data{}
	for _, field := range described {
		var items []any
		switch name := prefix + field.Name; {
		case field.Kind == ahb.KindObject && field.List:
			for i := 0; hasControls(field.Fields, values, fmt.Sprintf("%s[%d].", name, i)); i++ {
				if entry := f.readObject(field.Fields, values, fmt.Sprintf("%s[%d].", name, i)); len(entry) > 0 {
					items = append(items, entry)
				}
			}
		case field.Kind == ahb.KindObject:
			if object := f.readObject(field.Fields, values, name+"."); len(object) > 0 {
				items = []any{object}
			}
		case field.List:
			for line := range strings.Lines(values.Get(name)) {
				items = f.appendValue(items, field, line)
			}
		default:
			items = f.appendValue(nil, field, values.Get(name))
		}
		if len(items) > 0 && field.List {
			data[field.Name] = items
		} else if len(items) > 0 {
			data[field.Name] = items[0]
		}
	}
	return data
}

func hasControls(described []ahb.Field, values url.Values, prefix string) bool {
	return slices.ContainsFunc(described, func(f ahb.Field) bool {
		name := prefix + f.Name
		return values.Has(name) || hasControls(f.Fields, values, name+".") || hasControls(f.Fields, values, name+"[0].")
	})
}

func (f *form) appendValue(items []any, field ahb.Field, text string) []any {
	switch text = strings.TrimSpace(text); {
	case text == "":
		return items
	case field.Kind == ahb.KindBool && (text == "true" || text == "false"):
		return append(items, text == "true")
	case field.Kind == ahb.KindInstant && strings.Contains(text, " "):
		if t, err := calendar.ParseInstant(text); err == nil {
			text = fields.Instant(t)
		}
	case field.Kind == ahb.KindInstant && f.sparte != "":
		// A table that serves both Sparten cannot tell when the day starts.
		if t, err := f.sparte.ParseDay(text); err == nil {
			text = fields.Instant(t)
		}
	}
	return append(items, text)
}

// patch is what the clerk has changed in a form that showed data, as a JSON merge patch. What was
// left alone stays out of it, and so is derived anew.
func (f *form) patch(data, typed ahb.Data) ahb.Data {
	shown := url.Values{}
	var collect func([]*control)
	collect = func(controls []*control) {
		for _, c := range controls {
			shown.Set(c.Name, c.Value)
			collect(c.Controls)
		}
	}
	for _, field := range f.fields {
		collect(f.controls(field, data, "data."))
	}
	return mergePatch(f.read(shown), typed)
}

func mergePatch(before, after ahb.Data) ahb.Data {
	patch := ahb.Data{}
	for name := range before {
		if after[name] == nil {
			patch[name] = nil
		}
	}
	for name, value := range after {
		old, wasObject := before[name].(ahb.Data)
		switch object, isObject := value.(ahb.Data); {
		case reflect.DeepEqual(before[name], value):
		case wasObject && isObject:
			patch[name] = mergePatch(old, object)
		default:
			patch[name] = value
		}
	}
	return patch
}

// instant reads a control that holds a time, or a date for its start. An empty one gives nil.
func (f *form) instant(c *control) *time.Time {
	if c.Placeholder = f.say(texts.T("form.day_pattern")); c.Value == "" {
		return nil
	}
	t, err := calendar.Strom.ParseDay(c.Value)
	if err != nil {
		t, err = calendar.ParseInstant(c.Value)
	}
	if err != nil {
		f.errors = append(f.errors, vorgang.NewFieldError(c.Name, texts.T("form.wrong_time")))
		return nil
	}
	return &t
}
