package mapping

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/say"
)

// Purpose says whose data is being cleaned.
type Purpose uint8

const (
	// Typed is a user's input: text is trimmed, check digits are tested, and only the table's fields are known.
	Typed Purpose = iota
	// Building keeps text as it is but for names and addresses, knows all fields of the book, and leaves out what is faulty.
	Building
	// Projecting leaves out, without a fault, the fields that the table lacks.
	Projecting
)

// maxFaults bounds the faults of one input.
const maxFaults = 1000

// Cleaned is data in its one canonical form: strings, bools, Maps and []any, with nothing empty.
type Cleaned struct {
	Data    Map
	Faults  []check.Fault
	Dropped []string
}

type cleaner struct {
	Cleaned
	m        *Mapper
	purpose  Purpose
	receiver string
}

// Clean brings data into its canonical form. The receiver, if known, decides
// whose day a date means in a table for both Sparten.
func (m *Mapper) Clean(data Map, purpose Purpose, receiver string) Cleaned {
	c := &cleaner{m: m, purpose: purpose, receiver: receiver}
	c.Data = c.object(m.Top, data, "")
	return c.Cleaned
}

func (c *cleaner) note(warning bool, code, path string, text say.Text) {
	if len(c.Faults) < maxFaults || !warning && len(c.Faults) < 2*maxFaults {
		f := check.DataFault(path, text)
		f.Warning, f.Code = warning, code
		c.Faults = append(c.Faults, f)
	}
}

// refuse notes an error. Except for building, the value stays, so that a later check names the same fault.
func (c *cleaner) refuse(v any, code, path string, text say.Text) any {
	c.note(false, code, path, text)
	if _, isText := v.(string); c.purpose == Projecting && (!isText || code == "") {
		c.Dropped = append(c.Dropped, path) // It has the wrong type, and fits no segment.
		return nil
	}
	if c.purpose == Building {
		return nil
	}
	return v
}

func joinPath(path, name string) string {
	if path == "" {
		return name
	}
	return path + "." + name
}

func (c *cleaner) object(o *Object, data Map, path string) Map {
	out := Map{}
	for _, name := range slices.Sorted(maps.Keys(data)) {
		v, p, at := data[name], o.Prop(name), joinPath(path, name)
		switch {
		case v == nil:
		case c.purpose == Projecting && (p == nil || !p.InTable):
			c.Dropped = append(c.Dropped, at)
		case at == SurplusName && c.purpose == Building:
			out[name] = v
		case p == nil:
			c.note(false, "", at, c.m.unknownField(o, name))
		case !p.InTable && c.purpose == Typed:
			c.note(false, "", at, texts.T("data.not_in_table").With("pid", c.m.pid).With("useCase", c.m.useCase()))
		default:
			if v = c.field(p, v, at); v != nil {
				out[name] = v
			}
		}
	}
	if c.purpose == Building {
		c.requireName(data, out, path)
		c.writePostal(o, out, path)
	}
	return out
}

func (c *cleaner) field(p *Prop, v any, path string) any {
	items := asList(v)
	if !p.List {
		if len(items) == 0 {
			return nil
		}
		if len(items) > 1 {
			return c.refuse(v, "", path, texts.T("data.list_for_one_value"))
		}
		return c.one(p, items[0], path)
	}
	if p.Wrapper && len(items) > 1 {
		return c.refuse(v, "Z40", path, texts.T("data.one_entry_only").With("pid", c.m.pid).With("useCase", c.m.useCase()))
	}
	var out []any
	for i, item := range items {
		if item = c.one(p, item, path+"["+strconv.Itoa(i)+"]"); item != nil {
			out = append(out, item)
		}
	}
	if out == nil {
		return nil
	}
	return out
}

// asList returns the entries of any slice, or v as the only one.
func asList(v any) (items []any) {
	if items, ok := v.([]any); ok {
		return items
	}
	r := reflect.ValueOf(v)
	if r.Kind() != reflect.Slice {
		return []any{v}
	}
	for i := range r.Len() {
		items = append(items, r.Index(i).Interface())
	}
	return items
}

// asObject returns the fields of any map with string keys.
func asObject(v any) (Map, bool) {
	if object, ok := v.(Map); ok {
		return object, true
	}
	r := reflect.ValueOf(v)
	if r.Kind() != reflect.Map || r.Type().Key().Kind() != reflect.String {
		return nil, false
	}
	object := Map{}
	for key, item := range r.Seq2() {
		object[key.String()] = item.Interface()
	}
	return object, true
}

var exponent = regexp.MustCompile(`[eE][+-]?\d{1,2}$`)

// asText writes a string, number or time. A JSON number does not pass through a float.
func asText(v any) (string, bool) {
	switch v := v.(type) {
	case string:
		return v, true
	case json.Number:
		if exponent.MatchString(string(v)) {
			if r, ok := new(big.Rat).SetString(string(v)); ok {
				decimals, _ := r.FloatPrec()
				return r.FloatString(decimals), true
			}
		}
		return string(v), true
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64), true
	case time.Time:
		return v.UTC().Format(time.RFC3339), true
	}
	r := reflect.ValueOf(v)
	return fmt.Sprint(v), r.CanInt() || r.CanUint() || r.Kind() == reflect.String
}

func (c *cleaner) one(p *Prop, v any, path string) any {
	switch {
	case v == nil:
		return nil
	case p.Object != nil:
		object, ok := asObject(v)
		if !ok {
			return c.refuse(v, "", path, texts.T("data.not_an_object").WithList("fields", p.Object.names(3)))
		}
		return c.object(p.Object, object, path)
	case p.Element == nil || p.Field.Yes != "":
		return c.boolean(v, path)
	case c.m.IsNotice(p.Element):
		return c.notice(v, path)
	}
	text, ok := asText(v)
	if !ok {
		return c.refuse(v, "", path, texts.T("data.not_a_string"))
	}
	if strings.TrimSpace(text) == "" {
		return nil
	}
	if format := FormatElement(p.Element); format != nil {
		return c.date(p.Element, format, strings.TrimSpace(text), path)
	}
	return c.text(p, text, path)
}

func (c *cleaner) boolean(v any, path string) any {
	switch strings.ToLower(strings.TrimSpace(fmt.Sprint(v))) {
	case "true", "ja", "1":
		return true
	case "false", "nein", "0":
		return false
	case "":
		return nil
	}
	return c.refuse(v, "", path, texts.T("data.not_a_boolean"))
}

func (c *cleaner) date(e, formatElement *book.Element, text, path string) any {
	sparte, known := c.m.sparte(e)
	if !known {
		if sparte, known = marktid.SparteOf(c.receiver); !known {
			sparte = calendar.Strom
		}
	}
	formats, _ := c.m.Codes(formatElement)
	v, format, ok := dateFromData(text, formats, sparte)
	if !ok {
		return c.refuse(text, "Z35", path,
			texts.T("data.wrong_date").With("value", check.Excerpt(text)).WithTexts("forms", dateInWords(formats)))
	}
	if t, written := readTime(text, sparte); written == "102" && !known && c.purpose != Building && format != "610" {
		return sparte.FormatDay(t) // The receiver will decide when the day starts.
	}
	if clean, _, err := edifact.Transliterate(v); err != nil || clean != v {
		return c.refuse(text, edifact.CodeInvalidCharacter.String(), path, texts.T("data.character_in_date"))
	}
	return dateToData([]byte(v), []byte(format))
}

func (c *cleaner) text(p *Prop, text, path string) any {
	e := p.Element
	codes, _ := c.m.Codes(e)
	if c.purpose != Building || len(codes) > 0 || e.Format.Numeric || p.Field.Form != "" {
		text = strings.TrimSpace(text)
	}
	spread := e.Span > 1 && len(p.Field.Names) == 1
	lines := []string{text}
	if spread {
		lines = strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	}
	var respelt bool
	for i, line := range lines {
		clean, changed, err := edifact.Transliterate(line)
		if err != nil {
			return c.refuse(text, edifact.CodeInvalidCharacter.String(), path, texts.T("data.unsendable").WithText("cause", say.Of(err)))
		}
		lines[i], respelt = clean, respelt || changed
	}
	text = strings.Join(lines, "\n")
	if spread && len(splitText(text, e.Format.Longest)) > e.Span {
		if text, respelt = strings.Join(lines, " "), true; len(splitText(text, e.Format.Longest)) > e.Span {
			return c.refuse(text, edifact.CodeTooLong.String(), path, check.TooLong(len([]rune(text)), e.Span*e.Format.Longest))
		}
	}
	if respelt {
		c.note(true, "", path, texts.T("data.respelt").With("value", check.Excerpt(text)))
	}
	if text == "" {
		return nil
	}
	return c.identifier(p, c.spelling(p, codes, text), path)
}

// spelling gives a code its capitals and a number its point.
func (c *cleaner) spelling(p *Prop, codes []string, text string) string {
	if slices.Contains(codes, text) {
		return text
	}
	for _, code := range codes {
		if strings.EqualFold(code, text) {
			return code
		}
	}
	switch _, isNumber := value.ReadNumber([]byte(text)); {
	case isNumber && (p.Element.Format.Numeric || p.Element.ID == "6060"):
		return strings.Replace(text, ",", ".", 1)
	case c.purpose == Typed && (p.Field.Answer || p.Element.ID == "3207" || p.Else && len(text) == 33):
		return strings.ToUpper(text)
	}
	return text
}

func (c *cleaner) identifier(p *Prop, text, path string) any {
	var err error
	switch form, shaped := p.Field.Form, value.Shaped(p.Field.Form, []byte(text)); {
	case form != "" && p.Else && shaped:
		return c.refuse(text, "Z35", path,
			texts.T("data.in_wrong_field").With("value", check.Excerpt(text)).With("field", p.Field.Names[0].Name))
	case form == "malo" && !p.Else && (!shaped || c.purpose == Typed):
		err = marktid.CheckMaLo(text)
	case c.purpose != Typed:
	case p.Element.ID == "3039" && p.Element.Segment.Key != "NAD+ZSH":
		err = marktid.CheckMarktpartner(text)
	case value.Shaped("malo", []byte(text)) && slices.ContainsFunc(c.m.Cells(p.Element), wantsMaLo):
		err = marktid.CheckMaLo(text)
	}
	if err != nil {
		return c.refuse(text, "Z35", path, texts.T("data.wrong_id").With("value", check.Excerpt(text)).WithText("cause", say.Of(err)))
	}
	return text
}

func wantsMaLo(cell book.Cell) bool {
	return strings.Contains(cell.Expr.Text, "[950]") || strings.Contains(cell.Expr.Text, "[953]")
}
