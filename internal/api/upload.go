package api

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"iter"
	"net/http"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	maxUpload     = 128 << 20 // packed or not
	maxUploadRows = 100_000
	maxRowErrors  = 20
)

func uploadRoutes() []route {
	return []route{{
		pattern: startPattern + "/bulk", name: "startMany", scope: config.Write, handle: api.startMany,
		summary: "Start a Vorgang per row of a CSV or JSON Lines file. Uploading it again starts nothing twice",
		params: []param{
			{"party", aText, "The own party of rows that name none"}, {"receiver", aText, "The receiver of rows that name none"},
			{"dryRun", aFlag, "Check the rows, and store nothing"}, {"ignoreUnknownColumns", aFlag, "Pass over columns that name no field"},
		},
		body:    bytesOf("text/csv", "application/jsonl"),
		replies: replies{http.StatusOK: jsonOf[uploadView]()},
	}}
}

type uploadView struct {
	Started  int       `json:"started"`
	Valid    int       `json:"valid"` // of a dry run: would be started
	Repeated int       `json:"repeated"`
	Invalid  int       `json:"invalid"`
	Items    []rowView `json:"items"`
}

type rowView struct {
	Line       int                  `json:"line"`
	Result     string               `json:"result"` // started, repeated or invalid; in a dry run valid for started
	ExternalID *string              `json:"externalId"`
	ID         *uuid.UUID           `json:"id"`
	Errors     []vorgang.FieldError `json:"errors,omitempty"`
	Warnings   []store.Warning      `json:"warnings,omitempty"`
}

// uploadRow is one request of an upload, with what is wrong in the way it is written.
type uploadRow struct {
	line int
	vorgang.RowStart
	problems vorgang.InvalidError
	// unread says that the row could not be taken apart, so that its fields need no checking.
	unread bool
}

// uploadRows end at the first error, which is one of the whole file.
type uploadRows = iter.Seq2[*uploadRow, error]

func (a api) startMany(c call) error {
	p, err := a.process(c)
	if err != nil {
		return err
	}
	q := c.query()
	party, receiver, dryRun, lenient := q.text("party"), q.text("receiver"), q.isSet("dryRun"), q.isSet("ignoreUnknownColumns")
	if err := q.err(); err != nil {
		return err
	}
	body, err := spool(c, maxUpload)
	if err != nil {
		return err
	}
	defer body.discard()
	if err := body.checkUnpacked(maxUpload); err != nil {
		return err
	}
	// The file is read twice, so that a fault of the whole starts nothing.
	count := 0
	for _, err := range a.readUpload(body.again(), p, lenient) {
		if err != nil {
			return uploadProblem(err)
		}
		if count++; count > maxUploadRows {
			return newProblem(http.StatusRequestEntityTooLarge, texts.T("upload.too_many_rows").WithInt("most", maxUploadRows))
		}
	}
	view := uploadView{Items: make([]rowView, 0, count)}
	var rows []*uploadRow
	for row, err := range a.readUpload(body.again(), p, lenient) {
		if err != nil {
			return err
		}
		row.Request.Party, row.Request.Receiver = cmp.Or(row.Request.Party, party), cmp.Or(row.Request.Receiver, receiver)
		if rows = append(rows, row); len(rows) == a.RowsAtOnce(p) || len(view.Items)+len(rows) == count {
			if err := a.startRows(c, p, rows, dryRun, &view); err != nil {
				return err
			}
			rows = nil
		}
	}
	return writeJSON(c, http.StatusOK, view)
}

func (a api) startRows(c call, p *process.Process, rows []*uploadRow, dryRun bool, view *uploadView) error {
	var starts []*vorgang.RowStart
	for _, row := range rows {
		if row.DryRun = dryRun || row.problems.OrNil() != nil; !row.unread {
			starts = append(starts, &row.RowStart)
		}
	}
	if len(starts) > 0 {
		if err := a.StartRows(c.Context(), c.actor, p, starts); err != nil {
			return err
		}
	}
	for _, row := range rows {
		view.add(row, dryRun)
	}
	return nil
}

func (view *uploadView) add(row *uploadRow, dryRun bool) {
	v, fresh := row.Vorgang, row.Fresh
	if row.Refusal != nil {
		refusal := problemOf(row.Refusal)
		if len(refusal.Errors) == 0 {
			row.problems.Add("", refusal.said())
		}
		for _, e := range refusal.Errors {
			row.problems.Add(e.Field, e.Said())
		}
	}
	item := rowView{Line: row.line, ExternalID: vorgang.OrNull(row.Request.ExternalID)}
	switch faults := row.problems.Errors; {
	case len(faults) > 0:
		item.Result, item.Errors = "invalid", faults[:min(len(faults), maxRowErrors)]
		view.Invalid++
	case !fresh:
		item.Result, item.ID = "repeated", new(v.ID)
		view.Repeated++
	case dryRun:
		item.Result, item.Warnings = "valid", v.Warnings
		view.Valid++
	default:
		item.Result, item.ID, item.Warnings = "started", new(v.ID), v.Warnings
		view.Started++
	}
	view.Items = append(view.Items, item)
}

func uploadProblem(err error) error {
	if damage, is := errors.AsType[*unpack.Error](err); is {
		return newProblem(http.StatusBadRequest, damage.Say())
	}
	if fault, is := errors.AsType[*sheet.Error](err); is {
		return newProblem(http.StatusBadRequest, fault.Say())
	}
	return err
}

// readUpload tells the format by the content, since curl and browsers name it wrongly.
func (a api) readUpload(content io.Reader, p *process.Process, lenient bool) uploadRows {
	in := bufio.NewReader(sheet.Text(unpack.Reader(content, maxUpload)))
	head, _ := in.Peek(in.Size()) // an error comes again
	switch head = bytes.TrimSpace(head); {
	case bytes.HasPrefix(head, []byte("{")):
		return jsonLines(in)
	case bytes.HasPrefix(head, []byte("[")) && bytes.HasPrefix(bytes.TrimSpace(head[1:]), []byte("{")):
		return func(yield func(*uploadRow, error) bool) {
			yield(nil, newProblem(http.StatusBadRequest, texts.T("upload.json_array")))
		}
	}
	if join := a.JoinOf(p); join != nil {
		return joined(a.csvRows(in, p, lenient), *join)
	}
	return a.csvRows(in, p, lenient)
}

func jsonLines(in io.Reader) uploadRows {
	return func(yield func(*uploadRow, error) bool) {
		lines, number := bufio.NewScanner(in), 1
		lines.Buffer(nil, maxJSON)
		lines.Split(anyLines)
		for ; lines.Scan(); number++ {
			line := bytes.Trim(lines.Bytes(), " \t\r\x1a\ufeff")
			if len(line) == 0 {
				continue
			}
			row := &uploadRow{line: number}
			if problems, err := decodeObject(line, &row.Request); err != nil {
				row.unread = true
				row.problems.Add("", texts.T("upload.line_not_an_object").WithInt("deepest", fields.MaxDepth))
			} else {
				row.problems = *problems
			}
			if !yield(row, nil) {
				return
			}
		}
		if err := lines.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(nil, newProblem(http.StatusRequestEntityTooLarge,
				texts.T("upload.line_too_long").WithInt("line", number).WithInt("most", maxJSON)))
		} else if err != nil {
			yield(nil, err)
		}
	}
}

// anyLines is bufio.ScanLines that also takes a lone CR for the end of a line.
func anyLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if i := bytes.IndexAny(data, "\r\n"); i >= 0 && data[i] == '\r' && i+1 < len(data) && data[i+1] != '\n' {
		return i + 1, data[:i], nil
	}
	return bufio.ScanLines(data, atEOF)
}
