package referee

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

type interchange struct {
	unb, unz segment
	messages []message
}

func (in interchange) sender() string    { return in.unb.at(1, 0) }
func (in interchange) receiver() string  { return in.unb.at(2, 0) }
func (in interchange) reference() string { return in.unb.at(4, 0) }

// prepared is zero if UNB has no such time.
func (in interchange) prepared() time.Time {
	at, _ := time.Parse("20060102:1504", "20"+in.unb.at(3, 0)+":"+in.unb.at(3, 1))
	return at
}

// unwrap finds the messages in the envelope. Nothing else is judged of a file that is not whole.
func unwrap(segments []segment, find finder) (in interchange, whole bool) {
	last := len(segments) - 1
	if last < 2 || segments[0].tag != "UNB" || segments[last].tag != "UNZ" {
		find(nesting, segment{}, "wants UNB, at least one message, and UNZ")
		return in, false
	}
	in.unb, in.unz = segments[0], segments[last]
	start := 1
	for i := 1; i < last; i++ {
		s := segments[i]
		if (s.tag == "UNH") != (i == start) || slices.Contains([]string{"UNA", "UNB", "UNG", "UNE", "UNZ"}, s.tag) {
			find(nesting, s, "it is out of place")
			return in, false
		}
		if s.tag == "UNT" {
			in.messages, start = append(in.messages, segments[start:i+1]), i+1
		}
	}
	if start != last {
		find(nesting, in.unz, "the last message has no UNT")
	}
	return in, start == last
}

var lowerCase = regexp.MustCompile(`\p{Ll}`)

func (j *judge) checkEnvelope(in interchange, f File) {
	unb := in.unb
	if unb.at(0, 0) != "UNOC" || unb.at(0, 1) != "3" {
		j.find(header, unb, "wants UNOC:3")
	}
	for p, value := range unb.values() {
		unused := p.element == 5 || (p.element >= 7 && p.element <= 9) || p.component > 1
		if value != "" && (unused || (p.element == 10 && value != "1")) {
			j.find(header, unb, p.String()+" is not to hold "+value)
		}
	}
	j.checkPartner(unb, in.sender(), unb.at(1, 1), inUNB)
	j.checkPartner(unb, in.receiver(), unb.at(2, 1), inUNB)
	// German legal time is off by an hour at least.
	if at := in.prepared(); at.IsZero() || (!f.Made.IsZero() && f.Made.Sub(at).Abs() > 30*time.Minute) {
		j.find(fileTime, unb, "wants the time of making in UTC")
	}
	if in.reference() == "" || lowerCase.MatchString(fromLatin1(in.reference())) {
		j.find(fileReference, unb, "wants one, without small letters")
	}
	j.once(fileReference, unb, number{"UNB", strings.Clone(in.sender()), in.reference()})
	if in.unz.at(0, 0) != strconv.Itoa(len(in.messages)) || in.unz.at(1, 0) != in.reference() {
		j.find(fileTrailer, in.unz, fmt.Sprintf("wants %d and %s", len(in.messages), in.reference()))
	}

	kind, content := in.messages[0].kind(), unb.at(6, 0)
	if (kind == "MSCONS" || content != "") && !slices.Contains([]string{"EM", "TL", "VL"}, content) {
		j.find(application, unb, "wants EM, TL or VL")
	}
	name := strings.Join([]string{kind, content, in.sender(), in.receiver(), "20" + unb.at(3, 0), in.reference()}, "_") + ".txt"
	if f.Name != "" && strings.TrimSuffix(f.Name, ".gz") != fromLatin1(name) {
		j.find(fileName, unb, "wants "+fromLatin1(name))
	}
	j.checkBundle(in)
}

// bundled are the types of which a file may hold several messages. AF 6.0a lacks APERAK here, which its later AHB bundles (2.3).
var bundled = []string{"APERAK", "INVOIC", "MSCONS", "ORDCHG", "ORDERS", "ORDRSP", "PRICAT", "QUOTES", "REQOTE"}

func (j *judge) checkBundle(in interchange) {
	want := in.messages[0].sort()
	for _, m := range in.messages[1:] {
		if m.sort() != want {
			j.find(mixed, m[0], m.sort()+" shares a file with "+want)
		} else if !slices.Contains(bundled, m.kind()) {
			j.find(oneMessage, m[0], "a file holds one "+m.kind())
		}
	}
}

// sort is what the messages of one file have in common.
func (m message) sort() string {
	sort := m.kind()
	if slices.Contains([]string{"MSCONS", "ORDCHG", "ORDERS", "ORDRSP"}, sort) {
		sort += " BGM+" + first(m, "BGM", "").at(0, 0)
	}
	for _, s := range m {
		if s.tag == "IMD" && strings.HasPrefix(sort, "ORD") && slices.Contains([]string{"Z10", "Z11", "Z12", "Z13", "Z35"}, s.at(1, 0)) {
			sort += " IMD++" + s.at(1, 0)
		}
	}
	return sort
}

// agencies has the codes for BDEW, DVGW and GS1.
type agencies struct{ power, gas, gln string }

var (
	inUNB = agencies{"500", "502", "14"}
	inNAD = agencies{"293", "332", "9"}
	mpID  = regexp.MustCompile(`^\d{13}$`)
)

func (j *judge) checkPartner(s segment, id, qualifier string, codes agencies) {
	want := codes.gln
	if strings.HasPrefix(id, "99") {
		want = codes.power
	} else if strings.HasPrefix(id, "98") {
		want = codes.gas
	}
	if !mpID.MatchString(id) || qualifier != want {
		j.find(partnerID, s, fmt.Sprintf("%q wants 13 digits and the qualifier %s", id, want))
	}
}
