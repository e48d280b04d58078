package console

import (
	"cmp"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// standing says where a Vorgang stands and what comes next.
type standing struct {
	Sentence say.Text
	// Advice says more of that step than a sentence can.
	Advice say.Text
	// Next leads to that step, where it is taken on another page.
	Next *nextStep
}

type nextStep struct {
	Label say.Text
	Path  string
	// Writes says that the page is a form.
	Writes bool
	// Aside says that nothing is to be done there.
	Aside bool
}

func stepTo(label say.Text, v *store.Vorgang) *nextStep {
	return &nextStep{Label: label, Path: "/vorgaenge/" + v.ID.String()}
}

func (c *visit) standingOf(s situation, body vorgangPage) standing {
	if c.Moment().Passive(s.Vorgang) && s.Attention == "" {
		return standing{Sentence: c.ofOldSystem(s.Vorgang)}
	}
	if body.Invoice != nil {
		return c.invoiceStanding(s, body)
	}
	if next, ok := texts.Word("next", string(s.Attention)); ok {
		return c.attending(s, next)
	}
	if crossed, ok := c.crossing(s); ok {
		return crossed
	}
	if s.Status.Open() {
		return standing{Sentence: c.running(s, body)}
	}
	next, step := c.afterwards(s, body)
	if sequel := wimgas.NextAfter(s.Vorgang, body.children, body.messages); sequel != nil && step == nil {
		if step = c.stepToStart(sequel.Process, s.Vorgang, sequel.Data); body.Due == nil {
			next = texts.T("standing.may_follow").With("title", c.phrase(sequel.Process.Title))
		}
	}
	return standing{Sentence: texts.T("standing.ended").WithText("how", c.ending(s.Vorgang)).WithText("next", next), Next: step}
}

// attending says what an attention asks for.
func (c *visit) attending(s situation, next say.Text) standing {
	shown := standing{Sentence: next.With("partner", c.nameOf(s.Partner))}
	contradictor := geligas.Contradictor(s.Vorgang)
	switch {
	case s.Attention == store.AttentionConflict && s.ReplayedBy != nil && vorgang.TakesEffect(s.Vorgang):
		shown.Sentence = texts.T("standing.both_attempts").With("partner", c.nameOf(s.Partner))
	case s.Attention == store.AttentionConflict && !s.Status.Open():
		shown.Sentence = texts.T("standing.ended_but").WithText("how", c.ending(s.Vorgang)).
			WithText("next", next.With("partner", c.nameOf(cmp.Or(contradictor, s.Answerer()))))
	case s.Attention == store.AttentionConflict && contradictor != "":
		shown.Sentence = next.With("partner", c.nameOf(contradictor))
	case s.Attention == store.AttentionAnnulled && s.p.Family == geligas.FamilyGeLiGas:
		shown.Next = c.stepToStart(geligas.Anmeldung, s.Vorgang, nil)
	case s.Attention == partners.AttentionAccount:
		shown.Next = &nextStep{Label: texts.T("directory.to_account"), Path: "/partners/" + s.Partner}
	case s.Attention == geligas.AttentionErsatzversorgungEnding:
		end, reason := geligas.LimitOf(s.Vorgang)
		shown.Next = c.stepToStart(geligas.Abmeldung, s.Vorgang,
			map[string]string{fields.Vertragsende: calendar.Gas.FormatDay(end), fields.Transaktionsgrund: reason})
	case s.Attention == store.AttentionDisputed && s.parent != nil:
		shown.Next = stepTo(texts.T("standing.to_our_list"), s.parent)
	}
	return shown
}

// running is the sentence of an open Vorgang.
func (c *visit) running(s situation, body vorgangPage) say.Text {
	v, p := s.Vorgang, s.p
	partner, own := c.nameOf(v.Partner), v.Direction == process.Outgoing
	var due string
	if body.Due != nil {
		due = moment(*body.Due)
	}
	switch status := v.Status; {
	case status == process.Pending && v.NotBefore != nil && v.NotBefore.After(c.Clock()):
		return texts.T("standing.held_back").With("until", moment(*v.NotBefore)).With("partner", partner)
	case vorgang.Revoked(v):
		return texts.T("standing.widerruf_under_way")
	case p == metervalues.WerteKlaerung:
		return texts.T("standing.correction_awaited").With("partner", partner)
	case !p.HasMessage() && v.Overdue:
		return texts.T("standing.leg_overdue")
	case !p.HasMessage():
		return texts.T("standing.legs_running")
	case status == process.Pending && own:
		return texts.T("standing.to_be_sent").With("partner", partner)
	case status == process.Pending:
		return texts.T("standing.being_checked").With("partner", partner)
	case status == process.AwaitingDecision:
		return texts.T("standing.to_be_decided").With("partner", partner).With("due", due)
	case status == process.AwaitingAnswer && !own:
		return texts.T("standing.third_party_asked").With("partner", partner).With("due", due)
	case status == process.AwaitingAnswer && v.Overdue:
		return texts.T("standing.unanswered").With("partner", partner).With("due", due)
	case status == process.AwaitingAnswer && p.SilenceAfter(v.PID) == process.SilenceIsConsent:
		return texts.T("standing.silence_is_consent").With("partner", partner).With("due", due)
	}
	return texts.T("standing.sent").With("partner", partner).With("due", due)
}

func (c *visit) ending(v *store.Vorgang) say.Text {
	partner, own, ended := c.nameOf(v.Answerer()), v.Direction == process.Outgoing, c.word("verb", v.Status)
	switch {
	case v.EndedBy == process.ByClerk:
		return texts.T("standing.ended_by_hand").With("ended", c.word("status", v.Status))
	case v.Status == process.Cancelled, v.Status == process.Completed:
		return texts.T("standing.ended_as").With("ended", ended)
	case v.Status == process.Confirmed && v.Answer == nil:
		return texts.T("standing.counts_as_confirmed")
	case own && v.Status == process.Refused && v.Answer == nil:
		return texts.T("standing.never_sent")
	case own:
		return texts.T("standing.ended_by_partner").With("partner", partner).With("ended", ended)
	}
	return texts.T("standing.ended_by_us").With("partner", partner).With("ended", ended)
}

func (c *visit) afterwards(s situation, body vorgangPage) (say.Text, *nextStep) {
	switch {
	case s.ReplayedBy != nil:
		return texts.T("standing.replayed_already"), nil
	case body.MayReplay && s.Attention != "":
		return texts.T("standing.to_be_corrected"), nil
	case s.Attention == store.AttentionRejected && s.Direction == process.Incoming:
		return texts.T("standing.objection_received"), nil
	case s.Attention != "":
		return texts.T("standing.needs_attention").With("attention", c.word("attention", s.Attention)), nil
	case s.whole != nil && (s.whole.Status.Open() || s.whole.Attention != "" || s.whole.ReplayedBy != nil):
		return texts.T("standing.goes_on_in_whole"), stepTo(texts.T("standing.to_whole"), s.whole)
	case s.waiting != nil:
		return texts.T("standing.child_needs_you").With("title", c.titleIn(c.language, s.waiting.Process)),
			stepTo(texts.T("standing.to_child"), s.waiting)
	case s.open != nil && vorgang.Revoked(s.Vorgang):
		return texts.T("standing.being_undone").With("title", c.titleIn(c.language, s.open.Process)), nil
	case body.Due != nil && s.Overdue:
		return texts.T("standing.next_step_overdue").With("due", moment(*body.Due)), nil
	case body.Due != nil:
		return texts.T("standing.next_deadline").With("due", moment(*body.Due)), nil
	case s.open != nil:
		return texts.T("standing.child_running").With("title", c.titleIn(c.language, s.open.Process)), nil
	case s.abmeldung != nil && s.abmeldung.UnderWay != nil:
		return texts.T("standing.abmeldung_under_way"), stepTo(texts.T("standing.to_abmeldung"), s.abmeldung.UnderWay)
	case s.abmeldung != nil:
		return texts.T("standing.supply_has_no_end").With("end", day(s.abmeldung.End)), c.stepToAbmeldung(s.Vorgang, s.abmeldung)
	case s.annulled:
		return texts.T("standing.annulled_since"), nil
	}
	return texts.T("standing.nothing_left"), nil
}
