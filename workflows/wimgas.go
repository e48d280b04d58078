package workflows

import (
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

func wimGasFlows() flows {
	own := flows{}
	own[side{wimgas.MSBAnmeldung, process.Incoming}] = beginnMessstellenbetrieb
	own[side{wimgas.MSBAbmeldung, process.Incoming}] = endeMessstellenbetrieb
	for _, p := range []*process.Process{wimgas.MSBAnmeldung, wimgas.Sperrauftrag, wimgas.Entsperrauftrag, wimgas.Stoerungsmeldung} {
		own[side{p, process.Outgoing}] = askAndAwaitResult
	}
	for _, p := range []*process.Process{wimgas.Sperrauftrag, wimgas.Entsperrauftrag, wimgas.Stoerungsmeldung} {
		own[side{p, process.Incoming}] = answerAndAwaitResult
	}
	return own
}

// beginnMessstellenbetrieb is the grid operator's side of a Beginn. 44043 is provisional, and 21007
// tells the old meter operator of it. The new one then reports success (21010) or failure (21009),
// each a Vorgang of its own. If it stays silent, 21013 goes to both, and the old one stays.
func beginnMessstellenbetrieb(v *vorgang) {
	answer(v)
	awaitSequel(v, step.LapseBeginn)
}

// endeMessstellenbetrieb is the grid operator's side of an Ende. If no successor has come by the
// 8th Werktag before it, 44168 hands the Messlokation to the default meter operator.
func endeMessstellenbetrieb(v *vorgang) {
	answer(v)
	awaitSequel(v, step.ObligeDefaultOperator)
}

// askAndAwaitResult sends a request whose confirmation promises work on site, and watches for its result.
func askAndAwaitResult(v *vorgang) {
	ask(v)
	awaitSequel(v, step.MarkOverdue)
}

// answerAndAwaitResult is the other side of askAndAwaitResult.
func answerAndAwaitResult(v *vorgang) {
	answer(v)
	awaitSequel(v, step.MarkOverdue)
}

// awaitSequel watches the deadline that a confirmation has started, until the Vorgang that carries
// this one on has settled it. If it passes first, the step acts.
func awaitSequel(v *vorgang, otherwise step.VorgangStep) {
	for v.err == nil && !v.Deadline.DueAt.IsZero() {
		if v.deadlinePasses() {
			v.do(otherwise)
		}
	}
}
