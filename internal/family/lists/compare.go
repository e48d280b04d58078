package lists

import (
	"context"
	"errors"
	"io"
	"iter"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The events of a list.
const (
	EventCompared  = "vorgang.compared"
	EventCorrected = "vorgang.corrected" // we have sent a correction of it
	EventDisputed  = "vorgang.disputed"  // the partner has sent one
)

func inRegister(l *rows.List) bool { return l == rows.Bestandsliste || l.Sum != nil }

// compareList sets a list against the register, once all parts are there. It leaves differences to a person.
func compareList(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	l, _ := rows.ListOf(w.ProcessOf(v))
	list, err := w.DB.List(w.Ctx, v.ID)
	if err != nil || v.Status != process.Pending || !list.Missing.IsZero() {
		return err
	}
	if err := linkToOrder(w, l, v, list); err != nil {
		return err
	}
	keeps, err := w.DB.KeepsRegister(w.Ctx, v.Party)
	if err != nil {
		return err
	}
	why, differs := vorgang.TakenOver(), false
	if keeps && inRegister(l) {
		if err := compareWithRegister(w, l, v, list); err != nil {
			return err
		}
		c := list.Comparison
		why, differs = summary(c), c.Missing+c.Surplus+c.Different > 0
		v.Checks = []process.Check{process.Check{Name: "register", Passed: !differs, Decided: differs}.Saying(why)}
	}
	if l.Correction == nil || (!differs && w.Config.Decisions[v.Process] != config.Manual) {
		return endList(w, v, process.ByDelivery, why)
	}
	from := *v.SentAt
	if l.Sparte == calendar.Strom {
		from = process.ParseMonth(l.Sparte, list.Month)
	}
	// A list that comes after the clearing may still be corrected for the KBKA, and gets no deadline.
	if due := w.Config.Due(l.Window, from); due.After(*v.SentAt) {
		v.SetDeadline(l.Window.Name, due)
	}
	v.Status = process.AwaitingDecision
	return w.Note(v, vorgang.EventAwaitingDecision, why)
}

func summary(c *store.Comparison) say.Text {
	return texts.T("comparison.result").With("against", c.Against).
		WithInt("equal", c.Equal).WithInt("different", c.Different).WithInt("missing", c.Missing).WithInt("surplus", c.Surplus)
}

// endList completes a received list. It has no answer, whatever is decided on it.
func endList(w *vorgang.Work, v *store.Vorgang, cause process.Cause, text say.Text) error {
	return w.End(v, process.Standing{Status: process.Completed, Cause: cause, At: w.Now}, nil, text)
}

func letListStand(w *vorgang.Work, v *store.Vorgang, t step.Turn) error {
	if d := vorgang.Passed(v, t); d != nil {
		return endList(w, v, process.BySilence, texts.T("list.stands").WithTime("dueAt", d.DueAt))
	}
	return nil
}

// CompareList compares a received list anew: with a user's rows as CSV or JSON, or with the register
// if content is nil. The result replaces the last.
func (s *Service) CompareList(ctx context.Context, actor vorgang.Actor, id uuid.UUID, content io.Reader) (view ListView, err error) {
	err = s.InTxOnce(ctx, actor, "compare a list", func(w *vorgang.Work) error {
		v, err := w.Lock(id)
		if err != nil {
			return err
		}
		l, list, err := receivedList(w, v)
		switch {
		case err != nil:
		case content != nil:
			err = compareWithFile(w, l, v, list, content)
		case inRegister(l):
			err = compareWithRegister(w, l, v, list)
		default:
			err = vorgang.Conflict(texts.T("comparison.needs_rows").With("title", l.Title))
		}
		if err != nil {
			return err
		}
		view = listView(v, list)
		return w.Note(v, EventCompared, summary(list.Comparison))
	})
	return view, err
}

// receivedList reads a list that can be compared and corrected.
func receivedList(w *vorgang.Work, v *store.Vorgang) (*rows.List, *store.List, error) {
	l, ok := rows.ListOf(w.ProcessOf(v))
	switch {
	case !ok || v.Direction != process.Incoming:
		return nil, nil, vorgang.Conflict(texts.T("list.not_received"))
	case v.Status == process.Refused || v.Status == process.Cancelled:
		return nil, nil, vorgang.Conflict(texts.T("list.void").With("status", string(v.Status)))
	}
	list, err := w.DB.List(w.Ctx, v.ID)
	switch {
	case err != nil:
		return nil, nil, err
	case !list.Missing.IsZero():
		return nil, nil, incomplete(list)
	case v.Status == process.Pending:
		return nil, nil, vorgang.Conflict(texts.T("comparison.under_way"))
	}
	return l, list, nil
}

func compareWithRegister(w *vorgang.Work, l *rows.List, v *store.Vorgang, list *store.List) error {
	sum, err := sumOf(w, l, v)
	if err != nil {
		return err
	}
	return compareRows(w, l, v, list, rows.RegisterSide(registerRows(w, l, v, sum)), &store.Comparison{Against: "register"})
}

// compareWithFile lets Postgres sort the user's rows, so that a file of any size takes little memory.
func compareWithFile(w *vorgang.Work, l *rows.List, v *store.Vorgang, list *store.List, content io.Reader) error {
	source, csv, err := uploaded(l, content)
	if err != nil {
		return err
	}
	set := vorgang.NewID()
	if err := stageRows(w, set, source, cleaner(l, csv != nil)); err != nil {
		return err
	}
	expected, result := rows.Side{Rows: w.DB.RowsByLocation(w.Ctx, []uuid.UUID{set})}, &store.Comparison{Against: "file"}
	if csv != nil {
		expected.Columns = csv.Columns()
		for _, header := range csv.Unknown() {
			result.Ignored = append(result.Ignored, vorgang.Label(header))
		}
	}
	if err := compareRows(w, l, v, list, expected, result); err != nil {
		return err
	}
	return w.DB.DropRows(w.Ctx, set)
}

// stageRows copies a user's rows into a set, or names all that cannot be read.
func stageRows(w *vorgang.Work, set uuid.UUID, source *rowSource, clean func(*rows.Row) (fault say.Text)) error {
	var (
		problems vorgang.InvalidError
		chunk    []rows.Row
		count    int
	)
	for row, err := range source.all {
		if fault, own := errors.AsType[*sheet.Error](err); own {
			problems.Add(rowField(count), fault.Say())
		} else if err != nil {
			return err
		} else if fault := clean(&row); !fault.IsZero() {
			problems.Add(rowField(count), source.place(row, fault))
		}
		if count++; count > maxRows {
			return vorgang.Invalid(vorgang.DataField(fieldRows), texts.T("comparison.too_many_rows").WithInt("most", maxRows))
		}
		if len(problems.Errors) >= maxRowFaults {
			break
		}
		if chunk = append(chunk, row); len(chunk) == chunkRows {
			if err := w.DB.CopyRows(w.Ctx, set, count-len(chunk), chunk); err != nil {
				return err
			}
			chunk = chunk[:0]
		}
	}
	if err := problems.OrNil(); err != nil {
		return err
	}
	return w.DB.CopyRows(w.Ctx, set, count-len(chunk), chunk)
}

func compareRows(w *vorgang.Work, l *rows.List, v *store.Vorgang, list *store.List, expected rows.Side, result *store.Comparison) error {
	listed, err := rowsByLocation(w, v.ID)
	if err != nil {
		return err
	}
	if err := w.DB.ClearDifferences(w.Ctx, v.ID); err != nil {
		return err
	}
	var (
		schema = rows.SchemaOf(l.Process)
		counts = map[rows.Kind]*int{rows.Missing: &result.Missing, rows.Surplus: &result.Surplus, rows.Different: &result.Different}
		chunk  []store.Difference
		doubts doubts
	)
	result.Equal, err = schema.Compare(rows.Side{Rows: listed}, expected, func(d rows.Difference) error {
		found := store.Difference{
			Position: result.Missing + result.Surplus + result.Different, Location: d.Location, Dispute: schema.DisputeOf(d),
			Changes: d.Changes,
		}
		if *counts[found.Kind]++; d.A != nil {
			found.Refusal = d.A.SaidRefusal()
		} else {
			found.Doubt = d.B.Doubt
			doubts.note(d.B)
		}
		if chunk = append(chunk, found); len(chunk) < chunkRows {
			return nil
		}
		defer func() { chunk = chunk[:0] }()
		return w.DB.CopyDifferences(w.Ctx, v.ID, chunk)
	})
	if err != nil {
		return err
	}
	if err := w.DB.CopyDifferences(w.Ctx, v.ID, chunk); err != nil {
		return err
	}
	doubts.show(v)
	result.At, list.Comparison = w.Now, result
	return w.DB.SaveList(w.Ctx, list)
}

func rowsByLocation(w *vorgang.Work, vorgang uuid.UUID) (iter.Seq2[rows.Row, error], error) {
	sets, err := w.DB.RowSets(w.Ctx, vorgang)
	ids := make([]uuid.UUID, len(sets))
	for i, set := range sets {
		ids[i] = set.ID
	}
	return w.DB.RowsByLocation(w.Ctx, ids), err
}

// cleaner makes a user's row fit to be compared. CSV has been cleaned as it was read; JSON is whole
// rows, as they would be sent.
func cleaner(l *rows.List, csv bool) func(*rows.Row) say.Text {
	today, _ := ahb.Lookup("", l.Request[0])
	return func(row *rows.Row) say.Text {
		if !csv {
			var findings ahb.Findings
			row.Data, findings = today.Normalize(row.Data)
			if faults := vorgang.ErrorsOf(findings); len(faults) > 0 {
				return faults[0].Said()
			}
			rows.SchemaOf(l.Process).Complete(row.Data)
		}
		if row.Location = vorgang.Label(rows.Location(row.Data)); row.Location == "" {
			return texts.T("row.names_no_location")
		}
		return say.Text{}
	}
}
