// Package stammdaten keeps the master data of a gas location the same for all who share it: Änderungen and
// Anfragen, the grid operator as their Verteiler, and the Geschäftsdatenanfragen.
package stammdaten

import (
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Family hands these processes to the kernel.
func Family() vorgang.Family {
	return vorgang.Family{
		Name: "stammdaten", Rows: rows(), Examples: examples(), Ignores: vorgang.BulkTypes(),
		Steps: map[step.VorgangStep]vorgang.Step{
			step.DistributeChange: {Do: distributeChange},
			step.ConcludeChange:   {Do: concludeChange},
			step.AnswerForOwner:   {After: vorgang.FirstTry, Do: answerForOwner},
		},
	}
}

func rows() []vorgang.Row {
	all := []vorgang.Row{
		{Process: Stammdatenaenderung, Prepare: prepareOwnChange, Preview: previewOwnChange, Ended: masterdata.OwnChangeEnded},
	}
	for _, m := range Meldungen {
		row := vorgang.Row{
			Process: m.Process, Receiver: m.receiver, Extra: masterdata.OtherIDs(m.byMesslokation()), Complete: m.complete,
			Check: m.check, Ended: m.changeEnded,
		}
		if m.Asks {
			row.Answer, row.Ended = m.answer, m.anfrageEnded
		}
		all = append(all, row)
	}
	for _, p := range []*process.Process{Geschaeftsdaten, GeschaeftsdatenMSB} {
		all = append(all, vorgang.Row{
			Process: p, Receiver: presentGridOperator, Check: checkGeschaeftsdaten, Answer: answerGeschaeftsdaten,
			Ended: geschaeftsdatenEnded,
		})
	}
	return all
}
