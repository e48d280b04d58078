package proxy

import (
	"context"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"syscall"
	"time"
)

// Listen opens in.sock, to which nginx passes partners' requests. It makes the
// folder if need be, and refuses one that is open to more than its owner and group.
// While another process listens there, it waits until ctx ends.
//
// nginx keeps idle connections for 30 seconds, so the server's IdleTimeout should be longer.
func Listen(ctx context.Context, sockets string) (net.Listener, error) {
	if err := PrepareFolder(sockets); err != nil {
		return nil, err
	}
	path, err := socketPath(sockets, inSocket)
	if err != nil {
		return nil, err
	}
	lock, err := awaitLock(ctx, path+".lock")
	if err != nil {
		return nil, fmt.Errorf("wait for %s: %w", path, err)
	}
	socket, err := replaceSocket(path)
	if err != nil {
		lock.Close()
		return nil, err
	}
	return &listener{Listener: socket, lock: lock}, nil
}

// PrepareFolder makes the folder of the sockets, or refuses it, as Listen does.
func PrepareFolder(folder string) error {
	if _, err := socketPath(folder, outSocket); err != nil { // the longer name
		return err
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	info, err := os.Stat(folder)
	if err != nil {
		return err
	}
	if mode := info.Mode().Perm(); mode&0o001 != 0 {
		return fmt.Errorf("every user can enter the sockets' folder %s (mode %04o), and so could speak with our TLS keys: "+
			"close it with chmod o-rwx", folder, mode)
	}
	return nil
}

// awaitLock takes a lock that the kernel holds, so a crash cannot leave it stale.
func awaitLock(ctx context.Context, path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_CREATE|os.O_RDONLY, 0o640)
	if err != nil {
		return nil, err
	}
	for {
		err := syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
		if err == nil {
			return f, nil
		}
		if errors.Is(err, syscall.EWOULDBLOCK) {
			select {
			case <-time.After(50 * time.Millisecond):
				continue
			case <-ctx.Done():
				err = fmt.Errorf("another process listens there: %w", context.Cause(ctx))
			}
		}
		f.Close()
		return nil, err
	}
}

func replaceSocket(path string) (net.Listener, error) {
	if info, err := os.Lstat(path); err == nil && info.Mode().Type() == os.ModeSocket {
		if err := os.Remove(path); err != nil {
			return nil, err
		}
	}
	socket, err := net.Listen("unix", path)
	if err != nil {
		return nil, err
	}
	// The folder alone decides who gets in, whatever the umask. nginx does the same with out.sock.
	if err := os.Chmod(path, 0o666); err != nil {
		socket.Close()
		return nil, err
	}
	return socket, nil
}

type listener struct {
	net.Listener
	lock *os.File
}

// Close removes the socket before a successor may make its own.
func (l *listener) Close() error {
	defer l.lock.Close()
	return l.Listener.Close()
}

// ClientCertificate returns the TLS certificate of the partner who sent r, which
// must have come by Listen. nginx has checked its chain and its dates, but
// neither whose it is nor whether it is revoked.
func ClientCertificate(r *http.Request) (der []byte, err error) {
	if _, ok := r.Context().Value(http.LocalAddrContextKey).(*net.UnixAddr); !ok {
		return nil, errors.New("the request did not come through nginx")
	}
	if refused := r.Header.Values(refusedHeader); len(refused) > 0 {
		der, _ := decodeCertificate(refused)
		return nil, &RefusedClientError{der}
	}
	return decodeCertificate(r.Header.Values(certificateHeader))
}

// RefusedClientError says that a request only tells of a client whose certificate nginx has refused.
type RefusedClientError struct {
	DER []byte // proves nothing, and may be nil
}

func (*RefusedClientError) Error() string { return "nginx has refused the client's certificate" }

// TooLarge reports whether a request only tells of one that was over Settings.MaxSize.
func TooLarge(r *http.Request) bool { return r.Header.Get(tooLargeHeader) != "" }

// IsProbe reports whether a request comes from [Client.ReachesListener], and only wants the status 204.
func IsProbe(r *http.Request) bool { return r.Header.Get(probeHeader) != "" }

func decodeCertificate(values []string) ([]byte, error) {
	if len(values) != 1 {
		return nil, fmt.Errorf("nginx passed %d client certificates, not one", len(values))
	}
	text, err := url.PathUnescape(values[0])
	if err != nil {
		return nil, fmt.Errorf("the client certificate from nginx: %w", err)
	}
	block, _ := pem.Decode([]byte(text))
	if block == nil || block.Type != "CERTIFICATE" {
		return nil, errors.New("the client certificate from nginx is not in PEM")
	}
	return block.Bytes, nil
}
