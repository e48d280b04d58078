package geligas

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/ruletest"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

func TestTheTermsDecide(t *testing.T) {
	const fixed, next, ours = fields.Vertragsende, fields.NaechstmoeglichesEnde, "us - - E03 A"
	for i, c := range []struct{ supply, terminated, reason, customer, field, date, want string }{
		// Without a reason, it is a Kündigung. The contract can end on 1 April 2027, and then with each quarter.
		{ours, "", "", "", fixed, "2027-04-01", "confirm"},
		{ours, "", "", "A", fixed, "2027-07-01", "confirm"},
		{ours, "", "", "", fixed, "2027-05-01", "reject Z12"},
		{ours, "", "", "", fixed, "2026-11-01", "reject E14"},
		{ours, "", "", "B", fixed, "2027-04-01", ""},
		{ours, "", "", "", next, "2027-04-01", "confirm"},
		{ours, "", "", "", next, "2026-11-01", "confirm Z01"},
		{ours, "2027-04-01", "", "", fixed, "2027-04-01", "reject Z34"},
		{ours, "2027-04-01", "", "", fixed, "2027-02-01", "reject Z12"},
		{ours, "2027-04-01", "", "", next, "2027-02-01", "reject Z34"},
		{ours, "2027-07-01", "", "", next, "2027-02-01", "confirm Z01"},

		{ours, "", "E03", "A", fixed, "2027-04-01", "confirm"},
		{ours, "", "E03", "A", fixed, "2027-02-01", "reject Z12"},
		{ours, "2027-02-01", "E03", "A", fixed, "2027-02-01", "confirm"},
		{ours, "2027-03-01", "E03", "A", fixed, "2027-02-01", "reject Z12"},
		{ours, "", "E03", "B", fixed, "2027-04-01", ""},
		{ours, "", "E01", "B", fixed, "2026-11-01", "confirm"},
		{ours, "", "E01", "A", fixed, "2026-11-01", "reject Z12"},
		{ours, "", "E01", "", fixed, "2026-11-01", ""},
		{"us - - Z36 A", "", "ZD2", "A", fixed, "2027-02-01", "reject Z12"}, // an Ersatzversorgung that has become a contract
	} {
		f := EndFacts{Supplier: "us", Arrival: ruletest.GeliArrival, Location: ruletest.SuppliedBy(c.supply), Request: ahb.Data{
			fields.MarktlokationsID: "1", fields.Transaktionsgrund: c.reason, c.field: ruletest.GasInstant(c.date),
			fields.Kunde: ahb.Data{fields.Name1: c.customer},
		}}
		for i := range f.Location.Assignments {
			f.Location.Assignments[i].Terms = register.Terms{MinimumTerm: "2027-03-31", Notice: "01MQ"}
		}
		if c.terminated != "" {
			f.Terminated = ruletest.GasDay(c.terminated)
		}
		verdict := judgeAbmeldeanfrage(f)
		if c.reason == "" {
			verdict = judgeKuendigung(f, 1)
		}
		got := string(verdict.Decision)
		for _, code := range verdict.Codes {
			got += " " + code
		}
		assert.Equal(t, c.want, got, "case %d", i)
	}
}
