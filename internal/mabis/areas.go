package mabis

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/register"
)

// Areas is one party's balancing register: who is in charge of which area, and when. A question
// about a list that is empty is not evaluated.
type Areas struct {
	Regelzonen   []Regelzone   `json:"regelzonen"`
	Gebiete      []Gebiet      `json:"bilanzierungsgebiete"`
	Bilanzkreise []Bilanzkreis `json:"bilanzkreise"`
}

// Regelzone is a control area.
type Regelzone struct {
	ID   string `json:"id"`
	BIKO string `json:"biko"`
	UENB string `json:"uenb,omitempty"`
}

// Gebiet is a Bilanzierungsgebiet while one grid operator has it.
type Gebiet struct {
	ID            string `json:"id"`
	Netzbetreiber string `json:"netzbetreiber"`
	Regelzone     string `json:"regelzone"`
	register.Period
}

// Bilanzkreis is a balancing group while one BKV has it.
type Bilanzkreis struct {
	ID  string `json:"id"`
	BKV string `json:"bkv"`
	register.Period
}

func first[T any](items []T, fits func(T) bool) (item T, ok bool) {
	if i := slices.IndexFunc(items, fits); i >= 0 {
		return items[i], true
	}
	return item, false
}

// Regelzone is the zero value for an unknown ID.
func (a Areas) Regelzone(id string) Regelzone {
	zone, _ := first(a.Regelzonen, func(z Regelzone) bool { return z.ID == id })
	return zone
}

// Gebiet finds a Bilanzierungsgebiet that is valid at an instant.
func (a Areas) Gebiet(id string, at time.Time) (Gebiet, bool) {
	return first(a.Gebiete, func(g Gebiet) bool { return g.ID == id && g.Contains(at) })
}

// BKV is who has a Bilanzkreis at an instant, or empty.
func (a Areas) BKV(bilanzkreis string, at time.Time) string {
	b, _ := first(a.Bilanzkreise, func(b Bilanzkreis) bool { return b.ID == bilanzkreis && b.Contains(at) })
	return b.BKV
}

// RegelzoneOf is the series' own Regelzone, or else that of its Bilanzierungsgebiet, or empty.
func (a Areas) RegelzoneOf(s Series, at time.Time) string {
	for _, id := range s.Gebiete {
		if g, ok := a.Gebiet(id, at); ok && s.Regelzone == "" {
			return g.Regelzone
		}
	}
	return s.Regelzone
}

// GridOperator is who runs a Bilanzierungsgebiet of the series, other than the one named. It may be empty.
func (a Areas) GridOperator(s Series, at time.Time, except string) string {
	for _, id := range s.Gebiete {
		if g, ok := a.Gebiet(id, at); ok && g.Netzbetreiber != except {
			return g.Netzbetreiber
		}
	}
	return ""
}
