package devstack

import (
	"context"
	"fmt"
	"net"
	"time"

	uiserver "github.com/temporalio/ui-server/v2/server"
	uiconfig "github.com/temporalio/ui-server/v2/server/config"
	uioptions "github.com/temporalio/ui-server/v2/server/server_options"

	"github.com/makoflow/makoflow/internal/devstack/host"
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
	}))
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

func (u *ui) close() {
	u.server.Stop()
	u.port.Release()
}
