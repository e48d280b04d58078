// Package nbwechsel is the Netzbetreiberwechsel in gas: a grid operator takes over a grid area, and tells its
// suppliers and meter operators.
package nbwechsel

import (
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Family hands these processes to the kernel.
func Family() vorgang.Family {
	return vorgang.Family{
		Name: "nbwechsel", Rows: rows(), Examples: examples(), Ignores: vorgang.BulkTypes(),
		Steps: map[step.VorgangStep]vorgang.Step{step.TakeOverLocations: {Do: takeOverLocations}},
	}
}

func rows() []vorgang.Row {
	return []vorgang.Row{
		{Process: Netzbetreiberwechsel, Prepare: prepareArea, Preview: previewArea, Ended: masterdata.OwnChangeEnded},
		takeover{Process: TakeoverMarktlokation}.row(),
		takeover{Process: TakeoverMarktlokationUpdate, update: true}.row(),
		takeover{Process: TakeoverMesslokation}.row(),
		takeover{Process: TakeoverMesslokationUpdate, update: true}.row(),
	}
}

func (t takeover) row() vorgang.Row {
	extra := []string{formerGridField}
	if t.byMesslokation() {
		extra = append(extra, masterdata.OtherIDs(true)...)
	}
	return vorgang.Row{
		Process: t.Process, Receiver: t.receiver, Extra: extra, Complete: t.complete,
		Take: t.take, Admit: t.admit, Check: t.check, Ended: t.ended,
	}
}
