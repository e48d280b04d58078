package invoice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/process"
)

// reason is a ground for a rejection. Each list of codes has its own code for it, or only one for "other".
type reason int

const (
	miscalculated reason = iota
	wrongDuration
	wrongPeriod
	wrongPrepayment
	notOurs
	startsEarly
	endsLate
	notOrdered
	valuesMissing
	balanceMissing
	wrongQuantity
	wrongBalance
	numberUsed
	billedBefore
	wrongPrice
	wrongLateFee
	wrongStornoFee
	wrongAttemptFee

	originalUnknown
	cancelledBefore
	otherType
	otherPeriod
	otherAmounts
	setOff
)

// The lists of codes for a rejection, and those for a COMDIS.
const (
	listNetznutzung       = "G_0081"
	listMMM               = "GS_002"
	listPooled            = "G_0080"
	listStornoPooled      = "E_0806"
	listKapazitaet        = "G_0079"
	listWiMToGrid         = "G_0083"
	listWiMToMeter        = "G_0084"
	listSperrkosten       = "E_1007"
	listSperrkostenAgain  = "E_1009"
	listStorno            = "E_3038"
	listStornoMMM         = "E_0804"
	listStornoSperrkosten = "E_1010"
	listStornoWiMToGrid   = "G_0085"
	listStornoWiMToMeter  = "G_0086"

	listContest            = "G_0089"
	listContestSperrkosten = "E_1008"
)

// CodeList names the list from which a receiver in this role rejects an invoice. contested says that a COMDIS has come.
func CodeList(s *Summary, receiver process.Role, contested bool) string {
	byRole := func(grid, meter string) string {
		if receiver == process.NB {
			return grid
		}
		return meter
	}
	switch s.PID {
	case MMM, MMMCredit:
		return listMMM
	case Pooled, PooledCredit:
		return listPooled
	case Kapazitaet:
		return listKapazitaet
	case WiM:
		return byRole(listWiMToGrid, listWiMToMeter)
	case Sperrkosten:
		if contested {
			return listSperrkostenAgain
		}
		return listSperrkosten
	case Storno:
		if receiver == process.MGV {
			return listStornoPooled
		}
		return cmp.Or(map[string]string{
			"MMM": listStornoMMM, "NAP": listKapazitaet, "WIM": byRole(listStornoWiMToGrid, listStornoWiMToMeter),
			"Z43": listStornoSperrkosten, typeLatePayment: listStornoSperrkosten,
		}[s.Type], listStorno)
	}
	return listNetznutzung
}

// ContestList names the list from which an issuer says why a rejected invoice stands.
func ContestList(s *Summary) string {
	if s.PID == Sperrkosten {
		return listContestSperrkosten
	}
	return listContest
}

type codeList struct {
	codes map[reason]string
	other string // empty where the list has none
	// order is that of a decision tree, which gives only the first code that it comes to.
	order []string
}

var (
	wimCodes = codeList{codes: map[reason]string{
		miscalculated: "5", wrongDuration: "5", wrongPrepayment: "5", notOrdered: "Z06", numberUsed: "Z08", billedBefore: "53",
		wrongPrice: "5", wrongPeriod: "9",
	}}
	wimStornoCodes = codeList{codes: map[reason]string{numberUsed: "Z08"}, other: "28"}
)

// stornoCodes is a tree for a Storno. Only that of the Netznutzung has a code for an instalment that was set off.
func stornoCodes(ofSetOff string) codeList {
	return codeList{
		codes: map[reason]string{
			originalUnknown: "A01", numberUsed: "A06", cancelledBefore: "A02", otherType: "A03", otherPeriod: "A04", otherAmounts: "A05",
			setOff: ofSetOff,
		},
		other: "A99", order: []string{"A01", "A06", "A02", "A03", "A04", "A05", ofSetOff, "A99"},
	}
}

// codeLists has the market's codes. Gas has no decision tree for most invoices, so which fault draws which code is our reading.
var codeLists = map[string]codeList{
	listNetznutzung: {other: "28", codes: map[reason]string{
		miscalculated: "5", wrongDuration: "Z33", wrongPrepayment: "Z04", notOurs: "14", startsEarly: "Z01", endsLate: "Z02",
		valuesMissing: "Z07", wrongQuantity: "Z10", numberUsed: "Z08", billedBefore: "53", wrongPrice: "5", wrongPeriod: "9",
	}},
	listMMM: {codes: map[reason]string{
		miscalculated: "5", wrongDuration: "5", wrongPrepayment: "5", notOurs: "14", startsEarly: "Z01", endsLate: "Z02",
		valuesMissing: "Z07", balanceMissing: "Z37", wrongBalance: "Z42", numberUsed: "Z08", billedBefore: "53", wrongPrice: "5",
		wrongPeriod: "9",
	}},
	listPooled:       {other: "28", codes: map[reason]string{miscalculated: "5", wrongPrice: "5", numberUsed: "Z08", wrongPeriod: "9"}},
	listStornoPooled: stornoCodes(""),
	listKapazitaet:   {other: "28"},
	listWiMToGrid:    wimCodes, listWiMToMeter: wimCodes,
	listSperrkosten: {
		codes: map[reason]string{
			numberUsed: "A03", miscalculated: "A04", notOrdered: "A09", billedBefore: "A10", wrongStornoFee: "A12", wrongPrice: "A15",
			wrongAttemptFee: "A17", originalUnknown: "A19", wrongLateFee: "A22",
		},
		other: "A99", order: []string{"A03", "A04", "A09", "A10", "A12", "A15", "A17", "A19", "A22", "A99"},
	},
	listSperrkostenAgain: {other: "A01"},
	listStorno:           stornoCodes("A08"), listStornoMMM: stornoCodes("A99"), listStornoSperrkosten: stornoCodes("A99"),
	listStornoWiMToGrid: wimStornoCodes, listStornoWiMToMeter: wimStornoCodes,
}

// codesOf gives the codes of a list for these reasons, separated by spaces.
func codesOf(list string, reasons []reason) string {
	var codes []string
	for _, r := range reasons {
		if code := cmp.Or(codeLists[list].codes[r], codeLists[list].other); code != "" && !slices.Contains(codes, code) {
			codes = append(codes, code)
		}
	}
	return strings.Join(codes, " ")
}

// Grounds lists the checks on which a rejection rests unless a person names others: those that have failed, or else those that
// lack values. It gives their codes too.
func Grounds(checks []process.Check, list string) (grounds []process.Check, codes []string) {
	anyFailed := len(FailedChecks(checks)) > 0
	for _, c := range checks {
		if c.Proposes == "" || c.Decided != anyFailed {
			continue
		}
		grounds = append(grounds, c)
		for code := range strings.FieldsSeq(c.Proposes) {
			if !slices.Contains(codes, code) {
				codes = append(codes, code)
			}
		}
	}
	for _, first := range codeLists[list].order {
		if slices.Contains(codes, first) {
			return grounds, []string{first}
		}
	}
	return grounds, codes
}
