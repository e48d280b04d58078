package lists_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const sheetHeader = "MaLo;Bilanzierungsbeginn;JVP;Regelzone;Bilanzkreis;Bilanzierungsgebiet;Zeitreihentyp;" +
	"Lastprofil;lastprofile.version;lastprofile.profilart;lastprofile.verfahren\n"

func sheetRow(id, kWh string) string {
	return id + ";01.01.2025;" + kWh + ";10YDE-EON------1;11XBEISPIEL-BK-Q;11YBEISPIEL-BG-O;SLS;H0;1;Z02;E01\n"
}

var threeRows = sheetHeader + sheetRow(power(0), "3500") + sheetRow(power(1), "3500") + sheetRow(power(2), "3500")

func (m market) upload(receiver, content, key string) (*store.Vorgang, error) {
	return m.lists.StartList(m.T.Context(), clerk, rows.Lieferantenclearingliste, vorgang.Request{Receiver: receiver, Data: ahb.Data{
		"gueltigkeitsmonat": "2026-10", "anfragereferenz": "O1",
		"liste": ahb.Data{"mabisZaehlpunkt": sample.SupplierZP, "version": "20260101060000+00"},
	}}, strings.NewReader(content), key)
}

func TestStartListUnderAKey(t *testing.T) {
	t.Parallel()
	m := start(t)
	first, err := m.upload(sample.PowerSupplier, threeRows, "list-1")
	require.NoError(t, err)
	stored := m.Get(first)
	// Released versions have stored these, and a repeat after an upgrade must find them.
	assert.Equal(t, new("list-1"), stored.IdempotencyKey)
	assert.Equal(t, "b0e3b7fa756a0790b2e9f7866ca416a6eaf6456d1165eee9fba9555028727c4a", stored.BodyHash)

	again, err := m.upload(sample.PowerSupplier, threeRows, "list-1")
	require.NoError(t, err)
	assert.Equal(t, first.ID, again.ID)

	for name, content := range map[string]string{"a further row": sheetRow(power(3), "1"), "a faulty row": sheetRow("1", "1")} {
		_, err = m.upload(sample.PowerSupplier, threeRows+content, "list-1")
		assert.Equal(t, map[string]string{"Idempotency-Key": "was used for another request, which started Vorgang " + first.ID.String()},
			testkernel.Faults(t, err), name)
	}
	_, err = m.upload(outsideLF, threeRows, "list-1")
	assert.Contains(t, testkernel.Faults(t, err), "Idempotency-Key")
	_, err = m.upload(sample.PowerSupplier, threeRows, "a\x00b")
	assert.Contains(t, testkernel.Faults(t, err), "Idempotency-Key")

	assert.Equal(t, []int{1, 1, 3}, []int{m.RowsInTable("vorgaenge"), m.RowsInTable("lists"), m.RowsInTable("list_rows")})
}

func TestListThatHasBecomeInvalidStillFindsItsVorgang(t *testing.T) {
	t.Parallel()
	m := start(t)
	first, err := m.upload(outsideLF, threeRows, "list-1")
	require.NoError(t, err)
	m.Service.Config.RefuseUnknownPartners = true
	_, err = m.upload(outsideLF, threeRows, "list-2")
	require.Contains(t, testkernel.Faults(t, err), "receiver")

	again, err := m.upload(outsideLF, threeRows, "list-1")

	require.NoError(t, err)
	assert.Equal(t, first.ID, again.ID)
}

func TestUploadNamesEachFaultAndStoresNothing(t *testing.T) {
	t.Parallel()
	m := start(t)
	content := sheetHeader + sheetRow(power(0), "1") + sheetRow("54000001010", "1") + sheetRow(power(2), "viel") + sheetRow(power(3), "")

	for _, key := range []string{"", "list-1"} {
		_, err := m.upload(outsideLF, content, key)
		wrong := testkernel.Faults(t, err)
		assert.Contains(t, wrong["data.rows[1].marktlokationsId"], "line 3: ")
		assert.Contains(t, wrong["data.rows[2]"], `line 4, column "JVP"`)
		assert.Contains(t, wrong["data.rows[3].jahresverbrauchsprognose"], "line 5: ")
	}
	for content, cause := range map[string]string{"": "empty", "MaLo;Farbe\n1;rot\n": "Farbe", `[{}, 1]`: "no whole JSON object"} {
		_, err := m.upload(outsideLF, content, "")
		assert.Contains(t, fmt.Sprint(testkernel.Faults(t, err)), cause)
	}
	for field, patch := range map[string]ahb.Data{
		"data.rows": {"rows": "none"}, "data.rowsOf": {"rows": nil, "rowsOf": "earlier"}, "data.folgenummer": {"folgenummer": "2"},
		"data.marktlokationsId": {"marktlokationsId": power(0)}, "data.anfragereferenz": {"anfragereferenz": nil},
	} {
		p := rows.Lieferantenclearingliste.Process
		_, err := m.Service.Start(t.Context(), clerk, p, m.Example(p, patch), "")
		assert.Contains(t, testkernel.Faults(t, err), field)
	}
	assert.Equal(t, []int{0, 0}, []int{m.RowsInTable("vorgaenge"), m.RowsInTable("list_rows")})

	first, err := m.upload(outsideLF, threeRows, "list-1")
	require.NoError(t, err, "a refused request does not use up its key")
	second, err := m.upload(outsideLF, threeRows, "")
	require.NoError(t, err)
	assert.NotEqual(t, first.ID, second.ID)
	assert.Nil(t, m.Get(second).IdempotencyKey)
}

func TestLongListIsSplitAndArrivesWhole(t *testing.T) {
	t.Parallel()
	m := start(t, splitEvery(2, sample.PowerSupplier))
	sent, err := m.upload(sample.PowerSupplier, threeRows, "")
	require.NoError(t, err)

	m.Settle()

	parts := m.Sent("55065")
	require.Len(t, parts, 2)
	assert.Contains(t, string(m.Content(parts[0])), "+"+sent.Vorgangsnummer+"+1:C'")
	assert.Contains(t, string(m.Content(parts[1])), "+"+sent.Vorgangsnummer+"+2:F'")
	received := m.OtherSide(sent)
	assert.Equal(t, []process.Status{process.Completed, process.Completed}, []process.Status{m.Get(sent).Status, received.Status})
	assert.Equal(t, []string{power(0), power(1), power(2)}, m.locations(received))
	assert.Equal(t, sent.Vorgangsnummer+"-3", m.rows(received)[2].Number)

	_, rest, err := m.lists.Rows(t.Context(), clerk, received.ID, m.rows(received)[1].Line)
	require.NoError(t, err)
	assert.Len(t, collect(t, rest), 2, "a page goes on into the next part")
	_, err = m.lists.List(t.Context(), vorgang.Actor{Name: "other", Parties: []string{sample.BKV}}, received.ID)
	assert.ErrorIs(t, err, vorgang.ErrNotFound)
}

func TestAperakOnARowOfOurList(t *testing.T) {
	t.Parallel()
	m := start(t)
	sent, err := m.upload(outsideLF, threeRows, "")
	require.NoError(t, err)
	m.Settle()
	refuse := func(number string) {
		m.HandIn(m.Compose(outsideLF, sample.PowerGridOperator, process.AperakError, ahb.Data{
			"datenaustauschreferenz": sent.Vorgangsnummer, "datenaustauschdatum": "2026-11-10T09:00:00Z",
			"fehler": fields.List(ahb.Data{
				"code": "Z10", "inhalt": power(1), "nachrichtenreferenz": "1", "dokumentennummer": sent.Vorgangsnummer,
				"vorgangsnummer": number,
			}),
		}))
	}

	refuse(sent.Vorgangsnummer + "-2")
	refuse(sent.Vorgangsnummer + "-2")
	assert.Equal(t, []string{"", "APERAK Z10", ""}, m.refusals(sent))
	assert.Equal(t, 1, m.list(sent).RefusedRows)

	refuse(sent.Vorgangsnummer + "-3")
	sent = m.Get(sent)
	assert.Equal(t, 2, m.list(sent).RefusedRows)
	assert.Equal(t, process.Completed, sent.Status)
	assert.Equal(t, store.AttentionIncomplete, sent.Attention)
	assert.Contains(t, sent.Warnings, store.Warning{
		Message: "the partner refused rows by APERAK; each shows why", Key: say.Key{Code: "list.rows_refused_by_partner"},
	})

	refuse(sent.Vorgangsnummer)
	require.Equal(t, process.Refused, m.Get(sent).Status)
	replay, err := m.Service.Replay(t.Context(), clerk, sent.ID, vorgang.Correction{Data: ahb.Data{"anfragereferenz": "O2"}})
	require.NoError(t, err)
	assert.Equal(t, []string{power(0), power(1), power(2)}, m.locations(replay))
	assert.Equal(t, []string{"", "", ""}, m.refusals(replay))
}

func TestListsWithoutACorrectionAreTakenOver(t *testing.T) {
	t.Parallel()
	m := start(t)
	for l, pid := range map[*rows.List]string{rows.Bilanzkreiszuordnungsliste: "55067", rows.Profildefinitionen: "55073"} {
		received := m.OtherSide(m.Play(l.Process, nil))
		assert.Equal(t, []any{pid, process.Completed, 1}, []any{received.PID, received.Status, m.list(received).Rows})
		_, err := m.lists.CompareList(t.Context(), clerk, received.ID, nil)
		testkernel.RequireConflict(t, err, "send the rows to compare it with")
		_, err = m.lists.Differences(t.Context(), clerk, received.ID, 0)
		testkernel.RequireConflict(t, err, "has not been compared")
	}
}

func TestListGoesInTheEditionToWhichItsReceiverIsPinned(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(sample.PowerSupplier, process.LF, "5.1c"))
	const zaehlpunkt = "DE0001234567890000000000000054101"

	_, received := m.clearingList(fields.Overlay(sample.PowerRow(sample.ListedPower), ahb.Data{"marktlokationsId": zaehlpunkt}))

	assert.Equal(t, []string{"11065", "5.1c"}, []string{received.PID, received.Version})
	assert.Equal(t, []string{zaehlpunkt}, m.locations(received))
	_, err := m.Service.Start(t.Context(), clerk, rows.Neuzuordnung.Process, m.Example(rows.Neuzuordnung.Process, nil), "")
	assert.Contains(t, testkernel.Faults(t, err)["receiver"], "is pinned to UTILMD 5.1c")
}
