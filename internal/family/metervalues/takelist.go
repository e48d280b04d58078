package metervalues

import (
	"fmt"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// In an Allokationsliste each location is a Geschäftsvorfall of its own (Allgemeine Festlegungen 6.0a, 2.20).

// maxFindings bounds the errors that are read of one message. A list with as many is refused as a whole, since more may follow.
const maxFindings = 100

// partList takes the faulty locations out of a list, if all of its errors lie in locations and a sound one remains.
func (in *valueMessage) partList() {
	faults := vorgang.ErrorsOf(in.findings)
	if in.PID != Allokationsliste.PID() || len(faults) == 0 || len(faults) >= maxFindings {
		return
	}
	faulty := map[int]bool{}
	for _, f := range faults {
		var group int
		if n, _ := fmt.Sscanf(f.Field, values.FieldPlaces+"[%d]", &group); n == 0 {
			return
		}
		faulty[group] = true
	}
	rest := *in.Message
	if rest.Drop(faulty); len(rest.Series) == 0 || rest.Fault != nil {
		return
	}
	in.Message, in.ofLocations = &rest, faults
	in.findings = slices.DeleteFunc(in.findings, func(f ahb.Finding) bool { return slices.Contains(faults, f) })
}

// refuseLocations answers the faulty locations of a list by APERAK, and shows the list to a person.
func (b *valueBody) refuseLocations(w *vorgang.Work, v *store.Vorgang, m *store.Message) error {
	if len(b.ofLocations) == 0 {
		return nil
	}
	about := *m
	about.ID = vorgang.NewID()
	why, err := w.Refuse(&about, b.ofLocations)
	if err != nil {
		return err
	}
	m.Findings, v.Attention = about.Findings, store.AttentionIncomplete
	return w.Warn(v, texts.T("values.locations_refused").WithText("answer", vorgang.Describe(why)))
}
