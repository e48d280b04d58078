package locations

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// restColumn holds, as JSON, what the other cells of a row cannot say: several entries of a list, or that a field ends.
const restColumn = "weitereDaten"

// rest is such a cell. Its data are merge patches on what the other cells leave.
type rest struct {
	Data        ahb.Data      `json:"data,omitempty"`
	Assignments []holdersRest `json:"assignments,omitempty"`
}

// holdersRest is about the row's holder of a role: for all of its period, or for a part in which its data differ from the cells.
type holdersRest struct {
	Role register.Role `json:"role"`
	From string        `json:"from,omitempty"`
	To   string        `json:"to,omitempty"`
	Data ahb.Data      `json:"data,omitempty"`
	// Contract is for one that the cells cannot hold, such as a meter operator's.
	Contract *register.Contract `json:"contract,omitempty"`

	part register.Period
}

// readRest tells how many bytes the cell has.
func (s *locationSheet) readRest(r *sheetRow) int {
	text := r.Text(restColumn)
	if text == "" {
		return 0
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	decoder.DisallowUnknownFields()
	if fields.CheckDepth([]byte(text)) != nil || decoder.Decode(&r.rest) != nil || int(decoder.InputOffset()) < len(text) {
		r.fault(restColumn, texts.T("load.rest_not_json"))
		return len(text)
	}
	in := masterdata.InputReader{Schema: s.schema}
	supplied := r.assignments[len(r.assignments)-1].Holder != ""
	r.rest.Data = s.cleanPatch(&in, "data", r.rest.Data)
	s.yieldToCells(r, r.rest.Data, func(field string) bool { return !supplied || !slices.Contains(supplierFields, field) })
	for i := range r.rest.Assignments {
		h := &r.rest.Assignments[i]
		h.part = period(&in, "assignments", i, h.From, h.To)
		h.Data = s.cleanPatch(&in, vorgang.Indexed("assignments", i, "data"), h.Data)
		if c := h.Contract; c != nil {
			given := AssignmentInput{ExternalID: &c.ExternalID}
			if c.Terms.Known() {
				given.Terms = &c.Terms
			}
			*c = contractOf(&in, i, given, register.Assignment{Role: h.Role}, nil)
		}
		if !slices.ContainsFunc(r.assignments, func(a register.Assignment) bool { return a.Role == h.Role && a.Holder != "" }) {
			in.Add(vorgang.Indexed("assignments", i, "role"), texts.T("load.rest_without_holder"))
		} else if h.Role == register.Supplier && h.part == (register.Period{}) {
			s.yieldToCells(r, h.Data, func(field string) bool { return slices.Contains(supplierFields, field) })
		}
	}
	for _, e := range in.Errors {
		r.faultUnder(restColumn+"."+e.Field, e.Said())
	}
	return len(text)
}

// cleanPatch is [masterdata.InputReader.Data] that keeps the nulls.
func (s *locationSheet) cleanPatch(in *masterdata.InputReader, path string, patch ahb.Data) ahb.Data {
	if s.trusting {
		return fields.Clone(patch)
	}
	clean := in.Data(path, patch)
	keepNulls(clean, fields.Clone(patch))
	return clean
}

func keepNulls(clean, patch ahb.Data) {
	for name, value := range patch {
		if value == nil {
			clean[name] = nil
		} else if inner, isObject := value.(ahb.Data); isObject {
			if clean[name] == nil {
				clean[name] = ahb.Data{}
			}
			if own, isObject := clean[name].(ahb.Data); isObject {
				keepNulls(own, inner)
			}
		}
	}
}

// yieldToCells lets a cell that someone has filled in win over a null. Beside a value, it is a fault.
func (s *locationSheet) yieldToCells(r *sheetRow, patch ahb.Data, concerns func(field string) bool) {
	for _, c := range s.columns {
		if r.Text(c.name) == "" || !concerns(c.path[0]) {
			continue
		}
		object := patch
		for _, name := range c.path {
			value, given := object[name]
			inner, isObject := value.(ahb.Data)
			if value == nil {
				delete(object, name)
			} else if given && !isObject {
				r.fault(c.name, texts.T("load.also_in_rest").With("column", restColumn))
			}
			object = inner
		}
	}
}

// amended applies a patch, and drops the objects that it empties.
func amended(data, patch ahb.Data) ahb.Data {
	if len(patch) == 0 {
		return data
	}
	data = fields.Patch(data, patch)
	dropEmpty(data)
	return data
}

func dropEmpty(data ahb.Data) {
	for name, value := range data {
		if inner, isObject := value.(ahb.Data); isObject {
			if dropEmpty(inner); len(inner) == 0 {
				delete(data, name)
			}
		}
	}
}

// amend patches the data of an assignment that the row has just recorded.
func (r rest) amend(l *register.Location, recorded register.Assignment) {
	for _, h := range r.Assignments {
		span := recorded.Intersect(h.part)
		for _, a := range l.During(h.Role, span) {
			if h.Role != recorded.Role || a.Holder != recorded.Holder {
				continue
			}
			if a.Period, a.Data = span.Intersect(a.Period), amended(fields.Clone(a.Data), h.Data); h.Contract != nil {
				a.Contract = *h.Contract
			}
			l.Assign(a)
		}
	}
}

// formulaInside is where a [sheet.Writer] would put an apostrophe.
var formulaInside = regexp.MustCompile(`[;,]["\s\p{Z}]*[=+\-@]`)

var escapedSigns = strings.NewReplacer("=", `\u003d`, "+", `\u002b`, "-", `\u002d`, "@", `\u0040`)

// cell is empty where there is nothing to say.
func (r rest) cell() (string, error) {
	if len(r.Data)+len(r.Assignments) == 0 {
		return "", nil
	}
	text, err := json.Marshal(r)
	return formulaInside.ReplaceAllStringFunc(string(text), escapedSigns.Replace), err
}
