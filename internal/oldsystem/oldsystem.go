// Package oldsystem stands between the gateway and the system that a party is moving away from. It sorts each partner's file by who runs
// its Vorgänge, hands the old system its part, and lets that system's files out. What we learn on the way is the kernel's business:
// see passive Vorgänge in package vorgang.
package oldsystem

import (
	"context"
	"io"
	"strings"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Service works on the files of the parties that have an old system.
type Service struct{ *vorgang.Service }

// New makes one on a kernel.
func New(kernel *vorgang.Service) *Service { return &Service{kernel} }

// Concerns reports whether a new file comes from the old system, or may be for it.
func (s *Service) Concerns(file *store.Interchange) bool {
	return file.Direction == process.Outgoing || s.Config.OldSystemOf(file.Party) != nil
}

// Check checks the syntax of the file at hand.
type Check func() (vorgang.SyntaxCheck, error)

// Acknowledge takes the place of the kernel's for such a file. It returns vorgang.ErrEarlierFiles while it cannot tell whose it is.
func (s *Service) Acknowledge(ctx context.Context, file *store.Interchange, check Check) (*store.Interchange, error) {
	if file.Direction == process.Outgoing {
		return s.inspectSent(ctx, file, check)
	}
	return s.sortReceived(ctx, file, check)
}

func linkOf(file *store.Interchange) store.Link {
	return store.Link{Party: file.Party, Partner: file.Partner}
}

// onNew runs fn on a locked file, unless an earlier try has finished with it.
func (s *Service) onNew(
	ctx context.Context, seen *store.Interchange, what string, fn func(vorgang.Between, *store.Interchange) error,
) (file *store.Interchange, err error) {
	err = s.InBetween(ctx, vorgang.System, what, false, func(b vorgang.Between) error {
		if file, err = b.Tx.LockInterchange(ctx, seen.ID); err != nil || file.Status != store.InterchangeReceived {
			return err
		}
		return fn(b, file)
	})
	return file, err
}

// carryOn has a file matched, so that we learn from it, or else lets it pass at once.
func carryOn(b vorgang.Between, file *store.Interchange, learn bool) error {
	if file.Status = store.InterchangeAccepted; learn {
		return b.Tx.SaveInterchange(b.Ctx, file)
	}
	return b.Finish(file)
}

// deliveryName keeps the name of a file if that tells it from all others, since a folder takes one file per name.
func deliveryName(file *store.Interchange, h edifact.Header, packed bool) string {
	name := file.Name
	if h.Reference == "" || !strings.Contains(name, h.Reference) || !strings.Contains(name, h.Sender) ||
		transport.SafeName(name) != name || strings.HasSuffix(strings.ToLower(name), ".tmp") {
		if name = h.FileName(file.Type); packed {
			name += ".gz"
		}
	}
	if stem, ending, _ := strings.Cut(name, "."); file.DuplicateOf != nil || h.Reference == "" {
		return strings.TrimSuffix(stem+"_"+file.ID.String()+"."+ending, ".")
	}
	return name
}

func isPacked(content io.Reader) bool {
	magic := make([]byte, 2)
	_, _ = io.ReadFull(content, magic) // a shorter file is not
	return string(magic) == "\x1f\x8b"
}
