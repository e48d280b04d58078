package locations

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const externalIDField = "externalId"

// contractOf reads the contract of the i-th assignment of an input. A number that is left out stays, unless the customer is another.
func contractOf(r *masterdata.InputReader, i int, in AssignmentInput, a register.Assignment, old *register.Location) (c register.Contract) {
	path := func(field string) string { return vorgang.Indexed("assignments", i, field) }
	if in.ExternalID != nil {
		c.ExternalID = strings.TrimSpace(*in.ExternalID)
		vorgang.CheckLabel(&r.InvalidError, path(externalIDField), c.ExternalID)
	} else {
		for _, was := range old.During(a.Role, a.Period) {
			if was.Holder == a.Holder && !masterdata.OtherCustomer(was.Data, a.Data) {
				c.ExternalID = cmp.Or(c.ExternalID, was.ExternalID)
			}
		}
	}
	if in.Terms == nil {
		return c
	}
	c.Terms = in.Terms.Clean(func(field string, text say.Text) { r.Add(path(register.TermsField+"."+field), text) })
	if c.Terms.Known() && a.Role != register.Supplier {
		r.Add(path(register.TermsField), texts.T("contract.only_of_supplier"))
	}
	return c
}

// contractColumns hold the contract of a row's supplier.
func contractColumns() []sheet.Column {
	term := func(name string, holds sheet.Content, aliases ...string) sheet.Column {
		return sheet.Column{Name: name, Aliases: append(aliases, register.TermsField+"."+name), Holds: holds}
	}
	return []sheet.Column{
		{Name: externalIDField, Aliases: []string{"Vertragsnummer"}},
		term(register.MinimumTermField, sheet.Times), term(fields.Kuendigungsfrist, sheet.Words), term(register.RenewalField, sheet.Words),
	}
}

func isContractColumn(name string) bool {
	return slices.ContainsFunc(contractColumns(), func(c sheet.Column) bool { return c.Name == name })
}

// putContract fills those columns.
func (w *sheetWriter) putContract(row cells, c register.Contract) {
	if row[externalIDField] = w.out.Label(c.ExternalID); c.Terms.Known() {
		row[register.MinimumTermField], row[fields.Kuendigungsfrist] = c.Terms.MinimumTerm, c.Terms.Notice
		row[register.RenewalField] = strconv.Itoa(c.Terms.Renewal)
	}
}

// givenContract is what the cells of a row say of a contract.
type givenContract struct {
	register.Contract
	// renews says that the cell of the renewal is filled, which it may be with 0.
	renews bool
}

func (r *sheetRow) readContract() (g givenContract) {
	const longestNumber = 255
	g.ExternalID = cell(r, externalIDField, func(column string) (string, error) {
		return r.Words(column, ahb.Field{Kind: ahb.KindText, MaxLength: longestNumber})
	})
	var problems vorgang.InvalidError
	vorgang.CheckLabel(&problems, externalIDField, g.ExternalID)
	for _, e := range problems.Errors {
		r.fault(externalIDField, e.Said())
	}
	g.Terms.Notice = r.Text(fields.Kuendigungsfrist)
	lastDay := func(column string) (time.Time, error) { return r.Day(column, calendar.Strom) }
	if last := cell(r, register.MinimumTermField, lastDay); !last.IsZero() {
		g.Terms.MinimumTerm = calendar.Strom.FormatDay(last)
	}
	if text := r.Text(register.RenewalField); text != "" {
		months, err := strconv.Atoi(text)
		if g.Terms.Renewal, g.renews = months, true; err != nil {
			r.fault(register.RenewalField, register.WrongRenewal())
		}
	}
	if g != (givenContract{}) && r.assignments[len(r.assignments)-1].Holder == "" {
		columns := contractColumns()
		filled := slices.IndexFunc(columns, func(c sheet.Column) bool { return r.Text(c.Name) != "" })
		r.fault(columns[filled].Name, texts.T("contract.without_supplier"))
	}
	return g
}

// record enters one of the row's assignments, and lays the row's contract over that of its supplier, unless that is another's.
func (r *sheetRow) record(l *register.Location, a register.Assignment) (inTheWay *register.Assignment) {
	if a.Role != register.Supplier {
		return l.Record(a)
	}
	g, before := r.contract, l.During(a.Role, register.Period{})
	a.ExternalID = g.ExternalID
	saved, earlier := slices.Clone(l.Assignments), makeRoom(l, a)
	inTheWay = l.RecordContract(a, func(c register.Contract) register.Contract {
		if replaces(a, c, before) {
			c = register.Contract{}
		}
		if g == (givenContract{}) {
			return c
		}
		if g.renews {
			c.Terms.Renewal = g.Terms.Renewal
		}
		c.Terms.MinimumTerm, c.Terms.Notice = cmp.Or(g.Terms.MinimumTerm, c.Terms.MinimumTerm), cmp.Or(g.Terms.Notice, c.Terms.Notice)
		return register.Contract{ExternalID: cmp.Or(g.ExternalID, c.ExternalID), Terms: c.Terms.Clean(r.fault)}
	})
	for _, part := range earlier {
		l.Assign(part)
	}
	if inTheWay == nil {
		return nil
	}
	if l.Assignments = saved; g != (givenContract{}) {
		r.fault(fields.Lieferant, texts.T("load.overlaps").With("holder", inTheWay.Holder))
	}
	return inTheWay
}

// makeRoom prepares for a row that follows on another customer or contract of the same supplier. It returns their time before
// the row's, which must stay as it is. Another customer's time from then on goes, so that the successor inherits nothing.
func makeRoom(l *register.Location, a register.Assignment) (earlier []register.Assignment) {
	if a.From.IsZero() {
		return nil
	}
	last := l.At(a.Role, a.From.Add(-time.Second))
	if last == nil || last.Holder != a.Holder || a.ExternalID != "" && a.ExternalID == last.ExternalID {
		return nil
	}
	stranger := masterdata.OtherCustomer(last.Data, a.Data)
	if !stranger && !a.OtherNumber(last.Contract) {
		return nil
	}
	before, since := register.Period{To: a.From}, register.Period{From: a.From}
	for _, part := range l.During(a.Role, before) {
		part.Period = part.Intersect(before)
		earlier = append(earlier, part)
	}
	theirs := last.Data
	for _, part := range l.During(a.Role, since) {
		if stranger && part.Holder == a.Holder && part.Overlaps(a.Period) && masterdata.SameCustomer(part.Data, theirs) {
			l.Release(a.Role, part.Intersect(since))
		}
	}
	return earlier
}

// replaces reports whether a row's assignment is under a new contract: it lacks the old one's number, and names a customer that this
// has never had, or has another number and another start.
func replaces(a register.Assignment, old register.Contract, before []register.Assignment) bool {
	if a.ExternalID != "" && a.ExternalID == old.ExternalID {
		return false
	}
	var stranger, known, sameStart bool
	for _, part := range before {
		if part.Holder == a.Holder && part.Contract == old {
			stranger = stranger || masterdata.OtherCustomer(part.Data, a.Data)
			known = known || masterdata.SameCustomer(part.Data, a.Data)
			sameStart = sameStart || part.From.Equal(a.From)
		}
	}
	return stranger && !known || a.OtherNumber(old) && !a.From.IsZero() && !sameStart
}
