package workflows

import (
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

// ask sends a request and waits for its end: an answer, a refusal by CONTRL or APERAK, or a Storno.
func ask(v *vorgang) {
	sendRequest(v)
	awaitAnswer(v)
}

// sendRequest builds the request when its time has come, and waits until the partner's gateway has
// it, which starts the Frist. A Storno before that ends the Vorgang with nothing sent.
func sendRequest(v *vorgang) {
	holdBack(v)
	if v.is(process.Pending) {
		build := step.BuildRequest
		build.Local = v.Small
		v.do(build)
	}
	for v.is(process.Pending) {
		v.awaitNews()
	}
}

// holdBack waits until the Vorgang's notBefore has come, or a Storno has ended it.
func holdBack(v *vorgang) {
	for held := !v.NotBefore.IsZero(); held && v.is(process.Pending); {
		held = !v.awaitNewsUntil(v.NotBefore, "Held back until notBefore")
	}
}

// awaitAnswer watches the Frist. An interim message such as 44036 moves it. Once it has passed, a
// late answer still counts, unless the market reads silence as consent.
func awaitAnswer(v *vorgang) {
	for v.open() {
		if v.deadlinePasses() {
			missDeadline(v)
		}
	}
}

func missDeadline(v *vorgang) {
	if v.Silence == process.SilenceIsConsent {
		v.do(step.AssumeConsent)
	} else {
		v.do(step.MarkOverdue)
	}
}
