// Package xmltree reads the XML of a SOAP envelope into a tree, and writes parts of it in exclusive canonical form.
//
// It is stricter than encoding/xml, and unlike it normalises attribute values as XML 1.0 demands, on which digests
// depend. It takes UTF-8 only, and refuses what SOAP forbids or a signature cannot bear: DTDs, processing instructions,
// entities beyond the five built in, and IDs that occur twice. Comments are dropped, so they cannot cut a value short.
package xmltree

import "strings"

// The limits of a document. With them, parsing and canonical form take time in proportion to its size.
const (
	MaxSize       = 256 << 10 // bytes
	MaxDepth      = 32
	MaxElements   = 2048
	MaxAttributes = 64   // of one element, with its namespace declarations
	MaxNamespaces = 128  // declarations in scope at one element
	MaxName       = 256  // bytes of a qualified name or of a namespace's URI
	maxAllAttrs   = 4096 // of the document; each may repeat a namespace in canonical form
)

const (
	xmlSpace   = "http://www.w3.org/XML/1998/namespace"
	xmlnsSpace = "http://www.w3.org/2000/xmlns/"
	whitespace = " \t\r\n"
)

// Name is a namespace's URI and a local name.
type Name struct{ Space, Local string }

// Document is a parsed document. It is not changed after Parse.
type Document struct {
	Root *Element
	ids  map[string]*Element
}

// ByID returns the one element that has this value in an attribute named id, in any case and namespace, or nil.
func (d *Document) ByID(id string) *Element { return d.ids[id] }

// Element is an element. Its methods that only read take nil as an element without content, so that they can be chained.
type Element struct {
	Name
	Parent   *Element
	Children []*Element

	prefix   string
	declared []binding
	attrs    []attribute // in canonical order
	before   string      // the text between the previous sibling, or the parent's start, and this element
	last     string      // the text after the last child
}

type binding struct{ prefix, space string }

type attribute struct {
	Name
	prefix, value string
}

// All returns the children of this name.
func (e *Element) All(name Name) []*Element {
	if e == nil {
		return nil
	}
	var found []*Element
	for _, child := range e.Children {
		if child.Name == name {
			found = append(found, child)
		}
	}
	return found
}

// First follows the path from child to child, taking the first of each name. It returns nil if the path ends early.
func (e *Element) First(path ...Name) *Element {
	for _, name := range path {
		found := e.All(name)
		if len(found) == 0 {
			return nil
		}
		e = found[0]
	}
	return e
}

// Attr returns the value of an attribute without a namespace, or "".
func (e *Element) Attr(local string) string { return e.AttrIn(Name{Local: local}) }

// AttrIn returns the value of an attribute, or "".
func (e *Element) AttrIn(name Name) string {
	if e != nil {
		for _, a := range e.attrs {
			if a.Name == name {
				return a.value
			}
		}
	}
	return ""
}

// Text returns all of the element's own text, without the white space around it.
func (e *Element) Text() string {
	if e == nil {
		return ""
	}
	if len(e.Children) == 0 {
		return strings.Trim(e.last, whitespace)
	}
	var text strings.Builder
	for _, child := range e.Children {
		text.WriteString(child.before)
	}
	return strings.Trim(text.String()+e.last, whitespace)
}

// resolve returns the namespace that a prefix stands for at e. The empty prefix is always bound, if only to "".
func (e *Element) resolve(prefix string) (space string, bound bool) {
	if prefix == "xml" {
		return xmlSpace, true
	}
	for ; e != nil; e = e.Parent {
		for _, b := range e.declared {
			if b.prefix == prefix {
				return b.space, true
			}
		}
	}
	return "", prefix == ""
}
