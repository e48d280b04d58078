package audit

import (
	"encoding/binary"
	"errors"
	"io"
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/values"
)

// metered says which gas values a message has for a location. Only totals are kept, and the rest is read again if an invoice needs it.
type metered struct {
	document, location string
	register.Period
	count  int
	totals []*values.Stored
	file   *File
}

// eachValues visits the messages of a file that have no doubtful value, each with its place.
func eachValues(content io.Reader, visit func(position int, m *values.Message)) error {
	r := values.NewReader(content)
	for position := 0; ; position++ {
		m, err := r.Next()
		if _, fault := errors.AsType[*edifact.Error](err); fault || errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if m.Fault == nil {
			visit(position, m)
		}
	}
}

func (f *File) readMetered(content io.Reader) error {
	return eachValues(content, func(position int, m *values.Message) {
		isTotal := slices.Contains(invoice.TotalPIDs(), m.PID)
		if withdraws(m.Message) {
			f.series = append(f.series, series{document: m.DocumentNumber, withdraws: m.Previous, file: f})
			return
		} else if !isTotal && !slices.Contains(invoice.DetailPIDs(), m.PID) {
			return
		}
		for _, all := range values.ByLocation(m.Series) {
			one := metered{document: m.DocumentNumber, location: shared(all[0].Location), Period: values.Extent(all...), file: f}
			if one.count = values.Count(all); isTotal {
				one.totals = storedOf(all, m, position)
			}
			f.metered = append(f.metered, one)
		}
	})
}

// storedOf gives series their source. Its Seq is only the place in the file, until [arrived] adds that of the file.
func storedOf(series []values.Series, m *values.Message, position int) (stored []*values.Stored) {
	for _, s := range series {
		s.Values = slices.Clone(s.Values) // the reader leaves room for as many as the series before had
		stored = append(stored, &values.Stored{
			Series: s, Source: values.Source{PID: shared(m.PID), Category: shared(m.Category), IssuedAt: m.Date, Seq: int64(position)},
		})
	}
	return stored
}

func arrived(stored []*values.Stored, file int) {
	for _, s := range stored {
		s.Seq |= int64(file) << 32
		binary.BigEndian.PutUint64(s.VorgangID[:], uint64(s.Seq))
	}
}

// place is a location as one party knows it.
type place struct{ party, location string }

// meters finds the values that parties have received, and that count.
type meters struct {
	counts  func(f *File, document string) bool
	order   map[*File]int
	totals  map[place][]*values.Stored
	details map[place][]*metered
}

func (a *auditor) meters() *meters {
	all := &meters{counts: a.valuesCount(), order: map[*File]int{}, totals: map[place][]*values.Stored{}, details: map[place][]*metered{}}
	for i, f := range a.files {
		for j := range f.metered {
			m := &f.metered[j]
			switch at := (place{f.Receiver, m.location}); {
			case !all.counts(f, m.document):
			case m.totals != nil:
				arrived(m.totals, i)
				all.totals[at] = append(all.totals[at], m.totals...)
			default:
				all.order[f], all.details[at] = i, append(all.details[at], m)
			}
		}
	}
	return all
}

// reaches is [register.Period.Overlaps] for the extent of values, which may end with a reading.
func reaches(extent, p register.Period) bool {
	return extent.From.Before(p.To) && !extent.To.Before(p.From)
}

// load reads the wanted details again. A file that has become unreadable gives none.
func (all *meters) load(wanted map[*metered]bool) (loaded map[place][]*values.Stored, failures []archive.Failure) {
	type part struct{ document, location string }
	parts := map[*File]map[part]bool{}
	for m := range wanted {
		if parts[m.file] == nil {
			parts[m.file] = map[part]bool{}
		}
		parts[m.file][part{m.document, m.location}] = true
	}
	loaded = map[place][]*values.Stored{}
	for _, f := range slices.SortedFunc(maps.Keys(parts), func(x, y *File) int { return all.order[x] - all.order[y] }) {
		err := f.Read(func(content io.Reader) error {
			return eachValues(content, func(position int, m *values.Message) {
				for _, series := range values.ByLocation(m.Series) {
					if at := (place{f.Receiver, series[0].Location}); parts[f][part{m.DocumentNumber, at.location}] {
						stored := storedOf(series, m, position)
						arrived(stored, all.order[f])
						loaded[at] = append(loaded[at], stored...)
					}
				}
			})
		})
		if err != nil {
			failures = append(failures, archive.Failure{File: f.Name, Error: err.Error()})
		}
	}
	return loaded, failures
}

// inForce gives the values in force of those series that reach into a period.
func inForce(stored []*values.Stored, p register.Period) []values.Entry {
	stored = slices.DeleteFunc(slices.Clone(stored), func(s *values.Stored) bool { return !reaches(values.Extent(s.Series), p) })
	return slices.DeleteFunc(values.Resolve(stored), func(e values.Entry) bool { return e.State != values.InForce })
}
