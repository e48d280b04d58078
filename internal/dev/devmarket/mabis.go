package devmarket

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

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

func init() {
	seeds = append(seeds, seedMaBiS)
	maps.Copy(examples, mabisExamples())
}

func seedMaBiS(ctx context.Context, tx *store.Tx) error {
	areas := mabis.Areas{
		Regelzonen: []mabis.Regelzone{{ID: Regelzone, BIKO: BIKO, UENB: UENB}},
		Gebiete: []mabis.Gebiet{
			{ID: Gebiet, Netzbetreiber: PowerGridOperator, Regelzone: Regelzone},
			{ID: NeighbourGebiet, Netzbetreiber: PowerNeighbour, Regelzone: Regelzone},
		},
		Bilanzkreise: []mabis.Bilanzkreis{{ID: Bilanzkreis, BKV: BKV}},
	}
	for _, party := range []string{PowerGridOperator, PowerNeighbour, PowerSupplier, BKV, BIKO, UENB} {
		known, err := tx.Links(ctx, store.LinkFilter{Party: party}, store.Page{Limit: 1})
		if err != nil {
			return err
		}
		own, err := tx.Areas(ctx, party)
		if err == nil && len(known)+len(own.Regelzonen) == 0 {
			if err = tx.SetAreas(ctx, party, areas); err == nil {
				err = seedZaehlpunkte(ctx, tx, party)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func seedZaehlpunkte(ctx context.Context, tx *store.Tx, party string) error {
	sum := func(art mabis.Art) mabis.Series {
		return mabis.Series{Art: art, Type: "SLS", Regelzone: Regelzone, Gebiete: []string{Gebiet}, Bilanzkreis: Bilanzkreis, OBIS: []string{"1-1:1.29.0"}}
	}
	exchange := mabis.Series{Art: "ZA5", Type: "NZR", Regelzone: Regelzone, Gebiete: []string{Gebiet, NeighbourGebiet}, OBIS: []string{"1-1:1.29.0", "1-1:2.29.0"}}
	since, month := mabis.Month("2024-01").Start(), SeededMonth(time.Now())
	made := month.Add(1).Start().Add(30 * time.Hour)
	for _, way := range []struct {
		zaehlpunkt, from, to string
		series               mabis.Series
		status               mabis.Datenstatus
	}{
		{BilanzkreisZP, PowerGridOperator, BIKO, sum("Z97"), mabis.ForChecking},
		{BilanzkreisZP, BIKO, BKV, sum("Z97"), mabis.ForChecking},
		{SupplierZP, PowerGridOperator, PowerSupplier, sum("ZA1"), ""},
		{NetzZP, PowerGridOperator, PowerNeighbour, exchange, ""},
		{NetzZP, PowerGridOperator, BIKO, exchange, ""},
	} {
		link := mabis.Link{
			Zaehlpunkt: way.zaehlpunkt, Partner: way.to, Direction: process.Outgoing, Period: register.Period{From: since},
			Series: way.series, AnnouncedAt: since,
		}
		if party == way.to {
			link.Partner, link.Direction = way.from, process.Incoming
		} else if party != way.from {
			continue
		}
		if err := tx.AddLink(ctx, party, link, way.series.Kind().Milestone(way.to == BIKO).Name); err != nil {
			return err
		}
		if err := tx.AddSeriesVersion(ctx, &store.SeriesVersion{
			Party: party, Zaehlpunkt: way.zaehlpunkt, Month: month, Version: made, Partner: link.Partner, Direction: link.Direction,
			At: made, Datenstatus: way.status,
		}); err != nil {
			return err
		}
	}
	return nil
}

type mabisExample = func(today time.Time) vorgang.Request

// switching makes an example whose date field is the first of next month, or for an end, of a year later.
func switching(party, receiver, date string, data ahb.Data) mabisExample {
	months := 1
	if slices.Contains([]string{mabis.FieldEnde, fields.Ende}, date) {
		months = 13
	}
	return func(today time.Time) vorgang.Request {
		return vorgang.Request{Party: party, Receiver: receiver, Data: fields.Overlay(data, ahb.Data{date: firstOfMonth(today, months)})}
	}
}

func seriesStatus(party, receiver, zaehlpunkt string, data ahb.Data) mabisExample {
	return func(today time.Time) vorgang.Request {
		return vorgang.Request{Party: party, Receiver: receiver, Data: fields.Overlay(data, ahb.Data{
			"mabisZaehlpunkt": zaehlpunkt, "bilanzierungsmonat": string(SeededMonth(today)),
		})}
	}
}

func mabisExamples() map[*process.Process]mabisExample {
	const nb, begin, end = PowerGridOperator, mabis.FieldBeginn, mabis.FieldEnde
	const prefix, pair = "DE00012345678900000000000000550", "DE0001234567890000000000000055007"
	zp := func(number string) ahb.Data { return ahb.Data{mabis.FieldZaehlpunkte: fields.List(prefix + number)} }
	sum := ahb.Data{mabis.FieldSeries: fields.List(ahb.Data{"zeitreihentyp": "LGS", "bilanzierungsgebiete": fields.List(Gebiet), "bilanzkreis": Bilanzkreis})}
	permission := fields.Overlay(sum, ahb.Data{"beteiligteMarktpartner": fields.List(ahb.Data{"id": PowerSupplier})})
	accepted := ahb.Data{"pruefstatus": "Z07"}
	all := map[*process.Process]mabisExample{
		process.ErmaechtigungAktivierung:   switching(BKV, nb, begin, permission),
		process.ErmaechtigungDeaktivierung: switching(BKV, nb, end, permission),
		process.ZPAktivierung:              switching(nb, BIKO, begin, fields.Overlay(zp("01"), sum)),
		process.ZPDeaktivierung:            switching(nb, BIKO, end, zp("01")),
		process.ZPAktiviert:                switching(nb, PowerSupplier, begin, fields.Overlay(zp("02"), sum)),
		process.ZPDeaktiviert:              switching(nb, PowerSupplier, end, zp("02")),

		process.Pruefmitteilung:     seriesStatus(BKV, BIKO, BilanzkreisZP, accepted),
		process.PruefmitteilungLF:   seriesStatus(PowerSupplier, nb, SupplierZP, accepted),
		process.PruefmitteilungNZR:  seriesStatus(PowerNeighbour, nb, NetzZP, accepted),
		process.DatenstatusAbsender: seriesStatus(BIKO, nb, BilanzkreisZP, nil),
		process.Datenstatus:         seriesStatus(BIKO, BKV, BilanzkreisZP, nil),
		process.ZeitreiheAbweisung:  seriesStatus(BIKO, nb, NetzZP, ahb.Data{"abweisung": ahb.Data{"code": "A04"}}),
	}

	transfer := func(bilanzkreise ahb.Data) ahb.Data {
		return ahb.Data{
			"ueberfuehrungszeitreihen": fields.List(fields.Overlay(bilanzkreise,
				ahb.Data{"zeitreihentyp": "AUS", "regelzone": Regelzone, "bilanzierungsgebiet": Gebiet})),
			"ueberfuehrungsprodukte": fields.List(ahb.Data{"obisKennzahl": "AUA"}),
		}
	}
	monthly := transfer(ahb.Data{"bilanzkreisAn": Bilanzkreis, "bilanzkreisVon": "11XBEISPIEL-EE-W"})
	supplierSum := ahb.Data{
		mabis.FieldSeries: fields.List(ahb.Data{
			"zeitreihentyp": "AUS", "regelzone": Regelzone, "bilanzierungsgebiete": fields.List(Gebiet), "bilanzkreis": Bilanzkreis,
		}),
		mabis.FieldProducts: fields.List(ahb.Data{"obisKennzahl": "AUA"}),
	}
	curves := ahb.Data{mabis.FieldZaehlpunkte: fields.List(pair, NetzZP)}
	assignment := ahb.Data{
		mabis.FieldSeries: fields.List(
			ahb.Data{"mabisZaehlpunkt": pair, "art": "ZF1", "zuordnungsregel": "ZE7"}, ahb.Data{"mabisZaehlpunkt": NetzZP, "art": "ZA5"}),
		mabis.FieldProducts: fields.List(ahb.Data{"obisKennzahl": "1-1:1.29.0", "korrekturfaktor": "1"}),
	}
	for _, e := range []struct {
		on, off, party, receiver string
		id, series               ahb.Data
	}{
		{"aauez-taeglich-aktivierung", "aauez-taeglich-deaktivierung", nb, UENB, zp("03"), transfer(ahb.Data{"bilanzkreis": Bilanzkreis})},
		{"lf-aaszr-aktivierung", "lf-aaszr-deaktivierung", nb, PowerSupplier, zp("04"), supplierSum},
		{"aauez-lf-aktivierung", "aauez-lf-deaktivierung", nb, BIKO, zp("05"), monthly},
		{"aauez-lf-aktiviert", "aauez-lf-deaktiviert", BIKO, BKV, zp("05"), monthly},
		{"aauez-nb-aktivierung", "aauez-nb-deaktivierung", nb, BIKO, zp("06"), monthly},
		{"aauez-nb-aktiviert", "aauez-nb-deaktiviert", BIKO, BKV, zp("06"), monthly},
		{"ngz-zuordnung", "ngz-zuordnungsende", nb, PowerNeighbour, curves, assignment},
		{"ngz-zugeordnet", "ngz-zuordnung-beendet", nb, UENB, curves, assignment},
	} {
		on, _ := process.Named(e.on)
		off, _ := process.Named(e.off)
		from, to := begin, end
		if on.Request[0] == "55235" {
			from, to = fields.Beginn, fields.Ende
		}
		all[on], all[off] = switching(e.party, e.receiver, from, fields.Overlay(e.id, e.series)), switching(e.party, e.receiver, to, e.id)
	}
	return all
}
