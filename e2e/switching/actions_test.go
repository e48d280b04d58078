package switching

import (
	"errors"
	"slices"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/nbwechsel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The parties pick among few days, so that their requests meet. The first ones pass while a run goes on.
var days = []string{"2026-12-01", "2027-01-01", "2027-02-01", "2027-03-01", "2027-04-01", "2027-05-01"}

const takeoverDay = "2026-12-01"

// act lets one party do something. It knows nothing of what the others have under way, so their messages cross.
func (w *world) act() {
	oneOf(w, w.switchSupplier, w.switchSupplier, w.switchSupplier, w.moveIn, w.moveIn, w.leave, w.leave, w.cancel, w.cancel,
		w.revoke, w.replay, w.replay, w.changeGrid)()
}

// did counts an action. One that the present state forbids is part of life; any other error is not.
func (w *world) did(action string, _ *store.Vorgang, err error) {
	if _, forbidden := errors.AsType[vorgang.ConflictError](err); forbidden {
		return
	}
	problems, _ := vorgang.AsInvalid(err)
	require.NoError(w.T, err, "%s: %+v", action, problems)
	w.tally[action]++
}

func (w *world) start(p *process.Process, party, receiver string, data ahb.Data) {
	v, err := w.Service.Start(w.T.Context(), testkernel.Clerk(), p, vorgang.Request{Party: party, Receiver: receiver, Data: data}, "")
	w.did(p.Name, v, err)
}

func (w *world) anmeldung(location, day, reason string, customer ahb.Data) ahb.Data {
	if w.chance(6) {
		day = "asap"
	}
	return fields.Overlay(fields.Pick(w.Location(grid, location).DataAt(w.Now()), fields.Lokationsadresse), ahb.Data{
		fields.MarktlokationsID: location, fields.Vertragsbeginn: day, fields.Transaktionsgrund: reason, fields.Haushaltskunde: true,
		fields.Kunde: customer,
	})
}

func (w *world) newcomer() ahb.Data {
	return ahb.Data{fields.Name1: oneOf(w, "Albers", "Behrens", "Cordes"), fields.Name2: "Kim"}
}

// switchSupplier signs the customer up who lives there, and who knows their supplier.
func (w *world) switchSupplier() {
	party, location, day := oneOf(w, suppliers...), oneOf(w, w.locations...), oneOf(w, days...)
	present := w.Location(grid, location).SupplyBefore(w.Day(day))
	if present == nil || present.Holder == party || present.Data[fields.Kunde] == nil {
		w.moveIn()
		return
	}
	data := w.anmeldung(location, day, "E03", fields.Object(present.Data, fields.Kunde))
	if w.chance(4) {
		w.start(geligas.Anmeldung, party, grid, data)
	} else {
		w.start(geligas.Lieferantenwechsel, party, grid, fields.Overlay(data, ahb.Data{"altlieferant": present.Holder}))
	}
}

func (w *world) moveIn() {
	i := w.random.IntN(len(days))
	data := w.anmeldung(oneOf(w, w.locations...), days[i], "E01", w.newcomer())
	if i+1 < len(days) && data[fields.Vertragsbeginn] == days[i] && w.chance(5) {
		data[fields.Vertragsende] = days[i+1]
	}
	w.start(geligas.Anmeldung, oneOf(w, suppliers...), grid, data)
}

// leave ends or annuls a supply that a supplier's own register has, mostly for a move-out.
func (w *world) leave() {
	location, day := oneOf(w, w.locations...), w.Day(oneOf(w, days...))
	for _, party := range suppliers {
		supply := w.Location(party, location).SupplyAt(day)
		switch {
		case supply == nil:
			continue
		case supply.From.Equal(day):
			w.start(geligas.Abmeldung, party, grid, ahb.Data{
				fields.MarktlokationsID: location, fields.Vertragsbeginn: fields.Instant(day),
				fields.Transaktionsgrund: oneOf(w, "ZG9", "ZH2"),
			})
		default:
			w.start(geligas.Abmeldung, party, grid, ahb.Data{
				fields.MarktlokationsID: location, fields.Vertragsende: fields.Instant(day),
				fields.Transaktionsgrund: oneOf(w, "E01", "E01", "ZT4", "ZT5"),
			})
		}
		return
	}
}

// changeGrid is the grid operator's own doing: it closes a connection down, or takes the foreign location over.
func (w *world) changeGrid() {
	if w.chance(2) {
		for _, a := range w.Location(grid, w.foreign).Holders(register.Supplier, w.Day(takeoverDay)) {
			w.start(nbwechsel.TakeoverMarktlokation, grid, a.Holder,
				ahb.Data{fields.MarktlokationsID: w.foreign, fields.Aenderungsdatum: takeoverDay})
		}
		return
	}
	location, day := oneOf(w, w.locations...), w.Day(oneOf(w, days[2:]...))
	if present := w.Location(grid, location).SupplyBefore(day); present != nil {
		w.start(geligas.Stilllegung, grid, present.Holder,
			ahb.Data{fields.MarktlokationsID: location, fields.Vertragsende: fields.Instant(day)})
	}
}

// recent picks one of the last few requests that fit, or nil.
func (w *world) recent(fits func(*store.Vorgang) bool) *store.Vorgang {
	all := slices.DeleteFunc(w.Vorgaenge(store.VorgangFilter{Direction: process.Outgoing}), func(v *store.Vorgang) bool { return !fits(v) })
	if len(all) == 0 {
		return nil
	}
	return oneOf(w, all[max(0, len(all)-4):]...)
}

func (w *world) cancel() {
	if v := w.recent(func(v *store.Vorgang) bool { return v.Status.Open() && w.Service.ProcessOf(v).Storno != "" }); v != nil {
		v, err := w.Service.Storno(w.T.Context(), testkernel.Clerk(), v.ID)
		w.did("storno", v, err)
	}
}

func (w *world) revoke() {
	if v := w.recent(func(v *store.Vorgang) bool { return w.Service.CheckWiderruf(v) == nil && !v.Status.Replayable() }); v != nil {
		v, err := w.Service.Widerruf(w.T.Context(), testkernel.Clerk(), v.ID, vorgang.Reason{})
		w.did("widerruf", v, err)
	}
}

func (w *world) replay() {
	v := w.recent(func(v *store.Vorgang) bool { return v.Status.Replayable() && v.ReplayedBy == nil && v.ParentID == nil })
	if v == nil {
		return
	}
	var correction vorgang.Correction
	if proposal := w.Service.Proposal(v); proposal != nil && proposal.NotBefore == nil && v.Data[fields.Vertragsende] == nil {
		correction = *proposal
	}
	v, err := w.Service.Replay(w.T.Context(), testkernel.Clerk(), v.ID, correction)
	w.did("replay", v, err)
}

// decide is a clerk, who refuses one request in four where there is a code for that.
func (w *world) decide(v *store.Vorgang) {
	reply := vorgang.Reply{Decision: process.Confirm}
	code := map[string]string{geligas.Abmeldeanfrage.Name: "Z12", geligas.Kuendigung.Name: "Z29"}[v.Process]
	switch {
	case code != "" && w.chance(4):
		reply = vorgang.Reply{Decision: process.Reject, Codes: []string{code}}
	case v.Process == geligas.Anmeldung.Name || v.Process == geligas.Abmeldung.Name: // the checks have found something wrong
		reply = vorgang.Reply{Decision: process.Reject, Codes: []string{"E14"}, Remark: "Bitte klären."}
	}
	answered, err := w.Service.Answer(w.T.Context(), testkernel.Clerk(), v.ID, reply)
	if _, lacksData := vorgang.AsInvalid(err); lacksData && code != "" {
		answered, err = w.Service.Answer(w.T.Context(), testkernel.Clerk(), v.ID,
			vorgang.Reply{Decision: process.Reject, Codes: []string{code}})
	}
	w.did("decision", answered, err)
}

// object lets a supplier object to some of the takeovers that have reached it since then.
func (w *world) object(since time.Time) {
	for _, v := range w.Vorgaenge(store.VorgangFilter{Process: nbwechsel.TakeoverMarktlokation.Name, Direction: process.Incoming}) {
		if v.CreatedAt.After(since) && w.chance(3) {
			v, err := w.Service.Answer(w.T.Context(), testkernel.Clerk(), v.ID,
				vorgang.Reply{Decision: process.Reject, Codes: []string{"E13"}})
			w.did("objection", v, err)
		}
	}
}
