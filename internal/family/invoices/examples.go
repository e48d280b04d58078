package invoices

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func position(article, quantity, price string) ahb.Data {
	p := ahb.Data{fields.Artikelnummer: article, fields.Einzelpreis: ahb.Data{fields.Wert: price}, fields.Steuersatz: "19"}
	if quantity != "" {
		p[fields.PositionsMenge] = ahb.Data{fields.Wert: quantity}
	}
	return p
}

func positions(all ...ahb.Data) ahb.Data {
	return ahb.Data{fields.Rechnungspositionen: fields.List(all...)}
}

// GridUse is the data of a Netznutzungsrechnung for a quantity in kWh, at made-up prices.
func GridUse(location, from, to, kWh string) ahb.Data {
	standing := position("9990001000087", "", "60")
	standing[fields.Einzelpreis] = ahb.Data{fields.Wert: "60", fields.Zeitbasis: string(invoice.Year)}
	return fields.Overlay(ahb.Data{
		fields.MarktlokationsID: location, fields.Rechnungstyp: "ZVR", fields.RechnungsperiodeBeginn: from, fields.RechnungsperiodeEnde: to,
	}, positions(standing, position(invoice.ArticleWirkarbeit, kWh, "0.01873"), position(invoice.ArticleKonzession, kWh, "0.0003")))
}

// The examples leave the number to makoflow, so that they can be run again. Those about values fit the examples of metervalues.
func examples() vorgang.Examples {
	all := vorgang.Examples{}
	example := func(p *process.Process, party, receiver string, data func(from, to string) []ahb.Data) {
		all[p] = func(today time.Time) vorgang.Request {
			month := sample.LastMonth{Sparte: calendar.Gas, Today: today.AddDate(0, 0, -1)}
			from, to := calendar.Gas.FormatDay(month.Day(1)), calendar.Gas.FormatDay(month.End())
			return vorgang.Request{Party: party, Receiver: receiver, Data: fields.Overlay(data(from, to)...)}
		}
	}
	ofGrid := func(p *process.Process, data func(from, to string) []ahb.Data) {
		example(p, sample.GridOperator, sample.Supplier, data)
	}
	here := ahb.Data{fields.MarktlokationsID: sample.MeteredGas}
	period := func(from, to string) ahb.Data {
		return ahb.Data{fields.RechnungsperiodeBeginn: from, fields.RechnungsperiodeEnde: to}
	}
	ofGrid(Preisblatt, func(from, _ string) []ahb.Data {
		price := func(article, euros string) ahb.Data {
			return ahb.Data{fields.Artikelnummer: article, fields.Preisstaffeln: fields.List(ahb.Data{fields.Einzelpreis: euros})}
		}
		prices := fields.List(price("2-01-7-001", "61.50"), price("2-01-7-002", "48"))
		return []ahb.Data{{fields.GueltigAb: from, fields.Preispositionen: prices}}
	})
	ofGrid(Abschlagsrechnung, func(_, to string) []ahb.Data {
		start, _ := time.Parse(time.DateOnly, to)
		return []ahb.Data{
			here, {fields.VorlaeufigePeriodeBeginn: to, fields.VorlaeufigePeriodeEnde: sample.FirstOfMonth(start, 1)},
			positions(position("9990001000376", "", "37.82")),
		}
	})
	ofGrid(Netznutzungsrechnung, func(from, to string) []ahb.Data { return []ahb.Data{GridUse(sample.MeteredGas, from, to, "1480")} })
	balance := func(location, article string) func(from, to string) []ahb.Data {
		return func(from, to string) []ahb.Data {
			return []ahb.Data{
				period(from, to), positions(position(article, "85", "0.036412")),
				{fields.MarktlokationsID: location, fields.Energierichtung: "Z07", fields.ReferenzDokumentennummer: "MSC4711"},
				{fields.Bilanzierungsbeginn: from, fields.Netznutzungsende: to},
			}
		}
	}
	ofGrid(MMMRechnung, balance(sample.GasID(sample.MeterStays), invoice.ArticleMindermenge))
	ofGrid(MMMGutschrift, balance(sample.GasID(sample.MeterChanges), invoice.ArticleMehrmenge))
	example(Kapazitaetsrechnung, sample.GridOperator, sample.CapacityUser, func(from, to string) []ahb.Data {
		if to > "2026-12-01" { // its table admits no invoice that is dated after 2026
			from, to = "2026-11-01", "2026-12-01"
		}
		return []ahb.Data{
			{fields.Nachrichtendatum: to},
			positions(ahb.Data{fields.Artikelnummer: "9990001000871", fields.TeilsummeNetto: "12480.00", fields.Steuersatz: "19"}),
			period(from, to), {fields.Empfaenger: ahb.Data{ // this role has no PARTIN
				fields.Name1: "Beispiel Gastransport GmbH", fields.Strasse: "Am Verdichter", fields.Hausnummer: "2",
				fields.Postleitzahl: "12345", fields.Ort: "Musterstadt",
			}},
		}
	})
	for p, article := range map[*process.Process]string{MGVRechnung: invoice.ArticleMehrmenge, MGVGutschrift: invoice.ArticleMindermenge} {
		example(p, sample.GridOperator, sample.MarketArea, func(from, to string) []ahb.Data {
			return []ahb.Data{
				period(from, to), positions(position(article, "182400", "0.036412")),
				{fields.Netzkontonummer: "THE0NKH700123000", fields.ReferenzDokumentennummer: "SSQ4711"},
			}
		})
	}
	ofGrid(Sperrkostenrechnung, func(from, _ string) []ahb.Data {
		return []ahb.Data{positions(position("2-01-7-001", "", "61.50"), position("2-01-7-002", "", "48")), {
			fields.MarktlokationsID: sample.GasID(sample.Disconnected), fields.Rechnungstyp: "Z43", fields.Ausfuehrungsdatum: from,
			fields.ReferenzDokumentennummer: "BESTELLUNG4711",
		}}
	})
	example(WiMRechnung, sample.MeterOperator, sample.GridOperator, func(from, _ string) []ahb.Data {
		return []ahb.Data{positions(position("9990001000649", "", "48.50")), {
			fields.MesslokationsID: sample.MeteredGasMelo, fields.Ausfuehrungsdatum: from, fields.ReferenzDokumentennummer: "B4712",
			fields.Strasse: "Beispielstraße", fields.Hausnummer: "7", fields.Postleitzahl: "12345", fields.Ort: "Musterstadt",
		}}
	})
	ofGrid(Stornorechnung, func(string, string) []ahb.Data { return []ahb.Data{here} })
	return all
}
