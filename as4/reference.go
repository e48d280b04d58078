package as4

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/internal/xmltree"
)

// With these limits a receipt, which repeats the references, always fits into an envelope.
const (
	maxPrefixes   = 64   // of an InclusiveNamespaces PrefixList
	maxAttributes = 1024 // bytes of a PrefixList, and of a reference's attributes together
)

// reference is a ds:Reference: what a signature says of one element or attachment.
type reference struct {
	uri       string
	id, kind  string // the optional attributes Id and Type
	contentID string // if it names an attachment
	prefixes  []string
	digest    []byte
}

func referTo(uri string, content []byte) reference {
	sum := sha256.Sum256(content)
	return reference{uri: uri, contentID: related.Target(uri), digest: sum[:]}
}

func (r reference) matches(content []byte) bool {
	sum := sha256.Sum256(content)
	return bytes.Equal(sum[:], r.digest)
}

// sameTarget disregards how a cid: URL is encoded.
func (r reference) sameTarget(uri string) bool {
	return uri == r.uri || r.contentID != "" && related.Target(uri) == r.contentID
}

// xml needs the prefix ds to be declared. A partner's reference is written anew too, so that we sign no foreign markup.
func (r reference) xml() string {
	attributes, transform, list := `URI="`+xmltree.Escape(r.uri)+`"`, algC14N, ""
	if r.id != "" {
		attributes += ` Id="` + xmltree.Escape(r.id) + `"`
	}
	if r.kind != "" {
		attributes += ` Type="` + xmltree.Escape(r.kind) + `"`
	}
	if r.contentID != "" {
		transform = algAttachment
	}
	if len(r.prefixes) > 0 {
		list = `<ec:InclusiveNamespaces xmlns:ec="` + algC14N + `" PrefixList="` + xmltree.Escape(strings.Join(r.prefixes, " ")) + `"/>`
	}
	return `<ds:Reference ` + attributes + `><ds:Transforms><ds:Transform Algorithm="` + transform + `">` + list +
		`</ds:Transform></ds:Transforms><ds:DigestMethod Algorithm="` + algDigest + `"/>` +
		`<ds:DigestValue>` + encode(r.digest) + `</ds:DigestValue></ds:Reference>`
}

func (w *walk) reference(e *element) reference {
	r := reference{uri: e.Attr("URI"), id: e.Attr("Id"), kind: e.Attr("Type"), contentID: related.Target(e.Attr("URI"))}
	if len(r.uri)+len(r.id)+len(r.kind) > maxAttributes {
		w.fail(PolicyNoncompliance, fmt.Sprintf("the attributes of a reference are longer than %d bytes", maxAttributes))
	}
	w.only(e, ds("Transforms"), ds("DigestMethod"), ds("DigestValue"))
	transforms := w.optional(e, ds("Transforms"))
	w.only(transforms, ds("Transform"))
	switch all := transforms.All(ds("Transform")); {
	case r.contentID == "" && (len(r.uri) < 2 || r.uri[0] != '#' || strings.Contains(r.uri, "(")):
		w.fail(PolicyNoncompliance, "the reference "+quote(r.uri)+" names neither an ID nor an attachment")
	case len(all) != 1:
		w.fail(PolicyNoncompliance, "a reference must have exactly one transform")
	case r.contentID != "":
		w.algorithm(all[0], algAttachment)
	default:
		r.prefixes = w.canonicalization(all[0])
	}
	r.digest = w.digest(e)
	return r
}

func (w *walk) digest(reference *element) []byte {
	w.algorithm(w.one(reference, ds("DigestMethod")), algDigest)
	return w.base64(w.one(reference, ds("DigestValue")))
}

// canonicalization demands the exclusive canonical form, and returns its PrefixList.
func (w *walk) canonicalization(method *element) []string {
	name := xmltree.Name{Space: algC14N, Local: "InclusiveNamespaces"}
	w.algorithm(method, algC14N, name)
	list := w.optional(method, name)
	w.only(list)
	prefixes := strings.FieldsFunc(list.Attr("PrefixList"), isSpace)
	if len(prefixes) > maxPrefixes || len(list.Attr("PrefixList")) > maxAttributes {
		w.fail(PolicyNoncompliance, fmt.Sprintf("a PrefixList has more than %d prefixes or %d bytes", maxPrefixes, maxAttributes))
	}
	return prefixes
}
