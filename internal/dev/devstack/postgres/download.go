package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

// source is a package client that can bring Postgres.
type source struct {
	name    string
	clients []string
	fetch   func(context.Context, finder) (installation, error)
}

var sources = []source{
	{"apt", []string{"apt-get"}, fromApt},
	{"conda-forge", []string{"micromamba", "mamba", "conda"}, fromConda},
	{"Homebrew", []string{"brew"}, fromBrew},
}

func (s source) available() bool {
	return slices.ContainsFunc(s.clients, func(client string) bool {
		_, err := exec.LookPath(client)
		return err == nil
	})
}

var debianServer = regexp.MustCompile(`^postgresql-\d+$`)

func fromApt(ctx context.Context, f finder) (installation, error) {
	return f.intoCache(ctx, "apt", func(dir string) error {
		apt, err := host.NewApt(ctx, dir)
		if err != nil {
			return err
		}
		defer apt.Close()
		name := fmt.Sprintf("postgresql-%d", f.major)
		if f.major == 0 {
			names, err := apt.Depends(ctx, "postgresql")
			if err != nil {
				return err
			}
			i := slices.IndexFunc(names, debianServer.MatchString)
			if i < 0 {
				return errors.New("the package postgresql names no server")
			}
			name = names[i]
		}
		// Most of the download would be for the JIT compiler, which is off, and for Debian's Perl wrappers.
		return apt.Unpack(ctx, []string{name}, "libllvm", "libz3", "libperl")
	})
}

func fromConda(ctx context.Context, f finder) (installation, error) {
	return f.intoCache(ctx, "conda", func(dir string) error {
		spec := fmt.Sprintf("postgresql>=%d", oldestMajor)
		if f.major != 0 {
			spec = fmt.Sprintf("postgresql=%d", f.major)
		}
		return host.Conda(ctx, dir, spec)
	})
}

func fromBrew(ctx context.Context, f finder) (installation, error) {
	prefix, err := host.Brew(ctx, fmt.Sprintf("postgresql@%d", cmp.Or(f.major, defaultMajor)))
	if err != nil {
		return installation{}, err
	}
	in := installation{bin: filepath.Join(prefix, "bin")}
	return in, f.check(ctx, in)
}

// intoCache keeps a download only if it runs.
func (f finder) intoCache(ctx context.Context, source string, fill func(dir string) error) (installation, error) {
	name := "postgres-" + source
	if f.major != 0 {
		name += fmt.Sprintf("-%d", f.major)
	}
	dir, err := host.Fetch(ctx, name, func(dir string) error {
		if err := fill(dir); err != nil {
			return err
		}
		return f.check(ctx, unpacked(dir))
	})
	if err != nil {
		return installation{}, err
	}
	if err := f.check(ctx, unpacked(dir)); err != nil {
		return installation{}, fmt.Errorf("%w (remove %s to download it again)", err, dir)
	}
	return unpacked(dir), nil
}

// unpacked describes a folder in the cache, in Debian's layout or in conda's.
func unpacked(dir string) installation {
	debian := filepath.Join(dir, "usr", "lib", "postgresql")
	if versions, err := os.ReadDir(debian); err == nil && len(versions) > 0 {
		return installation{bin: filepath.Join(debian, versions[0].Name(), "bin"), libraryPath: host.LibraryPath(dir)}
	}
	return installation{bin: filepath.Join(dir, "bin")}
}
