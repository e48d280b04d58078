package vorgang

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// ErrNotFound says that a thing does not exist, or belongs to a party that the actor may not see.
var ErrNotFound = store.ErrNotFound

// ConflictError says that the present state forbids an action, and what to do instead.
type ConflictError struct{ said *say.Text }

// Conflict makes one.
func Conflict(text say.Text) error { return ConflictError{&text} }

func (e ConflictError) Error() string { return e.said.String() }

// Say gives its words.
func (e ConflictError) Say() say.Text { return *e.said }

// ForbiddenError says that the actor may not do this.
type ForbiddenError struct{ said *say.Text }

// Forbidden makes one.
func Forbidden(text say.Text) error { return ForbiddenError{&text} }

func (e ForbiddenError) Error() string { return e.said.String() }

// Say gives its words.
func (e ForbiddenError) Say() say.Text { return *e.said }

// FieldError says what is wrong with one field of a request. Fields of the data are named as in
// the request's body: data.kunde.name1.
type FieldError struct {
	Field   string `json:"field"`
	Message string `json:"message"`
	say.Key
}

// NewFieldError makes one.
func NewFieldError(field string, text say.Text) FieldError {
	return FieldError(store.NewWarning(field, text).Shown())
}

// Said is its message.
func (e FieldError) Said() say.Text { return store.Warning(e).Said() }

// Translated is the error in that voice.
func (e FieldError) Translated(v say.Voice) FieldError {
	return FieldError(store.Warning(e).Translated(v))
}

// InvalidError lists all that is wrong with a request.
type InvalidError struct{ Errors []FieldError }

// Error names the fields only, since the messages may quote personal data.
func (e *InvalidError) Error() string {
	names := make([]string, len(e.Errors))
	for i, f := range e.Errors {
		names[i] = f.Field
	}
	return "invalid: " + strings.Join(names, ", ")
}

// Add notes a wrong field. Only the first fault of a field counts, and none inside a wrong object.
func (e *InvalidError) Add(field string, text say.Text) {
	if !slices.ContainsFunc(e.Errors, func(f FieldError) bool {
		return f.Field == field || (f.Field != "data" && strings.HasPrefix(field, f.Field+"."))
	}) {
		e.Errors = append(e.Errors, NewFieldError(field, text))
	}
}

// OrNil is the error, or nil if no field is wrong.
func (e *InvalidError) OrNil() error {
	if len(e.Errors) == 0 {
		return nil
	}
	return e
}

// Invalid is the error for one wrong field.
func Invalid(field string, text say.Text) error {
	return &InvalidError{[]FieldError{NewFieldError(field, text)}}
}

// AddFindings notes the errors among a rule book's findings, and returns the warnings.
func (e *InvalidError) AddFindings(findings ahb.Findings) (warnings []store.Warning) {
	for _, f := range findings {
		if f.Severity == ahb.SeverityError {
			e.Add(DataField(f.Field), f.Said())
		} else {
			warnings = append(warnings, store.NewWarning(DataField(f.Field), f.Said()))
		}
	}
	return warnings
}

func DataField(path string) string {
	if path == "" {
		return "data"
	}
	return "data." + path
}

func IgnoreNotFound(err error) error {
	if errors.Is(err, ErrNotFound) {
		return nil
	}
	return err
}

func Indexed(list string, i int, field string) string {
	return fmt.Sprintf("%s[%d].%s", list, i, field)
}

// failedTo adds what was being done to a failure. What is meant for a user stays as it is.
func failedTo(err error, format string, args ...any) error {
	_, invalid := AsInvalid(err)
	_, conflict := errors.AsType[ConflictError](err)
	_, forbidden := errors.AsType[ForbiddenError](err)
	if err == nil || invalid || conflict || forbidden {
		return err
	}
	return fmt.Errorf("%s: %w", fmt.Sprintf(format, args...), err)
}
