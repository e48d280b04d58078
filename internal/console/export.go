package console

import (
	"errors"
	"mime"
	"net/http"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
)

func isNotFound(err error) bool { return errors.Is(err, store.ErrNotFound) }

func (c *visit) wantsCSV() bool { return c.value("format") == "csv" }

// export is a download that an Excel of the page's language opens by a double click. Its cells are worded by the
// functions that word the page: word, decimal, moment, unitOf, nameOf, and those below.
type export struct {
	*sheet.Writer
	*visit
	err error
}

// startCSV begins a download with its headers. Its name is the page's title.
func (c *visit) startCSV(title say.Text, columns ...say.Text) *export {
	c.out.Header().Set("Content-Type", "text/csv; charset=utf-8")
	c.out.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": c.say(title) + ".csv"}))
	e := &export{Writer: sheet.NewExcelWriter(c.out), visit: c}
	if c.language == english {
		e.Writer = sheet.NewEnglishExcelWriter(c.out)
	}
	headers := make([]string, len(columns))
	for i, column := range columns {
		headers[i] = c.say(column)
	}
	if columns != nil {
		e.row(headers...)
	}
	return e
}

func (e *export) row(cells ...string) {
	if e.err == nil {
		e.err = e.Write(cells...)
	}
}

// end breaks the connection after a failure, so that half a file does not pass for a whole one.
func (e *export) end(err error) error {
	if err = errors.Join(err, e.err, e.Flush()); err != nil {
		e.Log.Warn("an export was cut short", "route", e.r.Pattern, "error", store.Redacted(err))
		panic(http.ErrAbortHandler)
	}
	return nil
}

// exportPages writes each row of every page of a list, newest first.
func exportPages[T any](e *export, read func(store.Page) ([]T, error), seq func(T) int64, write func(T)) error {
	for part := (store.Page{Limit: 1000}); e.err == nil; {
		found, err := read(part)
		if err != nil {
			return err
		}
		for _, row := range found {
			write(row)
		}
		if len(found) < part.Limit {
			break
		}
		part.Before = seq(found[len(found)-1])
	}
	return nil
}

func vorgangSeq(v *store.Vorgang) int64 { return v.Seq }

// startVorgangCSV begins a download whose rows [export.vorgangRow] writes.
func (c *visit) startVorgangCSV(title say.Text) *export {
	return c.startCSV(title, texts.T("label.vorgang"), texts.T("label.crm_id"), texts.T("column.number"), texts.T("label.status"),
		texts.T("filter.attention"), texts.T("column.codes"), texts.T("column.remark"), texts.T("column.customer"),
		texts.T("label.location"), texts.T("archive.direction"), texts.T("label.partner"), texts.T("label.partner_id"),
		texts.T("label.own_party"), texts.T("label.started"), texts.T("column.ended"), texts.T("column.id"))
}

func (e *export) vorgangRow(v *store.Vorgang) {
	var attention, codes, remark string
	if v.Attention != "" {
		attention = e.word("attention", v.Attention)
	}
	if v.Answer != nil {
		codes, remark = e.codesCell(v.Answer.Codes), e.say(v.Answer.SaidRemark())
	}
	e.row(e.titleIn(e.language, v.Process), v.ExternalID, v.Vorgangsnummer, e.statusCell(v.Status, v.Overdue), attention, codes, remark,
		customerOf(v.Data), v.Location, e.word("way", v.Direction), e.nameOf(v.Partner), v.Partner, e.nameOf(v.Party), moment(v.CreatedAt),
		momentCell(v.EndedAt), v.ID.String())
}

// statusCell is empty for no status.
func (l language) statusCell(status process.Status, overdue bool) string {
	switch {
	case status == "":
		return ""
	case overdue:
		return l.word("status", status) + ", " + l.say(texts.T("label.overdue"))
	}
	return l.word("status", status)
}

func (l language) codesCell(codes []store.AnswerCode) string {
	said := make([]string, len(codes))
	for i, c := range codes {
		said[i] = strings.TrimSpace(c.Code + " " + l.phrase(c.Text))
	}
	return strings.Join(said, " | ")
}

// momentCell is moment for a time that may be absent.
func momentCell(t *time.Time) string {
	if t == nil {
		return ""
	}
	return moment(*t)
}

// cell is a time as it is typed, with midnight as 00:00.
func cell(t *time.Time) string {
	if t == nil {
		return ""
	}
	return t.In(calendar.Berlin).Format(momentLayout)
}
