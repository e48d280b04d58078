package vendorlive

import (
	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

func stammdatenPlays() []play {
	const date = fields.Aenderungsdatum
	ask := func(name string, data ahb.Data) step {
		return all(known(), asked(name, fields.Overlay(ahb.Data{date: someDay()}, data), date))
	}
	card := fields.Overlay(customer, address, ahb.Data{fields.Namensformat: "Z01", fields.Land: "DE"})
	withCard := func(s *scene, l *register.Location) {
		own := fields.Overlay(card, ahb.Data{fields.MesslokationsIDs: fields.List(s.melo)})
		having(ahb.Data{fields.Ablesekarte: fields.List(own)})(s, l)
	}
	meter := ahb.Data{
		fields.Zaehler: ahb.Data{
			fields.Geraetenummer: "7BSP0000004711", fields.Zaehlertyp: "BGZ", fields.Zaehlergroesse: "G6",
			fields.Messwerterfassung: "MMR",
		},
		fields.Zaehlwerke: ahb.Data{
			fields.Geraetenummer: "7BSP0000004711", fields.ObisKennzahl: "7-0:3.0.0", fields.Wertegranularitaet: "ZD9",
			fields.Vorkommastellen: "5", fields.Nachkommastellen: "3",
		},
	}
	mounted := fields.Patch(meter, ahb.Data{fields.Zaehler: ahb.Data{fields.Befestigungsart: "Z31"}})
	newMeter := all(confirms("E15"), holdsText("7BSP0000004711", fields.Zaehler, fields.Geraetenummer))
	ownersValues := all(confirms("ZG2"), holdsAllBut())
	// The owner answers with what it holds, whatever the asker proposes (UTILMD AHB Gas 1.0, 4.1.1).
	answered := func(name, brief string, texts ...string) step {
		return all(confirmedBy(name, brief), replyHolds(brief, texts...), unchanged)
	}
	// What an asker owns itself stays as it is.
	geschaeftsdaten := all(confirms(), holdsAllBut(fields.Kunde, fields.Haushaltskunde),
		holdsText("Mustermann", fields.Kunde, fields.Name1))
	outdated := all(known(contracted(ahb.Data{fields.Netznutzungsvertrag: "Z08", fields.Netznutzungszahler: "Z10"})),
		asked("geschaeftsdatenanfrage", nil))
	metered := having(ahb.Data{
		fields.Prognosegrundlage: "ZC0", fields.Fallgruppe: "GABi-RLMoT", fields.AbrechnungsjahrBeginn: "2026-01-01T05:00:00Z",
		fields.Lastprofil: nil, fields.Jahresverbrauchsprognose: nil,
	})
	return []play{
		{
			files: "*/44111-*", route: gas(nb, lf),
			given: ask("aenderung-lf", ahb.Data{fields.Kunde: ahb.Data{fields.Name1: "Musterfrau"}}),
			then:  all(confirms("E15"), holdsText("Musterfrau", fields.Kunde, fields.Name1)),
		},
		// These only announce a change of gas quality.
		{files: "*/44112-*", route: gas(nb, lf), given: known(), then: all(confirmedBy("aenderung-nb", "44115 E15"), unchanged)},
		{
			files: "*a/44112-1", variant: "final", route: gas(nb, lf), given: known(),
			repairs: []repair{edit(`^BGM\+Z26`, "BGM+E03"), drop(`LOC\+172\+DE`), edit(`^SEQ\+Z18'\n(?:[RC].*\n)+`, "")},
			then:    all(confirmedBy("aenderung-nb", "44115 E15"), holdsAllBut()),
		},
		{
			files: "*/44113-*", route: gas(nb, msb), given: known(),
			then: all(confirmedBy("aenderung-nb-an-msb", "44115 E15"), holdsAllBut()),
		},
		{files: "*a/44119-1", route: gas(lf, nb), given: ask("aenderung-geraete-an-lf", meter), then: newMeter},
		{files: "*a/44119-2 *1/44119-1", route: gas(nb, msb), given: ask("aenderung-geraete", mounted), then: newMeter},
		{
			files: "*/44124-*", route: gas(lf, nb), given: ask("aenderung-nb-bila", ahb.Data{fields.Jahresverbrauchsprognose: "21000"}),
			then: all(confirms("E15"), holdsText("21000", fields.Jahresverbrauchsprognose)),
		},
		{
			files: "*/44159-*", route: gas(msb, nb), given: known(),
			then: all(confirmedBy("aenderung-msb", "44161 E15"), holdsAllBut(), passedOnBy("aenderung-msb-an-lf")),
		},

		{files: "*/44138-*", route: gas(lf, nb), given: ask("anfrage-lf", ahb.Data{fields.Kunde: customer}), then: ownersValues},
		{files: "*a/44139-1", route: gas(lf, nb), given: known(), then: answered("anfrage-nb", "44142 ZG2", "CAV+TA'", "DTM+Z21:1231")},
		{
			files: "*a/44139-2", route: gas(lf, nb), pinned: []string{"G1.1"}, given: known(metered),
			then: answered("anfrage-nb", "44142 ZG2", "DTM+155:202601010500"),
		},
		{
			files: "*a/44139-[34] *1/44139-1", route: gas(lf, nb), given: known(),
			then: answered("anfrage-nb", "44142 ZG2", "CAV+Z91:"+bystander("gas", msb)),
		},
		{files: "*/44145-*", route: gas(nb, lf), given: ask("anfrage-geraete", nil), then: ownersValues},
		{files: "*/44146-*", route: gas(nb, lf), given: ask("anfrage-geraete", nil), then: rejects("ZD3")},
		{files: "*/44147-*", route: gas(nb, msb), given: known(), then: answered("anfrage-geraete-an-msb", "44149 ZG2", "CAV+Z30:::7BSP")},
		{files: "*/44150-*", route: gas(nb, lf), given: known(), then: answered("anfrage-lf-bila", "44151 ZG2", "CCI+Z19++THE0BFH")},
		{files: "*/44151-*", route: gas(lf, nb), given: ask("anfrage-lf-bila", nil), then: ownersValues},
		{files: "*/44152-*", route: gas(lf, nb), given: ask("anfrage-lf-bila", nil), then: rejects("ZG0")},
		{files: "*/44164-*", route: gas(nb, lf), given: ask("anfrage-msb", ahb.Data{fields.Ablesekarte: card}), then: rejects("ZD3")},
		{files: "*/44165-*", route: gas(nb, msb), given: known(withCard), then: answered("anfrage-msb-an-msb", "44167 ZG2", "Gasweg")},
		{files: "*/44166-*", route: gas(nb, msb), given: known(withCard), then: answered("anfrage-msb-vom-nb", "44167 ZG2", "Gasweg")},
		{
			files: "*/44167-*", route: gas(msb, nb), given: ask("anfrage-msb-vom-nb", ahb.Data{fields.Ablesekarte: card}),
			then: all(ownersValues, passedOnBy("aenderung-msb-an-lf")),
		},

		{files: "*/44035-[13]", route: gas(nb, lf), given: outdated, then: geschaeftsdaten},
		{files: "*/44035-2", route: gas(nb, lf), given: outdated, then: all(geschaeftsdaten, noProfile)},
		{
			files: "*/44060-*", route: gas(nb, msb),
			given: all(known(having(ahb.Data{fields.Messprodukte: nil})), asked("geschaeftsdatenanfrage-msb", nil)),
			then:  all(confirms(), holdsAllBut(fields.Zaehler, fields.Zaehlwerke, fields.Messlokationsadresse)),
		},
		{files: "*b/17126-1", route: gas(msb, nb), given: known(), then: answered("geschaeftsdatenanfrage-msb", "44060", "CAV+Z30:::7BSP")},
		{
			files: "*3/17126-1", route: gas(msb, nb), given: known(), asItIs: toPerson, repairs: []repair{inEdition("1.4b")},
			then: answered("geschaeftsdatenanfrage-msb", "44060", "CAV+Z30:::7BSP"),
		},

		{
			files: "*/44104-*", route: gas(nb, lf), given: known(takenOver),
			then: all(opens("netzbetreiberwechsel-marktlokation-aktualisierung", process.Completed), inSendersGrid,
				holdsAllBut(fields.Bilanzierungsbeginn, fields.Bilanzkreiszuordnung)),
		},
	}
}

// takenOver has the sender follow another grid operator, a month later than it now says.
func takenOver(s *scene, l *register.Location) {
	l.Assign(register.Assignment{
		Role: register.GridOperator, Holder: bystander(s.sparte, nb), Period: register.Period{To: s.date().AddDate(0, 1, 0)},
	})
}

func inSendersGrid(s *scene) {
	l := s.Register(s.party, s.malo)
	assert.Equal(s.T, bystander(s.sparte, nb), l.At(register.GridOperator, s.date().Add(-1)).Holder)
	assert.Equal(s.T, s.partner, l.At(register.GridOperator, s.date()).Holder)
}
