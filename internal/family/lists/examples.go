package lists

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func MonthFrom(today time.Time, months int) string {
	return sample.FirstOfMonth(today, months)[:len("2006-01")]
}

func examples() vorgang.Examples {
	all := vorgang.Examples{}
	addOrderExamples(all)
	addListExamples(all)
	addCorrectionExamples(all)
	return all
}

func addOrderExamples(all vorgang.Examples) {
	single := func(o *Order, receiver, zp string) {
		all[o.Process] = func(today time.Time) vorgang.Request {
			return vorgang.Request{Receiver: receiver, Data: ahb.Data{
				fields.Bilanzierungsmonat: MonthFrom(today, -1), fields.MabisZaehlpunkt: zp, fields.Version: sample.ListVersion,
			}}
		}
	}
	single(AnforderungLFCL, sample.PowerGridOperator, sample.SupplierZP)
	single(AnforderungBAS, sample.BIKO, sample.ListTotalZP)
	single(AnforderungDZR, sample.BIKO, sample.ListTotalZP)
	single(AnforderungBGCL, sample.UENB, sample.ListTotalZP)
	single(AnforderungUENBDZR, sample.BIKO, sample.ListTotalZP)
	single(AnforderungAACL, sample.PowerGridOperator, sample.ListTotalZP)

	start := func(o *Order, receiver string) {
		all[o.Process] = func(today time.Time) vorgang.Request {
			return vorgang.Request{Receiver: receiver, Data: ahb.Data{
				fields.Abonnement: "Z01", fields.Ausfuehrungsdatum: sample.FirstOfMonth(today, 2), fields.Bilanzkreis: sample.Bilanzkreis,
			}}
		}
	}
	start(AnforderungBKZL, sample.PowerGridOperator)
	start(Aggregationsebene, sample.UENB)

	all[AnforderungProfile.Process] = func(time.Time) vorgang.Request {
		return vorgang.Request{Receiver: sample.PowerGridOperator, Data: ahb.Data{fields.Abonnement: "Z01", fields.Profilgruppe: "Z02"}}
	}
	all[ProfilReklamation] = func(time.Time) vorgang.Request {
		return vorgang.Request{Receiver: sample.PowerGridOperator, Data: ahb.Data{
			fields.Reklamation: ahb.Data{fields.Code: "A01"}, fields.ReklamierteDokumentennummer: "PROFIL-4711",
		}}
	}
	all[AnforderungAusfallarbeit] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Receiver: sample.PowerNeighbour, Data: ahb.Data{
			fields.RedispatchMassnahme: "RD-4711", fields.TechnischeRessourceID: "D0000001232",
			fields.Positionen: fields.List(ahb.Data{
				fields.Startdatum: sample.FirstOfMonth(today, -1), fields.Enddatum: sample.FirstOfMonth(today, 0),
			}),
		}}
	}
}

// listExample gives a list for last month one row, and a head with these fields besides.
func listExample(all vorgang.Examples, l *rows.List, receiver string, head ahb.Data, row func(today time.Time) ahb.Data) {
	all[l.Process] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Receiver: receiver, Data: fields.Overlay(head, ahb.Data{
			fields.Gueltigkeitsmonat: MonthFrom(today, -1), "rows": fields.List(row(today)),
		})}
	}
}

func always(row ahb.Data) func(time.Time) ahb.Data {
	return func(time.Time) ahb.Data { return fields.Clone(row) }
}

func addListExamples(all vorgang.Examples) {
	all[rows.Bestandsliste.Process] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Receiver: sample.OldSupplier, Data: ahb.Data{fields.Gueltigkeitsmonat: MonthFrom(today, 1)}}
	}
	listExample(all, rows.Lieferantenclearingliste, sample.PowerSupplier, sample.SeriesHead(sample.SupplierZP),
		always(sample.PowerRow(sample.ListedPower)))
	listExample(all, rows.Bilanzkreiszuordnungsliste, sample.BKV,
		ahb.Data{fields.Anfragereferenz: "ORDER-4711", fields.Liste: ahb.Data{fields.Bilanzkreis: sample.Bilanzkreis}}, always(ahb.Data{
			fields.MabisZaehlpunkte: fields.List(sample.SupplierZP, sample.BilanzkreisZP),
			fields.Summenzeitreihen: fields.List(ahb.Data{
				fields.MabisZaehlpunkt: sample.SupplierZP, fields.Bilanzierungsgebiete: fields.List(sample.Gebiet),
				fields.Bilanzkreis: sample.Bilanzkreis, fields.Zeitreihentyp: "SLS",
			}),
			fields.Produkte:               fields.List(ahb.Data{fields.ObisKennzahl: "1-1:1.29.0"}),
			fields.BeteiligteMarktpartner: fields.List(ahb.Data{fields.ID: sample.PowerSupplier}),
		}))
	summed := func(today time.Time) ahb.Data {
		return ahb.Data{
			fields.Summenzeitreihen: fields.List(ahb.Data{
				fields.MabisZaehlpunkt: sample.BilanzkreisZP, fields.Version: sample.ListVersion, fields.Zeitreihentyp: "SLS",
				fields.Datenstatus: "Z01",
			}),
			fields.Produkte: fields.List(ahb.Data{
				fields.ObisKennzahl: "1-1:1.29.0", fields.Menge: "875.5", fields.Startdatum: sample.FirstOfMonth(today, -1),
				fields.Enddatum: sample.FirstOfMonth(today, 0),
			}),
		}
	}
	listExample(all, rows.ClearinglisteDZR, sample.PowerGridOperator, sample.SeriesHead(sample.ListTotalZP), summed)
	listExample(all, rows.ClearinglisteBAS, sample.BKV, sample.SeriesHead(sample.ListTotalZP), summed)
	listExample(all, rows.Profildefinitionen, sample.PowerSupplier, nil, always(ahb.Data{fields.Lastprofile: fields.List(ahb.Data{
		fields.Profiltyp: "Z48", fields.Profilart: "Z02", fields.Verfahren: "E01", fields.Bezeichnung: "H0",
		fields.Normierungsfaktor:    "Z35",
		fields.Bilanzierungsgebiete: fields.List(sample.Gebiet),
	})}))
	listExample(all, rows.Neuzuordnung, sample.PowerSupplier, nil, func(today time.Time) ahb.Data {
		return ahb.Data{
			fields.Zaehlpunkte: fields.List("DE0001234567890000000000000054101"), fields.Bilanzierungsgebiete: fields.List(sample.Gebiet),
			fields.Bilanzierungsbeginn: sample.FirstOfMonth(today, -1),
		}
	})
	listExample(all, rows.Gebietsclearingliste, sample.PowerGridOperator, sample.SeriesHead(sample.ListTotalZP),
		always(sample.AreaRow(sample.ListedPower)))
	listExample(all, rows.Ausfallarbeitsliste, sample.PowerSupplier, sample.SeriesHead(sample.ListTotalZP), always(lostWorkRow()))
	listExample(all, rows.DZUEListe, sample.PowerGridOperator, fields.Pick(sample.SeriesHead(sample.ListTotalZP), fields.Liste),
		always(ahb.Data{fields.MarktlokationsID: sample.GasID(sample.ListedPower), fields.Transaktionsgrund: "ZP3"}))
}

func lostWorkRow() ahb.Data {
	return ahb.Data{
		fields.MarktlokationsID: sample.GasID(sample.ListedPower + 10), fields.BilanzierteAusfallarbeit: "120.5",
		fields.Bilanzkreis:         sample.Bilanzkreis,
		fields.Bilanzierungsgebiet: sample.Gebiet, fields.Zeitreihentypen: fields.List("EGS"),
	}
}

func addCorrectionExamples(all vorgang.Examples) {
	correction := func(l *rows.List, receiver, zp, code, tree string, row ahb.Data) {
		head := ahb.Data{
			fields.Liste: ahb.Data{
				fields.MabisZaehlpunkt: zp, fields.Version: sample.ListVersion, fields.ReferenzListennummer: "LISTE-4711",
			},
		}
		listExample(all, l, receiver, head, always(fields.Overlay(row, ahb.Data{
			fields.Antwortstatus:          fields.List(ahb.Data{fields.Code: code, fields.Codeliste: tree}),
			fields.ReferenzVorgangsnummer: "LISTE-4711-1",
		})))
	}
	correction(rows.Korrekturliste, sample.PowerGridOperator, sample.SupplierZP, "A07", "E_0047",
		fields.Overlay(sample.PowerRow(sample.ListedPower), ahb.Data{fields.Jahresverbrauchsprognose: "4200"}))
	correction(rows.GebietsclearingAntwort, sample.UENB, sample.ListTotalZP, "A06", "E_0017", sample.AreaRow(sample.ListedPower))
	correction(rows.AusfallarbeitKorrektur, sample.PowerGridOperator, sample.ListTotalZP, "A07", "E_0097", lostWorkRow())
	correction(rows.DZUEAntwort, sample.UENB, sample.ListTotalZP, "A02", "E_0070",
		ahb.Data{fields.MarktlokationsID: sample.GasID(sample.ListedPower)})

	all[rows.BestandslisteAenderung] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Party: sample.OldSupplier, Receiver: sample.GridOperator, Data: ahb.Data{
			fields.Gueltigkeitsmonat: MonthFrom(today, 1), fields.MarktlokationsID: sample.GasID(sample.ListedGas),
			fields.ReferenzVorgangsnummer: "LISTE-4711-1",
			fields.Listenabweichung:       ahb.Data{fields.Art: "Z05"}, fields.Jahresverbrauchsprognose: "21000",
		}}
	}
}
