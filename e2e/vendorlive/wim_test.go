package vendorlive

import (
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// inGas is the variant of a power message that gas has too. Its own play ends with a person, since makoflow
// has neither WiM Strom nor GPKE.
const inGas = "in gas"

func wimPlays() []play {
	const start, end = fields.Leistungsbeginn, fields.Vertragsende
	kuendigung := asked("msb-kuendigung", ahb.Data{end: someDay(), fields.KundeMsb: customer}, end)
	beginn := confirmedBy("msb-anmeldung", "44043 E15")
	operated := heldByAnother(register.MeterOperator)
	sperrauftrag := all(known(), asked("sperrauftrag", ahb.Data{fields.Ausfuehrungsdatum: someDay()}))
	weiterverpflichtung := all(known(), asked("msb-weiterverpflichtung", ahb.Data{fields.VerschobenerAbmeldetermin: someDay()}))
	book, wholeDays := inEdition("1.4b"), []repair{atStartOfDay}
	return []play{
		{files: "*/44040-*", route: gas(msb, msb), given: kuendigung, then: all(confirms("E15"), unchanged)},
		{files: "*/44041-*", route: gas(msb, msb), given: kuendigung, then: all(rejects("Z12"), offersItsDate)},
		// Nobody is assigned before the report.
		{files: "*/44042-*", route: gas(msb, nb), given: known(operated, withItsMeter), then: all(beginn, unchanged)},
		{
			files: "*/44043-*", route: gas(nb, msb),
			given: asked("msb-anmeldung", ahb.Data{fields.KundeMsb: customer, fields.Messlokationsadresse: address}, start),
			then:  all(confirms("E15"), holdsAllBut(fields.KundeMsb, fields.KorrespondenzanschriftMsb, fields.Ablesekarte)),
		},
		{
			files: "*/44170-*", route: gas(msb, nb), given: all(known(operated), asked("msb-verpflichtung", ahb.Data{start: someDay()})),
			then: rejects("E17"),
		},
		{files: "*/21015-*", route: gas(nb, msb), given: known(), then: all(opens("msb-neuzuordnung", process.Completed), succeeded)},
		{
			files: "*a/19004-1", route: gas(msb, nb), given: weiterverpflichtung, asItIs: toPerson,
			repairs: []repair{book, atStartOfDay}, then: rejects("Z22"),
		},

		{files: "*/21009-1 *3/19004-1 *a/19004-2", route: power(msb, nb), asItIs: toPerson},
		{
			files: "*/21009-1", variant: inGas, route: gas(msb, nb), given: all(known(operated), after("UTILMD-G1.0a/44042-1", beginn)),
			then: all(confirmedBy("msb-scheitern", "21011 Z66"), unchanged),
		},
		{files: "*/21036-1 *3/17001-1 */17009-1", route: power(msb, msb), asItIs: toPerson},
		{
			files: "*/21036-1", variant: inGas, route: gas(msb, msb), given: known(), repairs: []repair{inEdition("2.1"), atStartOfDay},
			then: all(opens("geraeteausbau", process.Completed), unchanged),
		},
		{
			files: "*b/17009-1", variant: inGas, route: gas(msb, msb), given: known(), repairs: wholeDays,
			then: all(decided("geraetewechsel", process.Confirm, "19015 ZB4"), unchanged),
		},
		// Their day begins an hour early.
		{files: "*b/17001-1", route: power(msb, msb), asItIs: refused("Z35"), repairs: wholeDays, then: toPerson},
		{files: "*b/17002-1", route: power(nb, msb), asItIs: refused("Z35"), repairs: wholeDays, then: toPerson},
		{
			files: "*b/17001-1", variant: inGas, route: gas(msb, msb), repairs: wholeDays,
			then: decided("geraeteuebernahme", process.Confirm, "19001 Z13"),
		},
		{
			files: "*b/17002-1", variant: inGas, route: gas(nb, msb), given: known(leaving), repairs: wholeDays,
			then: all(confirmedBy("msb-weiterverpflichtung", "19003 Z13"), keptOnDuty),
		},

		{files: "*/21040-1", route: power(nb, msb), then: toPerson},
		{files: "*/21040-1", variant: inGas, route: gas(nb, msb), repairs: wholeDays, then: opens("entsperrinfo", process.Completed)},
		{files: "*/1911[67]-1 */19101-1", route: power(nb, lf), asItIs: toPerson, repairs: []repair{book}, then: toPerson},
		{
			files: "*/19116-1", variant: inGas, route: gas(nb, lf), given: sperrauftrag,
			repairs: []repair{book, edit(`^AJT.*`, "AJT+A09+E_1000'")}, then: all(confirms("A09"), unchanged),
		},
		{
			files: "*/19117-1", variant: inGas, route: gas(nb, lf), given: sperrauftrag,
			repairs: []repair{book, edit(`^AJT.*`, "AJT+A05+E_1000'")}, then: rejects("A05"),
		},
		{
			files: "*/19101-1", variant: inGas, route: gas(nb, lf), given: all(known(), asked("geschaeftsdatenanfrage", nil)),
			repairs: []repair{book, edit(`^AJT.*`, "AJT+Z15+G_0049'")}, then: rejects("Z15"),
		},
	}
}

// withItsMeter gives the location the meter by which the message may identify it.
func withItsMeter(s *scene, l *register.Location) {
	if number := fields.Text(s.says, fields.Zaehler, fields.Geraetenummer); number != "" {
		for _, name := range []string{fields.Zaehler, fields.Zaehlwerke} {
			fields.Object(l.Versions[0].Data, name)[fields.Geraetenummer] = number
		}
	}
}

func offersItsDate(s *scene) {
	offer := s.vorgang().Offer
	require.NotNil(s.T, offer)
	assert.Equal(s.T, calendar.Gas.FormatDay(s.date()), offer.Data[fields.Vertragsende])
}

func (s *scene) operatorAt(t time.Time) string {
	if a := s.Register(s.party, s.melo).At(register.MeterOperator, t); a != nil {
		return a.Holder
	}
	return ""
}

func succeeded(s *scene) {
	at := fields.Time(s.says, fields.Statuszeitpunkt)
	assert.Equal(s.T, []string{s.party, bystander(s.sparte, msb)}, []string{s.operatorAt(at.Add(-1)), s.operatorAt(at)})
}

// leaving ends our assignment on the first of the month in which the message wants it to end.
func leaving(s *scene, l *register.Location) {
	until := fields.Time(s.says, fields.VerschobenerAbmeldetermin)
	l.Release(register.MeterOperator, register.Period{From: s.sparte.DayStart(until.Year(), until.Month(), 1)})
}

func keptOnDuty(s *scene) {
	until := fields.Time(s.says, fields.VerschobenerAbmeldetermin)
	assert.Equal(s.T, []string{s.party, ""}, []string{s.operatorAt(until.Add(-1)), s.operatorAt(until)})
}
