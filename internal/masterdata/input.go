package masterdata

import (
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func LocationID(text string) string { return strings.ToUpper(strings.TrimSpace(text)) }

func CheckLocationID(id string) error {
	if len(id) > 20 {
		return marktid.CheckMeLo(id)
	}
	return marktid.CheckMaLo(id)
}

// InputReader turns a user's words into the register's, and collects what is wrong with them.
type InputReader struct {
	vorgang.InvalidError
	Schema *register.Schema
}

func (r *InputReader) Data(path string, data ahb.Data) ahb.Data {
	return r.Schema.Clean(data, func(field string, text say.Text) {
		const most = 100
		if len(r.Errors) < most {
			r.Add(path+"."+field, text)
		}
	})
}

// End is Day for the end of a period, which 31.12.9999 leaves open.
func (r *InputReader) End(path, text string) time.Time {
	if calendar.MeansNoEnd(text) {
		return time.Time{}
	}
	return r.parse(path, text, r.Schema.Sparte.ParseDay)
}

// Start is Day for the start of a period, which 01.01.0001 leaves open.
func (r *InputReader) Start(path, text string) time.Time {
	return r.parse(path, text, r.Schema.Sparte.ParseFrom)
}

func (r *InputReader) Day(path, text string) time.Time {
	return r.parse(path, text, r.Schema.Sparte.ParseStart)
}

func (r *InputReader) parse(path, text string, parse func(string) (time.Time, error)) (t time.Time) {
	if text == "" {
		return t
	}
	t, err := parse(text)
	if err != nil {
		r.Add(path, say.Of(err))
	}
	return t.Truncate(time.Microsecond)
}
