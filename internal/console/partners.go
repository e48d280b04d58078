package console

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

func partnerRoutes() []route {
	return []route{{"GET /partners", config.Read, (*visit).partners}}
}

type partnerRow struct {
	*store.PartnerFigures
	// Share is the mean answer time in percent of the mean Frist, at most 100.
	Share float64
	// Frist is its mean in Werktage, with the calendar time that Share goes by.
	Frist string

	party string
	since time.Time
}

func (r partnerRow) link(path string, pairs ...string) string {
	pairs = append(pairs, "direction", string(process.Outgoing), "partner", r.Partner, "party", r.party)
	return page{Here: &url.URL{Path: path}}.With(pairs...)
}

// Behind is the list of the Vorgänge that a figure counts. An empty one stands for all requests.
func (r partnerRow) Behind(figure store.Conduct, pairs ...string) string {
	return r.link("/vorgaenge",
		append(pairs, "figure", string(figure), "createdFrom", day(r.since), "oldest", strconv.FormatInt(r.Oldest, 10))...)
}

// BehindCode is the list of the rejections with a code.
func (r partnerRow) BehindCode(code store.AnswerCode) string {
	return r.Behind(store.ConductRejected, "code", code.Code, "meaning", code.Text)
}

// WithoutContrl is the list of the files that MissingContrl counts.
func (r partnerRow) WithoutContrl() string {
	return r.link("/files", "attention", string(store.AttentionNoContrl))
}

// behind reads what the links of a partnerRow add to the filter of Vorgänge.
func (f *filters) behind() store.Behind {
	return store.Behind{
		Conduct: chosen(f, "figure", store.Conducts...), Oldest: int64(f.position("oldest")), Catalogue: f.Processes.All(),
		Code: store.AnswerCode{Code: strings.ToUpper(f.value("code")), Text: f.value("meaning")},
	}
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
	since := calendar.Strom.DayOf(c.Clock().In(calendar.Berlin).AddDate(0, 0, -body.Days))
	figures, err := c.Store.PartnerFigures(c.ctx, c.parties(), since, c.Processes.All())
	if err != nil {
		return err
	}
	requests := 0
	for _, f := range figures {
		row := partnerRow{PartnerFigures: f, party: c.value("party"), since: since}
		if requests += f.Requests; f.AllowedTime > 0 {
			row.Share = min(max(100*f.AnswerTime/f.AllowedTime, 1), 100)
			row.Frist = c.meanFrist(f)
		}
		if f.Partner != "" {
			body.Rows = append(body.Rows, row)
		}
	}
	if c.wantsCSV() {
		return c.exportPartners(body.Rows)
	}
	body.Sampled = requests >= store.PartnerSample
	return c.show("partners", page{Title: c.say(texts.T("partners.title")), Section: "partners", Body: body})
}

func (c *visit) meanFrist(f *store.PartnerFigures) string {
	var werktage, count int
	for _, frist := range f.Fristen {
		if calendar.InRange(frist.LastDay) { // else counting would take too long
			werktage, count = werktage+frist.Count*c.Config.Calendar().WerktageBetween(frist.Sent, frist.LastDay), count+frist.Count
		}
	}
	mean := fmt.Sprintf("%.1f", float64(werktage)/float64(max(count, 1)))
	return c.say(texts.T("partners.mean_frist").With("werktage", mean).With("time", c.duration(f.AllowedTime)))
}

func (c *visit) exportPartners(rows []partnerRow) error {
	out := c.startCSV(texts.T("partners.title"), texts.T("label.partner"), texts.T("label.partner_id"), texts.T("label.vorgaenge"),
		texts.T("column.answered"), texts.T("partners.mean_answer_time"), texts.T("column.mean_frist"), texts.T("column.late"),
		texts.T("column.overdue"), texts.T("column.resolved"), texts.T("column.without_contrl"), texts.T("partners.rejections"),
		texts.T("column.codes"))
	for _, r := range rows {
		var taken string
		if r.Share > 0 {
			taken = c.duration(r.AnswerTime)
		}
		codes := make([]string, len(r.Codes))
		for i, code := range r.Codes {
			codes[i] = fmt.Sprintf("%d × %s", code.Count, c.codesCell([]store.AnswerCode{code.AnswerCode}))
		}
		out.row(c.nameOf(r.Partner), r.Partner, strconv.Itoa(r.Requests), strconv.Itoa(r.Answered), taken, r.Frist, strconv.Itoa(r.Late),
			strconv.Itoa(r.Overdue), strconv.Itoa(r.Resolved), strconv.Itoa(r.MissingContrl), strconv.Itoa(r.Rejected),
			strings.Join(codes, " | "))
	}
	return out.end(nil)
}
