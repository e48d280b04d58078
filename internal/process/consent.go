package process

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/postal"
	"github.com/makoflow/makoflow/internal/say"
)

// The codes of a consent that changes something. PlainConsent says that nothing was changed, though data may have been added.
const (
	OtherDate      = "Z01"
	OtherBalancing = "Z43"
	OtherData      = "Z44"
)

var (
	// dateFields hold the date that a request asks for.
	dateFields = []string{fields.Vertragsbeginn, fields.Vertragsende, fields.NaechstmoeglichesEnde, fields.Leistungsbeginn}
	// exchangeFields differ between any request and its answer.
	exchangeFields = []string{
		fields.Kategorie, fields.Absender, fields.Transaktionsgrund, fields.Transaktionsgrundergaenzung, fields.Antwortstatus,
		fields.Bemerkung,
		fields.ReferenzVorgangsnummer, fields.Anfragereferenz, fields.Surplus,
	}
)

// Consent gives the codes that a confirmation must have, beside those that were chosen for it: one for each kind of data in
// which it departs from the request, as far as its list has them. balancing names the fields that count for the Bilanzierung.
func Consent(chosen []string, offered func(code string) bool, request, answer ahb.Data, balancing []string) []string {
	codes := slices.Clone(chosen)
	request, answer = fields.Clone(request), fields.Clone(answer) // all objects become Data
	for name, asked := range request {
		isDate := slices.Contains(dateFields, name)
		if slices.Contains(exchangeFields, name) || keeps(asked, answer[name]) && (!isDate || answer[name] != nil) {
			continue
		}
		switch {
		case isDate && offered(OtherDate):
			codes = append(codes, OtherDate)
		case slices.Contains(balancing, name) && offered(OtherBalancing):
			codes = append(codes, OtherBalancing)
		case offered(OtherData):
			codes = append(codes, OtherData)
		}
	}
	if len(codes) == len(chosen) {
		return chosen
	}
	slices.Sort(codes)
	return slices.DeleteFunc(slices.Compact(codes), func(code string) bool { return code == PlainConsent })
}

// keeps reports whether an answer's value changes nothing of the request's. It may add to it, or choose among its entries.
func keeps(asked, answered any) bool {
	if asked == nil || answered == nil {
		return true
	}
	if object, ok := asked.(ahb.Data); ok {
		other, _ := answered.(ahb.Data)
		object, other = whole(object), whole(other)
		for name, value := range object {
			if !keeps(value, other[name]) {
				return false
			}
		}
		return true
	}
	list, isList := asked.([]any)
	other, _ := answered.([]any)
	if !isList {
		return asked == answered || sameAmount(asked, answered)
	}
	lost := func(a any) bool { return !slices.ContainsFunc(other, func(b any) bool { return keeps(a, b) }) }
	added := func(b any) bool { return !slices.ContainsFunc(list, func(a any) bool { return keeps(a, b) }) }
	return !slices.ContainsFunc(list, lost) || !slices.ContainsFunc(other, added)
}

// whole gives street, house number and a firm's name one form, however they are cut or padded.
func whole(object ahb.Data) ahb.Data {
	forms := ahb.Data{}
	if address := fields.AddressIn(object); address.Street != "" {
		forms[fields.Strasse], forms[fields.Strasse2] = postal.Spelling(address.WholeStreet()), nil
	}
	if address := fields.AddressIn(object); address.Number != "" {
		forms[fields.Hausnummer] = address.House()
	}
	if name := fields.NameIn(object); name.IsFirm() {
		forms[fields.Name1], forms[fields.Name2] = name.Whole(), nil
	}
	return fields.Patch(object, forms)
}

// sameAmount reports whether two values differ only by zeros after the decimal point.
func sameAmount(a, b any) bool {
	x, _ := a.(string)
	y, _ := b.(string)
	if len(x) > len(y) {
		x, y = y, x
	}
	rest, found := strings.CutPrefix(y, x)
	if !strings.Contains(x, ".") {
		rest, found = strings.CutPrefix(y, x+".")
	}
	return found && x != "" && strings.Trim(rest, "0") == ""
}

// UnmetCondition says what a code of an answer asks for by its list (EBD 4.2) and does not find, or is zero.
func UnmetCondition(c ahb.AnswerCode, request, answer ahb.Data) say.Text {
	reason := fields.Text(request, fields.Transaktionsgrund)
	switch c.List + " " + c.Code {
	case "G_0005 Z12", "G_0051 Z12":
		return unless(request[fields.Vertragsende] != nil, texts.T("answer_code.for_fixed_date"))
	case "G_0006 Z01", "G_0052 Z01":
		return unless(answer[fields.NaechstmoeglichesEnde] != nil,
			texts.T("answer_code.for_answer_with").With("field", fields.NaechstmoeglichesEnde))
	case "G_0010 Z01":
		return unless(reason == "E01", texts.T("answer_code.for_move"))
	case "G_0054 Z01", "G_0070 Z01":
		return unless(reason == "E02", texts.T("answer_code.for_new_connection"))
	}
	return say.Text{}
}

func unless(met bool, condition say.Text) say.Text {
	if met {
		return say.Text{}
	}
	return condition
}
