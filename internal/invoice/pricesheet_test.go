package invoice_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/sheet"
)

func readPrices(t *testing.T, csv string) []invoice.Price {
	t.Helper()
	prices, faults, err := invoice.ReadPrices(strings.NewReader(csv))
	require.NoError(t, err)
	require.Empty(t, faults, csv)
	return prices
}

func shown(prices []invoice.Price) (rows []string) {
	const layout = "2006-01-02T15"
	for _, p := range prices {
		rows = append(rows, fmt.Sprint(p.Article, " ", p.Price, " ", p.Per, " ", p.From.Format(layout), " ", p.To.Format(layout)))
	}
	return rows
}

func TestUnitsOfPrices(t *testing.T) {
	for _, c := range []struct{ article, header, price, unit, want string }{
		{"9990001000269", "Preis", "1,873", "ct/kWh", "0.01873 "},
		{"9990001000269", "Preis", "1,873 Cent je kWh", "", "0.01873 "},
		{"9990001000269", "Preis in ct/kWh", "1,873", "", "0.01873 "},
		{"9990001000269", "Preis netto [€/MWh]", "18,73", "", "0.01873 "},
		{"9990001000269", "Preis (EUR)", "0,01873", "kWh", "0.01873 "},
		{"9.990.001.000.087", "Preis €", "1.260,00", "pro Jahr", "1260 ANN"},
		{"9,990001000087E+12", "Preis", "5,- €/Monat", "", "5 MON"},
		{"9990001000087,00", "Preis €/a", "60", "", "60 ANN"},
		{"9990001 00008 7", "Nettopreis", "€ 60,00", "p. a.", "60 ANN"},
		{"9990001000087", "Preis", "16,4", "ct/Tag", "0.164 DAY"},
		{"9990001000053", "Preis", "14,20", "€/kW/a", "14.2 ANN"},
		{"9990001000053", "Preis", "14,20", "EUR/(kWh/h)/a", "14.2 ANN"},
		{"2-01-7-001", "Preis", "55,00 €", "Vorgang", "55 "},
	} {
		prices := readPrices(t,
			fmt.Sprintf("Artikelnummer;%s;Einheit;Gültig ab\n%s;%s;%s;01.01.2026\n", c.header, c.article, c.price, c.unit))
		require.Len(t, prices, 1)
		assert.Equal(t, c.want, fmt.Sprint(prices[0].Price, " ", prices[0].Per), c)
	}
}

func TestPriceSheetAsPeopleSaveIt(t *testing.T) {
	prices := readPrices(t, "Preisblatt Gas 2026\r\n\r\nArtikel;Art.-Nr.;Preis;g\xfcltig von;g\xfcltig bis (einschl.)\r\nArbeit;;;;\r\n"+
		"Zone 1;9990001000269;1.873 ct/kWh;01.01.2026;28.03.2026\r\nZone 2;9990001000269;1.5 ct/kWh;01.01.2026;31.12.9999\r\n")
	assert.Equal(t, []string{
		"9990001000269 0.01873  2026-01-01T05 2026-03-29T04", "9990001000269 0.015  2026-01-01T05 0001-01-01T00",
	}, shown(prices))
}

func TestFaultsOfPriceSheets(t *testing.T) {
	const head = "article;price;unit;from;to\n"
	for csv, want := range map[string]string{
		"":                                                             "empty",
		"price;from\n1 EUR;2026-01-01":                                 "Artikelnummer",
		"article;Preis (brutto);from\n":                                "net price",
		head + "9990001000269;1,8;;2026-01-01":                         `line 2, column "price": nothing says whether the price is in euros or in cents`,
		head + "9990001000269;1,8;kWh":                                 "euros or in cents",
		head + "9990001000269;1,8 ct;EUR/kWh":                          "both the unit",
		head + "9990001000269;1,8;USD/kWh":                             "no unit of a price",
		head + "9990001000269;1,8;EUR/a":                               "does not fit",
		head + "9990001000087;60;ct/kWh":                               "does not fit",
		head + "9990001000053;14;EUR/kWh":                              "does not fit",
		head + "2-01-7-001;55;EUR/Monat":                               "does not fit",
		head + "9990001000268;1;EUR":                                   "neither an Artikelnummer",
		head + "Wirkarbeit;1;EUR":                                      "neither an Artikelnummer",
		head + "9,99E+12;1;EUR":                                        "lost digits",
		head + "9990001000269;;EUR":                                    "price is missing",
		head + "9990001000269;1.873;ct":                                "decimal mark",
		head + "2-01-7-001;1;€;1.2.2026;1.2.2026":                      "not after the start",
		head + "2-01-7-001;" + strings.Repeat("1", 50) + ";€":          "too many digits",
		head + strings.Repeat("2-01-7-001;1;€\n", invoice.MaxPrices+1): "at most 10000 rows",
	} {
		prices, faults, err := invoice.ReadPrices(strings.NewReader(csv))
		require.NoError(t, err)
		require.Len(t, faults, 1, want)
		assert.ErrorContains(t, faults[0], want)
		assert.Empty(t, prices)
	}
	_, faults, _ := invoice.ReadPrices(strings.NewReader(head + strings.Repeat("x;1;€\n", 80)))
	assert.Len(t, faults, invoice.MaxPriceFaults)

	broken := errors.New("broken")
	_, _, err := invoice.ReadPrices(io.MultiReader(strings.NewReader(head), iotest.ErrReader(broken)))
	assert.ErrorIs(t, err, broken)
}

func TestWrittenPricesAreReadBack(t *testing.T) {
	prices := readPrices(t, "article,price,unit,from,to\n9990001000269,1.873,ct/kWh,2026-01-01,2026-07-01\n"+
		"9990001000053,14.125,EUR/kW/a,,\n"+
		"9990001000087,-5,EUR/Monat,2026-01-01,\n9990001000798,0.04,EUR/d,2026-01-01,\n2-01-7-001,55,EUR,2026-01-01,\n")
	prices[4].From = time.Date(2025, time.December, 31, 23, 0, 0, 0, time.UTC)
	for _, writer := range []func(io.Writer) *sheet.Writer{sheet.NewWriter, sheet.NewExcelWriter, sheet.NewEnglishExcelWriter} {
		var out bytes.Buffer
		require.NoError(t, invoice.WritePrices(writer(&out), prices))
		assert.Equal(t, shown(prices), shown(readPrices(t, out.String())))
	}
}
