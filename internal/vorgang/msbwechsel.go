package vorgang

import (
	"cmp"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// What the old and the new meter operator exchange: the Kündigung, and the change or takeover of the devices.

func init() {
	former, single := holderOf(register.MeterOperator), []string{fields.Messlokation}
	handlings[process.MSBKuendigung] = handling{
		receiver: former, extra: single, complete: completeMSBKuendigung, check: checkMSBKuendigung, answer: answerMSBKuendigung,
	}
	handlings[process.Geraetewechsel] = handling{
		receiver: former, complete: completeGeraetewechsel, admit: admitSequel, check: checkGeraetewechsel, answer: answerGeraetewechsel,
	}
	handlings[process.Geraeteuebernahme] = handling{
		receiver: former, extra: single, complete: completeGeraeteuebernahme, answer: answerGeraeteuebernahme,
	}
	handlings[process.Geraeteausbau] = handling{receiver: former, complete: completeGeraeteausbau, admit: admitSequel}
	handlings[process.MSBUebernahme] = handling{receiver: former, complete: completeNamingOperator, admit: admitSequel, ended: uebernahmeEnded}
	handlings[process.UmbauGescheitertNB] = handling{receiver: holderOf(register.GridOperator)}
}

func completeMSBKuendigung(_ *work, d *draft) error {
	oneMesslokation(d)
	d.fill(ahb.Data{fields.Grund: process.ReasonSwitch})
	completeName(fields.Object(d.Data, meteringCustomer))
	completeAddress(fields.Object(d.Data, meteringAddress))
	return nil
}

func checkMSBKuendigung(w *work, v *store.Vorgang) (process.Verdict, error) {
	f, earlier, err := w.meterFacts(v)
	if f.Location == nil {
		return process.CheckMSBKuendigung(f), err
	}
	if own := process.LastOperator(f.Location, v.Party, meteringDate(v.Data)); own != nil {
		f.Terminated = fields.Time(own.Data, confirmedEnd)
		for _, k := range earlier {
			date := confirmedDate(k)
			if isA(k, process.MSBKuendigung, process.Incoming) && k.Status == process.Confirmed && date.After(own.From) &&
				(f.Terminated.IsZero() || date.Before(f.Terminated)) {
				f.Terminated = date
			}
		}
	}
	return process.CheckMSBKuendigung(f), err
}

// answerMSBKuendigung confirms with our meters and the address of the Messlokation.
func answerMSBKuendigung(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	site, _, err := w.meteringSite(v.Party, v.Location)
	data := fields.Pick(describeMesslokation(site, w.now), fields.Messlokations, "zaehler", meteringAddress)
	if r.Data[nextPossibleEnd] != nil { // 44040 has one date
		data[fields.Ende] = nil
	} else if r.Data[fields.Ende] != nil {
		data[nextPossibleEnd] = nil
	}
	return data, err
}

// confirmedStart is the start of our Beginn that waits for its report, or nothing.
func (w *work) confirmedStart(party, location, field string) (ahb.Data, error) {
	earlier, err := w.pastAt(party, location)
	if begun := earlier.awaiting(process.MSBAnmeldung, process.MSBErfolg); len(begun) > 0 {
		return ahb.Data{field: fields.Instant(confirmedDate(begun[0]))}, err
	}
	return ahb.Data{}, err
}

// completeGeraetewechsel announces a change of all meters that the register has, on the confirmed start.
func completeGeraetewechsel(w *work, d *draft) error {
	location := process.Location(d.Data)
	start, err := w.confirmedStart(d.Party, location, process.ExecutionDate)
	if err != nil {
		return err
	}
	d.fill(start)
	site, _, err := w.meteringSite(d.Party, location)
	date := meteringDate(d.Data)
	var positions []any
	for kind, name := range []string{"zaehler", "mengenumwerter", "kommunikationseinrichtungen", "smartMeterGateways"} {
		for _, number := range fields.Texts(site.DataAt(cmp.Or(date, w.now)), name, "geraetenummer") {
			positions = append(positions, ahb.Data{"geraeteart": []string{"ZD4", "Z64", "Z26", "Z75"}[kind], "geraetenummern": fields.List(number)})
		}
	}
	const allDevices, someDevices = "Z58", "Z59"
	switch given := len(fields.Objects(d.Data, "positionen")); {
	case given > 0 && given < len(positions):
		d.fill(ahb.Data{"leistung": someDevices})
	case positions != nil:
		d.fill(ahb.Data{"positionen": positions})
	}
	d.fill(ahb.Data{"leistung": allDevices})
	if due := w.Config.Due(process.GeraetewechselLeadTime, d.sendsAt()); !date.IsZero() && !process.OnOrAfterDay(date, due) {
		d.Warn(dataField(process.ExecutionDate), "misses the lead time; the earliest date is "+calendar.Gas.FormatDay(due))
	}
	return err
}

// namedSuccessor is the meter operator that the grid operator has last named to us, or empty.
func namedSuccessor(earlier past) string {
	if named := earlier.awaiting(process.MSBNachfolger, process.MSBVerfallen); len(named) > 0 {
		return fields.Text(named[0].Data, process.MeterOperatorField, "id")
	}
	return ""
}

func checkGeraetewechsel(w *work, v *store.Vorgang) (process.Verdict, error) {
	f, earlier, err := w.meterFacts(v)
	f.Rival = namedSuccessor(earlier)
	return process.CheckGeraetewechsel(w.Config, f), err
}

// answerGeraetewechsel says where our old devices are to be sent (ZB5), or who the successor is (Z07).
func answerGeraetewechsel(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	if party, _ := w.Config.Party(v.Party); answersWith(r, "ZB5") {
		return fields.Pick(ahb.Data(party.Defaults), "lieferadresseAltgeraete"), nil
	}
	earlier, err := w.pastAt(v.Party, v.Location)
	if successor := namedSuccessor(earlier); successor != "" && answersWith(r, "Z07") {
		return ahb.Data{involvedField: involving(successor)}, err
	}
	return ahb.Data{}, err
}

// completeGeraeteuebernahme files the order under its Messlokation, which the message does not name.
func completeGeraeteuebernahme(w *work, d *draft) error {
	if d.extra[fields.Messlokation] == nil {
		return nil
	}
	id := strings.TrimSpace(fields.Text(d.extra, fields.Messlokation))
	if err := marktid.CheckMeLo(id); err != nil {
		d.problems.Add(dataField(fields.Messlokation), "%v", err)
		return nil
	}
	d.Location = id
	start, err := w.confirmedStart(d.Party, id, process.ExecutionDate)
	d.fill(start)
	return err
}

// answerGeraeteuebernahme repeats no position: those of 19001 hold the access data of a gateway.
func answerGeraeteuebernahme(*work, *store.Vorgang, Reply) (ahb.Data, error) {
	return ahb.Data{"positionen": nil}, nil
}

func completeGeraeteausbau(w *work, d *draft) error {
	d.fill(justNow(w))
	return nil
}

// uebernahmeEnded ends the old meter operator's assignment, if the sender is the successor that the
// grid operator has named. Anybody else's word changes nothing.
func uebernahmeEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) || v.Direction == process.Outgoing || confirmedDate(v).IsZero() {
		return nil
	}
	named, err := w.mention(v, "the successor has taken over "+onGasDay(confirmedDate(v)))
	if named == nil {
		v.Attention = store.AttentionConflict
		v.Warn("", "the grid operator has not named the sender as successor, so the register stays as it is")
		return err
	}
	return w.makeWayFor(v, named, v.Partner)
}
