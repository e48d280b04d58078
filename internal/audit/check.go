package audit

import (
	"fmt"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

// passed reports whether the archive reaches far enough to know that nothing came by then.
func (a *auditor) passed(due time.Time) bool { return !a.AsOf.Before(due) }

// orphan reports a reference to nothing, unless what it names may be older than the archive.
func (a *auditor) orphan(m *Message, frist process.Deadline, missing string) {
	horizon := a.Config.Due(frist, a.from)
	for _, p := range m.processes {
		if p.Interim != nil {
			horizon = a.Config.Due(p.Interim.Extends, horizon.Add(-time.Nanosecond))
		}
	}
	if !m.File.At.Before(horizon) {
		a.report(OrphanAnswer, m, "%s refers to %s, which is not in the archive", m.PID, missing)
	}
}

// checkFrist settles what silence means, and finds missing and late answers.
func (a *auditor) checkFrist(v *Vorgang) {
	request := v.Request
	answered, answer, at := v.Cause == process.ByAnswer, v.Answer, v.At
	if v.answeredBy != nil {
		answered, answer, at = true, v.answeredBy, v.answeredBy.File.At
	}
	if v.DueAt.IsZero() || !a.passed(v.DueAt) || (!v.Status.Open() && (process.InTime(v.At, v.DueAt) || process.InTime(at, v.DueAt))) {
		return
	}
	var finding *Finding
	if answered {
		late := a.Config.Calendar().WerktageBetween(v.DueAt.Add(-time.Nanosecond), at)
		finding = a.report(LateAnswer, answer, "%s answered %s with %s %s; it was due by %s",
			answer.File.Sender, request.PID, answer.PID, lateness(late), calendar.FormatDue(v.DueAt))
		finding.WerktageLate = &late
	} else if v.Status.Open() && len(v.Process.Answers(request.PID, process.Confirm)) > 0 {
		finding = a.report(Unanswered, request, "%s did not answer %s by %s", request.File.Receiver, request.PID,
			calendar.FormatDue(v.DueAt)).byReceiver()
	}
	consent := v.Process.SilenceAfter(request.PID) == process.SilenceIsConsent
	if consent {
		v.settle(process.Standing{Status: process.Confirmed, Cause: process.BySilence, At: v.DueAt}, nil)
	}
	v.Overdue = v.Status.Open()
	if finding == nil {
		return
	}
	if consent {
		finding.Text += ", and silence counts as consent"
	}
	a.restsOn(finding, v.Frist)
}

func lateness(werktage int) string {
	switch werktage {
	case 0:
		return "less than a Werktag late"
	case 1:
		return "1 Werktag late"
	}
	return fmt.Sprintf("%d Werktage late", werktage)
}

func (a *auditor) checkStorno(storno *Vorgang) {
	if storno.Cancels == nil || storno.Process.AfterAnswer {
		return
	}
	for _, m := range storno.Cancels.Messages {
		if m.Kind == process.KindAnswer && !m.void() && m.File.At.Before(storno.Request.File.At) {
			a.report(StornoAfterAnswer, storno.Request, "the Storno of %s was sent after its answer %s of %s",
				storno.Cancels.Request.Number, m.PID, calendar.FormatDue(m.File.At)).also(storno.Cancels.Request.File).also(m.File)
			return
		}
	}
}

// checkFile finds what is wrong with a file, and the acknowledgements that it lacks. It returns the
// number of its messages that could not be followed.
func (a *auditor) checkFile(f *File) (unchecked int) {
	if first := f.CopyOf; first != nil {
		how := "the same content"
		if first.Sum != f.Sum {
			how = "other content, which does not count"
		}
		a.reportFile(Duplicate, f, "the reference %s was used before, in %s, with %s", f.Reference, first.Name, how).also(first)
		return 0
	}
	if f.Syntax != nil {
		a.reportFile(Invalid, f, "syntax error %s", f.Syntax)
	}
	if f.At.IsZero() || f.Test {
		return 0
	}
	due := a.Config.AcknowledgementDue(process.ContrlDeadline, f.At)
	if f.Contrl == nil && process.DrawsContrl(f.sparte, f.Type, f.Syntax != nil) && a.passed(due) {
		a.restsOn(a.reportFile(MissingContrl, f, "%s sent no CONTRL for the file %s by %s", f.Receiver, f.Reference,
			calendar.FormatDue(due)).byReceiver(),
			process.ContrlDeadline)
	}
	if f.Syntax != nil {
		return 0
	}
	for _, m := range f.Messages {
		if m.Kind == process.KindOther && m.links == nil {
			unchecked++
		}
		if m.Fault != nil {
			a.report(Invalid, m, "%s: %s", m.PID, m.Fault)
		}
		a.checkAperak(m)
	}
	return unchecked
}

func (a *auditor) checkAperak(m *Message) {
	f := m.File
	if m.acknowledged || m.Refusal != nil || f.Type == "CONTRL" || f.Type == "APERAK" {
		return
	}
	frist := process.AperakDeadline(f.sparte, f.Type)
	if f.sparte == calendar.Gas && m.Kind == process.KindRequest {
		frist = process.AperakInitialDeadline // the longer one, as the sources differ on which messages are initial
	}
	// A receiver that has answered an invalid request has made do with it.
	answered := (m.Kind == process.KindRequest || m.opened != nil) && m.Vorgang != nil && m.Vorgang.Cause == process.ByAnswer
	owed := m.Fault != nil && !answered
	if !owed && process.DrawsAnerkennung(f.sparte, m.Kind) {
		_, owed = ahb.EditionAt(process.AperakAccepted, f.At) // older traffic had no positive APERAK
	}
	if due := a.Config.AcknowledgementDue(frist, f.At); owed && a.passed(due) {
		a.restsOn(a.report(MissingAperak, m, "%s sent no APERAK for %s by %s", f.Receiver, m.PID, calendar.FormatDue(due)).byReceiver(),
			frist)
	}
}

func (f *Fault) String() string {
	if f.More > 0 {
		return fmt.Sprintf("%s, %s (and %d more)", f.Code, f.Text, f.More)
	}
	return f.Code + ", " + f.Text
}
