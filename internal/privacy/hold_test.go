package privacy_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/register"
)

func TestAHoldStopsWhatIsUnderWay(t *testing.T) {
	m, ctx := start(t, testkernel.Config(func(c *config.Config) { c.Retention.Register = 1 })), t.Context()
	conn, err := pgx.Connect(ctx, m.Service.Config.DatabaseURL)
	require.NoError(t, err)
	defer conn.Close(ctx)
	for path, body := range map[string]string{
		"erasure": m.text(privacy.PersonRequest{Party: ours, Name: "Vormieter", Reason: "asked"}), "retention?party=" + ours: "",
	} {
		m.supplies(ours, home, m.supply("2020-01-01", "2021-01-01", "", customer("Vormieter", "Vera")))
		_, err = conn.Exec(ctx, "BEGIN; LOCK TABLE assignments IN SHARE MODE")
		require.NoError(t, err)
		status := make(chan int, 1)
		go func() {
			code, _ := m.call(http.MethodPost, "/v1/personal-data/"+path, body)
			status <- code
		}()
		require.Eventually(t, func() (waits bool) {
			const blocked = "SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid)))"
			return conn.QueryRow(ctx, blocked).Scan(&waits) == nil && waits
		}, time.Minute, 10*time.Millisecond)

		_, err = m.privacy.SetHold(ctx, testkernel.Clerk(), ours, true)
		require.NoError(t, err)
		_, err = conn.Exec(ctx, "ROLLBACK")
		require.NoError(t, err)

		assert.Equal(t, http.StatusConflict, <-status, path)
		assert.Len(t, m.Holders(ours, home, register.Supplier), 1, path)
		_, err = m.privacy.SetHold(ctx, testkernel.Clerk(), ours, false)
		require.NoError(t, err)
	}
}
