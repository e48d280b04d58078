package wimgas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/sample"
)

// The examples of Sperren are all about one Marktlokation, which is in operation at the start. Play starts an
// example, and lets the market run until it waits for a person or a deadline.

func TestEntsperrauftragIsConfirmedAfterADisconnection(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t) // on Tuesday, 10 November 2026
	m.Play(wimgas.Sperrauftrag, nil)
	m.Confirm(sample.GridOperator, wimgas.Sperrauftrag)
	m.Play(wimgas.Sperrergebnis, nil)

	order := m.Play(wimgas.Entsperrauftrag, nil)

	assert.Equal(t, "confirmed 19116 A03", m.Outcome(order))
	assert.Equal(t, "2026-11-13 00:00 running", m.Due(order, "entsperrauftrag.result"))
	assert.Equal(t, []string{sample.MeterOperator}, m.Receivers("21040"))
}

func TestEntsperrauftragIsRejectedWithoutADisconnection(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t)

	order := m.Play(wimgas.Entsperrauftrag, nil)

	assert.Equal(t, "rejected 19117 A01", m.Outcome(order))
	assert.Empty(t, m.Receivers("21040"))
}
