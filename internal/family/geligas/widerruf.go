package geligas

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The market has no message for a Widerruf. It has the Storno of an unanswered request (UTILMD AHB Gas 1.0, 7.8), the
// Abmeldung with ZH2 for a confirmed start that lies ahead, and the ordinary Abmeldung after that.
// Here, "whole" is the Vorgang that the user has revoked: the Anmeldung itself, or its Lieferantenwechsel.

// legWiderruf, with a number, names the Abmeldungen of a Widerruf.
const legWiderruf = "widerruf/"

func revokeWechsel(w *vorgang.Work, v *store.Vorgang) error {
	if v.Attention == store.AttentionRejected || v.Attention == store.AttentionRefused {
		v.Attention = ""
	}
	if err := noteTermination(w, v); err != nil {
		return err
	}
	if err := revokeReplayedKuendigung(w, v); err != nil {
		return err
	}
	switch anmeldung, err := anmeldungIn(w, v); {
	case err == nil && anmeldung.ReplayedBy != nil:
		if anmeldung, err = lastAttempt(w, anmeldung); err != nil {
			return err
		}
		v.Warn(vorgang.WiderrufField, texts.T("widerruf.goes_on_in_replay").With("vorgangId", anmeldung.ID.String()))
		return revokeAnmeldung(w, anmeldung)
	case err == nil:
		return takeBack(w, v, anmeldung)
	case !errors.Is(err, vorgang.ErrNotFound):
		return err
	}
	switch legs, err := w.UnendedLegs(v); {
	case err != nil:
		return err
	case len(legs) > 0:
		vorgang.MarkRevoked(legs[0])
		if err := w.Save(legs[0]); err != nil {
			return err
		}
		return w.Storno(legs[0]) // if its confirmation crosses that, openAnmeldung goes no further
	case v.Status.Open():
		return endRevoked(w, v)
	}
	return nil
}

// lastAttempt locks the latest replay of a leg, which has no parent.
func lastAttempt(w *vorgang.Work, v *store.Vorgang) (_ *store.Vorgang, err error) {
	for err == nil && v.ReplayedBy != nil {
		v, err = w.Lock(*v.ReplayedBy)
	}
	return v, err
}

// revokeReplayedKuendigung covers a Kündigung that was sent again by itself, as earlier releases allowed.
func revokeReplayedKuendigung(w *vorgang.Work, wechsel *store.Vorgang) error {
	kuendigung, err := w.DB.Child(w.Ctx, wechsel.ID, step.LegKuendigung)
	if err != nil || kuendigung.ReplayedBy == nil {
		return vorgang.IgnoreNotFound(err)
	}
	if kuendigung, err = lastAttempt(w, kuendigung); err != nil {
		return err
	}
	if !contractEnd(kuendigung).IsZero() {
		noteNoContract(wechsel, kuendigung)
	} else if kuendigung.Status.Open() {
		return w.Storno(kuendigung)
	}
	return nil
}

func endRevoked(w *vorgang.Work, wechsel *store.Vorgang) error {
	return w.End(wechsel, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: w.Now}, nil,
		texts.T("widerruf.no_anmeldung_sent"))
}

// anmeldungIn locks the Anmeldung of a whole.
func anmeldungIn(w *vorgang.Work, whole *store.Vorgang) (*store.Vorgang, error) {
	if whole.Process == Anmeldung.Name {
		return whole, nil
	}
	leg, err := w.DB.Child(w.Ctx, whole.ID, step.LegAnmeldung)
	if err != nil {
		return nil, err
	}
	return w.Lock(leg.ID)
}

func revokeAnmeldung(w *vorgang.Work, v *store.Vorgang) error { return takeBack(w, v, v) }

// takeBack undoes an Anmeldung as it stands now. If its confirmation crosses the Storno, revokedAnmeldungEnded goes on.
func takeBack(w *vorgang.Work, whole, anmeldung *store.Vorgang) error {
	vorgang.MarkRevoked(anmeldung)
	if err := noteRemains(w, whole, anmeldung); err != nil {
		return err
	}
	if err := w.Save(anmeldung); err != nil {
		return err
	}
	if anmeldung.Status.Open() {
		return w.Storno(anmeldung)
	}
	if !vorgang.TakesEffect(anmeldung) {
		return nil
	}
	supply, err := supplyOf(w, anmeldung)
	if err != nil {
		return err
	}
	if supply != nil {
		return giveUpSupply(w, whole, anmeldung, supply)
	}
	data := confirmedSupply(anmeldung)
	location, err := masterdata.SupplyLocation(w, anmeldung.Party, process.Location(data))
	if err != nil {
		return err
	}
	ours := func(a register.Assignment) bool { return a.Holder == anmeldung.Party }
	if location != nil && slices.ContainsFunc(location.During(register.Supplier, process.Supply(data)), ours) {
		return notUndone(w, whole, texts.T("widerruf.supply_differs"))
	}
	return undone(w, whole, anmeldung, texts.T("widerruf.supply_gone"))
}

// revokedAnmeldungEnded carries a Widerruf on when the answer to its Anmeldung has come.
func revokedAnmeldungEnded(w *vorgang.Work, anmeldung *store.Vorgang) (err error) {
	whole := anmeldung
	if anmeldung.ParentID != nil {
		if whole, err = w.Lock(*anmeldung.ParentID); err != nil {
			return err
		}
	}
	if err := noteRemains(w, whole, anmeldung); err != nil {
		return err
	}
	if !vorgang.TakesEffect(anmeldung) {
		return w.Save(whole)
	}
	supply, err := supplyOf(w, anmeldung)
	if err != nil {
		return err
	}
	if supply == nil || !vorgang.SendsFollowUps(anmeldung) {
		return notUndone(w, whole, texts.T("widerruf.no_abmeldung_followed"))
	}
	return giveUpSupply(w, whole, anmeldung, supply)
}

// noteRemains says what a Widerruf cannot undo at the old supplier.
func noteRemains(w *vorgang.Work, whole, anmeldung *store.Vorgang) error {
	if anmeldung.Attention == store.AttentionRejected || anmeldung.Attention == store.AttentionRefused {
		anmeldung.Attention = "" // it needs no correction now
	}
	start := process.Supply(vorgang.Agreed(anmeldung)).From
	if whole == anmeldung {
		sent, err := w.VorgaengeAt(whole.Party, whole.Location, Kuendigung, process.Outgoing)
		if err != nil {
			return err
		}
		if i := slices.IndexFunc(sent, func(k *store.Vorgang) bool { return contractEnd(k).Equal(start) }); i >= 0 {
			noteNoContract(whole, sent[i])
		}
	}
	if slices.ContainsFunc(anmeldung.Warnings, tellsOfOwnCustomer) {
		whole.Attend(store.AttentionNoContract)
		whole.Warn(vorgang.WiderrufField, texts.T("widerruf.earlier_customer_still_ends").With("end", calendar.Gas.FormatDay(start)))
	}
	children, err := w.DB.Children(w.Ctx, anmeldung.ID)
	displaced := slices.ContainsFunc(children, func(child *store.Vorgang) bool { return child.Process == ZuordnungBesteht.Name })
	if displaced && anmeldung.Answer != nil && slices.Contains(Anmeldung.Confirm, anmeldung.Answer.PID) {
		whole.Attend(store.AttentionNoContract)
		whole.Warn(vorgang.WiderrufField, texts.T("widerruf.old_supplier_still_ends").With("end", calendar.Gas.FormatDay(start)))
	}
	return err
}

// supplyOf is the assignment that a confirmed Anmeldung stands for, or nil if the register no longer has it.
func supplyOf(w *vorgang.Work, anmeldung *store.Vorgang) (supply *register.Assignment, err error) {
	data := confirmedSupply(anmeldung)
	location, err := masterdata.SupplyLocation(w, anmeldung.Party, process.Location(data))
	a := Starting(location, anmeldung.Party, process.Supply(data).From)
	if a != nil && (a.VorgangID == nil || *a.VorgangID == anmeldung.ID || isReplay(anmeldung)) {
		supply = a
	}
	return supply, err
}

// giveUpSupply annuls a supply that lies ahead, and ends one that has begun as early as the lead time allows.
func giveUpSupply(w *vorgang.Work, whole, anmeldung *store.Vorgang, supply *register.Assignment) error {
	legs, err := w.DB.Children(w.Ctx, whole.ID)
	if err != nil || slices.ContainsFunc(legs, func(leg *store.Vorgang) bool { return isOfWiderruf(leg) && leg.Status.Open() }) {
		return err
	}
	request := vorgang.Request{ExternalID: whole.ExternalID, Data: ahb.Data{
		fields.MarktlokationsID: process.Location(confirmedSupply(anmeldung)),
	}}
	reason, field, date := AnnulledByContract, fields.Vertragsbeginn, supply.From
	if arrival := arrivalAt(w.Config, anmeldung.Partner, w.Now); !supply.From.After(arrival) {
		reason, field = ReasonEndByNotice, fields.Vertragsende
		date = ReasonOf(Abmeldung, reason).Earliest(w.Config, nil, arrival)
		endsAnyway := !supply.Contains(date)
		if endsAnyway {
			date = supply.To
		}
		begun := texts.T("widerruf.supply_has_begun").
			With("start", calendar.Gas.FormatDay(supply.From)).With("end", calendar.Gas.FormatDay(date))
		if err := notUndone(w, whole, begun); err != nil || endsAnyway {
			return err
		}
	}
	request.Data[field] = fields.Instant(date)
	party, _ := w.Config.Party(whole.Party)
	if request.Receiver, err = gridOperatorOf(w, party, request.Data); err != nil {
		return err
	}
	request.Data[fields.Transaktionsgrund] = reasonFor(w, request.Receiver, Abmeldung, reason)
	if _, err := w.FollowUp(whole, legWiderruf+strconv.Itoa(len(legs)), Abmeldung, request); err != nil {
		return err
	}
	return w.Note(whole, vorgang.EventAsking, texts.T("widerruf.abmeldung_goes_out").With("date", calendar.Gas.FormatDay(date)))
}

func isOfWiderruf(leg *store.Vorgang) bool {
	return leg.ParentID != nil && strings.HasPrefix(leg.Leg, legWiderruf)
}

// widerrufEnded passes the end of a Widerruf's Abmeldung on.
func widerrufEnded(w *vorgang.Work, abmeldung *store.Vorgang) error {
	whole, err := w.Lock(*abmeldung.ParentID)
	switch {
	case err != nil:
		return err
	case !vorgang.TakesEffect(abmeldung):
		abmeldung.Attention = ""
		return notUndone(w, whole, texts.T("widerruf.abmeldung_failed").With("status", string(abmeldung.Status)))
	case ReasonIn(Abmeldung, abmeldung.Data).Timing != BeforeStart:
		return nil
	}
	anmeldung, err := anmeldungIn(w, whole)
	if err != nil {
		return err
	}
	return undone(w, whole, anmeldung, texts.T("widerruf.start_annulled"))
}

func undone(w *vorgang.Work, whole, anmeldung *store.Vorgang, text say.Text) error {
	unseen := whole.Attention == store.AttentionConflict
	for _, v := range []*store.Vorgang{whole, anmeldung} {
		if v.Status.Open() || vorgang.TakesEffect(v) {
			if err := w.EndUndone(v, text); err != nil {
				return err
			}
		}
	}
	if unseen {
		whole.Attention = store.AttentionConflict
	}
	return w.Save(whole)
}

func notUndone(w *vorgang.Work, whole *store.Vorgang, text say.Text) error {
	if whole.Attention != store.AttentionConflict { // which a person has yet to see
		whole.Attention = store.AttentionNotUndone
	}
	whole.Warn(vorgang.WiderrufField, text)
	return w.Note(whole, vorgang.EventWarning, text)
}

// stornoRow spares a person the Storno of a Widerruf that came too late, since the answer that crossed it carries that on.
func stornoRow() vorgang.Row {
	row := vorgang.StornoRow(Storno, judgeStorno, answeredAlready)
	passOn := row.Ended
	row.Ended = func(w *vorgang.Work, storno *store.Vorgang) error {
		if storno.Direction != process.Outgoing || storno.ParentID == nil || !vorgang.HasCode(storno, answeredAlready) {
			return passOn(w, storno)
		}
		request, err := w.Lock(*storno.ParentID)
		if err != nil {
			return err
		}
		if vorgang.Revoked(request) {
			storno.Attention = ""
		}
		return passOn(w, storno)
	}
	return row
}
