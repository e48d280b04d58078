package geligas

import (
	"github.com/makoflow/makoflow/internal/process"
)

// answeredAlready rejects a Storno that comes after the answer.
const answeredAlready = "ZE1"

// judgeStorno decides on a Storno, given the process and the standing of the request that it cancels.
func judgeStorno(p *process.Process, request process.Standing) process.Verdict {
	var v process.Verdict
	if p.Storno != Storno.Name {
		v.Remark = "Eine Stornierung ist für diesen Prozess nicht vorgesehen."
		return v.Rejecting("cancellable", "E14", texts.T("storno.not_provided_for"))
	}
	v.Pass("cancellable")
	if request.Status == process.Cancelled {
		return v.Rejecting("duplicate", "Z14", texts.T("storno.cancelled_already"))
	}
	v.Pass("duplicate")
	if !request.Status.Open() {
		return v.Rejecting("unanswered", answeredAlready, texts.T("storno.answered_already"))
	}
	v.Pass("unanswered")
	return v.Confirming()
}
