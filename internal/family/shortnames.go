package family

import (
	"slices"

	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The rule books call one thing by several names. A short request may use one of them in every process, and this file says where
// that is not the process's own. It stands above the families, since it is what they have in common.

func withShortNames(all []vorgang.Family) []vorgang.Family {
	for _, f := range all {
		for i, row := range f.Rows {
			p := row.Process
			f.Rows[i].Aliases = slices.Concat(locationNames(f.Name, row), listNames(p), valueNames(p), otherNames(p))
		}
	}
	return all
}

func among(p *process.Process, some ...*process.Process) bool { return slices.Contains(some, p) }

func locationNames(family string, row vorgang.Row) []vorgang.Alias {
	p, single := row.Process, vorgang.Alias{Name: fields.MesslokationsID, For: fields.MesslokationsIDs}
	takesIt := slices.Contains(row.Extra, fields.MesslokationsID)
	switch {
	case family == "geligas" && !among(p, geligas.Storno, geligas.Lieferantenausfall), p == rows.BestandslisteAenderung,
		family == "nbwechsel" && row.Prepare == nil && !takesIt:
		return []vorgang.Alias{single}
	case family == "nbwechsel" && takesIt, family == "stammdaten" && slices.Contains(row.Extra, fields.MarktlokationsID),
		among(p, wimgas.MSBKuendigung, wimgas.MSBAnmeldung, wimgas.MSBAbmeldung, wimgas.MSBVerpflichtung, wimgas.MSBStilllegung):
		single.Known = true
		return []vorgang.Alias{single}
	case family == "balancing" && row.Receiver == nil, among(p, balancing.ZPAktivierung, balancing.ZPDeaktivierung):
		return []vorgang.Alias{{Name: fields.MabisZaehlpunkt, For: fields.MabisZaehlpunkte}}
	}
	return nil
}

// listNames lets a list name its series and month as the order for it does.
func listNames(p *process.Process) []vorgang.Alias {
	month := vorgang.Alias{Name: fields.Bilanzierungsmonat, For: fields.Gueltigkeitsmonat}
	inHead := func(name string) vorgang.Alias { return vorgang.Alias{Name: name, For: fields.Liste + "." + name} }
	switch l, isList := rows.ListOf(p); {
	case !isList && p != rows.BestandslisteAenderung:
		return nil
	case !isList, l == rows.Bestandsliste, l == rows.Profildefinitionen, l == rows.Neuzuordnung:
		return []vorgang.Alias{month}
	case l == rows.Bilanzkreiszuordnungsliste:
		return []vorgang.Alias{month, inHead(fields.Bilanzkreis)}
	}
	return []vorgang.Alias{month, inHead(fields.MabisZaehlpunkt), inHead(fields.Version)}
}

// valueNames gives values the names that the requests for them have.
func valueNames(p *process.Process) []vorgang.Alias {
	series, carries := metervalues.SeriesNamed(p.Name)
	if !carries && !among(p, metervalues.WerteAblage, metervalues.WerteStorno) {
		return nil
	}
	location := "location"
	if p == metervalues.WerteStorno {
		location = fields.LokationsID
	}
	metered := !carries || series.Metered
	all := []vorgang.Alias{
		{Name: fields.MarktlokationsID, For: location, Fits: func(id string) bool { return marktid.CheckMaLo(id) == nil }},
		{Name: fields.MesslokationsID, For: location, Fits: func(id string) bool { return metered && register.IsMesslokation(id) }},
		{Name: fields.MabisZaehlpunkt, For: location, Fits: register.IsMesslokation},
	}
	if p == metervalues.WerteStorno {
		return all
	}
	return append(all,
		vorgang.Alias{Name: fields.Startdatum, For: "from"},
		vorgang.Alias{Name: fields.LokationsID, For: location, Known: true},
		vorgang.Alias{Name: fields.ObisKennzahl, For: "obis", Known: true},
		vorgang.Alias{Name: fields.Geraetenummer, For: "meterNumber", Known: true},
		vorgang.Alias{Name: fields.Bilanzierungsmonat, For: "month", Known: true},
		vorgang.Alias{Name: fields.Version, For: "seriesVersion", Known: true},
		vorgang.Alias{Name: fields.Zeitreihentyp, For: "seriesType", Known: true},
		vorgang.Alias{Name: fields.BilanzkreisAn, For: "bilanzkreisTo", Known: true},
		vorgang.Alias{Name: fields.BilanzkreisVon, For: "bilanzkreisFrom", Known: true})
}

func otherNames(p *process.Process) (all []vorgang.Alias) {
	alias := func(name, own string, where ...*process.Process) {
		if among(p, where...) {
			all = append(all, vorgang.Alias{Name: name, For: own})
		}
	}
	metering := []*process.Process{wimgas.MSBKuendigung, wimgas.MSBAnmeldung, wimgas.MSBVerpflichtung, stammdaten.GeschaeftsdatenMSB}
	alias(fields.Kunde, fields.KundeMsb, metering...)
	alias(fields.Lokationsadresse, fields.Messlokationsadresse, metering...)
	alias(fields.Vertragsbeginn, fields.Leistungsbeginn, wimgas.MSBAnmeldung, wimgas.MSBVerpflichtung, wimgas.Geraeteangebot)
	alias(fields.Vertragsende, fields.VerschobenerAbmeldetermin, wimgas.MSBWeiterverpflichtung)
	alias(geligas.OldSupplierField, fields.Lieferant, geligas.Lieferantenausfall)
	alias(fields.Bilanzkreis, fields.Bilanzkreise+"."+fields.ID, geligas.Anmeldung, geligas.Lieferantenwechsel, geligas.Ersatzversorgung,
		rows.BestandslisteAenderung, stammdaten.MeldungOf("44120").Process, stammdaten.MeldungOf("44150").Process)
	asking := []*process.Process{
		metervalues.WerteAnfrage, metervalues.WerteAnforderung, metervalues.BrennwertAnfrage, metervalues.WerteReklamation,
	}
	alias(fields.ObisKennzahl, fields.ObisKennzahlen, asking...)
	alias(fields.Bemerkung, fields.Reklamationstext, append(asking, metervalues.WerteKlaerung)...)
	alias(fields.MesslokationsID, fields.LokationsID, invoices.Abschlagsrechnung, invoices.Netznutzungsrechnung, invoices.MMMRechnung,
		invoices.MMMGutschrift, invoices.Sperrkostenrechnung, invoices.Stornorechnung)
	alias(fields.RechnungsperiodeBeginn, fields.VorlaeufigePeriodeBeginn, invoices.Abschlagsrechnung)
	alias(fields.RechnungsperiodeEnde, fields.VorlaeufigePeriodeEnde, invoices.Abschlagsrechnung)
	return all
}
