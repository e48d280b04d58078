package oldsystem

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// edit sees each segment of a message that is kept, from UNH on and without UNT. It leaves the segment out, or changes one value.
type edit func(s *edifact.Segment) (keep bool, change *value)

type value struct {
	element, component int
	text               string
}

// rewrite stores the bytes of a new file that has some messages of another.
func rewrite(b vorgang.Between, from, to *store.Interchange, keeps func(message int) bool, e edit) error {
	in, out := b.Tx.ReadContent(b.Ctx, from), b.Tx.WriteContent(b.Ctx, to.ID)
	if err := copyEdited(out, unpack.Reader(in, vorgang.MaxUnpacked), keeps, e); err != nil || in.Err() != nil {
		return cmp.Or(in.Err(), err)
	}
	return out.Finish(to)
}

// copyEdited writes each segment as its sender has, with that one's service characters, and mends the counts.
func copyEdited(to io.Writer, from io.Reader, keeps func(message int) bool, e edit) error {
	var (
		reader                      = edifact.NewReader(from)
		out                         = bufio.NewWriter(to)
		message, messages, segments = -1, 0, 0
	)
	for {
		s, err := reader.Read()
		if s == nil {
			if errors.Is(err, io.EOF) {
				return out.Flush()
			}
			return err
		}
		chars := reader.ServiceCharacters()
		if s.Tag == edifact.UNH {
			message, segments = message+1, 0
		}
		keep, change := true, (*value)(nil)
		switch {
		case s.Tag == edifact.UNB:
			_, _ = out.Write([]byte{'U', 'N', 'A', chars.Component, chars.Element, chars.Decimal, chars.Release, ' ', chars.Terminator})
		case s.Tag == edifact.UNZ:
			change = &value{text: strconv.Itoa(messages)}
		case !keeps(message):
			keep = false
		case s.Tag == edifact.UNT:
			messages, change = messages+1, &value{text: strconv.Itoa(segments + 1)}
		default:
			keep, change = e(s)
		}
		if keep {
			segments++
			_, _ = out.WriteString(encoded(s, change, chars)) // Flush has the error
		}
	}
}

// encoded gives a segment in ISO 8859-1, unless its sender has used a character beyond that.
func encoded(s *edifact.Segment, change *value, chars edifact.ServiceCharacters) string {
	text := s.String()
	if change != nil {
		elements := s.Strings()
		elements[change.element][change.component] = change.text
		text = joined(s.Tag, elements, chars)
	}
	if latin1, err := charmap.ISO8859_1.NewEncoder().String(text); err == nil {
		return latin1
	}
	return text
}

func joined(tag edifact.Tag, elements [][]string, chars edifact.ServiceCharacters) string {
	var text strings.Builder
	text.WriteString(tag.String())
	for _, components := range elements {
		separator := chars.Element
		for _, component := range components {
			text.WriteRune(rune(separator))
			separator = chars.Component
			for _, r := range component {
				if r == rune(chars.Component) || r == rune(chars.Element) || r == rune(chars.Release) || r == rune(chars.Terminator) {
					text.WriteRune(rune(chars.Release))
				}
				text.WriteRune(r)
			}
		}
	}
	text.WriteRune(rune(chars.Terminator))
	return text.String()
}

// cutting leaves out some Vorgänge. Where they count positions, the others are numbered 1, 2, 3 again, as their table demands.
func cutting(left store.Positions, counted bool) edit {
	position := 0
	return func(s *edifact.Segment) (bool, *value) {
		element := 0
		switch {
		case s.Tag == edifact.UNH:
			position = 0
			return true, nil
		case left.Has(s.Number):
			return false, nil
		case counted && s.Tag == tagEQD:
			element = 1
		case !counted || s.Tag != tagCNI:
			return true, nil
		}
		if position++; s.Components(element) == 0 {
			return true, nil
		}
		return true, &value{element: element, text: strconv.Itoa(position)}
	}
}

// restoring puts the partner's own numbers back into what the old system says about such Vorgänge. An APERAK names their document by
// AGO and the number by TN, and an IFTSTA by ACW and ADY. found hears of each document that is named.
func restoring(renumbered map[string][]string, found func(document string)) edit {
	var document string
	return func(s *edifact.Segment) (bool, *value) {
		if s.Tag != tagRFF {
			return true, nil
		}
		switch s.Text(0, 0) {
		case "AGO", "ACW":
			document = s.Text(0, 1)
			found(document)
		case "TN", "ADY":
			if position, err := strconv.Atoi(s.Text(0, 1)); err == nil && position >= 1 && position <= len(renumbered[document]) {
				return true, &value{component: 1, text: renumbered[document][position-1]}
			}
		}
		return true, nil
	}
}
