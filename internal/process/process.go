// Package process holds what all processes share, as pure data and functions: what a row of the catalogue
// says, how a message finds its Vorgang, and how a status moves. The kernel and the audit both apply them.
// The rows themselves belong to the families.
package process

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/say"
)

// Role is a market role.
type Role string

// The market roles.
const (
	LF   Role = "LF"   // supplier
	NB   Role = "NB"   // grid operator
	MSB  Role = "MSB"  // meter operator
	BKV  Role = "BKV"  // balance responsible party
	BIKO Role = "BIKO" // Bilanzkoordinator
	UENB Role = "UENB" // transmission system operator
	MGV  Role = "MGV"  // Marktgebietsverantwortlicher
	KN   Role = "KN"   // Kapazitätsnutzer
)

// Roles lists every market role.
var Roles = []Role{LF, NB, MSB, BKV, BIKO, UENB, MGV, KN}

// Abbreviation is the role as the handbooks spell it.
func (r Role) Abbreviation() string {
	if r == UENB {
		return "ÜNB"
	}
	return string(r)
}

// Route is one pair of roles between which a request may travel.
type Route struct{ From, To Role }

// Direction says who sent the request of a Vorgang, or a file.
type Direction string

// The two directions, seen from the own party.
const (
	Outgoing Direction = "outgoing"
	Incoming Direction = "incoming"
)

// Silence is what the market makes of an answer that does not come in time.
type Silence string

// The meanings of silence.
const (
	SilenceMeansNothing Silence = ""
	SilenceIsConsent    Silence = "consent"
)

// Certainty marks how sure the source of a figure is.
type Certainty string

// The marks of certainty.
const (
	Primary   Certainty = "primary"   // its text was seen
	Secondary Certainty = "secondary" // others report it
	Assumed   Certainty = "assumed"   // no source found; a proposed default
)

// Deadline is a Frist or lead time with its default rule. The configuration can set another rule
// under its name, which is "<process>.<what for>".
type Deadline struct {
	Name      string
	Rule      calendar.Rule
	Source    string
	Certainty Certainty
	// Formerly is an earlier name of the same Frist. A rule under that name applies unless there is one under Name.
	Formerly string
}

// NewDeadline makes one for the catalogue. It panics on a rule that calendar.ParseRule refuses.
func NewDeadline(name, rule, source string, certainty Certainty) Deadline {
	return Deadline{Name: name, Rule: calendar.MustRule(rule), Source: source, Certainty: certainty}
}

// FormerlyNamed is the deadline with that earlier name.
func (d Deadline) FormerlyNamed(name string) Deadline {
	d.Formerly = name
	return d
}

// Interim is a message that is no answer but gives the partner more time for one.
type Interim struct {
	PID     string
	Extends Deadline // counted from the arrival of the interim message
}

// Process is one row of the catalogue.
type Process struct {
	Name   string // in URLs and deadline names
	Title  string // the market's name for it
	Family string
	Sparte calendar.Sparte // empty where the process serves both
	Routes []Route         // the first is the usual one

	// Request, Confirm and Reject list Prüfidentifikatoren, that of the current edition first.
	// An answer listed under both Confirm and Reject says yes or no by its code.
	Request, Confirm, Reject []string
	Interim                  *Interim
	// Objections holds the request PIDs of old editions in which only a rejection is sent, each with
	// that rejection's PID. Silence is consent there.
	Objections map[string]string
	// Copies lists the answers of other processes that a third party gets too. For it they are this notice.
	Copies []string
	// Recognise tells this process's requests from those of another with the same PID and roles.
	Recognise func(request ahb.Data) bool

	Answer    Deadline   // the Frist for the answer; zero for a notice
	Deadlines []Deadline // lead times and the Fristen of further legs
	Silence   Silence
	// Stands says that the request is completed once it is delivered, though a rejection may still overturn it.
	Stands bool
	// Retired says that the market has dropped the request. Only a partner that is pinned to an older edition gets it.
	Retired bool
	// Bundled says that the requests come by the thousand, and so always share files.
	Bundled bool
	// Identified says how the receiver finds the location of a request.
	Identified Identification
	// CodeLists names the lists of answer codes that apply, where an answer's table has others too.
	CodeLists []string
	// Consent is the code of a plain yes, where that is neither E15 nor the first of its list.
	Consent string
	// AnswerFrom names the request's date from which the Frist is counted, where that is not its arrival.
	AnswerFrom string
	// AnswerNotBefore, if set, gives an instant before which the answer is never due.
	AnswerNotBefore func(clock Clock, request ahb.Data) time.Time

	// Advised says that one answer names many requests. The family sends and takes such answers itself, and the audit pairs
	// them as an exchange. Contest is the PID by which the sender may stand by a request that was rejected.
	Advised bool
	Contest string

	// AnsweredByType names a message type of which any message that refers to the request confirms it.
	AnsweredByType string
	// RejectedBy is a notice that names no request, and rejects the open one of this process at its location.
	RejectedBy *Process
	// Supply is what the process does to the supply of its Marktlokation.
	Supply SupplyEffect

	// Storno names the process that cancels the request while it is unanswered, if the market has one.
	Storno string
	// Cancels marks such a process. Its Vorgang is a child of the request that it names.
	Cancels bool
	// AfterAnswer says of such a process that it also cancels a request that is in force, and has a Frist of its own.
	AfterAnswer bool
	// Instead tells a user what to do where Storno does not apply.
	Instead say.Text
}

// HasMessage is false for a process that only runs others, and so has no PID and no receiving side.
func (p *Process) HasMessage() bool { return len(p.Request) > 0 }

// IsNotice reports whether the request gets no business answer.
func (p *Process) IsNotice() bool { return len(p.Confirm)+len(p.Reject) == 0 }

// AnswerPIDs lists every PID that may come back, without repeats.
func (p *Process) AnswerPIDs() []string {
	pids := []string{}
	for _, pid := range slices.Concat(p.Confirm, p.Reject) {
		if !slices.Contains(pids, pid) {
			pids = append(pids, pid)
		}
	}
	if p.Interim != nil {
		pids = append(pids, p.Interim.PID)
	}
	return pids
}

// Answers lists the PIDs that may carry a decision on a request that came under that PID.
func (p *Process) Answers(request string, d Decision) []string {
	switch objection, old := p.Objections[request]; {
	case old && d == Reject:
		return []string{objection}
	case old:
		return nil
	case d == Reject:
		return p.Reject
	}
	return p.Confirm
}

// SilenceAfter is what silence means after a request under that PID.
func (p *Process) SilenceAfter(request string) Silence {
	if _, old := p.Objections[request]; old {
		return SilenceIsConsent
	}
	return p.Silence
}

// EndsOnDelivery reports whether the request is completed as soon as it has arrived.
func (p *Process) EndsOnDelivery() bool { return p.IsNotice() || p.Stands }

// AnswerDue is when a Frist ends for the answer to a request that arrived at that instant.
func (p *Process) AnswerDue(clock Clock, frist Deadline, request ahb.Data, arrival time.Time) time.Time {
	due := clock.Due(frist, cmp.Or(fields.Time(request, p.AnswerFrom), arrival))
	if p.AnswerNotBefore != nil {
		return Extended(due, p.AnswerNotBefore(clock, request))
	}
	return due
}

// AllDeadlines lists every configurable deadline of the process.
func (p *Process) AllDeadlines() []Deadline {
	var all []Deadline
	if p.Answer.Name != "" {
		all = append(all, p.Answer)
	}
	if p.Interim != nil {
		all = append(all, p.Interim.Extends)
	}
	return append(all, p.Deadlines...)
}

// SentBy reports whether a party in this role may send the request.
func (p *Process) SentBy(role Role) bool {
	return slices.ContainsFunc(p.Routes, func(r Route) bool { return r.From == role })
}

// ReceivedBy reports whether a party in this role takes the request.
func (p *Process) ReceivedBy(role Role) bool {
	return slices.ContainsFunc(p.Routes, func(r Route) bool { return r.To == role })
}

// Allows reports whether the request may travel between these roles. An empty role is one that
// the partner register does not know, and fits any.
func (p *Process) Allows(from, to Role) bool {
	return slices.ContainsFunc(p.Routes, func(r Route) bool {
		return (from == "" || r.From == from) && (to == "" || r.To == to)
	})
}

// WorkflowType is the name under which the Temporal UI lists one side of the process:
// "Anmeldung" for the sender and "AnmeldungEingang" for the receiver.
func (p *Process) WorkflowType(d Direction) string {
	name := make([]byte, 0, len(p.Name))
	upper := true
	for _, c := range []byte(p.Name) {
		switch {
		case c == '-':
			upper = true
			continue
		case upper && c >= 'a' && c <= 'z':
			c -= 'a' - 'A'
		}
		name, upper = append(name, c), false
	}
	if d == Incoming {
		return string(name) + "Eingang"
	}
	return string(name)
}

// NoSource is the Source of a deadline that is only a proposed default.
const NoSource = "no source found"

// Clock computes deadlines by the configured rules.
type Clock interface {
	Due(d Deadline, from time.Time) time.Time
}

// GasStorno is the name of the process that cancels a request of GeLi Gas or WiM Gas.
const GasStorno = "storno"

// PlainConsent is the code for "accepted as sent" wherever a list has it.
const PlainConsent = "E15"
