package config

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

// Wrong reports a wrong setting by its key, such as partners[2].transport.url. The file and line are
// added. The message must quote no secret.
type Wrong func(key, format string, args ...any)

// Check fills in what follows from the rest, and reports every wrong setting with its line and key.
func (c *Config) Check(processes *process.Catalogue) error { return c.check(processes) }

func (c *Config) check(processes *process.Catalogue, more ...func(*Config, Wrong)) error {
	problems := problems{source: c.source}
	c.Temporal.TaskQueue = cmp.Or(c.Temporal.TaskQueue, DefaultTaskQueue)
	c.Inbox, c.Outbox, c.Gateway.Folder = c.Path(c.Inbox), c.Path(c.Outbox), c.Path(c.Gateway.Folder)
	for i, p := range c.Partners {
		c.Partners[i].Transport.Folder = c.Path(p.Transport.Folder)
	}
	if len(c.Parties) == 0 {
		problems.add("parties", "name at least one own party")
	}
	checkMarket(c, problems.add)
	checkProcesses(c, processes, problems.add)
	checkTokens(c, problems.add)
	checkOIDC(c, problems.add)
	checkLimits(c, problems.add)
	checkPartners(c, problems.add)
	checkDestinations(c, problems.add)
	checkRules(c, problems.add)
	checkDefaults(c, processes, problems.add)
	checkGateways(c, problems.add)
	checkAS4(c, problems.add)
	checkWebhooks(c, problems.add)
	checkGasParties(c, problems.add)
	checkInvoicing(c, problems.add)
	checkOldSystems(c, processes, problems.add)
	for _, check := range more {
		check(c, problems.add)
	}
	for _, p := range c.Partners { // with what the checks have filled in
		c.partners[p.ID] = p
	}
	return problems.err()
}

// LoadRules reads what a command without a database needs: deadlines, holidays, rules and who is who. The
// file need not name an own party. Without a path, the defaults apply.
func LoadRules(path string, processes *process.Catalogue) (c *Config, err error) {
	if c = new(Config); path != "" {
		if c, err = Load(path); err != nil {
			return nil, err
		}
	}
	problems := problems{source: c.source}
	checkMarket(c, problems.add)
	checkProcesses(c, processes, problems.add)
	checkRules(c, problems.add)
	checkOwned(c, processes, problems.add)
	return c, problems.err()
}

func checkMarket(c *Config, wrong Wrong) {
	c.partners = map[string]Partner{}
	for i := range c.Partners {
		p, key := &c.Partners[i], fmt.Sprintf("partners[%d]", i)
		identify(key+".", p.ID, p.Role, &p.Sparte, wrong.saying)
		if _, twice := c.partners[p.ID]; twice {
			wrong(key+".id", "%s is listed twice", p.ID)
		}
		c.partners[p.ID] = *p
	}
	for i := range c.Parties {
		p, key := &c.Parties[i], fmt.Sprintf("parties[%d]", i)
		identify(key+".", p.ID, p.Role, &p.Sparte, wrong.saying)
		if slices.ContainsFunc(c.Parties[:i], func(o Party) bool { return o.ID == p.ID }) {
			wrong(key+".id", "%s is listed twice", p.ID)
		}
		if _, listed := c.partners[p.ID]; !listed {
			c.partners[p.ID] = Partner{ID: p.ID, Name: p.Name, Role: p.Role, Sparte: p.Sparte}
		}
	}
}

func checkProcesses(c *Config, processes *process.Catalogue, wrong Wrong) {
	for _, name := range slices.Sorted(maps.Keys(c.Deadlines)) {
		if _, ok := processes.DeadlineNamed(name); !ok {
			wrong("deadlines."+name, "no process has this deadline; GET /v1/processes lists them")
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Decisions)) {
		if _, ok := processes.Named(name); !ok {
			wrong("decisions."+name, "there is no such process")
		} else if mode := c.Decisions[name]; mode != Automatic && mode != Manual {
			wrong("decisions."+name, "must be %s or %s", Automatic, Manual)
		}
	}

	holidays := make([]time.Time, len(c.Holidays))
	for i, day := range c.Holidays {
		holidays[i] = day.Time
	}
	c.calendar = calendar.New(holidays...)
}
