package audit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
)

// Options adjust an audit.
type Options struct {
	// Config gives deadlines, holidays and the partners' roles. An empty one means the defaults.
	Config *config.Config
	// Processes is the catalogue by which messages are paired.
	Processes *process.Catalogue
	// AsOf is the instant up to which the archive is complete. Later files are left out. Without it,
	// that is the time of the last file.
	AsOf     time.Time
	Progress func(done, all int)
}

// Kind is a kind of finding.
type Kind string

// The kinds of finding.
const (
	Invalid           Kind = "invalid"
	Unanswered        Kind = "unanswered"
	LateAnswer        Kind = "late_answer"
	OrphanAnswer      Kind = "orphan_answer"
	Duplicate         Kind = "duplicate"
	MissingContrl     Kind = "missing_contrl"
	MissingAperak     Kind = "missing_aperak"
	StornoAfterAnswer Kind = "storno_after_answer"
	DoubleSupplier    Kind = "double_supplier"
	ValueGap          Kind = "value_gap"
)

// Kinds lists them with their titles, the gravest first.
var Kinds = []struct {
	Kind  Kind
	Title string
}{
	{DoubleSupplier, "Two suppliers for one location"}, {Unanswered, "Unanswered requests"}, {LateAnswer, "Late answers"},
	{Invalid, "Invalid messages"}, {OrphanAnswer, "Answers to nothing"}, {StornoAfterAnswer, "Storno after the answer"},
	{ValueGap, "Gaps in values"}, {MissingContrl, "Missing CONTRL"}, {MissingAperak, "Missing APERAK"}, {Duplicate, "Duplicates"},
}

// Finding is one thing that went wrong.
type Finding struct {
	Kind           Kind      `json:"kind"`
	File           string    `json:"file"`
	Vorgangsnummer string    `json:"vorgangsnummer"`
	Text           string    `json:"text"`
	At             time.Time `json:"at,omitzero"`
	Process        string    `json:"process,omitempty"`
	// By is the market partner whose fault it is, and Counterpart the other side.
	By          string `json:"by"`
	Counterpart string `json:"counterpart"`
	// WerktageLate is set for a late answer.
	WerktageLate *int `json:"werktageLate,omitempty"`
	// Certainty is that of the deadline on which the finding rests, if any.
	Certainty process.Certainty `json:"certainty,omitempty"`

	// Files are those that show it.
	Files []*File `json:"-"`
}

// Report is the result of an audit.
type Report struct {
	archive.Tally
	// From and AsOf bound the traffic.
	From, AsOf time.Time
	// Later counts the files after AsOf, and Unchecked the messages without a rule book, or without a process or exchange.
	Later, Unchecked int

	Interchanges []*File // in order of time
	Vorgaenge    []*Vorgang
	Findings     []*Finding
}

type auditor struct {
	Options
	// billing says that invoices are to be checked, and so kept with what they rest on.
	billing   bool
	from      time.Time
	files     []*File
	vorgaenge []*Vorgang
	findings  []*Finding

	byReference map[key]*File
	byNumber    map[key][]*Message
	// askedAt holds, by location, the requests that a notice without a reference may reject.
	askedAt map[key][]*Vorgang
	// unread holds, by PID, the time of the last message that we cannot read. It may be the one that another lacks.
	unread map[key]time.Time
}

// Run audits an archive. The result does not depend on the order or the names of its files.
func Run(files *archive.Archive, options Options) *Report { return newAuditor(options).run(files) }

func newAuditor(options Options) *auditor {
	return &auditor{
		Options: options, byReference: map[key]*File{}, byNumber: map[key][]*Message{}, askedAt: map[key][]*Vorgang{},
		unread: map[key]time.Time{},
	}
}

func (a *auditor) run(files *archive.Archive) *Report {
	report := new(Report)
	a.files, report.Tally = archive.Each(files, a.Progress, a.read)
	if !a.AsOf.IsZero() {
		a.files = slices.DeleteFunc(a.files, func(f *File) bool { return f.At.After(a.AsOf) })
		report.Later = report.Files - len(a.files)
	}
	slices.SortFunc(a.files, func(x, y *File) int {
		return cmp.Or(x.At.Compare(y.At), cmp.Compare(x.Sender, y.Sender), cmp.Compare(x.Reference, y.Reference),
			slices.Compare(x.Sum[:], y.Sum[:]), cmp.Compare(x.Name, y.Name))
	})
	if i := slices.IndexFunc(a.files, func(f *File) bool { return !f.At.IsZero() }); i >= 0 {
		a.from, a.AsOf = a.files[i].At, cmp.Or(a.AsOf, a.files[len(a.files)-1].At)
	}

	a.rebuild()
	ofProcesses := a.vorgaenge
	a.pairExchanges()
	for _, v := range ofProcesses {
		a.checkFrist(v)
		a.checkStorno(v)
	}
	for _, f := range a.files {
		report.Unchecked += a.checkFile(f)
	}
	a.checkSuppliers()
	a.checkSeries()

	slices.SortStableFunc(a.findings, func(x, y *Finding) int { return x.At.Compare(y.At) })
	report.From, report.AsOf, report.Interchanges, report.Vorgaenge, report.Findings = a.from, a.AsOf, a.files, a.vorgaenge, a.findings
	return report
}

// reportFile notes a fault of a file's sender.
func (a *auditor) reportFile(kind Kind, f *File, format string, args ...any) *Finding {
	finding := &Finding{
		Kind: kind, File: f.Name, Text: fmt.Sprintf(format, args...), At: f.At, By: f.Sender, Counterpart: f.Receiver, Files: []*File{f},
	}
	if len(f.Messages) == 1 {
		finding.about(f.Messages[0])
	}
	a.findings = append(a.findings, finding)
	return finding
}

// report notes a fault of a message's sender.
func (a *auditor) report(kind Kind, m *Message, format string, args ...any) *Finding {
	return a.reportFile(kind, m.File, format, args...).about(m)
}

// about names the message's Vorgang by the number of its request.
func (f *Finding) about(m *Message) *Finding {
	f.Vorgangsnummer = m.Number
	if v := m.Vorgang; v != nil {
		f.Vorgangsnummer, f.Process = v.Request.Number, v.Process.Name
		for _, other := range v.Messages[:min(len(v.Messages), 4*mostFiles)] {
			f.also(other.File)
		}
	}
	return f
}

const mostFiles = 12

func (f *Finding) also(file *File) *Finding {
	if !slices.Contains(f.Files, file) && len(f.Files) < mostFiles {
		f.Files = append(f.Files, file)
	}
	return f
}

// byReceiver makes it the fault of the one who did not reply.
func (f *Finding) byReceiver() *Finding {
	f.By, f.Counterpart = f.Counterpart, f.By
	return f
}

// restsOn names the deadline behind a finding, and says so where its source is weak.
func (a *auditor) restsOn(f *Finding, d process.Deadline) {
	f.Certainty = d.Certainty
	switch configured := a.Config.ConfiguredAs(d); {
	case configured != "":
		f.Certainty, f.Text = "", f.Text+" (the deadline "+configured+" is as configured)"
	case d.Certainty == process.Secondary:
		f.Text += " (the deadline " + d.Name + " rests on one secondary source)"
	case d.Certainty == process.Assumed:
		f.Text += " (the deadline " + d.Name + " is assumed; no source was found)"
	}
}

func describe(m *Message) string { return strings.Join(append([]string{m.PID}, m.Codes...), " ") }
