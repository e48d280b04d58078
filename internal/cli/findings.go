package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// Printable makes text from a file safe for a terminal: characters that would move the cursor, change colours
// or reorder the line are shown as escapes.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case unicode.IsControl(r):
			fmt.Fprintf(&out, `\x%02x`, r)
		case unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// printableLines is Printable for a message of our own that has lines and indents.
func printableLines(text string) string {
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(text, "\t", "  ")), "\n")
	for i, line := range lines {
		lines[i] = Printable(line)
	}
	return strings.Join(lines, "\n")
}

// page collects findings as text for people.
type page struct {
	strings.Builder
	out    io.Writer
	colour bool
}

func newPage(out io.Writer) *page {
	return &page{out: out, colour: isTerminal(out) && os.Getenv("NO_COLOR") == ""}
}

func (p *page) flush() error {
	_, err := io.WriteString(p.out, p.String())
	p.Reset()
	return err
}

func (p *page) paint(severity ahb.Severity, text string) string {
	switch {
	case !p.colour:
		return text
	case severity == ahb.SeverityError:
		return "\x1b[1;31m" + text + "\x1b[0m"
	}
	return "\x1b[1;33m" + text + "\x1b[0m"
}

// findings adds those of a report on an EDIFACT file.
func (p *page) findings(report ahb.Report) {
	name := displayName(report.File)
	for _, f := range report.Findings {
		place := name
		if f.Segment > 0 {
			place = fmt.Sprintf("%s: segment %d", name, f.Segment)
		}
		p.finding(place, f)
	}
	if report.Omitted > 0 {
		fmt.Fprintf(p, "%s: and %d more\n", Printable(name), report.Omitted)
	}
}

func (p *page) finding(place string, f ahb.Finding) {
	kind := string(f.Severity)
	switch {
	case f.Lowered != "": // it draws neither
	case f.Code != "" && f.Level == ahb.LevelSyntax:
		kind += " (CONTRL " + f.Code + ")"
	case f.Code != "" && f.Level == ahb.LevelAHB:
		kind += " (APERAK " + f.Code + ")"
	}
	text := f.Text
	if !strings.Contains(text, f.Field) {
		text = f.Field + ": " + text
	}
	fmt.Fprintf(p, "%s: %s: %s\n", Printable(place), p.paint(f.Severity, kind), Printable(text))
	if f.Source != "" {
		line, marks := excerpt(f)
		fmt.Fprintf(p, "    %s\n    %s\n", line, p.paint(f.Severity, marks))
	}
	if f.PID != "" && f.Vorgangsnummer != "" {
		fmt.Fprintf(p, "    in Vorgang %s (%s)\n", Printable(f.Vorgangsnummer), Printable(f.PID))
	}
}

// verdict adds the line that sums a file up.
func (p *page) verdict(report ahb.Report, syntaxOnly bool) {
	counts := map[ahb.Severity]int{}
	for _, f := range report.Findings {
		counts[f.Severity]++
	}
	verdict := "valid"
	switch {
	case !report.Valid:
		verdict = p.paint(ahb.SeverityError, "invalid")
	case syntaxOnly:
		verdict = "syntax ok"
	case !report.Checked:
		verdict = "syntax ok, content not checked for lack of a rule book"
	}
	for _, severity := range []ahb.Severity{ahb.SeverityError, ahb.SeverityWarning} {
		if n := counts[severity]; n > 0 {
			verdict += ", " + plural(n, string(severity))
		}
	}
	if report.Omitted > 0 {
		verdict += " shown"
	}
	facts := plural(report.Segments, "segment")
	if len(report.PIDs) > 0 {
		facts += "; " + strings.Join(report.PIDs, ", ")
	}
	fmt.Fprintf(p, "%s: %s (%s)\n", Printable(displayName(report.File)), verdict, Printable(facts))
}

// excerpt returns the segment of a finding, cut to fit a line, and a second line that marks the place.
func excerpt(f ahb.Finding) (line, marks string) {
	const context, longestMark = 40, 50
	from, to := span(f.Source, f.Element, f.Component)
	if f.Tag != "" && !strings.HasPrefix(f.Source, f.Tag) { // the segment after which one is missing
		from, to = len(f.Source), len(f.Source)
	}
	before, marked, after := []rune(Printable(f.Source[:from])), []rune(Printable(f.Source[from:to])), []rune(Printable(f.Source[to:]))
	if len(before) > 2*context {
		before = append([]rune("…"), before[len(before)-context:]...)
	}
	if len(marked) > longestMark {
		marked = append(marked[:longestMark], '…')
	}
	if len(after) > 2*context {
		after = append(after[:context], '…')
	}
	return string(before) + string(marked) + string(after), strings.Repeat(" ", len(before)) + strings.Repeat("^", cmp.Or(len(marked), 1))
}

// span finds a place in a segment that is written with the default service characters. Element and component
// count from 1. Element 0 is the tag, and component 0 the whole element. The span of an absent value is empty.
func span(source string, element, component int) (from, to int) {
	e, c := 0, 1
	from, to = -1, len(source)
	if element == 0 {
		from = 0
	}
	for i := 0; i < len(source); i++ {
		switch source[i] {
		case '?':
			_, size := utf8.DecodeRuneInString(source[i+1:])
			i += size
			continue
		case '+':
			e, c = e+1, 1
		case ':':
			c++
		case '\'':
			e = element + 1
		default:
			continue
		}
		if e > element || e == element && component > 0 && c > component {
			to = i
			break
		}
		if e == element && c == max(component, 1) {
			from = i + 1
		}
	}
	if from < 0 {
		return to, to
	}
	return from, to
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
