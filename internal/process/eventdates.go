package process

import (
	"maps"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// Dates holds days and instants by the names of their fields, written as in a message's data.
type Dates map[string]string

// DatesIn picks what a message says of time. It leaves out the dates of the document itself, and ends that mean "no end".
// A message with one position, or with the status of one order, has those dates too.
func DatesIn(data ahb.Data) (dates Dates) {
	pick := func(object ahb.Data) {
		for name, value := range object {
			if text, ok := value.(string); ok && text != "" && isDate(name) && !fields.MeansNoEnd(name, text) {
				if dates == nil {
					dates = Dates{}
				}
				dates[name] = text
			}
		}
	}
	for _, part := range []string{fields.Positionen, fields.Sperrung, fields.Entsperrung} {
		if data[part] == nil {
			continue
		}
		if objects := fields.Objects(data, part); len(objects) == 1 {
			pick(objects[0])
		}
	}
	pick(data)
	return dates
}

func isDate(field string) bool {
	switch field {
	case fields.Vertragsbeginn, fields.Vertragsende, fields.NaechstmoeglichesEnde, fields.BestaetigtesVertragsende,
		fields.Bilanzierungsbeginn, fields.Bilanzierungsende, fields.Netznutzungsende, fields.Aenderungsdatum,
		fields.LieferbeginnInBearbeitung, fields.NaechsteBearbeitung, fields.Leistungsbeginn, fields.VerschobenerAbmeldetermin,
		fields.Ausfuehrungsdatum, fields.FruehesterBeginn, fields.SpaetestesEnde, fields.Statuszeitpunkt, fields.Geraeteausbaudatum,
		fields.Feststellungsdatum, fields.VoraussichtlichesEnde, fields.Startdatum, fields.Enddatum, fields.Zeitpunkt, fields.GueltigAb,
		fields.RechnungsperiodeBeginn, fields.RechnungsperiodeEnde, fields.VorlaeufigePeriodeBeginn, fields.VorlaeufigePeriodeEnde,
		fields.Faelligkeitsdatum:
		return true
	}
	return false
}

// ConfirmedDates are those of a request with its confirmation laid over them. The confirmation of a supply repeats all that it
// confirms (UTILMD AHB Gas 1.0, 4.1), and that of a Kündigung may have the end in the other of its two fields.
func ConfirmedDates(request, answer ahb.Data) Dates {
	dates, answered := DatesIn(request), DatesIn(answer)
	if dates == nil || answered[fields.Vertragsbeginn]+answered[fields.Vertragsende]+answered[fields.NaechstmoeglichesEnde] != "" &&
		dates[fields.Aenderungsdatum] == "" {
		return answered
	}
	maps.Copy(dates, answered)
	return dates
}

// NamedDates are those that a rejection brings up itself, such as the day from which a contract no longer binds.
func NamedDates(request, rejection ahb.Data) Dates {
	asked, named := DatesIn(request), DatesIn(rejection)
	maps.DeleteFunc(named, func(name, date string) bool {
		return date == asked[name] || name == fields.Vertragsbeginn || IsEndDate(name)
	})
	return named
}
