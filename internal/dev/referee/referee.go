// Package referee judges the files that the tests send, as a partner's system would. It is written from the market's texts and
// tables alone and imports nothing of makoflow, so that it does not share the mistakes of makoflow's writer and reader.
//
// The general rules are code. The tables of the use cases are read from the reference data, where there is any. What the referee
// cannot decide it counts in the [Report].
package referee

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

// File is an interchange. A rule that needs the name or the time is left out if that is empty.
type File struct {
	Name    string
	Made    time.Time
	Content []byte
}

// Traffic is what one installation has exchanged.
type Traffic struct {
	Sent     []File
	Received []File // not judged: an APERAK is compared with the file that it answers
}

// Finding is a broken rule. Its segment is empty if it concerns the whole file.
type Finding struct {
	Rule    Rule
	File    string
	Segment string
	Text    string
}

func (f Finding) String() string {
	return fmt.Sprintf("%s: %s: %s: %s (%s)", f.File, f.Segment, f.Rule, f.Text, sources[f.Rule])
}

// Report holds the findings, and says how far the judgement went.
type Report struct {
	Findings        []Finding // at most perRule of one rule and file
	Files, Messages int
	// UseCases counts the messages by Prüfidentifikator, and those without one by type.
	UseCases map[string]int
	// ByTable counts the messages by the table that judged them, such as FV2610/UTILMD_Gas/44001.
	ByTable map[string]int
	// WithoutTable counts, by edition, the messages that got the general rules only.
	WithoutTable map[string]int
	// NotEvaluated counts the places where a condition, a format or a limit was left open.
	NotEvaluated int
}

const perRule = 5

func (r Report) String() string {
	counts := func(m map[string]int) string {
		var words []string
		for _, key := range slices.Sorted(maps.Keys(m)) {
			words = append(words, fmt.Sprintf("%s=%d", key, m[key]))
		}
		return strings.Join(words, " ")
	}
	return fmt.Sprintf("%d files, %d messages [%s], without a table [%s], %d places not evaluated",
		r.Files, r.Messages, counts(r.UseCases), counts(r.WithoutTable), r.NotEvaluated)
}

// Judge applies the general rules to all that was sent, and the tables too unless they are nil. An error means that a table is unreadable.
func Judge(traffic Traffic, tables *Tables) (Report, error) {
	j := &judge{
		Report: Report{UseCases: map[string]int{}, ByTable: map[string]int{}, WithoutTable: map[string]int{}}, tables: tables,
		reported: map[Finding]int{}, used: map[number]bool{}, series: map[number][]part{},
		received: byReference(traffic.Received), answered: map[number][]answered{},
	}
	for _, f := range traffic.Sent {
		j.Files++
		j.file = f.Name
		if err := j.judgeFile(f); err != nil {
			return j.Report, fmt.Errorf("judge %s: %w", f.Name, err)
		}
	}
	j.checkSeries()
	return j.Report, nil
}

type judge struct {
	Report
	tables   *Tables
	file     string
	reported map[Finding]int // by rule and file
	used     map[number]bool
	series   map[number][]part
	received map[number][]File
	answered map[number][]answered // the received files that have been read
}

// number is one that a market partner gives out. The tag says of which kind.
type number struct{ tag, sender, value string }

func (j *judge) judgeFile(f File) error {
	segments := tokenize(f.Content, j.find)
	in, whole := unwrap(segments, j.find)
	if !whole {
		return nil
	}
	for _, s := range segments {
		j.checkValues(s)
	}
	j.checkEnvelope(in, f)
	for _, m := range in.messages {
		j.Messages++
		j.checkMessage(in, m)
		j.checkSplit(in, m)
		j.checkReply(in, m)
		if err := j.checkUseCases(in, m); err != nil {
			return err
		}
	}
	return nil
}

// finder reports a broken rule at a segment.
type finder func(rule Rule, at segment, text string)

func (j *judge) find(rule Rule, at segment, text string) {
	kind := Finding{Rule: rule, File: j.file}
	if j.reported[kind]++; j.reported[kind] <= perRule {
		j.Findings = append(j.Findings, Finding{rule, j.file, at.String(), text})
	}
}

// once reports a number that its sender has used before.
func (j *judge) once(rule Rule, at segment, n number) {
	if n.value = strings.Clone(n.value); j.used[n] {
		j.find(rule, at, n.value+" was used before")
	}
	j.used[n] = true
}
