//go:build unix

// Command edifact measures "makoflow validate" beside the npm package edifact, which only splits segments.
// It needs node and npm. docs/benchmarks.md has the method and the figures.
package main

import (
	"cmp"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"text/tabwriter"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

const rival = "edifact@1.2.12"

//go:embed split.js
var splitScript []byte

func main() {
	log.SetFlags(0)
	work := flag.String("work", "bench/.work", "the `folder` for the inputs and the npm package")
	rounds := flag.Int("rounds", 5, "how often to run each case; the median counts")
	generateOnly := flag.Bool("generate", false, "only write the inputs")
	flag.Parse()

	err := os.MkdirAll(*work, 0o755)
	switch {
	case err != nil:
	case *generateOnly:
		err = generate(*work)
	default:
		err = run(*work, max(*rounds, 1))
	}
	if err != nil {
		log.Fatal(err)
	}
}

func run(work string, rounds int) error {
	binary, script, err := prepare(work)
	if err != nil {
		return err
	}
	baseline, err := teststack.FindBaseline()
	if err != nil {
		return err
	}
	var large, small []*job
	add := func(jobs *[]*job, name, file string, command ...string) *job {
		j := &job{name: name, file: filepath.Join(work, file), command: command}
		*jobs = append(*jobs, j)
		return j
	}
	syntax, full := []string{binary, "validate", "--json", "--syntax"}, []string{binary, "validate", "--json"}
	npm, checked := map[string]*job{}, map[string]*job{}
	for _, file := range []string{mscons100, list100, power100, invoices100} {
		npm[file], checked[file] = add(&large, "npm "+rival, file, "node", script), add(&large, "validate", file, full...)
	}
	syntax100, syntax10 := add(&large, "validate --syntax", mscons100, syntax...), add(&large, "validate --syntax", mscons10, syntax...)
	for _, file := range []string{mscons10, list10k, folder} {
		checked[file] = add(&large, "validate", file, full...)
	}
	before := add(&small, "validate at "+teststack.Baseline, oneGas, baseline, "validate", "--json")
	for _, file := range []string{oneGas, onePower, oneInvoice} {
		checked[file] = add(&small, "validate", file, full...)
	}

	const smallRounds = 10 // to each of the large, since start-up varies by more than a small file costs
	if err := cmp.Or(measure(large, rounds), measure(small, smallRounds*rounds)); err != nil {
		return err
	}
	for file, j := range npm {
		if j.segments != checked[file].segments || file == mscons100 && j.segments != syntax100.segments {
			return fmt.Errorf("the programs count different segments in %s: npm %d, validate %d", file, j.segments, checked[file].segments)
		}
	}
	speed := func(file string) float64 { return ratio(npm[file].cpu, checked[file].cpu) }
	start := func(file string) float64 { return ratio(checked[file].cpu, before.cpu) }
	cores := float64(min(runtime.NumCPU(), 8))
	const noise = 1.1
	return report(slices.Concat(large, small), []target{
		{"speed of --syntax, times npm", ratio(npm[mscons100].cpu, syntax100.cpu), atLeast, 3},
		{"speed of the full check of MSCONS, times npm", speed(mscons100), atLeast, 2},
		{"speed of the full check of gas lists, times npm", speed(list100), atLeast, 1},
		{"speed of the full check of power Anmeldungen, times npm", speed(power100), atLeast, 1},
		{"speed of the full check of INVOIC, times npm", speed(invoices100), atLeast, 1},
		{"memory of --syntax, 100 MB over 10 MB", ratio(syntax100.peak, syntax10.peak), under, 1.5},
		{"memory of the full check, 100 MB over 10 MB", ratio(checked[mscons100].peak, checked[mscons10].peak), under, 1.5},
		{"memory of a list, 100 MB over 10,000 Vorgänge", ratio(checked[list100].peak, checked[list10k].peak), under, 1.5},
		{"a folder, CPU time over wall time", ratio(checked[folder].cpu, checked[folder].wall), atLeast, 0.75 * cores},
		{"one small file with start-up, ms of CPU", median(checked[oneGas].cpu).Seconds() * 1000, under, 100},
		{"one gas Anmeldung, CPU time over the baseline's", start(oneGas), under, noise},
		{"one power Anmeldung, over the same", start(onePower), under, noise},
		{"one invoice, over the same", start(oneInvoice), under, noise},
	})
}

func prepare(work string) (binary, script string, err error) {
	self, err := os.Executable()
	if err != nil {
		return "", "", err
	}
	// A child's peak memory starts at its parent's, so this process must stay small.
	steps := [][]string{{self, "-generate", "-work", work}}
	if binary = os.Getenv("MAKOFLOW_TEST_BINARY"); binary == "" {
		binary = filepath.Join(work, "makoflow")
		steps = append(steps, []string{"go", "build", "-ldflags=-s -w", "-o", binary, "./cmd/makoflow"})
	}
	if _, err := os.Stat(filepath.Join(work, "node_modules", "edifact")); err != nil {
		steps = append(steps, []string{"npm", "install", "--prefix", work, "--no-audit", "--no-fund", "--ignore-scripts", rival})
	}
	for _, step := range steps {
		cmd := exec.Command(step[0], step[1:]...)
		cmd.Stdout, cmd.Stderr = os.Stderr, os.Stderr
		if err := cmd.Run(); err != nil {
			return "", "", fmt.Errorf("%s: %w", step[0], err)
		}
	}
	script = filepath.Join(work, "split.js")
	return binary, script, os.WriteFile(script, splitScript, 0o644)
}

const atLeast, under = "at least", "under"

type target struct {
	name     string
	value    float64
	relation string
	bound    float64
}

func report(jobs []*job, targets []target) error {
	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(out, "PROGRAM\tFILE\tMB\tSEGMENTS\tCPU s\tMB/s\tWALL s\tPEAK MB")
	for _, j := range jobs {
		bytes, err := j.size()
		if err != nil {
			return err
		}
		size, cpu := float64(bytes)/1e6, median(j.cpu).Seconds()
		fmt.Fprintf(out, "%s\t%s\t%.1f\t%d\t%.3f\t%.0f\t%.3f\t%.0f\n",
			j.name, filepath.Base(j.file), size, j.segments, cpu, size/cpu, median(j.wall).Seconds(), float64(median(j.peak))/1e6)
	}
	fmt.Fprintln(out)
	var missed error
	for _, t := range targets {
		verdict := "met"
		if (t.value >= t.bound) != (t.relation == atLeast) {
			verdict, missed = "MISSED", errors.New("a target was missed")
		}
		fmt.Fprintf(out, "%s\t%.2f\t%s %g\t%s\n", t.name, t.value, t.relation, t.bound, verdict)
	}
	return cmp.Or(out.Flush(), missed)
}

func median[T ~int64](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

func ratio[T ~int64](a, b []T) float64 { return float64(median(a)) / float64(median(b)) }
