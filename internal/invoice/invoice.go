// Package invoice models the invoices of the gas market, and checks one against what its receiver knows. It is pure, so the
// live workflows and the check of an archive share it. Amounts are exact decimals in euros.
package invoice

import (
	"cmp"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// The Prüfidentifikatoren of invoices, and of what answers them.
const (
	Abschlag     = "31001"
	Netznutzung  = "31002"
	WiM          = "31003"
	Storno       = "31004"
	MMM          = "31005" // Mehr-/Mindermenge
	MMMCredit    = "31006" // the same, self-billed
	Pooled       = "31007" // the Mehr-/Mindermengen of a whole grid
	PooledCredit = "31008"
	Kapazitaet   = "31010"
	Sperrkosten  = "31011"

	Approval  = "33001"
	Rejection = "33002"
	Contest   = "29001"
)

// The categories in BGM.
const (
	categorySelfBilled       = "389"
	categoryStorno           = "457"
	categorySelfBilledStorno = "Z25"
)

// The types in IMD that matter to a check.
const (
	typeFinal        = "ABR"
	typeRegular      = "JVR"
	typeInterim      = "ZVR"
	typeMonthly      = "MVR"
	typeWithYear     = "13I"
	typeYear         = "13R"
	typeLatePayment  = "Z44"
	functionDuplikat = "7"
)

// Summary is as much of an invoice as lists show, and as the checks of other invoices need.
type Summary struct {
	PID      string
	Category string
	Type     string
	Number   string
	Location string
	// Period is what it bills. For a service on one day, it begins and ends then.
	Period register.Period
	Date   time.Time
	Due    time.Time
	// Order is the document that it rests on, and Original the invoice that it cancels, or says was paid late.
	Order, Original string
	// Amount is what is due: Gross, less what was prepaid and the Gemeinderabatt.
	Net, Tax, Gross, Amount decimal.Decimal
	// Deducts has the numbers of the instalments that it sets off.
	Deducts []string
	// Billed is the time that it charges for, where that is not Period. An instalment may name the whole billing year in its head,
	// and a monthly invoice may take back the months before. One empty period says that it charges for no time anew.
	Billed []register.Period
}

// Invoice is one INVOIC.
type Invoice struct {
	Summary
	// Resent says that it is marked as a Duplikat.
	Resent    bool
	TaxNumber string // the issuer's
	Positions []Position
	Taxes     []Tax
	Prepaid   []Prepayment
	Discount  decimal.Decimal
}

// Position is one line.
type Position struct {
	Number  int // from 1
	Article string
	Period  register.Period
	// Priced says that it has a quantity and a price. One of a Kapazitätsrechnung has only its amount.
	Priced   bool
	Quantity decimal.Decimal // with the sign of its Korrekturfaktor
	Unit     string
	Duration decimal.Decimal
	TimeUnit TimeUnit // of Duration; empty if the price does not depend on time
	Price    decimal.Decimal
	Per      TimeUnit

	Surcharge decimal.Decimal
	Net       decimal.Decimal
	Rate      Rate
	Discounts []Discount
}

// Discount is the Gemeinderabatt of a position.
type Discount struct{ Percent, Base, Amount decimal.Decimal }

// Rate is a rate of VAT with its category.
type Rate struct {
	Percent  decimal.Decimal
	Category string
}

// Tax is the sums at one rate.
type Tax struct {
	Rate
	Base, Amount, Prepaid decimal.Decimal
}

// Prepayment is a gross amount that is set off. Number may name its instalment.
type Prepayment struct {
	Number string
	Amount decimal.Decimal
}

// Read takes an invoice from the data of a message with its head. What is missing or no number reads as zero.
func Read(pid string, data ahb.Data) *Invoice {
	text := func(path ...string) string { return fields.Text(data, path...) }
	inv := &Invoice{
		Summary: Summary{
			PID: pid, Category: text(fields.Kategorie), Type: text(fields.Rechnungstyp), Number: text(fields.Dokumentennummer),
			Location: cmp.Or(process.Location(data), text(fields.LokationsID)), Period: PeriodOf(data),
			Date: fields.Time(data, fields.Nachrichtendatum), Due: fields.Time(data, fields.Faelligkeitsdatum),
			Order: text(fields.ReferenzDokumentennummer), Original: text(fields.OriginalRechnungsnummer),
			Gross: Number(data, fields.Gesamtbrutto), Amount: Number(data, fields.ZuZahlen),
		},
		Resent: text(fields.Nachrichtenfunktion) == functionDuplikat, Discount: Number(data, fields.Gemeinderabatt),
		TaxNumber: text(fields.Absender, fields.Steuernummer, fields.Nummer),
	}
	for i, p := range fields.Objects(data, fields.Rechnungspositionen) {
		inv.Positions = append(inv.Positions, readPosition(i+1, p, inv.Period))
	}
	for _, t := range fields.Objects(data, fields.Steuerbetraege) {
		tax := Tax{readRate(t), Number(t, fields.Basiswert), Number(t, fields.Steuerwert), Number(t, fields.Vorausgezahlt)}
		inv.Taxes, inv.Net, inv.Tax = append(inv.Taxes, tax), inv.Net.Add(tax.Base), inv.Tax.Add(tax.Amount)
	}
	for _, p := range fields.Objects(data, fields.Vorauszahlungen) {
		paid := Prepayment{fields.Text(p, fields.Rechnungsnummer), Number(p, fields.Betrag)}
		if inv.Prepaid = append(inv.Prepaid, paid); paid.Number != "" {
			inv.Deducts = append(inv.Deducts, paid.Number)
		}
	}
	inv.Billed = inv.billedAnew()
	return inv
}

// PeriodOf is what the head of an invoice says of the time that it bills.
func PeriodOf(data ahb.Data) register.Period {
	performed := dayOrInstant(data, fields.Ausfuehrungsdatum)
	return register.Period{
		From: cmp.Or(fields.Time(data, fields.RechnungsperiodeBeginn), fields.Time(data, fields.VorlaeufigePeriodeBeginn), performed),
		To:   cmp.Or(fields.Time(data, fields.RechnungsperiodeEnde), fields.Time(data, fields.VorlaeufigePeriodeEnde), performed),
	}
}

func readPosition(number int, data ahb.Data, whole register.Period) Position {
	performed := dayOrInstant(data, fields.Ausfuehrungsdatum)
	p := Position{
		Number: number, Article: fields.Text(data, fields.Artikelnummer),
		Period: register.Period{
			From: cmp.Or(fields.Time(data, fields.LieferungVon), performed, whole.From),
			To:   cmp.Or(fields.Time(data, fields.LieferungBis), performed, whole.To),
		},
		Priced:   fields.Text(data, fields.PositionsMenge, fields.Wert) != "" && fields.Text(data, fields.Einzelpreis, fields.Wert) != "",
		Quantity: Number(data, fields.PositionsMenge, fields.Wert), Unit: fields.Text(data, fields.PositionsMenge, fields.Einheit),
		Duration: Number(data, fields.ZeitbezogeneMenge, fields.Wert),
		TimeUnit: TimeUnit(fields.Text(data, fields.ZeitbezogeneMenge, fields.Einheit)),
		Price:    Number(data, fields.Einzelpreis, fields.Wert), Per: TimeUnit(fields.Text(data, fields.Einzelpreis, fields.Zeitbasis)),

		Surcharge: Number(data, fields.GesamtZuAbschlag), Net: Number(data, fields.TeilsummeNetto), Rate: readRate(data),
	}
	if factor := Number(data, fields.Korrekturfaktor); !factor.IsZero() {
		p.Quantity = p.Quantity.Mul(factor)
	}
	for _, d := range fields.Objects(data, fields.Abschlaege) {
		if fields.Text(d, fields.Bemessungsgrundlage) != "" {
			p.Discounts = append(p.Discounts,
				Discount{Number(d, fields.Prozentsatz), Number(d, fields.Bemessungsgrundlage), Number(d, fields.Gemeinderabatt)})
		}
	}
	return p
}

const taxStandard = "S"

func readRate(data ahb.Data) Rate {
	return Rate{Number(data, fields.Steuersatz), cmp.Or(fields.Text(data, fields.Steuerkategorie), taxStandard)}
}

// on is the exact tax on a net amount. Under reverse charge, the issuer bills none.
func (r Rate) on(net decimal.Decimal) decimal.Decimal {
	if r.Category != taxStandard {
		return decimal.Zero
	}
	return percentOf(net, r.Percent)
}

func (r Rate) gross(net decimal.Decimal) decimal.Decimal { return net.Add(r.on(net)) }

// SelfBilled reports whether the issuer owes what is due.
func (s *Summary) SelfBilled() bool {
	return s.PID == MMMCredit || s.PID == PooledCredit || s.Category == categorySelfBilled || s.Category == categorySelfBilledStorno
}

// Transfer is what an approval has the receiver pay. The issuer pays a negative one.
func (s *Summary) Transfer() decimal.Decimal { return s.toPay(s.Amount) }

func (s *Summary) toPay(amount decimal.Decimal) decimal.Decimal {
	if s.SelfBilled() {
		return amount.Neg()
	}
	return amount
}

// StornoCategory is the category of the Storno of this invoice.
func (s *Summary) StornoCategory() string {
	if s.SelfBilled() {
		return categorySelfBilledStorno
	}
	return categoryStorno
}

// Number reads a decimal of the data.
func Number(data ahb.Data, path ...string) decimal.Decimal { return parse(fields.Text(data, path...)) }

// parse takes no exponent, with which a few characters could ask for any number of digits.
func parse(text string) decimal.Decimal {
	const longest = 40
	if text == "" || len(text) > longest || strings.ContainsAny(text, "eE") {
		return decimal.Zero
	}
	number, err := decimal.NewFromString(text)
	if err != nil {
		return decimal.Zero
	}
	return number
}

// Euros writes an amount with two decimals, rounded half away from zero.
func Euros(amount decimal.Decimal) string { return amount.StringFixed(2) }

func percentOf(amount, percent decimal.Decimal) decimal.Decimal { return amount.Mul(percent).Shift(-2) }
