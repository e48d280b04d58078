package vorgang

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

const (
	failedSupplierField = "lieferant"
	// handOverChunk keeps a transaction's locks few, and the history of 100,000 locations at 2,000 steps.
	handOverChunk = 50
)

// failureReasons are those of 44013 that a supplier's failure can have.
var failureReasons = []string{"Z02", "ZC6", "ZC7"}

func init() {
	handlings[process.Lieferantenausfall] = handling{extra: []string{failedSupplierField}, prepare: prepareAusfall, preview: previewAusfall}
	turns[step.HandOverLocations] = turn{do: handOverLocations}
}

func prepareAusfall(w *work, d *draft, r Request) (err error) {
	d.Partner = cmp.Or(d.Partner, d.party.Grundversorger)
	w.checkReceiver(process.Lieferantenausfall, d)
	if d.table, err = w.tableFor(d.Partner, process.Ersatzversorgung.Request...); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(fields.Omit(r.Data, failedSupplierField, fields.Beginn, fields.Grund))) {
		d.problems.Add(dataField(name), "is not a field of %s", d.Process)
	}
	d.normalize(fields.Pick(r.Data, fields.Beginn, fields.Grund))
	from := process.Supply(d.Data).From
	if from.IsZero() || !from.Equal(d.party.Sparte.DayOf(from)) {
		d.problems.Add(dataField(fields.Beginn), "is required: the day on which the Ersatzversorgung starts")
	}
	if !slices.Contains(failureReasons, fields.Text(d.Data, fields.Grund)) {
		d.problems.Add(dataField(fields.Grund), "must be one of %s", strings.Join(failureReasons, ", "))
	}
	supplier := strings.TrimSpace(fields.Text(d.extra, failedSupplierField))
	d.Data[failedSupplierField] = supplier
	ids, err := w.tx.SuppliedBy(w.ctx, d.Party, supplier, from, 1)
	switch {
	case marktid.CheckMarktpartner(supplier) != nil && len(ids) == 0:
		d.problems.Add(dataField(failedSupplierField), "must be the MP-ID of the supplier that has failed")
	case supplier == d.Partner:
		d.problems.Add("receiver", "is the supplier that has failed; name who supplies in its place")
	case len(ids) == 0:
		d.Warn(dataField(failedSupplierField), "has no Marktlokation from that day on")
	}
	return err
}

// gapsOfFailure lists, for each assignment of the failed supplier, the gap that it leaves.
func gapsOfFailure(v *store.Vorgang, l *register.Location) (gaps []gap) {
	from := process.Supply(v.Data).From
	for _, a := range l.Supplies() {
		if a.Holder == fields.Text(v.Data, failedSupplierField) && a.Overlaps(register.Period{From: from}) {
			gaps = append(gaps, gap{from: process.Extended(from, a.From), after: &a, reason: fields.Text(v.Data, fields.Grund), receiver: v.Partner})
		}
	}
	return gaps
}

// previewAusfall builds each 44013, and shows the first.
func previewAusfall(w *work, d *draft, p *Preview) error {
	ids, err := w.tx.SuppliedBy(w.ctx, d.Party, fields.Text(d.Data, failedSupplierField), process.Supply(d.Data).From, store.NoLimit)
	if err != nil {
		return err
	}
	for _, id := range ids {
		location, err := w.tx.Location(w.ctx, d.Party, id)
		if err != nil {
			return err
		}
		for _, g := range gapsOfFailure(d.Vorgang, location) {
			shown := PreviewLocation{ID: id, From: g.from, Problems: []FieldError{}}
			if err := w.previewAt(&shown, p, process.Ersatzversorgung, w.offerOfGap(location, g)); err != nil {
				return err
			}
			p.Locations = append(p.Locations, shown)
		}
	}
	return nil
}

// handOverLocations takes the next locations from the failed supplier. Each gets a notice to that
// supplier, with 44013 as its leg. They are no legs of this Vorgang, whose history must not grow with
// their number; they share its externalId.
func handOverLocations(w *work, v *store.Vorgang, _ step.Turn) error {
	if !v.Status.Open() {
		return nil
	}
	ids, err := w.tx.SuppliedBy(w.ctx, v.Party, fields.Text(v.Data, failedSupplierField), process.Supply(v.Data).From, handOverChunk)
	if err != nil {
		return err
	}
	if len(ids) == 0 {
		return w.end(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.now}, nil, "the supplier has no location left")
	}
	for _, id := range ids {
		location, err := w.supplyLocation(v.Party, id)
		if err != nil {
			return err
		}
		for _, g := range gapsOfFailure(v, location) {
			if err := w.handOver(v, id, g); err != nil {
				return err
			}
		}
	}
	v.Status = process.AwaitingAnswer // past being taken back
	return w.note(v, EventSent, fmt.Sprintf("%d more locations go to the Ersatzversorgung", len(ids)))
}

func (w *work) handOver(v *store.Vorgang, id string, g gap) error {
	c, err := w.changeSupply(v, id, func(c *supplyChange) {
		if g.from.Equal(g.after.From) {
			c.annul(*g.after)
		} else {
			c.end(g.from, w.balancingBoundary(c.Location, g.from))
		}
	})
	if err != nil {
		return err
	}
	p, r := process.ZuordnungAufgehoben, c.annulmentNotice(*g.after, process.AnnulledByEarlier, v.Partner)
	if c.ended != nil {
		p, r = process.ZuordnungBeendet, c.endNotice()
	}
	r.Party, r.ExternalID = v.Party, cmp.Or(v.ExternalID, v.ID.String())
	notice, problems, err := w.prepareAnyway(p, r)
	if err != nil {
		return err
	}
	if err := w.createOrGiveUp(notice, problems, "opened by "+v.Process); err != nil {
		return err
	}
	if err := w.wake(notice); err != nil {
		return err
	}
	return w.coverGap(notice, c, g)
}
