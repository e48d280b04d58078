package console

import (
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

type invoiceFormPage struct {
	vorgang.View
	Invoice *invoiceDetail
	Codes   []codeChoice
	Form    layout
}

// answerInvoice approves or rejects one. The codes that its checks propose are ticked at first.
func (c *visit) answerInvoice(v *store.Vorgang, view vorgang.View) error {
	inv, err := c.invoiceOf(v)
	if err != nil {
		return err
	}
	_, proposed := invoice.Grounds(v.Checks, c.codeList(v.Party, inv.Summary, inv.Contest != ""))
	ticked, remark := proposed, c.field("remark", texts.T("invoice_page.remark"))
	if c.filled() {
		ticked = c.r.Form["codes"]
	}
	f, shown := newForm(c.language, "", nil), page{Title: c.say(texts.T("invoice_page.decide_title")), Section: "invoices"}
	if c.posted() {
		reply := vorgang.Reply{Decision: process.Decision(c.value("decision")), Remark: remark.Value}
		// Without codes, the rejection takes those proposed, and says in its remark what the checks have found.
		if reply.Decision == process.Reject && !slices.Equal(slices.Sorted(slices.Values(ticked)), slices.Sorted(slices.Values(proposed))) {
			reply.Codes = ticked
		}
		switch seen := c.value("seen"); {
		case view.PermittedAnswers != nil && seen != "" && seen != inv.Seen:
			err = vorgang.Conflict(texts.T("invoice_bulk.checks_changed"))
		case view.PermittedAnswers != nil && reply.Decision == process.Reject && ticked == nil:
			err = vorgang.Invalid("codes", texts.T("answer_page.tick_a_code"))
		default:
			_, err = c.Answer(c.ctx, c.actor(), v.ID, reply)
		}
		switch now, _ := c.vorgang(); {
		case f.refuses(err):
			shown.status = http.StatusUnprocessableEntity
		case is[vorgang.ConflictError](err) && view.PermittedAnswers != nil && now != nil && now.Status == v.Status:
			refused := notCarriedOut(err)
			shown.Notice, shown.status = refused.Notice, refused.status
		default:
			return c.done(v, err)
		}
	}
	if view.PermittedAnswers == nil {
		return c.done(v, err)
	}
	body := invoiceFormPage{View: view, Invoice: inv, Form: f.layout(nil, nil, remark)}
	for _, code := range view.PermittedAnswers.Reject {
		body.Codes = append(body.Codes, codeChoice{c.explain(code), &followUp{Chosen: slices.Contains(ticked, code.Code)}})
	}
	shown.Body = body
	return c.show("invoiceanswer", shown)
}

// contest answers the rejection of our invoice with a COMDIS.
func (c *visit) contest() error {
	v, view, err := c.vorgangWithView()
	if err != nil {
		return err
	}
	inv, err := c.invoiceOf(v)
	switch {
	case err != nil:
		return err
	case inv == nil:
		return vorgang.ErrNotFound
	case !inv.MayContest && !c.posted():
		return c.done(v, nil)
	}
	code, remark := c.field("code", texts.T("contest_page.code")), c.field("remark", texts.T("answer_page.remark"))
	for _, permitted := range c.billing().ContestCodes(inv.Invoice) {
		code.Options = append(code.Options, ahb.Code{Code: permitted.Code, Text: c.coded(permitted.Code, permitted.Text)})
	}
	f := newForm(c.language, "", []ahb.Field{fieldAt(c.FieldsOf("", invoice.Contest), fields.Handelsunstimmigkeiten+"."+fields.Nachweis)})
	typed, shown := f.read(c.r.Form), page{Title: c.say(texts.T("contest_page.title")), Section: "invoices"}
	if c.posted() {
		in := invoices.Contest{Code: code.Value, Remark: remark.Value, Nachweis: fields.Object(typed, fields.Nachweis)}
		if contested, err := c.billing().Contest(c.ctx, c.actor(), v.ID, in); !f.refuses(err) {
			return c.done(contested, err)
		}
		shown.status = http.StatusUnprocessableEntity
	}
	for i, e := range f.errors {
		if within(e.Field, fields.Nachweis) {
			f.errors[i].Field = vorgang.DataField(e.Field)
		}
	}
	form := f.layout(typed, func(ahb.Field) bool { return len(typed) > 0 }, code, remark)
	shown.Body = invoiceFormPage{View: view, Invoice: inv, Form: form}
	return c.show("contest", shown)
}

// documentDates begin at midnight, while what an invoice bills begins with the gas day.
var documentDates = []string{
	fields.Nachrichtendatum, fields.Buchungsdatum, fields.Faelligkeitsdatum, fields.OriginalRechnungsdatum, fields.Rechnungsdatum,
}

// invoiceFields offers the number, the date and the letterheads, which other messages get by themselves.
func invoiceFields(all []ahb.Field) []ahb.Field {
	all = slices.Clone(all)
	for i, f := range all {
		switch f.Name {
		case fields.Absender, fields.Empfaenger:
			all[i].Fields = slices.DeleteFunc(slices.Clone(f.Fields), func(inner ahb.Field) bool {
				return inner.Name == fields.ID || inner.Name == fields.Codeliste
			})
			fallthrough
		case fields.Dokumentennummer, fields.Nachrichtendatum:
			all[i].Derived = false
		}
	}
	return all
}

// asksFirst reports a field of an invoice that is in view even if the example leaves it out.
func (f *form) asksFirst(field ahb.Field) bool {
	storno := !slices.ContainsFunc(f.fields, named(fields.Rechnungspositionen))
	return f.invoice && (field.Name == fields.Dokumentennummer || field.Name == fields.Faelligkeitsdatum ||
		storno && field.Name == fields.OriginalRechnungsnummer)
}

// sparePositions is how many empty positions a form has each time it is drawn.
const sparePositions = 4

// foldPosition leaves article, quantity, price and tax rate in view, and whatever else is filled in.
func (f *form) foldPosition(group *control, entry ahb.Data) {
	first := []string{fields.Artikelnummer, fields.PositionsMenge, fields.Einzelpreis, fields.Steuersatz}
	nameOf := func(c *control) string {
		name, _, _ := strings.Cut(strings.TrimPrefix(c.Name, group.Name+"."), "[")
		return name
	}
	if !slices.ContainsFunc(group.Controls, func(c *control) bool { return nameOf(c) == fields.Einzelpreis }) {
		first = append(first, fields.TeilsummeNetto)
	}
	var main []*control
	rest := &control{Name: group.Name, Rest: true, Spare: true}
	for _, c := range group.Controls {
		switch name := nameOf(c); {
		case name == fields.PositionsMenge || name == fields.Einzelpreis:
			for _, inner := range c.Controls {
				inner.Label = c.Label + " › " + inner.Label
			}
			main = append(main, c.Controls...)
		case slices.Contains(first, name) || entry[name] != nil:
			main = append(main, c)
		default:
			rest.Controls = append(rest.Controls, c)
		}
		if nameOf(c) == fields.Artikelnummer {
			c.Suggestions = f.articles()
		}
	}
	if group.Controls = main; rest.Controls != nil {
		group.Controls = append(main, rest)
	}
}

// articles lists those with a name: the Artikel-IDs where the table takes only those, and else the Artikelnummern.
func (f *form) articles() (all []ahb.Code) {
	kinds := fieldAt(f.fields, fields.Rechnungspositionen+"."+fields.ArtikelnummerTyp).Codes
	onlyIDs := len(kinds) == 1 && kinds[0].Code == "Z09"
	for _, number := range namedArticles() {
		if strings.Contains(number, "-") == onlyIDs {
			all = append(all, ahb.Code{Code: number, Text: f.article(number)})
		}
	}
	return all
}

var namedArticles = sync.OnceValue(func() []string { return slices.Sorted(slices.Values(texts.Words()["article"])) })

// billedAgain is what the form of a new attempt begins with. It leaves out the sums, so that they follow a correction. A rejected
// invoice has used up its number and its dates.
func billedAgain(v *store.Vorgang, last ahb.Data) ahb.Data {
	data := fields.Clone(last)
	if v.Status == process.Rejected {
		data = fields.Omit(data, fields.Dokumentennummer, fields.Nachrichtendatum, fields.Buchungsdatum, fields.Faelligkeitsdatum)
	}
	positions := fields.Objects(data, fields.Rechnungspositionen)
	for _, p := range positions {
		if p[fields.Einzelpreis] != nil {
			delete(p, fields.TeilsummeNetto)
		}
	}
	if positions == nil {
		return data
	}
	return fields.Omit(data, fields.Steuerbetraege, fields.Gesamtbrutto, fields.ZuZahlen)
}
