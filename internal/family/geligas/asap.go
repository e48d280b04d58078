package geligas

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// "As soon as possible" as a start. The Vorgang's input keeps the word, and its data has the day that it stands for.

func startsASAP(given ahb.Data) bool { return vorgang.IsASAP(given, fields.Vertragsbeginn) }

// arrivalAt is when a message that is queued at an instant leaves for a partner, at the latest.
func arrivalAt(cfg *config.Config, partnerID string, queued time.Time) time.Time {
	partner, _ := cfg.Partner(partnerID)
	return queued.Add(partner.Bundle)
}

// soonestStart is the first day that an Anmeldung may name if it arrives then. It never lies in the past, though a move's could.
func soonestStart(clock process.Clock, request ahb.Data, arrival time.Time) time.Time {
	year, month, day := arrival.In(calendar.Berlin).Date()
	return process.Extended(calendar.Gas.DayStart(year, month, day+1), ReasonIn(Anmeldung, request).Earliest(clock, nil, arrival))
}

// soonestSwitch is the first day that an Anmeldung can still name if the old supplier takes its whole Frist for a Kündigung
// that is queued then. With an earlier day, the old contract could end before our supply may start.
func soonestSwitch(cfg *config.Config, wechsel *store.Vorgang, queued time.Time) time.Time {
	answered := cfg.Due(Kuendigung.Answer, arrivalAt(cfg, oldSupplierOf(wechsel), queued)).Add(-time.Nanosecond)
	return soonestStart(cfg, wechsel.Data, arrivalAt(cfg, wechsel.Partner, answered))
}

// dateAnmeldung works the start out anew when the message is queued.
func dateAnmeldung(w *vorgang.Work, v *store.Vorgang) error {
	if !startsASAP(v.Input) {
		return nil
	}
	v.Data[fields.Vertragsbeginn] = fields.Instant(soonestStart(w.Config, v.Data, arrivalAt(w.Config, v.Partner, w.Now)))
	if supply := process.Supply(v.Data); supply.Empty() {
		return vorgang.Invalid(vorgang.DataField(fields.Vertragsende),
			texts.T("anmeldung.ends_before_earliest_start").With("earliest", calendar.Gas.FormatDay(supply.From)))
	}
	return w.Save(v)
}
