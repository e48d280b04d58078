package openapi

import (
	"cmp"
	"encoding"
	"encoding/json"
	"maps"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"
)

// Types makes the schemas of Go types as encoding/json writes and reads them.
type Types struct {
	// Schemas are those of the named structs, which the others refer to.
	Schemas map[string]*Schema
	// Enums lists the values of string types.
	Enums map[reflect.Type][]string
	// Names overrides the name of a struct's schema.
	Names map[reflect.Type]string
	// Released replaces the name that a schema would get, after all else has been applied.
	Released map[string]string
	named    map[use]string
}

// use is a type in a request or in a response. Only a response promises which fields it has.
type use struct {
	reflect.Type
	request bool
}

// Response is the schema of what is written of a type. A slice or map in it must not be nil.
func (ts *Types) Response(t reflect.Type) *Schema { return ts.schema(t, false) }

// Request is the schema of what can be read into a type.
func (ts *Types) Request(t reflect.Type) *Schema { return ts.schema(t, true) }

func implements[I any](t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[I]())
}

func (ts *Types) schema(t reflect.Type, request bool) *Schema {
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		return &Schema{AnyOf: []*Schema{ts.schema(t.Elem(), request), {Type: "null"}}}
	case t == reflect.TypeFor[time.Time]():
		return &Schema{Type: "string", Format: "date-time"}
	case t == reflect.TypeFor[uuid.UUID]():
		return &Schema{Type: "string", Format: "uuid"}
	case kind == reflect.Interface, implements[json.Marshaler](t), request && implements[json.Unmarshaler](t):
		return &Schema{}
	case kind == reflect.String, implements[encoding.TextMarshaler](t), kind == reflect.Slice && t.Elem().Kind() == reflect.Uint8:
		return &Schema{Type: "string", Enum: ts.Enums[t]}
	case kind == reflect.Bool:
		return &Schema{Type: "boolean"}
	case kind == reflect.Float32, kind == reflect.Float64:
		return &Schema{Type: "number"}
	case kind == reflect.Slice, kind == reflect.Array:
		return &Schema{Type: "array", Items: ts.present(t.Elem(), request)}
	case kind == reflect.Map:
		return &Schema{Type: "object", Values: ts.schema(t.Elem(), request)}
	case kind == reflect.Struct && t.Name() == "":
		return ts.Object(t, request)
	case kind == reflect.Struct:
		return &Schema{Ref: "#/components/schemas/" + ts.component(use{t, request})}
	}
	return &Schema{Type: "integer"}
}

// present is the schema of a value that is never null.
func (ts *Types) present(t reflect.Type, request bool) *Schema {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return ts.schema(t, request)
}

func (ts *Types) component(u use) string {
	if name, done := ts.named[u]; done {
		return name
	}
	if ts.named == nil {
		ts.named, ts.Schemas = map[use]string{}, map[string]*Schema{}
	}
	name := ts.name(u.Type)
	if u.request && !strings.HasSuffix(name, "Request") {
		name += "Request"
	}
	if ts.Schemas[name] != nil {
		name = capital(path.Base(u.PkgPath())) + name
	}
	name = cmp.Or(ts.Released[name], name)
	for ts.Schemas[name] != nil {
		name += "_"
	}
	ts.named[u], ts.Schemas[name] = name, new(Schema) // before its fields, which may refer to it
	*ts.Schemas[name] = *ts.Object(u.Type, u.request)
	return name
}

var packagePath = regexp.MustCompile(`[\w./-]*\.|[*\]]`)

// name calls an eventView Event, and a list[eventView] EventList.
func (ts *Types) name(t reflect.Type) string {
	generic, name, instance := strings.Cut(packagePath.ReplaceAllString(t.Name(), ""), "[")
	if !instance {
		generic, name = "", generic
	}
	for known, own := range ts.Names {
		if known == t || strings.HasSuffix(t.Name(), known.PkgPath()+"."+known.Name()+"]") {
			name = own
		}
	}
	return capital(strings.TrimSuffix(name, "View")) + capital(generic)
}

func capital(word string) string {
	first := min(1, len(word))
	return strings.ToUpper(word[:first]) + word[first:]
}

// Object is the schema of a struct, written out.
func (ts *Types) Object(t reflect.Type, request bool) *Schema {
	s := &Schema{Type: "object", Properties: map[string]*Schema{}}
	promised := map[string]bool{}
	for _, field := range reflect.VisibleFields(t) {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name == "-" || !field.IsExported() || (field.Anonymous && name == "") {
			continue
		}
		if name == "" {
			name = field.Name
		}
		if strings.Contains(options, "omit") {
			s.Properties[name] = ts.present(field.Type, request)
		} else if s.Properties[name] = ts.schema(field.Type, request); !request && !behindPointer(t, field) {
			promised[name] = true
		}
	}
	s.Required = slices.Sorted(maps.Keys(promised))
	return s
}

// behindPointer reports whether a field comes from an embedded pointer, which may be nil.
func behindPointer(t reflect.Type, field reflect.StructField) bool {
	for i := 1; i < len(field.Index); i++ {
		if t.FieldByIndex(field.Index[:i]).Type.Kind() == reflect.Pointer {
			return true
		}
	}
	return false
}
