package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/archive"
)

// CountFiles shows a progress bar on a long run through an archive, until stop is called.
func CountFiles(cmd *cobra.Command) (count func(done, all int), stop func()) {
	const width = 30
	p := startProgress(cmd, 0)
	return func(done, all int) {
		if now := p.now(); now.After(p.next) {
			filled := width * done / all
			p.print(now, fmt.Sprintf("[%s%s] %d of %d files", strings.Repeat("#", filled), strings.Repeat(".", width-filled), done, all))
		}
	}, p.stop
}

// DescribeTally says in words how many files were read and left out.
func DescribeTally(t archive.Tally) string {
	text := plural(t.Files, "file") + " read"
	if t.Skipped > 0 {
		text += fmt.Sprintf(", %d skipped as not EDIFACT", t.Skipped)
	}
	if len(t.Unreadable) > 0 {
		text += fmt.Sprintf(", %d unreadable", len(t.Unreadable))
	}
	return text
}

// AfterTally names the files that could not be read. With any, a command's result is status 2, as it is incomplete.
func AfterTally(cmd *cobra.Command, t archive.Tally, result error) error {
	for _, f := range t.Unreadable {
		cmd.PrintErrln("makoflow:", Printable(f.File+": "+f.Error))
	}
	if len(t.Unreadable) > 0 && (result == nil || errors.Is(result, ErrInvalid)) {
		return ErrReported
	}
	return result
}
