package as4

import (
	"encoding/base64"
	"fmt"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/as4/internal/xmltree"
)

// walk goes through elements of a known shape and keeps the first fault, so that a reader can state the shape and
// look at err once. After a fault its results are nil or empty, and its methods take those.
type walk struct {
	code Code // of a wrong shape
	err  error
}

func (w *walk) fail(code Code, detail string) {
	if w.err == nil {
		w.err = fault(code, detail)
	}
}

// optional returns the child of this name, or nil. A second one is a fault.
func (w *walk) optional(parent *element, name xmltree.Name) *element {
	found := parent.All(name)
	if len(found) > 1 {
		w.fail(w.code, fmt.Sprintf("%s has more than one %s", parent.Local, name.Local))
	}
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// one follows a path on which each element must occur exactly once.
func (w *walk) one(e *element, path ...xmltree.Name) *element {
	for _, name := range path {
		child := w.optional(e, name)
		if child == nil && e != nil {
			w.fail(w.code, fmt.Sprintf("%s has no %s", e.Local, name.Local))
		}
		e = child
	}
	return e
}

// sole returns the only child, whatever its name, apart from those that are ignored.
func (w *walk) sole(e *element, ignored ...xmltree.Name) *element {
	if e == nil {
		return nil
	}
	children := slices.DeleteFunc(slices.Clone(e.Children), func(child *element) bool { return slices.Contains(ignored, child.Name) })
	if len(children) != 1 {
		w.fail(w.code, e.Local+" must hold exactly one element")
		return nil
	}
	return children[0]
}

// only refuses children of other names.
func (w *walk) only(e *element, names ...xmltree.Name) {
	if e == nil {
		return
	}
	for _, child := range e.Children {
		if !slices.Contains(names, child.Name) {
			w.fail(w.code, fmt.Sprintf("%s must not hold %s", e.Local, quote(child.Local)))
			return
		}
	}
}

// text returns the value of an element that holds no others.
func (w *walk) text(e *element) string {
	w.only(e)
	return e.Text()
}

func (w *walk) base64(e *element) []byte {
	value, err := base64.StdEncoding.DecodeString(strings.Join(strings.FieldsFunc(w.text(e), isSpace), ""))
	if err != nil {
		w.fail(w.code, e.Local+" is not base64")
		return nil
	}
	return value
}

// algorithm demands the profile's algorithm of e, with no parameters but those named.
func (w *walk) algorithm(e *element, want string, parameters ...xmltree.Name) {
	if got := e.Attr("Algorithm"); e != nil && got != want {
		w.fail(PolicyNoncompliance, fmt.Sprintf("%s is %s, but must be %s", e.Local, quote(got), want))
	}
	w.only(e, parameters...)
}

func isSpace(r rune) bool { return r == ' ' || r == '\t' || r == '\r' || r == '\n' }
