package geligas

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The Ersatzversorger is told before the three months are over. The deadline for that is one of its confirmed Vorgang. The timer
// runs in a workflow of its own, since the Vorgang's may have ended under an earlier release, or never have run.

// EventErsatzversorgungEnding says that the three months of an Ersatzversorgung are nearly over, or over already.
const EventErsatzversorgungEnding = "vorgang.ersatzversorgung_ending"

// AttentionErsatzversorgungEnding marks its Vorgang until the supply ends in time or gives way to a contract.
const AttentionErsatzversorgungEnding store.Attention = "ersatzversorgung_ending"

// The reasons in 44013 that are no Ersatzversorgung by § 38 EnWG, and the one in 44004 that ends that.
const (
	reasonByAgreement = "E06" // Ersatzbelieferung, which has no limit
	reasonTransition  = "ZZD" // Übergangsversorgung, which § 38a EnWG limits to three months too
	reasonNoSuccessor = "Z41"
)

func threeMonthsFrom(start time.Time) time.Time { return calendar.Gas.MonthsFrom(start, 3) }

// LimitOf is when a confirmed Ersatzversorgung must end, with the reason for a 44004 to that date. It is the zero time if it need not.
func LimitOf(v *store.Vorgang) (end time.Time, reason string) {
	start := process.Supply(confirmedSupply(v)).From
	switch given := fields.Text(v.Data, fields.Transaktionsgrund); {
	case given == reasonByAgreement || !calendar.InRange(start):
		return time.Time{}, ""
	case given == reasonTransition:
		return threeMonthsFrom(start), reasonTransition
	}
	return threeMonthsFrom(start), reasonNoSuccessor
}

// reminderTime is no later than the end, whatever rule is configured.
func reminderTime(w *vorgang.Work, end time.Time) time.Time {
	return slices.MinFunc([]time.Time{w.Config.Due(ErsatzversorgungReminder, end), end}, time.Time.Compare)
}

// isBygone reports whether an Ersatzversorgung of the past is beyond the reach of a backdated 44004.
func isBygone(w *vorgang.Work, v *store.Vorgang, end, knownSince time.Time) bool {
	return knownSince.After(w.Config.Due(AbmeldungBackdating, process.Extended(end, *v.EndedAt)))
}

func limitCall(v *store.Vorgang) store.Call {
	call := store.NewCall(step.LimitWorkflow, "ersatzversorgung-ende-"+v.ID.String(), step.Vorgang{ID: v.ID})
	call.Standing = true
	return call
}

// watchLimit starts the deadline for the reminder, unless that has been given. The caller saves the Vorgang.
func watchLimit(w *vorgang.Work, v *store.Vorgang) error {
	end, _ := LimitOf(v)
	d := v.Deadline(ErsatzversorgungReminder.Name)
	if end.IsZero() || d != nil && d.Reminded || isBygone(w, v, end, w.Now) {
		return nil
	}
	if d != nil {
		d.State = store.DeadlineRunning
	}
	// One that is due already is dated now, which is how long its step waits for the grid operator's earlier files.
	v.SetDeadline(ErsatzversorgungReminder.Name, process.Extended(reminderTime(w, end), w.Now.Truncate(time.Second)))
	return w.WakeWorkflow(limitCall(v))
}

func unfinishedLimits(ctx context.Context, s *vorgang.Service, visit func(store.Call) error) error {
	watched, err := s.Store.EndedWithDeadline(ctx, Ersatzversorgung.Name)
	for i := 0; i < len(watched) && err == nil; i++ {
		err = visit(limitCall(watched[i]))
	}
	return err
}

// outlastsLimit reports whether the register has the Ersatzversorgung go on beyond its end.
func outlastsLimit(w *vorgang.Work, v *store.Vorgang, end time.Time) (bool, error) {
	location, err := masterdata.KnownLocation(w, v.Party, v.Location)
	if location == nil {
		return false, err
	}
	switch supply := location.SupplyAt(end); {
	case supply == nil || supply.Holder != v.Party:
		return false, nil
	case location.SupplyContract(end).Terms.Known(), ReasonIn(Anmeldung, supply.Data).Timing != AnyDate && !Substitute(supply):
		return false, nil // it has the terms or the reason of a contract
	case supply.VorgangID != nil:
		return *supply.VorgangID == v.ID, nil
	default: // the location was loaded anew
		return supply.From.Equal(process.Supply(confirmedSupply(v)).From), nil
	}
}

// isBeingImported reports whether an import has yet to end other Vorgänge at the location, one of which may end the supply.
func isBeingImported(w *vorgang.Work, v *store.Vorgang) (bool, error) {
	open, err := w.OpenAt(v)
	return slices.ContainsFunc(open, func(other *store.Vorgang) bool {
		return other.WorkflowDone && w.ProcessOf(other).Family == FamilyGeLiGas
	}), err
}

// remindOfLimit tells the CRM and a clerk. A deadline that has passed too early, as those do that the migration has set, is moved.
func remindOfLimit(w *vorgang.Work, v *store.Vorgang, t step.Turn) error {
	d := vorgang.Passed(v, t)
	if d == nil {
		return nil
	}
	end, reason := LimitOf(v)
	if end.IsZero() || isBygone(w, v, end, d.DueAt) {
		d.State = store.DeadlineDropped
		return w.Save(v)
	}
	if due := reminderTime(w, end); due.After(w.Now) {
		d.DueAt = due
		return w.Save(v)
	}
	if early, err := isBeingImported(w, v); err != nil {
		return err
	} else if early {
		d.DueAt = w.Now.Add(time.Hour).Truncate(time.Second)
		return w.Save(v)
	}
	if outlasts, err := outlastsLimit(w, v, end); err != nil {
		return err
	} else if !outlasts {
		d.State = store.DeadlineDropped
		return w.Save(v)
	}
	d.State, d.Reminded = store.DeadlineMet, true
	if v.Attention == store.AttentionReadingMissing {
		v.Attention = "" // it goes when the reading comes, and would take the Vorgang off the work list
	}
	v.Attend(AttentionErsatzversorgungEnding)
	text := limitText(v, end, reason, w.Now)
	v.Warn("", text)
	number, err := w.ContractNumber(v, register.Period{From: end, To: end}) // the CRM can give one only after the confirmation
	if err != nil {
		return err
	}
	v.ExternalID = cmp.Or(number, v.ExternalID)
	dates := process.DatesIn(fields.Overlay(confirmedSupply(v), ahb.Data{fields.Vertragsende: fields.Instant(end)}))
	return errors.Join(w.Save(v), w.DatedEvent(v, EventErsatzversorgungEnding, text, dates))
}

func limitText(v *store.Vorgang, end time.Time, reason string, now time.Time) say.Text {
	day := calendar.Gas.FormatDay(end)
	if now.Before(end) {
		return texts.T("ersatzversorgung.ending").With("location", v.Location).With("end", day).With("reason", reason)
	}
	return texts.T("ersatzversorgung.time_is_up").With("location", v.Location).With("end", day).With("reason", reason)
}

// reviewLimits follows a change of our supply. It takes an Ersatzversorgung that now ends in time off the work list,
// and watches one again whose end has been reversed.
func reviewLimits(w *vorgang.Work, change *store.Vorgang) error {
	if supplierIn(w, change) != change.Party {
		return nil
	}
	all, err := w.VorgaengeAt(change.Party, change.Location, Ersatzversorgung, process.Incoming)
	for i := 0; i < len(all) && err == nil; i++ {
		err = reviewLimit(w, w.Current(all[i]))
	}
	return err
}

func reviewLimit(w *vorgang.Work, v *store.Vorgang) error {
	d := v.Deadline(ErsatzversorgungReminder.Name)
	switch {
	case d == nil:
		return nil
	case !vorgang.TakesEffect(v) && d.DueAt.After(w.Now):
		return w.WakeWorkflow(limitCall(v)) // which stops its timer
	case !vorgang.TakesEffect(v) || d.State == store.DeadlineRunning:
		return nil
	}
	v, err := w.Lock(v.ID)
	if err != nil {
		return err
	}
	end, _ := LimitOf(v)
	switch outlasts, err := outlastsLimit(w, v, end); {
	case err != nil:
		return err
	case !outlasts && v.Attention == AttentionErsatzversorgungEnding:
		v.Attention = ""
		return w.Note(v, vorgang.EventWarning, texts.T("ersatzversorgung.ends_in_time"))
	case !outlasts || d.Reminded:
		return nil
	}
	if err := watchLimit(w, v); err != nil {
		return err
	}
	return w.Save(v)
}
