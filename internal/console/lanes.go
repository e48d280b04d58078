package console

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// lane is the time bar of one role.
type lane struct {
	Role register.Role
	// At is the related location at which the role is held, if it is not that of the page.
	At     string
	Spells []spell
}

type spell struct {
	register.Assignment
	box
}

// addHolders finds each role where it is held: suppliers at a Marktlokation, and meter operators at a Messlokation.
func (c *visit) addHolders(p *locationPage, party config.Party, site *store.Site) error {
	p.SeesAll = party.Role == process.NB
	operators := func(l *register.Location) []register.Assignment {
		if assigned := l.Holders(register.MeterOperator, time.Time{}); len(assigned) > 0 && party.Role != process.LF {
			return assigned
		}
		return l.ToldOperators()
	}
	for _, malo := range site.Marktlokationen {
		if malo.ID != p.ID {
			p.Marktlokationen = append(p.Marktlokationen, malo.ID)
			p.addLane(register.Supplier, malo.ID, malo.SuppliesThrough(p.ID))
		}
	}
	if p.Lanes == nil {
		p.addLane(register.Supplier, "", site.Supplies())
	}
	if !register.IsMesslokation(p.ID) {
		p.Messlokationen = site.Messlokationen(time.Time{})
	}
	for _, id := range p.Messlokationen {
		melo, err := c.Store.Site(c.ctx, party.ID, id)
		if isNotFound(err) { // an ID of the wrong length
			melo = site
		} else if err != nil {
			return err
		}
		p.addLane(register.MeterOperator, id, operators(melo.Location))
	}
	if p.Messlokationen == nil {
		p.addLane(register.MeterOperator, "", operators(site.Location))
	}
	p.addLane(register.GridOperator, "", site.Holders(register.GridOperator, time.Time{}))
	p.layLanes()
	return nil
}

func (p *locationPage) addLane(role register.Role, at string, assignments []register.Assignment) {
	l := lane{Role: role, At: at}
	for _, a := range assignments {
		a.To = calendar.End(a.To)
		l.Spells = append(l.Spells, spell{Assignment: a})
	}
	p.Lanes = append(p.Lanes, l)
}

// layLanes lays the spells on an axis that holds each of their bounds and the day that is shown.
func (p *locationPage) layLanes() {
	bounds := []time.Time{p.AsOf}
	for _, l := range p.Lanes {
		for _, s := range l.Spells {
			bounds = append(bounds, cmp.Or(calendar.End(s.From), p.AsOf), cmp.Or(s.To, p.AsOf))
		}
	}
	p.Axis = newAxis(slices.MinFunc(bounds, time.Time.Compare).AddDate(0, -4, 0),
		slices.MaxFunc(bounds, time.Time.Compare).AddDate(0, 4, 0))
	for _, l := range p.Lanes {
		for i, s := range l.Spells {
			l.Spells[i].box = p.Axis.span(cmp.Or(s.From, p.Axis.From), cmp.Or(s.To, p.Axis.To))
			l.Spells[i].Class = []string{"fill", "other"}[i%2]
		}
	}
}
