package console

import (
	"fmt"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// read gathers what was typed. Whether it is right is for the service to say.
func (f *form) read(values url.Values) ahb.Data {
	data := f.readObject(f.fields, values, f.prefix+"data.")
	if f.asap != "" && values.Has("asap") {
		data[f.asap] = vorgang.ASAP
	}
	return data
}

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
	field, text = asTime(field), strings.TrimSpace(text)
	if field.Kind == ahb.KindInstant || field.Kind == ahb.KindDate || field.Name == fields.Kuendigungstermin {
		text = withCentury(text)
	}
	switch {
	case text == "":
		return items
	case field.Kind == ahb.KindBool && (text == "true" || text == "false"):
		return append(items, text == "true")
	case field.Name == fields.Kuendigungstermin:
		text = yearlyAsSent(text)
	case field.Kind == ahb.KindInstant && strings.Contains(text, " "):
		if t, err := calendar.ParseInstant(text); err == nil {
			text = fields.Instant(t)
		}
	case field.Kind == ahb.KindInstant && f.sparte != "":
		// A table that serves both Sparten cannot tell when the day starts.
		if t, err := f.sparteOf(field).ParseDay(text); err == nil {
			text = fields.Instant(t)
		}
	}
	return append(items, text)
}

// dayOrInstant names the fields that a table may let hold either, and then describes as text.
var dayOrInstant = []string{fields.Startdatum, fields.Enddatum, fields.Feststellungsdatum, fields.VoraussichtlichesEnde}

// asTime has such a field typed and shown like an instant.
func asTime(field ahb.Field) ahb.Field {
	if field.Kind == ahb.KindText && slices.Contains(dayOrInstant, field.Name) {
		field.Kind = ahb.KindInstant
	}
	return field
}

// patch is what the clerk has changed in a form that showed data, as a JSON merge patch. What was
// left alone stays out of it, and so is derived anew.
func (f *form) patch(data, typed ahb.Data) ahb.Data {
	shown := url.Values{}
	var collect func([]*control)
	collect = func(controls []*control) {
		for _, c := range controls {
			if shown.Set(c.Name, c.Value); c.ASAP {
				shown.Set("asap", "on")
			}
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
	t, ok := typedInstant(c.Value)
	if !ok {
		f.errors = append(f.errors, vorgang.NewFieldError(c.Name, texts.T("form.wrong_time")))
		return nil
	}
	return &t
}

var shortYear = regexp.MustCompile(`^(\d\d?\.\d\d?\.)(\d\d(?: |$))`)

// withCentury makes 30.6.2026 of 30.6.26, with or without a time of day.
func withCentury(text string) string { return shortYear.ReplaceAllString(text, "${1}20${2}") }

func typedInstant(text string) (time.Time, bool) {
	text = withCentury(text)
	t, err := calendar.Strom.ParseDay(text)
	if err != nil {
		t, err = calendar.ParseInstant(text)
	}
	return t, err == nil
}
