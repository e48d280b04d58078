package testkernel

import (
	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
)

// Exec runs SQL beside the kernel, to plant what today's code would not store.
func (k *Kernel) Exec(sql string) {
	k.T.Helper()
	ctx := k.T.Context()
	conn := try(pgx.Connect(ctx, k.Service.Config.DatabaseURL)).or(k)
	defer func() { require.NoError(k.T, conn.Close(ctx)) }()
	try(conn.Exec(ctx, sql)).or(k)
}
