package vorgang

import (
	"log/slog"

	"github.com/makoflow/makoflow/internal/store"
)

// record stores an event, and keeps it for the log.
func (w *work) record(e *store.Event) error {
	w.recorded = append(w.recorded, e)
	return w.tx.AddEvent(w.ctx, e)
}

// logEvents leaves out an event's text and externalId, which users write.
func (w *work) logEvents() {
	for _, e := range w.recorded {
		attrs := []slog.Attr{slog.String("party", e.Party), slog.String("partner", e.Partner), slog.String("status", e.Status), slog.String("actor", e.Actor)}
		if e.VorgangID != nil {
			attrs = append(attrs, slog.String("vorgang", e.VorgangID.String()), slog.String("process", e.Process))
		}
		if e.InterchangeID != nil {
			attrs = append(attrs, slog.String("interchange", e.InterchangeID.String()))
		}
		w.Log.LogAttrs(w.ctx, slog.LevelInfo, e.Type, attrs...)
	}
}
