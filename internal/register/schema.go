package register

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/say"
)

// Schema is the data that a register may hold: each field that any UTILMD table of its Sparte has,
// with all the codes that any of them permits.
type Schema struct {
	Sparte calendar.Sparte
	Fields []ahb.Field
}

// notData are the fields that say which location and period a message is about, or how it is answered.
var notData = []string{
	fields.MarktlokationsID, fields.Vertragsbeginn, fields.Vertragsende, fields.Aenderungsdatum, fields.Antwortstatus,
	fields.ReferenzVorgangsnummer, fields.StornoVorgangsnummer, fields.Anfragereferenz,
}

var schemas = map[calendar.Sparte]func() *Schema{
	calendar.Gas:   sync.OnceValue(func() *Schema { return newSchema(calendar.Gas) }),
	calendar.Strom: sync.OnceValue(func() *Schema { return newSchema(calendar.Strom) }),
}

// SchemaOf is the schema of a Sparte's registers. Callers must not change it.
func SchemaOf(sparte calendar.Sparte) *Schema { return schemas[sparte]() }

func newSchema(sparte calendar.Sparte) *Schema {
	s := &Schema{Sparte: sparte}
	for _, table := range ahb.Tables() {
		if table.Type == "UTILMD" && table.Sparte == ahb.Sparte(sparte) {
			s.Fields = merged(s.Fields, table.Fields())
		}
	}
	s.Fields = slices.DeleteFunc(s.Fields, func(f ahb.Field) bool { return f.Head || slices.Contains(notData, f.Name) })
	return s
}

func merged(all, more []ahb.Field) []ahb.Field {
	for _, f := range more {
		i := slices.IndexFunc(all, func(known ahb.Field) bool { return known.Name == f.Name })
		if i < 0 {
			i, all = len(all), append(all, ahb.Field{Name: f.Name, Path: f.Path, Label: f.Label, Kind: f.Kind, List: f.List, Head: f.Head})
		}
		known := &all[i]
		known.Fields, known.MaxLength = merged(known.Fields, f.Fields), max(known.MaxLength, f.MaxLength)
		if known.Kind == ahb.KindCode && f.Kind == ahb.KindText {
			known.Kind = ahb.KindText
		}
		for _, code := range f.Codes {
			if !slices.ContainsFunc(known.Codes, func(c ahb.Code) bool { return c.Code == code.Code }) {
				known.Codes = append(known.Codes, code)
			}
		}
	}
	return all
}

// Wrong takes the fault of one field. The message does not quote the value.
type Wrong func(path string, text say.Text)

// Clean brings data that a user gave into the form that messages have, and names each wrong field.
// It does not ask for completeness: which fields are needed is for each message's table to say.
func (s *Schema) Clean(data ahb.Data, wrong Wrong) ahb.Data {
	return s.object(s.Fields, data, "", wrong)
}

func (s *Schema) object(known []ahb.Field, data ahb.Data, path string, wrong Wrong) ahb.Data {
	clean := make(ahb.Data, len(data))
	for _, name := range slices.Sorted(maps.Keys(data)) {
		i := indexOf(known, func(other string) bool { return other == name })
		if i < 0 {
			wrong(path+name, unknownField(known, name))
		} else if value := s.field(&known[i], data[name], path+name, wrong); value != nil {
			clean[name] = value
		}
	}
	cleanPostal(clean, path, wrong)
	return clean
}

// cleanPostal names what no NAD could hold, and gives house number and Postfach their form. A long street or name stays whole.
func cleanPostal(object ahb.Data, path string, wrong Wrong) {
	if _, err := fields.NameIn(object).Sent(); err != nil {
		wrong(path+fields.Name1, say.Of(err))
	}
	switch sent, err := fields.AddressIn(object).Sent(); {
	case err != nil:
		wrong(path+fields.Strasse, say.Of(err))
	case sent.IsPostfach():
		object[fields.Strasse], object[fields.Strasse2] = sent.Street, sent.Street2
		delete(object, fields.Hausnummer)
	case sent.Number != "":
		object[fields.Hausnummer] = sent.Number
	}
}

func indexOf(known []ahb.Field, named func(string) bool) int {
	for i := range known {
		if named(known[i].Name) {
			return i
		}
	}
	return -1
}

// unknownField names the field that shares the longest beginning with a misspelt name.
func unknownField(known []ahb.Field, name string) say.Text {
	const enough = 5
	if slices.Contains(notData, name) {
		return texts.T("register.field_given_apart")
	}
	for lower := strings.ToLower(name[:min(len(name), 64)]); len(lower) >= enough; lower = lower[:len(lower)-1] {
		if i := indexOf(known, func(other string) bool { return strings.HasPrefix(strings.ToLower(other), lower) }); i >= 0 {
			return texts.T("register.field_misspelt").With("meant", known[i].Name)
		}
	}
	return texts.T("register.field_unknown")
}

func (s *Schema) field(f *ahb.Field, value any, path string, wrong Wrong) any {
	items, isList := value.([]any)
	switch {
	case !isList:
		items = []any{value}
	case !f.List && len(items) > 1:
		wrong(path, texts.T("register.not_one_value"))
		return nil
	}
	var clean []any
	for i, item := range items {
		at := path
		if f.List {
			at += "[" + strconv.Itoa(i) + "]"
		}
		if item = s.one(f, item, at, wrong); item != nil {
			clean = append(clean, item)
		}
	}
	switch {
	case clean == nil:
		return nil
	case f.List:
		return clean
	}
	return clean[0]
}

func (s *Schema) one(f *ahb.Field, value any, path string, wrong Wrong) any {
	switch v := value.(type) {
	case nil:
		return nil
	case map[string]any:
		return s.one(f, ahb.Data(v), path, wrong)
	case ahb.Data:
		if f.Kind != ahb.KindObject {
			break
		}
		if object := s.object(f.Fields, v, path+".", wrong); len(object) > 0 {
			return object
		}
		return nil
	case bool:
		if f.Kind == ahb.KindBool {
			return v
		}
	case string, json.Number, int:
		if f.Kind == ahb.KindObject || f.Kind == ahb.KindBool {
			break
		}
		text, err := s.text(f, norm.NFC.String(strings.TrimSpace(strings.ReplaceAll(fmt.Sprint(v), "\u00a0", " "))))
		if err != nil {
			wrong(path, say.Of(err))
		}
		if text == "" {
			return nil
		}
		return text
	}
	switch f.Kind {
	case ahb.KindObject:
		wrong(path, texts.T("register.not_an_object").With("field", f.Fields[0].Name))
	case ahb.KindBool:
		wrong(path, texts.T("register.not_a_bool"))
	default:
		wrong(path, texts.T("register.not_a_string"))
	}
	return nil
}

var decimal = regexp.MustCompile(`^-?\d+([.,]\d+)?$`)

// IDCheck is the check of a field that holds a market ID, or nil.
func IDCheck(field string) func(string) error {
	switch field {
	case fields.MesslokationsID, fields.MesslokationsIDs:
		return marktid.CheckMeLo
	case fields.Messstellenbetreiber, fields.GrundzustaendigerMessstellenbetreiber, fields.BisherigerMessstellenbetreiber:
		return marktid.CheckMarktpartner
	}
	return nil
}

func (s *Schema) text(f *ahb.Field, text string) (string, error) {
	if text == "" {
		return "", nil
	}
	if check := IDCheck(f.Name); check != nil {
		text = strings.ToUpper(text)
		return text, check(text)
	}
	switch f.Kind {
	case ahb.KindCode:
		return code(f, text)
	case ahb.KindInstant:
		if fields.MeansNoEnd(f.Name, text) {
			return "", nil
		}
		t, err := s.Sparte.ParseDay(text)
		if err == nil && !fields.IsEnd(f.Name) {
			err = calendar.CheckRange(t)
		}
		return fields.Instant(t), err
	case ahb.KindNumber:
		if !decimal.MatchString(text) {
			return "", texts.T("register.not_a_number").Err()
		}
		return strings.Replace(text, ",", ".", 1), nil
	}
	if strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && (r != '\n' || f.Name != fields.Bemerkung) }) {
		return "", texts.T("register.control_character").Err()
	}
	sent, _, err := edifact.Transliterate(text)
	switch {
	case err != nil:
		return "", texts.T("register.not_sendable").Wrap(err)
	case f.MaxLength > 0 && utf8.RuneCountInString(sent) > f.MaxLength:
		return "", texts.T("register.too_long").WithInt("most", f.MaxLength).Err()
	}
	return text, nil
}

func code(f *ahb.Field, text string) (string, error) {
	for _, c := range f.Codes {
		if strings.EqualFold(c.Code, text) {
			return c.Code, nil
		}
	}
	if len(f.Codes) == 0 {
		return text, nil
	}
	codes := make([]string, len(f.Codes))
	for i, c := range f.Codes {
		codes[i] = c.Code
	}
	return "", say.OneOf(codes...).Err()
}
