package geligas

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func completeKuendigung(_ *vorgang.Work, d *vorgang.Draft) error {
	d.Fill(ahb.Data{fields.Transaktionsgrund: process.ReasonSwitch})
	masterdata.CompleteIdentification(d)
	for _, name := range []string{fields.Kunde, fields.Lokationsadresse} {
		if d.Data[name] != nil && d.Data[fields.Identifikationslogik] == "Z12" {
			delete(d.Data, name)
			d.Warn(vorgang.DataField(name), texts.T("kuendigung.identified_by_id"))
		}
	}
	if len(fields.Texts(d.Data, fields.MarktlokationsID))+len(fields.Texts(d.Data, fields.MesslokationsIDs)) > 1 {
		d.Problems.Add(vorgang.DataField(fields.MesslokationsIDs), texts.T("kuendigung.several_ids"))
	}
	masterdata.CompleteName(fields.Object(d.Data, fields.Kunde))
	masterdata.CompleteAddress(fields.Object(d.Data, fields.Lokationsadresse))
	if end := fields.Time(d.Data, fields.Vertragsende); !end.IsZero() && !end.After(d.SendsAt()) {
		d.Warn(vorgang.DataField(fields.Vertragsende), texts.T("kuendigung.end_in_past"))
	}
	return nil
}

func checkKuendigung(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	matches, err := masterdata.Identify(w, v, process.EndDate(v.Data))
	if err != nil || len(matches) != 1 {
		return judgeKuendigung(EndFacts{Request: v.Data}, len(matches)), err
	}
	facts, err := supplierFacts(w, v, matches[0])
	return judgeKuendigung(facts, 1), err
}

// terminationOf is the earliest end of a supply's contract that we have confirmed, and whether it
// was to another supplier.
func terminationOf(w *vorgang.Work, v *store.Vorgang, supply *register.Assignment) (end time.Time, toSupplier bool, err error) {
	end = fields.Time(supply.Data, fields.BestaetigtesVertragsende)
	maker, err := makerOf(w, supply)
	if err != nil {
		return end, false, err
	}
	all, err := w.VorgaengeAt(v.Party, v.Location, Kuendigung, process.Incoming)
	for _, k := range all {
		if ofEarlierContract(k, supply, maker) {
			continue
		}
		date := terminatedOn(k)
		ofThisSupply := date.After(supply.From) && (supply.To.IsZero() || !date.After(supply.To))
		if k.Status == process.Confirmed && ofThisSupply && (end.IsZero() || date.Before(end)) {
			end, toSupplier = date, true
		}
	}
	return end, toSupplier, err
}

// ofEarlierContract reports whether a Kündigung came before the supply was asked for, or is another customer's. A name that differed
// when it came tells nothing: the person who confirmed it took it for ours.
func ofEarlierContract(k *store.Vorgang, supply *register.Assignment, maker *store.Vorgang) bool {
	if maker != nil && vorgang.IsA(maker, Anmeldung, process.Outgoing) && maker.CreatedAt.After(k.CreatedAt) {
		return true
	}
	differedThen := slices.ContainsFunc(k.Checks, func(c process.Check) bool { return c.Name == "customer" && c.Decided })
	return !differedThen && masterdata.OtherCustomer(vorgang.Agreed(k), supply.Data)
}

// terminatedOn is the date of a confirmed Kündigung. The answer's date wins, in whichever field it stands.
func terminatedOn(k *store.Vorgang) time.Time {
	if k.Answer != nil {
		return cmp.Or(process.EndDate(k.Answer.Data), process.EndDate(k.Data))
	}
	return process.EndDate(k.Data)
}

// answerKuendigung confirms with last year's consumption, and names the known end with Z34 and Z12, and what the terms say. 44017 must
// name a customer: that is the one of the request, so that the sender learns no name, and ours only where the request has none.
func answerKuendigung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	location, err := masterdata.KnownLocation(w, v.Party, cmp.Or(fields.Text(r.Data, fields.MarktlokationsID), v.Location))
	if location == nil {
		return nil, err
	}
	end := process.EndDate(v.Data)
	supply := LastSupply(location, v.Party, end)
	if supply == nil {
		return ahb.Data{fields.MarktlokationsID: location.ID}, nil
	}
	const consumption = fields.Vorjahresverbrauch
	masterData := location.DataAt(end.Add(-time.Nanosecond))
	data := fields.Overlay(fields.Pick(masterData, fields.Lokationsadresse, consumption),
		fields.Pick(supply.Data, fields.Kunde, consumption), fields.Pick(v.Data, fields.Kunde),
		ahb.Data{fields.MarktlokationsID: location.ID})
	// No message tells a supplier this figure, so the register often lacks it.
	if forecast := masterData[fields.Jahresverbrauchsprognose]; r.Decision == process.Confirm && forecast != nil &&
		data[consumption] == nil && r.Data[consumption] == nil {
		data[consumption] = forecast
		v.Warn(vorgang.DataField(consumption), texts.T("kuendigung.forecast_for_consumption"))
	}
	masterdata.OneEnd(v, r, data)
	if len(r.Codes) == 0 {
		return data, nil
	}
	terminated, toSupplier, err := terminationOf(w, v, supply)
	f := EndFacts{Request: v.Data, Arrival: *v.SentAt, Location: location, Terminated: terminated}
	f.bindingOf(supply).fill(data, r)
	if known := f.ContractEnd(supply); !known.IsZero() && (vorgang.AnswersWith(r, "Z34") || vorgang.AnswersWith(r, masterdata.StillBound)) {
		data[fields.BestaetigtesVertragsende], data[fields.VertragsendeBestaetigtGegenueber] = fields.Instant(known), "Z05"
		if toSupplier {
			data[fields.VertragsendeBestaetigtGegenueber] = "Z06"
		}
	}
	return data, err
}

// kuendigungEnded sends the old supplier's Abmeldung, if that party has chosen so.
func kuendigungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if v.Direction == process.Outgoing {
		return legEnded(w, v)
	}
	party, _ := w.Config.Party(v.Party)
	if !vorgang.TakesEffect(v) || !party.AbmeldungAfterKuendigung || !vorgang.SendsFollowUps(v) {
		return nil
	}
	data := ahb.Data{fields.MarktlokationsID: v.Location, fields.Vertragsende: fields.Instant(terminatedOn(v))}
	grid, err := gridOperatorOf(w, party, data)
	if err != nil {
		return err
	}
	data[fields.Transaktionsgrund] = reasonFor(w, grid, Abmeldung, ReasonEndByNotice)
	_, err = w.FollowUp(v, "abmeldung", Abmeldung, vorgang.Request{Receiver: grid, ExternalID: v.ExternalID, Data: data})
	return err
}
