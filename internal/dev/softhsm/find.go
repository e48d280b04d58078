package softhsm

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

const (
	utility = "softhsm2-util"
	tool    = "pkcs11-tool"
	advice  = `Install them:
  Debian, Ubuntu:  sudo apt-get install softhsm2 opensc
  Fedora:          sudo dnf install softhsm opensc
  macOS:           brew install softhsm opensc`
)

// installation is SoftHSM's module and utility, OpenSC's tool, and the environment variables that they need on top of ours.
type installation struct {
	module, utility, tool string
	env                   []string
}

// Fetch gets SoftHSM now, if New would have to.
func Fetch(ctx context.Context) error {
	_, err := find(ctx)
	return err
}

// find takes what the machine has, or else Debian's packages, or else Homebrew's. conda-forge offers no SoftHSM.
func find(ctx context.Context) (installation, error) {
	in, err := installed()
	if err == nil {
		return in, nil
	}
	in, aptErr := fromApt(ctx)
	if aptErr == nil {
		return in, nil
	}
	for _, formula := range []string{"softhsm", "opensc"} {
		if _, err := host.Brew(ctx, formula); err != nil {
			return in, fmt.Errorf("SoftHSM or OpenSC is missing, and could not be fetched (%w; %w). %s", aptErr, err, advice)
		}
	}
	return installed()
}

func installed() (installation, error) {
	path, err := exec.LookPath(utility)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return installation{}, err
	}
	in, err := below(filepath.Dir(filepath.Dir(path)))
	if err == nil {
		in.tool, err = exec.LookPath(tool)
	}
	return in, err
}

// below finds the installation with a prefix such as /usr.
func below(prefix string) (installation, error) {
	for _, dir := range []string{"lib/*-linux-*/softhsm", "lib/softhsm", "lib64/softhsm", "lib64/pkcs11"} {
		if found, _ := fs.Glob(os.DirFS(prefix), dir+"/libsofthsm2.so"); len(found) > 0 { // the patterns are well-formed
			return installation{utility: filepath.Join(prefix, "bin", utility), module: filepath.Join(prefix, found[0])}, nil
		}
	}
	return installation{}, errors.New("there is no libsofthsm2.so below " + prefix)
}

func fromApt(ctx context.Context) (installation, error) {
	const name = "softhsm-apt"
	if dirs := host.Cached(name); len(dirs) > 0 { // the cache may be another user's
		return unpacked(dirs[0])
	}
	dir, err := host.Fetch(ctx, name, func(dir string) error {
		apt, err := host.NewApt(ctx, dir)
		if err != nil {
			return err
		}
		defer apt.Close()
		if err := apt.Unpack(ctx, []string{"softhsm2", "libsofthsm2", "opensc", "opensc-pkcs11"}); err != nil {
			return err
		}
		in, err := unpacked(dir)
		if err != nil {
			return err
		}
		return run(ctx, in.env, in.utility, "--version")
	})
	if err != nil {
		return installation{}, err
	}
	return unpacked(dir)
}

func unpacked(dir string) (installation, error) {
	in, err := below(filepath.Join(dir, "usr"))
	in.tool, in.env = filepath.Join(dir, "usr", "bin", tool), []string{host.LibraryPath(dir)}
	return in, err
}

func run(ctx context.Context, env []string, program string, args ...string) error {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = append(os.Environ(), env...)
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w: %s", filepath.Base(program), err, host.LastLines(string(out), 3))
	}
	return nil
}
