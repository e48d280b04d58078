package step

// RetentionWorkflow deletes what has passed its period.
const RetentionWorkflow = "Aufbewahrung"

// Sweep is how far a run has come. It is the input of that workflow, and the input and result of its step.
type Sweep struct {
	Party string `json:"party,omitempty"`
	Stage string `json:"stage,omitempty"`
	After int64  `json:"after,omitempty"`
	// Deleted counts all kinds of records together.
	Deleted int  `json:"deleted"`
	Done    bool `json:"done,omitempty"`
}

// ApplyRetention works for a few seconds, a small batch to a transaction.
var ApplyRetention = Step[Sweep, Sweep]{Name: "ApplyRetention"}

// RetentionSchedule also runs where no period is set, since what an erasure has restricted must go in any case.
var RetentionSchedule = Schedule{
	ID: "aufbewahrung", Workflow: RetentionWorkflow, Cron: "30 3 * * *",
	Note: "Deletes what has passed its period of retention",
}
