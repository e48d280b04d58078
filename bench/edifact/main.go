//go:build unix

// Command edifact measures "makoflow validate" beside the npm package edifact, which only splits segments.
// It needs node and npm. docs/benchmarks.md has the method and the figures.
package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"text/tabwriter"
	"time"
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

// job is one program on one file.
type job struct {
	name    string
	file    string
	command []string

	segments  int
	cpu, wall []time.Duration
	peak      []int64 // bytes
}

func run(work string, rounds int) error {
	binary, script, err := prepare(work)
	if err != nil {
		return err
	}
	var jobs []*job
	add := func(name, file string, command ...string) *job {
		jobs = append(jobs, &job{name: name, file: filepath.Join(work, file), command: command})
		return jobs[len(jobs)-1]
	}
	syntax, full := []string{binary, "validate", "--json", "--syntax"}, []string{binary, "validate", "--json"}
	npm := add("npm "+rival, mscons100, "node", script)
	syntax100, full100 := add("validate --syntax", mscons100, syntax...), add("validate", mscons100, full...)
	syntax10, full10 := add("validate --syntax", mscons10, syntax...), add("validate", mscons10, full...)
	long, short := add("validate", list100k, full...), add("validate", list10k, full...)
	small := add("validate", oneVorgang, full...)

	for round := range rounds { // in turns, so that a change of load meets all alike
		log.Printf("round %d of %d", round+1, rounds)
		for _, j := range jobs {
			if err := j.measure(); err != nil {
				return err
			}
		}
	}
	if npm.segments != syntax100.segments || npm.segments != full100.segments {
		return fmt.Errorf("the programs count %d, %d and %d segments in the same file", npm.segments, syntax100.segments, full100.segments)
	}
	return report(jobs, []target{
		{"speed of --syntax, times npm", ratio(npm.cpu, syntax100.cpu), atLeast, 3},
		{"speed of the full check, times npm", ratio(npm.cpu, full100.cpu), atLeast, 0.5},
		{"memory of --syntax, 100 MB over 10 MB", ratio(syntax100.peak, syntax10.peak), under, 1.5},
		{"memory of the full check, 100 MB over 10 MB", ratio(full100.peak, full10.peak), under, 1.5},
		{"memory of a list, 100,000 over 10,000 Vorgänge", ratio(long.peak, short.peak), under, 1.5},
		{"one small file with start-up, ms of CPU", median(small.cpu).Seconds() * 1000, under, 100},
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

// measure runs the job once. A file that is not found valid and fully checked makes the figure worthless.
func (j *job) measure() error {
	cmd := exec.Command(j.command[0], slices.Concat(j.command[1:], []string{j.file})...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	start := time.Now()
	output, err := cmd.Output()
	wall := time.Since(start)
	var verdict struct {
		Segments int
		Findings []json.RawMessage
	}
	if err = cmp.Or(err, json.Unmarshal(output, &verdict)); err == nil && len(verdict.Findings) > 0 {
		err = errors.New("the file has findings")
	}
	if err != nil {
		return fmt.Errorf("%s %s: %w\n%.2000s%.2000s", j.name, j.file, err, output, &stderr)
	}
	peak := int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // 32 bits on some platforms
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	j.segments = verdict.Segments
	j.cpu = append(j.cpu, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
	j.wall, j.peak = append(j.wall, wall), append(j.peak, peak)
	return nil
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
		info, err := os.Stat(j.file)
		if err != nil {
			return err
		}
		size, cpu := float64(info.Size())/1e6, median(j.cpu).Seconds()
		fmt.Fprintf(out, "%s\t%s\t%.1f\t%d\t%.3f\t%.0f\t%.3f\t%.0f\n",
			j.name, info.Name(), size, j.segments, cpu, size/cpu, median(j.wall).Seconds(), float64(median(j.peak))/1e6)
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
