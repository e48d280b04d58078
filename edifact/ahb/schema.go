package ahb

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
)

type schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        string             `json:"type,omitempty"`
	OneOf       []*schema          `json:"oneOf,omitempty"`
	Minimum     *int               `json:"minimum,omitempty"`
	Maximum     int                `json:"maximum,omitempty"`
	Format      string             `json:"format,omitempty"`
	Pattern     string             `json:"pattern,omitempty"`
	MaxLength   int                `json:"maxLength,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Examples    []string           `json:"examples,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	Properties  map[string]*schema `json:"properties,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Additional  *bool              `json:"additionalProperties,omitempty"`
}

// Schema returns a JSON Schema (2020-12) of a Vorgang's data in its normal
// form. Fields of the message head are allowed but never required. Conditions
// appear as descriptions only, so data that fits may still be invalid.
func (t *Table) Schema() ([]byte, error) {
	if _, err := t.compiled(); err != nil {
		return nil, err
	}
	s := objectSchema(t.Fields(), true)
	s.Dialect = "https://json-schema.org/draft/2020-12/schema"
	s.Title = fmt.Sprintf("%s %s (%s %s)", t.PID, t.Name, t.Type, t.Version)
	s.Properties[mapping.SurplusName] = &schema{
		Type: "array", Description: "What a partner sent beyond the rule book.", Items: &schema{Type: "object"},
	}
	return json.MarshalIndent(s, "", "  ")
}

func objectSchema(fields []Field, top bool) *schema {
	s := &schema{Type: "object", Properties: map[string]*schema{}, Additional: new(bool)}
	for _, f := range fields {
		property := valueSchema(f)
		if f.List {
			property = &schema{Type: "array", Items: property}
		}
		property.Title, property.Description = f.Label, strings.TrimSpace(f.Rule+"\n"+codesInWords(f.Codes, "\n"))
		if s.Properties[f.Name] = property; f.Required && !f.Derived && !(top && f.Head) {
			s.Required = append(s.Required, f.Name)
		}
	}
	return s
}

func valueSchema(f Field) *schema {
	if f.notice {
		return noticeSchema()
	}
	s := &schema{Type: "string", MaxLength: f.MaxLength}
	switch f.Kind {
	case KindObject:
		return objectSchema(f.Fields, false)
	case KindBool:
		s.Type = "boolean"
	case KindInstant:
		s.Format = "date-time"
	case KindDate:
		s.Format = "date"
	case KindMonth:
		s.Pattern = `^[0-9]{4}-[0-9]{2}$`
	case KindNumber:
		s.Pattern = `^-?[0-9]+(\.[0-9]+)?$`
	}
	for _, c := range f.Codes {
		if f.Kind == KindCode {
			s.Enum = append(s.Enum, c.Code)
		} else {
			s.Examples = append(s.Examples, c.Code)
		}
	}
	return s
}

func noticeSchema() *schema {
	text := &schema{Type: "string", Pattern: "^[0-9]{2}", Examples: []string{"06WM"}}
	object := &schema{Type: "object", Required: []string{mapping.NoticeAmount}, Additional: new(bool), Properties: map[string]*schema{
		mapping.NoticeAmount: {Type: "integer", Minimum: new(0), Maximum: mapping.MaxNotice},
	}}
	for _, part := range mapping.NoticeParts() {
		text.Pattern += "[" + part.Letters + "]"
		object.Properties[part.Name], object.Required = &schema{Type: "string", Enum: part.Words}, append(object.Required, part.Name)
	}
	text.Pattern += "$"
	return &schema{OneOf: []*schema{text, object}}
}

func codesInWords(codes []Code, separator string) string {
	var parts []string
	for _, c := range codes {
		if c.Text != "" {
			parts = append(parts, c.Code+" "+c.Text)
		}
	}
	return strings.Join(parts, separator)
}
