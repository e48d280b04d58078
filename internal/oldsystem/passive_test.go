package oldsystem_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestShadowModeSendsNothingAndReportsWhereTheAnswersDiffer(t *testing.T) {
	r := start(t, nb)
	r.old.EditRegister(nb, sample.FreeLocation, func(l *register.Location) { l.Versions[0].Data["druckebene"] = "Y02" })
	planted := r.Play(geligas.Anmeldung, nil)
	// The old supplier is asked, and the answer comes only after it has agreed.
	asked := r.Play(geligas.Anmeldung, ahb.Data{"marktlokationsId": sample.SuppliedLocation})
	r.pump()
	r.Confirm(oldLF, geligas.Abmeldeanfrage)
	r.pump()
	require.Equal(t, process.Confirmed, r.Get(asked).Status)
	left := sample.GasID(sample.LeftLocation)
	r.old.EditRegister(nb, left, func(l *register.Location) { l.Release(register.Supplier, register.Period{}) })
	unknown := r.Play(geligas.Abmeldung, nil)
	r.pump()

	assert.Len(t, r.comparisons(nil), 3)
	differing := r.comparisons(new(true))
	require.Len(t, differing, 2)
	assert.Equal(t, []any{unknown.Vorgangsnummer, []string{"status"}, process.Confirmed},
		[]any{differing[0].Vorgangsnummer, differing[0].Differences, differing[0].Makoflow.Status})
	assert.Equal(t,
		[]any{planted.Vorgangsnummer, []string{"data.druckebene"}, ahb.Data{"druckebene": "Y02"}, ahb.Data{"druckebene": "Y03"}},
		[]any{differing[1].Vorgangsnummer, differing[1].Differences, differing[1].OldSystem.Data, differing[1].Makoflow.Data})
	assert.Contains(t, r.EventTypes(r.OtherSide(planted)), vorgang.EventShadowDiffers)
	for _, file := range r.files(store.InterchangeFilter{Parties: []string{nb}, Direction: process.Outgoing}) {
		assert.NotEqual(t, store.Way(""), file.Way(), "we have written a %s", file.Type)
	}
	assert.Equal(t, r.old.Holders(nb, sample.SuppliedLocation, register.Supplier),
		r.Holders(nb, sample.SuppliedLocation, register.Supplier))
}

func TestShadowModeReportsAnOldSupplierWhoWasNotAsked(t *testing.T) {
	r := start(t, nb)
	r.old.EditRegister(nb, sample.SuppliedLocation, func(l *register.Location) { l.Release(register.Supplier, register.Period{}) })

	r.Play(geligas.Anmeldung, ahb.Data{"marktlokationsId": sample.SuppliedLocation})
	r.pump()

	differing := r.comparisons(new(true))
	require.Len(t, differing, 1)
	assert.Equal(t, []process.Status{process.Confirmed, process.AwaitingAnswer},
		[]process.Status{differing[0].OldSystem.Status, differing[0].Makoflow.Status})
}

func TestNobodyActsHereOnAVorgangOfTheOldSystem(t *testing.T) {
	r := start(t, lf, oldLF)
	r.old.Play(geligas.Kuendigung, nil)
	r.old.Begin(geligas.Anmeldung, r.old.Example(geligas.Anmeldung, nil))
	r.pump()
	ctx, clerk := t.Context(), testkernel.Clerk()
	received := r.Latest(oldLF, geligas.Kuendigung)

	_, answer := r.Service.Answer(ctx, clerk, received.ID, vorgang.Reply{Decision: process.Reject, Codes: []string{"E14"}})
	_, cancel := r.Service.Storno(ctx, clerk, r.Latest(lf, geligas.Kuendigung).ID)
	_, revoke := r.Service.Widerruf(ctx, clerk, r.Latest(lf, geligas.Anmeldung).ID, vorgang.Reason{})

	for _, err := range []error{answer, cancel, revoke} {
		assert.ErrorContains(t, err, "the old system runs this Vorgang")
	}
	assert.Contains(t, r.Warnings(r.Begin(geligas.Kuendigung, r.Example(geligas.Kuendigung, nil))), "is not listed under makoflowOwns")
}

func TestTheOldSystemsDeadlinesRunHereToo(t *testing.T) {
	r := startAlone(t, lf, oldLF)
	closed := sample.GasID(sample.ClosedLocation)
	supplier := r.Play(geligas.Stilllegung, nil).Partner
	r.HandIn(r.fromOutsider(oldLF, only(kuendigung("K1"))))
	before := r.Holders(supplier, closed, register.Supplier)

	r.Advance(14 * 24 * time.Hour)
	require.NoError(t, r.Service.WatchOldSystems(t.Context()))

	assert.Equal(t, process.BySilence, r.Latest(supplier, geligas.Stilllegung).EndedBy)
	assert.NotEqual(t, before, r.Holders(supplier, closed, register.Supplier))
	assert.True(t, r.Latest(oldLF, geligas.Kuendigung).Overdue)
}

func TestARefusedAnswerIsTakenOutOfTheRegisterAgain(t *testing.T) {
	r := start(t, lf)
	r.old.Play(geligas.Anmeldung, nil)
	r.pump()
	v := r.Latest(lf, geligas.Anmeldung)
	require.NotEmpty(t, r.Holders(lf, sample.FreeLocation, register.Supplier))
	answer := r.Sent("44002")[0]
	file := r.Interchange(&store.Interchange{ID: *answer.InterchangeID})

	r.take(r.Compose(lf, nb, process.AperakError, ahb.Data{
		"datenaustauschreferenz": file.Reference, "datenaustauschdatum": "2026-11-10T09:00:00Z", "fehler": ahb.Data{
			"code": "Z10", "inhalt": sample.FreeLocation, "nachrichtenreferenz": "1", "dokumentennummer": answer.DocumentNumber,
			"vorgangsnummer": answer.Vorgangsnummer,
		},
	}))

	assert.Equal(t, process.AwaitingAnswer, r.Get(v).Status)
	assert.Empty(t, r.Holders(lf, sample.FreeLocation, register.Supplier))
	r.Confirm(nb, geligas.Anmeldung)
	assert.Equal(t, process.Confirmed, r.Get(v).Status)
	assert.NotEmpty(t, r.Holders(lf, sample.FreeLocation, register.Supplier))
}

func TestTheRegisterLearnsFromAnAnswerWhoseRequestCameBeforeUs(t *testing.T) {
	r := start(t, lf)
	r.old.Hold(testkernel.From(nb))
	theirs := r.old.Play(geligas.Anmeldung, nil)

	for _, f := range r.old.TakeHeld() {
		r.HandIn(f.Content)
	}
	r.pump()

	assert.Equal(t, process.Confirmed, r.old.Get(theirs).Status)
	assert.Equal(t, r.old.Holders(lf, sample.FreeLocation, register.Supplier), r.Holders(lf, sample.FreeLocation, register.Supplier))
	assert.Contains(t, r.Warnings(r.Latest(lf, geligas.Anmeldung)), "only its answer is known")
}

func TestOpenVorgaengeAreTakenOverWhenTheOldSystemIsGone(t *testing.T) {
	r := start(t, lf, oldLF)
	r.old.Play(geligas.Kuendigung, nil)
	r.Play(invoices.Abschlagsrechnung, nil)
	r.pump()
	for i := range r.Service.Config.Parties {
		r.Service.Config.Parties[i].OldSystem = nil
	}

	require.NoError(t, r.Service.WatchOldSystems(t.Context()))
	r.Settle()

	bill := r.Latest(lf, invoices.Abschlagsrechnung)
	assert.Equal(t, process.AwaitingDecision, bill.Status)
	assert.Contains(t, r.Warnings(bill), "may have")
	assert.Equal(t, process.AwaitingDecision, r.Latest(oldLF, geligas.Kuendigung).Status)
	assert.Equal(t, process.Cancelled, r.Cancel(r.Latest(lf, geligas.Kuendigung)).Status)
	assert.Equal(t, process.Cancelled, r.Latest(oldLF, geligas.Kuendigung).Status)
}

func TestAnAdviceOnInvoicesOfBothReachesBoth(t *testing.T) {
	r := start(t, nb)
	r.own(nb, "Rechnungen")
	theirs := r.old.Play(invoices.Abschlagsrechnung, nil)
	r.pump()
	ours := r.Play(invoices.MMMRechnung, nil)
	for _, v := range r.Vorgaenge(store.VorgangFilter{Parties: []string{lf}, Status: process.AwaitingDecision}) {
		r.Answer(v, vorgang.Reply{Decision: process.Confirm, Remark: "checked"})
	}
	r.Advance(time.Minute)
	r.pump()

	require.Len(t, r.Sent("33001"), 1)
	assert.Equal(t, []process.Status{process.Confirmed, process.Confirmed, process.Confirmed},
		[]process.Status{r.Get(ours).Status, r.old.Get(theirs).Status, r.Latest(nb, invoices.Abschlagsrechnung).Status})
	assert.Len(t, r.files(store.InterchangeFilter{Way: store.WayMixed}), 1)
}

func TestWhatRunsByItselfWaitsUntilItsProcessIsOurs(t *testing.T) {
	r := startAlone(t, nb)
	monthly := lists.New(r.Service)
	day, err := monthly.FindListDay(t.Context(), r.Now())
	require.NoError(t, err)

	sent, err := monthly.SendBestandslisten(t.Context(), day)
	require.NoError(t, err)
	assert.Empty(t, r.Vorgaenge(store.VorgangFilter{Parties: []string{nb}}))

	r.own(nb, "bestandsliste")
	now, err := monthly.SendBestandslisten(t.Context(), day)
	require.NoError(t, err)
	assert.Greater(t, now.Files, sent.Files)
}

func TestAnAnmeldungThatTheOldSystemHasKeepsOutAnother(t *testing.T) {
	r := startAlone(t, nb)
	r.Play(geligas.Anmeldung, nil)
	r.own(nb, "anmeldung")

	second := r.PlayAs(sample.ThirdSupplier, geligas.Anmeldung, nil)

	assert.Contains(t, r.Outcome(second), "ZC5")
}

func TestTheOldSystemsInvoiceIsNeitherContestedNorCancelledFromHere(t *testing.T) {
	r := start(t, nb)
	r.old.Play(invoices.Abschlagsrechnung, nil)
	r.pump()
	r.Reject(lf, invoices.Abschlagsrechnung, "5", nil)
	r.Advance(time.Minute)
	r.pump()
	v := r.Latest(nb, invoices.Abschlagsrechnung)
	require.Equal(t, process.Rejected, v.Status)
	storno := vorgang.Request{Party: nb, Data: ahb.Data{"originalRechnungsnummer": v.Vorgangsnummer}}

	_, contest := invoices.New(r.Service).Contest(t.Context(), testkernel.Clerk(), v.ID, invoices.Contest{Remark: "it is right"})
	_, cancel := r.Service.Start(t.Context(), testkernel.Clerk(), invoices.Stornorechnung, storno, "")

	assert.ErrorContains(t, contest, "the old system runs this Vorgang")
	assert.ErrorContains(t, cancel, "the old system runs this Vorgang")
	r.own(nb, "Rechnungen")
	r.Send(invoices.Stornorechnung, storno)
	assert.Equal(t, process.Cancelled, r.Get(v).Status)
}

func TestASupplyThatTheOldSystemGivesAwayUnawaresReachesAPerson(t *testing.T) {
	r := start(t, nb)
	r.own(nb, "anmeldung")
	ours := r.OtherSide(r.Play(geligas.Anmeldung, nil))
	r.own(nb)

	r.PlayAs(sample.ThirdSupplier, geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2027-04-01"})
	r.pump()

	assert.Equal(t, store.AttentionConflict, r.Get(ours).Attention)
	assert.Contains(t, r.Warnings(r.Get(ours)), "without asking this supplier")
}

func TestShadowModeNamesWhatOurAnswerWouldHaveLacked(t *testing.T) {
	r := start(t, nb)
	r.EditRegister(nb, sample.FreeLocation, func(l *register.Location) { delete(l.Versions[0].Data, "druckebene") })

	r.Play(geligas.Anmeldung, nil)
	r.pump()

	ours := r.comparisons(new(false))[0].Makoflow
	require.Equal(t, process.AwaitingDecision, ours.Status)
	assert.Equal(t, "data.druckebene", ours.Warnings[0].Field)
}
