package partners

import (
	"errors"
	"reflect"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// topics are the fields of the contacts. Each table has some of them.
var topics = []string{
	fields.KontaktDatenaustausch, fields.KontaktRahmenvertraege, fields.KontaktKuendigung, fields.KontaktWechsel, fields.KontaktStammdaten,
	fields.KontaktAbrechnung, fields.KontaktMehrMindermengen, fields.KontaktBewegungsdaten, fields.KontaktSperrung,
	fields.KontaktBilanzierung, fields.KontaktNetzanschluss,
}

// The fields that a contact may take from the firm.
var (
	nameFields    = []string{fields.Name1, fields.Name2, fields.Name3, fields.Name4, fields.Namensformat}
	addressFields = []string{
		fields.Strasse, fields.Strasse2, fields.Hausnummer, fields.Ortsteil, fields.Ort, fields.Postleitzahl, fields.Land,
	}
)

// profileIn picks what a party says of itself, whoever the receiver is.
func profileIn(data ahb.Data) ahb.Data {
	return fields.Pick(data, append([]string{fields.Marktteilnehmer}, topics...)...)
}

func defaultsOf(party config.Party, table *ahb.Table) ahb.Data {
	defaults, _ := table.Normalize(profileIn(ahb.Data(party.Defaults))) // the start has checked them
	return defaults
}

// profileAt is what a party has last said of itself for an instant. What its defaults say anew since then lies on top, so the later
// change wins, wherever it was made. It also gives those defaults.
func profileAt(w *vorgang.Work, party config.Party, table *ahb.Table, at time.Time) (profile, defaults ahb.Data, err error) {
	defaults = defaultsOf(party, table)
	last, err := w.DB.OwnVersionAt(w.Ctx, party.ID, at, store.VersionWaiting, store.VersionCounts)
	if errors.Is(err, store.ErrNotFound) {
		return fields.Clone(defaults), defaults, nil
	} else if err != nil {
		return nil, nil, err
	}
	return fields.Patch(last.Profile, changes(last.Defaults, defaults)), defaults, nil
}

// changes is the merge patch that leads from one object to another.
func changes(from, to ahb.Data) ahb.Data {
	from, to, patch := fields.Clone(from), fields.Clone(to), ahb.Data{}
	for name := range fields.Overlay(from, to) {
		was, wasObject := from[name].(ahb.Data)
		is, isObject := to[name].(ahb.Data)
		switch {
		case reflect.DeepEqual(from[name], to[name]):
		case wasObject && isObject:
			patch[name] = changes(was, is)
		default:
			patch[name] = to[name]
		}
	}
	return patch
}

// amended lays a request over a profile as a merge patch. Nothing stays of a name, a street or a bank that the request replaces.
func amended(profile, request ahb.Data) ahb.Data {
	profile, request = fields.Clone(profile), fields.Clone(request)
	if was, is := company.AccountIn(profile), company.AccountIn(request); was != nil && is != nil {
		bank := fields.Object(profile, fields.Marktteilnehmer, fields.Bankverbindung)
		if is.IBAN != "" && is.IBAN != was.IBAN {
			delete(bank, fields.Bic)
			delete(bank, fields.Bankname)
		}
		if fields.Text(request, fields.Marktteilnehmer, fields.Bankverbindung, fields.Kontoinhaber) != "" {
			delete(bank, fields.KontoinhaberFortsetzung)
		}
	}
	result := fields.Patch(profile, request)
	for name, value := range request {
		if change, isObject := value.(ahb.Data); isObject {
			result[name] = fields.Amend(fields.Object(profile, name), change)
		}
	}
	if bank := fields.Object(result, fields.Marktteilnehmer, fields.Bankverbindung); fields.Text(bank, fields.Iban) != "" {
		bank[fields.Iban] = company.Compact(fields.Text(bank, fields.Iban))
	}
	return result
}

// contactFor is the whole contact of a topic. Where the topic has no name, address or department of its own, it takes the firm's
// name and address, and the department for the exchange of data.
func contactFor(profile ahb.Data, topic string) ahb.Data {
	contact, firm := fields.Clone(fields.Object(profile, topic)), fields.Object(profile, fields.Marktteilnehmer)
	if contact[fields.Name1] == nil {
		fields.Default(contact, fields.Pick(firm, nameFields...))
	}
	if contact[fields.Strasse] == nil && contact[fields.Ort] == nil {
		fields.Default(contact, fields.Pick(firm, addressFields...))
	}
	fields.Default(contact, fields.Pick(fields.Object(profile, fields.KontaktDatenaustausch), fields.Ansprechpartner, fields.Kontakte))
	return contact
}

// withoutRepeats takes the firm's name and address out of the contacts that spell them out, so that those follow a change of the firm.
func withoutRepeats(profile ahb.Data) ahb.Data {
	firm := fields.Object(profile, fields.Marktteilnehmer)
	for _, topic := range topics {
		for _, part := range [][]string{nameFields, addressFields} {
			contact := fields.Object(profile, topic)
			if contact != nil && fields.Equal(fields.Pick(contact, part...), fields.Pick(firm, part...)) {
				profile[topic] = fields.Omit(contact, part...)
			}
		}
	}
	return profile
}
