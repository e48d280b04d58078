package console

import (
	"net/url"
	"slices"

	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// situation is a Vorgang with those relatives that bear on what its page says. Each of them may be nil.
type situation struct {
	*store.Vorgang
	p *process.Process
	// whole is the parent, if that ends as this leg does.
	parent, whole *store.Vorgang
	// storno is the latest, and target its request. The Vorgang is one of the two, or the whole of the target.
	storno, target *store.Vorgang
	// waiting is a child that needs a person, and open one that has not ended.
	waiting, open *store.Vorgang
	// annulled says that the assignment which it made has been taken back.
	annulled bool
	// abmeldung is the one that a confirmed Kündigung still calls for.
	abmeldung *geligas.DueAbmeldung
}

func (c *visit) situationOf(p *process.Process, v *store.Vorgang, body vorgangPage) (situation, error) {
	s := situation{Vorgang: v, p: p, annulled: slices.ContainsFunc(body.History, func(e vorgang.HistoryEntry) bool {
		return e.Type == geligas.EventAssignmentAnnulled
	})}
	for _, r := range body.Related {
		switch other := r.Vorgang; {
		case v.ParentID != nil && other.ID == *v.ParentID:
			if s.parent = other; c.IsStage(v, other) {
				s.whole = other
			} else if p.Cancels {
				s.storno, s.target = v, other
			}
		case other.ParentID == nil || *other.ParentID != v.ID:
		case c.cancels(other):
			s.noteStorno(other, v)
		default:
			if err := c.noteChild(&s, other); err != nil {
				return s, err
			}
		}
	}
	var err error
	s.abmeldung, err = geligas.AbmeldungAfter(c.ctx, c.Service, v)
	return s, err
}

func (c *visit) noteChild(s *situation, child *store.Vorgang) error {
	if child.Attention != "" || child.Overdue || child.Status == process.AwaitingDecision {
		s.waiting = child
	} else if child.Status.Open() {
		s.open = child
	}
	if !c.IsStage(child, s.Vorgang) {
		return nil
	}
	below, err := c.Store.Children(c.ctx, child.ID)
	for _, other := range below {
		if c.cancels(other) {
			s.noteStorno(other, child)
		}
	}
	return err
}

func (c *visit) cancels(v *store.Vorgang) bool {
	p, ok := c.Processes.Named(v.Process)
	return ok && p.Cancels
}

func (s *situation) noteStorno(storno, target *store.Vorgang) {
	if s.storno == nil || storno.Seq > s.storno.Seq {
		s.storno, s.target = storno, target
	}
}

// stornoRuns reports a Storno of what the Vorgang waits for, or has ended with.
func (s situation) stornoRuns() bool {
	return s.storno != nil && s.storno != s.Vorgang && s.storno.Status.Open() && (s.target.Status.Open() || !s.Status.Open())
}

// tooLate reports that the Vorgang is a Storno whose request has had its answer, so that it is no use to send it again.
func (s situation) tooLate() bool {
	if s.p.AfterAnswer {
		return s.storno == s.Vorgang && s.Status == process.Rejected
	}
	return s.storno == s.Vorgang && s.target.EndedBy == process.ByAnswer && !s.target.Status.Open()
}

// crossing says what holds while a Storno is under way, or after one that has failed and that nobody has dismissed.
func (c *visit) crossing(s situation) (_ standing, ok bool) {
	if s.storno == nil || s.Status == process.Cancelled {
		return standing{}, false
	}
	runs := s.storno.Status.Open()
	if failed := s.storno.Status.Replayable() && s.storno.Attention != ""; !runs && !failed {
		return standing{}, false
	}
	partner, toStorno := c.nameOf(s.storno.Partner), stepTo(texts.T("standing.to_storno"), s.storno)
	switch inForce := c.CancellableInForce(s.target); {
	case s.storno == s.Vorgang && inForce:
		return standing{
			Sentence: texts.T("crossing.order_stands").With("partner", partner), Next: stepTo(texts.T("standing.to_request"), s.target),
		}, s.tooLate()
	case inForce && runs && s.Direction == process.Outgoing:
		return standing{Sentence: texts.T("standing.storno_under_way"), Next: toStorno}, true
	case s.storno == s.Vorgang:
		return standing{
			Sentence: texts.T("crossing.storno_too_late").With("partner", partner).With("status", c.word("status", s.target.Status)),
			Next:     stepTo(texts.T("standing.to_request"), s.target),
		}, s.tooLate()
	case s.Direction == process.Incoming:
		return standing{Sentence: texts.T("crossing.storno_received").With("partner", partner), Next: toStorno}, runs
	case s.Status.Open() && vorgang.Revoked(s.Vorgang) && runs:
		return standing{}, false
	case s.Status.Open() && !s.target.Status.Open():
		return standing{
			Sentence: texts.T("crossing.leg_answered").With("partner", partner).With("title", c.titleIn(c.language, s.target.Process)),
		}, true
	case s.Status.Open() && runs:
		return standing{Sentence: texts.T("standing.storno_under_way")}, true
	case s.Status.Open():
		return standing{Sentence: texts.T("crossing.storno_failed").With("partner", partner), Next: toStorno}, true
	case !vorgang.TakesEffect(s.Vorgang):
		return standing{Sentence: texts.T("crossing.ended_anyway").WithText("how", c.ending(s.Vorgang))}, s.ReplayedBy == nil
	case vorgang.Revoked(s.Vorgang) || s.annulled:
		return standing{}, false
	}
	holds := standing{
		Sentence: texts.T("crossing.confirmation_holds").With("partner", partner),
		Advice:   texts.T("crossing.to_undo").WithText("instead", vorgang.Instead(s.p)), Next: c.stepToUndo(s.Vorgang),
	}
	if runs {
		holds.Sentence = texts.T("crossing.confirmed_first").With("partner", partner)
	}
	return holds, true
}

// stepToUndo leads to the process that takes a confirmed one back. Where the market has none, the page's own buttons do.
func (c *visit) stepToUndo(v *store.Vorgang) *nextStep {
	agreed := vorgang.Agreed(v)
	switch start := process.Supply(agreed).From; v.Process {
	case geligas.Anmeldung.Name, geligas.Lieferantenwechsel.Name:
		if !start.After(c.Clock()) {
			return c.stepToStart(geligas.Abmeldung, v, nil)
		}
		return c.stepToStart(geligas.Abmeldung, v, map[string]string{
			fields.Vertragsbeginn: day(start), fields.Transaktionsgrund: geligas.AnnulledByContract,
		})
	case geligas.Abmeldung.Name:
		return c.stepToStart(geligas.Anmeldung, v, map[string]string{fields.Vertragsbeginn: day(process.EndDate(agreed))})
	}
	return nil
}

func (c *visit) stepToAbmeldung(kuendigung *store.Vorgang, due *geligas.DueAbmeldung) *nextStep {
	with := &store.Vorgang{Party: kuendigung.Party, Partner: due.GridOperator, Location: kuendigung.Location}
	return c.stepToStart(geligas.Abmeldung, with,
		map[string]string{fields.Vertragsende: day(due.End), fields.Transaktionsgrund: due.Reason})
}

// stepToStart leads to the form of a process, filled in for the location and the partner of a Vorgang.
func (c *visit) stepToStart(p *process.Process, v *store.Vorgang, data map[string]string) *nextStep {
	location := fields.MarktlokationsID
	if p.Family == wimgas.FamilyWiMGas {
		location = fields.MesslokationsID
	}
	query := url.Values{"party": {v.Party}, "receiver": {v.Partner}, vorgang.DataField(location): {v.Location}}
	for name, value := range data {
		query.Set(vorgang.DataField(name), value)
	}
	return &nextStep{
		Label: texts.T("standing.start_process").With("title", c.phrase(p.Title)), Path: "/start/" + p.Name + "?" + query.Encode(),
		Writes: true,
	}
}
