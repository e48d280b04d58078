package vorgang

import (
	"context"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// TryConfirmation builds and validates the confirmation of a request that need not be stored, as [Work.SendAnswer] does, and
// sends nothing. own takes the place of what [Row.Answer] gives. It returns an *InvalidError for one that could not leave.
func (w *Work) TryConfirmation(v *store.Vorgang, own ahb.Data) error {
	p := w.ProcessOf(v)
	table, err := w.AnswerTable(p, v, p.Answers(v.PID, process.Confirm))
	if err != nil {
		return err
	}
	data, err := w.answerDataBy(func(*Work, *store.Vorgang, Reply) (ahb.Data, error) { return own, nil },
		v, table, Reply{Decision: process.Confirm})
	if err != nil {
		return err
	}
	return w.checkOwn(w.NewMessage(v, keyAnswer, process.KindAnswer, table, data))
}

// Trial runs fn as a transaction that is rolled back.
func (s *Service) Trial(ctx context.Context, actor Actor, what string, fn func(*Work) error) error {
	return s.dryRun(ctx, actor, what, fn)
}
