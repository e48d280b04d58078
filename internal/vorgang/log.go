package vorgang

import (
	"crypto/sha256"
	"fmt"
	"log/slog"
	"strings"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// Record stores an event, and keeps it for the log.
func (w *Work) Record(e *store.Event) error {
	w.recorded = append(w.recorded, e)
	return w.tx.AddEvent(w.Ctx, e)
}

// RecordAction says who has changed something of a party's that is neither a Vorgang nor a file.
func (w *Work) RecordAction(event, party, subject string, text say.Text) error {
	return w.Record(&store.Event{Type: event, At: w.Now, Party: party, Subject: subject, Actor: w.Actor.Name, Text: text})
}

// LoggedName is an actor as the log has it. A person gets a pseudonym there, since the log holds no names.
func LoggedName(actor string) string {
	if !strings.HasSuffix(actor, config.PersonMark) {
		return actor
	}
	sum := sha256.Sum256([]byte(actor))
	return fmt.Sprintf("%x%s", sum[:4], config.PersonMark)
}

// logEvents leaves out an event's text and externalId, which users write, and its subject, which may be a location.
func (w *Work) logEvents() {
	for _, e := range w.recorded {
		attrs := []slog.Attr{
			slog.String("party", e.Party), slog.String("partner", e.Partner), slog.String("status", e.Status),
			slog.String("actor", LoggedName(e.Actor)),
		}
		if e.VorgangID != nil {
			attrs = append(attrs, slog.String("vorgang", e.VorgangID.String()), slog.String("process", e.Process))
		}
		if e.InterchangeID != nil {
			attrs = append(attrs, slog.String("interchange", e.InterchangeID.String()))
		}
		w.kernel.Log.LogAttrs(w.Ctx, slog.LevelInfo, e.Type, attrs...)
	}
}
