package xmltree

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Error says why a document was refused. It quotes nothing of the document.
type Error struct {
	Offset int // in bytes
	Cause  string
}

func (e *Error) Error() string { return fmt.Sprintf("XML at byte %d: %s", e.Offset, e.Cause) }

var declaration = regexp.MustCompile(strings.NewReplacer("_", `[ \t\r\n]`).Replace(
	`^<\?xml_+version_*=_*("1\.0"|'1\.0')(_+encoding_*=_*("[Uu][Tt][Ff]-8"|'[Uu][Tt][Ff]-8'))?` +
		`(_+standalone_*=_*("(yes|no)"|'(yes|no)'))?_*\?>$`))

// parser keeps its first error, and then jumps to the end of the input, which ends every loop.
type parser struct {
	in              string
	at              int
	err             *Error
	ids             map[string]*Element
	elements, attrs int
}

// Parse reads a document. Its error is an *Error.
func Parse(data []byte) (*Document, error) {
	if len(data) > MaxSize {
		return nil, &Error{MaxSize, fmt.Sprintf("the document is longer than %d bytes", MaxSize)}
	}
	p := parser{in: string(data), ids: map[string]*Element{}}
	if at := firstForbidden(p.in); at >= 0 {
		return nil, &Error{at, "not UTF-8, or a character that XML forbids"}
	}
	p.take("\uFEFF")
	if start := p.at; p.take("<?xml") {
		if p.until("?>"); p.err == nil && !declaration.MatchString(p.in[start:p.at]) {
			return nil, &Error{start, "the declaration is not one of XML 1.0 in UTF-8"}
		}
	}
	p.skipMisc()
	root := p.element(nil, 1, 0)
	if p.skipMisc(); p.at < len(p.in) {
		p.fail("something follows the root element")
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Document{Root: root, ids: p.ids}, nil
}

func (p *parser) fail(cause string) {
	if p.err == nil {
		p.err = &Error{p.at, cause}
	}
	p.at = len(p.in)
}

func (p *parser) limit(count, most int, what string) {
	if count > most {
		p.fail(fmt.Sprintf("more than %d %s", most, what))
	}
}

func (p *parser) skipMisc() {
	for p.skipSpace(); p.comment(); {
		p.skipSpace()
	}
}

// element reads an element with all in it. inScope counts its ancestors' namespace declarations.
func (p *parser) element(parent *Element, depth, inScope int) *Element {
	e := &Element{Parent: parent}
	p.elements++
	p.limit(p.elements, MaxElements, "elements")
	p.limit(depth, MaxDepth, "levels of elements")
	switch {
	case p.take("<!"):
		p.fail("a DTD or another declaration is not allowed")
	case p.take("<?"):
		p.fail("a processing instruction is not allowed")
	case !p.take("<"):
		p.fail("an element is expected")
	}
	start := p.at
	e.prefix, e.Local = p.name()
	tag := p.in[start:p.at]
	empty := p.attributes(e)
	inScope += len(e.declared)
	p.limit(inScope, MaxNamespaces, "namespace declarations in scope")
	p.bind(e)
	for !empty && p.err == nil {
		text := p.text()
		if p.take("</") {
			e.last = text
			same := p.take(tag)
			if p.skipSpace(); !same || !p.take(">") {
				p.fail("the end tag does not match the start tag")
			}
			break
		}
		child := p.element(e, depth+1, inScope)
		child.before = text
		e.Children = append(e.Children, child)
	}
	return e
}

// attributes reads the rest of a start tag, and reports whether it also ends the element.
func (p *parser) attributes(e *Element) (empty bool) {
	for p.err == nil {
		spaced := p.skipSpace()
		switch {
		case p.take(">"):
			return false
		case p.take("/>"):
			return true
		case !spaced:
			p.fail("the start tag is not closed")
		}
		prefix, local := p.name()
		if p.skipSpace(); !p.take("=") {
			p.fail("an attribute has no value")
		}
		p.skipSpace()
		switch value := p.value(); {
		case prefix == "xmlns":
			p.declare(e, binding{local, value})
		case prefix == "" && local == "xmlns":
			p.declare(e, binding{"", value})
		default:
			e.attrs = append(e.attrs, attribute{Name{Local: local}, prefix, value})
		}
		p.attrs++
		p.limit(p.attrs, maxAllAttrs, "attributes")
		p.limit(len(e.attrs)+len(e.declared), MaxAttributes, "attributes on one element")
	}
	return true
}

func (p *parser) declare(e *Element, b binding) {
	p.limit(len(b.space), MaxName, "bytes in a namespace")
	switch {
	case b.prefix == "xmlns", b.space == xmlnsSpace, (b.prefix == "xml") != (b.space == xmlSpace):
		p.fail("a reserved prefix or namespace is declared")
	case b.prefix != "" && b.space == "":
		p.fail("a prefix is bound to no namespace")
	case slices.ContainsFunc(e.declared, func(other binding) bool { return other.prefix == b.prefix }):
		p.fail("a prefix is declared twice")
	}
	e.declared = append(e.declared, b)
}

// bind resolves the prefixes of a start tag, sorts its attributes and notes its IDs.
func (p *parser) bind(e *Element) {
	resolve := func(prefix string) string {
		space, bound := e.resolve(prefix)
		if !bound {
			p.fail("a prefix is not declared")
		}
		return space
	}
	e.Space = resolve(e.prefix)
	for i := range e.attrs {
		if a := &e.attrs[i]; a.prefix != "" {
			a.Space = resolve(a.prefix)
		}
	}
	slices.SortFunc(e.attrs, func(a, b attribute) int {
		return cmp.Or(strings.Compare(a.Space, b.Space), strings.Compare(a.Local, b.Local))
	})
	for i, a := range e.attrs {
		if i > 0 && a.Name == e.attrs[i-1].Name {
			p.fail("an attribute occurs twice")
		}
		if strings.EqualFold(a.Local, "id") {
			id := strings.Trim(a.value, whitespace)
			if other := p.ids[id]; other != nil && other != e {
				p.fail("an ID occurs twice")
			}
			p.ids[id] = e
		}
	}
}
