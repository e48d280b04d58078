package console

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func locationRoutes() []route {
	return []route{{"GET /locations/{id}", config.Read, (*visit).location}}
}

type locationPage struct {
	ID, Party string
	// Registers are the own parties that know the location, and Known says that Party is one.
	Registers []string
	Known     bool
	// Marktlokationen are those that a Messlokation measures, and Messlokationen those of a Marktlokation, at any time.
	Marktlokationen, Messlokationen []string
	// SeesAll says that the register is a grid operator's, where a role without a holder is vacant and not just unknown.
	SeesAll   bool
	AsOf      time.Time
	Axis      axis
	Lanes     []lane
	Contracts []contractRow
	Facts     []fact
	Values    valuesPart
	Vorgaenge []*store.Vorgang
	Next      string
}

func (c *visit) location() (err error) {
	body := locationPage{ID: c.r.PathValue("id")}
	if !storable(map[string][]string{"id": {body.ID}}) {
		return vorgang.ErrNotFound
	}
	if body.Registers, err = c.registersWith(body.ID); err != nil {
		return err
	}
	if body.Party = c.value("party"); body.Party == "" && len(body.Registers) > 0 {
		body.Party = body.Registers[0]
	}
	party, ok := c.Config.Party(body.Party)
	if !ok || !c.who.Sees(party.ID) {
		return vorgang.ErrNotFound
	}
	f := c.filters()
	body.AsOf = f.dayOr("asOf", party.Sparte, c.Clock())
	if body.Values, err = f.valuesAt(party, body.ID); err != nil {
		return err
	}
	if c.wantsCSV() && !f.wrong() {
		return c.exportValues(body.Values.entries)
	}
	filter := store.VorgangFilter{Parties: []string{party.ID}, Location: body.ID}
	read := func(p store.Page) ([]*store.Vorgang, error) { return c.Store.Vorgaenge(c.ctx, filter, p) }
	if body.Vorgaenge, body.Next, err = readPage(c.from(), read, vorgangSeq); err != nil {
		return err
	}
	// The register takes no malformed ID, which a rejected request may well name.
	if body.Known = slices.Contains(body.Registers, party.ID); body.Known {
		site, err := c.Store.Site(c.ctx, party.ID, body.ID)
		if err != nil {
			return err
		}
		body.Facts = c.facts(register.SchemaOf(party.Sparte).Fields, site.DataAt(body.AsOf))
		if body.Contracts = c.contractsAt(site.Marktlokationen...); body.Contracts == nil {
			body.Contracts = c.contractsAt(site.Location)
		}
		if err := c.addHolders(&body, party, site); err != nil {
			return err
		}
	} else if len(body.Vorgaenge)+len(body.Values.Charts)+len(body.Registers) == 0 && !f.wrong() {
		return vorgang.ErrNotFound
	}
	return c.show("location", f.on(page{Title: c.say(texts.T("location_page.title").With("id", body.ID)), Section: "archive", Body: body}))
}
