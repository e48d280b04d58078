package vendorlive

import (
	"encoding/json"
	"strings"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
)

func aperakPlays() (plays []play) {
	anmeldung := asked("anmeldung", ahb.Data{
		fields.Vertragsbeginn: someDay(), fields.Transaktionsgrund: "E03", fields.Haushaltskunde: true, fields.Kunde: customer,
		fields.Lokationsadresse: address,
	})
	aktivierung := func(s *scene) {
		s.begin(balancing.ZPAktivierung.Name, testmarket.Example(balancing.ZPAktivierung, ahb.Data{mabis.FieldZaehlpunkte: s.melo}).Data)
	}
	values := func(s *scene) {
		p := metervalues.EnergiemengeStrom.Process
		s.begin(p.Name, testmarket.Example(p, ahb.Data{"location": s.malo}).Data)
	}
	book := []repair{inEdition("2.1i")}
	// Each refuses a message of ours: one with a Vorgangsnummer, or else values.
	for _, p := range []struct {
		old, new string // the numbers of the samples in 2.1h and 2.1i
		route
		given step
	}{
		{"[125]", "[12347]", power(process.BIKO, nb), aktivierung},
		{"3", "5", gas(nb, lf), anmeldung},
		{"[46789]", "[689] *i/aperak-1[01]", power(lf, msb), values},
	} {
		given, then := all(p.given, namesOurFile), all(refusesOurs, unchanged)
		plays = append(plays,
			play{files: "*h/aperak-" + p.old, route: p.route, given: given, asItIs: toPerson, repairs: book, then: then},
			play{files: "*i/aperak-" + p.new, route: p.route, given: given, then: then})
	}
	return plays
}

// namesOurFile has an APERAK refer to the file, message and document that the partner has got.
func namesOurFile(s *scene) {
	sent := s.sentAs(s.ours.PID)
	s.refer("ACE", find(sent, `^UNB(?:\+[^+]+){4}\+([^+']+)`))
	s.refer("ACW", find(sent, `^UNH\+([^+]+)`))
	s.refer("AGO", find(sent, `^BGM\+[^+]+\+([^+']+)`))
}

func refusesOurs(s *scene) {
	ends(process.Refused, find(s.text, `^ERC\+(\w+)`))(s)
	assert.NotNil(s.T, s.vorgang().Attention, "a person must hear of it")
}

func otherPlays() []play {
	return []play{
		{
			files: "*/55071-1", route: power(process.BKV, nb), asItIs: toPerson,
			repairs: []repair{inEdition("S2.1"), edit(`^(CCI\+Z20.*) `, "${1}")}, // a blank in the Bilanzierungsgebiet
			then:    all(opens("zuordnungsermaechtigung-aktivierung", process.Completed), permits(fields.Bilanzierungsbeginn)),
		},
		{
			files: "*/55072-1", route: power(process.BKV, nb), asItIs: toPerson, repairs: []repair{inEdition("S2.1")},
			given: after("UTILMD-S1.1a/55071-1", opens("zuordnungsermaechtigung-aktivierung", process.Completed), inEdition("S2.1"),
				edit(`^(CCI\+Z20.*) `, "${1}"), edit(`^IDE\+24\+`, "${0}A")),
			then: all(opens("zuordnungsermaechtigung-deaktivierung", process.Completed), permits(fields.Bilanzierungsende)),
		},

		// makoflow has no process for these.
		{files: "*/17003-1", route: gas(lf, msb), asItIs: refused("Z35"), repairs: []repair{atStartOfDay}, then: toPerson},
		{files: "*/19005-2", route: gas(msb, lf), asItIs: toPerson},
		{files: "*/19005-1 */19006-1 */1901[0-3]-1 */19120-1", route: power(msb, lf), asItIs: toPerson},
		{files: "*/21043-1", route: power(msb, nb), asItIs: toPerson},
		// The planned installation must lie ahead.
		{files: "*/21029-1", route: power(msb, nb), given: step(edit(`^(DTM\+76:)2026`, "${1}2056")), asItIs: toPerson},
		{files: "*/21029-2", route: power(msb, lf), given: step(edit(`^(DTM\+4(?:69|72):)2026`, "${1}2056")), asItIs: toPerson},
		{files: "*/21035-1 */1912[1-9]-* */1930?-1", route: power(nb, lf), asItIs: toPerson},
		{files: "*3/17104-1 */17118-1 */1713[12]-1", route: power(nb, msb), asItIs: toPerson},
		{files: "*b/17104-1", route: power(msb, nb), asItIs: refused("Z39")}, // only a meter operator of gas may ask so
		{files: "*/17130-1", route: power(nb, msb), asItIs: refused("Z35")},  // the check digit of its resource
		{files: "*/17133-1", route: power(lf, nb), then: toPerson},
		{files: "*/17119-1 */17127-1", route: power(lf, nb), asItIs: toPerson},
	}
}

// permits requires the partner's one Zuordnungsermächtigung to have the message's Bilanzkreis and date.
func permits(date string) step {
	return func(s *scene) {
		var own []string
		for _, item := range testmarket.Items[json.RawMessage](s.Get("/v1/mabis/zuordnungsermaechtigungen?party=" + s.party)) {
			if strings.Contains(string(item), s.partner) {
				own = append(own, string(item))
			}
		}
		require.Len(s.T, own, 1)
		assert.Contains(s.T, own[0], find(s.text, `^CCI\+Z19\+\+([^']+)`))
		assert.Contains(s.T, own[0], fields.Text(s.says, date))
	}
}
