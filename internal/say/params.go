package say

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
)

// Params are the parameters of a text as a JSON object, in one canonical form so that they can be compared. Each is a string,
// a number, an object with the code and params of a worded part, or a list of those.
type Params string

// MarshalJSON gives the object.
func (p Params) MarshalJSON() ([]byte, error) {
	if p == "" {
		return []byte("{}"), nil
	}
	return []byte(p), nil
}

// UnmarshalJSON restores the canonical form, which Postgres does not keep.
func (p *Params) UnmarshalJSON(data []byte) error {
	params, err := Params(data).decode()
	*p = encode(params)
	return err
}

func (p Params) decode() (params []param, err error) {
	if p == "" {
		return nil, nil
	}
	var byName map[string]value
	err = json.Unmarshal([]byte(p), &byName)
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		params = append(params, param{name, byName[name]})
	}
	return params, err
}

func encode(params []param) Params {
	if len(params) == 0 {
		return ""
	}
	byName := make(map[string]value, len(params))
	for _, p := range params {
		byName[p.name] = p.value
	}
	encoded, _ := json.Marshal(byName) // every value has a JSON form
	return Params(encoded)
}

type param struct {
	name string
	value
}

type kind uint8

const (
	aString kind = iota
	aNumber
	aPart
	aList
)

type value struct {
	kind  kind
	text  string
	part  *Text
	items []value
}

func valueOf(part Text) value {
	if part.code == "" || part.code == PlainCode {
		return value{text: part.stored}
	}
	return value{kind: aPart, part: &part}
}

func (v value) MarshalJSON() ([]byte, error) {
	switch v.kind {
	case aNumber:
		return []byte(v.text), nil
	case aPart:
		return json.Marshal(v.part.Key())
	case aList:
		return json.Marshal(append([]value{}, v.items...))
	default: // Postgres takes no NUL in jsonb
		return json.Marshal(strings.ReplaceAll(v.text, "\x00", "\uFFFD"))
	}
}

func (v *value) UnmarshalJSON(data []byte) error {
	switch data[0] {
	case '"':
		return json.Unmarshal(data, &v.text)
	case '[':
		v.kind = aList
		return json.Unmarshal(data, &v.items)
	case '{':
		var key Key
		err := json.Unmarshal(data, &key)
		*v = valueOf(Stored(key, ""))
		return err
	default:
		*v = value{kind: aNumber, text: string(data)}
		return nil
	}
}
