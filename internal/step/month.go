package step

import "time"

// The workflows of the Bilanzierungsmonate.
const (
	MonthWorkflow      = "Bilanzierungsmonat"
	OpenMonthsWorkflow = "BilanzierungsmonateEroeffnen"
)

// Month names one party's Bilanzierungsmonat, and for PassMilestone one of its milestones.
type Month struct {
	Party     string `json:"party"`
	Month     string `json:"month"`
	Milestone string `json:"milestone,omitempty"`
}

// MonthState is what the workflow knows of its month.
type MonthState struct {
	// Ahead lists the milestones that have not been dealt with, in order of time.
	Ahead    []Milestone `json:"ahead,omitempty"`
	Expected int         `json:"expected"`
	Missing  int         `json:"missing"`
	// NotYet says that the step did nothing, because files that came in time have not been matched.
	NotYet bool `json:"notYet,omitempty"`
}

// Milestone is one with the words for its timer, and the number of its series that are missing.
type Milestone struct {
	Name    string    `json:"name"`
	DueAt   time.Time `json:"dueAt"`
	Summary string    `json:"summary"`
	Missing int       `json:"missing,omitempty"`
}

// The steps of these workflows. OpenMonths returns how many months are watched.
var (
	ReadMonth     = Step[Month, MonthState]{Name: "ReadMonth"}
	PassMilestone = Step[Month, MonthState]{Name: "PassMilestone"}
	OpenMonths    = Step[struct{}, int]{Name: "OpenMonths"}
)

// MonthsSchedule keeps the workflows of the present months running.
var MonthsSchedule = Schedule{
	ID: "bilanzierungsmonate", Workflow: OpenMonthsWorkflow, Cron: "10 0 * * *",
	Note: "Starts the workflow of each new Bilanzierungsmonat, and has the running ones count their missing series",
}
