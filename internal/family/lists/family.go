// Package lists is the Bestandsliste and the clearing lists of MaBiS, with the orders and subscriptions for them.
// The kinds of list, and how their rows are read and compared, are in package rows, which the commands share.
package lists

import (
	"context"
	"errors"

	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Family hands these processes to the kernel.
func Family() vorgang.Family {
	return vorgang.Family{
		Name: "lists", Rows: allRows(), Examples: examples(),
		Steps: map[step.VorgangStep]vorgang.Step{
			step.CompareList:  {Do: compareList},
			step.LetListStand: {After: vorgang.DueTime, Do: letListStand},
		},
		RowAperak: takeRowAperak, Unfinished: unfinished,
	}
}

func unfinished(ctx context.Context, s *vorgang.Service, visit func(store.Call) error) error {
	return errors.Join(unsentBestandslisten(ctx, s, visit), unfinishedSubscriptions(ctx, s, visit))
}

// Service is what users and workflows do with lists and subscriptions.
type Service struct{ *vorgang.Service }

// New makes one on a kernel.
func New(kernel *vorgang.Service) *Service { return &Service{kernel} }

func allRows() (all []vorgang.Row) {
	for _, o := range Orders {
		row := vorgang.Row{Process: o.Process, Extra: positionFields, Complete: completeOrder, Ended: orderEnded}
		if o == Aggregationsebene {
			row.Check, row.Answer = checkAggregation, answerAggregation
		}
		all = append(all, row)
	}
	for _, l := range rows.Lists {
		all = append(all, vorgang.Row{
			Process: l.Process, Prepare: prepareList, Build: buildList, Write: writeList, Take: takeList, Decide: decideOnList,
			Ended: listEnded,
		})
	}
	return append(all, []vorgang.Row{
		{Process: rows.BestandslisteAenderung, Check: checkListChange, Answer: answerListChange, Ended: listChangeEnded},
		{Process: AnforderungAusfallarbeit},
		{Process: ProfilReklamation},
	}...)
}
