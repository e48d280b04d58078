package privacy

import (
	"cmp"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// subject is what a message says about whose time at a location it concerns.
type subject struct {
	at time.Time
	// begins says that it brings a customer, and so is not about whoever is there. ends says that it ends a customer's time.
	begins, ends bool
}

// subjectIn takes the fallback for a message without a date. The effect is that of its process, if it has one.
func subjectIn(data ahb.Data, effect process.SupplyEffect, fallback time.Time) subject {
	first := func(names ...string) (t time.Time) {
		for _, name := range names {
			t = cmp.Or(t, fields.Time(data, name))
		}
		return t
	}
	// A period of billing or values may begin at midnight of the day on which a supply begins at six.
	if from := first(fields.RechnungsperiodeBeginn, fields.VorlaeufigePeriodeBeginn, fields.Startdatum); !from.IsZero() {
		to := cmp.Or(first(fields.RechnungsperiodeEnde, fields.VorlaeufigePeriodeEnde, fields.Enddatum), from)
		return subject{at: from.Add(min(to.Sub(from)/2, 24*time.Hour))}
	}
	change, start := first(fields.Aenderungsdatum), first(fields.Vertragsbeginn, fields.Leistungsbeginn)
	switch end := first(fields.NaechstmoeglichesEnde, fields.Vertragsende); {
	case !change.IsZero():
		return subject{at: change}
	case !end.IsZero() && (start.IsZero() || effect == process.EndsSupply):
		return subject{at: end.Add(-time.Nanosecond), ends: true}
	case !start.IsZero():
		return subject{at: start, begins: effect != process.EndsSupply, ends: effect == process.EndsSupply}
	}
	at, _ := process.TimeOf(data)
	return subject{at: cmp.Or(at, fallback), begins: effect == process.StartsSupply}
}

func (s *Service) subjectOf(v *store.Vorgang) subject {
	data := v.Data
	if vorgang.TakesEffect(v) {
		data = vorgang.Agreed(v)
	}
	return subjectIn(data, s.ProcessOf(v).Supply, v.CreatedAt)
}

// servesCustomer reports whether an assignment stands for a customer's time at a location, in a party's register.
func servesCustomer(party config.Party, a register.Assignment) bool {
	if party.Role == process.MSB {
		return a.Role == register.MeterOperator && a.Holder == party.ID
	}
	return a.Role == register.Supplier
}

// aboutMany reports whether a Vorgang, such as a list or a failed supplier's, has legs for any number of customers.
func aboutMany(v *store.Vorgang) bool { return v.Location == "" && v.Data[fields.Kunde] == nil }
