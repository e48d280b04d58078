package rehearse

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/edition"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
)

// Target says what to build.
type Target struct {
	// Choice must have one edition per type.
	edition.Choice
	Options ahb.Options
	// Date, if set, becomes that of the file and of each message. Otherwise a date changes only where the edition depends on it.
	Date time.Time
	// trial says that nothing is kept, so a date is moved only to reach the edition, and what follows from that alone is no effect.
	trial bool
}

// bookFor is the book that takes the place of a message's own, if there is one.
func (t Target) bookFor(h ahb.Header) (ahb.Book, bool) {
	all := ahb.Editions()
	own := slices.IndexFunc(all, func(b ahb.Book) bool { return b.Type == h.Type && b.Version == h.Version })
	for _, b := range t.Books {
		if b.Type == h.Type && (own < 0 || all[own].Sparte == b.Sparte) {
			return b, true
		}
	}
	return ahb.Book{}, false
}

// dateIn is the date nearest to a message's at which its version means that book.
func dateIn(b ahb.Book, date time.Time) time.Time {
	const noon = 12 * time.Hour
	for _, other := range ahb.Editions() {
		switch {
		case other.Type != b.Type || other.Version != b.Version:
		case other.From.Before(b.From) && date.Before(b.From):
			return b.From.Add(noon)
		case other.From.After(b.From) && !date.Before(b.Until):
			return b.Until.Add(-noon)
		}
	}
	return date
}

func withSparteOfID(register func(string) (ahb.Partner, bool)) func(string) (ahb.Partner, bool) {
	return func(id string) (ahb.Partner, bool) {
		if register != nil {
			if partner, known := register(id); known {
				return partner, true
			}
		}
		sparte, known := marktid.SparteOf(id)
		return ahb.Partner{Sparte: ahb.Sparte(sparte)}, known
	}
}

// followsFromDate reports whether an error is about an instant whose rule is the same in both tables. In a message that has passed
// the first, only its new date can have caused that.
func followsFromDate(f ahb.Finding, own, target *ahb.Table) bool {
	path := listIndex.ReplaceAllString(f.Field, "[]")
	if field, ok := fieldAt(target.Fields(), path); !ok || !fields.IsDate(field) || f.Value == "" {
		return false
	}
	return !slices.ContainsFunc(own.Diff(target), func(line string) bool {
		return strings.Contains(line, "("+path+")") || strings.HasPrefix(line, "~ ["+f.Condition+"]")
	})
}

func fieldAt(all []ahb.Field, path string) (ahb.Field, bool) {
	for _, f := range all {
		if strings.TrimSuffix(f.Path, "[]") == strings.TrimSuffix(path, "[]") {
			return f, true
		}
		if inner, ok := fieldAt(f.Fields, path); ok {
			return inner, true
		}
	}
	return ahb.Field{}, false
}

// project is [ahb.Table.Project], but keeps a field whose only faults are those that weak data or the configuration have let pass.
func project(target *ahb.Table, data ahb.Data, findings ahb.Findings) (kept ahb.Data, dropped []string) {
	kept, dropped = target.Project(data)
	fieldOf := func(path string) string { return path[:strings.IndexAny(path+".", ".[")] }
	strict := map[string]bool{}
	for _, path := range dropped {
		if !slices.ContainsFunc(findings, func(f ahb.Finding) bool { return f.Lowered != "" && f.Field == path }) {
			strict[fieldOf(path)] = true
		} else if _, hasPlace := fieldAt(target.Fields(), listIndex.ReplaceAllString(path, "[]")); !hasPlace {
			strict[fieldOf(path)] = true
		}
	}
	return kept, slices.DeleteFunc(dropped, func(path string) bool {
		name := fieldOf(path)
		if !strict[name] {
			kept[name] = data[name]
		}
		return !strict[name]
	})
}
