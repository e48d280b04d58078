package partners

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// examples leave the firm to the sender's defaults. The second changes its bank account, which the grid operator must then confirm.
func examples() vorgang.Examples {
	return vorgang.Examples{
		Kommunikationsdaten: func(time.Time) vorgang.Request {
			return vorgang.Request{Receiver: sample.GridOperator, Data: ahb.Data{fields.KontaktAbrechnung: ahb.Data{
				fields.Ansprechpartner: "Rechnungsprüfung",
				fields.Kontakte: fields.List(
					ahb.Data{fields.Art: "EM", fields.Adresse: "nn@example.org"},
					ahb.Data{fields.Art: "TE", fields.Adresse: "+49301234570"}),
			}}}
		},
		ToAll: func(time.Time) vorgang.Request {
			return vorgang.Request{Data: ahb.Data{fields.Marktteilnehmer: ahb.Data{fields.Bankverbindung: ahb.Data{
				fields.Iban: "DE76999999990000000113", fields.Bic: "BSPLDEFFXXX", fields.Bankname: "Beispielbank",
			}}}}
		},
	}
}
