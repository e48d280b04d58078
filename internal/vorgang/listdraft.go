package vorgang

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
)

// The fields of a list's request, beside those of its head.
const (
	fieldMonth  = "gueltigkeitsmonat"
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
	// place names a row for the user.
	place func(r rows.Row, index int) (field, prefix string)
	// derived rows may hold more than the table takes. Lenient ones are left out if they are not valid.
	derived, lenient bool
}

func byIndex(_ rows.Row, index int) (field, prefix string) {
	return fmt.Sprintf("%s[%d]", dataField(fieldRows), index), ""
}

func byLocation(r rows.Row, index int) (field, prefix string) {
	field, _ = byIndex(r, index)
	return field, r.Location + ": "
}

func byLine(r rows.Row, index int) (field, prefix string) {
	field, _ = byIndex(r, index)
	return field, fmt.Sprintf("line %d: ", r.Line)
}

// uploaded reads a user's CSV or JSON. A fault of the whole file is an *InvalidError.
func uploaded(l *process.List, content io.Reader) (*rowSource, *rows.CSV, error) {
	read, err := rows.SchemaOf(l.Process).Read(content)
	if fault, ok := errors.AsType[*sheet.Error](err); ok {
		return nil, nil, invalid(dataField(fieldRows), "%v", fault)
	} else if read.CSV != nil {
		return &rowSource{all: read.All, place: byLine}, read.CSV, nil
	}
	return &rowSource{all: read.All, place: byIndex}, nil, err
}

// StartList is Start for a list whose rows come as a stream of CSV, JSON or JSON Lines.
func (s *Service) StartList(ctx context.Context, actor Actor, l *process.List, r Request, content io.Reader, key string) (v *store.Vorgang, err error) {
	errStarted := errors.New("started before")
	err = s.inTxOnce(ctx, actor, func(w *work) error {
		digest := sha256.New()
		content = io.TeeReader(content, digest)
		d, failure := w.prepareUpload(l, r, content)
		if _, faulty := asInvalid(failure); failure != nil && (!faulty || key == "") {
			return failure
		}
		if key != "" {
			if _, err := io.Copy(io.Discard, content); err != nil {
				return err
			}
			r.Data = fields.Overlay(r.Data, ahb.Data{fieldRows: hex.EncodeToString(digest.Sum(nil))})
			earlier, hash, err := w.startedBefore(l.Process, r, key)
			if v = earlier; !errors.Is(err, ErrNotFound) {
				return cmp.Or(err, errStarted)
			} else if failure != nil {
				return failure
			}
			d.IdempotencyKey, d.BodyHash = &key, hash
		}
		v = d.Vorgang
		return w.launch(v, "started")
	})
	if errors.Is(err, errStarted) {
		return v, nil
	}
	return v, err
}

func (w *work) prepareUpload(l *process.List, r Request, content io.Reader) (*draft, error) {
	source, csv, err := uploaded(l, content)
	if err != nil {
		return nil, err
	}
	if csv != nil && len(csv.Unknown()) > 0 {
		return nil, invalid(dataField(fieldRows), "a %s has no place for these columns: %s", l.Title, strings.Join(csv.Unknown(), ", "))
	}
	r.rows = source
	return w.prepare(l.Process, r)
}

// prepareList checks a list as it would be sent, and stores its rows.
func prepareList(w *work, d *draft, r Request) (err error) {
	l, _ := process.ListOf(processOf(d.Vorgang))
	d.Input = fields.Omit(d.Input, fieldRows)
	if d.table, err = w.listTable(l, d.Partner); err != nil {
		return err
	}
	d.PID, d.Version = d.table.PID, d.table.Version
	if err := w.completeHead(l, d, fields.Omit(r.Data, fieldRows, fieldRowsOf)); err != nil {
		return err
	}
	if !w.checkReceiver(l.Process, d) {
		return nil
	}
	source := r.rows
	if source == nil {
		if source, err = w.rowsFor(l, d, r.Data); err != nil || source == nil {
			return err
		}
	}
	list := newList(d.Vorgang)
	if err := w.storeRows(l, d, list, source); err != nil {
		return err
	}
	if d.problems.OrNil() != nil {
		return w.tx.DropRows(w.ctx, d.ID)
	}
	if r.rows != nil || r.Data[fieldRows] != nil {
		d.Input[fieldRowsOf] = d.ID.String() // for a replay
	}
	if err := w.tx.SaveList(w.ctx, list); err != nil {
		return err
	}
	return w.tx.AddRowSet(w.ctx, d.ID, store.RowSet{ID: d.ID, Part: 1})
}

// completeHead gives the list its number, and takes what the request leaves out from the partner's order.
func (w *work) completeHead(l *process.List, d *draft, given ahb.Data) error {
	today, _ := ahb.Lookup("", l.Request[0])
	given, findings := today.Normalize(given)
	d.take(findings)
	head, rest := today.Split(given)
	d.Data = fields.Clone(head)
	for _, name := range slices.Sorted(maps.Keys(rest)) {
		d.problems.Add(dataField(name), "belongs to a row, so into data.rows")
	}
	for _, name := range []string{process.FieldListReference, process.FieldPartNumber, process.FieldPartMark} {
		if d.Data[name] != nil {
			d.problems.Add(dataField(name), "is set when the list is split; hand in all of its rows at once")
		}
	}
	if l == process.Bestandsliste {
		fields.Default(d.Data, ahb.Data{fieldMonth: process.FormatMonth(process.MonthOf(l.Sparte, d.sendsAt(), 1))})
	}
	if slices.ContainsFunc(today.Fields(), func(f ahb.Field) bool { return f.Name == "liste" }) {
		d.Data = fields.Patch(d.Data, ahb.Data{"liste": ahb.Data{"listennummer": d.Vorgangsnummer}})
	}
	err := w.completeFromOrder(l, d)
	d.Location = fields.Text(d.Data, "liste", "mabisZaehlpunkt")
	return err
}

// rowsFor finds the rows of a request: in it, in an earlier list, or in the register. It is nil if there are none.
func (w *work) rowsFor(l *process.List, d *draft, data ahb.Data) (*rowSource, error) {
	if data[fieldRows] != nil {
		items, ok := data[fieldRows].([]any)
		objects := fields.Objects(data, fieldRows)
		if !ok || len(objects) != len(items) {
			d.problems.Add(dataField(fieldRows), "must be a list of objects")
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
		earlier, list, err := w.readList(w.ctx, w.tx.Queries, w.actor, id)
		if errors.Is(err, ErrNotFound) || (err == nil && (earlier.Party != d.Party || earlier.Process != d.Process || list.Missing != "")) {
			d.problems.Add(dataField(fieldRowsOf), "must be the ID of a whole %s of the same party", l.Title)
			return nil, nil
		}
		return &rowSource{all: rowsOf(w.ctx, w.tx.Queries, id, 0), place: byLocation, derived: true}, err
	}
	source, err := w.rowsFromRegister(l, d)
	if source == nil && err == nil {
		d.problems.Add(dataField(fieldRows), "is required; a long list goes to POST /v1/lists/%s as CSV or JSON", l.Name)
	}
	return source, err
}

// storeRows has each row built, which checks it, and copies it in under the Vorgang's ID.
func (w *work) storeRows(l *process.List, d *draft, list *store.List, source *rowSource) error {
	out, err := w.newListWriter(&previewWriter{d}, l, d.Vorgang, d.table, ahb.Document{PreparedAt: w.now}, d.Data)
	if err != nil {
		return err
	}
	var chunk []rows.Row
	index := -1
	for row, err := range source.all {
		index++
		if fault, own := errors.AsType[*sheet.Error](err); own {
			d.problems.Add(fmt.Sprintf("%s[%d]", dataField(fieldRows), index), "%v", fault)
		} else if err != nil {
			return err
		} else if kept, err := out.check(d, list, source, row, index); err != nil {
			return err
		} else if kept != nil {
			chunk = append(chunk, *kept)
			list.Rows++
		}
		if limit := rowLimit(d.table); list.Rows > limit {
			d.problems.Add(dataField(fieldRows), "are more than the %d that this list can have", limit)
			return nil
		}
		if len(d.problems.Errors) >= maxRowFaults {
			return nil
		}
		if len(chunk) == chunkRows {
			if err := w.tx.CopyRows(w.ctx, d.ID, list.Rows-len(chunk), chunk); err != nil {
				return err
			}
			chunk = chunk[:0]
		}
	}
	if list.LeftOut > 0 {
		d.Warn("", fmt.Sprintf("%d locations are left out, since the register lacks data for a valid row", list.LeftOut))
	}
	if list.Rows == 0 && d.problems.OrNil() == nil {
		if err := out.checkBlank(d); err != nil {
			return err
		}
	}
	if d.problems.OrNil() != nil {
		return nil
	}
	if err := out.Close(); err != nil {
		return err
	}
	return w.tx.CopyRows(w.ctx, d.ID, list.Rows-len(chunk), chunk)
}

// previewWriter keeps the start of a list for a dry run.
type previewWriter struct{ d *draft }

func (p *previewWriter) Write(text []byte) (int, error) {
	const longest = 4 << 20
	p.d.edifact.Write(text[:min(len(text), longest-p.d.edifact.Len())])
	return len(text), nil
}
