package mscons

import (
	"errors"
	"io"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/say"
)

const (
	tagBGM edifact.Tag = 'B'<<16 | 'G'<<8 | 'M'
	tagCCI edifact.Tag = 'C'<<16 | 'C'<<8 | 'I'
	tagDTM edifact.Tag = 'D'<<16 | 'T'<<8 | 'M'
	tagLIN edifact.Tag = 'L'<<16 | 'I'<<8 | 'N'
	tagLOC edifact.Tag = 'L'<<16 | 'O'<<8 | 'C'
	tagNAD edifact.Tag = 'N'<<16 | 'A'<<8 | 'D'
	tagPIA edifact.Tag = 'P'<<16 | 'I'<<8 | 'A'
	tagQTY edifact.Tag = 'Q'<<16 | 'T'<<8 | 'Y'
	tagRFF edifact.Tag = 'R'<<16 | 'F'<<8 | 'F'
	tagSTS edifact.Tag = 'S'<<16 | 'T'<<8 | 'S'
	tagUNS edifact.Tag = 'U'<<16 | 'N'<<8 | 'S'
)

// Reader reads one interchange. As in archive/tar, [Reader.Next] moves to a message and [Reader.Read] returns
// its values. A fault of the input is an [*edifact.Error]. The envelope is known to be sound only once Next has
// returned io.EOF.
type Reader struct {
	// OnFault, if set, gets each fault after which reading can go on, and the values that the fault makes
	// doubtful are left out. Otherwise the first fault ends the reading.
	OnFault func(*edifact.Error)
	// Strict also takes for a fault what a table may permit, but no one could load by its time: a period without a
	// length, and a second value for one period.
	Strict bool
	// Surplus, if set, tells the segments that the message's table has no place for. A time in them that cannot be read is no fault.
	Surplus func(segment int) bool

	in      *edifact.Reader
	segment *edifact.Segment // the one to be handled next; nil once err is set
	damaged bool             // the segment has a fault of its own
	err     error

	message   Message
	inMessage bool
	groups    int     // SG5 so far
	location  group   // SG6, with what SG5 and the head add
	position  group   // SG9, on top of the location
	inLine    bool    // a LIN has come since the last LOC
	series    *Series // made from position at its first value
	clock     clock
	seen      periods // of the series so far
	last      Value
}

// group is the state of a segment group.
type group struct {
	Series
	times    times
	doubtful bool
}

// NewReader returns a Reader that reads from r.
func NewReader(r io.Reader) *Reader { return &Reader{in: edifact.NewReader(r)} }

// Header returns what UNB says, once Next has been called.
func (r *Reader) Header() edifact.Header {
	header, _ := r.in.Header()
	return header
}

// Location returns the location that was named last. That of a Storno has no values.
func (r *Reader) Location() string { return r.location.Location }

// Group counts from 0 in which SG5 of the current message the reader is. In the head it is -1.
func (r *Reader) Group() int { return r.groups - 1 }

// Next skips what is left of the current message and returns the head of the next, or io.EOF after the last.
func (r *Reader) Next() (Message, error) {
	r.inMessage = false
	for r.err == nil {
		if r.segment == nil || r.segment.Tag != edifact.UNH {
			r.advance()
			continue
		}
		if r.in.Message().Type == "MSCONS" {
			r.readHead()
			break
		}
		r.report(edifact.CodeInvalidValue, 1, 0, texts.T("mscons.other_type"), ErrOtherType)
		r.advance()
	}
	if r.err != nil {
		return Message{}, r.err
	}
	return r.message, nil
}

// Read returns the next value of the current message, or io.EOF after the last.
func (r *Reader) Read() (Value, error) {
	for r.err == nil && r.inMessage {
		switch r.segment.Tag {
		case edifact.UNT:
			r.inMessage = false
		case tagQTY:
			if r.readValue() && r.err == nil {
				return r.last, nil
			}
		default:
			r.describe(r.segment)
			r.advance()
		}
	}
	if r.err != nil {
		return Value{}, r.err
	}
	return Value{}, io.EOF
}

func (r *Reader) advance() {
	if r.err != nil {
		return
	}
	segment, err := r.in.Read()
	r.segment, r.damaged = segment, err != nil
	if err == nil {
		return
	}
	if fault := (*edifact.Error)(nil); segment != nil && r.OnFault != nil && errors.As(err, &fault) {
		r.OnFault(fault)
		return
	}
	r.segment, r.err = nil, err
}

// report raises a fault at a component of the current segment, given as the indexes of Segment.Value.
func (r *Reader) report(code edifact.Code, element, component int, text say.Text, cause error) {
	s := r.segment
	if s.Tag == tagDTM && r.isSurplus() {
		return
	}
	if r.OnFault == nil || !r.damaged { // one fault, one report
		r.raise(edifact.Error{
			Code: code, Level: edifact.LevelElement, Err: cause, Offset: s.Offset, Segment: s.Number, Tag: s.Tag,
			Message: r.in.Message(), Position: s.Position, Element: element + 1, Component: component + 1,
		}.Saying(text))
	}
}

func (r *Reader) isSurplus() bool { return r.Surplus != nil && r.Surplus(r.segment.Number) }

func (r *Reader) raise(fault *edifact.Error) {
	if r.OnFault == nil {
		r.err = fault
	} else {
		r.OnFault(fault)
	}
}

func (r *Reader) readHead() {
	r.message, r.groups = Message{MessageHeader: r.in.Message()}, 0
	r.seen.restart(Series{})
	for r.advance(); r.err == nil; r.advance() {
		s, m := r.segment, &r.message
		switch s.Tag {
		case tagUNS, tagLOC, tagLIN, tagQTY, edifact.UNT:
			r.inMessage = true
			r.startLocation(Series{})
			return
		case tagBGM:
			m.Category, m.DocumentNumber, m.Storno = s.Text(0, 0), s.Text(1, 0), s.Text(2, 0) == "1"
		case tagDTM:
			switch s.Text(0, 0) {
			case "137":
				m.Date = r.readInstant()
			case "293":
				m.SeriesVersion = r.readInstant()
			}
		case tagRFF:
			assign(s.Text(0, 1), s.Text(0, 0), map[string]*string{
				"Z13": &m.PID, "AGI": &m.Request, "ACW": &m.Previous, "Z30": &m.MasterData,
			})
		case tagNAD:
			assign(s.Text(1, 0), s.Text(0, 0), map[string]*string{"MS": &m.Sender, "MR": &m.Receiver})
		}
	}
}

// assign stores a value in the field that its qualifier selects, if any.
func assign(value, qualifier string, fields map[string]*string) {
	if field := fields[qualifier]; field != nil {
		*field = value
	}
}

func (r *Reader) startLocation(series Series) {
	series.Version, series.Group = r.message.SeriesVersion, r.Group()
	r.location, r.inLine, r.series = group{Series: series}, false, nil
}

func (r *Reader) current() *group {
	if r.inLine {
		return &r.position
	}
	return &r.location
}

// describe takes in a segment that stands above the values.
func (r *Reader) describe(s *edifact.Segment) {
	g := r.current()
	switch s.Tag {
	case tagNAD:
		r.groups++
		r.startLocation(Series{})
	case tagLOC:
		if s.Text(0, 0) == "237" { // it belongs to the LOC that follows
			r.startLocation(Series{BilanzkreisTo: placeIn(s, 1), BilanzkreisFrom: placeIn(s, 2)})
			break
		}
		r.startLocation(Series{
			Location: placeIn(s, 1), LocationKind: s.Text(0, 0), BilanzkreisTo: g.BilanzkreisTo, BilanzkreisFrom: g.BilanzkreisFrom,
		})
	case tagLIN:
		r.position, r.inLine, r.series = r.location, true, nil
		r.position.Position = s.Text(0, 0)
	case tagPIA:
		if g.OBIS == "" && !r.readOBIS(&g.OBIS) {
			g.doubtful = true
		}
	case tagRFF:
		assign(s.Text(0, 1), s.Text(0, 0), map[string]*string{"MG": &g.MeterNumber, "AGK": &g.Configuration})
	case tagCCI:
		assign(s.Text(2, 0), s.Text(0, 0), map[string]*string{"ACH": &g.ReadingReason, "16": &g.ReadingKind, "15": &g.SeriesType})
	case tagDTM:
		qualifier := s.Text(0, 0)
		if qualifier == "293" {
			g.Version = r.readInstant()
		} else if !r.readTime(&g.times) {
			g.doubtful = true
		}
		if month := s.Text(0, 1); (qualifier == "492" || qualifier == "157") && len(month) == len("202703") {
			g.Month = month[:4] + "-" + month[4:]
		}
	}
	if r.damaged {
		r.current().doubtful = true
	}
}

// readValue reads a QTY and the segments below it into r.last, and reports whether the value is sound.
func (r *Reader) readValue() bool {
	g, s, v := r.current(), r.segment, &r.last
	if r.series == nil {
		r.clock = newClock(g, r.message.Sender)
		series := g.Series
		series.From, series.To = r.clock.covered()
		r.series = &series
		r.seen.continueWith(series)
	}
	v.Series, v.Segment, v.Notes = r.series, s.Number, ""
	keep(&v.Status, s.Value(0, 0))
	keep(&v.Unit, s.Value(0, 2))
	sound := r.readQuantity(v) && !r.damaged && !g.doubtful

	var own times
	offset, position := s.Offset, s.Position
	for r.advance(); r.err == nil; r.advance() {
		switch s = r.segment; s.Tag {
		case tagDTM:
			sound = r.readTime(&own) && sound
		case tagSTS:
			v.Notes = addNote(v.Notes, s)
		case tagQTY, tagLIN, tagLOC, tagNAD, edifact.UNT:
			v.From, v.To = r.clock.place(&own)
			v.Dates = own.dates
			if !sound {
				return false
			}
			why := r.whyNoPeriod(v, &own)
			if !why.IsZero() {
				r.raise(edifact.Error{
					Code: edifact.CodeInvalidValue, Level: edifact.LevelSegment, Offset: offset, Segment: v.Segment, Tag: tagQTY,
					Message: r.in.Message(), Position: position,
				}.Saying(why))
			}
			return why.IsZero()
		}
	}
	return false
}

// keep sets a string without allocating if it stays the same, as codes mostly do from value to value.
func keep(field *string, value []byte) {
	if *field != string(value) {
		*field = string(value)
	}
}
