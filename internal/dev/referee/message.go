package referee

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// message runs from UNH to UNT.
type message []segment

func (m message) kind() string      { return m[0].at(1, 0) }
func (m message) version() string   { return m[0].at(1, 4) }
func (m message) reference() string { return m[0].at(0, 0) }

// made is the date of the message, or else that of its file.
func (m message) made(in interchange) time.Time {
	if at, err := time.Parse(minutes+"-07", first(m, "DTM", "137").at(0, 1)); err == nil {
		return at
	}
	return in.prepared()
}

// openers has the tags that begin a Vorgang, for the types that have Vorgänge.
var openers = map[string][]string{"UTILMD": {"IDE"}, "UTILTS": {"IDE"}, "IFTSTA": {"EQD", "CNI"}, "INSRPT": {"DOC"}}

// cut parts what lies before UNT at each of these tags.
func (m message) cut(tags ...string) (head []segment, parts [][]segment) {
	end := len(m) - 1
	for i := end - 1; i > 0; i-- {
		if slices.Contains(tags, m[i].tag) {
			parts, end = append(parts, m[i:end]), i
		}
	}
	slices.Reverse(parts)
	return m[:end], parts
}

func (m message) vorgaenge() (head []segment, vorgaenge [][]segment) {
	return m.cut(openers[m.kind()]...)
}

func numberOf(vorgang []segment) string {
	if vorgang[0].tag == "CNI" {
		return vorgang[0].at(0, 0)
	}
	return vorgang[0].at(1, 0)
}

// turns gives a test for numbers that count from 1 through a message. Those of positions may begin again with each group
// around them, and with each kind of position.
func (m message) turns() func(place) bool {
	late := map[string]map[string]bool{} // by tag and number
	return func(at place) bool {
		tag, sl := at.segment.key, at.segment.slots[0]
		if tag == "EQD" {
			sl = at.segment.slots[1]
		}
		if late[tag] == nil {
			late[tag] = map[string]bool{}
			last, kind, nested := 0, "", at.group.outer != at.whole
			for _, s := range m {
				if s.tag == tag {
					value := s.at(sl.element, sl.component)
					n, _ := strconv.Atoi(value)
					anew := n == 1 && tag == "LIN" && (nested || s.at(1, 0) != kind)
					late[tag][value] = late[tag][value] || (n != last+1 && !anew)
					last, kind = n, s.at(1, 0)
				}
			}
		}
		return late[tag][at.value]
	}
}

func (j *judge) checkMessage(in interchange, m message) {
	unh, unt := m[0], m[len(m)-1]
	if slices.Contains([]string{m.reference(), m.kind(), unh.at(1, 1), unh.at(1, 2), m.version()}, "") || unh.at(1, 3) != "UN" {
		j.find(messageHeader, unh, "wants a reference, and type, directory, UN and version")
	}
	file := fmt.Sprint("file ", j.Files)
	j.once(messageHeader, unh, number{"UNH", file, m.reference()})
	if unt.at(0, 0) != strconv.Itoa(len(m)) || unt.at(1, 0) != m.reference() {
		j.find(messageTrailer, unt, fmt.Sprintf("wants %d and %s", len(m), m.reference()))
	}
	if m.kind() != "CONTRL" {
		j.checkParty(m, "MS", in.sender())
		j.checkParty(m, "MR", in.receiver())
	}

	// IDE is unique for its sender. The others number the Vorgänge of one message.
	sender, message := strings.Clone(in.sender()), fmt.Sprint("message ", j.Messages)
	_, vorgaenge := m.vorgaenge()
	laterPart := unh.at(3, 0) != "" && unh.at(3, 0) != "1"
	for _, v := range vorgaenge {
		switch {
		case v[0].tag != "IDE":
			j.once(vorgangsnummer, v[0], number{"Vorgang", message, numberOf(v)})
		case v[0].at(0, 0) == "Z01" && laterPart: // it repeats the number of the list
		default:
			j.once(vorgangsnummer, v[0], number{"IDE", sender, numberOf(v)})
		}
	}
}

func (j *judge) checkParty(m message, qualifier, id string) {
	nad := first(m, "NAD", qualifier)
	if nad.at(1, 0) != id {
		j.find(parties, nad, "wants NAD+"+qualifier+"+"+id+", as in UNB")
		return
	}
	j.checkPartner(nad, id, nad.at(1, 2), inNAD)
}
