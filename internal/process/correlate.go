package process

import (
	"maps"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
)

// Kind is the part that a message plays in an exchange.
type Kind string

// The kinds of message.
const (
	KindRequest Kind = "request" // opens a Vorgang; notices and Stornos too
	KindAnswer  Kind = "answer"
	KindInterim Kind = "interim"
	KindContrl  Kind = "contrl"
	KindAperak  Kind = "aperak"
	KindOther   Kind = "other" // no process takes it
)

// Classify tells what a message is, and lists the processes that it can belong to.
func (c *Catalogue) Classify(messageType, pid string) (Kind, []*Process) {
	switch messageType {
	case "CONTRL":
		return KindContrl, nil
	case "APERAK":
		return KindAperak, nil
	}
	var opened, answered, extended []*Process
	for _, p := range c.rows {
		switch {
		case slices.Contains(p.Request, pid):
			opened = append(opened, p)
		case slices.Contains(p.Confirm, pid), slices.Contains(p.Reject, pid):
			answered = append(answered, p)
		case p.Interim != nil && p.Interim.PID == pid:
			extended = append(extended, p)
		}
	}
	switch {
	case extended != nil: // for its sender, an interim message is a notice with a row of its own
		return KindInterim, extended
	case opened != nil:
		return KindRequest, opened
	case answered != nil:
		return KindAnswer, answered
	}
	return KindOther, nil
}

// OfOtherSparte reports whether a table serves the receiver's Sparte too, while our processes for it all belong to the other.
// The sender has then done no wrong, and a person must take the message.
func OfOtherSparte(receiver calendar.Sparte, table *ahb.Table, candidates []*Process) bool {
	return receiver != "" && table.Sparte == "" && len(candidates) > 0 &&
		!slices.ContainsFunc(candidates, func(p *Process) bool { return p.Sparte == "" || p.Sparte == receiver })
}

// Names lists the names of processes.
func Names(processes []*Process) []string {
	names := make([]string, len(processes))
	for i, p := range processes {
		names[i] = p.Name
	}
	return names
}

// Content is a copy of Flat without what only addresses and numbers the message.
func Content(e ahb.Entry) ahb.Data {
	return fields.Omit(Flat(e),
		fields.Nachrichtenreferenz, fields.Dokumentennummer, fields.Nachrichtendatum, fields.Absender, fields.Empfaenger)
}

// Flat is all that a message says about its Vorgang, head and body in one object. It shares the entry's values.
func Flat(e ahb.Entry) ahb.Data {
	data := make(ahb.Data, len(e.Header.Data)+len(e.Data))
	maps.Copy(data, e.Header.Data)
	maps.Copy(data, e.Data)
	return data
}

// Number is what identifies a received Vorgang among all of its sender's.
func Number(e ahb.Entry) string {
	if CountsPositions(e.Header.Type) && e.Vorgangsnummer != "" {
		return NumberAt(e.Header.DocumentNumber, e.Vorgangsnummer)
	}
	return e.Vorgangsnummer
}

// CountsPositions reports whether a message type numbers its Vorgänge 1, 2, 3 in each message. The
// first then goes by the document number, and a later one by "<document number>#<position>".
func CountsPositions(messageType string) bool { return messageType == "IFTSTA" }

// FirstPosition is the number of the first Vorgang in such a message.
const FirstPosition = "1"

// NumberAt is the Number of the Vorgang at a position of such a message.
func NumberAt(document, position string) string {
	if position = strings.TrimLeft(position, "0"); position == FirstPosition || position == "" {
		return document
	}
	return document + "#" + position
}

// WrittenNumber is the inverse of Number: the Vorgang's number as its message has it.
func WrittenNumber(messageType, document, number string) string {
	switch {
	case !CountsPositions(messageType) || number == "":
		return number
	case number == document:
		return FirstPosition
	}
	return strings.TrimPrefix(number, document+"#")
}

// Reference is the Number of the request that an answer or interim message belongs to.
func Reference(messageType string, data ahb.Data) string {
	if document := fields.Text(data, fields.ReferenzDokumentennummer); CountsPositions(messageType) && document != "" {
		return NumberAt(document, fields.Text(data, fields.ReferenzVorgangsnummer))
	}
	if number := fields.Text(data, fields.ReferenzVorgangsnummer); number != "" {
		return number
	}
	if document := fields.Text(data, fields.ReferenzDokumentennummer); messageType == "ORDRSP" && document != "" {
		return document // the answer to an ORDCHG
	}
	return fields.Text(data, fields.Anfragereferenz)
}

// StornoReference is the number of the request that a Storno cancels.
func StornoReference(data ahb.Data) string {
	return NumberAt(fields.Text(data, fields.StornoVorgangsnummer), fields.Text(data, fields.StatusVorgangsnummer))
}

// locationFields are the fields that can name the object of a Vorgang, the most telling first.
var locationFields = []string{
	fields.MarktlokationsID, fields.MesslokationsID, fields.MesslokationsIDs, fields.MabisZaehlpunkt, fields.MabisZaehlpunkte,
}

// Location is the ID of the location that a message is about, or empty.
func Location(data ahb.Data) string {
	for _, name := range locationFields {
		if id := fields.Text(data, name); id != "" {
			return id
		}
	}
	return fields.Text(data, fields.Positionen, fields.MesslokationsID) // INSRPT
}

// The clusters of answer codes in the rule books.
const (
	ClusterConsent   = "consent"
	ClusterRejection = "rejection"
)

// Rejects reports whether an answer code says no. The decision trees have several words for that.
func Rejects(c ahb.AnswerCode) bool {
	return strings.HasPrefix(c.Cluster, ClusterRejection) || c.Cluster == "refusal" || c.Cluster == "failure"
}

// Consents reports whether an answer code says yes.
func Consents(c ahb.AnswerCode) bool { return c.Cluster == ClusterConsent || c.Cluster == "success" }

// AnswerCodes lists the codes in an answer, each with what its table knows of it.
func AnswerCodes(table *ahb.Table, data ahb.Data) []ahb.AnswerCode {
	known := table.AnswerCodes()
	var codes []ahb.AnswerCode
	statuses := fields.Objects(data, fields.Antwortstatus)
	inPositions := len(statuses) == 0 && table.Type == "INSRPT"
	if inPositions {
		statuses = fields.Objects(data, fields.Positionen, fields.Antwortstatus)
	}
	for _, status := range statuses {
		code := ahb.AnswerCode{Code: fields.Text(status, fields.Code), List: fields.Text(status, fields.Codeliste)}
		if i := slices.IndexFunc(known, func(k ahb.AnswerCode) bool {
			return k.Code == code.Code && (code.List == "" || k.List == code.List)
		}); i >= 0 {
			code = known[i]
		}
		if !inPositions || !slices.Contains(codes, code) {
			codes = append(codes, code)
		}
	}
	return codes
}

// Outcome is the end that an answer gives a request of this process.
func (p *Process) Outcome(pid string, codes []ahb.AnswerCode) Status {
	rejecting := slices.ContainsFunc(codes, Rejects)
	if !slices.Contains(p.Confirm, pid) || (slices.Contains(p.Reject, pid) && rejecting) {
		return Rejected
	}
	return Confirmed
}

// Choose picks the process that a request opens, among those that share its PID. Where none fits
// the roles, it returns the nearest with the APERAK code that refuses it. Either role may be unknown, and so may the data.
func Choose(candidates []*Process, data ahb.Data, from, to Role, receiver calendar.Sparte) (*Process, string) {
	nearest, code := candidates[0], AperakReceiverRole
	for _, p := range candidates {
		switch {
		case p.Recognise != nil && data != nil && !p.Recognise(data):
		case !p.Allows("", to) || (p.Sparte != "" && p.Sparte != receiver):
		case p.Allows(from, to):
			return p, ""
		default:
			nearest, code = p, AperakSenderRole
		}
	}
	return nearest, code
}
