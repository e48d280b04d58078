package step

import "time"

// InvoiceWorkflow keeps the invoices between one party and one partner: it sends ours, advises theirs, and holds the timer of the
// next deadline among them all. It ends when none is open.
const InvoiceWorkflow = "Rechnungen"

// Ledger is its input, and that of its step.
type Ledger struct {
	Party   string `json:"party"`
	Partner string `json:"partner"`
}

// Agenda is what is left after a round.
type Agenda struct {
	More bool `json:"more,omitempty"`
	// NotYet says that something waits for the partner's gateway, or for its files to be matched.
	NotYet bool `json:"notYet,omitempty"`
	// WakeAt is when there is work next, and Summary says what.
	WakeAt  time.Time `json:"wakeAt,omitzero"`
	Summary string    `json:"summary,omitempty"`
	// DueAt is the next deadline of an invoice.
	DueAt time.Time `json:"dueAt,omitzero"`
}

// KeepInvoices is one round.
var KeepInvoices = Step[Ledger, Agenda]{Name: "KeepInvoices"}
