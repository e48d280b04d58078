package wimgas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func pricedMeter(price string) ahb.Data {
	return ahb.Data{"baujahr": 2021, "eichungBis": 2029, "befestigungsart": "Z32", "preise": ahb.Data{"einzelpreis": price}}
}

// offer has the old meter operator offer its meter, and returns the request's Vorgang and the offer's number.
func (m market) offer(price string) (*store.Vorgang, string) {
	m.T.Helper()
	asked := m.Play(wimgas.Geraeteangebot, nil)
	m.Answer(m.OtherSide(asked), vorgang.Reply{Decision: process.Confirm, Data: ahb.Data{"positionen": pricedMeter(price)}})
	m.Settle()
	sent := m.Sent("15001")
	return asked, sent[len(sent)-1].Vorgangsnummer
}

func (m market) order(data ahb.Data) *store.Vorgang {
	m.T.Helper()
	return m.Send(wimgas.Geraeteuebernahme, vorgang.Request{Party: second, Data: data})
}

func TestDevicesAreOfferedFromTheRegisterAndOrderedFromTheOffer(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Deadline("reqote.angebot", "end_of_wt:2"))
	m.EditRegister(basic, ofBasic, func(l *register.Location) {
		l.Change(m.Day("2026-01-01"), ahb.Data{"mengenumwerter": []any{ahb.Data{"geraetenummer": "MU-1", "typ": "ZMU"}}})
	})
	m.Play(wimgas.MSBAnmeldung, nil)
	asked := m.Play(wimgas.Geraeteangebot, nil)
	assert.Equal(t, "2026-11-13 00:00 running", m.Due(asked, "geraeteangebot.answer"), "configured under its earlier name")
	theirs := m.OtherSide(asked)
	view, err := m.Service.Show(t.Context(), theirs)
	require.NoError(t, err)
	assert.Equal(t, []string{"7BSP5300000001", "MU-1"}, fields.Texts(view.Prefilled, "positionen", "geraetenummern"))
	assert.Contains(t, m.refusal(theirs, vorgang.Reply{Decision: process.Reject}), "cannot be rejected")
	assert.Contains(t, m.refusal(theirs, vorgang.Reply{Decision: process.Confirm, Data: ahb.Data{
		"positionen": ahb.Data{"geraetenummern": "MU-1", "baujahr": "2020", "eichungBis": "2030"},
	}}), "data.positionen[0].preise")

	m.Answer(theirs, vorgang.Reply{Decision: process.Confirm, Data: ahb.Data{"angebotsgrund": "z08", "positionen": pricedMeter("0.04")}})
	m.Settle()

	assert.Equal(t, "confirmed 15001", m.Outcome(asked))
	assert.Regexp(t, `IMD\+\+Z08.*LIN\+1\+\+9990001000649.*CAV\+BGZ.*PRI\+CAL:0.04:::1:DAY'RFF\+Z09:7BSP5300000001'`+
		`LIN\+2\+\+9990001000657:Z01'IMD\+\+Z09'UNS`, string(m.Content(m.Sent("15001")[0])))
	assert.Contains(t, m.Warnings(theirs), "data.positionen[1].preise: is not given")

	for _, position := range []string{"2", "3"} {
		beyond := m.order(ahb.Data{"messlokationsId": ofBasic, "positionen": ahb.Data{"angebotsposition": position}})
		assert.Contains(t, m.Warnings(beyond), "is not on offer")
		assert.Equal(t, "rejected 19002 Z32", m.Outcome(beyond))
	}
	order := m.order(ahb.Data{"messlokationsId": ofBasic})
	assert.Equal(t, "confirmed 19001 Z13", m.Outcome(order))
	assert.Empty(t, m.Warnings(order))
	assert.Equal(t, []string{"1"}, fields.Texts(order.Data, "positionen", "angebotsposition"))
	assert.Equal(t, "2027-02-01", m.DayIn(order.Data, "ausfuehrungsdatum"))
	assert.Equal(t, asked.ID, *order.ParentID)
	assert.Equal(t, []any{theirs.ID, ofBasic}, []any{*m.OtherSide(order).ParentID, m.OtherSide(order).Location})
	assert.Equal(t, "rejected 19002 Z32", m.Outcome(m.order(ahb.Data{"messlokationsId": ofBasic})), "the meter is sold")
}

func TestAnOrderOnOtherTermsIsForAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(wimgas.MSBAnmeldung, nil)
	_, first := m.offer("38.50")
	_, later := m.offer("45")
	deciding := func(data ahb.Data) string {
		theirs := m.OtherSide(m.order(data))
		require.Equal(t, process.AwaitingDecision, theirs.Status)
		m.Reject(basic, wimgas.Geraeteuebernahme, "5", nil)
		return theirs.Checks[len(theirs.Checks)-1].Name
	}

	assert.Equal(t, "offered price", deciding(ahb.Data{"angebotsnummer": first}))
	assert.Equal(t, "date", deciding(ahb.Data{"angebotsnummer": later, "ausfuehrungsdatum": "2027-03-01"}))
	assert.Equal(t, "offer", deciding(m.Example(wimgas.Geraeteuebernahme, nil).Data))
	m.SkipTo("2026-11-14 00:01")
	assert.Equal(t, "order in time", deciding(ahb.Data{"angebotsnummer": later}))
	assert.Equal(t, []string{"data.angebotsnummer"}, m.Faults(wimgas.Geraeteuebernahme,
		vorgang.Request{Party: second, Data: ahb.Data{"angebotsnummer": later, "messlokationsId": ofSecond}}))
}

func TestAnOfferOfNothingAndARequestForAnUnknownMesslokation(t *testing.T) {
	t.Parallel()
	m := start(t)
	ask := func(id string) *store.Vorgang {
		return m.Send(wimgas.Geraeteangebot,
			vorgang.Request{Party: second, Receiver: basic, Data: ahb.Data{"messlokationsId": id, "leistungsbeginn": "2027-02-01"}})
	}
	assert.Equal(t, "refused Z10", m.Outcome(ask(ofSecond)))

	asked := ask(ofBasic)
	m.Confirm(basic, wimgas.Geraeteangebot)

	assert.Equal(t, "confirmed 15001", m.Outcome(asked))
	assert.Contains(t, m.Faults(wimgas.Geraeteuebernahme, vorgang.Request{Party: second, Data: ahb.Data{"messlokationsId": ofBasic}}),
		"data.angebotsnummer")
}
