package importer_test

import (
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestAnArchivesPartinIsAuditedAsANoticeAndItsVersionsGoOn(t *testing.T) {
	t.Parallel()
	old, p := testkernel.StartEmpty(t), past{dir: t.TempDir()}
	old.Play(partners.Kommunikationsdaten, nil)
	old.Advance(time.Hour)
	old.Play(partners.Kommunikationsdaten, old.Example(partners.ToAll, nil).Data)
	for i, m := range old.Sent() {
		p.write(t, strconv.Itoa(i), old.Content(m))
	}
	p.write(t, "power", old.Compose(sample.PowerGridOperator, sample.PowerSupplier, "37001", old.TableExample("37001", nil)))
	k := testkernel.StartEmpty(t)
	k.Advance(2 * time.Hour)

	report := p.audit(t, k)
	load(t, k, report, false)

	require.Len(t, report.Vorgaenge, 3)
	for _, v := range report.Vorgaenge {
		assert.Equal(t, []any{"kommunikationsdaten", process.Completed}, []any{v.Process.Name, v.Status})
	}
	grid, _ := k.Service.Config.Party(sample.GridOperator)
	known, err := company.At(t.Context(), k.Service.Store.Queries, grid, sample.Supplier, k.Now())
	require.NoError(t, err)
	assert.Equal(t, []any{"Musterbank", true}, []any{known.Account.Bank, known.AccountInDoubt})
	next := k.Play(partners.Kommunikationsdaten, nil).Data
	assert.Equal(t, []string{"3", "Beispielbank"},
		[]string{fields.Text(next, fields.Version), fields.Text(next, fields.Marktteilnehmer, fields.Bankverbindung, fields.Bankname)})
}
