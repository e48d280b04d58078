package lists

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The fields of a list's request, beside those of its head.
const (
	fieldRows   = "rows"
	fieldRowsOf = "rowsOf" // an earlier list, whose rows are sent again
)

const (
	maxRows = 1_000_000
	// maxRowFaults is how many faults of rows one answer names.
	maxRowFaults = 100
)

// rowSource is where the rows of a list come from.
type rowSource struct {
	all iter.Seq2[rows.Row, error]
	// place tells the user which row a text is about, where its index does not.
	place func(rows.Row, say.Text) say.Text
	// derived rows may hold more than the table takes. Lenient ones are left out if they are not valid.
	derived, lenient bool
}

// IsBulk lets a request carry them.
func (*rowSource) IsBulk() {}

func rowField(index int) string { return fmt.Sprintf("%s[%d]", vorgang.DataField(fieldRows), index) }

func byIndex(_ rows.Row, text say.Text) say.Text { return text }

func byLocation(r rows.Row, text say.Text) say.Text {
	return texts.T("row.at_location").With("location", r.Location).WithText("cause", text)
}

func byLine(r rows.Row, text say.Text) say.Text {
	return (&sheet.Error{Line: r.Line, Text: text}).Say()
}

// uploaded reads a user's CSV or JSON. A fault of the whole file is an *InvalidError.
func uploaded(l *rows.List, content io.Reader) (*rowSource, *rows.CSV, error) {
	read, err := rows.SchemaOf(l.Process).Read(content)
	if fault, ok := errors.AsType[*sheet.Error](err); ok {
		return nil, nil, vorgang.Invalid(vorgang.DataField(fieldRows), fault.Say())
	} else if read.CSV != nil {
		return &rowSource{all: read.All, place: byLine}, read.CSV, nil
	}
	return &rowSource{all: read.All, place: byIndex}, nil, err
}

// StartList is Start for a list whose rows come as a stream of CSV, JSON or JSON Lines.
func (s *Service) StartList(ctx context.Context, actor vorgang.Actor, l *rows.List, r vorgang.Request, content io.Reader, name string,
) (v *store.Vorgang, err error) {
	err = s.InTxOnce(ctx, actor, "start "+l.Name, func(w *vorgang.Work) error {
		// The key's hash covers the rows, so they are read before it is known whether they were sent before.
		digest := sha256.New()
		content = io.TeeReader(content, digest)
		d, failure := prepareUpload(w, l, r, content)
		if _, faulty := vorgang.AsInvalid(failure); failure != nil && (!faulty || name == "") {
			return failure
		}
		if _, err := io.Copy(io.Discard, content); err != nil {
			return fmt.Errorf("read the rest of the list: %w", err)
		}
		r.Data = fields.Overlay(r.Data, ahb.Data{fieldRows: hex.EncodeToString(digest.Sum(nil))})
		key, err := w.KeyOf(l.Process, r, name)
		if err != nil {
			return err
		}
		var fresh bool
		if v, fresh, err = w.StartOnce(key, vorgang.Started(), func() (*vorgang.Draft, error) { return d, failure }); err == nil && !fresh {
			return vorgang.ErrRollBack // the rows that were stored a second time
		}
		return err
	})
	return v, err
}

func prepareUpload(w *vorgang.Work, l *rows.List, r vorgang.Request, content io.Reader) (*vorgang.Draft, error) {
	source, csv, err := uploaded(l, content)
	if err != nil {
		return nil, err
	}
	if csv != nil && len(csv.Unknown()) > 0 {
		return nil, vorgang.Invalid(vorgang.DataField(fieldRows),
			texts.T("list.unknown_columns").With("title", l.Title).WithList("columns", csv.Unknown()))
	}
	r.Bulk = source
	return w.Prepare(l.Process, r)
}

// prepareList checks a list as it would be sent, and stores its rows.
func prepareList(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) (err error) {
	l, _ := rows.ListOf(w.ProcessOf(d.Vorgang))
	d.Input = fields.Omit(d.Input, fieldRows)
	if d.Table, err = listTable(w.Moment, l, d.Partner); err != nil {
		return err
	}
	d.PID, d.Version = d.Table.PID, d.Table.Version
	if err := completeHead(w, l, d, fields.Omit(r.Data, fieldRows, fieldRowsOf)); err != nil {
		return err
	}
	if !w.CheckReceiver(l.Process, d) {
		return nil
	}
	source, given := r.Bulk.(*rowSource)
	if !given {
		if source, err = rowsFor(w, l, d, r.Data); err != nil || source == nil {
			return err
		}
	}
	list := newList(d.Vorgang)
	if err := storeRows(w, l, d, list, source); err != nil {
		return err
	}
	if d.Problems.OrNil() != nil {
		return w.DB.DropRows(w.Ctx, d.ID)
	}
	if given || r.Data[fieldRows] != nil {
		d.Input[fieldRowsOf] = d.ID.String() // for a replay
	}
	if err := w.DB.SaveList(w.Ctx, list); err != nil {
		return err
	}
	return w.DB.AddRowSet(w.Ctx, d.ID, store.RowSet{ID: d.ID, Part: 1})
}

// completeHead gives the list its number, and takes what the request leaves out from the partner's order.
func completeHead(w *vorgang.Work, l *rows.List, d *vorgang.Draft, given ahb.Data) error {
	today, _ := ahb.Lookup("", l.Request[0])
	given, findings := today.Normalize(given)
	d.Take(findings)
	head, rest := today.Split(given)
	d.Data = fields.Clone(head)
	for _, name := range slices.Sorted(maps.Keys(rest)) {
		d.Problems.Add(vorgang.DataField(name), texts.T("list.field_of_row"))
	}
	for _, name := range []string{fields.Listenreferenz, fields.Folgenummer, fields.Folgekennzeichen} {
		if d.Data[name] != nil {
			d.Problems.Add(vorgang.DataField(name), texts.T("list.field_of_part"))
		}
	}
	if l == rows.Bestandsliste {
		fields.Default(d.Data, ahb.Data{fields.Gueltigkeitsmonat: process.FormatMonth(process.MonthOf(l.Sparte, d.SendsAt(), 1))})
	}
	if slices.ContainsFunc(today.Fields(), func(f ahb.Field) bool { return f.Name == fields.Liste }) {
		d.Data = fields.Patch(d.Data, ahb.Data{fields.Liste: ahb.Data{fields.Listennummer: d.Vorgangsnummer}})
	}
	err := completeFromOrder(w, l, d)
	d.Location = fields.Text(d.Data, fields.Liste, fields.MabisZaehlpunkt)
	return err
}

// rowsFor finds the rows of a request: in it, in an earlier list, or in the register. It is nil if there are none.
func rowsFor(w *vorgang.Work, l *rows.List, d *vorgang.Draft, data ahb.Data) (*rowSource, error) {
	if data[fieldRows] != nil {
		items, ok := data[fieldRows].([]any)
		objects := fields.Objects(data, fieldRows)
		if !ok || len(objects) != len(items) {
			d.Problems.Add(vorgang.DataField(fieldRows), texts.T("list.rows_not_objects"))
			return nil, nil
		}
		given := make([]rows.Row, len(objects))
		for i, object := range objects {
			given[i].Data = object
		}
		return &rowSource{all: rows.Of(given...), place: byIndex}, nil
	}
	if data[fieldRowsOf] != nil {
		id, _ := uuid.Parse(fields.Text(data, fieldRowsOf))
		earlier, list, err := readList(w.Ctx, w.DB.Queries, w.Actor, id)
		if errors.Is(err, vorgang.ErrNotFound) ||
			(err == nil && (earlier.Party != d.Party || earlier.Process != d.Process || !list.Missing.IsZero())) {
			d.Problems.Add(vorgang.DataField(fieldRowsOf), texts.T("list.no_earlier_list").With("title", l.Title))
			return nil, nil
		}
		return &rowSource{all: rowsOf(w.Ctx, w.DB.Queries, id, 0), place: byLocation, derived: true}, err
	}
	source, err := rowsFromRegister(w, l, d)
	if source == nil && err == nil {
		d.Problems.Add(vorgang.DataField(fieldRows), texts.T("list.rows_required").With("process", l.Name))
	}
	return source, err
}

// storeRows has each row built, which checks it, and copies it in under the Vorgang's ID.
func storeRows(w *vorgang.Work, l *rows.List, d *vorgang.Draft, list *store.List, source *rowSource) error {
	out, err := newListWriter(w, &previewWriter{d}, l, d.Vorgang, d.Table, ahb.Document{PreparedAt: w.Now}, d.Data)
	if err != nil {
		return err
	}
	var chunk []rows.Row
	index := -1
	for row, err := range source.all {
		index++
		if fault, own := errors.AsType[*sheet.Error](err); own {
			d.Problems.Add(rowField(index), fault.Say())
		} else if err != nil {
			return err
		} else if kept, err := out.check(d, list, source, row, index); err != nil {
			return err
		} else if kept != nil {
			chunk = append(chunk, *kept)
			list.Rows++
		}
		if limit := rowLimit(d.Table); list.Rows > limit {
			d.Problems.Add(vorgang.DataField(fieldRows), texts.T("list.too_many_rows").WithInt("most", limit))
			return nil
		}
		if len(d.Problems.Errors) >= maxRowFaults {
			return nil
		}
		if len(chunk) == chunkRows {
			if err := w.DB.CopyRows(w.Ctx, d.ID, list.Rows-len(chunk), chunk); err != nil {
				return err
			}
			chunk = chunk[:0]
		}
	}
	if list.LeftOut > 0 {
		d.Warn("", texts.T("list.locations_left_out").WithInt("count", list.LeftOut))
	}
	if list.Rows == 0 && d.Problems.OrNil() == nil {
		if err := out.checkBlank(d); err != nil {
			return err
		}
	}
	if d.Problems.OrNil() != nil {
		return nil
	}
	if err := out.Close(); err != nil {
		return err
	}
	return w.DB.CopyRows(w.Ctx, d.ID, list.Rows-len(chunk), chunk)
}

// previewWriter keeps the start of a list for a dry run.
type previewWriter struct{ d *vorgang.Draft }

func (p *previewWriter) Write(text []byte) (int, error) {
	const longest = 4 << 20
	p.d.Edifact.Write(text[:min(len(text), longest-p.d.Edifact.Len())])
	return len(text), nil
}
