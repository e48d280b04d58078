package lists

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/oldedition"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	// messageRows is the most Vorgänge that the MIG allows in one message.
	messageRows = 99_999
	// defaultPartRows is where a list is split unless the partner's listRows says otherwise.
	defaultPartRows = 50_000
	// maxRowWarnings keeps a list from having a warning for every row.
	maxRowWarnings = 20
	// fieldSpan is where a queued part notes which rows it holds.
	fieldSpan = "rowSpan"
)

func rowLimit(table *ahb.Table) int {
	if process.Splits(table) {
		return maxRows
	}
	return messageRows
}

func listTable(now vorgang.Moment, l *rows.List, partner string) (*ahb.Table, error) {
	table, err := now.TableFor(partner, l.Request...)
	if _, lacking := vorgang.AsInvalid(err); !lacking || !l.AnyEdition {
		return table, err
	}
	if table, ok := ahb.EditionAt(l.Request[0], now.Now); ok {
		return table, nil
	}
	// Only a past edition has it, and the next one has dropped it.
	table, _ = ahb.Lookup("", l.Request[0])
	pins, _ := now.Config.Partner(partner)
	for _, book := range ahb.Editions() {
		if book.Type == table.Type && book.Sparte == table.Sparte && slices.Contains(pins.Editions, book.Version) {
			return nil, vorgang.Invalid("receiver", vorgang.PinnedTo(partner, book.Type, book.Version, l.Name, l.Title))
		}
	}
	return table, nil
}

// listWriter builds the rows of a list, which are kept in the shape of today's edition, by any table.
type listWriter struct {
	*ahb.Encoder
	v            *store.Vorgang
	table, today *ahb.Table
	schema       *rows.Schema
	head         ahb.Data
	old          bool
	message      ahb.Message
	// segments counts those of the open message, and overflowed says that the latest row had no room in the one before.
	segments   int
	overflowed bool
}

func newListWriter(
	w *vorgang.Work, out io.Writer, l *rows.List, v *store.Vorgang, table *ahb.Table, doc ahb.Document, head ahb.Data,
) (*listWriter, error) {
	doc.Sender, doc.Receiver = v.Party, v.Partner
	lw := &listWriter{
		Encoder: ahb.NewEncoder(out, doc, w.Config.BookOptions()), v: v, table: table, schema: rows.SchemaOf(l.Process), head: head,
		old: table.PID != l.Request[0],
	}
	lw.today, _ = ahb.Lookup("", l.Request[0])
	lw.message = ahb.Message{
		Type: table.Type, Version: table.Version, Data: ahb.Data{fields.Dokumentennummer: cmp.Or(doc.Reference, v.Vorgangsnummer)},
	}
	if !lw.old {
		lw.message.Data = fields.Overlay(head, lw.message.Data)
	}
	return lw, lw.Begin(lw.message)
}

// write builds one row. With project, and always in an old edition, what the table has no place for
// is dropped. An invalid row gives its findings, and writes nothing.
func (lw *listWriter) write(number string, row ahb.Data, project bool) (findings ahb.Findings, dropped []string, err error) {
	switch {
	case lw.old:
		_, row = oldedition.ToOld(lw.table.Version, lw.today.PID, fields.Overlay(lw.head, row))
		row, dropped = lw.table.Project(row)
	case project:
		row, dropped = lw.table.Project(row)
	}
	findings, err = lw.Encode(ahb.Vorgang{PID: lw.table.PID, Vorgangsnummer: number, Data: row})
	if _, refused := errors.AsType[*ahb.InvalidError](err); refused {
		lw.overflowed = false
		return findings, dropped, nil
	}
	lw.segments, lw.overflowed = lw.Segments(), lw.Segments() <= lw.segments
	return findings, dropped, err
}

// check cleans and builds a row of a draft, and returns it as it is stored, or nil if it is not valid.
func (lw *listWriter) check(d *vorgang.Draft, list *store.List, source *rowSource, row rows.Row, index int) (*rows.Row, error) {
	if !row.Doubt.IsZero() {
		if len(d.Warnings) < maxRowWarnings {
			d.Warn(rowField(index), source.place(row, texts.T("row.doubtful").WithText("lacks", row.Doubt)))
		}
		list.LeftOut++
		return nil, nil
	}
	data := fields.Clone(row.Data)
	lw.schema.Complete(data)
	if source.derived && !lw.old {
		data, _ = lw.table.Project(data)
	}
	clean, findings := lw.today.Normalize(data)
	if lw.old {
		// An old edition has fields of its own, and other IDs.
		findings = nil
		fields.Default(clean, data)
	}
	if head, _ := lw.today.Split(clean); len(head) > 0 {
		findings = append(findings, ahb.Finding{Severity: ahb.SeverityError}.Saying(texts.T("row.field_of_head")))
	}
	kept := &rows.Row{Location: rows.Location(clean), Number: rowNumber(lw.v, list.Rows), Data: clean, Line: row.Line}
	var dropped []string
	if !findings.HasErrors() {
		built, lost, err := lw.write(kept.Number, clean, false)
		if err != nil {
			return nil, err
		}
		if findings, dropped = append(findings, built...), lost; lw.overflowed && !process.Splits(lw.table) {
			d.Problems.Add(vorgang.DataField(fieldRows),
				texts.T("list.too_many_segments").WithInt("most", edifact.MaxMessageSegments).With("pid", lw.table.PID))
		}
	}
	for _, path := range dropped {
		if !source.derived && !strings.HasPrefix(path, fields.Liste) && len(d.Warnings) < maxRowWarnings {
			d.Warn(vorgang.DataField(fieldRows)+"[]."+path, vorgang.NoPlaceIn(lw.table.Version))
		}
	}
	place := func(text say.Text) say.Text { return source.place(*kept, text) }
	if lw.report(d, findings, rowField(index), place, source.lenient); !findings.HasErrors() {
		return kept, nil
	}
	list.LeftOut++
	return nil, nil
}

// report names each finding after the row, or after the head if it is about that.
func (lw *listWriter) report(d *vorgang.Draft, findings ahb.Findings, field string, place func(say.Text) say.Text, lenient bool) {
	for _, f := range findings {
		top, _, _ := strings.Cut(f.Field, ".")
		ofHead := slices.ContainsFunc(lw.today.Fields(), func(h ahb.Field) bool { return h.Head && h.Name == top })
		name, text := strings.TrimSuffix(field+"."+f.Field, "."), place(f.Said())
		if ofHead {
			name, text = vorgang.DataField(f.Field), f.Said()
		}
		if f.Severity == ahb.SeverityError && (ofHead || !lenient) {
			d.Problems.Add(name, text)
		} else if len(d.Warnings) < maxRowWarnings {
			d.Warn(name, text)
		}
	}
}

// checkBlank builds a list without rows, which only the tables with a head of their own allow.
func (lw *listWriter) checkBlank(d *vorgang.Draft) error {
	if lw.old || d.Data[fields.Liste] == nil {
		d.Problems.Add(vorgang.DataField(fieldRows), texts.T("list.needs_row").With("pid", lw.table.PID).With("version", lw.table.Version))
		return nil
	}
	findings, _, err := lw.write("", nil, false)
	place := func(text say.Text) say.Text { return texts.T("list.empty").WithText("cause", text) }
	lw.report(d, findings, vorgang.DataField(fieldRows), place, false)
	return err
}

// buildList queues a message for each part. The first file's reference is the list's number, as the
// others name it in UNH.
func buildList(w *vorgang.Work, v *store.Vorgang) error {
	l, _ := rows.ListOf(w.ProcessOf(v))
	table, err := listTable(w.Moment, l, v.Partner)
	if err != nil {
		return err
	}
	list, err := w.DB.List(w.Ctx, v.ID)
	if err != nil {
		return err
	}
	starts, err := partStarts(w, l, v, table, list.Rows)
	if err != nil {
		return err
	}
	for i, from := range starts {
		part, to := process.Part{Number: i + 1, Last: i+1 == len(starts)}, max(list.Rows, 1)
		if !part.Last {
			to = starts[i+1]
		}
		m := w.NewMessage(v, vorgang.KeyRequest, process.KindRequest, table, fields.Overlay(v.Data, part.Fields(v.Vorgangsnummer),
			ahb.Data{fieldSpan: fields.List(strconv.Itoa(from), strconv.Itoa(to))}))
		if from > 0 {
			m.Key, m.Vorgangsnummer = m.Key+"/"+strconv.Itoa(part.Number), vorgang.NewReference()
		}
		if err := w.QueueBulk(m); err != nil {
			return err
		}
	}
	return linkToOrder(w, l, v, list)
}

// partStarts gives the first row of each part. A part ends at the partner's number of rows, or where UNT could count no further.
func partStarts(w *vorgang.Work, l *rows.List, v *store.Vorgang, table *ahb.Table, count int) ([]int, error) {
	starts := []int{0}
	if !process.Splits(table) {
		return starts, nil
	}
	partner, _ := w.Config.Partner(v.Partner)
	size := min(max(cmp.Or(partner.ListRows, defaultPartRows), count/process.MaxParts+1), messageRows)
	lw, err := newListWriter(w, io.Discard, l, v, table, ahb.Document{PreparedAt: w.Now}, v.Data)
	if err != nil {
		return nil, err
	}
	position := 0
	for row, err := range w.DB.Rows(w.Ctx, v.ID, 0, count) {
		if err == nil && position-starts[len(starts)-1] == size {
			starts, err = append(starts, position), lw.Begin(lw.message)
			lw.segments = 0
		}
		if err == nil {
			_, _, err = lw.write(row.Number, row.Data, table.Version != v.Version) // a faulty row fails its part when that is written
		}
		if err != nil {
			return nil, err
		}
		if lw.overflowed {
			starts = append(starts, position)
		}
		position++
	}
	if len(starts) > process.MaxParts {
		return nil, vorgang.Invalid(vorgang.DataField(fieldRows), vorgang.TooManyParts())
	}
	return starts, nil
}

// writeList streams one part of a list into its file.
func writeList(w *vorgang.Work, out io.Writer, file *store.Interchange, m *store.Message) error {
	v, err := w.DB.Vorgang(w.Ctx, *m.VorgangID)
	if err != nil {
		return err
	}
	l, _ := rows.ListOf(w.ProcessOf(v))
	table, _ := ahb.Lookup(m.Version, m.PID)
	file.Reference = m.Vorgangsnummer
	lw, err := newListWriter(w, out, l, v, table, ahb.Document{Reference: file.Reference, PreparedAt: file.PreparedAt},
		fields.Omit(m.Data, fieldSpan))
	if err != nil {
		return err
	}
	write := func(row rows.Row) error {
		findings, _, err := lw.write(row.Number, row.Data, m.Version != v.Version)
		if err == nil && findings.HasErrors() {
			return &ahb.InvalidError{Findings: findings}
		}
		return err
	}
	span := fields.Texts(m.Data, fieldSpan)
	from, _ := strconv.Atoi(span[0])
	to, _ := strconv.Atoi(span[1])
	blank := true
	for row, err := range w.DB.Rows(w.Ctx, v.ID, from, to) {
		if blank = false; err == nil {
			err = write(row)
		}
		if err != nil {
			return err
		}
	}
	if blank {
		if err := write(rows.Row{}); err != nil {
			return err
		}
	}
	return lw.Close()
}
