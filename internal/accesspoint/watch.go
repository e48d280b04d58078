package accesspoint

import (
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// forgetAfter is how long a standing alarm outlives the last process that knew of its cause.
const forgetAfter = 15 * time.Minute

// probeTime is how long nginx and the token get to show that they work.
const probeTime = 30 * time.Second

// Watch keeps the revocation lists fresh and the alarms true, until ctx ends. Every process does so, since each meets other
// certificates. One that sends files also asks for lost receipts, and consents to path switches.
func (p *Point) Watch(ctx context.Context, sends, receives bool) {
	p.receives.Store(receives)
	pause := min(p.kernel.Config.ReconcileEvery, time.Minute)
	var running sync.WaitGroup
	repeat := func(what string, pause time.Duration, do func(context.Context) error) {
		running.Go(func() {
			for ctx.Err() == nil {
				if err := do(ctx); err != nil && ctx.Err() == nil {
					p.kernel.Log.Warn("cannot "+what, "error", store.Redacted(err))
				}
				select {
				case <-ctx.Done():
				case <-time.After(pause):
				}
			}
		})
	}
	repeat("look after the certificates", pause, p.Review)
	if sends {
		repeat("ask for lost receipts", min(pause, askPause), p.askForReceipts)
		repeat("consent to path switches", pause, p.settleSwitches)
	}
	running.Wait()
}

// review is what one look at certificates and lists has found.
type review struct {
	*Point
	now      time.Time
	subjects []string
	alarms   []store.Alarm
	found    []Cover
}

// Cover says until when a holder has a usable certificate for one use without a gap. That is zero if it has none now.
type Cover struct {
	Holder string
	Use    pki.Use
	Own    bool
	Until  time.Time
}

// Covers gives those of the last review that the actor may see.
func (p *Point) Covers(actor vorgang.Actor) []Cover {
	covers := p.covers.Load()
	if covers == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(*covers), func(c Cover) bool { return c.Own && !actor.Sees(c.Holder) })
}

// Review fetches the lists that are due, and raises and ends the standing alarms.
func (p *Point) Review(ctx context.Context) error {
	p.trust.Refresh(ctx)
	r := &review{Point: p, now: p.kernel.Now()}
	if err := r.certificates(ctx); err != nil {
		return err
	}
	p.covers.Store(&r.found)
	r.programs(ctx)
	for _, l := range p.trust.Lists() {
		r.list(l)
	}
	return p.kernel.InBetween(ctx, vorgang.System, "raise the alarms of AS4", false, func(b vorgang.Between) error {
		if err := b.Tx.LockName(ctx, "as4 alarms"); err != nil {
			return err
		}
		for _, a := range r.alarms {
			if err := raise(b, a); err != nil {
				return err
			}
		}
		return b.Tx.EndStandingAlarms(ctx, r.subjects, b.Now, b.Now.Add(-forgetAfter))
	})
}

// certificates looks at all of the own parties, and at those for encryption of the partners: their others come with each message.
func (r *review) certificates(ctx context.Context) error {
	stored, err := r.kernel.Store.PartnerCertificates(ctx, "")
	if err != nil {
		return err
	}
	rows, inFiles := map[string][]*store.PartnerCertificate{}, r.settings.CertificatesInFiles()
	for holder := range inFiles {
		rows[holder] = nil
	}
	for _, row := range stored {
		rows[row.Partner] = append(rows[row.Partner], row)
	}
	for _, holder := range slices.Sorted(maps.Keys(rows)) {
		uses := []pki.Use{pki.Signing, pki.Encryption, pki.TLS}
		if len(r.settings.KeysOf(holder, pki.Signing)) > 0 {
			rows[holder] = nil // without their keys they are no successors
		} else if uses = uses[1:2]; !r.kernel.Config.GoesByAS4(holder) {
			r.subjects = append(r.subjects, subjectOf(holder, pki.Encryption))
			continue
		}
		all, err := r.judgeAll(ctx, inFiles[holder], rows[holder])
		if err != nil {
			return err
		}
		for _, use := range uses {
			r.succession(holder, use, ofUse(all, use))
		}
	}
	return nil
}

func subjectOf(holder string, use pki.Use) string { return "certificate:" + holder + ":" + string(use) }

// succession looks at the certificates of one holder for one use, which are given with the preferred first.
func (r *review) succession(holder string, use pki.Use, all []CertificateView) {
	subject := subjectOf(holder, use)
	r.subjects = append(r.subjects, subject)
	if len(all) == 0 {
		return // its files say so
	}
	alarm := store.Alarm{Partner: holder, Standing: true}
	_, own := r.kernel.Config.Party(holder)
	if own {
		alarm.Partner = ""
	}
	last, covered := lastInLine(all)
	r.found = append(r.found, Cover{holder, use, own, last.NotAfter})
	switch {
	case !covered:
		alarm.Kind, alarm.Text, alarm.Key = store.AlarmCertificateUnusable, all[0].Said(), all[0].Fingerprint
	case last.NotAfter.Sub(r.now) < r.settings.WarnBefore:
		alarm.Kind, alarm.Due, alarm.Key = store.AlarmCertificateEnding, &last.NotAfter, last.Fingerprint
		alarm.Text = texts.T("as4.certificate_ending").WithText("certificate", named(last.certificate)).WithTime("at", last.NotAfter)
	default:
		return
	}
	r.raiseFor(r.concerned(holder), subject, alarm)
}

// lastInLine follows the successors of the certificates in use as far as they leave no gap. The lack of a list has its own alarm.
func lastInLine(all []CertificateView) (last CertificateView, covered bool) {
	for _, c := range slices.SortedFunc(slices.Values(all), func(a, b CertificateView) int { return a.NotBefore.Compare(b.NotBefore) }) {
		inUse := c.Usable() || c.State == CertificateState(pki.NoList)
		followsOn := c.usableOrAhead() && covered && !c.NotBefore.After(last.NotAfter.Add(time.Second))
		if (inUse || followsOn) && c.NotAfter.After(last.NotAfter) {
			last, covered = c, true
		}
	}
	return last, covered
}

// list warns once a third of the grace has passed, which is a day.
func (r *review) list(l pki.ListState) {
	subject := fmt.Sprintf("list:%x", sha256.Sum256([]byte(l.Address)))
	stale := r.now.Sub(l.FetchedAt) > r.settings.CRL.Grace/3
	if stale && l.Problem == "" {
		return // this process has yet to try it
	}
	r.subjects = append(r.subjects, subject)
	alarm := store.Alarm{Standing: true}
	issuer, address, problem := vorgang.Label(l.Issuer), vorgang.Label(l.Address), vorgang.Label(l.Problem)
	switch {
	case l.FetchedAt.IsZero() || !r.now.Before(l.DistrustAt):
		alarm.Kind = store.AlarmListOverdue
		alarm.Text = texts.T("as4.list_overdue").With("issuer", issuer).With("address", address).With("problem", problem)
	case stale:
		alarm.Kind, alarm.Due = store.AlarmListStale, &l.DistrustAt
		alarm.Text = texts.T("as4.list_stale").With("issuer", issuer).With("address", address).With("problem", problem).
			WithTime("at", l.DistrustAt)
	default:
		return
	}
	r.raiseFor(r.parties(vorgang.System), subject, alarm)
}

// programs looks at the token and at nginx. Those are this machine's, so no other ends their alarms. nginx may start after us, and
// gets until the next review.
func (r *review) programs(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, probeTime)
	defer cancel()
	machine, _ := os.Hostname()
	subject, all := fmt.Sprintf("programs:%x", sha256.Sum256([]byte(machine+r.settings.Sockets))), r.parties(vorgang.System)
	r.subjects = append(r.subjects, subject)
	add := func(parties []string, kind store.AlarmKind, text say.Text) {
		text = texts.T("as4.on_machine").With("machine", machine).WithText("what", text)
		r.raiseFor(parties, subject, store.Alarm{Kind: kind, Text: text, Standing: true})
	}
	shown, err := r.proxy.Certificates(ctx, all)
	deaf := err == nil && r.receives.Load() && !r.proxy.ReachesListener(ctx)
	if before := r.proxyAway.Swap(err != nil || deaf); before && err != nil {
		add(all, store.AlarmProxyDown, texts.T("as4.no_proxy"))
	} else if before && deaf {
		add(all, store.AlarmProxyDown, texts.T("as4.proxy_locked_out"))
	}
	for _, party := range all {
		if k, _ := r.settings.TLSKey(party, r.now); err == nil && shown[party] != k.Certificate.Fingerprint() {
			add([]string{party}, store.AlarmProxyOutdated, texts.T("as4.proxy_outdated").With("party", party))
		}
	}
	if err := r.keys.probe(ctx); err != nil {
		add(all, store.AlarmTokenDown, texts.T("as4.token_down").WithText("cause", vorgang.ProblemOf(err)))
	}
}

func (r *review) raiseFor(parties []string, subject string, alarm store.Alarm) {
	alarm.Key = subject + " " + string(alarm.Kind) + " " + alarm.Key
	for _, alarm.Party = range parties {
		r.alarms = append(r.alarms, alarm)
	}
}
