package geligas

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// UTILMD has no place that links a new attempt to a failed one. So a replay that asks for an
// assignment that is in force already says so in its remark, and is not taken for a duplicate.
const replayRemark = "Ersetzt Vorgang "

func isReplay(v *store.Vorgang) bool {
	return strings.Contains(fields.Text(v.Data, fields.Bemerkung), replayRemark)
}

func completeAnmeldung(w *vorgang.Work, d *vorgang.Draft) error {
	location, err := masterdata.KnownLocation(w, d.Party, fields.Text(d.Data, fields.MarktlokationsID))
	if err != nil {
		return err
	}
	if startsASAP(d.Extra) {
		d.Data[fields.Vertragsbeginn] = fields.Instant(soonestStart(w.Config,
			fields.Overlay(ahb.Data(d.Sender.Defaults), d.Data), arrivalAt(w.Config, d.Partner, d.SendsAt())))
	}
	var masterData ahb.Data
	start := process.Supply(d.Data).From
	if location != nil {
		masterData = location.DataAt(start)
		carryNumberOn(d.Vorgang, location)
		d.Fill(fields.Pick(masterData, fields.Lokationsadresse))
		if d.Replaces != nil && InForce(location, d.Party, d.Data) {
			d.Data[fields.Bemerkung] = strings.TrimSpace(fields.Text(d.Data, fields.Bemerkung) + " " + replayRemark +
				d.Replaces.Vorgangsnummer)
		}
	}
	d.Fill(fields.Omit(ahb.Data(d.Sender.Defaults), fields.Absender)) // the contact person is for orders; G1.2 has no place for one
	masterdata.CompleteIdentification(d)
	completeTerm(d)
	checkTerms(d)
	masterdata.CompleteCustomer(d, fields.Kunde, fields.Lokationsadresse, fields.Korrespondenzanschrift, fields.Ablesekarte)

	earliest := ReasonIn(Anmeldung, d.Data).Earliest(w.Config, masterData, d.SendsAt())
	if !start.IsZero() && start.Before(earliest) {
		d.Warn(vorgang.DataField(fields.Vertragsbeginn),
			texts.T("anmeldung.misses_lead_time").With("earliest", calendar.Gas.FormatDay(earliest)))
	}
	return nil
}

// checkAnmeldung applies the checks, and asks the old supplier where they call for that.
func checkAnmeldung(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	facts, err := anmeldungFacts(w, v)
	if err != nil {
		return process.Verdict{}, err
	}
	verdict := judgeAnmeldung(w.Config, facts)
	if !verdict.Asks {
		return verdict, nil
	}
	old := OldSupplier(facts.Matches[0], v.Partner, process.Supply(v.Data).From)
	if _, asked := facts.Releases[old]; asked {
		return verdict, nil
	}
	return verdict, askOldSupplier(w, v, old)
}

func anmeldungFacts(w *vorgang.Work, v *store.Vorgang) (f AnmeldungFacts, err error) {
	supply := process.Supply(v.Data)
	f = AnmeldungFacts{GridOperator: v.Party, Sender: v.Partner, Request: v.Data, Arrival: *v.SentAt, Replay: isReplay(v)}
	if f.Matches, err = masterdata.Identify(w, v, supply.From); err != nil || len(f.Matches) != 1 {
		return f, err
	}
	if f.Bilanzkreise, err = masterdata.PermittedBilanzkreise(w, v.Party, v.Partner); err != nil {
		return f, err
	}
	open, err := contending(w, v)
	if err != nil {
		return f, err
	}
	if rival := rivalAmong(open); rival != nil && v.Status == process.Pending {
		f.Rival = &Rival{Sender: rival.Partner, Start: process.Supply(rival.Data).From}
	}
	if f.Offered, err = isOffered(w, open, supply); err != nil {
		return f, err
	}
	legs, err := abmeldeanfragen(w, v)
	f.Releases = map[string]Release{}
	for _, leg := range legs {
		f.Releases[leg.Partner] = Release{Status: leg.Status, End: process.EndDate(vorgang.Agreed(leg))}
	}
	return f, err
}

// rivalAmong finds the Anmeldung that came first among those that have passed their checks.
func rivalAmong(open []*store.Vorgang) *store.Vorgang {
	for _, other := range slices.Backward(open) {
		if vorgang.IsA(other, Anmeldung, process.Incoming) && other.Status != process.Pending {
			return other
		}
	}
	return nil
}

// abmeldeanfragen lists the legs by which an Anmeldung has asked old suppliers, oldest first.
func abmeldeanfragen(w *vorgang.Work, v *store.Vorgang) ([]*store.Vorgang, error) {
	legs, err := w.DB.Children(w.Ctx, v.ID)
	return slices.DeleteFunc(legs, func(leg *store.Vorgang) bool { return leg.Process != Abmeldeanfrage.Name }), err
}

// askOldSupplier opens 44036 to the new supplier, which extends our Frist, and 44010 to the old one.
func askOldSupplier(w *vorgang.Work, v *store.Vorgang, old string) error {
	if v.Status == process.Pending {
		w.ExtendFrist(v, w.Now)
	}
	if _, err := w.TryLeg(v, step.LegBesteht+old, ZuordnungBesteht, vorgang.Request{Receiver: v.Partner, Data: ahb.Data{
		fields.MarktlokationsID: v.Location, fields.ReferenzVorgangsnummer: v.Vorgangsnummer,
		fields.BeteiligteMarktpartner: masterdata.Involving(old),
	}}); err != nil {
		return err
	}
	_, err := w.TryLeg(v, step.LegAbmeldeanfrage+old, Abmeldeanfrage, vorgang.Request{Receiver: old, Data: ahb.Data{
		fields.MarktlokationsID: v.Location, fields.Vertragsende: v.Data[fields.Vertragsbeginn],
		fields.BeteiligteMarktpartner: masterdata.Involving(v.Partner),
		fields.Transaktionsgrund:      reasonFor(w, old, Abmeldeanfrage, ReasonIn(Anmeldung, v.Data).Abmeldeanfrage),
		fields.Kunde:                  fields.Pick(fields.Object(v.Data, fields.Kunde), masterdata.NameFields...),
	}})
	return err
}

// concludeAnmeldung decides once the old supplier has answered or kept silent. An open Storno comes first.
func concludeAnmeldung(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.AwaitingAnswer {
		return nil
	}
	if storno, err := w.OpenStorno(v); err != nil || storno != nil {
		return err
	}
	verdict, err := checkAnmeldung(w, v)
	if err != nil {
		return err
	}
	if v.Checks = verdict.Checks; verdict.Waits {
		return w.Save(v)
	}
	return w.Decide(v, verdict)
}

// answerAnmeldung confirms with the register's master data and the supplier's own fields.
func answerAnmeldung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	request := fields.Overlay(ahb.Data{fields.MarktlokationsID: v.Location}, v.Data, r.Data)
	location, err := masterdata.SupplyLocation(w, v.Party, fields.Text(request, fields.MarktlokationsID))
	switch {
	case err != nil:
		return nil, err
	case r.Decision == process.Reject:
		return rejectionOfAnmeldung(w, v, r, location)
	case location == nil:
		return nil, vorgang.Invalid(vorgang.DataField(fields.MarktlokationsID), texts.T("anmeldung.location_unknown"))
	case process.Supply(request).Empty():
		return nil, vorgang.Invalid(vorgang.DataField(fields.Vertragsende), vorgang.MustLieAfter(fields.Vertragsbeginn))
	}
	permitted, err := masterdata.PermittedBilanzkreise(w, v.Party, v.Partner)
	return confirmationOf(w, v, request, location, permitted), err
}

func confirmationOf(
	w *vorgang.Work, v *store.Vorgang, request ahb.Data, location *register.Location, permitted []register.Bilanzkreis,
) ahb.Data {
	data := fields.Overlay(fields.Pick(v.Data, masterdata.SupplierFields...), masterDataFor(w, location, request))
	if present := Starting(location, v.Partner, process.Supply(request).From); present != nil {
		data = fields.Overlay(data, fields.Pick(present.Data, register.BalancingFrom))
	}
	if masterdata.ChooseBilanzkreis(request, permitted) == "" {
		permitted = nil // a person confirms against the check
	}
	data[fields.Bilanzkreise] = fields.List(ahb.Data{fields.ID: masterdata.ChooseBilanzkreis(request, permitted)})
	masterdata.CompleteReadingCards(data)
	return data
}

// rejectionOfAnmeldung gives the details that some codes call for.
func rejectionOfAnmeldung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply, location *register.Location) (ahb.Data, error) {
	data := ahb.Data{}
	if location == nil {
		return data, nil
	}
	data[fields.MarktlokationsID] = location.ID
	if grid := location.At(register.GridOperator, process.Supply(v.Data).From); grid != nil && vorgang.AnswersWith(r, "A04") {
		data[fields.BeteiligteMarktpartner] = masterdata.Involving(grid.Holder)
	}
	legs, err := abmeldeanfragen(w, v)
	if err != nil {
		return nil, err
	}
	for _, leg := range legs {
		if leg.Status == process.Rejected && leg.Answer != nil && vorgang.AnswersWith(r, "Z35") {
			const most = 3 // STS+Z35 repeats less often than the STS+E01 that it quotes
			codes := fields.Objects(leg.Answer.Data, fields.Antwortstatus)
			data[fields.AntwortstatusDritter], data[fields.BeteiligteMarktpartner] = fields.List(codes[:min(len(codes), most)]...),
				masterdata.Involving(leg.Partner)
		}
	}
	if table, err := w.TableFor(v.Partner, Anmeldung.Reject...); err == nil {
		completeInvolved(table, data)
	}
	open, err := contending(w, v)
	if rival := rivalAmong(open); rival != nil && vorgang.AnswersWith(r, "ZC5") {
		data[fields.LieferbeginnInBearbeitung], data[fields.NaechsteBearbeitung] = rival.Data[fields.Vertragsbeginn],
			fields.Instant(answeredBy(w, rival))
	}
	return data, err
}

// answeredBy is the first gas day that begins after a request must have been answered.
func answeredBy(w *vorgang.Work, v *store.Vorgang) time.Time {
	due := w.Now
	if d := v.Deadline(w.ProcessOf(v).Answer.Name); d != nil {
		due = process.Extended(due, d.DueAt)
	}
	year, month, day := calendar.Gas.DayOf(due).Date()
	return calendar.Gas.DayStart(year, month, day+1)
}

func anmeldungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if err := enterAnmeldung(w, v); err != nil {
		return err
	}
	if err := legEnded(w, v); err != nil || !vorgang.Revoked(v) {
		return err
	}
	return revokedAnmeldungEnded(w, v)
}

// enterAnmeldung assigns the supplier. On the grid operator's side, an Anmeldung that fails takes
// its open legs with it, and one that is confirmed may leave a gap before its start or after its end.
func enterAnmeldung(w *vorgang.Work, v *store.Vorgang) error {
	data := confirmedSupply(v)
	id, supply := process.Location(data), process.Supply(data)
	if !vorgang.TakesEffect(v) || id == "" || supply.Empty() {
		return cancelAbmeldeanfragen(w, v)
	}
	switch location, err := masterdata.SupplyLocation(w, v.Party, id); {
	case err != nil:
		return err
	case location != nil && InForce(location, supplierIn(w, v), data) && isReplay(v):
		return nil
	case v.Direction == process.Outgoing:
		if masterdata.OtherCustomer(v.Data, data) { // whom our contract is with is not the grid operator's to say
			data = fields.Overlay(data, fields.Pick(v.Data, fields.Kunde, fields.Korrespondenzanschrift, fields.Ablesekarte))
		}
		if err := noteCrossing(w, v, location, supply); err != nil {
			return err
		}
		return enterOwnSupply(w, v, data)
	}
	legs, err := abmeldeanfragen(w, v)
	if err != nil {
		return err
	}
	oldEnd := supply.From
	if len(legs) > 0 && legs[len(legs)-1].Status == process.Confirmed {
		oldEnd = process.EndDate(vorgang.Agreed(legs[len(legs)-1]))
	}
	c, err := assignSupplier(w, v, data, oldEnd)
	if err != nil {
		return err
	}
	if w.Passive(v) && len(legs) == 0 {
		if err := noteUnasked(w, v, c); err != nil {
			return err
		}
	}
	if err := coverGap(w, v, c, gap{from: c.endsAt, after: c.ended, reason: ReasonIn(Anmeldung, data).Ersatzversorgung}); err != nil {
		return err
	}
	return coverGap(w, v, c, gap{
		from: supply.To, after: c.SupplyAt(supply.From), notBefore: new(w.Config.Due(FixedTermHandover, supply.To)),
		reason: ReasonOf(Anmeldung, fields.Text(data, fields.Transaktionsgrundergaenzung)).Ersatzversorgung,
	})
}

func cancelAbmeldeanfragen(w *vorgang.Work, v *store.Vorgang) error {
	legs, err := w.UnendedLegs(v)
	for _, leg := range legs {
		if err == nil && vorgang.SendsFollowUps(v) && (leg.Process == Abmeldeanfrage.Name || leg.Process == ZuordnungBesteht.Name) {
			err = cancelIfPossible(w, leg)
		}
	}
	return err
}
