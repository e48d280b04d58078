package audit

import (
	"maps"
	"slices"

	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// sites tells what an archive shows of the supply of each location.
type sites struct {
	supplies map[string][]*supply
	// asked has the requests for a supply whose outcome the archive lacks.
	asked map[place][]*Vorgang
	// readable begins after the last UTILMD that we cannot read.
	readable firstFiles
}

func (a *auditor) sites(since firstFiles) *sites {
	s := &sites{asked: map[place][]*Vorgang{}, readable: maps.Clone(since)}
	all := slices.Clone(a.vorgaenge)
	a.each(func(m *Message) {
		if v := confirmedAlone(m); v != nil {
			all = append(all, v)
		}
	}, process.KindAnswer)
	a.each(func(m *Message) {
		if m.File.Type == "UTILMD" && m.links == nil {
			s.readable[m.ours("")] = m.File.At
		}
	}, process.KindOther)
	slices.SortStableFunc(all, func(x, y *Vorgang) int { return x.Request.File.At.Compare(y.Request.File.At) })
	s.supplies = suppliesOf(all)
	for _, v := range a.vorgaenge {
		if v.Request.supply != nil && v.Process.Supply == process.StartsSupply && v.Status.Open() {
			at := place{supplierIn(v), v.Request.location}
			s.asked[at] = append(s.asked[at], v)
		}
	}
	return s
}

// confirmedAlone makes a Vorgang of a confirmation whose request the archive lacks. It repeats all that matters of a supply.
func confirmedAlone(m *Message) *Vorgang {
	if m.Vorgang != nil || m.supply == nil || m.void() || len(m.processes) != 1 || m.outcomes[0] != process.Confirmed {
		return nil
	}
	asked := &File{Sender: m.File.Receiver, Receiver: m.File.Sender, At: m.File.At}
	return &Vorgang{
		Process: m.processes[0], Standing: process.Standing{Status: process.Confirmed, At: m.File.At},
		Request: &Message{File: asked, supply: m.supply, location: m.location}, Answer: m,
	}
}

// of is what the receiver of an invoice knows of its location, or nil.
func (s *sites) of(b *bill) *invoice.Site {
	var (
		site  invoice.Site
		first *supply
	)
	for _, one := range s.supplies[b.Location] {
		if one.supplier != b.file.Receiver {
			continue
		}
		if first == nil || one.From.Before(first.From) {
			first = one
		}
		one.addTo(&site, b.file.Sender)
	}
	if first == nil {
		return nil
	}
	if !first.From.IsZero() && !s.rulesOutEarlier(b, first) {
		site.Unknown = append(site.Unknown, register.Period{To: first.From})
	}
	for _, v := range s.asked[place{b.file.Receiver, b.Location}] {
		site.Unknown = append(site.Unknown, v.Request.supply.Period)
	}
	site.Messlokationen = process.Distinct(site.Messlokationen)
	return &site
}

// addTo names only the issuer as grid operator, since the archive need not show that another has taken over the grid.
func (s *supply) addTo(site *invoice.Site, issuer string) {
	balanced := overlaid(s.balanced, s.Period)
	switch {
	case s.Empty():
		return
	case s.presumed:
		if site.Unknown = append(site.Unknown, s.Period); balanced.To.After(s.To) {
			site.Balanced = append(site.Balanced, register.Period{From: s.To, To: balanced.To})
		}
		return
	case !balanced.Empty():
		site.Balanced = append(site.Balanced, balanced)
	}
	site.Supplied, site.Messlokationen = append(site.Supplied, s.Period), append(site.Messlokationen, s.messlokationen...)
	if f := s.by.Request.File; f.Sender == issuer || f.Receiver == issuer {
		site.GridOperators = append(site.GridOperators, register.Assignment{Holder: issuer})
	}
}

// rulesOutEarlier reports whether an invoice cannot be for a supply before the first that the archive has. Such a supply would have
// had an invoice of its own up to its end, and that end would be in the archive unless it is as old.
func (s *sites) rulesOutEarlier(b *bill, first *supply) bool {
	across := b.Period.From.Before(first.From) && b.Period.To.After(first.From)
	return !first.by.At.After(b.file.At) && (across || s.readable.before(b.message.ours(""), b.Period.From))
}
