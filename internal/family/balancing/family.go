// Package balancing is MaBiS, the balancing of power: Zählpunkte, Zuordnungsermächtigungen, the statuses of a
// Summenzeitreihe, and the Bilanzierungsmonat. Its pure rules are in package mabis, its lists in the family lists.
//
// It imports the family metervalues, since a Summenzeitreihe is a series of values: that family stores and sends it,
// and lets this one judge it through [Summenzeitreihen].
package balancing

import (
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Family hands these processes to the kernel.
func Family() vorgang.Family {
	return vorgang.Family{
		Name: "balancing", Rows: allRows(), Examples: examples(),
		Reactions:  []vorgang.Reaction{{To: []string{metervalues.Summenzeitreihe.Name}, Do: seriesSent}},
		Unfinished: unfinishedMonths,
	}
}

// Service is what users and workflows do with the balancing register and the months.
type Service struct{ *vorgang.Service }

// New makes one on a kernel.
func New(kernel *vorgang.Service) *Service { return &Service{kernel} }

func allRows() []vorgang.Row {
	all := []vorgang.Row{
		{Process: ErmaechtigungAktivierung, Receiver: ermaechtigungReceiver, Check: checkErmaechtigung, Ended: ermaechtigungEnded},
		{Process: ZPAktivierung, Receiver: zpReceiver, Complete: completeZP, Check: checkZP, Ended: zpEnded},
		{Process: ZPAktiviert, Complete: completeZP, Ended: zpEnded},
		{Process: ZPDeaktivierung, Receiver: zpReceiver, Complete: completeZP, Check: checkZP, Ended: zpEnded},
		{Process: ZPDeaktiviert, Complete: completeZP, Ended: zpEnded},
		{Process: ErmaechtigungDeaktivierung, Receiver: ermaechtigungReceiver, Check: checkErmaechtigung, Ended: ermaechtigungEnded},
	}
	for _, p := range []*process.Process{
		Pruefmitteilung, PruefmitteilungLF, PruefmitteilungNZR, DatenstatusAbsender, Datenstatus, ZeitreiheAbweisung,
	} {
		all = append(all, vorgang.Row{
			Process: p, Receiver: statusReceiver(p), Complete: completeStatus, Check: takeStatus, Ended: statusEnded,
		})
	}
	for _, p := range mabisOther {
		all = append(all, vorgang.Row{Process: p})
	}
	return all
}
