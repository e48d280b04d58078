package privacy

import (
	"maps"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// share is how much of a record is a person's.
type share int

const (
	unjudged share = iota
	notTheirs
	// shared is a record about their time at a location that names another customer, as an Abmeldeanfrage names the successor.
	shared
	theirs
)

// holdings is all that a party holds on a person.
type holdings struct {
	*person
	own, shared []*store.Vorgang
	// messages are their own that have no Vorgang, and rows their rows and differences in lists.
	messages, rows []*store.Trace
	// mentions are the rows that stay, each with what is left of it without the person.
	mentions []mention
	spans    []store.Span
	values   []*store.ValueShare
	// states has each Vorgang that is theirs or holds something of them.
	states map[uuid.UUID]*store.VorgangState
	files  []*store.FileState
}

type mention struct {
	*store.Trace
	left ahb.Data
	// told says that the report shows the row in another place.
	told bool
}

func (h *holdings) isEmpty() bool {
	return len(h.states)+len(h.messages)+len(h.rows)+len(h.mentions)+len(h.files)+len(h.tenancies)+len(h.cards) == 0
}

// find gives what a request means. The holdings of an ambiguous one are empty.
func (f *finder) find(q query) (*holdings, error) {
	p, err := f.identify(q)
	if err != nil || !p.ambiguous.IsZero() {
		return &holdings{person: p}, err
	}
	h := &holdings{person: p, spans: p.spans()}
	if h.values, err = f.tx.ValueShares(f.ctx, f.party.ID, h.spans); err != nil {
		return nil, err
	}
	shares, err := f.judgeVorgaenge(h)
	if err == nil {
		err = f.judgeTraces(h, shares)
	}
	if err != nil {
		return nil, err
	}
	// The files of a list or of values hold the person although the Vorgang is about many.
	whole := slices.Concat(vorgang.IDsOf(h.own), vorgang.IDsOf(h.shared))
	for _, values := range h.values {
		whole = append(whole, values.VorgangID)
	}
	var touched, files []uuid.UUID
	note := func(t *store.Trace) {
		if t.FileID != nil {
			files = append(files, *t.FileID)
		}
		switch {
		case t.Table == store.InListRow:
			whole = append(whole, *t.ListID)
		case t.ListID != nil:
			touched = append(touched, *t.ListID)
		case t.VorgangID != nil:
			touched = append(touched, *t.VorgangID)
		}
	}
	for _, t := range slices.Concat(h.messages, h.rows) {
		note(t)
	}
	for _, m := range h.mentions {
		note(m.Trace)
	}
	if h.states, err = f.tx.VorgangStates(f.ctx, slices.Concat(whole, touched), store.AllDelivered); err != nil {
		return nil, err
	}
	h.files, err = f.findFiles(h, files, whole)
	return h, err
}

// judge decides on a record by whom it names, and else by its time. linked says that it has one of the person's marks.
func (p *person) judge(location string, data ahb.Data, about subject, created time.Time, linked bool) share {
	inTime := p.ownTime(location, about.at) || !about.begins && p.vacant(location, about.at) && p.ownTime(location, created)
	switch customers := customersIn(data); {
	case linked && slices.ContainsFunc(customers, p.names.has):
		if about.ends && p.othersTime(location, about.at) {
			return notTheirs // it only mentions them
		}
		return theirs
	case !inTime:
		return notTheirs
	case customers == nil || slices.ContainsFunc(customers, p.isCalled):
		return theirs
	case about.begins:
		return notTheirs
	}
	return shared
}

// judgeVorgaenge sorts those at the person's locations, with their marks, and the relatives of all these.
func (f *finder) judgeVorgaenge(h *holdings) (map[uuid.UUID]share, error) {
	var marked []uuid.UUID
	for _, id := range h.marks.values(ofRecord) {
		marked = append(marked, uuid.MustParse(id))
	}
	for _, values := range h.values {
		marked = append(marked, values.VorgangID)
	}
	found, err := f.tx.VorgaengeAbout(f.ctx, f.party.ID, h.marks.values(atLocation), h.contracts, marked)
	if err != nil {
		return nil, err
	}
	all, err := f.withRelatives(f.ctx, f.tx, found)
	if err != nil {
		return nil, err
	}
	j := judgement{f.Service, h.person, all, map[uuid.UUID]share{}}
	for _, values := range h.values {
		if j.shares[values.VorgangID] = notTheirs; values.Own == values.Total {
			j.shares[values.VorgangID] = theirs
		}
	}
	sorted := slices.SortedFunc(maps.Values(all), func(a, b *store.Vorgang) int { return int(a.Seq - b.Seq) })
	for _, v := range sorted {
		j.of(v)
	}
	// An attempt that was rejected for a misspelt name is the person's too.
	misspelt := map[uuid.UUID]bool{}
	for _, v := range slices.Backward(sorted) {
		if earlier := v.ReplayOf; earlier != nil && j.shares[v.ID] == theirs && j.shares[*earlier] != theirs {
			j.shares[*earlier], misspelt[*earlier] = theirs, true
		}
	}
	for _, v := range sorted {
		if parent := j.parentOf(v); parent != nil && (cancels(f.ProcessOf(v)) || misspelt[parent.ID]) {
			j.shares[v.ID] = j.shares[parent.ID]
		}
		switch j.shares[v.ID] {
		case theirs:
			h.own = append(h.own, v)
		case shared:
			h.shared = append(h.shared, v)
		default:
		}
	}
	return j.shares, nil
}

type judgement struct {
	*Service
	*person
	all    map[uuid.UUID]*store.Vorgang
	shares map[uuid.UUID]share
}

func (j judgement) parentOf(v *store.Vorgang) *store.Vorgang {
	if v.ParentID == nil {
		return nil
	}
	return j.all[*v.ParentID]
}

func (j judgement) of(v *store.Vorgang) share {
	if j.shares[v.ID] == unjudged {
		j.shares[v.ID] = j.decide(v)
	}
	return j.shares[v.ID]
}

func (j judgement) decide(v *store.Vorgang) share {
	p, about, parent := j.ProcessOf(v), j.subjectOf(v), j.parentOf(v)
	_, carriesValues := metervalues.SeriesNamed(p.Name)
	if carriesValues && v.Status != process.Refused || p == metervalues.WerteAblage || aboutMany(v) && parent == nil {
		return notTheirs // values are judged one by one
	}
	byItself := j.judge(v.Location, v.Data, about, v.CreatedAt, j.marks[recordMark(v.ID)])
	made := slices.ContainsFunc(j.tenancies, func(t tenancy) bool { return t.VorgangID != nil && *t.VorgangID == v.ID })
	ofContract := slices.Contains(j.contracts, v.ExternalID)
	switch named := customersIn(v.Data) != nil; {
	case named && byItself == notTheirs && (made || ofContract && j.mayNameSuccessor(v)):
		return shared
	case named && ofContract && v.Direction == process.Outgoing && !made:
		return theirs // we have sent it for their contract, however it spells the name
	case named:
		return byItself
	case made, ofContract && !j.othersTime(v.Location, about.at):
		return theirs
	case parent != nil && !aboutMany(parent) && !about.begins && !about.ends:
		return j.of(parent)
	case p.Supply == process.StartsSupply && !vorgang.TakesEffect(v):
		return notTheirs
	}
	return byItself
}

// judgeTraces sorts all other rows: those with the person's name, and those at their locations or of the Vorgänge that they share.
func (f *finder) judgeTraces(h *holdings, shares map[uuid.UUID]share) error {
	traces := slices.Clone(h.traces)
	if err := f.tx.TracesAt(f.ctx, f.party.ID, h.marks.values(atLocation), f.into(&traces)); err != nil {
		return err
	}
	// In these, a warning or an event may have the family name alone, or the CRM's ID.
	about := vorgang.IDsOf(h.shared)
	for _, t := range h.traces {
		if t.Table == store.InVorgang && h.marks[recordMark(*t.VorgangID)] && shares[*t.VorgangID] != theirs {
			about = append(about, *t.VorgangID)
		}
	}
	for _, values := range h.values {
		if shares[values.VorgangID] != theirs {
			about = append(about, values.VorgangID)
		}
	}
	others, err := f.tx.VorgaengeAbout(f.ctx, f.party.ID, nil, h.contracts, nil)
	if err != nil {
		return err
	}
	others = slices.DeleteFunc(others, func(v *store.Vorgang) bool { return shares[v.ID] == theirs })
	if err := f.tx.TracesOf(f.ctx, f.party.ID, append(about, vorgang.IDsOf(others)...), f.into(&traces)); err != nil {
		return err
	}
	// Without a mark, only a full name that nobody else has tells whom a remark means.
	unmistakable := h.namesakes == 0 && !slices.ContainsFunc(h.names, func(n name) bool { return len(n.words) < 2 })
	for _, t := range once(traces) {
		if t.VorgangID != nil && shares[*t.VorgangID] == theirs {
			continue
		}
		place, err := f.placeMarks(t)
		if err != nil {
			return err
		}
		linked := h.marks.meets(place)
		switch share := h.judgeRow(t, linked); {
		case share == theirs && t.Table == store.InMessage:
			h.messages = append(h.messages, t)
		case share == theirs:
			h.rows = append(h.rows, t)
		case linked || unmistakable || slices.ContainsFunc(others, func(v *store.Vorgang) bool { return place[recordMark(v.ID)] }):
			left := h.removal(t.Columns, t.VorgangID != nil && slices.Contains(about, *t.VorgangID)).of(t.Columns)
			if !fields.Equal(left, t.Columns) {
				told := t.VorgangID != nil && shares[*t.VorgangID] == shared || t.Table == store.InAssignment &&
					slices.ContainsFunc(h.tenancies, func(own tenancy) bool { return fields.Equal(own.Data, dataOf(t)) })
				h.mentions = append(h.mentions, mention{t, left, told})
			}
		}
	}
	return nil
}

// sidesOf are the data of a message or row, or the two rows of a difference.
func sidesOf(t *store.Trace) []ahb.Data {
	return slices.Concat(fields.Objects(t.Columns, "data"), fields.Objects(t.Columns, "listed"), fields.Objects(t.Columns, "expected"))
}

// judgeRow decides on a message without a Vorgang, or on a row or difference of a list. No other row is anybody's as a whole.
func (p *person) judgeRow(t *store.Trace, linked bool) share {
	if (t.ListID != nil || t.Table == store.InMessage && t.VorgangID == nil) &&
		slices.ContainsFunc(sidesOf(t), func(side ahb.Data) bool { return p.ownsSide(t, side, linked) }) {
		return theirs
	}
	return notTheirs
}

func (p *person) ownsSide(t *store.Trace, side ahb.Data, linked bool) bool {
	about := subjectIn(side, process.NotAboutSupply, *t.At)
	if t.ListID != nil && customersIn(side) == nil && p.ownTime(t.Location, *t.At) && process.Supply(side).Contains(*t.At) {
		return true // the supply may have begun under an earlier customer
	}
	return p.judge(t.Location, side, about, *t.At, linked) == theirs
}
