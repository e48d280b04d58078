package devstack

import (
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	v12 "go.temporal.io/server/schema/postgresql/v12"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

func TestSchemaUpgrades(t *testing.T) {
	for database, newest := range map[string]string{historyDatabase: v12.Version, visibilityDatabase: v12.VisibilityVersion} {
		t.Run(database, func(t *testing.T) {
			url := teststack.Database(t)
			version := func() (v string) {
				conn, err := pgx.Connect(t.Context(), url)
				require.NoError(t, err)
				defer conn.Close(t.Context())
				require.NoError(t, conn.QueryRow(t.Context(), `SELECT curr_version FROM schema_version`).Scan(&v))
				return v
			}
			steps, err := schemaSteps(database)
			require.NoError(t, err)
			older := steps[:10:10]

			require.NoError(t, upgradeSchema(t.Context(), url, older))
			assert.Equal(t, "1.9", version())

			broken := append(older, steps[10], schemaStep{CurrVersion: "9.9", SchemaUpdateCqlFiles: []string{"missing.sql"}})
			require.ErrorContains(t, upgradeSchema(t.Context(), url, broken), "version 9.9")
			assert.Equal(t, "1.9", version(), "all or nothing")

			for range 2 {
				require.NoError(t, upgradeSchema(t.Context(), url, steps))
				assert.Equal(t, newest, version())
			}
			assert.ErrorContains(t, upgradeSchema(t.Context(), url, older), "newer makoflow")
		})
	}
}
