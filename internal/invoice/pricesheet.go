package invoice

import (
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/unit"
)

// The limits of a price sheet.
const (
	MaxPrices      = 10_000
	MaxPriceFaults = 50
)

const (
	columnArticle   = "article"
	columnArticleID = "articleId"
	// columnArtikel has the article where no other column does, and else its name.
	columnArtikel = "artikel"
	columnPrice   = "price"
	columnFrom    = "from"
	columnTo      = "to"
)

func priceColumns() []sheet.Column {
	return []sheet.Column{
		{Name: columnArticle, Aliases: []string{"artikelnummer", "artikelnr", "artnr", "bdewArtikelnummer", "articleNumber"}},
		{Name: columnPrice, Required: true, Holds: sheet.Prices, Aliases: []string{
			"preis", "nettopreis", "einzelpreis", "entgelt", "netto",
		}},
		{Name: columnFrom, Required: true, Holds: sheet.Times, Aliases: []string{
			"von", "ab", "gültigAb", "gültigVon", "beginn", "validFrom",
		}},
		{Name: columnTo, Holds: sheet.LastDays, Aliases: []string{"bis", "gültigBis", "ende", "validTo", "until"}},
		{Name: columnArticleID, Aliases: []string{"artikelId"}},
		{Name: columnArtikel},
	}
}

// ReadPrices reads a price sheet from CSV. With any fault it returns no prices. The error is that of r.
func ReadPrices(r io.Reader) (prices []Price, faults []*sheet.Error, err error) {
	in, err := sheet.NewReader(r, priceColumns()...)
	if fault, ok := errors.AsType[*sheet.Error](err); ok {
		return nil, []*sheet.Error{fault}, nil
	} else if err != nil {
		return nil, nil, err
	}
	if !slices.ContainsFunc([]string{columnArticle, columnArticleID, columnArtikel}, in.Has) {
		return nil, []*sheet.Error{{Text: texts.T("prices.no_article_column")}}, nil
	}
	for rows := 1; len(faults) < MaxPriceFaults; rows++ {
		row, err := in.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		var price Price
		if err == nil {
			if rows > MaxPrices {
				return nil, append(faults, &sheet.Error{Line: row.Line, Text: texts.T("prices.too_many").WithInt("most", MaxPrices)}), nil
			}
			price, err = readPrice(in, row)
		}
		if fault, ok := errors.AsType[*sheet.Error](err); ok {
			faults = append(faults, fault)
		} else if err != nil {
			return nil, nil, err
		} else if price.Article != "" {
			prices = append(prices, price)
		}
	}
	if len(faults) > 0 {
		return nil, faults, nil
	}
	return prices, nil, nil
}

// readPrice is zero for a subheading: a row with neither article nor price.
func readPrice(in *sheet.Reader, row sheet.Row) (p Price, err error) {
	column := columnArtikel
	switch {
	case row.Text(columnArticle) == "" && row.Text(columnArticleID) != "", !in.Has(columnArticle) && in.Has(columnArticleID):
		column = columnArticleID
	case in.Has(columnArticle):
		column = columnArticle
	}
	if row.Text(columnPrice) == "" && !strings.ContainsAny(row.Text(column), "0123456789") {
		return p, nil
	}
	if p.Article, err = readArticle(row, column); err != nil {
		return p, err
	}
	number, u, err := row.Price(columnPrice)
	switch p.Price, p.Per = parse(u.InEuros(number)), timeUnits[u.During]; {
	case err != nil:
		return p, err
	case number == "":
		return p, row.Fault(columnPrice, texts.T("prices.no_price"))
	case p.Price.IsZero() && strings.Trim(number, "-0.") != "": // it is too long for parse
		return p, row.Fault(columnPrice, texts.T("prices.too_long"))
	case !fits(u, p.Article):
		return p, row.Fault(columnPrice, texts.T("prices.wrong_unit").
			With("unit", u.String()).With("article", p.Article).With("wanted", usualUnit(p.Article).String()))
	}
	if p.From, err = readStart(row); err != nil {
		return p, err
	}
	if p.To, err = row.Day(columnTo, calendar.Gas); err != nil {
		return p, err
	}
	// No price changes a day before the month does, so "until 31.12." includes that day.
	p.To = calendar.End(p.To).UTC()
	if !p.To.IsZero() && (in.Includes(columnTo) || endsMonth(p.To) && !strings.Contains(row.Text(columnTo), "T")) {
		p.To = p.To.In(calendar.Berlin).AddDate(0, 0, 1).UTC()
	}
	if p.Empty() {
		return p, row.Fault(columnTo, texts.T("prices.ends_before_start"))
	}
	return p, nil
}

func endsMonth(t time.Time) bool { return t.In(calendar.Berlin).AddDate(0, 0, 1).Day() == 1 }

func readStart(row sheet.Row) (time.Time, error) {
	if calendar.MeansNoStart(row.Text(columnFrom)) {
		return time.Time{}, nil
	}
	from, err := row.Day(columnFrom, calendar.Gas)
	return from.UTC(), err
}

var (
	artikelID = regexp.MustCompile(`^\d-\d\d-\d(-\d{3}|-\d{8}(-\d\d?){0,2})?$`)
	dashes    = strings.NewReplacer("–", "-", "‑", "-", "−", "-")
)

func readArticle(row sheet.Row, column string) (string, error) {
	id, err := row.ID(column)
	if err != nil { // 9,990001000269E+12 has lost nothing
		if id, _ = row.Decimal(column); id == "" {
			return "", err
		}
	}
	id = dashes.Replace(id)
	if isArticle(id) {
		return id, nil
	}
	return "", row.Fault(column, texts.T("prices.no_article"))
}

// isArticle knows the two forms. An Artikelnummer has the check digit of a BDEW code.
func isArticle(id string) bool {
	return artikelID.MatchString(id) || strings.HasPrefix(id, "9990001") && marktid.CheckMarktpartner(id) == nil
}

var timeUnits = map[unit.Term]TimeUnit{unit.PerDay: Day, unit.PerMonth: Month, unit.PerYear: Year}

// usualUnit is what an article is priced by, or zero for one that we do not know. One with a term may have any term, or none.
func usualUnit(article string) unit.Price {
	switch article {
	case ArticleWirkarbeit, ArticleKonzession, ArticleMehrmenge, ArticleMindermenge, articleEnergiesteuer:
		return unit.Price{Money: unit.Cent, For: unit.ForKWh}
	case ArticleLeistung:
		return unit.Price{Money: unit.Euro, For: unit.ForKW, During: unit.PerYear}
	case articleGrundpreis, articleEnergySockel, articleLoadSockel,
		"9990001000798", "9990001000615", "9990001000623", "9990001000532", "9990001000433", "9990001000657": // metering and billing
		return unit.Price{Money: unit.Euro, During: unit.PerYear}
	}
	if strings.HasPrefix(article, "2-01-7-") || strings.HasPrefix(article, "2-02-0-") { // Sperrung, and late payment
		return unit.Price{Money: unit.Euro}
	}
	return unit.Price{}
}

func fits(u unit.Price, article string) bool {
	usual := usualUnit(article)
	good := cmp.Or(map[unit.Good]unit.Good{unit.ForMWh: unit.ForKWh, unit.ForMW: unit.ForKW}[u.For], u.For)
	return usual.Money == "" || (good == "" || good == cmp.Or(usual.For, unit.ForPiece)) && (u.During == "" || usual.During != "")
}

// WritePrices writes a price sheet that [ReadPrices] reads back, and flushes it.
func WritePrices(w *sheet.Writer, prices []Price) error {
	if err := w.Write(columnArticle, columnPrice, sheet.UnitColumn, columnFrom, columnTo); err != nil {
		return err
	}
	for _, p := range prices {
		u := unit.Price{Money: unit.Euro, For: usualUnit(p.Article).For}
		for term, per := range timeUnits {
			if per == p.Per {
				u.During = term
			}
		}
		if err := w.Write(p.Article, w.Number(p.Price.String()), u.String(), boundOf(p.From), boundOf(p.To)); err != nil {
			return err
		}
	}
	return w.Flush()
}

// boundOf keeps the time of a bound that is no start of a gas day, as that of a PRICAT may be.
func boundOf(t time.Time) string {
	switch {
	case t.IsZero():
		return ""
	case calendar.Gas.DayOf(t).Equal(t) && !endsMonth(t):
		return day(t)
	}
	return fields.Instant(t)
}
