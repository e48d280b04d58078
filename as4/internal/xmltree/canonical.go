package xmltree

import (
	"bytes"
	"slices"
	"strings"
)

var (
	textEscapes  = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	valueEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

// Escape makes s fit to stand as text or in double quotes. What XML cannot carry becomes U+FFFD.
func Escape(s string) string {
	s = strings.Map(func(r rune) rune {
		if !allowed(r) {
			return '\uFFFD'
		}
		return r
	}, s)
	return strings.ReplaceAll(valueEscapes.Replace(s), ">", "&gt;")
}

// Canonical returns the element by Exclusive XML Canonicalization 1.0, without comments.
// inclusive is the InclusiveNamespaces PrefixList, in which "#default" stands for the default namespace.
func (e *Element) Canonical(inclusive ...string) []byte {
	c := canonizer{apex: e}
	for _, prefix := range inclusive {
		if prefix == "#default" {
			prefix = ""
		}
		c.inclusive = append(c.inclusive, prefix)
	}
	c.out.Grow(2048)
	c.element(e)
	return c.out.Bytes()
}

type canonizer struct {
	out       bytes.Buffer
	apex      *Element
	inclusive []string
	written   []binding // by the open elements, outermost first
}

func (c *canonizer) element(e *Element) {
	outer := len(c.written)
	c.need(binding{e.prefix, e.Space})
	for _, a := range e.attrs {
		if a.prefix != "" {
			c.need(binding{a.prefix, a.Space})
		}
	}
	if e == c.apex {
		for _, prefix := range c.inclusive {
			if space, bound := e.resolve(prefix); bound {
				c.need(binding{prefix, space})
			}
		}
	}
	for _, b := range e.declared { // below the apex, a listed prefix changes only where it is declared
		if slices.Contains(c.inclusive, b.prefix) {
			c.need(b)
		}
	}
	own := c.written[outer:]
	slices.SortFunc(own, func(a, b binding) int { return strings.Compare(a.prefix, b.prefix) })

	c.out.WriteByte('<')
	c.name(e.prefix, e.Local)
	for _, b := range own {
		if b.prefix == "" {
			c.attribute("", "xmlns", b.space)
		} else {
			c.attribute("xmlns", b.prefix, b.space)
		}
	}
	for _, a := range e.attrs {
		c.attribute(a.prefix, a.Local, a.value)
	}
	c.out.WriteByte('>')
	for _, child := range e.Children {
		c.out.WriteString(textEscapes.Replace(child.before))
		c.element(child)
	}
	c.out.WriteString(textEscapes.Replace(e.last))
	c.out.WriteString("</")
	c.name(e.prefix, e.Local)
	c.out.WriteByte('>')
	c.written = c.written[:outer]
}

// need has the current element declare b, unless the output has it in scope already.
func (c *canonizer) need(b binding) {
	current := ""
	for _, w := range slices.Backward(c.written) {
		if w.prefix == b.prefix {
			current = w.space
			break
		}
	}
	if current != b.space && b.prefix != "xml" {
		c.written = append(c.written, b)
	}
}

func (c *canonizer) name(prefix, local string) {
	if prefix != "" {
		c.out.WriteString(prefix)
		c.out.WriteByte(':')
	}
	c.out.WriteString(local)
}

func (c *canonizer) attribute(prefix, local, value string) {
	c.out.WriteByte(' ')
	c.name(prefix, local)
	c.out.WriteString(`="`)
	c.out.WriteString(valueEscapes.Replace(value))
	c.out.WriteByte('"')
}
