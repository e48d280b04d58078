package config

import (
	"cmp"
	"fmt"
	"slices"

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

// IsGrundversorger reports whether an own supplier is known to be the Grundversorger in an operator's grid. Without
// a list of its own, it is that of the own grid operators that name it.
func (c *Config) IsGrundversorger(supplier, gridOperator string) bool {
	if party, _ := c.Party(supplier); party.GrundversorgerIn != nil {
		return slices.Contains(party.GrundversorgerIn, gridOperator)
	}
	grid, own := c.Party(gridOperator)
	return own && grid.Grundversorger == supplier
}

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
		for j, grid := range p.GrundversorgerIn {
			key := fmt.Sprintf("%sgrundversorgerIn[%d]", key, j)
			partner, known := c.Partner(grid)
			switch err := marktid.CheckMarktpartner(grid); {
			case p.Role != process.LF:
				wrong(key, "only a supplier is a Grundversorger")
			case err != nil:
				wrong(key, "%v", err)
			case known && partner.Role != process.NB:
				wrong(key, "must be a grid operator, and %s has the role %s", grid, partner.Role)
			}
		}
		if p.AbmeldungAfterKuendigung && p.Role != process.LF {
			wrong(key+"abmeldungAfterKuendigung", "only a supplier gets a Kündigung")
		}
	}
}
