package ahb

import (
	"cmp"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// Where UNH does not tell editions apart, the date of the message does.

// at returns the edition of e's version that applies at t. A time before the oldest takes the oldest.
func (e *edition) at(t time.Time) *edition {
	for _, o := range e.sameVersion {
		if !t.Before(o.From) {
			return o
		}
	}
	return e.sameVersion[len(e.sameVersion)-1]
}

// dated reports whether e shares its version with another edition.
func (e *edition) dated() bool { return len(e.sameVersion) > 1 }

// shownName is what a Message says of its edition: nothing, if the version says it all.
func (e *edition) shownName() string {
	if e == nil || !e.dated() {
		return ""
	}
	return e.Name
}

// LookupAt returns the table that judges a message with that version in UNH, that PID and that date.
func LookupAt(version, pid string, date time.Time) (*Table, bool) {
	return findTable(pid, func(e *edition) bool { return e.Version == version && e.at(date) == e })
}

// undated holds the start of a message whose edition waits for its date.
type undated struct {
	// edition is one of those in question, and nil if no message waits.
	edition *edition
	// Only BGM and other DTM can stand between UNH and DTM+137.
	segments [32]edifact.Segment
	held     int
}

func (u *undated) hold(segment *edifact.Segment) {
	segment.CopyTo(&u.segments[u.held])
	u.held++
}

// awaitDate holds a segment back, or else settles the edition.
func (s *scanner) awaitDate(segment *edifact.Segment) {
	isDTM := segment.Tag == edifact.TagOf("DTM")
	switch {
	case isDTM && string(segment.Value(0, 0)) == "137":
		var date time.Time
		if moment, ok := value.ReadMoment(segment.Value(0, 1)); ok {
			date = moment.Time()
		}
		s.settle(date)
	case (isDTM || segment.Tag == edifact.TagOf("BGM")) && s.undated.held < len(s.undated.segments):
		s.undated.hold(segment)
	default:
		s.settle(time.Time{})
	}
}

// settle begins the check of a message that waits, if one does. Without a date, the time in UNB counts, or else the newest edition.
func (s *scanner) settle(date time.Time) {
	u := s.undated
	if u == nil || u.edition == nil {
		return
	}
	e, held := u.edition, u.segments[:u.held]
	if header, _ := s.reader.Header(); !date.IsZero() || !header.PreparedAt.IsZero() {
		e = e.at(cmp.Or(date, header.PreparedAt))
	}
	u.edition, u.held = nil, 0
	s.useBook(e)
	for i := range held {
		s.checker.Feed(&held[i])
	}
}

// messageDate returns the date that the message of v will have.
func (e *Encoder) messageDate(table *Table, v Vorgang) time.Time {
	const name = "nachrichtendatum"
	for _, data := range []Data{v.Data, e.wanted.Data} {
		given := table.mapper().Clean(Data{name: data[name]}, mapping.Building, e.frame.Env.Receiver).Data[name]
		if text, ok := given.(string); ok {
			if date, err := time.Parse(time.RFC3339, text); err == nil {
				return date
			}
		}
	}
	return e.frame.Env.Now
}

// byDate returns the table of the edition in which the message's date lies.
func (e *Encoder) byDate(table *Table, v Vorgang) (*Table, Findings) {
	date := e.messageDate(table, v)
	edition := table.edition.at(date)
	named := e.wanted.Version != "" && e.wanted.Version != table.Version
	if dated := edition.table(table.PID); dated != nil && (!named || dated == table) {
		if given := e.wanted.Edition; given != "" && !strings.EqualFold(given, dated.Edition) {
			text := texts.T("document.edition_gives_way").With("value", check.Excerpt(given)).
				WithTime("date", date).With("book", edition.title)
			return dated, Findings{dataWarning("edition", text)}
		}
		return dated, nil
	}
	return table, Findings{dataError("nachrichtendatum", texts.T("document.date_of_other_edition").
		WithTime("date", date).With("book", edition.title).With("wanted", table.edition.title))}
}
