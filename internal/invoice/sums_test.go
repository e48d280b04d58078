package invoice_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
)

// final bills 181 days: 29.75 + 177.94 + 2.85 = 210.54 net, 40.00 tax, 250.54 gross.
func final() ahb.Data {
	return bill("ABR", "R1", halfYear, line(grundpreis, halfYear, "1 H87 60 29.75 181 DAY ANN"),
		line(arbeit, halfYear, "9500 KWH 0.01873 177.94"), line(konzession, halfYear, "9500 KWH 0.0003 2.85"))
}

// instalment is 119.00 gross.
func instalment(number, days string) ahb.Data {
	return bill("ABS", number, days, line(abschlag, days, "1 H87 100 100"))
}

func TestARightInvoiceIsClearOnlyWithItsData(t *testing.T) {
	data := prepaid(final(), slices.Repeat([]string{"45.00"}, 6)...)
	item := invoice.ItemOf(&read(data).Summary, process.Incoming, "", grid, nil)
	assert.Equal(t, []string{"210.54", "40.00", "250.54", "-19.46"}, []string{item.Net, item.Tax, item.Gross, item.Amount})

	facts := measured(used(halfYear, "9500"))
	assert.True(t, verdict(data, facts).Clear)
	for _, lacking := range []invoice.Facts{{}, {Site: facts.Site}, {Values: facts.Values}} {
		v := verdict(data, lacking)
		assert.False(t, v.Clear)
		assert.Empty(t, invoice.FailedChecks(v.Checks))
	}
	for _, c := range invoice.Check(invoice.Read("31002", ahb.Data{}), &facts, "").Checks {
		assert.Equal(t, c.Name == invoice.CheckDuplicate, c.Passed, c.Name)
	}
}

func TestPricesByTime(t *testing.T) {
	examples := map[string]example{}
	const leap, across = "2028-01-01 2028-07-01", "2027-07-01 2028-07-01"
	for _, c := range [][3]string{
		{leap, "1 H87 600 298.36 182 DAY ANN", "passed"},   // by 366
		{leap, "1 H87 600 299.18 182 DAY ANN", "passed"},   // by 365
		{across, "1 H87 600 600.82 366 DAY ANN", "passed"}, // 184/365 + 182/366
		{halfYear, "1 H87 600 297.53 181 DAY ANN", "passed"},
		{halfYear, "1 H87 600 296.72 181 DAY ANN", "failed -0.96 5"}, // 2026 has no 366 days
		{halfYear, "1 H87 600 300 6 MON ANN", "passed"},
		{halfYear, "1 H87 50 300 6 MON MON", "passed"},
		{halfYear, "1 H87 50 300 181 DAY MON", "passed"},    // by the calendar
		{halfYear, "1 H87 50 301.67 181 DAY MON", "passed"}, // by 30
		{halfYear, "1 H87 50 297.53 181 DAY MON", "passed"}, // by a twelfth of 365
		{year, "1 H87 50 650 365 DAY MON", "failed 59.50 5"},
		{february, "1 H87 50 50 28 DAY MON", "passed"},
		{year, "1 H87 50 600 1 ANN MON", "passed"},
		{year, "1 H87 1 365 1 ANN DAY", "passed"},
		{march, "1 H87 1 31 31 DAY DAY", "passed"}, // the clocks change
		{march, "1 H87 1 30 30 DAY DAY", "passed"},
		{march, "1 H87 1 32 32 DAY DAY", "failed 1.19 Z33"},
		{year, "1 H87 50 650 13 MON MON", "failed 59.50 Z33"},
		{"2026-02-15 2026-03-15", "1 H87 50 50 1 MON MON", "passed"},
		{halfYear, "1 H87 600 600 1 ANN ANN", "failed 359.93 Z33"}, // 184/365 of 714
		{january, "420 KWT 14.6 520.80 31 DAY ANN", "passed"},
	} {
		examples[c[0]+" "+c[1]] = example{data: bill("JVR", "R", c[0], line(grundpreis, c[0], c[1])), want: c[2]}
	}
	expect(t, invoice.CheckSums, examples)
}

func TestSums(t *testing.T) {
	hundred := line(arbeit, year, "5000 KWH 0.02 100")
	plain := bill("JVR", "R", year, hundred)
	taxed := func(data ahb.Data, gross string, taxes ...ahb.Data) ahb.Data {
		return with(data, ahb.Data{"steuerbetraege": fields.List(taxes...), "gesamtbrutto": gross, "zuZahlen": gross})
	}
	tax := func(rate, category, base, amount string) ahb.Data {
		return ahb.Data{"steuersatz": rate, "steuerkategorie": category, "basiswert": base, "steuerwert": amount}
	}
	rebated := func(ofPosition, inAll, due string) ahb.Data {
		rebate := ahb.Data{"art": "Z01", "prozentsatz": "10", "bemessungsgrundlage": "100", "gemeinderabatt": ofPosition}
		return with(bill("JVR", "R", year, with(hundred, ahb.Data{"abschlaege": fields.List(rebate)})),
			ahb.Data{"gemeinderabatt": inAll, "zuZahlen": due})
	}
	reverse := bill("MMM", "R", year, with(line(minder, year, "5000 KWH 0.02 100"), ahb.Data{"steuerkategorie": "AE"}))
	expect(t, invoice.CheckSums, map[string]example{
		"rounded down": {data: bill("JVR", "R", year, line(arbeit, year, "9500 KWH 0.01873 177.93")), want: "passed"},
		"two cents":    {data: bill("JVR", "R", year, line(arbeit, year, "9500 KWH 0.01873 177.96")), want: "failed 0.02 5"},
		"position":     {data: bill("JVR", "R", year, line(arbeit, year, "5000 KWH 0.02 110")), want: "failed 11.90 5"},
		"surcharge": {
			data: bill("JVR", "R", year, with(hundred, ahb.Data{"gesamtZuAbschlag": "-5", "teilsummeNetto": "95"})), want: "passed",
		},
		"base": {data: taxed(plain, "238", tax("19", "S", "200", "38")), want: "failed 119.00 5"},
		"tax":  {data: taxed(plain, "120", tax("19.00", "S", "100", "20")), want: "failed 1.00 5"},
		"tax without base": {
			data: taxed(plain, "129.70", tax("19", "S", "100", "19"), tax("7", "S", "10", "0.70")), want: "failed 10.70 5",
		},
		"gross": {data: taxed(plain, "119.01", tax("19", "S", "100", "19")), want: "failed 0.01 5"},
		"due":   {data: with(plain, ahb.Data{"zuZahlen": "129"}), want: "failed 10.00 5"},
		"two rates": {
			data: taxed(bill("JVR", "R", year, hundred, with(hundred, ahb.Data{"steuersatz": "7"})), "226",
				tax("7", "S", "100", "7"), tax("19", "S", "100", "19")), want: "passed",
		},
		"Gemeinderabatt":        {data: rebated("10", "10", "109"), want: "passed"},
		"too little of it":      {data: rebated("8", "8", "111"), want: "failed 2.00 5"},
		"not in the sums":       {data: rebated("10", "", "119"), want: "failed 10.00 5"},
		"not deducted":          {data: rebated("10", "10", "119"), want: "failed 10.00 5"},
		"reverse charge":        {data: taxed(reverse, "100", tax("19", "AE", "100", "0")), want: "passed"},
		"reverse charge, taxed": {data: taxed(reverse, "119", tax("19", "AE", "100", "19")), want: "failed 19.00 5"},
		"self-billed too little": {
			data: with(bill("MMM", "R", year, line(mehr, year, "5000 KWH 0.02 90")), ahb.Data{"kategorie": "389"}), want: "failed 11.90 5",
		},
		"backwards": {data: bill("JVR", "R", "2026-02-01 2026-01-01", hundred), want: "failed 9"},
	})
}

func TestInstalmentsAreSetOff(t *testing.T) {
	first, second := earlier(instalment("A1", january), process.Confirmed), earlier(instalment("A2", february), process.Confirmed)
	both := besides(first, second)
	interim := earlier(prepaid(bill("ZVR", "Z", "2025-07-01 2026-01-01"), "119 A1"), process.Confirmed)
	expect(t, invoice.CheckSums, map[string]example{
		"by number":     {prepaid(final(), "119 A1", "119 A2"), both, "passed"},
		"in one sum":    {prepaid(final(), "238"), both, "passed"},
		"not on record": {prepaid(final(), "119 A0"), besides(), "passed"},
		"left out":      {prepaid(final(), "119 A1"), both, "failed 119.00 Z04"},
		"sum too small": {prepaid(final(), "200"), both, "failed 38.00 Z04"},
		"other amount":  {prepaid(final(), "119 A1", "100 A2"), both, "failed 19.00 Z04"},
		"twice":         {prepaid(final(), "119 A1", "119 A1"), besides(first), "failed Z04"},
		"cancelled": {
			prepaid(final(), "119 A1"), besides(earlier(instalment("A1", january), process.Cancelled)), "failed Z04",
		},
		"left out, as cancelled": {final(), besides(earlier(instalment("A1", january), process.Cancelled)), "passed"},
		"of the next period":     {final(), besides(earlier(instalment("A7", "2026-07-01 2026-08-01"), process.Confirmed)), "passed"},
		"set off before":         {prepaid(final(), "119 A1"), besides(first, interim), "failed Z04"},
	})
}

func TestDoubts(t *testing.T) {
	at := func(rate, days string) ahb.Data {
		return with(bill("JVR", "R", days), ahb.Data{"steuerbetraege": fields.List(ahb.Data{"steuersatz": rate})})
	}
	numbered := with(final(), ahb.Data{"absender": ahb.Data{"steuernummer": ahb.Data{"nummer": "DE 123456789"}}})
	month := besides(earlier(monthly("M1", january), process.Confirmed))
	settlement := bill("13R", "R", year, line(arbeit, year, "12000 KWH 0.01 120"))
	for name, x := range map[string]example{
		"7 % in 2023":      {data: at("7", "2023-01-01 2024-01-01")},
		"7 % in 2026":      {data: at("7", year), want: "no rate of VAT"},
		"on its day":       {final(), invoice.Facts{Arrival: gasDay("2027-01-05")}, ""},
		"dated ahead":      {final(), invoice.Facts{Arrival: gasDay("2027-01-04")}, "after its arrival"},
		"its tax number":   {numbered, invoice.Facts{TaxNumbers: []string{"12/345", "de123456789"}}, ""},
		"another":          {numbered, invoice.Facts{TaxNumbers: []string{"DE999999999"}}, "PARTIN"},
		"months prepaid":   {prepaid(settlement, "11.90"), month, ""},
		"months forgotten": {settlement, month, "neither sets off"},
	} {
		if v := verdict(x.data, x.facts); x.want == "" {
			assert.Empty(t, v.Doubts, name)
		} else if assert.Len(t, v.Doubts, 1, name) {
			assert.Contains(t, v.Doubts[0].String(), x.want)
		}
	}
}
