package invoices

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
)

// FamilyInvoices is the billing between market partners.
const FamilyInvoices = "Rechnungen"

const stornoName = "stornorechnung"

// dueDate is the deadline that a received invoice names itself. The rule gives the due date of one of ours that names none.
var dueDate = process.NewDeadline("rechnung.due", "end_of_wt:10", "BDEW AHB INVOIC, conditions 24 and 25", process.Primary)

func invoiceProcess(name, title, pid string, routes ...process.Route) *process.Process {
	p := &process.Process{
		Name: name, Title: title, Family: FamilyInvoices, Sparte: calendar.Gas, Routes: routes,
		Request: []string{pid}, Confirm: []string{invoice.Approval}, Reject: []string{invoice.Rejection}, Advised: true,
		Answer:    process.NewDeadline(name+".answer", "end_of_wt:10", process.NoSource, process.Assumed).FormerlyNamed("gas.rechnung"),
		Deadlines: []process.Deadline{dueDate}, AnswerNotBefore: endOfDueDay, Storno: stornoName,
	}
	// A COMDIS in gas goes from the grid operator to the supplier, and has no place for a self-billed invoice or a Storno.
	if routes[0] == toSupplier && pid != invoice.MMMCredit && pid != invoice.Storno {
		p.Contest = invoice.Contest
	}
	if pid == invoice.Storno {
		p.Storno, p.Cancels, p.AfterAnswer, p.Instead = "", true, true, texts.T("storno.instead_bill_again")
	}
	return p
}

// endOfDueDay keeps an answer from being late before the invoice is due. Its receiver has the due date as a second deadline.
func endOfDueDay(_ process.Clock, request ahb.Data) time.Time {
	return fields.Time(request, fields.Faelligkeitsdatum).In(calendar.Berlin).AddDate(0, 0, 1).UTC()
}

// The invoices.
var (
	Abschlagsrechnung    = invoiceProcess("abschlagsrechnung", "Abschlagsrechnung", invoice.Abschlag, toSupplier)
	Netznutzungsrechnung = invoiceProcess("netznutzungsrechnung", "Netznutzungsrechnung", invoice.Netznutzung, toSupplier)
	MMMRechnung          = invoiceProcess("mmm-rechnung", "Mehr-/Mindermengenrechnung", invoice.MMM, toSupplier)
	MMMGutschrift        = invoiceProcess("mmm-gutschrift", "Selbst ausgestellte Mehr-/Mindermengenrechnung", invoice.MMMCredit, toSupplier)
	Kapazitaetsrechnung  = invoiceProcess("kapazitaetsrechnung", "Kapazitätsrechnung", invoice.Kapazitaet, toCapacityUser)
	MGVRechnung          = invoiceProcess("mgv-rechnung", "Aggregierte Mehr-/Mindermengenrechnung", invoice.Pooled, toMarketArea)
	MGVGutschrift        = invoiceProcess("mgv-gutschrift", "Selbst ausgestellte aggregierte Mehr-/Mindermengenrechnung",
		invoice.PooledCredit, toMarketArea)
	Sperrkostenrechnung = invoiceProcess("sperrkostenrechnung", "Rechnung über Sperr- oder Verzugskosten", invoice.Sperrkosten, toSupplier)
	WiMRechnung         = invoiceProcess("wim-rechnung", "WiM-Rechnung", invoice.WiM, meterToMeter, meterToGrid)
	Stornorechnung      = invoiceProcess(stornoName, "Stornorechnung", invoice.Storno,
		toSupplier, toCapacityUser, toMarketArea, meterToMeter, meterToGrid)
)

var (
	toSupplier     = process.Route{From: process.NB, To: process.LF}
	toCapacityUser = process.Route{From: process.NB, To: process.KN}
	toMarketArea   = process.Route{From: process.NB, To: process.MGV}
	meterToMeter   = process.Route{From: process.MSB, To: process.MSB}
	meterToGrid    = process.Route{From: process.MSB, To: process.NB}
)

// All lists the processes whose Vorgänge are invoices.
func All() []*process.Process {
	return []*process.Process{
		Abschlagsrechnung, Netznutzungsrechnung, MMMRechnung, MMMGutschrift, Kapazitaetsrechnung, MGVRechnung, MGVGutschrift,
		Sperrkostenrechnung, WiMRechnung, Stornorechnung,
	}
}

// Preisblatt has a grid operator's prices for Sperren and late payment. Its grid fees do not travel as PRICAT in gas.
var Preisblatt = &process.Process{
	Name: "preisblatt", Title: "Preisblatt Sperren und Verzugskosten", Family: FamilyInvoices, Sparte: calendar.Gas,
	Routes: []process.Route{toSupplier}, Request: []string{"27003"}, Instead: texts.T("storno.instead_new_price_sheet"),
}
