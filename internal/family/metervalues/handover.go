package metervalues

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// What MSCONS 2.2c says of a reading at a switch. Later editions have no such codes.
const (
	reasonContract = "COS"
	kindFinal      = "EMV"
	kindStart      = "SMV"
)

type vorgaengeByID map[uuid.UUID]*store.Vorgang

// figure is what makes two values the same to a supplier, whichever message brings them.
type figure struct {
	meter, obis, kind, quantity, status string
	from, to                            int64
}

func figureOf(l values.Label, v *values.Value) figure {
	return figure{l.MeterNumber, l.OBIS, l.ReadingKind, plainQuantity(v.Quantity), v.Status, v.From.Unix(), v.To.Unix()}
}

func plainQuantity(decimal string) string {
	if strings.Contains(decimal, ".") {
		return strings.TrimSuffix(strings.TrimRight(decimal, "0"), ".")
	}
	return decimal
}

// handover is the readings of one Messlokation, with the Brennwerte and Zustandszahlen that came with them.
type handover struct {
	party, location string
	from            time.Time // what lies before it is left as it is
	site            *store.Metering
	switches        switches
	entries         []values.Entry
	sources         vorgaengeByID
}

// portion is what a supplier should have of one source.
type portion struct {
	source *store.Vorgang
	series []values.Series
}

// settle withdraws from each supplier what is no longer right, and sends it what it lacks.
func (h handover) settle(w *vorgang.Work) error {
	sent, err := w.VorgaengeAt(h.party, h.location, ZaehlerstandGas.Process, process.Outgoing)
	if err != nil {
		return err
	}
	suppliers := suppliersAt(h.site, "")
	for _, v := range sent { // a reversed start has left the register
		if partner, _ := w.Config.Partner(v.Partner); isPassedOn(v) && partner.Role != process.NB && partner.Role != process.MSB {
			suppliers = append(suppliers, v.Partner)
		}
	}
	for _, supplier := range process.Distinct(suppliers) {
		theirs := slices.DeleteFunc(slices.Clone(sent), func(v *store.Vorgang) bool { return v.Partner != supplier })
		if err := h.settleWith(w, supplier, theirs); err != nil {
			return err
		}
	}
	return nil
}

func isPassedOn(v *store.Vorgang) bool { return strings.HasPrefix(v.Leg, legPassOn) }

func (h handover) settleWith(w *vorgang.Work, supplier string, sent []*store.Vorgang) error {
	held := heldBy(h.site.Site, register.Supplier, supplier, false)
	portions := h.portionsOf(supplier, held, takesReasons(w, supplier))
	due := map[figure]bool{}
	for _, p := range portions {
		for _, s := range p.series {
			for i := range s.Values {
				due[figureOf(s.Label, &s.Values[i])] = true
			}
		}
	}
	had, withdrawn, err := h.sift(w, sent, func(l values.Label, v *values.Value) bool {
		return !v.To.Before(h.from) &&
			(!held.covers(register.Period{From: v.From, To: v.To}) || h.switches.has(v.To) && !due[figureOf(l, v)])
	})
	if err != nil {
		return err
	}
	for _, p := range portions {
		concerned := !values.Extent(p.series...).To.Before(h.from)
		lacking := values.Select(p.series, func(l values.Label, v *values.Value) bool {
			c := figureOf(l, v)
			return !had[c] && (concerned || withdrawn[c])
		})
		if err := h.send(w, p.source, supplier, lacking); err != nil {
			return err
		}
	}
	return nil
}

// portionsOf lists what is in force within a supplier's time. Away from a switch, that is only what others have sent us.
func (h handover) portionsOf(supplier string, held tenure, reasons bool) (portions []portion) {
	counting := slices.DeleteFunc(slices.Clone(h.entries), func(e values.Entry) bool { return e.State != values.InForce })
	for _, entries := range values.Group(counting, func(e values.Entry) uuid.UUID { return e.Of.VorgangID }) {
		source := h.sources[entries[0].Of.VorgangID]
		own, _ := shareOf(ZaehlerstandGas, h.site, supplier, values.SeriesOf(entries))
		away := values.Select(own, func(_ values.Label, v *values.Value) bool {
			return !h.switches.has(v.To) && source.Direction == process.Incoming && source.Partner != supplier
		})
		at := func(changes func(time.Time) bool) []values.Series {
			return values.Select(own, func(_ values.Label, v *values.Value) bool { return h.switches.has(v.To) && changes(v.To) })
		}
		p := portion{source: source}
		if reasons {
			starts := values.Select(at(held.startsAt), func(_ values.Label, v *values.Value) bool { return v.IsReading() })
			finals := labelled(at(held.endsAt), reasonContract, kindFinal)
			p.series = slices.Concat(away, finals, labelled(starts, reasonContract, kindStart))
		} else {
			p.series = labelled(slices.Concat(away, at(h.switches.has)), "", "")
		}
		if len(p.series) > 0 {
			portions = append(portions, p)
		}
	}
	return portions
}

func takesReasons(w *vorgang.Work, supplier string) bool {
	table, err := w.TableFor(supplier, ZaehlerstandGas.Request...) // the leg reports the error
	return err == nil && values.FormOf(table, ZaehlerstandGas.Sparte).HasReadingReasons()
}

func labelled(series []values.Series, reason, kind string) []values.Series {
	for i := range series {
		series[i].ReadingReason, series[i].ReadingKind = reason, kind
	}
	return series
}

// sift goes through our messages to one supplier, and withdraws each that we have passed on with a wrong value. It returns what the
// supplier has had, and what it has just lost. What a person has in hand counts as had: a refused or replayed message, or one of its own.
func (h handover) sift(
	w *vorgang.Work, sent []*store.Vorgang, wrong func(values.Label, *values.Value) bool,
) (had, withdrawn map[figure]bool, err error) {
	had, withdrawn = map[figure]bool{}, map[figure]bool{}
	var standing []*values.Stored
	for _, v := range sent {
		stored, err := w.DB.Values(w.Ctx, store.ValueFilter{Vorgang: v.ID})
		if err != nil {
			return nil, nil, err
		}
		storno, err := valueStornoOf(w, v)
		if err != nil {
			return nil, nil, err
		}
		entries := values.Resolve(stored)
		note := func(in map[figure]bool) {
			for _, e := range entries {
				in[figureOf(e.Of.Label, e.Value)] = true
			}
		}
		switch {
		case isPassedOn(v) && v.ReplayedBy != nil, v.Status == process.Refused && v.ReplayedBy == nil:
			note(had)
		case v.Status.Replayable() || storno != nil:
		case isPassedOn(v) && slices.ContainsFunc(entries, func(e values.Entry) bool { return wrong(e.Of.Label, e.Value) }):
			note(withdrawn)
			parent, err := w.Lock(*v.ParentID)
			if err == nil {
				err = withdrawLeg(w, parent, v)
			}
			if err != nil {
				return nil, nil, err
			}
		case !isPassedOn(v) && v.Status == process.Pending:
			note(had)
		default:
			standing = append(standing, stored...)
		}
	}
	for _, e := range values.Resolve(standing) {
		if e.State == values.InForce {
			had[figureOf(e.Of.Label, e.Value)] = true
		}
	}
	return had, withdrawn, nil
}

// send opens legs of the source. The first has the name that the Weiterleitung would give it, which therefore sends no second.
func (h handover) send(w *vorgang.Work, source *store.Vorgang, supplier string, series []values.Series) error {
	if len(series) == 0 {
		return nil
	}
	source, err := w.Lock(source.ID)
	if err != nil {
		return err
	}
	if !vorgang.TakesEffect(source) {
		return nil // withdrawn just now, which has queued another review
	}
	name := supplier
	if _, err := w.DB.Child(w.Ctx, source.ID, firstLegTo(supplier)); err == nil {
		name += "/" + vorgang.NewReference()
	} else if !errors.Is(err, vorgang.ErrNotFound) {
		return err
	}
	return passOn(w, source, name, ZaehlerstandGas, supplier, categoryFor(w, source, ZaehlerstandGas, supplier), series)
}
