package invoice

import (
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/values"
)

// The names of the checks.
const (
	CheckSums      = "sums"
	CheckSupply    = "supply"
	CheckQuantity  = "quantity"
	CheckDuplicate = "duplicate"
	CheckOverlap   = "overlap"
	CheckPrice     = "price"
)

// Facts is what the receiver of an invoice knows. What is left out is not known.
type Facts struct {
	Issuer  string // its MP-ID
	Arrival time.Time
	// TaxNumbers are those that the issuer has told us.
	TaxNumbers []string
	Site       *Site
	// Values are those in force at the location and its Messlokationen, during [Invoice.ValuePeriod].
	Values []values.Entry
	// Ordered says whether the receiver has sent the order that the invoice names.
	Ordered *bool
	// Others are the issuer's other invoices to this receiver: all at the location, and those with a number that this one has or names.
	Others []*Other
	// Complete says that Others lacks none, so that an original which is not among them does not exist.
	Complete bool
	// Prices are the issuer's.
	Prices []Price
}

// Site is what is known of a Marktlokation.
type Site struct {
	// Absent says that the receiver has never had it.
	Absent bool
	// Supplied and Balanced are the receiver's times there. Nothing is known of the time in Unknown.
	Supplied, Balanced, Unknown []register.Period
	GridOperators               []register.Assignment
	Messlokationen              []string
}

// Other is an invoice with what has become of it.
type Other struct {
	Summary
	Status process.Status
	// Earlier says that it came before the one that is checked.
	Earlier bool
}

// stands reports whether it is approved, or has come first and may yet be.
func (o *Other) stands() bool { return o.Status == process.Confirmed || o.Earlier && o.Status.Open() }

// Outcome is what a check has come to.
type Outcome string

// The outcomes.
const (
	Passed       Outcome = "passed"
	Failed       Outcome = "failed"
	NotEvaluated Outcome = "not_evaluated"
)

// Outcomes lists them.
var Outcomes = []Outcome{Passed, Failed, NotEvaluated}

// finding is the result of one check.
type finding struct {
	outcome Outcome
	text    say.Text
	// excess is the gross amount by which the receiver would pay too much, where a failed check can tell.
	excess  *decimal.Decimal
	reasons []reason
	// needless says that there is nothing to evaluate, as opposed to data that is missing.
	needless bool
}

func passed(text say.Text) finding { return finding{outcome: Passed, text: text} }

func lacking(why say.Text, reasons ...reason) finding {
	return finding{outcome: NotEvaluated, text: process.NotEvaluated(why), reasons: reasons}
}

func needless(why say.Text) finding {
	f := lacking(why)
	f.needless = true
	return f
}

// faults gathers what one check finds.
type faults struct {
	said    []say.Text
	count   int
	reasons []reason
	excess  *decimal.Decimal
}

// mostSaid bounds the text of a check, since an invoice may have very many positions.
const mostSaid = 5

func (f *faults) add(why reason, text say.Text) {
	if f.count++; f.count <= mostSaid {
		f.said = append(f.said, text)
	}
	if !slices.Contains(f.reasons, why) {
		f.reasons = append(f.reasons, why)
	}
}

func (f *faults) costs(excess decimal.Decimal) {
	if f.excess != nil {
		excess = excess.Add(*f.excess)
	}
	f.excess = &excess
}

// or is the failure, or else the given result.
func (f *faults) or(sound finding) finding {
	if f.count == 0 {
		return sound
	}
	if more := f.count - mostSaid; more > 0 {
		f.said = append(f.said, texts.T("invoice.more_faults").WithInt("count", more))
	}
	return finding{outcome: Failed, text: say.Joined(f.said...), excess: f.excess, reasons: f.reasons}
}

// Verdict is the result of all checks on an invoice.
type Verdict struct {
	// Checks has all six. One that fails is Decided.
	Checks []process.Check
	// Doubts are what speaks against it beside them.
	Doubts []say.Text
	// Clear says that nothing speaks against it, and that no check lacks its data. A price sheet is optional.
	Clear bool
}

// Check applies all checks. list is the [CodeList] from which each takes the codes that it proposes for a rejection.
func Check(inv *Invoice, facts *Facts, list string) Verdict {
	v := Verdict{Doubts: doubts(inv, facts)}
	v.Clear = len(v.Doubts) == 0
	add := func(name string, f finding) {
		c := process.Check{Name: name, Passed: f.outcome == Passed, Decided: f.outcome == Failed, Proposes: codesOf(list, f.reasons)}
		if f.excess != nil {
			c.Amount = Euros(*f.excess)
		}
		v.Checks, v.Clear = append(v.Checks, c.Saying(f.text)), v.Clear && (c.Passed || f.needless)
	}
	if inv.PID == Storno {
		original := OriginalOf(inv, facts.Others)
		add(CheckSums, checkMirror(inv, original, facts))
		add(CheckSupply, needless(texts.T("invoice.is_storno")))
		add(CheckQuantity, needless(texts.T("invoice.is_storno")))
		add(CheckDuplicate, checkSecondStorno(inv, original, facts))
		add(CheckOverlap, checkSetOff(original, facts))
		add(CheckPrice, needless(texts.T("invoice.is_storno")))
		return v
	}
	add(CheckSums, checkSums(inv, facts))
	add(CheckSupply, checkSupply(inv, facts))
	add(CheckQuantity, checkQuantity(inv, facts))
	add(CheckDuplicate, checkDuplicate(inv, facts))
	add(CheckOverlap, checkOverlap(inv, facts))
	add(CheckPrice, checkPrices(inv, facts.Prices))
	return v
}

// OutcomeOf is what a check of an invoice has come to.
func OutcomeOf(c process.Check) Outcome {
	switch {
	case c.Passed:
		return Passed
	case c.Decided:
		return Failed
	}
	return NotEvaluated
}

// FailedChecks lists the names of those that have failed.
func FailedChecks(checks []process.Check) (names []string) {
	for _, c := range checks {
		if c.Decided {
			names = append(names, c.Name)
		}
	}
	return names
}

func doubts(inv *Invoice, facts *Facts) (all []say.Text) {
	if dated, came := calendarDay(inv.Date), calendarDay(facts.Arrival); !facts.Arrival.IsZero() && dated > came {
		all = append(all, texts.T("invoice.dated_after_arrival").With("date", dated))
	}
	same := func(number string) bool { return plain(number) == plain(inv.TaxNumber) }
	if len(facts.TaxNumbers) > 0 && !slices.ContainsFunc(facts.TaxNumbers, same) {
		all = append(all, texts.T("invoice.other_tax_number"))
	}
	if numbers := forgottenMonths(inv, facts.Others); len(numbers) > 0 {
		all = append(all, texts.T("invoice.months_not_set_off").WithList("numbers", numbers))
	}
	if inv.restsOnValues() && !facts.Arrival.IsZero() && calendarDay(inv.Period.To) > calendarDay(facts.Arrival.AddDate(0, 0, 1)) {
		all = append(all, texts.T("invoice.not_over"))
	}
	return append(all, Oddities(inv)...)
}

// Oddities are the doubts that need nothing but the invoice.
func Oddities(inv *Invoice) (all []say.Text) {
	if i := slices.IndexFunc(inv.Positions, func(p Position) bool { return !isArticle(p.Article) }); i >= 0 {
		all = append(all, texts.T("invoice.odd_article").WithInt("position", inv.Positions[i].Number))
	}
	for _, t := range inv.Taxes {
		if t.Category == taxStandard && !lawful(t.Percent, inv.Period) && len(all) < mostSaid {
			all = append(all, texts.T("invoice.odd_tax_rate").With("rate", t.Percent.String()))
		}
	}
	return all
}

var separators = strings.NewReplacer(" ", "", "/", "", "-", "", ".", "")

func plain(taxNumber string) string { return strings.ToUpper(separators.Replace(taxNumber)) }

// lawful reports whether German VAT on gas had this rate at some time of a period (§§ 12, 28 UStG).
func lawful(percent decimal.Decimal, p register.Period) bool {
	during := func(from, to string) bool { return calendarDay(p.From) < to && calendarDay(p.To) >= from }
	switch percent.String() {
	case "19":
		return true
	case "16":
		return during("2020-07-01", "2021-01-01")
	case "7":
		return during("2022-10-01", "2024-04-01")
	}
	return false
}
