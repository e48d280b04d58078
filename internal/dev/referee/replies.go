package referee

import (
	"bytes"
	"compress/gzip"
	"io"
	"math"
	"slices"
	"strings"
)

// The error codes of APERAK that quote the faulty content, that name the faulty segment, and that can only concern one Vorgang.
var (
	withContent = []string{"Z10", "Z16", "Z17", "Z18", "Z19", "Z20", "Z24", "Z25", "Z26", "Z33", "Z34", "Z42"}
	withPlace   = []string{"Z21", "Z29", "Z35", "Z38", "Z39", "Z40", "Z41"}
	ofAVorgang  = []string{"Z10", "Z14", "Z15", "Z16", "Z17", "Z18", "Z21", "Z24", "Z25", "Z26", "Z33"}
)

func ignore(Rule, segment, string) {}

// byReference sorts files by sender and reference. A file that came twice, perhaps with other bytes, is there twice.
func byReference(files []File) map[number][]File {
	const enoughForUNB = 512
	sorted := map[number][]File{}
	for _, f := range files {
		in := interchange{unb: first(tokenize(f.unpacked(enoughForUNB), ignore), "UNB", "")}
		key := number{"UNB", in.sender(), in.reference()}
		sorted[key] = append(sorted[key], f)
	}
	return sorted
}

// unpacked returns the first bytes of a file that may be gzip. Of one that is cut short it returns what there is.
func (f File) unpacked(most int) []byte {
	reader, err := gzip.NewReader(bytes.NewReader(f.Content))
	if err != nil {
		return f.Content[:min(len(f.Content), most)]
	}
	plain, _ := io.ReadAll(io.LimitReader(reader, int64(most)))
	return plain
}

// checkReply applies what the prose says of CONTRL and APERAK, which holds without a table too.
func (j *judge) checkReply(in interchange, m message) {
	switch m.kind() {
	case "CONTRL":
		// The receiver in UCI is not compared: with error 7 it is somebody else.
		if uci := first(m, "UCI", ""); uci.at(1, 0) != in.receiver() {
			j.find(contrlParties, uci, "a CONTRL goes to the sender of the file")
		}
	case "APERAK":
		_, faults := m.cut("ERC")
		for _, fault := range faults {
			j.checkFault(fault)
			if m.version() == "2.2" && subjectOf(fault) != subjectOf(faults[0]) {
				j.find(aperakSingle, fault[0], "the faults are of different Geschäftsvorfälle")
			}
		}
		j.checkAnswered(in, m)
	}
}

func (j *judge) checkFault(fault []segment) {
	erc, place := fault[0], first(fault, "FTX", "Z02")
	if slices.Contains(withContent, erc.at(0, 0)) && first(fault, "FTX", "ABO").at(3, 0) == "" {
		j.find(aperakContent, erc, "wants FTX+ABO")
	}
	if slices.Contains(withPlace, erc.at(0, 0)) && place.at(3, 0) == "" {
		j.find(aperakPlace, erc, "wants FTX+Z02")
	}
	if quote := place.at(3, 1); strings.HasSuffix(quote, "'") && !strings.HasSuffix(quote, "?'") {
		j.find(aperakPlace, place, "the segment is quoted without its terminator")
	}
}

// subject is the Geschäftsvorfall of which an APERAK speaks.
type subject struct{ message, document, vorgang string }

func subjectOf(segments []segment) subject {
	reference := func(qualifier string) string { return first(segments, "RFF", qualifier).at(0, 1) }
	return subject{reference("ACW"), reference("AGO"), reference("TN")}
}

// answered is a received file, as far as an APERAK can refer to it.
type answered struct {
	prepared string
	// subjects has each message and each Vorgang, with and without the message's reference, and gives its type.
	subjects map[subject]string
}

func readAnswered(f File) answered {
	in, whole := unwrap(tokenize(f.unpacked(math.MaxInt), ignore), ignore)
	if !whole {
		return answered{}
	}
	a := answered{in.prepared().Format(minutes) + "+00", map[subject]string{}}
	for _, m := range in.messages {
		kind, document, numbers := m.kind(), first(m, "BGM", "").at(1, 0), []string{""}
		_, vorgaenge := m.vorgaenge()
		for _, v := range vorgaenge {
			numbers = append(numbers, numberOf(v))
		}
		for _, n := range numbers {
			a.subjects[subject{m.reference(), document, n}], a.subjects[subject{"", document, n}] = kind, kind
		}
	}
	return a
}

// checkAnswered compares an APERAK with the file that it answers.
func (j *judge) checkAnswered(in interchange, m message) {
	if len(j.received) == 0 {
		j.NotEvaluated++
		return
	}
	ace := first(m, "RFF", "ACE")
	key := number{"UNB", in.receiver(), ace.at(0, 1)}
	if j.answered[key] == nil {
		for _, f := range j.received[key] {
			j.answered[key] = append(j.answered[key], readAnswered(f))
		}
	}
	head, statements := m.cut("ERC")
	if statements == nil {
		statements = [][]segment{head} // an Anerkennungsmeldung
	}
	for _, statement := range statements {
		about, kind := subjectOf(statement), ""
		for _, a := range j.answered[key] {
			if kind == "" && a.prepared == first(m, "DTM", "171").at(0, 1) {
				kind = a.subjects[about]
			}
		}
		needsVorgang := statement[0].tag != "ERC" || slices.Contains(ofAVorgang, statement[0].at(0, 0))
		if kind == "" {
			j.find(aperakReference, ace, "no received file has this reference and time, with this message, document and Vorgang")
		} else if openers[kind] != nil && needsVorgang && about.vorgang == "" {
			j.find(aperakVorgang, statement[0], "wants RFF+TN")
		}
	}
}
