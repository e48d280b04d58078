package console

import (
	"slices"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/say"
)

// A notice period travels as two digits, a letter for their unit, and one for the day to which it runs: 03MQ.

func (l language) noticeUnits(count int) []ahb.Code {
	return []ahb.Code{
		{Code: "T", Text: l.say(texts.T("notice_form.days").WithInt("count", count))},
		{Code: "W", Text: l.say(texts.T("notice_form.weeks").WithInt("count", count))},
		{Code: "M", Text: l.say(texts.T("notice_form.months").WithInt("count", count))},
	}
}

func (l language) noticeEnds() []ahb.Code {
	end := func(letter string, text say.Text) ahb.Code { return ahb.Code{Code: letter, Text: l.say(text)} }
	return []ahb.Code{
		end("M", texts.T("notice_form.to_end_of_month")), end("Q", texts.T("notice_form.to_end_of_quarter")),
		end("H", texts.T("notice_form.to_end_of_half_year")), end("J", texts.T("notice_form.to_end_of_year")),
		end("T", texts.T("notice_form.to_date")), end("R", texts.T("notice_form.rolling")),
	}
}

// noticeInParts is the field as a form asks for it. The rule books take that shape too.
func (l language) noticeInParts(f ahb.Field) ahb.Field {
	const several = 2
	f.Kind, f.Fields = ahb.KindObject, []ahb.Field{
		{Name: "anzahl", Kind: ahb.KindNumber},
		{Name: "einheit", Kind: ahb.KindCode, Codes: l.noticeUnits(several)},
		{Name: "bezugszeitpunkt", Kind: ahb.KindCode, Codes: l.noticeEnds()},
	}
	return f
}

// noticeInWords leaves a text that is no notice period as it is.
func (l language) noticeInWords(period string) string {
	if len(period) != len("03MQ") {
		return period
	}
	count, err := strconv.Atoi(period[:2])
	units, ends := l.noticeUnits(count), l.noticeEnds()
	unit := slices.IndexFunc(units, func(c ahb.Code) bool { return c.Code == period[2:3] })
	end := slices.IndexFunc(ends, func(c ahb.Code) bool { return c.Code == period[3:] })
	if err != nil || unit < 0 || end < 0 {
		return period
	}
	return strconv.Itoa(count) + " " + units[unit].Text + " " + ends[end].Text
}

// A day that returns each year travels as MMDD.
const yearlyLayout = "0102"

func yearlyAsSent(typed string) string {
	if t, err := time.Parse("2.1.", typed); err == nil {
		return t.Format(yearlyLayout)
	}
	return typed
}

func yearlyAsTyped(sent string) string {
	if t, err := time.Parse(yearlyLayout, sent); err == nil {
		return t.Format("02.01.")
	}
	return sent
}
