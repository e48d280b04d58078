package metervalues

import (
	"strconv"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func periodRow(from, to time.Time, value string) ahb.Data {
	return ahb.Data{"from": fields.Instant(from), "to": fields.Instant(to), "value": value}
}

func exampleRows(rows ...ahb.Data) ahb.Data { return ahb.Data{fields.Werte: fields.List(rows...)} }

func examples() vorgang.Examples {
	all := vorgang.Examples{}
	example := func(p *process.Process, party, receiver string, data func(sample.LastMonth) ahb.Data) {
		all[p] = func(today time.Time) vorgang.Request {
			sparte, _ := marktid.SparteOf(party)
			// On the first, last month is not over before the gas day starts.
			return vorgang.Request{
				Party: party, Receiver: receiver, Data: data(sample.LastMonth{Sparte: sparte, Today: today.AddDate(0, 0, -1)}),
			}
		}
	}
	series := func(s *Series, party, receiver, location, obis string, rows func(sample.LastMonth) ahb.Data, more ahb.Data) {
		example(s.Process, party, receiver, func(m sample.LastMonth) ahb.Data {
			return fields.Overlay(ahb.Data{"location": location, "obis": obis}, rows(m), more)
		})
	}
	const quarter, meter = 15, "7BSP5600000001"
	var (
		reading = func(m sample.LastMonth) ahb.Data {
			return exampleRows(ahb.Data{"from": m.Sparte.FormatDay(m.Day(1)), "value": "18342"})
		}
		hours    = func(m sample.LastMonth) ahb.Data { return sample.Curve(m.Day(1), m.Day(2), 60) }
		quarters = func(m sample.LastMonth) ahb.Data { return sample.Curve(m.Day(1), m.Day(2), quarter) }
		month    = func(m sample.LastMonth) ahb.Data { return sample.Curve(m.Day(1), m.End(), quarter) }
		total    = func(m sample.LastMonth) ahb.Data { return exampleRows(periodRow(m.Day(1), m.End(), "1480")) }
		days     = func(m sample.LastMonth) ahb.Data {
			return exampleRows(periodRow(m.Day(1), m.Day(2), "48"), periodRow(m.Day(2), m.Day(3), "51"))
		}
		calorific = func(m sample.LastMonth) ahb.Data { return exampleRows(periodRow(m.Day(1), m.End(), "11.284")) }
	)
	const area, zp, resource = "11YBEISPIEL-BG-O", "DE0001234567890000000000000090001", "D1234567892"
	ordered := ahb.Data{fields.Anfragereferenz: "BESTELLUNG4711"}
	transfer := ahb.Data{"bilanzkreisTo": "11XBEISPIEL-EE-W", "bilanzkreisFrom": "11XBEISPIEL-BK-Q", "seriesType": "SO1"}

	series(ZaehlerstandGas, sample.MeterOperator, sample.GridOperator, sample.MeteredGasMelo, "7-0:3.0.0", reading,
		ahb.Data{"meterNumber": meter})
	series(Gasbeschaffenheit, sample.MeterOperator, sample.GridOperator, sample.MeteredGasMelo, "7-0:54.0.22", calorific, nil)
	series(LastgangGas, sample.MeterOperator, sample.GridOperator, sample.MeteredGasMelo, "7-20:99.33.17", hours, nil)
	series(EnergiemengeGas, sample.GridOperator, sample.Supplier, sample.MeteredGas, "7-0:33.86.0", total, nil)
	series(ZaehlerstandStrom, sample.PowerMeterOperator, sample.PowerSupplier, sample.MeteredPowerMelo, "1-1:1.8.0", reading,
		ahb.Data{"meterNumber": "1BSP5600000002"})
	series(LastgangMesslokation, sample.PowerMeterOperator, sample.PowerGridOperator, sample.MeteredPowerMelo, "1-1:1.29.0", quarters, nil)
	series(LastgangMarktlokation, sample.PowerMeterOperator, sample.PowerSupplier, sample.MeteredPower, "1-1:1.29.0", quarters, nil)
	series(EnergiemengeStrom, sample.PowerMeterOperator, sample.PowerSupplier, sample.MeteredPower, "1-1:1.9.0", total,
		ahb.Data{"notes": "10:Z36 10:Z37"})
	series(Leistungsmaximum, sample.PowerMeterOperator, sample.PowerSupplier, sample.MeteredPower, "1-1:1.9.0", total, nil)
	series(Vorjahreswerte, sample.PowerGridOperator, sample.PowerSupplier, sample.MeteredPower, "1-1:1.9.0", total, ordered)
	series(WerteTyp2, sample.PowerMeterOperator, sample.PowerSupplier, sample.MeteredPowerMelo, "1-1:1.29.0", quarters, ordered)
	series(POGGrundlage, sample.PowerGridOperator, sample.PowerMeterOperator, sample.MeteredPower, "1-1:1.9.0", total, nil)
	series(Summenzeitreihe, sample.PowerGridOperator, sample.BIKO, zp, "1-1:1.29.0", month, nil)
	series(EEGUeberfuehrung, sample.BIKO, sample.BKV, area, "1-1:2.29.0", quarters, transfer)
	series(NormiertesProfil, sample.PowerGridOperator, sample.PowerSupplier, "H0", "1-1:1.29.0", quarters, nil)
	series(TEPReferenzwerte, sample.PowerGridOperator, sample.PowerSupplier, "PV1", "1-1:2.29.0", quarters, nil)
	series(Allokationsliste, sample.GridOperator, sample.Supplier, sample.MeteredGas, "7-0:9.98.0", days, ordered)
	series(BilanzierteMenge, sample.GridOperator, sample.Supplier, sample.MeteredGas, "7-0:9.98.0", total, nil)
	series(AusfallarbeitUeberfuehrung, sample.PowerGridOperator, sample.UENB, zp, "AUA", quarters, ahb.Data{fields.Kategorie: "Z69"})
	series(Wetterdaten, sample.PowerGridOperator, sample.PowerNeighbour, resource, "SOL", quarters, nil)
	series(AusfallarbeitEinzel, sample.PowerGridOperator, sample.PowerSupplier, sample.MeteredPower, "AUA", quarters, nil)
	series(AusfallarbeitSumme, sample.PowerGridOperator, sample.PowerSupplier, zp, "AUA", month, nil)
	series(AusfallarbeitEEG, sample.BIKO, sample.BKV, area, "AUA", quarters, fields.Overlay(transfer, ahb.Data{"seriesType": "AU1"}))
	example(Profilschar.Process, sample.PowerGridOperator, sample.PowerSupplier, func(m sample.LastMonth) ahb.Data {
		rows := make([]ahb.Data, 96)
		for i := range rows {
			rows[i] = ahb.Data{fields.Position: "1", "value": "0." + strconv.Itoa(101+i)}
		}
		return ahb.Data{"location": "SH1", "obis": "1-1:9.99.0", "month": m.String(), fields.Werte: fields.List(rows...)}
	})

	example(WerteStorno, sample.PowerGridOperator, sample.PowerMeterOperator, func(sample.LastMonth) ahb.Data {
		return ahb.Data{fields.LokationsID: sample.MeteredPower}
	})
	example(WerteAblage, sample.GridOperator, "", func(m sample.LastMonth) ahb.Data {
		return fields.Overlay(days(m), ahb.Data{"process": Allokationsliste.Name, "location": sample.MeteredGas, "obis": "7-0:9.98.0"})
	})
	asked := func(m sample.LastMonth, more ahb.Data) ahb.Data {
		return fields.Overlay(ahb.Data{
			fields.MesslokationsID: sample.MeteredGasMelo, fields.Startdatum: m.Sparte.FormatDay(m.Day(1)),
			fields.Enddatum: m.Sparte.FormatDay(m.Day(2)),
		}, more)
	}
	example(WerteAnfrage, sample.Supplier, sample.GridOperator, func(m sample.LastMonth) ahb.Data {
		return asked(m, ahb.Data{fields.Leistung: "Z12"})
	})
	example(BrennwertAnfrage, sample.Supplier, sample.GridOperator, func(m sample.LastMonth) ahb.Data { return asked(m, nil) })
	example(WerteReklamation, sample.PowerSupplier, sample.PowerMeterOperator, func(m sample.LastMonth) ahb.Data {
		return fields.Omit(asked(m, ahb.Data{
			fields.MarktlokationsID: sample.MeteredPower, fields.Leistung: "Z11", fields.ObisKennzahlen: fields.List("1-1:1.29.0"),
			fields.Reklamationsgrund: "Z04",
			fields.Absender: ahb.Data{
				fields.Ansprechpartner: "Marktkommunikation",
				fields.Kontakte:        fields.List(ahb.Data{fields.Art: "EM", fields.Adresse: "mako@example.org"}),
			},
		}), fields.MesslokationsID)
	})
	example(WerteKlaerung, sample.Supplier, sample.GridOperator, func(m sample.LastMonth) ahb.Data {
		return asked(m, ahb.Data{fields.Leistung: "Z12", fields.Reklamationsgrund: "Z04"})
	})
	example(WerteAnforderung, sample.GridOperator, sample.MeterOperator, func(m sample.LastMonth) ahb.Data {
		return ahb.Data{fields.MesslokationsID: sample.MeteredGasMelo, fields.Zeitpunkt: m.Sparte.FormatDay(m.Day(1))}
	})
	example(AblesungGescheitert, sample.MeterOperator, sample.GridOperator, func(m sample.LastMonth) ahb.Data {
		return ahb.Data{
			fields.MesslokationsID: sample.MeteredGasMelo, fields.Antwortstatus: ahb.Data{fields.Code: "Z74"},
			fields.Statuszeitpunkt: fields.Instant(m.Day(2)),
		}
	})
	example(AnforderungAllokationsliste, sample.Supplier, sample.GridOperator, func(m sample.LastMonth) ahb.Data {
		return ahb.Data{fields.Abonnement: "Z01", fields.Bilanzierungsmonat: m.String()}
	})
	return all
}
