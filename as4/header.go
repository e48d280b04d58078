package as4

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/as4/internal/related"
	"github.com/makoflow/makoflow/as4/internal/xmltree"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
)

type collaboration struct {
	kind            Kind
	service, action string
}

// collaborations lists what is accepted. The first row of a kind is what is sent.
var collaborations = []collaboration{
	{Market, stemBDEW + "services/MP", defaultAction},
	{Test, nsEB + "service", nsEB + "test"},
	{Test, nsEB + "test", nsEB + "test"}, // the Regelungen zum Übertragungsweg 2.0 give the test action as the service
	{Test, nsEB + "test", defaultAction},
	{RequestSwitch, stemBDEW + "services/pathSwitch", stemBDEW + "actions/requestSwitch"},
	{ConfirmSwitch, stemBDEW + "services/pathSwitch", stemBDEW + "actions/confirmSwitch"},
}

func (k Kind) needsFile() bool { return k == Market || k == Test }

type property struct {
	name  string
	value *string
}

func (d *Document) properties() []property {
	return []property{
		{"BDEWDocumentType", &d.Type}, {"BDEWDocumentDate", &d.Date},
		{"BDEWDocumentNo", &d.Number}, {"BDEWApplicationReference", &d.ApplicationReference},
	}
}

func partyType(mpid string) string {
	switch sparte, _ := marktid.SparteOf(mpid); sparte {
	case calendar.Strom:
		return partyBDEW
	case calendar.Gas:
		return partyDVGW
	}
	return partyGLN
}

// isMPID leaves the check digit alone: it is the certificate that proves an MP-ID.
func isMPID(s string) bool { return len(s) == 13 && strings.Trim(s, "0123456789") == "" }

// isValue reports whether s survives the way through XML, logs and a database unchanged.
func isValue(s string) bool { return s == strings.TrimSpace(s) && s == clip(s, maxValue) }

// isTime reports whether t survives JSON and a database in any time zone.
func isTime(t time.Time) bool { return t.UTC().Year() >= 1970 && t.UTC().Year() <= 9998 }

// userMessage writes the content of eb:Messaging. An empty contentID means that there is no file.
func userMessage(m Message, contentID string) (string, error) {
	row := slices.IndexFunc(collaborations, func(c collaboration) bool { return c.kind == m.Kind })
	switch {
	case row < 0:
		return "", fault(InvalidHeader, "there is no kind of message "+quote(string(m.Kind)))
	case m.ID == "" || !isValue(m.ID):
		return "", fault(InvalidHeader, "the message's ID must be printable text of 1 to 255 bytes")
	case !isTime(m.Time):
		return "", fault(InvalidHeader, "the message has no valid time")
	case !isMPID(m.From) || !isMPID(m.To):
		return "", fault(InvalidHeader, "From and To must be MP-IDs of 13 digits")
	case contentID == "" && m.Kind.needsFile():
		return "", fault(ProcessingModeMismatch, "a message of this kind needs a file")
	}
	party := func(mpid, role string) string {
		return `<eb:PartyId type="` + partyType(mpid) + `">` + mpid + `</eb:PartyId><eb:Role>` + role + `</eb:Role>`
	}
	payload := ""
	if contentID != "" {
		payload = `<eb:PayloadInfo><eb:PartInfo href="cid:` + contentID + `"><eb:PartProperties>` +
			`<eb:Property name="MimeType">application/octet-stream</eb:Property>` +
			`<eb:Property name="CompressionType">` + gzipType + `</eb:Property>`
		for _, p := range m.Document.properties() {
			// They only repeat the file, so an odd one is no reason to hold the file back.
			if value := strings.TrimSpace(clip(*p.value, maxValue)); value != "" {
				payload += `<eb:Property name="` + p.name + `">` + xmltree.Escape(value) + `</eb:Property>`
			}
		}
		payload += `</eb:PartProperties></eb:PartInfo></eb:PayloadInfo>`
	}
	return `<eb:UserMessage>` + messageInfo(m.ID, m.Time, "") +
		`<eb:PartyInfo><eb:From>` + party(m.From, roleFrom) + `</eb:From><eb:To>` + party(m.To, roleTo) + `</eb:To></eb:PartyInfo>` +
		`<eb:CollaborationInfo><eb:AgreementRef>` + agreement + `</eb:AgreementRef>` +
		`<eb:Service>` + collaborations[row].service + `</eb:Service><eb:Action>` + collaborations[row].action + `</eb:Action>` +
		`<eb:ConversationId/></eb:CollaborationInfo>` + payload + `</eb:UserMessage>`, nil
}

func messageInfo(id string, at time.Time, refersTo string) string {
	if refersTo != "" {
		refersTo = `<eb:RefToMessageId>` + xmltree.Escape(refersTo) + `</eb:RefToMessageId>`
	}
	return `<eb:MessageInfo><eb:Timestamp>` + at.UTC().Format("2006-01-02T15:04:05.000Z") + `</eb:Timestamp>` +
		`<eb:MessageId>` + xmltree.Escape(id) + `</eb:MessageId>` + refersTo + `</eb:MessageInfo>`
}

// readUserMessage reads an eb:Messaging whose digest was checked. contentID is empty if it names no file.
func readUserMessage(messaging *element) (m Message, contentID string, err error) {
	w := walk{code: InvalidHeader}
	if messaging.First(eb("SignalMessage")) != nil {
		w.fail(ProcessingModeMismatch, "a signal is taken only as the answer to a message")
	}
	user := w.one(messaging, eb("UserMessage"))
	w.only(messaging, eb("UserMessage"))
	w.only(user, eb("MessageInfo"), eb("PartyInfo"), eb("CollaborationInfo"), eb("MessageProperties"), eb("PayloadInfo"))
	var refersTo string
	if m.ID, m.Time, refersTo = w.messageInfo(user); refersTo != "" {
		w.fail(ProcessingModeMismatch, "a one-way message must have no RefToMessageId")
	}
	if mpc := user.Attr("mpc"); mpc != "" {
		w.setting("the MPC", mpc, defaultMPC)
	}
	m.From = w.party(w.one(user, eb("PartyInfo"), eb("From")), roleFrom)
	m.To = w.party(w.one(user, eb("PartyInfo"), eb("To")), roleTo)
	m.Kind = w.kind(w.one(user, eb("CollaborationInfo")))

	payload := w.optional(user, eb("PayloadInfo"))
	w.only(payload, eb("PartInfo"))
	switch parts := payload.All(eb("PartInfo")); {
	case len(parts) == 1:
		contentID, m.Document = w.partInfo(parts[0])
	case len(parts) > 1 || m.Kind.needsFile():
		w.fail(ProcessingModeMismatch, fmt.Sprintf("the message must have one file, and names %d", len(parts)))
	}
	return m, contentID, w.err
}

func (w *walk) setting(what, got, want string) {
	if got != want {
		w.fail(ProcessingModeMismatch, fmt.Sprintf("%s is %s, but must be %s", what, quote(got), want))
	}
}

func (w *walk) messageInfo(message *element) (id string, at time.Time, refersTo string) {
	info := w.one(message, eb("MessageInfo"))
	if id = w.text(w.one(info, eb("MessageId"))); id == "" || !isValue(id) {
		w.fail(w.code, "MessageId must be printable text of 1 to 255 bytes")
	}
	stamp := w.text(w.one(info, eb("Timestamp")))
	at, err := time.Parse(time.RFC3339, stamp)
	if err != nil {
		at, err = time.Parse(time.RFC3339, stamp+"Z") // ebMS has UTC, and lets the Z be left out
	}
	if err != nil || !isTime(at) {
		w.fail(w.code, "Timestamp is no date and time of the years 1970 to 9998: "+quote(stamp))
	}
	return strings.Clone(id), at.UTC(), w.text(w.optional(info, eb("RefToMessageId")))
}

// party takes any of the profile's types for any MP-ID, because its editions disagree on them.
func (w *walk) party(party *element, role string) string {
	id := w.one(party, eb("PartyId"))
	mpid := w.text(id)
	if !isMPID(mpid) {
		w.fail(ProcessingModeMismatch, "the PartyId "+quote(mpid)+" is no MP-ID")
	}
	if kind := id.Attr("type"); !slices.Contains([]string{partyBDEW, partyDVGW, partyBahn, partyGLN}, kind) {
		w.setting("the type of PartyId", kind, partyType(mpid))
	}
	w.setting("a Role", w.text(w.one(party, eb("Role"))), role)
	return strings.Clone(mpid)
}

func (w *walk) kind(info *element) Kind {
	w.setting("AgreementRef", w.text(w.optional(info, eb("AgreementRef"))), agreement)
	service, action := w.text(w.one(info, eb("Service"))), w.text(w.one(info, eb("Action")))
	for _, c := range collaborations {
		if c.service == service && c.action == action {
			return c.kind
		}
	}
	w.fail(ProcessingModeMismatch, fmt.Sprintf("the service %s with the action %s is not offered", quote(service), quote(action)))
	return ""
}

func (w *walk) partInfo(part *element) (contentID string, d Document) {
	if contentID = related.Target(part.Attr("href")); contentID == "" {
		w.fail(ProcessingModeMismatch, "PartInfo must name an attachment by a cid: URL")
	}
	values := map[string]string{}
	for _, p := range w.optional(part, eb("PartProperties")).All(eb("Property")) {
		name := p.Attr("name")
		if _, twice := values[name]; twice {
			w.fail(InvalidHeader, "the part property "+quote(name)+" occurs twice")
		}
		values[name] = w.text(p)
	}
	w.setting("CompressionType", values["CompressionType"], gzipType)
	for _, p := range d.properties() {
		*p.value = clip(values[p.name], maxValue)
	}
	return contentID, d
}
