package console

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
)

// tab is a clerk's browser.
type tab struct {
	*testing.T
	ctx context.Context
	url string
}

func (b tab) in(t *testing.T) tab { b.T = t; return b }

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, testmarket.Patience)
	defer cancel()
	if err := chromedp.Do(ctx, steps...); err != nil {
		b.Fatalf("%v, on this page:\n%s", err, b.text("body"))
	}
}

func evaluate[T any](b tab, script string) T {
	b.Helper()
	result, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	require.NoError(b, err)
	return result
}

// await waits until an element is on a page that has loaded, whichever page that is by then.
func (b tab) await(selector string) {
	b.Helper()
	script := "document.readyState === 'complete' && !!document.querySelector(" + strconv.Quote(selector) + ")"
	for end := time.Now().Add(testmarket.Patience); time.Now().Before(end); time.Sleep(50 * time.Millisecond) {
		if there, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool](script)); there {
			return
		}
	}
	b.Fatalf("no %s on this page:\n%s", selector, b.text("body"))
}

func (b tab) open(path string) { b.Helper(); b.do(chromedp.Navigate(b.url + path)) }

// click clicks with the mouse, and waits for what should follow.
func (b tab) click(selector, then string) {
	b.Helper()
	b.await(selector)
	at := evaluate[[]float64](b, `(e => { e.scrollIntoView({block: "center"}); const r = e.getBoundingClientRect(); return [r.x + r.width/2, r.y + r.height/2] })(
		document.querySelector(`+strconv.Quote(selector)+`))`)
	b.do(chromedp.MouseClickXY(at[0], at[1]))
	b.await(then)
}

func (b tab) keys(keys string) { b.Helper(); b.do(chromedp.KeyEvent(keys)) }

// fill types over what a control holds.
func (b tab) fill(name, text string) {
	b.Helper()
	evaluate[bool](b, "document.getElementsByName("+strconv.Quote(name)+")[0].focus(), document.activeElement.select(), true")
	b.keys(text)
}

func (b tab) text(selector string) string {
	return evaluate[string](b, "document.querySelector("+strconv.Quote(selector)+")?.innerText ?? ''")
}

const axeVersion = "4.14.1"

// axe gives the script of axe-core, which npm fetches into the cache once.
func axe(t *testing.T) string {
	dir, err := host.Fetch(t.Context(), "axe-core-"+axeVersion, func(dir string) error {
		if err := os.MkdirAll(dir, 0o750); err != nil {
			return err
		}
		for _, args := range [][]string{{"npm", "pack", "--ignore-scripts", "axe-core@" + axeVersion},
			{"tar", "xzf", "axe-core-" + axeVersion + ".tgz"}} {
			cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
			cmd.Dir = dir
			if out, err := cmd.CombinedOutput(); err != nil {
				return fmt.Errorf("%v: %w: %s", args, err, out)
			}
		}
		return nil
	})
	if _, missing := exec.LookPath("npm"); err != nil && missing != nil {
		t.Skip("axe-core needs npm")
	}
	require.NoError(t, err)
	script, err := os.ReadFile(filepath.Join(dir, "package", "axe.min.js"))
	require.NoError(t, err)
	return string(script)
}

// inspect has axe-core judge the page, and checks its words and that it fits a desk and a telephone. If
// MAKOFLOW_TEST_SCREENSHOTS names a folder, it saves a picture of each.
func (b tab) inspect(axe, name string) {
	b.Helper()
	assert.Empty(b, b.faults(), name)
	for _, width := range []int64{390, 1280} {
		b.do(chromedp.EmulateViewport(width, 800))
		assert.LessOrEqual(b, evaluate[int64](b, "document.documentElement.scrollWidth"), width, "%s scrolls sideways", name)
		if dir := os.Getenv("MAKOFLOW_TEST_SCREENSHOTS"); dir != "" {
			picture, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
			require.NoError(b, err)
			require.NoError(b, os.WriteFile(filepath.Join(dir, fmt.Sprintf("%s-%d.png", name, width)), picture, 0o600))
		}
	}
	assert.Empty(b, evaluate[[]string](b, axe+`; axe.run({resultTypes: ["violations"], preload: false}).then(r => r.violations
		.filter(v => ["serious", "critical"].includes(v.impact)).map(v => v.id + ": " + v.nodes[0].html + " " + v.nodes[0].failureSummary))`), name)
}
