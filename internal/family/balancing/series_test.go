package balancing_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var accepted, disputed = ahb.Data{"pruefstatus": "Z07"}, ahb.Data{"pruefstatus": "Z08"}

// series is one Zählpunkt's month. The registers start with a version of September for each Zählpunkt, at A02 for the BK-SZR.
type series struct {
	market
	zp    string
	month mabis.Month
}

// begin starts the grid operator's version that was made so many seconds after the month's end.
func (s series) begin(receiver string, version int) *store.Vorgang {
	s.T.Helper()
	from, to := s.month.Start(), s.month.Add(1).Start()
	return s.Begin(metervalues.Summenzeitreihe.Process, vorgang.Request{Party: nb, Receiver: receiver, Data: ahb.Data{
		"location": s.zp, "obis": "1-1:1.29.0", "seriesVersion": fields.Instant(to.Add(time.Duration(version) * time.Second)),
		"from": fields.Instant(from), "minutes": "15",
		"werte": fields.List(slices.Repeat([]string{"12.5"}, int(to.Sub(from)/(15*time.Minute)))...),
	}})
}

func (s series) deliver(receiver string, version int) *store.Vorgang {
	s.T.Helper()
	v := s.begin(receiver, version)
	s.Settle()
	return s.Get(v)
}

func (s series) tell(p *process.Process, party string, data ahb.Data) *store.Vorgang {
	s.T.Helper()
	return s.send(p, party, fields.Overlay(data, ahb.Data{"mabisZaehlpunkt": s.zp, "bilanzierungsmonat": string(s.month)}))
}

// versions lists a party's copies, each with its partner and what has been said of it.
func (s series) versions(party string) (all []string) {
	s.T.Helper()
	versions, err := s.Service.Store.SeriesVersions(s.T.Context(), party, s.month, s.zp)
	require.NoError(s.T, err)
	for _, v := range versions {
		words := []string{v.Partner, string(v.Datenstatus)}
		if v.Pruefung != nil {
			words = append(words, "checked:"+v.Pruefung.Code)
		}
		if v.Abweisung != nil {
			words = append(words, "refused:"+v.Abweisung.Code)
		}
		all = append(all, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
	}
	return all
}

func (s series) valuesInForce(party string) int {
	s.T.Helper()
	report, err := metervalues.New(s.Service).Values(s.T.Context(), clerk, metervalues.ValueQuery{Party: party, Location: s.zp})
	require.NoError(s.T, vorgang.IgnoreNotFound(err))
	return len(report.Entries)
}

func TestDatenstatusFollowsTheSeriesThatTheBikoPassesOn(t *testing.T) {
	t.Parallel()
	s := series{start(t), sample.BilanzkreisZP, "2026-10"}

	v := s.begin(biko, 1)
	assert.Equal(t, []string{biko}, s.versions(nb), "noted before it leaves")
	s.Settle()

	taken := s.OtherSide(v)
	assert.Equal(t, []string{"E_0038/1", "E_0038/2", "E_0038/3", "E_0038/4", "E_0038/5", "E_0057/1"}, path(taken))
	var toBKV []string
	for _, sent := range s.Sent("13003", "21004") {
		if sent.Partner == bkv {
			toBKV = append(toBKV, sent.PID)
		}
	}
	assert.Equal(t, []string{"13003", "21004"}, toBKV)
	assert.Equal(t, process.Completed, s.Child(v, balancing.DatenstatusAbsender).Status)
	atBKV := s.OtherSide(s.Child(taken, metervalues.Summenzeitreihe.Process))
	assert.Equal(t, process.Completed, s.Child(atBKV, balancing.Datenstatus).Status)
	assert.Equal(t, []string{biko + " A01"}, s.versions(nb))
	assert.ElementsMatch(t, []string{nb + " A01", bkv + " A01"}, s.versions(biko))
	assert.Equal(t, []string{biko + " A01"}, s.versions(bkv))
	assert.Equal(t, 2980, s.valuesInForce(bkv), "October has 31 days and an hour")

	s.tell(balancing.Pruefmitteilung, bkv, disputed)
	assert.Equal(t, []string{biko + " A01 checked:A02"}, s.versions(nb))
	assert.Equal(t, store.AttentionRejected, s.Children(v, balancing.DatenstatusAbsender)[1].Attention)
}

func TestBikoRejectsASeriesByItsTree(t *testing.T) {
	t.Parallel()
	for code, c := range map[string]struct {
		zp    string
		month mabis.Month
	}{"A01": {sample.BilanzkreisZP, "2026-02"}, "A02": {newZP, "2026-10"}, "A05": {sample.BilanzkreisZP, "2026-09"}} {
		t.Run(code, func(t *testing.T) {
			t.Parallel()
			s := series{start(t), c.zp, c.month}

			v := s.deliver(biko, 1)

			assert.Equal(t, "rejected 21002 "+code, outcome(v))
			assert.Equal(t, "rejected 21002 "+code, outcome(s.OtherSide(v)))
			assert.Equal(t, "E_0038", fields.Text(v.Answer.Data, "abweisung", "codeliste"))
			assert.Contains(t, s.versions(nb), biko+" refused:"+code)
			assert.Contains(t, s.versions(biko), nb+" refused:"+code)
			assert.Zero(t, s.valuesInForce(biko))
			assert.Len(t, s.Sent("13003", "21003", "21004"), 1, "it is not passed on, and gets no Datenstatus")
		})
	}
}

func TestSupplierRejectsAVersionThatItHasAndKeepsTheFirst(t *testing.T) {
	t.Parallel()
	s := series{start(t), sample.SupplierZP, "2026-10"}
	first := s.deliver(lf, 1)

	second := s.deliver(lf, 1)

	assert.Equal(t, "rejected 21000 A03", outcome(second))
	assert.Equal(t, process.Completed, s.Get(first).Status)
	assert.Equal(t, process.Completed, s.OtherSide(first).Status)
	s.tell(balancing.PruefmitteilungLF, lf, disputed)
	assert.ElementsMatch(t, []string{lf + " checked:A05", lf + " refused:A03"}, s.versions(nb))
	assert.ElementsMatch(t, []string{nb + " checked:A05", nb + " refused:A03"}, s.versions(lf))
}

func TestSeriesOfAnUnknownZaehlpunktIsTakenUnchecked(t *testing.T) {
	t.Parallel()
	s := series{start(t), newZP, "2026-10"}

	taken := s.OtherSide(s.deliver(lf, 1))

	assert.Equal(t, process.Completed, taken.Status)
	assert.Empty(t, taken.Checks)
	assert.Equal(t, []store.Warning{{
		Message: "our register does not have the MaBiS-Zählpunkt, so the series was not checked",
		Key:     say.Key{Code: "series.zaehlpunkt_unknown"},
	}}, taken.Warnings)
}

func TestNetzzeitreiheGoesOnOnceTheNeighbourAcceptsIt(t *testing.T) {
	t.Parallel()
	s := series{start(t), sample.NetzZP, "2026-10"}
	s.deliver(neighbour, 1)
	assert.Empty(t, s.versions(biko))

	s.tell(balancing.PruefmitteilungNZR, neighbour, accepted)

	assert.Equal(t, []string{nb + " A01"}, s.versions(biko))
	assert.Equal(t, []string{nb + " A01 checked:A06"}, s.versions(neighbour))
	assert.Contains(t, s.versions(nb), neighbour+" A01 checked:A06")
}

func TestStatusOfNoSeriesIsRefused(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.Play(balancing.Pruefmitteilung, ahb.Data{
		"bilanzierungsmonat": "2026-01", "version": "20260202060000+00",
		"antwortstatus": fields.List(ahb.Data{"code": "A03", "codeliste": "E_0063"}),
	})

	require.Equal(t, process.Refused, v.Status)
	assert.Equal(t, "Z33", v.Answer.Codes[0].Code)
	assert.NotEmpty(t, v.Warnings)
}

func (s series) settle(run string) (int, error) {
	settled, err := s.balancing.Settle(s.T.Context(), clerk, "", s.month, balancing.Settlement{Run: run})
	s.Settle()
	return settled.Series, err
}

func (s series) requireSettled(run string, count int) {
	s.T.Helper()
	settled, err := s.settle(run)
	require.NoError(s.T, err)
	require.Equal(s.T, count, settled)
}

func TestSeriesThatIsAcceptedInTheClearingIsSettledInTheBka(t *testing.T) {
	t.Parallel()
	s := series{start(t), sample.BilanzkreisZP, "2026-09"}

	s.tell(balancing.Pruefmitteilung, bkv, accepted)
	assert.Equal(t, []string{biko + " A01 checked:A03"}, s.versions(nb))
	_, err := s.settle("bka")
	require.ErrorAs(t, err, new(vorgang.ConflictError))
	_, err = s.settle("final")
	assert.Equal(t, []string{"run"}, wrongFields(t, err))

	s.SetClock(time.Date(2026, time.November, 12, 9, 0, 0, 0, time.UTC)) // Werktag 30 from October is the 11th
	s.requireSettled("bka", 1)
	s.requireSettled("bka", 0)
	assert.Equal(t, []string{biko + " A03 checked:A03"}, s.versions(nb))
	assert.Equal(t, []string{biko + " A03 checked:A03"}, s.versions(bkv))
}

func TestSeriesThatIsAcceptedAfterTheClearingWaitsForTheKbka(t *testing.T) {
	t.Parallel()
	s := series{start(t, testkernel.At(time.Date(2026, time.November, 12, 9, 0, 0, 0, time.UTC))), sample.BilanzkreisZP, "2026-09"}

	s.tell(balancing.Pruefmitteilung, bkv, accepted)
	assert.Equal(t, []string{biko + " A04 checked:A03"}, s.versions(nb))
	s.requireSettled("bka", 0)

	s.SetClock(time.Date(2027, time.May, 10, 9, 0, 0, 0, time.UTC))
	tooLate := s.tell(balancing.Pruefmitteilung, bkv, disputed)
	assert.Equal(t, "rejected 21004 A01", outcome(s.OtherSide(tooLate)))
	s.requireSettled("kbka", 1)
	assert.Equal(t, []string{biko + " A06 checked:A03"}, s.versions(nb))
}
