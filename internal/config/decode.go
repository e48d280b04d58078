package config

import (
	"encoding"
	"fmt"
	"iter"
	"maps"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"
)

const (
	nullTag  = "!!null"
	mergeTag = "!!merge"
)

// decoder fills a configuration from YAML nodes. The library's own decoding would name neither the key
// of a fault nor the line of a setting, and would quote values, which may be secrets.
type decoder struct{ problems }

func (d *decoder) decode(key string, node *yaml.Node, target reflect.Value) {
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	if node.ShortTag() == nullTag {
		return
	}
	_, ownYAML := target.Addr().Interface().(yaml.Unmarshaler)
	_, ownText := target.Addr().Interface().(encoding.TextUnmarshaler)
	switch kind := target.Kind(); {
	case ownYAML || ownText:
		d.value(key, node, target)
		d.notePlaces(key, node)
	case kind == reflect.Pointer:
		target.Set(reflect.New(target.Type().Elem()))
		d.decode(key, node, target.Elem())
	case kind == reflect.Struct && node.Kind == yaml.MappingNode:
		d.object(key, node, target)
	case kind == reflect.Map && node.Kind == yaml.MappingNode:
		target.Set(reflect.MakeMap(target.Type()))
		for name, value := range members(node) {
			item := reflect.New(target.Type().Elem()).Elem()
			d.decode(d.member(key, name), value, item)
			target.SetMapIndex(reflect.ValueOf(name.Value).Convert(target.Type().Key()), item)
		}
	case kind == reflect.Slice && node.Kind == yaml.SequenceNode:
		target.Set(reflect.MakeSlice(target.Type(), len(node.Content), len(node.Content)))
		for i, item := range node.Content {
			d.decode(d.item(key, i, item), item, target.Index(i))
		}
	default:
		d.value(key, node, target)
	}
}

func (d *decoder) object(key string, node *yaml.Node, target reflect.Value) {
	fields := map[string]reflect.Value{}
	for field, value := range target.Fields() {
		if name, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); name != "" && name != "-" {
			fields[name] = value
		}
	}
	for name, value := range members(node) {
		member := d.member(key, name)
		if field, known := fields[name.Value]; known {
			d.decode(member, value, field)
		} else {
			d.add(member, "is not a setting; here you can set %s", strings.Join(slices.Sorted(maps.Keys(fields)), ", "))
		}
	}
}

var variable = regexp.MustCompile(`\$\{\w+\}`)

// value decodes what has no keys of ours inside. In a scalar, ${NAME} stands for an environment variable.
func (d *decoder) value(key string, node *yaml.Node, target reflect.Value) {
	if node.Kind == yaml.ScalarNode && variable.MatchString(node.Value) {
		d.written[key] = node.Value
		node = &yaml.Node{Kind: yaml.ScalarNode, Value: variable.ReplaceAllStringFunc(node.Value, func(reference string) string {
			name := strings.Trim(reference, "${}")
			value, set := os.LookupEnv(name)
			if !set && d.excuses(key) {
				d.unset[key], value = name, reference
			} else if !set {
				d.add(key, "the environment variable %s is not set", name)
			}
			return value
		})}
	}
	err := node.Decode(target.Addr().Interface())
	if _, mistyped := err.(*yaml.TypeError); mistyped { //nolint:errorlint // the library does not wrap it
		d.add(key, "must be %s", describe(target.Type()))
	} else if err != nil {
		d.add(key, "%v", err)
	}
}

func describe(t reflect.Type) string {
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[time.Duration]():
		return "a duration such as 30s or 5m"
	case reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()), kind == reflect.String:
		return "a single value"
	case kind == reflect.Bool:
		return "true or false"
	case kind == reflect.Slice:
		return "a list, such as [a, b]"
	case kind == reflect.Struct, kind == reflect.Map:
		return "names with values, such as {name: value}"
	}
	return "a number"
}

// notePlaces records the lines inside a value that decodes itself.
func (d *decoder) notePlaces(key string, node *yaml.Node) {
	switch node.Kind {
	case yaml.MappingNode:
		for name, value := range members(node) {
			d.notePlaces(d.member(key, name), value)
		}
	case yaml.SequenceNode:
		for i, item := range node.Content {
			d.notePlaces(d.item(key, i, item), item)
		}
	}
}

// member gives the key of a member, and notes its line.
func (d *decoder) member(parent string, name *yaml.Node) string {
	key := strings.TrimPrefix(parent+"."+name.Value, ".")
	d.places[key] = place{d.file, name.Line}
	return key
}

// item gives the key of a list's item, and notes its line.
func (d *decoder) item(parent string, i int, node *yaml.Node) string {
	key := fmt.Sprintf("%s[%d]", parent, i)
	d.places[key] = place{d.file, node.Line}
	return key
}

// members lists the names and values of a mapping, with those that << merges in. Of two with one name,
// the later is the one in force.
func members(node *yaml.Node) iter.Seq2[*yaml.Node, *yaml.Node] {
	pairs := flatten(node)
	return func(yield func(*yaml.Node, *yaml.Node) bool) {
		for pair := range slices.Chunk(pairs, 2) {
			if !yield(pair[0], pair[1]) {
				return
			}
		}
	}
}

func flatten(node *yaml.Node) (pairs []*yaml.Node) {
	switch node.Kind {
	case yaml.AliasNode:
		return flatten(node.Alias)
	case yaml.SequenceNode:
		for _, merged := range slices.Backward(node.Content) {
			pairs = append(pairs, flatten(merged)...)
		}
	case yaml.MappingNode:
		for pair := range slices.Chunk(node.Content, 2) {
			if pair[0].ShortTag() == mergeTag {
				pairs = append(flatten(pair[1]), pairs...)
			} else {
				pairs = append(pairs, pair...)
			}
		}
	}
	return pairs
}
