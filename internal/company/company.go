// Package company says who a market partner is as a firm: its legal name, address, tax numbers and bank account over time.
// The facts come from PARTIN, which the family partners sends and receives.
package company

import (
	"context"
	"errors"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/postal"
	"github.com/makoflow/makoflow/internal/store"
)

// Company is what an invoice needs to know of a firm.
type Company struct {
	Name                              postal.Name
	Address                           postal.Address
	Postcode, Town, District, Country string
	// VATID is the Umsatzsteuer-ID, and TaxNumber the Steuernummer. A PARTIN has at least one.
	VATID, TaxNumber string
	// Account is where money may go. It is nil for a partner of which none is confirmed.
	Account *Account
	// AccountInDoubt says that the partner names another account than Account, which no person has confirmed.
	AccountInDoubt bool
	// Inactive says that the partner has withdrawn its data. The rest is what it said last.
	Inactive bool
}

// At is the firm with the MP-ID id at an instant, as the own party knows it. A partner is as its PARTIN has told that party. The
// party itself is as it has last sent its data, or else as its defaults have them. Of one that is not known, the result is nil.
//
// In a transaction, q is w.DB.Queries.
func At(ctx context.Context, q store.Queries, party config.Party, id string, at time.Time) (*Company, error) {
	if id == party.ID {
		return own(ctx, q, party, at)
	}
	versions, err := Received(ctx, q, store.Link{Party: party.ID, Partner: id})
	standing := versions.At(at)
	if err != nil || standing.Active == nil {
		return nil, err
	}
	c := read(standing.Active.Data)
	c.Inactive, c.AccountInDoubt = standing.Current.Inactive, standing.InDoubt()
	c.Account = standing.Account
	return c, nil
}

func own(ctx context.Context, q store.Queries, party config.Party, at time.Time) (*Company, error) {
	switch sent, err := q.OwnVersionAt(ctx, party.ID, at, store.VersionCounts); {
	case err == nil:
		return read(sent.Data), nil
	case !errors.Is(err, store.ErrNotFound):
		return nil, err
	}
	table, sends := ahb.Lookup("", PID(party.Role, party.Sparte, party.Sparte))
	if !sends || party.Defaults[fields.Marktteilnehmer] == nil {
		return nil, nil
	}
	configured, _ := table.Normalize(fields.Pick(ahb.Data(party.Defaults), fields.Marktteilnehmer)) // the start has checked them
	return read(configured), nil
}

func read(data ahb.Data) *Company {
	firm := fields.Object(data, fields.Marktteilnehmer)
	c := &Company{
		Name: fields.NameIn(firm), Address: fields.AddressIn(firm), Postcode: fields.Text(firm, fields.Postleitzahl),
		Town: fields.Text(firm, fields.Ort), District: fields.Text(firm, fields.Ortsteil), Country: fields.Text(firm, fields.Land),
		Account: AccountIn(data),
	}
	if c.Name.Format = postal.Firm; c.Country == "" {
		c.Country = "DE"
	}
	for _, number := range fields.Objects(firm, fields.Steuernummern) {
		if fields.Text(number, fields.Art) == "FC" {
			c.TaxNumber = fields.Text(number, fields.Nummer)
		} else {
			c.VATID = fields.Text(number, fields.Nummer)
		}
	}
	return c
}
