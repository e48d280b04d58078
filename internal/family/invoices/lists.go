package invoices

import (
	"context"
	"iter"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Invoice is an invoice as users see it in a list.
type Invoice struct {
	ID uuid.UUID `json:"id"`
	invoice.Item
	Process    string           `json:"process"`
	ExternalID *string          `json:"externalId"`
	Status     process.Status   `json:"status"`
	Overdue    bool             `json:"overdue"`
	Attention  *store.Attention `json:"attention"`
	// Result is that of all checks together. It is passed where none speaks against the invoice, and none lacks data that it needs.
	Result *invoice.Outcome `json:"result"`
	// ApprovedAt stays when a Storno cancels the invoice.
	ApprovedAt *time.Time `json:"approvedAt"`
	// Advice is the number of the REMADV with its answer, and Codes are those of a rejection.
	Advice    *string            `json:"advice"`
	Codes     []store.AnswerCode `json:"codes"`
	CreatedAt time.Time          `json:"createdAt"`

	Seq int64 `json:"-"`
}

// List lists invoices, newest first. The filter names the parties.
func (s *Service) List(ctx context.Context, f store.InvoiceFilter, p store.Page) ([]Invoice, error) {
	rows, err := s.Store.Invoices(ctx, f, p)
	views := make([]Invoice, len(rows))
	for i, row := range rows {
		views[i] = Invoice{
			ID: row.ID, Item: invoice.ItemOf(&row.Summary, row.Direction, row.Party, row.Partner, row.Checks), Process: row.Process,
			ExternalID: vorgang.OrNull(row.ExternalID), Status: row.Status, Overdue: row.Overdue, Attention: vorgang.OrNull(row.Attention),
			Result: vorgang.OrNull(row.Outcome), Advice: vorgang.OrNull(row.Advice), Codes: vorgang.OrEmpty(row.Codes),
			CreatedAt: row.CreatedAt, Seq: row.Seq,
		}
		if !row.ApprovedAt.IsZero() {
			views[i].ApprovedAt = &row.ApprovedAt
		}
	}
	return views, err
}

// Each is List for all that pass the filter. It reads them by pages.
func (s *Service) Each(ctx context.Context, f store.InvoiceFilter) iter.Seq2[Invoice, error] {
	return func(yield func(Invoice, error) bool) {
		for page := (store.Page{Limit: 1000}); ; {
			views, err := s.List(ctx, f, page)
			if err != nil {
				yield(Invoice{}, err)
				return
			}
			for _, v := range views {
				if page.Before = v.Seq; !yield(v, nil) {
					return
				}
			}
			if len(views) < page.Limit {
				return
			}
		}
	}
}

// WriteCSV writes all invoices that pass a filter, for an accounting system.
func (s *Service) WriteCSV(ctx context.Context, out *sheet.Writer, f store.InvoiceFilter) error {
	err := out.Write("id", "number", "direction", "party", "partner", "process", "type", "location", "from", "to", "date", "dueAt", "net",
		"tax", "gross", "amount", "transfer", "original", "status", "overdue", "result", "failedChecks", "approvedAt", "advice", "codes",
		"externalId")
	if err != nil {
		return err
	}
	for v, err := range s.Each(ctx, f) {
		if err == nil {
			err = out.Write(v.cells(out)...)
		}
		if err != nil {
			return err
		}
	}
	return out.Flush()
}

func (v Invoice) cells(out *sheet.Writer) []string {
	var failed, codes []string
	for _, c := range v.Checks {
		if c.Result == invoice.Failed {
			failed = append(failed, c.Name)
		}
	}
	for _, c := range v.Codes {
		codes = append(codes, c.Code)
	}
	day := calendar.Strom.FormatDay // a gas day begins on its date too
	return []string{
		v.ID.String(), v.Number, string(v.Direction), v.Party, v.Partner, v.Process, v.Type, text(v.Location), written(v.From, day),
		written(v.To, day), day(v.Date), day(v.DueAt), out.Number(v.Net), out.Number(v.Tax), out.Number(v.Gross), out.Number(v.Amount),
		out.Number(v.Transfer), text(v.Original), string(v.Status), strconv.FormatBool(v.Overdue), text(v.Result),
		strings.Join(failed, " "), written(v.ApprovedAt, fields.Instant), text(v.Advice), strings.Join(codes, " "), text(v.ExternalID),
	}
}

func text[T ~string](value *T) string {
	if value == nil {
		return ""
	}
	return string(*value)
}

func written(t *time.Time, as func(time.Time) string) string {
	if t == nil {
		return ""
	}
	return as(*t)
}

// InvoiceSum counts invoices, and adds up what their receiver pays for them.
type InvoiceSum struct {
	Count  int    `json:"count"`
	Amount string `json:"amount"`
}

// InvoiceTotal has the sums of one partner's invoices that are dated in one month.
type InvoiceTotal struct {
	Party     string            `json:"party"`
	Partner   string            `json:"partner"`
	Direction process.Direction `json:"direction"`
	Month     string            `json:"month"`
	Open      InvoiceSum        `json:"open"`
	Overdue   InvoiceSum        `json:"overdue"` // a part of Open
	// Approved includes those that a Storno has cancelled since, and that Storno.
	Approved InvoiceSum `json:"approved"`
	Rejected InvoiceSum `json:"rejected"`
}

// Totals sums up the invoices that pass a filter, the newest month first.
func (s *Service) Totals(ctx context.Context, f store.InvoiceFilter) ([]InvoiceTotal, error) {
	rows, err := s.Store.InvoiceTotals(ctx, f)
	sum := func(s store.InvoiceSum) InvoiceSum { return InvoiceSum{s.Count, invoice.Euros(s.Amount)} }
	totals := make([]InvoiceTotal, len(rows))
	for i, t := range rows {
		totals[i] = InvoiceTotal{t.Party, t.Partner, t.Direction, t.Month, sum(t.Open), sum(t.Overdue), sum(t.Approved), sum(t.Rejected)}
	}
	return totals, err
}

// Advice is a REMADV as users see it.
type Advice struct {
	Number    string            `json:"number"`
	Direction process.Direction `json:"direction"`
	Party     string            `json:"party"`
	Partner   string            `json:"partner"`
	Decision  process.Decision  `json:"decision"`
	Count     int               `json:"count"`
	// Total is what its sender transfers. Its receiver transfers a negative one.
	Total string `json:"total"`
	// Void says that the partner has refused it, or that it could not be built. Its invoices wait for another answer.
	Void          bool       `json:"void"`
	InterchangeID *uuid.UUID `json:"interchangeId"`
	CreatedAt     time.Time  `json:"createdAt"`

	Seq int64 `json:"-"`
}

// Advices lists advices, newest first.
func (s *Service) Advices(ctx context.Context, f store.AdviceFilter, p store.Page) ([]Advice, error) {
	rows, err := s.Store.Advices(ctx, f, p)
	advices := make([]Advice, len(rows))
	for i, a := range rows {
		advices[i] = Advice{
			a.Number, a.Direction, a.Party, a.Partner, process.Reject, a.Count, invoice.Euros(a.Total),
			a.State == store.MessageRefused || a.State == store.MessageFailed, a.InterchangeID, a.CreatedAt, a.Seq,
		}
		if a.PID == invoice.Approval {
			advices[i].Decision = process.Confirm
		}
	}
	return advices, err
}
