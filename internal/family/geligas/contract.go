package geligas

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// How a contract's number and terms get from a request into the register, and from there onto what follows.

// termsField is what an Anmeldung takes beside its message. It stays in the Vorgang's input, and is not sent.
func termsField() ahb.Field {
	return ahb.Field{
		Name: register.TermsField, Label: "Vertrag", Kind: ahb.KindObject,
		Rule: "The terms by which a later Kündigung is answered. They are not sent.",
		Fields: []ahb.Field{
			{Name: register.MinimumTermField, Label: "Mindestlaufzeit bis", Kind: ahb.KindDate, Rule: "The last day of the minimum term."},
			{
				Name: fields.Kuendigungsfrist, Label: "Kündigungsfrist", Kind: ahb.KindText,
				Rule: "Such as 01MM for one month to the end of a month.",
			},
			{Name: register.RenewalField, Label: "Verlängerung in Monaten", Kind: ahb.KindNumber, Rule: "0 means open-ended."},
		},
	}
}

// termsIn reads the terms of a request, and names each wrong field by its path.
func termsIn(request ahb.Data, wrong register.Wrong) (t register.Terms) {
	given := fields.Object(request, register.TermsField)
	if _, isList := request[register.TermsField].([]any); isList || given == nil && request[register.TermsField] != nil {
		wrong(register.TermsField, texts.T("terms.not_an_object"))
		return t
	}
	within := func(field string, text say.Text) { wrong(register.TermsField+"."+field, text) }
	for _, name := range slices.Sorted(maps.Keys(given)) {
		text := strings.TrimSpace(fmt.Sprint(given[name]))
		switch {
		case given[name] == nil || text == "":
		case name == register.MinimumTermField:
			t.MinimumTerm = text
		case name == fields.Kuendigungsfrist:
			t.Notice = text
		case name == register.RenewalField:
			var err error
			if t.Renewal, err = strconv.Atoi(text); err != nil {
				t.Renewal = 0
				within(name, register.WrongRenewal())
			}
		default:
			within(name, texts.T("terms.unknown_field"))
		}
	}
	return t.Clean(within)
}

func checkTerms(d *vorgang.Draft) {
	termsIn(d.Extra, func(path string, text say.Text) { d.Problems.Add(vorgang.DataField(path), text) })
}

// contractMadeBy is what a confirmed Anmeldung or Ersatzversorgung leaves with its assignment. Its terms were checked at its start.
func contractMadeBy(v *store.Vorgang) register.Contract {
	return register.Contract{ExternalID: v.ExternalID, Terms: termsIn(v.Input, func(string, say.Text) {})}
}

// hasOwnNumber reports whether the externalId of a grid operator's Vorgang was given for the supply that it starts. An Ersatzversorgung
// that follows from another Vorgang shares that one's, which may be the former customer's, or stand for all of a failed supplier.
func hasOwnNumber(w *vorgang.Work, v *store.Vorgang) (own bool, err error) {
	for v.ExternalID != "" && v.ReplayOf != nil {
		if v, err = w.DB.Vorgang(w.Ctx, *v.ReplayOf); err != nil {
			return false, vorgang.IgnoreNotFound(err)
		}
	}
	reason := fields.Text(v.Data, fields.Transaktionsgrund)
	return v.ParentID == nil && !slices.ContainsFunc(failureReasons, func(c ahb.Code) bool { return c.Code == reason }), nil
}

// carryNumberOn gives a start without a contract number that of a customer of ours whose supply it carries on.
func carryNumberOn(v *store.Vorgang, l *register.Location) {
	last := l.At(register.Supplier, process.Supply(v.Data).From.Add(-time.Nanosecond))
	if v.ExternalID == "" && last != nil && last.Holder == v.Party && masterdata.SameCustomer(last.Data, v.Data) {
		v.ExternalID = last.ExternalID
	}
}

func admitErsatzversorgung(w *vorgang.Work, v *store.Vorgang) (*vorgang.Refusal, error) {
	location, err := masterdata.KnownLocation(w, v.Party, v.Location)
	if location != nil {
		carryNumberOn(v, location)
	}
	return nil, err
}

// contractNear is that of the part of a supply that is nearest to an instant.
func contractNear(l *register.Location, supply *register.Assignment, at time.Time) register.Contract {
	if at = process.Extended(at, supply.From); !supply.Contains(at) {
		return supply.Contract
	}
	return l.SupplyContract(at)
}
