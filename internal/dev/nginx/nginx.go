// Package nginx runs an nginx for development and tests, and downloads one where it is missing.
package nginx

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

// Server is a running nginx.
type Server struct {
	program program
	dir     string
	globals string   // directives on top of the configuration
	pidFile string   // nginx writes it once it has bound every address
	sockets []string // the Unix sockets that it listens on
	owner   *os.File // locked while this Server has dir
	log     *os.File

	stop context.CancelFunc
	done chan struct{}
	err  error // of the shutdown; set before done is closed
}

// Start runs nginx with conf, and returns once it listens. ctx bounds only the
// start. nginx is started again if it dies, and ends with this process, however
// that ends. dir gets nginx.conf and nginx.log.
//
// conf must have each pid, user and listen directive on a line of its own, with
// absolute paths. Under root, the workers stay root unless it names a user.
func Start(ctx context.Context, dir string, conf []byte) (_ *Server, err error) {
	s := &Server{done: make(chan struct{})}
	if s.program, err = find(ctx); err != nil {
		return nil, err
	}
	if s.dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		return nil, err
	}
	if s.owner, err = host.Lock(ctx, s.path("owner.lock"), time.Second); err != nil {
		return nil, fmt.Errorf("nginx's folder %s: %w", s.dir, err)
	}
	defer func() {
		if err != nil {
			s.release()
		}
	}()
	if s.log, err = host.OpenLog(s.path("nginx.log")); err != nil {
		return nil, err
	}
	if err := os.WriteFile(s.path("nginx.conf"), conf, 0o600); err != nil {
		return nil, err
	}
	s.read(string(conf))
	p, err := s.launch(ctx)
	if err != nil {
		return nil, err
	}
	life, stop := context.WithCancel(context.WithoutCancel(ctx))
	s.stop = stop
	go func() {
		defer close(s.done)
		defer s.release()
		s.err = s.supervise(life, p)
	}()
	return s, nil
}

// Close stops nginx, and returns once its ports are free. It may be called again.
func (s *Server) Close() error {
	s.stop()
	<-s.done
	return s.err
}

func (s *Server) path(name string) string { return filepath.Join(s.dir, name) }

func (s *Server) release() {
	s.log.Close() // may be nil
	s.owner.Close()
}

var directive = regexp.MustCompile(`(?m)^\s*(pid|user|listen)\s+(?:"((?:[^"\\]|\\.)*)"|([^\s;]+))`)

// read takes from the configuration what starting needs to know.
func (s *Server) read(conf string) {
	unescape := strings.NewReplacer(`\\`, `\`, `\"`, `"`)
	needsUser := os.Geteuid() == 0
	for _, m := range directive.FindAllStringSubmatch(conf, -1) {
		switch value := unescape.Replace(m[2] + m[3]); m[1] {
		case "pid":
			s.pidFile = value
		case "user":
			needsUser = false
		case "listen":
			if path, ok := strings.CutPrefix(value, "unix:"); ok {
				s.sockets = append(s.sockets, path)
			}
		}
	}
	s.globals = "daemon off;"
	if s.pidFile == "" {
		s.pidFile = s.path("nginx.pid")
		s.globals += " pid nginx.pid;"
	}
	if needsUser { // nginx's own choice, nobody, could not enter root's folders
		s.globals += " user root " + rootGroup() + ";"
	}
}

// supervise keeps nginx running until life ends, and then shuts it down.
func (s *Server) supervise(life context.Context, p *process) error {
	for {
		select {
		case <-life.Done():
			return s.shutDown(p)
		case <-p.exited:
		}
		err := errors.Join(fmt.Errorf("nginx ended (%s)", p.master.ProcessState), s.shutDown(p))
		for delay := 100 * time.Millisecond; err != nil; delay = min(2*delay, 30*time.Second) {
			// One line, which leaves out the words of nginx that the log has already.
			reason, _, _ := strings.Cut(err.Error(), "\n")
			fmt.Fprintf(s.log, "makoflow starts nginx again: %s\n", reason)
			select {
			case <-life.Done():
				return nil
			case <-time.After(delay):
			}
			p, err = s.launch(life)
		}
	}
}
