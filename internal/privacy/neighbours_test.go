package privacy_test

import (
	"net/http"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
)

// supply is one of ours. Any of its facts may be empty.
func (m market) supply(from, to, number string, data ahb.Data) register.Assignment {
	a := register.Assignment{Role: register.Supplier, Holder: ours, Data: data, Contract: register.Contract{ExternalID: number}}
	if from != "" {
		a.From = m.Day(from)
	}
	if to != "" {
		a.To = m.Day(to)
	}
	return a
}

// supplies replaces those at a location in a party's register.
func (m market) supplies(party, id string, all ...register.Assignment) {
	m.EditRegister(party, id, func(l *register.Location) {
		l.Release(register.Supplier, register.Period{})
		for _, a := range all {
			l.Assign(a)
		}
	})
}

func TestAnErasedPredecessorIsNotInTheSuccessorsReport(t *testing.T) {
	t.Parallel()
	for kind, predecessor := range map[string]ahb.Data{"named": customer("Vormieter", "Vera"), "unnamed": nil} {
		t.Run(kind, func(t *testing.T) {
			m := start(t)
			for _, party := range []string{grid, ours} {
				m.supplies(party, home, m.supply("2026-01-01", "2026-07-01", "K-1", predecessor),
					m.supply("2026-07-01", "", "", customer("Nachmieter", "Nora")))
			}
			m.quantity("2026-01-01", "2026-07-01", "600")
			require.NotEmpty(t, m.erase(privacy.PersonRequest{Party: ours, ExternalID: "K-1", Reason: "her letter"}).Restricted)
			year := privacy.PersonRequest{Party: ours, Location: home, From: "2026-01-01", To: "2027-01-01"}
			assert.Equal(t, privacy.Ambiguous, m.report(year).Match.Result)

			year.Name = "Nora Nachmieter"
			report := m.report(year)
			assert.Equal(t, []string{"Nachmieter, Nora"}, report.Match.Names)
			assert.NotRegexp(t, "Vormieter|her letter|K-1", m.text(report))
			assert.Empty(t, report.Files)
			if year.Name = "Vormieter"; predecessor == nil {
				year.Name, year.To = "", "2026-07-01"
			}
			assert.Contains(t, m.text(m.report(year).Erasures), "her letter")
		})
	}
}

func TestNamesakesInOneBatchStayTwoPeople(t *testing.T) {
	m := start(t)
	number := 5900000000
	apply := func(externalID, family, customerNumber string) string {
		number++
		request := m.Example(geligas.Anmeldung, fields.Overlay(customer(family, "Thomas"),
			ahb.Data{"marktlokationsId": sample.GasID(number), "lokationsadresse": ahb.Data{"hausnummer": strconv.Itoa(number % 100)}}))
		if request.ExternalID = externalID; customerNumber != "" {
			fields.Object(request.Data, "kunde")["kundennummer"] = customerNumber
		}
		return m.Send(geligas.Anmeldung, request).Location
	}
	first := map[string]string{
		"Müller": apply("many", "Müller", ""), "Meier": apply("two", "Meier", ""), "Schulz": apply("numbered", "Schulz", "1"),
	}
	apply("two", "Meier", "")
	apply("many", "Anders", "")
	moved, twoFlats := apply("moved", "Umzug", ""), apply("flats", "Reich", "3")
	apply("flats", "Reich", "3")
	m.SkipTo("2026-11-16 10:00")
	apply("many", "Müller", "")
	apply("numbered", "Schulz", "2")
	apply("moved", "Umzug", "")

	for family, id := range map[string]string{"Müller": "many", "Meier": "two", "Schulz": "numbered"} {
		name := "Thomas " + family
		one := m.report(privacy.PersonRequest{Party: ours, Name: name, Location: first[family]})
		assert.Len(t, one.Vorgaenge, 1, family)
		assert.Empty(t, one.Match.ExternalIDs, family)
		for _, r := range []privacy.PersonRequest{{Name: name}, {ExternalID: id}, {Name: name, ExternalID: id}} {
			r.Party = ours
			assert.Equal(t, privacy.Ambiguous, m.report(r).Match.Result, "%+v", r)
		}
		assert.Len(t, m.report(privacy.PersonRequest{Party: ours, Name: name, ExternalID: id, SamePerson: true}).Vorgaenge, 2, family)
	}
	for family, location := range map[string]string{"Umzug": moved, "Reich": twoFlats} {
		whole := m.report(privacy.PersonRequest{Party: ours, Name: family, Location: location})
		assert.Len(t, whole.Vorgaenge, 2, family)
		assert.Len(t, whole.Match.ExternalIDs, 1, family)
	}
}

func TestContractNumbersTellUnnamedCustomersApart(t *testing.T) {
	m := start(t)
	m.supplies(ours, home, m.supply("2025-01-01", "2026-01-01", "K-1", nil), m.supply("2026-01-01", "", "K-2", nil))
	during := func(from, to string) privacy.PersonRequest {
		return privacy.PersonRequest{Party: ours, Location: home, From: from, To: to, Reason: "asked"}
	}

	assert.Equal(t, privacy.Ambiguous, m.report(during("2025-06-01", "2026-06-01")).Match.Result)
	status, body := m.call(http.MethodPost, "/v1/personal-data/erasure", m.text(during("2026-02-01", "2026-03-01")))
	require.Equal(t, http.StatusConflict, status, body)
	assert.Contains(t, body, "erasure.contract_runs")

	m.erase(during("2025-06-01", "2025-07-01"))
	assert.Equal(t, []string{ours + " 2026-01-01.."}, m.Holders(ours, home, register.Supplier), "the whole contract goes")
}

func TestASuccessorDoesNotGetThePredecessorsNumber(t *testing.T) {
	m := start(t)
	m.rename(home, customer("Vormieter", "Vera"), grid, basic)
	for _, party := range []string{grid, basic} {
		m.EditRegister(party, home, func(l *register.Location) {
			for i := range l.Assignments {
				if l.Assignments[i].Role == register.Supplier {
					l.Assignments[i].ExternalID = "K-1"
				}
			}
		})
	}
	m.play(third, geligas.Anmeldung.Name, "", customer("Nachmieter", "Nora"),
		fields.Pick(m.Location(grid, home).DataAt(m.Now()), "lokationsadresse"),
		ahb.Data{"marktlokationsId": home, "vertragsbeginn": "2027-01-01", "transaktionsgrund": "E01"})

	for _, party := range []string{grid, basic} {
		require.Equal(t, "K-1", m.Latest(party, geligas.Abmeldeanfrage).ExternalID)
		assert.NotContains(t, m.text(m.report(privacy.PersonRequest{Party: party, Name: "Nora Nachmieter"})), "K-1", party)
		for _, r := range []privacy.PersonRequest{{Party: party, Name: "Vera Vormieter"}, {Party: party, ExternalID: "K-1"}} {
			hers := m.report(r)
			assert.Equal(t, []string{"K-1"}, hers.Match.ExternalIDs, "%+v", r)
			assert.NotContains(t, m.text(hers), "Nachmieter", "%+v", r)
		}
	}
}
