package step

import "time"

// KeepValues completes the storing of values, and sends them to those who subscribe to them.
var KeepValues = VorgangStep{Name: "KeepValues"}

// OpenClarification hands a complaint that has no message to a person.
var OpenClarification = VorgangStep{Name: "OpenClarification"}

// Count is how many things a step has dealt with.
type Count struct {
	Count int `json:"count"`
}

// ReadingsWorkflow looks for expected readings that have not come.
const ReadingsWorkflow = "FehlendeZaehlerstaende"

// FindMissingReadings takes the instant as of which it looks.
var FindMissingReadings = Step[time.Time, Count]{Name: "FindMissingReadings"}

// ReadingsSchedule serves all expected readings, which would otherwise each keep a workflow waiting for months.
var ReadingsSchedule = Schedule{
	ID: "zaehlerstaende", Workflow: ReadingsWorkflow, Cron: "5 * * * *",
	Note: "Prepares a request for each expected reading that has not come in time",
}

// ForwardingWorkflow passes on the values that a grid operator has received. It ends when none are left.
const ForwardingWorkflow = "Weiterleitung"

// Forwarder is its input, and that of its step.
type Forwarder struct {
	Party string `json:"party"`
}

// Forwarded is what is left after a round.
type Forwarded struct {
	More bool `json:"more,omitempty"`
	// NotYet says that all which is left has to wait, mostly for a supplier's gateway.
	NotYet bool `json:"notYet,omitempty"`
}

// PassOnValues is one round, for one supplier.
var PassOnValues = Step[Forwarder, Forwarded]{Name: "PassOnValues"}
