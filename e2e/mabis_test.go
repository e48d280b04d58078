package e2e

import (
	"bytes"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const mabisNB = sample.PowerGridOperator

var mabisOutsider = marktid.Marktpartner("990000000099")

func mabisZP(number string) string { return "DE00012345678900000000000000559" + number }

func mabisMonth(months int) mabis.Month { return mabis.MonthOf(time.Now()).Add(months) }

func mabisFirst(months int) string { return string(mabisMonth(months)) + "-01" }

func mabisOn(zp, typ, day string) ahb.Data {
	series := ahb.Data{"zeitreihentyp": typ, "bilanzierungsgebiete": fields.List(sample.Gebiet), "bilanzkreis": sample.Bilanzkreis}
	if typ == "NZR" {
		series = ahb.Data{"zeitreihentyp": typ, "bilanzierungsgebiete": fields.List(sample.Gebiet, sample.NeighbourGebiet)}
	}
	return ahb.Data{"mabisZaehlpunkte": fields.List(zp), "bilanzierungsbeginn": day, "summenzeitreihen": fields.List(series)}
}

func mabisOff(zp, day string) ahb.Data {
	return ahb.Data{"mabisZaehlpunkte": fields.List(zp), "bilanzierungsende": day}
}

// mabisWith changes the series of an activation.
func mabisWith(data, series ahb.Data) ahb.Data {
	return fields.Overlay(data, ahb.Data{"summenzeitreihen": fields.List(fields.Patch(fields.Object(data, "summenzeitreihen"), series))})
}

// mabisReceived waits until the hosted receiver's side of a Vorgang has a status.
func mabisReceived(m *testmarket.Market, sent vorgang.View, status process.Status) vorgang.View {
	m.T.Helper()
	sides := testmarket.Eventually(m.T, "the receiver's side of "+sent.Process, func() ([]vorgang.View, bool) {
		sides := sidesOf(m, sent)
		return sides, len(sides) > 1
	})
	return m.AwaitStatus(sides[1].ID, status)
}

func mabisLinks(m *testmarket.Market, party, zp string) []mabis.Link {
	return testmarket.Items[mabis.Link](m.Get("/v1/mabis/zaehlpunkte?party=" + party + "&id=" + zp))
}

// mabisAwaitLink waits until a party has a Zählpunkt from the start of one month to that of another, if any.
func mabisAwaitLink(m *testmarket.Market, party, zp string, from, to mabis.Month) mabis.Link {
	m.T.Helper()
	return testmarket.Eventually(m.T, "the Zählpunkt at "+party, func() ([]mabis.Link, bool) {
		links := mabisLinks(m, party, zp)
		return links, len(links) > 0 && !slices.ContainsFunc(links, func(l mabis.Link) bool {
			return !l.From.Equal(from.Start()) || !l.To.Equal(to.Start())
		})
	})[0]
}

func mabisPath(v vorgang.View) (path []string) {
	for _, c := range v.Checks {
		if c.Tree != "" {
			path = append(path, c.Tree+"/"+c.Question)
		}
	}
	return path
}

func mabisForgetNZR(m *testmarket.Market) {
	for _, party := range []string{mabisNB, sample.PowerNeighbour, sample.BIKO} {
		testmarket.Items[mabis.Link](m.Do(http.MethodPut, "/v1/mabis/zaehlpunkte/"+sample.NetzZP+"?party="+party,
			`{"series":{"art":"ZA5","zeitreihentyp":"NZR"},"links":[]}`))
	}
}

func TestMaBiSZaehlpunkte(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	start := func(p *process.Process, party string, data ahb.Data, status process.Status) vorgang.View {
		t.Helper()
		return m.AwaitStatus(m.Begin(p, vorgang.Request{Party: party, Data: data}).ID, status)
	}
	answered := func(v vorgang.View) string {
		return fields.Text(v.Answer.Data, "antwortstatus", "codeliste") + " " + strings.Join(testmarket.Codes(v), " ")
	}

	t.Log("the BIKO confirms, shows its path and tells the BKV")
	on := start(balancing.ZPAktivierung, mabisNB, mabisOn(mabisZP("01"), "LGS", mabisFirst(1)), process.Confirmed)
	assert.Equal(t, "E_0034 A12", answered(on))
	assert.Len(t, mabisPath(mabisReceived(m, on, process.Confirmed)), 11)
	assert.Equal(t, sample.BIKO, mabisAwaitLink(m, sample.BKV, mabisZP("01"), mabisMonth(1), "").Partner)

	t.Log("rejections come from the right tree, and change nothing")
	twin := start(balancing.ZPAktivierung, mabisNB, mabisOn(mabisZP("02"), "LGS", mabisFirst(1)), process.Rejected)
	assert.Equal(t, "E_0034 A07", answered(twin))
	assert.Equal(t, "E_0034/7", slices.Max(mabisPath(mabisReceived(m, twin, process.Rejected))))
	assert.Empty(t, mabisLinks(m, mabisNB, mabisZP("02")))
	assert.Equal(t, "E_0018 A04",
		answered(start(balancing.ZPDeaktivierung, mabisNB, mabisOff(mabisZP("02"), mabisFirst(2)), process.Rejected)))
	seeded := string(sample.SeededMonth(time.Now())) + "-01"
	assert.Equal(t, "E_0018 A05",
		answered(start(balancing.ZPDeaktivierung, mabisNB, mabisOff(sample.BilanzkreisZP, seeded), process.Rejected)))

	t.Log("a deactivation goes the same way")
	assert.Equal(t, "E_0018 A06",
		answered(start(balancing.ZPDeaktivierung, mabisNB, mabisOff(mabisZP("01"), mabisFirst(4)), process.Confirmed)))
	for _, party := range []string{mabisNB, sample.BIKO, sample.BKV} {
		mabisAwaitLink(m, party, mabisZP("01"), mabisMonth(1), mabisMonth(4))
	}

	t.Log("the ÜNB's sum per Bilanzierungsgebiet reaches the grid operator")
	perGebiet := mabisWith(mabisOn(mabisZP("03"), "LGS", mabisFirst(1)),
		ahb.Data{"art": "Z95", "bilanzkreis": nil, "spannungsebene": "E05"})
	assert.Equal(t, "E_0015 A11", answered(start(balancing.ZPAktivierung, sample.UENB, perGebiet, process.Confirmed)))
	mabisAwaitLink(m, mabisNB, mabisZP("03"), mabisMonth(1), "")

	t.Log("a Netzzeitreihe goes to the BIKO only after the neighbour's consent")
	refused := start(balancing.ZPAktivierung, mabisNB, mabisOn(mabisZP("04"), "NZR", mabisFirst(1)), process.Rejected)
	assert.Equal(t, []any{sample.PowerNeighbour, "E_0020 A08", 0}, []any{refused.Partner, answered(refused), len(refused.Children)})
	mabisForgetNZR(m)
	agreed := m.AwaitStatus(m.Act(refused.ID, "replay", `{"data":{}}`).Accepted().ID, process.Confirmed)
	require.Len(t, agreed.Children, 1)
	assert.Equal(t, "E_0024 A12", answered(m.AwaitStatus(agreed.Children[0].ID, process.Confirmed)))
	off := start(balancing.ZPDeaktivierung, mabisNB, mabisOff(mabisZP("04"), mabisFirst(3)), process.Confirmed)
	assert.Equal(t, "E_0010 A06", answered(off))
	assert.Equal(t, "E_0009 A05", answered(m.AwaitStatus(off.Children[0].ID, process.Confirmed)))

	t.Log("what the register cannot decide is left to a person, with the codes of that tree")
	solar := fields.Overlay(mabisOn(mabisZP("05"), "SOL", mabisFirst(1)),
		ahb.Data{"produkte": fields.List(ahb.Data{"obisKennzahl": "1-1:2.29.0"})})
	asked := start(balancing.ZPAktivierung, mabisNB, solar, process.AwaitingAnswer)
	waiting := mabisReceived(m, asked, process.AwaitingDecision)
	assert.False(t, waiting.Checks[9].Passed)
	assert.Contains(t, waiting.Checks[9].Text, "not evaluated")
	assert.Len(t, waiting.PermittedAnswers.Reject, 11)
	m.Act(waiting.ID, "answer", `{"decision":"confirm"}`).Accepted()
	assert.Equal(t, "E_0034 A12", answered(m.AwaitStatus(asked.ID, process.Confirmed)))
	require.Len(t, mabisLinks(m, mabisNB, mabisZP("05")), 1)
	m.Act(asked.ID, "resolve", `{"status":"cancelled","reason":"agreed by phone"}`)
	assert.Empty(t, mabisLinks(m, mabisNB, mabisZP("05")), "a reversal takes it out of the register")

	t.Log("a Zuordnungsermächtigung finds its grid operator, and ends")
	for _, p := range []*process.Process{balancing.ErmaechtigungAktivierung, balancing.ErmaechtigungDeaktivierung} {
		taken := mabisReceived(m, start(p, sample.BKV, testmarket.Example(p, nil).Data, process.Completed), process.Completed)
		assert.Empty(t, taken.Warnings)
	}
	for day, want := range map[string]int{mabisFirst(0): 0, mabisFirst(12): 1, mabisFirst(13): 0} {
		assert.Len(t, testmarket.Items[mabis.Link](m.Get("/v1/mabis/zuordnungsermaechtigungen?party="+mabisNB+"&activeOn="+day)), want, day)
	}

	t.Log("a Zählpunkt that was taken over can be deactivated")
	for party, link := range map[string]string{mabisNB: `"partner":"` + sample.BIKO + `","direction":"outgoing"`,
		sample.BIKO: `"partner":"` + mabisNB + `","direction":"incoming"`} {
		assert.Len(t, testmarket.Items[mabis.Link](m.Do(http.MethodPut, "/v1/mabis/zaehlpunkte/"+mabisZP("07")+"?party="+party, `{"links":[{`+link+`,"from":"01.01.2024"}],
			"series":{"art":"Z97","zeitreihentyp":"TLS","bilanzierungsgebiete":["11YBEISPIEL-BG-O"],"bilanzkreis":"11XBEISPIEL-BK-Q"}}`)), 1)
	}
	ended := mabisReceived(m, start(balancing.ZPDeaktivierung, mabisNB, mabisOff(mabisZP("07"), mabisFirst(1)), process.Confirmed),
		process.Confirmed)
	require.Len(t, ended.Children, 1, "the BKV is told, although no activation of ours has reached it")
	assert.Len(t, m.Do(http.MethodPut, "/v1/mabis/zaehlpunkte/x", `{"series":{"art":"?"},"links":[{"partner":"","direction":"up"}]}`).
		WrongFields(), 6)

	t.Log("the balancing register names all that is wrong with it")
	wrong := m.Do(http.MethodPut, "/v1/mabis/register?party="+sample.BIKO, `{"regelzonen":[{"id":"10YDE-EON------2","biko":"1"}],
		"bilanzkreise":[{"id":"11XBEISPIEL-BK-Q","bkv":"9900000000144","to":"soon"},{"id":"11xbeispiel-bk-q","bkv":"9900000000144"}]}`).WrongFields()
	assert.Len(t, wrong, 4, wrong)
	read := m.Get("/v1/mabis/register").Body
	assert.JSONEq(t, string(read), string(m.Do(http.MethodPut, "/v1/mabis/register", read).Body))
	testmarket.Decode[mabis.Areas](m.Do(http.MethodPut, "/v1/mabis/register?party="+sample.BIKO,
		`{"bilanzkreise":[{"id":"11XBEISPIEL-BK-Q","bkv":"9900000000144","to":"01.01.2020"}]}`), http.StatusOK)
	assert.Equal(t, "E_0034 A08",
		answered(start(balancing.ZPAktivierung, mabisNB, mabisOn(mabisZP("06"), "EGS", mabisFirst(1)), process.Rejected)))
}

func TestPowerAcknowledgesEachVorgangAndNoCorrectFile(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	file := m.Compose(mabisOutsider, sample.PowerSupplier, "55063",
		mabisOff(mabisZP("11"), mabisFirst(1)), mabisOff(mabisZP("12"), mabisFirst(1)), mabisOff(mabisZP("13"), mabisFirst(1)))
	sent, _, err := ahb.Parse(bytes.NewReader(file), ahb.Options{})
	require.NoError(t, err)
	assert.Nil(t, m.Deliver(bytes.Replace(file, []byte(mabisZP("13")), bytes.Repeat([]byte("x"), 33), 1)).Contrl)
	for i, pid := range []string{process.AperakAccepted, process.AperakAccepted, process.AperakError} {
		m.AwaitSent(pid, "RFF+TN:"+sent.Messages[0].Vorgaenge[i].Vorgangsnummer, "RFF+ACE:"+sent.Reference)
	}
	assert.Len(t, m.Sent(process.AperakAccepted), 2)

	t.Log("a faulty file does get a CONTRL")
	m.Deliver(bytes.Replace(m.Compose(mabisOutsider, sample.PowerSupplier, "55063", mabisOff(mabisZP("14"), mabisFirst(1))),
		[]byte("UNZ+1"), []byte("UNZ+2"), 1))
	m.AwaitSent(process.ContrlFileError)
	assert.Empty(t, m.Sent(process.ContrlAccepted))

	t.Log("IFTSTA's Vorgänge are told apart by document and position, in both directions")
	status := ahb.Vorgang{PID: "21005", Data: ahb.Data{
		"mabisZaehlpunkt": sample.BilanzkreisZP, "bilanzierungsmonat": "2026-01", "version": "20260202060000+00",
		"statuszeitpunkt": "2026-02-03T06:00:00Z",
		"pruefstatus":     "Z07", "antwortstatus": fields.List(ahb.Data{"code": "A03", "codeliste": "E_0063"}),
	}}
	for _, document := range []string{"FIRST", "SECOND"} {
		var out bytes.Buffer
		_, err := ahb.Build(&out, ahb.Document{Sender: mabisOutsider, Receiver: sample.BIKO, Messages: []ahb.Message{
			{Data: ahb.Data{"dokumentennummer": document}, Vorgaenge: []ahb.Vorgang{status, status}},
		}}, ahb.Options{})
		require.NoError(t, err)
		m.Deliver(out.Bytes())
		m.AwaitSent(process.AperakError, "ERC+Z33", "RFF+AGO:"+document, "RFF+TN:1'")
		m.AwaitSent(process.AperakError, "ERC+Z33", "RFF+AGO:"+document, "RFF+TN:2'")
	}
	ours := m.Begin(balancing.Pruefmitteilung, vorgang.Request{Party: sample.BKV, Receiver: sample.BIKO, Data: status.Data})
	assert.NotEmpty(t, ours.Warnings)
	refused := m.Await(ours.ID, "the APERAK", func(v vorgang.View) bool { return v.Status == process.Refused })
	assert.Equal(t, []string{"Z33"}, testmarket.Codes(refused))
}
