package geligas_test

import (
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/migrations"
)

const reminder = "ersatzversorgung.reminder"

var substituted = sample.GasID(sample.NewLocation)

// substitute has the Ersatzversorger take a location from that day, and returns its Vorgang.
func (m market) substitute(from string) *store.Vorgang {
	m.T.Helper()
	return m.OtherSide(m.Play(geligas.Ersatzversorgung, ahb.Data{"vertragsbeginn": from}))
}

// reminders lists what the CRM has read of a Vorgang's end in the feed.
func (m market) reminders(v *store.Vorgang) (texts []string) {
	m.T.Helper()
	events, err := m.Service.Events(m.T.Context(), testkernel.Clerk(), 0, 1000)
	require.NoError(m.T, err)
	for _, e := range events {
		if e.Type == "vorgang.ersatzversorgung_ending" {
			assert.Equal(m.T, v.ID, *e.VorgangID)
			texts = append(texts, e.Text)
		}
	}
	return texts
}

func TestThreeMonthsAreCountedByTheCalendar(t *testing.T) {
	t.Parallel()
	m := market{testkernel.GasMarket{Kernel: &testkernel.Kernel{T: t}}}
	for _, c := range [][4]string{
		{"2026-10-15", "Z36", "2027-01-15T05:00:00Z", "Z41"},
		{"2026-11-28", "ZT7", "2027-02-28T05:00:00Z", "Z41"},
		{"2026-11-30", "ZC6", "2027-03-01T05:00:00Z", "Z41"},
		{"2027-11-29", "Z39", "2028-02-29T05:00:00Z", "Z41"},
		{"2027-01-31", "ZZD", "2027-05-01T04:00:00Z", "ZZD"},
	} {
		data := ahb.Data{"vertragsbeginn": fields.Instant(m.Day(c[0])), "transaktionsgrund": c[1]}
		end, reason := geligas.LimitOf(&store.Vorgang{Data: data})
		assert.Equal(t, c[2:], []string{fields.Instant(end), reason}, c[0])
	}
	end, _ := geligas.LimitOf(&store.Vorgang{Data: ahb.Data{"vertragsbeginn": "2026-10-15T04:00:00Z", "transaktionsgrund": "E06"}})
	assert.Zero(t, end, "an Ersatzbelieferung has no limit")
}

func TestTheErsatzversorgerIsToldOnceAndInTimeForAnAbmeldung(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("ersatzversorgung"))
	v := m.substitute("2026-11-01")
	m.SkipTo("2026-11-13 00:01")
	require.Equal(t, process.BySilence, m.Get(v).EndedBy)
	assert.Equal(t, "2027-01-14 00:00 running", m.Due(v, reminder))

	m.SkipTo("2027-01-13 23:59")
	testkernel.Do(m.Kernel, step.FindMissingReadings, m.Now())
	require.Equal(t, store.AttentionReadingMissing, m.Get(v).Attention)
	require.Empty(t, m.reminders(v))
	timer := m.Turn(v)
	m.SkipTo("2027-01-14 00:01")
	testkernel.Do(m.Kernel, step.RemindOfLimit, timer)

	require.Len(t, m.reminders(v), 1)
	assert.Contains(t, m.reminders(v)[0], substituted+" end on 2027-02-01")
	assert.Equal(t, []any{geligas.AttentionErsatzversorgungEnding, false}, []any{m.Get(v).Attention, m.Get(v).Overdue})

	assert.Equal(t, "confirmed 44005 E15", m.Outcome(m.leave(basic, substituted, "Z41", "2027-02-01")))
	assert.Empty(t, m.Get(v).Attention)
	assert.Len(t, m.reminders(v), 1)
}

func TestAnErsatzversorgungWhoseTimeIsUpIsToldAtOnce(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.substitute("2026-05-01")

	require.Len(t, m.reminders(v), 1)
	assert.Contains(t, m.reminders(v)[0], "ended on 2026-08-01")
}

func TestOnlyAnErsatzversorgungThatOutlastsItsTimeIsTold(t *testing.T) {
	t.Parallel()
	for title, c := range map[string]struct {
		meanwhile func(market, *store.Vorgang)
		told      int
	}{
		"a switch at its end":  {func(m market, _ *store.Vorgang) { m.register(ours, substituted, "2027-02-01") }, 0},
		"a switch a day later": {func(m market, _ *store.Vorgang) { m.register(ours, substituted, "2027-02-02") }, 1},
		"reversed":             {func(m market, v *store.Vorgang) { m.ResolveAs(v, process.Cancelled) }, 0},
		"a contract in the register": {func(m market, _ *store.Vorgang) {
			m.EditRegister(basic, substituted, func(l *register.Location) {
				l.At(register.Supplier, m.Now()).Data["transaktionsgrund"] = "E03"
			})
		}, 0},
		"an end that is reversed too late for the timer": {func(m market, v *store.Vorgang) {
			end := m.leave(basic, substituted, "Z41", "2027-01-25")
			m.SkipTo("2027-01-15 10:00")
			require.Empty(m.T, m.reminders(v))
			m.ResolveAs(end, process.Cancelled)
		}, 1},
	} {
		t.Run(title, func(t *testing.T) {
			t.Parallel()
			m := start(t)
			v := m.substitute("2026-11-01")
			c.meanwhile(m, v)

			m.SkipTo("2027-01-20 10:00")

			assert.Len(t, m.reminders(v), c.told)
			assert.Nil(t, m.Get(v).NextDueAt)
		})
	}
}

func TestAnErsatzversorgungOfAnEarlierReleaseGetsItsTimer(t *testing.T) {
	t.Parallel()
	// The migration goes by the database's clock, so the market lies well ahead of that.
	m := start(t)
	m.SkipTo("2060-01-20 10:00")
	v := m.substitute("2060-01-15")
	planned := m.Due(v, reminder)
	require.Contains(t, planned, "2060-03-")
	m.Exec(`UPDATE vorgaenge SET deadlines = deadlines - 1, next_due_at = NULL WHERE next_due_at IS NOT NULL`)
	require.Empty(t, m.Due(v, reminder))
	names, err := fs.Glob(migrations.Files, "*_ersatzversorgung_reminder.sql")
	require.NoError(t, err)
	migration, err := migrations.Files.ReadFile(names[0])
	require.NoError(t, err)

	m.Exec(string(migration))
	var lost []store.Call
	require.NoError(t, m.Service.Unfinished(t.Context(), func(c store.Call) error {
		lost = append(lost, c)
		return nil
	}))
	require.Len(t, lost, 1)
	reconcile := func(w *vorgang.Work) error { return w.WakeWorkflow(lost[0]) }
	require.NoError(t, m.Service.InTx(t.Context(), vorgang.System, "reconcile", reconcile))
	m.Settle()

	assert.Equal(t, planned, m.Due(v, reminder))
	assert.Empty(t, m.reminders(v))
}
