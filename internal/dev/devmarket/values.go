package devmarket

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// PowerMeterOperator sends the values of power.
const PowerMeterOperator = "9900000000178"

// The locations that the examples have values for. The default suppliers supply them.
var (
	MeteredGas       = GasID(meteredGas)
	MeteredGasMelo   = fmt.Sprintf("DE00012312345%020d", meteredGas)
	MeteredPower     = GasID(meteredGas + 1)
	MeteredPowerMelo = fmt.Sprintf("DE00012312345%020d", meteredGas+1)
)

const meteredGas = 5600000001

func seedMetered(ctx context.Context, tx *store.Tx) error {
	if err := Enter(ctx, tx, GasLocation(meteredGas, Supplier)); err != nil {
		return err
	}
	power := register.Location{ID: MeteredPower, Versions: []register.Version{{Data: ahb.Data{fields.Messlokations: fields.List(MeteredPowerMelo)}}}}
	power.Assign(register.Assignment{Role: register.GridOperator, Holder: PowerGridOperator})
	power.Assign(register.Assignment{Role: register.MeterOperator, Holder: PowerMeterOperator})
	power.Assign(register.Assignment{Role: register.Supplier, Holder: PowerSupplier})
	for _, power.Party = range []string{PowerGridOperator, PowerSupplier, PowerMeterOperator} {
		if err := enter(ctx, tx, &power); err != nil {
			return err
		}
	}
	melo := register.Location{Party: MeterOperator, ID: MeteredGasMelo}
	melo.Assign(register.Assignment{Role: register.GridOperator, Holder: GridOperator})
	melo.Assign(register.Assignment{Role: register.MeterOperator, Holder: MeterOperator})
	return enter(ctx, tx, &melo)
}

// lastMonth holds the days that the examples are about.
type lastMonth struct {
	sparte calendar.Sparte
	today  time.Time
}

// day is the start of a day of last month.
func (m lastMonth) day(n int) time.Time {
	return m.sparte.DayStart(m.today.Year(), m.today.Month()-1, n)
}

func (m lastMonth) end() time.Time { return m.sparte.DayStart(m.today.Year(), m.today.Month(), 1) }

func (m lastMonth) String() string { return process.FormatMonth(m.day(1)) }

func periodRow(from, to time.Time, value string) ahb.Data {
	return ahb.Data{"from": fields.Instant(from), "to": fields.Instant(to), "value": value}
}

// curve makes a quantity per step, which rises and falls with the time of day.
func curve(from, to time.Time, minutes int) ahb.Data {
	var quantities []string
	for t := from; t.Before(to); t = t.Add(time.Duration(minutes) * time.Minute) {
		quantities = append(quantities, strconv.Itoa(20+max(t.Hour()-12, 12-t.Hour()))+".5")
	}
	return ahb.Data{"from": fields.Instant(from), "minutes": strconv.Itoa(minutes), "werte": fields.List(quantities...)}
}

func rowsOf(rows ...ahb.Data) ahb.Data { return ahb.Data{"werte": fields.List(rows...)} }

func init() {
	seeds = append(seeds, seedMetered)
	example := func(p *process.Process, party, receiver string, data func(lastMonth) ahb.Data) {
		examples[p] = func(today time.Time) vorgang.Request {
			sparte, _ := marktid.SparteOf(party)
			// On the first, last month is not over before the gas day starts.
			return vorgang.Request{Party: party, Receiver: receiver, Data: data(lastMonth{sparte, today.AddDate(0, 0, -1)})}
		}
	}
	series := func(s *process.Series, party, receiver, location, obis string, rows func(lastMonth) ahb.Data, more ahb.Data) {
		example(s.Process, party, receiver, func(m lastMonth) ahb.Data {
			return fields.Overlay(ahb.Data{"location": location, "obis": obis}, rows(m), more)
		})
	}
	const quarter, meter = 15, "7BSP5600000001"
	var (
		reading = func(m lastMonth) ahb.Data {
			return rowsOf(ahb.Data{"from": m.sparte.FormatDay(m.day(1)), "value": "18342"})
		}
		hours    = func(m lastMonth) ahb.Data { return curve(m.day(1), m.day(2), 60) }
		quarters = func(m lastMonth) ahb.Data { return curve(m.day(1), m.day(2), quarter) }
		month    = func(m lastMonth) ahb.Data { return curve(m.day(1), m.end(), quarter) }
		total    = func(m lastMonth) ahb.Data { return rowsOf(periodRow(m.day(1), m.end(), "1480")) }
		days     = func(m lastMonth) ahb.Data {
			return rowsOf(periodRow(m.day(1), m.day(2), "48"), periodRow(m.day(2), m.day(3), "51"))
		}
		calorific = func(m lastMonth) ahb.Data { return rowsOf(periodRow(m.day(1), m.end(), "11.284")) }
	)
	const area, zp, resource = "11YBEISPIEL-BG-O", "DE0001234567890000000000000090001", "D1234567893"
	ordered := ahb.Data{fields.Anfrage: "BESTELLUNG4711"}
	transfer := ahb.Data{"bilanzkreisTo": "11XBEISPIEL-EE-W", "bilanzkreisFrom": "11XBEISPIEL-BK-Q", "seriesType": "SO1"}

	series(process.ZaehlerstandGas, MeterOperator, GridOperator, MeteredGasMelo, "7-0:3.0.0", reading, ahb.Data{"meterNumber": meter})
	series(process.Gasbeschaffenheit, MeterOperator, GridOperator, MeteredGasMelo, "7-0:54.0.22", calorific, nil)
	series(process.LastgangGas, MeterOperator, GridOperator, MeteredGasMelo, "7-20:99.33.17", hours, nil)
	series(process.EnergiemengeGas, GridOperator, Supplier, MeteredGas, "7-0:33.86.0", total, nil)
	series(process.ZaehlerstandStrom, PowerMeterOperator, PowerSupplier, MeteredPowerMelo, "1-1:1.8.0", reading, ahb.Data{"meterNumber": "1BSP5600000002"})
	series(process.LastgangMesslokation, PowerMeterOperator, PowerGridOperator, MeteredPowerMelo, "1-1:1.29.0", quarters, nil)
	series(process.LastgangMarktlokation, PowerMeterOperator, PowerSupplier, MeteredPower, "1-1:1.29.0", quarters, nil)
	series(process.EnergiemengeStrom, PowerMeterOperator, PowerSupplier, MeteredPower, "1-1:1.9.0", total, ahb.Data{"notes": "10:Z36 10:Z37"})
	series(process.Leistungsmaximum, PowerMeterOperator, PowerSupplier, MeteredPower, "1-1:1.9.0", total, nil)
	series(process.Vorjahreswerte, PowerGridOperator, PowerSupplier, MeteredPower, "1-1:1.9.0", total, ordered)
	series(process.WerteTyp2, PowerMeterOperator, PowerSupplier, MeteredPowerMelo, "1-1:1.29.0", quarters, ordered)
	series(process.POGGrundlage, PowerGridOperator, PowerMeterOperator, MeteredPower, "1-1:1.9.0", total, nil)
	series(process.Summenzeitreihe, PowerGridOperator, BIKO, zp, "1-1:1.29.0", month, nil)
	series(process.EEGUeberfuehrung, BIKO, BKV, area, "1-1:2.29.0", quarters, transfer)
	series(process.NormiertesProfil, PowerGridOperator, PowerSupplier, "H0", "1-1:1.29.0", quarters, nil)
	series(process.TEPReferenzwerte, PowerGridOperator, PowerSupplier, "PV1", "1-1:2.29.0", quarters, nil)
	series(process.Allokationsliste, GridOperator, Supplier, MeteredGas, "7-0:9.98.0", days, ordered)
	series(process.BilanzierteMenge, GridOperator, Supplier, MeteredGas, "7-0:9.98.0", total, nil)
	series(process.AusfallarbeitUeberfuehrung, PowerGridOperator, UENB, zp, "AUA", quarters, ahb.Data{fields.Kategorie: "Z69"})
	series(process.Wetterdaten, PowerGridOperator, PowerNeighbour, resource, "SOL", quarters, nil)
	series(process.AusfallarbeitEinzel, PowerGridOperator, PowerSupplier, MeteredPower, "AUA", quarters, nil)
	series(process.AusfallarbeitSumme, PowerGridOperator, PowerSupplier, zp, "AUA", month, nil)
	series(process.AusfallarbeitEEG, BIKO, BKV, area, "AUA", quarters, fields.Overlay(transfer, ahb.Data{"seriesType": "AU1"}))
	example(process.Profilschar.Process, PowerGridOperator, PowerSupplier, func(m lastMonth) ahb.Data {
		rows := make([]ahb.Data, 96)
		for i := range rows {
			rows[i] = ahb.Data{"position": "1", "value": "0." + strconv.Itoa(101+i)}
		}
		return ahb.Data{"location": "SH1", "obis": "1-1:9.99.0", "month": m.String(), "werte": fields.List(rows...)}
	})

	example(process.WerteStorno, PowerGridOperator, PowerMeterOperator, func(lastMonth) ahb.Data { return ahb.Data{"lokationsId": MeteredPower} })
	example(process.WerteAblage, GridOperator, "", func(m lastMonth) ahb.Data {
		return fields.Overlay(days(m), ahb.Data{"process": process.Allokationsliste.Name, "location": MeteredGas, "obis": "7-0:9.98.0"})
	})
	asked := func(m lastMonth, more ahb.Data) ahb.Data {
		return fields.Overlay(ahb.Data{
			fields.Messlokation: MeteredGasMelo, "startdatum": m.sparte.FormatDay(m.day(1)), "enddatum": m.sparte.FormatDay(m.day(2)),
		}, more)
	}
	example(process.WerteAnfrage, Supplier, GridOperator, func(m lastMonth) ahb.Data { return asked(m, ahb.Data{"leistung": "Z12"}) })
	example(process.BrennwertAnfrage, Supplier, GridOperator, func(m lastMonth) ahb.Data { return asked(m, nil) })
	example(process.WerteReklamation, PowerSupplier, PowerMeterOperator, func(m lastMonth) ahb.Data {
		return fields.Omit(asked(m, ahb.Data{
			fields.Marktlokation: MeteredPower, "leistung": "Z11", "obisKennzahlen": fields.List("1-1:1.29.0"), "reklamationsgrund": "Z04",
			"absender": ahb.Data{"ansprechpartner": "Marktkommunikation", "kontakte": fields.List(ahb.Data{"art": "EM", "adresse": "mako@example.org"})},
		}), fields.Messlokation)
	})
	example(process.WerteAnforderung, GridOperator, MeterOperator, func(m lastMonth) ahb.Data {
		return ahb.Data{fields.Messlokation: MeteredGasMelo, "zeitpunkt": m.sparte.FormatDay(m.day(1))}
	})
	example(process.AblesungGescheitert, MeterOperator, GridOperator, func(m lastMonth) ahb.Data {
		return ahb.Data{fields.Messlokation: MeteredGasMelo, fields.Antwortstatus: ahb.Data{"code": "Z74"}, "statuszeitpunkt": fields.Instant(m.day(2))}
	})
	example(process.AnforderungAllokationsliste, Supplier, GridOperator, func(m lastMonth) ahb.Data {
		return ahb.Data{"abonnement": "Z01", "bilanzierungsmonat": m.String()}
	})
}
