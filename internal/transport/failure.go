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
	// GivenUp says that it is not tried again either, though the receiver may have it.
	GivenUp bool
	// RetryAfter is what the receiver has asked for. Otherwise the pauses grow to LongestPause, or to a minute.
	RetryAfter, LongestPause time.Duration
}

// Error quotes nobody, since Temporal keeps it.
func (f *Failure) Error() string {
	return "not delivered (" + f.Problem.Code() + "); the file's problem says more"
}
