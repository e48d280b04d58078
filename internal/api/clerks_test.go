package api_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// postBehind posts a form while another clerk's change holds its row, and commits that change once the form waits for it.
func (f front) postBehind(change, path, form string) (status int) {
	f.T.Helper()
	ctx := f.T.Context()
	first, err := pgx.Connect(ctx, f.Service.Config.DatabaseURL)
	require.NoError(f.T, err)
	defer func() { require.NoError(f.T, first.Close(ctx)) }()
	_, err = first.Exec(ctx, "BEGIN; "+change)
	require.NoError(f.T, err)
	second := make(chan int, 1)
	go func() { second <- f.call(http.MethodPost, path, form).Code }()
	for waits := false; !waits && len(second) == 0; time.Sleep(10 * time.Millisecond) {
		require.NoError(f.T, first.QueryRow(ctx,
			"SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid)))").Scan(&waits))
	}
	_, err = first.Exec(ctx, "COMMIT")
	require.NoError(f.T, err)
	return <-second
}

func (f front) askOutsider() *store.Vorgang {
	request := f.Example(geligas.Anmeldung, nil)
	request.Receiver = sample.Outsider
	return f.Begin(geligas.Anmeldung, request)
}

func TestTheSecondOfTwoClerksOverturnsNothingUnseen(t *testing.T) {
	t.Parallel()
	f := start(t)
	v := f.askOutsider()
	f.Settle()
	file := f.Messages(v)[0].InterchangeID.String()

	resolved := f.postBehind("UPDATE vorgaenge SET status = 'confirmed', ended_by = 'clerk', ended_at = now()",
		"/vorgaenge/"+v.ID.String()+"/resolve", "seen=awaiting_answer&status=cancelled&reason=agreed")
	resent := f.postBehind("UPDATE interchanges SET round = 1", "/files/"+file+"/resend", "round=0")

	assert.Equal(t, []int{http.StatusConflict, http.StatusConflict}, []int{resolved, resent})
	assert.Equal(t, process.Confirmed, f.Get(v).Status)
	assert.Empty(t, f.SealFiles())
	assert.Equal(t, http.StatusSeeOther,
		f.call("POST", "/vorgaenge/"+v.ID.String()+"/resolve", "seen=confirmed&status=cancelled&reason=agreed").Code)
}

func TestAStornoAfterASkipReachesThePartnerWhoMayHaveTheFile(t *testing.T) {
	t.Parallel()
	f := start(t)
	v := f.Run(f.askOutsider())
	file := f.SealFiles()[0]
	require.NoError(t, f.Service.NotDelivered(t.Context(), file.ID, say.Plain("no answer in a minute"), false))
	_, err := f.Service.SkipFile(t.Context(), testkernel.Clerk(), file.ID, vorgang.Reason{})
	require.NoError(t, err)

	v = f.Cancel(v)

	assert.Equal(t, []string{sample.Outsider}, f.Receivers("44022"))
	require.True(t, v.Status.Open(), "it is not cancelled before the partner says so")
	f.HandIn(f.Compose(sample.Outsider, v.Party, "44023", map[string]any{
		"kategorie": "E01", "transaktionsgrund": "E05", "referenzVorgangsnummer": f.Child(v, geligas.Storno).Vorgangsnummer,
		"antwortstatus": map[string]any{"code": "E15"},
	}))
	assert.Equal(t, process.Cancelled, f.Get(v).Status)
}
