// Package say is the one source of every sentence that a user reads. A [Text] is a stable code with its parameters, and each
// package keeps the English and German wording of its codes in a [Catalogue]. docs/texts.md explains how to add one.
package say

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"time"
)

// Text is a sentence that can be said in either language. The zero Text says nothing.
type Text struct {
	code   string
	params []param
	// stored is the English wording at the time when it was stored, or else a plain text.
	stored string
}

// PlainCode is the code of a text that is not ours to word.
const PlainCode = "plain"

// Plain is what a user, a partner or another program has written. It reads the same in both languages.
func Plain(text string) Text {
	if text == "" {
		return Text{}
	}
	return Text{code: PlainCode, stored: text}
}

// IsZero reports whether it says nothing.
func (t Text) IsZero() bool { return t.code == "" && t.stored == "" }

// Code is its stable key. It is empty for a text that was stored without one.
func (t Text) Code() string { return t.code }

// String says it in English.
func (t Text) String() string { return English.Say(t) }

// With adds a parameter, such as an ID or a date in its ISO form.
func (t Text) With(name, text string) Text { return t.with(name, value{text: text}) }

// WithInt adds a number. The one that is named count chooses between singular and plural.
func (t Text) WithInt(name string, n int) Text {
	return t.with(name, value{kind: aNumber, text: strconv.Itoa(n)})
}

// WithTime adds an instant, for {{.name.Due}} or {{.name.Date}}.
func (t Text) WithTime(name string, at time.Time) Text {
	return t.With(name, at.UTC().Format(time.RFC3339))
}

// WithText adds a part that is worded too.
func (t Text) WithText(name string, part Text) Text { return t.with(name, valueOf(part)) }

// WithList adds several values, which are shown with commas between them.
func (t Text) WithList(name string, texts []string) Text {
	list := value{kind: aList, items: make([]value, len(texts))}
	for i, text := range texts {
		list.items[i].text = text
	}
	return t.with(name, list)
}

// WithTexts is WithList for parts that are worded.
func (t Text) WithTexts(name string, parts []Text) Text {
	list := value{kind: aList, items: make([]value, len(parts))}
	for i, part := range parts {
		list.items[i] = valueOf(part)
	}
	return t.with(name, list)
}

func (t Text) with(name string, v value) Text {
	t.params = append(slices.Clip(t.params), param{name, v}) // texts made from one stem share nothing
	return t
}

// Key is what is stored, and shown by the API, beside the English wording of a text.
type Key struct {
	Code   string `json:"code,omitempty"`
	Params Params `json:"params,omitempty"`

	standIn bool // the code is only for show
}

// Or gives a key that is empty a code to show. [Stored] still takes it for empty.
func (k Key) Or(code string) Key {
	return cmp.Or(k, Key{Code: code, standIn: true})
}

// Key gives its code and parameters.
func (t Text) Key() Key { return Key{Code: t.code, Params: encode(t.params)} }

// Stored is a text as it was stored. The English wording serves where the key is empty, or no catalogue has it any more.
func Stored(key Key, english string) Text {
	params, err := key.Params.decode()
	if err != nil || key.standIn {
		return Text{stored: english}
	}
	return Text{key.Code, params, english}
}

// MarshalJSON gives its key, with the English wording as text.
func (t Text) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Key
		Text string `json:"text,omitempty"`
	}{t.Key(), t.String()})
}

// UnmarshalJSON reads that form as [Stored] does.
func (t *Text) UnmarshalJSON(data []byte) error {
	var stored struct {
		Code, Text string
		Params     json.RawMessage
	}
	err := json.Unmarshal(data, &stored)
	*t = Stored(Key{Code: stored.Code, Params: Params(stored.Params)}, stored.Text)
	return err
}
