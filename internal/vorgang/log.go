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

// recordAction says who has changed something of a party's that is neither a Vorgang nor a file.
func (w *work) recordAction(event, party, subject, text string) error {
	return w.record(&store.Event{Type: event, At: w.now, Party: party, Subject: subject, Actor: w.actor.Name, Text: text})
}

// logEvents leaves out an event's text and externalId, which users write, and its subject, which may be a location.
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
