// Package register models what one party knows of a location over time: its master data, and who
// holds which role there. It is pure; the store keeps it.
package register

import (
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// Role is what an assignment makes its holder at a location.
type Role string

// The roles at a location.
const (
	Supplier      Role = "LF"
	MeterOperator Role = "MSB"
	GridOperator  Role = "NB"
)

// Roles lists the roles at a location.
var Roles = []Role{Supplier, MeterOperator, GridOperator}

// Assignment says that Holder has a role at the location during a period.
type Assignment struct {
	Role   Role   `json:"role"`
	Holder string `json:"holder"`
	Period
	VorgangID *uuid.UUID `json:"vorgangId,omitempty"` // the Vorgang that made it
	Data      ahb.Data   `json:"data,omitempty"`      // what belongs to this holder alone, such as its customer
	Contract
}

// Version is the master data during a period, under the field names of the rule books.
type Version struct {
	Period
	Data ahb.Data `json:"data"`
}

// Location is a Markt- or Messlokation in one party's register. Versions and the assignments of
// each role are in order of time and do not overlap.
type Location struct {
	Party       string
	ID          string
	Versions    []Version
	Assignments []Assignment
}

// DataAt is the master data in force at t, or nil.
func (l *Location) DataAt(t time.Time) ahb.Data {
	for _, v := range l.Versions {
		if v.Contains(t) {
			return v.Data
		}
	}
	return nil
}

// Change replaces the given fields, each as a whole, from an instant on.
func (l *Location) Change(from time.Time, changed ahb.Data) {
	l.Edit(Period{From: from}, func(data ahb.Data) ahb.Data { return fields.Overlay(data, changed) })
}

// At is the assignment of a role at t, or nil.
func (l *Location) At(role Role, t time.Time) *Assignment {
	for i, a := range l.Assignments {
		if a.Role == role && a.Contains(t) {
			return &l.Assignments[i]
		}
	}
	return nil
}

// During lists the assignments of a role that touch a period.
func (l *Location) During(role Role, p Period) []Assignment {
	var found []Assignment
	for _, a := range l.Assignments {
		if a.Role == role && a.Overlaps(p) {
			found = append(found, a)
		}
	}
	return found
}

// Release leaves a role vacant during a period, and returns the parts of assignments that it cut out.
func (l *Location) Release(role Role, p Period) (displaced []Assignment) {
	var kept []Assignment
	for _, a := range l.Assignments {
		if a.Role != role || !a.Overlaps(p) {
			kept = append(kept, a)
			continue
		}
		for _, part := range a.Without(p) {
			kept = append(kept, a.during(part))
		}
		displaced = append(displaced, a.during(a.Intersect(p)))
	}
	l.Assignments = kept
	return displaced
}

// Assign makes an assignment, and returns the parts of others that had to give way.
func (l *Location) Assign(a Assignment) (displaced []Assignment) {
	displaced = l.Release(a.Role, a.Period)
	l.add(a)
	return displaced
}

// Revert undoes a Vorgang: its assignments go, and those that it displaced come back wherever no
// later Vorgang has taken their place.
func (l *Location) Revert(vorgang uuid.UUID, displaced []Assignment) {
	l.Assignments = slices.DeleteFunc(l.Assignments, func(a Assignment) bool {
		return a.VorgangID != nil && *a.VorgangID == vorgang
	})
	for _, a := range displaced {
		free := []Period{a.Period}
		for _, taken := range l.During(a.Role, a.Period) {
			free = without(free, taken.Period)
		}
		for _, part := range free {
			l.restoreBalancingEnd(a.during(part))
			l.add(l.withPresentContract(a.during(part)))
		}
	}
}

// add puts an assignment into a vacant period, and joins it to its own adjacent parts.
func (l *Location) add(a Assignment) {
	all := append(slices.Clone(l.Assignments), a)
	slices.SortStableFunc(all, func(a, b Assignment) int {
		if a.Role != b.Role {
			return slices.Compare([]byte(a.Role), []byte(b.Role))
		}
		return a.From.Compare(b.From)
	})
	l.Assignments = nil
	for _, next := range all {
		if last := len(l.Assignments) - 1; last >= 0 && l.Assignments[last].continuedBy(next) {
			l.Assignments[last].To = next.To
		} else {
			l.Assignments = append(l.Assignments, next)
		}
	}
}

func (a Assignment) during(p Period) Assignment {
	a.Period = p
	return a
}

func (a Assignment) continuedBy(b Assignment) bool {
	return a.sameAs(b) && a.To.Equal(b.From) && a.Contract == b.Contract && fields.Equal(a.Data, b.Data)
}

func without(periods []Period, cut Period) []Period {
	var rest []Period
	for _, p := range periods {
		rest = append(rest, p.Without(cut)...)
	}
	return rest
}
