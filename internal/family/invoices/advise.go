package invoices

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// EventAdvised says that the answer to an invoice has gone into an advice.
const EventAdvised = "invoice.advised"

// sendAdvices sends one advice for the approved invoices, and one for the rejected. The transaction that seals an advice takes its
// invoices off the agenda, so none is in two.
func sendAdvices(w *vorgang.Work, bills []*bill) error {
	bills = slices.DeleteFunc(bills, func(c *bill) bool { return c.row.AdviseAt.IsZero() })
	for _, alike := range values.Group(bills, func(c *bill) string { return c.v.Answer.PID }) {
		if err := sendAdvice(w, alike); err != nil {
			return err
		}
	}
	return nil
}

func sendAdvice(w *vorgang.Work, bills []*bill) error {
	link := bills[0].row.Link
	table, err := w.TableFor(link.Partner, bills[0].v.Answer.PID)
	if err != nil {
		return err
	}
	var total decimal.Decimal
	m, entries, answered := w.NewSharedMessage(link.Party, link.Partner, table, nil), []ahb.Data(nil), []*store.Vorgang(nil)
	advised := texts.T("invoice.advised").With("pid", table.PID).With("number", m.Vorgangsnummer)
	for _, c := range bills {
		entry := c.entry(c.v.Answer)
		total = total.Add(invoice.Number(entry, fields.Ueberweisungsbetrag))
		entries, answered = append(entries, entry), append(answered, c.v)
		c.row.Advice, c.row.AdviseAt = m.Vorgangsnummer, time.Time{}
		if c.v.Attention == store.AttentionApprovalHeld {
			c.v.Attention = store.AttentionConflict
			if err := w.Save(c.v); err != nil {
				return err
			}
		}
		if err := c.save(w); err != nil {
			return err
		}
		if err := w.Event(c.v, EventAdvised, advised); err != nil {
			return err
		}
	}
	if err := w.Share(m, answered); err != nil {
		return err
	}
	if err := w.DB.AddAdvice(w.Ctx, adviceOf(m, len(bills), total)); err != nil {
		return err
	}
	return w.SendTogether([]vorgang.Whole{{Message: m, Data: adviceData(table, entries, total)}})
}

func adviceOf(m *store.Message, count int, total decimal.Decimal) store.Advice {
	return store.Advice{
		MessageID: m.ID, Party: m.Party, Partner: m.Partner, Direction: m.Direction, Number: m.Vorgangsnummer, PID: m.PID, Count: count,
		Total: total, CreatedAt: m.CreatedAt,
	}
}

// adviceData leaves out a remark beside a code that takes none.
func adviceData(table *ahb.Table, entries []ahb.Data, total decimal.Decimal) ahb.Data {
	data := ahb.Data{fields.Avispositionen: fields.List(entries...), fields.Gesamtbetrag: invoice.Euros(total)}
	if table.PID == invoice.Rejection {
		data, _ = table.Project(data)
	}
	return data
}

// entry is what an advice says of an invoice.
func (c *bill) entry(answer *store.Answer) ahb.Data {
	entry := ahb.Data{
		fields.Rechnungskategorie: c.row.Category, fields.Rechnungsnummer: c.row.Number, fields.Rechnungsdatum: fields.Instant(c.row.Date),
		fields.ZuZahlen: invoice.Euros(c.row.Amount), fields.Ueberweisungsbetrag: invoice.Euros(c.row.Transfer()),
	}
	if answer.PID == invoice.Approval {
		return entry
	}
	var reasons []ahb.Data
	for _, reason := range fields.Objects(answer.Data, fields.Antwortstatus) {
		reasons = append(reasons, fields.Overlay(reason, fields.Pick(answer.Data, fields.Bemerkung)))
	}
	entry[fields.Ueberweisungsbetrag], entry[fields.Antwortstatus] = "0", fields.List(reasons...)
	if c.row.Contest != "" {
		entry[fields.ReferenzDokumentennummer] = c.row.Contest
	}
	return entry
}
