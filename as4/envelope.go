package as4

import (
	"errors"
	"strings"

	"github.com/makoflow/makoflow/as4/internal/xmltree"
	"github.com/makoflow/makoflow/as4/pki"
)

// envelope holds the elements that count, each found by its position. An ID is only ever used to confirm that a
// reference means one of these, so a signed element that was moved elsewhere vouches for nothing.
type envelope struct {
	document                  *xmltree.Document
	messaging, security, body *element // security is nil in an unsigned message
}

// parseEnvelope returns what it found even with an error, so that a refusal can name the message.
func parseEnvelope(data []byte) (*envelope, error) {
	document, err := xmltree.Parse(data)
	if err != nil {
		return &envelope{}, fault(InvalidHeader, err.Error())
	}
	e, root := &envelope{document: document}, document.Root
	if root.Name != soap("Envelope") {
		return e, fault(InvalidHeader, "the document is not a SOAP 1.2 envelope")
	}
	w := walk{code: InvalidHeader}
	header := w.one(root, soap("Header"))
	e.messaging, e.body = w.one(header, eb("Messaging")), w.one(root, soap("Body"))
	if w.only(root, soap("Header"), soap("Body")); w.err != nil {
		return e, w.err
	}
	if root.Children[0] != header || root.Text() != "" || header.Text() != "" {
		w.fail(InvalidHeader, "the envelope must hold Header, then Body, and no text")
	}
	if count(root, eb("Messaging")) > 1 { // a reader of a kept envelope might take the wrong one
		w.fail(InvalidHeader, "the envelope has more than one Messaging")
	}
	for _, block := range header.Children {
		switch must := strings.TrimSpace(block.AttrIn(soap("mustUnderstand"))); {
		case block == e.messaging, !forUs(block):
		case block.Name == wsse("Security") && e.security == nil:
			e.security = block
		case block.Name == wsse("Security"):
			w.fail(InvalidHeader, "Header has more than one Security")
		case must != "" && must != "false" && must != "0":
			w.fail(InvalidHeader, "the header "+quote(block.Local)+" must be understood, and is not")
		}
	}
	return e, w.err
}

// count returns how many elements below e have this name.
func count(e *element, name xmltree.Name) (n int) {
	for _, child := range e.Children {
		if n += count(child, name); child.Name == name {
			n++
		}
	}
	return n
}

// forUs reports whether a header block is meant for the last receiver (SOAP 1.2, part 1, section 2.2).
func forUs(block *element) bool {
	role := strings.TrimSpace(block.AttrIn(soap("role")))
	return role == "" || role == nsSOAP+"/role/ultimateReceiver" || role == nsSOAP+"/role/next"
}

func (e *envelope) checkEmptyBody() error {
	if len(e.body.Children) > 0 || e.body.Text() != "" {
		return fault(PolicyNoncompliance, "the SOAP Body must be empty")
	}
	return nil
}

// local returns the element that a URI of the form #id names, or nil.
func (e *envelope) local(uri string) *element {
	if id, ok := strings.CutPrefix(uri, "#"); ok && id != "" {
		return e.document.ByID(id)
	}
	return nil
}

// inSecurity reports whether found has this name and stands directly in our Security header.
func (e *envelope) inSecurity(found *element, name xmltree.Name) bool {
	return found != nil && found.Name == name && found.Parent == e.security
}

// claim notes in a fault what the message says of itself. signer is nil unless the header was verified.
func (e *envelope) claim(err error, signer *pki.Certificate) error {
	f, ok := errors.AsType[*Error](err)
	if !ok {
		return err
	}
	user := e.messaging.First(eb("UserMessage"))
	f.MessageID = clip(user.First(eb("MessageInfo"), eb("MessageId")).Text(), maxValue)
	f.From = clip(user.First(eb("PartyInfo"), eb("From"), eb("PartyId")).Text(), maxValue)
	f.To = clip(user.First(eb("PartyInfo"), eb("To"), eb("PartyId")).Text(), maxValue)
	f.Proven = signer != nil && isMPID(f.From) && signer.MPID == f.From
	return err
}
