package privacy

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// mostTraces bounds the rows that one search for a name keeps in memory.
const mostTraces = 100_000

// finder searches one snapshot of a party's data, and reads nothing twice.
type finder struct {
	*Service
	ctx   context.Context
	tx    *store.Tx
	party config.Party

	cards  []*card
	places map[string]*place
	scans  map[string][]*store.Trace // by the key of a name
	rows   map[[2]string]*store.Trace
	// batches has the locations of each externalId that is a batch's, and nil for one that is a contract's.
	batches map[string][]string
}

// card says whose the restricted records and files of an earlier erasure are.
type card struct {
	*store.RestrictedPerson `json:"-"`
	Names                   names    `json:"names"`
	Stays                   []Stay   `json:"stays"`
	Locations               []string `json:"locations"`
	ExternalIDs             []string `json:"externalIds"`
	Reason                  string   `json:"reason"`
}

func (s *Service) newFinder(ctx context.Context, tx *store.Tx, party config.Party) (*finder, error) {
	f := &finder{
		Service: s, ctx: ctx, tx: tx, party: party, places: map[string]*place{}, scans: map[string][]*store.Trace{},
		rows: map[[2]string]*store.Trace{}, batches: map[string][]string{},
	}
	people, err := tx.RestrictedPeople(ctx, party.ID)
	for _, stored := range people {
		c := &card{RestrictedPerson: stored}
		if err := json.Unmarshal(stored.Data, c); err != nil {
			return nil, err
		}
		for i, n := range c.Names {
			c.Names[i] = newName(n.Shown, n.Family)
		}
		f.cards = append(f.cards, c)
	}
	return f, err
}

// into collects traces. A row that was found before is the same value again.
func (f *finder) into(found *[]*store.Trace) func(*store.Trace) error {
	return func(t *store.Trace) error {
		key := [2]string{string(t.Table), t.Row}
		if f.rows[key] == nil {
			if data := dataOf(t); t.Table == store.InMessage && t.VorgangID == nil {
				t.Location = cmp.Or(process.Location(data), fields.Text(data, fields.LokationsID))
			}
			f.rows[key] = t
		}
		*found = append(*found, f.rows[key])
		return nil
	}
}

func dataOf(t *store.Trace) ahb.Data { return fields.Object(t.Columns, "data") }

// scan finds the rows that may have all words of a name.
func (f *finder) scan(n name) (found []*store.Trace, err error) {
	if found, done := f.scans[n.key()]; done {
		return found, nil
	}
	collect := f.into(&found)
	err = f.tx.TracesMatching(f.ctx, f.party.ID, n.patterns(), func(t *store.Trace) error {
		var words []string
		walk("", t.Columns, func(_ string, value any) bool {
			if text, ok := value.(string); ok {
				for _, token := range tokens(text) {
					words = append(words, token.word)
				}
			}
			return true
		})
		eachPerson(t.Columns, func(_ string, n name, _ ahb.Data) { words = append(words, n.words...) })
		switch {
		case !within(n.words, words):
			return nil
		case len(found) == mostTraces:
			return vorgang.Invalid("name", texts.T("person.name_too_common").WithInt("most", mostTraces))
		}
		return collect(t)
	})
	f.scans[n.key()] = found
	return found, err
}

// tenancy is an assignment that stands for a customer's time at a location.
type tenancy struct {
	register.Assignment
	entry     string
	customers names
}

// place is a Marktlokation with its Messlokationen.
type place struct {
	ids       []string
	entries   []*register.Location
	tenancies []tenancy
}

// place reads the one that a Markt- or Messlokation belongs to. The register need not know it.
func (f *finder) place(id string) (*place, error) {
	if p := f.places[id]; p != nil {
		return p, nil
	}
	p := &place{ids: []string{id}}
	site, err := f.tx.Site(f.ctx, f.party.ID, id)
	if err != nil {
		f.places[id] = p
		return p, vorgang.IgnoreNotFound(err)
	}
	for _, l := range site.Marktlokationen {
		p.ids = process.Distinct(slices.Concat(p.ids, []string{l.ID}, l.Messlokationen(time.Time{})))
	}
	for _, id := range p.ids {
		l, err := f.tx.Location(f.ctx, f.party.ID, id)
		if errors.Is(err, store.ErrNotFound) {
			continue
		} else if err != nil {
			return nil, err
		}
		p.entries = append(p.entries, l)
		for _, a := range l.Assignments {
			if !servesCustomer(f.party, a) {
				continue
			}
			customers, err := f.customersOf(a)
			if err != nil {
				return nil, err
			}
			p.tenancies = append(p.tenancies, tenancy{a, id, customers})
		}
	}
	f.places[id] = p
	return p, nil
}

// customersOf asks the Vorgang that has made an assignment where that names nobody.
func (f *finder) customersOf(a register.Assignment) (names, error) {
	if named := customersIn(a.Data); named != nil || a.VorgangID == nil {
		return named, nil
	}
	maker, err := f.tx.Vorgang(f.ctx, *a.VorgangID)
	if err != nil {
		return nil, vorgang.IgnoreNotFound(err)
	}
	return customersIn(maker.Data), nil
}

// renamings lists the old and the new name of each customer whose supplier has changed it within a contract, at some locations.
func (f *finder) renamings(locations []string) (pairs [][2]name, err error) {
	var changes []*store.Trace
	err = f.tx.TracesAt(f.ctx, f.party.ID, locations, f.into(&changes), store.InChange)
	for _, t := range changes {
		for _, entry := range fields.Objects(t.Columns, "overwritten") {
			before := nameOf(fields.Kunde, fields.Object(entry, "old", fields.Kunde))
			after := nameOf(fields.Kunde, fields.Object(entry, "new", fields.Kunde))
			if entry["role"] == string(register.Supplier) && !before.isZero() && !after.isZero() {
				pairs = append(pairs, [2]name{before, after})
			}
		}
	}
	return pairs, err
}

// withAliases adds the names that these have had before or since.
func withAliases(known names, renamings [][2]name) names {
	for count := -1; count < len(known); {
		count = len(known)
		for _, pair := range renamings {
			if known.has(pair[0]) || known.has(pair[1]) {
				known = known.with(pair[:]...)
			}
		}
	}
	return known
}
