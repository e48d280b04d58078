package lists_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestPartsComeInAnyOrder(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(outsideNB, process.NB))

	m.HandIn(m.clearingFile(process.Part{Number: 3, Last: true}, powerRow(2)))
	m.HandIn(m.clearingFile(process.Part{Number: 1}, powerRow(0)))
	v := m.arrived()
	assert.Equal(t, process.Pending, v.Status)
	assert.Equal(t, []string{"L1", sample.SupplierZP}, []string{v.Vorgangsnummer, v.Location})
	require.Len(t, v.Warnings, 1)
	assert.Equal(t, []string{"data.listenreferenz", "the split list lacks part 2"}, []string{v.Warnings[0].Field, v.Warnings[0].Message})
	assert.EqualExportedValues(t, lists.ListView{
		VorgangID: v.ID, Process: "lieferantenclearingliste", Month: "2026-10", Rows: 2, MissingParts: new("part 2"),
		MissingPartsCode: "split_list.parts", MissingPartsParams: `{"parts":[{"code":"split_list.part","params":{"number":2}}]}`,
	}, m.list(v))
	assert.Equal(t, new("Teil 2"), m.list(v).Translated(german).MissingParts)
	_, _, err := m.lists.Rows(t.Context(), clerk, v.ID, 0)
	testkernel.RequireConflict(t, err, "lacks part 2")
	_, err = m.lists.CompareList(t.Context(), clerk, v.ID, nil)
	testkernel.RequireConflict(t, err, "lacks part 2")

	assert.Equal(t, "liste.parts", m.Pass(v).Name)
	m.Settle()
	assert.True(t, m.Get(v).Overdue)

	m.HandIn(m.clearingFile(process.Part{Number: 2}, powerRow(1)))
	v = m.arrived()
	assert.Equal(t, process.Completed, v.Status)
	assert.False(t, v.Overdue)
	assert.Equal(t, []string{power(0), power(1), power(2)}, m.locations(v))
	assert.Equal(t, store.Comparison{Against: "register", Equal: 3}, m.counts(v))
	assert.Len(t, m.Sent(process.AperakAccepted), 3, "one for each part")
	assert.Empty(t, m.aperaks())
}

func TestRepeatedPartAddsNothing(t *testing.T) {
	t.Parallel()
	m := start(t)
	first, last := process.Part{Number: 1}, process.Part{Number: 2, Last: true}
	m.HandIn(m.clearingFile(first, powerRow(0)))

	m.HandIn(m.clearingFile(first, powerRow(0)))
	v := m.arrived()
	assert.Contains(t, m.EventTypes(v), "vorgang.repeated")
	assert.NotEqual(t, store.AttentionConflict, v.Attention)
	assert.Equal(t, 1, m.RowsInTable("list_rows"))

	m.HandIn(m.clearingFile(last, powerRow(1), powerRow(2)))
	require.Equal(t, process.Completed, m.arrived().Status)
	require.Empty(t, m.arrived().Attention)

	m.HandIn(m.clearingFile(last, powerRow(7)))
	v = m.arrived()
	assert.Equal(t, store.AttentionConflict, v.Attention)
	assert.Contains(t, v.Warnings, store.Warning{
		Message: "the partner sent other rows under the same number; only the first count", Key: say.Key{Code: "list.number_reused"},
	})

	m.HandIn(m.clearingFile(process.Part{Number: 3, Last: true}, powerRow(8)))
	assert.Equal(t, []string{power(0), power(1), power(2)}, m.locations(v), "a whole list takes no further part")
	assert.Equal(t, 3, m.RowsInTable("list_rows"))
}

func TestListFileThatIsReadTwiceCountsOnce(t *testing.T) {
	t.Parallel()
	m := start(t)
	file := m.Receive(m.clearingFile(whole, powerRow(0), powerRow(1), powerRow(2)))
	require.True(t, testkernel.Do(m.Kernel, step.AcknowledgeFile, step.Interchange{ID: file.ID, Size: file.Size}).More)
	entries := m.Service.ReadEntries(t.Context(), m.Interchange(file))
	require.True(t, entries.Next())
	require.NoError(t, m.Service.TakeEntry(t.Context(), entries))
	require.Equal(t, 3, m.list(m.arrived()).Rows)

	m.Read(file)
	m.Settle()

	v := m.arrived()
	assert.Equal(t, process.Completed, v.Status)
	assert.NotContains(t, m.EventTypes(v), "vorgang.repeated")
	assert.Equal(t, 3, m.RowsInTable("list_rows"))
	assert.Len(t, m.Sent(process.AperakAccepted), 1)
}

func TestFaultyHeadRefusesTheListAndLeavesItsNumberFree(t *testing.T) {
	t.Parallel()
	m := start(t)

	withoutCountry := []byte("00" + sample.SupplierZP[2:])
	m.HandIn(bytes.Replace(m.clearingFile(whole, powerRow(0), powerRow(1)), []byte(sample.SupplierZP), withoutCountry, 1))

	refused := m.arrived()
	assert.Equal(t, process.Refused, refused.Status)
	assert.Equal(t, []string{"Z35 L1"}, m.aperaks())
	assert.Empty(t, m.Sent(process.AperakAccepted))
	assert.Zero(t, m.RowsInTable("list_rows"))
	_, err := m.lists.List(t.Context(), clerk, refused.ID)
	require.ErrorIs(t, err, vorgang.ErrNotFound)
	_, err = m.lists.CompareList(t.Context(), clerk, refused.ID, nil)
	testkernel.RequireConflict(t, err, "the list is refused")

	m.HandIn(m.clearingFile(whole, powerRow(0), powerRow(1), powerRow(2)))
	assert.Len(t, m.Vorgaenge(store.VorgangFilter{Partner: outsideNB, Status: process.Completed}), 1)
}

func TestFaultyRowDrawsItsOwnAperak(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(outsideNB, process.NB))
	file := m.clearingFile(whole, forecast(powerRow(0), "7777"), powerRow(1), forecast(powerRow(2), "7777"))

	m.HandIn(bytes.ReplaceAll(file, []byte("QTY+31:7777"), []byte("QTY+31:-777")))

	v := m.arrived()
	require.Equal(t, process.AwaitingDecision, v.Status)
	assert.Equal(t, []string{"Z35 P1R1", "Z35 P1R3"}, m.aperaks())
	assert.Contains(t, v.Warnings, store.Warning{
		Message: "we refused 2 of its 3 rows by APERAK", Key: say.Key{Code: "list.rows_refused", Params: `{"refused":2,"rows":3}`},
	})
	refusals := m.refusals(v)
	require.Len(t, refusals, 3)
	assert.Contains(t, refusals[0], "APERAK Z35")
	assert.Empty(t, refusals[1])
	assert.Equal(t, 2, m.list(v).RefusedRows)
	refused := m.differences(v)[power(0)]
	assert.Equal(t, "row.refused", refused.RefusalCode)
	assert.Contains(t, *refused.Translated(german).Refusal, "APERAK Z35 (ein Format ist nicht eingehalten): ")

	_, err := m.lists.CorrectList(t.Context(), clerk, v.ID, lists.ListCorrection{})
	testkernel.RequireConflict(t, err, "no difference is left")
	assert.Equal(t, process.Completed, m.Answer(v, vorgang.Reply{Decision: process.Confirm}).Status)
}

func TestListBetweenWrongRolesIsRefused(t *testing.T) {
	t.Parallel()
	for code, c := range map[string]struct {
		sender   process.Role
		receiver string
	}{"Z37": {process.BKV, sample.PowerSupplier}, "Z31": {process.NB, sample.BKV}} {
		t.Run(code, func(t *testing.T) {
			t.Parallel()
			m := start(t, testkernel.Pinned(outsideNB, c.sender))
			file := m.clearingFile(whole, powerRow(0), powerRow(1))

			m.HandIn(bytes.ReplaceAll(file, []byte(sample.PowerSupplier), []byte(c.receiver)))

			assert.Equal(t, process.Refused, m.arrived().Status)
			assert.Equal(t, []string{code + " L1"}, m.aperaks())
			assert.Zero(t, m.RowsInTable("list_rows"))
		})
	}
}

func TestListLongerThanAChunkKeepsItsOrder(t *testing.T) {
	t.Parallel()
	m := start(t)
	data, want := make([]ahb.Data, 1001), make([]string, 1001)
	for n := range data {
		data[n], want[n] = powerRow(1000-n), power(1000-n)
	}

	m.Read(m.Receive(m.clearingFile(whole, data...)))

	assert.Equal(t, want, m.locations(m.arrived()))
}

func TestARefusedListKeepsItsVorgangWhenItsFileIsReprocessed(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(outsideNB, process.LF))
	file := m.HandIn(m.clearingFile(whole, powerRow(0), powerRow(1), powerRow(2)))
	refused := m.arrived()
	require.Equal(t, process.Refused, refused.Status)

	partners := m.Service.Config.Partners
	partners[len(partners)-1].Role = process.NB
	require.NoError(t, m.Service.Config.Check(family.Catalogue()))
	_, err := m.Service.Reprocess(t.Context(), clerk, file.ID, vorgang.Reason{})
	require.NoError(t, err)
	m.Settle()

	v := m.arrived()
	assert.Equal(t, []any{refused.ID, process.Completed, 3}, []any{v.ID, v.Status, len(m.rows(v))})
}
