// Package edifact reads and writes the syntax of UN/EDIFACT interchanges (ISO 9735, version 3) as the
// German energy market uses it. It knows the envelope and no handbook; package ahb adds those.
//
// An interchange is a run of segments. A segment is a three-letter tag and data elements, and an element
// holds one or more components:
//
//	UNA:+.? '                                   service characters; these are the defaults
//	UNB+UNOC:3+SENDER:502+RECEIVER:502+…+REF1'  opens the interchange
//	UNH+1+UTILMD:D:11A:UN:G1.2'                 opens a message
//	DTM+137:202611100915?+00:303'               one element of three components; ? releases the +
//	UNT+3+1'                                    counts the message's segments, repeats its reference
//	UNZ+1+REF1'                                 counts the messages, repeats the reference
//
// [Reader] returns one segment per call and allocates nothing for it. [Writer] releases service
// characters and computes UNT and UNZ. Text is UTF-8 on the Go side and ISO 8859-1 on the wire.
//
// # Counting
//
// The methods of [Segment] index elements and components from 0, leaving the tag out. Segment numbers and
// the places in an [Error] count from 1, so that 0 can mean "none".
//
// # Files as they are really saved
//
// The reader gives the result of the clean file despite a byte order mark, UTF-16, line breaks between or
// inside segments, indented segments, filler after UNZ, a missing UNA, trailing empty components and
// elements, or UTF-8 where UNB declares ISO 8859-1.
//
// # Limits
//
// A segment has at most [MaxSegmentSize] bytes, a message at most [MaxMessageSegments] segments, and an
// interchange at most [MaxMessages] messages. Memory does not grow with the number of segments.
package edifact

const (
	// MaxSegmentSize bounds one segment in bytes, line breaks included, and any run of filler. The largest
	// segment of the market, an FTX of five full lines, stays under 6 KiB even if all of it is released.
	MaxSegmentSize = 64 << 10

	// MaxMessages is the largest count that UNZ can hold.
	MaxMessages = 999_999
	// MaxMessageSegments is the largest count that UNT can hold. It includes UNH and UNT.
	MaxMessageSegments = 999_999
)
