package importer_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/importer"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const grid = sample.GridOperator

// takeOver imports the files that another installation has sent under these PIDs into a fresh one.
func takeOver(t *testing.T, old testkernel.GasMarket, pids ...string) testkernel.GasMarket {
	t.Helper()
	p, m := past{dir: t.TempDir()}, testkernel.StartGasMarket(t)
	for _, message := range old.Sent(pids...) {
		p.write(t, message.ID.String(), old.Content(message))
	}
	m.SetClock(old.Now())
	load(t, m.Kernel, p.audit(t, m.Kernel), false)
	m.Settle()
	return m
}

func suppliers(m testkernel.GasMarket) []string {
	return m.Holders(grid, sample.SuppliedLocation, register.Supplier)
}

// halfSwitched has asked the old supplier, who has not answered yet.
func halfSwitched(t *testing.T) testkernel.GasMarket {
	t.Helper()
	old := testkernel.StartGasMarket(t, testkernel.Manual("abmeldeanfrage"))
	old.Play(geligas.Anmeldung, ahb.Data{"marktlokationsId": sample.SuppliedLocation})
	require.Len(t, old.Sent("44010"), 1)
	return old
}

func TestASwitchThatTheArchiveEndsInGoesOnWithoutErsatzversorgung(t *testing.T) {
	t.Parallel()
	for title, consent := range map[string]func(testkernel.GasMarket){
		"answer":  func(m testkernel.GasMarket) { m.Confirm(sample.OldSupplier, geligas.Abmeldeanfrage) },
		"silence": func(m testkernel.GasMarket) { m.Pass(m.Latest(grid, geligas.Abmeldeanfrage)); m.Settle() },
	} {
		t.Run(title, func(t *testing.T) {
			t.Parallel()
			old := halfSwitched(t)
			m := takeOver(t, old, "44001", "44036", "44010")
			before := suppliers(m)

			consent(m)

			require.Equal(t, process.Confirmed, m.Latest(grid, geligas.Abmeldeanfrage).Status)
			assert.Equal(t, before, suppliers(m), "the Anmeldung may still fail")
			m.Confirm(grid, geligas.Anmeldung)
			old.Confirm(sample.OldSupplier, geligas.Abmeldeanfrage)
			assert.Equal(t, suppliers(old), suppliers(m))
			assert.Empty(t, m.All(grid, geligas.Ersatzversorgung))
			assert.Equal(t, []string{sample.OldSupplier}, m.Receivers("44037"))
		})
	}
}

func TestAnImportedConsentEndsNoSupplyWithoutItsAnmeldung(t *testing.T) {
	t.Parallel()
	old := halfSwitched(t)
	before := suppliers(old)
	old.Confirm(sample.OldSupplier, geligas.Abmeldeanfrage)

	assert.Equal(t, before, suppliers(takeOver(t, old, "44001", "44036", "44010", "44011")))
	assert.Equal(t, suppliers(old), suppliers(takeOver(t, old, "44001", "44036", "44010", "44011", "44002", "44037")))
}

func TestAGapWaitsForAnImportedAnmeldung(t *testing.T) {
	t.Parallel()
	old := testkernel.StartGasMarket(t, testkernel.Manual("abmeldung"))
	old.Hold(testkernel.Carrying("44001"))
	start := old.Play(geligas.Anmeldung, ahb.Data{"marktlokationsId": sample.SuppliedLocation}).Data["vertragsbeginn"]
	old.PlayAs(sample.OldSupplier, geligas.Abmeldung,
		ahb.Data{"marktlokationsId": sample.SuppliedLocation, "vertragsende": start})
	m := takeOver(t, old, "44001", "44004")

	m.Confirm(grid, geligas.Abmeldung)
	m.Confirm(grid, geligas.Anmeldung)

	assert.Equal(t, process.Cancelled, m.Latest(grid, geligas.Ersatzversorgung).Status)
	assert.Empty(t, m.Sent("44013"))
}

func TestAFailedReadingEndsTheSameRequestLiveInTheAuditAndAfterAnImport(t *testing.T) {
	t.Parallel()
	old := testkernel.StartGasMarket(t)
	first := old.Play(metervalues.WerteAnforderung, nil)
	old.Advance(time.Hour)
	old.Play(metervalues.WerteAnforderung, nil)
	old.Advance(time.Hour)
	old.Answer(old.OtherSide(first), vorgang.Reply{Decision: process.Reject, Codes: []string{"Z74"}})
	old.Settle()
	statuses := func(m testkernel.GasMarket) (all []process.Status) {
		requests := m.All(first.Party, metervalues.WerteAnforderung)
		slices.SortFunc(requests, func(a, b *store.Vorgang) int { return a.CreatedAt.Compare(b.CreatedAt) })
		for _, v := range requests {
			all = append(all, v.Status)
		}
		return all
	}
	require.Equal(t, []process.Status{process.Rejected, process.AwaitingAnswer}, statuses(old))

	assert.Equal(t, statuses(old), statuses(takeOver(t, old, "17004", "21028")))
}

func TestAnArchiveOfOthersIsAnError(t *testing.T) {
	t.Parallel()
	p, k := past{dir: t.TempDir()}, testkernel.StartEmpty(t)
	p.write(t, "foreign", k.Compose(sample.Outsider, sample.FormerGridOperator, "44022",
		ahb.Data{"kategorie": "E01", "transaktionsgrund": "E05", "stornoVorgangsnummer": "X"}))

	for _, dryRun := range []bool{true, false} {
		_, err := importer.New(k.Service).Import(t.Context(), p.audit(t, k), dryRun, func(int, int) {})
		assert.ErrorContains(t, err, "no file of the archive is from or to an own party")
	}
}

func TestAnImportedErsatzversorgungIsWatchedUnlessItIsLongOver(t *testing.T) {
	t.Parallel()
	old := testkernel.StartGasMarket(t)
	old.Play(geligas.Ersatzversorgung, ahb.Data{"vertragsbeginn": "2026-11-01"})
	for now, want := range map[string]store.Attention{"2027-01-20": geligas.AttentionErsatzversorgungEnding, "2027-04-01": ""} {
		old.SetClock(old.Day(now))

		m := takeOver(t, old, "44013", "44014")

		assert.Equal(t, want, m.Latest(sample.OldSupplier, geligas.Ersatzversorgung).Attention, now)
	}
}

// The backup has an open Kündigung and nothing of the Anmeldung. The gateway's files have their answers, and a request without one.
func TestWhatARestoreHasLostIsImportedBesideAnOldSystem(t *testing.T) {
	t.Parallel()
	lost := testkernel.StartGasMarket(t, testkernel.Manual("abmeldung"))
	lost.Play(geligas.Kuendigung, nil)
	lost.Confirm(sample.OldSupplier, geligas.Kuendigung)
	lost.Play(geligas.Anmeldung, nil)
	lost.Play(geligas.Abmeldung, nil)
	p := past{dir: t.TempDir()}
	for _, message := range lost.Sent() {
		p.write(t, message.ID.String(), lost.Content(message))
	}
	for restored, abmeldung := range map[bool]process.Status{false: process.AwaitingAnswer, true: process.AwaitingDecision} {
		m := testkernel.StartGasMarket(t, testkernel.Config(func(c *config.Config) {
			for i := range c.Parties {
				way := config.Transport{Folder: t.TempDir()}
				c.Parties[i].OldSystem = &config.OldSystem{Transport: way, MakoflowOwns: []string{"abmeldung"}}
			}
		}))
		m.HandIn(lost.Content(lost.Sent("44016")[0]))

		service := importer.Service{Service: m.Service, Restored: restored}
		_, err := service.Import(t.Context(), p.audit(t, m.Kernel), false, func(int, int) {})
		require.NoError(t, err)
		m.Settle()

		assert.Equal(t, process.Confirmed, m.Latest(sample.OldSupplier, geligas.Kuendigung).Status)
		assert.Equal(t, lost.Holders(grid, sample.FreeLocation, register.Supplier), m.Holders(grid, sample.FreeLocation, register.Supplier))
		open := m.Latest(grid, geligas.Abmeldung)
		assert.Equal(t, []any{abmeldung, !restored}, []any{open.Status, open.OldSystem})
		assert.NotEmpty(t, open.Deadlines)
	}
}
