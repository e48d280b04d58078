//go:build cgo

package main

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/internal/pkcs11/wire"
)

// lastWait is how long a module may take to finish once makoflow has gone.
const lastWait = 2 * time.Second

// softLifetime bounds our memory: SoftHSM 2.6 keeps a rest of each destroyed session object until it is unloaded.
const softLifetime = 100_000

func main() {
	if in, err := os.Stdin.Stat(); len(os.Args) > 1 || err != nil || in.Mode()&os.ModeCharDevice != 0 {
		fmt.Fprintln(os.Stderr, "makoflow-pkcs11 holds a PKCS#11 token for makoflow, which starts it. "+
			"Keep it beside makoflow, or on the PATH.")
		os.Exit(2)
	}
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run() error {
	// A signal to the whole service is for makoflow, which needs its keys until it has finished.
	// The kernel closes our input when makoflow ends, in whatever way.
	signal.Ignore(syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE)
	// A core file would hold the PIN, and a software token's keys.
	if err := syscall.Setrlimit(syscall.RLIMIT_CORE, &syscall.Rlimit{}); err != nil {
		return fmt.Errorf("turn off core files: %w", err)
	}
	in, out, err := takeStreams()
	if err != nil {
		return err
	}
	// There is room for all that may be under way, so the end of the input is seen even if the module hangs.
	requests := make(chan wire.Request, mostSessions)
	served := make(chan struct{})
	go func() {
		defer close(served)
		serve(requests, &answers{encoder: gob.NewEncoder(out)})
	}()
	err = read(in, requests)
	select {
	case <-served:
	case <-time.After(lastWait):
	}
	return err
}

func read(in io.Reader, requests chan<- wire.Request) error {
	defer close(requests)
	for decoder := gob.NewDecoder(in); ; {
		var r wire.Request
		if err := decoder.Decode(&r); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("read a request: %w", err)
		}
		requests <- r
	}
}

func serve(requests <-chan wire.Request, out *answers) {
	first, ok := <-requests
	if !ok {
		return
	}
	sessions, closeToken, err := open(first.Login)
	defer closeToken()
	opened := wire.Answer{Sessions: len(sessions)}
	if err == nil && sessions[0].soft {
		opened.Lifetime = softLifetime
	}
	out.send(first.ID, opened, err)
	var working sync.WaitGroup
	for _, s := range sessions {
		working.Go(func() {
			for r := range requests {
				answer, err := s.answer(r)
				out.send(r.ID, answer, err)
			}
		})
	}
	working.Wait()
}

// answers is the output, which all sessions share.
type answers struct {
	mu      sync.Mutex
	encoder *gob.Encoder
}

func (a *answers) send(id uint64, answer wire.Answer, err error) {
	if failure, ok := errors.AsType[*wire.Failure](err); ok {
		answer = wire.Answer{Failure: failure}
	} else if err != nil {
		answer = wire.Answer{Failure: &wire.Failure{Kind: wire.Refused, Text: err.Error()}}
	}
	answer.ID = id
	a.mu.Lock()
	defer a.mu.Unlock()
	_ = a.encoder.Encode(&answer) // if makoflow has gone, the input ends too
}
