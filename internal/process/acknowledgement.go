package process

import (
	"cmp"
	"slices"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/say"
)

// The tables of CONTRL and APERAK, which have no Prüfidentifikator.
const (
	ContrlAccepted     = "empfangsbestaetigung"
	ContrlFileError    = "syntaxfehler-datei"
	ContrlMessageError = "syntaxfehler-nachricht"
	AperakAccepted     = "anerkennungsmeldung"
	AperakError        = "fehlermeldung"
)

// APERAK codes that do not come from a rule book.
const (
	AperakUnknownID          = "Z10"
	AperakNotFound           = "Z14"
	AperakNotUnique          = "Z15"
	AperakLeftGrid           = "Z16"
	AperakSenderUnassigned   = "Z17"
	AperakReceiverUnassigned = "Z18"
	AperakReceiverRole       = "Z31"
	AperakNoSuchVorgang      = "Z33"
	AperakSenderRole         = "Z37"
)

// ContrlDeadline is how long the receiver of a file has for its CONTRL.
var ContrlDeadline = NewDeadline("interchange.contrl", "hours:6", "BDEW CONTRL AHB 1.0, 2.3.1", Secondary)

// The Fristen of an APERAK (BDEW APERAK AHB 1.1, 2.4 and 2.5).
var (
	aperakNextNoon = NewDeadline("interchange.aperak", "next_wt_noon", "BDEW APERAK AHB 1.1", Primary)
	aperakQuick    = NewDeadline("interchange.aperak-power", "aperak_power_45min", "BDEW APERAK AHB 1.1", Primary)
	// AperakInitialDeadline is that of a message that begins a process in gas.
	AperakInitialDeadline = NewDeadline("interchange.aperak-initial", "end_of_wt:3", "BDEW APERAK AHB 1.1", Primary)
)

// AperakDeadline is how long a receiver of that Sparte has for the APERAK on a message of that type.
func AperakDeadline(receiver calendar.Sparte, messageType string) Deadline {
	if receiver == calendar.Strom && (messageType == "UTILMD" || messageType == "ORDERS") {
		return aperakQuick
	}
	return aperakNextNoon
}

// DrawsContrl reports whether a file gets a CONTRL from a receiver of that Sparte: in gas always,
// in power only when it is faulty, and a CONTRL never.
func DrawsContrl(receiver calendar.Sparte, messageType string, faulty bool) bool {
	return messageType != "CONTRL" && (faulty || receiver == calendar.Gas)
}

// DrawsAnerkennung reports whether a correct Vorgang gets a positive APERAK, as it does in power.
func DrawsAnerkennung(receiver calendar.Sparte, kind Kind) bool {
	return receiver == calendar.Strom && kind != KindContrl && kind != KindAperak
}

// Contrl is what a CONTRL says about a file.
type Contrl struct {
	Reference string
	Accepted  bool
	Codes     []string
}

// ReadContrl reads the data of a CONTRL.
func ReadContrl(data ahb.Data) Contrl {
	const code = fields.Fehlercode
	return Contrl{
		Reference: fields.Text(data, fields.Datenaustauschreferenz),
		Accepted:  fields.Text(data, fields.Aktion) != "4",
		Codes: Distinct(slices.Concat(fields.Texts(data, code), fields.Texts(data, fields.Nachrichten, code),
			fields.Texts(data, fields.Nachrichten, fields.Segmente, code),
			fields.Texts(data, fields.Nachrichten, fields.Segmente, fields.Elemente, code))),
	}
}

// OnlyRepeat reports whether the CONTRL refuses a second copy of the file. That says nothing
// against the first.
func (c Contrl) OnlyRepeat() bool {
	return !c.Accepted && slices.Equal(c.Codes, []string{edifact.CodeDuplicate.String()})
}

// Aperak is what an APERAK says about one Geschäftsvorfall, or about all of a message.
type Aperak struct {
	Reference      string // of the file
	DocumentNumber string
	Vorgangsnummer string
	Codes          []string // none if it was accepted
	Texts          []string
}

// Number is that of the Geschäftsvorfall that the APERAK names, in a file of that type.
func (a Aperak) Number(messageType string) string {
	if CountsPositions(messageType) {
		return NumberAt(a.DocumentNumber, a.Vorgangsnummer)
	}
	return cmp.Or(a.Vorgangsnummer, a.DocumentNumber)
}

// ReadAperak reads the data of an APERAK. One is meant to cover a single Geschäftsvorfall; where
// it names several, each gets an entry.
func ReadAperak(data ahb.Data) []Aperak {
	head := Aperak{
		Reference:      fields.Text(data, fields.Datenaustauschreferenz),
		DocumentNumber: fields.Text(data, fields.ReferenzDokumentennummer),
		Vorgangsnummer: fields.Text(data, fields.ReferenzVorgangsnummer),
	}
	var all []Aperak
	for _, fault := range fields.Objects(data, fields.Fehler) {
		a := head
		a.DocumentNumber = cmp.Or(fields.Text(fault, fields.Dokumentennummer), head.DocumentNumber)
		a.Vorgangsnummer = cmp.Or(fields.Text(fault, fields.Vorgangsnummer), head.Vorgangsnummer)
		i := slices.IndexFunc(all, func(o Aperak) bool {
			return o.DocumentNumber == a.DocumentNumber && o.Vorgangsnummer == a.Vorgangsnummer
		})
		if i < 0 {
			i, all = len(all), append(all, a)
		}
		all[i].Codes = Distinct(append(all[i].Codes, fields.Text(fault, fields.Code)))
		all[i].Texts = Distinct(slices.Concat(all[i].Texts, fields.Texts(fault, fields.Beschreibung),
			fields.Texts(fault, fields.NachrichtBeschreibung)))
	}
	if all == nil {
		return []Aperak{head}
	}
	return all
}

// Distinct drops the repeats of a list, and keeps its order.
func Distinct(items []string) []string {
	var once []string
	for _, item := range items {
		if !slices.Contains(once, item) {
			once = append(once, item)
		}
	}
	return once
}

// RefusalText gives a CONTRL or APERAK code in words.
func RefusalText(code string) string { return cmp.Or(refusalTexts[code], "a code that we do not know") }

// RefusalMeaning is RefusalText as a sentence.
func RefusalMeaning(code string) say.Text {
	return texts.T("refusal.meaning").With("code", code).With("meaning", RefusalText(code))
}

var refusalTexts = map[string]string{
	"2": "the syntax version is not supported", "7": "the file is addressed to someone else", "12": "a value is invalid",
	"13": "something required is missing", "15": "a segment is not allowed at its position", "16": "there are too many parts",
	"19": "the decimal mark is wrong", "20": "a service character is invalid", "21": "a character is invalid",
	"22": "a service character is misused", "23": "the sender is unknown", "25": "test files are not accepted",
	"26": "the file's reference was used before", "28": "the references in header and trailer differ", "29": "a count is wrong",
	"32": "the file holds no message", "35": "a segment is repeated too often", "36": "a group is repeated too often",
	"37": "a character is of the wrong type", "38": "no digit precedes the decimal mark", "39": "a value is too long",
	"40": "a value is too short",

	"Z10": "the ID is unknown", "Z14": "the object was not found", "Z15": "the object is not unique",
	"Z16": "the object has left this grid area", "Z17": "the sender is not assigned at that time",
	"Z18": "the receiver is not assigned at that time", "Z19": "the device number is unknown", "Z20": "the OBIS code is unknown",
	"Z21": "a reference inside the Vorgang is broken", "Z24": "the tuple is unknown", "Z25": "the sender is not assigned to the tuple",
	"Z26": "the receiver is not assigned to the tuple", "Z27": "a meter value has too many digits",
	"Z29": "a required item is missing", "Z30": "the time series is incomplete",
	"Z31": "the receiver's role does not process this message", "Z33": "the Vorgang that it refers to does not exist",
	"Z34": "an interval is zero or negative", "Z35": "a format is broken", "Z37": "the sender's role may not send this message",
	"Z38": "there are too many codes for the package", "Z39": "a code is not allowed", "Z40": "there are too many repetitions",
	"Z41": "a time is implausible", "Z42": "the Konfigurations-ID is unknown", "Z43": "it is not allowed for this kind of object",
	"Z44": "a property of the object differs",
}
