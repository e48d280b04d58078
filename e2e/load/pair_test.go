package load

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/dev/nginx"
	"github.com/makoflow/makoflow/internal/dev/softhsm"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// firm is one of two installations that share nothing but the servers of Postgres and Temporal.
type firm struct {
	*site
	id, database, dir string
	server            *child
	env               []string
	endpoint, sockets string
}

// pair is a supplier and a grid operator.
type pair struct{ supplier, grid *firm }

// newPair makes them, with that many free locations in the grid. They have no way to each other yet.
func newPair(t testing.TB, locations int) pair {
	address, _ := teststack.Temporal(t)
	newFirm := func(id, party string) *firm {
		f := &firm{id: id, database: teststack.MigratedDatabase(t), dir: t.TempDir()}
		f.site = &site{t: t, program: teststack.LightBinary(t), http: &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64}}}
		f.Client = testmarket.Client{T: t, URL: "http://" + claimPort(t).Address(), Token: crmToken}
		f.settings = fmt.Sprintf(`
databaseUrl: %q
temporal: {address: %q, namespace: default, taskQueue: pair-%s}
limits: {requestsPerSecond: 100000, burst: 100000}
tokens:
  - {name: crm, hash: %[4]q, scope: write, parties: [%[6]q]}
  - {name: gateway, hash: %[5]q, scope: gateway, parties: [%[6]q]}
parties: [{id: %[6]q, %[7]s}]
`, f.database, address, uuid.NewString(), access.Hash(crmToken), access.Hash(gatewayToken), id, party)
		return f
	}
	p := pair{
		newFirm(sample.Supplier, `role: LF, defaults: {bilanzkreise: [{id: THE0BFH000000013}], abrechnungsintervall: 12,
  netznutzungsvertrag: Z09, netznutzungszahler: Z11, gemeinderabatt: 0}`),
		newFirm(sample.GridOperator, "role: NB"),
	}
	p.grid.withStore(func(db *store.Store) error {
		ctx := t.Context()
		if err := devmarket.Seed(ctx, db); err != nil {
			return err
		}
		return db.InTx(ctx, func(tx *store.Tx) error {
			for n := 1; n <= locations; n++ {
				l, err := tx.Location(ctx, sample.GridOperator, sample.FreeLocation)
				if err != nil {
					return err
				}
				l.ID = locationOf(n)
				if _, err := tx.LockOrAddLocation(ctx, l.Party, l.ID); err != nil {
					return err
				}
				if err := tx.SaveLocation(ctx, l); err != nil {
					return err
				}
			}
			return nil
		})
	})
	return p
}

func claimPort(t testing.TB) *host.Port {
	port, err := host.ClaimPort(0)
	require.NoError(t, err)
	t.Cleanup(port.Release)
	return port
}

func (f *firm) withStore(do func(*store.Store) error) {
	db, err := store.Open(f.t.Context(), f.database)
	require.NoError(f.t, err)
	defer db.Close()
	require.NoError(f.t, do(db))
}

func (p pair) both() map[*firm]*firm { return map[*firm]*firm{p.supplier: p.grid, p.grid: p.supplier} }

// overHTTP has each post its files to the other's API.
func (p pair) overHTTP() pair {
	for f, other := range p.both() {
		f.settings += fmt.Sprintf("gateway: {url: %q, headers: {Authorization: Bearer %s}}\n", other.URL+"/v1/interchanges", gatewayToken)
	}
	return p
}

// overAS4 gives each a token in SoftHSM, a folder of sockets, and the other's certificates. With keepAlive, nginx keeps its connections.
func (p pair) overAS4(keepAlive bool) pair {
	t := p.supplier.t
	program, err := softhsm.Program(t.Context())
	if errors.Is(err, softhsm.ErrNoCgo) {
		t.Skip(err)
	}
	require.NoError(t, err)
	lists := httptest.NewUnstartedServer(nil)
	authority, err := testpki.New(testpki.Options{CRLBase: "http://" + lists.Listener.Addr().String()})
	require.NoError(t, err)
	lists.Config.Handler = authority
	lists.Start()
	t.Cleanup(lists.Close)
	for f := range p.both() {
		f.endpoint, f.sockets = fmt.Sprintf("https://localhost:%d", claimPort(t).Number), socketFolder(t)
	}
	for f, other := range p.both() {
		keys, err := authority.Issue(testpki.Holder{MPID: f.id, Endpoint: f.endpoint})
		require.NoError(t, err)
		token, err := softhsm.New(t.Context(), filepath.Join(f.dir, "token"))
		require.NoError(t, err)
		require.NoError(t, errors.Join(authority.Save(f.dir), keys.Save(f.dir),
			token.Import(t.Context(), "sign", keys.Sign.KeyPEM), os.Remove(filepath.Join(f.dir, "sign.key")),
			token.Import(t.Context(), "encrypt", keys.Encrypt.KeyPEM), os.Remove(filepath.Join(f.dir, "encrypt.key"))))
		kept := ""
		if keepAlive {
			kept = strconv.Quote(other.endpoint)
		}
		f.env = token.Env
		f.settings += fmt.Sprintf(`gateway: {as4: true}
as4:
  authorities: %[1]s/ca.pem
  keys: [{cert: %[1]s/sign.crt}, {cert: %[1]s/encrypt.crt}, {cert: %[1]s/tls.crt, key: %[1]s/tls.key}]
  pkcs11: {module: %[2]q, token: %[3]q, pin: %[4]q, program: %[5]q}
  partnerCertificates: [%[6]s/encrypt.crt]
  sockets: %[7]s
  allowNetworks: [127.0.0.0/8, "::1/128"]
  nginx: {listen: 127.0.0.1, keepAlive: [%[8]s]}
`, f.dir, token.Module, token.Label, token.PIN, program, other.dir, f.sockets, kept)
	}
	return p
}

// socketFolder has a shorter name than a test's own.
func socketFolder(t testing.TB) string {
	dir, err := os.MkdirTemp("", "as4-")
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

// startProxy runs nginx with what `makoflow as4 nginx` prints, after these replacements.
func (f *firm) startProxy(oldAndNew ...string) {
	command := exec.Command(f.program, "as4", "nginx", "--config", f.config("127.0.0.1:0"))
	command.Stderr = f.t.Output()
	conf, err := command.Output()
	require.NoError(f.t, err)
	server, err := nginx.Start(f.t.Context(), f.t.TempDir(), []byte(strings.NewReplacer(oldAndNew...).Replace(string(conf))))
	require.NoError(f.t, err)
	f.t.Cleanup(func() { _ = server.Close() })
}

func (p pair) start() pair {
	for f := range p.both() {
		// env becomes makoflow, and so keeps its process ID.
		args := append(append([]string{"env"}, f.env...), f.program, "serve", "--config", f.config(strings.TrimPrefix(f.URL, "http://")))
		f.server = startChild(f.t, args...)
	}
	for f := range p.both() {
		ctx, cancel := context.WithTimeout(f.t.Context(), testmarket.Patience)
		f.awaitReady(ctx)
		require.NoError(f.t, ctx.Err(), "%s is not ready", f.id)
		cancel()
	}
	return p
}

// begin starts the Anmeldung of the n-th location.
func (p pair) begin(ctx context.Context, n int) uuid.UUID {
	request := testmarket.Example(geligas.Anmeldung, map[string]any{"marktlokationsId": locationOf(n)})
	request.Receiver, request.ExternalID = sample.GridOperator, strconv.Itoa(n)
	body, _ := json.Marshal(request)
	return p.supplier.insist(ctx, http.MethodPost, "/v1/processes/anmeldung", body, "Authorization", "Bearer "+crmToken,
		"Idempotency-Key", request.ExternalID)
}

// awaitQuiet waits until no file is on its way.
func (p pair) awaitQuiet() {
	calm := 0
	for start := time.Now(); calm < 2; time.Sleep(50 * time.Millisecond) {
		calm++
		for f := range p.both() {
			for _, status := range []string{"sealed", "received", "accepted"} {
				if len(testmarket.Items[testmarket.File](f.Get("/v1/interchanges?limit=1&status="+status))) > 0 {
					calm = 0
				}
			}
		}
		require.Less(p.supplier.t, time.Since(start), testmarket.Patience, "files are still on their way")
	}
}
