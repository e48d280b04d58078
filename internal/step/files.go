package step

import (
	"time"

	"github.com/google/uuid"
)

// The workflows that handle files.
const (
	InterchangeWorkflow = "Dateieingang"
	SenderWorkflow      = "Versand"
)

// Interchange is the input of the workflow that reads a received file, and of its steps.
type Interchange struct {
	ID   uuid.UUID `json:"id"`
	Size int64     `json:"size"`
}

// Reading is how far a received file has come.
type Reading struct {
	Status string `json:"status"`
	// More says that Vorgänge of the file are left to match.
	More bool `json:"more,omitempty"`
	// Woken adds that a signal may say when the earlier files are read.
	Woken bool `json:"woken,omitempty"`
	// Large says that the file is too much for a local step, which has left the rest of its work.
	Large bool `json:"large,omitempty"`
}

// The steps on a received file.
var (
	AcknowledgeFile = Step[Interchange, Reading]{Name: "AcknowledgeFile"}
	MatchVorgaenge  = Step[Interchange, Reading]{Name: "MatchVorgaenge"}
)

// Sender is the input of the workflow that sends one party's files to one partner, and of its steps.
type Sender struct {
	Party   string `json:"party"`
	Partner string `json:"partner"`
	// PausedUntil hands a Batch.PausedUntil on to the workflow's next run.
	PausedUntil time.Time `json:"pausedUntil,omitzero"`
}

// Batch is what a step of the sender did.
type Batch struct {
	Files int  `json:"files"`
	More  bool `json:"more,omitempty"` // it stopped at its limit
	// WindowEnds is set while queued messages wait for others to share their file.
	WindowEnds time.Time `json:"windowEnds,omitzero"`
	// PausedUntil is set while the gateway keeps failing, and Problem says how.
	PausedUntil time.Time `json:"pausedUntil,omitzero"`
	Problem     string    `json:"problem,omitempty"`
}

// The steps of the sender.
var (
	SealFiles  = Step[Sender, Batch]{Name: "SealFiles"}
	RouteFiles = Step[Sender, Batch]{Name: "RouteFiles"}
)
