package values

import (
	"errors"
	"io"
	"maps"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mscons"
)

// MaxPerMessage is the most values in one message. UNT cannot count more segments.
const MaxPerMessage = 999_999

const categoryProfilschar = "Z16"

// Message is one MSCONS with its values.
type Message struct {
	mscons.Message
	Series []Series
	// Location is the one that a message without values names.
	Location string
	// Fault is the first thing that made a value doubtful. Series is then not whole.
	Fault *Fault

	// groups holds the SG5 of each series, and doubtful those in which there was a fault.
	groups   []int
	doubtful map[int]bool
}

// Fault is a fault with what it is about.
type Fault struct {
	*edifact.Error
	mscons.Quote
}

// Drop leaves out the series and the faults of some SG5, counted from 0.
func (m *Message) Drop(groups map[int]bool) {
	var kept []Series
	for i, s := range m.Series {
		if !groups[m.groups[i]] {
			kept = append(kept, s)
		}
	}
	m.doubtful = maps.Clone(m.doubtful)
	maps.DeleteFunc(m.doubtful, func(group int, _ bool) bool { return groups[group] })
	if m.Series, m.groups = kept, nil; len(m.doubtful) == 0 {
		m.Fault = nil
	}
}

// Head gives what the message says beside its values, under the field names of the rule books.
func (m *Message) Head() ahb.Data {
	data := ahb.Data{}
	put(data, fields.Kategorie, m.Category)
	put(data, fields.Anfragereferenz, m.Request)
	put(data, "stammdatenreferenz", m.MasterData)
	put(data, "listenversion", instant(m.SeriesVersion))
	put(data, "listenreferenz", m.CommonReference)
	put(data, "folgenummer", m.Part)
	put(data, "folgekennzeichen", m.FirstOrLast)
	if m.Storno {
		put(data, fields.StornoVorgangsnummer, m.Previous)
	}
	return data
}

// Reader reads an interchange message by message. It holds one in memory.
type Reader struct {
	in       *mscons.Reader
	fault    *Fault
	doubtful map[int]bool
	room     int // the length of the last series, which the next mostly shares
}

// NewReader returns a Reader that reads from r.
func NewReader(r io.Reader) *Reader {
	reader := &Reader{in: mscons.NewReader(r)}
	reader.in.OnFault = func(fault *edifact.Error) {
		if reader.fault == nil {
			reader.fault, reader.doubtful = &Fault{fault, reader.in.Quote(fault)}, map[int]bool{}
		}
		reader.doubtful[reader.in.Group()] = true
	}
	return reader
}

// NextWithout is Next for a message in which these segments are surplus, so that a wrong time in them is no fault.
func (r *Reader) NextWithout(surplus func(segment int) bool) (*Message, error) {
	r.in.Surplus = surplus
	return r.Next()
}

// Next returns the next message, or io.EOF after the last.
func (r *Reader) Next() (*Message, error) {
	head, err := r.in.Next()
	if err != nil {
		return nil, err
	}
	m := &Message{Message: head}
	var current *mscons.Series
	for count := 0; ; count++ {
		v, err := r.in.Read()
		switch {
		case errors.Is(err, io.EOF):
			m.Location, m.Fault, r.fault = r.in.Location(), r.fault, nil
			m.doubtful, r.doubtful = r.doubtful, nil
			return m, nil
		case err != nil:
			return nil, err
		case count >= MaxPerMessage:
			r.in.OnFault(edifact.Error{Segment: v.Segment}.Saying(texts.T("mscons.too_many_values")))
			continue
		case v.Series != current:
			current = v.Series
			m.Series = append(m.Series, Series{Label: labelOf(current, head.Category), Values: make([]Value, 0, r.room)})
			m.groups, r.room = append(m.groups, current.Group), 0
		}
		if v.From.IsZero() {
			v.From = monthStart(current.Month)
			v.To = v.From
		}
		s := &m.Series[len(m.Series)-1]
		s.Values = append(s.Values, Value{
			From: v.From, To: v.To, Quantity: v.Quantity, Unit: v.Unit, Status: v.Status, Notes: v.Notes, Dates: v.Dates,
		})
		r.room++
	}
}

func labelOf(s *mscons.Series, category string) Label {
	label := Label{OBIS: s.OBIS, Place: Place{
		Location: s.Location, BilanzkreisTo: s.BilanzkreisTo, BilanzkreisFrom: s.BilanzkreisFrom, MeterNumber: s.MeterNumber,
		Configuration: s.Configuration, ReadingReason: s.ReadingReason, ReadingKind: s.ReadingKind, SeriesType: s.SeriesType,
		Month: s.Month, Version: s.Version,
	}}
	if category == categoryProfilschar {
		label.Position = s.Position
	}
	return label
}

const monthLayout = "2006-01"

// monthStart places the values of a Profilschar, which have no time of their own.
func monthStart(month string) time.Time {
	t, err := time.Parse(monthLayout, month)
	if err != nil {
		return time.Time{}
	}
	return calendar.Strom.DayStart(t.Date())
}
