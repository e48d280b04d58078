package rows

import (
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// Kind is how a received list differs from what its receiver expects.
type Kind string

// The kinds of difference.
const (
	Missing   Kind = "missing" // expected, but not listed
	Surplus   Kind = "surplus" // listed, but not expected
	Different Kind = "different"
)

// Dispute is a difference between a received list and what its receiver expects.
type Dispute struct {
	Kind Kind
	// Number and Listed are the received row; a missing one has neither.
	Number string
	Listed ahb.Data
	// Expected is the row as it should have been; a surplus one has none.
	Expected ahb.Data
}

// DisputeOf reads a difference between a received list, A, and what was expected, B.
func (s *Schema) DisputeOf(d Difference) Dispute {
	switch {
	case d.A == nil:
		return Dispute{Kind: Missing, Expected: d.B.Data}
	case d.B == nil:
		return Dispute{Kind: Surplus, Number: d.A.Number, Listed: d.A.Data}
	}
	cells := s.Flatten(d.A.Data)
	for _, c := range d.Changes {
		cells[c.Field] = c.B
	}
	// What the list lacks may be needed beside a changed field, such as the profile of a location
	// that is listed as measured.
	expected := s.Unflatten(cells)
	fields.Default(expected, fields.Omit(d.B.Data, fields.Vertragsende, fields.Bilanzierungsende))
	return Dispute{Kind: Different, Number: d.A.Number, Listed: d.A.Data, Expected: expected}
}

// Draft writes the entry that disputes a row. It may hold more than the correction's table takes.
func Draft(l *List, tree Tree, d Dispute) ahb.Data {
	entry := fields.Clone(d.Expected)
	switch {
	case l == Gebietsclearingliste:
		entry = besideListed(d)
	case d.Kind == Surplus:
		entry = fields.Clone(d.Listed)
	}
	if d.Kind != Missing {
		entry[fields.ReferenzVorgangsnummer] = d.Number
	}
	if l == Bestandsliste {
		return asChangeRequest(entry, d.Kind)
	}
	status := ahb.Data{fields.Code: map[Kind]string{Missing: tree.Missing, Surplus: tree.Surplus, Different: tree.Different}[d.Kind]}
	if tree.Name != "" {
		status[fields.Codeliste] = tree.Name
	} else if d.Kind == Different {
		entry[fields.Listenabweichung] = ahb.Data{fields.Art: "Z06"}
	}
	entry[fields.Antwortstatus] = fields.List(status)
	return entry
}

// asChangeRequest makes a 44020. It has no code for a surplus row, so that is a change without data.
func asChangeRequest(entry ahb.Data, kind Kind) ahb.Data {
	deviation := ahb.Data{fields.Art: "Z05"}
	switch kind {
	case Missing:
		deviation[fields.Art] = "Z03"
	case Surplus:
		entry = fields.Pick(entry, fields.MarktlokationsID, fields.ReferenzVorgangsnummer)
		deviation[fields.TextField] = "Die Marktlokation ist uns im Bezugsmonat nicht zugeordnet."
	case Different:
	}
	entry[fields.Listenabweichung] = deviation
	return entry
}

// besideListed makes a row of 55196, which repeats what was listed and sets the correction beside it.
func besideListed(d Dispute) ahb.Data {
	entry := fields.Overlay(fields.Pick(d.Expected, fields.MarktlokationsID, fields.TranchenIDs), d.Listed)
	if d.Expected == nil {
		return entry
	}
	entry[fields.KorrigierteTermine] = fields.Pick(d.Expected, fields.Bilanzierungsbeginn, fields.Bilanzierungsende)
	entry[fields.KorrigierteMarktlokation] = fields.Clone(d.Expected)
	for _, name := range []string{fields.Marktlokationszaehlwerke, fields.Tranchen, fields.Tranchenzaehlwerke} {
		if d.Expected[name] != nil && !fields.Equal(fields.Pick(d.Expected, name), fields.Pick(d.Listed, name)) {
			entry["korrigierte"+strings.ToUpper(name[:1])+name[1:]] = fields.Clone(d.Expected)[name]
		}
	}
	if profile := fields.Object(d.Expected, fields.Lastprofile); profile != nil {
		entry[fields.KorrigiertesLastprofil] = fields.Clone(profile)
	}
	return entry
}
