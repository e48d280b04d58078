package console

import (
	"errors"
	"net/http"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// payers lists the parties that receive invoices, and for which the clerk may write. The default supplier comes first.
func (c *visit) payers() (options []ahb.Code) {
	for _, party := range c.Parties(c.actor()) {
		receives := slices.ContainsFunc(invoices.All(), func(p *process.Process) bool {
			return slices.ContainsFunc(p.Routes, func(r process.Route) bool { return r.To == party.Role })
		})
		if !receives || party.Sparte == calendar.Strom || !c.mayWrite(party.ID) {
			continue
		}
		at := len(options)
		if party.Default && party.Role == process.LF {
			at = 0
		}
		options = slices.Insert(options, at, ahb.Code{Code: party.ID, Text: c.nameOf(party.ID)})
	}
	return options
}

// priceSheets lists those that are loaded, and takes another.
func (c *visit) priceSheets() (err error) {
	var body struct {
		Sheets []store.PriceSheetSize
		Form   layout
	}
	f, shown := newForm(c.language, "", nil), page{Title: c.say(texts.T("price_page.title")), Section: "invoices", Body: &body}
	if c.posted() {
		loaded, err := c.loadPrices()
		if err == nil {
			return c.redirect(link("/invoices/prices/"+loaded.Partner, "party", loaded.Party))
		} else if !f.refuses(err) {
			return err
		}
		shown.status = http.StatusUnprocessableEntity
	}
	if party := c.field("party", texts.T("label.own_party")); c.payers() != nil {
		if party.Options = c.payers(); party.Value == "" {
			party.Value = party.Options[0].Code
		}
		body.Form = f.layout(nil, nil, party, c.field("partner", texts.T("price_page.issuer")))
	}
	if body.Sheets, err = c.Store.PriceSheets(c.ctx, c.who.Parties); err != nil {
		return err
	}
	return c.show("pricesheets", shown)
}

func (c *visit) loadPrices() (invoices.PriceSheet, error) {
	file, _, err := c.r.FormFile("file")
	if err != nil {
		return invoices.PriceSheet{}, vorgang.Invalid("file", texts.T("price_page.choose_a_file"))
	}
	defer file.Close()
	loaded, err := c.billing().LoadPrices(c.ctx, c.actor(), c.value("party"), store.WithoutSpaces(c.value("partner")),
		unpack.Reader(file, maxForm))
	if damage, ok := errors.AsType[*unpack.Error](err); ok {
		err = vorgang.Invalid("file", damage.Say())
	} else if fault, ok := errors.AsType[*sheet.Error](err); ok {
		err = vorgang.Invalid("file", fault.Say())
	}
	return loaded, err
}

func (c *visit) priceSheet() error {
	loaded, err := c.billing().Prices(c.ctx, c.actor(), c.value("party"), c.r.PathValue("partner"))
	if is[*vorgang.InvalidError](err) {
		return vorgang.ErrNotFound
	} else if err != nil {
		return err
	}
	title := texts.T("price_page.sheet_of").With("partner", c.nameOf(loaded.Partner))
	if c.party = loaded.Party; c.wantsCSV() {
		out := c.startCSV(title)
		return out.end(invoice.WritePrices(out.Writer, loaded.Prices))
	}
	body := struct {
		invoices.PriceSheet
		Next string
	}{PriceSheet: loaded}
	if body.Prices = body.Prices[min(c.from(), len(body.Prices)):]; len(body.Prices) > pageSize {
		body.Prices, body.Next = body.Prices[:pageSize], strconv.Itoa(c.from()+pageSize)
	}
	return c.show("pricesheet", page{Title: c.say(title), Section: "invoices", Body: body})
}

func (c *visit) removePriceSheet() error {
	if _, err := c.billing().LoadPrices(c.ctx, c.actor(), c.value("party"), c.r.PathValue("partner"), nil); err != nil {
		return err
	}
	return c.redirect("/invoices/prices")
}
