package step

import "github.com/google/uuid"

// BulkReplayWorkflow applies one correction to many Vorgänge.
const BulkReplayWorkflow = "Sammelkorrektur"

// BulkReplay is the input of that workflow, and of its step.
type BulkReplay struct {
	ID uuid.UUID `json:"id"`
}

// BulkProgress says how far a bulk replay has come.
type BulkProgress struct {
	Waiting  int `json:"waiting"`
	Replayed int `json:"replayed"`
	Failed   int `json:"failed"`
}

// ReplayNext replays the next few Vorgänge.
var ReplayNext = Step[BulkReplay, BulkProgress]{Name: "ReplayNext"}
