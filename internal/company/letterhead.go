package company

import (
	"maps"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// Letterhead is the firm as the sender or receiver of an invoice, with its Umsatzsteuer-ID or else its Steuernummer.
func (c *Company) Letterhead() ahb.Data {
	data := ahb.Data{
		fields.Name1: c.Name.First, fields.Name2: c.Name.Second, fields.Strasse: c.Address.Street, fields.Strasse2: c.Address.Street2,
		fields.Hausnummer: c.Address.Number, fields.Ortsteil: c.District, fields.Postleitzahl: c.Postcode, fields.Ort: c.Town,
		fields.Land: c.Country, fields.Steuernummer: ahb.Data{fields.Art: "VA", fields.Nummer: c.VATID},
	}
	if c.VATID == "" {
		data[fields.Steuernummer] = ahb.Data{fields.Art: "FC", fields.Nummer: c.TaxNumber}
	}
	maps.DeleteFunc(data, func(name string, _ any) bool { return name != fields.Steuernummer && fields.Text(data, name) == "" })
	return data
}

// TaxNumbersAt lists those that the firm has told for an instant.
func (all Versions) TaxNumbersAt(at time.Time) []string {
	if active := all.At(at).Active; active != nil {
		return fields.Texts(active.Data, fields.Marktteilnehmer, fields.Steuernummern, fields.Nummer)
	}
	return nil
}
