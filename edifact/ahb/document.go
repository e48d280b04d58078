package ahb

import (
	"time"

	"github.com/makoflow/makoflow/edifact"
)

// Data holds the fields of a message or Vorgang under the names of its rule
// book. A value is a string, a bool, a map[string]any or a []any of these;
// input may also hold Data, []string, []Data and json.Number. Instants are
// RFC 3339 in UTC and quantities are decimal strings with a point, so Data
// survives a JSON round trip unchanged.
//
// The field "surplus" keeps what a partner sent beyond the book.
type Data map[string]any

// Document is one interchange.
type Document struct {
	// Sender and Receiver are the MP-IDs in UNB.
	Sender    string `json:"sender"`
	Receiver  string `json:"receiver"`
	Reference string `json:"reference"`
	// PreparedAt is the time in UNB, to the minute. It is "now" for the conditions.
	PreparedAt time.Time `json:"preparedAt"`
	Test       bool      `json:"test,omitempty"`
	Messages   []Message `json:"messages"`
}

// Message is one message, from UNH to UNT.
type Message struct {
	Type string `json:"type"`
	// Version is UNH 0057. For building it may be the name of an edition, in whose time the message's date must then lie.
	Version string `json:"version"`
	// Edition is the name of the edition where several have that Version, such as 2.8e-FV2604. Building goes by the
	// message's date, and warns if that means another.
	Edition string `json:"edition,omitempty"`
	// Reference is UNH 0062.
	Reference string `json:"reference,omitempty"`
	// Data holds the fields of the message head, such as kategorie,
	// dokumentennummer, nachrichtendatum, absender and empfaenger.
	Data Data `json:"data"`
	// Vorgaenge has one entry for a message type without Vorgänge.
	Vorgaenge []Vorgang `json:"vorgaenge"`
}

// Vorgang is one business transaction.
type Vorgang struct {
	// PID is the Prüfidentifikator, or the name of a use case that has none.
	PID string `json:"pid"`
	// Vorgangsnummer is the document number (BGM 1004) in a type without Vorgänge.
	Vorgangsnummer string `json:"vorgangsnummer"`
	Data           Data   `json:"data"`
}

// Sparte is the line of business of a partner or table.
type Sparte string

// The Sparten. The empty Sparte means both, or not known.
const (
	Gas   Sparte = "gas"
	Strom Sparte = "strom"
)

// Partner is what the register knows of a market partner. Empty fields are not known.
type Partner struct {
	// Role is the market's abbreviation, such as LF, NB, MSB, ÜNB, BKV, BIKO or MGV.
	Role   string
	Sparte Sparte
}

// Options adjust checking. The zero value is ready for use.
type Options struct {
	// Partner looks an MP-ID up in the partner register. Without it, conditions on roles are unknown,
	// and those on Sparten go by the MP-ID and only warn.
	Partner func(mpID string) (Partner, bool)
	// MaxFindings caps the findings of a report or Vorgang. The default is 100.
	MaxFindings int
	// ReceivedAt is when the file reached its receiver. A message must not be dated more than five minutes later.
	// Without it, a date after the time in UNB is a warning, and an error once a whole day lies between them.
	ReceivedAt time.Time
	// WarnOnly lowers rules of the books to warnings. One that matches nothing does nothing: see [WarnRule.Check].
	WarnOnly []WarnRule
	// ReadAs, if set, names the version whose book is to read and judge a message of a version that has none, or is empty.
	ReadAs func(messageType, version string) string
	// OnSyntaxError, if set, hears of each syntax error of a file that is read, also of those beyond MaxFindings.
	OnSyntaxError func(*edifact.Error)
}
