package process

import "time"

// Status is where a Vorgang stands.
type Status string

// The open statuses, then the ends.
const (
	Pending          Status = "pending"
	AwaitingAnswer   Status = "awaiting_answer"
	AwaitingDecision Status = "awaiting_decision"

	Confirmed Status = "confirmed"
	Rejected  Status = "rejected"
	Refused   Status = "refused"
	Cancelled Status = "cancelled"
	Completed Status = "completed"
)

// Statuses lists every status.
var Statuses = []Status{Pending, AwaitingAnswer, AwaitingDecision, Confirmed, Rejected, Refused, Cancelled, Completed}

// Open reports whether the Vorgang still waits for something.
func (s Status) Open() bool { return s == Pending || s == AwaitingAnswer || s == AwaitingDecision }

// Replayable reports whether a new attempt makes sense after this end.
func (s Status) Replayable() bool { return s == Rejected || s == Refused || s == Cancelled }

// Cause is what ended a Vorgang.
type Cause string

// The causes of an end.
const (
	ByAnswer   Cause = "answer"
	ByRefusal  Cause = "refusal" // CONTRL or APERAK
	ByStorno   Cause = "storno"
	BySilence  Cause = "silence"
	ByDelivery Cause = "delivery" // a notice was sent or received
	ByClerk    Cause = "clerk"
)

// Standing is a status with what brought it about. For a message, At is its time of receipt.
type Standing struct {
	Status Status
	Cause  Cause
	At     time.Time
}

// Ruling is what a new end does to a Vorgang.
type Ruling int

// The rulings of Settle.
const (
	Takes     Ruling = iota // the Vorgang was open and ends so
	Overturns               // it had ended otherwise, and the new end wins
	Repeats                 // it has ended so already
	Conflicts               // it has ended otherwise and stays so; a person should know
)

// Wins reports whether the Vorgang takes the new standing.
func (r Ruling) Wins() bool { return r == Takes || r == Overturns }

// strength orders the causes, so that the outcome does not depend on the order in which messages
// are matched. An answer shows that the partner did process what it also refused. A confirmed
// Storno is the partner's last word even where its answer crossed it. What silence decided has
// been acted upon, so a late answer no longer changes it.
var strength = map[Cause]int{ByDelivery: 1, ByRefusal: 2, ByAnswer: 3, BySilence: 3, ByStorno: 4, ByClerk: 5}

// Settle rules on an end that reaches a Vorgang. Between equally strong causes the earlier wins.
func Settle(current, next Standing) Ruling {
	switch was, is := strength[current.Cause], strength[next.Cause]; {
	case current.Status.Open():
		return Takes
	case current.Status == next.Status:
		return Repeats
	case is > was, is == was && (next.Cause == ByClerk || next.At.Before(current.At)):
		return Overturns
	default:
		return Conflicts
	}
}

// InTime reports whether a message that arrived at this instant met the deadline.
func InTime(arrived, due time.Time) bool { return arrived.Before(due) }

// Extended is the deadline after an interim message. It never moves forward.
func Extended(due, extension time.Time) time.Time {
	if extension.After(due) {
		return extension
	}
	return due
}
