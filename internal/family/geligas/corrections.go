package geligas

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// offerLaterAttempt holds a replay back until the day from which the grid operator takes Anmeldungen again (ZC5).
func offerLaterAttempt(v *store.Vorgang) *vorgang.Correction {
	again := fields.Time(v.Answer.Data, fields.NaechsteBearbeitung)
	if !slices.Contains(Anmeldung.Reject, v.Answer.PID) || !vorgang.HasCode(v, "ZC5") || again.IsZero() {
		return nil
	}
	return &vorgang.Correction{Data: ahb.Data{}, NotBefore: &again}
}

// offerForWechsel follows the leg that was rejected: the supply starts when the old contract can end.
func offerForWechsel(v *store.Vorgang) *vorgang.Correction {
	if end := masterdata.EarliestEnd(v); slices.Contains(Kuendigung.Reject, v.Answer.PID) && !end.IsZero() {
		return &vorgang.Correction{Data: ahb.Data{fields.Vertragsbeginn: calendar.Gas.FormatDay(end)}}
	}
	return offerLaterAttempt(v)
}

// correctWechsel takes the correction of a leg. The Kündigung's receiver is the old supplier, and its end is the start.
func correctWechsel(leg *store.Vorgang, c vorgang.Correction) vorgang.Correction {
	if leg.Leg != step.LegKuendigung {
		return c
	}
	data := fields.Omit(c.Data, fields.Vertragsende, fields.NaechstmoeglichesEnde)
	if end := c.Data[fields.Vertragsende]; end != nil {
		data[fields.Vertragsbeginn], data[fixedDateField] = end, true
	} else if end := c.Data[fields.NaechstmoeglichesEnde]; end != nil {
		data[fields.Vertragsbeginn], data[fixedDateField] = end, false
	}
	if c.Receiver != "" {
		data[OldSupplierField] = c.Receiver
	}
	return vorgang.Correction{Data: data, NotBefore: c.NotBefore}
}

// proposeEarliest answers a missed lead time (E17) with the earliest date that a request sent now may have in that field.
func proposeEarliest(p *process.Process, field string) func(*config.Config, *store.Vorgang, time.Time) *vorgang.Correction {
	return func(cfg *config.Config, v *store.Vorgang, now time.Time) *vorgang.Correction {
		reason := ReasonIn(p, v.Data)
		earliest := reason.Earliest(cfg, v.Data, now)
		if !vorgang.HasCode(v, "E17") || reason.Timing == BeforeStart || !earliest.After(fields.Time(v.Data, field)) {
			return nil
		}
		return &vorgang.Correction{Data: ahb.Data{field: calendar.Gas.FormatDay(earliest)}}
	}
}
