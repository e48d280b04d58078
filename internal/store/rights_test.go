package store

import (
	"context"
	"crypto/rand"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/values"
)

// withNewRole opens a database as its owner, and as a new role that has been granted nothing.
func withNewRole(t *testing.T, database string) (owner, other *Store, role string) {
	owner, err := Open(t.Context(), database)
	require.NoError(t, err)
	role = "test_" + strings.ToLower(rand.Text())
	require.NoError(t, owner.exec(t.Context(), "CREATE ROLE "+role+" LOGIN PASSWORD '"+role+"'"))
	address, err := url.Parse(database)
	require.NoError(t, err)
	address.User = url.UserPassword(role, role)
	other, err = Open(t.Context(), address.String())
	require.NoError(t, err)
	t.Cleanup(func() {
		other.Close()
		assert.NoError(t, owner.exec(context.Background(), "DROP OWNED BY "+role+"; DROP ROLE "+role))
		owner.Close()
	})
	return owner, other, role
}

func TestARoleThatDidNotMigrateStoresValuesOfANewMonth(t *testing.T) {
	t.Parallel()
	owner, other, role := withNewRole(t, teststack.MigratedDatabase(t))
	require.NoError(t, owner.exec(t.Context(), "GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO "+role))
	require.NoError(t, other.Usable(t.Context()))
	at := time.Date(2031, time.December, 31, 23, 0, 0, 0, time.UTC)
	series := []values.Series{{Values: []values.Value{{From: at, To: at, Quantity: "1"}, {From: at.Add(time.Hour), To: at, Quantity: "2"}}}}

	require.NoError(t, other.InTx(t.Context(), func(tx *Tx) error {
		v := &Vorgang{Direction: "incoming", Status: "completed"}
		if err := tx.InsertVorgang(t.Context(), v); err != nil {
			return err
		}
		return tx.AddValues(t.Context(), ValueSource{VorgangID: v.ID}, series)
	}))

	stored, err := scalar[[]string](t.Context(), other.db, `SELECT array(SELECT relname::text FROM meter_values v, pg_class c
		WHERE c.oid = v.tableoid AND relowner = (SELECT relowner FROM pg_class WHERE oid = 'meter_values'::regclass) ORDER BY 1)`)
	require.NoError(t, err)
	assert.Equal(t, []string{"meter_values_2031_12", "meter_values_2032_01"}, stored)

	require.NoError(t, owner.exec(t.Context(), "REVOKE INSERT ON value_series FROM "+role))
	assert.ErrorContains(t, other.Usable(t.Context()), "the role "+role+" may not use value_series: GRANT")
}

func TestMigrateNamesTheRightThatItLacksForItsExtension(t *testing.T) {
	t.Parallel()
	owner, other, role := withNewRole(t, teststack.Database(t))
	require.NoError(t, owner.exec(t.Context(), "GRANT CREATE ON SCHEMA public TO "+role))

	assert.ErrorContains(t, other.Migrate(t.Context()), "have the database's owner run CREATE EXTENSION btree_gist")
	begun, err := scalar[bool](t.Context(), owner.db, "SELECT to_regclass('vorgaenge') IS NOT NULL")
	require.NoError(t, err)
	assert.False(t, begun)

	require.NoError(t, owner.exec(t.Context(), "CREATE EXTENSION btree_gist"))
	assert.NoError(t, other.Migrate(t.Context()))
}
