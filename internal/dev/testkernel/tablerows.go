package testkernel

import (
	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
)

// RowsInTable counts all rows of a table, also those that no Vorgang leads to.
func (k *Kernel) RowsInTable(table string) (count int) {
	k.T.Helper()
	ctx := k.T.Context()
	conn := try(pgx.Connect(ctx, k.Service.Config.DatabaseURL)).or(k)
	defer func() { require.NoError(k.T, conn.Close(ctx)) }()
	require.NoError(k.T, conn.QueryRow(ctx, "SELECT count(*) FROM "+pgx.Identifier{table}.Sanitize()).Scan(&count))
	return count
}
