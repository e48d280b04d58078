package audit

import (
	"encoding/json"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
)

// Omission is why an INVOIC is not checked.
type Omission string

// The omissions.
const (
	OfPower            Omission = "power"
	Aggregated         Omission = "aggregated"
	WithoutBook        Omission = "no_rule_book"
	OtherStructure     Omission = "other_structure"
	Refused            Omission = "refused"
	InTestFile         Omission = "test_file"
	InRepeatedFile     Omission = "repeated_file"
	UnderUsedReference Omission = "reference_used"
	Duplikat           Omission = "duplikat"
)

var omissions = map[Omission]string{
	OfPower:            "power invoices, for which the market has other checks",
	Aggregated:         "aggregated Mehr-/Mindermengen, whose quantities do not travel as MSCONS",
	WithoutBook:        "in an edition, or with a Prüfidentifikator, that no rule book can read",
	OtherStructure:     "in an old edition, with figures that do not fit today's structure",
	Refused:            "refused by CONTRL or APERAK, or in a file with a syntax error",
	InTestFile:         "in test files",
	InRepeatedFile:     "in copies of another file",
	UnderUsedReference: "in files whose reference another file had used before",
	Duplikat:           "sent again unchanged, as Duplikat",
}

// InvoiceReport is the result of checking an archive's invoices. Amounts are in euros, with tax.
type InvoiceReport struct {
	archive.Tally
	From  time.Time `json:"from,omitzero"`
	AsOf  time.Time `json:"asOf,omitzero"`
	Later int       `json:"later"`

	Totals Totals `json:"totals"`
	// Findings has an entry for each invoice that has failed a check or raised a doubt, the costliest first.
	Findings    []InvoiceFinding `json:"findings"`
	NotChecked  []Omitted        `json:"notChecked"`
	OldEditions []OldEdition     `json:"oldEditions"`
	Invoices    []invoice.Item   `json:"invoices"`

	omitted  map[Omission]int
	borrowed map[string]int
}

// Totals count each invoice once, with the amount of its finding.
type Totals struct {
	Invoices int `json:"invoices"`
	Failed   int `json:"failed"`
	// Incomplete counts those that have failed no check, but lack the data for one or raise a doubt.
	Incomplete int `json:"incomplete"`
	// TooHigh is the sum of the next five, which are of invoices that stand. Approved is the part of it that a REMADV has approved.
	TooHigh          string `json:"tooHigh"`
	BilledTwice      string `json:"billedTwice"`
	OutsideSupply    string `json:"outsideSupply"`
	MoreThanMeasured string `json:"moreThanMeasured"`
	WrongPrice       string `json:"wrongPrice"`
	WrongSums        string `json:"wrongSums"`
	Approved         string `json:"approved"`
	// Void is what was too high in invoices that were rejected, cancelled or set off since.
	Void   string `json:"void"`
	TooLow string `json:"tooLow"`
}

// InvoiceState is what has become of an invoice.
type InvoiceState string

// The states. Only the first two stand.
const (
	InvoiceOpen      InvoiceState = "open"
	InvoiceApproved  InvoiceState = "approved"
	InvoiceRejected  InvoiceState = "rejected"
	InvoiceCancelled InvoiceState = "cancelled"
	InvoiceSetOff    InvoiceState = "set_off" // an instalment, by the invoice that followed
)

// InvoiceFinding says how an invoice enters the totals.
type InvoiceFinding struct {
	// Invoice is its place in the report's Invoices, from 0, and Reference that of its file in UNB.
	Invoice   int          `json:"invoice"`
	Number    string       `json:"number"`
	Partner   string       `json:"partner"`
	Reference string       `json:"reference"`
	State     InvoiceState `json:"state"`
	// Check is the failed one that counts, and Amount is its amount. Several often find the same euros.
	Check  string   `json:"check,omitempty"`
	Amount string   `json:"amount,omitempty"`
	Doubts []string `json:"doubts,omitempty"`

	File   string `json:"-"`
	amount decimal.Decimal
}

// Omitted counts the invoices that were not checked for one reason.
type Omitted struct {
	Reason Omission `json:"reason"`
	Count  int      `json:"count"`
	Text   string   `json:"text"`
}

// OldEdition counts the messages of an edition without a rule book that were read with today's field names.
type OldEdition struct {
	Edition string `json:"edition"`
	Count   int    `json:"count"`
}

func newInvoiceReport(audited *Report) *InvoiceReport {
	return &InvoiceReport{
		Tally: audited.Tally, From: audited.From, AsOf: audited.AsOf, Later: audited.Later,
		Findings: []InvoiceFinding{}, NotChecked: []Omitted{}, OldEditions: []OldEdition{}, Invoices: []invoice.Item{},
		omitted: map[Omission]int{}, borrowed: map[string]int{},
	}
}

func (r *InvoiceReport) omit(why Omission) { r.omitted[why]++ }

func (r *InvoiceReport) fill(l *ledger, cfg *config.Config) {
	for _, why := range slices.Sorted(maps.Keys(r.omitted)) {
		r.NotChecked = append(r.NotChecked, Omitted{why, r.omitted[why], omissions[why]})
	}
	for _, edition := range slices.Sorted(maps.Keys(r.borrowed)) {
		r.OldEditions = append(r.OldEditions, OldEdition{edition, r.borrowed[edition]})
	}
	for _, b := range l.all {
		direction, party, partner := process.Incoming, b.file.Receiver, b.file.Sender
		_, receives := cfg.Party(party)
		if _, sends := cfg.Party(partner); sends && !receives {
			direction, party, partner = process.Outgoing, partner, party
		}
		r.Invoices = append(r.Invoices, invoice.ItemOf(&b.Summary, direction, party, partner, b.verdict.Checks))
		finding := InvoiceFinding{Invoice: b.index, Number: b.Number, Partner: partner, Reference: b.file.Reference, File: b.file.Name}
		if finding.weigh(b.verdict); finding.Check != "" {
			r.Totals.Failed++
		} else if !b.verdict.Clear {
			r.Totals.Incomplete++
		}
		if finding.Check != "" || len(finding.Doubts) > 0 {
			finding.State = l.stateOf(b)
			r.Findings = append(r.Findings, finding)
		}
	}
	slices.SortStableFunc(r.Findings, func(x, y InvoiceFinding) int { return y.amount.Cmp(x.amount) })
	r.Totals.Invoices = len(r.Invoices)
	r.Totals.sum(r.Findings)
}

// weigh takes the check with the highest amount. Of a duplicate, all is one too many, whatever else is wrong with it.
func (f *InvoiceFinding) weigh(v invoice.Verdict) {
	for _, doubt := range v.Doubts {
		f.Doubts = append(f.Doubts, doubt.String())
	}
	order := []string{
		invoice.CheckDuplicate, invoice.CheckOverlap, invoice.CheckSupply, invoice.CheckQuantity, invoice.CheckPrice, invoice.CheckSums,
	}
	for _, name := range order {
		c := v.Checks[slices.IndexFunc(v.Checks, func(c process.Check) bool { return c.Name == name })]
		amount, _ := decimal.NewFromString(c.Amount) // zero where there is none
		if c.Decided && (f.Amount == "" && (f.Check == "" || c.Amount != "") || c.Amount != "" && amount.GreaterThan(f.amount)) {
			f.Check, f.Amount, f.amount = name, c.Amount, amount
		}
		if f.Check == invoice.CheckDuplicate && f.Amount != "" {
			return
		}
	}
}

func (l *ledger) stateOf(b *bill) InvoiceState {
	switch {
	case b.status == process.Cancelled:
		return InvoiceCancelled
	case b.status == process.Rejected:
		return InvoiceRejected
	case l.settled(b):
		return InvoiceSetOff
	case b.status == process.Confirmed:
		return InvoiceApproved
	case b.status == process.Completed && b.message.Vorgang.Cancels != nil: // a Storno of what was never paid moves no money
		return InvoiceCancelled
	}
	return InvoiceOpen
}

// Stands reports whether the invoice is to be paid, or has been.
func (s InvoiceState) Stands() bool { return s == InvoiceOpen || s == InvoiceApproved }

func (t *Totals) sum(findings []InvoiceFinding) {
	sum := func(counts func(InvoiceFinding) bool) string {
		var total decimal.Decimal
		for _, f := range findings {
			if counts(f) {
				total = total.Add(f.amount.Abs())
			}
		}
		return invoice.Euros(total)
	}
	costs := func(f InvoiceFinding) bool { return f.State.Stands() && f.amount.IsPositive() }
	by := func(checks ...string) string {
		return sum(func(f InvoiceFinding) bool { return costs(f) && slices.Contains(checks, f.Check) })
	}
	t.TooHigh, t.BilledTwice, t.OutsideSupply = sum(costs), by(invoice.CheckDuplicate, invoice.CheckOverlap), by(invoice.CheckSupply)
	t.MoreThanMeasured, t.WrongPrice, t.WrongSums = by(invoice.CheckQuantity), by(invoice.CheckPrice), by(invoice.CheckSums)
	t.Approved = sum(func(f InvoiceFinding) bool { return costs(f) && f.State == InvoiceApproved })
	t.Void = sum(func(f InvoiceFinding) bool { return !f.State.Stands() && f.amount.IsPositive() })
	t.TooLow = sum(func(f InvoiceFinding) bool { return f.State.Stands() && f.amount.IsNegative() })
}

// WriteJSON writes the report as one JSON object.
func (r *InvoiceReport) WriteJSON(out io.Writer) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r)
}
