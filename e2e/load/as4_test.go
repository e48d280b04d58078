package load

import (
	"context"
	"net"
	"net/http"
	"net/http/httputil"
	"path/filepath"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// intercept stands between a firm's nginx and its makoflow. Once the first file is stored, it calls kill and drops the receipt.
func intercept(t *testing.T, f *firm, kill func()) (socket string) {
	socket = filepath.Join(socketFolder(t), "in.sock")
	listener, err := net.Listen("unix", socket)
	require.NoError(t, err)
	var first sync.Once
	server := &http.Server{Handler: &httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) { r.Out.URL.Scheme, r.Out.URL.Host = "http", "makoflow" },
		Transport: &http.Transport{DisableKeepAlives: true, DialContext: func(ctx context.Context, _, _ string) (net.Conn, error) {
			return new(net.Dialer).DialContext(ctx, "unix", filepath.Join(f.sockets, "in.sock"))
		}},
		ModifyResponse: func(answer *http.Response) (err error) {
			if answer.StatusCode == http.StatusOK {
				first.Do(func() { kill(); err = net.ErrClosed })
			}
			return err
		},
		ErrorHandler: func(http.ResponseWriter, *http.Request, error) { panic(http.ErrAbortHandler) },
	}}
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { _ = server.Close() })
	return socket
}

func TestAnAnmeldungOverAS4SurvivesAKillBetweenFileAndReceipt(t *testing.T) {
	t.Parallel()
	for name, victimOf := range map[string]func(pair) *firm{
		"of the sender": func(p pair) *firm { return p.supplier }, "of the receiver": func(p pair) *firm { return p.grid },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newPair(t, 1).overAS4(false).start()
			victim, killed := victimOf(p), make(chan struct{})
			p.supplier.startProxy()
			p.grid.startProxy(filepath.Join(p.grid.sockets, "in.sock"), intercept(t, p.grid, func() {
				victim.server.kill()
				close(killed)
			}))
			ctx, cancel := context.WithTimeout(t.Context(), testmarket.Patience)
			defer cancel()
			id := p.begin(ctx, 1)
			select {
			case <-killed:
			case <-ctx.Done():
				t.Fatal("no file has arrived")
			}
			victim.server.start()
			victim.awaitReady(ctx)

			v := p.supplier.AwaitStatus(id, process.Confirmed)
			type file struct {
				testmarket.File
				AS4 *accesspoint.TransferView
			}
			read := func(f *firm, id string) file {
				return testmarket.Decode[file](f.Get("/v1/interchanges/"+id), http.StatusOK)
			}
			sent := testmarket.Eventually(t, "the receipt that was lost", func() (file, bool) {
				sent := read(p.supplier, v.Messages[0].InterchangeID.String())
				return sent, sent.AS4.ReceiptAt != nil
			})
			got := all[file](p.grid.site, "/v1/interchanges?direction=incoming&type=UTILMD")
			require.Len(t, got, 1, "the repeat is not stored")
			assert.Equal(t, store.InterchangeProcessed, got[0].Status)
			assert.Equal(t, sent.AS4.MessageID, read(p.grid, got[0].ID.String()).AS4.MessageID)
			assert.Len(t, all[vorgang.View](p.grid.site, "/v1/vorgaenge?process=anmeldung"), 1)
		})
	}
}
