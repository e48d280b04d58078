package wimgas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestZ12OnAKuendigungOffersTheEarliestEnd(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(wimgas.MSBKuendigung, nil)

	m.Reject(basic, wimgas.MSBKuendigung, "Z12", ahb.Data{"aenderungsdatum": "2027-06-01", "kuendigungsfrist": "03MQ"})

	assert.Equal(t, "rejected 44041 Z12", m.Outcome(v))
	want := &vorgang.Correction{Data: ahb.Data{"vertragsende": "2027-06-01", "naechstmoeglichesEnde": nil}}
	assert.Equal(t, want, m.Offer(v))
	assert.Equal(t, want, m.Service.Proposal(m.Get(v)))

	again := m.ReplayWith(v, m.Offer(v))
	m.Confirm(basic, wimgas.MSBKuendigung)
	require.Equal(t, "confirmed 44040 E15", m.Outcome(again))
	assert.Equal(t, "2027-06-01", m.DayIn(m.Get(again).Answer.Data, "vertragsende"))
	assert.Equal(t, []string{basic + " .."}, m.operators(basic, ofBasic), "a Kündigung ends no assignment")

	duplicate := m.Play(wimgas.MSBKuendigung, ahb.Data{"vertragsende": "2027-07-01"})
	assert.Equal(t, "rejected 44041 Z34", m.Outcome(duplicate))
	assert.Nil(t, m.Offer(duplicate))
}

func TestKuendigungOfAnothersMesslokationIsRejected(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.EditRegister(basic, ofBasic, func(l *register.Location) {
		l.Assign(register.Assignment{Role: register.MeterOperator, Holder: rival})
	})

	assert.Equal(t, "rejected 44041 Z29", m.Outcome(m.Play(wimgas.MSBKuendigung, nil)))
}
