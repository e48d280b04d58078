package wimgas

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// What the grid operator tells the old meter operator.

// assignedByBeginn is the PID of a Neuzuordnung after a Beginn. Editions after IFTSTA 2.0g lack it.
const assignedByBeginn = "21015"

// applicantOf finds the meter operator whose Beginn waits for a report.
func applicantOf(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	earlier, err := pastAt(w, party.ID, process.Location(data))
	if begun := earlier.awaiting(MSBAnmeldung, MSBVerfallen); len(begun) > 0 {
		return begun[0].Partner, err
	}
	return "", err
}

// completeNamingOperator takes the successor and its date from the Beginn that waits, or else from
// the last assignment.
func completeNamingOperator(w *vorgang.Work, d *vorgang.Draft) error {
	location := process.Location(d.Data)
	earlier, err := pastAt(w, d.Party, location)
	if err != nil {
		return err
	}
	site, _, err := meteringSite(w, d.Party, location)
	name := func(operator string, from time.Time) {
		d.Fill(ahb.Data{fields.Messstellenbetreiber: operatorNamed(operator), fields.Statuszeitpunkt: fields.Instant(from)})
	}
	if begun := earlier.awaiting(MSBAnmeldung, MSBErfolg); len(begun) > 0 && d.Process == MSBNachfolger.Name {
		name(begun[0].Partner, confirmedDate(begun[0]))
	} else if all := site.Holders(register.MeterOperator, time.Time{}); len(all) > 1 {
		name(all[len(all)-1].Holder, all[len(all)-1].From)
	}
	if named := fields.Object(d.Data, fields.Messstellenbetreiber); named != nil {
		fields.Default(named, ahb.Data{fields.Codeliste: marktid.Agency(fields.Text(named, fields.ID))})
	}
	return err
}

// completeNachfolger says, where the edition asks, that no intelligent metering system is coming.
func completeNachfolger(w *vorgang.Work, d *vorgang.Draft) error {
	d.Fill(ahb.Data{fields.Antwortstatus: fields.List(ahb.Data{fields.Code: "ZI2"})})
	return completeNamingOperator(w, d)
}

// completeNeuzuordnung chooses 21015 for any successor but the default operator, if the edition has it.
func completeNeuzuordnung(w *vorgang.Work, d *vorgang.Draft) error {
	if err := completeNamingOperator(w, d); err != nil {
		return err
	}
	defaultOperator, err := defaultOperatorOf(w, d.Sender, d.Data)
	if table, missing := w.TableFor(d.Partner, assignedByBeginn); missing == nil &&
		fields.Text(d.Data, fields.Messstellenbetreiber, fields.ID) != defaultOperator {
		d.Table, d.PID, d.Version = table, table.PID, table.Version
	}
	return err
}

// queueAsChosen queues a request under the PID that it was started with, while an edition has that.
func queueAsChosen(w *vorgang.Work, v *store.Vorgang) error {
	if table, err := w.TableFor(v.Partner, v.PID); err == nil && table.Version == v.Version {
		return w.Queue(w.NewMessage(v, vorgang.KeyRequest, process.KindRequest, table, v.Data))
	}
	return vorgang.QueueRequest(w, v)
}

// tellNewAssignment sends the Neuzuordnung, where the edition can carry it: 21018 of IFTSTA 2.1 is
// for power only.
func tellNewAssignment(w *vorgang.Work, v *store.Vorgang, former, operator string, date time.Time) error {
	if former == "" || !vorgang.SendsFollowUps(v) {
		return nil
	}
	r := atMesslokation(former, v.Location, ahb.Data{
		fields.Statuszeitpunkt: fields.Instant(date), fields.Messstellenbetreiber: operatorNamed(operator),
	})
	r.Party = v.Party
	_, err := w.Prepare(MSBNeuzuordnung, r)
	if _, unfit := vorgang.AsInvalid(err); unfit {
		v.Warn("", texts.T("successor.cannot_be_told"))
		return nil
	} else if err != nil {
		return err
	}
	return tell(w, v, MSBNeuzuordnung, r)
}

// neuzuordnungEnded enters the successor into the old meter operator's register.
func neuzuordnungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) || v.Direction == process.Outgoing {
		return nil
	}
	earlier, err := mention(w, v, texts.T("successor.assigned").With("start", calendar.Gas.FormatDay(confirmedDate(v))))
	if err != nil {
		return err
	}
	return makeWayFor(w, v, earlier, fields.Text(v.Data, fields.Messstellenbetreiber, fields.ID))
}

// makeWayFor assigns the successor in the old meter operator's register. After a Beginn, that stays
// until the successor has started.
func makeWayFor(w *vorgang.Work, v, earlier *store.Vorgang, successor string) error {
	var bridge time.Time
	if earlier != nil && earlier.Process == MSBNachfolger.Name {
		bridge = confirmedDate(earlier)
	}
	a := register.Assignment{Holder: successor, Period: register.Period{From: confirmedDate(v)}, VorgangID: &v.ID}
	return changeOperators(w, v, v.Location, assignOperator(a, bridge))
}

// takeBack undoes, in the old meter operator's register, the assignment of a successor whose start is annulled.
func takeBack(w *vorgang.Work, named *store.Vorgang) error {
	sequels, err := w.DB.Children(w.Ctx, named.ID)
	for _, sequel := range slices.Backward(sequels) {
		if err == nil {
			err = w.RevertRegister(sequel)
		}
	}
	return err
}

func completeMSBStilllegung(_ *vorgang.Work, d *vorgang.Draft) error {
	oneMesslokation(d)
	return nil
}

// msbStilllegungEnded ends the meter operator's assignment on both sides.
func msbStilllegungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	return changeOperators(w, v, v.Location, leave(operatorIn(w, v), confirmedDate(v)))
}

// tellOperatorsOfClosure sends 44183 for each Messlokation of a Marktlokation that the grid operator
// closes down, unless it serves another or the meter operator's edition lacks the message.
func tellOperatorsOfClosure(w *vorgang.Work, v *store.Vorgang) error {
	// A supplier's word ends no meter operator's assignment.
	if !vorgang.TakesEffect(v) || v.Direction != process.Outgoing || fields.Text(v.Data, fields.Transaktionsgrund) != ReasonClosedDown {
		return nil
	}
	l, err := masterdata.KnownLocation(w, v.Party, v.Location)
	if l == nil {
		return err
	}
	date := process.EndDate(vorgang.Agreed(v))
	for _, id := range l.Messlokationen(date) {
		site, _, err := meteringSite(w, v.Party, id)
		if err != nil {
			return err
		}
		operator := cmp.Or(OperatorAt(site.Location, date), &register.Assignment{}).Holder
		if _, err := w.TableFor(operator, MSBStilllegung.Request...); err != nil || len(site.Marktlokationen) > 1 {
			continue
		}
		if err := tell(w, v, MSBStilllegung,
			atMesslokation(operator, id, ahb.Data{fields.Vertragsende: fields.Instant(date)})); err != nil {
			return err
		}
	}
	return nil
}
