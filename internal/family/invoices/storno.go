package invoices

import (
	"errors"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A Storno is a child of its invoice. That of an approved one needs an answer, and cancels it when it is approved too.
// Any other needs none, and cancels at once.

// linkStorno ties a received Storno to its invoice as soon as we have that, and returns it. It is nil for any other invoice.
func (d *desk) linkStorno(c *bill) *store.Invoice {
	if c.inv.PID != invoice.Storno {
		return nil
	}
	original := d.originalOf(c)
	if original != nil {
		vorgang.LinkStorno(c.v, &store.Vorgang{ID: original.ID, Location: c.v.Location})
	}
	return original
}

// earlyStorno locks the Storno of an invoice that a person has approved before the invoice came. It is nil if there is none.
func (d *desk) earlyStorno(c *bill) (*store.Vorgang, error) {
	row := first(d.around(c), func(o *store.Invoice) bool {
		return o.PID == invoice.Storno && o.Original == c.inv.Number && o.Status == process.Confirmed && o.Gross.Equal(c.inv.Gross.Neg())
	})
	if row == nil || c.inv.PID == invoice.Storno {
		return nil, nil
	}
	storno, err := d.Lock(row.ID)
	if err != nil || storno.ParentID != nil {
		return nil, err
	}
	return storno, nil
}

// meetEarlyStorno cancels an invoice that has just been approved, so that it and its early Storno even out.
func (d *desk) meetEarlyStorno(c *bill) error {
	storno, err := d.earlyStorno(c)
	if storno == nil {
		return err
	}
	vorgang.LinkStorno(storno, c.v)
	if err := errors.Join(d.Save(storno), c.save(d.Work)); err != nil {
		return err
	}
	end := process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: d.Now}
	err = d.End(c.v, end, nil, texts.T("storno.cancels").With("number", storno.Vorgangsnummer))
	c.row.Status = c.v.Status
	return err
}

// withdraw cancels an invoice of ours that has left.
func withdraw(w *vorgang.Work, v *store.Vorgang) error {
	if open, err := w.OpenStorno(v); err != nil || open != nil {
		return err
	}
	_, err := w.Start(Stornorechnung, vorgang.Request{
		Party: v.Party, Receiver: v.Partner, ExternalID: v.ExternalID, Data: ahb.Data{fields.OriginalRechnungsnummer: v.Vorgangsnummer},
	}, "")
	return err
}

// toCancel finds the invoice of ours that a Storno names by its number, or else the last that stands at its location.
func toCancel(w *vorgang.Work, party string, data ahb.Data) (*store.Invoice, error) {
	number := strings.TrimSpace(fields.Text(data, fields.OriginalRechnungsnummer))
	locations, numbers := []string{process.Location(data)}, []string(nil)
	if number != "" {
		locations, numbers = nil, []string{number}
	}
	ours, err := w.DB.InvoicesAround(w.Ctx, store.Link{Party: party}, process.Outgoing, locations, numbers)
	slices.Reverse(ours)
	return first(ours, func(row *store.Invoice) bool {
		return number != "" || row.PID != invoice.Storno && row.Status != process.Cancelled
	}), err
}

func findStornoReceiver(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	original, err := toCancel(w, party.ID, data)
	if err != nil || original == nil {
		return "", err
	}
	return original.Partner, nil
}

// completeStorno takes all from the invoice. The Storno of one that another system has sent must bring its own data.
func completeStorno(w *vorgang.Work, d *vorgang.Draft) error {
	field := vorgang.DataField(fields.OriginalRechnungsnummer)
	row, err := toCancel(w, d.Party, d.Data)
	switch {
	case err != nil:
		return err
	case row == nil && d.Data[fields.Gesamtbrutto] == nil:
		d.Problems.Add(field, texts.T("storno.no_such_invoice"))
		return &d.Problems
	case row == nil:
		d.Warn(field, texts.T("storno.invoice_not_ours"))
		return completeHead(w, d)
	}
	original, err := w.Lock(row.ID)
	if err != nil {
		return err
	}
	switch open, err := w.OpenStorno(original); {
	case err != nil:
		return err
	case w.Passive(original) && !w.Config.Owns(d.Party, d.Process):
		return vorgang.RunByOldSystem()
	case open != nil:
		return vorgang.Conflict(texts.T("storno.invoice_has_one").With("vorgangId", open.ID.String()))
	case row.PID == invoice.Storno:
		return vorgang.Conflict(vorgang.NoStornoFor(Stornorechnung))
	case original.Status == process.Cancelled:
		return vorgang.Conflict(texts.T("invoice.cancelled_already").With("vorgangId", original.ID.String()))
	case !row.SendAt.IsZero():
		return vorgang.Conflict(texts.T("storno.invoice_not_sent").With("vorgangId", original.ID.String()))
	case original.Partner != d.Partner:
		d.Problems.Add("receiver", texts.T("storno.other_receiver").With("receiver", original.Partner))
	}
	mirrored, _ := d.Table.Project(mirror(original, row))
	d.Fill(mirrored)
	if number := row.Number + "-S"; d.Data[fields.Dokumentennummer] == nil && len(number) <= longestNumber {
		if taken, err := issued(w, d.Party, number); err != nil {
			return err
		} else if taken == nil {
			d.Data[fields.Dokumentennummer] = number
		}
	}
	vorgang.LinkStorno(d.Vorgang, original)
	if storno := invoice.Read(d.PID, d.Data); !storno.Gross.Equal(row.Gross.Neg()) || !storno.Amount.Equal(row.Amount.Neg()) {
		d.Warn(vorgang.DataField(fields.ZuZahlen), texts.T("storno.other_sums"))
	}
	return completeHead(w, d)
}

const longestNumber = 35

// mirror is the data of an invoice without what numbers and dates it, and with each sum negated.
func mirror(v *store.Vorgang, row *store.Invoice) ahb.Data {
	data := fields.Clone(fields.Omit(v.Data, fields.Dokumentennummer, fields.Nachrichtendatum, fields.Buchungsdatum,
		fields.Faelligkeitsdatum, fields.Nachrichtenfunktion, fields.Rechnungspositionen, fields.ReferenzDokumentennummer))
	data[fields.Kategorie], data[fields.OriginalRechnungsnummer] = row.StornoCategory(), row.Number
	data[fields.OriginalRechnungsdatum] = fields.Instant(row.Date)
	if v.PID == invoice.WiM { // the table of the Storno takes any kind of location
		data[fields.LokationsID] = row.Location
	}
	negate := func(object ahb.Data, names ...string) {
		for _, name := range names {
			if object[name] != nil {
				object[name] = invoice.Euros(invoice.Number(object, name).Neg())
			}
		}
	}
	negate(data, fields.Gesamtbrutto, fields.ZuZahlen, fields.Gemeinderabatt)
	for _, paid := range fields.Objects(data, fields.Vorauszahlungen) {
		negate(paid, fields.Betrag)
	}
	for _, tax := range fields.Objects(data, fields.Steuerbetraege) {
		negate(tax, fields.Basiswert, fields.Steuerwert, fields.Vorausgezahlt, fields.SteuerwertVorausgezahlt)
	}
	return data
}

// sent starts the timer of an invoice that has arrived, and completes a Storno that needs no answer.
func sent(w *vorgang.Work, v *store.Vorgang) error {
	if v.Process == Stornorechnung.Name && v.ParentID != nil {
		original, err := w.Lock(*v.ParentID)
		if err == nil && original.Status != process.Confirmed {
			err = endUnanswered(w, v)
		}
		if err != nil {
			return err
		}
	}
	return w.DB.LookAtInvoice(w.Ctx, v.ID, w.NextLook(v))
}

// endUnanswered completes the Storno of an invoice that was not approved, as of its delivery.
func endUnanswered(w *vorgang.Work, storno *store.Vorgang) error {
	end := process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: *storno.SentAt}
	return w.End(storno, end, nil, texts.T("invoice.storno_needs_no_answer"))
}

// stornoEnded passes the end of a Storno on to its invoice.
func stornoEnded(w *vorgang.Work, storno *store.Vorgang) error {
	if storno.ParentID == nil {
		return nil
	}
	original, err := w.Lock(*storno.ParentID)
	if err != nil {
		return err
	}
	if vorgang.TakesEffect(storno) {
		if original.Status == process.Cancelled {
			return nil
		}
		return w.End(original, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: *storno.EndedAt}, nil,
			texts.T("storno.cancels").With("number", storno.Vorgangsnummer))
	}
	text := texts.T("storno.came_to_nothing").With("number", storno.Vorgangsnummer).With("status", string(storno.Status))
	if other, err := effectiveStorno(w, original, storno); err != nil {
		return err
	} else if other != nil || original.EndedBy != process.ByStorno {
		return w.Event(original, vorgang.EventStornoFailed, text)
	}
	return restore(w, original, text)
}

// effectiveStorno finds the Storno that has cancelled an invoice, leaving out one. It is nil if there is none.
func effectiveStorno(w *vorgang.Work, original, except *store.Vorgang) (*store.Vorgang, error) {
	children, err := w.DB.Children(w.Ctx, original.ID)
	for _, child := range children {
		if child = w.Current(child); child != except && child.Process == Stornorechnung.Name && vorgang.TakesEffect(child) {
			return w.Lock(child.ID)
		}
	}
	return nil, err
}

// restore gives a cancelled invoice the status that its last answer gave it. It ends nothing, so nobody books it a second time.
func restore(w *vorgang.Work, v *store.Vorgang, text say.Text) error {
	row, err := w.DB.Invoice(w.Ctx, v.ID)
	switch {
	case err != nil:
		return err
	case row.ApprovedAt.IsZero() && (row.Advice == "" || row.Contest != ""):
		if err = w.Reopen(v, w.Now, text); v.Direction == process.Incoming && err == nil {
			startDeadlines(w, v, w.Now)
			err = w.Save(v)
		}
	default:
		if v.Status, v.EndedBy = process.Confirmed, process.ByAnswer; row.ApprovedAt.IsZero() {
			v.Status = process.Rejected
		}
		err = w.Note(v, vorgang.EventStornoFailed, text)
	}
	if err != nil {
		return err
	}
	return w.DB.SaveInvoice(w.Ctx, follow(w, v, row))
}

// crossedStorno takes the answer to an invoice that we had cancelled by then. If it was approved, its Storno needs an answer after all.
func crossedStorno(w *vorgang.Work, v *store.Vorgang, end process.Standing, said *store.Answer, text say.Text) error {
	storno, err := effectiveStorno(w, v, nil)
	if err != nil {
		return err
	}
	if end.Status != process.Confirmed || storno == nil || storno.Status != process.Completed {
		v.Answer = said
		return w.Note(v, EventAdvised, texts.T("advice.crossed_storno").WithText("what", text))
	}
	if err := w.Reopen(storno, end.At, texts.T("storno.invoice_was_approved")); err != nil {
		return err
	}
	if err := w.DB.LookAtInvoice(w.Ctx, storno.ID, w.NextLook(storno)); err != nil {
		return err
	}
	v.Status = process.AwaitingAnswer
	return w.End(v, end, said, text)
}
