package devmarket

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// What the lists of the dev market are about.
const (
	listVersion = "20260101060000+00"
	listTotalZP = "DE0001234567890000000000000054001"

	// ListedGas is the number of a gas location of the old supplier. ListedPower is the first of
	// the power supplier's three.
	ListedGas   = 5400000001
	ListedPower = 5400000101
)

var listedSince = calendar.Strom.DayStart(2025, time.January, 1)

// PowerRow is a household's row in a Lieferantenclearingliste, as the registers of the dev market have it.
func PowerRow(number int) ahb.Data {
	return ahb.Data{
		fields.Marktlokation: GasID(number), "bilanzierungsbeginn": fields.Instant(listedSince), "jahresverbrauchsprognose": "3500",
		"regelzone": Regelzone, "bilanzkreis": Bilanzkreis, "bilanzierungsgebiet": Gebiet, "zeitreihentypen": fields.List("SLS"),
		"lastprofile": fields.List(ahb.Data{"version": "1", "profilart": "Z02", "verfahren": "E01", "bezeichnung": "H0"}),
	}
}

// PowerLocation is the location of PowerRow.
func PowerLocation(party string, number int) *register.Location {
	data := fields.Omit(PowerRow(number), fields.Marktlokation, "bilanzierungsbeginn", "bilanzkreis")
	l := &register.Location{Party: party, ID: GasID(number), Versions: []register.Version{{Data: data}}}
	l.Assign(register.Assignment{Role: register.GridOperator, Holder: PowerGridOperator})
	l.Assign(register.Assignment{
		Role: register.Supplier, Holder: PowerSupplier, Period: register.Period{From: listedSince}, Data: ahb.Data{"bilanzkreis": Bilanzkreis},
	})
	return l
}

func seedLists(ctx context.Context, tx *store.Tx) error {
	for number := ListedPower; number < ListedPower+3; number++ {
		for _, party := range []string{PowerGridOperator, PowerSupplier} {
			if err := enter(ctx, tx, PowerLocation(party, number)); err != nil {
				return err
			}
		}
	}
	return Enter(ctx, tx, GasLocation(ListedGas, OldSupplier))
}

func monthFrom(today time.Time, months int) string {
	return firstOfMonth(today, months)[:len("2006-01")]
}

func init() {
	seeds = append(seeds, seedLists)
	addOrderExamples()
	addListExamples()
	addCorrectionExamples()
}

func addOrderExamples() {
	single := func(o *process.Order, receiver, zp string) {
		examples[o.Process] = func(today time.Time) vorgang.Request {
			return vorgang.Request{Receiver: receiver, Data: ahb.Data{
				"bilanzierungsmonat": monthFrom(today, -1), "mabisZaehlpunkt": zp, "version": listVersion,
			}}
		}
	}
	single(process.AnforderungLFCL, PowerGridOperator, SupplierZP)
	single(process.AnforderungBAS, BIKO, listTotalZP)
	single(process.AnforderungDZR, BIKO, listTotalZP)
	single(process.AnforderungBGCL, UENB, listTotalZP)
	single(process.AnforderungUENBDZR, BIKO, listTotalZP)
	single(process.AnforderungAACL, PowerGridOperator, listTotalZP)

	start := func(o *process.Order, receiver string) {
		examples[o.Process] = func(today time.Time) vorgang.Request {
			return vorgang.Request{Receiver: receiver, Data: ahb.Data{
				"abonnement": "Z01", "ausfuehrungsdatum": firstOfMonth(today, 2), "bilanzkreis": Bilanzkreis,
			}}
		}
	}
	start(process.AnforderungBKZL, PowerGridOperator)
	start(process.Aggregationsebene, UENB)

	examples[process.AnforderungProfile.Process] = func(time.Time) vorgang.Request {
		return vorgang.Request{Receiver: PowerGridOperator, Data: ahb.Data{"abonnement": "Z01", "profilgruppe": "Z02"}}
	}
	examples[process.ProfilReklamation] = func(time.Time) vorgang.Request {
		return vorgang.Request{Receiver: PowerGridOperator, Data: ahb.Data{
			"reklamation": ahb.Data{"code": "A01"}, "reklamierteDokumentennummer": "PROFIL-4711",
		}}
	}
	examples[process.AnforderungAusfallarbeit] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Receiver: PowerNeighbour, Data: ahb.Data{
			"redispatchMassnahme": "RD-4711", "technischeRessourceId": "D0000001232",
			"positionen": fields.List(ahb.Data{"startdatum": firstOfMonth(today, -1), "enddatum": firstOfMonth(today, 0)}),
		}}
	}
}

// listExample gives a list for last month one row, and a head with these fields besides.
func listExample(l *process.List, receiver string, head ahb.Data, row func(today time.Time) ahb.Data) {
	examples[l.Process] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Receiver: receiver, Data: fields.Overlay(head, ahb.Data{
			"gueltigkeitsmonat": monthFrom(today, -1), "rows": fields.List(row(today)),
		})}
	}
}

func always(row ahb.Data) func(time.Time) ahb.Data {
	return func(time.Time) ahb.Data { return fields.Clone(row) }
}

func seriesHead(zp string) ahb.Data {
	return ahb.Data{"anfragereferenz": "ORDER-4711", "liste": ahb.Data{"mabisZaehlpunkt": zp, "version": listVersion}}
}

func addListExamples() {
	examples[process.Bestandsliste.Process] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Receiver: OldSupplier, Data: ahb.Data{"gueltigkeitsmonat": monthFrom(today, 1)}}
	}
	listExample(process.Lieferantenclearingliste, PowerSupplier, seriesHead(SupplierZP), always(PowerRow(ListedPower)))
	listExample(process.Bilanzkreiszuordnungsliste, BKV,
		ahb.Data{"anfragereferenz": "ORDER-4711", "liste": ahb.Data{"bilanzkreis": Bilanzkreis}}, always(ahb.Data{
			"mabisZaehlpunkte": fields.List(SupplierZP, BilanzkreisZP),
			"summenzeitreihen": fields.List(ahb.Data{
				"mabisZaehlpunkt": SupplierZP, "bilanzierungsgebiete": fields.List(Gebiet), "bilanzkreis": Bilanzkreis, "zeitreihentyp": "SLS",
			}),
			"produkte":               fields.List(ahb.Data{"obisKennzahl": "1-1:1.29.0"}),
			"beteiligteMarktpartner": fields.List(ahb.Data{"id": PowerSupplier}),
		}))
	summed := func(today time.Time) ahb.Data {
		return ahb.Data{
			"summenzeitreihen": fields.List(ahb.Data{
				"mabisZaehlpunkt": BilanzkreisZP, "version": listVersion, "zeitreihentyp": "SLS", "datenstatus": "Z01",
			}),
			"produkte": fields.List(ahb.Data{
				"obisKennzahl": "1-1:1.29.0", "menge": "875.5", "startdatum": firstOfMonth(today, -1), "enddatum": firstOfMonth(today, 0),
			}),
		}
	}
	listExample(process.ClearinglisteDZR, PowerGridOperator, seriesHead(listTotalZP), summed)
	listExample(process.ClearinglisteBAS, BKV, seriesHead(listTotalZP), summed)
	listExample(process.Profildefinitionen, PowerSupplier, nil, always(ahb.Data{"lastprofile": fields.List(ahb.Data{
		"profiltyp": "Z48", "profilart": "Z02", "verfahren": "E01", "bezeichnung": "H0", "normierungsfaktor": "Z35",
		"bilanzierungsgebiete": fields.List(Gebiet),
	})}))
	listExample(process.Neuzuordnung, PowerSupplier, nil, func(today time.Time) ahb.Data {
		return ahb.Data{
			"zaehlpunkte": fields.List("DE0001234567890000000000000054101"), "bilanzierungsgebiete": fields.List(Gebiet),
			"bilanzierungsbeginn": firstOfMonth(today, -1),
		}
	})
	listExample(process.Gebietsclearingliste, PowerGridOperator, seriesHead(listTotalZP), always(AreaRow(ListedPower)))
	listExample(process.Ausfallarbeitsliste, PowerSupplier, seriesHead(listTotalZP), always(lostWorkRow()))
	listExample(process.DZUEListe, PowerGridOperator, fields.Pick(seriesHead(listTotalZP), "liste"),
		always(ahb.Data{fields.Marktlokation: GasID(ListedPower), fields.Grund: "ZP3"}))
}

// AreaRow is PowerRow as a Bilanzierungsgebietsclearingliste has it.
func AreaRow(number int) ahb.Data {
	return fields.Overlay(PowerRow(number), ahb.Data{
		"bilanzierteMenge": "291.667", "energierichtung": "Z07", "lieferant": PowerSupplier, "uebertragungsnetzbetreiber": UENB,
		"aggregationsverantwortung": "ZA9", "prognosegrundlage": "ZA6", "profilarten": fields.List("E02"),
	})
}

func lostWorkRow() ahb.Data {
	return ahb.Data{
		fields.Marktlokation: GasID(ListedPower + 10), "bilanzierteAusfallarbeit": "120.5", "bilanzkreis": Bilanzkreis,
		"bilanzierungsgebiet": Gebiet, "zeitreihentypen": fields.List("EGS"),
	}
}

func addCorrectionExamples() {
	correction := func(l *process.List, receiver, zp, code, tree string, row ahb.Data) {
		head := ahb.Data{"liste": ahb.Data{"mabisZaehlpunkt": zp, "version": listVersion, "referenzListennummer": "LISTE-4711"}}
		listExample(l, receiver, head, always(fields.Overlay(row, ahb.Data{
			fields.Antwortstatus: fields.List(ahb.Data{"code": code, "codeliste": tree}), fields.Referenz: "LISTE-4711-1",
		})))
	}
	correction(process.Korrekturliste, PowerGridOperator, SupplierZP, "A07", "E_0047",
		fields.Overlay(PowerRow(ListedPower), ahb.Data{"jahresverbrauchsprognose": "4200"}))
	correction(process.GebietsclearingAntwort, UENB, listTotalZP, "A06", "E_0017", AreaRow(ListedPower))
	correction(process.AusfallarbeitKorrektur, PowerGridOperator, listTotalZP, "A07", "E_0097", lostWorkRow())
	correction(process.DZUEAntwort, UENB, listTotalZP, "A02", "E_0070", ahb.Data{fields.Marktlokation: GasID(ListedPower)})

	examples[process.BestandslisteAenderung] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Party: OldSupplier, Receiver: GridOperator, Data: ahb.Data{
			"gueltigkeitsmonat": monthFrom(today, 1), fields.Marktlokation: GasID(ListedGas), fields.Referenz: "LISTE-4711-1",
			"listenabweichung": ahb.Data{"art": "Z05"}, "jahresverbrauchsprognose": "21000",
		}}
	}
}
