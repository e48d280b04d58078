package vorgang

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

func init() {
	handlings[process.Anmeldung] = handling{
		receiver: gridOperatorOf, complete: completeAnmeldung, check: checkAnmeldung, answer: answerAnmeldung,
		interim: takeZuordnungBesteht, ended: thenWake(anmeldungEnded),
	}
	turns[step.ConcludeAnmeldung] = turn{after: firstTry, do: concludeAnmeldung}
}

// UTILMD has no place that links a new attempt to a failed one. So a replay that asks for an
// assignment that is in force already says so in its remark, and is not taken for a duplicate.
const replayRemark = "Ersetzt Vorgang "

func isReplay(v *store.Vorgang) bool {
	return strings.Contains(fields.Text(v.Data, fields.Bemerkung), replayRemark)
}

func completeAnmeldung(w *work, d *draft) error {
	location, err := w.knownLocation(d.Party, fields.Text(d.Data, fields.Marktlokation))
	if err != nil {
		return err
	}
	var masterData ahb.Data
	start := process.Supply(d.Data).From
	if location != nil {
		masterData = location.DataAt(start)
		d.fill(fields.Pick(masterData, "lokationsadresse"))
		if d.replayOf != nil && process.InForce(location, d.Party, d.Data) {
			d.Data[fields.Bemerkung] = strings.TrimSpace(fields.Text(d.Data, fields.Bemerkung) + " " + replayRemark + d.replayOf.Vorgangsnummer)
		}
	}
	d.fill(fields.Omit(ahb.Data(d.party.Defaults), senderField)) // the contact person is for orders; G1.2 has no place for one
	completeIdentification(d)
	completeTerm(d)
	completeCustomer(d, "kunde", "lokationsadresse", "korrespondenzanschrift", "ablesekarte")

	earliest := process.ReasonIn(process.Anmeldung, d.Data).Earliest(w.Config, masterData, d.sendsAt())
	if !start.IsZero() && start.Before(earliest) {
		d.Warn(dataField(fields.Beginn), "misses the lead time, so the grid operator may reject it with E17; the earliest start is "+
			calendar.Gas.FormatDay(earliest))
	}
	return nil
}

// checkAnmeldung applies the checks, and asks the old supplier where they call for that.
func checkAnmeldung(w *work, v *store.Vorgang) (process.Verdict, error) {
	facts, err := w.anmeldungFacts(v)
	if err != nil {
		return process.Verdict{}, err
	}
	verdict := process.CheckAnmeldung(w.Config, facts)
	if !verdict.Asks {
		return verdict, nil
	}
	old := process.OldSupplier(facts.Matches[0], v.Partner, process.Supply(v.Data).From)
	if _, asked := facts.Releases[old]; asked {
		return verdict, nil
	}
	return verdict, w.askOldSupplier(v, old)
}

func (w *work) anmeldungFacts(v *store.Vorgang) (f process.AnmeldungFacts, err error) {
	supply := process.Supply(v.Data)
	f = process.AnmeldungFacts{GridOperator: v.Party, Sender: v.Partner, Request: v.Data, Arrival: *v.SentAt, Replay: isReplay(v)}
	if f.Matches, err = w.identify(v, supply.From); err != nil || len(f.Matches) != 1 {
		return f, err
	}
	if f.Bilanzkreise, err = w.permittedBilanzkreise(v.Party, v.Partner); err != nil {
		return f, err
	}
	open, err := w.contending(v)
	if err != nil {
		return f, err
	}
	if rival := rivalAmong(open); rival != nil && v.Status == process.Pending {
		f.Rival = &process.Rival{Sender: rival.Partner, Start: process.Supply(rival.Data).From}
	}
	if f.Offered, err = w.offered(open, supply); err != nil {
		return f, err
	}
	legs, err := w.abmeldeanfragen(v)
	f.Releases = map[string]process.Release{}
	for _, leg := range legs {
		f.Releases[leg.Partner] = process.Release{Status: leg.Status, End: process.EndDate(agreed(leg))}
	}
	return f, err
}

// rivalAmong finds the Anmeldung that came first among those that have passed their checks.
func rivalAmong(open []*store.Vorgang) *store.Vorgang {
	for _, other := range slices.Backward(open) {
		if isA(other, process.Anmeldung, process.Incoming) && other.Status != process.Pending {
			return other
		}
	}
	return nil
}

// abmeldeanfragen lists the legs by which an Anmeldung has asked old suppliers, oldest first.
func (w *work) abmeldeanfragen(v *store.Vorgang) ([]*store.Vorgang, error) {
	legs, err := w.tx.Children(w.ctx, v.ID)
	return slices.DeleteFunc(legs, func(leg *store.Vorgang) bool { return leg.Process != process.Abmeldeanfrage.Name }), err
}

// askOldSupplier opens 44036 to the new supplier, which extends our Frist, and 44010 to the old one.
func (w *work) askOldSupplier(v *store.Vorgang, old string) error {
	if v.Status == process.Pending {
		w.extendFrist(v, w.now)
	}
	if _, err := w.tryLeg(v, "besteht/"+old, process.ZuordnungBesteht, Request{Receiver: v.Partner, Data: ahb.Data{
		fields.Marktlokation: v.Location, fields.Referenz: v.Vorgangsnummer, involvedField: involving(old),
	}}); err != nil {
		return err
	}
	_, err := w.tryLeg(v, step.LegAbmeldeanfrage+old, process.Abmeldeanfrage, Request{Receiver: old, Data: ahb.Data{
		fields.Marktlokation: v.Location, fields.Ende: v.Data[fields.Beginn], involvedField: involving(v.Partner),
		fields.Grund: w.reasonFor(old, process.Abmeldeanfrage, process.ReasonIn(process.Anmeldung, v.Data).Abmeldeanfrage),
		"kunde":      fields.Pick(fields.Object(v.Data, "kunde"), nameFields...),
	}})
	return err
}

// concludeAnmeldung decides once the old supplier has answered or kept silent. An open Storno comes first.
func concludeAnmeldung(w *work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.AwaitingAnswer {
		return nil
	}
	if storno, err := w.openStorno(v); err != nil || storno != nil {
		return err
	}
	verdict, err := checkAnmeldung(w, v)
	if err != nil {
		return err
	}
	if v.Checks = verdict.Checks; verdict.Waits {
		return w.tx.SaveVorgang(w.ctx, v)
	}
	return w.decide(v, verdict)
}

// answerAnmeldung confirms with the register's master data and the supplier's own fields.
func answerAnmeldung(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	request := fields.Overlay(ahb.Data{fields.Marktlokation: v.Location}, v.Data, r.Data)
	location, err := w.supplyLocation(v.Party, fields.Text(request, fields.Marktlokation))
	switch {
	case err != nil:
		return nil, err
	case r.Decision == process.Reject:
		return w.rejectionOfAnmeldung(v, r, location)
	case location == nil:
		return nil, invalid(dataField(fields.Marktlokation), "is not in the register")
	case process.Supply(request).Empty():
		return nil, invalid(dataField(fields.Ende), "must lie after %s", fields.Beginn)
	}
	data := fields.Overlay(fields.Pick(v.Data, supplierFields...), w.masterDataFor(location, process.Supply(request)))
	if present := process.Starting(location, v.Partner, process.Supply(request).From); present != nil {
		data = fields.Overlay(data, fields.Pick(present.Data, register.BalancingFrom))
	}
	permitted, err := w.permittedBilanzkreise(v.Party, v.Partner)
	if process.ChooseBilanzkreis(request, permitted) == "" {
		permitted = nil // a person confirms against the check
	}
	data["bilanzkreise"] = fields.List(ahb.Data{"id": process.ChooseBilanzkreis(request, permitted)})
	completeReadingCards(data)
	return data, err
}

// rejectionOfAnmeldung gives the details that some codes call for.
func (w *work) rejectionOfAnmeldung(v *store.Vorgang, r Reply, location *register.Location) (ahb.Data, error) {
	data := ahb.Data{}
	if location == nil {
		return data, nil
	}
	data[fields.Marktlokation] = location.ID
	if grid := location.At(register.GridOperator, process.Supply(v.Data).From); grid != nil && answersWith(r, "A04") {
		data[involvedField] = involving(grid.Holder)
	}
	legs, err := w.abmeldeanfragen(v)
	if err != nil {
		return nil, err
	}
	for _, leg := range legs {
		if leg.Status == process.Rejected && leg.Answer != nil && answersWith(r, "Z35") {
			const most = 3 // STS+Z35 repeats less often than the STS+E01 that it quotes
			codes := fields.Objects(leg.Answer.Data, fields.Antwortstatus)
			data["antwortstatusDritter"], data[involvedField] = fields.List(codes[:min(len(codes), most)]...), involving(leg.Partner)
		}
	}
	if table, err := w.tableFor(v.Partner, process.Anmeldung.Reject...); err == nil {
		completeInvolved(table, data)
	}
	open, err := w.contending(v)
	if rival := rivalAmong(open); rival != nil && answersWith(r, "ZC5") {
		data["lieferbeginnInBearbeitung"], data["naechsteBearbeitung"] = rival.Data[fields.Beginn], fields.Instant(w.answeredBy(rival))
	}
	return data, err
}

// answeredBy is the first gas day that begins after a request must have been answered.
func (w *work) answeredBy(v *store.Vorgang) time.Time {
	due := w.now
	if d := v.Deadline(processOf(v).Answer.Name); d != nil {
		due = process.Extended(due, d.DueAt)
	}
	year, month, day := calendar.Gas.DayOf(due).Date()
	return calendar.Gas.DayStart(year, month, day+1)
}

// anmeldungEnded assigns the supplier. On the grid operator's side, an Anmeldung that fails takes
// its open legs with it, and one that is confirmed may leave a gap before its start or after its end.
func anmeldungEnded(w *work, v *store.Vorgang) error {
	data := confirmedSupply(v)
	id, supply := process.Location(data), process.Supply(data)
	if !takesEffect(v) || id == "" || supply.Empty() {
		return w.cancelAbmeldeanfragen(v)
	}
	switch location, err := w.supplyLocation(v.Party, id); {
	case err != nil:
		return err
	case location != nil && process.InForce(location, w.supplierIn(v), data) && isReplay(v):
		return nil
	case v.Direction == process.Outgoing:
		return w.takeOverSupply(v, data)
	}
	legs, err := w.abmeldeanfragen(v)
	if err != nil {
		return err
	}
	oldEnd := supply.From
	if len(legs) > 0 && legs[len(legs)-1].Status == process.Confirmed {
		oldEnd = process.EndDate(agreed(legs[len(legs)-1]))
	}
	c, err := w.assignSupplier(v, data, oldEnd)
	if err != nil {
		return err
	}
	if err := w.coverGap(v, c, gap{from: c.endsAt, after: c.ended, reason: process.ReasonIn(process.Anmeldung, data).Ersatzversorgung}); err != nil {
		return err
	}
	return w.coverGap(v, c, gap{
		from: supply.To, after: c.SupplyAt(supply.From), notBefore: new(w.Config.Due(process.FixedTermHandover, supply.To)),
		reason: process.ReasonOf(process.Anmeldung, fields.Text(data, termReasonField)).Ersatzversorgung,
	})
}

func (w *work) cancelAbmeldeanfragen(v *store.Vorgang) error {
	legs, err := w.openLegs(v)
	for _, leg := range legs {
		if err == nil && sendsFollowUps(v) && (leg.Process == process.Abmeldeanfrage.Name || leg.Process == process.ZuordnungBesteht.Name) {
			err = w.cancelIfPossible(leg)
		}
	}
	return err
}

// cancelIfPossible is a Storno that nobody has asked for, so a Vorgang that is past one stays as it is.
func (w *work) cancelIfPossible(v *store.Vorgang) error {
	v, err := w.lock(v.ID)
	if err == nil {
		err = w.storno(v)
	}
	if _, tooLate := errors.AsType[ConflictError](err); tooLate {
		return nil
	}
	return err
}
