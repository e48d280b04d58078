package geligas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAnAnswerWarnsOfDatesThatMakeNoSense(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual(geligas.Anmeldung.Name), testkernel.Manual(geligas.Abmeldeanfrage.Name))
	fixed := m.OtherSide(m.Play(geligas.Kuendigung, ahb.Data{"vertragsende": "2027-03-01"}))
	next := m.OtherSide(m.Play(geligas.Kuendigung, ahb.Data{"vertragsende": nil, "naechstmoeglichesEnde": "2027-03-01"}))
	anmeldung := m.OtherSide(m.register(ours, vacant, "2027-03-01"))
	anfrage := m.OtherSide(m.Play(geligas.Abmeldeanfrage, ahb.Data{"vertragsende": "2027-03-01", "transaktionsgrund": "E01"}))
	moved := func(field, day string) vorgang.Reply {
		data := ahb.Data{field: day}
		if field == "naechstmoeglichesEnde" {
			data["vorjahresverbrauch"] = "12000"
		}
		return vorgang.Reply{Decision: process.Confirm, Codes: []string{"Z01"}, Data: data}
	}
	bound := func(day string) vorgang.Reply {
		data := ahb.Data{"aenderungsdatum": day, "kuendigungsfrist": "03MQ"}
		return vorgang.Reply{Decision: process.Reject, Codes: []string{"Z12"}, Data: data}
	}
	for i, c := range []struct {
		v     *store.Vorgang
		reply vorgang.Reply
		want  string
	}{
		{fixed, moved("naechstmoeglichesEnde", "2026-04-01"), "data.naechstmoeglichesEnde answer_date.in_the_past"},
		{fixed, moved("naechstmoeglichesEnde", "2027-02-01"), "data.naechstmoeglichesEnde answer_date.before_requested"},
		{fixed, moved("naechstmoeglichesEnde", "2027-03-01"), "codes answer_date.unchanged"},
		{fixed, moved("naechstmoeglichesEnde", "2027-03-02"), ""},
		{next, moved("naechstmoeglichesEnde", "2027-03-01"), "codes answer_date.unchanged"},
		{next, moved("naechstmoeglichesEnde", "2027-04-01"), ""},
		{fixed, bound("2026-06-30"), "data.aenderungsdatum answer_date.in_the_past"},
		{fixed, bound("2027-03-01"), "data.aenderungsdatum answer_date.binds_no_longer"},
		{fixed, bound("2027-03-02"), ""},
		{anmeldung, moved("vertragsbeginn", "2027-02-01"), "data.vertragsbeginn answer_date.before_requested"},
		{anmeldung, moved("vertragsbeginn", "2027-04-01"), ""},
		{anfrage, vorgang.Reply{Decision: process.Confirm, Codes: []string{"Z01"}}, "codes answer_date.unchanged"},
		{anfrage, moved("vertragsende", "2026-04-01"), "data.vertragsende answer_date.in_the_past"},
		{anfrage, moved("vertragsende", "2027-02-01"), ""},
	} {
		warnings, err := m.Service.CheckAnswer(t.Context(), testkernel.Clerk(), c.v.ID, c.reply)
		require.NoError(t, err, i)
		var got string
		for _, w := range warnings {
			got += w.Field + " " + w.Code
		}
		assert.Equal(t, c.want, got, i)
	}
	assert.Empty(t, m.Sent("44017", "44018", "44002", "44011"))

	assert.Equal(t, "data.aenderungsdatum: 2026-06-30 lies in the past", m.Warnings(m.Answer(fixed, bound("2026-06-30"))))
	m.Settle()
	assert.Len(t, m.Sent("44018"), 1, "a program's answer still leaves")
}

func TestAConsentWithAndWithoutCorrectionsIsRefused(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual(geligas.Anmeldung.Name))
	v := m.OtherSide(m.Play(geligas.Anmeldung, nil))

	for _, code := range []string{"Z01", "Z43", "Z44"} {
		for _, r := range []vorgang.Reply{
			{Codes: []string{code, "e15"}},
			{Data: ahb.Data{"antwortstatus": []any{ahb.Data{"code": "E15"}, ahb.Data{"code": code}}}},
		} {
			r.Decision = process.Confirm
			_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), v.ID, r)
			assert.Equal(t, "E15 says that nothing was changed, so it cannot go with "+code, testkernel.Faults(t, err)["codes"])
		}
	}
	m.Answer(v, vorgang.Reply{Decision: process.Confirm, Codes: []string{"Z43", "Z44"}})
	assert.Equal(t, "confirmed 44002 Z43 Z44", m.Outcome(v))
}
