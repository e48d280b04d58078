package vorgang

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// ReadSieve reads a list's parameters attention, createdFrom and createdTo, and notes each that is wrong. kinds are the
// attentions that the list's rows can have. A date stands for its whole day in Germany, so one in createdTo is included.
func ReadSieve(problems *InvalidError, parameter func(name string) string, kinds []store.Attention) store.Sieve {
	sieve := store.Sieve{Attention: store.Attention(parameter("attention"))}
	if kinds = WithAny(kinds); sieve.Attention != "" && !slices.Contains(kinds, sieve.Attention) {
		problems.Add("attention", texts.T("sieve.unknown_attention").WithList("choices", say.Strings(kinds)))
	}
	created := ReadDays(problems, parameter, "createdFrom", "createdTo")
	sieve.CreatedFrom, sieve.CreatedTo = created.From, created.To
	return sieve
}

// ReadDays reads two parameters that bound a period, in the same way.
func ReadDays(problems *InvalidError, parameter func(name string) string, from, to string) register.Period {
	bound := func(name string, daysAfterDate int) time.Time {
		text := parameter(name)
		if text == "" {
			return time.Time{}
		}
		t, err := calendar.ParseInstant(text)
		if err != nil {
			problems.Add(name, say.Of(err))
			return time.Time{}
		}
		if !strings.Contains(text, ":") {
			t = t.In(calendar.Berlin).AddDate(0, 0, daysAfterDate)
		}
		return t
	}
	p := register.Period{From: bound(from, 0), To: bound(to, 1)}
	if !p.To.IsZero() && !p.To.After(p.From) {
		problems.Add(to, texts.T("sieve.ends_before_start"))
	}
	return p
}

// WithAny lists what a filter by these attentions takes.
func WithAny(kinds []store.Attention) []store.Attention {
	return append([]store.Attention{store.AnyAttention}, kinds...)
}
