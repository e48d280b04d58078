package geligas

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func grundversorgerOf(_ *vorgang.Work, party config.Party, _ ahb.Data) (string, error) {
	return party.Grundversorger, nil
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
func coverGap(w *vorgang.Work, v *store.Vorgang, c *supplyChange, g gap) error {
	if !calendar.InRange(g.from) || g.reason == "" || c.SupplyAt(g.from) != nil || !vorgang.SendsFollowUps(v) {
		return nil
	}
	r := offerOfGap(w, c.Location, g)
	r.ExternalID = v.ExternalID
	_, err := w.FollowUp(v, "ersatzversorgung/"+calendar.Gas.FormatDay(g.from), Ersatzversorgung, r)
	return err
}

func offerOfGap(w *vorgang.Work, l *register.Location, g gap) vorgang.Request {
	party, _ := w.Config.Party(l.Party)
	receiver := cmp.Or(g.receiver, party.Grundversorger)
	data := ahb.Data{
		fields.MarktlokationsID: l.ID, fields.Vertragsbeginn: fields.Instant(g.from),
		fields.Transaktionsgrund: reasonFor(w, receiver, Ersatzversorgung, g.reason),
	}
	fields.Default(data, stayingCustomer(g.after, g.reason))
	return vorgang.Request{Party: l.Party, Receiver: receiver, Data: data, NotBefore: g.notBefore}
}

// stayingCustomer is the customer of the last supply, unless the reason is a move.
func stayingCustomer(last *register.Assignment, reason string) ahb.Data {
	if last == nil || reason == "Z36" || reason == "Z37" {
		return nil
	}
	customer := fields.Pick(last.Data, fields.Korrespondenzanschrift, fields.Haushaltskunde)
	if name := fields.Object(last.Data, fields.Kunde); name != nil {
		customer[fields.Kunde] = fields.Pick(name, masterdata.NameFields...) // without the old supplier's customer number
	}
	return customer
}

// completeErsatzversorgung describes the location from the register. The supply ends where the next one starts.
func completeErsatzversorgung(w *vorgang.Work, d *vorgang.Draft) error {
	location, err := registeredLocation(w, d)
	start := process.Supply(d.Data).From
	if location == nil || start.IsZero() {
		return err
	}
	if later := slices.DeleteFunc(location.Supplies(), func(a register.Assignment) bool { return !a.From.After(start) }); len(later) > 0 {
		d.Fill(ahb.Data{fields.Vertragsende: fields.Instant(later[0].From)})
	}
	completeTerm(d)
	d.Fill(stayingCustomer(location.SupplyBefore(start), fields.Text(d.Data, fields.Transaktionsgrund)))
	known, _ := d.Table.Project(fields.Overlay(masterDataFor(w, location, d.Data), d.Data))
	d.Fill(known)
	d.Fill(ahb.Data{
		fields.Haushaltskunde: true, fields.Netznutzungsvertrag: "Z09", fields.Netznutzungszahler: "Z11", fields.Betriebszustand: "ZD3",
	})
	if d.Data[fields.Kunde] != nil {
		masterdata.CompleteCustomer(d, fields.Kunde, fields.Lokationsadresse, fields.Korrespondenzanschrift, fields.Ablesekarte)
		masterdata.CompleteReadingCards(d.Data)
	}
	return nil
}

// registeredLocation is the location of a grid operator's request, which its register must have.
// Where it does not, that is the one fault to name, not all that follows from it.
func registeredLocation(w *vorgang.Work, d *vorgang.Draft) (*register.Location, error) {
	location, err := masterdata.KnownLocation(w, d.Party, fields.Text(d.Data, fields.MarktlokationsID))
	if err == nil && location == nil {
		d.Problems.Add(vorgang.DataField(fields.MarktlokationsID), texts.T("assignment.location_required"))
		err = d.Problems.OrNil()
	}
	return location, err
}

// offerVacancy queues 44013. A gap that another Vorgang has left is looked at again first: it may
// have closed or shrunk since, and an Anmeldung or an earlier offer that is under way may still close it.
func offerVacancy(w *vorgang.Work, v *store.Vorgang, t step.Turn) error {
	if queued, err := w.RequestQueued(v); err != nil || queued || v.Status != process.Pending {
		return err
	}
	location, err := masterdata.SupplyLocation(w, v.Party, v.Location)
	if err != nil {
		return err
	}
	if v.ParentID == nil || location == nil {
		return vorgang.BuildRequest(w, v, t)
	}
	start := process.Supply(v.Data).From
	if termEndedOtherwise := v.NotBefore != nil && location.SupplyBefore(start) == nil; location.SupplyAt(start) != nil ||
		termEndedOtherwise {
		return w.End(v, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: w.Now}, nil,
			texts.T("ersatzversorgung.gap_closed"))
	}
	vacancy, _ := location.Vacancy(register.Period{From: start})
	open, err := contending(w, v)
	if err != nil {
		return err
	}
	claimed := slices.ContainsFunc(open, func(other *store.Vorgang) bool {
		return vorgang.IsA(other, Anmeldung, process.Incoming) && process.Supply(other.Data).Overlaps(vacancy)
	})
	if offered, err := isOffered(w, open, vacancy); err != nil || offered || claimed {
		return err
	}

	input := fields.Overlay(v.Input, ahb.Data{
		fields.Transaktionsgrund: reasonFor(w, v.Partner, Ersatzversorgung, fields.Text(v.Input, fields.Transaktionsgrund)),
	})
	fresh, err := w.PrepareAnyway(Ersatzversorgung, vorgang.Request{Party: v.Party, Receiver: v.Partner, Data: input})
	if err != nil {
		return err
	} else if fresh.Problems.OrNil() != nil {
		return w.GiveUp(v, &fresh.Problems)
	}
	v.Data, v.Version = fresh.Data, fresh.Version
	if err := w.Save(v); err != nil {
		return err
	}
	return vorgang.BuildRequest(w, v, t)
}

// isOffered reports whether one of these Vorgänge has asked the Ersatzversorger to take part of a period.
func isOffered(w *vorgang.Work, open []*store.Vorgang, period register.Period) (bool, error) {
	for _, other := range open {
		if vorgang.IsA(other, Ersatzversorgung, process.Outgoing) && process.Supply(other.Data).Overlaps(period) {
			if queued, err := w.RequestQueued(other); err != nil || queued {
				return queued, err
			}
		}
	}
	return false, nil
}

func checkErsatzversorgung(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	if err := w.DB.LockSupplyAt(w.Ctx, v.Party, v.Location); err != nil {
		return process.Verdict{}, err
	}
	open, err := contending(w, v)
	return judgeErsatzversorgung(offerFacts{
		request: v.Data, grundversorger: w.Config.IsGrundversorger(v.Party, v.Partner),
		ending: slices.ContainsFunc(open, func(other *store.Vorgang) bool {
			return vorgang.IsA(other, Abmeldung, process.Outgoing) && other.NotBefore == nil
		}),
	}), err
}

// answerErsatzversorgung adds what is the supplier's to say: its Bilanzkreis and its billing interval.
func answerErsatzversorgung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	party, _ := w.Config.Party(v.Party)
	data := fields.Overlay(answerReason(w, v, r), fields.Pick(ahb.Data(party.Defaults), fields.Abrechnungsintervall))
	if id := masterdata.ChooseBilanzkreis(ahb.Data(party.Defaults), nil); id != "" {
		data[fields.Bilanzkreise] = fields.List(ahb.Data{fields.ID: id})
	}
	return data, nil
}

func ersatzversorgungEnded(w *vorgang.Work, v *store.Vorgang) error {
	data := confirmedSupply(v)
	supply := process.Supply(data)
	if !vorgang.TakesEffect(v) || supply.Empty() {
		return nil
	}
	// After silence no message has named a Bilanzkreis, so each side takes the one that it knows.
	if v.Direction == process.Incoming {
		party, _ := w.Config.Party(v.Party)
		fields.Default(data, fields.Pick(ahb.Data(party.Defaults), fields.Bilanzkreise))
		if v.EndedBy == process.BySilence && !w.Config.IsGrundversorger(v.Party, v.Partner) {
			contradict(v, "", texts.T("ersatzversorgung.assigned_on_silence"))
		}
		if err := enterOwnSupply(w, v, data); err != nil {
			return err
		}
		return watchLimit(w, v)
	}
	permitted, err := masterdata.PermittedBilanzkreise(w, v.Party, v.Partner)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(permitted, func(b register.Bilanzkreis) bool { return b.Contains(supply.From) }); i >= 0 {
		fields.Default(data, ahb.Data{fields.Bilanzkreise: fields.List(ahb.Data{fields.ID: permitted[i].ID})})
	}
	c, err := assignSupplier(w, v, data, supply.From)
	if err != nil || v.ParentID == nil {
		return err
	}
	// The start up to which it was offered may have been annulled meanwhile.
	return coverGap(w, v, c, gap{
		from: supply.To, after: c.SupplyAt(supply.From), reason: fields.Text(v.Data, fields.Transaktionsgrund), receiver: v.Partner,
	})
}
