package geligas_test

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/migrations"
)

func (m market) giveContract(party, id string, c register.Contract) {
	m.EditRegister(party, id, func(l *register.Location) {
		l.RecordContract(register.Assignment{Role: register.Supplier, Holder: party},
			func(register.Contract) register.Contract { return c })
	})
}

// told is the last event of a type of a Vorgang, as its externalId, codes and days.
func (m market) told(v *store.Vorgang, eventType string) string {
	m.T.Helper()
	events, err := m.Service.Events(m.T.Context(), testkernel.Clerk(), 0, 1000)
	require.NoError(m.T, err)
	for _, e := range slices.Backward(events) {
		if e.Type != eventType || *e.VorgangID != v.ID {
			continue
		}
		assert.Equal(m.T, []*string{vorgang.OrNull(v.Location), &v.Vorgangsnummer}, []*string{e.Location, e.Vorgangsnummer})
		words := e.Codes
		if e.ExternalID != nil {
			words = append([]string{*e.ExternalID}, words...)
		}
		for _, name := range slices.Sorted(maps.Keys(e.Dates)) {
			words = append(words, name+"="+e.Dates[name][:10])
		}
		return strings.Join(words, " ")
	}
	return "no such event"
}

func TestAKuendigungIsAnsweredByTheTerms(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.giveContract(basic, ofBasic, register.Contract{ExternalID: "V-1", Terms: register.Terms{
		MinimumTerm: "2026-11-30", Notice: "06WT", Renewal: 6,
	}})

	early := m.Play(geligas.Kuendigung, ahb.Data{"marktlokationsId": ofBasic})
	assert.Equal(t, "rejected 44018 Z12", m.Outcome(early))
	assert.Equal(t, "06WT", early.Answer.Data["kuendigungsfrist"])
	assert.Equal(t, "2027-06-01", m.DayIn(early.Answer.Data, "kuendigungstermin"))
	assert.Empty(t, m.Warnings(m.OtherSide(early)))
	assert.Equal(t, "Z12 aenderungsdatum=2027-06-01", m.told(early, "vorgang.rejected"))
	assert.Equal(t, "V-1", m.told(m.OtherSide(early), "vorgang.created"))

	request := m.Example(geligas.Lieferantenwechsel, ahb.Data{
		"vertrag": ahb.Data{"kuendigungsfrist": "01mm", "mindestlaufzeitBis": "31.5.2028"},
	})
	request.ExternalID = "V-2"
	wechsel := m.Send(geligas.Lieferantenwechsel, request)
	assert.Equal(t, "V-2 E15 bilanzierungsbeginn=2027-06-01 vertragsbeginn=2027-06-01", m.told(wechsel, "vorgang.confirmed"))
	kuendigung := m.Latest(basic, geligas.Kuendigung)
	assert.Equal(t, "V-1 Z01 naechstmoeglichesEnde=2027-06-01", m.told(kuendigung, "vorgang.confirmed"))
	assert.Empty(t, m.Warnings(kuendigung))
	assert.Equal(t, "V-1 E15 vertragsende=2027-06-01", m.told(m.Latest(basic, geligas.Abmeldeanfrage), "vorgang.confirmed"))
	assert.Equal(t, "V-1 bilanzierungsende=2027-06-01 vertragsende=2027-06-01",
		m.told(m.Latest(basic, geligas.ZuordnungBeendet), "vorgang.completed"))
	assert.Equal(t, register.Contract{ExternalID: "V-2", Terms: register.Terms{MinimumTerm: "2028-05-31", Notice: "01MM"}},
		m.Location(ours, ofBasic).SupplyContract(m.Day("2027-06-01")))
	assert.Zero(t, m.Location(grid, ofBasic).SupplyContract(m.Day("2027-06-01")), "no message carries it")

	again := m.PlayAs(third, geligas.Kuendigung, ahb.Data{"marktlokationsId": ofBasic})
	assert.Equal(t, "Z12 aenderungsdatum=2027-06-01 bestaetigtesVertragsende=2027-06-01", m.told(again, "vorgang.rejected"))

	// The terms that came with the switch hold against the next supplier, but not against a move.
	customer := ahb.Data{"kunde": ahb.Data{"name1": "Mustermann", "name2": "Max"}}
	assert.Equal(t, "rejected 44003 Z35", m.Outcome(m.register(third, ofBasic, "2027-09-01", customer)))
	assert.Equal(t, "V-2 Z12", m.told(m.Latest(ours, geligas.Abmeldeanfrage), "vorgang.rejected"))
	assert.Equal(t, process.Confirmed, m.register(third, ofBasic, "2027-09-01", ahb.Data{"transaktionsgrund": "E01"}).Status)
	assert.Equal(t, "V-2 E15 bilanzierungsende=2027-09-01 vertragsende=2027-09-01", m.told(wechsel, geligas.EventAssignmentEnded))

	assert.ElementsMatch(t, []string{"data.vertrag.kuendigungsfrist", "data.vertrag.laufzeit", "data.vertrag.verlaengerungMonate"},
		m.Faults(geligas.Lieferantenwechsel, m.Example(geligas.Lieferantenwechsel, ahb.Data{
			"vertrag": ahb.Data{"kuendigungsfrist": "1M", "laufzeit": "12", "verlaengerungMonate": "1.5"},
		})))
	assert.Equal(t, []string{"data.vertrag"}, m.Faults(geligas.Anmeldung, m.Example(geligas.Anmeldung, ahb.Data{"vertrag": "01MM"})))
}

func TestAPersonWhoDecidesGetsTheDatesOfTheTerms(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual(geligas.Kuendigung.Name))
	m.giveContract(basic, ofBasic, register.Contract{Terms: register.Terms{Notice: "01MR"}})
	fixed := m.Play(geligas.Kuendigung, ahb.Data{"marktlokationsId": ofBasic, "vertragsende": "2026-12-01"})
	m.SkipTo("2026-11-12 10:00") // the notice still counts from the 10th

	m.Reject(basic, geligas.Kuendigung, "Z12", nil)
	assert.Equal(t, "Z12 aenderungsdatum=2026-12-11", m.told(fixed, "vorgang.rejected"))

	next := m.Play(geligas.Kuendigung, ahb.Data{"marktlokationsId": ofBasic, "vertragsende": nil, "naechstmoeglichesEnde": "2026-12-01"})
	prefilled, err := m.Service.Prefilled(t.Context(), m.OtherSide(next))
	require.NoError(t, err)
	assert.Equal(t, "2026-12-13", m.DayIn(prefilled, "naechstmoeglichesEnde"))
}

func TestWhatWeStartGetsTheNumberOfItsOwnCustomer(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.giveContract(ours, ofOurs, register.Contract{ExternalID: "V-1"})
	unnumbered := func(p *process.Process, patch ahb.Data) *store.Vorgang {
		request := m.Example(p, patch)
		request.ExternalID = ""
		return m.Send(p, request)
	}

	late := m.leave(ours, ofOurs, "ZT4", "2026-11-12")
	assert.Equal(t, "V-1 E17", m.told(late, "vorgang.rejected"))
	m.Hold(testkernel.From(grid))
	moved := m.ReplayWith(late, &vorgang.Correction{Data: ahb.Data{"marktlokationsId": ofThird}})
	assert.Empty(t, moved.ExternalID, "its correction has led to another location")

	stranger := unnumbered(geligas.Anmeldung, ahb.Data{"marktlokationsId": ofOurs, "transaktionsgrund": "E01"})
	assert.Empty(t, stranger.ExternalID)
	m.Cancel(stranger)
	assert.Empty(t, m.Child(stranger, geligas.Storno).ExternalID)
	assert.Empty(t, unnumbered(geligas.Kuendigung, ahb.Data{"marktlokationsId": ofOurs}).ExternalID)

	left := m.leave(ours, ofOurs, "ZT4", "2027-01-01")
	m.Cancel(left)
	assert.Equal(t, "V-1", m.Child(left, geligas.Storno).ExternalID)
}

func TestAnErsatzversorgungKeepsItsCustomersNumberAndEndsWithAContract(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.giveContract(basic, ofBasic, register.Contract{ExternalID: "V-1"})
	m.leave(basic, ofBasic, "ZT4", "2026-12-01")
	fallen := m.Latest(basic, geligas.Ersatzversorgung)
	assert.Equal(t, register.Contract{ExternalID: "V-1"}, m.Location(basic, ofBasic).SupplyContract(m.Day("2026-12-01")))

	request := m.Example(geligas.Ersatzversorgung, ahb.Data{"vertragsbeginn": "2026-12-01"})
	request.ExternalID = "N-1"
	bound := m.OtherSide(m.Send(geligas.Ersatzversorgung, request))
	assert.Equal(t, "N-1", m.Location(grid, substituted).SupplyContract(m.Day("2026-12-01")).ExternalID)
	m.giveContract(basic, substituted, register.Contract{ExternalID: "V-2", Terms: register.Terms{Notice: "02WR"}})

	m.SkipTo("2027-02-20 10:00")
	assert.Equal(t, "V-1 E15 bilanzierungsbeginn=2026-12-01 vertragsbeginn=2026-12-01 vertragsende=2027-03-01",
		m.told(fallen, geligas.EventErsatzversorgungEnding))
	assert.Equal(t, "no such event", m.told(bound, geligas.EventErsatzversorgungEnding))
}

func TestTheMigrationGivesASupplyTheNumberOfItsAnmeldung(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Anmeldung, nil)
	migration, err := fs.ReadFile(migrations.Files, "031_contracts.sql")
	require.NoError(t, err)

	m.Exec(`ALTER TABLE events DROP location, DROP vorgangsnummer, DROP codes, DROP dates;
		ALTER TABLE assignments DROP external_id, DROP vertrag;` + string(migration))

	assert.Equal(t, "crm-4711", m.Location(ours, vacant).SupplyContract(m.Day("2027-02-01")).ExternalID)
	old := m.Events(v)
	assert.Equal(t, store.Event{}, store.Event{Location: old[0].Location, Codes: old[0].Codes, Dates: old[len(old)-1].Dates})
}
