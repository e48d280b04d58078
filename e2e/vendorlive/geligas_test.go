package vendorlive

import (
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var (
	customer = ahb.Data{fields.Name1: "Mustermann", fields.Name2: "Max"}
	address  = ahb.Data{fields.Strasse: "Gasweg", fields.Hausnummer: "1", fields.Postleitzahl: "12345", fields.Ort: "Musterstadt"}
)

func geliGasPlays() []play {
	const start, end, reason = fields.Vertragsbeginn, fields.Vertragsende, fields.Transaktionsgrund
	anmeldung := asked("anmeldung", ahb.Data{
		start: someDay(), reason: "E03", fields.Haushaltskunde: true, fields.Kunde: customer, fields.Lokationsadresse: address,
	}, start, end, fields.Kunde)
	stilllegung := all(known(), asked("abmeldung-nb", ahb.Data{end: someDay()}, end))
	ersatzversorgung := all(known(vacant), asked("ersatzversorgung", ahb.Data{start: someDay(), reason: "Z37"}, start, end))
	storno := all(known(), asked("abmeldung", ahb.Data{end: someDay(), reason: "ZT4"}), cancelled)
	assigned := func(answer, forecast string) step {
		return all(confirmedBy("anmeldung", answer), replyHolds(answer, "QTY+31:"+forecast), supplied, holdsContract, firstBilanzkreis,
			holdsText(forecast, fields.Jahresverbrauchsprognose))
	}
	// The handbook has the receiver take over all that a confirmation holds (UTILMD AHB Gas 1.0, 4.1).
	ownSupply := all(confirms("E15"), supplied, holdsAllBut(), measuredAtMesslokation)
	listChange := all(decided("bestandsliste-aenderung", process.Confirm, "44021 E15"), supplied, holdsAllBut(fields.Lastprofil))
	corrected := all(confirms("E15"), supplied, holdsAllBut())
	profile := holdsText("H0", fields.Lastprofil, fields.Bezeichnung)
	return []play{
		// Our register has another forecast (Z43) and, where they name one, another meter or Konzessionsabgabe (Z44).
		{files: "*a/44001-[123]", route: gas(lf, nb), given: known(vacant), then: assigned("44002 Z43 Z44", "18000")},
		{files: "*a/44001-4 *1/44001-1", route: gas(lf, nb), given: known(vacant), then: assigned("44002 Z43", "18000")},
		{
			files: "*1/44001-1", variant: "agreeing", route: gas(lf, nb), then: assigned("44002 E15", "50000"),
			given: known(vacant, having(ahb.Data{fields.Jahresverbrauchsprognose: "50000"})),
		},
		{files: "*/44002-[13]", route: gas(nb, lf), given: anmeldung, then: ownSupply},
		{
			files: "*/44002-2", route: gas(nb, lf), given: anmeldung, asItIs: refused("Z29 Z35 Z39"), then: ownSupply,
			repairs: []repair{
				edit(`^(CCI\+ZA0.*)293`, "${1}89"),                            // the Klimazone is not from BDEW's list
				edit(`^CCI\+{3}ZC0`, "CCI+++ZA6"),                             // it has a load profile
				edit(`^CCI\+Z21`, "CCI+Z19++THE0BFH000000013'\n${0}"),         // the Bilanzkreis is missing
				edit(`^(SEQ\+Z20'\nRFF\+)MG:.*`, "${1}Z11:GGGGGGG'"),          // the register is the Mengenumwerter's
				edit(`^(CCI\+{3}Z75'\nCAV\+Z30:::).*`, "${1}7BSP0000000009'"), // no number after DIN 43863-5
			},
		},
		{files: "*/44003-[14]", route: gas(nb, lf), given: anmeldung, then: rejects("Z09")},
		{files: "*/44003-2", route: gas(nb, lf), given: anmeldung, then: rejects("ZC5")},
		{files: "*/44003-3", route: gas(nb, lf), given: anmeldung, then: rejects("Z35")},
		{files: "*/44036-*", route: gas(nb, lf), given: anmeldung, then: all(extendsFrist, untouched)},
		{files: "*/44037-*", route: gas(nb, lf), given: known(), then: all(opens("zuordnung-beendet", process.Completed), supplied)},

		{files: "*/44008-*", route: gas(lf, nb), given: stilllegung, then: all(confirms("E15"), supplied)},
		{files: "*/44009-*", route: gas(lf, nb), given: stilllegung, then: rejects("E14")},
		{
			files: "*/44014-*", route: gas(lf, nb), given: ersatzversorgung,
			then: all(confirms("E15"), supplied, holdsContract, holds(fields.Bilanzkreise, fields.Bilanzierungsbeginn)),
		},
		{files: "*/44015-*", route: gas(lf, nb), given: ersatzversorgung, then: rejects("ZI4")},

		{
			files: "*/44016-*", route: gas(lf, lf), given: known(itsCustomer),
			then: all(decided("kuendigung", process.Confirm, "44017 E15"), replyHolds("44017", "QTY+Z09:17500:KWH"), unchanged),
		},
		{files: "*/44017-*", route: gas(lf, lf), given: asked("kuendigung", nil, end), then: all(confirms("E15"), unchanged)},

		{files: "*/44020-[13]", route: gas(lf, nb), given: known(), then: all(listChange, profile)},
		{files: "*/44020-2", route: gas(lf, nb), given: known(vacant), then: all(listChange, noProfile)},
		{files: "*/44021-[13]", route: gas(nb, lf), given: all(known(), disputed), then: corrected},
		{files: "*/44021-2", route: gas(nb, lf), given: all(known(), disputed), then: all(corrected, noProfile)},

		{
			// The Anmeldung stays open, since the old supplier does not answer.
			files: "*/44022-*", route: gas(lf, nb),
			given: all(known(heldByAnother(register.Supplier)),
				after("UTILMD-G1.1/44001-1", all(opens("anmeldung", process.AwaitingAnswer), replied("44036")))),
			then: all(confirmedBy("storno", "44023 E15"), earlierIs(process.Cancelled), unchanged),
		},
		{files: "*/44023-*", route: gas(nb, lf), given: storno, then: all(confirms("E15"), parentIs(process.Cancelled), unchanged)},
		{files: "*/44024-*", route: gas(nb, lf), given: storno, then: all(rejects("E14"), parentIs(process.AwaitingAnswer))},
	}
}

// cancelled sends the Storno of our request, which the message then answers.
func cancelled(s *scene) {
	s.Act(s.ours.ID, "storno", nil).Accepted()
	s.sentOff(s.Vorgang(s.Vorgang(s.ours.ID).Children[0].ID))
}

func parentIs(status process.Status) step {
	return func(s *scene) { assert.Equal(s.T, status, s.Vorgang(*s.ours.ParentID).Status) }
}

// disputed sends our correction of the Bestandsliste for the month in which the message has the supply begin.
func disputed(s *scene) {
	asked("bestandsliste-aenderung", ahb.Data{
		fields.Gueltigkeitsmonat: process.FormatMonth(s.date()), fields.ReferenzVorgangsnummer: "LISTE-1",
		fields.Listenabweichung: ahb.Data{fields.Art: "Z05"}, fields.Haushaltskunde: true,
	})(s)
}

// holdsContract requires what is the supplier's to say. Its customer's number at the old supplier only serves to identify.
func holdsContract(s *scene) {
	delete(fields.Object(s.says, fields.Kunde), fields.KundennummerAltlieferant)
	holds(fields.Kunde, fields.Korrespondenzanschrift, fields.Haushaltskunde, fields.Abrechnungsintervall, fields.Netznutzungsvertrag,
		fields.Netznutzungszahler)(s)
}

// noProfile is for a location that the message says is metered.
func noProfile(s *scene) { assert.NotContains(s.T, s.held(), fields.Lastprofil) }

// itsCustomer is supplied at the location.
func itsCustomer(s *scene, l *register.Location) {
	contracted(ahb.Data{fields.Kunde: fields.Pick(fields.Object(s.says, fields.Kunde), fields.Name1, fields.Name2)})(s, l)
}

// firstBilanzkreis requires the one of highest priority alone.
func firstBilanzkreis(s *scene) {
	assert.Equal(s.T, []string{find(s.text, `^CCI\+Z19\+\+([^']+)`)}, fields.Texts(s.held(), fields.Bilanzkreise, fields.ID))
}

// measuredAtMesslokation requires that later messages about the Messlokation find the Marktlokation.
func measuredAtMesslokation(s *scene) {
	found := s.site(s.melo).Marktlokationen
	require.Len(s.T, found, 1)
	assert.Equal(s.T, s.malo, found[0].ID)
}

func extendsFrist(s *scene) {
	require.Equal(s.T, &s.ours.ID, s.stored.VorgangID)
	v := s.vorgang()
	assert.Contains(s.T, testmarket.Events(v), vorgang.EventInterim)
	assert.True(s.T, v.Deadlines[0].DueAt.After(s.ours.Deadlines[0].DueAt), "%+v", v.Deadlines)
	require.Len(s.T, v.Children, 1)
	assert.Equal(s.T, bystander(s.sparte, lf), fields.Text(s.Vorgang(v.Children[0].ID).Data, fields.BeteiligteMarktpartner, fields.ID))
}

// someDay keeps every lead time, for a request whose answer names no date.
func someDay() string { return sample.FirstOfMonth(time.Now(), 6) }
