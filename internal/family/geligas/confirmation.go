package geligas

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func anotherLocation(pid string) say.Text {
	return texts.T("confirmation.another_location").With("pid", pid)
}

func anotherStart(pid string) say.Text { return texts.T("confirmation.another_start").With("pid", pid) }

func anotherCustomer(pid string) say.Text {
	return texts.T("confirmation.another_customer").With("pid", pid)
}

func crosses(vorgangsnummer string) say.Text {
	return texts.T("confirmation.crosses_another").With("vorgangsnummer", vorgangsnummer)
}

// doubtsConfirmation reports whether a warning is one of those. One that was stored without a code is known by how it begins.
func doubtsConfirmation(w store.Warning) bool {
	if w.Code == "" {
		return strings.HasPrefix(w.Message, "the confirmation names another ") ||
			strings.HasPrefix(w.Message, "it was confirmed together with our Anmeldung ")
	}
	return slices.ContainsFunc([]say.Text{anotherLocation(""), anotherStart(""), anotherCustomer(""), crosses("")}, w.Is)
}

// checked wraps the end of a request. A confirmation that is about another location, start or customer than we asked for
// still counts, since the partner acts on it, but a person is told.
func checked(ended func(*vorgang.Work, *store.Vorgang) error) func(*vorgang.Work, *store.Vorgang) error {
	return func(w *vorgang.Work, v *store.Vorgang) error {
		if v.Direction == process.Outgoing && v.Status == process.Confirmed && v.EndedBy == process.ByAnswer && v.Answer != nil {
			checkConfirmation(v)
		}
		return ended(w, v)
	}
}

func checkConfirmation(v *store.Vorgang) {
	request := fields.Overlay(v.Input, v.Data) // a Kündigung by ID does not send the customer that it was given
	asked, confirmed := fields.Text(request, fields.MarktlokationsID), fields.Text(v.Answer.Data, fields.MarktlokationsID)
	if asked != "" && confirmed != "" && asked != confirmed {
		contradict(v, vorgang.DataField(fields.MarktlokationsID), anotherLocation(v.PID))
	}
	start, granted := process.Supply(v.Data).From, process.Supply(v.Answer.Data).From
	if v.Process == Anmeldung.Name && v.ParentID == nil && !granted.IsZero() && !granted.Equal(start) {
		contradict(v, vorgang.DataField(fields.Vertragsbeginn), anotherStart(v.PID))
	}
	if masterdata.OtherCustomer(request, v.Answer.Data) {
		contradict(v, vorgang.DataField(fields.Kunde), anotherCustomer(v.PID))
	}
}

func contradict(v *store.Vorgang, field string, text say.Text) {
	v.Attention = store.AttentionConflict
	v.Warn(field, text)
}

// adoptContradictions shows on a parent what is wrong with the confirmation of its leg.
func adoptContradictions(parent, leg *store.Vorgang) {
	for _, warning := range leg.Warnings {
		if leg.Attention == store.AttentionConflict && doubtsConfirmation(warning) {
			contradict(parent, warning.Field, warning.Said())
		}
	}
}

// Contradictor is the partner whose message has last contradicted a Lieferantenwechsel, which has two. It is empty for any
// other Vorgang, and where the warnings do not tell.
func Contradictor(v *store.Vorgang) string {
	if v.Process != Lieferantenwechsel.Name {
		return ""
	}
	pid := Kuendigung.Request[0]
	for _, w := range slices.Backward(v.Warnings) {
		switch {
		case w.Message == anotherCustomer(pid).String(), w.Message == anotherLocation(pid).String(),
			w.Is(kuendigungOverturned("")), w.Is(startUnasked):
			return oldSupplierOf(v)
		case doubtsConfirmation(w):
			return v.Partner
		}
	}
	return ""
}
