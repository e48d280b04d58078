// Package wimgas is the operation of gas meters: the change of meter operator, the devices and their faults, and Sperren.
package wimgas

import (
	"slices"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The processes of other families that this one needs.
const (
	closure   = "abmeldung-nb"        // the grid operator closes a Marktlokation down
	ownChange = "stammdatenaenderung" // it tells the suppliers of a new meter operator
)

// Family hands these processes to the kernel.
func Family() vorgang.Family {
	return vorgang.Family{
		Name: "wimgas", Rows: slices.Concat(meterRows(), faultRows(), sperrRows()), Examples: examples(),
		Ignores: vorgang.BulkTypes(),
		Steps: map[step.VorgangStep]vorgang.Step{
			step.LapseBeginn:           {After: vorgang.DueTime, Do: lapseBeginn},
			step.ObligeDefaultOperator: {After: vorgang.DueTime, Do: obligeDefaultOperator},
		},
		Reactions: []vorgang.Reaction{{To: []string{closure}, Do: tellOperatorsOfClosure}},
		Uses:      []string{ownChange},
	}
}

func meterRows() []vorgang.Row {
	grid, operator, fromGrid := holderOf(register.GridOperator), holderOf(register.MeterOperator), meterCheck(judgeGridOperator)
	single := []string{fields.MesslokationsID}
	return []vorgang.Row{
		{
			Process: MSBKuendigung, Receiver: operator, Extra: single, Complete: completeMSBKuendigung, Offer: masterdata.OfferEarliestEnd,
			Check: checkMSBKuendigung, Answer: answerMSBKuendigung,
		},
		{
			Process: MSBAnmeldung, Receiver: grid, Extra: single, Complete: completeMSBAnmeldung,
			Check: checkMSBAnmeldung, Answer: answerMSBAnmeldung, Ended: msbAnmeldungEnded,
		},
		{Process: MSBNachfolger, Receiver: operator, Complete: completeNachfolger, Check: fromGrid},
		{
			Process: Geraeteangebot, Receiver: operator, Complete: completeGeraeteangebot,
			Admit: admitSequel, Check: checkGeraeteangebot, Prefill: prefillOffer, Decide: makeOffer,
		},
		{
			Process: Geraeteuebernahme, Receiver: offererOf, Extra: single, Complete: completeGeraeteuebernahme,
			Admit: admitGeraeteuebernahme, Check: checkGeraeteuebernahme, Answer: answerGeraeteuebernahme,
		},
		{
			Process: Geraetewechsel, Receiver: operator, Complete: completeGeraetewechsel,
			Admit: admitSequel, Check: checkGeraetewechsel, Answer: answerGeraetewechsel,
		},
		{Process: Geraeteausbau, Receiver: operator, Complete: completeGeraeteausbau, Admit: admitSequel},
		{
			Process: MSBErfolg, Receiver: grid, Complete: completeReport,
			Admit: admitSequel, Check: timedMeterCheck(judgeMSBErfolg), Answer: answerMSBErfolg, Ended: reportEnded,
		},
		{Process: MSBUebernahme, Receiver: operator, Complete: completeNamingOperator, Admit: admitSequel, Ended: uebernahmeEnded},
		{
			Process: MSBScheitern, Receiver: grid, Complete: completeReport,
			Admit: admitSequel, Check: meterCheck(judgeMSBScheitern), Answer: answerMSBScheitern, Ended: reportEnded,
		},
		{
			Process: MSBVerfallen, Receiver: applicantOf, Complete: completeSequel, Admit: admitSequel, Check: fromGrid,
			Ended: msbVerfallenEnded,
		},
		{
			Process: MSBAbmeldung, Receiver: grid, Extra: single, Complete: completeMSBAbmeldung,
			Check: timedMeterCheck(judgeMSBAbmeldung), Answer: answerMSBAbmeldung, Ended: msbAbmeldungEnded,
		},
		{
			Process: MSBWeiterverpflichtung, Receiver: leavingOperatorOf, Complete: completeSequel, Admit: admitSequel,
			Check: timedMeterCheck(judgeMSBWeiterverpflichtung), Answer: answerWeiterverpflichtung, Ended: weiterverpflichtungEnded,
		},
		{
			Process: MSBVerpflichtung, Receiver: defaultOperatorOf, Extra: single, Complete: completeMSBVerpflichtung,
			Check: meterCheck(judgeMSBVerpflichtung), Answer: answerMSBVerpflichtung, Ended: msbVerpflichtungEnded,
		},
		{
			Process: MSBNeuzuordnung, Receiver: operator, Complete: completeNeuzuordnung, Build: queueAsChosen,
			Admit: admitSequel, Check: fromGrid, Ended: neuzuordnungEnded,
		},
		{
			Process: MSBStilllegung, Receiver: operator, Extra: single, Complete: completeMSBStilllegung,
			Check: fromGrid, Ended: msbStilllegungEnded,
		},
		{Process: UmbauGescheitertLF},
		{Process: UmbauGescheitertNB, Receiver: grid},
	}
}

func faultRows() []vorgang.Row {
	reported, result := faultFields(), resultFields()
	return []vorgang.Row{
		{
			Process: Stoerungsmeldung, Receiver: faultReceiver(register.MeterOperator),
			Extra: namesOf(reported), Described: reported, Complete: completeStoerungsmeldung,
			Check: checkStoerungsmeldung, Prefill: prefillFault, Answer: answerStoerungsmeldung, Decide: decideStoerungsmeldung,
			Ended: stoerungsmeldungEnded,
		},
		{
			Process: Stoerungsergebnis, Receiver: toReporter.receiver, Extra: namesOf(result), Described: result,
			Complete: toReporter.complete, Admit: toReporter.admit, Ended: stoerungsergebnisEnded,
		},
		{
			Process: Stoerungsinfo, Receiver: faultReceiver(register.GridOperator), Extra: namesOf(infoFields()), Described: infoFields(),
			Complete: completeStoerungsinfo, Check: meterCheck(judgeStoerungsinfo),
		},
		{
			Process: Behebungsinfo, Receiver: toGridOperator.receiver, Extra: namesOf(result), Described: result,
			Complete: toGridOperator.complete, Admit: toGridOperator.admit, Ended: behebungsinfoEnded,
		},
	}
}

func sperrRows() []vorgang.Row {
	grid, operator, fromGrid := holderOf(register.GridOperator), holderOf(register.MeterOperator), meterCheck(judgeGridOperator)
	result := func(kind resultKind) vorgang.Row {
		return vorgang.Row{
			Process: kind.result, Receiver: kind.receiver,
			Extra:    []string{fields.Status, fields.Code, fields.Statuszeitpunkt, fields.Bemerkung},
			Complete: kind.complete, Admit: admitSequel, Check: fromGrid, Ended: kind.ended,
		}
	}
	return []vorgang.Row{
		{
			Process: Sperrauftrag, Receiver: grid, Complete: completeSperrauftrag, Withdraw: disconnection.withdraw,
			Check: checkSperrauftrag, Ended: sperrauftragEnded,
		},
		{Process: Sperranfrage, Receiver: operator, Withdraw: disconnection.withdraw, Check: fromGrid},
		forwardingRow(),
		result(disconnection),
		{
			Process: Entsperrauftrag, Receiver: grid, Complete: completeEntsperrauftrag, Withdraw: reconnection.withdraw,
			Check: checkEntsperrauftrag, Ended: entsperrauftragEnded,
		},
		{Process: Entsperrinfo, Receiver: operator, Complete: completeEntsperrinfo, Withdraw: reconnection.withdraw, Check: fromGrid},
		result(reconnection),
		sperrstornoRow(),
	}
}
