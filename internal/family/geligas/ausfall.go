package geligas

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	// handOverChunk keeps a transaction's locks few, and the history of 100,000 locations at 2,000 steps.
	handOverChunk = 50
)

// failureReasons are those of 44013 that a supplier's failure can have.
var failureReasons = []ahb.Code{
	{Code: "Z02", Text: "Kündigung des Lieferantenrahmenvertrags"},
	{Code: "ZC6", Text: "Bilanzkreisschließung"},
	{Code: "ZC7", Text: "Erlöschen der Zuordnungsermächtigung"},
}

func ausfallFields() []ahb.Field {
	return []ahb.Field{
		{Name: fields.Lieferant, Label: "Lieferant", Kind: ahb.KindText, Rule: "The MP-ID of the supplier that has failed."},
		{Name: fields.Vertragsbeginn, Label: "Beginn zum", Kind: ahb.KindInstant, Rule: "The day on which the Ersatzversorgung starts."},
		{Name: fields.Transaktionsgrund, Label: "Transaktionsgrund", Kind: ahb.KindCode, Codes: failureReasons},
	}
}

func prepareAusfall(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) (err error) {
	d.Partner = cmp.Or(d.Partner, d.Sender.Grundversorger)
	w.CheckReceiver(Lieferantenausfall, d)
	if d.Table, err = w.TableFor(d.Partner, Ersatzversorgung.Request...); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(fields.Omit(r.Data, fields.Lieferant, fields.Vertragsbeginn, fields.Transaktionsgrund))) {
		d.Problems.Add(vorgang.DataField(name), vorgang.NotAFieldOf(Lieferantenausfall))
	}
	d.Normalize(fields.Pick(r.Data, fields.Vertragsbeginn, fields.Transaktionsgrund))
	from := process.Supply(d.Data).From
	if from.IsZero() || !from.Equal(d.Sender.Sparte.DayOf(from)) {
		d.Problems.Add(vorgang.DataField(fields.Vertragsbeginn), texts.T("lieferantenausfall.start_required"))
	}
	checkFailureReason(d)
	supplier := strings.TrimSpace(fields.Text(d.Extra, fields.Lieferant))
	d.Data[fields.Lieferant] = supplier
	ids, err := w.DB.SuppliedBy(w.Ctx, d.Party, supplier, from, 1)
	switch {
	case marktid.CheckMarktpartner(supplier) != nil && len(ids) == 0:
		d.Problems.Add(vorgang.DataField(fields.Lieferant), texts.T("lieferantenausfall.supplier_required"))
	case supplier == d.Partner:
		d.Problems.Add("receiver", texts.T("lieferantenausfall.receiver_has_failed"))
	case len(ids) == 0:
		d.Warn(vorgang.DataField(fields.Lieferant), texts.T("lieferantenausfall.no_locations"))
	}
	return err
}

func checkFailureReason(d *vorgang.Draft) {
	var codes, meanings []string
	for _, reason := range failureReasons {
		codes, meanings = append(codes, reason.Code), append(meanings, reason.Text)
	}
	if !slices.Contains(codes, fields.Text(d.Data, fields.Transaktionsgrund)) {
		d.Problems.Add(vorgang.DataField(fields.Transaktionsgrund),
			texts.T("lieferantenausfall.wrong_reason").WithList("codes", codes).WithList("meanings", meanings))
	}
}

// gapsOfFailure lists, for each assignment of the failed supplier, the gap that it leaves.
func gapsOfFailure(v *store.Vorgang, l *register.Location) (gaps []gap) {
	from := process.Supply(v.Data).From
	for _, a := range l.Supplies() {
		if a.Holder == fields.Text(v.Data, fields.Lieferant) && a.Overlaps(register.Period{From: from}) {
			gaps = append(gaps, gap{
				from: process.Extended(from, a.From), after: &a, reason: fields.Text(v.Data, fields.Transaktionsgrund), receiver: v.Partner,
			})
		}
	}
	return gaps
}

// previewAusfall builds each 44013, and shows the first.
func previewAusfall(w *vorgang.Work, d *vorgang.Draft, p *vorgang.Preview) error {
	ids, err := w.DB.SuppliedBy(w.Ctx, d.Party, fields.Text(d.Data, fields.Lieferant), process.Supply(d.Data).From, store.NoLimit)
	if err != nil {
		return err
	}
	for _, id := range ids {
		location, err := w.DB.Location(w.Ctx, d.Party, id)
		if err != nil {
			return err
		}
		for _, g := range gapsOfFailure(d.Vorgang, location) {
			shown := vorgang.PreviewLocation{ID: id, From: g.from, Problems: []vorgang.FieldError{}}
			if err := w.PreviewAt(&shown, p, Ersatzversorgung, offerOfGap(w, location, g)); err != nil {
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
func handOverLocations(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if !v.Status.Open() {
		return nil
	}
	ids, err := w.DB.SuppliedBy(w.Ctx, v.Party, fields.Text(v.Data, fields.Lieferant), process.Supply(v.Data).From, handOverChunk)
	if err != nil {
		return err
	}
	if len(ids) == 0 {
		return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.Now}, nil,
			texts.T("lieferantenausfall.done"))
	}
	for _, id := range ids {
		location, err := masterdata.SupplyLocation(w, v.Party, id)
		if err != nil {
			return err
		}
		for _, g := range gapsOfFailure(v, location) {
			if err := handOver(w, v, id, g); err != nil {
				return err
			}
		}
	}
	v.Status = process.AwaitingAnswer // past being taken back
	return w.Note(v, vorgang.EventSent, texts.T("lieferantenausfall.progress").WithInt("count", len(ids)))
}

func handOver(w *vorgang.Work, v *store.Vorgang, id string, g gap) error {
	c, err := changeSupply(w, v, id, func(c *supplyChange) {
		if g.from.Equal(g.after.From) {
			c.annul(*g.after)
		} else {
			c.end(g.from, balancingBoundary(w, c.Location, g.from))
		}
	})
	if err != nil {
		return err
	}
	p, r := ZuordnungAufgehoben, c.annulmentNotice(*g.after, AnnulledByEarlier, v.Partner)
	if c.ended != nil {
		p, r = ZuordnungBeendet, c.endNotice()
	}
	r.Party, r.ExternalID = v.Party, cmp.Or(v.ExternalID, v.ID.String())
	notice, err := w.PrepareAnyway(p, r)
	if err != nil {
		return err
	}
	if err := w.Launch(notice, vorgang.OpenedBy(Lieferantenausfall)); err != nil {
		return err
	}
	return coverGap(w, notice.Vorgang, c, g)
}
