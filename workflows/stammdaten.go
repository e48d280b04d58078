package workflows

import (
	"slices"

	"github.com/makoflow/makoflow/internal/family/nbwechsel"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

func stammdatenFlows() flows {
	own := flows{}
	for _, e := range stammdaten.Meldungen {
		switch {
		case e.PassedOnAs != nil:
			own[side{e.Process, process.Incoming}] = passAnfrageOn
		case e.ReceivedBy(process.NB):
			own[side{e.Process, process.Incoming}] = func(v *vorgang) { answer(v); tellEntitled(v) }
		default:
			own[side{e.Process, process.Outgoing}] = func(v *vorgang) { ask(v); tellEntitled(v) }
		}
	}
	own[side{stammdaten.Stammdatenaenderung, process.Outgoing}] = stammdatenaenderung
	own[side{nbwechsel.Netzbetreiberwechsel, process.Outgoing}] = netzbetreiberwechsel
	return own
}

// tellEntitled is the Verteiler's part. The transaction that changed its register has opened a leg
// for each entitled party, present or future. Their answers go no further.
func tellEntitled(v *vorgang) {
	for v.startLegs(); v.legsOpen(step.LegChange); {
		v.awaitNews()
	}
}

// stammdatenaenderung changes the grid operator's own data, and tells all who are entitled to it.
func stammdatenaenderung(v *vorgang) {
	holdBack(v)
	v.do(step.DistributeChange)
	tellEntitled(v)
	v.do(step.ConcludeChange)
}

// passAnfrageOn takes a supplier's Anfrage to the meter operator, and the answer back. If that has
// not come within the meter operator's Frist, or within ours, the supplier gets ZD3. The leg stays
// open then, and distributes a late answer as a change.
func passAnfrageOn(v *vorgang) {
	checkRequest(v)
	for v.startLegs(); v.is(process.AwaitingAnswer); {
		awaited := slices.ContainsFunc(v.Legs, func(l step.Leg) bool { return l.Status.Open() && !l.Overdue })
		if !awaited || v.deadlinePasses() {
			v.do(step.AnswerForOwner)
		}
	}
	awaitDecision(v)
}

// netzbetreiberwechsel takes a grid area over, a chunk of locations at a time.
func netzbetreiberwechsel(v *vorgang) {
	holdBack(v)
	for v.open() {
		v.do(step.TakeOverLocations)
	}
}
