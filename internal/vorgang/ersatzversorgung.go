package vorgang

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

func init() {
	handlings[process.Ersatzversorgung] = handling{
		receiver: func(_ *work, party config.Party, _ ahb.Data) (string, error) { return party.Grundversorger, nil },
		complete: completeErsatzversorgung, check: checkErsatzversorgung, answer: answerErsatzversorgung,
		ended: thenWake(ersatzversorgungEnded),
	}
	turns[step.OfferVacancy] = turn{do: offerVacancy}
}

// gap is a time without a supplier that a Vorgang may have left.
type gap struct {
	from      time.Time
	after     *register.Assignment // the supply that would have gone on
	reason    string               // in 44013; without one, the gap stays
	receiver  string               // empty for the party's Grundversorger
	notBefore *time.Time
}

// coverGap opens the Ersatzversorgung for a gap, if there is one.
func (w *work) coverGap(v *store.Vorgang, c *supplyChange, g gap) error {
	if g.from.IsZero() || g.reason == "" || c.SupplyAt(g.from) != nil || !sendsFollowUps(v) {
		return nil
	}
	r := w.offerOfGap(c.Location, g)
	r.ExternalID = v.ExternalID
	_, err := w.followUp(v, "ersatzversorgung/"+calendar.Gas.FormatDay(g.from), process.Ersatzversorgung, r)
	return err
}

func (w *work) offerOfGap(l *register.Location, g gap) Request {
	party, _ := w.Config.Party(l.Party)
	receiver := cmp.Or(g.receiver, party.Grundversorger)
	data := ahb.Data{
		fields.Marktlokation: l.ID, fields.Beginn: fields.Instant(g.from),
		fields.Grund: w.reasonFor(receiver, process.Ersatzversorgung, g.reason),
	}
	fields.Default(data, stayingCustomer(g.after, g.reason))
	return Request{Party: l.Party, Receiver: receiver, Data: data, NotBefore: g.notBefore}
}

// stayingCustomer is the customer of the last supply, unless the reason is a move.
func stayingCustomer(last *register.Assignment, reason string) ahb.Data {
	if last == nil || reason == "Z36" || reason == "Z37" {
		return nil
	}
	customer := fields.Pick(last.Data, "korrespondenzanschrift", "haushaltskunde")
	if name := fields.Object(last.Data, "kunde"); name != nil {
		customer["kunde"] = fields.Pick(name, nameFields...) // without the old supplier's customer number
	}
	return customer
}

// completeErsatzversorgung describes the location from the register. The supply ends where the next one starts.
func completeErsatzversorgung(w *work, d *draft) error {
	location, err := w.registeredLocation(d)
	start := process.Supply(d.Data).From
	if location == nil || start.IsZero() {
		return err
	}
	if later := slices.DeleteFunc(location.Supplies(), func(a register.Assignment) bool { return !a.From.After(start) }); len(later) > 0 {
		d.fill(ahb.Data{fields.Ende: fields.Instant(later[0].From)})
	}
	completeTerm(d)
	d.fill(stayingCustomer(location.SupplyBefore(start), fields.Text(d.Data, fields.Grund)))
	known, _ := d.table.Project(fields.Overlay(w.masterDataFor(location, process.Supply(d.Data)), d.Data))
	d.fill(known)
	d.fill(ahb.Data{"haushaltskunde": true, "netznutzungsvertrag": "Z09", "netznutzungszahler": "Z11", "betriebszustand": "ZD3"})
	if d.Data["kunde"] != nil {
		completeCustomer(d, "kunde", "lokationsadresse", "korrespondenzanschrift", "ablesekarte")
		completeReadingCards(d.Data)
	}
	return nil
}

// registeredLocation is the location of a grid operator's request, which its register must have.
// Where it does not, that is the one fault to name, not all that follows from it.
func (w *work) registeredLocation(d *draft) (*register.Location, error) {
	location, err := w.knownLocation(d.Party, fields.Text(d.Data, fields.Marktlokation))
	if err == nil && location == nil {
		d.problems.Add(dataField(fields.Marktlokation), "must be a Marktlokation in the register")
		err = d.problems.OrNil()
	}
	return location, err
}

// offerVacancy queues 44013. A gap that another Vorgang has left is looked at again first: it may
// have closed or shrunk since, and an Anmeldung or an earlier offer that is under way may still close it.
func offerVacancy(w *work, v *store.Vorgang, t step.Turn) error {
	if queued, err := w.requestQueued(v); err != nil || queued || v.Status != process.Pending {
		return err
	}
	location, err := w.supplyLocation(v.Party, v.Location)
	if err != nil {
		return err
	}
	if v.ParentID == nil || location == nil {
		return buildRequest(w, v, t)
	}
	start := process.Supply(v.Data).From
	if termEndedOtherwise := v.NotBefore != nil && location.SupplyBefore(start) == nil; location.SupplyAt(start) != nil || termEndedOtherwise {
		return w.end(v, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: w.now}, nil,
			"not sent, since this gap in the supply no longer arises")
	}
	vacancy, _ := location.Vacancy(register.Period{From: start})
	open, err := w.contending(v)
	if err != nil {
		return err
	}
	claimed := slices.ContainsFunc(open, func(other *store.Vorgang) bool {
		return isA(other, process.Anmeldung, process.Incoming) && process.Supply(other.Data).Overlaps(vacancy)
	})
	if offered, err := w.offered(open, vacancy); err != nil || offered || claimed {
		return err
	}

	input := fields.Overlay(v.Input, ahb.Data{fields.Grund: w.reasonFor(v.Partner, process.Ersatzversorgung, fields.Text(v.Input, fields.Grund))})
	fresh, problems, err := w.prepareAnyway(process.Ersatzversorgung, Request{Party: v.Party, Receiver: v.Partner, Data: input})
	if err != nil {
		return err
	} else if problems != nil {
		return w.giveUp(v, problems)
	}
	v.Data, v.Version = fresh.Data, fresh.Version
	if err := w.tx.SaveVorgang(w.ctx, v); err != nil {
		return err
	}
	return buildRequest(w, v, t)
}

func (w *work) requestQueued(v *store.Vorgang) (bool, error) {
	_, err := w.tx.MessageByKey(w.ctx, messageKey(v, stepRequest))
	if errors.Is(err, ErrNotFound) {
		return false, nil
	}
	return err == nil, err
}

// offered reports whether one of these Vorgänge has asked the Ersatzversorger to take part of a period.
func (w *work) offered(open []*store.Vorgang, period register.Period) (bool, error) {
	for _, other := range open {
		if isA(other, process.Ersatzversorgung, process.Outgoing) && process.Supply(other.Data).Overlaps(period) {
			if queued, err := w.requestQueued(other); err != nil || queued {
				return queued, err
			}
		}
	}
	return false, nil
}

func checkErsatzversorgung(w *work, v *store.Vorgang) (process.Verdict, error) {
	if err := w.tx.TakeTurnAt(w.ctx, v.Party, v.Location); err != nil {
		return process.Verdict{}, err
	}
	open, err := w.contending(v)
	return process.CheckErsatzversorgung(v.Data, slices.ContainsFunc(open, func(other *store.Vorgang) bool {
		return isA(other, process.Abmeldung, process.Outgoing) && other.NotBefore == nil
	})), err
}

// answerErsatzversorgung adds what is the supplier's to say: its Bilanzkreis and its billing interval.
func answerErsatzversorgung(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	party, _ := w.Config.Party(v.Party)
	data := fields.Overlay(w.answerReason(v, r), fields.Pick(ahb.Data(party.Defaults), "abrechnungsintervall"))
	if id := process.ChooseBilanzkreis(ahb.Data(party.Defaults), nil); id != "" {
		data["bilanzkreise"] = fields.List(ahb.Data{"id": id})
	}
	return data, nil
}

func ersatzversorgungEnded(w *work, v *store.Vorgang) error {
	data := confirmedSupply(v)
	supply := process.Supply(data)
	if !takesEffect(v) || supply.Empty() {
		return nil
	}
	// After silence no message has named a Bilanzkreis, so each side takes the one that it knows.
	if v.Direction == process.Incoming {
		party, _ := w.Config.Party(v.Party)
		fields.Default(data, fields.Pick(ahb.Data(party.Defaults), "bilanzkreise"))
		return w.takeOverSupply(v, data)
	}
	permitted, err := w.permittedBilanzkreise(v.Party, v.Partner)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(permitted, func(b register.Bilanzkreis) bool { return b.Contains(supply.From) }); i >= 0 {
		fields.Default(data, ahb.Data{"bilanzkreise": fields.List(ahb.Data{"id": permitted[i].ID})})
	}
	c, err := w.assignSupplier(v, data, supply.From)
	if err != nil || v.ParentID == nil {
		return err
	}
	// The start up to which it was offered may have been annulled meanwhile.
	return w.coverGap(v, c, gap{from: supply.To, after: c.SupplyAt(supply.From), reason: fields.Text(v.Data, fields.Grund), receiver: v.Partner})
}
