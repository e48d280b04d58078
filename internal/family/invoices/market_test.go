package invoices_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// market begins on Tuesday, 10 November 2026. Its invoices are for October, unless a test says otherwise.
type market struct {
	testkernel.GasMarket
	invoices *invoices.Service
}

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	t.Parallel()
	m := testkernel.StartGasMarket(t, options...)
	return market{m, invoices.New(m.Service)}
}

func supplier(change func(*config.Party)) testkernel.Option {
	return testkernel.Config(func(c *config.Config) {
		for i := range c.Parties {
			if c.Parties[i].ID == sample.Supplier {
				change(&c.Parties[i])
			}
		}
	})
}

func upTo(euros string) testkernel.Option {
	return supplier(func(p *config.Party) { p.ApproveInvoicesUpTo = euros })
}

func (m market) measure(kWh string) *store.Vorgang {
	return m.Play(metervalues.EnergiemengeGas.Process,
		ahb.Data{"werte": fields.List(ahb.Data{"from": "2026-10-01", "to": "2026-11-01", "value": kWh})})
}

func october(number, kWh string) vorgang.Request {
	data := invoices.GridUse(sample.MeteredGas, "2026-10-01", "2026-11-01", kWh)
	data["dokumentennummer"] = number
	return vorgang.Request{Party: sample.GridOperator, Data: data}
}

// bill sends an invoice, and returns it as the issuer and the receiver have it.
func (m market) bill(number, kWh string) (ours, theirs *store.Vorgang) {
	ours = m.Send(invoices.Netznutzungsrechnung, october(number, kWh))
	return ours, m.OtherSide(ours)
}

// advise lets the window of the next advice pass.
func (m market) advise() {
	m.Settle()
	m.Advance(11 * time.Second)
	m.Settle()
}

func (m market) decide(v *store.Vorgang, d process.Decision, codes ...string) {
	m.Answer(v, vorgang.Reply{Decision: d, Codes: codes})
	m.advise()
}

// both is the outcome on both sides, which must agree.
func (m market) both(ours *store.Vorgang) string {
	m.T.Helper()
	require.Equal(m.T, m.Outcome(ours), m.Outcome(m.OtherSide(ours)), "the two sides of %s", ours.Vorgangsnummer)
	return m.Outcome(ours)
}

// checks has each check that has not passed, as "quantity failed 2.27".
func (m market) checks(v *store.Vorgang) (all []string) {
	for _, c := range m.Get(v).Checks {
		if !c.Passed {
			all = append(all, strings.TrimSpace(c.Name+" "+string(invoice.OutcomeOf(c))+" "+c.Amount))
		}
	}
	return all
}

// received lists the supplier's invoices that pass a filter, as "R1 39.59".
func (m market) received(f store.InvoiceFilter) (all []string) {
	f.Parties = []string{sample.Supplier}
	for v, err := range m.invoices.Each(m.T.Context(), f) {
		require.NoError(m.T, err)
		all = append(all, v.Number+" "+v.Transfer)
	}
	return all
}

func (m market) content(pid string, n int) string {
	m.T.Helper()
	sent := m.Sent(pid)
	require.Greater(m.T, len(sent), n)
	return string(m.Content(sent[n]))
}

// again is a file with other content under another reference, as from another run of its sender's system.
func again(file string, replacements ...string) []byte {
	reference := file[strings.LastIndex(file, "+")+1 : strings.LastIndex(file, "'")]
	return []byte(strings.NewReplacer(append(replacements, reference, vorgang.NewReference())...).Replace(file))
}
