package devmarket

import (
	"fmt"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
)

const department = "Marktkommunikation"

// withCompany adds to the defaults of a party that sends PARTIN what that says of it. The last digits of its MP-ID tell its numbers apart.
func withCompany(party config.Party) config.Party {
	if party.Defaults[fields.Absender] == nil {
		return party
	}
	name, digits := party.Name+" GmbH", party.ID[len(party.ID)-3:]
	var hours []ahb.Data
	for day := 36; day <= 40; day++ {
		hours = append(hours, ahb.Data{fields.Wochentag: "Z" + strconv.Itoa(day), fields.Zeit: "08001700"})
	}
	party.Defaults = config.Fields(fields.Overlay(ahb.Data{
		fields.Marktteilnehmer: ahb.Data{
			fields.Name1: name, fields.Strasse: "Marktplatz", fields.Hausnummer: "3", fields.Postleitzahl: "12345",
			fields.Ort: "Musterstadt", fields.Land: "DE",
			fields.Website: "https://www.example.org", fields.Erreichbarkeit: fields.List(hours...),
			fields.Steuernummern: fields.List(ahb.Data{fields.Art: "VA", fields.Nummer: "DE999999" + digits}),
			fields.Bankverbindung: ahb.Data{
				fields.Iban: iban("999999990000000" + digits), fields.Kontoinhaber: name,
				fields.Bic: "MUSTDEFFXXX", fields.Bankname: "Musterbank",
			},
		},
		fields.KontaktDatenaustausch: ahb.Data{fields.Ansprechpartner: department, fields.Kontakte: fields.List(
			ahb.Data{fields.Art: "EM", fields.Adresse: "mako@example.org"}, ahb.Data{fields.Art: "TE", fields.Adresse: "+49301234567"})},
	}, ahb.Data(party.Defaults)))
	return party
}

// iban finds the check digits of a German account.
func iban(account string) string {
	for check := 2; ; check++ {
		if a := (company.Account{IBAN: fmt.Sprintf("DE%02d%s", check, account)}); a.Sound() {
			return a.IBAN
		}
	}
}
