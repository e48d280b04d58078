package ahb

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
)

// MaxSegments is the limit on the segments of one Vorgang together with its
// message head. In MSCONS it applies to each position (SG9) instead.
const MaxSegments = check.MaxSegments

const (
	defaultMaxFindings = 100
	maxPIDs            = 1000
)

func (o Options) maxFindings() int {
	if o.MaxFindings > 0 {
		return o.MaxFindings
	}
	return defaultMaxFindings
}

func (o Options) env() check.Env {
	env := check.Env{MaxFaults: o.maxFindings(), InferSparte: true}
	for _, r := range o.WarnOnly {
		env.WarnOnly = append(env.WarnOnly, r.compiled())
	}
	if o.Partner != nil {
		env.Partner = func(mpID string) (role, sparte string) {
			if p, ok := o.Partner(mpID); ok {
				return p.Role, string(p.Sparte)
			}
			return "", ""
		}
	}
	return env
}

// Validate checks one interchange as it streams past, in constant memory.
// Faults of the input are findings; the error is that of r.
func Validate(r io.Reader, opts Options) (Report, error) {
	s := newScanner(r, opts)
	for s.step() {
	}
	return s.report(), s.err
}

// scanner leads the segments of an interchange through the checker.
type scanner struct {
	reader  *edifact.Reader
	checker check.Checker
	limit   int
	opts    Options
	frame   frame
	// listener, if set, hears of messages and Vorgänge.
	listener *Decoder
	// leaves, if set, is asked at each message whether another scanner holds it against its book.
	leaves func() bool

	unb edifact.Segment
	// message is the open one, if any, and unh the number of its UNH.
	message edifact.MessageHeader
	open    bool
	unh     int
	edition *edition // nil if there is no book, or while it waits for the message's date
	undated *undated

	errors, warnings Findings
	omitted          int
	brokenSyntax     bool
	unchecked        bool
	segments         int
	pids             []string
	done             bool
	err              error
}

func newScanner(r io.Reader, opts Options) *scanner {
	s := &scanner{reader: edifact.NewReader(r), limit: opts.maxFindings(), opts: opts, pids: []string{}}
	s.checker.Env, s.checker.Judge = opts.env(), s.judge
	return s
}

// step takes in one segment, and reports whether there may be more.
func (s *scanner) step() bool {
	if s.done {
		return false
	}
	segment, err := s.reader.Read()
	if segment == nil {
		s.finish(err)
		return false
	}
	s.segments = segment.Number
	switch segment.Tag {
	case edifact.UNB:
		segment.CopyTo(&s.unb)
		s.checkUNB(segment)
	case edifact.UNH:
		s.abandon()
		s.begin(segment)
	case edifact.UNT:
		s.end(err)
	case edifact.UNZ:
		s.abandon()
	default:
		s.feed(segment)
	}
	if err != nil {
		s.syntaxError(err, segment)
	}
	if s.checker.Err != nil {
		s.giveUp(segment)
	}
	return !s.done
}

func (s *scanner) feed(segment *edifact.Segment) {
	if s.frame.awaited != 0 {
		s.checkHead(segment)
	}
	if s.undated != nil && s.undated.edition != nil {
		s.awaitDate(segment)
	}
	if s.edition != nil {
		s.checker.Feed(segment)
	}
	if s.listener != nil && s.open {
		s.listener.note(segment)
	}
}

func (s *scanner) begin(unh *edifact.Segment) {
	s.message, s.open, s.unh = s.reader.Message(), true, unh.Number
	if s.listener != nil {
		s.listener.begin()
	}
	e := findEdition(s.message.Type, s.message.Edition)
	if e == nil && s.opts.ReadAs != nil {
		e = findEdition(s.message.Type, s.opts.ReadAs(s.message.Type, s.message.Edition))
	}
	switch {
	case s.leaves != nil && s.leaves():
	case e == nil:
		s.warn(s.noBook(unh))
	case e.dated():
		if s.undated == nil {
			s.undated = new(undated)
		}
		s.undated.edition = e
		s.undated.hold(unh)
	default:
		s.useBook(e)
		s.checker.Feed(unh)
	}
	s.checkUNH(unh)
}

// useBook begins the check of the open message, up to its UNH.
func (s *scanner) useBook(e *edition) {
	header, _ := s.reader.Header()
	env := &s.checker.Env
	env.Now, env.Sender, env.Receiver = header.PreparedAt, header.Sender, header.Receiver
	env.Decimal, env.Arrival = s.reader.ServiceCharacters().Decimal, s.opts.latestDate(header.PreparedAt)
	rules, err := e.rules()
	if err != nil {
		s.checker.Err = err
		return
	}
	s.edition = e
	s.checker.Begin(rules, nil, 0)
	if s.listener != nil {
		s.listener.useBook(rules)
	}
	if s.unb.Tag != 0 {
		s.checker.Feed(&s.unb)
	}
}

func (s *scanner) noBook(unh *edifact.Segment) unworded {
	var versions []string
	for _, e := range editions() {
		if e.Type == s.message.Type && !slices.Contains(versions, e.Version) {
			versions = append(versions, e.Version)
		}
	}
	known := texts.T("book.known_types").WithList("types", knownTypes())
	if versions != nil {
		known = texts.T("book.known_editions").WithList("versions", versions)
	}
	return unworded{Finding{
		Severity: SeverityWarning, Level: LevelBook, Segment: unh.Number, Tag: "UNH", Element: 2, Component: 5,
		Message: s.message.Reference, MessageSegment: 1, Value: s.message.Edition, Source: unh.String(),
	}, texts.T("book.missing").With("type", s.message.Type).With("version", s.message.Edition).WithText("known", known)}
}

func (s *scanner) end(fault error) {
	if s.settle(time.Time{}); s.edition != nil {
		if e, ok := errors.AsType[*edifact.Error](fault); ok && e.Code == edifact.CodeWrongCount {
			s.checker.Doubt()
		}
		s.checker.Finish()
	} else if s.listener != nil && s.open {
		s.listener.unchecked()
	}
	s.abandon()
}

// abandon leaves the open message, and keeps the faults that no Vorgang has claimed.
func (s *scanner) abandon() {
	if s.settle(time.Time{}); s.edition != nil {
		for _, f := range s.checker.Stray() {
			s.addFault(f, nil)
		}
	}
	s.edition, s.open = nil, false
}

func (s *scanner) judge(v *check.Verdict) {
	if v.PID != "" && len(s.pids) < maxPIDs && !slices.Contains(s.pids, v.PID) {
		s.pids = append(s.pids, v.PID)
	}
	for _, f := range v.NewHead {
		s.addFault(f, &check.Verdict{PID: v.PID})
	}
	for _, f := range v.Own {
		s.addFault(f, v)
	}
	s.omitted += v.Omitted
	if s.listener != nil {
		s.listener.judged(v)
	}
}

// addFault adds what the book has found.
func (s *scanner) addFault(f check.Fault, v *check.Verdict) {
	finding := s.finding(f, v)
	if !s.add(finding) || f.Level != check.Syntax || f.Warning || s.opts.OnSyntaxError == nil {
		return
	}
	e := s.errorOf(finding)
	if v := f.Variant; v != nil && f.Element != nil && f.Element.Element < len(v.First().Layout) &&
		v.First().Layout[f.Element.Element] == 1 {
		e.Component = 0 // A simple data element has none.
	}
	s.opts.OnSyntaxError(e)
}

// departure is worded once, since a file may have any number of them.
var departure = sync.OnceValue(func() *edifact.Error { return edifact.Error{}.Saying(texts.T("structure.departs_from_mig")) })

// errorOf gives a syntax error in the open message, or in UNB, the form of the reader's own.
func (s *scanner) errorOf(f unworded) *edifact.Error {
	code, _ := strconv.Atoi(f.Code)
	e := new(*departure())
	e.Code, e.Level, e.Segment, e.Tag = edifact.Code(code), edifact.LevelSegment, f.Segment, edifact.TagOf(f.Tag)
	e.Message, e.Position, e.Element, e.Component = s.message, f.MessageSegment, f.Element, f.Component
	switch {
	case f.MessageSegment == 0:
		e.Level, e.Message = edifact.LevelInterchange, edifact.MessageHeader{}
	case e.Tag == edifact.UNH:
		e.Level = edifact.LevelMessage
	case f.Element > 0:
		e.Level = edifact.LevelElement
	}
	return e
}

func (s *scanner) finding(f check.Fault, v *check.Verdict) unworded {
	finding := s.edition.findingOf(f)
	if f.Number >= s.unh {
		finding.Message, finding.MessageSegment = s.message.Reference, f.Number-s.unh+1
	}
	if v != nil {
		finding.PID, finding.Vorgangsnummer = v.PID, v.Vorgangsnummer
	}
	return finding
}

func (s *scanner) syntaxError(err error, segment *edifact.Segment) {
	e, ok := errors.AsType[*edifact.Error](err)
	if !ok {
		s.err, s.done = err, true
		return
	}
	f := unworded{Finding{
		Severity: SeverityError, Level: LevelSyntax, Code: e.Code.String(), Segment: e.Segment, Tag: e.Tag.String(), Element: e.Element,
		Component: e.Component, Message: e.Message.Reference, MessageSegment: e.Position,
	}, e.Said()}
	if segment != nil && segment.Number == e.Segment {
		f.Source = check.Render(segment.Tag.String(), segment.Strings())
	}
	if s.add(f) && s.opts.OnSyntaxError != nil {
		s.opts.OnSyntaxError(e)
	}
	if s.listener != nil {
		s.listener.fault(f)
	}
}

// giveUp ends the reading at a limit, or at a fault of the book.
func (s *scanner) giveUp(segment *edifact.Segment) {
	limit, ok := errors.AsType[*check.LimitError](s.checker.Err)
	if s.done = true; !ok {
		s.err = fmt.Errorf("ahb: faulty rule book: %w", s.checker.Err)
		return
	}
	s.addFault(check.Fault{
		Level: check.Syntax, Code: edifact.CodeTooManyParts.String(), Number: segment.Number, Tag: segment.Tag.String(), Text: limit.Text,
	}, nil)
}

func (s *scanner) finish(err error) {
	s.done = true
	s.abandon()
	if err != io.EOF { //nolint:errorlint // Only the bare value marks the proper end.
		s.syntaxError(err, nil)
	}
	if number := s.reader.FirstUTF8(); number > 0 {
		s.add(unworded{Finding{Severity: SeverityWarning, Level: LevelSyntax, Segment: number}, texts.T("character.read_as_utf8")})
	}
}

// add reports whether the finding is new.
func (s *scanner) add(f unworded) bool {
	s.unchecked = s.unchecked || f.Level == LevelBook
	list := &s.warnings
	if f.Severity == SeverityError {
		list = &s.errors
	}
	// The envelope's reader and the book may see the same fault, and UNB is part of every message.
	if strings.HasPrefix(f.Tag, "UN") && slices.ContainsFunc(*list, func(o Finding) bool {
		return o.Segment == f.Segment && o.Element == f.Element && o.Tag == f.Tag
	}) {
		return false
	}
	firstOfSyntax := f.Severity == SeverityError && f.Level == LevelSyntax && !s.brokenSyntax
	s.brokenSyntax = s.brokenSyntax || firstOfSyntax
	if len(*list) < s.limit {
		*list = append(*list, f.worded())
	} else if s.omitted++; firstOfSyntax {
		(*list)[s.limit-1] = f.worded() // A CONTRL needs its cause.
	}
	return true
}

func (s *scanner) report() Report {
	room := min(s.limit-len(s.errors), len(s.warnings))
	findings := append(append(Findings{}, s.errors...), s.warnings[:room]...)
	findings.sort()
	return Report{
		Valid: len(s.errors) == 0 && s.err == nil, SyntaxOK: !s.brokenSyntax, Checked: !s.unchecked, Segments: s.segments,
		PIDs: slices.Clone(s.pids), Findings: findings, Omitted: s.omitted + len(s.warnings) - room,
	}
}

func (fs Findings) sort() {
	slices.SortStableFunc(fs, func(a, b Finding) int { return cmp.Compare(a.Segment, b.Segment) })
}
