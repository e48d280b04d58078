package vorgang

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// How a short Stammdatenänderung or Stammdatenanfrage is completed from the register.

const (
	billingDayField  = "netznutzungsabrechnungstermin"
	nextBillingField = "naechsteNetznutzungsabrechnung"
)

// exchange gives the parts of a handling their row.
type exchange struct{ *process.Exchange }

func (e exchange) from() process.Role { return e.Routes[0].From }
func (e exchange) to() process.Role   { return e.Routes[0].To }

// byMesslokation reports whether the messages always name a Messlokation.
func (e exchange) byMesslokation() bool {
	return e.Topic.Owner == process.MSB || e.from() == process.MSB || e.to() == process.MSB
}

// otherIDs are the ways to name the location that the table lacks.
func otherIDs(byMesslokation bool) []string {
	if byMesslokation {
		return []string{fields.Messlokation, fields.Marktlokation}
	}
	return []string{fields.Messlokation}
}

// placeNamed finds the location of a request. For a message about a Messlokation, the ID of a
// Marktlokation stands for its only one.
func (w *work) placeNamed(party string, data ahb.Data, date time.Time, byMesslokation bool) (place, error) {
	id := cmp.Or(fields.Text(data, fields.Messlokations), fields.Text(data, fields.Messlokation))
	if malo := fields.Text(data, fields.Marktlokation); malo != "" && (id == "" || !byMesslokation) {
		id = malo
	}
	id = locationID(cmp.Or(id, fields.Text(data, "messlokationen", fields.Messlokation), fields.Text(data, "zaehler", fields.Messlokation)))
	if checkLocationID(id) != nil {
		id = ""
	}
	p, err := w.placeAt(party, id, date)
	if err != nil || !byMesslokation || register.IsMesslokation(id) {
		return p, err
	}
	if ids := p.Messlokationen(date); len(ids) == 1 {
		return w.placeAt(party, ids[0], date)
	}
	return w.placeAt(party, "", date)
}

// placeOfRequest is the location of our request. Its date, if it names none, is the earliest
// that the lead time and our own assignment allow.
func (e exchange) placeOfRequest(w *work, party string, data ahb.Data, sendsAt time.Time) (place, error) {
	date := fields.Time(data, process.ChangeDate)
	earliest := calendar.Gas.DayOf(sendsAt)
	if e.Topic.Bila && !e.Asks {
		earliest = w.Config.Due(e.LeadTime, sendsAt)
	}
	p, err := w.placeNamed(party, data, cmp.Or(date, earliest), e.byMesslokation())
	if err != nil || !date.IsZero() || (e.Topic.Bila && !e.Asks) {
		return p, err
	}
	if own := p.heldBy(e.from(), party); own != nil {
		p.date = process.Extended(p.date, own.From)
	}
	return p, nil
}

// receiver is the first to have the receiving role from the date of the change on.
func (e exchange) receiver(w *work, party config.Party, data ahb.Data) (string, error) {
	p, err := e.placeOfRequest(w, party.ID, data, w.now)
	if err != nil {
		return "", err
	}
	return firstHolder(p, e.to()), nil
}

func firstHolder(p place, role process.Role) string {
	if holders := p.holders(role); len(holders) > 0 {
		return holders[0].Holder
	}
	return ""
}

// assignee is the side that is not the grid operator.
func (e exchange) assignee(sender, receiver string) (process.Role, string) {
	if e.from() == process.NB {
		return e.to(), receiver
	}
	return e.from(), sender
}

// supplier is the side that is one, or empty.
func (e exchange) supplier(sender, receiver string) string {
	if role, id := e.assignee(sender, receiver); role == process.LF {
		return id
	}
	return ""
}

// nameMesslokation puts the ID that a request means where its table wants it.
func (d *draft) nameMesslokation(p place, required bool) (ok bool) {
	switch {
	case register.IsMesslokation(p.ID):
		d.fill(ahb.Data{fields.Messlokations: fields.List(p.ID)})
	case d.extra[fields.Messlokation] != nil:
		d.problems.Add(dataField(fields.Messlokation), "must be the ID of a Messlokation, with 33 characters")
	case required && d.Data[fields.Messlokations] == nil:
		d.problems.Add(dataField(fields.Messlokations), "is required, unless %s names a location in the register that has just one", fields.Marktlokation)
	default:
		return true
	}
	return register.IsMesslokation(p.ID)
}

func (e exchange) complete(w *work, d *draft) error {
	p, err := e.placeOfRequest(w, d.Party, fields.Overlay(d.Data, d.extra), d.sendsAt())
	if err != nil {
		return err
	}
	if !d.nameMesslokation(p, e.byMesslokation()) {
		return d.problems.OrNil()
	}
	start := p.date
	a := p.heldBy(e.assignee(d.Party, d.Partner))
	if a != nil {
		start = process.Extended(start, a.From)
	} else if p.known && d.Partner != "" {
		d.Warn("", "by our register, the supplier or meter operator has no assignment there from that date on")
	}
	d.fill(ahb.Data{fields.Kategorie: "E03", process.ChangeDate: fields.Instant(p.date), fields.Beginn: fields.Instant(start)})

	held := p.values(e.supplier(d.Party, d.Partner))
	e.completeGroups(d, held)
	if a != nil && (e.from() == process.NB) != e.Asks { // the data goes to that supplier or meter operator
		permitted := e.Topic.For(process.AudienceOf(*a, p.date), d.Data)
		for _, name := range e.Topic.Fields() {
			if d.Data[name] != nil && permitted[name] == nil {
				d.problems.Add(dataField(name), "is not for a supplier whose supply starts after %s", process.ChangeDate)
			}
		}
	}
	frame(d.Data, p, held)
	d.Data = onlyFieldsOf(d.table, d.Data)
	if !e.Asks && !e.InLeadTime(w.Config, p.date, d.sendsAt()) {
		d.Warn(dataField(process.ChangeDate), "may be rejected with E17: it must be the first of a month, at the earliest "+
			calendar.Gas.FormatDay(w.Config.Due(e.LeadTime, d.sendsAt())))
	}
	return nil
}

// completeGroups makes each segment group whole that a request touches, from what is held.
func (e exchange) completeGroups(d *draft, held ahb.Data) {
	names := e.Topic.Touched(d.Data)
	switch {
	case len(names) == 0 && e.Topic.Dependent() && (!e.Asks || e.Topic != process.DeviceData):
		names = e.Topic.Fields()
	case len(names) == 0 && !e.Asks:
		d.problems.Add("data", "names nothing that changes; it takes %s", strings.Join(fieldsIn(d.table, e.Topic.Fields()), ", "))
	case e.Topic == process.DeviceData && d.Data["zaehler"] != nil:
		if !e.Asks {
			completeDevices(d, held)
		}
		return
	}
	d.Data = wholeGroups(d.table, d.Data, fields.Pick(held, names...))
}

// completeDevices keeps the registers of the meters that stay. Any other device that is not named is gone.
func completeDevices(d *draft, held ahb.Data) {
	devices := slices.Concat(fields.Texts(d.Data, "zaehler", "geraetenummer"), fields.Texts(d.Data, "mengenumwerter", "geraetenummer"))
	if staying := slices.DeleteFunc(fields.Objects(held, "zaehlwerke"), func(register ahb.Data) bool {
		return !slices.Contains(devices, fields.Text(register, "geraetenummer"))
	}); len(staying) > 0 {
		d.fill(ahb.Data{"zaehlwerke": fields.List(staying...)})
	}
	for _, name := range process.DeviceData.Fields() {
		if held[name] != nil && d.Data[name] == nil {
			d.Warn(dataField(name), "is left out, and so removed: the devices are always reported together")
		}
	}
}

// wholeGroups adds to a request those held fields that its table permits beside it.
func wholeGroups(table *ahb.Table, data, held ahb.Data) ahb.Data {
	permitted, _ := table.Project(fields.Overlay(fields.Omit(held, nextBillingField), data))
	return fields.Overlay(permitted, data)
}

// frame adds what a message needs beside its master data, and can be derived. Not every table has all of it.
func frame(data ahb.Data, p place, held ahb.Data) {
	has := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return data[name] != nil })
	}
	if register.IsMesslokation(p.ID) {
		nameMesslokationIn(data, p.ID)
	} else if has("abrechnungsintervall", billingDayField, "netznutzungsabrechnungsintervall") {
		fields.Default(data, ahb.Data{"terminMarktlokationsId": p.ID})
	}
	if year := nextBilling(data, fields.Time(data, fields.Beginn)); year != "" {
		fields.Default(data, ahb.Data{nextBillingField: year})
	}
	basis := map[string]string{"ZC0": "ZB0", "ZA6": "ZB1"}[fields.Text(held, "prognosegrundlage")]
	if basis != "" && has("marktgebiete", "druckebene", "netznutzungsvertrag") {
		fields.Default(data, ahb.Data{"bisherigePrognosegrundlage": basis})
	}
	completePeople(data)
}

// nameMesslokationIn says which Messlokation the entries belong to that do not say so themselves.
func nameMesslokationIn(data ahb.Data, id string) {
	for _, name := range []string{"zaehler", "zaehlwerke", "messlokationen", "ablesetermine"} {
		for _, entry := range fields.Objects(data, name) {
			fields.Default(entry, ahb.Data{fields.Messlokation: id})
		}
	}
	for _, card := range fields.Objects(data, "ablesekarte") {
		fields.Default(card, ahb.Data{fields.Messlokations: fields.List(id)})
	}
}

// completePeople gives each name its format, and each address its country.
func completePeople(data ahb.Data) {
	for _, name := range []string{
		"kunde", "korrespondenzanschrift", "kundeMsb", "korrespondenzanschriftMsb", "kundeNb", "korrespondenzanschriftNb",
		"anschlussnehmer", "hausverwalter", "ablesekarte",
	} {
		for _, person := range fields.Objects(data, name) {
			completeName(person)
		}
	}
	for _, name := range []string{
		"korrespondenzanschrift", "korrespondenzanschriftMsb", "korrespondenzanschriftNb", "anschlussnehmer", "hausverwalter",
		"ablesekarte", "lokationsadresse", "messlokationsadresse",
	} {
		for _, address := range fields.Objects(data, name) {
			completeAddress(address)
		}
	}
}

// fieldsIn keeps the names that a table has.
func fieldsIn(table *ahb.Table, names []string) []string {
	known := table.Fields()
	return slices.DeleteFunc(names, func(name string) bool {
		return !slices.ContainsFunc(known, func(f ahb.Field) bool { return f.Name == name })
	})
}

func onlyFieldsOf(table *ahb.Table, data ahb.Data) ahb.Data {
	var names []string
	for _, f := range table.Fields() {
		names = append(names, f.Name)
	}
	return fields.Pick(data, names...)
}
