package stammdaten

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (e *Meldung) from() process.Role { return e.Routes[0].From }

func (e *Meldung) to() process.Role { return e.Routes[0].To }

// byMesslokation reports whether the messages always name a Messlokation.
func (e *Meldung) byMesslokation() bool {
	return e.Topic.Owner == process.MSB || e.from() == process.MSB || e.to() == process.MSB
}

// placeOfRequest is the location of our request. Its date, if it names none, is the earliest
// that the lead time and our own assignment allow.
func (e *Meldung) placeOfRequest(w *vorgang.Work, party string, data ahb.Data, sendsAt time.Time) (masterdata.Place, error) {
	date := fields.Time(data, fields.Aenderungsdatum)
	earliest := calendar.Gas.DayOf(sendsAt)
	if e.Topic.Bila && !e.Asks {
		earliest = w.Config.Due(e.LeadTime, sendsAt)
	}
	p, err := masterdata.PlaceNamed(w, party, data, cmp.Or(date, earliest), e.byMesslokation())
	if err != nil || !date.IsZero() || (e.Topic.Bila && !e.Asks) {
		return p, err
	}
	if own := p.AssignmentOf(e.from(), party); own != nil {
		p.Date = process.Extended(p.Date, own.From)
	}
	return p, nil
}

// receiver is the first to have the receiving role from the date of the change on.
func (e *Meldung) receiver(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	p, err := e.placeOfRequest(w, party.ID, data, w.Now)
	if err != nil {
		return "", err
	}
	return masterdata.FirstHolder(p, e.to()), nil
}

// assignee is the side that is not the grid operator.
func (e *Meldung) assignee(sender, receiver string) (process.Role, string) {
	if e.from() == process.NB {
		return e.to(), receiver
	}
	return e.from(), sender
}

// supplier is the side that is one, or empty.
func (e *Meldung) supplier(sender, receiver string) string {
	if role, id := e.assignee(sender, receiver); role == process.LF {
		return id
	}
	return ""
}

func (e *Meldung) complete(w *vorgang.Work, d *vorgang.Draft) error {
	p, err := e.placeOfRequest(w, d.Party, fields.Overlay(d.Data, d.Extra), d.SendsAt())
	if err != nil {
		return err
	}
	if !masterdata.NameMesslokation(d, p, e.byMesslokation()) {
		return d.Problems.OrNil()
	}
	start := p.Date
	a := p.AssignmentOf(e.assignee(d.Party, d.Partner))
	if a != nil {
		start = process.Extended(start, a.From)
	} else if p.Known && d.Partner != "" {
		d.Warn("", texts.T("stammdaten.no_assignment"))
	}
	d.Fill(ahb.Data{fields.Kategorie: "E03", fields.Aenderungsdatum: fields.Instant(p.Date), fields.Vertragsbeginn: fields.Instant(start)})

	held := p.MasterData(e.supplier(d.Party, d.Partner))
	if !e.Asks && d.Given != nil {
		d.Input = fields.WithRemovals(d.Input, d.Given)
		d.Data = amendedFor(d.Table, fields.WithRemovals(d.Data, d.Given), fields.Pick(held, e.Topic.Fields()...))
	}
	e.completeGroups(d, held)
	if a != nil && (e.from() == process.NB) != e.Asks { // the data goes to that supplier or meter operator
		permitted := e.Topic.For(masterdata.AudienceOf(*a, p.Date), d.Data)
		for _, name := range e.Topic.Fields() {
			if d.Data[name] != nil && permitted[name] == nil {
				d.Problems.Add(vorgang.DataField(name), texts.T("stammdaten.not_for_future_supplier").With("field", fields.Aenderungsdatum))
			}
		}
	}
	frame(d.Data, p, held)
	d.Data = onlyFieldsOf(d.Table, d.Data)
	if !e.Asks && !e.InLeadTime(w.Config, p.Date, d.SendsAt()) {
		d.Warn(vorgang.DataField(fields.Aenderungsdatum),
			texts.T("aenderung.misses_lead_time").With("earliest", calendar.Gas.FormatDay(w.Config.Due(e.LeadTime, d.SendsAt()))))
	}
	return nil
}

// completeGroups makes each segment group whole that a request touches, from what is held.
func (e *Meldung) completeGroups(d *vorgang.Draft, held ahb.Data) {
	names := e.Topic.Touched(d.Data)
	switch {
	case len(names) == 0 && e.Topic.Dependent() && (!e.Asks || e.Topic != masterdata.DeviceData):
		names = e.Topic.Fields()
	case len(names) == 0 && !e.Asks:
		d.Problems.Add("data", texts.T("aenderung.none_of_its_fields").WithList("fields", fieldsIn(d.Table, e.Topic.Fields())))
	case e.Topic == masterdata.DeviceData && d.Data[fields.Zaehler] != nil:
		if !e.Asks {
			completeDevices(d, held)
		}
		return
	}
	d.Data = masterdata.WholeGroups(d.Table, d.Data, fields.Pick(held, names...))
}

// completeDevices keeps the registers of the meters that stay. Any other device that is not named is gone.
func completeDevices(d *vorgang.Draft, held ahb.Data) {
	devices := slices.Concat(fields.Texts(d.Data, fields.Zaehler, fields.Geraetenummer),
		fields.Texts(d.Data, fields.Mengenumwerter, fields.Geraetenummer))
	if staying := slices.DeleteFunc(fields.Objects(held, fields.Zaehlwerke), func(register ahb.Data) bool {
		return !slices.Contains(devices, fields.Text(register, fields.Geraetenummer))
	}); len(staying) > 0 {
		d.Fill(ahb.Data{fields.Zaehlwerke: fields.List(staying...)})
	}
	for _, name := range masterdata.DeviceData.Fields() {
		if held[name] != nil && d.Data[name] == nil {
			d.Warn(vorgang.DataField(name), texts.T("aenderung.device_removed"))
		}
	}
}

// frame adds what a message needs beside its master data, and can be derived. Not every table has all of it.
func frame(data ahb.Data, p masterdata.Place, held ahb.Data) {
	has := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return data[name] != nil })
	}
	if register.IsMesslokation(p.ID) {
		masterdata.NameMesslokationIn(data, p.ID)
	} else if has(fields.Abrechnungsintervall, fields.Netznutzungsabrechnungstermin, fields.Netznutzungsabrechnungsintervall,
		fields.AbrechnungsjahrBeginn) {
		fields.Default(data, ahb.Data{fields.TerminMarktlokationsID: p.ID})
	}
	if year := masterdata.NextBilling(data, fields.Time(data, fields.Vertragsbeginn)); year != "" {
		fields.Default(data, ahb.Data{fields.NaechsteNetznutzungsabrechnung: year})
	}
	basis := map[string]string{"ZC0": "ZB0", "ZA6": "ZB1"}[fields.Text(held, fields.Prognosegrundlage)]
	if basis != "" && has(fields.Marktgebiete, fields.Druckebene, fields.Netznutzungsvertrag) {
		fields.Default(data, ahb.Data{fields.BisherigePrognosegrundlage: basis})
	}
	masterdata.CompletePeople(data)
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
