package e2e

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// mabisPinned starts a market whose power parties all speak one old edition of UTILMD, and MSCONS 2.2c.
func mabisPinned(t *testing.T, edition string, options ...testmarket.Option) *testmarket.Market {
	for id, role := range map[string]process.Role{
		mabisNB: process.NB, sample.PowerNeighbour: process.NB, sample.PowerSupplier: process.LF, sample.BKV: process.BKV,
		sample.BIKO: process.BIKO,
	} {
		options = append(options, testmarket.Pinned(id, role, edition, "2.2c"))
	}
	return testmarket.Start(t, options...)
}

func mabisWire(m *testmarket.Market, v vorgang.View) string {
	return string(m.Get("/v1/interchanges/" + v.Messages[0].InterchangeID.String() + "/raw").Body)
}

func mabisAnswerPIDs(v vorgang.View) (pids []string) {
	for _, message := range v.Messages {
		if message.Kind == process.KindAnswer {
			pids = append(pids, message.PID)
		}
	}
	return pids
}

func TestMaBiSInTheOldEditions(t *testing.T) {
	t.Parallel()
	end := mabisMonth(4).Start().In(calendar.Berlin)
	for _, e := range []struct{ edition, on, off, answer, writtenEnd string }{
		{"5.1c", "11062", "11063", "11064", end.Format("200601021504") + ":203"},
		{"5.1", "mabis-zp-aktivierung", "mabis-zp-deaktivierung", "mabis-zp-antwort", end.AddDate(0, 0, -1).Format("20060102") + ":102"},
	} {
		t.Run(e.edition+" answers only to reject", func(t *testing.T) {
			t.Parallel()
			m := mabisPinned(t, e.edition)
			begin := func(p *process.Process, data ahb.Data) vorgang.View { return m.Begin(p, vorgang.Request{Data: data}) }

			on := begin(balancing.ZPAktivierung, mabisOn(mabisZP("21"), "LGS", mabisFirst(1)))
			assert.Empty(t, on.Warnings)
			taken := mabisReceived(m, on, process.Confirmed)
			assert.Equal(t, []string{e.edition, e.on}, []string{taken.Version, taken.PID})
			assert.Empty(t, mabisAnswerPIDs(taken))
			m.AwaitStatus(on.ID, process.AwaitingAnswer)
			forwarded := mabisAwaitLink(m, sample.BKV, mabisZP("21"), mabisMonth(1), "")
			assert.Equal(t, []string{e.on, sample.Bilanzkreis}, []string{m.Vorgang(*forwarded.VorgangID).PID, forwarded.Series.Bilanzkreis})

			for code, request := range map[string]vorgang.View{
				"Z61": begin(balancing.ZPAktivierung, mabisOn(mabisZP("21"), "LGS", mabisFirst(2))),
				"Z54": begin(balancing.ZPDeaktivierung, mabisOff(sample.BilanzkreisZP, string(mabisMonth(2))+"-15")),
				"Z62": begin(balancing.ZPDeaktivierung, mabisOff(mabisZP("22"), mabisFirst(2))),
			} {
				rejected := m.AwaitStatus(request.ID, process.Rejected)
				assert.Equal(t, []string{code}, testmarket.Codes(rejected))
				assert.Equal(t, e.answer, rejected.Answer.PID)
			}

			off := mabisReceived(m, begin(balancing.ZPDeaktivierung, mabisOff(mabisZP("21"), mabisFirst(4))), process.Confirmed)
			assert.Equal(t, e.off, off.PID)
			assert.Contains(t, mabisWire(m, off), "DTM+159:"+e.writtenEnd)
			mabisAwaitLink(m, sample.BKV, mabisZP("21"), mabisMonth(1), mabisMonth(4))

			t.Log("the notices to a supplier, and of the BIKO's own series to a grid operator")
			for _, n := range []struct{ from, to, typ, art string }{{mabisNB, sample.PowerSupplier, "LGS", "ZA1"},
				{sample.BIKO, mabisNB, "DZR", "ZA6"}} {
				data := mabisOn(mabisZP("23"), n.typ, mabisFirst(1))
				data["mabisZaehlpunkte"], data["produkte"] = mabisZP(n.art[1:]), ahb.Data{"obisKennzahl": "1-1:1.29.0"}
				m.Begin(balancing.ZPAktiviert, vorgang.Request{Party: n.from, Receiver: n.to, Data: data})
				m.Begin(balancing.ZPDeaktiviert, vorgang.Request{
					Party: n.from, Receiver: n.to, Data: mabisOff(mabisZP(n.art[1:]), mabisFirst(4)),
				})
				assert.Equal(t, mabis.Art(n.art), mabisAwaitLink(m, n.to, mabisZP(n.art[1:]), mabisMonth(1), mabisMonth(4)).Series.Art)
			}

			if e.edition == "5.1" {
				assert.Contains(t, m.Post("/v1/processes/"+balancing.ErmaechtigungAktivierung.Name,
					testmarket.Example(balancing.ErmaechtigungAktivierung, nil)).WrongFields()["receiver"], "5.1, which has no 55071")
				return
			}
			for pid, p := range map[string]*process.Process{"11071": balancing.ErmaechtigungAktivierung,
				"11072": balancing.ErmaechtigungDeaktivierung} {
				assert.Equal(t, pid, mabisReceived(m, m.Begin(p, testmarket.Example(p, nil)), process.Completed).PID)
			}
			series := mabisSeries{m, sample.BilanzkreisZP, mabisMonth(-4)}
			assert.Equal(t, "2.2c", series.send(sample.BIKO, 1).Version)
			series.await(1, mabis.ForChecking, "", mabisNB, sample.BKV)
			permissions := testmarket.Items[mabis.Link](m.Get("/v1/mabis/zuordnungsermaechtigungen"))
			require.Len(t, permissions, 1)
			assert.Equal(t, []any{sample.Bilanzkreis, mabisMonth(13).Start()},
				[]any{permissions[0].Series.Bilanzkreis, permissions[0].To.UTC()})
			byNeighbour := m.AwaitStatus(begin(balancing.ZPAktivierung, mabisOn(mabisZP("24"), "NZR", mabisFirst(1))).ID, process.Rejected)
			assert.Equal(t, []string{sample.PowerNeighbour, "Z59"}, append([]string{byNeighbour.Partner}, testmarket.Codes(byNeighbour)...))
		})

		t.Run(e.edition+" takes silence as consent", func(t *testing.T) {
			t.Parallel()
			m := mabisPinned(t, e.edition, testmarket.Deadline("mabis-zp-aktivierung.answer", "seconds:1"))
			mabisForgetNZR(m)
			on := m.AwaitStatus(m.Begin(balancing.ZPAktivierung, vorgang.Request{Data: mabisOn(mabisZP("25"), "NZR", mabisFirst(1))}).ID,
				process.Confirmed)
			assert.Nil(t, on.Answer)
			mabisAwaitLink(m, sample.BIKO, mabisZP("25"), mabisMonth(1), "")
			asked := slices.ContainsFunc(mabisLinks(m, mabisNB, mabisZP("25")), func(l mabis.Link) bool {
				return l.Partner == sample.PowerNeighbour
			})
			assert.Equal(t, e.edition == "5.1c", asked, "only 5.1c asks the neighbour")
		})
	}
}
