package console

import (
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/store"
)

const (
	// maxExcerpt is how much of a stored file is read to show it.
	maxExcerpt = 1 << 20
	// maxLines bounds the segments without a finding that a listing shows, and maxLine each of them.
	maxLines = 400
	maxLine  = 2000
)

// listing is EDIFACT, a segment a line.
type listing struct {
	Lines []line
	// Cut says that not all is shown.
	Cut bool
	// Elsewhere are the findings that belong to no line.
	Elsewhere []ahb.Finding
}

type line struct {
	Number    int
	Tag, Rest string
	Findings  []ahb.Finding
	separator string
}

// element is the first component of the n-th element, as written.
func (l line) element(n int) string {
	if elements := strings.Split(l.Rest, l.separator); n < len(elements) {
		return strings.TrimSpace(elements[n])
	}
	return ""
}

// splitSegments is more lenient than edifact.Reader, since a broken file must be shown as it is.
// Lines count from UNB = 1, as findings do.
func splitSegments(content []byte) (lines []line) {
	if !utf8.Valid(content) {
		content, _ = charmap.ISO8859_1.NewDecoder().Bytes(content) // every byte has a letter
	}
	text := strings.TrimLeft(string(content), "\ufeff \t\r\n")
	separator, release, terminator := "+", byte('?'), byte('\'')
	if len(text) >= 9 && strings.HasPrefix(text, "UNA") {
		separator, release, terminator, text = text[4:5], text[6], text[8], text[9:]
	}
	for start, i := 0, 0; start < len(text); i++ {
		if i+1 < len(text) && text[i] == release {
			i++
			continue
		}
		if i < len(text) && text[i] != terminator {
			continue
		}
		if segment := strings.TrimSpace(text[start:i]); segment != "" {
			segment = strings.ToValidUTF8(segment[:min(len(segment), maxLine)], "")
			tag := segment[:max(strings.Index(segment, separator), 0)]
			lines = append(lines, line{Number: len(lines) + 1, Tag: tag, Rest: segment[len(tag):], separator: separator})
		}
		start = i + 1
	}
	return lines
}

// list shows the first lines, and further on those with a finding.
func list(lines []line, findings []ahb.Finding) (l listing) {
	at := map[int][]ahb.Finding{}
	for _, f := range findings {
		at[f.Segment] = append(at[f.Segment], f)
	}
	for i, line := range lines {
		if line.Findings = at[line.Number]; i < maxLines || line.Findings != nil {
			l.Lines = append(l.Lines, line)
			delete(at, line.Number)
		} else {
			l.Cut = true
		}
	}
	for _, f := range findings {
		if at[f.Segment] != nil {
			l.Elsewhere = append(l.Elsewhere, f)
		}
	}
	return l
}

// linesOf keeps UNB and one message of a file, and in that no Vorgang but the one of that number.
func linesOf(m *store.Message, lines []line) (own []line) {
	inMessage, inOther := false, false
	for _, l := range lines {
		switch l.Tag {
		case "UNH":
			inMessage = m.MessageReference == "" || l.element(1) == m.MessageReference
		case "IDE":
			inOther = l.element(1) == "24" && m.Vorgangsnummer != "" && m.Vorgangsnummer != m.DocumentNumber &&
				!strings.HasPrefix(strings.ReplaceAll(l.Rest, "?", "")+l.separator,
					l.separator+"24"+l.separator+m.Vorgangsnummer+l.separator)
		case "UNT":
			inOther = false
		}
		if l.Tag == "UNB" || l.Tag == "UNZ" || (inMessage && !inOther) {
			own = append(own, l)
		}
	}
	return own
}

// excerpt reads the start of a stored file, and nothing of a restricted one.
func (c *visit) excerpt(file *store.Interchange) ([]line, error) {
	if file.Custody == store.FileRestricted {
		return nil, nil
	}
	content, err := io.ReadAll(io.LimitReader(c.Store.ReadContent(c.ctx, file), maxExcerpt))
	return splitSegments(content), err
}
