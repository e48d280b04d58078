package invoice_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/values"
)

const (
	malo, melo, grid = "41373559241", "DE0001234567890000000000000012345", "9800000000021"

	arbeit, leistung, grundpreis, konzession = "9990001000269", "9990001000053", "9990001000087", "9990001000417"
	sockel, mehr, minder, abschlag           = "9990001000714", "9990001000748", "9990001000756", "9990001000376"

	january, february, march = "2026-01-01 2026-02-01", "2026-02-01 2026-03-01", "2026-03-01 2026-04-01"
	twoMonths, quarter       = "2026-01-01 2026-03-01", "2026-01-01 2026-04-01"
	halfYear, year           = "2026-01-01 2026-07-01", "2026-01-01 2027-01-01"
)

func gasDay(day string) time.Time {
	t, _ := calendar.Gas.ParseDay(day) // "-" is no bound
	return t.UTC()
}

// during reads two gas days.
func during(days string) register.Period {
	from, to, _ := strings.Cut(days, " ")
	return register.Period{From: gasDay(from), To: gasDay(to)}
}

func periods(days ...string) (all []register.Period) {
	for _, d := range days {
		all = append(all, during(d))
	}
	return all
}

// line is a position at 19 %. Its figures are "9500 KWH 0.01873 177.94", or with a time "1 H87 60 29.75 181 DAY ANN".
func line(article, days, figures string) ahb.Data {
	f, p := append(strings.Fields(figures), "", "", ""), during(days)
	return ahb.Data{
		"artikelnummer": article, "lieferungVon": fields.Instant(p.From), "lieferungBis": fields.Instant(p.To),
		"positionsMenge": ahb.Data{"wert": f[0], "einheit": f[1]}, "einzelpreis": ahb.Data{"wert": f[2], "zeitbasis": f[6]},
		"teilsummeNetto": f[3], "zeitbezogeneMenge": ahb.Data{"wert": f[4], "einheit": f[5]}, "steuersatz": "19", "steuerkategorie": "S",
	}
}

// bill is an invoice whose sums follow from its positions.
func bill(kind, number, days string, lines ...ahb.Data) ahb.Data {
	var net decimal.Decimal
	for _, l := range lines {
		net = net.Add(invoice.Number(l, "teilsummeNetto"))
	}
	tax, p := net.Mul(decimal.New(19, -2)).Round(2), during(days)
	return ahb.Data{
		"kategorie": "380", "rechnungstyp": kind, "dokumentennummer": number, "marktlokationsId": malo,
		"nachrichtendatum":       "2027-01-05T10:00:00Z",
		"rechnungsperiodeBeginn": fields.Instant(p.From), "rechnungsperiodeEnde": fields.Instant(p.To),
		"rechnungspositionen": fields.List(lines...), "gesamtbrutto": net.Add(tax).String(), "zuZahlen": net.Add(tax).String(),
		"steuerbetraege": fields.List(ahb.Data{"steuersatz": "19", "basiswert": net.String(), "steuerwert": tax.String()}),
	}
}

// prepaid sets off amounts, each given as "45.00" or "45.00 A1".
func prepaid(data ahb.Data, amounts ...string) ahb.Data {
	var (
		sum decimal.Decimal
		all []ahb.Data
	)
	for _, text := range amounts {
		amount, number, _ := strings.Cut(text, " ")
		sum, all = sum.Add(decimal.RequireFromString(amount)), append(all, ahb.Data{"betrag": amount, "rechnungsnummer": number})
	}
	return with(data, ahb.Data{
		"vorauszahlungen": fields.List(all...), "zuZahlen": invoice.Number(data, "gesamtbrutto").Sub(sum).String(),
		"steuerbetraege": fields.List(with(fields.Object(data, "steuerbetraege"), ahb.Data{"vorausgezahlt": sum.String()})),
	})
}

func with(data, more ahb.Data) ahb.Data { return fields.Overlay(data, more) }

func read(data ahb.Data) *invoice.Invoice {
	pids := map[string]string{"ABS": "31001", "WIM": "31003", "MMM": "31005", "NAP": "31010", "Z43": "31011", "Z44": "31011"}
	pid := pids[fields.Text(data, "rechnungstyp")]
	switch category := data["kategorie"]; {
	case category == "457" || category == "Z25":
		pid = "31004"
	case category == "389":
		pid = "31006"
	case pid == "":
		pid = "31002"
	}
	return invoice.Read(pid, data)
}

func earlier(data ahb.Data, status process.Status) *invoice.Other {
	return &invoice.Other{Summary: read(data).Summary, Status: status, Earlier: true}
}

func besides(others ...*invoice.Other) invoice.Facts {
	return invoice.Facts{Others: others, Complete: true}
}

func suppliedIn(days ...string) *invoice.Site {
	return &invoice.Site{Supplied: periods(days...), GridOperators: []register.Assignment{{Holder: grid}}, Messlokationen: []string{melo}}
}

func value(pid, location, obis, days, quantity string) []values.Entry {
	of := &values.Stored{}
	of.PID, of.Location, of.OBIS = pid, location, obis
	p := during(days)
	return []values.Entry{{Value: &values.Value{From: p.From, To: p.To, Quantity: quantity, Status: "220"}, Of: of, State: values.InForce}}
}

func used(days, kWh string) []values.Entry { return value("13009", malo, "7-0:33.86.0", days, kWh) }

// hourly is a load profile with the same kWh in each hour.
func hourly(channel, days, kWh string) (all []values.Entry) {
	first := value("13008", malo, "7-"+channel+":99.33.17", days, kWh)[0]
	for t := first.From; t.Before(first.To); t = t.Add(time.Hour) {
		hour := &values.Value{From: t, To: t.Add(time.Hour), Quantity: kWh}
		all = append(all, values.Entry{Value: hour, Of: first.Of, State: values.InForce})
	}
	return all
}

func measured(entries ...[]values.Entry) invoice.Facts {
	return invoice.Facts{Values: slices.Concat(entries...), Site: suppliedIn("2020-01-01 -")}
}

func verdict(data ahb.Data, facts invoice.Facts) invoice.Verdict {
	inv := read(data)
	facts.Issuer = grid
	return invoice.Check(inv, &facts, invoice.CodeList(&inv.Summary, process.LF, false))
}

// example wants the result of a check with its amount and codes, as "failed 11.90 Z10".
type example struct {
	data  ahb.Data
	facts invoice.Facts
	want  string
}

func expect(t *testing.T, check string, examples map[string]example) {
	t.Helper()
	for name, x := range examples {
		checks := verdict(x.data, x.facts).Checks
		c := checks[slices.IndexFunc(checks, func(c process.Check) bool { return c.Name == check })]
		got := strings.Join(strings.Fields(string(invoice.OutcomeOf(c))+" "+c.Amount+" "+c.Proposes), " ")
		assert.Equal(t, x.want, got, "%s: %s", name, c.Text)
	}
}
