package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/proxy"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// OpenAS4 takes up the keys, if AS4 is configured. Call it before worker and HTTP start. Only what sends or receives needs it.
func (a *App) OpenAS4(ctx context.Context) (err error) {
	if a.Service.Config.AS4 == nil {
		return nil
	}
	if err := proxy.PrepareFolder(a.Service.Config.AS4.Sockets); err != nil {
		return fmt.Errorf("as4.sockets: %w", err)
	}
	return a.openKeys(ctx)
}

func (a *App) openKeys(ctx context.Context) (err error) {
	if a.Point, err = accesspoint.Open(ctx, a.Service); err != nil {
		return err
	}
	a.Service.AS4 = a.Point.To
	if a.Point.KeysInFiles() > 0 && !a.Service.Config.Open {
		a.Service.Log.Warn(keysInFiles, "keys", a.Point.KeysInFiles())
	}
	return nil
}

const keysInFiles = "AS4 keys in files are for trials: their arithmetic is not constant in time; use as4.pkcs11 in production"

// startAS4 looks after the certificates, and takes what nginx passes on unless this is only a worker. Of several processes that share
// the folder of sockets, one does that, and the others stand by.
func (a *App) startAS4() (stop func()) {
	if a.Point == nil {
		return func() {}
	}
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { a.Point.Watch(ctx, a.only != OnlyAPI, a.only != OnlyWorker) })
	if a.only != OnlyWorker {
		running.Go(func() {
			listener, err := proxy.Listen(ctx, a.Service.Config.AS4.Sockets)
			if err == nil {
				defer a.serveOn(listener, a.Point)()
				<-ctx.Done()
			} else if ctx.Err() == nil {
				a.fail(fmt.Errorf("as4.sockets: %w", err))
			}
		})
	}
	return func() {
		cancel()
		running.Wait()
	}
}

// inspectAS4 opens the token, and checks the own certificates. For that it fetches their revocation lists.
func (a *App) inspectAS4(ctx context.Context) (string, error) {
	if err := a.openKeys(ctx); err != nil {
		return "", err
	}
	if err := a.Point.ProbeToken(ctx); err != nil {
		return "", err
	}
	status, err := a.Point.Status(ctx, vorgang.System)
	var note strings.Builder
	fmt.Fprintf(&note, "own certificates %d, revocation lists %d", len(status.Certificates), len(status.Lists))
	usable := map[string]bool{}
	for _, c := range status.Certificates {
		usable[c.Holder+string(c.Use)] = usable[c.Holder+string(c.Use)] || c.Usable()
	}
	for _, c := range status.Certificates {
		if !usable[c.Holder+string(c.Use)] {
			if err == nil || !strings.Contains(err.Error(), c.Said().String()) { // three may fail for one authority
				err = errors.Join(err, c.Said().Err())
			}
		} else if !c.Usable() {
			fmt.Fprintf(&note, "\n  %s", c.Said())
		}
	}
	if a.Point.KeysInFiles() > 0 {
		note.WriteString("\n  " + keysInFiles)
	}
	return note.String(), err
}

// inspectProxy tries what nginx needs of us, without nginx.
func (a *App) inspectProxy(ctx context.Context) (string, error) {
	settings, err := accesspoint.ProxySettings(ctx, a.Service.Config, a.Service.Now())
	if err != nil {
		return "", err
	}
	if err := settings.Write(io.Discard); err != nil {
		return "", err
	}
	if _, err := os.Stat(settings.Sockets); err == nil {
		if err := proxy.PrepareFolder(settings.Sockets); err != nil {
			return "", err
		}
	}
	note, err := inspectFolder(settings.Sockets)
	if err != nil {
		return "", fmt.Errorf("%w; make %s for makoflow's user, or name another folder in as4.sockets", err, settings.Sockets)
	}
	return "its configuration can be written, for the sockets in " + note, nil
}
