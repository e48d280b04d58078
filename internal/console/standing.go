package console

import (
	"slices"

	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// standing says where a Vorgang stands and what comes next.
func (c *visit) standing(p *process.Process, v *store.Vorgang, body vorgangPage) say.Text {
	partner, own := c.nameOf(v.Partner), v.Direction == process.Outgoing
	var due string
	if body.Due != nil {
		due = moment(*body.Due)
	}
	stornoRuns := slices.ContainsFunc(body.Related, func(r relative) bool {
		return r.Process == geligas.Storno.Name && r.Status.Open() && r.ParentID != nil && *r.ParentID == v.ID
	})
	if next, ok := texts.Word("next", string(v.Attention)); ok {
		return next.With("partner", partner)
	}
	switch status := v.Status; {
	case status.Open() && stornoRuns:
		return texts.T("standing.storno_under_way")
	case status == process.Pending && v.NotBefore != nil && v.NotBefore.After(c.Clock()):
		return texts.T("standing.held_back").With("until", moment(*v.NotBefore)).With("partner", partner)
	case vorgang.Revoked(v) && status.Open():
		return texts.T("standing.widerruf_under_way")
	case status.Open() && !p.HasMessage() && v.Overdue:
		return texts.T("standing.leg_overdue")
	case status.Open() && !p.HasMessage():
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
	case status == process.AwaitingAnswer:
		return texts.T("standing.sent").With("partner", partner).With("due", due)
	}
	return texts.T("standing.ended").WithText("how", c.ending(v, partner)).WithText("next", c.afterwards(v, body))
}

func (c *visit) ending(v *store.Vorgang, partner string) say.Text {
	own, ended := v.Direction == process.Outgoing, c.word("verb", v.Status)
	switch {
	case v.EndedBy == process.ByClerk:
		return texts.T("standing.ended_by_hand").With("ended", c.word("status", v.Status))
	case v.Status == process.Cancelled, v.Status == process.Completed:
		return texts.T("standing.ended_as").With("ended", ended)
	case v.Status == process.Confirmed && v.Answer == nil:
		return texts.T("standing.counts_as_confirmed")
	case own:
		return texts.T("standing.ended_by_partner").With("partner", partner).With("ended", ended)
	}
	return texts.T("standing.ended_by_us").With("partner", partner).With("ended", ended)
}

func (c *visit) afterwards(v *store.Vorgang, body vorgangPage) say.Text {
	switch {
	case v.ReplayedBy != nil:
		return texts.T("standing.replayed_already")
	case body.MayReplay && v.Attention != "":
		return texts.T("standing.to_be_corrected")
	case body.Due != nil && v.Overdue:
		return texts.T("standing.next_step_overdue").With("due", moment(*body.Due))
	case body.Due != nil:
		return texts.T("standing.next_deadline").With("due", moment(*body.Due))
	case v.Attention != "":
		return texts.T("standing.needs_attention").With("attention", c.word("attention", v.Attention))
	}
	return texts.T("standing.nothing_left")
}
