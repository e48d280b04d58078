package sample

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
)

// What the lists of the dev market are about.
const (
	ListVersion = "20260101060000+00"
	ListTotalZP = "DE0001234567890000000000000054001"

	// ListedGas is the number of a gas location of the old supplier. ListedPower is the first of
	// the power supplier's three.
	ListedGas   = 5400000001
	ListedPower = 5400000101
)

// ListedSince is when the supply of the power locations began.
var ListedSince = calendar.Strom.DayStart(2025, time.January, 1)

// PowerRow is a household's row in a Lieferantenclearingliste, as the registers of the dev market have it.
func PowerRow(number int) ahb.Data {
	return ahb.Data{
		fields.MarktlokationsID: GasID(number), fields.Bilanzierungsbeginn: fields.Instant(ListedSince),
		fields.Jahresverbrauchsprognose: "3500",
		fields.Regelzone:                Regelzone, fields.Bilanzkreis: Bilanzkreis, fields.Bilanzierungsgebiet: Gebiet,
		fields.Zeitreihentypen: fields.List("SLS"),
		fields.Lastprofile: fields.List(ahb.Data{
			fields.Version: "1", fields.Profilart: "Z02", fields.Verfahren: "E01", fields.Bezeichnung: "H0",
		}),
	}
}

// SeriesHead is the head of a list about the series of that MaBiS-Zählpunkt.
func SeriesHead(zp string) ahb.Data {
	return ahb.Data{fields.Anfragereferenz: "ORDER-4711", fields.Liste: ahb.Data{fields.MabisZaehlpunkt: zp, fields.Version: ListVersion}}
}

// AreaRow is PowerRow as a Bilanzierungsgebietsclearingliste has it.
func AreaRow(number int) ahb.Data {
	return fields.Overlay(PowerRow(number), ahb.Data{
		fields.BilanzierteMenge: "291.667", fields.Energierichtung: "Z07", fields.Lieferant: PowerSupplier,
		fields.Uebertragungsnetzbetreiber: UENB,
		fields.Aggregationsverantwortung:  "ZA9", fields.Prognosegrundlage: "ZA6", fields.Profilarten: fields.List("E02"),
	})
}

// The areas of the power market, and the MaBiS-Zählpunkte that are active in it.
const (
	Regelzone       = "10YDE-EON------1"
	Gebiet          = "11YBEISPIEL-BG-O"
	NeighbourGebiet = "11YNACHBAR--BG-R"
	Bilanzkreis     = "11XBEISPIEL-BK-Q"

	BilanzkreisZP = "DE0001234567890000000000000090001" // from the grid operator to the BIKO, and on to the BKV
	SupplierZP    = "DE0001234567890000000000000090002"
	NetzZP        = "DE0001234567890000000000000090003" // to the neighbour and to the BIKO
)

// SeededMonth is the month for which each of these Zählpunkte has a series: the last but one.
func SeededMonth(today time.Time) mabis.Month { return mabis.MonthOf(today).Add(-2) }

// The parties of the power market.
const (
	PowerGridOperator = "9900000000110"
	PowerNeighbour    = "9900000000128"
	PowerSupplier     = "9900000000136"
	BKV               = "9900000000144"
	BIKO              = "9900000000152"
	UENB              = "9900000000160"
)

// PowerMeterOperator sends the values of power.
const PowerMeterOperator = "9900000000178"
