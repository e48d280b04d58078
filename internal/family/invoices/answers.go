package invoices

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// answer is a received REMADV or COMDIS, which names many invoices.
type answer struct {
	table   *ahb.Table
	message *store.Message
	link    store.Link
	// about is the direction of the invoices that it names. entries has what it says of each, from the field list.
	about   process.Direction
	list    string
	entries []ahb.Data
}

// takeAnswers stores each message of a file, and then lets it reach its invoices by sets. Both may run again.
func takeAnswers(ctx context.Context, s *vorgang.Service, file *store.Interchange) error {
	if err := awaitEarlierFiles(ctx, s, file); err != nil {
		return err
	}
	entries := s.ReadEntries(ctx, file)
	for entries.Next() {
		var err error
		if e := entries.Entry; e.Table != nil && slices.Contains([]string{invoice.Approval, invoice.Rejection, invoice.Contest}, e.PID) {
			err = takeAnswer(ctx, s, file, entries.Position, e)
		} else {
			err = s.MatchEntry(ctx, entries)
		}
		if err != nil {
			return err
		}
	}
	return entries.Err()
}

func takeAnswer(ctx context.Context, s *vorgang.Service, file *store.Interchange, position int, e ahb.Entry) (err error) {
	data := process.Flat(e)
	a := &answer{table: e.Table, link: store.Link{Party: file.Party, Partner: file.Partner}}
	if a.about, a.list = process.Outgoing, fields.Avispositionen; e.PID == invoice.Contest {
		a.about, a.list = process.Incoming, fields.Handelsunstimmigkeiten
	}
	a.entries = fields.Objects(data, a.list)
	delete(data, a.list) // each invoice keeps what is said of it, and there may be very many
	arrive := func() vorgang.Arrival {
		arrival := vorgang.ArrivalWith(file, position, e, data)
		arrival.Shared = a.inspect
		return arrival
	}
	if err := s.Match(ctx, arrive); err != nil {
		return err
	}
	if a.message, err = s.Store.MessageByKey(ctx, arrive().Message.Key); err != nil || a.message.State == store.MessageRefused {
		return err
	}
	for set := range slices.Chunk(a.entries, invoicesPerSet) {
		apply := func(w *vorgang.Work) error { return a.apply(w, set) }
		if err := s.InTx(ctx, vorgang.System, "take in answers to invoices", apply); err != nil {
			return err
		}
	}
	return nil
}

// named finds the invoice of each entry. It is nil for one that we do not have.
func (a *answer) named(w *vorgang.Work, entries []ahb.Data) ([]*store.Invoice, error) {
	numbers := make([]string, len(entries))
	for i, entry := range entries {
		numbers[i] = fields.Text(entry, fields.Rechnungsnummer)
	}
	found, err := w.DB.InvoicesAround(w.Ctx, a.link, a.about, nil, numbers)
	byNumber := map[string][]*store.Invoice{}
	for _, row := range found {
		if row.SendAt.IsZero() {
			byNumber[row.Number] = append(byNumber[row.Number], row)
		}
	}
	// The partner may have taken in after all what it had refused.
	missing := slices.DeleteFunc(slices.Clone(numbers), func(number string) bool { return byNumber[number] != nil })
	if err == nil && len(missing) > 0 && a.about == process.Outgoing {
		found, err = w.DB.RefusedInvoices(w.Ctx, a.link, missing)
		for _, row := range found {
			byNumber[row.Number] = []*store.Invoice{row}
		}
	}
	rows := make([]*store.Invoice, len(entries))
	for i, entry := range entries {
		// A partner may have used the number for several.
		candidates, amount := byNumber[numbers[i]], invoice.Number(entry, fields.ZuZahlen)
		rows[i] = first(candidates, func(row *store.Invoice) bool { return row.Amount.Equal(amount) })
		if rows[i] == nil && candidates != nil {
			rows[i] = candidates[0]
		}
	}
	return rows, err
}

// mostNamed bounds the findings on one message.
const mostNamed = 20

// inspect shows a person a message that names invoices which we do not have, or whose total is wrong. The rest of it counts.
func (a *answer) inspect(w *vorgang.Work, m *store.Message) error {
	doubt := func(text say.Text) {
		m.Kind, m.State = process.KindOther, store.MessageNoProcess
		m.Findings = append(m.Findings,
			ahb.Finding{Severity: ahb.SeverityWarning, Level: ahb.LevelAHB, PID: m.PID, Vorgangsnummer: m.Vorgangsnummer}.Saying(text))
	}
	var (
		unknown []ahb.Data
		sum     decimal.Decimal
	)
	for set := range slices.Chunk(a.entries, invoicesPerAdvice) {
		rows, err := a.named(w, set)
		if err != nil {
			return err
		}
		for i, entry := range set {
			if sum = sum.Add(invoice.Number(entry, fields.Ueberweisungsbetrag)); rows[i] == nil {
				unknown = append(unknown, entry)
			}
		}
	}
	if len(unknown) > 0 {
		m.Data = fields.Overlay(m.Data, ahb.Data{a.list: fields.List(unknown...)})
		numbers := fields.Texts(m.Data, a.list, fields.Rechnungsnummer)
		doubt(texts.T("advice.names_unknown").WithInt("count", len(unknown)).WithList("numbers", numbers[:min(len(numbers), mostNamed)]))
	}
	if m.PID == invoice.Contest {
		return nil
	}
	total := invoice.Number(m.Data, fields.Gesamtbetrag)
	if !total.Equal(sum) {
		doubt(texts.T("advice.total_wrong").With("stated", invoice.Euros(total)).With("right", invoice.Euros(sum)))
	}
	return w.DB.AddAdvice(w.Ctx, adviceOf(m, len(a.entries), total))
}

func (a *answer) apply(w *vorgang.Work, entries []ahb.Data) error {
	if err := w.DB.LockName(w.Ctx, lockName(a.link)); err != nil {
		return err
	}
	rows, err := a.named(w, entries)
	if err != nil {
		return err
	}
	var ids []uuid.UUID
	for _, row := range rows {
		if row != nil {
			ids = append(ids, row.ID)
		}
	}
	bills, err := lockBills(w, ids)
	if err != nil {
		return err
	}
	var reached []*store.Vorgang
	for i, row := range rows {
		if row == nil {
			continue
		}
		c := bills[len(reached)]
		if reached = append(reached, c.v); a.about == process.Incoming {
			err = a.reopen(w, c, entries[i])
		} else {
			err = a.settle(w, c, entries[i])
		}
		if err != nil {
			return err
		}
	}
	return w.Share(a.message, reached)
}

// said is what an entry says, as a Vorgang shows an answer.
func (a *answer) said(entry ahb.Data) *store.Answer {
	said := vorgang.BusinessAnswer(a.table.PID, process.AnswerCodes(a.table, entry), entry)
	if remarks := process.Distinct(fields.Texts(entry, fields.Antwortstatus, fields.Bemerkung)); len(remarks) > 0 {
		said.Remark = new(strings.Join(remarks, "; "))
	}
	return said
}

// settle lets the receiver's answer reach an invoice of ours.
func (a *answer) settle(w *vorgang.Work, c *bill, entry ahb.Data) error {
	v, m, said := c.v, a.message, a.said(entry)
	if c.row.Advice == m.Vorgangsnummer && v.Answer != nil && v.Answer.PID == m.PID {
		return nil // it has had this advice
	}
	// The advice may have overtaken the note that the invoice was delivered.
	if err := w.MarkSent(v, m.CreatedAt); err != nil {
		return err
	}
	if c.row.Void {
		namesake, err := issued(w, v.Party, c.row.Number)
		if err != nil {
			return err
		}
		c.row.Void = namesake != nil
	}
	approves := m.PID == invoice.Approval
	text := texts.T("advice.received").With("number", m.Vorgangsnummer).WithText("answer", vorgang.Describe(said))
	if !c.row.ApprovedAt.IsZero() && c.row.Advice != "" {
		v.Attention = store.AttentionConflict
		return warnOnce(w, v, texts.T("advice.after_approval").WithText("what", text).With("number", c.row.Advice))
	}
	end := process.Standing{Status: process.Rejected, Cause: process.ByAnswer, At: m.CreatedAt}
	if c.row.Advice = m.Vorgangsnummer; approves {
		end.Status, c.row.ApprovedAt = process.Confirmed, m.CreatedAt
	}
	var err error
	switch {
	case v.Status == process.Cancelled && v.EndedBy == process.ByStorno:
		err = crossedStorno(w, v, end, said, text)
	case v.Status == process.Rejected && v.EndedBy == process.ByAnswer: // the receiver has thought again
		v.Status = process.AwaitingAnswer
		fallthrough
	default:
		err = w.End(v, end, said, text)
		v.Answer = said
	}
	if err != nil {
		return err
	}
	amount, paid := invoice.Number(entry, fields.ZuZahlen), invoice.Number(entry, fields.Ueberweisungsbetrag)
	if !amount.Equal(c.row.Amount) || approves && !paid.Equal(c.row.Transfer()) {
		v.Attention = store.AttentionConflict
		v.Warn("", texts.T("advice.other_amount").With("stated", invoice.Euros(amount)).With("paid", invoice.Euros(paid)).
			With("right", invoice.Euros(c.row.Amount)))
		err = w.Note(v, vorgang.EventWarning, texts.T("advice.names_other_amount"))
	}
	return errors.Join(err, c.save(w))
}

func warnOnce(w *vorgang.Work, v *store.Vorgang, text say.Text) error {
	if slices.ContainsFunc(v.Warnings, store.NewWarning("", text).Repeats) {
		return nil
	}
	return w.Warn(v, text)
}
