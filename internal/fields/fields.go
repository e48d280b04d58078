// Package fields reads and combines the rule books' generic data, and has a constant for each field's name.
package fields

import (
	"reflect"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func asObject(value any) (ahb.Data, bool) {
	switch v := value.(type) {
	case ahb.Data:
		return v, true
	case map[string]any:
		return v, true
	}
	return nil, false
}

// values lists what stands at a path. A list on the way counts with each of its entries.
func values(value any, path []string) []any {
	if items, ok := value.([]any); ok {
		var all []any
		for _, item := range items {
			all = append(all, values(item, path)...)
		}
		return all
	}
	if len(path) == 0 {
		return []any{value}
	}
	if object, ok := asObject(value); ok && object[path[0]] != nil {
		return values(object[path[0]], path[1:])
	}
	return nil
}

// Texts lists the texts at a path, through lists and single values alike.
func Texts(data ahb.Data, path ...string) []string {
	var texts []string
	for _, value := range values(data, path) {
		if text, ok := value.(string); ok && text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// Text is the first text at a path, or empty.
func Text(data ahb.Data, path ...string) string {
	if texts := Texts(data, path...); len(texts) > 0 {
		return texts[0]
	}
	return ""
}

// Objects lists the objects at a path. They are not copies.
func Objects(data ahb.Data, path ...string) []ahb.Data {
	var objects []ahb.Data
	for _, value := range values(data, path) {
		if object, ok := asObject(value); ok {
			objects = append(objects, object)
		}
	}
	return objects
}

// Object is the first object at a path, or nil.
func Object(data ahb.Data, path ...string) ahb.Data {
	if objects := Objects(data, path...); len(objects) > 0 {
		return objects[0]
	}
	return nil
}

// Time is the first instant at a path, or the zero time.
func Time(data ahb.Data, path ...string) time.Time {
	t, _ := time.Parse(time.RFC3339, Text(data, path...))
	return t
}

// Instant writes a time as data holds it.
func Instant(t time.Time) string { return t.UTC().Format(time.RFC3339) }

// List makes a list as data holds it.
func List[T string | ahb.Data](items ...T) []any {
	list := make([]any, len(items))
	for i, item := range items {
		list[i] = item
	}
	return list
}

// Clone copies data in depth. The copy of nil is empty.
func Clone(data ahb.Data) ahb.Data {
	clone := make(ahb.Data, len(data))
	for name, value := range data {
		clone[name] = cloneValue(value)
	}
	return clone
}

func cloneValue(value any) any {
	if object, ok := asObject(value); ok {
		return Clone(object)
	}
	if items, ok := value.([]any); ok {
		clone := make([]any, len(items))
		for i, item := range items {
			clone[i] = cloneValue(item)
		}
		return clone
	}
	return value
}

// Equal reports whether two objects hold the same values.
func Equal(a, b ahb.Data) bool { return reflect.DeepEqual(Clone(a), Clone(b)) }

// Within reports whether all that part says, whole says too. The order of a list does not count.
func Within(part, whole any) bool {
	if object, ok := asObject(part); ok {
		other, _ := asObject(whole)
		for name, value := range object {
			if !Within(value, other[name]) {
				return false
			}
		}
		return true
	}
	items, isList := part.([]any)
	if !isList {
		return part == nil || part == whole
	}
	others, _ := whole.([]any)
	return !slices.ContainsFunc(items, func(item any) bool {
		return !slices.ContainsFunc(others, func(other any) bool { return Within(item, other) })
	})
}

// Patch applies a JSON merge patch (RFC 7396) to a copy of data.
func Patch(data, patch ahb.Data) ahb.Data {
	result := Clone(data)
	for name, value := range patch {
		if object, ok := asObject(value); ok {
			target, _ := asObject(result[name])
			result[name] = Patch(target, object)
		} else if value == nil {
			delete(result, name)
		} else {
			result[name] = cloneValue(value)
		}
	}
	return result
}

// Overlay lays objects over each other: a later one's field replaces an earlier one's as a whole.
func Overlay(layers ...ahb.Data) ahb.Data {
	result := ahb.Data{}
	for _, layer := range layers {
		for name, value := range layer {
			result[name] = cloneValue(value)
		}
	}
	return result
}

// Pick copies the named fields that data has.
func Pick(data ahb.Data, names ...string) ahb.Data {
	result := ahb.Data{}
	for _, name := range names {
		if value, ok := data[name]; ok {
			result[name] = cloneValue(value)
		}
	}
	return result
}

// Omit copies data without the named fields.
func Omit(data ahb.Data, names ...string) ahb.Data {
	result := Clone(data)
	for _, name := range names {
		delete(result, name)
	}
	return result
}

// Default gives data each field of defaults that it lacks.
func Default(data, defaults ahb.Data) {
	for name, value := range defaults {
		if data[name] == nil {
			data[name] = cloneValue(value)
		}
	}
}

// Surplus holds what a received message has beyond its table.
const Surplus = "surplus"
