package accesspoint

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/outward"
	"github.com/makoflow/makoflow/internal/proxy"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// reach is how far an attempt has come.
type reach int

const (
	unsent     reach = iota // it has failed on our side
	turnedAway              // the partner certainly does not have the message from it
	unknown
)

// miss is an attempt that has brought no valid receipt.
type miss struct {
	problem say.Text
	reach   reach
	// final says that another attempt with this file would fare no better. Only a fault of the very file is that: one of certificates or
	// agreements fails every file alike until someone mends it.
	final      bool
	retryAfter time.Duration
}

func (m *miss) Error() string { return "no receipt (" + m.problem.Code() + ")" }

func notSealed(err error) *miss {
	if fault, ok := errors.AsType[*pki.Error](err); ok && fault.Certificate != nil {
		return &miss{problem: unusable(fault.Certificate, fault)}
	}
	_, unfit := errors.AsType[*as4.Error](err) // such as its size
	_, damaged := errors.AsType[*unpack.Error](err)
	return &miss{problem: texts.T("as4.not_sealed").WithText("cause", vorgang.ProblemOf(err)), final: unfit || damaged}
}

func unreached(endpoint, party string, err error) *miss {
	endpoint = vorgang.Label(endpoint)
	if inward, ok := errors.AsType[*outward.InwardError](err); ok {
		return &miss{problem: texts.T("as4.leads_inward").With("endpoint", endpoint).With("address", inward.Address.String())}
	}
	if byProxy, ok := errors.AsType[*proxy.UnreachableError](err); ok && byProxy.Sent {
		return &miss{problem: texts.T("as4.no_answer").With("endpoint", endpoint), reach: unknown}
	} else if ok {
		return &miss{problem: texts.T("as4.no_connection").With("endpoint", endpoint), reach: turnedAway}
	}
	if failure, ok := errors.AsType[*url.Error](err); ok {
		err = failure.Err
	}
	switch {
	case errors.Is(err, proxy.ErrNoProxy):
		return &miss{problem: texts.T("as4.no_proxy")}
	case errors.Is(err, proxy.ErrUnknownParty):
		return &miss{problem: texts.T("as4.proxy_lacks_party").With("party", party)}
	}
	return &miss{problem: texts.T("as4.unreachable").With("endpoint", endpoint).WithText("cause", vorgang.ProblemOf(err)), reach: unknown}
}

// unreceipted judges an answer that is no valid receipt.
func unreceipted(answer *http.Response, err error) *miss {
	m := &miss{
		problem: texts.T("as4.answer_unread").WithText("cause", vorgang.ProblemOf(err)), reach: unknown,
		retryAfter: transport.RetryAfter(answer),
	}
	theirs, byPartner := errors.AsType[*as4.PartnerError](err)
	ours, judged := errors.AsType[*as4.Error](err)
	switch {
	case answer.StatusCode == http.StatusRequestEntityTooLarge:
		m.problem, m.reach, m.final = texts.T("as4.too_large_for_partner"), turnedAway, true
	case byPartner && theirs.Code == repeatCode:
		m.problem, m.final = partnersError(theirs), true
	case byPartner && theirs.Signed:
		m.problem, m.reach, m.final = partnersError(theirs), turnedAway, slices.Contains(faultsOfAFile, theirs.Code)
	case byPartner:
		m.problem = partnersError(theirs)
	case judged && ours.Code == as4.MissingReceipt:
		m.problem = texts.T("as4.no_receipt").WithInt("status", answer.StatusCode)
	case judged:
		m.problem = texts.T("as4.bad_receipt").With("detail", vorgang.Label(ours.Detail))
	}
	return m
}
