// Package sample names the parties, locations and days that the families' examples are about. The market of
// makoflow dev holds them; package devmarket says what its registers know of each. All of it is made up.
package sample

import (
	"fmt"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
)

// The gas parties and locations that users and the docs rely on. Nobody answers for the Outsider.
const (
	Supplier      = "9800000000013"
	GridOperator  = "9800000000021"
	OldSupplier   = "9800000000039"
	MeterOperator = "9800000000047"
	Outsider      = "9800000000097"

	FreeLocation     = "41373559241"
	SuppliedLocation = "51238696781"
	UnknownLocation  = "50000000013"
)

// GasID is the ID of the Marktlokation with these first ten digits.
func GasID(number int) string { return marktid.MaLo(fmt.Sprint(number)) }

// BilanzkreisOf is the Bilanzkreis of a gas supplier.
func BilanzkreisOf(supplier string) string { return "THE0BFH" + supplier[4:] }

// ThirdSupplier is a further gas supplier. It fails in the last example of GeLi Gas.
const ThirdSupplier = "9800000000518"

// The first ten digits of the Marktlokationen for GeLi Gas.
const (
	TerminatedLocation = 5100000001 + iota
	SwitchingLocation
	AskedLocation
	EndedLocation
	LeftLocation
	ClosedLocation
	NewLocation
	FailingLocation
	OtherFailingLocation
)

// The first ten digits of the Marktlokationen for Stammdaten and the Netzbetreiberwechsel.
const (
	Changing   = 5200000001 // the default supplier's
	HandedOver = 5200000002 // the old supplier's, and the default supplier's from six months on
	AreaFirst  = 5200000011
	AreaLast   = 5200000013
	TakenAlone = 5200000021
)

// The grid operators who hand locations over to the default one. Neither is hosted.
var (
	FormerGridOperator = marktid.Marktpartner("980000000008")
	OtherGridOperator  = marktid.Marktpartner("980000000088")
)

// AtMesslokation names the Messlokation of the Marktlokation with these first ten digits.
func AtMesslokation(number int) ahb.Data {
	return ahb.Data{fields.MesslokationsID: MesslokationID(number)}
}

// The locations that the examples have values for. The default suppliers supply them.
var (
	MeteredGas       = GasID(MeteredNumber)
	MeteredGasMelo   = MesslokationID(MeteredNumber)
	MeteredPower     = GasID(MeteredNumber + 1)
	MeteredPowerMelo = MesslokationID(MeteredNumber + 1)
)

// MeteredNumber is the first ten digits of MeteredGas.
const MeteredNumber = 5600000001

// The further parties of WiM Gas.
const (
	// SecondMeterOperator competes with MeterOperator, which is the default operator everywhere.
	SecondMeterOperator = "9800000000534"
	GLNGridOperator     = "2000000000534"
	GLNMeterOperator    = "2000000000541"
	GLNSuccessor        = "2000000000558" // never hosted
)

// The first ten digits of the Marktlokationen for WiM Gas. Supplier supplies them all.
const (
	MeterChanges = 5300000001 + iota
	MeterStays
	MeterLeft // the second meter operator's
	MeterClosed
	Disconnected
	OtherGrid
)

// MesslokationID is the Messlokation of the Marktlokation with these first ten digits.
func MesslokationID(number int) string { return fmt.Sprintf("DE00012312345%020d", number) }

// The further parties that get invoices.
const (
	MarketArea   = "9800000000716"
	CapacityUser = "9800000000724"
)
