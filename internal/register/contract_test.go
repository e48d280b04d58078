package register_test

import (
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/register"
)

func TestAMessageGetsTheNumberOfTheContractOfItsTime(t *testing.T) {
	during := func(from, to string) register.Period {
		return register.Period{From: gasDay(t, from), To: gasDay(t, to)}
	}
	held := register.Held{
		{Period: during("2025-01-01", "2026-01-15"), Contract: register.Contract{ExternalID: "A"}},
		{Period: during("2026-01-15", "2026-04-03"), Contract: register.Contract{ExternalID: "B"},
			Data: ahb.Data{"bilanzierungsende": "2026-06-01T04:00:00Z"}},
		{Period: during("2026-09-01", "2026-10-01")},
		{Period: during("2026-10-01", "2027-01-01"), Contract: register.Contract{ExternalID: "D"}},
	}
	for _, c := range [][3]string{
		{"2025-01-01", "2026-01-15", "A"},
		{"2026-01-14T23:00:00Z", "2026-04-02T22:00:00Z", "B"}, // a partner whose days begin at midnight
		{"2026-01-01", "2026-02-01", ""},
		{"2026-01-15", "2026-01-15", "B"},
		{"2024-12-27", "2024-12-27", "A"},
		{"2026-04-06", "2026-04-06", "B"},
		{"2026-05-01", "2026-06-01", "B"}, // only its Bilanzierung
		{"2026-07-01", "2026-07-01", ""},
		{"2026-09-29", "2026-09-29", ""}, // a customer without a number does not get a neighbour's
	} {
		number, _ := held.NumberDuring(during(c[0], c[1]))
		assert.Equal(t, c[2], number, c)
	}
	for now, want := range map[string]string{"2020-01-01": "A", "2026-02-01": "B", "2026-07-01": "", "2030-01-01": "D"} {
		number, _ := held.NumberAsOf(gasDay(t, now))
		assert.Equal(t, want, number, now)
	}
}

func TestAContractOutlastsSplitsAndReversals(t *testing.T) {
	var l register.Location
	supply := register.Assignment{Role: register.Supplier, Holder: "us", Contract: register.Contract{ExternalID: "A"}}
	l.Assign(supply)
	l.EditAssignment(supply, register.Period{From: gasDay(t, "2026-03-01")},
		func(ahb.Data) ahb.Data { return ahb.Data{"haushaltskunde": true} })
	cutOff := l.EndSupply(gasDay(t, "2026-06-01"), gasDay(t, "2026-06-01"))
	renewed := register.Contract{ExternalID: "A", Terms: register.Terms{Notice: "01MM"}}
	l.RecordContract(supply, func(register.Contract) register.Contract { return renewed })

	l.Revert(uuid.New(), cutOff)

	assert.Len(t, l.Assignments, 2)
	assert.Equal(t, renewed, l.SupplyContract(gasDay(t, "2020-01-01")))
	assert.Equal(t, renewed, l.SupplyContract(gasDay(t, "2030-01-01")))
}
