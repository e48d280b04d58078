package pkcs11

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/internal/pkcs11/wire"
)

// exitWait is how long the program has to finish after its input has ended, before it is killed.
const exitWait = 3 * time.Second

// errRetired is the one reason for a restart that is no trouble.
var errRetired = errors.New("the program has served its number of requests")

// process is one run of makoflow-pkcs11.
type process struct {
	cmd     *exec.Cmd
	timeout time.Duration
	turns   chan struct{} // holds a place for each request under way, up to the number of sessions
	stopped chan struct{} // closed once it takes no more requests; reason says why
	killed  chan struct{} // closed after stopped, when we no longer wait for its answers
	exited  chan struct{}
	killing sync.Once

	mu       sync.Mutex
	input    io.WriteCloser
	encoder  *gob.Encoder
	sent     uint64
	lifetime uint64
	waiting  map[uint64]waiter
	reason   error
}

type waiter struct {
	answer   chan<- wire.Answer
	watchdog *time.Timer
	turns    <-chan struct{}
}

// lostError means that a process is of no more use, and that another may succeed.
type lostError struct{ error }

func isLost(err error) bool { return errors.As(err, new(lostError)) }

// startProcess returns a process that is logged in. After an error, none is left running.
func startProcess(ctx context.Context, o Options, wary bool) (*process, error) {
	p := &process{
		cmd: exec.Command(o.Program), timeout: o.Timeout, waiting: map[uint64]waiter{},
		turns: make(chan struct{}, 1), stopped: make(chan struct{}), killed: make(chan struct{}), exited: make(chan struct{}),
	}
	// Our own settings hold secrets, perhaps the PIN, and are no business of a vendor's module.
	p.cmd.Env = slices.DeleteFunc(append(os.Environ(), o.Env...), func(variable string) bool {
		name, value, _ := strings.Cut(variable, "=")
		return strings.HasPrefix(name, "MAKOFLOW_") || value == o.PIN
	})
	p.cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // out of reach of Ctrl-C, from the first moment
	printed := &lastWords{pin: o.PIN}
	p.cmd.Stderr, p.cmd.WaitDelay = printed, time.Second
	var err error
	if p.input, err = p.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	output, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	p.encoder = gob.NewEncoder(p.input)
	go p.read(output, printed)

	login := &wire.Login{Version: wire.Version, Module: o.Module, Token: o.Token, PIN: o.PIN, Wary: wary}
	answer, err := p.call(ctx, wire.Request{Operation: wire.Open, Login: login})
	if err != nil {
		p.stop(err)
		p.wait()
		return nil, err
	}
	p.turns, p.lifetime = make(chan struct{}, max(answer.Sessions, 1)), answer.Lifetime
	return p, nil
}

// call fails with ctx's cause, a lostError or a *wire.Failure. A request that
// is given up keeps its session until it is answered, and is still watched.
func (p *process) call(ctx context.Context, r wire.Request) (wire.Answer, error) {
	if ctx.Err() != nil {
		return wire.Answer{}, context.Cause(ctx)
	}
	select {
	case p.turns <- struct{}{}:
	case <-p.stopped:
		return wire.Answer{}, lostError{p.reason}
	case <-ctx.Done():
		return wire.Answer{}, context.Cause(ctx)
	}
	select {
	case a, ok := <-p.send(r):
		switch {
		case !ok:
			return a, lostError{p.reason}
		case a.Failure == nil:
			return a, nil
		case a.Failure.Kind == wire.Lost:
			return a, lostError{a.Failure}
		}
		return a, a.Failure
	case <-p.killed:
		return wire.Answer{}, lostError{p.reason}
	case <-ctx.Done():
		return wire.Answer{}, context.Cause(ctx)
	}
}

// send returns where the answer will come, which is closed if there is none.
func (p *process) send(r wire.Request) <-chan wire.Answer {
	answer := make(chan wire.Answer, 1)
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.reason != nil {
		close(answer)
		return answer
	}
	p.sent++
	r.ID = p.sent
	p.waiting[r.ID] = waiter{answer: answer, turns: p.turns, watchdog: time.AfterFunc(p.timeout, func() {
		p.kill(fmt.Errorf("no answer within %s", p.timeout))
	})}
	// The pipe has room for all requests under way. If it is broken, read learns why.
	_ = p.encoder.Encode(&r)
	if p.sent == p.lifetime {
		p.stopLocked(errRetired)
	}
	return answer
}

// read hands out the answers until the program ends.
func (p *process) read(output io.Reader, printed *lastWords) {
	defer close(p.exited)
	var err error
	for decoder := gob.NewDecoder(output); err == nil; {
		var a wire.Answer
		if err = decoder.Decode(&a); err == nil {
			p.deliver(a)
		}
	}
	if !errors.Is(err, io.EOF) {
		p.stop(fmt.Errorf("%s does not answer as makoflow-pkcs11 does: %w", p.cmd.Path, err))
	}
	overdue := time.AfterFunc(exitWait, func() { p.kill(errors.New("the program has closed its output")) })
	_ = p.cmd.Wait() // ProcessState tells
	overdue.Stop()
	p.stop(fmt.Errorf("%s ended (%s)%s", p.cmd.Path, p.cmd.ProcessState, printed))
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, w := range p.waiting {
		w.watchdog.Stop()
		close(w.answer)
	}
}

func (p *process) deliver(a wire.Answer) {
	if a.Failure != nil && a.Failure.Kind == wire.Lost {
		p.stop(a.Failure)
	}
	p.mu.Lock()
	w, ok := p.waiting[a.ID]
	delete(p.waiting, a.ID)
	p.mu.Unlock()
	if ok {
		w.watchdog.Stop()
		<-w.turns
		w.answer <- a
	}
}

// stop lets the program answer what it has been asked, and exit. The first reason is kept.
func (p *process) stop(reason error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stopLocked(reason)
}

func (p *process) stopLocked(reason error) {
	if p.reason == nil {
		p.reason = reason
		close(p.stopped)
		p.input.Close()
	}
}

func (p *process) isStopped() bool {
	select {
	case <-p.stopped:
		return true
	default:
		return false
	}
}

func (p *process) kill(reason error) {
	p.stop(reason)
	p.killing.Do(func() {
		_ = p.cmd.Process.Kill() // it may have ended already
		close(p.killed)
	})
}

// wait waits for a stopped process to exit. One that is stuck in a driver beyond killing is left behind.
func (p *process) wait() {
	for range 2 {
		select {
		case <-p.exited:
			return
		case <-time.After(exitWait):
			p.kill(p.reason)
		}
	}
}
