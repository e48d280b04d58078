//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// job is one program on one file or folder.
type job struct {
	name    string
	file    string
	command []string

	segments  int
	cpu, wall []time.Duration
	peak      []int64 // bytes
}

// measure runs the jobs in turns, so that a change of load meets all alike.
func measure(jobs []*job, rounds int) error {
	for range rounds {
		for _, j := range jobs {
			if err := j.measure(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j *job) measure() error {
	cmd := exec.Command(j.command[0], slices.Concat(j.command[1:], []string{j.file})...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	start := time.Now()
	output, err := cmd.Output()
	wall := time.Since(start)
	if err == nil {
		j.segments, err = countSegments(output)
	}
	if err != nil {
		return fmt.Errorf("%s %s: %w\n%.2000s%.2000s", j.name, j.file, err, output, &stderr)
	}
	peak := int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // 32 bits on some platforms
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	j.cpu = append(j.cpu, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
	j.wall, j.peak = append(j.wall, wall), append(j.peak, peak)
	return nil
}

// countSegments reads a line of JSON for each file. One that is not found valid and fully checked makes the figure worthless.
// 100 MB are more than one UTILMD can hold, so the warning of a second is expected.
func countSegments(output []byte) (segments int, err error) {
	for line := range bytes.Lines(output) {
		var verdict struct {
			Segments int
			Findings []struct{ Rule, Text string }
		}
		if err := json.Unmarshal(line, &verdict); err != nil {
			return 0, err
		}
		for _, f := range verdict.Findings {
			if f.Rule != "envelope.second_message" {
				return 0, fmt.Errorf("the file has a finding: %s", f.Text)
			}
		}
		segments += verdict.Segments
	}
	return segments, nil
}

func (j *job) size() (size int64, err error) {
	err = filepath.Walk(j.file, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			size += info.Size()
		}
		return err
	})
	return size, err
}
