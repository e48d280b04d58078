package importer_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/importer"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

type billing struct{ testkernel.GasMarket }

// instalment bills a month of 2026, and returns it as the issuer has it.
func (b billing) instalment(number string, month int) *store.Vorgang {
	request := b.Example(invoices.Abschlagsrechnung, nil)
	request.Data[fields.Dokumentennummer] = number
	request.Data[fields.VorlaeufigePeriodeBeginn] = fmt.Sprintf("2026-%02d-01", month)
	request.Data[fields.VorlaeufigePeriodeEnde] = fmt.Sprintf("2026-%02d-01", month+1)
	return b.Send(invoices.Abschlagsrechnung, request)
}

func (b billing) decide(ours *store.Vorgang, d process.Decision, codes ...string) *store.Vorgang {
	b.Answer(b.OtherSide(ours), vorgang.Reply{Decision: d, Codes: codes})
	b.advise()
	return ours
}

func (b billing) advise() {
	b.Settle()
	b.Advance(time.Minute)
	b.Settle()
}

func (b billing) archive(t *testing.T, p past) {
	t.Helper()
	for _, m := range b.Sent("31001", "31004", "33001", "33002", "29001") {
		p.write(t, m.InterchangeID.String(), b.Content(m))
	}
}

// book has all that an import must carry over.
func (b billing) book(party string) map[string]string {
	book := map[string]string{}
	filter := store.InvoiceFilter{VorgangFilter: store.VorgangFilter{Parties: []string{party}}}
	for v, err := range invoices.New(b.Service).Each(b.T.Context(), filter) {
		require.NoError(b.T, err)
		book[v.Number] = fmt.Sprint(v.Status, " paid=", v.ApprovedAt != nil, " ", v.Transfer, " ", v.Codes)
	}
	return book
}

func TestInvoicesGoOnWhereTheOldSystemLeftThem(t *testing.T) {
	t.Parallel()
	old, p := billing{testkernel.StartGasMarket(t)}, past{dir: t.TempDir()}
	old.decide(old.instalment("PAID", 1), process.Confirm)
	old.decide(old.instalment("REJECTED", 2), process.Reject, "5")
	old.Cancel(old.decide(old.instalment("VOID", 3), process.Reject, "5"))
	old.Cancel(old.decide(old.instalment("OWED", 4), process.Confirm))
	back := old.decide(old.instalment("BACK", 5), process.Confirm)
	old.Cancel(back)
	old.decide(old.Child(back, invoices.Stornorechnung), process.Confirm)
	contested := old.decide(old.instalment("CONTESTED", 6), process.Reject, "5")
	_, err := invoices.New(old.Service).Contest(t.Context(), testkernel.Clerk(), contested.ID, invoices.Contest{Remark: "stimmt"})
	require.NoError(t, err)
	old.instalment("OPEN", 7)
	old.decide(old.instalment("AFTERALL", 8), process.Reject, "5")
	paid := old.Compose(sample.Supplier, sample.GridOperator, "33001", ahb.Data{"gesamtbetrag": "45.01", "avispositionen": ahb.Data{
		"rechnungskategorie": "380", "rechnungsnummer": "AFTERALL", "zuZahlen": "45.01", "ueberweisungsbetrag": "45.01",
		"rechnungsdatum": old.Latest(sample.Supplier, invoices.Abschlagsrechnung).Data[fields.Nachrichtendatum],
	}})
	p.write(t, "paid", paid)
	old.archive(t, p)

	now := billing{testkernel.StartGasMarket(t, testkernel.At(old.Now().Add(time.Hour)), testkernel.Config(func(c *config.Config) {
		for i := range c.Parties {
			c.Parties[i].ApproveInvoicesUpTo = "1000"
		}
	}))}
	agree := func() {
		t.Helper()
		now.advise()
		for _, party := range []string{sample.Supplier, sample.GridOperator} {
			want := old.book(party)
			want["AFTERALL"] = "confirmed paid=true 45.01 []"
			assert.Equal(t, want, now.book(party), party)
		}
	}
	report := p.audit(t, now.Kernel)
	foreseen := load(t, now.Kernel, report, true)
	assert.Empty(t, now.book(sample.Supplier))
	done := load(t, now.Kernel, report, false)
	assert.Equal(t, [2]int{16, 6}, [2]int{done.Ended, done.Resumed})
	assert.Equal(t, 22, foreseen.Ended+foreseen.Resumed)
	agree()
	assert.Equal(t, importer.Imported{KnownFiles: done.Files}, load(t, now.Kernel, report, false))

	old.decide(contested, process.Confirm)
	old.archive(t, p)
	assert.Equal(t, 2, load(t, now.Kernel, p.audit(t, now.Kernel), false).Ended, "the archive has grown")
	agree()

	again := now.OtherSide(now.instalment("AGAIN", 1))
	assert.Equal(t, process.AwaitingDecision, again.Status, "the old system has paid that month")
	assert.Equal(t, []string{"duplicate", "overlap"}, invoice.FailedChecks(again.Checks))

	open := now.Vorgaenge(store.VorgangFilter{Parties: []string{sample.GridOperator}, Status: process.AwaitingAnswer})
	for _, v := range open {
		if v.Vorgangsnummer != "AGAIN" {
			assert.NotEmpty(t, now.OtherSide(v).Checks, v.Vorgangsnummer)
			now.decide(v, process.Confirm)
		}
	}
	book := now.book(sample.GridOperator)
	assert.Equal(t, []string{"confirmed paid=true 45.01 []", "cancelled paid=true 45.01 []"}, []string{book["OPEN"], book["OWED"]})
}
