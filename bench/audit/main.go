// Audit measures `makoflow audit` on 10,000 and on 100,000 files: Anmeldungen, their complete
// confirmations, and a CONTRL for each.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/marktid"
)

const supplier, grid, location = "9800000000013", "9800000000021", "41373559241"

func main() {
	for _, files := range []int{10_000, 100_000} {
		if err := measure(files); err != nil {
			log.Fatal(err)
		}
	}
}

func template(from, to, pid, reference string, patch ahb.Data) (string, error) {
	table, _ := ahb.Lookup("", pid)
	example, err := table.Example()
	if err != nil {
		return "", err
	}
	data := example.Messages[0].Vorgaenge[0].Data
	for name, value := range patch {
		data[name] = value
	}
	var out bytes.Buffer
	_, err = ahb.Build(&out, ahb.Document{
		Sender: from, Receiver: to, Reference: reference, PreparedAt: time.Date(2026, 11, 2, 9, 0, 0, 0, time.UTC),
		Messages: []ahb.Message{{Vorgaenge: []ahb.Vorgang{{PID: pid, Vorgangsnummer: reference, Data: data}}}},
	}, ahb.Options{})
	return out.String(), err
}

func contrl(from, to, about string) string {
	return fmt.Sprintf("UNB+UNOC:3+%[1]s:502+%[2]s:502+261102:0901+C%[3]s'"+
		"UNH+1+CONTRL:D:3:UN:2.0b'UCI+%[3]s+%[2]s:502+%[1]s:502+7'UNT+3+1'UNZ+1+C%[3]s'",
		from, to, about)
}

func write(dir string, files int) error {
	request, errRequest := template(supplier, grid, "44001", "RNUMBER", ahb.Data{"marktlokationsId": location})
	answer, errAnswer := template(grid, supplier, "44002", "ANUMBER",
		ahb.Data{"marktlokationsId": location, "terminMarktlokationsId": location, "referenzVorgangsnummer": "RNUMBER"})
	err := errors.Join(errRequest, errAnswer)
	for n := 0; n < files/4 && err == nil; n++ {
		fill := strings.NewReplacer("NUMBER", strconv.Itoa(n), location, marktid.MaLo(strconv.Itoa(7_000_000_000+n)))
		for i, text := range []string{request, contrl(grid, supplier, "RNUMBER"), answer, contrl(supplier, grid, "ANUMBER")} {
			err = errors.Join(err, os.WriteFile(filepath.Join(dir, strconv.Itoa(4*n+i)), []byte(fill.Replace(text)), 0o600))
		}
	}
	return err
}

func measure(files int) error {
	dir, err := os.MkdirTemp("", "makoflow-audit-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := write(dir, files); err != nil {
		return err
	}
	cmd := exec.Command(os.Getenv("MAKOFLOW_TEST_BINARY"), "audit", "--as-of", "2026-12-01", dir)
	start := time.Now()
	out, err := cmd.Output()
	wall := time.Since(start)
	if err != nil || !bytes.Contains(out, fmt.Appendf(nil, "confirmed %d\n", files/4)) {
		return errors.Join(err, fmt.Errorf("the audit did not find every Vorgang clean and confirmed:\n%s", out))
	}
	peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS == "linux" {
		peak *= 1024
	}
	fmt.Printf("%7d files: %5.1f s, %5.1f s of CPU, %4d MB\n", files, wall.Seconds(),
		(cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), peak/1e6)
	return nil
}
