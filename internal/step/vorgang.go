package step

import (
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
)

// Vorgang is the input of a Vorgang's workflow.
type Vorgang struct {
	ID uuid.UUID `json:"id"`
	// Labels is set if the workflow was started with these search attributes.
	Labels Labels `json:"labels,omitzero"`
}

// Turn is a workflow's one go at a step on a Vorgang, and the input of that step.
type Turn struct {
	ID uuid.UUID `json:"id"`
	// AsOf is when the workflow first tried the step.
	AsOf time.Time `json:"asOf"`
	// Deadline and DueAt are the next deadline as the workflow knows it.
	Deadline string    `json:"deadline,omitempty"`
	DueAt    time.Time `json:"dueAt,omitzero"`
	// SkipLegs says that the workflow has no use for State.Legs.
	SkipLegs bool `json:"skipLegs,omitempty"`
	// WasStuck says that the last go at this step ended as State.Stuck.
	WasStuck bool `json:"wasStuck,omitempty"`
}

// VorgangStep is a step that works on one Vorgang and returns where it stands afterwards.
// It may run twice, also in a later run of the workflow, and then finds its work done.
type VorgangStep = Step[Turn, State]

// The steps that the shapes of exchange share.
var (
	ReadVorgang   = VorgangStep{Name: "ReadVorgang", Local: true}
	BuildRequest  = VorgangStep{Name: "BuildRequest"}
	CheckRequest  = VorgangStep{Name: "CheckRequest"}
	RemindClerk   = VorgangStep{Name: "RemindClerk"}
	MarkOverdue   = VorgangStep{Name: "MarkOverdue"}
	AssumeConsent = VorgangStep{Name: "AssumeConsent"}
	CloseVorgang  = VorgangStep{Name: "CloseVorgang", Local: true}
)

// State is what a workflow knows of its Vorgang.
type State struct {
	Labels
	Codes   []string        `json:"codes,omitempty"` // of the answer
	Silence process.Silence `json:"silence,omitempty"`
	// Small says that the request is one Vorgang in one message, and so quick enough to be built locally.
	Small bool `json:"small,omitempty"`

	NotBefore time.Time `json:"notBefore,omitzero"`
	Deadline  Deadline  `json:"deadline,omitzero"` // the next one that runs
	Legs      []Leg     `json:"legs,omitempty"`

	// NotYet says that the step did nothing, because files that the partner sent earlier have not
	// been matched. The workflow tries it again.
	NotYet bool `json:"notYet,omitempty"`
	// Stuck is the error with which the step keeps failing. A person has been told, and the workflow tries again later.
	// If not even the Vorgang can be read, all else is empty.
	Stuck string `json:"stuck,omitempty"`
}

// Deadline is a running deadline with the words for its timer.
type Deadline struct {
	Name     string    `json:"name"`
	DueAt    time.Time `json:"dueAt"`
	RemindAt time.Time `json:"remindAt,omitzero"`
	Summary  string    `json:"summary"`
}

// Leg is a Vorgang that another has opened.
type Leg struct {
	Name         string         `json:"step"`
	ID           uuid.UUID      `json:"id"`
	WorkflowType string         `json:"workflowType"`
	WorkflowID   string         `json:"workflowId"`
	Status       process.Status `json:"status"`
	Overdue      bool           `json:"overdue,omitempty"`
}

// Outcome is the result of a Vorgang's workflow. Rejected and cancelled are outcomes, not errors.
type Outcome struct {
	Status process.Status `json:"status"`
	Codes  []string       `json:"codes,omitempty"`
}
