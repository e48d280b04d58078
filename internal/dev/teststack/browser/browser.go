// Package browser finds a Chromium for the tests, or downloads one.
package browser

import (
	"context"
	"errors"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

const (
	setting   = "MAKOFLOW_TEST_CHROMIUM"
	cacheName = "chromium"
	advice    = `Install Chromium or Chrome:
  Debian:  sudo apt-get install chromium
  Ubuntu:  sudo snap install chromium
  Fedora:  sudo dnf install chromium
  macOS:   brew install --cask google-chrome
or set ` + setting + ` to the path of the program.`
)

// ErrMissing means that there is no browser on the machine or in the cache.
var ErrMissing = errors.New("no Chromium found")

var usualNames = []string{
	"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
	"/Applications/Chromium.app/Contents/MacOS/Chromium",
	"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
}

// Browser is a program, and the environment variables that it needs on top of ours.
type Browser struct {
	Path string
	Env  []string
}

// Find returns the browser named by MAKOFLOW_TEST_CHROMIUM, else one on the
// PATH, else one that Download has brought.
func Find(ctx context.Context) (Browser, error) {
	if name := os.Getenv(setting); name != "" {
		path, err := exec.LookPath(name)
		if err != nil {
			return Browser{}, fmt.Errorf("%s: %w", setting, err)
		}
		return Browser{Path: path}, nil
	}
	var candidates []Browser
	for _, name := range usualNames {
		if path, err := exec.LookPath(name); err == nil {
			candidates = append(candidates, Browser{Path: path})
		}
	}
	for _, dir := range host.Cached(cacheName) {
		candidates = append(candidates, unpacked(dir))
	}
	for _, b := range candidates {
		if b.check(ctx) == nil {
			return b, nil
		}
	}
	return Browser{}, fmt.Errorf("%w. `make test` downloads one where it can. %s", ErrMissing, advice)
}

// check tells a browser from a stub, such as Ubuntu's pointer to a snap.
func (b Browser) check(ctx context.Context) error {
	cmd := exec.CommandContext(ctx, b.Path, "--version")
	cmd.Env = append(os.Environ(), b.Env...)
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s does not run: %w %s", b.Path, err, host.LastLines(string(out), 1))
	}
	return nil
}

// Download unpacks Debian's Chromium into the cache, with a font and the libraries that the machine lacks.
func Download(ctx context.Context) error {
	_, err := host.Fetch(ctx, cacheName, func(dir string) error {
		apt, err := host.NewApt(ctx, dir)
		if err != nil {
			return err
		}
		defer apt.Close()
		if err := apt.Unpack(ctx, []string{"chromium", "chromium-common", "fonts-dejavu-core"}, "libllvm", "libz3"); err != nil {
			return err
		}
		fonts := fmt.Sprintf("<fontconfig><dir>%[1]s/usr/share/fonts</dir><cachedir>%[1]s/fontcache</cachedir></fontconfig>\n",
			html.EscapeString(dir))
		if err := os.WriteFile(filepath.Join(dir, "fonts.conf"), []byte(fonts), 0o644); err != nil {
			return err
		}
		return unpacked(dir).check(ctx)
	})
	if err != nil {
		return fmt.Errorf("the tests need a browser, and none could be downloaded (%w).\n%s", err, advice)
	}
	return nil
}

func unpacked(dir string) Browser {
	return Browser{
		Path: filepath.Join(dir, "usr/lib/chromium/chromium"),
		Env:  []string{host.LibraryPath(dir), "FONTCONFIG_FILE=" + filepath.Join(dir, "fonts.conf")},
	}
}
