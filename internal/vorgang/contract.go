package vorgang

import (
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// contractOf is the number of the contract that a Vorgang is about by its location and dates, or empty.
func (w *Work) contractOf(v *store.Vorgang) (string, error) {
	row := w.rowOf(v)
	p := row.Process
	if row.DataOf != nil {
		p = row.DataOf
	}
	// These are about a contract that is yet to come, or another supplier's.
	if v.Location == "" || p.Supply == process.StartsSupply || p.Supply == process.LeavesSupply && v.Direction == process.Outgoing {
		return "", nil
	}
	concern := p.Concern(v.Data)
	if concern.To.IsZero() && (p.Cancels || p.Supply != process.NotAboutSupply) { // it has the number of the Vorgang that it refers to
		return "", nil
	}
	return w.ContractNumber(v, concern)
}

// ContractNumber is the CRM's number for the customer at a Vorgang's location during a period, or with a zero one, by now.
// A meter operator has it with its own assignment, and everyone else with the supplier's.
func (w *Work) ContractNumber(v *store.Vorgang, during register.Period) (string, error) {
	site, err := w.DB.AssignedAt(w.Ctx, v.Party, v.Location)
	if site == nil {
		return "", err
	}
	party, _ := w.Config.Party(v.Party)
	role, locations := register.Supplier, site.Marktlokationen
	if party.Role == process.MSB {
		role, locations = register.MeterOperator, []*register.Location{site.Location}
	}
	agreed, some := "", false
	for _, l := range locations {
		held := register.Held(l.During(role, register.Period{}))
		if string(role) == string(party.Role) {
			held = held.Of(party.ID)
		} else if partner, _ := w.Config.Partner(v.Partner); partner.Role == process.LF || len(held.Of(v.Partner)) > 0 {
			held = held.Of(v.Partner)
		}
		number, found := held.NumberAsOf(w.Now)
		if !during.To.IsZero() {
			number, found = held.NumberDuring(during)
		}
		if found && some && number != agreed {
			return "", nil // a Messlokation that measures for several customers
		} else if found {
			agreed, some = number, true
		}
	}
	return agreed, nil
}

// followContract keeps a replay from taking a customer's number along where its correction leads to another customer.
func (w *Work) followContract(attempt, old *store.Vorgang) error {
	if was, err := w.contractOf(old); err != nil || was == "" || was != old.ExternalID {
		return err
	}
	number, err := w.contractOf(attempt)
	if number != "" || attempt.Location != old.Location {
		attempt.ExternalID = number
	}
	return err
}
