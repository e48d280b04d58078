package privacy_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var lawful = config.Retention{Messages: 6, Invoices: 8, ValueFiles: 8, Values: 3, Register: 6, Events: 6}

// sweep runs the schedule's step for all parties, after a dry run for some, which must have foretold it.
func (m market) sweep(parties ...string) {
	m.T.Helper()
	for _, party := range parties {
		before := m.dump()
		foretold := m.retain(party, true)
		require.Equal(m.T, before, m.dump())
		assert.Equal(m.T, foretold.Deleted, m.retain(party, false).Deleted, party)
	}
	require.True(m.T, testkernel.Do(m.Kernel, step.ApplyRetention, step.Sweep{}).Done)
}

func TestEachKindGoesAfterItsPeriodAndWhatIsInForceStays(t *testing.T) {
	m := start(t)
	c := m.live()
	open := m.Send(geligas.Anmeldung, vorgang.Request{Receiver: sample.Outsider, Data: m.Example(geligas.Anmeldung,
		ahb.Data{"marktlokationsId": sample.UnknownLocation, "kunde": ahb.Data{"name1": "Wartend"}}).Data})
	valuesFile := m.Messages(m.Vorgaenge(store.VorgangFilter{Parties: []string{ours}, Process: "energiemenge-gas"})[0])[0].InterchangeID
	him := privacy.PersonRequest{Party: ours, Name: "Quastenflößer"}

	t.Log("nothing goes unless a period is set")
	m.newYear("2030")
	ahead, err := m.privacy.Retain(t.Context(), testkernel.Clerk(), privacy.RetentionRun{Party: ours, DryRun: true, AsOf: "2090-01-01"})
	require.NoError(t, err)
	assert.Zero(t, ahead.Deleted)
	m.Service.Config.Retention = lawful
	assert.Zero(t, m.retain(ours, false).Deleted, "three years from the end of 2027 have not passed")

	t.Log("a legal hold, and a webhook that lags, keep what is due")
	m.newYear("2031")
	_, err = m.privacy.SetHold(t.Context(), testkernel.Clerk(), ours, true)
	require.NoError(t, err)
	assert.Equal(t, http.StatusConflict, m.status(http.MethodPost, "/v1/personal-data/retention?party="+ours))
	m.sweep(grid)
	assert.Len(t, m.report(him).Values, 3)
	_, err = m.privacy.SetHold(t.Context(), testkernel.Clerk(), ours, false)
	require.NoError(t, err)
	m.Service.Config.Webhooks = []config.Webhook{{Name: "crm", Parties: []string{ours}}}
	lagging := m.retain(ours, false)
	assert.Zero(t, lagging.Deleted)
	assert.Equal(t, 3, lagging.Kept)
	m.get("/v1/events")
	m.Exec("INSERT INTO webhooks (name, position) SELECT 'crm', 1000000")

	t.Log("values go first, and their files are still known to be his")
	m.sweep(ours)
	report := m.report(him)
	assert.Empty(t, report.Values)
	assert.Contains(t, m.text(report.Files), valuesFile.String())
	assert.Equal(t, http.StatusConflict, m.status(http.MethodPost, "/v1/interchanges/"+valuesFile.String()+"/reprocess"))

	t.Log("his switch of 2026 is kept for as long as his supply, which ended in 2027")
	m.newYear("2033")
	m.sweep(ours)
	m.Get(c.wechsel)
	m.newYear("2034")
	m.sweep(ours, grid)
	left := m.dump()
	assert.Subset(t, []string{"vorgaenge", "messages", "interchange_chunks"}, left.Holding("Quastenfl"), "a remark on another's contract")
	assert.Empty(t, left.Holding("Zwirbel"))
	assert.Empty(t, m.Location(ours, home).Versions)
	assert.Equal(t, []string{third + " 2027-06-01.."}, m.Holders(grid, home, register.Supplier))
	assert.Contains(t, m.get("/v1/invoices"), "R-2027-03")
	m.newYear("2036")
	m.sweep(ours)
	assert.Empty(t, m.dump().Holding("R-2027-03"))
	assert.Empty(t, m.dump().Holding("\t11111\t"))

	t.Log("what is open or in force stays, with its files, and all still works")
	for _, v := range []*store.Vorgang{open, c.neighbour, c.successor} {
		assert.NotEmpty(t, m.Content(m.Messages(m.Get(v))[0]), v.Process)
	}
	for _, v := range m.Vorgaenge(store.VorgangFilter{}) {
		m.get("/vorgaenge/" + v.ID.String())
	}
	for _, path := range []string{"/", "/files", "/partners", "/v1/advices", "/v1/expected-readings", "/v1/events"} {
		m.get(path)
	}
	require.NoError(t, m.Service.Unfinished(t.Context(), func(store.Call) error { return nil }))
	m.ResolveAs(m.OtherSide(c.successor), "cancelled")
	assert.Empty(t, m.Holders(grid, home, register.Supplier), "the customer whom she displaced does not come back")
}

// A foreign key on any row that these leave would stop the run.
func TestRetentionGetsThroughTheFamiliesWithTablesOfTheirOwn(t *testing.T) {
	m := start(t, testkernel.Config(func(c *config.Config) { c.Retention = lawful }))
	for _, name := range []string{
		"anmeldung", "sperrauftrag", "bestandsliste", "anforderung-lieferantenclearingliste", "lieferantenclearingliste",
		"mabis-zp-aktivierung", "summenzeitreihe", "lastgang-gas", "preisblatt", "netznutzungsrechnung", "kommunikationsdaten",
	} {
		p, _ := m.Service.Processes.Named(name)
		m.Begin(p, m.Example(p, nil))
	}
	m.Begin(geligas.Anmeldung, m.Example(geligas.Anmeldung, ahb.Data{"marktlokationsId": sample.UnknownLocation}))
	m.Settle()
	status, body := m.call(http.MethodPost, "/v1/replays", `{"filter":{"code":"A03"}}`)
	require.Equal(t, http.StatusAccepted, status, body)
	m.Advance(time.Minute)
	m.Settle()
	m.Answer(m.Latest(ours, invoices.Netznutzungsrechnung), vorgang.Reply{Decision: process.Confirm})
	m.Advance(time.Minute)
	m.Settle()
	gone, before := []string{"invoices", "advices", "assignments", "expected_readings", "list_rows", "bulk_replays"}, m.dump()
	teststack.Judge(t, m.Service.Config.DatabaseURL) // while it has all files
	teststack.SpareRestored(t, m.Service.Config.DatabaseURL)
	m.Exec(`UPDATE vorgaenge SET status = CASE WHEN ended_at IS NULL THEN 'cancelled' ELSE status END,
			ended_at = coalesce(ended_at, created_at), workflow_done = true, next_due_at = NULL;
		UPDATE invoices SET send_at = NULL, advise_at = NULL;
		DELETE FROM assignments WHERE NOT lower_inf(period) AND upper_inf(period);
		UPDATE assignments SET period = period * tstzrange(NULL, '2028-01-01') WHERE upper_inf(period);
		INSERT INTO events (type, at, party, partner, process, external_id, status, actor, text)
			SELECT 'location.changed', '2026-01-01', '` + ours + `', '', '', '', '', 'clerk', '' FROM generate_series(1, 450)`)
	m.SetClock(time.Date(2040, time.June, 1, 0, 0, 0, 0, time.UTC))
	assert.GreaterOrEqual(t, m.retain(ours, true).Deleted.Events, 450)

	for at := (step.Sweep{}); !at.Done; {
		at = testkernel.Do(m.Kernel, step.ApplyRetention, at)
	}

	left, dump := m.Vorgaenge(store.VorgangFilter{}), m.dump()
	for _, table := range gone {
		assert.NotEmpty(t, before[table], table)
		assert.Empty(t, string(dump[table]), table)
	}
	for _, word := range []string{"Mustermann", "Müßiggang", "location.changed"} {
		assert.Empty(t, dump.Holding(word), word)
	}
	assert.NotEmpty(t, m.Vorgaenge(store.VorgangFilter{Process: "kommunikationsdaten"}))
	assert.NotEmpty(t, m.Vorgaenge(store.VorgangFilter{Process: "preisblatt"}))
	for _, v := range left {
		m.get("/vorgaenge/" + v.ID.String())
	}
	m.get("/v1/subscriptions")
	m.get("/mabis")
}

func TestASupplyIsKeptWholeUntilItsLastPartIsOld(t *testing.T) {
	m := start(t, testkernel.Config(func(c *config.Config) { c.Retention = lawful }))
	for _, party := range []string{ours, grid} {
		m.supplies(party, home, m.supply("2015-01-01", "2019-01-01", "", customer("Vormieter", "Vera")),
			m.supply("2019-01-01", "", "", customer("Ledig", "Zoe")))
	}
	m.EditRegister(ours, home, func(l *register.Location) {
		l.Assign(register.Assignment{Role: register.GridOperator, Holder: grid})
	})
	change := func(family, day string) *store.Vorgang {
		return m.play(ours, "aenderung-lf", "", ahb.Data{"marktlokationsId": home, "aenderungsdatum": day}, customer(family, "Zoe"))
	}
	first := change("Erste", "2027-01-01")
	change("Zweite", "2027-06-01")
	m.supplies(ours, sample.MeteredGas, m.supply("2015-01-01", "2019-01-01", "K-1", nil), m.supply("2019-01-01", "2020-01-01", "K-2", nil),
		m.supply("2020-01-01", "", "K-2", customer("Benannt", "Bea")))

	for _, year := range []string{"2035", "2036"} {
		m.newYear(year)
		m.sweep(ours)
		for _, id := range []string{home, sample.MeteredGas} {
			assert.WithinDuration(t, m.Day("2019-01-01"), m.Location(ours, id).Supplies()[0].From, 0, id)
		}
	}
	m.Get(first)

	t.Log("a step that resumes passes over the locations that stay")
	for after, want := range map[int64]int{0: 2, 1: 1, 2: 0} {
		old := store.Old{Party: ours, Cutoff: m.Day("2030-01-01"), After: after, Limit: 10}
		ids, err := m.Service.Store.OldLocations(t.Context(), old, "")
		require.NoError(t, err)
		assert.Len(t, ids, want)
	}
}
