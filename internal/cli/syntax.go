package cli

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
)

const (
	tagRFF  edifact.Tag = 'R'<<16 | 'F'<<8 | 'F'
	maxPIDs             = 1000 // more than the market has
)

// checkSyntax reads an interchange without a rule book. If each is not nil, it gets every readable segment.
func checkSyntax(in io.Reader, maxFindings int, each func(*edifact.Segment) error) (ahb.Report, error) {
	report := ahb.Report{Valid: true, SyntaxOK: true, PIDs: []string{}, Findings: ahb.Findings{}}
	add := func(f func() ahb.Finding) {
		if len(report.Findings) < maxFindings {
			report.Findings = append(report.Findings, f())
		} else {
			report.Omitted++
		}
	}
	r := edifact.NewReader(in)
	for {
		segment, err := r.Read()
		if err != nil && err != io.EOF { //nolint:errorlint // the reader returns io.EOF itself
			var fault *edifact.Error
			if !errors.As(err, &fault) {
				return ahb.Report{}, err
			}
			report.Valid, report.SyntaxOK = false, false
			add(func() ahb.Finding { return syntaxFinding(fault, segment) })
		}
		if segment == nil {
			break
		}
		report.Segments = segment.Number
		if segment.Tag == tagRFF && string(segment.Value(0, 0)) == "Z13" && len(report.PIDs) < maxPIDs {
			if pid := segment.Value(0, 1); len(pid) > 0 && !slices.Contains(report.PIDs, string(pid)) {
				report.PIDs = append(report.PIDs, string(pid))
			}
		}
		if each != nil {
			if err := each(segment); err != nil {
				return ahb.Report{}, err
			}
		}
	}
	if number := r.FirstUTF8(); number > 0 {
		add(func() ahb.Finding {
			return ahb.Finding{Severity: ahb.SeverityWarning, Level: ahb.LevelSyntax, Segment: number}.Saying(texts.T("character.is_utf8"))
		})
	}
	return report, nil
}

// syntaxFinding describes a fault of the reader. The segment is nil if it could not be read.
func syntaxFinding(fault *edifact.Error, segment *edifact.Segment) ahb.Finding {
	f := ahb.Finding{
		Severity: ahb.SeverityError, Level: ahb.LevelSyntax, Code: fault.Code.String(),
		Segment: fault.Segment, Tag: fault.Tag.String(), Element: fault.Element, Component: fault.Component,
		Message: fault.Message.Reference, MessageSegment: fault.Position,
	}.Saying(fault.Said())
	if segment != nil {
		f.Source = withDefaultCharacters(segment)
		f.Value = segment.Text(fault.Element-1, max(fault.Component-1, 0))
	}
	return f
}

var release = strings.NewReplacer("?", "??", "+", "?+", ":", "?:", "'", "?'")

func withDefaultCharacters(segment *edifact.Segment) string {
	parts := []string{segment.Tag.String()}
	for _, components := range segment.Strings() {
		for i, value := range components {
			components[i] = release.Replace(value)
		}
		parts = append(parts, strings.Join(components, ":"))
	}
	return strings.Join(parts, "+") + "'"
}
