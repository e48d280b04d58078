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
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// broken is the Messlokation of the examples of a fault.
var broken = sample.MesslokationID(sample.MeterStays)

func (m market) lastSent(pid string) string {
	m.T.Helper()
	sent := m.Sent(pid)
	require.NotEmpty(m.T, sent, pid)
	return string(m.Content(sent[len(sent)-1]))
}

func TestAFaultIsReportedConfirmedAndRepaired(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Deadline("gas.stoerung", "end_of_wt:2"))
	report := m.Send(wimgas.Stoerungsmeldung, vorgang.Request{ExternalID: "ticket-9", Data: ahb.Data{
		"marktlokationsId": sample.GasID(sample.MeterStays), "geraetestatus": "z11", "startdatum": "2026-11-09T07:00:00Z",
		"bemerkung": "Zähler steht: 1+1'",
	}})
	assert.Equal(t, []string{basic, broken}, []string{report.Partner, report.Location})
	assert.Equal(t, "2026-11-13 00:00 running", m.Due(report, "stoerungsmeldung.answer"), "configured under its earlier name")
	assert.Equal(t, "Zähler steht: 1+1'", fields.Text(m.OtherSide(report).Data, "positionen", "bemerkung"))

	m.Answer(m.OtherSide(report), vorgang.Reply{Decision: process.Confirm, Remark: "Monteur kommt", Data: ahb.Data{
		"positionen": ahb.Data{"voraussichtlichesEnde": "2026-11-12T15:00:00Z"},
	}})
	m.Settle()

	assert.Equal(t, "confirmed 23004 E15", m.Outcome(report))
	assert.Contains(t, m.lastSent("23004"), "DTM+292:202611121500?+00:303'STS+Z06+Z10'STS+E01++E15'FTX+AAO+++Monteur kommt'")
	assert.Equal(t, "2026-11-21 00:00 running", m.Due(report, "stoerungsmeldung.result"))
	info := m.Latest(grid, wimgas.Stoerungsinfo)
	assert.Equal(t, []string{"completed", broken}, []string{m.Outcome(info), info.Location})
	m.SkipTo("2026-11-21 00:01")
	assert.True(t, m.Get(report).Overdue && m.OtherSide(report).Overdue)

	m.Play(wimgas.Stoerungsergebnis, ahb.Data{"statusanlass": "Z78"})

	assert.Contains(t, m.lastSent("23008"), "RFF+TN:"+m.Sent("23004")[0].Vorgangsnummer+"'LIN+1'DTM+163:202611090700?+00:303'DTM+164:")
	assert.Equal(t, "ticket-9", m.Child(report, wimgas.Stoerungsergebnis).ExternalID)
	assert.Contains(t, m.lastSent("23009"), "RFF+TN:"+info.Vorgangsnummer+"'")
	assert.Equal(t, []string{"Z81", "Z78"}, fields.Texts(m.Child(info, wimgas.Behebungsinfo).Data, "positionen", "statusanlass"))
	m.calm()
	assert.Contains(t, m.Faults(wimgas.Stoerungsergebnis, m.Example(wimgas.Stoerungsergebnis, nil)), "data.messlokationsId")
}

func TestEachKindOfResultReachesBothReceivers(t *testing.T) {
	t.Parallel()
	m := start(t)
	for reason, want := range map[string]string{"": "has been repaired", "Z75": "has been repaired", "ZB8": "no fault", "ZC1": "remains"} {
		report := m.Play(wimgas.Stoerungsmeldung, ahb.Data{"startdatum": "2026-11-09"})
		m.Confirm(basic, wimgas.Stoerungsmeldung)

		m.Play(wimgas.Stoerungsergebnis, ahb.Data{"statusanlass": reason, "bemerkung": "kein Zutritt"})

		assert.Equal(t, "2026-11-21 00:00 met", m.Due(report, "stoerungsmeldung.result"), reason)
		for _, told := range []*store.Vorgang{report, m.Latest(grid, wimgas.Stoerungsinfo)} {
			events := m.Events(told)
			assert.Contains(t, events[len(events)-1].Text.String(), want, reason)
		}
	}
	m.Play(wimgas.Stoerungsmeldung, nil)
	m.Confirm(basic, wimgas.Stoerungsmeldung)
	for field, data := range map[string]ahb.Data{
		"data.bemerkung": {"statusanlass": "ZC1"}, "data.statusanlass": {"statusanlass": "Z99"},
		"data.startdatum": {"startdatum": "gestern"}, "data.enddatum": {"enddatum": "2026-12-01T10:00:00Z"},
	} {
		assert.Equal(t, []string{field}, m.Faults(wimgas.Stoerungsergebnis, m.Example(wimgas.Stoerungsergebnis, data)))
	}
}

func TestAGridOperatorsReportNeedsNoNotice(t *testing.T) {
	t.Parallel()
	m := start(t)
	report := m.PlayAs(grid, wimgas.Stoerungsmeldung, nil)
	m.Hold(testkernel.Carrying("23004"))
	m.Confirm(basic, wimgas.Stoerungsmeldung)

	m.Play(wimgas.Stoerungsergebnis, nil)
	m.Release()

	assert.Equal(t, "confirmed 23004 E15", m.Outcome(report))
	assert.Empty(t, m.Due(report, "stoerungsmeldung.result"), "the result has overtaken the confirmation")
	assert.Len(t, m.Children(report, wimgas.Stoerungsergebnis), 1)
	assert.Empty(t, m.Sent("23005", "23009"))
	m.calm()
}

func TestAReportIsRejectedOrRefused(t *testing.T) {
	t.Parallel()
	m := start(t)
	report := m.Play(wimgas.Stoerungsmeldung, nil)
	assert.Contains(t, m.refusal(m.OtherSide(report), vorgang.Reply{Decision: process.Reject}), "codes")
	m.Reject(basic, wimgas.Stoerungsmeldung, "zb8", nil)
	assert.Equal(t, "rejected 23003 ZB8", m.Outcome(report))

	m.EditRegister(basic, broken, func(l *register.Location) {
		l.Release(register.MeterOperator, register.Period{From: m.Day("2026-11-01")})
	})
	assert.Equal(t, "rejected 23003 Z29", m.Outcome(m.Play(wimgas.Stoerungsmeldung, nil)))
	unknown := vorgang.Request{Receiver: basic, Data: ahb.Data{"messlokationsId": ofSecond}}
	assert.Equal(t, "refused Z10", m.Outcome(m.Send(wimgas.Stoerungsmeldung, unknown)))
	assert.Empty(t, m.Sent("23005"))
	for field, data := range map[string]ahb.Data{
		"data.messlokationsId": {"messlokationsId": "DE1"}, "data.marktlokationsId": {"marktlokationsId": sample.UnknownLocation},
	} {
		assert.Contains(t, m.Faults(wimgas.Stoerungsmeldung, vorgang.Request{Receiver: basic, Data: data}), field)
	}
}

func TestAReportOfTwoMesslokationenWaitsForBothResults(t *testing.T) {
	t.Parallel()
	m := start(t)
	report := m.Send(wimgas.Stoerungsmeldung, vorgang.Request{Data: ahb.Data{
		"positionen": []any{ahb.Data{"messlokationsId": broken}, ahb.Data{"messlokationsId": ofBasic}},
	}})
	m.Confirm(basic, wimgas.Stoerungsmeldung)
	assert.Equal(t, "confirmed 23004 E15", m.Outcome(report))

	m.Play(wimgas.Stoerungsergebnis, nil)
	assert.Contains(t, m.Due(report, "stoerungsmeldung.result"), "running")
	m.Play(wimgas.Stoerungsergebnis, ahb.Data{"messlokationsId": ofBasic, "referenzVorgangsnummer": m.Sent("23004")[0].Vorgangsnummer})

	assert.Contains(t, m.Due(report, "stoerungsmeldung.result"), "met")
	assert.Len(t, m.Children(m.Latest(grid, wimgas.Stoerungsinfo), wimgas.Behebungsinfo), 2)
}

func TestAMeterOperatorTellsOfAFaultThatItHasFound(t *testing.T) {
	t.Parallel()
	m := start(t)
	info := m.Play(wimgas.Stoerungsinfo, nil)
	m.Play(wimgas.Behebungsinfo, nil)
	assert.Equal(t, "completed", m.Outcome(m.Child(m.OtherSide(info), wimgas.Behebungsinfo)))
	m.calm()

	stranger := vorgang.Request{Party: second, Receiver: grid, Data: ahb.Data{"messlokationsId": broken}}
	assert.Equal(t, "refused Z17", m.Outcome(m.Send(wimgas.Stoerungsinfo, stranger)))
	stray := m.Send(wimgas.Stoerungsergebnis,
		vorgang.Request{Receiver: supplier, Data: ahb.Data{"messlokationsId": broken, "referenzVorgangsnummer": "BY-PHONE"}})
	assert.Equal(t, store.AttentionConflict, m.OtherSide(stray).Attention)
}
