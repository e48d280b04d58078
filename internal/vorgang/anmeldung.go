package vorgang

import (
	"errors"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

func init() {
	handlings[process.Anmeldung] = handling{
		complete: completeAnmeldung, check: checkAnmeldung, answer: answerAnmeldung, ended: anmeldungEnded,
	}
}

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
		fields.Marktlokation, "terminMarktlokationsId", "transaktionsgrundergaenzung", "identifikationslogik",
		"zaehlerstandFolgt", "surplus",
	}
)

func completeAnmeldung(w *work, d *draft) error {
	d.fill(ahb.Data(d.party.Defaults))
	logic := "Z13" // by all that identifies the location
	if d.Data[fields.Marktlokation] != nil {
		logic = "Z12"
	}
	d.fill(ahb.Data{"identifikationslogik": logic})
	completeCustomer(d, "kunde", "lokationsadresse", "korrespondenzanschrift", "ablesekarte")

	earliest := process.EarliestStart(w.Config, d.Data, nil, d.sendsAt())
	if start := process.Supply(d.Data).From; !start.IsZero() && start.Before(earliest) {
		d.Warn(dataField(fields.Beginn), "misses the lead time, so the grid operator may reject it with E17; the earliest start is "+
			calendar.Gas.FormatDay(earliest))
	}
	return nil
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

// identify locks the locations that a request may mean.
func (w *work) identify(v *store.Vorgang) ([]*register.Location, error) {
	ids := fields.Texts(v.Data, fields.Marktlokation)
	byAddress := len(ids) == 0
	if byAddress {
		address := fields.Object(v.Data, "lokationsadresse")
		var err error
		if ids, err = w.tx.LocationsAt(w.ctx, v.Party, fields.Text(address, "postleitzahl"), fields.Text(address, "hausnummer")); err != nil {
			return nil, err
		}
	}
	var found []*register.Location
	for _, id := range ids {
		location, err := w.tx.LockLocation(w.ctx, v.Party, id)
		if err == nil {
			found = append(found, location)
		} else if !errors.Is(err, ErrNotFound) {
			return nil, err
		}
	}
	if byAddress {
		found = process.AtAddress(v.Data, found)
	}
	return found, nil
}

func checkAnmeldung(w *work, v *store.Vorgang) (process.Verdict, error) {
	matches, err := w.identify(v)
	if len(matches) == 1 {
		v.Location = matches[0].ID
	}
	return process.CheckAnmeldung(w.Config, process.AnmeldungFacts{
		Sender: v.Partner, Request: v.Data, Arrival: *v.SentAt, Matches: matches,
	}), err
}

// answerAnmeldung confirms with the register's master data and the supplier's own fields.
func answerAnmeldung(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	if r.Decision != process.Confirm {
		return nil, nil
	}
	request := fields.Overlay(v.Data, r.Data)
	id, supply := process.Location(fields.Overlay(ahb.Data{fields.Marktlokation: v.Location}, request)), process.Supply(request)
	location, err := w.tx.LockLocation(w.ctx, v.Party, id)
	if errors.Is(err, ErrNotFound) {
		return nil, invalid(dataField(fields.Marktlokation), "is not in the register")
	} else if err != nil {
		return nil, err
	}
	data := fields.Overlay(location.DataAt(supply.From), fields.Pick(v.Data, supplierFields...), ahb.Data{
		fields.Marktlokation: id, "terminMarktlokationsId": id, "bilanzierungsbeginn": fields.Instant(supply.From),
	})
	if !supply.To.IsZero() {
		data["bilanzierungsende"] = fields.Instant(supply.To)
	}
	if bilanzkreis := fields.Text(v.Data, "bilanzkreise", "id"); bilanzkreis != "" {
		data["bilanzkreise"] = fields.List(ahb.Data{"id": bilanzkreis})
	}
	for _, card := range fields.Objects(data, "ablesekarte") {
		fields.Default(card, fields.Pick(data, fields.Messlokations))
	}
	if day := fields.Text(data, "netznutzungsabrechnungstermin"); len(day) >= 4 {
		// The next billing is the first after the start. The day is MMDD, or a range that ends in one.
		start := supply.From.In(calendar.Berlin)
		year := start.Year()
		if day[len(day)-4:] < start.Format("0102") {
			year++
		}
		data["naechsteNetznutzungsabrechnung"] = strconv.Itoa(year)
	}
	return data, nil
}

// anmeldungEnded assigns the supplier. The supplier also takes over what the grid operator has told it.
func anmeldungEnded(w *work, v *store.Vorgang) error {
	data := agreed(v)
	id, supply := process.Location(data), process.Supply(data)
	if !takesEffect(v) || id == "" || supply.Empty() {
		return nil
	}
	supplier := register.Assignment{
		Role: register.Supplier, Holder: v.Partner, Period: supply, VorgangID: &v.ID, Data: fields.Pick(data, supplierFields...),
	}
	return w.changeRegister(v, id, func(l *register.Location) []register.Assignment {
		if v.Direction == process.Incoming {
			return l.Assign(supplier)
		}
		supplier.Holder = v.Party
		l.Change(supply.From, fields.Omit(data, slices.Concat(supplierFields, messageFields)...))
		displaced := l.Assign(supplier)
		if slices.ContainsFunc(displaced, func(a register.Assignment) bool { return a.Holder != v.Party }) {
			v.Warn("", "our register had another supplier in this period; the confirmation wins")
		}
		return append(displaced, l.Assign(register.Assignment{
			Role: register.GridOperator, Holder: v.Partner, Period: register.Period{From: supply.From}, VorgangID: &v.ID,
		})...)
	})
}
