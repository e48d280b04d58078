package family_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// WiM Strom and GPKE share these tables with the gas processes.
func TestPowerMessageWithOnlyAGasProcessGoesToAPerson(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	const partner = "9900123400007"
	for pid, c := range map[string]struct {
		receiver string
		data     ahb.Data
	}{
		"21009": {sample.PowerGridOperator, ahb.Data{"messlokationsId": sample.MeteredPowerMelo}},
		"19101": {sample.PowerSupplier, ahb.Data{
			"referenzVorgangsnummer": "SENT-BY-HAND", "antwortstatus": []any{ahb.Data{"code": "A01", "codeliste": "E_0441"}},
		}},
	} {
		file := k.HandIn(k.Build(partner, c.receiver, ahb.Message{Vorgaenge: []ahb.Vorgang{{PID: pid, Vorgangsnummer: "1", Data: c.data}}}))
		assert.Equal(t, store.AttentionNoProcess, file.Attention, pid)
	}
	require.Empty(t, k.Vorgaenge(store.VorgangFilter{Partner: partner}))
	assert.Empty(t, k.Sent(process.AperakError))
	assert.Len(t, k.Sent(process.AperakAccepted), 2)
}
