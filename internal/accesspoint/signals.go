package accesspoint

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The events of test messages and of the path switch.
const (
	EventSent     = "as4.sent"
	EventReceived = "as4.received"
)

// signalTime is how long a user waits for the receipt.
const signalTime = 25 * time.Second

// signalFile is what these messages carry, since many partners refuse one without a file.
const signalFile = "makoflow\n"

// SignalRequest says for which own party a test or a path switch is sent. It may be left out where only one fits.
type SignalRequest struct {
	Party string `json:"party,omitempty"`
}

// SignalView is what came of one.
type SignalView struct {
	Kind      as4.Kind `json:"kind"`
	Party     string   `json:"party"`
	Partner   string   `json:"partner"`
	MessageID string   `json:"messageId"`
	// Delivered says that a valid receipt has come. Otherwise there is a Problem.
	Delivered bool           `json:"delivered"`
	Problem   *store.Warning `json:"problem"`
}

// Said is the outcome in words.
func (s SignalView) Said() say.Text {
	if s.Problem != nil {
		return texts.T("as4.signal_failed").WithText("signal", signalName(s.Kind)).WithText("problem", s.Problem.Said())
	}
	return texts.T("as4.signal_delivered").WithText("signal", signalName(s.Kind))
}

func signalName(kind as4.Kind) say.Text {
	switch kind {
	case as4.RequestSwitch:
		return texts.T("as4.switch_request")
	case as4.ConfirmSwitch:
		return texts.T("as4.switch_consent")
	}
	return texts.T("as4.test_message")
}

// Senders lists the own parties for which the actor can send a signal to a partner.
func (p *Point) Senders(actor vorgang.Actor, partner string) []string {
	if p == nil {
		return nil
	}
	return slices.DeleteFunc(p.parties(actor), func(party string) bool { return party == partner })
}

// Signal sends a test message or a message of the path switch, once, whatever the partner's transport is.
func (p *Point) Signal(ctx context.Context, actor vorgang.Actor, partner string, kind as4.Kind, r SignalRequest) (SignalView, error) {
	if err := p.knows(actor, partner); err != nil {
		return SignalView{}, err
	}
	switch senders := p.Senders(actor, partner); {
	case len(senders) == 0:
		return SignalView{}, vorgang.Conflict(texts.T("as4.no_sender"))
	case r.Party == "" && len(senders) == 1:
		r.Party = senders[0]
	case !slices.Contains(senders, r.Party):
		return SignalView{}, vorgang.Invalid("party", say.OneOf(senders...))
	}
	view, err := p.signal(ctx, r.Party, partner, kind)
	if err != nil {
		return view, err
	}
	return view, p.noteSent(ctx, actor, view)
}

func (p *Point) signal(ctx context.Context, party, partner string, kind as4.Kind) (SignalView, error) {
	ctx, cancel := context.WithTimeout(ctx, signalTime)
	defer cancel()
	m := as4.Message{ID: newMessageID(party), Time: p.kernel.Now(), Kind: kind, From: party, To: partner}
	_, err := (&way{Point: p, partner: partner}).exchange(ctx, m, strings.NewReader(signalFile))
	view := SignalView{Kind: kind, Party: party, Partner: partner, MessageID: m.ID, Delivered: err == nil}
	if failure, ok := errors.AsType[*miss](err); ok {
		view.Problem, err = new(store.NewWarning("partner", failure.problem).Shown()), nil
	} else if err != nil && ctx.Err() != nil {
		view.Problem, err = new(store.NewWarning("partner", texts.T("as4.out_of_time")).Shown()), nil
	}
	return view, err
}

func (p *Point) noteSent(ctx context.Context, actor vorgang.Actor, s SignalView) error {
	return p.kernel.InBetween(ctx, actor, "note a sent signal", false, func(b vorgang.Between) error {
		if s.Delivered && s.Kind == as4.ConfirmSwitch {
			if err := b.Tx.EndAlarm(ctx, s.Party, switchKey(s.Partner)); err != nil {
				return err
			}
		}
		return tell(b, EventSent, s.Party, s.Partner, s.Partner, s.Said())
	})
}

func switchKey(partner string) string { return "switch " + partner }

// noteSignal records a partner's test or path switch. Its file goes no further.
func (p *Point) noteSignal(ctx context.Context, m as4.Message) error {
	return p.kernel.InBetween(ctx, vorgang.Actor{Name: actorName}, "note a received signal", false, func(b vorgang.Between) error {
		text := texts.T("as4.signal_received").WithText("signal", signalName(m.Kind))
		if err := tell(b, EventReceived, m.To, m.From, m.From, text); err != nil {
			return err
		}
		alarm := store.Alarm{Party: m.To, Partner: m.From, Key: switchKey(m.From), Kind: store.AlarmSwitchRequested}
		switch {
		case m.Kind == as4.RequestSwitch && p.kernel.Config.GoesByAS4(m.From):
			alarm.Text = texts.T("as4.consent_follows").With("partner", m.From)
		case m.Kind == as4.RequestSwitch:
			alarm.Text = texts.T("as4.switch_requested").With("partner", m.From)
		case m.Kind == as4.ConfirmSwitch && !p.kernel.Config.GoesByAS4(m.From):
			alarm.Key, alarm.Kind = consentKey(m.From), store.AlarmSwitchConfirmed
			alarm.Text = texts.T("as4.switch_confirmed").With("partner", m.From)
		default:
			return nil
		}
		return raise(b, alarm)
	})
}

func consentKey(partner string) string { return "consent " + partner }

// settleSwitches consents where a partner has asked, and its files go by AS4 by now. A failure leaves the alarm, and is tried again.
func (p *Point) settleSwitches(ctx context.Context) error {
	alarms, err := p.kernel.Store.Alarms(ctx, nil)
	for _, a := range alarms {
		if err != nil || !p.kernel.Config.GoesByAS4(a.Partner) {
			continue
		}
		switch a.Kind {
		case store.AlarmSwitchRequested:
			var sent SignalView
			if sent, err = p.signal(ctx, a.Party, a.Partner, as4.ConfirmSwitch); sent.Delivered {
				err = p.noteSent(ctx, vorgang.System, sent)
			} else if err == nil {
				err = p.kernel.Store.RewordAlarm(ctx, a.ID, sent.Said())
			}
		case store.AlarmSwitchConfirmed:
			err = p.kernel.Store.EndAlarm(ctx, a.Party, a.Key)
		}
	}
	return err
}
