package metervalues

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A set ends with the message that brings it to so many messages or values. Up to three sets are in memory.
const messagesPerSet, valuesPerSet = 1000, 30_000

// valueMessage is a received MSCONS with all that can be said of it without the database.
type valueMessage struct {
	*values.Message
	position int
	summary  ahb.Data
	findings ahb.Findings
	// ofLocations are the errors for which single locations of a list are left out.
	ofLocations ahb.Findings
	flaws       []values.Flaw
}

// sets parses the file. The set that has an error is the last, and holds the messages before that.
func (r fileReader) sets(c *content) iter.Seq[messageSet] {
	options, sparte := r.OptionsFor(r.file), r.Config.SparteOf(r.file.Party, r.file.Party)
	options.MaxFindings = maxFindings
	return func(yield func(messageSet) bool) {
		var (
			messages = values.NewReader(unpack.Reader(c.values, vorgang.MaxUnpacked))
			verdicts *ahb.Decoder
			set      messageSet
			count    int
		)
		// The file was checked for its CONTRL. Only findings have to be traced to their messages.
		if c.verdicts != nil {
			verdicts = ahb.NewDecoder(unpack.Reader(c.verdicts, vorgang.MaxUnpacked), options)
			verdicts.OmitData()
		}
		for position := 0; ; position++ {
			in, err := nextMessage(messages, verdicts)
			if set.err = c.err(); set.err == nil && err != nil && !errors.Is(err, io.EOF) {
				set.err = fmt.Errorf("read MSCONS %d: %T", position+1, err) // its text may quote the file
			}
			if set.err != nil || err != nil {
				if set.err != nil || set.messages != nil {
					yield(set)
				}
				return
			}
			in.partList()
			in.position, in.summary, in.flaws = position, values.Summary(in.Series), values.Inspect(in.Series, sparte)
			set.messages, count = append(set.messages, in), count+values.Count(in.Series)
			if len(set.messages) == messagesPerSet || count >= valuesPerSet {
				if !yield(set) {
					return
				}
				set, count = messageSet{}, 0
			}
		}
	}
}

func nextMessage(messages *values.Reader, verdicts *ahb.Decoder) (in valueMessage, err error) {
	if verdicts != nil {
		verdict, err := verdicts.Next()
		if err != nil {
			return in, err
		}
		in.findings = slices.Clone(verdict.Findings)
	}
	in.Message, err = messages.NextWithout(surplusIn(in.findings))
	return in, err
}

// surplusIn tells the segments that the table has no place for. A receiver must not mind what they hold.
// Where the warnings have reached their cap, a later segment without an error may be one too.
func surplusIn(findings ahb.Findings) func(segment int) bool {
	surplus, warnings, last := map[int]bool{}, 0, 0
	for _, f := range findings {
		if f.Severity == ahb.SeverityWarning {
			warnings, last = warnings+1, max(last, f.Segment)
			surplus[f.Segment] = surplus[f.Segment] || f.Level == ahb.LevelAHB && f.Code == "" && f.Element == 0
		}
	}
	return func(segment int) bool { return surplus[segment] || warnings >= maxFindings && segment > last }
}
