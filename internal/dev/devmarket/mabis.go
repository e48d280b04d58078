package devmarket

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

func seedMaBiS(ctx context.Context, tx *store.Tx, now time.Time) error {
	areas := mabis.Areas{
		Regelzonen: []mabis.Regelzone{{ID: sample.Regelzone, BIKO: sample.BIKO, UENB: sample.UENB}},
		Gebiete: []mabis.Gebiet{
			{ID: sample.Gebiet, Netzbetreiber: sample.PowerGridOperator, Regelzone: sample.Regelzone},
			{ID: sample.NeighbourGebiet, Netzbetreiber: sample.PowerNeighbour, Regelzone: sample.Regelzone},
		},
		Bilanzkreise: []mabis.Bilanzkreis{{ID: sample.Bilanzkreis, BKV: sample.BKV}},
	}
	for _, party := range []string{sample.PowerGridOperator, sample.PowerNeighbour, sample.PowerSupplier, sample.BKV, sample.BIKO,
		sample.UENB} {
		known, err := tx.Links(ctx, store.LinkFilter{Party: party}, store.Page{Limit: 1})
		if err != nil {
			return err
		}
		own, err := tx.Areas(ctx, party)
		if err == nil && len(known)+len(own.Regelzonen) == 0 {
			if err = tx.SetAreas(ctx, party, areas); err == nil {
				err = seedZaehlpunkte(ctx, tx, party, now)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func seedZaehlpunkte(ctx context.Context, tx *store.Tx, party string, now time.Time) error {
	sum := func(art mabis.Art) mabis.Series {
		return mabis.Series{
			Art: art, Type: "SLS", Regelzone: sample.Regelzone, Gebiete: []string{sample.Gebiet}, Bilanzkreis: sample.Bilanzkreis,
			OBIS: []string{"1-1:1.29.0"},
		}
	}
	exchange := mabis.Series{
		Art: "ZA5", Type: "NZR", Regelzone: sample.Regelzone, Gebiete: []string{sample.Gebiet, sample.NeighbourGebiet},
		OBIS: []string{"1-1:1.29.0", "1-1:2.29.0"},
	}
	since, month := mabis.Month("2024-01").Start(), sample.SeededMonth(now)
	made := month.Add(1).Start().Add(30 * time.Hour)
	for _, way := range []struct {
		zaehlpunkt, from, to string
		series               mabis.Series
		status               mabis.Datenstatus
	}{
		{sample.BilanzkreisZP, sample.PowerGridOperator, sample.BIKO, sum("Z97"), mabis.ForChecking},
		{sample.BilanzkreisZP, sample.BIKO, sample.BKV, sum("Z97"), mabis.ForChecking},
		{sample.SupplierZP, sample.PowerGridOperator, sample.PowerSupplier, sum("ZA1"), ""},
		{sample.NetzZP, sample.PowerGridOperator, sample.PowerNeighbour, exchange, ""},
		{sample.NetzZP, sample.PowerGridOperator, sample.BIKO, exchange, ""},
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
		if err := tx.AddLink(ctx, party, link, way.series.Kind().Milestone(way.to == sample.BIKO).Name); err != nil {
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
