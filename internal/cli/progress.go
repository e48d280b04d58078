package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// How long a run is silent, and how often it speaks after that.
const (
	progressDelay    = time.Second
	terminalInterval = 200 * time.Millisecond
	logInterval      = 5 * time.Second
	clearLine        = "\r\x1b[K"
)

// progress tells on standard error how far a long run has come: in a terminal on one line that it rewrites,
// elsewhere in a line now and then. It acts only when input is read, so it needs no goroutine.
type progress struct {
	out      io.Writer
	terminal bool
	now      func() time.Time
	next     time.Time
	shown    bool // the cursor stands behind a line of ours

	files, file int
	name        string
	size, done  int64
	source      io.Reader

	restore func()
}

// startProgress also wraps the command's streams until stop, so that other output clears the line first.
func startProgress(cmd *cobra.Command, files int) *progress {
	stdout, stderr := cmd.OutOrStdout(), cmd.ErrOrStderr()
	p := &progress{out: stderr, terminal: isTerminal(stderr), now: time.Now, next: time.Now().Add(progressDelay), files: files}
	p.restore = func() {
		cmd.SetOut(stdout)
		cmd.SetErr(stderr)
	}
	if p.terminal {
		cmd.SetErr(clearing{p, stderr})
		if isTerminal(stdout) {
			cmd.SetOut(clearing{p, stdout})
		}
	}
	return p
}

func (p *progress) stop() {
	p.clear()
	p.restore()
}

// watch starts on the next file. Size is 0 if it is not known.
func (p *progress) watch(name string, size int64, source io.Reader) io.Reader {
	p.file++
	p.name, p.size, p.done, p.source = name, size, 0, source
	return p
}

func (p *progress) Read(b []byte) (int, error) {
	n, err := p.source.Read(b)
	p.done += int64(n)
	if now := p.now(); now.After(p.next) {
		p.show(now)
	}
	return n, err
}

// show ignores errors: progress that cannot be shown must not stop the work.
func (p *progress) show(now time.Time) {
	const nameWidth = 45 // a line that wraps cannot be rewritten
	name := []rune(Printable(displayName(p.name)))
	if len(name) > nameWidth {
		name = append([]rune("…"), name[len(name)-nameWidth:]...)
	}
	line := fmt.Sprintf("%s: %d MB", string(name), p.done/1e6)
	if p.size > 0 {
		line = fmt.Sprintf("%s: %d%%", string(name), 100*p.done/p.size)
	}
	if p.files > 1 {
		line = fmt.Sprintf("file %d of %d, %s", p.file, p.files, line)
	}
	p.print(now, line)
}

func (p *progress) print(now time.Time, line string) {
	if p.terminal {
		_, _ = io.WriteString(p.out, clearLine+line)
		p.shown, p.next = true, now.Add(terminalInterval)
		return
	}
	_, _ = io.WriteString(p.out, line+"\n")
	p.next = now.Add(logInterval)
}

func (p *progress) clear() {
	if p.shown {
		_, _ = io.WriteString(p.out, clearLine)
		p.shown = false
	}
}

// clearing is a terminal that the progress line shares.
type clearing struct {
	progress *progress
	out      io.Writer
}

func (c clearing) Write(b []byte) (int, error) {
	c.progress.clear()
	if len(b) > 0 && b[len(b)-1] != '\n' { // rewriting the line would wipe this output
		c.progress.next = c.progress.now().Add(time.Hour)
	}
	return c.out.Write(b)
}

func isTerminal(w io.Writer) bool {
	if _, wrapped := w.(clearing); wrapped {
		return true
	}
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}
