package wimgas

import (
	"slices"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Next is a request with which a person can carry a Vorgang on, with the fields that tie it to that one.
type Next struct {
	Process *process.Process
	Data    map[string]string
}

// NextAfter is the order after an offer, or the result that a meter operator owes after a fault. It is nil for all else.
func NextAfter(v *store.Vorgang, children []*store.Vorgang, messages []*store.Message) *Next {
	result := func(c faultCourse, number string) *Next {
		if open := c.unsettledAmong(v, children); len(open) > 0 {
			return &Next{c.closing, map[string]string{fields.MesslokationsID: open[0], fields.ReferenzVorgangsnummer: number}}
		}
		return nil
	}
	switch {
	case !vorgang.TakesEffect(v):
	case vorgang.IsA(v, Geraeteangebot, process.Outgoing):
		ordered := slices.ContainsFunc(children, func(child *store.Vorgang) bool { return !child.Status.Replayable() })
		if m := confirmationAmong(Geraeteangebot, messages); m != nil && !ordered && (offer{v, m}).orderable() != nil {
			return &Next{Geraeteuebernahme, map[string]string{fields.Angebotsnummer: m.Vorgangsnummer}}
		}
	case vorgang.IsA(v, Stoerungsmeldung, process.Incoming):
		if m := confirmationAmong(Stoerungsmeldung, messages); m != nil {
			return result(toReporter, m.Vorgangsnummer)
		}
	case vorgang.IsA(v, Stoerungsinfo, process.Outgoing) && v.ParentID == nil && v.ReplayOf == nil:
		return result(toGridOperator, v.Vorgangsnummer)
	}
	return nil
}
