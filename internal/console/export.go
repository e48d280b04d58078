package console

import (
	"errors"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
)

func isNotFound(err error) bool { return errors.Is(err, store.ErrNotFound) }

func (c *visit) wantsCSV() bool { return c.value("format") == "csv" }

// export is a download in the form that a German Excel opens by a double click.
type export struct {
	*sheet.Writer
	visit *visit
	err   error
}

func (c *visit) startCSV(name string, columns ...string) *export {
	c.out.Header().Set("Content-Type", "text/csv; charset=utf-8")
	c.out.Header().Set("Content-Disposition", `attachment; filename="`+name+`.csv"`)
	e := &export{Writer: sheet.NewExcelWriter(c.out), visit: c}
	if columns != nil {
		e.row(columns...)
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
		e.visit.Log.Warn("an export was cut short", "route", e.visit.r.Pattern, "error", store.Redacted(err))
		panic(http.ErrAbortHandler)
	}
	return nil
}

var vorgangColumns = []string{
	"process", "direction", "status", "overdue", "party", "partner", "vorgangsnummer", "location", "customer", "externalId",
	"codes", "remark", "createdAt", "endedAt", "id",
}

func (e *export) vorgaenge(all []*store.Vorgang) {
	for _, v := range all {
		var codes, remark string
		if v.Answer != nil {
			codes, remark = codeCell(v.Answer.Codes), e.visit.say(v.Answer.SaidRemark())
		}
		e.row(v.Process, string(v.Direction), string(v.Status), strconv.FormatBool(v.Overdue), v.Party, v.Partner, v.Vorgangsnummer,
			v.Location,
			customerOf(v.Data), v.ExternalID, codes, remark, cell(&v.CreatedAt), cell(v.EndedAt), v.ID.String())
	}
}

func cell(t *time.Time) string {
	if t == nil {
		return ""
	}
	return t.In(calendar.Berlin).Format(momentLayout)
}

func codeCell(codes []store.AnswerCode) string {
	names := make([]string, len(codes))
	for i, c := range codes {
		names[i] = c.Code
	}
	return strings.Join(names, " ")
}
