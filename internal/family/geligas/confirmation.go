package geligas

import (
	"strings"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// How the warnings about a confirmation begin.
const (
	namesAnother  = "the confirmation names another "
	confirmedWith = "it was confirmed together with our Anmeldung "
)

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
		contradict(v, vorgang.DataField(fields.MarktlokationsID), namesAnother+"Marktlokation than our "+v.PID)
	}
	start, granted := process.Supply(v.Data).From, process.Supply(v.Answer.Data).From
	if v.Process == Anmeldung.Name && v.ParentID == nil && !granted.IsZero() && !granted.Equal(start) {
		contradict(v, vorgang.DataField(fields.Vertragsbeginn), namesAnother+"start than our "+v.PID)
	}
	if masterdata.OtherCustomer(request, v.Answer.Data) {
		contradict(v, vorgang.DataField(fields.Kunde), namesAnother+"customer than our "+v.PID+" is for")
	}
}

func contradict(v *store.Vorgang, field, text string) {
	v.Attention = store.AttentionConflict
	v.Warn(field, text)
}

// adoptContradictions shows on a parent what is wrong with the confirmation of its leg.
func adoptContradictions(parent, leg *store.Vorgang) {
	for _, warning := range leg.Warnings {
		if leg.Attention == store.AttentionConflict &&
			(strings.HasPrefix(warning.Message, namesAnother) || strings.HasPrefix(warning.Message, confirmedWith)) {
			contradict(parent, warning.Field, warning.Message)
		}
	}
}
