package privacy

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Result says how many people a request fits.
type Result string

// The results.
const (
	Found     Result = "found"
	NotFound  Result = "none"
	Ambiguous Result = "ambiguous"
)

// PersonMatch says whom a request was taken to mean. Of other people it has only their number.
type PersonMatch struct {
	Result      Result          `json:"result"`
	Names       []string        `json:"names"`
	Stays       []Stay          `json:"stays"`
	ExternalIDs []string        `json:"externalIds"`
	Notes       []store.Warning `json:"notes"`
}

func (h *holdings) match() PersonMatch {
	m := PersonMatch{Result: Found, Names: []string{}, Stays: []Stay{}, ExternalIDs: []string{}, Notes: []store.Warning{}}
	note := func(text say.Text) { m.Notes = append(m.Notes, store.NewWarning("", text)) }
	if h.similar > 0 {
		note(texts.T("person.similar_left_out").WithInt("count", h.similar))
	}
	switch {
	case !h.ambiguous.IsZero():
		m.Result = Ambiguous
		note(h.ambiguous)
		return m
	case h.isEmpty():
		m.Result = NotFound
		return m
	case h.names == nil:
		note(texts.T("person.unnamed"))
	case h.namesakes > 0:
		note(texts.T("person.namesakes_left_out").WithInt("count", h.namesakes))
	}
	if len(h.shared) > 0 {
		note(texts.T("person.shares_vorgaenge").WithInt("count", len(h.shared)))
	}
	for _, n := range h.names {
		m.Names = append(m.Names, n.Shown)
	}
	m.Stays, m.ExternalIDs = h.stays, h.contracts
	return m
}

// PersonReport is all that a party holds on one person.
type PersonReport struct {
	Party            string                   `json:"party"`
	At               time.Time                `json:"at"`
	Match            PersonMatch              `json:"match"`
	Register         []PersonalLocation       `json:"register"`
	Vorgaenge        []PersonalVorgang        `json:"vorgaenge"`
	Messages         []PersonalMessage        `json:"messages"`
	ListRows         []PersonalRow            `json:"listRows"`
	Values           []metervalues.ValueView  `json:"values"`
	ExpectedReadings []*store.ExpectedReading `json:"expectedReadings"`
	Mentions         []Mention                `json:"mentions"`
	Files            []FileReference          `json:"files"`
	Restricted       []RestrictedRecord       `json:"restricted"`
	Erasures         []EarlierErasure         `json:"erasures"`
	// Recipients and Sources are the partners to and from which a file with the person's data has gone.
	Recipients []string `json:"recipients"`
	Sources    []string `json:"sources"`
	Periods    []Period `json:"periods"`
	// Obstacles are what an erasure would be refused for.
	Obstacles []store.Warning `json:"obstacles"`
}

// PersonalLocation is what the register says of a location during the person's time there.
type PersonalLocation struct {
	Location    string                `json:"location"`
	Assignments []register.Assignment `json:"assignments"`
	Versions    []register.Version    `json:"versions"`
}

// PersonalRow is the person's row in a list, or in its comparison.
type PersonalRow struct {
	VorgangID uuid.UUID `json:"vorgangId"`
	Location  string    `json:"location"`
	Compared  bool      `json:"compared,omitempty"`
	Data      ahb.Data  `json:"data"`
}

// Mention is what stands of the person in a record that is not theirs.
type Mention struct {
	In    store.TraceTable `json:"in"`
	At    *time.Time       `json:"at"`
	Field string           `json:"field"`
	// Data is there for a field for people, with its Location, and Quote for a text.
	Location string   `json:"location,omitempty"`
	Data     ahb.Data `json:"data,omitempty"`
	Quote    string   `json:"quote,omitempty"`
}

// EarlierErasure is one of this person of which something is still restricted.
type EarlierErasure struct {
	ID uuid.UUID `json:"id"`
	// Given is its reason as it was given.
	Given string `json:"reason"`
}

// Report finds all that a party holds on a person, and records that the actor has asked.
func (s *Service) Report(ctx context.Context, actor vorgang.Actor, r PersonRequest) (report PersonReport, err error) {
	q, err := s.check(actor, r, new(vorgang.InvalidError))
	if err != nil {
		return report, err
	}
	err = s.inSnapshot(ctx, func(tx *store.Tx) error {
		f, err := s.newFinder(ctx, tx, q.party)
		if err != nil {
			return err
		}
		h, err := f.find(q)
		if err == nil {
			report, err = f.report(h)
		}
		return err
	})
	if err != nil {
		return report, err
	}
	return report, s.record(ctx, actor, EventReported, q.party.ID, "", texts.T("personal_data.reported"))
}

func (f *finder) report(h *holdings) (PersonReport, error) {
	r := PersonReport{
		Party: f.party.ID, At: f.Now(), Match: h.match(), Periods: f.Periods(), Recipients: h.partners(process.Outgoing),
		Sources: h.partners(process.Incoming), Register: []PersonalLocation{}, ListRows: []PersonalRow{}, Mentions: []Mention{},
		Files: []FileReference{}, Restricted: []RestrictedRecord{}, Erasures: []EarlierErasure{}, Obstacles: []store.Warning{},
		Values: []metervalues.ValueView{},
	}
	for _, add := range []func(*holdings, *PersonReport) error{f.addRecords, f.addRegister, f.addValues, f.addRestricted} {
		if err := add(h, &r); err != nil {
			return r, err
		}
	}
	for _, t := range h.rows {
		for _, side := range sidesOf(t) {
			if h.ownsSide(t, side, true) {
				data := h.discretion(side, t.Location).of(side)
				r.ListRows = append(r.ListRows, PersonalRow{*t.ListID, t.Location, t.Table == store.InDifference, data})
			}
		}
	}
	for _, m := range h.mentions {
		if !m.told {
			r.Mentions = append(r.Mentions, h.quote(m.Trace)...)
		}
	}
	for _, file := range h.files {
		r.Files = append(r.Files, f.reference(*file))
	}
	obstacles, err := f.obstacles(h)
	for _, text := range obstacles {
		r.Obstacles = append(r.Obstacles, store.NewWarning("", text))
	}
	return r, err
}

func (h *holdings) partners(direction process.Direction) []string {
	all := []string{}
	for _, file := range h.files {
		if file.Direction == direction && file.Partner != "" {
			all = append(all, file.Partner)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (f *finder) addRecords(h *holdings, r *PersonReport) error {
	vorgaenge, messages, err := f.records(h)
	if err != nil {
		return err
	}
	readings, err := f.tx.ReadingsExpectedBy(f.ctx, vorgang.IDsOf(h.own))
	r.Vorgaenge, r.Messages, r.ExpectedReadings = vorgang.OrEmpty(vorgaenge), vorgang.OrEmpty(messages), vorgang.OrEmpty(readings)
	return err
}

func (f *finder) addRegister(h *holdings, r *PersonReport) error {
	for _, id := range h.marks.values(atLocation) {
		shown := PersonalLocation{id, []register.Assignment{}, []register.Version{}}
		for _, t := range h.tenancies {
			if t.entry == id {
				shown.Assignments = append(shown.Assignments, t.Assignment)
			}
		}
		for _, l := range f.places[id].entries {
			for _, v := range l.Versions {
				for _, time := range h.times[id] {
					if l.ID == id && v.Overlaps(time) {
						shown.Versions = append(shown.Versions, register.Version{Period: v.Intersect(time), Data: v.Data})
					}
				}
			}
		}
		if len(shown.Assignments)+len(shown.Versions) == 0 {
			continue
		}
		shown, err := discreet(h.person, shown, id)
		if err != nil {
			return err
		}
		r.Register = append(r.Register, shown)
	}
	return nil
}

// addValues reads a year at a time, since all years of a load profile may be more than one query reads.
func (f *finder) addValues(h *holdings, r *PersonReport) error {
	if len(h.values) == 0 {
		return nil
	}
	first := slices.MinFunc(h.values, func(a, b *store.ValueShare) int { return a.First.Compare(b.First) }).First
	last := slices.MaxFunc(h.values, func(a, b *store.ValueShare) int { return a.Last.Compare(b.Last) }).Last
	for _, span := range h.spans {
		for from := first; !from.After(last); from = from.AddDate(1, 0, 0) {
			year := register.Period{From: from, To: from.AddDate(1, 0, 0)}
			stored, err := f.tx.Values(f.ctx, store.ValueFilter{Party: f.party.ID, Locations: []string{span.Location}, Period: year})
			if err != nil {
				return err
			}
			for _, e := range values.Resolve(stored) {
				if year.Contains(e.From) && span.Holds(*e.Value) {
					r.Values = append(r.Values, metervalues.ShowValue(e))
				}
			}
		}
	}
	return nil
}

func (f *finder) addRestricted(h *holdings, r *PersonReport) error {
	for _, c := range h.cards {
		r.Erasures = append(r.Erasures, EarlierErasure{c.ErasureID, c.Reason})
	}
	all, err := f.restrictedRecords(h.person)
	for _, stored := range all {
		var record RestrictedRecord
		if err := json.Unmarshal(stored.Data, &record); err != nil {
			return err
		}
		record.Until = ofRestricted(f.Config.Retention).end(record.Kind, stored.DatedAt)
		r.Restricted = append(r.Restricted, record)
	}
	return err
}

// quote picks what a row says of the person, each once.
func (p *person) quote(t *store.Trace) (all []Mention) {
	discretion, removal := p.discretion(t.Columns, t.Location), p.removal(t.Columns, false)
	walk("", t.Columns, func(field string, value any) bool {
		m := Mention{In: t.Table, At: t.At, Field: field}
		if object, ok := asObject(value); ok && p.names.has(nameOf(field, object)) {
			m.Location, m.Data = t.Location, discretion.of(object)
		} else if text, ok := value.(string); ok && removal.text(field, text) != text {
			m.Quote = discretion.text(field, text)
		} else {
			return true
		}
		same := func(o Mention) bool { return o.Field == field && o.Quote == m.Quote && fields.Equal(o.Data, m.Data) }
		if !slices.ContainsFunc(all, same) {
			all = append(all, m)
		}
		return false
	})
	return all
}
