package locations

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"iter"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Export is a register as it is at one moment, to be written in a form that [Service.LoadLocations] reads.
type Export struct {
	party   config.Party
	entries iter.Seq2[*register.Location, error]
}

// Export hands write all entries of a register, or those of f.Holder. It holds a connection meanwhile, and no lock.
func (s *Service) Export(ctx context.Context, actor vorgang.Actor, f store.LocationFilter, write func(*Export) error) error {
	party, err := chooseRegister(s.Parties(actor), f.Party)
	if err != nil {
		return err
	}
	f = store.LocationFilter{Party: party.ID, Holder: f.Holder, Limit: loadBatch}
	return s.Store.Snapshot(ctx, func(q store.Queries) error { return write(&Export{party, q.Entries(ctx, f)}) })
}

// WriteJSONLines writes a body of PUT for each location. It names no party, so that any register takes it.
func (e *Export) WriteJSONLines(out io.Writer) error {
	type line struct {
		ID          string                `json:"id"`
		Versions    []register.Version    `json:"versions"`
		Assignments []register.Assignment `json:"assignments"`
	}
	buffered := bufio.NewWriter(out)
	lines := json.NewEncoder(buffered)
	lines.SetEscapeHTML(false)
	for l, err := range e.entries {
		if err == nil {
			err = lines.Encode(line{l.ID, vorgang.OrEmpty(l.Versions), vorgang.OrEmpty(l.Assignments)})
		}
		if err != nil {
			return err
		}
	}
	return buffered.Flush()
}
