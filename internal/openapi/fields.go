package openapi

import (
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// ShortData is the schema of the data that starts a process. The descriptions say what the message must hold,
// and [Demands.Mark] adds what the request must.
func ShortData(fields []ahb.Field) *Schema {
	s := &Schema{Type: "object", Properties: map[string]*Schema{}}
	for _, f := range fields {
		property := fieldValue(f)
		about := []string{f.Rule, property.Description}
		if f.List {
			// A list of one may be written as its entry.
			property.Description = ""
			property = &Schema{AnyOf: []*Schema{{Type: "array", Items: property}, property}}
		}
		if f.Derived {
			about = append(about, "Filled in if left out.")
		}
		property.Title, property.Description = f.Label, strings.TrimSpace(strings.Join(about, "\n\n"))
		s.Properties[f.Name] = property
	}
	return s
}

func fieldValue(f ahb.Field) *Schema {
	switch f.Kind {
	case "":
		return &Schema{}
	case ahb.KindObject:
		return ShortData(f.Fields)
	case ahb.KindBool:
		return &Schema{Type: "boolean"}
	case ahb.KindInstant, ahb.KindDate:
		return &Schema{Type: "string", Description: "A date such as 2027-03-01, or an instant as in RFC 3339."}
	case ahb.KindMonth:
		return &Schema{Type: "string", Description: "A month such as 2027-03."}
	case ahb.KindNumber:
		return &Schema{Type: "string", Description: "A decimal number such as 12.5."}
	}
	s := &Schema{Type: "string"}
	for _, c := range f.Codes {
		if f.Kind == ahb.KindCode {
			s.Enum = append(s.Enum, c.Code)
		}
		if c.Text != "" {
			s.Description += "- `" + c.Code + "` " + c.Text + "\n"
		}
	}
	return s
}
