package edifact

import (
	"errors"
	"strconv"

	"github.com/makoflow/makoflow/internal/say"
)

// ErrLimit is wrapped by an [Error] that reports input past one of the stated limits.
var ErrLimit = errors.New("limit exceeded")

// Code is a syntax error code of CONTRL (data element 0085).
type Code int

// The codes that the market's CONTRL handbook allows.
const (
	CodeSyntaxVersion           Code = 2
	CodeWrongRecipient          Code = 7
	CodeInvalidValue            Code = 12
	CodeMissing                 Code = 13
	CodeNotAllowedHere          Code = 15
	CodeTooManyParts            Code = 16
	CodeDecimalNotation         Code = 19
	CodeBadServiceCharacter     Code = 20
	CodeInvalidCharacter        Code = 21
	CodeInvalidServiceCharacter Code = 22
	CodeUnknownSender           Code = 23
	CodeTestFlag                Code = 25
	CodeDuplicate               Code = 26
	CodeReferencesDiffer        Code = 28
	CodeWrongCount              Code = 29
	CodeNoMessage               Code = 32
	CodeSegmentRepeated         Code = 35
	CodeGroupRepeated           Code = 36
	CodeCharacterType           Code = 37
	CodeNoLeadingDigit          Code = 38
	CodeTooLong                 Code = 39
	CodeTooShort                Code = 40
)

// String returns the code as it is written in a CONTRL.
func (c Code) String() string { return strconv.Itoa(int(c)) }

// Level is the CONTRL segment that reports an error.
type Level string

// The levels, from the outside in.
const (
	LevelInterchange Level = "UCI" // UNA, UNB, UNZ
	LevelMessage     Level = "UCM" // UNH, UNT
	LevelSegment     Level = "UCS"
	LevelElement     Level = "UCD"
)

// Error is a fault in the syntax, with all that a CONTRL needs to report it. All places count from 1 and
// are 0 where they do not apply. Its text quotes no data but counts and envelope codes, so it is safe to log.
type Error struct {
	Code  Code
	Level Level
	Text  string // the cause, without the place

	Offset    int64         // bytes before the segment
	Segment   int           // from UNB = 1
	Tag       Tag           // 0 if unreadable
	Message   MessageHeader // of the message that holds the segment; zero outside of one
	Position  int           // in the message, from UNH = 1 (CONTRL 0096)
	Element   int           // without the tag; CONTRL 0098 counts the tag, so it is Element+1
	Component int           // CONTRL 0104

	Err error // ErrLimit, io.ErrUnexpectedEOF or nil

	said wording
}

// wording is the sentence that Text was made from, in a form that keeps errors comparable.
type wording struct {
	key     say.Key
	english string
}

func (e *Error) Error() string { return e.Say().String() }

// Say is Error as makoflow's own packages pass it on, to be worded in English or German.
func (e *Error) Say() say.Text {
	var place []say.Text
	switch {
	case e.Segment > 0 && e.Tag != 0:
		place = append(place, texts.T("edifact.in_tagged_segment").WithInt("number", e.Segment).With("tag", e.Tag.String()))
	case e.Segment > 0:
		place = append(place, texts.T("edifact.in_segment").WithInt("number", e.Segment))
	}
	if e.Element > 0 {
		place = append(place, texts.T("edifact.in_element").WithInt("number", e.Element))
	}
	if e.Component > 0 {
		place = append(place, texts.T("edifact.in_component").WithInt("number", e.Component))
	}
	place = append(place, texts.T("edifact.at_offset").WithInt("offset", int(e.Offset)))
	return texts.T("edifact.syntax_error").WithTexts("place", place).WithText("cause", e.Said()).With("code", e.Code.String())
}

// Said is to Text what [Error.Say] is to Error.
func (e *Error) Said() say.Text {
	if e.said.english != e.Text { // a caller has set it
		return say.Stored(say.Key{}, e.Text)
	}
	return say.Stored(e.said.key, e.Text)
}

// Saying returns a copy of e whose Text is that sentence. It is for makoflow's own packages.
func (e Error) Saying(text say.Text) *Error {
	e.Text = text.String()
	e.said = wording{text.Key(), e.Text}
	return &e
}

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }

// at narrows the error to a component, given as the indexes of [Segment.Value]; -1 means the whole element.
func (e *Error) at(element, component int) *Error {
	e.Element, e.Component = element+1, component+1
	if e.Level == LevelSegment {
		e.Level = LevelElement
	}
	return e
}

func (e *Error) wrapping(err error) *Error {
	e.Err = err
	return e
}

// levelOf returns the level at which CONTRL reports a fault of a whole segment.
func levelOf(tag Tag, inMessage bool) Level {
	switch {
	case tag == UNB || tag == UNZ || !inMessage:
		return LevelInterchange
	case tag == UNH || tag == UNT:
		return LevelMessage
	}
	return LevelSegment
}
