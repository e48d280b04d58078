package mapping

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/say"
)

const monthLayout = "2006-01"

// dateFormats lists the formats that can hold an instant, the most fitting first.
var dateFormats = []struct {
	code, layout string
	utc          bool
}{
	{"303", "200601021504+00", true}, {"304", "20060102150405+00", true},
	{"203", "200601021504", false}, {"204", "20060102150405", false},
	{"102", "20060102", false}, {"610", "200601", false},
}

// FormatElement returns the element that names the format of e, if e is the value of a DTM.
func FormatElement(e *book.Element) *book.Element {
	if e.ID != "2380" {
		return nil
	}
	return e.Segment.Element("2379")
}

// dateToData gives the value of a DTM as the data has it. What cannot be read stays as it is.
func dateToData(v, format []byte) string {
	m, ok := value.ReadDate(v, format)
	if !ok {
		return string(v)
	}
	switch t := m.Time(); string(format) {
	case "303", "304":
		return t.Format(time.RFC3339)
	case "203", "204":
		// An hour that the change to summer time skips has no instant.
		if strings.HasPrefix(t.In(calendar.Berlin).Format("20060102150405"), string(v)) {
			return t.Format(time.RFC3339)
		}
	case "102":
		return t.In(calendar.Berlin).Format(time.DateOnly)
	case "610":
		return t.In(calendar.Berlin).Format(monthLayout)
	}
	return string(v)
}

// dateFromData writes text in one of the formats. A date stands for the start of the Sparte's day.
func dateFromData(text string, formats []string, sparte calendar.Sparte) (v, format string, ok bool) {
	t, preferred := readTime(text, sparte)
	if t.IsZero() {
		for _, format := range formats {
			if _, ok := value.ReadDate([]byte(text), []byte(format)); ok {
				return text, format, true
			}
		}
		return text, "", len(formats) == 0
	}
	if slices.Contains(formats, preferred) {
		formats = []string{preferred}
	}
	for _, f := range dateFormats {
		if len(formats) > 0 && !slices.Contains(formats, f.code) || preferred == "610" && f.code != "610" {
			continue
		}
		if !f.utc {
			t = t.In(calendar.Berlin)
		}
		return t.Format(f.layout), f.code, t.Year() >= 1 && t.Year() <= 9999
	}
	return text, "", false
}

// readTime returns the time in UTC, or zero, and the format that suits the way it is written.
func readTime(text string, sparte calendar.Sparte) (time.Time, string) {
	if t, err := time.Parse(time.RFC3339, text); err == nil {
		if t.Second() != 0 {
			return t.UTC(), "304"
		}
		return t.UTC(), "303"
	}
	if !strings.ContainsAny(text, "-.") {
		return time.Time{}, ""
	}
	for _, layout := range []string{monthLayout, "1.2006"} {
		if t, err := time.ParseInLocation(layout, text, calendar.Berlin); err == nil {
			return t.UTC(), "610"
		}
	}
	if t, err := sparte.ParseDay(text); err == nil && len(text) <= len(time.DateOnly) {
		return t, "102"
	}
	if t, err := calendar.ParseInstant(text); err == nil {
		return t, "303"
	}
	return time.Time{}, ""
}

// dateInWords says what the formats take.
func dateInWords(formats []string) (forms []say.Text) {
	for _, format := range formats {
		text := check.Pattern(format)
		switch format {
		case "303", "304", "203", "204":
			text = texts.T("date_form.instant")
		case "102":
			text = texts.T("date_form.day")
		case "610":
			text = texts.T("date_form.month")
		}
		if !text.IsZero() && !slices.ContainsFunc(forms, text.Equal) {
			forms = append(forms, text)
		}
	}
	return forms
}

// sparte returns the Sparte whose day a date in e means, as far as the table tells.
func (m *Mapper) sparte(e *book.Element) (calendar.Sparte, bool) {
	if m.Plan == nil {
		return calendar.Strom, false
	}
	for _, cell := range m.Cells(e) {
		gas, strom := strings.Contains(cell.Expr.Text, "[UB2]"), strings.Contains(cell.Expr.Text, "[UB1]")
		if gas != strom {
			return map[bool]calendar.Sparte{true: calendar.Gas, false: calendar.Strom}[gas], true
		}
	}
	if m.Plan.Sparte != "" {
		return calendar.Sparte(m.Plan.Sparte), true
	}
	return m.partySparte("NAD+MR")
}

// partySparte tells the Sparte of sender or receiver from the agencies that the table permits.
func (m *Mapper) partySparte(key string) (calendar.Sparte, bool) {
	codes := m.agencies(key)
	if gas, strom := slices.Contains(codes, "332"), slices.Contains(codes, "293"); gas != strom {
		return map[bool]calendar.Sparte{true: calendar.Gas, false: calendar.Strom}[gas], true
	}
	return calendar.Strom, false
}

// agencies lists who may have issued the MP-ID of sender or receiver.
func (m *Mapper) agencies(key string) (codes []string) {
	for _, v := range m.Rules.Root.Children {
		if agency := v.First().Element("3055"); v.Key == key && agency != nil {
			codes, _ = m.Codes(agency)
			break
		}
	}
	return codes
}
