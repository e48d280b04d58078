package metervalues_test

import (
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestRepeatedMessageAddsNothing(t *testing.T) {
	t.Parallel()
	m := start(t)
	message := reading("D1", melo, "M1", "100")

	m.HandIn(mscons(message, message))
	m.HandIn(mscons(message))

	v := m.arrived(1)[0]
	assert.Equal(t, []any{"zaehlerstand-gas", "D1", melo, process.Completed}, []any{v.Process, v.Vorgangsnummer, v.Location, v.Status})
	assert.True(t, v.NoWorkflow)
	assert.Empty(t, v.Attention)
	assert.Equal(t, []string{"vorgang.created", "vorgang.completed", "vorgang.repeated", "vorgang.repeated"}, m.EventTypes(v))
	assert.Equal(t, []string{"100 in_force"}, m.history(melo))
}

func TestOtherValuesUnderAUsedNumberCountToo(t *testing.T) {
	t.Parallel()
	m := start(t)

	m.HandIn(mscons(reading("D1", melo, "M1", "1")))
	m.HandIn(mscons(reading("D1", melo, "M2", "2")))
	m.HandIn(mscons(reading("D1", melo, "M2", "2")))

	second := m.arrived(2)[1]
	assert.Regexp(t, `^D1#[0-9a-f]{8}$`, second.Vorgangsnummer)
	assert.Contains(t, warnings(second), "the partner has used this document number before, for another message; both count")
	assert.Contains(t, m.EventTypes(second), "vorgang.repeated")
	assert.Empty(t, second.Attention)
	assert.Equal(t, []string{"1 in_force", "2 in_force"}, m.history(melo))

	m.HandIn(mscons(storno("D1")))
	assert.Equal(t, []string{"1 withdrawn", "2 withdrawn"}, m.history(melo))
}

func TestForeignValuesAreWarnedOfOrRefused(t *testing.T) {
	t.Parallel()
	fromOutsider := func(location string) func(market) []byte {
		return func(market) []byte { return mscons(reading("D1", location, "M1", "1")) }
	}
	beforeTheSupply := func(m market) []byte {
		m.enterSwitch()
		message := strings.ReplaceAll(reading("D1", melo, "M1", "1"), nb, oldLF)
		return []byte(strings.Replace(string(mscons(message)), nb, oldLF, 1))
	}
	for code, c := range map[string]struct {
		role    process.Role
		file    func(market) []byte
		warning string
	}{
		"Z10": {process.MSB, fromOutsider(melo), "the register has no such location"},
		"Z17": {process.MSB, fromOutsider(sample.MeteredGasMelo), "does not assign the location to the sender"},
		"Z18": {process.NB, beforeTheSupply, "does not assign the location to us"},
		"Z37": {process.BKV, fromOutsider(sample.MeteredGasMelo), "the sender has a role that does not send 13002"},
	} {
		t.Run(code, func(t *testing.T) {
			t.Parallel()
			m := start(t, testkernel.Pinned(sample.Outsider, c.role), testkernel.Config(func(c *config.Config) {
				c.RefuseForeignValues = true
			}))

			m.HandIn(c.file(m))
			assert.Equal(t, process.Refused, m.arrived(1)[0].Status)
			assert.Zero(t, m.RowsInTable("meter_values"))

			m.Service.Config.RefuseForeignValues = false
			m.HandIn(c.file(m))
			v := m.arrived(2)[1]
			assert.Contains(t, strings.Join(warnings(v), "\n"), c.warning)
			if code == "Z17" || code == "Z37" {
				m.assertHeld(v, "not the location's meter operator")
				v = m.Answer(v, vorgang.Reply{Decision: process.Confirm})
			}
			assert.Equal(t, []any{process.Completed, "D1"}, []any{v.Status, v.Vorgangsnummer})
			assert.Equal(t, []string{"1"}, m.inForce(v.Party, v.Location))
			assert.Equal(t, []string{code}, m.aperakCodes())
		})
	}
}

func TestStornoWaitsForItsOriginal(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()

	m.HandIn(mscons(storno("D1")))
	assert.Equal(t, []string{"names values that we do not have; they are withdrawn when they come"}, warnings(m.arrived(1)[0]))
	m.HandIn(mscons(reading("D1", melo, "M1", "5")))

	both := m.arrived(2)
	assert.Equal(t, process.Cancelled, both[1].Status)
	assert.Equal(t, &both[1].ID, both[0].ParentID)
	assert.Empty(t, both[0].Warnings)
	assert.Equal(t, []string{"5 withdrawn"}, m.history(melo))
	assert.Empty(t, m.Sent("13002", "13006", process.AperakError), "nothing is passed on or refused")
}

func TestAStornoThatWaitedWithoutACodeLosesItsWarningToo(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	m.HandIn(mscons(storno("D1")))
	m.Exec(`UPDATE vorgaenge SET warnings = warnings #- '{0,code}' WHERE process = 'werte-storno'`)
	require.Empty(t, m.arrived(1)[0].Warnings[0].Code)

	m.HandIn(mscons(reading("D1", melo, "M1", "5")))

	assert.Empty(t, m.arrived(2)[0].Warnings)
}

func TestStornoOfACorrectionBringsBackWhatItSuperseded(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.HandIn(mscons(strings.Replace(reading("NEW", melo, "M1", "101.50"), "202611020500", "202611020600", 1)))
	m.HandIn(mscons(reading("OLD", melo, "M1", "100")))
	assert.Equal(t, []string{"100 superseded", "101.50 in_force"}, m.history(melo), "by the date of the message")

	m.HandIn(mscons(storno("NEW")))

	assert.Equal(t, []string{"100"}, m.inForce(nb, melo))
	all := m.arrived(3)
	report, err := m.values.ValuesOfVorgang(t.Context(), clerk, all[0].ID)
	require.NoError(t, err)
	require.Len(t, report.Entries, 1)
	shown := metervalues.ShowValue(report.Entries[0])
	assert.Equal(t, []any{"withdrawn", &all[2].ID, "2026-10-01"}, []any{string(shown.State), shown.EndedBy, shown.ReadAt})
}

func TestFaultyMessageIsRefusedAndItsNeighboursAreStored(t *testing.T) {
	t.Parallel()
	m := start(t)

	m.HandIn(mscons(reading("D1", melo, "M1", "1"), reading("D2", "DE1", "M2", "2"), reading("D3", melo, "M3", "3")))

	all := m.arrived(3)
	assert.Equal(t, []process.Status{process.Completed, process.Refused, process.Completed},
		[]process.Status{all[0].Status, all[1].Status, all[2].Status})
	assert.Equal(t, []string{"Z35"}, m.aperakCodes())
	assert.Equal(t, []string{"1", "3"}, m.inForce(nb, melo))
	assert.Equal(t, 2, m.RowsInTable("meter_values"))
}

func TestMessageWithoutAProcessIsKeptForAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	// An edition without a rule book is the only place for a PID that no process has.
	message := strings.Replace(reading("D1", melo, "M1", "1"), "13002", "13099", 1)

	file := m.HandIn([]byte(strings.Replace(string(mscons(message)), "UN:2.5'", "UN:9.9'", 1)))

	messages, err := m.Service.Store.MessagesOfInterchange(t.Context(), file.ID, store.NoLimit)
	require.NoError(t, err)
	require.Len(t, messages, 1)
	assert.Equal(t, []any{"13099", store.MessageNoProcess}, []any{messages[0].PID, messages[0].State})
	assert.Equal(t, store.AttentionNoProcess, file.Attention)
	assert.Empty(t, m.aperakCodes())
	assert.Equal(t, []int{0, 0}, []int{m.RowsInTable("vorgaenge"), m.RowsInTable("meter_values")})
}

func TestValueFileThatIsReadTwiceCountsOnce(t *testing.T) {
	t.Parallel()
	m := start(t)
	file := m.Receive(mscons(reading("D1", melo, "M1", "1"), reading("D2", "DE1", "M2", "2")))
	require.True(t, testkernel.Do(m.Kernel, step.AcknowledgeFile, step.Interchange{ID: file.ID, Size: file.Size}).More)
	taken, err := m.Service.TakeFile(t.Context(), m.Interchange(file))
	require.NoError(t, err)
	require.True(t, taken)
	events := m.EventTypes(m.arrived(2)[0])

	m.Read(file)
	m.Settle()

	assert.Equal(t, events, m.EventTypes(m.arrived(2)[0]))
	assert.Equal(t, []string{"1 in_force"}, m.history(melo))
	assert.Equal(t, []string{"Z35"}, m.aperakCodes())
}

func TestSplitAllokationslisteNamesItsMissingPart(t *testing.T) {
	t.Parallel()
	m := start(t)
	handIn := func(number, mark, day string) {
		m.HandIn(m.Compose(sample.Outsider, newLF, "13013", ahb.Data{
			"listenreferenz": "LIST", "folgenummer": number, "folgekennzeichen": mark, "anfragereferenz": "ORDER",
			"listenversion": "2026-10-02T06:00:00Z",
			"lokationen": ahb.Data{"lokationsId": sample.MeteredGas, "bilanzierungsmonat": "2026-09", "zeitreihen": ahb.Data{
				"obisKennzahl": "7-0:9.98.0", "werte": ahb.Data{"wert": number, "leistungsperiode": day},
			}},
		}))
	}

	handIn("2", "F", "2026-09-02")
	assert.Equal(t, []string{"the split list lacks part 1"}, warnings(m.arrived(1)[0]))
	assert.Equal(t, []string{"2"}, m.inForce(newLF, sample.MeteredGas))

	handIn("1", "C", "2026-09-01")
	assert.Empty(t, m.arrived(2)[0].Warnings)
}

func TestAMessageOnWhichWeFailIsSetAsideAlone(t *testing.T) {
	t.Parallel()
	m := start(t)
	conn, err := pgx.Connect(t.Context(), m.Service.Config.DatabaseURL)
	require.NoError(t, err)
	defer func() { assert.NoError(t, conn.Close(t.Context())) }()
	_, err = conn.Exec(t.Context(), `ALTER TABLE vorgaenge ADD CONSTRAINT fails CHECK (vorgangsnummer <> 'D2')`)
	require.NoError(t, err)

	file := m.HandIn(mscons(reading("D1", melo, "M1", "1"), reading("D2", melo, "M2", "2"), reading("D3", melo, "M3", "3")))

	assert.Equal(t, []string{"1", "3"}, m.inForce(nb, melo))
	assert.Equal(t, []any{store.InterchangeProcessed, store.AttentionFailed}, []any{file.Status, file.Attention})

	_, err = conn.Exec(t.Context(), `ALTER TABLE vorgaenge DROP CONSTRAINT fails`)
	require.NoError(t, err)
	_, err = m.Service.Reprocess(t.Context(), clerk, file.ID, vorgang.Reason{Reason: "mended"})
	require.NoError(t, err)
	m.Settle()
	assert.ElementsMatch(t, []string{"1", "2", "3"}, m.inForce(nb, melo))
}

func TestRefusedValuesKeepTheirVorgangWhenTheirFileIsReprocessed(t *testing.T) {
	t.Parallel()
	const foreign = "DE0009999999990000000000000000001"
	m := start(t, testkernel.Config(func(c *config.Config) { c.RefuseForeignValues = true }))
	file := m.HandIn(mscons(reading("D1", foreign, "M1", "1"), reading("D2", foreign, "M2", "2")))
	before := m.arrived(2)
	require.Equal(t, process.Refused, before[0].Status)

	m.Service.Config.RefuseForeignValues = false
	_, err := m.Service.Reprocess(t.Context(), clerk, file.ID, vorgang.Reason{})
	require.NoError(t, err)
	m.Settle()

	for i, v := range m.arrived(2) {
		assert.Equal(t, []any{before[i].ID, process.Completed}, []any{v.ID, v.Status})
	}
	assert.ElementsMatch(t, []string{"1", "2"}, m.inForce(nb, foreign))
}
