package vorgang

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/store"
)

// ErrNotFound says that a thing does not exist, or belongs to a party that the actor may not see.
var ErrNotFound = store.ErrNotFound

// ConflictError says that the present state forbids an action, and what to do instead.
type ConflictError string

func (e ConflictError) Error() string { return string(e) }

func Conflict(format string, args ...any) error { return ConflictError(fmt.Sprintf(format, args...)) }

// ForbiddenError says that the actor may not do this.
type ForbiddenError string

func (e ForbiddenError) Error() string { return string(e) }

// FieldError says what is wrong with one field of a request. Fields of the data are named as in
// the request's body: data.kunde.name1.
type FieldError struct {
	Field   string `json:"field"`
	Message string `json:"message"`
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
func (e *InvalidError) Add(field, format string, args ...any) {
	if !slices.ContainsFunc(e.Errors, func(f FieldError) bool {
		return f.Field == field || (f.Field != "data" && strings.HasPrefix(field, f.Field+"."))
	}) {
		e.Errors = append(e.Errors, FieldError{field, fmt.Sprintf(format, args...)})
	}
}

// OrNil is the error, or nil if no field is wrong.
func (e *InvalidError) OrNil() error {
	if len(e.Errors) == 0 {
		return nil
	}
	return e
}

func Invalid(field, format string, args ...any) error {
	var e InvalidError
	e.Add(field, format, args...)
	return &e
}

// AddFindings notes the errors among a rule book's findings, and returns the warnings.
func (e *InvalidError) AddFindings(findings ahb.Findings) (warnings []store.Warning) {
	for _, f := range findings {
		if f.Severity == ahb.SeverityError {
			e.Add(DataField(f.Field), "%s", f.Text)
		} else {
			warnings = append(warnings, store.Warning{Field: DataField(f.Field), Message: f.Text})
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
