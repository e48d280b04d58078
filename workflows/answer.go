package workflows

import (
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

// answer takes a request, and replies if the automatic checks decide it. Otherwise a person does.
func answer(v *vorgang) {
	checkRequest(v)
	awaitDecision(v)
}

// checkRequest applies the automatic checks. A Storno that is already here is settled first, and
// so is whatever the checks wait for; our Frist runs meanwhile.
func checkRequest(v *vorgang) {
	for v.is(process.Pending) {
		if v.do(step.CheckRequest); v.is(process.Pending) && v.deadlinePasses() {
			missDeadline(v)
		}
	}
}

// awaitDecision watches our own Frist, and reminds the clerk before it ends.
func awaitDecision(v *vorgang) {
	for v.open() {
		if remindAt := v.Deadline.RemindAt; !remindAt.IsZero() {
			if v.awaitNewsUntil(remindAt, "Reminder: "+v.Deadline.Summary) {
				v.do(step.RemindClerk)
			}
		} else if v.deadlinePasses() {
			missDeadline(v)
		}
	}
}
