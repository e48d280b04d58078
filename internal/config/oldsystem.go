package config

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/process"
)

// OldSystem is the system that ran all of a party's processes before makoflow, and runs the rest beside it.
type OldSystem struct {
	// Transport takes the partners' files to it.
	Transport Transport `yaml:"transport"`
	// Outbox is a folder in which it leaves its own.
	Outbox string `yaml:"outbox"`
	// MakoflowOwns names processes, whole families, or AllProcesses.
	MakoflowOwns []string `yaml:"makoflowOwns"`
	// Shadow has us work out an answer to each request that goes to it.
	Shadow bool `yaml:"shadow"`

	owned []string // the names of processes, in the catalogue's order
}

// AllProcesses stands for every process in MakoflowOwns.
const AllProcesses = "all"

// Owned lists the processes that makoflow runs.
func (o *OldSystem) Owned() []string { return o.owned }

// OldSystemOf is nil for a party that has none.
func (c *Config) OldSystemOf(party string) *OldSystem {
	for i := range c.Parties {
		if c.Parties[i].ID == party {
			return c.Parties[i].OldSystem
		}
	}
	return nil
}

// Owns reports whether new Vorgänge of a process are makoflow's to run, and not the old system's.
func (c *Config) Owns(party, process string) bool {
	old := c.OldSystemOf(party)
	return old == nil || slices.Contains(old.owned, process)
}

// OldOutboxes gives each folder in which old systems leave files, with the parties that they serve.
func (c *Config) OldOutboxes() map[string][]string {
	parties := map[string][]string{}
	for _, p := range c.Parties {
		if p.OldSystem != nil && p.OldSystem.Outbox != "" {
			folder := filepath.Clean(p.OldSystem.Outbox)
			parties[folder] = append(parties[folder], p.ID)
		}
	}
	return parties
}

func checkOldSystems(c *Config, processes *process.Catalogue, wrong Wrong) {
	for i, p := range c.Parties {
		old, key := p.OldSystem, fmt.Sprintf("parties[%d].oldSystem.", i)
		if old == nil {
			continue
		}
		old.Transport.Folder, old.Outbox = c.Path(old.Transport.Folder), c.Path(old.Outbox)
		if checkTransport(key+"transport", old.Transport, wrong); !old.Transport.IsSet() || old.Transport.AS4 {
			wrong(key+"transport", "needs the folder or url at which the old system takes files")
		} else if old.Transport.Parallel > 1 {
			wrong(key+"transport.parallel", "the old system gets its files one by one, in the order of their arrival")
		}
	}
	checkOwned(c, processes, wrong)
	checkOldFolders(c, wrong)
}

func checkOwned(c *Config, processes *process.Catalogue, wrong Wrong) {
	for i, p := range c.Parties {
		if old := p.OldSystem; old != nil {
			old.owned = ownedProcesses(old.MakoflowOwns, processes, fmt.Sprintf("parties[%d].oldSystem.makoflowOwns", i), wrong)
		}
	}
}

func ownedProcesses(names []string, processes *process.Catalogue, key string, wrong Wrong) (owned []string) {
	covers := func(name string, p *process.Process) bool {
		return name == AllProcesses || name == p.Name || name == p.Family
	}
	for i, name := range names {
		if !slices.ContainsFunc(processes.All(), func(p *process.Process) bool { return covers(name, p) }) {
			wrong(fmt.Sprintf("%s[%d]", key, i), "must be a process such as %s, one of the families %s, or %s",
				nearest(name, processes), strings.Join(familiesOf(processes), ", "), AllProcesses)
		}
	}
	for _, p := range processes.All() {
		if slices.ContainsFunc(names, func(name string) bool { return covers(name, p) }) {
			owned = append(owned, p.Name)
		}
	}
	return owned
}

// nearest is the process whose name begins most like a misspelt one.
func nearest(name string, processes *process.Catalogue) string {
	name = strings.ToLower(name)
	alike := func(p *process.Process) (n int) {
		for n < min(len(name), len(p.Name)) && name[n] == p.Name[n] {
			n++
		}
		return n
	}
	return slices.MaxFunc(processes.All(), func(a, b *process.Process) int { return alike(a) - alike(b) }).Name
}

func familiesOf(processes *process.Catalogue) (families []string) {
	for _, p := range processes.All() {
		families = append(families, p.Family)
	}
	return process.Distinct(families)
}

// checkOldFolders refuses a folder that would send files in a circle, or to the wrong side.
func checkOldFolders(c *Config, wrong Wrong) {
	taken := map[string]string{}
	note := func(folder, what string) {
		if folder != "" {
			taken[filepath.Clean(folder)] = what
		}
	}
	for _, p := range c.Partners {
		note(p.Transport.Folder, "the folder of the partner "+p.ID)
	}
	note(c.Gateway.Folder, "the gateway's folder")
	note(c.Outbox, "makoflow's outbox")
	note(c.Inbox, "makoflow's inbox")
	check := func(i int, key, folder string) {
		if other := taken[filepath.Clean(folder)]; folder != "" && other != "" {
			wrong(fmt.Sprintf("parties[%d].oldSystem.%s", i, key), "must be a folder of its own, and this is %s", other)
		}
	}
	for i, p := range c.Parties {
		if p.OldSystem != nil {
			check(i, "transport.folder", p.OldSystem.Transport.Folder)
		}
	}
	for _, p := range c.Parties { // several parties may share one old system
		if p.OldSystem != nil {
			note(p.OldSystem.Transport.Folder, "an old system's inbox")
		}
	}
	for i, p := range c.Parties {
		if p.OldSystem != nil {
			check(i, "outbox", p.OldSystem.Outbox)
		}
	}
}
