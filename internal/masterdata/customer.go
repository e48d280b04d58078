package masterdata

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/postal"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var (
	// NameFields make up the name of a person or firm.
	NameFields    = []string{fields.Name1, fields.Name2, fields.Name3, fields.Name4, fields.Name5, fields.Namensformat}
	addressFields = []string{
		fields.Strasse, fields.Strasse2, fields.Hausnummer, fields.Ortsteil, fields.Postleitzahl, fields.Ort, fields.Land,
	}
	// SupplierFields belong to one supplier's contract. They are kept with its assignment, and so
	// never reach its successor.
	SupplierFields = []string{
		fields.Kunde, fields.Korrespondenzanschrift, fields.Ablesekarte, fields.Bilanzkreise, fields.Haushaltskunde,
		fields.Abrechnungsintervall,
		fields.Netznutzungsvertrag, fields.Netznutzungszahler, fields.Bilanzierungsbeginn, fields.Bilanzierungsende,
	}
	// MessageFields describe an exchange, not a location.
	MessageFields = []string{
		fields.Kategorie, fields.Vertragsbeginn, fields.Vertragsende, fields.Transaktionsgrund, fields.Antwortstatus, fields.Bemerkung,
		fields.ReferenzVorgangsnummer,
		fields.MarktlokationsID, fields.TerminMarktlokationsID, fields.Transaktionsgrundergaenzung, fields.Identifikationslogik,
		fields.ZaehlerstandFolgt, fields.Surplus,
	}
)

// CompleteIdentification says whether the location is named by its ID, or by all that identifies it.
func CompleteIdentification(d *vorgang.Draft) {
	logic := "Z13"
	if d.Data[fields.MarktlokationsID] != nil {
		logic = "Z12"
	}
	d.Fill(ahb.Data{fields.Identifikationslogik: logic})
}

// CompleteCustomer addresses letters to the customer at the location, unless the request says otherwise.
func CompleteCustomer(d *vorgang.Draft, customerField, addressField string, letterFields ...string) {
	customer, address := fields.Object(d.Data, customerField), fields.Object(d.Data, addressField)
	CompleteName(customer)
	CompleteAddress(address)
	for _, name := range letterFields {
		if d.Data[name] == nil && address == nil {
			d.Problems.Add(vorgang.DataField(addressField), texts.T("field.required_unless_given").With("field", name))
		}
		d.FillCopy(name, fields.Pick(address, addressFields...))
		for _, letter := range fields.Objects(d.Data, name) {
			if letter[fields.Name1] == nil {
				fields.Default(letter, fields.Pick(customer, NameFields...))
			}
			CompleteName(letter)
			CompleteAddress(letter)
		}
	}
}

// CompleteName takes a name with a first name or title for a person's, unless it reads as a firm's, and any other for a firm's.
func CompleteName(object ahb.Data) {
	if object == nil {
		return
	}
	format := postal.Firm
	if name := fields.NameIn(object); name.Second+name.Title != "" && !name.IsFirm() {
		format = postal.Person
	}
	fields.Default(object, ahb.Data{fields.Namensformat: format})
}

func CompleteAddress(address ahb.Data) {
	if address != nil {
		fields.Default(address, ahb.Data{fields.Land: "DE"})
	}
}

// NameMesslokationIn says which Messlokation the entries belong to that do not say so themselves.
func NameMesslokationIn(data ahb.Data, id string) {
	for _, name := range []string{fields.Zaehler, fields.Zaehlwerke, fields.Messlokationen, fields.Ablesetermine} {
		for _, entry := range fields.Objects(data, name) {
			fields.Default(entry, ahb.Data{fields.MesslokationsID: id})
		}
	}
	for _, card := range fields.Objects(data, fields.Ablesekarte) {
		fields.Default(card, ahb.Data{fields.MesslokationsIDs: fields.List(id)})
	}
}

// CompletePeople gives each name its format, and each address its country.
func CompletePeople(data ahb.Data) {
	for _, name := range []string{
		fields.Kunde, fields.Korrespondenzanschrift, fields.KundeMsb, fields.KorrespondenzanschriftMsb, fields.KundeNb,
		fields.KorrespondenzanschriftNb,
		fields.Anschlussnehmer, fields.Hausverwalter, fields.Ablesekarte,
	} {
		for _, person := range fields.Objects(data, name) {
			CompleteName(person)
		}
	}
	CompleteAddresses(data)
}

// CompleteAddresses gives each address its country.
func CompleteAddresses(data ahb.Data) {
	for _, name := range []string{
		fields.Korrespondenzanschrift, fields.KorrespondenzanschriftMsb, fields.KorrespondenzanschriftNb, fields.Anschlussnehmer,
		fields.Hausverwalter,
		fields.Ablesekarte, fields.Lokationsadresse, fields.Messlokationsadresse,
	} {
		for _, address := range fields.Objects(data, name) {
			CompleteAddress(address)
		}
	}
}

// Involving names the third party of a message.
func Involving(partner string) []any {
	return fields.List(ahb.Data{fields.ID: partner, fields.Codeliste: marktid.Agency(partner)})
}

// CompleteReadingCards says which Messlokationen the reading cards are for.
func CompleteReadingCards(data ahb.Data) {
	for _, card := range fields.Objects(data, fields.Ablesekarte) {
		fields.Default(card, fields.Pick(data, fields.MesslokationsIDs))
	}
}
