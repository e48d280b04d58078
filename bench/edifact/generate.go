//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
)

// The inputs. They are the same on every run.
const (
	mscons10    = "mscons-10.edi"
	mscons100   = "mscons-100.edi"
	list10k     = "list-10k.edi"
	list100     = "list-100.edi"
	power100    = "anmeldungen-100.edi"
	invoices100 = "invoic-100.edi"
	oneGas      = "anmeldung.edi"
	onePower    = "anmeldung-strom.edi"
	oneInvoice  = "invoic.edi"
	folder      = "folder"
)

func generate(work string) error {
	if err := os.MkdirAll(filepath.Join(work, folder), 0o755); err != nil {
		return err
	}
	files := map[string]func(io.Writer) error{
		mscons10:    func(w io.Writer) error { return writeLoadProfiles(w, 10e6) },
		mscons100:   func(w io.Writer) error { return writeLoadProfiles(w, 100e6) },
		list10k:     func(w io.Writer) error { return writeVorgaenge(w, "44019", 10_000) },
		list100:     func(w io.Writer) error { return writeVorgaenge(w, "44019", 232_000) },
		power100:    func(w io.Writer) error { return writeVorgaenge(w, "55001", 239_000) },
		invoices100: func(w io.Writer) error { return writeInvoices(w, 41_850) },
		oneGas:      func(w io.Writer) error { return writeVorgaenge(w, "44001", 1) },
		onePower:    func(w io.Writer) error { return writeVorgaenge(w, "55001", 1) },
		oneInvoice:  func(w io.Writer) error { return writeInvoices(w, 1) },
	}
	for n := range 500 {
		name := func(kind string) string { return filepath.Join(folder, fmt.Sprintf("%03d-%s.edi", n, kind)) }
		files[name("mscons")] = func(w io.Writer) error { return writeLoadProfiles(w, 110e3) }
		files[name("invoic")] = func(w io.Writer) error { return writeInvoices(w, 30) }
		files[name("gas")] = func(w io.Writer) error { return writeVorgaenge(w, "44001", 10) }
		files[name("strom")] = func(w io.Writer) error { return writeVorgaenge(w, "55001", 10) }
	}
	var errs []error
	for name, write := range files {
		file, err := os.Create(filepath.Join(work, name))
		if err != nil {
			return err
		}
		if err := errors.Join(write(file), file.Close()); err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", name, err))
		}
	}
	return errors.Join(errs...)
}

func location(n int) string { return marktid.MaLo(strconv.Itoa(5_000_000_000 + n)) }

// segmentWriter takes elements whose components are parted by "|". The writer keeps its first error, and Close returns it.
func segmentWriter(w *edifact.Writer) func(tag string, elements ...string) {
	return func(tag string, elements ...string) {
		split := make([][]string, len(elements))
		for i, element := range elements {
			split[i] = strings.Split(element, "|")
		}
		_ = w.Write(edifact.TagOf(tag), split...)
	}
}

// writeLoadProfiles writes MSCONS 13008 up to about size bytes: a message per location, each with the hourly
// values of one month.
func writeLoadProfiles(out io.Writer, size int) error {
	const (
		sender, receiver = "9800000000013", "9800000000021"
		bytesPerMessage  = 53_150
	)
	from, to := calendar.Gas.DayStart(2026, time.November, 1), calendar.Gas.DayStart(2026, time.December, 1)
	now := to.Add(2 * time.Hour)
	random := rand.New(rand.NewPCG(1, 2))

	w := edifact.NewWriter(out)
	segment := segmentWriter(w)
	instant := func(qualifier string, t time.Time) { segment("DTM", qualifier+t.Format("|200601021504")+"+00|303") }
	_ = w.WriteHeader(edifact.Header{
		Sender: sender, SenderQualifier: "502", Receiver: receiver, ReceiverQualifier: "502",
		PreparedAt: now, Reference: "BENCH1", ApplicationReference: "TL",
	})
	for n := 1; n <= size/bytesPerMessage; n++ {
		segment("UNH", strconv.Itoa(n), "MSCONS|D|04B|UN|2.5")
		segment("BGM", "7", fmt.Sprint("DOC", n), "9")
		instant("137", now)
		segment("RFF", "Z13|13008")
		segment("NAD", "MS", sender+"||332")
		segment("NAD", "MR", receiver+"||332")
		segment("UNS", "D")
		segment("NAD", "DP")
		segment("LOC", "172", location(n))
		instant("163", from)
		instant("164", to)
		segment("LIN", "1")
		segment("PIA", "5", "7-10:99.33.17|SRW")
		for t := from; t.Before(to); t = t.Add(time.Hour) {
			segment("QTY", fmt.Sprintf("220|%d.%03d", random.IntN(300), random.IntN(1000)))
			instant("163", t)
			instant("164", t.Add(time.Hour))
		}
		_ = w.EndMessage()
	}
	return w.Close()
}

// writeVorgaenge writes count copies of a table's example, each for another location, in as few messages as the
// MIG allows.
func writeVorgaenge(out io.Writer, pid string, count int) error {
	table, found := ahb.EditionAt(pid, calendar.Gas.DayStart(2026, time.November, 1))
	if !found {
		return fmt.Errorf("there is no table %s", pid)
	}
	document, err := table.Example()
	if err != nil {
		return err
	}
	var example bytes.Buffer
	if _, err := ahb.Build(&example, document, ahb.Options{}); err != nil {
		return err
	}
	r, w := edifact.NewReader(&example), edifact.NewWriter(out)
	ide, loc := edifact.TagOf("IDE"), edifact.TagOf("LOC")
	var head, vorgang []*edifact.Segment
	for {
		s, err := r.Read()
		if err != nil {
			return err
		}
		if s.Tag == edifact.UNT {
			break
		}
		switch {
		case s.Tag == edifact.UNB:
			_ = w.Write(s.Tag, s.Strings()...)
		case s.Tag == ide || vorgang != nil:
			vorgang = append(vorgang, s.Clone())
		default:
			head = append(head, s.Clone())
		}
	}
	perMessage := min(99_999, (edifact.MaxMessageSegments-len(head)-1)/len(vorgang))
	for n := range count {
		segments := vorgang
		if n%perMessage == 0 {
			segments = slices.Concat(head, vorgang)
		}
		for _, s := range segments {
			elements := s.Strings()
			switch s.Tag {
			case edifact.UNH:
				elements[0][0] = strconv.Itoa(1 + n/perMessage)
			case ide:
				elements[1][0] = fmt.Sprintf("V%07d", n)
			case loc:
				if marktid.CheckMaLo(elements[1][0]) == nil {
					elements[1][0] = location(n)
				}
			}
			_ = w.Write(s.Tag, elements...)
		}
		if (n+1)%perMessage == 0 || n+1 == count {
			_ = w.EndMessage()
		}
	}
	return w.Close()
}
