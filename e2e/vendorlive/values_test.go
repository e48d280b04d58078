package vendorlive

import (
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

func valuePlays() []play {
	const from, to = fields.Startdatum, fields.Enddatum
	values := func(name string) step { return all(opens(name, process.Completed), valuesAreStored) }
	period := func(more ahb.Data) ahb.Data {
		return fields.Overlay(ahb.Data{from: "2023-10-09", to: "2023-10-10"}, more)
	}
	anfrage := all(known(), asked("werte-anfrage", period(ahb.Data{fields.Leistung: "Z11"})))
	reading := all(known(), asked("werte-anforderung", ahb.Data{fields.Zeitpunkt: "2024-08-15"}))
	fulfils := earlierIs(process.Confirmed)
	withdraws := all(opens("werte-storno", process.Completed), earlierIs(process.Cancelled), valuesAreWithdrawn)
	// The second series goes on where the first has ended, and has reasons of gas or none.
	oneSeries := []repair{
		drop(`LIN\+2'\nPIA`), upToLastValue, edit(`^STS\+Z34\+\+Z82`, "STS+Z40++Z74"), drop(`STS\+Z33\+\+ZR5`), drop(`STS\+Z34\+\+Z79`),
		edit(`^STS\+Z32\+\+Z95`, "STS+Z32++Z92"),
	}
	incomplete := refused("Z29 Z30 Z39")
	complaint := all(known(), asked("werte-reklamation", period(ahb.Data{
		fields.Leistung: "Z11", fields.ObisKennzahlen: fields.List("1-1:1.29.0"), fields.Reklamationsgrund: "Z04",
		fields.ReklamierteDokumentennummer: "WERTE-1", fields.Absender: ahb.Data{
			fields.Ansprechpartner: "Marktkommunikation", fields.Kontakte: ahb.Data{fields.Art: "EM", fields.Adresse: "mako@example.org"},
		},
	})))
	book := []repair{inEdition("1.4b")}
	return []play{
		{
			files: "*/13007-1", route: gas(nb, lf), given: known(), asItIs: refused("Z30 Z39"),
			repairs: []repair{upToLastValue, drop(`STS\+Z34`)}, then: values("gasbeschaffenheit"),
		},
		{
			files: "*/13007-2", route: gas(msb, nb), given: known(), asItIs: refused("Z30"), repairs: []repair{upToLastValue},
			then: all(values("gasbeschaffenheit"), passedOnBy("gasbeschaffenheit")),
		},
		{files: "*/13007-3", route: gas(msb, nb), given: known(), then: all(values("gasbeschaffenheit"), passedOnBy("gasbeschaffenheit"))},
		{files: "*/13007-4", route: gas(nb, lf), given: known(), then: values("gasbeschaffenheit")},
		{files: "*/13007-5", route: gas(nb, lf), given: known(), then: all(values("gasbeschaffenheit"), warns("more than one value"))},
		{
			files: "*/13013-1", route: gas(nb, lf), then: values("allokationsliste"),
			given: all(known(), asked("anforderung-allokationsliste",
				ahb.Data{fields.MarktlokationsID: nil, fields.Abonnement: "Z01", fields.Bilanzierungsmonat: someDay()[:7]})),
		},

		{
			files: "*/13005-1", route: power(process.BIKO, process.BKV), asItIs: refused("Z30"), repairs: []repair{upToLastValue},
			then: values("eeg-ueberfuehrungszeitreihe"),
		},
		{
			files: "*/13026-1", route: power(process.BIKO, process.BKV), asItIs: refused("Z30"), repairs: []repair{upToLastValue},
			then: values("ausfallarbeit-eeg-zeitreihe"),
		},
		{
			files: "*/13010-*", route: power(nb, lf), asItIs: refused("Z39"), repairs: []repair{edit(`^BGM\+Z20`, "BGM+Z06")},
			then: values("normiertes-profil"),
		},
		{files: "*/13011-1", route: power(nb, lf), then: values("profilschar")},
		{files: "*/13012-*", route: power(nb, lf), then: values("tep-referenzwerte")},
		{files: "*/13018-1", route: power(msb, nb), given: known(), then: values("lastgang-messlokation")},
		{
			files: "*/13018-2", route: power(msb, nb), given: anfrage, asItIs: incomplete, repairs: oneSeries,
			then: all(values("lastgang-messlokation"), fulfils),
		},
		// No 17102 can ask for the values of a Netzlokation or a Netzkoppelpunkt.
		{files: "*/13018-3", route: power(msb, nb), asItIs: incomplete, repairs: oneSeries, then: values("lastgang-messlokation")},
		{files: "*/13018-4", route: power(nb, nb), asItIs: incomplete, repairs: oneSeries, then: values("lastgang-messlokation")},
		{files: "*/13019-[13]", route: power(nb, lf), given: known(), then: values("energiemenge-strom")},
		{files: "*/13019-[24]", route: power(msb, nb), given: anfrage, then: all(values("energiemenge-strom"), fulfils)},
		{files: "*/13025-*", route: power(msb, lf), given: known(), then: values("lastgang-marktlokation")},
		{files: "*/13027-*", route: power(msb, lf), given: known(), then: values("werte-typ-2")},
		{files: "*/13006-[12]", route: power(msb, nb), given: after("MSCONS-2.4c/13019-4", values("energiemenge-strom")), then: withdraws},
		{files: "*/13006-3", route: power(nb, lf), given: after("MSCONS-2.4c/13019-3", values("energiemenge-strom")), then: withdraws},

		{
			files: "*/21028-1", route: gas(msb, nb), given: reading,
			then: all(opens("ablesung-gescheitert", process.Completed), earlierIs(process.Rejected)),
		},
		{
			files: "*/19007-1", route: power(msb, lf), given: reading,
			asItIs: toPerson, repairs: book, then: rejects("Z19"),
		},
		{files: "*3/19102-1", route: power(msb, lf), given: anfrage, asItIs: toPerson, repairs: book, then: rejects("A01")},
		{files: "*a/19102-1", route: power(msb, lf), given: anfrage, asItIs: toPerson, repairs: book, then: rejects("A02")},
		{
			files: "*/19103-1", route: gas(nb, lf),
			given:  func(s *scene) { s.begin("brennwert-anfrage", period(ahb.Data{fields.MesslokationsID: s.melo})) },
			asItIs: toPerson, repairs: book, then: rejects("Z15"),
		},
		{
			files: "*b/17113-1", route: power(lf, msb), given: known(),
			then: all(decided("werte-reklamation", process.Reject, "19114 Z54"), unchanged),
		},
		{
			files: "*3/17113-1", route: power(lf, msb), given: known(), asItIs: toPerson, repairs: book,
			then: all(decided("werte-reklamation", process.Reject, "19114 Z54"), unchanged),
		},
		{files: "*a/19114-1", route: power(msb, lf), given: complaint, asItIs: toPerson, repairs: book, then: rejects("Z55")},
		{
			files: "*3/19114-1", route: gas(nb, lf), pinned: []string{"1.4b"}, given: complaint, asItIs: toPerson, repairs: book,
			then: rejects("Z54"),
		},
	}
}

// upToLastValue ends the period of the message where its values end.
func upToLastValue(s *scene) {
	last := find(s.text, `(?s).*^DTM\+164:(\d{12})`)
	edit(`^(DTM\+164:)\d{12}(.*\n(?:(?:DTM\+293|CCI).*\n)*LIN\+1')`, "${1}"+last+"${2}")(s)
}

// written reads the values off the text, each with its location, OBIS code, status, unit, times and notes.
func written(text string) (values []string) {
	location := find(text, `^LOC\+(?:172|107|Z04|Z06)\+([^']+)`)
	for _, series := range strings.Split(text, "\nLIN+")[1:] {
		obis := strings.ReplaceAll(find(series, `^PIA\+5\+(.*):\w+'`), "?", "")
		for _, value := range strings.Split(series, "\nQTY+")[1:] {
			from, to := find(value, `^DTM\+(?:163|7):(\d+)`), find(value, `^DTM\+(?:164|7):(\d+)`)
			words := []string{location, obis, find(value, `\A([^']+)`), from, to}
			for line := range strings.Lines(value) {
				words = append(words, strings.Replace(find(line, `^STS\+([^']+)`), "++", ":", 1))
			}
			values = append(values, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
		}
	}
	return values
}

func (s *scene) valuesOf(id uuid.UUID) []metervalues.ValueView {
	values := testmarket.Items[metervalues.ValueView](s.Get("/v1/vorgaenge/" + id.String() + "/values"))
	require.NotEmpty(s.T, values)
	return values
}

// valuesAreStored requires the Vorgang to have just the values of the text, all in force.
func valuesAreStored(s *scene) {
	var stored []string
	for _, v := range s.valuesOf(*s.stored.VorgangID) {
		assert.EqualValues(s.T, "in_force", v.State)
		words := []string{v.Location, v.OBIS, strings.TrimSuffix(v.Status+":"+v.Value+":"+v.Unit, ":"), v.Notes}
		if strings.Contains(s.text, "DTM+163") { // a value of a day or of a Profilschar has no times of its own
			words = slices.Insert(words, 3, v.From.UTC().Format(minutes), v.To.UTC().Format(minutes))
		}
		stored = append(stored, strings.TrimSpace(strings.Join(words, " ")))
	}
	assert.ElementsMatch(s.T, written(s.text), stored)
}

func valuesAreWithdrawn(s *scene) {
	for _, v := range s.valuesOf(s.ours.ID) {
		assert.EqualValues(s.T, "withdrawn", v.State)
	}
}

func warns(text string) step {
	return func(s *scene) { assert.Contains(s.T, fmt.Sprint(s.vorgang().Warnings), text) }
}
