package lists

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func uploadPath(receiver string) string {
	return "/v1/lists/lieferantenclearingliste?" + url.Values{
		"receiver": {receiver}, "gueltigkeitsmonat": {month(-1)}, "anfragereferenz": {"O1"}, "mabisZaehlpunkt": {sample.SupplierZP},
		"version": {version},
	}.Encode()
}

const sheetHeader = "MaLo;Bilanzierungsbeginn;JVP;Regelzone;Bilanzkreis;Bilanzierungsgebiet;Zeitreihentyp;" +
	"Lastprofil;lastprofile.version;lastprofile.profilart;lastprofile.verfahren\n"

func sheetRow(id, forecast string) string {
	return id + ";01.01.2025;" + forecast + ";10YDE-EON------1;11XBEISPIEL-BK-Q;11YBEISPIEL-BG-O;SLS;H0;1;z02;E01\n"
}

func TestListsThatUsersHandIn(t *testing.T) {
	const outsideLF = "9900123400015"
	all := start(t, splitEvery(sample.PowerSupplier, process.LF, 2), splitEvery(outsideLF, process.LF, 2))
	sheet := sheetHeader + sheetRow(power(0), "3.500") + sheetRow(power(1), "3.600") + sheetRow(power(8), "10")

	t.Run("split, compared with the register and corrected", func(t *testing.T) {
		m := all.in(t)
		sent := m.Post(uploadPath(sample.PowerSupplier), sheet, "Idempotency-Key", "k").Accepted()
		assert.Equal(t, sent.ID, m.Post(uploadPath(sample.PowerSupplier), sheet, "Idempotency-Key", "k").Accepted().ID)
		assert.Contains(t, m.Post(uploadPath(sample.PowerSupplier), sheet+sheetRow(power(9), "1"), "Idempotency-Key", "k").WrongFields(),
			"Idempotency-Key")

		got := m.arrives(sent, process.AwaitingDecision)
		m.AwaitStatus(sent.ID, process.Completed)
		assert.Contains(t, testmarket.Events(got), lists.EventPartReceived)
		assert.Equal(t, m.rows(sent.ID), m.rows(got.ID))
		summary := *m.list(got.ID).Comparison
		assert.Equal(t, store.Comparison{Against: "register", At: summary.At, Equal: 1, Missing: 1, Surplus: 1, Different: 1}, summary)

		for _, format := range []string{"csv", "excel"} {
			own := m.Get(path(got.ID, "rows?format="+format)).Body
			again := testmarket.Decode[lists.ListView](m.Post(path(got.ID, "compare"), own), http.StatusOK)
			assert.Equal(t, 3, again.Comparison.Equal, "a list equals its own %s", format)
		}
		m.Post(path(got.ID, "compare"), nil)

		assert.Equal(t, process.Completed, m.Act(got.ID, "answer", `{"decision":"reject"}`).Accepted().Status)
		correction := m.arrives(m.child(got.ID), process.Completed)
		assert.Equal(t, &sent.ID, correction.ParentID)
		assert.Equal(t, new(store.AttentionDisputed), correction.Attention)
		disputed := m.rows(correction.ID)
		require.Equal(t, []string{power(1), power(2), power(8)}, locations(disputed))
		assert.Equal(t, "3500", disputed[0].Data["jahresverbrauchsprognose"])
		assert.Equal(t, sent.Vorgangsnummer+"-2", disputed[0].Data[fields.ReferenzVorgangsnummer])
	})

	t.Run("parts on the wire, APERAK on a row, refusal and replay", func(t *testing.T) {
		m := all.in(t)
		var lines bytes.Buffer
		for n := range 3 {
			require.NoError(t, json.NewEncoder(&lines).Encode(sample.PowerRow(sample.ListedPower+n)))
		}
		sent := m.AwaitStatus(m.Post(uploadPath(outsideLF), lines.Bytes()).Accepted().ID, process.Completed)
		first := m.AwaitSent("55065", "+"+sent.Vorgangsnummer+"+1:C'")
		assert.Equal(t, sent.Vorgangsnummer, first.Reference, "UNH 0068 is the reference of the first file")
		assert.Len(t, m.AwaitSent("55065", "+"+sent.Vorgangsnummer+"+2:F'").Messages[0].Vorgaenge, 1)

		refuse := func(number string) {
			m.Deliver(m.Compose(outsideLF, sample.PowerGridOperator, process.AperakError, ahb.Data{
				"datenaustauschreferenz": first.Reference, "datenaustauschdatum": fields.Instant(first.PreparedAt),
				"fehler": fields.List(ahb.Data{
					"code": "Z10", "inhalt": power(1), "nachrichtenreferenz": "1", "dokumentennummer": first.Reference,
					"vorgangsnummer": number,
				}),
			}))
		}
		refuse(first.Messages[0].Vorgaenge[1].Vorgangsnummer)
		assert.Equal(t, []string{"", "APERAK Z10", ""}, refusals(m.rows(sent.ID)))
		assert.Equal(t, process.Completed, m.Vorgang(sent.ID).Status)

		refuse(sent.Vorgangsnummer)
		assert.Equal(t, process.Refused, m.Vorgang(sent.ID).Status)
		again := m.Act(sent.ID, "replay", `{"data":{"liste":{"version":"2"}}}`).Accepted()
		assert.Equal(t, locations(m.rows(sent.ID)), locations(m.rows(again.ID)))
		m.AwaitSent("55065", "+"+again.Vorgangsnummer+"+2:F'", "RFF+AUU:2'")
	})

	t.Run("every fault is named by its line, and nothing is stored", func(t *testing.T) {
		m := all.in(t)
		before := m.Get("/v1/vorgaenge?direction=outgoing&process=lieferantenclearingliste&limit=1").Body
		wrong := m.Post(uploadPath(outsideLF), sheetHeader+sheetRow(power(0), "1")+sheetRow("54000001010", "1")+sheetRow(power(2),
			"viel")+sheetRow(power(3), "")).WrongFields()
		assert.Contains(t, wrong["data.rows[1].marktlokationsId"], "line 3: ")
		assert.Contains(t, wrong["data.rows[2]"], `line 4, column "JVP"`)
		assert.Contains(t, wrong["data.rows[3].jahresverbrauchsprognose"], "line 5: ")

		for body, cause := range map[string]string{
			"": "empty", "MaLo;Farbe\n1;rot\n": "Farbe", `[{"marktlokationsId":`: "no whole JSON object", `[{}, 1]`: "no whole JSON object",
		} {
			r := m.Post(uploadPath(outsideLF), body)
			assert.Equal(t, http.StatusUnprocessableEntity, r.Status, body)
			assert.Contains(t, string(r.Body), cause)
		}
		wrong = m.Post(strings.Replace(uploadPath(outsideLF), "anfragereferenz=O1", "", 1), sheet).WrongFields()
		assert.Len(t, wrong, 1, "a fault of the head is named once")
		assert.Contains(t, wrong, "data.anfragereferenz")

		preview := testmarket.Decode[vorgang.Preview](m.Post("/v1/processes/profildefinitionen?dryRun=true",
			testmarket.Example(rows.Profildefinitionen.Process, nil)), http.StatusOK)
		assert.Contains(t, preview.Edifact, "RFF+Z13:55073")
		assert.Contains(t, preview.Edifact, "UNZ+1")
		newest := func(body []byte) string { return string(body[:60]) }
		assert.Equal(t, newest(before), newest(m.Get("/v1/vorgaenge?direction=outgoing&process=lieferantenclearingliste&limit=1").Body))
	})

	t.Run("the other lists that are corrected", func(t *testing.T) {
		m := all.in(t)
		for l, codes := range map[*rows.List][]string{rows.Gebietsclearingliste: {"A07", "A06", "A04"},
			rows.Ausfallarbeitsliste: {"A07", "A05", "A04"}} {
			request := testmarket.Example(l.Process, nil)
			row := func(n int, patch ahb.Data) ahb.Data {
				return fields.Overlay(fields.Object(request.Data, "rows"), ahb.Data{fields.MarktlokationsID: power(n)}, patch)
			}
			expected := []ahb.Data{row(20, ahb.Data{"bilanzkreis": "11XANDERER-BK--1"}), row(22, nil)}
			request.Data["rows"] = fields.List(row(20, nil), row(21, nil))
			sent := m.Begin(l.Process, request)
			got := m.Await(m.received(sent.Partner, l.Name, sent.Vorgangsnummer).ID, "the checks", func(v vorgang.View) bool {
				return v.Status != process.Pending
			})
			testmarket.Decode[lists.ListView](m.Post(path(got.ID, "compare"), expected), http.StatusOK)
			m.Act(got.ID, "correction", nil).Accepted()
			disputed := m.rows(m.arrives(m.child(got.ID), process.Completed).ID)
			for i, code := range codes {
				assert.Equal(t, code, fields.Text(disputed[i].Data, fields.Antwortstatus, "code"), l.Name)
			}
			if l == rows.Gebietsclearingliste {
				assert.Equal(t, sample.Bilanzkreis, disputed[0].Data["bilanzkreis"])
				assert.Equal(t, "11XANDERER-BK--1", fields.Text(disputed[0].Data, "korrigierteMarktlokation", "bilanzkreis"))
			}
		}
	})
}

func refusals(all []rows.Row) (texts []string) {
	for _, r := range all {
		texts = append(texts, r.Refusal)
	}
	return texts
}
