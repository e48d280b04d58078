package vorgang

import (
	"encoding/json"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// Wake tells a Vorgang's workflow to look again, and starts it if it does not run yet.
// The signal is named after what this transaction has just recorded of the Vorgang.
func (w *Work) Wake(v *store.Vorgang) error { return w.signal(v, w.signalFor(v), v) }

func (w *Work) wakeWithParent(v *store.Vorgang) error {
	if err := w.Wake(v); err != nil || v.ParentID == nil {
		return err
	}
	parent, err := w.tx.Vorgang(w.Ctx, *v.ParentID)
	if err != nil {
		return err
	}
	if w.ProcessOf(v).Cancels {
		return w.signal(parent, step.SignalStorno, v)
	}
	return w.signal(parent, step.SignalLeg, v)
}

func (w *Work) signal(to *store.Vorgang, name string, about *store.Vorgang) (err error) {
	if w.Passive(to) {
		return nil
	}
	if keeper := w.rowOf(to).Keeper; keeper != nil {
		return w.WakeWorkflow(keeper(to))
	}
	if to.WorkflowDone || to.ID == w.running {
		return nil
	}
	call := w.kernel.vorgangCall(to)
	if call.Opening = to.ID == w.newest; name != "" && !call.Opening {
		news := step.News{Process: about.Process, Status: about.Status, Overdue: about.Overdue, Codes: codesOf(about)}
		if about.Answer != nil {
			news.PID = about.Answer.PID
		}
		call.Signal = name
		if call.News, err = json.Marshal(news); err != nil {
			return err
		}
	}
	return w.WakeWorkflow(call)
}

// signalFor is empty where the last events tell nothing that has a name.
func (w *Work) signalFor(v *store.Vorgang) string {
	const recent = 16 // a reaction may have added those of other Vorgänge
	for i := len(w.recorded) - 1; i >= max(0, len(w.recorded)-recent); i-- {
		switch e := w.recorded[i]; {
		case e.VorgangID == nil || *e.VorgangID != v.ID:
		case e.Type == EndEvent(v.Status) && !v.Status.Open():
			return signalOfEnd(v)
		case e.Type == EventSent:
			return step.SignalSent
		case e.Type == EventInterim:
			return step.SignalInterim
		case e.Type == EventStornoRequested, e.Type == EventStornoFailed:
			return step.SignalStorno
		case e.Type == EventDismissed:
			return step.SignalDecision
		}
	}
	return ""
}

func signalOfEnd(v *store.Vorgang) string {
	switch ours := v.Direction == process.Outgoing; {
	case v.EndedBy == process.ByStorno:
		return step.SignalStorno
	case v.EndedBy == process.ByRefusal:
		return step.SignalRefusal
	case v.EndedBy == process.ByClerk, v.EndedBy == process.ByAnswer && !ours:
		return step.SignalDecision
	case v.EndedBy == process.ByAnswer:
		return step.SignalAnswer
	case v.EndedBy == process.ByDelivery && ours:
		return step.SignalSent
	}
	return ""
}

func codesOf(v *store.Vorgang) (codes []string) {
	if v.Answer != nil {
		for _, c := range v.Answer.Codes {
			codes = append(codes, c.Code)
		}
	}
	return codes
}

func (s *Service) vorgangCall(v *store.Vorgang) store.Call {
	return store.NewCall(s.ProcessOf(v).WorkflowType(v.Direction), v.WorkflowID(), step.Vorgang{ID: v.ID, Labels: s.labelsOf(v)})
}

func (s *Service) labelsOf(v *store.Vorgang) step.Labels {
	return s.Shown(step.Labels{
		Process: v.Process, Party: v.Party, Partner: v.Partner, Status: v.Status, Overdue: v.Overdue,
		Vorgangsnummer: v.Vorgangsnummer, ExternalID: v.ExternalID,
	})
}

// Shown leaves out the labels that Temporal may not or cannot show.
func (s *Service) Shown(l step.Labels) step.Labels {
	if !s.Config.Temporal.ShowExternalIDs {
		l.ExternalID = ""
	}
	if s.LacksOptionalAttributes.Load() {
		l.Vorgangsnummer, l.ExternalID = "", ""
	}
	return l
}
