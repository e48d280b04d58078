package unit

import (
	"cmp"
	"regexp"
	"strings"
)

// Price is the unit of a price, as in ct/kWh or €/kW/a. What is not stated is empty.
type Price struct {
	Money  Money
	For    Good
	During Term
}

// Money is what a price is counted in.
type Money string

// Good is what a price is for.
type Good string

// Term is the time that a price is for.
type Term string

// The parts of the unit of a price.
const (
	Euro Money = "EUR"
	Cent Money = "ct"

	ForKWh   Good = "kWh"
	ForMWh   Good = "MWh"
	ForKW    Good = "kW"
	ForMW    Good = "MW"
	ForPiece Good = "Stück"

	PerDay   Term = "Tag"
	PerMonth Term = "Monat"
	PerYear  Term = "a"
)

var (
	// Gas counts its load in kWh/h.
	priceSpellings = strings.NewReplacer("kwh/h", "kw", "mwh/h", "mw", "euro-cent", "ct", "eur-cent", "ct", "€-cent", "ct", "€", " eur ")
	perAnnum       = regexp.MustCompile(`\bp\. ?([am])\b`)
	priceWords     = regexp.MustCompile(`[^\s/*·×()\[\]._]+`)
	priceParts     = func() map[string]Price {
		parts := map[string]Price{}
		for words, part := range map[string]Price{
			"pro je per und u x in netto net": {},
			"eur euro":                        {Money: Euro},
			"ct cts cent cents eurocent ¢":    {Money: Cent},

			"kwh": {For: ForKWh}, "mwh": {For: ForMWh}, "kw kwt": {For: ForKW}, "mw": {For: ForMW}, "kwa": {For: ForKW, During: PerYear},
			"stück stueck stk st piece h87 vorgang auftrag fall ablesung messung abrechnung zähler zaehler zählpunkt gerät " +
				"messstelle messlokation marktlokation": {For: ForPiece},

			"d tag day täglich":              {During: PerDay},
			"mon monat month mtl monatlich":  {During: PerMonth},
			"a jahr year ann annum jährlich": {During: PerYear},
		} {
			for word := range strings.FieldsSeq(words) {
				parts[word] = part
			}
		}
		return parts
	}()
)

// ParsePrice reads the unit of a price, or a part of one, in any case: "Cent/kWh", "€/(kW*a)", "EUR p. a.", "pro Monat".
func ParsePrice(text string) (p Price, ok bool) {
	text = perAnnum.ReplaceAllStringFunc(priceSpellings.Replace(strings.ToLower(text)), func(short string) string {
		if strings.HasSuffix(short, "m") {
			return " monat"
		}
		return " a"
	})
	words := priceWords.FindAllString(text, -1)
	for _, word := range words {
		part, known := priceParts[word]
		if p, ok = p.With(part); !known || !ok {
			return Price{}, false
		}
	}
	return p, len(words) > 0
}

// With joins two statements about one price, unless they disagree.
func (p Price) With(other Price) (joined Price, ok bool) {
	joined = Price{cmp.Or(p.Money, other.Money), cmp.Or(p.For, other.For), cmp.Or(p.During, other.During)}
	return joined, joined == Price{cmp.Or(other.Money, p.Money), cmp.Or(other.For, p.For), cmp.Or(other.During, p.During)}
}

func (p Price) String() string {
	return strings.Join(strings.Fields(string(p.Money)+" "+string(p.For)+" "+string(p.During)), "/")
}

// InEuros converts a decimal with a point to euros for each kWh, kW or piece.
func (p Price) InEuros(number string) string {
	places := 0
	if p.Money == Cent {
		places -= 2
	}
	if p.For == ForMWh || p.For == ForMW {
		places -= 3
	}
	return shift(number, places)
}
