package balancing_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// activation is from 1 December 2026.
func activation(zp, zeitreihentyp string) ahb.Data {
	series := ahb.Data{
		"zeitreihentyp": zeitreihentyp, "bilanzierungsgebiete": fields.List(sample.Gebiet), "bilanzkreis": sample.Bilanzkreis,
	}
	if zeitreihentyp == "NZR" {
		series = ahb.Data{"zeitreihentyp": "NZR", "bilanzierungsgebiete": fields.List(sample.Gebiet, sample.NeighbourGebiet)}
	}
	return ahb.Data{"mabisZaehlpunkte": fields.List(zp), "bilanzierungsbeginn": "2026-12-01", "summenzeitreihen": fields.List(series)}
}

func deactivation(zp, day string) ahb.Data {
	return ahb.Data{"mabisZaehlpunkte": fields.List(zp), "bilanzierungsende": day}
}

// links lists the entries of a register, each with its direction, partner and days.
func (m market) links(filter store.LinkFilter) (all []string) {
	m.T.Helper()
	links, err := m.balancing.Links(m.T.Context(), clerk, filter, onePage)
	require.NoError(m.T, err)
	for _, l := range links {
		text := string(l.Direction) + " " + l.Partner + " " + calendar.Strom.FormatDay(l.From) + ".."
		if !l.To.IsZero() {
			text += calendar.Strom.FormatDay(l.To)
		}
		all = append(all, text)
	}
	return all
}

func (m market) linksOf(party, zp string) []string {
	m.T.Helper()
	return m.links(store.LinkFilter{Party: party, Zaehlpunkt: zp})
}

// decided is outcome with the tree that the answer names.
func decided(v *store.Vorgang) string {
	if v.Answer == nil {
		return outcome(v)
	}
	return outcome(v) + " " + fields.Text(v.Answer.Data, "antwortstatus", "codeliste")
}

func TestActivationAndDeactivationReachTheChecker(t *testing.T) {
	t.Parallel()
	m := start(t)

	on := m.send(balancing.ZPAktivierung, nb, activation(newZP, "LGS"))
	assert.Equal(t, "confirmed 55064 A12 E_0034", decided(on))
	assert.Equal(t, bkv, m.Child(m.OtherSide(on), balancing.ZPAktiviert).Partner)

	twin := m.send(balancing.ZPAktivierung, nb, activation(otherZP, "LGS"))
	assert.Equal(t, "rejected 55064 A07 E_0034", decided(twin))
	assert.Contains(t, m.OtherSide(twin).Checks, process.Check{
		Name: "other-id-for-series", Tree: "E_0034", Question: "7", Decided: true,
		Text: "Does another Zählpunkt stand for this series already? yes: A07",
		Key: say.Key{Code: "tree.decided", Params: `{"answer":"yes","code":"A07",` +
			`"meaning":"This MaBiS-Zählpunkt exists under another ID","question":"Does another Zählpunkt stand for this series already?"}`},
	})
	assert.Empty(t, append(m.linksOf(nb, otherZP), m.linksOf(biko, otherZP)...))

	assert.Equal(t, "confirmed 55064 A06 E_0018", decided(m.send(balancing.ZPDeaktivierung, nb, deactivation(newZP, "2027-03-01"))))
	const days = " 2026-12-01..2027-03-01"
	assert.Equal(t, []string{"outgoing " + biko + days}, m.linksOf(nb, newZP))
	assert.ElementsMatch(t, []string{"incoming " + nb + days, "outgoing " + bkv + days}, m.linksOf(biko, newZP))
	assert.Equal(t, []string{"incoming " + biko + days}, m.linksOf(bkv, newZP))
}

func TestDeactivationIsRejectedByItsTree(t *testing.T) {
	t.Parallel()
	m := start(t)

	assert.Equal(t, "rejected 55064 A04 E_0018", decided(m.send(balancing.ZPDeaktivierung, nb, deactivation(newZP, "2027-01-01"))))
	withSeries := m.send(balancing.ZPDeaktivierung, nb, deactivation(sample.BilanzkreisZP, "2026-09-01"))
	assert.Equal(t, "rejected 55064 A05 E_0018", decided(withSeries))
	midMonth := m.send(balancing.ZPDeaktivierung, nb, deactivation(sample.BilanzkreisZP, "2027-01-15"))
	assert.Equal(t, process.Rejected, midMonth.Status)
	assert.Contains(t, midMonth.Warnings, store.Warning{
		Field: "data.bilanzierungsende", Message: "is not the first of a month, so the receiver will not accept it",
		Key: say.Key{Code: "zaehlpunkt.not_first_of_month"},
	})

	assert.Equal(t, []string{"outgoing " + biko + " 2024-01-01.."}, m.linksOf(nb, sample.BilanzkreisZP))
}

func TestNetzzeitreiheGoesToTheBikoAfterTheNeighboursConsent(t *testing.T) {
	t.Parallel()
	m := start(t)
	refused := m.send(balancing.ZPAktivierung, nb, activation(newZP, "NZR"))
	assert.Equal(t, []string{neighbour, "rejected 55064 A08 E_0020"}, []string{refused.Partner, decided(refused)})
	assert.Empty(t, m.Children(refused, balancing.ZPAktivierung))

	off := m.send(balancing.ZPDeaktivierung, nb, deactivation(sample.NetzZP, "2026-12-01"))
	assert.Equal(t, "confirmed 55064 A06 E_0010", decided(off))
	assert.Equal(t, "confirmed 55064 A05 E_0009", decided(m.Child(off, balancing.ZPDeaktivierung)))

	agreed := m.send(balancing.ZPAktivierung, nb, activation(newZP, "NZR"))
	assert.Equal(t, "confirmed 55064 A12 E_0024", decided(m.Child(agreed, balancing.ZPAktivierung)))
	assert.ElementsMatch(t, []string{"outgoing " + neighbour + " 2026-12-01..", "outgoing " + biko + " 2026-12-01.."}, m.linksOf(nb, newZP))

	_, err := m.Service.Start(t.Context(), clerk, balancing.ZPAktivierung,
		vorgang.Request{Party: nb, Receiver: neighbour, Data: activation(otherZP, "LGS")}, "")
	assert.Equal(t, []string{"receiver"}, wrongFields(t, err), "a neighbour is asked only for a Netzzeitreihe")
}

func TestUndecidedActivationWaitsForAPersonAndCanBeReversed(t *testing.T) {
	t.Parallel()
	m := start(t)
	solar := fields.Overlay(activation(newZP, "SOL"), ahb.Data{"produkte": fields.List(ahb.Data{"obisKennzahl": "1-1:2.29.0"})})
	v := m.send(balancing.ZPAktivierung, nb, solar)
	require.Equal(t, process.AwaitingDecision, m.OtherSide(v).Status)
	assert.Empty(t, m.linksOf(nb, newZP))

	m.Answer(m.OtherSide(v), vorgang.Reply{Decision: process.Confirm})
	m.Settle()
	assert.Equal(t, "confirmed 55064 A12 E_0034", decided(m.Get(v)))
	assert.Len(t, m.linksOf(nb, newZP), 1)

	_, err := m.Service.Resolve(t.Context(), clerk, v.ID, vorgang.Resolution{Status: process.Cancelled, Reason: "agreed by phone"})
	require.NoError(t, err)
	assert.Empty(t, m.linksOf(nb, newZP))
}

func TestSilenceIsConsentInAnOldEdition(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(biko, process.BIKO, "5.1c"), testkernel.Pinned(nb, process.NB, "5.1c"))
	v := m.send(balancing.ZPAktivierung, nb, activation(newZP, "LGS"))
	require.Equal(t, []any{"11062", process.AwaitingAnswer}, []any{v.PID, v.Status})

	m.Pass(v)
	m.Settle()

	assert.Equal(t, process.Confirmed, m.Get(v).Status)
	assert.Empty(t, m.Sent("11064", "55064"))
	assert.Len(t, m.linksOf(nb, newZP), 1)
}

func TestZuordnungsermaechtigungIsKeptOnBothSides(t *testing.T) {
	t.Parallel()
	m := start(t)
	send := func(p *process.Process, patch ahb.Data) []store.Warning {
		return m.OtherSide(m.send(p, bkv, m.Example(p, patch).Data)).Warnings
	}

	assert.Equal(t, []store.Warning{{
		Message: "no such Zuordnungsermächtigung is in force on that date", Key: say.Key{Code: "ermaechtigung.not_in_force"},
	}}, send(balancing.ErmaechtigungDeaktivierung, ahb.Data{"bilanzierungsende": "2026-11-01"}))
	assert.Empty(t, send(balancing.ErmaechtigungAktivierung, nil))
	assert.Empty(t, send(balancing.ErmaechtigungDeaktivierung, nil))

	assert.Equal(t, []string{"incoming " + bkv + " 2026-12-01..2027-12-01"}, m.links(store.LinkFilter{Party: nb, Ermaechtigungen: true}))
	assert.Equal(t, []string{"outgoing " + nb + " 2026-12-01..2027-12-01"}, m.links(store.LinkFilter{Party: bkv, Ermaechtigungen: true}))
}

func TestEnteredZaehlpunktSendsNothingAndCanBeDeactivated(t *testing.T) {
	t.Parallel()
	m := start(t)
	series := mabis.Series{Art: "Z97", Type: "TLS", Gebiete: []string{sample.Gebiet}, Bilanzkreis: sample.Bilanzkreis}
	since := balancing.Days{From: "01.01.2024"}
	for party, link := range map[string]balancing.GivenLink{
		nb: {Partner: biko, Direction: process.Outgoing, Days: since}, biko: {Partner: nb, Direction: process.Incoming, Days: since},
	} {
		given := balancing.GivenZaehlpunkt{Series: series, Links: []balancing.GivenLink{link}}
		for range 2 {
			links, err := m.balancing.EnterZaehlpunkt(t.Context(), clerk, party, newZP, given)
			require.NoError(t, err)
			require.Len(t, links, 1)
			assert.Equal(t, sample.Regelzone, links[0].Series.Regelzone)
		}
	}
	m.Settle()
	assert.Empty(t, m.Sent())

	assert.Equal(t, process.Confirmed, m.send(balancing.ZPDeaktivierung, nb, deactivation(newZP, "2026-12-01")).Status)
	assert.Equal(t, []string{"outgoing " + biko + " 2024-01-01..2026-12-01"}, m.linksOf(nb, newZP))

	_, err := m.balancing.EnterZaehlpunkt(t.Context(), clerk, nb, "x", balancing.GivenZaehlpunkt{Links: []balancing.GivenLink{{}}})
	assert.Equal(t, []string{"id", "links[0].direction", "links[0].from", "links[0].partner", "series.art", "series.zeitreihentyp"},
		wrongFields(t, err))
}

func TestBalancingRegisterIsReplacedAndDecides(t *testing.T) {
	t.Parallel()
	m := start(t)
	err := m.balancing.SetAreas(t.Context(), clerk, biko, balancing.GivenAreas{
		Regelzonen: []mabis.Regelzone{{ID: "10YDE-EON------2", BIKO: "1"}},
		Gebiete:    []balancing.GivenGebiet{{ID: sample.Gebiet, Netzbetreiber: nb, Regelzone: sample.Regelzone}},
		Bilanzkreise: []balancing.GivenBilanzkreis{
			{ID: sample.Bilanzkreis, BKV: bkv, Days: balancing.Days{To: "soon"}}, {ID: "11xbeispiel-bk-q", BKV: bkv},
		},
	})
	assert.Equal(t, []string{
		"bilanzierungsgebiete[0].regelzone", "bilanzkreise[0].to", "bilanzkreise[1].id", "regelzonen[0].biko", "regelzonen[0].id",
	}, wrongFields(t, err))

	require.NoError(t, m.balancing.SetAreas(t.Context(), clerk, biko, balancing.GivenAreas{
		Bilanzkreise: []balancing.GivenBilanzkreis{{ID: sample.Bilanzkreis, BKV: bkv, Days: balancing.Days{To: "01.01.2020"}}},
	}))

	areas, err := m.balancing.Areas(t.Context(), clerk, biko)
	require.NoError(t, err)
	assert.Empty(t, areas.Regelzonen)
	require.Len(t, areas.Bilanzkreise, 1)
	assert.Equal(t, "2019-12-31T23:00:00Z", fields.Instant(areas.Bilanzkreise[0].To))
	assert.Equal(t, "rejected 55064 A08 E_0034", decided(m.send(balancing.ZPAktivierung, nb, activation(newZP, "EGS"))))
}
