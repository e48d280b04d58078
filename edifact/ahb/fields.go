package ahb

import (
	"cmp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
	"github.com/makoflow/makoflow/internal/say"
)

// Kind is the type of a field's value.
type Kind string

// The kinds of field.
const (
	KindText    Kind = "text"
	KindCode    Kind = "code"
	KindBool    Kind = "bool"
	KindNumber  Kind = "number"
	KindInstant Kind = "instant"
	KindDate    Kind = "date"
	KindMonth   Kind = "month"
	KindObject  Kind = "object"
)

// Field describes one field of a table's data.
type Field struct {
	Name string `json:"name"`
	// Path leads to the field from the top, such as "bilanzkreise[].id".
	Path  string `json:"path"`
	Label string `json:"label"`
	Kind  Kind   `json:"kind"`
	// List says that the value is an array of Kind.
	List bool `json:"list,omitempty"`
	// Head says that the field belongs to the message, not to the Vorgang.
	Head bool `json:"head,omitempty"`
	// Required says that the field must always be given when its object is.
	Required bool `json:"required,omitempty"`
	// Derived says that the builder fills the field in if it is left out.
	Derived bool `json:"derived,omitempty"`
	// Rule says in words when the field is needed and what it must look like.
	Rule      string  `json:"rule,omitempty"`
	MaxLength int     `json:"maxLength,omitempty"`
	Codes     []Code  `json:"codes,omitempty"`
	Fields    []Field `json:"fields,omitempty"`

	notice bool // it holds a notice period
	rule   say.Text
}

// In gives Rule in a language, as [Finding.In] does.
func (f Field) In(language string) string { return say.Accepted(language).Say(f.Said()) }

// Said is Rule as makoflow's own packages pass it on. Other programs use [Field.In].
func (f Field) Said() say.Text {
	if f.rule.IsZero() {
		return say.Stored(say.Key{}, f.Rule)
	}
	return f.rule
}

// Saying returns f with Rule taken from a sentence. It is for makoflow's own packages.
func (f Field) Saying(rule say.Text) Field {
	f.Rule, f.rule = rule.String(), rule
	return f
}

// Code is a permitted value of a field.
type Code struct {
	Code string `json:"code"`
	Text string `json:"text,omitempty"`
}

// Fields describes the table's data, in message order.
func (t *Table) Fields() []Field { return cloneFields(t.fields()) }

func cloneFields(fields []Field) []Field {
	fields = slices.Clone(fields)
	for i, f := range fields {
		fields[i].Codes, fields[i].Fields = slices.Clone(f.Codes), cloneFields(f.Fields)
	}
	return fields
}

func (t *Table) describe() []Field {
	m := t.mapper()
	return describeObject(m, m.Top, "", m.Rules.Root)
}

// describeObject describes the fields of the object that the variant owner has.
func describeObject(m *mapping.Mapper, o *mapping.Object, path string, owner *book.Variant) (fields []Field) {
	for _, p := range o.Props {
		if !p.InTable {
			continue
		}
		f := Field{
			Name: p.Name, Path: path + p.Name, Label: p.Variant.Label, Kind: KindBool, List: p.List, Head: p.Variant.Head,
			Derived: m.Derived(p),
		}
		f.Required, f.rule = requirement(m, p, owner)
		f.Rule = f.rule.String()
		switch {
		case p.Object != nil:
			inner := f.Path + "."
			if p.List {
				inner = f.Path + "[]."
			}
			f.Kind, f.Fields = KindObject, describeObject(m, p.Object, inner, p.Variant)
		case p.Element != nil:
			describeValue(m, p, &f)
		}
		f.Label = cmp.Or(f.Label, p.Variant.First().Label, p.Name)
		fields = append(fields, f)
	}
	return fields
}

// requirement says whether a field must be there whenever its object is, and else when.
func requirement(m *mapping.Mapper, p *mapping.Prop, owner *book.Variant) (required bool, rule say.Text) {
	var rules []say.Text
	add := func(x *expr.Expr) {
		if text := m.Plan.Meaning(x); !text.IsZero() && !slices.ContainsFunc(rules, text.Equal) {
			rules = append(rules, text)
		}
	}
	required = true
	if e := p.Element; e != nil {
		required = m.Plan.AlwaysFilled(e) && p.Component == 0 && p.Field.Form == ""
		if cells := m.Cells(e); !slices.ContainsFunc(cells, func(c book.Cell) bool { return c.Expr != cells[0].Expr }) {
			add(cells[0].Expr)
		}
		if p.Component > 0 {
			return false, say.Text{}
		}
	}
	for v := p.Variant; v != owner && v.Parent != nil && !v.Vorgang; v = v.Parent {
		if m.InTable(v) {
			required = required && (m.Plan.Always(v) || v.Opens())
			add(m.Plan.Lines[v.ID].Expr)
		}
	}
	if len(rules) == 0 {
		return required, say.Text{}
	}
	slices.Reverse(rules)
	return required, texts.T("presence.in_turn").WithTexts("rules", rules)
}

func describeValue(m *mapping.Mapper, p *mapping.Prop, f *Field) {
	e := p.Element
	named := 0
	for _, o := range e.Segment.Elements {
		if len(o.Field.Names) > 0 {
			named++
		}
	}
	if len(p.Field.Names) > 1 || p.Field.Form != "" {
		f.Label = strings.ToUpper(p.Name[:1]) + p.Name[1:]
	} else if named > 1 {
		f.Label = cmp.Or(e.Label, strings.ToUpper(p.Name[:1])+p.Name[1:])
	}
	codes, free := m.Codes(e)
	for _, code := range codes {
		f.Codes = append(f.Codes, Code{code, e.CodeLabel(code)})
	}
	switch format := mapping.FormatElement(e); {
	case p.Field.Yes != "":
		f.Codes = nil
	case format != nil:
		formats, _ := m.Codes(format)
		f.Kind, f.notice = dateKind(formats), m.IsNotice(e)
	case p.Field.Answer:
		f.Kind, f.Codes = KindText, nil
		for _, a := range answerCodes(m, e) {
			if !slices.ContainsFunc(f.Codes, func(c Code) bool { return c.Code == a.Code }) {
				f.Kind, f.Codes = KindCode, append(f.Codes, Code{a.Code, a.Text})
			}
		}
	case !free:
		f.Kind = KindCode
	case e.Format.Numeric && !p.Field.Text || e.ID == "6060":
		f.Kind = KindNumber
	default:
		f.Kind, f.MaxLength = KindText, e.Format.Longest*p.Parts()
		if len(p.Field.Names) == 1 {
			f.MaxLength *= e.Span
		}
	}
}

// dateKind returns the kind that all the formats of a DTM share, or else text.
func dateKind(formats []string) (kind Kind) {
	kinds := map[string]Kind{
		"303": KindInstant, "304": KindInstant, "203": KindInstant, "204": KindInstant, "102": KindDate, "610": KindMonth,
	}
	for _, format := range formats {
		if kinds[format] == "" || kind != "" && kinds[format] != kind {
			return KindText
		}
		kind = kinds[format]
	}
	return cmp.Or(kind, KindText)
}
