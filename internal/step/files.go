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
}

// Batch is what a step of the sender did.
type Batch struct {
	Files int  `json:"files"`
	More  bool `json:"more,omitempty"` // it stopped at its limit
	// WindowEnds is set while queued messages wait for others to share their file.
	WindowEnds time.Time `json:"windowEnds,omitzero"`
}

// The steps of the sender.
var (
	SealFiles  = Step[Sender, Batch]{Name: "SealFiles"}
	RouteFiles = Step[Sender, Batch]{Name: "RouteFiles"}
)
