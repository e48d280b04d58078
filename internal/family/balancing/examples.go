package balancing

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// switching makes an example whose date field is the first of next month, or for an end, of a year later.
func switching(party, receiver, date string, data ahb.Data) func(time.Time) vorgang.Request {
	months := 1
	if slices.Contains([]string{mabis.FieldEnde, fields.Vertragsende}, date) {
		months = 13
	}
	return func(today time.Time) vorgang.Request {
		return vorgang.Request{
			Party: party, Receiver: receiver, Data: fields.Overlay(data, ahb.Data{date: sample.FirstOfMonth(today, months)}),
		}
	}
}

func seriesStatus(party, receiver, zaehlpunkt string, data ahb.Data) func(time.Time) vorgang.Request {
	return func(today time.Time) vorgang.Request {
		return vorgang.Request{Party: party, Receiver: receiver, Data: fields.Overlay(data, ahb.Data{
			fields.MabisZaehlpunkt: zaehlpunkt, fields.Bilanzierungsmonat: string(sample.SeededMonth(today)),
		})}
	}
}

func examples() vorgang.Examples {
	const nb, begin, end = sample.PowerGridOperator, mabis.FieldBeginn, mabis.FieldEnde
	const prefix, pair = "DE00012345678900000000000000550", "DE0001234567890000000000000055007"
	zp := func(number string) ahb.Data { return ahb.Data{mabis.FieldZaehlpunkte: fields.List(prefix + number)} }
	sum := ahb.Data{
		mabis.FieldSeries: fields.List(ahb.Data{
			fields.Zeitreihentyp: "LGS", fields.Bilanzierungsgebiete: fields.List(sample.Gebiet), fields.Bilanzkreis: sample.Bilanzkreis,
		}),
	}
	permission := fields.Overlay(sum, ahb.Data{fields.BeteiligteMarktpartner: fields.List(ahb.Data{fields.ID: sample.PowerSupplier})})
	accepted := ahb.Data{fields.Pruefstatus: "Z07"}
	all := vorgang.Examples{
		ErmaechtigungAktivierung:   switching(sample.BKV, nb, begin, permission),
		ErmaechtigungDeaktivierung: switching(sample.BKV, nb, end, permission),
		ZPAktivierung:              switching(nb, sample.BIKO, begin, fields.Overlay(zp("01"), sum)),
		ZPDeaktivierung:            switching(nb, sample.BIKO, end, zp("01")),
		ZPAktiviert:                switching(nb, sample.PowerSupplier, begin, fields.Overlay(zp("02"), sum)),
		ZPDeaktiviert:              switching(nb, sample.PowerSupplier, end, zp("02")),

		Pruefmitteilung:     seriesStatus(sample.BKV, sample.BIKO, sample.BilanzkreisZP, accepted),
		PruefmitteilungLF:   seriesStatus(sample.PowerSupplier, nb, sample.SupplierZP, accepted),
		PruefmitteilungNZR:  seriesStatus(sample.PowerNeighbour, nb, sample.NetzZP, accepted),
		DatenstatusAbsender: seriesStatus(sample.BIKO, nb, sample.BilanzkreisZP, nil),
		Datenstatus:         seriesStatus(sample.BIKO, sample.BKV, sample.BilanzkreisZP, nil),
		ZeitreiheAbweisung:  seriesStatus(sample.BIKO, nb, sample.NetzZP, ahb.Data{fields.Abweisung: ahb.Data{fields.Code: "A04"}}),
	}

	transfer := func(bilanzkreise ahb.Data) ahb.Data {
		return ahb.Data{
			fields.Ueberfuehrungszeitreihen: fields.List(fields.Overlay(bilanzkreise,
				ahb.Data{fields.Zeitreihentyp: "AUS", fields.Regelzone: sample.Regelzone, fields.Bilanzierungsgebiet: sample.Gebiet})),
			fields.Ueberfuehrungsprodukte: fields.List(ahb.Data{fields.ObisKennzahl: "AUA"}),
		}
	}
	monthly := transfer(ahb.Data{fields.BilanzkreisAn: sample.Bilanzkreis, fields.BilanzkreisVon: "11XBEISPIEL-EE-W"})
	supplierSum := ahb.Data{
		mabis.FieldSeries: fields.List(ahb.Data{
			fields.Zeitreihentyp: "AUS", fields.Regelzone: sample.Regelzone, fields.Bilanzierungsgebiete: fields.List(sample.Gebiet),
			fields.Bilanzkreis: sample.Bilanzkreis,
		}),
		mabis.FieldProducts: fields.List(ahb.Data{fields.ObisKennzahl: "AUA"}),
	}
	curves := ahb.Data{mabis.FieldZaehlpunkte: fields.List(pair, sample.NetzZP)}
	assignment := ahb.Data{
		mabis.FieldSeries: fields.List(
			ahb.Data{fields.MabisZaehlpunkt: pair, fields.Art: "ZF1", fields.Zuordnungsregel: "ZE7"},
			ahb.Data{fields.MabisZaehlpunkt: sample.NetzZP, fields.Art: "ZA5"}),
		mabis.FieldProducts: fields.List(ahb.Data{fields.ObisKennzahl: "1-1:1.29.0", fields.Korrekturfaktor: "1"}),
	}
	for _, e := range []struct {
		on, off, party, receiver string
		id, series               ahb.Data
	}{
		{
			"aauez-taeglich-aktivierung", "aauez-taeglich-deaktivierung", nb, sample.UENB, zp("03"),
			transfer(ahb.Data{fields.Bilanzkreis: sample.Bilanzkreis}),
		},
		{"lf-aaszr-aktivierung", "lf-aaszr-deaktivierung", nb, sample.PowerSupplier, zp("04"), supplierSum},
		{"aauez-lf-aktivierung", "aauez-lf-deaktivierung", nb, sample.BIKO, zp("05"), monthly},
		{"aauez-lf-aktiviert", "aauez-lf-deaktiviert", sample.BIKO, sample.BKV, zp("05"), monthly},
		{"aauez-nb-aktivierung", "aauez-nb-deaktivierung", nb, sample.BIKO, zp("06"), monthly},
		{"aauez-nb-aktiviert", "aauez-nb-deaktiviert", sample.BIKO, sample.BKV, zp("06"), monthly},
		{"ngz-zuordnung", "ngz-zuordnungsende", nb, sample.PowerNeighbour, curves, assignment},
		{"ngz-zugeordnet", "ngz-zuordnung-beendet", nb, sample.UENB, curves, assignment},
	} {
		on, off := otherNamed(e.on), otherNamed(e.off)
		from, to := begin, end
		if on.Request[0] == "55235" {
			from, to = fields.Vertragsbeginn, fields.Vertragsende
		}
		all[on], all[off] = switching(e.party, e.receiver, from, fields.Overlay(e.id, e.series)), switching(e.party, e.receiver, to, e.id)
	}
	return all
}

func otherNamed(name string) *process.Process {
	return mabisOther[slices.IndexFunc(mabisOther, func(p *process.Process) bool { return p.Name == name })]
}
