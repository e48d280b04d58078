package lists

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	historypb "go.temporal.io/api/history/v1"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack/history"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestListsOfAnOutsidePartner(t *testing.T) {
	all := start(t, testmarket.Deadline("liste.parts", "seconds:1"), testmarket.Pinned(outsideNB, process.NB))
	arrived := func(m market, number string) vorgang.View {
		return m.received(sample.PowerSupplier, "lieferantenclearingliste", number)
	}

	t.Run("parts in any order", func(t *testing.T) {
		m := all.in(t)
		m.Deliver(clearingFile(t, "SPLIT", process.Part{Number: 3, Last: true}, powerRow(2, nil)))
		m.Deliver(clearingFile(t, "SPLIT", process.Part{Number: 1}, powerRow(0, nil)))
		v := m.Await(arrived(m, "SPLIT").ID, "overdue", func(v vorgang.View) bool { return v.Overdue })
		assert.Equal(t, process.Pending, v.Status)
		assert.Equal(t, []store.Warning{lacksPart(2)}, v.Warnings)
		assert.Equal(t, new("part 2"), m.list(v.ID).MissingParts)
		for _, r := range []testmarket.Response{m.Get(path(v.ID, "rows")), m.Post(path(v.ID, "compare"), nil)} {
			assert.Equal(t, http.StatusConflict, r.Status)
			assert.Contains(t, string(r.Body), "lacks part 2")
		}

		m.Deliver(clearingFile(t, "SPLIT", process.Part{Number: 1}, powerRow(0, nil)))
		m.Deliver(clearingFile(t, "SPLIT", process.Part{Number: 2}, powerRow(1, nil)))
		v = m.AwaitStatus(v.ID, process.Completed)
		assert.False(t, v.Overdue)
		assert.Contains(t, testmarket.Events(v), vorgang.EventRepeated)
		assert.Equal(t, []string{power(0), power(1), power(2)}, locations(m.rows(v.ID)))
		assert.Equal(t, 3, m.list(v.ID).Comparison.Equal)
		m.AwaitSent(process.AperakAccepted, "RFF+TN:SPLIT")

		m.Deliver(clearingFile(t, "SPLIT", process.Part{Number: 2}, powerRow(7, nil)))
		assert.Equal(t, new(store.AttentionConflict), m.Vorgang(v.ID).Attention)
		assert.Equal(t, 3, m.list(v.ID).Rows)
	})

	t.Run("faulty rows draw their APERAK and the rest go on", func(t *testing.T) {
		m := all.in(t)
		odd := ahb.Data{"jahresverbrauchsprognose": "7777"}
		file := clearingFile(t, "FAULTY", whole, powerRow(0, odd), powerRow(1, nil), powerRow(2, odd))
		m.Deliver(bytes.ReplaceAll(file, []byte("QTY+31:7777"), []byte("QTY+31:-777")))
		v := m.AwaitStatus(arrived(m, "FAULTY").ID, process.AwaitingDecision)
		got := m.rows(v.ID)
		assert.Contains(t, got[0].Refusal, "APERAK Z35")
		assert.Empty(t, got[1].Refusal)
		assert.Equal(t, 2, m.list(v.ID).RefusedRows)
		aperak := m.AwaitSent(process.AperakError, "RFF+TN:P1R1", "RFF+TN:P1R3")
		assert.Len(t, aperak.Messages, 2)
		assert.Equal(t, http.StatusConflict, m.Act(v.ID, "answer", `{"decision":"reject"}`).Status, "refused rows are not disputed twice")
		assert.Equal(t, process.Completed, m.Act(v.ID, "answer", `{"decision":"confirm"}`).Accepted().Status)
	})

	t.Run("a faulty head refuses the list once", func(t *testing.T) {
		m := all.in(t)
		file := clearingFile(t, "HEAD", whole, powerRow(0, nil), powerRow(1, nil))
		m.Deliver(bytes.Replace(file, []byte(sample.SupplierZP), bytes.Repeat([]byte("x"), len(sample.SupplierZP)), 1))
		v := m.AwaitStatus(arrived(m, "HEAD").ID, process.Refused)
		assert.Equal(t, []string{"Z35"}, testmarket.Codes(v))
		assert.Len(t, m.AwaitSent(process.AperakError, "RFF+TN:HEAD").Messages, 1)
		assert.Equal(t, http.StatusNotFound, m.Get(path(v.ID, "rows")).Status)
	})

	t.Run("an empty list is refused as a whole by a decision", func(t *testing.T) {
		m := all.in(t)
		var file bytes.Buffer
		_, err := ahb.Build(&file, ahb.Document{Sender: outsideNB, Receiver: sample.PowerSupplier, Messages: []ahb.Message{{
			Data: ahb.Data{
				"gueltigkeitsmonat": month(-1), "anfragereferenz": "O1",
				"liste": ahb.Data{"listennummer": "EMPTY", "mabisZaehlpunkt": "DE0001234567890000000000000054999", "version": version},
			},
			Vorgaenge: []ahb.Vorgang{{PID: "55065"}},
		}}}, ahb.Options{})
		require.NoError(t, err)
		m.Deliver(file.Bytes())
		v := m.AwaitStatus(arrived(m, "EMPTY").ID, process.Completed)
		assert.Empty(t, m.rows(v.ID))
		assert.Contains(t, m.Act(v.ID, "correction", `{"code":"A07"}`).WrongFields(), "code")
		m.Act(v.ID, "correction", `{"code":"a02"}`).Accepted()
		sent := m.AwaitSent("55066", "STS+E01++A02:E_0047", "RFF+TN:EMPTY")
		assert.NotContains(t, string(sent.Bytes), "IDE+24")
	})

	t.Run("a sheet from German Excel gives the Korrekturliste", func(t *testing.T) {
		m := all.in(t)
		m.Deliver(clearingFile(t, "SHEET", whole, powerRow(0, nil), powerRow(1, nil), powerRow(2, nil)))
		v := m.AwaitStatus(arrived(m, "SHEET").ID, process.Completed)
		clean := "marktlokationsId,bilanzierungsbeginn,jahresverbrauchsprognose\n" +
			power(0) + ",2025-01-01,3500\n" + power(1) + ",2025-03-01,4200\n" + power(5) + ",2025-01-01,900\n"
		excel := "Abgleich M\xe4rz;;;\r\n\r\nMaLo-ID;Bilanzierungsbeginn;JVP (kWh);Pr\xfcfer\r\n" +
			power(5) + ";01.01.2025;900,00;M\xfcller\r\n" + power(0) + ";01.01.2025;3.500,00;\r\n" + power(1) + ";01.03.2025;4.200,00;\r\n"
		compared := func(sheet string) (*store.Comparison, map[string]lists.DifferenceView) {
			return testmarket.Decode[lists.ListView](m.Post(path(v.ID, "compare"), sheet), http.StatusOK).Comparison, m.differences(v.ID)
		}
		_, want := compared(clean)
		summary, got := compared(excel)
		assert.Equal(t, want, got)
		assert.Equal(t, []string{"Prüfer"}, summary.Ignored)
		assert.Equal(t, []lists.FieldChange{
			{Field: "bilanzierungsbeginn", Listed: "2025-01-01", Expected: "2025-03-01"},
			{Field: "jahresverbrauchsprognose", Listed: "3500", Expected: "4200"},
		}, got[power(1)].Fields)
		assert.Equal(t, []rows.Kind{rows.Surplus, rows.Missing}, []rows.Kind{got[power(2)].Kind, got[power(5)].Kind})
		assert.Contains(t, string(m.Get(path(v.ID, "differences?format=excel")).Body),
			power(1)+";different;jahresverbrauchsprognose;3500;4200\r\n")

		wrong := m.Post(path(v.ID, "compare"), "MaLo;JVP\n"+power(0)+";viel\n").WrongFields()
		assert.Contains(t, wrong["data.rows[0]"], `line 2, column "JVP"`)
		assert.Equal(t, want, m.differences(v.ID), "a file that cannot be read leaves the last result")

		assert.Contains(t, m.Act(v.ID, "correction", lists.ListCorrection{Locations: []string{power(0)}}).WrongFields(), "locations")
		m.Act(v.ID, "correction", lists.ListCorrection{Locations: []string{power(1)}}).Accepted()
		first := m.AwaitSent("55066", "RFF+TN:SHEET", "LOC+Z16+"+power(1), "STS+E01++A07:E_0047", "RFF+TN:P1R2", "QTY+31:4200",
			"DTM+158:202502282300")
		assert.Len(t, first.Messages[0].Vorgaenge, 1)
		compared(clean)
		m.Act(v.ID, "correction", nil).Accepted()
		var codes []string
		for _, entry := range m.AwaitSent("55066", "RFF+TN:SHEET", "LOC+Z16+"+power(5)).Messages[0].Vorgaenge {
			codes = append(codes, fields.Text(entry.Data, fields.MarktlokationsID)+" "+
				fields.Text(entry.Data, fields.Antwortstatus, "code"))
		}
		assert.Equal(t, []string{power(2) + " A05", power(5) + " A04"}, codes, "what was sent is not sent again")
	})

	t.Run("single Vorgänge of a split list wait for its other parts", func(t *testing.T) {
		m := all.in(t)
		table, _ := ahb.Lookup("", "44103")
		example, err := table.Example()
		require.NoError(t, err)
		part := func(p process.Part) []byte {
			return m.Compose(sample.Outsider, sample.Supplier, table.PID,
				fields.Overlay(example.Messages[0].Vorgaenge[0].Data, p.Fields("NBW")))
		}
		m.Deliver(part(process.Part{Number: 2, Last: true}))
		held := m.Await(m.AwaitListed("partner="+sample.Outsider).ID, "a warning", func(v vorgang.View) bool {
			return slices.Contains(v.Warnings, lacksPart(1))
		})
		assert.Equal(t, process.Pending, held.Status)
		m.Deliver(part(process.Part{Number: 1}))
		m.Await(held.ID, "the checks", func(v vorgang.View) bool { return v.Status != process.Pending })
	})

	t.Run("history holds no row", func(t *testing.T) {
		m := all.in(t)
		for _, h := range testmarket.Eventually(t, "the workflows to be listed", func() ([]*historypb.History, bool) {
			found := m.Histories()
			return found, len(found) > 10
		}) {
			found, err := history.PersonalData(h)
			require.NoError(t, err)
			assert.Empty(t, found)
		}
	})
}

// lacksPart is the warning on a split list of which one part has not come.
func lacksPart(n int) store.Warning {
	const params = `{"missing":{"code":"split_list.parts","params":{"parts":[{"code":"split_list.part","params":{"number":%d}}]}}}`
	return store.Warning{
		Field: "data.listenreferenz", Message: fmt.Sprint("the split list lacks part ", n),
		Key: say.Key{Code: "split_list.lacks", Params: say.Params(fmt.Sprintf(params, n))},
	}
}
