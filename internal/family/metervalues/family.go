// Package metervalues is MSCONS in both Sparten: sending, storing, withdrawing and passing on values, the requests
// for them, and the readings that we expect. Its pure rules are in package values.
package metervalues

import (
	"maps"
	"slices"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Inspector lets another family have a say on the values that are its business.
type Inspector interface {
	// Drafted sees each Vorgang of ours, or of the old system, whose values are being stored.
	Drafted(w *vorgang.Work, v *store.Vorgang) error
	// Rejects sees each received one whose values are stored, and reports whether it has ended it.
	Rejects(w *vorgang.Work, v *store.Vorgang) (bool, error)
}

// profileOrder is the subscription to profiles, which the family lists keeps on record.
const profileOrder = "anforderung-profile"

// Family hands these processes to the kernel.
func Family(inspector Inspector) vorgang.Family {
	return vorgang.Family{
		Name: "metervalues", Rows: allRows(inspector), Examples: examples(),
		Steps: map[step.VorgangStep]vorgang.Step{step.KeepValues: {Do: keepValues}, step.OpenClarification: {Do: openClarification}},
		Reactions: []vorgang.Reaction{
			{To: slices.Sorted(maps.Keys(occasions)), Do: expectReading},
			{To: slices.Sorted(maps.Keys(occasions)), Do: releaseExplained},
			{To: slices.Sorted(maps.Keys(occasions)), Do: supplyChanged},
			{To: []string{AnforderungAllokationsliste.Name, profileOrder}, Do: deliverOnOrder},
			{To: append(process.Names(SeriesProcesses()), WerteAblage.Name), Do: valuesEnded},
		},
		Files: map[string]vorgang.FileReader{"MSCONS": takeFile(inspector)}, ReadsSent: true, Unfinished: unfinishedForwarding,
	}
}

// Service is what users and workflows do with values and expected readings.
type Service struct{ *vorgang.Service }

// New makes one on a kernel.
func New(kernel *vorgang.Service) *Service { return &Service{kernel} }

func allRows(inspector Inspector) (all []vorgang.Row) {
	prepare := func(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) error {
		return prepareValues(w, &valueDraft{Draft: d, inspector: inspector}, r)
	}
	for _, s := range AllSeries {
		all = append(all, vorgang.Row{
			Process: s.Process, Extra: rowFields, Prepare: prepare, Build: queueValues, Write: writeValues, Withdraw: stornoOfValues,
			Decide: decideOnHeld, Ended: heldEnded,
		})
	}
	request := func(p *process.Process) vorgang.Row {
		return vorgang.Row{Process: p, Extra: askedFields, Complete: completeValueRequest, Check: checkValueRequest, Decide: decideOnValues}
	}
	return append(all, []vorgang.Row{
		{Process: WerteStorno, Extra: []string{values.FieldLocation}, Complete: completeValueStorno, Ended: valueStornoEnded},
		{Process: WerteAblage, Extra: append([]string{fieldKind}, rowFields...), Prepare: prepare},
		request(WerteAnfrage),
		request(WerteAnforderung),
		{Process: AblesungGescheitert, Ended: readingFailed},
		request(BrennwertAnfrage),
		request(WerteReklamation),
		{Process: WerteKlaerung, Extra: clarificationNames(), Described: clarificationFields(), Prepare: prepareClarification},
		{Process: AnforderungAllokationsliste, Check: checkAllocationOrder},
	}...)
}
