package javapeer

import (
	"bufio"
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"sync"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

// fields are one line to or from the JVM: name:base64, with spaces between them.
type fields map[string]string

func (f fields) line() string {
	var b strings.Builder
	for name, value := range f {
		b.WriteString(name + ":" + base64.StdEncoding.EncodeToString([]byte(value)) + " ")
	}
	return b.String() + "\n"
}

func parseLine(line string) (fields, error) {
	f := fields{}
	for field := range strings.FieldsSeq(line) {
		name, encoded, found := strings.Cut(field, ":")
		value, err := base64.StdEncoding.DecodeString(encoded)
		if !found || err != nil {
			return nil, fmt.Errorf("unreadable output %.200q", line)
		}
		f[name] = string(value)
	}
	return f, nil
}

// bytes returns nil for a field that is absent or empty.
func (f fields) bytes(name string) []byte { return append([]byte(nil), f[name]...) }

// jvm is the Java process. It ends with its standard input, and so with this process at the latest.
type jvm struct {
	cmd   *exec.Cmd
	stdin io.Writer // a file, whose writes do not interleave
	ended chan struct{}
	why   error // set before ended is closed

	mu      sync.Mutex
	calls   int
	waiting map[string]chan fields
	events  []fields
}

func startJVM(line []string) (*jvm, error) {
	cmd := exec.Command(line[0], line[1:]...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	j := &jvm{cmd: cmd, stdin: stdin, ended: make(chan struct{}), waiting: map[string]chan fields{}}
	go func() {
		err := j.listen(bufio.NewReader(stdout))
		_ = cmd.Process.Kill() // it may have ended already
		err = errors.Join(err, cmd.Wait())
		j.why = fmt.Errorf("the JVM has ended: %w: %s", err, host.LastLines(stderr.String(), 10))
		close(j.ended)
	}()
	return j, nil
}

// listen hands replies to their callers and keeps events, until the output ends.
func (j *jvm) listen(stdout *bufio.Reader) error {
	for {
		line, err := stdout.ReadString('\n')
		if err != nil {
			return err
		}
		f, err := parseLine(line)
		if err != nil {
			return err
		}
		j.mu.Lock()
		if reply, ok := j.waiting[f["call"]]; ok {
			delete(j.waiting, f["call"])
			reply <- f
		} else {
			j.events = append(j.events, f)
		}
		j.mu.Unlock()
	}
}

// call returns the reply to a request, also beside an error that the reply reports.
func (j *jvm) call(ctx context.Context, request fields) (fields, error) {
	reply := make(chan fields, 1)
	j.mu.Lock()
	j.calls++
	request["call"] = strconv.Itoa(j.calls)
	j.waiting[request["call"]] = reply
	j.mu.Unlock()
	_, _ = io.WriteString(j.stdin, request.line()) // fails only if the JVM ends, which is reported below
	select {
	case f := <-reply:
		if f["error"] != "" {
			return f, errors.New(f["error"])
		}
		return f, nil
	case <-j.ended:
		return nil, j.why
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// stop ends the process and waits for that. It reports a process that had failed on its own.
func (j *jvm) stop() error {
	select {
	case <-j.ended:
		return j.why
	default:
	}
	_ = j.cmd.Process.Kill() // it may have ended just now
	<-j.ended
	return nil
}
