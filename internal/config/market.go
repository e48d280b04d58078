package config

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
)

// Party finds an own party.
func (c *Config) Party(id string) (Party, bool) {
	i := slices.IndexFunc(c.Parties, func(p Party) bool { return p.ID == id })
	if i < 0 {
		return Party{}, false
	}
	return c.Parties[i], true
}

// Partner finds a partner: a stored one, or else that of the file. Own parties are each other's partners. Of an unknown
// one, the result holds what its MP-ID reveals.
func (c *Config) Partner(id string) (p Partner, known bool) {
	if stored := c.stored.Load(); stored != nil {
		if p, known = stored.inForce[id]; known {
			return p, true
		}
	}
	if p, known = c.partners[id]; known {
		return p, true
	}
	sparte, _ := marktid.SparteOf(id)
	return Partner{ID: id, Sparte: sparte}, false
}

// Calendar is the market's calendar with the extra holidays.
func (c *Config) Calendar() calendar.Calendar { return c.calendar }

// Rule is the rule of a deadline: the configured one, or else the catalogue's.
func (c *Config) Rule(d process.Deadline) calendar.Rule {
	if name := c.ConfiguredAs(d); name != "" {
		return c.Deadlines[name]
	}
	return d.Rule
}

// ConfiguredAs is the name under which the configuration sets a deadline's rule, or empty.
func (c *Config) ConfiguredAs(d process.Deadline) string {
	for _, name := range []string{d.Name, d.Formerly} {
		if _, ok := c.Deadlines[name]; ok {
			return name
		}
	}
	return ""
}

// Due is the end of a deadline that starts at from.
func (c *Config) Due(d process.Deadline, from time.Time) time.Time {
	return c.calendar.Due(c.Rule(d), from).UTC()
}

// AcknowledgementDue is Due for a CONTRL or APERAK. The market's own Frist waits for the end of a change of formats.
func (c *Config) AcknowledgementDue(d process.Deadline, from time.Time) time.Time {
	if _, configured := c.Deadlines[d.Name]; configured {
		return c.Due(d, from)
	}
	return calendar.AfterChangeover(c.Due(d, from))
}

// StornoFrist is the deadline for answering a Storno: that of the cancelled process, unless one is configured.
func (c *Config) StornoFrist(storno, cancelled *process.Process) process.Deadline {
	if _, configured := c.Deadlines[storno.Answer.Name]; configured || storno.AfterAnswer || cancelled.IsNotice() {
		return storno.Answer
	}
	return cancelled.Answer
}

// BookOptions lets the rule books decide the conditions that need the partner register, and lowers the rules that only warn.
func (c *Config) BookOptions() ahb.Options {
	return ahb.Options{WarnOnly: c.warnOnly, Partner: func(id string) (ahb.Partner, bool) {
		p, known := c.Partner(id)
		return ahb.Partner{Role: p.Role.Abbreviation(), Sparte: ahb.Sparte(p.Sparte)}, known
	}}
}

// SparteOf is a partner's Sparte. An unknown GLN is taken to share that of our party.
func (c *Config) SparteOf(partyID, partnerID string) calendar.Sparte {
	party, _ := c.Party(partyID)
	partner, _ := c.Partner(partnerID)
	return cmp.Or(partner.Sparte, party.Sparte)
}
