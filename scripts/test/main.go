// Test runs every check of the project: build, linters and tests. It needs
// only Go, and downloads the other tools once if the machine lacks them.
//
//	go run ./scripts/test [-only lint|tests] [-- arguments for go test]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/internal/dev/teststack/browser"
)

// stripped halves the time that linking the Temporal server takes.
const stripped = "-ldflags=-s -w"

type step struct {
	name, group string
	run         func(context.Context) error
}

func main() {
	only := flag.String("only", "", "run one `group` of checks: lint or tests")
	flag.Parse()
	if !slices.Contains([]string{"", "lint", "tests"}, *only) {
		fmt.Fprintln(os.Stderr, "-only takes lint or tests")
		os.Exit(2)
	}
	if _, err := os.Stat("scripts/test"); err != nil {
		fmt.Fprintln(os.Stderr, "run this from the top of the repository")
		os.Exit(2)
	}
	if failed := runAll(*only); len(failed) > 0 {
		fmt.Fprintln(os.Stderr, "FAILED:", strings.Join(failed, ", "))
		os.Exit(1)
	}
	fmt.Fprintln(os.Stderr, "all checks passed")
}

// runAll carries on after a failure, so that one run shows all that is wrong,
// unless the code does not build. It returns the steps that failed.
func runAll(only string) (failed []string) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	for _, s := range []step{
		{"build", "tests", build},
		{"golangci-lint", "lint", lint},
		{"workflowcheck", "lint", checkWorkflows},
		{"alert rules", "lint", checkAlerts},
		{"browser", "tests", getBrowser},
		{"tests", "tests", test},
	} {
		if only != "" && only != s.group {
			continue
		}
		fmt.Fprintf(os.Stderr, "== %s\n", s.name)
		began := time.Now()
		err := s.run(ctx)
		took := time.Since(began).Round(time.Second)
		if err == nil {
			fmt.Fprintf(os.Stderr, "== %s: ok (%s)\n", s.name, took)
			continue
		}
		fmt.Fprintf(os.Stderr, "== %s: failed (%s): %v\n", s.name, took, err)
		failed = append(failed, s.name)
		if s.name == "build" || ctx.Err() != nil {
			break
		}
	}
	return failed
}

func build(ctx context.Context) error {
	if err := command(ctx, "go", "build", stripped, "./...").Run(); err != nil {
		return err
	}
	return command(ctx, "go", "build", stripped, "-o", "bin/test/", "./cmd/makoflow", "./internal/dev/teststack/cmd/teststack").Run()
}

func lint(ctx context.Context) error {
	program, err := golangciLint(ctx)
	if err != nil {
		return err
	}
	return command(ctx, program, "run", "./...").Run()
}

func checkWorkflows(ctx context.Context) error {
	program, err := workflowcheck(ctx)
	if err != nil {
		return err
	}
	return command(ctx, program, "-test=false", "./workflows/...").Run()
}

func checkAlerts(ctx context.Context) error {
	program, err := promtool(ctx)
	if err != nil {
		fmt.Fprintln(os.Stderr, "the alert rules were NOT TESTED:", err)
		return nil
	}
	return command(ctx, program, "test", "rules", "examples/alerts_test.yml").Run()
}

func getBrowser(ctx context.Context) error {
	_, err := browser.Find(ctx)
	if errors.Is(err, browser.ErrMissing) {
		fmt.Fprintln(os.Stderr, "no Chromium on this machine; downloading one, once")
		return browser.Download(ctx)
	}
	return err
}

// test runs all packages against one Postgres and one Temporal, which it
// starts unless the environment names both.
func test(ctx context.Context) error {
	bin, err := filepath.Abs("bin/test")
	if err != nil {
		return err
	}
	runner := filepath.Join(bin, "teststack")
	// No cached results, since they do not notice a changed binary. No vet, since the linter runs it.
	args := []string{"go", "test", stripped, "-count=1", "-vet=off", "-timeout=40m"}
	if args = append(args, flag.Args()...); !slices.ContainsFunc(flag.Args(), isPackage) {
		args = append(args, "./...")
	}
	if os.Getenv("MAKOFLOW_TEST_DATABASE_URL") == "" || os.Getenv("MAKOFLOW_TEST_TEMPORAL_ADDRESS") == "" {
		args = append([]string{runner}, args...)
	}
	cmd := command(ctx, args[0], args[1:]...)
	cmd.Env = append(os.Environ(), "MAKOFLOW_TEST_BINARY="+filepath.Join(bin, "makoflow"), "MAKOFLOW_TEST_RUNNER="+runner)
	return cmd.Run()
}

func isPackage(arg string) bool { return strings.HasPrefix(arg, "./") }

func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = time.Minute
	return cmd
}
