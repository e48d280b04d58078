package edifact

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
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
}

func (e *Error) Error() string {
	var place []string
	switch {
	case e.Segment > 0 && e.Tag != 0:
		place = append(place, fmt.Sprintf("segment %d (%s)", e.Segment, e.Tag))
	case e.Segment > 0:
		place = append(place, fmt.Sprintf("segment %d", e.Segment))
	}
	if e.Element > 0 {
		place = append(place, fmt.Sprintf("element %d", e.Element))
	}
	if e.Component > 0 {
		place = append(place, fmt.Sprintf("component %d", e.Component))
	}
	place = append(place, fmt.Sprintf("offset %d", e.Offset))
	return fmt.Sprintf("%s: %s (CONTRL %d)", strings.Join(place, ", "), e.Text, e.Code)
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
