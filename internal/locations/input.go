package locations

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// LocationInput is what a user says of a location. A part that it leaves out stays as it is. It has
// every field of LocationView, so that what was read can be edited and put back.
type LocationInput struct {
	Party string `json:"party,omitempty"`
	ID    string `json:"id,omitempty"`
	// Data replaces the master data from AsOf on, or for all time.
	Data ahb.Data `json:"data,omitempty"`
	AsOf string   `json:"asOf,omitempty"`
	// Versions and Assignments replace all that the location has.
	Versions    []VersionInput    `json:"versions,omitzero"`
	Assignments []AssignmentInput `json:"assignments,omitzero"`
	// Holders and MarktlokationsIDs follow from the rest, and set nothing.
	Holders           map[register.Role]string `json:"holders,omitempty"`
	MarktlokationsIDs []string                 `json:"marktlokationsIds,omitempty"`
}

// VersionInput is the master data during a period. Its bounds are dates or instants, and may be left out.
type VersionInput struct {
	From string   `json:"from,omitempty"`
	To   string   `json:"to,omitempty"`
	Data ahb.Data `json:"data"`
}

// AssignmentInput says who has a role during a period.
type AssignmentInput struct {
	Role      register.Role `json:"role"`
	Holder    string        `json:"holder"`
	From      string        `json:"from,omitempty"`
	To        string        `json:"to,omitempty"`
	VorgangID *uuid.UUID    `json:"vorgangId,omitempty"`
	Data      ahb.Data      `json:"data,omitempty"`
	// ExternalID stays as it is if it is left out. An empty one removes it.
	ExternalID *string         `json:"externalId,omitempty"`
	Terms      *register.Terms `json:"vertrag,omitempty"`
}

// maxPeriods bounds the versions and the assignments of one input.
const maxPeriods = 1000

func period(r *masterdata.InputReader, list string, i int, from, to string) register.Period {
	p := register.Period{From: r.Start(vorgang.Indexed(list, i, "from"), from), To: r.End(vorgang.Indexed(list, i, "to"), to)}
	if p.Empty() {
		r.Add(vorgang.Indexed(list, i, "to"), texts.T("location.period_empty"))
	}
	return p
}

// applyTo changes an entry, or names every wrong field. shown is the location as reading it gave it.
func (in LocationInput) applyTo(l, shown *register.Location, party config.Party, now time.Time) error {
	r := masterdata.InputReader{Schema: register.SchemaOf(party.Sparte)}
	switch {
	case in.Party != "" && strings.TrimSpace(in.Party) != l.Party:
		return vorgang.Invalid("party", texts.T("location.party_differs"))
	case in.ID != "" && masterdata.LocationID(in.ID) != l.ID:
		return vorgang.Invalid("id", texts.T("location.id_differs"))
	case len(in.Versions) > maxPeriods || len(in.Assignments) > maxPeriods:
		return vorgang.Invalid("data", texts.T("location.too_many_periods").WithInt("most", maxPeriods))
	}
	from := r.Day("asOf", in.AsOf)
	asOf := cmp.Or(from, now)
	dataBefore, holdersBefore := shown.DataAt(asOf), holdersAt(shown, asOf)

	if in.Versions != nil {
		if versions := versions(&r, in.Versions); !slices.EqualFunc(versions, shown.Versions, sameVersion) {
			l.Versions = versions
		}
	}
	// Beside versions, data counts only if it was edited.
	if data := r.Data("data", in.Data); in.Data != nil && (in.Versions == nil || !fields.Equal(data, dataBefore)) {
		if !from.IsZero() {
			from = party.Sparte.DayOf(from)
		}
		l.Edit(register.Period{From: from}, func(ahb.Data) ahb.Data { return data })
	}
	if in.Assignments != nil {
		l.Assignments = assignments(&r, in.Assignments, l)
	}
	if in.Holders != nil && !maps.Equal(in.Holders, holdersBefore) && !maps.Equal(in.Holders, holdersAt(l, asOf)) {
		r.Add("holders", texts.T("location.holders_derived"))
	}
	return r.OrNil()
}

func sameVersion(a, b register.Version) bool {
	return a.From.Equal(b.From) && a.To.Equal(b.To) && fields.Equal(a.Data, b.Data)
}

func versions(r *masterdata.InputReader, given []VersionInput) (versions []register.Version) {
	for i, in := range given {
		v := register.Version{
			Period: period(r, "versions", i, in.From, in.To), Data: r.Data(vorgang.Indexed("versions", i, "data"), in.Data),
		}
		if other := slices.IndexFunc(versions, func(o register.Version) bool { return o.Overlaps(v.Period) }); other >= 0 {
			r.Add(vorgang.Indexed("versions", i, "from"), texts.T("location.versions_overlap").WithInt("index", other))
		}
		versions = append(versions, v)
	}
	slices.SortFunc(versions, func(a, b register.Version) int { return a.From.Compare(b.From) })
	return versions
}

// assignments keeps the link to the Vorgang that made each, so that it can still be reversed.
func assignments(r *masterdata.InputReader, given []AssignmentInput, old *register.Location) (all []register.Assignment) {
	const list = "assignments"
	for i, in := range given {
		a := register.Assignment{
			Role: register.Role(strings.ToUpper(strings.TrimSpace(string(in.Role)))), Holder: strings.TrimSpace(in.Holder),
			Period: period(r, list, i, in.From, in.To), Data: r.Data(vorgang.Indexed(list, i, "data"), in.Data),
		}
		if !slices.Contains(register.Roles, a.Role) {
			r.Add(vorgang.Indexed(list, i, "role"), texts.T("location.no_such_role").WithList("roles", say.Strings(register.Roles)))
		}
		if err := marktid.CheckMarktpartner(a.Holder); err != nil {
			r.Add(vorgang.Indexed(list, i, "holder"), say.Of(err))
		}
		if other := slices.IndexFunc(all, func(o register.Assignment) bool {
			return o.Role == a.Role && o.Overlaps(a.Period)
		}); other >= 0 {
			r.Add(vorgang.Indexed(list, i, "from"), texts.T("location.assignments_overlap").WithInt("index", other))
		}
		for _, was := range old.During(a.Role, a.Period) {
			named := in.VorgangID != nil && was.VorgangID != nil && *in.VorgangID == *was.VorgangID
			if was.Holder == a.Holder && (a.VorgangID == nil || named) {
				a.VorgangID = was.VorgangID
			}
		}
		a.Contract = contractOf(r, i, in, a, old)
		all = append(all, a)
	}
	slices.SortFunc(all, func(a, b register.Assignment) int { return cmp.Or(cmp.Compare(a.Role, b.Role), a.From.Compare(b.From)) })
	return all
}
