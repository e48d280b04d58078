package config

import (
	"cmp"
	"fmt"

	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
)

// Balancing is how a grid operator derives the Bilanzierung of a location on a standard profile.
type Balancing string

// The rules for the Bilanzierung. With RLM it always has the dates of the supply.
const (
	MonthBoundaries Balancing = "monthBoundaries"
	SameDates       Balancing = "sameDates"
)

func checkGasParties(c *Config, wrong Wrong) {
	for i := range c.Parties {
		p, key := &c.Parties[i], fmt.Sprintf("parties[%d].", i)
		if p.Bilanzierung = cmp.Or(p.Bilanzierung, MonthBoundaries); p.Bilanzierung != MonthBoundaries && p.Bilanzierung != SameDates {
			wrong(key+"bilanzierung", "must be %s or %s", MonthBoundaries, SameDates)
		}
		switch err := marktid.CheckMarktpartner(p.Grundversorger); {
		case p.Grundversorger == "":
		case p.Role != process.NB:
			wrong(key+"grundversorger", "only a grid operator has one")
		case err != nil:
			wrong(key+"grundversorger", "%v", err)
		}
		if p.AbmeldungAfterKuendigung && p.Role != process.LF {
			wrong(key+"abmeldungAfterKuendigung", "only a supplier gets a Kündigung")
		}
	}
}
