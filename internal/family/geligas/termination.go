package geligas

import (
	"errors"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// termination is a Kündigung by which an attempt at a Lieferantenwechsel knows the end of the old contract.
// It outlasts that attempt, since no message takes it back.
type termination struct{ attempt, kuendigung *store.Vorgang }

// contractEnd is the end that the old supplier has confirmed, now or earlier (Z34), or the zero time.
func contractEnd(kuendigung *store.Vorgang) time.Time {
	switch {
	case kuendigung.Status == process.Confirmed:
		return terminatedOn(kuendigung)
	case kuendigung.Status == process.Rejected && vorgang.HasCode(kuendigung, "Z34"):
		return fields.Time(kuendigung.Answer.Data, fields.BestaetigtesVertragsende)
	}
	return time.Time{}
}

// terminationsFrom lists those of an attempt, which may be nil, and of the attempts that it replays, newest first.
func terminationsFrom(w *vorgang.Work, attempt *store.Vorgang) (all []termination, err error) {
	for attempt != nil {
		leg, err := w.DB.Child(w.Ctx, attempt.ID, step.LegKuendigung)
		if err != nil && !errors.Is(err, vorgang.ErrNotFound) {
			return nil, err
		}
		if err == nil && !contractEnd(w.Current(leg)).IsZero() {
			all = append(all, termination{attempt, w.Current(leg)})
		}
		if attempt.ReplayOf == nil {
			break
		}
		if attempt, err = w.DB.Vorgang(w.Ctx, *attempt.ReplayOf); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// serving finds the termination that makes another Kündigung needless: it is for the same contract, and the new attempt
// asks for no earlier day than was asked or granted then.
func serving(all []termination, wechsel *store.Vorgang) *termination {
	start := process.Supply(wechsel.Data).From
	for _, t := range all {
		earlier := !startsASAP(wechsel.Input) && start.Before(contractEnd(t.kuendigung)) &&
			(start.Before(process.EndDate(t.kuendigung.Data)) || wechsel.Data[fixedDateField] == true)
		if t.kuendigung.Partner == oldSupplierOf(wechsel) && t.isAbout(wechsel.Data) && !earlier {
			return &t
		}
	}
	return nil
}

// isAbout reports whether a request means the location of the termination.
func (t termination) isAbout(request ahb.Data) bool {
	if id := fields.Text(request, fields.MarktlokationsID); id != "" {
		return id == t.kuendigung.Location || id == fields.Text(t.answered(), fields.MarktlokationsID)
	}
	names := []string{fields.MesslokationsIDs, fields.Lokationsadresse}
	return fields.Equal(fields.Pick(request, names...), fields.Pick(t.attempt.Data, names...))
}

func (t termination) answered() ahb.Data {
	if t.kuendigung.Answer == nil {
		return nil
	}
	return t.kuendigung.Answer.Data
}

// startFor is the day for an Anmeldung that is queued then: the end of the old contract, but not before the lead time
// allows, nor before a later day that a replay asks for.
func (t termination) startFor(w *vorgang.Work, wechsel *store.Vorgang, queued time.Time) time.Time {
	start := process.Extended(contractEnd(t.kuendigung), soonestStart(w.Config, wechsel.Data, arrivalAt(w.Config, wechsel.Partner, queued)))
	if asked := process.Supply(wechsel.Data).From; !startsASAP(wechsel.Input) && !asked.Equal(process.Supply(t.attempt.Data).From) {
		return process.Extended(start, asked)
	}
	return start
}

func (t termination) anmeldungOf(wechsel *store.Vorgang, start time.Time) vorgang.Request {
	data := fields.Overlay(fields.Omit(wechsel.Data, OldSupplierField, fixedDateField),
		ahb.Data{fields.Vertragsbeginn: fields.Instant(start)})
	if id := t.answered()[fields.MarktlokationsID]; id != nil && data[fields.MarktlokationsID] == nil {
		data[fields.MarktlokationsID] = id
		delete(data, fields.MesslokationsIDs) // a request that is identified by its ID has no other
	}
	return vorgang.Request{Receiver: wechsel.Partner, ExternalID: wechsel.ExternalID, Data: data}
}
