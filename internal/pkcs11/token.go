// Package pkcs11 gives the keys in a PKCS#11 token, such as an HSM or SoftHSM.
// The token's module is loaded by a second program, makoflow-pkcs11, so this package needs no cgo.
//
// There is one cure for a program that dies or hangs, and for a token that drops
// its sessions: the next request starts the program again, and keys are looked up anew.
package pkcs11

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"time"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/pkcs11/wire"
)

const (
	programName    = "makoflow-pkcs11"
	defaultTimeout = 20 * time.Second
	// startPause is how long a failed start answers for the token, before another is tried.
	startPause = time.Second
)

var errClosed = errors.New("it has been closed")

// Options say which token to open, and how.
type Options struct {
	Program string // "": makoflow-pkcs11 beside our own executable, or else on the PATH
	Module  string // the vendor's shared library
	Token   string // its label
	PIN     string // the user's

	Env     []string      // for the module, on top of ours
	Timeout time.Duration // after which a program that has not answered is killed; 0 is 20 seconds
	Log     *slog.Logger  // is told of restarts; may be nil
}

// Token is safe for concurrent use, as are its keys and its curve.
type Token struct {
	options Options
	curve   pki.Curve
	life    context.Context // ends with Close
	end     context.CancelCauseFunc

	mu     sync.Mutex
	latest *start
}

// start is one try at starting the program. Its other fields are set once done is closed.
type start struct {
	done    chan struct{}
	process *process
	err     error
	ended   time.Time
}

// Open starts the program and logs in. A PIN that the token refuses, now or
// at a restart, is not tried again by this Token, since that would lock it.
func Open(ctx context.Context, o Options) (*Token, error) {
	switch {
	case o.Module == "":
		return nil, errors.New("PKCS#11: no module is named")
	case o.Token == "":
		return nil, errors.New("PKCS#11: no token label is given")
	case o.PIN == "":
		return nil, fmt.Errorf("PKCS#11 token %q: no PIN is given", o.Token)
	}
	var err error
	if o.Program, err = FindProgram(o.Program); err != nil {
		return nil, fmt.Errorf("PKCS#11: %w", err)
	}
	o.Timeout = cmp.Or(o.Timeout, defaultTimeout)
	o.Log = cmp.Or(o.Log, slog.New(slog.DiscardHandler)).With("token", o.Token)
	t := &Token{options: o}
	t.life, t.end = context.WithCancelCause(context.WithoutCancel(ctx))
	p, err := t.process(ctx)
	if err == nil {
		t.curve, err = t.chooseCurve(ctx, p)
	}
	if err != nil {
		t.Close()
		return nil, t.named(err)
	}
	return t, nil
}

// FindProgram gives the path of makoflow-pkcs11, as Options.Program describes it.
func FindProgram(given string) (string, error) {
	if given != "" {
		path, err := exec.LookPath(given)
		if err != nil {
			return "", fmt.Errorf("the program that holds the token cannot be run: %w", err)
		}
		return path, nil
	}
	own, err := os.Executable()
	if err == nil {
		if path, err := exec.LookPath(filepath.Join(filepath.Dir(own), programName)); err == nil {
			return path, nil
		}
	}
	if path, err := exec.LookPath(programName); err == nil {
		return path, nil
	}
	return "", fmt.Errorf("the program %s is neither beside %s nor on the PATH. "+
		"`make build` makes it where there is a C compiler", programName, cmp.Or(own, "makoflow"))
}

// Close lets the requests under way finish, and ends the program. Later ones fail.
func (t *Token) Close() error {
	t.mu.Lock()
	t.end(errClosed)
	s := t.latest
	t.mu.Unlock()
	if <-s.done; s.process != nil {
		s.process.stop(errClosed)
		s.process.wait()
	}
	return nil
}

func (t *Token) named(err error) error {
	return fmt.Errorf("PKCS#11 token %q: %w", t.options.Token, err)
}

// do runs work, and once more in a new process if the first is lost on the way.
func (t *Token) do(ctx context.Context, op wire.Operation, work func(*process) (wire.Answer, error)) (a wire.Answer, err error) {
	for range 2 {
		var p *process
		if p, err = t.process(ctx); err != nil {
			break
		}
		if a, err = work(p); !isLost(err) {
			break
		}
	}
	if err != nil {
		return wire.Answer{}, t.named(fmt.Errorf("%s: %w", op, err))
	}
	return a, nil
}

// process returns the running program. Callers share one start, which goes on if they give up.
func (t *Token) process(ctx context.Context) (*process, error) {
	t.mu.Lock()
	if t.life.Err() != nil {
		t.mu.Unlock()
		return nil, errClosed
	}
	if t.latest == nil || t.latest.isOver() {
		next := &start{done: make(chan struct{})}
		go t.run(next, t.latest)
		t.latest = next
	}
	s := t.latest
	t.mu.Unlock()
	select {
	case <-s.done:
		return s.process, s.err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// isOver reports whether it is time for another start.
func (s *start) isOver() bool {
	select {
	case <-s.done:
	default:
		return false
	}
	if s.err == nil {
		return s.process.isStopped()
	}
	return !RefusedPIN(s.err) && time.Since(s.ended) >= startPause
}

// RefusedPIN reports whether err says that the PIN must not be tried again.
func RefusedPIN(err error) bool {
	failure, ok := errors.AsType[*wire.Failure](err)
	return ok && failure.Kind == wire.WrongPIN
}

func (t *Token) run(s, before *start) {
	defer close(s.done)
	if before != nil && before.process != nil {
		if reason := before.process.reason; !errors.Is(reason, errRetired) {
			t.options.Log.Warn("starting "+programName+" again", "reason", reason)
		}
		before.process.wait() // some tokens serve one program at a time
	}
	// A start that failed in another way may yet have been counted as a wrong PIN.
	wary := before != nil && before.err != nil
	s.process, s.err = startProcess(t.life, t.options, wary)
	s.ended = time.Now()
}
