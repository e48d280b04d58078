package host

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Apt unpacks Debian packages into a folder. It installs nothing, needs no
// privileges and leaves the machine's package lists as they are.
type Apt struct {
	root, work string
}

// NewApt reads the machine's package sources, in order to unpack into root.
// Close removes the lists and archives again.
func NewApt(ctx context.Context, root string) (*Apt, error) {
	a := &Apt{root: root, work: filepath.Join(root, ".apt")}
	if _, err := run(ctx, "/", "mkdir", "-p", a.work+"/lists/partial", a.work+"/cache/archives/partial"); err != nil {
		return nil, err
	}
	// One broken source fails the update, although the others are enough.
	_, err := a.run(ctx, "apt-get", "update")
	if lists, _ := glob(a.work+"/lists", "*_Packages*"); len(lists) == 0 {
		return nil, errors.Join(errors.New("apt-get update brought no package list"), err)
	}
	return a, nil
}

func (a *Apt) run(ctx context.Context, program string, args ...string) (string, error) {
	private := []string{"-q", "-o", "Dir::State::Lists=" + a.work + "/lists", "-o", "Dir::Cache=" + a.work + "/cache"}
	return run(ctx, a.work, program, append(private, args...)...)
}

// Depends returns the packages that a package depends on directly.
func (a *Apt) Depends(ctx context.Context, name string) ([]string, error) {
	out, err := a.run(ctx, "apt-cache", "depends", name)
	var names []string
	for line := range strings.Lines(out) {
		if dependency, ok := strings.CutPrefix(strings.TrimSpace(line), "Depends: "); ok {
			names = append(names, dependency)
		}
	}
	return names, err
}

// Unpack unpacks the named packages, and the libraries they need that the
// machine lacks, except those whose name starts with one of without.
func (a *Apt) Unpack(ctx context.Context, names []string, without ...string) error {
	plan, err := a.run(ctx, "apt-get", append([]string{"install", "--simulate", "--no-install-recommends"}, names...)...)
	if err != nil {
		return err
	}
	download := append([]string{"download"}, names...)
	download = append(download, missingLibraries(plan, slices.Concat(names, without))...)
	if _, err := a.run(ctx, "apt-get", download...); err != nil {
		return err
	}
	archives, err := glob(a.work, "*.deb")
	if err != nil {
		return err
	}
	for _, archive := range archives {
		if _, err := run(ctx, a.work, "dpkg-deb", "-x", archive, a.root); err != nil {
			return err
		}
	}
	return nil
}

// missingLibraries reads lines like "Inst libpq5 (15.2 …)". An upgrade, which
// has the old version in brackets, is left out: a second C library would not
// fit the machine's loader.
func missingLibraries(plan string, without []string) []string {
	var names []string
	for line := range strings.Lines(plan) {
		f := strings.Fields(line)
		if len(f) < 3 || f[0] != "Inst" || !strings.HasPrefix(f[1], "lib") || strings.HasPrefix(f[2], "[") {
			continue
		}
		if !slices.ContainsFunc(without, func(prefix string) bool { return strings.HasPrefix(f[1], prefix) }) {
			names = append(names, f[1])
		}
	}
	return names
}

// Close removes what only the download needed.
func (a *Apt) Close() error { return os.RemoveAll(a.work) }

// LibraryPath returns the LD_LIBRARY_PATH setting for programs that Apt unpacked into root.
func LibraryPath(root string) string {
	var dirs []string
	for _, pattern := range []string{"usr/lib/*-linux-*", "usr/lib/*-linux-*/pulseaudio", "lib/*-linux-*", "usr/lib"} {
		found, _ := glob(root, pattern) // the patterns are well-formed
		dirs = append(dirs, found...)
	}
	return "LD_LIBRARY_PATH=" + strings.Join(dirs, ":")
}

// glob matches pattern below dir, whose own name is taken literally.
func glob(dir, pattern string) ([]string, error) {
	literal := strings.NewReplacer(`\`, `\\`, `*`, `\*`, `?`, `\?`, `[`, `\[`).Replace(dir)
	return filepath.Glob(filepath.Join(literal, pattern))
}

// Conda makes dir an environment with one package from conda-forge, such as "postgresql=17".
func Conda(ctx context.Context, dir, spec string) error {
	for _, client := range []string{"micromamba", "mamba", "conda"} {
		if _, err := exec.LookPath(client); err == nil {
			_, err := run(ctx, "/", client, "create", "--yes", "--quiet", "--prefix", dir, "--override-channels", "--channel",
				"conda-forge", spec)
			return err
		}
	}
	return errors.New("none of micromamba, mamba and conda is installed")
}

// Brew installs a Homebrew formula and returns its folder.
func Brew(ctx context.Context, formula string) (string, error) {
	if _, err := run(ctx, "/", "brew", "install", formula); err != nil {
		return "", err
	}
	prefix, err := run(ctx, "/", "brew", "--prefix", formula)
	if err != nil {
		return "", fmt.Errorf("find %s: %w", formula, err)
	}
	return strings.TrimSpace(prefix), nil
}
