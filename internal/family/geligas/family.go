// Package geligas is the change of supplier in gas: Anmeldung, Kündigung, Abmeldung, Ersatzversorgung and
// Lieferantenwechsel, the grid operator's questions and notices about an assignment, and the gas Storno.
package geligas

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Family hands these processes to the kernel.
func Family() vorgang.Family {
	return vorgang.Family{
		Name: "geligas", Rows: rows(), Examples: examples(), Ignores: vorgang.BulkTypes(),
		Steps: map[step.VorgangStep]vorgang.Step{
			step.ConcludeAnmeldung: {After: vorgang.FirstTry, Do: concludeAnmeldung},
			step.OfferVacancy:      {Do: offerVacancy},
			step.OpenKuendigung:    {Do: openKuendigung},
			step.OpenAnmeldung:     {Do: openAnmeldung},
			step.FollowLegs:        {Do: followLegs},
			step.ConcludeWechsel:   {Do: concludeWechsel},
			step.HandOverLocations: {Do: handOverLocations},
			step.RemindOfLimit:     {After: vorgang.DueTime, Do: remindOfLimit},
		},
		Reactions: []vorgang.Reaction{{
			To: []string{
				Anmeldung.Name, Abmeldung.Name, Stilllegung.Name, ZuordnungBeendet.Name, ZuordnungAufgehoben.Name, Ersatzversorgung.Name,
			},
			Do: reviewLimits,
		}},
		Unfinished: unfinishedLimits,
	}
}

func rows() []vorgang.Row {
	return []vorgang.Row{
		{
			Process: Anmeldung, Receiver: gridOperatorOf, Complete: completeAnmeldung, Interim: takeZuordnungBesteht,
			Extra: []string{register.TermsField}, Described: []ahb.Field{termsField()},
			ASAP: fields.Vertragsbeginn, Sending: dateAnmeldung, Revoke: revokeAnmeldung,
			Offer: offerLaterAttempt, Propose: proposeEarliest(Anmeldung, fields.Vertragsbeginn),
			Check: checkAnmeldung, Answer: answerAnmeldung, Balancing: masterdata.BalancingFields(),
			Ended: thenWake(checked(anmeldungEnded)),
		},
		stornoRow(),
		{
			Process: Kuendigung, Receiver: supplierOf, Complete: completeKuendigung, Offer: masterdata.OfferEarliestEnd,
			Check: checkKuendigung, Answer: answerKuendigung, Prefill: prefillKuendigung, Ended: checked(kuendigungEnded),
		},
		{
			Process: Lieferantenwechsel, Extra: []string{OldSupplierField, fixedDateField}, Described: wechselFields(), DataOf: Anmeldung,
			Prepare: prepareWechsel, Offer: offerForWechsel, Revoke: revokeWechsel, Ended: wechselEnded,
			Stages: []string{step.LegKuendigung, step.LegAnmeldung}, Restage: correctWechsel,
		},
		{Process: ZuordnungBesteht, Receiver: lastApplicant, Complete: completeZuordnungBesteht},
		{
			Process: Abmeldeanfrage, Receiver: supplierOf, Complete: completeAbmeldeanfrage,
			Check: supplierCheck(judgeAbmeldeanfrage), Answer: answerAbmeldeanfrage, Ended: thenWake(checked(abmeldeanfrageEnded)),
			Imported: importAbmeldeanfrage,
		},
		{
			Process: ZuordnungBeendet, Receiver: supplierOf, Complete: completeZuordnungBeendet,
			Check: supplierCheck(judgeZuordnungsende), Ended: zuordnungEnded,
		},
		{
			Process: ZuordnungAufgehoben, Receiver: supplierOf, Complete: completeZuordnungAufgehoben,
			Check: supplierCheck(judgeZuordnungsende), Ended: zuordnungEnded,
		},
		{
			Process: Abmeldung, Receiver: gridOperatorOf, Complete: completeAbmeldung,
			Propose: proposeEarliest(Abmeldung, fields.Vertragsende),
			Check:   checkAbmeldung, Answer: answerAbmeldung, Ended: thenWake(checked(abmeldungEnded)),
		},
		{
			Process: Stilllegung, Receiver: supplierOf, Complete: completeStilllegung,
			Check: supplierCheck(judgeStilllegung), Ended: thenWake(checked(lieferendeEnded)),
		},
		{
			Process: Ersatzversorgung, Receiver: grundversorgerOf, Complete: completeErsatzversorgung,
			Admit: admitErsatzversorgung, Check: checkErsatzversorgung, Answer: answerErsatzversorgung,
			Balancing: masterdata.BalancingFields(), Ended: thenWake(checked(ersatzversorgungEnded)),
		},
		{
			Process: Lieferantenausfall, Extra: []string{fields.Lieferant}, Described: ausfallFields(),
			Prepare: prepareAusfall, Preview: previewAusfall,
		},
	}
}
