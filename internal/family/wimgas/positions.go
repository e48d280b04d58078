package wimgas

import (
	"cmp"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// What the offer and the answer to a fault share: a person completes positions that we have begun.

// givenIn cleans the data of a person's answer, or names its wrong fields.
func givenIn(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	p := w.ProcessOf(v)
	table, err := w.AnswerTable(p, v, p.Answers(v.PID, r.Decision))
	if err != nil {
		return nil, err
	}
	given, findings := table.Normalize(r.Data)
	var problems vorgang.InvalidError
	for _, warning := range problems.AddFindings(findings) {
		v.Warn(warning.Field, warning.Said())
	}
	return fields.Clone(given), problems.OrNil()
}

// layOver completes each given position with the first of ours that it may mean, in the order given, so that an error
// names the position as the person counts. Those that say most choose first. It also returns ours that none has meant.
func layOver(ours, given []ahb.Data, keys ...string) (completed, left []ahb.Data) {
	left, completed = slices.Clone(ours), slices.Clone(given)
	named := func(position ahb.Data) int { return len(fields.Pick(position, keys...)) }
	order := make([]int, len(given))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(named(given[b]), named(given[a])) })
	for _, i := range order {
		meant := slices.IndexFunc(left, func(own ahb.Data) bool {
			return !slices.ContainsFunc(keys, func(key string) bool {
				return given[i][key] != nil && fields.Text(given[i], key) != fields.Text(own, key)
			})
		})
		if meant >= 0 {
			completed[i] = fields.Patch(left[meant], given[i])
			left = slices.Delete(left, meant, meant+1)
		}
	}
	return completed, left
}

// answerOf is the message by which a Vorgang was confirmed, or nil. Its number is what an order or a result names.
func answerOf(w *vorgang.Work, v *store.Vorgang) (*store.Message, error) {
	messages, err := w.DB.MessagesOfVorgang(w.Ctx, v.ID)
	return confirmationAmong(w.ProcessOf(v), messages), err
}

func confirmationAmong(p *process.Process, messages []*store.Message) *store.Message {
	for _, m := range slices.Backward(messages) {
		if slices.Contains(p.Confirm, m.PID) && m.State != store.MessageRefused && m.State != store.MessageFailed {
			return m
		}
	}
	return nil
}

// confirmedUnder finds the Vorgang of process p whose confirmation a later message names. Both are nil if there is none.
// The confirmation travelled in that direction.
func confirmedUnder(w *vorgang.Work, p *process.Process, n store.Number) (*store.Vorgang, *store.Message, error) {
	m, err := w.DB.AnswerNumbered(w.Ctx, n, p.Confirm)
	if err != nil {
		return nil, nil, vorgang.IgnoreNotFound(err)
	}
	v, err := w.DB.Vorgang(w.Ctx, *m.VorgangID)
	if err != nil {
		return nil, nil, err
	}
	return w.Current(v), m, nil
}
