package console

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/store"
)

func partnerRoutes() []route {
	return []route{{"GET /partners", config.Read, (*visit).partners}}
}

type partnerRow struct {
	*store.PartnerFigures
	// Share is the mean answer time in percent of the mean Frist, at most 100.
	Share float64
}

func (c *visit) partners() (err error) {
	body := struct {
		Periods      []int
		Days, Sample int
		Rows         []partnerRow
		Sampled      bool
	}{Periods: []int{7, 30, 90}, Sample: store.PartnerSample}
	if body.Days, _ = strconv.Atoi(c.value("days")); !slices.Contains(body.Periods, body.Days) {
		body.Days = 30
	}
	figures, err := c.Store.PartnerFigures(c.ctx, c.parties(), c.Clock().AddDate(0, 0, -body.Days))
	if err != nil {
		return err
	}
	if c.wantsCSV() {
		return c.exportPartners(figures)
	}
	requests := 0
	for _, f := range figures {
		row := partnerRow{PartnerFigures: f}
		if requests += f.Requests; f.AllowedTime > 0 {
			row.Share = min(max(100*f.AnswerTime/f.AllowedTime, 1), 100)
		}
		if f.Partner != "" {
			body.Rows = append(body.Rows, row)
		}
	}
	body.Sampled = requests >= store.PartnerSample
	return c.show("partners", page{Title: c.say(texts.T("partners.title")), Section: "partners", Body: body})
}

func (c *visit) exportPartners(figures []*store.PartnerFigures) error {
	out := c.startCSV(texts.T("partners.title"), texts.T("label.partner_id"), texts.T("label.partner"), texts.T("label.vorgaenge"),
		texts.T("column.answered"), texts.T("column.late"), texts.T("column.overdue"), texts.T("partners.mean_answer_time"),
		texts.T("column.mean_frist"), texts.T("partners.rejections"), texts.T("column.codes"), texts.T("column.without_contrl"))
	for _, f := range figures {
		var codes []string
		for _, code := range f.Codes {
			codes = append(codes, fmt.Sprintf("%s: %d", code.Code, code.Count))
		}
		out.row(f.Partner, c.nameOf(f.Partner), strconv.Itoa(f.Requests), strconv.Itoa(f.Answered), strconv.Itoa(f.Late),
			strconv.Itoa(f.Overdue),
			c.duration(f.AnswerTime), c.duration(f.AllowedTime), strconv.Itoa(f.Rejected),
			strings.Join(codes, ", "), strconv.Itoa(f.MissingContrl))
	}
	return out.end(nil)
}
