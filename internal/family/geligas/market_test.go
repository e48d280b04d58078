package geligas_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// The market's clock starts on Tuesday, 10 November 2026, and the 18th is a holiday. The examples are for 1 February 2027.
const (
	grid   = sample.GridOperator
	ours   = sample.Supplier
	basic  = sample.OldSupplier // also the Ersatz- und Grundversorger
	third  = sample.ThirdSupplier
	vacant = sample.FreeLocation
)

// The Marktlokationen of each supplier.
var (
	ofOurs  = sample.GasID(sample.LeftLocation)
	ofBasic = sample.GasID(sample.SwitchingLocation)
	ofThird = sample.GasID(sample.FailingLocation)
)

type market struct{ testkernel.GasMarket }

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	return market{testkernel.StartGasMarket(t, options...)}
}

func (m market) register(supplier, id, from string, more ...ahb.Data) *store.Vorgang {
	m.T.Helper()
	address := fields.Pick(m.Location(grid, id).DataAt(m.Day(from)), "lokationsadresse") // another one would draw Z44
	return m.PlayAs(supplier, geligas.Anmeldung,
		fields.Overlay(address, ahb.Data{"marktlokationsId": id, "vertragsbeginn": from}, fields.Overlay(more...)))
}

func (m market) leave(supplier, id, reason, on string) *store.Vorgang {
	m.T.Helper()
	return m.PlayAs(supplier, geligas.Abmeldung, ahb.Data{"marktlokationsId": id, "transaktionsgrund": reason, "vertragsende": on})
}

// assertSupplies checks that the grid operator has just these supplies, and each supplier just its own among them.
func (m market) assertSupplies(id string, want ...string) {
	m.T.Helper()
	assert.Equal(m.T, want, m.Holders(grid, id, register.Supplier), "the grid operator's register")
	for _, supplier := range []string{ours, basic, third} {
		var own []string
		for _, supply := range want {
			if strings.HasPrefix(supply, supplier) {
				own = append(own, supply)
			}
		}
		assert.Equal(m.T, own, m.Holders(supplier, id, register.Supplier), "the register of %s", supplier)
	}
}
