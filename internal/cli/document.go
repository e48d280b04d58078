package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/sheet"
)

// The limits of a document for build, which holds it in memory.
const (
	maxDocumentMiB = 512
	maxNesting     = 64
)

// jsonSource is the text of a document, as UTF-8.
type jsonSource []byte

func readJSON(r io.Reader) (jsonSource, error) {
	text, err := io.ReadAll(io.LimitReader(sheet.Text(r), maxDocumentMiB<<20+1))
	if err != nil {
		return nil, err
	}
	if len(text) > maxDocumentMiB<<20 {
		return nil, fmt.Errorf("the document is larger than the limit of %d MiB", maxDocumentMiB)
	}
	return bytes.TrimRight(text, " \t\r\n\x00\x1a"), nil
}

// document decodes the text. Its errors name the line.
func (s jsonSource) document() (ahb.Document, error) {
	switch start := bytes.TrimSpace(s); {
	case len(start) == 0:
		return ahb.Document{}, errors.New("the file is empty; 'makoflow example PID' prints a document to start from")
	case bytes.HasPrefix(start, []byte("UN")):
		return ahb.Document{}, errors.New("this is EDIFACT; build reads JSON, as 'makoflow parse' prints it")
	case bytes.HasPrefix(start, []byte("PK\x03\x04")):
		return ahb.Document{}, errors.New("this is a ZIP archive or an Office file; build reads JSON")
	}
	var typed struct {
		ahb.Document
		PreparedAt string `json:"preparedAt"`
	}
	decoder := json.NewDecoder(bytes.NewReader(s))
	decoder.UseNumber() // a quantity must not pass through a float
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&typed); err != nil {
		return ahb.Document{}, s.explain(err)
	}
	if rest := bytes.TrimSpace(s[decoder.InputOffset():]); len(rest) > 0 {
		return ahb.Document{}, s.errorAt(int64(len(s)-len(rest)+1), "more text follows the document; a file holds exactly one")
	}
	if err := s.walk(nil); err != nil {
		return ahb.Document{}, err
	}
	if typed.PreparedAt != "" {
		at, err := calendar.ParseInstant(typed.PreparedAt)
		if err != nil {
			return ahb.Document{}, s.errorAt(s.find("preparedAt"), "preparedAt: "+err.Error())
		}
		typed.Document.PreparedAt = at
	}
	tidy(&typed.Document)
	return typed.Document, nil
}

// tidy forgives spaces and the wrong case in the codes outside of "data". Those inside are the builder's.
func tidy(document *ahb.Document) {
	document.Sender, document.Receiver = strings.TrimSpace(document.Sender), strings.TrimSpace(document.Receiver)
	for i := range document.Messages {
		m := &document.Messages[i]
		m.Type, m.Version = strings.ToUpper(strings.TrimSpace(m.Type)), strings.TrimSpace(m.Version)
		for j := range m.Vorgaenge {
			m.Vorgaenge[j].PID = strings.TrimSpace(m.Vorgaenge[j].PID)
		}
		if len(m.Vorgaenge) > 0 && m.Version != "" {
			if table, err := lookup(m.Version, m.Vorgaenge[0].PID); err == nil {
				m.Version = table.Edition
			}
		}
	}
}

// explain rewords an error of encoding/json for someone who has the file in an editor.
func (s jsonSource) explain(err error) error {
	var (
		syntax *json.SyntaxError
		kind   *json.UnmarshalTypeError
	)
	switch quoted, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return s.errorAt(int64(len(s)), "the JSON is cut short: a closing bracket or quote is missing")
	case errors.As(err, &syntax):
		return s.errorAt(syntax.Offset, "not valid JSON: "+s.cause(syntax))
	case errors.As(err, &kind):
		field := strings.TrimPrefix(kind.Field, "Document.")
		if field == "" {
			field = "the document"
		}
		return s.errorAt(kind.Offset, fmt.Sprintf("%s must be %s, not a JSON %s", field, describeType(kind.Type), kind.Value))
	case unknown:
		name, _ := strconv.Unquote(quoted)
		return s.errorAt(s.find(name), fmt.Sprintf("unknown field %s; the fields of a Vorgang belong under \"data\"", quoted))
	}
	return err
}

// cause names the usual slips of hand-written JSON.
func (s jsonSource) cause(err *json.SyntaxError) string {
	before, from := bytes.TrimSpace(s[:max(err.Offset-1, 0)]), s[max(err.Offset-1, 0):]
	switch r, _ := utf8.DecodeRune(from); {
	case r == '/' || r == '#':
		return "JSON has no comments"
	case r == '`':
		return "remove the ``` lines around the document"
	case strings.ContainsRune("'‘’“”„", r):
		return `text must stand in straight double quotes (")`
	case (r == '}' || r == ']') && bytes.HasSuffix(before, []byte(",")):
		return "no comma may stand before a closing bracket"
	case r >= utf8.RuneSelf:
		return fmt.Sprintf("the character %#U stands outside of quotes", r)
	}
	return err.Error()
}

func describeType(t reflect.Type) string {
	switch t.Kind() {
	case reflect.String:
		return "text in quotes"
	case reflect.Bool:
		return "true or false"
	case reflect.Slice:
		return "a list in [ ]"
	case reflect.Struct, reflect.Map:
		return "an object in { }"
	default:
		return "a number"
	}
}

// find returns the offset of the first field with that name outside of "data", or 0.
func (s jsonSource) find(name string) (found int64) {
	_ = s.walk(func(path []byte, offset int64) { // any fault comes after or instead of the field
		if found == 0 && (string(path) == name || bytes.HasSuffix(path, []byte("."+name))) && !bytes.Contains(path, []byte(".data.")) {
			found = offset
		}
	})
	return found
}

// walk calls visit, if not nil, with the path and offset of every field and list item. It refuses a field that
// is given twice, of which encoding/json would silently drop the first. The text must be valid JSON.
func (s jsonSource) walk(visit func(path []byte, offset int64)) error {
	type level struct {
		start  int // of this level's part of the path
		isList bool
		index  int
		names  map[string]bool
	}
	var (
		levels    []level
		path      []byte
		wantsName bool
	)
	for i := 0; i < len(s); i++ {
		b := s[i]
		if b <= ' ' || b == ':' {
			continue
		}
		start := i
		if b == '"' {
			for i++; i < len(s) && s[i] != '"'; i++ {
				if s[i] == '\\' {
					i++
				}
			}
		}
		if len(levels) > 0 {
			top := &levels[len(levels)-1]
			switch {
			case b == '}' || b == ']':
				path, levels, wantsName = path[:top.start], levels[:len(levels)-1], false
			case b == ',':
				wantsName = true
			case wantsName && top.isList:
				path = fmt.Appendf(path[:top.start], "[%d]", top.index)
				top.index++
			case wantsName:
				name := unquote(s[start:min(i+1, len(s))])
				if path = path[:top.start]; len(path) > 0 {
					path = append(path, '.')
				}
				if path = append(path, name...); top.names[name] {
					return s.errorAt(int64(start+1), string(path)+" is given twice")
				}
				top.names[name] = true
			}
			if wantsName && b != ',' {
				if wantsName = false; visit != nil {
					visit(path, int64(start+1))
				}
			}
		}
		if b == '{' || b == '[' {
			if len(levels) == maxNesting {
				return s.errorAt(int64(i+1), fmt.Sprintf("the document is nested deeper than the limit of %d levels", maxNesting))
			}
			levels, wantsName = append(levels, level{start: len(path), isList: b == '[', names: map[string]bool{}}), true
		}
	}
	return nil
}

func unquote(quoted []byte) string {
	var text string
	if bytes.IndexByte(quoted, '\\') < 0 || json.Unmarshal(quoted, &text) != nil {
		return string(bytes.Trim(quoted, `"`))
	}
	return text
}

// position returns where the byte before offset stands. Lines and columns count from 1.
func (s jsonSource) position(offset int64) (line, column int) {
	before := s[:min(max(offset-1, 0), int64(len(s)))]
	lineEnd := byte('\n')
	if bytes.IndexByte(s, lineEnd) < 0 {
		lineEnd = '\r'
	}
	return bytes.Count(before, []byte{lineEnd}) + 1, utf8.RuneCount(before[bytes.LastIndexByte(before, lineEnd)+1:]) + 1
}

func (s jsonSource) errorAt(offset int64, text string) error {
	line, column := s.position(offset)
	return fmt.Errorf("line %d, column %d: %s", line, column, text)
}
