package vorgang

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

const (
	nextPossibleEnd = "naechstmoeglichesEnde"
	// confirmedEnd is also where a supplier's assignment keeps a termination that came another way.
	confirmedEnd = "bestaetigtesVertragsende"
)

func init() {
	handlings[process.Kuendigung] = handling{
		receiver: supplierOf, complete: completeKuendigung, check: checkKuendigung, answer: answerKuendigung, ended: kuendigungEnded,
	}
}

func completeKuendigung(_ *work, d *draft) error {
	d.fill(ahb.Data{fields.Grund: process.ReasonSwitch})
	completeIdentification(d)
	completeName(fields.Object(d.Data, "kunde"))
	completeAddress(fields.Object(d.Data, "lokationsadresse"))
	if end := fields.Time(d.Data, fields.Ende); !end.IsZero() && !end.After(d.sendsAt()) {
		d.Warn(dataField(fields.Ende), "lies in the past, so the old supplier may reject it")
	}
	return nil
}

func checkKuendigung(w *work, v *store.Vorgang) (process.Verdict, error) {
	matches, err := w.identify(v, process.EndDate(v.Data))
	if err != nil || len(matches) != 1 {
		return process.CheckKuendigung(process.EndFacts{Request: v.Data}, len(matches)), err
	}
	facts, err := w.supplierFacts(v, matches[0])
	return process.CheckKuendigung(facts, 1), err
}

// terminationOf is the earliest end of a supply's contract that we have confirmed, and whether it
// was to another supplier.
func (w *work) terminationOf(v *store.Vorgang, supply *register.Assignment) (end time.Time, toSupplier bool, err error) {
	end = fields.Time(supply.Data, confirmedEnd)
	all, err := w.vorgaengeAt(v.Party, v.Location, process.Kuendigung, process.Incoming)
	for _, k := range all {
		date := terminatedOn(k)
		ofThisSupply := date.After(supply.From) && (supply.To.IsZero() || !date.After(supply.To))
		if k.Status == process.Confirmed && ofThisSupply && (end.IsZero() || date.Before(end)) {
			end, toSupplier = date, true
		}
	}
	return end, toSupplier, err
}

// terminatedOn is the date of a confirmed Kündigung. The answer's date wins, in whichever field it stands.
func terminatedOn(k *store.Vorgang) time.Time {
	if k.Answer != nil {
		return cmp.Or(process.EndDate(k.Answer.Data), process.EndDate(k.Data))
	}
	return process.EndDate(k.Data)
}

// answerKuendigung confirms with our customer and last year's consumption, and names the known end with Z34.
func answerKuendigung(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	location, err := w.knownLocation(v.Party, cmp.Or(fields.Text(r.Data, fields.Marktlokation), v.Location))
	if location == nil {
		return nil, err
	}
	end := process.EndDate(v.Data)
	supply := process.LastSupply(location, v.Party, end)
	if supply == nil {
		return ahb.Data{fields.Marktlokation: location.ID}, nil
	}
	const consumption = "vorjahresverbrauch"
	masterData := location.DataAt(end.Add(-time.Nanosecond))
	data := fields.Overlay(fields.Pick(masterData, "lokationsadresse", consumption), fields.Pick(supply.Data, "kunde", consumption),
		ahb.Data{fields.Marktlokation: location.ID})
	// No message tells a supplier this figure, so the register often lacks it.
	if forecast := masterData["jahresverbrauchsprognose"]; r.Decision == process.Confirm && forecast != nil && data[consumption] == nil && r.Data[consumption] == nil {
		data[consumption] = forecast
		v.Warn(dataField(consumption), "is not in the register, so the answer gives the jahresverbrauchsprognose")
	}
	// 44017 has one date, and one that differs from the request's stands as the next possible.
	if r.Data[nextPossibleEnd] != nil {
		data[fields.Ende] = nil
	} else if r.Data[fields.Ende] != nil {
		data[nextPossibleEnd] = nil
	}
	if !answersWith(r, "Z34") {
		return data, nil
	}
	terminated, toSupplier, err := w.terminationOf(v, supply)
	if known := (process.EndFacts{Terminated: terminated}).ContractEnd(supply); !known.IsZero() {
		data[confirmedEnd], data["vertragsendeBestaetigtGegenueber"] = fields.Instant(known), "Z05"
		if toSupplier {
			data["vertragsendeBestaetigtGegenueber"] = "Z06"
		}
	}
	return data, err
}

// kuendigungEnded sends the old supplier's Abmeldung, if that party has chosen so.
func kuendigungEnded(w *work, v *store.Vorgang) error {
	party, _ := w.Config.Party(v.Party)
	if !takesEffect(v) || v.Direction != process.Incoming || !party.AbmeldungAfterKuendigung || !sendsFollowUps(v) {
		return nil
	}
	data := ahb.Data{fields.Marktlokation: v.Location, fields.Ende: fields.Instant(terminatedOn(v))}
	grid, err := gridOperatorOf(w, party, data)
	if err != nil {
		return err
	}
	data[fields.Grund] = w.reasonFor(grid, process.Abmeldung, process.ReasonEndByNotice)
	_, err = w.followUp(v, "abmeldung", process.Abmeldung, Request{Receiver: grid, ExternalID: v.ExternalID, Data: data})
	return err
}

// hasCode reports whether a Vorgang was answered with a code.
func hasCode(v *store.Vorgang, code string) bool {
	return v.Answer != nil && slices.ContainsFunc(v.Answer.Codes, func(c store.AnswerCode) bool { return c.Code == code })
}
