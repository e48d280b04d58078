package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

func geliGasFlows() flows {
	own := flows{}
	own[side{geligas.Anmeldung, process.Incoming}] = lieferbeginn
	own[side{geligas.Ersatzversorgung, process.Outgoing}] = ersatzversorgung
	own[side{geligas.Lieferantenwechsel, process.Outgoing}] = lieferantenwechsel
	own[side{geligas.Lieferantenausfall, process.Outgoing}] = lieferantenausfall
	return own
}

// lieferbeginn is the grid operator's side of an Anmeldung. Where the checks find an old supplier,
// 44036 tells the new one who that is, and 44010 asks the old one to give way. Its consent or silence
// leads to 44002, and its refusal to 44003. What follows from a confirmation (44037, 44038, and 44013
// for a gap) is opened in the transaction that confirms, and runs by itself.
func lieferbeginn(v *vorgang) {
	checkRequest(v)
	for v.is(process.AwaitingAnswer) {
		if !v.legsOpen(step.LegAbmeldeanfrage) {
			v.do(step.ConcludeAnmeldung) // asks anew if another supplier has been assigned meanwhile
		}
		v.startLegs(step.LegBesteht, step.LegAbmeldeanfrage)
		if v.is(process.AwaitingAnswer) && v.deadlinePasses() {
			missDeadline(v)
		}
	}
	awaitDecision(v)
}

// ersatzversorgung offers the Ersatzversorger a gap in the supply. An Anmeldung that is under way
// comes first, and where it closes the gap, nothing is sent.
func ersatzversorgung(v *vorgang) {
	holdBack(v)
	for v.is(process.Pending) {
		if v.do(step.OfferVacancy); v.is(process.Pending) {
			v.awaitNews()
		}
	}
	awaitAnswer(v)
}

// watchLimit follows a confirmed Ersatzversorgung up to the reminder of its end. The Vorgang's own workflow has ended by then.
func watchLimit(ctx workflow.Context, in step.Vorgang) error {
	v := newVorgang(ctx, in, true)
	for news := true; news && v.err == nil; news = workflow.GetSignalChannel(ctx, step.Signal).Len() > 0 {
		v.do(step.ReadVorgang)
		awaitSequel(v, step.RemindOfLimit)
	}
	v.stopTimer()
	return v.err
}

// lieferantenwechsel terminates the old contract, and then registers the supply from its end.
func lieferantenwechsel(v *vorgang) {
	holdBack(v)
	v.do(step.OpenKuendigung) // or the Anmeldung, where an earlier attempt has terminated
	runLeg(v, step.LegKuendigung)
	v.do(step.OpenAnmeldung) // or ends as the Kündigung did
	runLeg(v, step.LegAnmeldung)
	v.do(step.ConcludeWechsel)
}

// runLeg waits for a leg. The parent is overdue while that is, and once the lead time for its start has passed.
func runLeg(v *vorgang, name string) {
	waits := func() bool { return v.open() && v.legsOpen(name) }
	for v.startLegs(name); waits(); {
		if v.Overdue != v.legOverdue() && v.follows("overdue-with-leg") {
			v.do(step.FollowLegs)
		}
		if waits() && v.deadlinePasses() {
			v.do(step.MarkOverdue)
		}
	}
}

// lieferantenausfall hands a failed supplier's locations over, a chunk at a time.
func lieferantenausfall(v *vorgang) {
	holdBack(v)
	for v.open() {
		v.do(step.HandOverLocations)
	}
}
