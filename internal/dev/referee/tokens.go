package referee

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"
)

// separators are the six characters of UNA.
type separators struct{ component, element, decimal, release, reserved, terminator byte }

var standard = &separators{':', '+', '.', '?', ' ', '\''}

// position counts from 0, and leaves out the tag.
type position struct{ element, component int }

func (p position) String() string {
	return fmt.Sprintf("element %d, component %d", p.element+1, p.component+1)
}

// segment keeps its bytes as they were sent, without the terminator. One byte is one character of ISO 8859-1.
type segment struct {
	*separators
	tag, text string
}

func (s segment) String() string { return fromLatin1(s.text) }

func fromLatin1(text string) string {
	letters := make([]rune, len(text))
	for i := range len(text) {
		letters[i] = rune(text[i])
	}
	return string(letters)
}

// values yields each component, also an empty one, without its release characters.
func (s segment) values() iter.Seq2[position, string] {
	return func(yield func(position, string) bool) {
		at, start, released := position{element: -1}, 0, false
		for i := 0; i <= len(s.text); i++ {
			if i+1 < len(s.text) && s.text[i] == s.release {
				i, released = i+1, true
				continue
			}
			if i < len(s.text) && s.text[i] != s.element && s.text[i] != s.component {
				continue
			}
			value := s.text[start:i]
			if released {
				value = s.unescape(value)
			}
			if at.element >= 0 && !yield(at, value) {
				return
			}
			if start, released, at.component = i+1, false, at.component+1; i < len(s.text) && s.text[i] == s.element {
				at = position{element: at.element + 1}
			}
		}
	}
}

func (s *separators) unescape(text string) string {
	var plain []byte
	for i := 0; i < len(text); i++ {
		if text[i] == s.release && i+1 < len(text) {
			i++
		}
		plain = append(plain, text[i])
	}
	return string(plain)
}

func (s segment) at(element, component int) string {
	for p, value := range s.values() {
		if p == (position{element, component}) {
			return value
		}
	}
	return ""
}

// first returns the first segment with this tag and, unless that is empty, this qualifier. Without one it returns an empty segment.
func first(segments []segment, tag, qualifier string) segment {
	for _, s := range segments {
		if s.tag == tag && (qualifier == "" || s.at(0, 0) == qualifier) {
			return s
		}
	}
	return segment{separators: standard}
}

// tokenize cuts a file into segments. UNA is not among them.
func tokenize(content []byte, find finder) (segments []segment) {
	text, sep := string(content), standard
	if utf8.Valid(content) && utf8.RuneCount(content) < len(content) {
		find(characterSet, segment{}, "the file is in UTF-8")
	}
	if strings.HasPrefix(text, "UNA") && len(text) >= 9 {
		sep = &separators{text[3], text[4], text[5], text[6], text[7], text[8]}
		distinct := map[byte]bool{text[3]: true, text[4]: true, text[5]: true, text[6]: true, text[7]: true, text[8]: true}
		if len(distinct) < 6 || sep.reserved != ' ' || (sep.decimal != '.' && sep.decimal != ',') {
			find(serviceAdvice, segment{text: text[:9]}, "wants six different characters, the third a point or comma and the fifth a blank")
		}
		text = text[9:]
	}
	for text != "" {
		if rest := strings.TrimLeft(text, "\r\n"); rest != text {
			find(characterSet, segment{}, "a line break follows a segment")
			text = rest
			continue
		}
		end := 0
		for ; end < len(text) && text[end] != sep.terminator; end++ {
			if text[end] == sep.release {
				end++
			}
		}
		if end >= len(text) {
			find(nesting, segment{text: text[:min(len(text), 80)]}, "the file ends within a segment")
			break
		}
		s := segment{separators: sep, text: text[:end]}
		s.tag, _, _ = strings.Cut(s.text, string([]byte{sep.element}))
		s.checkCharacters(find)
		segments, text = append(segments, s), text[end+1:]
	}
	return segments
}

func (s segment) checkCharacters(find finder) {
	for i := 0; i < len(s.text); i++ {
		c, last := s.text[i], i+1 == len(s.text)
		switch {
		case c < 0x20 || (c >= 0x7f && c < 0xa0):
			find(characterSet, s, fmt.Sprintf("the byte %#x is not in UNOC", c))
		case c == s.release:
			i++
			if next := s.text[i]; next != s.component && next != s.element && next != s.release && next != s.terminator {
				find(release, s, "it stands before a character that needs none")
			}
		case c == s.element && last, c == s.component && (last || s.text[i+1] == s.element):
			find(trailing, s, "nothing follows it")
		}
	}
}
