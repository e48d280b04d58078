package importer

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/audit"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// advised imports the requests of which one message answers many, such as invoices. The audit knows them only as exchanges.
type advised struct {
	*Service
	dryRun bool
	// replies has the stored ID of each answer, which is large and so is read once.
	replies map[string]uuid.UUID
}

// advisedAmong lists them in the order of their arrival.
func (s *Service) advisedAmong(all []*audit.Vorgang) []*audit.Vorgang {
	all = slices.DeleteFunc(slices.Clone(all), func(v *audit.Vorgang) bool {
		return v.HasProcess() || s.advisedProcess(v.Request) == nil || v.Status == process.Refused && v.LastReply() == nil
	})
	slices.SortStableFunc(all, func(a, b *audit.Vorgang) int { return a.Request.File.At.Compare(b.Request.File.At) })
	return all
}

func (s *Service) advisedProcess(m *audit.Message) *process.Process {
	if kind, all := s.Processes.Classify(m.File.Type, m.PID); kind == process.KindRequest && all[0].Advised {
		return all[0]
	}
	return nil
}

// timedID is an importedID that sorts by the time of arrival, as those of live Vorgänge do.
func timedID(party string, m *audit.Message) uuid.UUID {
	const version7 = 0x7000
	id := importedID(party, m)
	binary.BigEndian.PutUint64(id[:], uint64(max(m.File.At.UnixMilli(), 0))<<16|version7) //nolint:gosec // It is not negative.
	return id
}

func (s *Service) importAdvised(ctx context.Context, all []*audit.Vorgang, dryRun bool, result *Imported, progress func(int)) error {
	a := &advised{Service: s, dryRun: dryRun, replies: map[string]uuid.UUID{}}
	for i, v := range all {
		for _, seen := range s.sidesOf(v.Request.File) {
			status, err := a.take(ctx, v, seen)
			if err != nil {
				return fmt.Errorf("%s, Vorgang %s: %w", v.Request.File.Name, v.Request.Number, err)
			} else if status != "" {
				result.count(status)
			}
		}
		progress(i + 1)
	}
	return nil
}

// take brings one to where the archive has it. The status is empty if that changes nothing.
func (a *advised) take(ctx context.Context, past *audit.Vorgang, seen side) (status process.Status, err error) {
	p, reply := a.advisedProcess(past.Request), past.LastReply()
	if party, _ := a.Config.Party(seen.party); party.Sparte != p.Sparte {
		return "", nil
	}
	err = a.InHistory(ctx, actor, "import a Vorgang", func(w vorgang.History) error {
		v, err := w.LockByNumber(store.Number{
			Party: seen.party, Partner: seen.partner, Direction: seen.direction, Vorgangsnummer: past.Request.Number,
		}, []string{p.Name})
		isNew := errors.Is(err, vorgang.ErrNotFound)
		switch status = ""; {
		case !isNew && (err != nil || !bringsNews(reply, v)):
			return err
		case a.dryRun:
			status = past.Status
			return nil
		case isNew:
			if v, err = a.insert(w, p, past.Request, seen); err != nil {
				return vorgang.IgnoreNotFound(err) // its file has come live, and was not taken in
			}
		}
		said, err := a.linkReply(w, v, reply)
		if err == nil {
			err = w.TakeOver(v, said)
		}
		status = v.Status
		return err
	})
	return status, err
}

// bringsNews reports whether an archive has an answer that a stored Vorgang lacks. A confirmation is final.
func bringsNews(reply *audit.Reply, v *store.Vorgang) bool {
	switch {
	case reply == nil || v.SentAt == nil || v.EndedBy == process.ByClerk:
		return false
	case reply.Status == process.Confirmed:
		return v.Status != process.Confirmed && (v.Answer == nil || v.Answer.PID != reply.Message.PID)
	}
	if reply.Contest != nil {
		return v.Status == process.Rejected && !v.EndedAt.After(reply.Contest.File.At)
	}
	return v.Status.Open() && v.Answer == nil
}

func (a *advised) insert(w vorgang.History, p *process.Process, m *audit.Message, seen side) (*store.Vorgang, error) {
	request, err := w.DB.MessageByKey(w.Ctx, a.importedKey(seen.party, m))
	if err != nil {
		return nil, err
	}
	v := a.requested(timedID(seen.party, m), p, request)
	v.WorkflowDone, request.Kind, request.VorgangID = false, process.KindRequest, &v.ID
	if err := w.Insert(v, texts.T("import.imported")); err != nil {
		return nil, err
	}
	return v, w.Tx.SaveMessage(w.Ctx, request)
}

func (a *advised) linkReply(w vorgang.History, v *store.Vorgang, reply *audit.Reply) (past vorgang.Past, err error) {
	if reply == nil {
		return past, nil
	}
	m := reply.Message
	past = vorgang.Past{
		Standing: process.Standing{Status: reply.Status, Cause: process.ByAnswer, At: m.File.At}, PID: m.PID, Number: m.Number,
		Codes: reply.Codes,
	}
	if reply.Contest != nil {
		past.Contest, past.ContestedAt = reply.Contest.Number, reply.Contest.File.At
	}
	key := a.importedKey(v.Party, m)
	if _, known := a.replies[key]; !known {
		stored, err := w.DB.MessageByKey(w.Ctx, key)
		if err != nil {
			return past, vorgang.IgnoreNotFound(err)
		}
		a.replies[key] = stored.ID
	}
	return past, w.Share(&store.Message{ID: a.replies[key]}, []*store.Vorgang{v})
}
