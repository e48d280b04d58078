package devstack

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"github.com/labstack/echo/v4"
	uiserver "github.com/temporalio/ui-server/v2/server"
	uiapi "github.com/temporalio/ui-server/v2/server/api"
	uiconfig "github.com/temporalio/ui-server/v2/server/config"
	uioptions "github.com/temporalio/ui-server/v2/server/server_options"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/loopback"
)

// ui is Temporal's web UI.
type ui struct {
	url    string
	port   *host.Port
	server *uiserver.Server
}

func startUI(ctx context.Context, preferredPort int, temporalAddress string) (*ui, error) {
	port, err := host.ClaimPort(preferredPort)
	if err != nil {
		return nil, err
	}
	u := &ui{url: "http://" + port.Address(), port: port}
	u.server = uiserver.NewServer(uioptions.WithConfigProvider(&uiconfig.Config{
		TemporalGRPCAddress: temporalAddress,
		Host:                host.Loopback,
		Port:                port.Number,
		EnableUI:            true,
		DefaultNamespace:    Namespace,
		DisableNewsFetch:    true,
		HideLogs:            true,
		CORS:                uiconfig.CORS{CookieInsecure: true},
	}), uioptions.WithAPIMiddleware([]uiapi.Middleware{refuseOtherSites}))
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	go func() { fail(u.server.Start()) }()
	for {
		if conn, err := net.Dial("tcp", port.Address()); err == nil {
			conn.Close()
			return u, nil
		}
		if err := host.Pause(ctx); err != nil {
			u.close()
			return nil, fmt.Errorf("start the Temporal UI: %w", err)
		}
	}
}

// refuseOtherSites guards the UI's API, through which all data and actions pass.
func refuseOtherSites(echo.Context) runtime.ServeMuxOption {
	return runtime.WithMiddlewares(func(next runtime.HandlerFunc) runtime.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request, params map[string]string) {
			if err := loopback.Check(r); err != nil {
				http.Error(w, err.Error(), http.StatusForbidden)
				return
			}
			next(w, r, params)
		}
	})
}

func (u *ui) close() {
	u.server.Stop()
	u.port.Release()
}
