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
		return v.Rejecting("cancellable", "E14", "the market has no Storno for this process")
	}
	v.Pass("cancellable")
	if request.Status == process.Cancelled {
		return v.Rejecting("duplicate", "Z14", "the request is cancelled already")
	}
	v.Pass("duplicate")
	if !request.Status.Open() {
		return v.Rejecting("unanswered", answeredAlready, "the request has been answered")
	}
	v.Pass("unanswered")
	return v.Confirming()
}
