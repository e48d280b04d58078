package edifact

import "github.com/makoflow/makoflow/internal/say"

// ServiceCharacters are the characters that UNA declares.
type ServiceCharacters struct {
	Component  byte // default :
	Element    byte // default +
	Decimal    byte // . or ,
	Release    byte // default ?; a space means that there is none
	Terminator byte // default '
}

var (
	defaultCharacters = ServiceCharacters{Component: ':', Element: '+', Decimal: '.', Release: '?', Terminator: '\''}
	defaultSyntax     = newSyntax(defaultCharacters)
)

type class uint8

const (
	classData class = iota
	classComponent
	classElement
	classRelease
	classTerminator
	classHigh    // 0x80 and above
	classControl // no character of ISO 8859-1 or UTF-8 text
)

// syntax is a set of service characters, ready for lookup by byte. It never changes, so segments share it.
type syntax struct {
	ServiceCharacters
	class [256]class
	ascii bool // no service character can be mistaken for a part of a UTF-8 sequence

	components, elements, releases uint64 // the character in each byte of a word
}

// special marks, by its top bit, each byte of a word that is a separator, a release character or above ASCII.
// It may mark others too.
func (s *syntax) special(word uint64) uint64 {
	return (((word ^ s.components) - ones) | ((word ^ s.elements) - ones) | ((word ^ s.releases) - ones) | word) & tops
}

func newSyntax(c ServiceCharacters) *syntax {
	s := &syntax{ServiceCharacters: c, ascii: c.Component|c.Element|c.Release|c.Terminator < 0x80}
	s.components, s.elements, s.releases = uint64(c.Component)*ones, uint64(c.Element)*ones, uint64(c.Release)*ones
	for b := range s.class {
		switch {
		case b >= 0x80:
			s.class[b] = classHigh
		case b < ' ' || b == 0x7f:
			s.class[b] = classControl
		}
	}
	s.class[c.Component] = classComponent
	s.class[c.Element] = classElement
	s.class[c.Terminator] = classTerminator
	if c.Release != ' ' {
		s.class[c.Release] = classRelease
	}
	return s
}

// fault says why the characters cannot work, or is zero.
func (c ServiceCharacters) fault() say.Text {
	if c.Decimal != '.' && c.Decimal != ',' {
		return texts.T("edifact.wrong_decimal_mark")
	}
	chars := []byte{c.Component, c.Element, c.Decimal, c.Terminator}
	if c.Release != ' ' {
		chars = append(chars, c.Release)
	}
	var seen [256]bool
	for _, b := range chars {
		if b == ' ' || isTagByte(b) || 'a' <= b && b <= 'z' {
			return texts.T("edifact.no_service_character")
		}
		if seen[b] {
			return texts.T("edifact.service_character_twice")
		}
		seen[b] = true
	}
	return say.Text{}
}
