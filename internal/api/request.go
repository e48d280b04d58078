package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"net/http"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// maxJSON bounds a JSON body. The largest single Vorgang takes some tens of kilobytes.
const maxJSON = 1 << 20

// maxFaults is how many unknown names a refusal lists.
const maxFaults = 100

// readJSON reads an object into the struct that target points to. Unknown and mistyped fields are
// returned as problems, so that the caller can report them together with others. An empty body
// counts as an empty object.
func readJSON[T any](c call, target *T) (*vorgang.InvalidError, error) {
	body, err := io.ReadAll(sheet.Text(http.MaxBytesReader(c.out, c.Body, maxJSON)))
	if err != nil {
		return nil, bodyError(err)
	}
	return decodeObject(body, target)
}

// readValidJSON is readJSON for a caller that has no other problems to add.
func readValidJSON[T any](c call, target *T) error {
	problems, err := readJSON(c, target)
	if err != nil {
		return err
	}
	return problems.OrNil()
}

func bodyError(err error) error {
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		return err
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return newProblem(http.StatusRequestTimeout, texts.T("body.too_slow"))
	}
	return newProblem(http.StatusBadRequest, texts.T("body.cut_short"))
}

func decodeObject[T any](body []byte, target *T) (*vorgang.InvalidError, error) {
	if err := fields.CheckDepth(body); err != nil {
		return nil, newProblem(http.StatusBadRequest, say.Of(err))
	}
	var members map[string]json.RawMessage
	if len(bytes.TrimSpace(body)) > 0 {
		if err := json.Unmarshal(body, &members); err != nil {
			return nil, jsonProblem(body, err)
		}
	}
	byName := map[string]reflect.Value{}
	for field, value := range reflect.ValueOf(target).Elem().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name != "" && name != "-" {
			byName[name] = value
		}
	}
	var problems vorgang.InvalidError
	for _, name := range slices.Sorted(maps.Keys(members)) {
		field, known := byName[name]
		if len(problems.Errors) == maxFaults {
			break
		}
		if !known {
			problems.Add(name, texts.T("field.not_of_request").WithList("known", slices.Sorted(maps.Keys(byName))))
			continue
		}
		decoder := json.NewDecoder(bytes.NewReader(members[name]))
		decoder.UseNumber()
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(field.Addr().Interface()); err != nil {
			problems.Add(name, mistyped(field.Type(), err))
		}
	}
	return &problems, nil
}

func mistyped(t reflect.Type, err error) say.Text {
	if unknown, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
		name, _ := strconv.Unquote(unknown) // package json has quoted it
		return texts.T("field.has_unknown_member").With("member", name)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return texts.T("field.has_mistyped_member").With("kind", wrong.Value).With("member", wrong.Field)
	}
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch {
	case t == reflect.TypeFor[time.Time]():
		return texts.T("field.not_an_instant")
	case t.Kind() == reflect.Map, t.Kind() == reflect.Struct:
		return texts.T("field.not_an_object")
	case t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.String:
		return texts.T("field.not_a_list_of_strings")
	case t.Kind() == reflect.Slice:
		return texts.T("field.not_a_list_of_objects")
	case t.Kind() == reflect.Bool:
		return texts.T("field.not_a_boolean")
	case t.Kind() == reflect.Int:
		return texts.T("field.not_a_whole_number")
	}
	return texts.T("field.not_a_string")
}

func jsonProblem(body []byte, err error) error {
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok {
		return newProblem(http.StatusBadRequest, texts.T("body.not_an_object"))
	}
	before := body[:min(int(syntax.Offset), len(body))]
	line, column := bytes.Count(before, []byte("\n"))+1, len(before)-1-bytes.LastIndexByte(before, '\n')
	return newProblem(http.StatusBadRequest,
		texts.T("body.not_json").WithInt("line", line).WithInt("column", column).WithText("cause", say.Of(syntax)))
}

// id is the UUID in the path. Any other text names nothing.
func (c call) id() (uuid.UUID, error) {
	id, err := uuid.Parse(c.PathValue("id"))
	if err != nil {
		return id, vorgang.ErrNotFound
	}
	return id, nil
}

func writeJSON[T any](c call, status int, body T) error {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(translated(body, negotiate(c.out, c.Request))); err != nil {
		return err
	}
	c.out.Header().Set("Content-Type", "application/json")
	c.out.Header().Set("X-Content-Type-Options", "nosniff")
	c.out.WriteHeader(status)
	_, _ = encoded.WriteTo(c.out) // the client has gone
	return nil
}
