package geligas

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// Substitute reports whether an assignment is one of Ersatz- or Grundversorgung.
func Substitute(a *register.Assignment) bool {
	listedFor := func(p *process.Process) bool {
		return slices.ContainsFunc(Reasons, func(r Reason) bool {
			return r.Process == p && r.Code == fields.Text(a.Data, fields.Transaktionsgrund)
		})
	}
	return listedFor(Ersatzversorgung) && !listedFor(Anmeldung) && !a.Terms.Known() // with terms, it has become a contract
}

// InForce reports whether a supplier holds exactly the assignment that an Anmeldung asks for.
func InForce(l *register.Location, supplier string, request ahb.Data) bool {
	asked := process.Supply(request)
	a := l.SupplyAt(asked.From)
	return a != nil && a.Holder == supplier && a.From.Equal(asked.From) && a.To.Equal(asked.To) &&
		!Substitute(a) && masterdata.SameCustomer(a.Data, request)
}

// Rival is another Anmeldung for the same location that has passed its checks and has no answer yet.
type Rival struct {
	Sender string
	Start  time.Time
}

// Release is where the Abmeldeanfrage to an old supplier stands.
type Release struct {
	Status process.Status
	End    time.Time // that it has agreed to
}

// AnmeldungFacts is what the grid operator knows when it checks an Anmeldung.
type AnmeldungFacts struct {
	GridOperator string
	Sender       string
	Request      ahb.Data
	Arrival      time.Time
	Matches      []*register.Location   // the locations that the request may mean
	Bilanzkreise []register.Bilanzkreis // those permitted to the sender
	Rival        *Rival
	Replay       bool               // it says that it replaces a failed Anmeldung
	Offered      bool               // the Ersatzversorger has been asked to take this period, and has not answered
	Releases     map[string]Release // by old supplier
}

// judgeAnmeldung applies the grid operator's automatic checks. It is applied again after each answer
// to an Abmeldeanfrage, since the register may have changed meanwhile.
func judgeAnmeldung(clock process.Clock, f AnmeldungFacts) process.Verdict {
	var v process.Verdict
	switch {
	case len(f.Matches) == 0:
		return v.Rejecting("identification", "A03", masterdata.NoSuchMarktlokation())
	case len(f.Matches) > 1:
		return v.Rejecting("identification", "A17", texts.T("identification.several_marktlokationen"))
	}
	v.Pass("identification")
	location, supply := f.Matches[0], process.Supply(f.Request)

	if inOtherGrid(location, f.GridOperator, supply.From) {
		return v.Rejecting("grid area", "A04", texts.T("anmeldung.other_grid"))
	}
	v.Pass("grid area")

	if supply.Empty() {
		v.Remark = "Das Lieferende liegt nicht nach dem Lieferbeginn."
		return v.Rejecting("period", "E14", texts.T("anmeldung.ends_before_start"))
	}
	earliest := ReasonIn(Anmeldung, f.Request).Earliest(clock, location.DataAt(supply.From), f.Arrival)
	if supply.From.Before(earliest) {
		return v.Rejecting("lead time", "E17", texts.T("anmeldung.earliest_start").With("earliest", calendar.Gas.FormatDay(earliest)))
	}
	v.Pass("lead time")

	switch {
	case len(f.Bilanzkreise) == 0:
		v.Skip("Bilanzkreis", texts.T("anmeldung.no_bilanzkreis_listed"))
	case masterdata.ChooseBilanzkreis(f.Request, f.Bilanzkreise) == "":
		return v.Rejecting("Bilanzkreis", "E13", texts.T("anmeldung.bilanzkreis_not_permitted"))
	default:
		v.Pass("Bilanzkreis")
	}
	return checkRivals(v, f)
}

// checkRivals holds an Anmeldung against the others for its location, open and confirmed.
func checkRivals(v process.Verdict, f AnmeldungFacts) process.Verdict {
	location, start := f.Matches[0], process.Supply(f.Request).From
	present := location.SupplyAt(start)
	if present != nil && Substitute(present) {
		present = nil // it gives way to anyone
	}
	own := present != nil && present.Holder == f.Sender
	switch {
	case f.Replay && InForce(location, f.Sender, f.Request):
		v.Pass("duplicate")
		return v.Confirming()
	case f.Rival != nil && f.Rival.Sender == f.Sender && f.Rival.Start.Equal(start), InForce(location, f.Sender, f.Request):
		return v.Rejecting("duplicate", "Z14", texts.T("anmeldung.sent_before"))
	case own && (present.From.Equal(start) || masterdata.SameCustomer(present.Data, f.Request)):
		return v.Rejecting("duplicate", "Z08", texts.T("anmeldung.assigned_already"))
	}
	v.Pass("duplicate")

	switch {
	case f.Rival != nil:
		return v.Rejecting("competing Anmeldung", "ZC5", texts.T("anmeldung.another_unanswered"))
	case present != nil && present.From.Equal(start):
		return v.Rejecting("competing Anmeldung", "Z08", texts.T("anmeldung.another_confirmed"))
	}
	v.Pass("competing Anmeldung")

	if f.Offered {
		return v.Waiting("Ersatzversorgung", texts.T("anmeldung.waits_for_ersatzversorger"))
	}
	return checkOldSupplier(v, f)
}

func checkOldSupplier(v process.Verdict, f AnmeldungFacts) process.Verdict {
	const check = "old supplier"
	start := process.Supply(f.Request).From
	if old := OldSupplier(f.Matches[0], f.Sender, start); old != "" {
		switch release := f.Releases[old]; {
		case release.Status == "" || release.Status.Open():
			return v.Asking(check, texts.T("anmeldung.old_supplier_asked"))
		case release.Status == process.Rejected:
			return v.Rejecting(check, "Z35", texts.T("anmeldung.old_supplier_refuses"))
		case release.Status != process.Confirmed:
			return v.Deferring(check, texts.T("anmeldung.abmeldeanfrage_failed").With("status", string(release.Status)))
		case release.End.After(start):
			return v.Deferring(check, texts.T("anmeldung.old_supplier_ends_later").With("end", calendar.Gas.FormatDay(release.End)))
		}
	}
	v.Pass(check)
	return v.Confirming()
}

// OldSupplier is the other supplier whose assignment a start would cut short, or empty.
func OldSupplier(l *register.Location, sender string, start time.Time) string {
	if a := l.SupplyAt(start); a != nil && a.From.Before(start) && a.Holder != sender {
		return a.Holder
	}
	return ""
}
