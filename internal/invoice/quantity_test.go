package invoice_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/values"
)

// energy is a position at one cent for each kWh, so that 100 kWh are 1.19 EUR gross.
func energy(days string, kWh int) ahb.Data {
	return line(arbeit, days, fmt.Sprintf("%d KWH 0.01 %.2f", kWh, float64(kWh)/100))
}

func monthly(number, days string) ahb.Data { return bill("MVR", number, days, energy(days, 1000)) }

func TestEnergy(t *testing.T) {
	of := func(lines ...ahb.Data) ahb.Data { return bill("JVR", "R", twoMonths, lines...) }
	whole, months := measured(used(twoMonths, "3000")), measured(used(january, "1000"), used(february, "2000"))
	unusable, withdrawn := used(twoMonths, "3000"), used(twoMonths, "3000")
	unusable[0].Status, withdrawn[0].State = "20", values.Withdrawn
	const missing = "not_evaluated Z07"
	expect(t, invoice.CheckQuantity, map[string]example{
		"equal":             {of(energy(twoMonths, 3000)), whole, "passed"},
		"rounded":           {of(energy(twoMonths, 3000)), measured(used(twoMonths, "2999.5")), "passed"},
		"one too many":      {of(energy(twoMonths, 3001)), whole, "failed 0.01 Z10"},
		"more":              {of(energy(twoMonths, 4000)), months, "failed 11.90 Z10"},
		"less":              {of(energy(twoMonths, 2000)), whole, "failed -11.90 Z10"},
		"zones":             {of(energy(twoMonths, 1000), line(arbeit, twoMonths, "2000 KWH 0.005 10")), whole, "passed"},
		"a change of price": {of(energy(january, 1700), energy(february, 1300)), whole, "passed"},
		"above a Sockel":    {of(energy(twoMonths, 500), line(sockel, twoMonths, "1 H87 25 25")), whole, "passed"},
		"each article":      {final(), measured(used(halfYear, "8500")), "failed 22.65 Z10"}, // 1000 x (0.01873 + 0.0003) x 1.19
		"no values":         {of(energy(twoMonths, 3000)), measured(), missing},
		"none, for none":    {of(energy(twoMonths, 0)), measured(), missing},
		"a gap":             {of(energy(twoMonths, 1000)), measured(used(january, "1000")), missing},
		"unusable":          {of(energy(twoMonths, 3000)), measured(unusable), missing},
		"withdrawn":         {of(energy(twoMonths, 3000)), measured(withdrawn), missing},
		"elsewhere": {
			of(energy(twoMonths, 3000)), measured(value("13009", "51238696781", "7-0:33.86.0", twoMonths, "3000")), missing,
		},
		"a longer time":   {of(energy(twoMonths, 3000)), measured(used(quarter, "3000")), missing},
		"above even that": {of(energy(twoMonths, 4000)), measured(used(quarter, "3000")), "failed 11.90 Z10"},
		"as pieces":       {of(line(arbeit, twoMonths, "1 H87 30 30")), whole, "not_evaluated"},
		"only a credit":   {of(energy(twoMonths, -100)), whole, "not_evaluated"},

		// March has 743 hours, and January and February 1416.
		"a profile": {bill("MVR", "R", march, energy(march, 7430)), measured(hourly("20", march, "10")), "passed"},
		"final first": {
			of(energy(twoMonths, 14160)), measured(hourly("10", twoMonths, "9"), hourly("20", twoMonths, "10")), "passed",
		},
		"final, in part":     {of(energy(twoMonths, 13488)), measured(hourly("10", twoMonths, "9"), hourly("20", january, "10")), "passed"},
		"near provisional":   {of(energy(twoMonths, 14260)), measured(hourly("10", twoMonths, "10")), missing},
		"far from it":        {of(energy(twoMonths, 15160)), measured(hourly("10", twoMonths, "10")), "failed 11.90 Z10"},
		"near the final one": {of(energy(twoMonths, 14260)), measured(hourly("20", twoMonths, "10")), "failed 1.19 Z10"},
		"an hour lacks":      {of(energy(twoMonths, 14150)), measured(slices.Delete(hourly("20", twoMonths, "10"), 7, 8)), missing},
	})
}

func TestTheYearSoFar(t *testing.T) {
	months := measured(used(january, "1000"), used(february, "2000"), used(march, "3000"))
	soFar := func(kind string, charged, back int) ahb.Data {
		return bill(kind, "M3", quarter, energy(quarter, charged), energy(january, -1000), energy(february, 1000-back))
	}
	settled := bill("13R", "R", quarter, energy(quarter, 6000), energy(quarter, -6000))
	expect(t, invoice.CheckQuantity, map[string]example{
		"right":               {soFar("MVR", 6000, 3000), months, "passed"},
		"with March's values": {soFar("13I", 6000, 3000), measured(used(march, "3000")), "passed"},
		"too much":            {soFar("MVR", 7000, 3000), months, "failed 11.90 Z10"},
		"corrected since":     {soFar("MVR", 6000, 2900), months, "not_evaluated"},
		"by a negative price": {
			bill("MVR", "R", quarter, energy(quarter, 6000), line(arbeit, twoMonths, "3000 KWH -0.01 -30")), months, "passed",
		},
		"13R, months prepaid": {prepaid(bill("13R", "R", quarter, energy(quarter, 6000)), "71.40"), months, "passed"},
		"13R, all taken back": {settled, months, "passed"},
		"13R, without values": {settled, measured(), "not_evaluated Z07"},
		"13R, a difference":   {bill("13R", "R", quarter, energy(quarter, 40)), months, "not_evaluated"},
	})

	before := besides(earlier(monthly("M1", january), process.Confirmed),
		earlier(bill("MVR", "M2", twoMonths, energy(twoMonths, 3000), energy(january, -1000)), process.Confirmed))
	later := earlier(soFar("MVR", 6000, 3000), process.Confirmed)
	later.Earlier = false
	expect(t, invoice.CheckOverlap, map[string]example{
		"taken back":       {soFar("MVR", 6000, 3000), before, "passed"},
		"set off":          {prepaid(bill("MVR", "M3", quarter, energy(quarter, 6000)), "35.70"), before, "passed"},
		"the first, again": {monthly("M1", january), besides(later), "passed"},
		"13R":              {prepaid(bill("13R", "R", year, energy(year, 12000)), "35.70"), before, "passed"},
		"a second 13R": {
			bill("13R", "R", year, energy(year, 1000)), besides(earlier(bill("13R", "Q", year), process.Confirmed)), "failed 11.90 53",
		},
		"not taken back": {bill("MVR", "M3", march, energy(quarter, 9000)), before, "failed 70.21 53"}, // 59 of 90 days
	})
}

func TestLoad(t *testing.T) {
	load := func(days string, kW int) ahb.Data { return line(leistung, days, fmt.Sprintf("%d KWT 1 %d", kW, kW)) }
	of := func(lines ...ahb.Data) ahb.Data { return bill("MVR", "R", february, lines...) }
	rising := measured(hourly("20", january, "300"), hourly("20", february, "400"))
	before := value("13009", malo, "7-0:33.47.0", january, "500")
	expect(t, invoice.CheckQuantity, map[string]example{
		"the month's":          {of(load(february, 400)), rising, "passed"},
		"January's":            {of(load(february, 500)), measured(hourly("20", january, "500"), hourly("20", february, "400")), "passed"},
		"January billed again": {of(load(february, 400), load(january, 400), load(january, -300)), rising, "passed"},
		"in zones":             {of(load(february, 300), load(february, 200)), rising, "failed 119.00 Z10"},
		"January unknown":      {of(load(february, 500)), measured(hourly("20", february, "400")), "not_evaluated Z07"},
		"before our supply":    {of(load(february, 500)), measured(before, hourly("20", february, "400")), "passed"},
		"above that too":       {of(load(february, 600)), measured(before, hourly("20", february, "400")), "failed 119.00 Z10"},
		"December's": {
			of(load(february, 500)), measured(hourly("20", "2025-12-01 2026-01-01", "500"), rising.Values), "not_evaluated",
		},
		"March's":   {of(load(february, 500)), measured(rising.Values, hourly("20", march, "500")), "failed 119.00 Z10"},
		"no values": {of(load(february, 1)), measured(), "not_evaluated Z07"},
	})
	inv := read(of(load(february, 400)))
	assert.True(t, inv.WantsDetail(nil))
	assert.Equal(t, "2025-03-01", inv.ValuePeriod().From.Format(time.DateOnly))
	assert.False(t, read(final()).WantsDetail(used(halfYear, "1")))
}

func TestReadings(t *testing.T) {
	reading := func(meter, day, count string) []values.Entry {
		e := value("13002", melo, "7-0:3.0.0", day+" "+day, count)
		e[0].Of.MeterNumber = meter
		return e
	}
	brennwert := func(days, factor string) []values.Entry { return value("13002", melo, "7-0:54.0.22", days, factor) }
	z := value("13002", melo, "7-0:52.0.22", twoMonths, "0.95")
	ends := slices.Concat(reading("A", "2026-01-01", "1000"), reading("A", "2026-03-01", "2000"))
	changed := slices.Concat(reading("A", "2026-01-01", "1000"), reading("A", "2026-02-01", "1600"),
		reading("B", "2026-02-01", "5"), reading("B", "2026-03-01", "405"))
	of := func(kWh int) ahb.Data { return bill("JVR", "R", twoMonths, energy(twoMonths, kWh)) }
	const missing = "not_evaluated Z07"
	expect(t, invoice.CheckQuantity, map[string]example{ // 1000 m³ x 0.95 x 11.2 = 10640 kWh
		"right":             {of(10640), measured(ends, z, brennwert(twoMonths, "11.2")), "passed"},
		"rounded otherwise": {of(10650), measured(ends, z, brennwert(twoMonths, "11.2")), "passed"},
		"too much":          {of(11640), measured(ends, z, brennwert(twoMonths, "11.2")), "failed 11.90 Z10"},
		"a new meter":       {of(10640), measured(changed, z, brennwert(twoMonths, "11.2")), "passed"},
		"two Brennwerte":    {of(10260), measured(changed, z, brennwert(january, "10"), brennwert(february, "12")), "passed"},
		"none read between": {of(10260), measured(ends, z, brennwert(january, "10"), brennwert(february, "12")), missing},
		"no Brennwert":      {of(10640), measured(ends, z), missing},
		"no first reading":  {of(10640), measured(ends[1:], z, brennwert(twoMonths, "11.2")), missing},
		"run over":          {of(10640), measured(ends[:1], reading("A", "2026-03-01", "7"), z, brennwert(twoMonths, "11.2")), missing},
		"corrected": {
			of(11640), measured(ends, z, brennwert(twoMonths, "11.2"), value("13009", melo, "7-0:33.86.0", january, "1000")), missing,
		},
	})
}

func TestMehrMindermenge(t *testing.T) {
	facts := func(kWh, balanced string) invoice.Facts {
		return measured(used(year, kWh), value("13014", malo, "7-1:9.98.0", year, balanced))
	}
	less := bill("MMM", "R", year, line(minder, year, "1000 KWH 0.04 40"))
	more := bill("MMM", "R", year, with(line(mehr, year, "1000 KWH 0.04 -40"), ahb.Data{"korrekturfaktor": "-1"}))
	credit := with(bill("MMM", "R", year, line(mehr, year, "1000 KWH 0.04 40")), ahb.Data{"kategorie": "389"})
	moved := measured(used("2026-01-01 2026-12-10", "9000"), value("13014", malo, "7-1:9.98.0", "2026-02-01 2027-01-01", "8000"))
	moved.Site.Supplied, moved.Site.Balanced = periods("2026-01-01 2026-12-10"), periods("2026-02-01 2027-01-01")
	assert.True(t, verdict(less, moved).Clear)
	for _, data := range []ahb.Data{more, credit} {
		assert.True(t, verdict(data, facts("8000", "9000")).Clear)
		assert.Equal(t, "-47.60", invoice.Euros(read(data).Transfer()))
	}
	expect(t, invoice.CheckQuantity, map[string]example{
		"Mindermenge":         {less, facts("9000", "8000"), "passed"},
		"too much of it":      {less, facts("8500", "8000"), "failed 23.80 Z42"},
		"the other way":       {less, facts("8000", "9000"), "failed 95.20 Z42"},
		"too little credited": {more, facts("8000", "9500"), "failed 23.80 Z42"},
		"self-billed, too":    {credit, facts("8000", "9500"), "failed 23.80 Z42"},
		"Mehrmenge charged":   {with(credit, ahb.Data{"kategorie": "380"}), facts("8000", "9000"), "failed 95.20 Z42"},
		"nothing balanced":    {less, measured(used(year, "1000")), "not_evaluated Z37"},
		"half of it": {
			less, measured(used(year, "9000"), value("13014", malo, "7-1:9.98.0", halfYear, "4000")), "not_evaluated Z37",
		},
		"nothing measured": {less, measured(value("13014", malo, "7-1:9.98.0", year, "8000")), "not_evaluated Z07"},
	})
	assert.False(t, verdict(bill("MMM", "R", year, energy(year, 1000)), facts("9000", "8000")).Clear)
}

func TestVeryManyPositionsTakeLinearTime(t *testing.T) {
	facts := measured(hourly("20", year, "10"))
	facts.Site, facts.Others = suppliedIn(halfYear), []*invoice.Other{earlier(monthly("M1", january), process.Confirmed)}
	facts.Prices = readPrices(t, "article;price;from\n"+arbeit+";2 ct;2026-01-01\n"+leistung+";2 €/kW/a;2026-01-01\n")
	inv := read(bill("JVR", "R", year, energy(year, 100), line(leistung, year, "20 KWT 1 20 1 DAY ANN")))
	kinds, start := inv.Positions, inv.Period.From
	inv.Positions = make([]invoice.Position, 100_000)
	for i := range inv.Positions {
		p := kinds[i%2]
		p.Period.From = start.Add(time.Duration(i) * 5 * time.Minute)
		if p.Period.To = p.Period.From.Add(time.Minute); i%3 == 0 {
			p.Article = fmt.Sprint(i)
		}
		inv.Positions[i] = p
	}
	began := time.Now()
	assert.True(t, inv.WantsDetail(nil))
	v := invoice.Check(inv, &facts, "G_0081")
	assert.Less(t, time.Since(began), time.Minute) // it takes seconds, and a pass over the values for each position half an hour
	assert.Subset(t, invoice.FailedChecks(v.Checks), []string{"sums", "supply", "overlap", "price"})
	for _, c := range v.Checks {
		assert.Less(t, len(c.Text), 1000, c.Name)
	}
}
