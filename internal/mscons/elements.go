package mscons

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/makoflow/makoflow/edifact"
)

// placeIn reads an ID in a LOC. Until MSCONS 1.6, one of more than 25 characters stood in the fourth component.
func placeIn(loc *edifact.Segment, element int) string {
	return cmp.Or(loc.Text(element, 0), loc.Text(element, 3))
}

var (
	obisHead = regexp.MustCompile(`^\d+-\d+$`)
	obisRest = regexp.MustCompile(`^\d+\.\d+(\.\d+)?(\*\d+)?$`)
)

// readOBIS reads the current PIA, and reports false if it holds only a part of a code. Where the sender has not released the
// colon of the code, it puts the halves together.
func (r *Reader) readOBIS(code *string) bool {
	head, rest := r.segment.Text(1, 0), r.segment.Text(1, 1)
	switch isHead := obisHead.MatchString(head); {
	case isHead && obisRest.MatchString(rest):
		*code = head + ":" + rest
	case isHead, rest != "" && strings.Trim(rest, "0123456789.") == "" && head != "" && strings.Trim(head, "0123456789-:.") == "":
		r.report(edifact.CodeInvalidValue, 1, 0, texts.T("mscons.obis_cut_short"), nil)
		return false
	default:
		*code = head
	}
	return true
}

func addNote(notes string, sts *edifact.Segment) string {
	const longest = 1024 // the MIG allows four STS
	code := sts.Text(2, 0)
	if code == "" {
		code = sts.Text(1, 0)
	}
	switch {
	case len(notes) > longest:
		return notes
	case notes != "":
		notes += " "
	}
	return notes + sts.Text(0, 0) + ":" + code
}

func (r *Reader) readQuantity(v *Value) bool {
	text, mark := r.segment.Value(0, 1), r.in.ServiceCharacters().Decimal
	var room [40]byte
	number, digits, hasMark := room[:0], 0, false
	for i, b := range text {
		switch {
		case '0' <= b && b <= '9':
			digits++
		case b == '-' && i == 0:
		case b == mark && !hasMark:
			if digits == 0 {
				number = append(number, '0')
			}
			if b, hasMark = '.', true; i == len(text)-1 {
				continue
			}
		case b == '.' || b == ',':
			r.report(edifact.CodeDecimalNotation, 0, 1, texts.T("mscons.decimal_mark").With("mark", string(mark)), nil)
			return false
		default:
			r.report(edifact.CodeCharacterType, 0, 1, texts.T("mscons.quantity_no_number"), nil)
			return false
		}
		number = append(number, b)
	}
	if digits == 0 {
		r.report(edifact.CodeMissing, 0, 1, texts.T("mscons.quantity_missing"), nil)
		return false
	}
	keep(&v.Quantity, number)
	return true
}
