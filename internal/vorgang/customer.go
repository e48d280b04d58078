package vorgang

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// termReasonField holds the reason for the end of a fixed term.
const termReasonField = "transaktionsgrundergaenzung"

var (
	nameFields    = []string{"name1", "name2", "name3", "name4", "name5", "namensformat"}
	addressFields = []string{"strasse", "strasse2", "hausnummer", "ortsteil", "postleitzahl", "ort", "land"}
	// supplierFields belong to one supplier's contract. They are kept with its assignment, and so
	// never reach its successor.
	supplierFields = []string{
		"kunde", "korrespondenzanschrift", "ablesekarte", "bilanzkreise", "haushaltskunde", "abrechnungsintervall",
		"netznutzungsvertrag", "netznutzungszahler", "bilanzierungsbeginn", "bilanzierungsende",
	}
	// messageFields describe an exchange, not a location.
	messageFields = []string{
		fields.Kategorie, fields.Beginn, fields.Ende, fields.Grund, fields.Antwortstatus, fields.Bemerkung, fields.Referenz,
		fields.Marktlokation, "terminMarktlokationsId", termReasonField, "identifikationslogik",
		"zaehlerstandFolgt", "surplus",
	}
)

// completeIdentification says whether the location is named by its ID, or by all that identifies it.
func completeIdentification(d *draft) {
	logic := "Z13"
	if d.Data[fields.Marktlokation] != nil {
		logic = "Z12"
	}
	d.fill(ahb.Data{"identifikationslogik": logic})
}

// completeCustomer addresses letters to the customer at the location, unless the request says otherwise.
func completeCustomer(d *draft, customerField, addressField string, letterFields ...string) {
	customer, address := fields.Object(d.Data, customerField), fields.Object(d.Data, addressField)
	completeName(customer)
	completeAddress(address)
	for _, name := range letterFields {
		if d.Data[name] == nil && address == nil {
			d.problems.Add(dataField(addressField), "is required, unless %s is given", name)
		}
		d.fillCopy(name, fields.Pick(address, addressFields...))
		for _, letter := range fields.Objects(d.Data, name) {
			if letter["name1"] == nil {
				fields.Default(letter, fields.Pick(customer, nameFields...))
			}
			completeName(letter)
			completeAddress(letter)
		}
	}
}

// completeName takes a name with a first name for a person's, and any other for a firm's.
func completeName(name ahb.Data) {
	if name == nil {
		return
	}
	format := "Z02"
	if name["name2"] != nil {
		format = "Z01"
	}
	fields.Default(name, ahb.Data{"namensformat": format})
}

func completeAddress(address ahb.Data) {
	if address != nil {
		fields.Default(address, ahb.Data{"land": "DE"})
	}
}
