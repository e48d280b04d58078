package config

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

// Fault is Wrong for a setting that the API takes too, and so has words in both languages.
type Fault func(key string, text say.Text)

func (w Wrong) saying(key string, text say.Text) { w(key, "%s", text.String()) }

// identify checks who a party or partner is, and fills in the Sparte that its MP-ID tells.
func identify(prefix, id string, role process.Role, sparte *calendar.Sparte, fault Fault) {
	if err := marktid.CheckMarktpartner(id); err != nil {
		fault(prefix+"id", say.Of(err))
	}
	if !slices.Contains(process.Roles, role) {
		fault(prefix+"role", say.OneOf(process.Roles...))
	}
	implied, _ := marktid.SparteOf(id)
	if *sparte = cmp.Or(*sparte, implied); *sparte != calendar.Gas && *sparte != calendar.Strom {
		fault(prefix+"sparte", texts.T("setting.wrong_sparte"))
	}
}

func checkPartners(c *Config, wrong Wrong) {
	for i, p := range c.Partners {
		judgePartner(fmt.Sprintf("partners[%d].", i), p, wrong.saying)
		c.judgeAS4Way(fmt.Sprintf("partners[%d].transport", i), p.Transport, wrong.saying)
	}
}

// judgePartner checks how we send to a partner.
func judgePartner(prefix string, p Partner, fault Fault) {
	for i, edition := range p.Editions {
		if !slices.ContainsFunc(ahb.Editions(), func(b ahb.Book) bool { return b.Version == edition }) {
			fault(fmt.Sprintf("%seditions[%d]", prefix, i), texts.T("setting.unknown_edition").With("edition", edition))
		}
	}
	const mostRows = 99_999 // Vorgänge in one UTILMD
	if p.ListRows < 0 || p.ListRows > mostRows {
		fault(prefix+"listRows", texts.T("setting.wrong_list_rows").WithInt("most", mostRows))
	}
	judgeTransport(prefix+"transport", p.Transport, fault)
	if p.Bundle < 0 || p.Bundle > maxBundle {
		fault(prefix+"bundle", WrongBundle())
	}
}

// WrongBundle is said of a bundle that is no duration, or too long.
func WrongBundle() say.Text { return texts.T("setting.wrong_bundle").With("most", maxBundle.String()) }

func (c *Config) judgeFolder(key, folder string, fault Fault) {
	if folder != "" && filepath.Clean(folder) == filepath.Clean(c.Inbox) {
		fault(key, texts.T("setting.is_inbox"))
	}
}

// CheckStored checks a partner of the database as one of the file would be, and against what the file says. It fills in the Sparte.
func (c *Config) CheckStored(p *StoredPartner, fault Fault) {
	party, own := c.Party(p.ID)
	p.Sparte = cmp.Or(p.Sparte, party.Sparte)
	identify("", p.ID, p.Role, &p.Sparte, fault)
	judgePartner("", p.Partner, fault)
	if own && p.Role != party.Role {
		fault("role", texts.T("setting.differs_from_party").With("value", string(party.Role)))
	}
	if own && p.Sparte != party.Sparte {
		fault("sparte", texts.T("setting.differs_from_party").With("value", string(party.Sparte)))
	}
	if p.Role != process.NB && slices.ContainsFunc(c.Parties, func(o Party) bool { return slices.Contains(o.GrundversorgerIn, p.ID) }) {
		fault("role", texts.T("setting.must_be_grid_operator"))
	}
	if !own && !p.Transport.IsSet() && !p.FileTransport && c.Outbox == "" && !c.Gateway.IsSet() {
		fault("transport", texts.T("setting.needs_transport"))
	}
	c.judgeDestination(*p, fault)
}
