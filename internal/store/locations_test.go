package store

import (
	"errors"
	"testing"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/register"
)

// The locations are made by hand, past the code that would keep periods apart.
func TestPostgresForbidsOverlaps(t *testing.T) {
	t.Parallel()
	ctx, db := t.Context(), migratedStore(t)
	violated := func(l register.Location) string {
		l.ID = "41373559241"
		err := db.InTx(ctx, func(tx *Tx) error {
			if _, err := tx.LockOrAddLocation(ctx, l.Party, l.ID); err != nil {
				return err
			}
			return tx.SaveLocation(ctx, &l)
		})
		if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
			return refusal.ConstraintName
		}
		require.NoError(t, err)
		return ""
	}
	change := time.Date(2027, 3, 1, 5, 0, 0, 0, time.UTC)
	until, from, early := register.Period{To: change}, register.Period{From: change}, register.Period{From: change.Add(-time.Second)}
	both := func(role register.Role, second register.Period) []register.Assignment {
		return []register.Assignment{{Role: register.Supplier, Holder: "old", Period: until}, {Role: role, Holder: "new", Period: second}}
	}

	assert.Equal(t, "assignment_overlap", violated(register.Location{Party: "a", Assignments: both(register.Supplier, early)}))
	assert.Equal(t, "location_data_overlap",
		violated(register.Location{Party: "a", Versions: []register.Version{{Period: until}, {Period: early}}}))
	assert.Empty(t, violated(register.Location{Party: "a", Assignments: both(register.Supplier, from)}), "periods may touch")
	assert.Empty(t, violated(register.Location{Party: "b", Assignments: both(register.MeterOperator, early)}),
		"other roles and parties are apart")
}
