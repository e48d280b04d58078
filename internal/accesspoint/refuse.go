package accesspoint

import (
	"context"
	"errors"
	"io"
	"net/http"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// pauseAfterOwnFault is what we ask of a partner whom we have failed, in seconds.
const pauseAfterOwnFault = "10"

func answer(out http.ResponseWriter, status int, signal []byte) {
	out.Header().Set("Content-Type", as4.ContentType)
	out.Header().Set("Content-Length", strconv.Itoa(len(signal)))
	out.WriteHeader(status)
	_, _ = out.Write(signal) // a partner that misses it sends again
}

// refuse answers with an ebMS error, and tells a person. What went wrong on our side is not for the partner.
func (a *arrival) refuse(out http.ResponseWriter, r *http.Request, cause error) {
	ctx, status := r.Context(), http.StatusBadRequest
	if errors.Is(cause, errCutShort) || ctx.Err() != nil {
		a.kernel.Log.Warn("a partner has broken off an AS4 message", "partner", a.clientID())
		http.Error(out, errCutShort.Error(), status)
		return
	}
	fault, theirs := errors.AsType[*as4.Error](cause)
	if !theirs {
		a.kernel.Log.Error("cannot take an AS4 message", "partner", a.clientID(), "error", store.Redacted(cause))
		fault = a.fault(as4.Other, cause, "the receiver cannot take the message at the moment; send it again")
	}
	alarm := a.alarmOf(fault, theirs)
	if alarm.Kind == store.AlarmMessageDeferred {
		status = http.StatusServiceUnavailable
		out.Header().Set("Retry-After", pauseAfterOwnFault)
	} else if errors.Is(cause, errTooLarge) {
		status = http.StatusRequestEntityTooLarge
	}
	parties := a.addressed(r.Host, fault.To)
	a.kernel.Log.Warn("refused an AS4 message", "party", parties[0], "partner", a.clientID(), "code", string(fault.Code))
	a.raiseAt(ctx, parties, alarm)
	// We sign no denial of a message that somebody else has only named.
	if !fault.Proven && fault.From != a.clientID() {
		fault.MessageID = ""
	}
	var signal []byte
	if signers, _ := a.identities(ctx, parties[0], pki.Signing); len(signers) > 0 {
		signal, _ = a.codec.Refusal(ctx, fault, &signers[0]) // without the token it goes unsigned
	}
	if signal == nil {
		signal, _ = a.codec.Refusal(ctx, fault, nil)
	}
	// nginx would take an answer before the end of the body for a broken connection.
	_, _ = io.Copy(io.Discard, io.LimitReader(r.Body, a.codec.Limits.Size))
	answer(out, status, signal)
}

// alarmOf has one key for each partner and code, so that a flood stays small. nginx has checked who the partner is.
func (a *arrival) alarmOf(fault *as4.Error, theirs bool) store.Alarm {
	why := texts.T("as4.as_answered").With("detail", vorgang.Label(fault.Detail))
	if untrusted, ok := errors.AsType[*pki.Error](fault); ok && untrusted.Certificate != nil && untrusted.Reason != pki.WrongParty {
		why = unusable(untrusted.Certificate, untrusted)
	} else if !theirs {
		why = vorgang.ProblemOf(fault.Cause)
	}
	alarm := store.Alarm{
		Partner: a.clientID(), Key: "refused " + a.clientID() + " " + string(fault.Code), Kind: store.AlarmMessageRefused,
		Text: texts.T("as4.message_refused").With("code", string(fault.Code)).WithText("cause", why),
	}
	if !theirs || reasonOf(fault) == pki.NoList {
		alarm.Key, alarm.Kind = "deferred "+a.clientID(), store.AlarmMessageDeferred
		alarm.Text = texts.T("as4.message_deferred").WithText("cause", why)
	}
	return alarm
}

// noteStranger tells of a TLS client that nginx has refused, which is mostly a partner whose Sub-CA we lack. Anybody can claim to be
// that, so all share one alarm, which is written now and then.
func (p *Point) noteStranger(ctx context.Context, host string, der []byte) {
	c, err := pki.Parse(der)
	if err != nil || marktid.CheckMarktpartner(c.MPID) != nil {
		return
	}
	p.strangers.Do(func() {
		p.raiseAt(ctx, p.addressed(host, ""), store.Alarm{
			Key: "stranger", Kind: store.AlarmMessageRefused, Text: texts.T("as4.client_refused").With("holder", c.MPID).
				With("issuer", vorgang.Label(c.Issuer)).WithTime("until", c.NotAfter),
		})
	})
}

func (p *Point) raiseAt(ctx context.Context, parties []string, alarm store.Alarm) {
	err := p.kernel.InBetween(ctx, vorgang.Actor{Name: actorName}, "note a refusal", false, func(b vorgang.Between) error {
		for _, alarm.Party = range parties {
			if err := raise(b, alarm); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		p.kernel.Log.Error("cannot note a refused AS4 message", "error", store.Redacted(err))
	}
}

func (a *arrival) clientID() string {
	if a.client == nil || marktid.CheckMarktpartner(a.client.MPID) != nil {
		return ""
	}
	return a.client.MPID
}

// addressed is the own party that a message claims to be for, or else those at whose endpoint it has arrived, or else all.
func (p *Point) addressed(host, claimed string) []string {
	all := p.parties(vorgang.System)
	if slices.Contains(all, claimed) {
		return []string{claimed}
	}
	if there := slices.DeleteFunc(slices.Clone(all), func(party string) bool { return !atHost(p.Endpoint(party), host) }); len(there) > 0 {
		return there
	}
	return all
}
