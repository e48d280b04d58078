package oldedition

import (
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// move gives the two places of a field, as paths such as "summenzeitreihen.0.bilanzkreis".
type move struct{ today, old string }

func cloneObject(object map[string]any) map[string]any {
	out := make(map[string]any, len(object))
	for name, v := range object {
		out[name] = clone(v)
	}
	return out
}

func cloneList[T any](items []T) []any {
	out := make([]any, 0, len(items))
	for _, v := range items {
		if item := clone(v); item != nil {
			out = append(out, item)
		}
	}
	return out
}

// clone copies v, and leaves only map[string]any and []any of the containers that ahb.Data allows.
// It closes the gaps that take leaves in a list.
func clone(v any) any {
	switch v := v.(type) {
	case ahb.Data:
		return cloneObject(v)
	case map[string]any:
		return cloneObject(v)
	case []any:
		return cloneList(v)
	case []ahb.Data:
		return cloneList(v)
	case []map[string]any:
		return cloneList(v)
	case []string:
		return cloneList(v)
	}
	return v
}

func text(v any) string {
	s, _ := v.(string)
	return s
}

func object(v any) map[string]any {
	m, _ := v.(map[string]any)
	return m
}

// list takes a single value for a list of one, as the builder does.
func list(v any) []any {
	if items, ok := v.([]any); ok || v == nil {
		return items
	}
	return []any{v}
}

// get returns the value at path, or nil.
func get(v any, path string) any {
	for step := range strings.SplitSeq(path, ".") {
		i, err := strconv.Atoi(step)
		switch items := list(v); {
		case err != nil:
			v = object(v)[step]
		case i < len(items):
			v = items[i]
		default:
			return nil
		}
	}
	return v
}

// put returns v with value at path, making the objects and lists on the way.
// A nil value removes what is there, and each container that this empties.
func put(v any, path string, value any) any {
	if path == "" {
		return value
	}
	step, rest, _ := strings.Cut(path, ".")
	if i, err := strconv.Atoi(step); err == nil {
		items := list(v)
		for len(items) <= i {
			items = append(items, nil)
		}
		items[i] = put(items[i], rest, value)
		if !slices.ContainsFunc(items, func(item any) bool { return item != nil }) {
			return nil
		}
		return items
	}
	fields := object(v)
	if fields == nil {
		fields = map[string]any{}
	}
	if fields[step] = put(fields[step], rest, value); fields[step] == nil {
		delete(fields, step)
	}
	if len(fields) == 0 {
		return nil
	}
	return fields
}

// take removes and returns the value at path.
func take(data map[string]any, path string) any {
	v := get(data, path)
	if v != nil {
		put(data, path, nil)
	}
	return v
}

// supply sets a field unless it has been given.
func supply(data map[string]any, path string, value any) {
	if value != nil && get(data, path) == nil {
		put(data, path, value)
	}
}

// relocate moves a field, unless its new place is taken.
func relocate(data map[string]any, from, to string) {
	if get(data, to) == nil {
		supply(data, to, take(data, from))
	}
}

// recode replaces one code by another.
func recode(data map[string]any, path, from, to string) {
	if strings.EqualFold(text(get(data, path)), from) {
		put(data, path, to)
	}
}

// setList stores the items that are not nil, or removes the field if there are none.
func setList(data map[string]any, name string, items ...any) {
	delete(data, name)
	if items = slices.DeleteFunc(items, func(v any) bool { return v == nil }); len(items) > 0 {
		data[name] = items
	}
}
