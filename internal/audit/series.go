package audit

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mscons"
	"github.com/makoflow/makoflow/internal/register"
)

// series is an unbroken run of one message's values, or that message's Storno of another.
type series struct {
	document, location, obis string
	register.Period
	withdraws string
	file      *File
}

// longestStep tells a time series from quantities over free periods, which need not follow each other.
const longestStep = 25 * time.Hour

func (f *File) readSeries(content io.Reader) error {
	r := mscons.NewReader(content)
	r.OnFault = func(*edifact.Error) {} // the rule book has judged it
	for {
		message, err := r.Next()
		if err == nil && withdraws(message) {
			f.series = append(f.series, series{document: message.DocumentNumber, withdraws: message.Previous, file: f})
			continue
		}
		for err == nil {
			var v mscons.Value
			if v, err = r.Read(); errors.Is(err, io.EOF) {
				err = nil
				break
			} else if err == nil && v.To.After(v.From) && v.To.Sub(v.From) <= longestStep {
				f.addValue(message.DocumentNumber, v)
			}
		}
		if _, fault := errors.AsType[*edifact.Error](err); fault || errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func withdraws(m mscons.Message) bool { return m.Previous != "" && (m.Storno || m.PID == "13006") }

func (f *File) addValue(document string, v mscons.Value) {
	if n := len(f.series); n > 0 {
		last := &f.series[n-1]
		if last.document == document && last.location == v.Series.Location && last.obis == v.Series.OBIS && last.To.Equal(v.From) {
			last.To = v.To
			return
		}
	}
	f.series = append(f.series, series{
		document: document, location: v.Series.Location, obis: shared(v.Series.OBIS), Period: register.Period{From: v.From, To: v.To},
		file: f,
	})
}

// valuesCount tells whether the values under a document number count: they were neither refused, nor cancelled, nor a repeat.
func (a *auditor) valuesCount() func(f *File, document string) bool {
	void := map[key]bool{}
	received := func(f *File, document string) bool {
		return f.CopyOf == nil && !f.Test && !void[key{f.Sender, f.Reference, document}]
	}
	for _, f := range a.files {
		if f.CopyOf != nil || f.Test {
			continue
		}
		for _, m := range f.Messages {
			if f.Type == "MSCONS" && m.void() {
				void[key{f.Sender, f.Reference, m.Document}] = true
			}
		}
		for _, s := range f.series {
			if s.withdraws != "" && received(f, s.document) {
				void[key{f.Sender, f.Receiver, s.withdraws}] = true
			}
		}
	}
	return func(f *File, document string) bool {
		return received(f, document) && !void[key{f.Sender, f.Receiver, document}]
	}
}

// checkSeries finds the time that no value in force covers, between the first and the last of a series.
func (a *auditor) checkSeries() {
	var all []series
	counts := a.valuesCount()
	for _, f := range a.files {
		for _, s := range f.series {
			if s.location != "" && counts(f, s.document) {
				all = append(all, s)
			}
		}
	}
	same := func(x, y series) int {
		return cmp.Or(cmp.Compare(x.file.Sender, y.file.Sender), cmp.Compare(x.file.Receiver, y.file.Receiver),
			cmp.Compare(x.location, y.location), cmp.Compare(x.obis, y.obis))
	}
	slices.SortStableFunc(all, func(x, y series) int { return cmp.Or(same(x, y), x.From.Compare(y.From)) })
	var covered series // the run that reaches furthest so far
	for i, s := range all {
		continues := i > 0 && same(covered, s) == 0
		// Before the archive's start, the missing values may have come in an older file.
		if continues && s.From.After(covered.To) && (s.file == covered.file || s.From.After(a.from)) {
			a.reportFile(ValueGap, s.file, "%s has no values for %s from %s to %s", s.location, s.obis,
				fields.Instant(covered.To), fields.Instant(s.From)).also(covered.file).Vorgangsnummer = s.document
		}
		if !continues || s.To.After(covered.To) {
			covered = s
		}
	}
}
