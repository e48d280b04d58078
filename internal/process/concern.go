package process

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// Concern is the time whose customer a message of this process is about. It is an instant where its bounds are equal, and zero
// where the message names no time.
func (p *Process) Concern(data ahb.Data) register.Period {
	if p.Supply != NotAboutSupply {
		if data[fields.Vertragsende] == nil && data[fields.NaechstmoeglichesEnde] == nil {
			return instant(EndDate(data)) // a start that is annulled
		}
		return justBefore(EndDate(data))
	}
	if named := timeNamedIn(data); !named.To.IsZero() {
		return named
	}
	return cmp.Or(timeNamedIn(fields.Object(data, fields.Positionen)), timeNamedIn(fields.Object(data, fields.Rechnungspositionen)))
}

func timeNamedIn(data ahb.Data) register.Period {
	day := func(name string) (t time.Time) {
		if text, _ := data[name].(string); text != "" {
			if t = fields.Time(data, name); t.IsZero() {
				t, _ = calendar.Gas.ParseDay(text) // a day without a time, which has begun by then in both Sparten
			}
		}
		return t
	}
	for _, bounds := range [][2]string{
		{fields.Startdatum, fields.Enddatum}, {fields.RechnungsperiodeBeginn, fields.RechnungsperiodeEnde},
		{fields.VorlaeufigePeriodeBeginn, fields.VorlaeufigePeriodeEnde}, {fields.Zeitpunkt, fields.Zeitpunkt},
	} {
		switch from, to := day(bounds[0]), day(bounds[1]); {
		case from.IsZero():
		case from.Equal(to):
			return justBefore(to) // a reading at a change of customer closes the account of the one who leaves
		case to.After(from):
			return register.Period{From: from, To: to}
		default:
			return instant(from)
		}
	}
	// A change that is told to a future supplier names that one's start too.
	changed := slices.MaxFunc([]time.Time{day(fields.Aenderungsdatum), day(fields.Vertragsbeginn)}, time.Time.Compare)
	return instant(cmp.Or(changed, day(fields.Ausfuehrungsdatum), day(fields.Leistungsbeginn), day(fields.Statuszeitpunkt)))
}

func instant(t time.Time) register.Period { return register.Period{From: t, To: t} }

func justBefore(t time.Time) register.Period {
	if t.IsZero() {
		return register.Period{}
	}
	return instant(t.Add(-time.Nanosecond))
}
