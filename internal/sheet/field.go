package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/postal"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/unit"
)

// ColumnOf is the column for a field of the rule books.
func ColumnOf(f ahb.Field, name string, aliases ...string) Column {
	column := Column{Name: name, Aliases: aliases}
	switch {
	case f.Kind == ahb.KindNumber:
		column.Holds = Quantities
	case f.Kind != ahb.KindInstant && f.Kind != ahb.KindDate:
	case strings.HasSuffix(strings.ToLower(f.Name), "ende"), f.Name == fields.Enddatum:
		column.Holds = Ends
	default:
		column.Holds = Times
	}
	return column
}

// unitOf is the unit in which a field is sent, as far as the field alone tells.
func unitOf(f ahb.Field) unit.Unit {
	top, _, _ := strings.Cut(strings.ReplaceAll(f.Path, "[]", ""), "."+fields.Wert)
	switch name := top[strings.LastIndexByte(top, '.')+1:]; name {
	case fields.Jahresverbrauchsprognose, fields.Vorjahresverbrauch:
		return unit.Unit{Base: unit.KWh, Per: unit.Year}
	case fields.Kundenwert:
		return unit.Unit{Base: unit.KWh, Per: unit.Day}
	case fields.Menge, fields.BilanzierteMenge, fields.BilanzierteAusfallarbeit, fields.AbgerechneteMenge, fields.UebertrageneMenge,
		fields.ZuBilanzierendeMenge:
		return unit.Unit{Base: unit.KWh}
	case fields.ProzentualerAnteil:
		return unit.Unit{Base: unit.Percent}
	}
	return unit.Unit{}
}

var thousands = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)

// Quantity reads a number as [Row.Amount] does, and converts it to the unit of its field.
func (r Row) Quantity(column string, f ahb.Field) (string, error) {
	want := unitOf(f)
	if want.IsZero() && r.heading(column).unit.IsZero() { // the unit of the row and the title is that of other columns
		return r.moneyOrRate(column, f)
	}
	text, given, err := r.measured(column)
	if err != nil || text == "" {
		return "", err
	}
	number, err := r.decimal(column, text)
	if err != nil && want.Per == unit.Year && given.Exponent == 0 && thousands.MatchString(text) {
		number, err = text[:len(text)-4]+text[len(text)-3:], nil // nothing else tells the mark, and a year has whole kWh
	}
	if err != nil {
		return "", err
	}
	if number, err = given.Convert(number, want); err != nil {
		return "", r.Fault(column, say.Of(err))
	}
	return number, nil
}

var (
	euroSign  = regexp.MustCompile(`\p{Zs}*(€|EUR)$`)
	moneyPath = regexp.MustCompile(`(einzelpreis\.wert|teilsummeNetto|gesamtbrutto|zuZahlen|betrag|basiswert|steuerwert)$`)
)

// moneyOrRate is [Row.Decimal], but takes the signs with which a spreadsheet formats an amount and a rate of tax.
func (r Row) moneyOrRate(column string, f ahb.Field) (string, error) {
	text := r.Text(column)
	if moneyPath.MatchString(column) {
		text = euroSign.ReplaceAllString(text, "")
	}
	if f.Name != fields.Steuersatz {
		return r.decimal(column, text)
	}
	rate, err := r.decimal(column, strings.TrimSpace(strings.TrimSuffix(text, "%")))
	if strings.HasPrefix(rate, "0.") && strings.Trim(rate, "0.") != "" {
		return "", r.Fault(column, texts.T("cell.rate_as_fraction"))
	}
	return rate, err
}

const monthNames = `(jan(uary?)?|feb(ruary?)?|mrz|märz?|mar(ch)?|apr(il)?|mai|may|jun[ie]?|jul[iy]?|aug(ust)?|sep(t(ember)?)?|` +
	`o[kc]t(ober)?|nov(ember)?|de[zc](ember)?)\.?`

var (
	// madeDate is what a spreadsheet shows once it has taken 1-3, 4/6 or 12-14 for a date.
	madeDate = regexp.MustCompile(`(?i)^(\pL+, )?(\d\d?(\. ?|[-/ ])` + monthNames + `([-/ ]\d\d(\d\d)?)?|` +
		monthNames + `[-/ ]\d\d?(\d\d|, \d{4})?|` +
		`\d\d?[./-]\d\d?[./-](19|20)\d\d|\d\d\.\d\d\.\d\d|\d{4}-\d\d-\d\d)([ T]0?0:00(:00)?)?$`)
	// madeOther is what else it makes of a house number: a short date, a time of "7 a", or a decimal of "12 1/2".
	madeOther = regexp.MustCompile(`(?i)^(\d\d?\.\d\d?\.(\d\d)?|0\d\.\d\d|0\d[./]\d\d/\d\d|\d\d?:\d\d(:\d\d)?( ?[ap]m)?|` +
		`\d+,(5|25|75)|\d+[.,]\d{4,})$`)
	// failedFormula is what a cell shows whose formula has failed, or whose column was too narrow.
	failedFormula = regexp.MustCompile(`^#(##+|NV|N/A|(NAME\?)|(WERT|VALUE|BEZUG|REF|DIV/0|ZAHL|NUM|NULL)!)$`)
	// madeAtHome is a date that abroad may be a house number: a count of days of these years, or one with two slashes.
	madeAtHome = regexp.MustCompile(`^([345]\d{4}|((\d|1[0-2])/\d\d?|\d\d?/(0?\d|1[0-2]))/(2[4-9]|3\d))$`)
	// roundedID is what a spreadsheet shows of a long number.
	roundedID = regexp.MustCompile(`^\d([.,]\d+)?E\+\d\d$`)
	// numberFormat matches 7.0 and 7,00E+00, which no one writes as a house number.
	numberFormat = regexp.MustCompile(`^\d+([.,]0+|([.,]\d+)?[eE][+-]\d+)$`)
)

// Label returns a cell that names something, and refuses one that a spreadsheet has made a date or an error mark.
func (r Row) Label(column string) (string, error) {
	text := r.Text(column)
	if failedFormula.MatchString(text) {
		return "", r.Fault(column, texts.T("cell.failed_formula"))
	}
	if madeDate.MatchString(text) && !r.isGuarded(column) {
		return "", r.Fault(column, texts.T("cell.turned_into_date"))
	}
	return text, nil
}

// Words returns a cell of a text field, and refuses what a spreadsheet has made of it. A remark may be anything.
// For the name of a code it returns the code.
func (r Row) Words(column string, f ahb.Field) (string, error) {
	const longestLabel = 350
	if code, err := r.Code(column, f); code != "" || err != nil {
		return code, err
	}
	if f.Kind != ahb.KindText || f.MaxLength == 0 || f.MaxLength > longestLabel {
		return r.Text(column), nil
	}
	text, err := r.Label(column)
	if f.Name != fields.Hausnummer && roundedID.MatchString(text) && !r.isGuarded(column) {
		return "", r.Fault(column, texts.T("cell.id_rounded"))
	}
	if f.Name != fields.Hausnummer || err != nil || r.isGuarded(column) {
		return text, err
	}
	if numberFormat.MatchString(text) {
		if text, err = r.ID(column); err != nil {
			return "", err
		}
	}
	address := strings.TrimSuffix(column, fields.Hausnummer)
	isHouse := !postal.Address{Street: r.Text(address + fields.Strasse), Number: text}.IsPostfach()
	isGerman := slices.Contains([]string{"", "DE"}, strings.ToUpper(r.Text(address+fields.Land)))
	if isHouse && (madeOther.MatchString(text) || isGerman && madeAtHome.MatchString(text)) {
		return "", r.Fault(column, texts.T("cell.turned_into_date"))
	}
	return text, nil
}
