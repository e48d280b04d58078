package invoices

import (
	"context"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// EventPricesLoaded says that a user has replaced or removed a price sheet.
const EventPricesLoaded = "prices.loaded"

// PriceSheet is the prices of a partner that a user has loaded.
type PriceSheet struct {
	store.PriceSheetSize
	Prices []invoice.Price `json:"prices"`
}

func (s *Service) sheetOwner(actor vorgang.Actor, party, partner string) (store.Link, error) {
	own, err := s.PartyFor(actor, party, func(role process.Role) bool { return party != "" || role == process.LF }, calendar.Gas)
	if err != nil {
		return store.Link{}, err
	}
	if err := marktid.CheckMarktpartner(partner); err != nil {
		return store.Link{}, vorgang.Invalid("partner", say.Of(err))
	}
	return store.Link{Party: own.ID, Partner: partner}, nil
}

// Prices reads a sheet. Without a party, it is that of the supplier.
func (s *Service) Prices(ctx context.Context, actor vorgang.Actor, party, partner string) (PriceSheet, error) {
	link, err := s.sheetOwner(actor, party, partner)
	if err != nil {
		return PriceSheet{}, err
	}
	stored, err := s.Store.PriceSheet(ctx, link)
	if err != nil {
		return PriceSheet{}, err
	}
	return sheetOf(*stored), nil
}

func sheetOf(s store.PriceSheet) PriceSheet {
	size := store.PriceSheetSize{Party: s.Party, Partner: s.Partner, Count: len(s.Prices), LoadedAt: s.LoadedAt.UTC()}
	return PriceSheet{size, vorgang.OrEmpty(s.Prices)}
}

// LoadPrices replaces a sheet by a CSV file, whole or not at all, and has the partner's waiting invoices checked again.
// Without content it removes the sheet.
func (s *Service) LoadPrices(ctx context.Context, actor vorgang.Actor, party, partner string, content io.Reader) (PriceSheet, error) {
	link, err := s.sheetOwner(actor, party, partner)
	if err != nil {
		return PriceSheet{}, err
	}
	sheet := store.PriceSheet{Party: link.Party, Partner: link.Partner, LoadedAt: s.Now()}
	if content != nil {
		if sheet.Prices, err = readPrices(content); err != nil {
			return PriceSheet{}, err
		}
	}
	return sheetOf(sheet), s.InTx(ctx, actor, "load prices", func(w *vorgang.Work) error {
		if _, err := recheckWaiting(w, link); err != nil {
			return err
		}
		return errors.Join(w.DB.SetPriceSheet(ctx, sheet), w.RecordAction(EventPricesLoaded, link.Party, link.Partner,
			texts.T("prices.loaded").WithInt("count", len(sheet.Prices)).With("partner", link.Partner)))
	})
}

func readPrices(content io.Reader) ([]invoice.Price, error) {
	prices, faults, err := invoice.ReadPrices(content)
	if err != nil {
		return nil, err
	}
	var problems vorgang.InvalidError
	for _, fault := range faults {
		place := "file"
		if fault.Line > 0 {
			place = strings.TrimSuffix("line "+strconv.Itoa(fault.Line)+", "+fault.Column, ", ")
		}
		problems.Add(place, fault.Text)
	}
	if len(prices) == 0 && len(faults) == 0 {
		problems.Add("file", texts.T("prices.none"))
	}
	return prices, problems.OrNil()
}

// completePreisblatt names the sheet that this one follows.
func completePreisblatt(w *vorgang.Work, d *vorgang.Draft) error {
	if d.Fill(ahb.Data{fields.Kategorie: "Z54"}); d.Data[fields.Preispositionen] != nil {
		d.Fill(ahb.Data{fields.Waehrung: "EUR"})
	}
	last, err := w.DB.Vorgaenge(w.Ctx, store.VorgangFilter{
		Parties: []string{d.Party}, Partner: d.Partner, Process: d.Process, Direction: process.Outgoing, Status: process.Completed,
	}, store.Page{Limit: 1})
	if len(last) > 0 && d.Partner != "" {
		d.Fill(ahb.Data{fields.VorgaengerDokumentennummer: last[0].Vorgangsnummer})
	}
	return err
}

func preisblattEnded(w *vorgang.Work, v *store.Vorgang) (err error) {
	if v.Direction == process.Incoming {
		_, err = recheckWaiting(w, linkOf(v))
	}
	return err
}
