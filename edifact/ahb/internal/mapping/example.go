package mapping

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
)

// attempts bounds the searches for an example.
const attempts = 40

// Example is a valid message with one Vorgang.
type Example struct {
	Frame         Frame
	Head, Vorgang Map
}

// solver mends a draft, fault by fault, until the checker has nothing to say.
type solver struct {
	*Draft
	checker check.Checker
	sparte  calendar.Sparte
	// upTo is the weakest status whose lines are tried.
	upTo expr.Status
	// random, if set, varies the choices.
	random *rand.Rand
	tried  map[choice]int
}

type choice struct {
	item    *item
	element *book.Element
}

// Example finds data that meets the table's conditions. It starts from all
// that is Muss or Soll, and tries less and other codes if that leads nowhere.
func (m *Mapper) Example() (*Example, error) {
	var obstacle string
	for attempt := range attempts {
		s, err := m.newSolver(attempt)
		if err != nil {
			return nil, err
		}
		fault, err := s.solve()
		if err != nil {
			return nil, err
		}
		if fault == nil {
			return s.result()
		}
		if attempt == 0 {
			obstacle = fault.Text.String()
		}
	}
	return nil, fmt.Errorf("no example of %s %s meets its conditions: %s", m.pid, m.Rules.Edition.Version, obstacle)
}

func (m *Mapper) newSolver(attempt int) (*solver, error) {
	s := &solver{upTo: []expr.Status{expr.Soll, expr.Muss}[attempt%2], tried: map[choice]int{}}
	if attempt > 1 {
		s.random = rand.New(rand.NewPCG(uint64(attempt), 0))
	}
	frame := m.exampleFrame()
	s.sparte, _ = marktid.SparteOf(frame.Env.Receiver)
	if attempt < attempts/2 {
		// The later attempts do without, since a table may not fit the first of its directions.
		frame.Env.Partner = m.exampleRegister(&frame.Env)
	}
	data := Map{}
	for _, text := range m.Plan.Examples {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.UseNumber()
		if err := decoder.Decode(&data); err != nil {
			return nil, fmt.Errorf("example of %s: %w", m.pid, err)
		}
	}
	cleaned := m.Clean(data, Building, frame.Env.Receiver)
	if len(cleaned.Faults) > 0 {
		return nil, fmt.Errorf("example of %s: %s", m.pid, cleaned.Faults[0].Text)
	}
	if s.Draft = m.Draft(cleaned.Data, frame); len(data) == 0 {
		s.enrich(s.root)
		s.spreadSeries()
	}
	return s, nil
}

func (m *Mapper) exampleFrame() *Frame {
	edition := m.Rules.Edition
	now := time.Date(2026, time.November, 10, 9, 15, 0, 0, time.UTC)
	if !edition.InForce(now) && !edition.From.IsZero() {
		year, month, _ := edition.From.In(calendar.Berlin).Date()
		now = time.Date(year, month+1, 10, 9, 15, 0, 0, time.UTC)
	}
	frame := &Frame{Interchange: "BEISPIEL000001", Message: "1", DocumentNumber: "DOK0001", Vorgangsnummer: "VORGANG0002"}
	frame.Env = check.Env{Now: now, MaxFaults: expr.Unbounded}
	from, to, _ := strings.Cut(m.Plan.Direction, "→")
	to, _, _ = strings.Cut(to, ",")
	frame.Env.Sender = m.exampleParty("NAD+MS", from, "")
	frame.Env.Receiver = m.exampleParty("NAD+MR", to, frame.Env.Sender)
	switch group := m.VorgangGroup(); {
	case group == nil && m.Top.Prop("dokumentennummer") != nil && !m.Rules.HasVorgaenge:
		frame.Vorgangsnummer = frame.DocumentNumber
	case group == nil:
		frame.Vorgangsnummer = ""
	case slices.ContainsFunc(group.First().Elements, func(e *book.Element) bool { return e.Field.Counter }):
		frame.Vorgangsnummer = "1"
	}
	return frame
}

// exampleParty returns an MP-ID for a role, other than taken.
func (m *Mapper) exampleParty(key, role, taken string) string {
	if slices.Equal(m.agencies(key), []string{"9"}) {
		return "4012345000023" // the table wants a GLN
	}
	prefix := "98"
	if sparte, known := m.partySparte(key); known && sparte == calendar.Strom || !known && m.Plan.Sparte == string(calendar.Strom) {
		prefix = "99"
	}
	role, numbers := strings.TrimSpace(role), "123"
	switch {
	case strings.HasPrefix(role, "NB"):
		numbers = "25"
	case strings.HasPrefix(role, "MSB"):
		numbers = "46"
	case role == "LFA":
		numbers = "31"
	case role != "" && !strings.HasPrefix(role, "LF"):
		numbers = "78"
	}
	if id := marktid.Marktpartner(prefix + "000000000" + numbers[:1]); id != taken {
		return id
	}
	return marktid.Marktpartner(prefix + "000000000" + numbers[1:2])
}

// wants reports whether a line with that expression is worth a try.
func (s *solver) wants(x *expr.Expr, head bool) bool {
	return slices.ContainsFunc(x.Clauses, func(c expr.Clause) bool { return c.Status.Demands() || c.Status <= s.upTo && !head })
}

// enrich adds the members and values that the table asks for under any condition.
func (s *solver) enrich(it *item) {
	v := it.variant
	for _, child := range v.Children {
		present := slices.ContainsFunc(it.members, func(m *item) bool { return m.variant == child })
		if !present && s.InTable(child) && !child.Envelope() && !s.rare(child) &&
			(child.Opens() || s.wants(s.Plan.Lines[child.ID].Expr, child.Head && !s.Rules.HasVorgaenge)) {
			s.insert(it, child)
		}
	}
	for _, member := range it.members {
		s.enrich(member)
	}
	for _, e := range v.Elements {
		wanted := slices.ContainsFunc(s.Cells(e), func(c book.Cell) bool { return s.wants(c.Expr, v.Head) })
		wanted = wanted && !(s.fixed(v) && s.marked(e))
		if envelope := v.Tag == "UNH" || v.Tag == "UNB" && e.ID != "0026"; wanted && it.value(e) == "" && !envelope {
			s.next(it, e)
		}
	}
}

// solve returns the fault that it cannot mend, or nil.
func (s *solver) solve() (*check.Fault, error) {
	const rounds = 150
	tidied := false
	for round := 0; ; round++ {
		s.flatten()
		faults, err := s.Check(&s.checker)
		if err == nil && len(faults) == 0 && !tidied {
			tidied = true
			s.tidy(s.root)
			continue
		}
		if err != nil || len(faults) == 0 {
			return nil, err
		}
		// Wrong values come first, since they decide what else belongs. Of two that exclude each other, the later goes.
		i := slices.IndexFunc(faults, func(f check.Fault) bool {
			return f.Kind == check.Invalid || f.Kind == check.Missing && f.Element != nil || f.Kind == check.TooFew && f.Wanted == ""
		})
		if i < 0 {
			if i = len(faults) - 1; i > 0 && faults[i].Variant != nil && faults[i].Variant.Vorgang {
				i--
			}
		}
		if round >= rounds || !s.mend(&faults[i]) {
			return &faults[i], nil
		}
	}
}

// tidy removes the groups that are left with nothing but a first segment without fields.
func (s *solver) tidy(group *item) {
	group.members = slices.DeleteFunc(group.members, func(it *item) bool {
		s.tidy(it)
		v := it.variant
		named := func(e *book.Element) bool { return len(e.Field.Names) > 0 && it.first().value(e) != "" }
		return len(it.members) == 1 && !s.always(v) && s.variants[v.ID].shape == book.Inline &&
			!slices.ContainsFunc(v.First().Elements, named)
	})
}

func (s *solver) mend(f *check.Fault) bool {
	it := s.subject(f)
	if it == nil || f.Variant == nil {
		return false
	}
	unit := it
	if it.variant.Opens() {
		unit = it.parent
	}
	switch {
	case f.Kind == check.Missing && f.Element == nil:
		s.enrich(s.insert(it, f.Variant))
	case f.Wanted != "" && unit.variant.Max == 1:
		it.values[f.Element.Slot] = f.Wanted
	case f.Kind == check.TooFew:
		added := s.insert(unit.parent, unit.variant)
		s.enrich(added)
		if f.Wanted != "" {
			added.first().values[f.Element.Slot] = f.Wanted
		}
	case f.Kind == check.Surplus && f.Element != nil:
		clear(it.values[f.Element.Slot : f.Element.Slot+f.Element.Span])
	case f.Element != nil && s.next(it, f.Element):
	case f.Kind == check.Invalid && f.Element == nil && s.nextOfAny(it.first()):
	case s.always(unit.variant) && f.Kind == check.Invalid && f.Element != nil && s.optional(f.Element):
		clear(it.values[f.Element.Slot : f.Element.Slot+f.Element.Span])
	case s.always(unit.variant) && f.Kind != check.TooMany:
		return false
	default:
		unit.parent.members = slices.DeleteFunc(unit.parent.members, func(m *item) bool { return m == unit })
	}
	return true
}

// optional reports whether a segment can do without e. It never can without its first element.
func (s *solver) optional(e *book.Element) bool {
	return e.Index > 0 && !e.Required && !s.Plan.AlwaysFilled(e)
}

func (s *solver) nextOfAny(it *item) bool {
	return slices.ContainsFunc(it.variant.Elements, func(e *book.Element) bool {
		return s.info(e).props != nil && it.value(e) != "" && s.next(it, e)
	})
}

// result reads the draft back as data.
func (s *solver) result() (*Example, error) {
	reader := NewReader(&s.checker.Tree, s.Rules)
	s.checker.Flush = func(_ *check.Plan, from int32) { reader.Read(s.Mapper, from) }
	_, err := s.Check(&s.checker)
	return &Example{Frame: *s.frame, Head: reader.Head, Vorgang: reader.Vorgang}, err
}
