package main

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

// The tools stay out of go.mod, where their dependencies would collide with the Temporal server's.
const (
	lintVersion          = "2.12.2"
	lintPackage          = "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v" + lintVersion
	workflowcheckVersion = "0.5.0"
	workflowcheckPackage = "go.temporal.io/sdk/contrib/tools/workflowcheck@v" + workflowcheckVersion
)

// golangciLint returns the pinned linter: from the PATH, ready-built from
// conda-forge, or else compiled, which takes some minutes.
func golangciLint(ctx context.Context) (string, error) {
	if out, err := exec.CommandContext(ctx, "golangci-lint", "version", "--short").Output(); err == nil &&
		strings.TrimPrefix(strings.TrimSpace(string(out)), "v") == lintVersion {
		return "golangci-lint", nil
	}
	dir, err := host.Fetch(ctx, "golangci-lint-"+lintVersion, func(dir string) error {
		fmt.Fprintf(os.Stderr, "getting golangci-lint %s, once\n", lintVersion)
		if host.Conda(ctx, dir, "golangci-lint=="+lintVersion) == nil {
			return nil
		}
		return goInstall(ctx, dir, lintPackage)
	})
	if err != nil {
		return "", fmt.Errorf("%w\nPut golangci-lint %s on the PATH, for example with\n  go install %s", err, lintVersion, lintPackage)
	}
	return filepath.Join(dir, "bin", "golangci-lint"), nil
}

// separateLintCache gives this checkout a cache of its own. The linter finds its results by a package's content, but keeps them with
// their paths. With those of a checkout that is gone, it cannot read the lines that excuse a finding.
func separateLintCache() error {
	const variable = "GOLANGCI_LINT_CACHE"
	if os.Getenv(variable) != "" {
		return nil
	}
	cache, noCache := os.UserCacheDir()
	checkout, noCheckout := os.Getwd()
	if err := errors.Join(noCache, noCheckout); err != nil {
		return err
	}
	return os.Setenv(variable, filepath.Join(cache, "makoflow-lint", url.PathEscape(checkout)))
}

// workflowcheck returns Temporal's check that workflows are deterministic.
func workflowcheck(ctx context.Context) (string, error) {
	dir, err := host.Fetch(ctx, "workflowcheck-"+workflowcheckVersion, func(dir string) error {
		fmt.Fprintf(os.Stderr, "getting workflowcheck %s, once\n", workflowcheckVersion)
		return goInstall(ctx, dir, workflowcheckPackage)
	})
	if err == nil {
		return filepath.Join(dir, "bin", "workflowcheck"), nil
	}
	// It cannot tell its version, so one on the PATH is the second choice.
	if program, pathErr := exec.LookPath("workflowcheck"); pathErr == nil {
		return program, nil
	}
	return "", fmt.Errorf("%w\nPut workflowcheck on the PATH, for example with\n  go install %s", err, workflowcheckPackage)
}

// promtool returns Prometheus's tester of rules: from the PATH, or else Debian's. Conda-forge's Prometheus lacks it.
func promtool(ctx context.Context) (string, error) {
	if program, err := exec.LookPath("promtool"); err == nil {
		return program, nil
	}
	dir, err := host.Fetch(ctx, "promtool", func(dir string) error {
		fmt.Fprintln(os.Stderr, "getting promtool, once")
		apt, err := host.NewApt(ctx, dir)
		if err != nil {
			return err
		}
		defer func() { _ = apt.Close() }()
		if apt.Unpack(ctx, []string{"promtool"}, "lib") == nil {
			return nil
		}
		return apt.Unpack(ctx, []string{"prometheus"}, "lib") // which holds it up to Debian 12
	})
	if err != nil {
		return "", fmt.Errorf("%w\nPut promtool on the PATH. It comes with Prometheus", err)
	}
	return filepath.Join(dir, "usr", "bin", "promtool"), nil
}

func goInstall(ctx context.Context, dir, pkg string) error {
	cmd := exec.CommandContext(ctx, "go", "install", stripped, pkg)
	cmd.Env = append(os.Environ(), "GOBIN="+filepath.Join(dir, "bin"))
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("go install %s: %w: %s", pkg, err, host.LastLines(string(out), 3))
	}
	return nil
}
