package invoice_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// daily is 365 x 1.19 = 434.35 gross.
func daily(number string) ahb.Data {
	return bill("JVR", number, year, line(grundpreis, year, "1 H87 1 365 365 DAY DAY"))
}

func TestSupply(t *testing.T) {
	in := func(days ...string) invoice.Facts { return invoice.Facts{Site: suppliedIn(days...)} }
	old, moved, gridless, short := in("2026-03-01 -"), in(year), in(year), in("2026-01-10 2026-01-20")
	old.Site.Unknown, gridless.Site.GridOperators, short.Site.Balanced = periods("- 2026-02-01"), nil, periods(february)
	moved.Site.GridOperators = []register.Assignment{
		{Holder: grid, Period: during("- 2026-12-01")}, {Holder: "9800000000039", Period: during("2026-12-01 -")},
	}
	expect(t, invoice.CheckSupply, map[string]example{
		"exactly":           {daily("R"), in(year), "passed"},
		"in two parts":      {daily("R"), in(halfYear, "2026-07-01 -"), "passed"},
		"starts early":      {daily("R"), in("2026-02-01 -"), "failed 36.89 Z01"},
		"ends late":         {daily("R"), in("- 2026-12-22"), "failed 11.90 Z02"},
		"a gap":             {daily("R"), in(january, "2026-03-01 -"), "failed 33.32 14"},
		"another year":      {daily("R"), in("2027-01-01 -"), "failed 434.35 14"},
		"never ours":        {daily("R"), invoice.Facts{Site: &invoice.Site{Absent: true}}, "failed 434.35 14"},
		"nothing known":     {daily("R"), invoice.Facts{}, "not_evaluated"},
		"unknown":           {daily("R"), invoice.Facts{Site: &invoice.Site{Unknown: periods("- -")}}, "not_evaluated"},
		"partly unknown":    {daily("R"), old, "failed 33.32 14"},
		"another grid":      {daily("R"), moved, "failed 36.89 14"},
		"no grid operator":  {daily("R"), gridless, "not_evaluated"},
		"a position beyond": {bill("MVR", "R", february, energy(twoMonths, 5900)), in("2026-02-01 -"), "failed 36.89 Z01"},
		"balanced later":    {bill("MMM", "R", "2026-01-10 2026-03-01"), short, "passed"},
		"an instalment":     {bill("ABS", "A", year, line(abschlag, january, "1 H87 100 100")), in(halfYear), "passed"},
	})
}

func TestBilledTwice(t *testing.T) {
	after := func(data ahb.Data, status process.Status) invoice.Facts { return besides(earlier(data, status)) }
	later := func(data ahb.Data, status process.Status) invoice.Facts {
		return besides(&invoice.Other{Summary: read(data).Summary, Status: status})
	}
	ofYear := func(number, days string) ahb.Data {
		return bill("ABS", number, year, line(abschlag, days, "1 H87 100 100"))
	}
	expect(t, invoice.CheckDuplicate, map[string]example{
		"sent again":         {daily("R"), after(daily("R"), process.Confirmed), "failed 434.35 Z08 53"},
		"under a new number": {daily("R2"), after(daily("R"), process.AwaitingDecision), "failed 434.35 53"},
		"what is due":        {prepaid(daily("R2"), "400"), after(prepaid(daily("R"), "400"), process.Confirmed), "failed 34.35 53"},
		"the number only":    {daily("R"), after(monthly("R", "2025-01-01 2025-02-01"), process.Rejected), "failed Z08"},
		"after its Storno":   {daily("R2"), after(daily("R"), process.Cancelled), "passed"},
		"after a refusal":    {daily("R"), after(daily("R"), process.Refused), "passed"},
		"the first of two":   {daily("R"), later(daily("R"), process.AwaitingDecision), "passed"},
		"the next month":     {ofYear("A2", february), after(ofYear("A1", january), process.Confirmed), "passed"},
		"capacity": {
			bill("NAP", "K", year, energy(year, 100)), after(bill("NAP", "K", year, energy(year, 100)), process.Confirmed),
			"failed 1.19 28",
		},
	})
	expect(t, invoice.CheckOverlap, map[string]example{
		"a month": {daily("R"), after(bill("ZVR", "Z", "2025-02-01 2026-02-01"), process.Confirmed), "failed 36.89 53"},
		"each day once": {
			daily("R"), besides(earlier(monthly("A", january), process.Confirmed), earlier(monthly("B", twoMonths), process.Confirmed)),
			"failed 70.21 53",
		},
		"adjoining": {daily("R"), after(bill("JVR", "Z", "2025-01-01 2026-01-01"), process.Confirmed), "passed"},
		"rejected":  {daily("R"), after(daily("Q"), process.Rejected), "passed"},
		"another location": {
			daily("R"), after(with(daily("Q"), ahb.Data{"marktlokationsId": "51238696781"}), process.Confirmed), "passed",
		},
		"its instalment":      {daily("R"), after(instalment("A", january), process.Confirmed), "passed"},
		"its Mehrmenge":       {daily("R"), after(bill("MMM", "M", year), process.Confirmed), "passed"},
		"instalment, then":    {instalment("A", january), later(daily("R"), process.AwaitingDecision), "passed"},
		"passed over":         {instalment("A", january), later(daily("R"), process.Confirmed), "failed 119.00 53"},
		"set off":             {instalment("A", january), later(prepaid(daily("R"), "119 A"), process.Confirmed), "passed"},
		"instalment too late": {instalment("A", january), after(daily("R"), process.Confirmed), "failed 119.00 53"},
		"instalments":         {ofYear("A2", february), after(ofYear("A1", january), process.Confirmed), "passed"},
	})
}

func TestAPieceIsBilledOnceForItsDays(t *testing.T) {
	const meter = "9990001000798"
	month := func(article, days, pieces string) ahb.Data {
		return line(article, days, pieces+" H87 10 "+pieces+"0 1 MON MON")
	}
	of := func(lines ...ahb.Data) ahb.Data { return bill("JVR", "R", twoMonths, lines...) }
	expect(t, invoice.CheckQuantity, map[string]example{
		"ten of them": {of(month(grundpreis, january, "10")), invoice.Facts{}, "failed 107.10 5"},
		"twice":       {of(month(grundpreis, january, "1"), month(grundpreis, january, "1")), invoice.Facts{}, "failed 11.90 5"},
	})
	isClear := func(data ahb.Data) bool { return verdict(data, invoice.Facts{Site: suppliedIn(year)}).Clear }
	assert.True(t, isClear(of(month(grundpreis, january, "1"), month(grundpreis, february, "1"), month(meter, january, "1"))))
	assert.False(t, isClear(of(month(meter, january, "2"))), "only a person knows of a second meter")
	assert.False(t, isClear(of(month("9,99E+12", january, "1"))))
	early := invoice.Facts{Site: suppliedIn(year), Arrival: gasDay("2026-02-27")}
	assert.Contains(t, fmt.Sprint(verdict(of(month(grundpreis, january, "1")), early).Doubts), "has not ended")
}

func TestAnInstalmentIsSetOffAtItsOwnLocation(t *testing.T) {
	elsewhere := earlier(with(instalment("A", january), ahb.Data{"marktlokationsId": "51238696781"}), process.Confirmed)
	expect(t, invoice.CheckSums, map[string]example{"elsewhere": {prepaid(daily("R"), "119 A"), besides(elsewhere), "failed Z04"}})
}

func TestPrices(t *testing.T) {
	sheet := func(rows ...string) invoice.Facts {
		return invoice.Facts{Prices: readPrices(t, "article;price;from;to\n"+strings.Join(rows, "\n"))}
	}
	of := func(lines ...ahb.Data) ahb.Data { return bill("JVR", "R", twoMonths, lines...) }
	const since = ";2026-01-01"
	changed := sheet(arbeit+";1 ct"+since, arbeit+";0,5 ct;2026-02-01")
	fixed := of(line(grundpreis, twoMonths, "1 H87 5 10 2 MON MON"))
	expect(t, invoice.CheckPrice, map[string]example{
		"no sheet":         {final(), invoice.Facts{}, "not_evaluated"},
		"right":            {final(), sheet(arbeit+";1,873 ct"+since, konzession+";0,03 ct"+since, grundpreis+";60 €/a"+since), "passed"},
		"an article lacks": {final(), sheet(arbeit + ";1,873 ct" + since), "not_evaluated"},
		"too dear":         {of(energy(twoMonths, 10000)), sheet(arbeit + ";0,9 ct" + since), "failed 11.90 5"},
		"zones": {
			of(energy(twoMonths, 100), line(arbeit, twoMonths, "100 KWH 0.02 2")), sheet(arbeit+";1 ct"+since, arbeit+";2 ct"+since),
			"passed",
		},
		"split at a change":   {of(energy(january, 100), line(arbeit, february, "200 KWH 0.005 1")), changed, "passed"},
		"the old price":       {of(energy(february, 2000)), changed, "failed 11.90 5"},
		"not split":           {of(energy(twoMonths, 5900)), changed, "failed 16.66 5"}, // 2800 kWh of February
		"the sheet has ended": {of(energy(twoMonths, 100)), sheet(arbeit + ";1 ct" + since + ";2026-02-01"), "not_evaluated"},
		"until its last day":  {of(energy(twoMonths, 100)), sheet(arbeit + ";1 ct" + since + ";28.02.2026"), "passed"},
		"only other articles": {of(line(konzession, january, "100 KWH 0.01 1")), changed, "not_evaluated"},
		"taken back":          {of(line(arbeit, january, "100 KWH -0.01 -1")), changed, "passed"},
		"month and year":      {fixed, sheet(grundpreis + ";60 €/a" + since), "passed"},
		"a dearer month":      {fixed, sheet(grundpreis + ";48 €/a" + since), "failed 2.38 5"},
		"no term":             {fixed, sheet(grundpreis + ";60 €" + since), "not_evaluated"},
	})
}

func TestSperrkosten(t *testing.T) {
	service := func(number, article, day, price string) ahb.Data {
		position := fields.Omit(line(article, "- -", "1 H87 "+price+" "+price), "lieferungVon", "lieferungBis")
		data := fields.Omit(bill("Z43", number, "- -", position), "rechnungsperiodeBeginn", "rechnungsperiodeEnde")
		return with(data, ahb.Data{"ausfuehrungsdatum": day, "referenzDokumentennummer": "O1"})
	}
	pricat := func(from, price string) ahb.Data {
		var positions []ahb.Data
		for _, article := range []string{"2-01-7-001", "2-01-7-003", "2-01-7-004"} {
			positions = append(positions, ahb.Data{"artikelnummer": article, "preisstaffeln": fields.List(ahb.Data{"einzelpreis": price})})
		}
		return ahb.Data{"gueltigAb": from, "preispositionen": fields.List(positions...)}
	}
	sheets := invoice.Facts{Prices: invoice.PricesOf([]ahb.Data{
		pricat("2026-06-30T22:00:00Z", "99"), pricat("2025-12-31T23:00:00Z", "50"), pricat("2026-06-30T22:00:00Z", "60"),
	})}
	expect(t, invoice.CheckPrice, map[string]example{
		"the old sheet": {service("S", "2-01-7-001", "2026-06-30", "50"), sheets, "passed"},
		"the new one":   {service("S", "2-01-7-001", "2026-07-01", "60"), sheets, "passed"},
		"a day early":   {service("S", "2-01-7-001", "2026-06-30", "60"), sheets, "failed 11.90 A15"},
		"replaced":      {service("S", "2-01-7-003", "2026-07-01", "99"), sheets, "failed 46.41 A17"},
		"cancelled":     {service("S", "2-01-7-004", "2026-07-01", "70"), sheets, "failed 11.90 A12"},
		"before any":    {service("S", "2-01-7-001", "2025-12-31", "50"), sheets, "not_evaluated"},
	})
	done := service("S", "2-01-7-001", "2026-06-30", "100")
	late := with(service("V", "2-02-0-001", "2026-06-30", "100"), ahb.Data{"rechnungstyp": "Z44", "originalRechnungsnummer": "R"})
	expect(t, invoice.CheckSupply, map[string]example{
		"ordered":        {done, invoice.Facts{Ordered: new(true)}, "passed"},
		"not ordered":    {done, invoice.Facts{Ordered: new(false)}, "failed 119.00 A09"},
		"unknown":        {done, invoice.Facts{}, "not_evaluated"},
		"late":           {late, besides(earlier(daily("R"), process.Confirmed)), "not_evaluated"},
		"late, for none": {late, besides(), "failed 119.00 A19"},
	})
	before := service("Q", "2-01-7-001", "2026-06-01", "50")
	expect(t, invoice.CheckOverlap, map[string]example{
		"billed before": {done, besides(earlier(before, process.Confirmed)), "failed 119.00 A10"},
		"but cancelled": {done, besides(earlier(before, process.Cancelled)), "passed"},
		"another order": {done, besides(earlier(with(before, ahb.Data{"referenzDokumentennummer": "O2"}), process.Confirmed)), "passed"},
	})
}

func TestStornoFollowsItsTree(t *testing.T) {
	storno := func(kind, number, days string) ahb.Data {
		return with(fields.Omit(bill(kind, number, days, energy(days, -10000)), "rechnungspositionen"),
			ahb.Data{"kategorie": "457", "originalRechnungsnummer": "R"})
	}
	right, paid := storno("JVR", "S", year), earlier(bill("JVR", "R", year, energy(year, 10000)), process.Confirmed)
	advance := earlier(instalment("R", january), process.Confirmed)
	settling := prepaid(daily("J"), "119 R")
	credit := earlier(with(bill("MMM", "R", year, energy(year, 10000)), ahb.Data{"kategorie": "389"}), process.Confirmed)
	for name, x := range map[string]example{
		"right":              {right, besides(paid), ""},
		"unknown":            {right, besides(earlier(daily("S"), process.Confirmed)), "A01"},
		"number used":        {storno("ABR", "S", halfYear), besides(paid, earlier(daily("S"), process.Rejected)), "A06"},
		"cancelled":          {storno("ABR", "S", year), besides(earlier(daily("R"), process.Cancelled)), "A02"},
		"a Storno waits":     {right, besides(paid, earlier(storno("JVR", "S0", year), process.AwaitingDecision)), "A02"},
		"one was rejected":   {right, besides(paid, earlier(storno("JVR", "S0", year), process.Rejected)), ""},
		"type":               {storno("ABR", "S", halfYear), besides(paid), "A03"},
		"period":             {with(storno("JVR", "S", halfYear), ahb.Data{"zuZahlen": "-1"}), besides(paid), "A04"},
		"amount":             {with(right, ahb.Data{"zuZahlen": "119"}), besides(paid), "A05"},
		"set off":            {storno("ABS", "S", january), besides(advance, earlier(settling, process.Confirmed)), "A08"},
		"that was cancelled": {storno("ABS", "S", january), besides(advance, earlier(settling, process.Cancelled)), ""},
		"self-billed":        {with(storno("MMM", "S", year), ahb.Data{"kategorie": "Z25"}), besides(credit), ""},
		"but not its Storno": {storno("MMM", "S", year), besides(credit), "A03"},
	} {
		v := verdict(x.data, x.facts)
		_, codes := invoice.Grounds(v.Checks, invoice.CodeList(&read(x.data).Summary, process.LF, false))
		assert.Equal(t, x.want, strings.Join(codes, " "), name)
		assert.Equal(t, x.want == "", v.Clear, name)
	}
	expect(t, invoice.CheckSums, map[string]example{
		"may be older":    {right, invoice.Facts{}, "not_evaluated"},
		"gives back less": {with(right, ahb.Data{"zuZahlen": "-100"}), besides(paid), "failed 19.00 A05"},
	})
}
