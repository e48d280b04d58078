package invoices

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// findSupplier is the supplier of a grid operator's location at the start of what is billed.
func findSupplier(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	site, err := w.DB.Metering(w.Ctx, party.ID, process.Location(data))
	if err != nil || site == nil {
		return "", err
	}
	resolveDays(data)
	if a := site.Location.At(register.Supplier, cmp.Or(invoice.PeriodOf(data).From, w.Now)); a != nil {
		return a.Holder, nil
	}
	return "", nil
}

// completeInvoice fills in what a billing system need not repeat, and does the sums that it leaves out. It knows no tariff.
func completeInvoice(w *vorgang.Work, d *vorgang.Draft) error {
	if err := completeHead(w, d); err != nil {
		return err
	}
	if err := completeAddress(w, d); err != nil {
		return err
	}
	completePositions(d)
	taxPaid, err := completePrepayments(w, d)
	if err != nil {
		return err
	}
	completeSums(d.PID, d.Data, taxPaid)
	if d.Problems.OrNil() != nil {
		return nil
	}
	inv := invoice.Read(d.PID, d.Data)
	if faults := invoice.Miscalculations(inv); !faults.IsZero() {
		d.Warn(vorgang.DataField(fields.ZuZahlen), texts.T("invoice.does_not_add_up").WithText("faults", faults))
	}
	for _, why := range invoice.Oddities(inv) {
		d.Warn(vorgang.DataField(fields.Rechnungspositionen), texts.T("invoice.doubtful").WithText("why", why))
	}
	return nil
}

// completeHead gives an invoice or Storno its number, its dates, and the names of both sides.
func completeHead(w *vorgang.Work, d *vorgang.Draft) error {
	resolveDays(d.Data)
	for _, f := range d.Table.Fields() {
		if (f.Name == fields.Kategorie || f.Name == fields.Rechnungstyp) && len(f.Codes) == 1 {
			fields.Default(d.Data, ahb.Data{f.Name: f.Codes[0].Code})
		}
	}
	date := cmp.Or(fields.Time(d.Data, fields.Nachrichtendatum), d.SendsAt().Truncate(time.Minute))
	lastDay := calendar.Strom.DayOf(calendar.New().Due(w.Config.Rule(dueDate), date).Add(-time.Second))
	if invoice.Number(d.Data, fields.ZuZahlen).IsNegative() { // what we owe is due no later than the market says
		lastDay = calendar.Strom.DayOf(calendar.New().Due(dueDate.Rule, date).Add(-time.Second))
	}
	fields.Default(d.Data, ahb.Data{
		fields.Dokumentennummer: d.Vorgangsnummer, fields.Nachrichtendatum: fields.Instant(date),
		fields.Buchungsdatum: fields.Instant(date), fields.Faelligkeitsdatum: fields.Instant(lastDay),
	})
	d.Vorgangsnummer = fields.Text(d.Data, fields.Dokumentennummer)
	d.Location = cmp.Or(d.Location, process.Location(d.Data), fields.Text(d.Data, fields.LokationsID))
	switch other, err := issued(w, d.Party, d.Vorgangsnummer); {
	case err != nil:
		return err
	case other != nil:
		d.Problems.Add(vorgang.DataField(fields.Dokumentennummer), texts.T("invoice.number_taken").With("vorgangId", other.ID.String()))
	}
	switch taken, err := w.DB.RestrictedInvoices(w.Ctx, store.Link{Party: d.Party}, process.Outgoing, []string{d.Vorgangsnummer}); {
	case err != nil:
		return err
	case len(taken) > 0:
		d.Problems.Add(vorgang.DataField(fields.Dokumentennummer), texts.T("invoice.number_restricted"))
	}
	for field, id := range map[string]string{fields.Absender: d.Party, fields.Empfaenger: d.Partner} {
		if err := completeLetterhead(w, d, field, id, date); err != nil {
			return err
		}
	}
	return nil
}

// resolveDays turns dates into instants. The tables serve both Sparten, and so leave that to the builder, but the sums need them now.
// What is billed begins with the gas day, and a document is dated at midnight.
func resolveDays(data ahb.Data) {
	resolve := func(object ahb.Data, sparte calendar.Sparte, names ...string) {
		for _, name := range names {
			if text := fields.Text(object, name); len(text) <= len(time.DateOnly) {
				if start, err := sparte.ParseDay(text); err == nil {
					object[name] = fields.Instant(start)
				}
			}
		}
	}
	resolve(data, calendar.Gas, fields.RechnungsperiodeBeginn, fields.RechnungsperiodeEnde, fields.VorlaeufigePeriodeBeginn,
		fields.VorlaeufigePeriodeEnde, fields.Bilanzierungsbeginn, fields.Netznutzungsende)
	resolve(data, calendar.Strom, fields.Nachrichtendatum, fields.Buchungsdatum, fields.Faelligkeitsdatum, fields.OriginalRechnungsdatum)
	for _, p := range append(fields.Objects(data, fields.Rechnungspositionen), data) {
		if resolve(p, calendar.Gas, fields.LieferungVon, fields.LieferungBis); fields.Text(data, fields.Rechnungstyp) != typeSperren {
			resolve(p, calendar.Gas, fields.Ausfuehrungsdatum)
		}
	}
	for _, paid := range fields.Objects(data, fields.Vorauszahlungen) {
		resolve(paid, calendar.Strom, fields.Rechnungsdatum)
	}
}

// typeSperren is the one type of invoice whose day of service stays a date.
const typeSperren = "Z43"

// issued finds the invoice that a party has issued under a number, or nil.
func issued(w *vorgang.Work, party, number string) (*store.Invoice, error) {
	found, err := w.DB.InvoicesAround(w.Ctx, store.Link{Party: party}, process.Outgoing, nil, []string{number})
	if err != nil || len(found) == 0 {
		return nil, err
	}
	return found[0], nil
}

// completeLetterhead takes name, address and tax number from PARTIN. Each of the three is taken whole, or not at all.
func completeLetterhead(w *vorgang.Work, d *vorgang.Draft, field, id string, date time.Time) error {
	given := fields.Clone(fields.Object(d.Data, field))
	kind := invoice.Summary{PID: d.PID, Category: fields.Text(d.Data, fields.Kategorie)}
	needsTaxNumber := field == fields.Absender || d.Data[fields.IstReverseCharge] == true || kind.SelfBilled()
	if given[fields.Name1] != nil && given[fields.Ort] != nil && (given[fields.Steuernummer] != nil || !needsTaxNumber) {
		return nil
	}
	firm, err := company.At(w.Ctx, w.DB.Queries, d.Sender, id, date)
	if hosted, own := w.Config.Party(id); own && firm == nil && err == nil {
		firm, err = company.At(w.Ctx, w.DB.Queries, hosted, id, date)
	}
	if err != nil {
		return err
	}
	switch {
	case firm == nil && field == fields.Absender:
		d.Problems.Add(vorgang.DataField(field), texts.T("invoice.own_firm_unknown"))
		return nil
	case firm == nil:
		d.Problems.Add(vorgang.DataField(field), texts.T("invoice.receiver_firm_unknown"))
		return nil
	}
	known := firm.Letterhead()
	if given[fields.Name1] == nil {
		fields.Default(given, fields.Pick(known, masterdata.NameFields...))
	}
	if given[fields.Ort] == nil {
		fields.Default(given, fields.Pick(known, addressFields...))
	}
	if needsTaxNumber || fields.Text(given, fields.Land) != "DE" {
		fields.Default(given, fields.Pick(known, fields.Steuernummer))
	}
	d.Data[field] = given
	return nil
}

var addressFields = []string{
	fields.Strasse, fields.Strasse2, fields.Hausnummer, fields.Ortsteil, fields.Postleitzahl, fields.Ort, fields.Land,
}

// completeAddress takes the place of supply from the register.
func completeAddress(w *vorgang.Work, d *vorgang.Draft) error {
	if d.Location == "" {
		return nil
	}
	if d.Data[fields.Ort] != nil {
		masterdata.CompleteAddress(d.Data)
		return nil
	}
	site, err := w.DB.Site(w.Ctx, d.Party, d.Location)
	if err != nil {
		return vorgang.IgnoreNotFound(err)
	}
	at := cmp.Or(invoice.PeriodOf(d.Data).To, w.Now).Add(-time.Second)
	for _, l := range append([]*register.Location{site.Location}, site.Marktlokationen...) {
		if address := fields.Object(l.DataAt(at), fields.Lokationsadresse); address != nil {
			d.Fill(fields.Pick(address, append(slices.Clip(addressFields), fields.Zusatzinformation)...))
			break
		}
	}
	return nil
}

// completePositions gives each the invoice's period, and what follows from its article. A price per time is for the days of its period.
func completePositions(d *vorgang.Draft) {
	var has []ahb.Field
	for _, f := range d.Table.Fields() {
		if f.Name == fields.Rechnungspositionen {
			has = f.Fields
		}
	}
	whole := ahb.Data{
		fields.LieferungVon: cmp.Or(d.Data[fields.RechnungsperiodeBeginn], d.Data[fields.VorlaeufigePeriodeBeginn]),
		fields.LieferungBis: cmp.Or(d.Data[fields.RechnungsperiodeEnde], d.Data[fields.VorlaeufigePeriodeEnde]),
	}
	if whole[fields.LieferungVon] == nil {
		whole = fields.Pick(d.Data, fields.Ausfuehrungsdatum)
	}
	for _, p := range fields.Objects(d.Data, fields.Rechnungspositionen) {
		article := fields.Text(p, fields.Artikelnummer)
		defaults := ahb.Data{fields.ArtikelnummerTyp: "Z01", fields.PositionsMenge: ahb.Data{}}
		if p[fields.LieferungVon] == nil && p[fields.Ausfuehrungsdatum] == nil {
			defaults = fields.Overlay(defaults, whole)
		}
		if strings.Contains(article, "-") {
			defaults[fields.ArtikelnummerTyp] = "Z09"
		}
		if article == invoice.ArticleMehrmenge && d.PID == invoice.MMM {
			defaults[fields.Korrekturfaktor] = "-1"
		}
		for _, f := range has {
			fields.Default(p, fields.Pick(defaults, f.Name))
		}
		if quantity := fields.Object(p, fields.PositionsMenge); quantity != nil {
			if fields.Default(quantity, ahb.Data{fields.Einheit: unitOf(article)}); quantity[fields.Einheit] == invoice.UnitPiece {
				fields.Default(quantity, ahb.Data{fields.Wert: "1"})
			}
		}
		period := register.Period{From: fields.Time(p, fields.LieferungVon), To: fields.Time(p, fields.LieferungBis)}
		if fields.Text(p, fields.Einzelpreis, fields.Zeitbasis) != "" && invoice.Days(period) > 0 {
			days := ahb.Data{fields.Wert: strconv.FormatInt(invoice.Days(period), 10), fields.Einheit: string(invoice.Day)}
			fields.Default(p, ahb.Data{fields.ZeitbezogeneMenge: days})
		}
	}
}

func unitOf(article string) string {
	switch article {
	case invoice.ArticleWirkarbeit, invoice.ArticleKonzession, invoice.ArticleMehrmenge, invoice.ArticleMindermenge:
		return invoice.UnitKWh
	case invoice.ArticleLeistung:
		return invoice.UnitKW
	}
	return invoice.UnitPiece
}

// completePrepayments takes amount and date from our own instalments. It gives the tax in each, by its number.
func completePrepayments(w *vorgang.Work, d *vorgang.Draft) (tax map[string]decimal.Decimal, err error) {
	numbers := fields.Texts(d.Data, fields.Vorauszahlungen, fields.Rechnungsnummer)
	if len(numbers) == 0 {
		return nil, nil
	}
	ours, err := w.DB.InvoicesAround(w.Ctx, store.Link{Party: d.Party, Partner: d.Partner}, process.Outgoing, nil, numbers)
	tax = map[string]decimal.Decimal{}
	for _, paid := range fields.Objects(d.Data, fields.Vorauszahlungen) {
		number := fields.Text(paid, fields.Rechnungsnummer)
		if row := first(ours, func(row *store.Invoice) bool { return row.Number == number }); row != nil {
			if row.Location != d.Location {
				d.Problems.Add(vorgang.DataField(fields.Vorauszahlungen), invoice.InstalmentElsewhere(number))
			}
			fields.Default(paid, ahb.Data{fields.Betrag: invoice.Euros(row.Gross), fields.Rechnungsdatum: fields.Instant(row.Date)})
			if invoice.Number(paid, fields.Betrag).Equal(row.Gross) {
				tax[row.Number] = row.Tax
			}
		}
	}
	return tax, err
}

// completeSums goes from the positions up, and leaves each figure that is given.
func completeSums(pid string, data ahb.Data, taxPaid map[string]decimal.Decimal) {
	euros := func(object ahb.Data, name string, amount decimal.Decimal) {
		fields.Default(object, ahb.Data{name: invoice.Euros(amount)})
	}
	var discount, prepaid, prepaidTax decimal.Decimal
	positions := fields.Objects(data, fields.Rechnungspositionen)
	for i, p := range invoice.Read(pid, data).Positions {
		if p.Priced {
			euros(positions[i], fields.TeilsummeNetto, p.Product())
		}
		for _, d := range p.Discounts {
			discount = discount.Add(d.Amount)
		}
	}
	if !discount.IsZero() {
		euros(data, fields.Gemeinderabatt, discount)
	}
	inv := invoice.Read(pid, data)
	rates := inv.TaxByRate()
	for _, paid := range inv.Prepaid {
		tax, known := taxPaid[paid.Number]
		if !known && len(rates) > 0 {
			tax = rates[0].Within(paid.Amount)
		}
		prepaid, prepaidTax = prepaid.Add(paid.Amount), prepaidTax.Add(tax)
	}
	if data[fields.Steuerbetraege] == nil && len(rates) > 0 {
		sums := make([]ahb.Data, len(rates))
		for i, t := range rates {
			sums[i] = ahb.Data{fields.Steuersatz: t.Percent.String(), fields.Steuerkategorie: t.Category}
			euros(sums[i], fields.Basiswert, t.Base)
			euros(sums[i], fields.Steuerwert, t.Amount)
		}
		// With several rates only the issuer knows at which the prepayments were taxed, and the table asks for that.
		if len(rates) == 1 && len(inv.Prepaid) > 0 {
			euros(sums[0], fields.Vorausgezahlt, prepaid)
			euros(sums[0], fields.SteuerwertVorausgezahlt, prepaidTax)
		}
		data[fields.Steuerbetraege] = fields.List(sums...)
		inv = invoice.Read(pid, data)
	}
	euros(data, fields.Gesamtbrutto, inv.Net.Add(inv.Tax))
	euros(data, fields.ZuZahlen, invoice.Number(data, fields.Gesamtbrutto).Sub(prepaid).Sub(inv.Discount))
}

// stored puts a new invoice of ours on the agenda. The market wants a rejected one cancelled before its correction comes.
func stored(w *vorgang.Work, v *store.Vorgang) error {
	if v.ReplayOf != nil && v.Process != Stornorechnung.Name {
		old, err := w.Lock(*v.ReplayOf)
		if err == nil && old.Status == process.Rejected {
			err = withdraw(w, old)
		}
		if err != nil {
			return err
		}
	}
	if v.Process == Stornorechnung.Name && v.ParentID != nil {
		original, err := w.Lock(*v.ParentID)
		if err == nil {
			err = w.Event(original, vorgang.EventStornoRequested, vorgang.StornoGoesOut())
		}
		if err != nil {
			return err
		}
	}
	row := &store.Invoice{ID: v.ID, Link: linkOf(v), Direction: process.Outgoing, Summary: invoice.Read(v.PID, v.Data).Summary}
	if row.SendAt = w.Now; v.NotBefore != nil {
		row.SendAt = process.Extended(row.SendAt, *v.NotBefore)
	}
	return w.DB.AddInvoice(w.Ctx, row)
}
