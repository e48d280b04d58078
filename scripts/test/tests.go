package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const module = "github.com/makoflow/makoflow"

// wantsRace reports whether a package is tested with the race detector, which is too slow for all.
func wantsRace(pkg string) bool {
	return slices.ContainsFunc([]string{"vorgang", "family", "masterdata", "locations", "importer", "bulkreplay"}, func(tree string) bool {
		return strings.HasPrefix(pkg+"/", module+"/internal/"+tree+"/")
	})
}

func testWithoutRace(ctx context.Context) error {
	packages, err := chosenPackages(ctx)
	if err != nil {
		return err
	}
	return goTest(ctx, slices.DeleteFunc(packages, wantsRace))
}

func testWithRace(ctx context.Context) error {
	packages, err := chosenPackages(ctx)
	if err != nil {
		return err
	}
	if packages = slices.DeleteFunc(packages, func(pkg string) bool { return !wantsRace(pkg) }); len(packages) == 0 {
		return nil
	}
	// A trial finds every obstacle: no C compiler, no C headers, cgo turned off, a platform without the detector.
	if out, err := exec.CommandContext(ctx, "go", "build", "-race", "runtime/race").CombinedOutput(); err != nil {
		missing := gap("THE RACE DETECTOR WAS NOT RUN. On Linux it needs cgo and a C compiler (Debian: gcc and libc6-dev)")
		fmt.Fprintf(os.Stderr, "%s\ngo build -race: %v\n%s", missing, err, out)
		if err := goTest(ctx, packages); err != nil {
			return fmt.Errorf("without the race detector: %w", err)
		}
		return missing
	}
	// All that these packages import is compiled anew for the detector, and go test would show no progress.
	const allImports = `{{join .Imports " "}} {{join .TestImports " "}} {{join .XTestImports " "}}`
	imports, err := list(ctx, append([]string{"-f", allImports}, packages...))
	if err != nil {
		return err
	}
	if imports = slices.DeleteFunc(imports, func(pkg string) bool { return pkg == "C" }); len(imports) > 0 {
		if err := goBuild(ctx, os.DevNull, append([]string{"-race"}, imports...)...); err != nil {
			return err
		}
	}
	return goTest(ctx, packages, "-race")
}

// goTest runs packages against one Postgres and one Temporal, which it starts unless the environment names both.
func goTest(ctx context.Context, packages []string, flags ...string) error {
	if len(packages) == 0 {
		return nil
	}
	bin, err := filepath.Abs("bin/test")
	if err != nil {
		return fmt.Errorf("find the built programs: %w", err)
	}
	runner := filepath.Join(bin, "teststack")
	_, given := splitArgs(flag.Args())
	// No cached results, since they do not notice a changed binary. No vet, since the linter runs it.
	args := slices.Concat([]string{"go", "test", stripped, "-count=1", "-vet=off", "-timeout=40m"}, flags, packages, given)
	if os.Getenv("MAKOFLOW_TEST_DATABASE_URL") == "" || os.Getenv("MAKOFLOW_TEST_TEMPORAL_ADDRESS") == "" {
		args = append([]string{runner}, args...)
	}
	cmd := command(ctx, args[0], args[1:]...)
	cmd.Env = append(os.Environ(), "MAKOFLOW_TEST_RUNNER="+runner,
		"MAKOFLOW_TEST_BINARY="+filepath.Join(bin, "makoflow"), "MAKOFLOW_TEST_LIGHT_BINARY="+filepath.Join(bin, "makoflow-nodev"))
	// The test servers spend a quarter of their time collecting small heaps. Under the race detector, this gains nothing.
	if !slices.Contains(flags, "-race") && os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		cmd.Env = append(cmd.Env, "GOGC=400", "GOMEMLIMIT=2GiB")
	}
	return cmd.Run()
}

// chosenPackages returns the import paths of the packages that the arguments name, or else of all.
func chosenPackages(ctx context.Context) ([]string, error) {
	patterns, _ := splitArgs(flag.Args())
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	}
	packages, err := list(ctx, patterns)
	if err == nil && len(packages) == 0 {
		return nil, errors.New("no package matches " + strings.Join(patterns, " "))
	}
	return packages, err
}

// splitArgs parts the arguments for go test into patterns of packages and the rest.
func splitArgs(args []string) (patterns, rest []string) {
	for i, arg := range args {
		switch {
		case arg == "-args":
			return patterns, append(rest, args[i:]...)
		case (strings.HasPrefix(arg, "./") || strings.HasPrefix(arg, module)) && (i == 0 || !takesPath(args[i-1])):
			patterns = append(patterns, arg)
		default:
			rest = append(rest, arg)
		}
	}
	return patterns, rest
}

// takesPath reports whether arg is a flag of go test whose value may look like a package.
func takesPath(arg string) bool {
	return slices.Contains([]string{
		"-blockprofile", "-coverpkg", "-coverprofile", "-cpuprofile", "-exec", "-memprofile", "-mutexprofile", "-o", "-outputdir", "-trace",
	}, arg)
}

// list returns the words that go list prints.
func list(ctx context.Context, args []string) ([]string, error) {
	cmd := command(ctx, "go", append([]string{"list"}, args...)...)
	cmd.Stdout = nil
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("list the packages: %w", err)
	}
	return strings.Fields(string(out)), nil
}
