package serve

import (
	"context"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/vorgang"
)

const webhookSecret = "whsec_bWFrb2Zsb3cgdGVzdCBzZWNyZXQgb2YgMzIgYnl0ZXM="

// row is the result of one row of an upload.
type row struct {
	Line   int
	Result string
	ID     uuid.UUID
	Errors []vorgang.FieldError
}

func connect(t *testing.T, url string) *pgx.Conn {
	conn, err := pgx.Connect(t.Context(), url)
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close(context.Background()) })
	return conn
}

func execute(t *testing.T, url, sql string) {
	_, err := connect(t, url).Exec(t.Context(), sql)
	require.NoError(t, err)
}

// sink is the URL of a server that takes everything.
func sink(t *testing.T) string {
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	t.Cleanup(server.Close)
	return server.URL
}
