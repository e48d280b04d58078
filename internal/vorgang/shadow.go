package vorgang

import (
	"bytes"
	"errors"
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// EventShadowDiffers says that the old system has answered otherwise than we would have.
const EventShadowDiffers = "shadow.differs"

// The differences that are no field of the answer.
const (
	differsInStatus = "status"
	differsInCodes  = "codes"
)

// Shadows reports whether we work out our own answer to a passive request.
func (w *Work) Shadows(v *store.Vorgang) bool {
	return w.Passive(v) && w.Config.OldSystemOf(v.Party).Shadow
}

// Shadow notes what we would have done with a passive request, for a family that judges it by itself.
func (w *Work) Shadow(v *store.Vorgang, ours store.Outcome) error {
	return w.tx.SaveShadow(w.Ctx, &store.Shadow{VorgangID: v.ID, Party: v.Party, Process: v.Process, Ours: ours})
}

// shadowRequest runs before the old system gets the request. Where that need not answer, it has accepted once its time for an APERAK is up.
func (w *Work) shadowRequest(v *store.Vorgang, m *store.Message, faults ahb.Findings) (err error) {
	shadow := &store.Shadow{VorgangID: v.ID, Party: v.Party, Process: v.Process}
	if len(faults) > 0 {
		var codes []string
		for _, f := range faults {
			codes = append(codes, f.Code)
		}
		why := RefusalAnswer("APERAK", process.Distinct(codes), nil, nil)
		shadow.Ours = store.Outcome{Status: process.Refused, PID: why.PID, Codes: why.Codes}
	} else if shadow.Ours, err = w.rehearse(v, process.Pending); err != nil {
		return err
	}
	if w.ProcessOf(v).EndsOnDelivery() {
		party, _ := w.Config.Party(v.Party)
		shadow.AnsweredAt = new(w.Config.AcknowledgementDue(process.AperakDeadline(party.Sparte, m.Type), m.CreatedAt))
		shadow.Theirs.Status = process.Completed
		shadow.Differences = differences(shadow.Ours, shadow.Theirs)
	}
	return w.tx.SaveShadow(w.Ctx, shadow)
}

var errRehearsed = errors.New("rehearsed")

// rehearse runs the real checks on a passive request as if it were ours, builds the answer, and undoes it all.
func (w *Work) rehearse(passive *store.Vorgang, from process.Status) (ours store.Outcome, err error) {
	trial := w.kernel.newWork(w.Ctx, w.tx, System)
	trial.Moment, trial.rehearsing, trial.reading = w.Moment, true, w.reading
	err = w.DB.Attempt(w.Ctx, func() error {
		return w.kernel.Guarded(func() error {
			v, err := trial.Lock(passive.ID)
			if err != nil {
				return err
			}
			v.OldSystem, v.Status = false, from
			if err := trial.check(v); err != nil {
				return err
			}
			if ours, err = trial.outcomeOf(v); err != nil {
				return err
			}
			return errRehearsed
		})
	})
	switch {
	case errors.Is(err, errRehearsed):
		return ours, nil
	case !OwnFault(w.Ctx, err) || store.LostRace(err):
		return ours, err
	}
	w.kernel.Log.Error("cannot work out an answer", "vorgang", passive.ID, "error", store.Redacted(err))
	checks := process.Verdict{}.Deferring("shadow", texts.T("shadow.own_fault")).Checks
	return store.Outcome{Status: process.AwaitingDecision, Checks: checks, Doubted: true}, nil
}

// outcomeOf has our answer as its receiver would read it, so that it compares with one that we have read.
func (w *Work) outcomeOf(v *store.Vorgang) (store.Outcome, error) {
	ours := store.Outcome{Status: v.Status, Checks: v.Checks}
	if v.Status == process.AwaitingDecision {
		ours.Warnings = shown(v.Warnings)
	}
	if v.Answer != nil {
		ours.PID, ours.Codes = v.Answer.PID, v.Answer.Codes
	}
	m, err := w.tx.MessageByKey(w.Ctx, MessageKey(v, keyAnswer))
	if err != nil {
		return ours, IgnoreNotFound(err)
	}
	var file bytes.Buffer
	if _, err := w.render(&file, m); err != nil {
		return ours, err
	}
	entry, err := ahb.NewDecoder(&file, w.Config.BookOptions()).Next()
	ours.Data = w.kernel.ContentOf(entry)
	return ours, err
}

// compare holds the old system's answer to a locked request against ours, before it takes effect. Where we would have waited, or
// differ, we look again: the old system may have known more by then, such as what a third party has answered.
func (w *Work) compare(v *store.Vorgang, end process.Standing, answer *store.Answer) error {
	answers := end.Cause == process.ByAnswer || end.Cause == process.ByRefusal || end.Cause == process.BySilence
	if !v.OldSystem || v.Direction != process.Incoming || !answers || !v.Status.Open() && v.EndedBy != process.ByDelivery {
		return nil
	}
	shadow, err := w.tx.Shadow(w.Ctx, v.ID)
	if err != nil {
		return IgnoreNotFound(err)
	}
	if shadow.Theirs = (store.Outcome{Status: end.Status}); answer != nil {
		shadow.Theirs.PID, shadow.Theirs.Codes, shadow.Theirs.Data = answer.PID, answer.Codes, answer.Data
	}
	shadow.AnsweredAt, shadow.Differences = &end.At, differences(shadow.Ours, shadow.Theirs)
	first := shadow.Ours.Status
	waited := first == process.Pending || first == process.AwaitingAnswer
	if (waited || len(shadow.Differences) > 0 && shadow.Ours.Checks != nil) && v.Status.Open() && w.rowOf(v).Keeper == nil {
		if err := w.lookAgain(v, shadow, waited); err != nil {
			return err
		}
	}
	if len(shadow.Differences) > 0 {
		if err := w.Event(v, EventShadowDiffers, texts.T("shadow.differs").WithList("differences", shadow.Differences)); err != nil {
			return err
		}
	}
	if len(shadow.Differences) == 0 {
		shadow.Theirs.Data = nil // the Vorgang has it
	}
	return w.tx.SaveShadow(w.Ctx, shadow)
}

func (w *Work) lookAgain(v *store.Vorgang, shadow *store.Shadow, waited bool) error {
	if w.following { // an earlier file of the old system may say more
		if err := w.awaitEarlierFiles(); err != nil {
			return err
		}
	}
	from := process.Pending
	if shadow.Ours.Status == process.AwaitingAnswer {
		from = process.AwaitingAnswer
	}
	now, err := w.rehearse(v, from)
	if err != nil {
		return err
	}
	found := differences(now, shadow.Theirs)
	if now.Status == process.AwaitingAnswer {
		asked, err := w.askedSince(v)
		if err != nil {
			return err
		} else if !asked {
			found = []string{differsInStatus}
		}
	}
	if waited || len(found) == 0 && !now.Status.Open() {
		shadow.Ours, shadow.Differences = now, found
	}
	return nil
}

// askedSince reports whether the old system has sent a third party a request about the location since this one came.
func (w *Work) askedSince(v *store.Vorgang) (bool, error) {
	if v.Location == "" {
		return true, nil // we cannot tell
	}
	sent, err := w.tx.Vorgaenge(w.Ctx, store.VorgangFilter{
		Parties: []string{v.Party}, Location: v.Location, Direction: process.Outgoing, OldSystem: new(true),
	}, store.Page{Limit: store.NoLimit})
	return slices.ContainsFunc(sent, func(o *store.Vorgang) bool {
		return o.Seq > v.Seq && o.Partner != v.Partner && !w.ProcessOf(o).IsNotice()
	}), err
}

// differences names where two answers differ. What we would have left to a person differs only if we doubted it and it was confirmed.
func differences(ours, theirs store.Outcome) (found []string) {
	effective := func(s process.Status) bool { return s == process.Confirmed || s == process.Completed }
	switch {
	case ours.Status.Open() && !(ours.Doubted && effective(theirs.Status)):
		return nil
	case ours.Status != theirs.Status && !(effective(ours.Status) && effective(theirs.Status)):
		return []string{differsInStatus}
	case ours.PID == "" || theirs.PID == "":
		return nil // one of the two has consented by silence
	case !slices.Equal(sortedCodes(ours), sortedCodes(theirs)):
		found = []string{differsInCodes}
	}
	if ours.Data == nil || theirs.Data == nil {
		return found
	}
	// Words, contact persons and references are the sender's own.
	compared := fields.Omit(fields.Overlay(ours.Data, theirs.Data), fields.Antwortstatus, fields.Bemerkung, fields.Bemerkungen,
		fields.Ansprechpartner, fields.ReferenzVorgangsnummer, fields.ReferenzDokumentennummer, fields.Anfragereferenz, fields.Surplus,
		fields.Statuszeitpunkt, fields.Listenreferenz, fields.Folgenummer, fields.Folgekennzeichen)
	for _, name := range slices.Sorted(maps.Keys(compared)) {
		if !fields.Equal(fields.Pick(ours.Data, name), fields.Pick(theirs.Data, name)) {
			found = append(found, DataField(name))
		}
	}
	return found
}

func sortedCodes(o store.Outcome) (codes []string) {
	for _, c := range o.Codes {
		codes = append(codes, c.Code)
	}
	slices.Sort(codes)
	return codes
}
