package transport

import (
	"time"

	"github.com/makoflow/makoflow/internal/say"
)

// Failure is a failed delivery, with what its transport makes of it.
type Failure struct {
	// Problem is fit to be stored and shown. It may quote the receiver.
	Problem say.Text
	// Refused says that the receiver refuses this very file, so that trying again is pointless.
	Refused bool
	// MostAttempts, if set, is after how many the file is given up, though the receiver may have it.
	MostAttempts int
	// RetryAfter is what the receiver has asked for. Otherwise the pauses grow to LongestPause, or to a minute.
	RetryAfter, LongestPause time.Duration
}

// Error quotes nobody, since Temporal keeps it.
func (f *Failure) Error() string {
	return "not delivered (" + f.Problem.Code() + "); the file's problem says more"
}
