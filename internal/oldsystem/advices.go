package oldsystem

import (
	"context"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/exchange"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// FollowAdvices learns which invoices a file of the old system settles, and reports whether it is a file of advices.
func (s *Service) FollowAdvices(ctx context.Context, file *store.Interchange) (bool, error) {
	if file.Direction != process.Outgoing || file.Type != "REMADV" {
		return false, nil
	}
	position := 0
	for entry, err := range s.entries(ctx, s.Store.Queries, file) {
		if err == nil {
			err = s.followAdvice(ctx, file, position, entry)
		}
		if position++; err != nil {
			return true, err
		}
	}
	return true, nil
}

func (s *Service) followAdvice(ctx context.Context, file *store.Interchange, position int, e ahb.Entry) error {
	const invoicesPerTx = 250
	arrive := func() vorgang.Arrival { return vorgang.ArrivalWith(file, position, e, e.Header.Data) }
	if err := s.Match(ctx, arrive); err != nil {
		return err
	}
	kind, processes := s.Classify(file.Party, e)
	part := exchange.All().PartOf(e.PID)
	if kind != process.KindAnswer || part == nil {
		return nil
	}
	m, err := s.Store.MessageByKey(ctx, arrive().Message.Key)
	if err != nil {
		return err
	}
	end := process.Standing{Status: processes[0].Outcome(e.PID, nil), Cause: process.ByAnswer, At: file.CreatedAt}
	for set := range slices.Chunk(part.Reference.Read(process.Flat(e)), invoicesPerTx) {
		says := map[string]vorgang.Past{}
		for _, named := range set {
			says[named.Number] = vorgang.Past{Standing: end, PID: e.PID, Number: m.Vorgangsnummer, Codes: named.Codes}
		}
		if err := s.Advised(ctx, m, says); err != nil {
			return err
		}
	}
	return nil
}
