// Package mscons reads the values in MSCONS messages of any edition, as a stream and without a rule book. It
// checks only what it needs to be sure of a value; package ahb judges the rest.
//
// Every value gets a period from From up to, but not including, To:
//
//	DTM+163 and DTM+164 of the value   that period; an end given as a date includes that day
//	DTM+7, DTM+9 or DTM+60             a reading: From equals To
//	DTM+306                            that day or month
//	DTM+672 and a start                consecutive periods of that length
//	nothing                            the reading date, period or month of the location, else no time at all
//
// A time without a zone is German time. In the hour that occurs twice, the order of the values decides. A
// date is a gas day if the OBIS code, or failing that the sender, is of gas, and else a power day.
package mscons

import (
	"errors"
	"time"

	"github.com/makoflow/makoflow/edifact"
)

// ErrOtherType is wrapped by the fault for a message that is no MSCONS.
var ErrOtherType = errors.New("not an MSCONS")

// Message holds what the head of a message says. Fields that it lacks are empty.
type Message struct {
	edifact.MessageHeader
	PID            string    // RFF+Z13
	Category       string    // BGM 1001
	DocumentNumber string    // BGM 1004
	Storno         bool      // BGM 1225 = 1: it withdraws the message named in Previous
	Date           time.Time // DTM+137
	Sender         string    // NAD+MS
	Receiver       string    // NAD+MR
	Request        string    // RFF+AGI: the document that asked for these values
	Previous       string    // RFF+ACW: the document number of an earlier MSCONS
	MasterData     string    // RFF+Z30: the Vorgang that announced a change of meter
	SeriesVersion  time.Time // DTM+293 in the head, where it holds for all series
}

// Series is what the values of one position (LIN) have in common. Fields that it lacks are empty.
type Series struct {
	Location        string    // a Markt- or Messlokation, MaBiS-Zählpunkt, Bilanzierungsgebiet or profile
	LocationKind    string    // LOC 3227: 172 Meldepunkt, 107 Bilanzierungsgebiet, Z04 profile, Z06 Profilschar
	BilanzkreisTo   string    // LOC+237
	BilanzkreisFrom string    // LOC+237
	Position        string    // LIN 1082; in a Profilschar, the Temperaturmaßzahl
	OBIS            string    // PIA 7140: an OBIS code, or a medium such as AUA
	MeterNumber     string    // RFF+MG
	Configuration   string    // RFF+AGK
	ReadingReason   string    // CCI+ACH, such as COS
	ReadingKind     string    // CCI+16: SMV, EMV or MRV
	SeriesType      string    // CCI+15
	Month           string    // DTM+492 or DTM+157, as 2027-03
	Version         time.Time // DTM+293: of two series for one period, the later version holds
	Group           int       // which SG5 of its message it stands in, from 0
	From, To        time.Time // the period that the location's values are said to cover
}

// Value is one quantity (QTY). Times are in UTC.
type Value struct {
	Series   *Series // the same pointer for all values of a series; it never changes
	From, To time.Time
	Quantity string // an exact decimal with a point
	Unit     string // QTY 6411; mostly empty, since the OBIS code implies it
	Status   string // QTY 6063, such as 220 true value or 67 substitute
	Notes    string // the STS segments as category:code, separated by spaces: "Z32:Z92 Z40:Z74"
	Dates    string // DTM+9, DTM+60 and DTM+306 in the same form: "9:2027-03-01 60:2027-03-01T09:30:00Z"
	Segment  int    // the number of the QTY, from UNB = 1
}
