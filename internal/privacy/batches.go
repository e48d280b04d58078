package privacy

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// An externalId is mostly one contract's, but all rows of an upload or all legs of a Lieferantenausfall may share one.

// markContract adds an externalId to some marks, as what it is.
func (f *finder) markContract(m marks, id string) (err error) {
	locations, known := f.batches[id]
	if !known && id != "" {
		if locations, err = f.batchOf(id); err != nil {
			return err
		}
		f.batches[id] = locations
	}
	if locations != nil {
		m.add(ofBatch, id)
	} else {
		m.add(ofContract, id)
	}
	return nil
}

// batchOf lists the locations of an externalId, unless all speaks for one customer: then it is nil.
func (f *finder) batchOf(id string) ([]string, error) {
	loaded, err := f.tx.LocationsOfContract(f.ctx, f.party.ID, id)
	if err != nil {
		return nil, err
	}
	all, err := f.tx.VorgaengeAbout(f.ctx, f.party.ID, nil, []string{id}, nil)
	if err != nil {
		return nil, err
	}
	locations, at, batch := append([]string{}, loaded...), occupants{}, false
	last := map[string]*store.Vorgang{} // by process
	for _, v := range all {
		if v.Location != "" {
			locations = append(locations, v.Location)
		}
		if aboutMany(v) {
			batch = batch || v.ParentID == nil
			continue
		}
		if v.Direction == process.Incoming || v.ReplayOf != nil || customersIn(v.Data) == nil { // it may name a successor, or mend a slip
			continue
		}
		// Of two namesakes alone in an upload, all that shows is that they were started together.
		before := last[v.Process]
		batch = batch || before != nil && siteOf(before) != siteOf(v) && v.CreatedAt.Sub(before.CreatedAt) < 24*time.Hour
		last[v.Process] = v
		at.add(siteOf(v), v.Data)
	}
	batch = batch || at.differ()
	for i := 0; i < len(loaded) && len(locations) > 1 && !batch; i++ {
		place, err := f.place(loaded[i])
		if err != nil {
			return nil, err
		}
		for _, t := range place.tenancies {
			if t.ExternalID == id {
				at.add(t.entry, t.Data)
			}
		}
		batch = at.differ()
	}
	if !batch {
		return nil, nil
	}
	return once(locations), nil
}

// siteOf is a Vorgang's location, or else its address.
func siteOf(v *store.Vorgang) string {
	return cmp.Or(v.Location, addressIn(fields.Object(v.Data, fields.Lokationsadresse)))
}

// occupant is all that is said of the customer at one location, whose name may have changed.
type occupant struct {
	names   names
	numbers []string
}

// occupants has them by location.
type occupants map[string]occupant

func (all occupants) add(location string, data ahb.Data) {
	o := all[location]
	if number := fields.Text(data, fields.Kunde, fields.Kundennummer); number != "" {
		o.numbers = append(o.numbers, number)
	}
	o.names = o.names.with(customersIn(data)...)
	all[location] = o
}

// differ reports whether some have no name in common, or customer numbers and none of these.
func (all occupants) differ() bool {
	named, numbered, byName, byNumber := 0, 0, map[string]int{}, map[string]int{}
	for _, o := range all {
		named, numbered = named+min(len(o.names), 1), numbered+min(len(o.numbers), 1)
		for _, n := range o.names {
			byName[n.key()]++
		}
		for _, number := range process.Distinct(o.numbers) {
			byNumber[number]++
		}
	}
	common := func(counts map[string]int, of int) bool {
		return of == 0 || slices.Contains(slices.Collect(maps.Values(counts)), of)
	}
	return !common(byName, named) || !common(byNumber, numbered)
}
