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
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/internal/dev/softhsm"
	"github.com/makoflow/makoflow/internal/dev/teststack/browser"
)

// stripped halves the time that linking the Temporal server takes.
const stripped = "-ldflags=-s -w"

type check struct {
	name, group string
	run         func(context.Context) error
}

// gap is the error of a check that found no fault, but could not do all its work. It does not fail the run.
type gap string

func (g gap) Error() string { return string(g) }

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
	failed, gaps := runAll(*only)
	for _, g := range gaps {
		fmt.Fprintln(os.Stderr, "WARNING:", g)
	}
	if len(failed) > 0 {
		fmt.Fprintln(os.Stderr, "FAILED:", strings.Join(failed, ", "))
		os.Exit(1)
	}
	fmt.Fprintln(os.Stderr, "all checks passed")
}

// runAll carries on after a failure, so that one run shows all that is wrong,
// unless the code does not build. It returns the checks that failed, and what others left out.
func runAll(only string) (failed []string, gaps []gap) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	for _, c := range []check{
		{"build", "tests", build},
		{"golangci-lint", "lint", lint},
		{"workflowcheck", "lint", checkWorkflows},
		{"alert rules", "lint", checkAlerts},
		{"browser", "tests", getBrowser},
		{"PKCS#11 token", "tests", getToken},
		{"tests with -race", "tests", testWithRace},
		{"tests", "tests", testWithoutRace},
	} {
		if only != "" && only != c.group {
			continue
		}
		fmt.Fprintf(os.Stderr, "== %s\n", c.name)
		began := time.Now()
		err := c.run(ctx)
		took := time.Since(began).Round(time.Second)
		if err == nil {
			fmt.Fprintf(os.Stderr, "== %s: ok (%s)\n", c.name, took)
			continue
		}
		if g, ok := errors.AsType[gap](err); ok {
			fmt.Fprintf(os.Stderr, "== %s: incomplete (%s)\n", c.name, took)
			gaps = append(gaps, g)
			continue
		}
		fmt.Fprintf(os.Stderr, "== %s: failed (%s): %v\n", c.name, took, err)
		failed = append(failed, c.name)
		if c.name == "build" || ctx.Err() != nil {
			break
		}
	}
	return failed, gaps
}

// build compiles all packages, and leaves the programs that tests run in bin/test.
func build(ctx context.Context) error {
	if err := goBuild(ctx, "bin/test/", "./cmd/makoflow", "./internal/dev/teststack/cmd/..."); err != nil {
		return err
	}
	if err := goBuild(ctx, "bin/test/makoflow-nodev", "-tags=nodev", "./cmd/makoflow"); err != nil {
		return err
	}
	return goBuild(ctx, os.DevNull, "./...")
}

// goBuild is go build with a display of its progress.
func goBuild(ctx context.Context, output string, args ...string) error {
	if err := command(ctx, "scripts/build.sh", append([]string{output, stripped}, args...)...).Run(); err != nil {
		return fmt.Errorf("go build: %w", err)
	}
	return nil
}

func lint(ctx context.Context) error {
	program, err := golangciLint(ctx)
	if err != nil {
		return err
	}
	if err := separateLintCache(); err != nil {
		return err
	}
	return errors.Join(
		command(ctx, program, "run", "./...").Run(),
		command(ctx, program, "run", "--build-tags=nodev", "./cmd/makoflow").Run(),
	)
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
		return gap("the alert rules were NOT TESTED: " + err.Error())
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

// getToken builds makoflow-pkcs11 and fetches SoftHSM, once for all packages.
func getToken(ctx context.Context) error {
	program, err := softhsm.Program(ctx)
	if errors.Is(err, softhsm.ErrNoCgo) {
		return gap("keys in a PKCS#11 token were NOT TESTED: " + err.Error())
	} else if err != nil {
		return err
	}
	return errors.Join(os.Setenv(softhsm.ProgramVariable, program), softhsm.Fetch(ctx))
}

func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = time.Minute
	return cmd
}
