package invoices_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestEachKindOfInvoiceIsRejectedApprovedAndCancelled(t *testing.T) {
	m := start(t)
	for _, p := range invoices.All() {
		if p == invoices.Stornorechnung {
			continue
		}
		rejected, approved := m.Play(p, nil), m.Play(p, nil)
		assert.Empty(t, m.Warnings(approved), p.Name)
		view, err := m.Service.Show(t.Context(), m.OtherSide(rejected))
		require.NoError(t, err)
		reject := vorgang.Reply{Decision: process.Reject, Codes: []string{view.PermittedAnswers.Reject[0].Code}, Remark: "Nein"}
		m.Answer(m.OtherSide(rejected), reject)
		m.decide(m.OtherSide(approved), process.Confirm)
		assert.Equal(t, "rejected 33002 "+reject.Codes[0], m.both(rejected), p.Name)

		m.Cancel(rejected)
		m.Cancel(approved)
		storno := m.Child(approved, invoices.Stornorechnung)
		assert.Empty(t, m.Warnings(storno), p.Name)
		assert.NotContains(t, strings.Join(m.checks(m.OtherSide(storno)), " "), "failed", p.Name)
		m.decide(m.OtherSide(storno), process.Confirm)
		assert.Equal(t, []string{"cancelled 33002 " + reject.Codes[0], "cancelled 33001", "confirmed 33001"},
			[]string{m.both(rejected), m.both(approved), m.both(storno)}, p.Name)
	}
}

func TestSumsAndInstalmentsAreFilledInAndWhatIsGivenStays(t *testing.T) {
	m := start(t)
	m.measure("1480")
	instalment := m.Play(invoices.Abschlagsrechnung,
		ahb.Data{"dokumentennummer": "A1", "vorlaeufigePeriodeBeginn": "2026-10-01", "vorlaeufigePeriodeEnde": "2026-11-01"})
	m.decide(m.OtherSide(instalment), process.Confirm)

	forgetful, theirs := m.bill("R1", "1480")
	assert.Equal(t, []string{"sums failed 45.01", noSheet}, m.checks(theirs))
	m.decide(theirs, process.Reject)
	assert.Equal(t, "rejected 33002 Z04", m.both(forgetful))

	correction := vorgang.Correction{Data: ahb.Data{"vorauszahlungen": fields.List(ahb.Data{"rechnungsnummer": "A1"})}}
	_, err := m.Service.Replay(t.Context(), testkernel.Clerk(), forgetful.ID, correction)
	assert.Contains(t, testkernel.Faults(t, err)["data.dokumentennummer"], "needs its own")
	correction.Data["dokumentennummer"] = "R2"
	right := m.ReplayWith(forgetful, &correction)
	assert.Equal(t, "cancelled 33002 Z04", m.both(forgetful), "a replay cancels what it corrects")
	assert.Equal(t, []string{noSheet}, m.checks(m.OtherSide(right)))
	assert.Contains(t, m.content("31002", 1),
		"MOA+77:39.58'MOA+113:45.01'RFF+AFL:A1'DTM+3:202611100900?+00:303'MOA+9:-5.43'TAX+7+VAT+++:::19+S'MOA+113:45.01'MOA+115:7.19'")

	miscalculated := october("R3", "1480")
	miscalculated.Data["gesamtbrutto"] = "40.58"
	assert.Contains(t, m.Warnings(m.Send(invoices.Netznutzungsrechnung, miscalculated)), "40.58 EUR, but its figures give 39.58 EUR")
}

func TestANumberIsFreeAgainOnlyIfItsInvoiceNeverArrived(t *testing.T) {
	m := start(t)
	m.Storno(m.Begin(invoices.Netznutzungsrechnung, october("R1", "1480")))
	m.Settle()
	assert.Empty(t, m.Sent("31002", "31004"))

	m.Hold(testkernel.Carrying("31002"))
	refused := m.Send(invoices.Netznutzungsrechnung, october("R1", "1480"))
	m.Hold(nil)
	m.HandIn([]byte(strings.Replace(string(m.TakeHeld()[0].Content), "CUX+2:EUR:4'", "CUX+2:USD:4'", 1)))
	require.Equal(t, process.Refused, m.Get(refused).Status)

	ours := m.ReplayWith(refused, &vorgang.Correction{})
	assert.Equal(t, []string{"R1", "awaiting_answer"}, []string{ours.Vorgangsnummer, m.Outcome(ours)})
	assert.Equal(t, []string{"data.dokumentennummer"}, m.Faults(invoices.Netznutzungsrechnung, october("R1", "1")))
}

func TestAComdisCitesOurValuesAndReopensTheInvoiceOnBothSidesOnce(t *testing.T) {
	m := start(t, upTo("100"))
	m.measure("1480")
	ours, theirs := m.bill("R1", "1580")
	contest := func() error {
		_, err := m.invoices.Contest(t.Context(), testkernel.Clerk(), ours.ID, invoices.Contest{})
		m.Settle()
		return err
	}
	testkernel.RequireConflict(t, contest(), "first rejection")
	m.decide(theirs, process.Reject)
	values := m.measure("1580")

	require.NoError(t, contest())

	sent, contrl := m.Messages(values)[0], m.Messages(values)[1]
	assert.Contains(t, m.content("29001", 0), "DOC+380+R1'MOA+9:41.84'AJT+Z62+G_0089'FTX+ACD++Z07+"+
		m.Interchange(&store.Interchange{ID: *sent.InterchangeID}).Reference+":"+values.Vorgangsnummer+":"+
		m.Interchange(&store.Interchange{ID: *contrl.InterchangeID}).Reference+"'")
	assert.Equal(t, []process.Status{process.AwaitingAnswer, process.AwaitingDecision},
		[]process.Status{m.Get(ours).Status, m.Get(theirs).Status})
	assert.Equal(t, []string{noSheet}, m.checks(theirs), "it is checked anew, and still a person decides")

	m.decide(theirs, process.Reject, "5")
	assert.Contains(t, m.content("33002", 1), "RFF+ACW:"+m.Sent("29001")[0].Vorgangsnummer+"'AJT+5+G_0081'")
	m.HandIn(again(m.content("29001", 0)))
	assert.Equal(t, "rejected 33002 5", m.both(ours))
	testkernel.RequireConflict(t, contest(), "contested its rejection already")
}

func TestAnApprovalThatCrossesOurStornoMakesTheStornoWaitForItsAnswer(t *testing.T) {
	m := start(t)
	ours, theirs := m.bill("R1", "1480")
	m.Hold(testkernel.Carrying("33001"))
	m.decide(theirs, process.Confirm)
	m.Cancel(ours)
	storno := m.Child(ours, invoices.Stornorechnung)
	assert.Equal(t, []string{"cancelled", "completed"}, []string{m.Outcome(ours), m.Outcome(storno)})

	m.Release()
	assert.Equal(t, []string{"confirmed 33001", "awaiting_answer"}, []string{m.both(ours), m.Outcome(storno)})

	m.decide(m.OtherSide(storno), process.Confirm)
	assert.Equal(t, []string{"cancelled 33001", "confirmed 33001"}, []string{m.both(ours), m.both(storno)})
}

func TestARejectedStornoLeavesItsInvoiceStanding(t *testing.T) {
	m := start(t)
	ours, theirs := m.bill("R1", "1480")
	storno := m.Send(invoices.Stornorechnung, vorgang.Request{
		Party: sample.GridOperator, Data: ahb.Data{"originalRechnungsnummer": "R1", "zuZahlen": "-30"},
	})
	assert.Equal(t, "cancelled", m.Outcome(ours))
	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), theirs.ID, vorgang.Reply{Decision: process.Confirm})
	testkernel.RequireConflict(t, err, "Storno")

	m.decide(m.OtherSide(storno), process.Reject)
	assert.Equal(t, []string{"rejected 33002 A05", "awaiting_answer"}, []string{m.both(storno), m.Outcome(ours)})

	m.decide(theirs, process.Confirm)
	assert.Equal(t, "confirmed 33001", m.both(ours))
}

func TestWhatIsOddInAnAdviceReachesAPersonAndTheRestCounts(t *testing.T) {
	m := start(t)
	first, _ := m.bill("R1", "1480")
	second, _ := m.bill("R2", "1480")
	entry := func(number, amount string) ahb.Data {
		return ahb.Data{
			"rechnungskategorie": "380", "rechnungsnummer": number, "zuZahlen": amount, "ueberweisungsbetrag": amount,
			"rechnungsdatum": "2026-11-10T09:00:00Z",
		}
	}
	advice := func(total string, entries ...ahb.Data) []byte {
		return m.Compose(sample.Supplier, sample.GridOperator, "33001",
			ahb.Data{"avispositionen": fields.List(entries...), "gesamtbetrag": total})
	}

	file := m.HandIn(advice("100", entry("R1", "39.58"), entry("OLD7", "10"), entry("R2", "30")))

	assert.Equal(t, store.AttentionNoProcess, file.Attention)
	findings := m.Messages(first)
	view, err := m.Service.Show(t.Context(), m.Get(first))
	require.NoError(t, err)
	found := view.Messages[len(findings)].Findings
	assert.Equal(t, []string{"it names an invoice that is not on record: OLD7",
		"its total is 100.00 EUR, but its entries add up to 79.58 EUR"},
		[]string{found[0].Text, found[1].Text})
	assert.Equal(t, []store.Attention{"", store.AttentionConflict}, []store.Attention{m.Get(first).Attention, m.Get(second).Attention})
	assert.Equal(t, []string{"confirmed 33001", "confirmed 33001"}, []string{m.Outcome(first), m.Outcome(second)})

	_, err = m.Service.Reprocess(t.Context(), testkernel.Clerk(), file.ID, vorgang.Reason{})
	require.NoError(t, err)
	m.Settle()
	assert.Empty(t, m.Get(first).Attention, "the same advice changes nothing")
	m.HandIn(advice("39.58", entry("R1", "39.58")))
	assert.Contains(t, m.Warnings(first), "has approved the invoice before")
}
