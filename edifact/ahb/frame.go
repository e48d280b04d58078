package ahb

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/say"
)

// The general rules that tie a message to its interchange (Allgemeine Festlegungen 6.0a, 2.13, 2.20 and 5).
// They need no rule book.

// aloneInFile lists the types of which a file holds one message. Later handbooks have taken APERAK off this list.
var aloneInFile = []string{"COMDIS", "CONTRL", "IFTSTA", "INSRPT", "PARTIN", "REMADV", "UTILMD", "UTILTS"}

// oneCategory lists the types whose messages share a file only if they have the same BGM 1001.
var oneCategory = []string{"MSCONS", "ORDCHG", "ORDERS", "ORDRSP"}

const (
	// clockSlack is how far a sender's clock may be ahead of its receiver's.
	clockSlack = 5 * time.Minute
	// unbSlack stands in for an unknown time of receipt: the time in UNB need not be that of the messages.
	unbSlack = 24*time.Hour - time.Minute
)

// latestDate is the latest that a message of a file may bear, or zero if nothing tells.
func (o Options) latestDate(preparedAt time.Time) time.Time {
	switch {
	case !o.ReceivedAt.IsZero():
		return o.ReceivedAt.Add(clockSlack)
	case preparedAt.IsZero():
		return preparedAt
	}
	return preparedAt.Add(unbSlack)
}

// frame is what these rules remember of a file.
type frame struct {
	messageType, category string // of the first message
	messages              int
	mixed                 bool     // a second category has been reported
	awaited               headPart // in the open message
}

// headPart is a set of the segments that the rules look at, each at its first occurrence.
type headPart uint8

const (
	categoryPart headPart = 1 << iota
	datePart
	senderPart
	receiverPart
)

// first reports whether a part comes for the first time in its message.
func (f *frame) first(part headPart) bool {
	awaited := f.awaited&part != 0
	f.awaited &^= part
	return awaited
}

func (s *scanner) checkUNB(unb *edifact.Segment) {
	for _, party := range []int{1, 2} {
		if !slices.Contains([]string{"", "14", "500", "502"}, unb.Text(party, 1)) {
			s.refuse(frameFinding(unb, party, 1, texts.T("envelope.wrong_party_qualifier")))
		}
	}
	if reference := unb.Text(4, 0); reference != strings.ToUpper(reference) {
		s.add(frameFinding(unb, 4, -1, texts.T("envelope.lower_case_reference")))
	}
	for _, unused := range []int{5, 7, 8, 9} { // password, priority, request for a receipt, agreement
		if len(unb.Value(unused, 0)) > 0 {
			s.add(frameFinding(unb, unused, -1, texts.T("envelope.unused_element")))
		}
	}
}

func (s *scanner) checkUNH(unh *edifact.Segment) {
	f := &s.frame
	f.awaited = categoryPart | datePart | senderPart | receiverPart
	switch f.messages++; {
	case f.messages == 1:
		f.messageType = s.message.Type
	case s.message.Type != f.messageType:
		s.refuse(frameFinding(unh, 1, 0, texts.T("envelope.mixed_types").
			With("type", check.Excerpt(s.message.Type)).With("first", check.Excerpt(f.messageType))))
	case f.messages == 2 && slices.Contains(aloneInFile, f.messageType):
		s.warn(frameFinding(unh, -1, -1, secondMessage(f.messageType)))
	}
}

func secondMessage(messageType string) say.Text {
	return texts.T("envelope.second_message").With("type", messageType)
}

func (s *scanner) checkHead(segment *edifact.Segment) {
	f, qualifier := &s.frame, string(segment.Value(0, 0))
	header, _ := s.reader.Header()
	switch tag := segment.Tag; {
	case tag == edifact.TagOf("BGM") && f.first(categoryPart):
		s.checkCategory(segment)
	case tag == edifact.TagOf("DTM") && qualifier == "137" && f.first(datePart):
		s.checkDate(segment, header.PreparedAt)
	case tag == edifact.TagOf("NAD") && qualifier == "MS" && f.first(senderPart):
		s.checkParty(segment, senderPart, header.Sender)
	case tag == edifact.TagOf("NAD") && qualifier == "MR" && f.first(receiverPart):
		s.checkParty(segment, receiverPart, header.Receiver)
	}
}

func (s *scanner) checkCategory(bgm *edifact.Segment) {
	f := &s.frame
	if f.messages == 1 {
		f.category = bgm.Text(0, 0)
	} else if string(bgm.Value(0, 0)) != f.category && !f.mixed && slices.Contains(oneCategory, f.messageType) {
		f.mixed = true
		s.warn(frameFinding(bgm, 0, 0, texts.T("envelope.mixed_categories").With("first", check.Excerpt(f.category))))
	}
}

// checkDate warns of a message date that only the time of receipt could prove wrong.
func (s *scanner) checkDate(dtm *edifact.Segment, preparedAt time.Time) {
	if !s.opts.ReceivedAt.IsZero() || preparedAt.IsZero() {
		return
	}
	date, ok := value.ReadDate(dtm.Value(0, 1), dtm.Value(0, 2))
	if ahead := date.Time().Truncate(time.Minute).Sub(preparedAt); ok && date.Zoned && ahead > 0 && ahead <= unbSlack {
		f := frameFinding(dtm, 0, 1, texts.T("envelope.message_dated_later"))
		f.Level, f.Code, f.Field = LevelAHB, "Z41", "nachrichtendatum"
		s.warn(f)
	}
}

func (s *scanner) checkParty(nad *edifact.Segment, side headPart, inUNB string) {
	id := nad.Value(1, 0)
	if len(id) == 0 || inUNB == "" || string(id) == inUNB {
		return
	}
	inNAD, inUNB := check.Excerpt(string(id)), check.Excerpt(inUNB)
	text := texts.T("envelope.other_sender").With("inMessage", inNAD).With("inEnvelope", inUNB)
	if side == receiverPart {
		text = texts.T("envelope.other_receiver").With("inMessage", inNAD).With("inEnvelope", inUNB)
	}
	s.refuse(frameFinding(nad, 1, 0, text))
}

// frameFinding makes a warning about a place in a segment, given as the indexes of Segment.Value, or -1.
func frameFinding(segment *edifact.Segment, element, component int, text say.Text) unworded {
	tag := segment.Tag.String()
	return unworded{Finding{
		Severity: SeverityWarning, Level: LevelSyntax, Segment: segment.Number, Tag: tag, Element: element + 1, Component: component + 1,
		MessageSegment: segment.Position, Value: segment.Text(element, max(component, 0)), Source: check.Render(tag, segment.Strings()),
	}, text}
}

// warn adds a finding about the open message.
func (s *scanner) warn(f unworded) {
	f.Message = s.message.Reference
	if s.add(f); s.listener != nil {
		s.listener.fault(f)
	}
}

// refuse adds a finding about the open message as a syntax error, since APERAK has no code for it.
func (s *scanner) refuse(f unworded) {
	f.Severity, f.Code = SeverityError, edifact.CodeInvalidValue.String()
	if s.warn(f); s.opts.OnSyntaxError != nil {
		s.opts.OnSyntaxError(s.errorOf(f))
	}
}
