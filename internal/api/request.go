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
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/fields"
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
		return newProblem(http.StatusRequestTimeout, "the body arrived too slowly")
	}
	return newProblem(http.StatusBadRequest, "the body did not arrive whole")
}

func decodeObject[T any](body []byte, target *T) (*vorgang.InvalidError, error) {
	if err := fields.CheckDepth(body); err != nil {
		return nil, newProblem(http.StatusBadRequest, "%v", err)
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
			problems.Add(name, "is not a field of this request, which takes %s", strings.Join(slices.Sorted(maps.Keys(byName)), ", "))
			continue
		}
		decoder := json.NewDecoder(bytes.NewReader(members[name]))
		decoder.UseNumber()
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(field.Addr().Interface()); err != nil {
			problems.Add(name, "%s", mistyped(field.Type(), err))
		}
	}
	return &problems, nil
}

func mistyped(t reflect.Type, err error) string {
	if unknown, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
		return "has the unknown field " + unknown
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return "has a " + wrong.Value + " in " + wrong.Field + ", which takes none"
	}
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch {
	case t == reflect.TypeFor[time.Time]():
		return "must be an instant such as 2027-03-01T05:00:00Z"
	case t.Kind() == reflect.Map, t.Kind() == reflect.Struct:
		return "must be an object"
	case t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.String:
		return "must be a list of strings"
	case t.Kind() == reflect.Slice:
		return "must be a list of objects"
	case t.Kind() == reflect.Bool:
		return "must be true or false"
	case t.Kind() == reflect.Int:
		return "must be a whole number"
	}
	return "must be a string"
}

func jsonProblem(body []byte, err error) error {
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok {
		return newProblem(http.StatusBadRequest, "the body must be a JSON object")
	}
	before := body[:min(int(syntax.Offset), len(body))]
	return newProblem(http.StatusBadRequest, "the body is not JSON: line %d, column %d: %v",
		bytes.Count(before, []byte("\n"))+1, len(before)-1-bytes.LastIndexByte(before, '\n'), syntax)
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
	if err := encoder.Encode(body); err != nil {
		return err
	}
	c.out.Header().Set("Content-Type", "application/json")
	c.out.Header().Set("X-Content-Type-Options", "nosniff")
	c.out.WriteHeader(status)
	_, _ = encoded.WriteTo(c.out) // the client has gone
	return nil
}
