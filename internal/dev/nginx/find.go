package nginx

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

const oldestMinor = 22

var version = regexp.MustCompile(`nginx/1\.(\d+)\.`)

// program is an nginx, and the environment variables that it needs on top of ours.
type program struct {
	path string
	env  []string
}

// find returns the machine's nginx, else one from the cache, else Debian's or conda-forge's after downloading it.
func find(ctx context.Context) (program, error) {
	var candidates []program
	for _, name := range []string{"nginx", "/usr/sbin/nginx"} {
		if path, err := exec.LookPath(name); err == nil {
			candidates = append(candidates, program{path: path})
		}
	}
	for _, dir := range host.Cached("nginx-") {
		candidates = append(candidates, unpacked(dir))
	}
	for _, p := range candidates {
		if p.check(ctx) == nil {
			return p, nil
		}
	}
	p, aptErr := download(ctx, "nginx-apt", fromApt)
	if aptErr == nil {
		return p, nil
	}
	p, condaErr := download(ctx, "nginx-conda", fromConda)
	if condaErr == nil {
		return p, nil
	}
	return program{}, fmt.Errorf("AS4 needs nginx 1.%d or later, and none could be downloaded. "+
		"Install it, such as by `apt-get install nginx` or `brew install nginx`.\napt: %w\nconda-forge: %w", oldestMinor, aptErr, condaErr)
}

// download keeps what fill brings only if it runs.
func download(ctx context.Context, name string, fill func(ctx context.Context, dir string) error) (program, error) {
	dir, err := host.Fetch(ctx, name, func(dir string) error {
		if err := fill(ctx, dir); err != nil {
			return err
		}
		return unpacked(dir).check(ctx)
	})
	if err != nil {
		return program{}, err
	}
	if err := unpacked(dir).check(ctx); err != nil {
		return program{}, fmt.Errorf("%w (remove %s to download it again)", err, dir)
	}
	return unpacked(dir), nil
}

func fromApt(ctx context.Context, dir string) error {
	apt, err := host.NewApt(ctx, dir)
	if err != nil {
		return err
	}
	defer apt.Close()
	return apt.Unpack(ctx, []string{"nginx"})
}

func fromConda(ctx context.Context, dir string) error {
	return host.Conda(ctx, dir, fmt.Sprintf("nginx>=1.%d", oldestMinor))
}

// unpacked describes a folder in the cache, in Debian's layout or in conda's.
func unpacked(dir string) program {
	debian := filepath.Join(dir, "usr", "sbin", "nginx")
	if _, err := os.Stat(debian); err == nil {
		return program{path: debian, env: []string{host.LibraryPath(dir)}}
	}
	return program{path: filepath.Join(dir, "sbin", "nginx")}
}

func (p program) command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, p.path, args...)
	cmd.Env = append(os.Environ(), p.env...)
	return cmd
}

func (p program) check(ctx context.Context) error {
	out, err := p.command(ctx, "-V").CombinedOutput()
	if err != nil {
		return fmt.Errorf("%s does not run: %w %s", p.path, err, host.LastLines(string(out), 1))
	}
	minor := 0
	if m := version.FindSubmatch(out); m != nil {
		minor, _ = strconv.Atoi(string(m[1])) // digits
	}
	if minor < oldestMinor {
		return fmt.Errorf("%s is older than 1.%d", p.path, oldestMinor)
	}
	if !strings.Contains(string(out), "--with-http_ssl_module") {
		return errors.New(p.path + " was built without TLS")
	}
	return nil
}
