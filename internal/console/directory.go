package console

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/directory"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

func directoryRoutes() []route {
	return []route{
		{"GET /partners/directory", config.Read, (*visit).directory},
		{"GET /partners/new", config.Write, (*visit).editPartner},
		{"POST /partners/new", config.Write, (*visit).editPartner},
		{"GET /partners/{id}", config.Read, (*visit).partner},
		{"GET /partners/{id}/edit", config.Write, (*visit).editPartner},
		{"POST /partners/{id}/edit", config.Write, (*visit).editPartner},
		action("bank-account", func(c *visit, id uuid.UUID) (*store.Vorgang, error) {
			return partners.DecideAccount(c.Service, c.ctx, c.actor(), id,
				partners.AccountDecision{Decision: process.Decision(c.value("decision")), Reason: c.value("reason")})
		}),
	}
}

func (c *visit) mayChangePartners() bool {
	return directory.New(c.Service).MayChange(c.who.For(config.Write).Actor)
}

// listedPartner is a partner with the words for where it comes from.
type listedPartner struct {
	directory.PartnerView
	From say.Text
	// Waits says that a bank account waits for a person.
	Waits bool
	// ByAS4 is also true of one that takes the common way out, if that is AS4.
	ByAS4 bool
}

func (c *visit) listed(p directory.PartnerView) listedPartner {
	row := listedPartner{PartnerView: p, ByAS4: c.Config.GoesByAS4(p.ID), From: map[directory.Origin]say.Text{
		directory.FromDatabase: texts.T("directory.from_database"), directory.FromFile: texts.T("directory.from_file"),
		directory.FromParty: texts.T("label.own_party"), directory.FromPartin: texts.T("directory.from_partin"),
	}[p.Origin]}
	for _, partin := range p.Partin {
		for _, version := range partin.Received {
			row.Waits = row.Waits || version.Waits()
		}
	}
	return row
}

func (c *visit) directory() error {
	sought := strings.ToLower(c.value("name"))
	views, err := directory.New(c.Service).List(c.ctx, c.actor(), directory.Filter{
		After: c.value("from"), Limit: pageSize + 1,
		Keep: func(p directory.PartnerView) bool { return strings.Contains(strings.ToLower(p.ID+" "+p.Name), sought) },
	})
	if err != nil {
		return err
	}
	body := struct {
		Rows      []listedPartner
		Next      string
		MayChange bool
	}{MayChange: c.mayChangePartners()}
	if len(views) > pageSize {
		views, body.Next = views[:pageSize], views[pageSize-1].ID
	}
	for _, view := range views {
		body.Rows = append(body.Rows, c.listed(view))
	}
	return c.show("directory", page{Title: c.say(texts.T("directory.title")), Section: "partners", Body: body})
}

type partnerPage struct {
	listedPartner
	Settings, InFile, Faults []fact
	Links                    []partinPart
	MayChange                bool
	Changer                  string
	AS4                      *partnerAS4
}

// partinPart is what one own party and the partner have told each other.
type partinPart struct {
	directory.PartinView
	Facts    []fact
	Waiting  []waitingAccount
	MayWrite bool
	Send     string
}

type waitingAccount struct {
	directory.PartinVersionView
	Rows []change
}

func (c *visit) partner() error { return c.renderPartner(page{}, outcome{}) }

func (c *visit) renderPartner(p page, last outcome) error {
	view, err := directory.New(c.Service).Get(c.ctx, c.actor(), c.r.PathValue("id"))
	if err != nil {
		return err
	}
	body := partnerPage{listedPartner: c.listed(view), Settings: c.settingFacts(view.PartnerSettings), MayChange: c.mayChangePartners()}
	if body.AS4, err = c.as4Of(view.ID, last); err != nil {
		return err
	}
	if view.ChangedBy != nil {
		body.Changer = *view.ChangedBy
	}
	if len(view.Differences) > 0 {
		body.InFile = c.settingFacts(*view.Overrides)
	}
	for _, problem := range view.Problems {
		f := fact{Value: c.say(problem.Said())}
		if control := closest(c.partnerControls(view.PartnerSettings), problem.Field); control != nil {
			f.Label = control.Label
		}
		body.Faults = append(body.Faults, f)
	}
	for _, partin := range view.Partin {
		between := url.Values{"party": {partin.Party}, "receiver": {view.ID}}
		part := partinPart{
			PartinView: partin, MayWrite: c.mayWrite(partin.Party),
			Facts: c.facts(c.RequestFields(partners.Kommunikationsdaten), partin.Data),
			Send:  "/start/" + partners.Kommunikationsdaten.Name + "?" + between.Encode(),
		}
		for _, version := range partin.Received {
			if version.Waits() {
				part.Waiting = append(part.Waiting, waitingAccount{version, c.accountChanges(partin.Account, version.Account)})
			}
		}
		body.Links = append(body.Links, part)
	}
	p.Title, p.Section, p.Body = cmp.Or(view.Name, c.nameOf(view.ID)), "partners", body
	return c.show("partner", p)
}

// accountChanges sets two accounts side by side. The first may be nil.
func (c *visit) accountChanges(before, after *company.Account) []change {
	before = cmp.Or(before, &company.Account{})
	return []change{
		{c.word("field", "iban"), before.IBAN, after.IBAN}, {c.word("field", "bic"), before.BIC, after.BIC},
		{c.word("field", "kontoinhaber"), before.Holder, after.Holder}, {c.word("field", "bankname"), before.Bank, after.Bank},
	}
}

// settingFacts lists the settings that are set, as their form has them.
func (c *visit) settingFacts(s directory.PartnerSettings) (all []fact) {
	for _, control := range c.partnerControls(s) {
		inputs := control.Controls
		if inputs == nil {
			inputs = append(inputs, control)
		}
		for _, input := range inputs {
			f := fact{Label: input.Label, Value: input.Value}
			for _, option := range input.Options {
				if option.Code == input.Value {
					f.Value = option.Text
				}
			}
			if f.Value != "" {
				all = append(all, f)
			}
		}
	}
	return all
}
