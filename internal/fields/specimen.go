package fields

import "github.com/makoflow/makoflow/edifact/ahb"

// IsDate reports whether a field holds one day or instant of a Vorgang.
func IsDate(f ahb.Field) bool {
	return !f.Head && !f.List && (f.Kind == ahb.KindInstant || f.Kind == ahb.KindDate)
}

// Specimen is a value of a field's type, by which a table can be asked whether it has room for that field.
func Specimen(f ahb.Field) any {
	var value any = "1"
	switch {
	case f.Name == Kuendigungsfrist:
		value = "01MT" // the one that leaves room for a date
	case f.Kind == ahb.KindObject:
		object := ahb.Data{}
		for _, inner := range f.Fields {
			object[inner.Name] = Specimen(inner)
		}
		value = object
	case f.Kind == ahb.KindBool:
		value = true
	case f.Kind == ahb.KindInstant:
		value = "2027-03-01T05:00:00Z"
	case f.Kind == ahb.KindDate:
		value = "2027-03-01"
	case f.Kind == ahb.KindMonth:
		value = "2027-03"
	case len(f.Codes) > 0:
		value = f.Codes[0].Code
	}
	if f.List {
		return []any{value}
	}
	return value
}
