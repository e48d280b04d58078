package invoices_test

import (
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const noSheet = "price not_evaluated"

// 1480 kWh give 5.10 + 27.72 + 0.44 = 33.26 EUR net, and 39.58 EUR with tax. 1580 kWh give 35.16 and 41.84.

func TestAWrongQuantityIsRejectedCancelledBilledAgainAndApproved(t *testing.T) {
	m := start(t)
	m.measure("1480")
	wrong, theirs := m.bill("R1", "1580")
	assert.Equal(t, []string{"quantity failed 2.26", noSheet}, m.checks(theirs))
	assert.Equal(t, "2026-11-25 00:00 running", m.Due(theirs, "rechnung.due"))

	m.decide(theirs, process.Reject)
	assert.Equal(t, "rejected 33002 Z10", m.both(wrong))
	assert.Contains(t, m.content("33002", 0), "DOC+380+R1'MOA+9:41.84'MOA+12:0'DTM+137:202611100900?+00:303'AJT+Z10+G_0081'"+
		"FTX+ABO+++der Artikel 9990001000269 berechnet 1.580 kWh")

	m.Cancel(wrong)
	storno := m.Child(wrong, invoices.Stornorechnung)
	assert.Equal(t, []string{"cancelled 33002 Z10", "completed"}, []string{m.both(wrong), m.both(storno)})
	assert.Contains(t, m.content("31004", 0), "MOA+77:-41.84'MOA+9:-41.84'TAX+7+VAT+++:::19+S'MOA+125:-35.16'MOA+161:-6.68'")

	right, theirs := m.bill("R2", "1480")
	assert.Equal(t, []string{noSheet}, m.checks(theirs))
	assert.Equal(t, process.AwaitingDecision, theirs.Status, "by default a person approves")
	m.decide(theirs, process.Confirm)

	assert.Equal(t, "confirmed 33001", m.both(right))
	assert.Contains(t, m.content("33001", 0), "DOC+380+R2'MOA+9:39.58'MOA+12:39.58'")
	assert.Equal(t, []string{"R2 39.58"}, m.received(store.InvoiceFilter{Approved: new(true)}))
	assert.Len(t, m.Sent("33001", "33002"), 2, "the Storno of a rejected invoice gets no answer")
	assert.Empty(t, m.Vorgaenge(store.VorgangFilter{Sieve: store.Sieve{Attention: store.AnyAttention}}))
	view, err := m.Service.Show(t.Context(), m.Get(theirs))
	require.NoError(t, err)
	assert.Equal(t, "33001", view.Messages[1].PID)
	assert.Equal(t, "rechnungen-"+sample.Supplier+"-"+sample.GridOperator, view.WorkflowID)
	assert.Equal(t, step.Agenda{}, testkernel.Do(m.Kernel, step.KeepInvoices,
		step.Ledger{Party: sample.Supplier, Partner: sample.GridOperator}))
}

func TestOnlyWhatHasPassedWithItsDataIsApprovedByItselfUpToTheLimit(t *testing.T) {
	m := start(t, upTo("39.58"))
	ours, theirs := m.bill("R1", "1480")
	assert.Equal(t, []string{"quantity not_evaluated", noSheet}, m.checks(theirs))
	m.advise()
	assert.Equal(t, "awaiting_decision", m.Outcome(theirs))

	m.measure("1480")
	m.advise()
	assert.Equal(t, "confirmed 33001", m.both(ours), "values that come later count")

	dear := m.Play(invoices.Abschlagsrechnung, nil)
	assert.Equal(t, "awaiting_decision", m.Outcome(m.OtherSide(dear)), "45.01 EUR")

	m.measure("1300")
	assert.Equal(t, store.AttentionConflict, m.Get(theirs).Attention, "a correction speaks against what we have approved")
	assert.Contains(t, m.Warnings(theirs), "bills 1480 kWh, but the values in force give 1300 kWh")
}

func TestAnInvoiceIsApprovedOnceHoweverItComesAgain(t *testing.T) {
	m := start(t, upTo("100"))
	m.measure("1480")
	_, theirs := m.bill("R1", "1480")
	m.advise()
	file := m.content("31002", 0)

	m.HandIn([]byte(file))
	m.HandIn(again(file))
	m.HandIn(again(file, "BGM+380+R1+9", "BGM+380+R1+7"))
	for range 2 {
		m.HandIn(again(file, "Gasweg", "Gaspfad"))
	}
	m.HandIn(again(file, "BGM+380+R1+", "BGM+380+R2+"))
	m.advise()

	all := m.All(sample.Supplier, invoices.Netznutzungsrechnung)
	require.Len(t, all, 3)
	assert.Empty(t, m.Get(theirs).Attention)
	for _, v := range all[1:] {
		assert.Equal(t, []string{"duplicate failed 39.58", "overlap failed 39.58", noSheet}, m.checks(v))
	}
	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), all[1].ID, vorgang.Reply{Decision: process.Confirm, Remark: "yes"})
	testkernel.RequireConflict(t, err, "a number is approved only once")
	_, err = m.Service.Resolve(t.Context(), testkernel.Clerk(), all[1].ID, vorgang.Resolution{Status: process.Confirmed, Reason: "yes"})
	testkernel.RequireConflict(t, err, "a number is approved only once")
	_, err = m.Service.Answer(t.Context(), testkernel.Clerk(), theirs.ID, vorgang.Reply{Decision: process.Confirm})
	testkernel.RequireConflict(t, err, "confirmed")
	m.decide(all[2], process.Reject)
	assert.Equal(t, "rejected 33002 53", m.Outcome(all[2]))
	assert.Equal(t, 1, strings.Count(m.content("33001", 0), "DOC+"))
	assert.Len(t, m.Sent("33001"), 1)
}

func TestTheStornoOfAnApprovedInvoiceIsAdvisedAndFreesItsPeriod(t *testing.T) {
	m := start(t)
	m.measure("1480")
	first, theirs := m.bill("R1", "1480")
	m.decide(theirs, process.Confirm)
	m.Cancel(first)
	storno := m.Child(first, invoices.Stornorechnung)
	_, second := m.bill("R2", "1480")
	assert.Equal(t, "confirmed 33001", m.both(first))
	assert.Contains(t, m.checks(second), "overlap failed 39.58")

	m.decide(m.OtherSide(storno), process.Confirm)

	assert.Equal(t, []string{"cancelled 33001", "confirmed 33001"}, []string{m.both(first), m.both(storno)})
	assert.Contains(t, m.content("33001", 1), "DOC+457+R1-S'MOA+9:-39.58'MOA+12:-39.58'")
	assert.Equal(t, []string{noSheet}, m.checks(second))
	assert.Equal(t, []string{"R1-S -39.58", "R1 39.58"}, m.received(store.InvoiceFilter{Approved: new(true)}))
}

func TestAStornoThatOvertakesItsInvoiceKeepsItFromBeingApproved(t *testing.T) {
	m := start(t, upTo("100"))
	m.measure("1480")
	m.Hold(testkernel.Carrying("31002", "31004"))
	ours := m.Send(invoices.Netznutzungsrechnung, october("R1", "1480"))
	m.Cancel(ours)
	files := m.TakeHeld()

	m.HandIn(files[1].Content)
	assert.Equal(t, "sums failed", m.checks(m.Latest(sample.Supplier, invoices.Stornorechnung))[0])
	m.HandIn(files[0].Content)
	m.advise()

	assert.Equal(t, []string{"cancelled", "completed"}, []string{m.both(ours), m.both(m.Child(ours, invoices.Stornorechnung))})
	assert.Empty(t, m.Sent("33001", "33002"))
}

func TestAdvicesWaitForThePaymentRunUnlessThatIsTooLate(t *testing.T) {
	m := start(t, supplier(func(p *config.Party) { p.PaymentRun = "14:00" }))
	_, first := m.bill("R1", "1480")
	second := m.OtherSide(m.Play(invoices.Abschlagsrechnung, nil))
	credit := m.OtherSide(m.Play(invoices.MMMGutschrift, nil))
	late := m.OtherSide(m.Play(invoices.MMMRechnung, nil))
	done, err := m.invoices.Decide(t.Context(), testkernel.Clerk(), []uuid.UUID{first.ID, second.ID, credit.ID, first.ID, uuid.Max},
		vorgang.Reply{Decision: process.Confirm})
	require.NoError(t, err)
	assert.Equal(t, []int{3, 1}, []int{done.Decided, done.Left})
	m.advise()
	assert.Empty(t, m.Sent("33001"))

	m.SkipTo("2026-11-10 14:00")
	m.Settle()
	assert.Contains(t, m.content("33001", 0), "MOA+9:3.69'MOA+12:-3.69'", "the grid operator pays what it has billed itself")
	assert.Contains(t, m.content("33001", 0), "UNS+S'MOA+12:80.90'")

	m.SkipTo("2026-11-24 15:00")
	m.decide(late, process.Confirm)
	assert.Len(t, m.Sent("33001"), 2, "it is due before the next run")
}

func TestTheDueDateRemindsAndThenMakesOverdueOnEachSideOnce(t *testing.T) {
	m := start(t)
	ours, theirs := m.bill("R1", "1480")
	for _, when := range []string{"2026-11-24 00:01", "2026-11-25 00:01"} {
		m.SkipTo(when)
		m.Settle()
	}
	assert.Equal(t, []bool{false, true}, []bool{m.Get(ours).Overdue, m.Get(theirs).Overdue})
	m.SkipTo("2026-11-26 00:01")
	m.Settle()

	assert.Equal(t, []string{"vorgang.created", "vorgang.awaiting_decision", "vorgang.deadline_near", "vorgang.overdue"},
		m.EventTypes(theirs))
	assert.True(t, m.Get(ours).Overdue)
	totals, err := m.invoices.Totals(t.Context(), store.InvoiceFilter{})
	require.NoError(t, err)
	assert.Equal(t, invoices.InvoiceTotal{
		Party: sample.Supplier, Partner: sample.GridOperator, Direction: process.Incoming, Month: "2026-11",
		Open: invoices.InvoiceSum{Count: 1, Amount: "39.58"}, Overdue: invoices.InvoiceSum{Count: 1, Amount: "39.58"},
		Approved: invoices.InvoiceSum{Amount: "0.00"}, Rejected: invoices.InvoiceSum{Amount: "0.00"},
	}, totals[0])
}

func TestTheRegisterAndThePriceSheetCountOnceTheyChange(t *testing.T) {
	m := start(t, upTo("100"))
	m.measure("1480")
	m.EditRegister(sample.Supplier, sample.MeteredGas, func(l *register.Location) { l.EndSupply(m.Day("2026-10-22"), time.Time{}) })
	load := func(price string) {
		_, err := m.invoices.LoadPrices(t.Context(), testkernel.Clerk(), "", sample.GridOperator, strings.NewReader(
			"Ab;Artikel;Preis;Einheit\n1.1.2026;9990001000087;5;EUR/Monat\n1.1.2026;9990001000269;"+price+";ct/kWh\n"+
				"1.1.2026;9990001000417;0,03;ct/kWh\n"))
		require.NoError(t, err)
		m.Settle()
	}
	load("1,773")
	ours, theirs := m.bill("R1", "1480")
	assert.Equal(t, []string{"supply failed 12.77", "price failed 1.76"}, m.checks(theirs))

	m.EditRegister(sample.Supplier, sample.MeteredGas, func(l *register.Location) {
		l.Assign(register.Assignment{Role: register.Supplier, Holder: sample.Supplier})
	})
	done, err := m.invoices.Recheck(t.Context(), testkernel.Clerk(), "", "")
	require.NoError(t, err)
	m.Settle()
	assert.Equal(t, []any{1, []string{"price failed 1.76"}}, []any{done.Count, m.checks(theirs)})

	load("1,873")
	m.advise()
	assert.Equal(t, "confirmed 33001", m.both(ours))
	assert.Empty(t, m.checks(theirs))
}

func TestSperrkostenAreHeldAgainstOurOrderAndThePricat(t *testing.T) {
	m := start(t)
	order := m.Play(wimgas.Sperrauftrag, nil)
	m.Play(invoices.Preisblatt, nil)
	bill := func(order, price string) *store.Vorgang {
		return m.OtherSide(m.Play(invoices.Sperrkostenrechnung, ahb.Data{
			"referenzDokumentennummer": order,
			"rechnungspositionen": fields.List(ahb.Data{"artikelnummer": "2-01-7-001", "einzelpreis": ahb.Data{"wert": price},
				"steuersatz": "19"}),
		}))
	}
	const noQuantity = "quantity not_evaluated"

	assert.Equal(t, []string{noQuantity}, m.checks(bill(order.Vorgangsnummer, "61.50")))
	assert.Equal(t, []string{noQuantity, "overlap failed 83.30", "price failed 10.12"}, m.checks(bill(order.Vorgangsnummer, "70")))
	unordered := bill("UNKNOWN", "61.50")
	m.decide(unordered, process.Reject)
	assert.Equal(t, "rejected 33002 A09", m.Outcome(unordered))
}

func TestARejectionNeedsCodesOfItsOwnListAndARemarkWhereTheMarketWantsOne(t *testing.T) {
	m := start(t)
	m.measure("1480")
	ours, theirs := m.bill("R1", "1480")
	for field, reply := range map[string]vorgang.Reply{
		"codes": {Decision: process.Reject}, "remark": {Decision: process.Reject, Codes: []string{"28"}},
		"data": {Decision: process.Confirm, Data: ahb.Data{"zuZahlen": "1"}},
	} {
		_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), theirs.ID, reply)
		assert.Contains(t, testkernel.Faults(t, err), field)
	}
	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), theirs.ID, vorgang.Reply{Decision: process.Reject, Codes: []string{"A01"}})
	assert.Contains(t, testkernel.Faults(t, err)["codes"], "Z33")

	m.Answer(theirs, vorgang.Reply{Decision: process.Reject, Codes: []string{"z43", "28"}, Remark: "Frist 'zu' kurz+knapp?"})
	m.advise()

	assert.Equal(t, "rejected 33002 Z43 28", m.both(ours))
	assert.Equal(t, "Frist 'zu' kurz+knapp?", *m.Get(ours).Answer.Remark)
}

func TestAnInvoiceThatCannotBeStoredHoldsUpNoOtherOfItsFile(t *testing.T) {
	m := start(t)
	m.Exec("ALTER TABLE invoices ADD CHECK (number <> 'R2' OR direction = 'outgoing')")
	for _, number := range []string{"R1", "R2", "R3"} {
		m.Begin(invoices.Netznutzungsrechnung, october(number, "1480"))
	}
	m.Settle()

	assert.Equal(t, []string{"R3 39.58", "R1 39.58"}, m.received(store.InvoiceFilter{}))
	file, err := m.Service.Store.Interchange(t.Context(),
		*m.Messages(m.Latest(sample.Supplier, invoices.Netznutzungsrechnung))[0].InterchangeID)
	require.NoError(t, err)
	assert.Equal(t, store.AttentionFailed, file.Attention)
}

func TestAFaultyInvoiceDrawsAnAperakAndItsNeighboursGoOn(t *testing.T) {
	m := start(t)
	m.Hold(testkernel.Carrying("31002"))
	faulty, sound := m.Begin(invoices.Netznutzungsrechnung, october("R1", "1480")),
		m.Begin(invoices.Netznutzungsrechnung, october("R2", "1"))
	m.Settle()

	m.HandIn([]byte(strings.Replace(string(m.TakeHeld()[0].Content), "IMD++ZVR", "IMD++WIM", 1)))

	assert.Equal(t, []string{"refused Z39", "awaiting_decision"}, []string{m.both(faulty), m.Outcome(m.OtherSide(sound))})
	assert.Equal(t, []string{"R2 6.09"}, m.received(store.InvoiceFilter{}))
}

func TestInstalmentsThatNameTheWholeYearBillOnlyTheirMonths(t *testing.T) {
	m := start(t, upTo("100"))
	instalment := func(from, to string) *store.Vorgang {
		request := m.Example(invoices.Abschlagsrechnung,
			ahb.Data{"vorlaeufigePeriodeBeginn": "2026-01-01", "vorlaeufigePeriodeEnde": "2027-01-01"})
		position := fields.Objects(request.Data, fields.Rechnungspositionen)[0]
		position[fields.LieferungVon], position[fields.LieferungBis] = from, to
		return m.OtherSide(m.Send(invoices.Abschlagsrechnung, request))
	}
	assert.Equal(t, process.Confirmed, instalment("2026-09-01", "2026-10-01").Status)
	assert.Equal(t, process.Confirmed, instalment("2026-10-01", "2026-11-01").Status)
	assert.Contains(t, invoice.FailedChecks(instalment("2026-10-15", "2026-11-15").Checks), invoice.CheckOverlap)
}

func TestADecisionOnManyLeavesWhatHasChangedSinceItWasChosen(t *testing.T) {
	m := start(t)
	m.measure("1480")
	_, theirs := m.bill("R1", "1480")
	m.measure("1400")
	done, err := m.invoices.DecideAsSeen(t.Context(), testkernel.Clerk(), []uuid.UUID{theirs.ID}, vorgang.Reply{Decision: process.Confirm},
		func(uuid.UUID) invoice.Outcome { return invoice.Passed })
	require.NoError(t, err)
	require.Len(t, done.Items, 1)
	assert.Contains(t, done.Items[0].Errors[0].Message, "another result")
	assert.Equal(t, "awaiting_decision", m.Outcome(theirs))
}
