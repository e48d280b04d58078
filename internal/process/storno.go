package process

// CheckStorno decides on a Storno, given the process and the standing of the request that it cancels.
func CheckStorno(p *Process, request Standing) Verdict {
	var v Verdict
	if !p.Storno {
		v.Remark = "Eine Stornierung ist für diesen Prozess nicht vorgesehen."
		return v.Rejecting("cancellable", "E14", "the market has no Storno for this process")
	}
	v.Pass("cancellable")
	if request.Status == Cancelled {
		return v.Rejecting("duplicate", "Z14", "the request is cancelled already")
	}
	v.Pass("duplicate")
	if !request.Status.Open() {
		return v.Rejecting("unanswered", "ZE1", "the request has been answered")
	}
	v.Pass("unanswered")
	return v.Confirming()
}
