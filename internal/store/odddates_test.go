package store_test

import (
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/migrations"
)

// The migration changes no schema, so it can run again on rows that are planted as earlier releases stored them.
func TestTheMigrationMendsDatesThatEarlierReleasesLetIn(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t)
	ended, sound := m.Play(geligas.Abmeldung, nil), m.Play(geligas.Anmeldung, nil)
	held := m.Begin(geligas.Kuendigung, m.Example(geligas.Kuendigung, nil))
	early := m.Begin(geligas.Anmeldung, m.Example(geligas.Anmeldung, nil))
	readings := m.RowsInTable("expected_readings")
	m.Exec(`UPDATE vorgaenge SET not_before = '9999-12-31T23:59:59-12:00' WHERE id = '` + held.ID.String() + `';
		UPDATE vorgaenge SET not_before = '0001-12-31 10:00+00 BC' WHERE id = '` + early.ID.String() + `';
		UPDATE expected_readings SET at = '9999-12-31 05:00+00', due_at = '10000-01-29 23:00+00' WHERE vorgang_id = '` + ended.ID.String() + `';
		INSERT INTO locations VALUES ('` + sample.GridOperator + `', 'odd');
		INSERT INTO assignments (party, location, role, holder, period, data) VALUES
			('` + sample.GridOperator + `', 'odd', 'LF', 'first', '[2026-01-01 05:00+00, 10000-01-01 11:59+00)',
				'{"bilanzierungsbeginn": "0000-12-31T10:00:00Z"}'),
			('` + sample.GridOperator + `', 'odd', 'LF', 'second', '[10000-01-01 11:59+00,)', '{}');
		INSERT INTO location_data VALUES ('` + sample.GridOperator + `', 'odd', '[0001-12-31 10:00+00 BC, 10000-01-01 11:59+00)', '{"a": "b"}')`)
	names, err := fs.Glob(migrations.Files, "*_odd_dates.sql")
	require.NoError(t, err)
	migration, err := fs.ReadFile(migrations.Files, names[0])
	require.NoError(t, err)

	m.Exec(string(migration))

	assert.Equal(t, "2199-12-30T23:00:00Z", m.Get(held).NotBefore.Format("2006-01-02T15:04:05Z"))
	assert.Nil(t, m.Get(early).NotBefore)
	assert.Equal(t, vorgang.AttentionOddDate, m.Get(held).Attention)
	assert.Equal(t, vorgang.AttentionOddDate, m.Get(ended).Attention)
	assert.Empty(t, m.Get(sound).Attention)
	assert.Equal(t, readings-1, m.RowsInTable("expected_readings"))
	assert.Equal(t, []string{"first 2026-01-01.."}, m.Holders(sample.GridOperator, "odd", register.Supplier))
	odd := m.Location(sample.GridOperator, "odd")
	assert.Empty(t, odd.Assignments[0].Data)
	assert.Equal(t, register.Period{}, odd.Versions[0].Period)
	m.Settle()
	assert.Equal(t, process.Pending, m.Get(held).Status)
	assert.Equal(t, process.Cancelled, m.Cancel(held).Status)
}
