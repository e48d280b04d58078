package vorgang

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// What the grid operator tells the old meter operator.

// assignedByBeginn is the PID of a Neuzuordnung after a Beginn. Editions after IFTSTA 2.0g lack it.
const assignedByBeginn = "21015"

func init() {
	operator, fromGrid := holderOf(register.MeterOperator), meterCheck(process.CheckGridOperator)
	handlings[process.MSBNachfolger] = handling{receiver: operator, complete: completeNachfolger, check: fromGrid}
	handlings[process.MSBNeuzuordnung] = handling{
		receiver: operator, complete: completeNeuzuordnung, build: queueAsChosen, admit: admitSequel, check: fromGrid, ended: neuzuordnungEnded,
	}
	handlings[process.MSBStilllegung] = handling{
		receiver: operator, extra: []string{fields.Messlokation}, check: fromGrid, ended: msbStilllegungEnded,
		complete: func(_ *work, d *draft) error { oneMesslokation(d); return nil },
	}
}

// applicantOf finds the meter operator whose Beginn waits for a report.
func applicantOf(w *work, party config.Party, data ahb.Data) (string, error) {
	earlier, err := w.pastAt(party.ID, process.Location(data))
	if begun := earlier.awaiting(process.MSBAnmeldung, process.MSBVerfallen); len(begun) > 0 {
		return begun[0].Partner, err
	}
	return "", err
}

// completeNamingOperator takes the successor and its date from the Beginn that waits, or else from
// the last assignment.
func completeNamingOperator(w *work, d *draft) error {
	location := process.Location(d.Data)
	earlier, err := w.pastAt(d.Party, location)
	if err != nil {
		return err
	}
	site, _, err := w.meteringSite(d.Party, location)
	name := func(operator string, from time.Time) {
		d.fill(ahb.Data{process.MeterOperatorField: operatorNamed(operator), process.StatusTime: fields.Instant(from)})
	}
	if begun := earlier.awaiting(process.MSBAnmeldung, process.MSBErfolg); len(begun) > 0 && d.Process == process.MSBNachfolger.Name {
		name(begun[0].Partner, confirmedDate(begun[0]))
	} else if all := site.Holders(register.MeterOperator, time.Time{}); len(all) > 1 {
		name(all[len(all)-1].Holder, all[len(all)-1].From)
	}
	if named := fields.Object(d.Data, process.MeterOperatorField); named != nil {
		fields.Default(named, ahb.Data{"codeliste": marktid.Agency(fields.Text(named, "id"))})
	}
	return err
}

// completeNachfolger says, where the edition asks, that no intelligent metering system is coming.
func completeNachfolger(w *work, d *draft) error {
	d.fill(ahb.Data{fields.Antwortstatus: fields.List(ahb.Data{"code": "ZI2"})})
	return completeNamingOperator(w, d)
}

// completeNeuzuordnung chooses 21015 for any successor but the default operator, if the edition has it.
func completeNeuzuordnung(w *work, d *draft) error {
	if err := completeNamingOperator(w, d); err != nil {
		return err
	}
	defaultOperator, err := defaultOperatorOf(w, d.party, d.Data)
	if table, missing := w.tableFor(d.Partner, assignedByBeginn); missing == nil && fields.Text(d.Data, process.MeterOperatorField, "id") != defaultOperator {
		d.table, d.PID, d.Version = table, table.PID, table.Version
	}
	return err
}

// queueAsChosen queues a request under the PID that it was started with, while an edition has that.
func queueAsChosen(w *work, v *store.Vorgang) error {
	if table, err := w.tableFor(v.Partner, v.PID); err == nil && table.Version == v.Version {
		return w.queue(w.newMessage(v, stepRequest, process.KindRequest, table, v.Data))
	}
	return queueRequest(w, v)
}

// tellNewAssignment sends the Neuzuordnung, where the edition can carry it: 21018 of IFTSTA 2.1 has
// no code for an MP-ID of the DVGW.
func (w *work) tellNewAssignment(v *store.Vorgang, former, operator string, date time.Time) error {
	if former == "" || !sendsFollowUps(v) {
		return nil
	}
	r := atMesslokation(former, v.Location, ahb.Data{process.StatusTime: fields.Instant(date), process.MeterOperatorField: operatorNamed(operator)})
	r.Party = v.Party
	_, err := w.prepare(process.MSBNeuzuordnung, r)
	if _, unfit := asInvalid(err); unfit {
		v.Warn("", "the old meter operator has not been told of the new assignment, since IFTSTA has no message for it with these MP-IDs")
		return nil
	} else if err != nil {
		return err
	}
	return w.tell(v, process.MSBNeuzuordnung, r)
}

// neuzuordnungEnded enters the successor into the old meter operator's register.
func neuzuordnungEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) || v.Direction == process.Outgoing {
		return nil
	}
	earlier, err := w.mention(v, "the successor is assigned "+onGasDay(confirmedDate(v)))
	if err != nil {
		return err
	}
	return w.makeWayFor(v, earlier, fields.Text(v.Data, process.MeterOperatorField, "id"))
}

// makeWayFor assigns the successor in the old meter operator's register. After a Beginn, that stays
// until the successor has taken over.
func (w *work) makeWayFor(v, earlier *store.Vorgang, successor string) error {
	var bridge time.Time
	if earlier != nil && earlier.Process == process.MSBNachfolger.Name {
		bridge = confirmedDate(earlier)
	}
	a := register.Assignment{Holder: successor, Period: register.Period{From: confirmedDate(v)}, VorgangID: &v.ID}
	return w.changeOperators(v, v.Location, takeOver(a, bridge))
}

// takeBack undoes, in the old meter operator's register, the takeover by a successor whose start is annulled.
func (w *work) takeBack(named *store.Vorgang) error {
	sequels, err := w.tx.Children(w.ctx, named.ID)
	for _, sequel := range slices.Backward(sequels) {
		if err == nil {
			err = w.revertRegister(sequel)
		}
	}
	return err
}

// msbStilllegungEnded ends the meter operator's assignment on both sides.
func msbStilllegungEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	return w.changeOperators(v, v.Location, leave(w.operatorIn(v), confirmedDate(v)))
}

// tellOperatorsOfClosure sends 44183 for each Messlokation of a Marktlokation that the grid operator
// closes down, unless it serves another or the meter operator's edition lacks the message.
func (w *work) tellOperatorsOfClosure(v *store.Vorgang, l *register.Location, date time.Time) error {
	for _, id := range l.Messlokationen(date) {
		site, _, err := w.meteringSite(v.Party, id)
		if err != nil {
			return err
		}
		operator := cmp.Or(process.OperatorAt(site.Location, date), &register.Assignment{}).Holder
		if _, err := w.tableFor(operator, process.MSBStilllegung.Request...); err != nil || len(site.Marktlokationen) > 1 {
			continue
		}
		if err := w.tell(v, process.MSBStilllegung, atMesslokation(operator, id, ahb.Data{fields.Ende: fields.Instant(date)})); err != nil {
			return err
		}
	}
	return nil
}
