package e2e

import (
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/sdk/client"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// mabisSeries is one Zählpunkt's month in a market.
type mabisSeries struct {
	*testmarket.Market
	zp    string
	month mabis.Month
}

// version is made so many seconds after the month's end.
func (s mabisSeries) version(n int) time.Time {
	return s.month.Add(1).Start().Add(time.Duration(n) * time.Second)
}

func (s mabisSeries) send(receiver string, version int) vorgang.View {
	s.T.Helper()
	from := s.month.Start()
	return s.Begin(metervalues.Summenzeitreihe.Process, vorgang.Request{Party: mabisNB, Receiver: receiver, Data: ahb.Data{
		"location": s.zp, "obis": "1-1:1.29.0", "seriesVersion": fields.Instant(s.version(version)),
		"from": fields.Instant(from), "minutes": 15,
		"werte": slices.Repeat([]string{"12.5"}, int(s.month.Add(1).Start().Sub(from)/(15*time.Minute))),
	}})
}

func (s mabisSeries) tell(p *process.Process, party string, data ahb.Data) vorgang.View {
	s.T.Helper()
	return s.Begin(p, vorgang.Request{
		Party: party, Data: fields.Overlay(data, ahb.Data{"mabisZaehlpunkt": s.zp, "bilanzierungsmonat": string(s.month)}),
	})
}

// await waits until each party has a version that counts, with a Datenstatus and the code of a Prüfmitteilung.
func (s mabisSeries) await(version int, status mabis.Datenstatus, pruefung string, parties ...string) {
	s.T.Helper()
	for _, party := range parties {
		testmarket.Eventually(s.T, string(status)+" "+pruefung+" at "+party, func() ([]balancing.SeriesView, bool) {
			all := testmarket.Items[balancing.SeriesView](s.Get("/v1/mabis/months/" + string(s.month) + "/series?missing=false&party=" +
				party))
			return all, slices.ContainsFunc(all, func(series balancing.SeriesView) bool {
				return series.Zaehlpunkt == s.zp && slices.ContainsFunc(series.Versions, func(v *store.SeriesVersion) bool {
					said := ""
					if v.Pruefung != nil {
						said = v.Pruefung.Code
					}
					return v.Counts && v.Version.Equal(s.version(version)) && v.Datenstatus == status && said == pruefung
				})
			})
		})
	}
}

func (s mabisSeries) refusal(sent vorgang.View) string {
	s.T.Helper()
	v := s.Await(sent.ID, "the Abweisung", func(v vorgang.View) bool { return v.Status == process.Rejected })
	mabisReceived(s.Market, v, process.Rejected)
	return v.Answer.PID + " " + fields.Text(v.Answer.Data, "abweisung", "codeliste") + " " + v.Answer.Codes[0].Code
}

func TestMaBiSSeriesGetTheirStatuses(t *testing.T) {
	t.Parallel()
	const biko, bkv = sample.BIKO, sample.BKV
	// On any day, last month is then within its Erstaufschlag.
	m := testmarket.Start(t, testmarket.Deadline("bilanzierungsmonat.bk-szr", "wt_of_next_month:25"))
	yes, no := ahb.Data{"pruefstatus": "Z07"}, ahb.Data{"pruefstatus": "Z08"}

	t.Log("a series within the Erstaufschlag is billable at once, and reaches the BKV with its values")
	early := mabisSeries{m, sample.BilanzkreisZP, mabisMonth(-1)}
	first := early.send(biko, 10)
	early.await(10, mabis.ForSettlement, "", mabisNB, biko, bkv)
	assert.Equal(t, []string{"E_0038/1", "E_0038/2", "E_0038/3", "E_0038/4", "E_0038/5", "E_0057/1"},
		mabisPath(mabisReceived(m, first, process.Completed)))
	assert.Contains(t, string(m.Get("/v1/locations/"+early.zp+"/values?party="+bkv+"&from="+mabisFirst(-1)+"&to="+mabisFirst(0)).Body),
		`"12.5"`)

	t.Log("the same version again, an older one, a closed month and an unknown Zählpunkt are refused")
	assert.Equal(t, "21002 E_0038 A04", early.refusal(early.send(biko, 10)))
	assert.Equal(t, "21002 E_0038 A05", early.refusal(early.send(biko, 9)))
	assert.Equal(t, "21002 E_0038 A01", early.refusal(mabisSeries{m, early.zp, mabisMonth(-9)}.send(biko, 1)))
	assert.Equal(t, "21002 E_0038 A02", early.refusal(mabisSeries{m, mabisZP("31"), early.month}.send(biko, 1)))

	t.Log("a dispute is passed on to the grid operator, and changes no Datenstatus")
	early.tell(balancing.Pruefmitteilung, bkv, no)
	early.await(10, mabis.ForSettlement, "A02", mabisNB, biko, bkv)
	assert.Equal(t, new(store.AttentionRejected), m.AwaitListed("process=datenstatus-absender&direction=incoming").Attention)
	assert.Equal(t, http.StatusConflict, m.Post("/v1/mabis/months/"+string(early.month)+"/settle", `{"run":"bka"}`).Status)

	t.Log("a late series needs a Prüfmitteilung, and after the clearing that is for the correction run")
	late := mabisSeries{m, sample.BilanzkreisZP, mabisMonth(-4)}
	late.send(biko, 1)
	late.await(1, mabis.ForChecking, "", mabisNB, bkv)
	late.send(biko, 2)
	late.await(2, mabis.ForChecking, "", mabisNB, bkv)
	late.tell(balancing.Pruefmitteilung, bkv, yes)
	late.await(2, mabis.ForKBKA, "A03", mabisNB, biko, bkv)

	t.Log("the settlement takes the highest version that is billable in its run")
	late.tell(balancing.Datenstatus, biko, ahb.Data{"version": fields.Instant(late.version(1)), "datenstatus": ahb.Data{"code": "A01"}})
	late.await(1, mabis.ForSettlement, "", biko, bkv)
	for _, want := range []int{1, 0} {
		assert.Equal(t, want, testmarket.Decode[balancing.Settled](m.Post("/v1/mabis/months/"+string(late.month)+"/settle",
			`{"run":"bka"}`), http.StatusOK).Series)
	}
	late.await(1, mabis.Settled, "", mabisNB, biko, bkv)
	late.await(2, mabis.ForKBKA, "A03", mabisNB, biko, bkv)

	t.Log("a Netzzeitreihe goes to the BIKO once the neighbour accepts it, and both get its Datenstatus")
	exchange := mabisSeries{m, sample.NetzZP, mabisMonth(-1)}
	exchange.send(sample.PowerNeighbour, 1)
	exchange.await(1, "", "", sample.PowerNeighbour)
	exchange.tell(balancing.PruefmitteilungNZR, sample.PowerNeighbour, yes)
	exchange.await(1, mabis.ForSettlement, "A06", mabisNB, sample.PowerNeighbour)

	t.Log("a supplier refuses an older version by itself, and disputes by a Prüfmitteilung")
	supplied := mabisSeries{m, sample.SupplierZP, mabisMonth(-1)}
	supplied.send(sample.PowerSupplier, 5)
	supplied.await(5, "", "", sample.PowerSupplier)
	assert.Equal(t, "21000 E_0007 A04", supplied.refusal(supplied.send(sample.PowerSupplier, 4)))
	supplied.tell(balancing.PruefmitteilungLF, sample.PowerSupplier, no)
	supplied.await(5, "", "A05", mabisNB, sample.PowerSupplier)

	month := testmarket.Decode[balancing.MonthView](m.Get("/v1/mabis/months/"+string(early.month)), http.StatusOK)
	assert.Equal(t, []int{4, 0}, []int{month.Expected, month.Missing})
	assert.NotNil(t, month.WorkflowID)
	assert.Empty(t, testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?status=refused")))
}

func TestMaBiSMonthShowsItsMilestonesAndWhatIsMissing(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	m.PauseWorker()
	leadership := m.Service.Store.Leadership() // so that no reconciler starts the month before its series is sent
	defer leadership.Resign(t.Context())
	testmarket.Eventually(t, "the lead", func() (struct{}, bool) {
		leads, _ := leadership.Hold(t.Context())
		return struct{}{}, leads
	})
	m.ResumeWorker()
	month := mabisMonth(-4)
	path := "/v1/mabis/months/" + string(month)
	supplied := mabisSeries{m, sample.SupplierZP, month}
	require.NoError(t, m.Service.Store.InTx(t.Context(), func(tx *store.Tx) error {
		_, err := tx.WatchMonth(t.Context(), mabisNB, month, month.Start()) // as if the workflow had been down since
		return err
	}))
	supplied.send(sample.PowerSupplier, 1)
	supplied.await(1, "", "", mabisNB)

	var missing []string
	for _, s := range testmarket.Items[balancing.SeriesView](m.Get(path + "/series?missing")) {
		missing = append(missing, s.Milestone+" "+s.Partner)
	}
	assert.ElementsMatch(t, []string{
		"bilanzierungsmonat.bk-szr " + sample.BIKO, "bilanzierungsmonat.nzr-biko " + sample.BIKO,
		"bilanzierungsmonat.nzr-nachbar " + sample.PowerNeighbour,
	}, missing)
	assert.Contains(t, m.Get("/v1/mabis/months/2027-13").WrongFields(), "month")

	nightly, err := m.Temporal.ExecuteWorkflow(t.Context(), client.StartWorkflowOptions{TaskQueue: m.Service.Config.Temporal.TaskQueue},
		step.OpenMonthsWorkflow)
	require.NoError(t, err)
	require.NoError(t, nightly.Get(t.Context(), nil))
	raised := testmarket.Eventually(t, "the milestones up to the BKA", func() (map[string]string, bool) {
		raised := map[string]string{}
		for _, e := range testmarket.Items[vorgang.EventView](m.Get("/v1/events?limit=1000")) {
			if e.Party == mabisNB && strings.HasPrefix(e.Text, string(month)) {
				raised[strings.TrimPrefix(e.Status, "bilanzierungsmonat.")] = e.Type
			}
		}
		return raised, raised["bka"] != ""
	})
	assert.Len(t, raised, 10)
	assert.Equal(t, []string{balancing.EventSeriesMissing, balancing.EventMilestone}, []string{raised["bk-szr"], raised["lf-szr"]})

	var summaries []string
	id := *testmarket.Decode[balancing.MonthView](m.Get(path), http.StatusOK).WorkflowID
	for events := m.Temporal.GetWorkflowHistory(t.Context(), id, "", false, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT); events.HasNext(); {
		event, err := events.Next()
		require.NoError(t, err)
		if summary := string(event.GetUserMetadata().GetSummary().GetData()); strings.Contains(summary, "KBKA") {
			summaries = append(summaries, summary)
		}
	}
	assert.Len(t, summaries, 2, "the two milestones ahead are timers")
	assert.NotNil(t, testmarket.Items[balancing.MonthView](m.Get("/v1/mabis/months?party=" + sample.BKV))[1].WorkflowID,
		"last month has been opened")

	t.Log("once the last clearing has closed, a Prüfmitteilung is refused and the correction run is settled")
	closed := mabisSeries{m, sample.BilanzkreisZP, mabisMonth(-9)}
	require.NoError(t, m.Service.Store.InTx(t.Context(), func(tx *store.Tx) (err error) {
		for _, way := range [][2]string{{mabisNB, sample.BIKO}, {sample.BIKO, sample.BKV}} {
			for i, d := range []process.Direction{process.Outgoing, process.Incoming} {
				err = errors.Join(err, tx.AddSeriesVersion(t.Context(), &store.SeriesVersion{
					Party: way[i], Partner: way[1-i], Direction: d, Zaehlpunkt: closed.zp, Month: closed.month, Version: closed.version(1),
					Datenstatus: mabis.ForKBKA,
				}))
			}
		}
		return err
	}))
	assert.Equal(t, []string{"A01"}, testmarket.Codes(mabisReceived(m,
		closed.tell(balancing.Pruefmitteilung, sample.BKV, ahb.Data{"pruefstatus": "Z07"}), process.Rejected)))
	told := m.AwaitListed("process=datenstatus&direction=incoming&status=completed")
	assert.Equal(t, "E_0021", fields.Text(told.Data, "abweisung", "codeliste"))
	testmarket.Decode[balancing.Settled](m.Post("/v1/mabis/months/"+string(closed.month)+"/settle", `{"run":"kbka"}`), http.StatusOK)
	closed.await(1, mabis.SettledInKBKA, "", mabisNB, sample.BIKO)
}
