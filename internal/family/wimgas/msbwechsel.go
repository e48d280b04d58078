package wimgas

import (
	"cmp"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// What the old and the new meter operator exchange: the Kündigung, and the change of the devices.

func completeMSBKuendigung(_ *vorgang.Work, d *vorgang.Draft) error {
	oneMesslokation(d)
	d.Fill(ahb.Data{fields.Transaktionsgrund: process.ReasonSwitch})
	masterdata.CompleteName(fields.Object(d.Data, fields.KundeMsb))
	masterdata.CompleteAddress(fields.Object(d.Data, fields.Messlokationsadresse))
	return nil
}

func checkMSBKuendigung(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	f, earlier, err := meterFacts(w, v)
	if f.Location == nil {
		return judgeMSBKuendigung(f), err
	}
	if own := LastOperator(f.Location, v.Party, meteringDate(v.Data)); own != nil {
		f.Terminated = fields.Time(own.Data, fields.BestaetigtesVertragsende)
		for _, k := range earlier {
			date := confirmedDate(k)
			if vorgang.IsA(k, MSBKuendigung, process.Incoming) && k.Status == process.Confirmed && date.After(own.From) &&
				(f.Terminated.IsZero() || date.Before(f.Terminated)) {
				f.Terminated = date
			}
		}
	}
	return judgeMSBKuendigung(f), err
}

// answerMSBKuendigung confirms with our meters and the address of the Messlokation.
func answerMSBKuendigung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	site, _, err := meteringSite(w, v.Party, v.Location)
	data := fields.Pick(describeMesslokation(site, w.Now), fields.MesslokationsIDs, fields.Zaehler, fields.Messlokationsadresse)
	masterdata.OneEnd(v, r, data)
	return data, err
}

// confirmedStart is the start of our Beginn that waits for its report, or nothing.
func confirmedStart(w *vorgang.Work, party, location, field string) (ahb.Data, error) {
	earlier, err := pastAt(w, party, location)
	if begun := earlier.awaiting(MSBAnmeldung, MSBErfolg); len(begun) > 0 {
		return ahb.Data{field: fields.Instant(confirmedDate(begun[0]))}, err
	}
	return ahb.Data{}, err
}

// completeGeraetewechsel announces a change of all meters that the register has, on the confirmed start.
func completeGeraetewechsel(w *vorgang.Work, d *vorgang.Draft) error {
	location := process.Location(d.Data)
	start, err := confirmedStart(w, d.Party, location, fields.Ausfuehrungsdatum)
	if err != nil {
		return err
	}
	d.Fill(start)
	site, _, err := meteringSite(w, d.Party, location)
	date := meteringDate(d.Data)
	var positions []any
	for kind, name := range []string{fields.Zaehler, fields.Mengenumwerter, fields.Kommunikationseinrichtungen, fields.SmartMeterGateways} {
		for _, number := range fields.Texts(site.DataAt(cmp.Or(date, w.Now)), name, fields.Geraetenummer) {
			positions = append(positions, ahb.Data{
				fields.Geraeteart: []string{"ZD4", "Z64", "Z26", "Z75"}[kind], fields.Geraetenummern: fields.List(number),
			})
		}
	}
	const allDevices, someDevices = "Z58", "Z59"
	switch given := len(fields.Objects(d.Data, fields.Positionen)); {
	case given > 0 && given < len(positions):
		d.Fill(ahb.Data{fields.Leistung: someDevices})
	case positions != nil:
		d.Fill(ahb.Data{fields.Positionen: positions})
	}
	d.Fill(ahb.Data{fields.Leistung: allDevices})
	if due := w.Config.Due(GeraetewechselLeadTime, d.SendsAt()); !date.IsZero() && !OnOrAfterDay(date, due) {
		d.Warn(vorgang.DataField(fields.Ausfuehrungsdatum),
			texts.T("geraetewechsel.misses_lead_time").With("earliest", calendar.Gas.FormatDay(due)))
	}
	return err
}

// namedSuccessor is the meter operator that the grid operator has last named to us, or empty.
func namedSuccessor(earlier past) string {
	if named := earlier.awaiting(MSBNachfolger, MSBVerfallen); len(named) > 0 {
		return fields.Text(named[0].Data, fields.Messstellenbetreiber, fields.ID)
	}
	return ""
}

func checkGeraetewechsel(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	f, earlier, err := meterFacts(w, v)
	f.Rival = namedSuccessor(earlier)
	return judgeGeraetewechsel(w.Config, f), err
}

// answerGeraetewechsel says where our old devices are to be sent (ZB5), or who the successor is (Z07).
func answerGeraetewechsel(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	if party, _ := w.Config.Party(v.Party); vorgang.AnswersWith(r, "ZB5") {
		return fields.Pick(ahb.Data(party.Defaults), fields.LieferadresseAltgeraete), nil
	}
	earlier, err := pastAt(w, v.Party, v.Location)
	if successor := namedSuccessor(earlier); successor != "" && vorgang.AnswersWith(r, "Z07") {
		return ahb.Data{fields.BeteiligteMarktpartner: masterdata.Involving(successor)}, err
	}
	return ahb.Data{}, err
}

func completeGeraeteausbau(w *vorgang.Work, d *vorgang.Draft) error {
	d.Fill(justNow(w))
	return nil
}

// uebernahmeEnded ends the old meter operator's assignment, if the sender is the successor that the
// grid operator has named. Anybody else's word changes nothing.
func uebernahmeEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) || v.Direction == process.Outgoing || confirmedDate(v).IsZero() {
		return nil
	}
	named, err := mention(w, v, texts.T("successor.has_taken_over").With("start", calendar.Gas.FormatDay(confirmedDate(v))))
	if named == nil {
		v.Attention = store.AttentionConflict
		v.Warn("", texts.T("successor.not_named"))
		return err
	}
	return makeWayFor(w, v, named, v.Partner)
}
