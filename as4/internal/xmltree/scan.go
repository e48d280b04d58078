package xmltree

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

func (p *parser) take(literal string) bool {
	found := strings.HasPrefix(p.in[p.at:], literal)
	if found {
		p.at += len(literal)
	}
	return found
}

// until returns what comes before end, and moves past both.
func (p *parser) until(end string) string {
	before, _, found := strings.Cut(p.in[p.at:], end)
	if !found {
		p.fail("the document ends before " + end)
		return ""
	}
	p.at += len(before) + len(end)
	return before
}

func (p *parser) skipSpace() bool {
	start := p.at
	for p.at < len(p.in) && p.in[p.at] <= ' ' { // other control characters were refused before
		p.at++
	}
	return p.at > start
}

func (p *parser) comment() bool {
	if !p.take("<!--") {
		return false
	}
	if p.until("--"); !p.take(">") {
		p.fail("two hyphens within a comment")
	}
	return true
}

func (p *parser) name() (prefix, local string) {
	start := p.at
	if local = p.namePart(); p.take(":") {
		prefix, local = local, p.namePart()
	}
	if p.err == nil {
		p.limit(p.at-start, MaxName, "bytes in a name")
	}
	return prefix, local
}

func (p *parser) namePart() string {
	rest := p.in[p.at:]
	length := len(rest)
	for i, r := range rest {
		if !startsName(r) && (i == 0 || !continuesName(r)) {
			length = i
			break
		}
	}
	if p.at += length; length == 0 {
		p.fail("a name is expected")
	}
	return rest[:length]
}

// XML 1.0, sections 2.11 and 3.3.3. Neither applies to what a character reference stands for.
var (
	lineEnds   = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	valueSpace = strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ", "\t", " ")
)

// text reads up to the next tag, across comments and CDATA sections.
func (p *parser) text() string {
	var text strings.Builder
	for {
		length := strings.IndexByte(p.in[p.at:], '<')
		if length < 0 {
			p.fail("the document ends within an element")
			return ""
		}
		raw := p.in[p.at : p.at+length]
		if strings.Contains(raw, "]]>") {
			p.fail("]]> in text")
			return ""
		}
		p.at += length
		if strings.Contains(raw, "\r") {
			raw = lineEnds.Replace(raw)
		}
		text.WriteString(p.expand(raw))
		if p.take("<![CDATA[") {
			text.WriteString(lineEnds.Replace(p.until("]]>")))
		} else if !p.comment() {
			return text.String()
		}
	}
}

func (p *parser) value() string {
	var raw string
	switch {
	case p.take(`"`):
		raw = p.until(`"`)
	case p.take(`'`):
		raw = p.until(`'`)
	default:
		p.fail("an attribute's value is not in quotes")
	}
	if strings.Contains(raw, "<") {
		p.fail("< in an attribute's value")
	}
	if strings.ContainsAny(raw, "\t\r\n") {
		raw = valueSpace.Replace(raw)
	}
	return p.expand(raw)
}

// expand replaces references by their characters.
func (p *parser) expand(raw string) string {
	if !strings.Contains(raw, "&") {
		return raw
	}
	var out strings.Builder
	for {
		before, after, found := strings.Cut(raw, "&")
		if out.WriteString(before); !found {
			return out.String()
		}
		name, rest, closed := strings.Cut(after, ";")
		r := referenced(name)
		if !closed || !allowed(r) {
			p.fail("a reference to an unknown entity, or to a character that XML forbids")
			return ""
		}
		out.WriteRune(r)
		raw = rest
	}
}

// referenced returns the character that &name; stands for, or 0.
func referenced(name string) rune {
	switch name {
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "amp":
		return '&'
	case "quot":
		return '"'
	case "apos":
		return '\''
	}
	digits, numeric := strings.CutPrefix(name, "#")
	base := 10
	if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 21)
	if !numeric || err != nil {
		return 0
	}
	return rune(code)
}

// firstForbidden returns the offset of the first byte that starts no character of XML, or -1.
func firstForbidden(s string) int {
	for i, r := range s {
		if !allowed(r) || r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD") {
			return i
		}
	}
	return -1
}

// The classes of characters are those of XML 1.0, fifth edition, sections 2.2 and 2.3, without the colon.

func allowed(r rune) bool {
	return r >= ' ' && r <= 0xD7FF || r == '\t' || r == '\n' || r == '\r' || r >= 0xE000 && r <= 0xFFFD || r >= 0x10000 && r <= 0x10FFFF
}

func startsName(r rune) bool {
	if r < utf8.RuneSelf {
		return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r == '_'
	}
	return r >= 0xC0 && r <= 0x2FF && r != 0xD7 && r != 0xF7 || r >= 0x370 && r <= 0x1FFF && r != 0x37E || r == 0x200C || r == 0x200D ||
		r >= 0x2070 && r <= 0x218F || r >= 0x2C00 && r <= 0x2FEF || r >= 0x3001 && r <= 0xD7FF || r >= 0xF900 && r <= 0xFDCF ||
		r >= 0xFDF0 && r <= 0xFFFD || r >= 0x10000 && r <= 0xEFFFF
}

func continuesName(r rune) bool {
	return r >= '0' && r <= '9' || r == '-' || r == '.' || r == 0xB7 || r >= 0x300 && r <= 0x36F || r == 0x203F || r == 0x2040
}
