package console

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// fact is one value of a message or a location, for reading.
type fact struct {
	Path, Group, Label, Value string
	// Heading is the group where it differs from that of the fact before.
	Heading string
	// Asked is the requested value, where another was confirmed.
	Asked    string
	Findings []ahb.Finding
}

func customerOf(data ahb.Data) string {
	return fields.NameIn(fields.Object(data, fields.Kunde)).String()
}

// factsOf lists the data of a Vorgang. One without a message has the fields of its request.
func (c *visit) factsOf(v *store.Vorgang) []fact {
	p, ok := c.Processes.Named(v.Process)
	if !ok || p.HasMessage() {
		return c.factsOfMessage(v.Version, v.PID, v.Data)
	}
	// Values that were only stored name the process that would have sent them.
	if kind, ok := c.Processes.Named(fields.Text(v.Data, "process")); ok {
		return c.facts(c.RequestFields(kind), fields.Overlay(v.Data, ahb.Data{"process": c.phrase(kind.Title)}))
	}
	return c.facts(c.RequestFields(p), v.Data)
}

func (c *visit) factsOfMessage(version, pid string, data ahb.Data) []fact {
	var answers []ahb.AnswerCode
	if table, ok := ahb.Lookup(version, pid); ok {
		answers = table.AnswerCodes()
	}
	return c.facts(c.FieldsOf(version, pid), data, answers...)
}

// facts adds names to MP-IDs and units to numbers. An export needs them bare, as the language's own method gives them.
func (c *visit) facts(described []ahb.Field, data ahb.Data, answers ...ahb.AnswerCode) []fact {
	all := c.language.facts(described, data, answers...)
	for i, f := range all {
		values := strings.Split(f.Value, ", ")
		for j, id := range values {
			if name := c.nameOf(id); id != "" && name != id {
				values[j] = name + " (" + id + ")"
			}
		}
		all[i].Value = cmp.Or(c.withUnit(f.Path, data[f.Path]), strings.Join(values, ", "))
	}
	return all
}

// facts lists the values of data: single ones first, each in the order of the fields, then what the
// fields do not describe. It leaves out the head of the message. answers has the codes of the lists that data may name.
func (l language) facts(described []ahb.Field, data ahb.Data, answers ...ahb.AnswerCode) []fact {
	all := l.factsIn(described, answers, data, "", "")
	slices.SortStableFunc(all, func(a, b fact) int { return min(len(a.Group), 1) - min(len(b.Group), 1) })
	return headed(all)
}

func headed(all []fact) []fact {
	for i := range all {
		if i == 0 || all[i].Group != all[i-1].Group {
			all[i].Heading = all[i].Group
		}
	}
	return all
}

func (l language) factsIn(described []ahb.Field, answers []ahb.AnswerCode, data ahb.Data, prefix, group string) (all []fact) {
	described = slices.Clone(described)
	for _, name := range slices.Sorted(maps.Keys(data)) {
		if !slices.ContainsFunc(described, func(f ahb.Field) bool { return f.Name == name }) {
			described = append(described, ahb.Field{Name: name})
		}
	}
	for _, f := range described {
		if data[f.Name] == nil || (f.Head && slices.Contains(envelopeFields, f.Name)) {
			continue
		}
		if code := fields.Text(data, f.Name); len(f.Codes) > 0 {
			if meaning := meaningIn(answers, fields.Text(data, fields.Codeliste), code); meaning != "" {
				f.Codes = []ahb.Code{{Code: code, Text: meaning}}
			}
		}
		objects := fields.Objects(data, f.Name)
		if objects == nil {
			all = append(all, fact{Path: prefix + f.Name, Group: group, Label: l.labelIn(data, f), Value: l.reading(f, data[f.Name])})
		}
		for i, object := range objects {
			path, name := prefix+f.Name, l.label(f)
			if _, isList := data[f.Name].([]any); isList {
				path += "[" + strconv.Itoa(i) + "]"
			}
			if len(objects) > 1 {
				name += " " + strconv.Itoa(i+1)
			}
			all = append(all, l.factsIn(f.Fields, answers, object, path+".", strings.TrimPrefix(group+" › "+name, " › "))...)
		}
	}
	return all
}

// envelopeFields are filled in for every message, and tell a clerk nothing.
var envelopeFields = []string{fields.Kategorie, "dokumentennummer", "nachrichtendatum", "absender", "empfaenger"}

// withUnit is a value with the unit that its message implies, or empty if there is none.
func (l language) withUnit(field string, value any) string {
	text := fmt.Sprint(value)
	switch field {
	case fields.Jahresverbrauchsprognose, fields.Vorjahresverbrauch:
		return l.voice().Number(text) + " kWh"
	case fields.Abrechnungsintervall, fields.Netznutzungsabrechnungsintervall:
		if count, err := strconv.Atoi(text); err == nil {
			return strconv.Itoa(count) + " " + l.say(texts.T("notice_form.months").WithInt("count", count))
		}
	}
	return ""
}

func (l language) reading(f ahb.Field, value any) string {
	switch v := value.(type) {
	case []any:
		texts := make([]string, len(v))
		for i, item := range v {
			texts[i] = l.reading(f, item)
		}
		return strings.Join(texts, ", ")
	case bool:
		return l.word("bool", v)
	case string:
		if i := slices.IndexFunc(f.Codes, func(c ahb.Code) bool { return c.Code == v && c.Text != "" }); i >= 0 {
			return l.coded(v, f.Codes[i].Text)
		}
		switch {
		case f.Kind == ahb.KindNumber:
			return l.decimal(v)
		case f.Name == fields.Kuendigungsfrist:
			return l.noticeInWords(v)
		case f.Name == fields.Kuendigungstermin, f.Name == fields.Netznutzungsabrechnungstermin:
			return typedTime(yearlyAsTyped(v), calendar.Gas)
		case fields.IsDate(f) && strings.EqualFold(v, vorgang.ASAP):
			return l.say(texts.T("form.as_soon_as_possible"))
		case asTime(f).Kind != ahb.KindText:
			return typedTime(v, calendar.Gas, calendar.Strom)
		}
	}
	return fmt.Sprint(value)
}

// typedTime writes an instant or a date as a clerk would: without the time where a day of one of
// these Sparten starts. Other text stays as it is.
func typedTime(text string, sparten ...calendar.Sparte) string {
	if t, err := time.Parse(time.DateOnly, text); err == nil {
		return t.Format(dayLayout)
	}
	t, err := time.Parse(time.RFC3339, text)
	switch {
	case err != nil:
		return text
	case slices.ContainsFunc(sparten, func(s calendar.Sparte) bool { return s != "" && t.Equal(s.DayOf(t)) }):
		return day(t)
	}
	// Seconds, and the hour that is repeated in autumn, need the exact form.
	if read, err := calendar.ParseInstant(cell(&t)); err == nil && read.Equal(t) {
		return cell(&t)
	}
	return text
}

var index = regexp.MustCompile(`\[\d*\]`)

// mark puts each finding beside the value that it is about.
func (l language) mark(facts []fact, findings []ahb.Finding) []fact {
	for _, f := range findings {
		if i := slices.IndexFunc(facts, func(fact fact) bool { return fact.Path == f.Field }); i >= 0 {
			facts[i].Findings = append(facts[i].Findings, f)
		} else {
			label := cmp.Or(l.fieldName(f.Field), f.Label, f.Tag)
			facts = slices.Insert(facts, 0, fact{Label: label, Value: "–", Findings: []ahb.Finding{f}})
		}
	}
	return facts
}

// change is a value that differs between two attempts.
type change struct{ Label, Before, After string }

func (l language) changes(described []ahb.Field, before, after ahb.Data) (all []change) {
	old := l.facts(described, before)
	name := func(f fact) string { return strings.TrimPrefix(f.Group+" › "+f.Label, " › ") }
	for _, f := range l.facts(described, after) {
		c := change{Label: name(f), After: f.Value}
		if i := slices.IndexFunc(old, func(o fact) bool { return o.Path == f.Path }); i >= 0 {
			c.Before = old[i].Value
			old = slices.Delete(old, i, i+1)
		}
		if c.Before != c.After {
			all = append(all, c)
		}
	}
	for _, f := range old {
		all = append(all, change{Label: name(f), Before: f.Value})
	}
	return all
}
