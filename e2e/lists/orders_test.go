package lists

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (m market) awaitOrder(party, number, what string, holds func(lists.OrderView) bool) lists.OrderView {
	m.T.Helper()
	return testmarket.Eventually(m.T, what, func() (last lists.OrderView, ok bool) {
		for _, o := range testmarket.Items[lists.OrderView](m.Get("/v1/subscriptions?party=" + party)) {
			if o.Number == number {
				return o, holds(o)
			}
		}
		return last, false
	})
}

func deliveryIs(state string) func(lists.OrderView) bool {
	return func(o lists.OrderView) bool { return len(o.Deliveries) > 0 && o.Deliveries[0].State == state }
}

func TestSingleRequests(t *testing.T) {
	m := start(t, testmarket.Deadline("anforderung-clearingliste-bas.delivery", "seconds:1"))

	order := m.Begin(lists.AnforderungBAS.Process, testmarket.Example(lists.AnforderungBAS.Process, nil))
	m.awaitOrder(sample.BKV, order.Vorgangsnummer, "the list to be missed", deliveryIs("missed"))
	assert.Equal(t, new(store.AttentionDeliveryMissed), m.Vorgang(order.ID).Attention)
	asked := m.received(sample.BIKO, order.Process, order.Vorgangsnummer)
	m.awaitOrder(sample.BIKO, order.Vorgangsnummer, "the provider to see it too", deliveryIs("missed"))
	assert.Contains(t, testmarket.Events(m.Vorgang(asked.ID)), lists.EventDeliveryDue)

	// The order's number is all that the head needs.
	late := testmarket.Example(rows.ClearinglisteBAS.Process,
		ahb.Data{"anfragereferenz": order.Vorgangsnummer, "liste": nil, "gueltigkeitsmonat": nil})
	got := m.arrives(m.Begin(rows.ClearinglisteBAS.Process, late), process.Completed)
	assert.Equal(t, &order.ID, got.ParentID)
	assert.Equal(t, version, fields.Text(got.Data, "liste", "version"))
	assert.Equal(t, &got.ID,
		m.awaitOrder(sample.BKV, order.Vorgangsnummer, "the late list", deliveryIs("delivered")).Deliveries[0].VorgangID)
	assert.Nil(t, m.Vorgang(order.ID).Attention)

	// A Lieferantenclearingliste comes from the register.
	order = m.Begin(lists.AnforderungLFCL.Process, testmarket.Example(lists.AnforderungLFCL.Process, nil))
	got = m.AwaitStatus(m.child(order.ID).ID, process.Completed)
	assert.Equal(t, []string{power(0), power(1), power(2)}, locations(m.rows(got.ID)))
	assert.Equal(t, 3, m.list(got.ID).Comparison.Equal)

	// In a subscription it names the version of the series that was sent. Months that are past come at once.
	seeded := sample.SeededMonth(time.Now())
	versions, err := m.Service.Store.SeriesVersions(t.Context(), sample.PowerGridOperator, seeded, sample.SupplierZP)
	require.NoError(t, err)
	order = m.order("Z01", seeded.Start())
	delivered := m.awaitOrder(sample.PowerSupplier, order.Vorgangsnummer, "the first month", deliveryIs("delivered")).Deliveries[0]
	assert.Equal(t, mabis.FormatVersion(versions[0].Version), fields.Text(m.Vorgang(*delivered.VorgangID).Data, "liste", "version"))

	for day, code := range map[string]string{month(-1) + "-01": "A01", month(3) + "-15": "A02"} {
		sent := m.Begin(lists.Aggregationsebene.Process,
			testmarket.Example(lists.Aggregationsebene.Process, ahb.Data{"ausfuehrungsdatum": day}))
		rejected := m.Await(sent.ID, "19204", func(v vorgang.View) bool { return v.Status == process.Rejected })
		assert.Equal(t, []string{code}, testmarket.Codes(rejected))
	}
	assert.Empty(t, testmarket.Items[lists.OrderView](m.Get("/v1/subscriptions?process=aggregationsebene")),
		"a rejected order is not in force")
	sent := m.Begin(lists.Aggregationsebene.Process, testmarket.Example(lists.Aggregationsebene.Process,
		ahb.Data{"abonnement": "Z02", "ausfuehrungsdatum": month(-1) + "-01"}))
	rejected := m.Await(sent.ID, "19204", func(v vorgang.View) bool { return v.Status == process.Rejected })
	assert.Equal(t, "E_0022", fields.Text(rejected.Answer.Data, fields.Antwortstatus, "codeliste"))
}

func pinAll(editions ...string) testmarket.Option {
	return func(c *config.Config) {
		for _, p := range c.Parties {
			if p.ID[:2] == "99" {
				c.Partners = append(c.Partners, config.Partner{ID: p.ID, Role: p.Role, Editions: editions, ListRows: 2})
			}
		}
	}
}

// point is a Zählpunkt, by which the old editions name a Lieferstelle.
func point(n string) string { return "DE000123456789000000000000005410" + n }

func TestListsInTheOldEditions(t *testing.T) {
	for edition, pids := range map[string]map[*rows.List]string{
		"5.1c": {
			rows.Lieferantenclearingliste: "11065", rows.Korrekturliste: "11066", rows.Bilanzkreiszuordnungsliste: "11067",
			rows.ClearinglisteDZR: "11069", rows.ClearinglisteBAS: "11070", rows.Profildefinitionen: "11073",
		},
		"5.1": {
			rows.Lieferantenclearingliste: "lieferantenclearingliste", rows.Korrekturliste: "korrekturliste",
			rows.Bilanzkreiszuordnungsliste: "bilanzkreiszuordnungsliste", rows.Neuzuordnung: "neuzuordnung",
		},
	} {
		t.Run(edition, func(t *testing.T) {
			m := start(t, pinAll(edition))
			for _, l := range []*rows.List{
				rows.Bilanzkreiszuordnungsliste, rows.ClearinglisteDZR, rows.ClearinglisteBAS, rows.Profildefinitionen, rows.Neuzuordnung,
			} {
				r := m.Post("/v1/processes/"+l.Name, testmarket.Example(l.Process, nil))
				if pids[l] == "" {
					assert.Contains(t, r.WrongFields()["receiver"], "is pinned to UTILMD "+edition, l.Name)
					continue
				}
				sent := r.Accepted()
				got, schema := m.arrives(sent, process.Completed), rows.SchemaOf(l.Process)
				assert.Equal(t, []string{pids[l], edition}, []string{got.PID, got.Version})
				assert.Equal(t, lists.Subject(fields.Object(sent.Data, "liste")), lists.Subject(fields.Object(got.Data, "liste")))
				assert.Subset(t, schema.Flatten(m.rows(got.ID)[0].Data), schema.Flatten(m.rows(sent.ID)[0].Data), l.Name)
			}

			row := func(n string) ahb.Data {
				return fields.Overlay(sample.PowerRow(sample.ListedPower), ahb.Data{fields.MarktlokationsID: point(n)})
			}
			sent := m.Begin(rows.Lieferantenclearingliste.Process, testmarket.Example(rows.Lieferantenclearingliste.Process,
				ahb.Data{"rows": fields.List(row("1"), row("2"), row("3"))}))
			got := m.arrives(sent, process.AwaitingDecision)
			assert.Equal(t, pids[rows.Lieferantenclearingliste], got.PID)
			assert.Contains(t, testmarket.Events(got), lists.EventPartReceived)
			summary := testmarket.Decode[lists.ListView](m.Post(path(got.ID, "compare"), "Zählpunkt;Bilanzierungsbeginn;JVP\n"+
				point("1")+";01.01.2025;3500\n"+point("2")+";01.01.2025;4000\n"+point("4")+";01.02.2025;100\n"), http.StatusOK).Comparison
			assert.Equal(t, 1, summary.Equal)
			m.Act(got.ID, "answer", `{"decision":"reject"}`).Accepted()
			correction := m.arrives(m.child(got.ID), process.Completed)
			assert.Equal(t, pids[rows.Korrekturliste], correction.PID)
			assert.Equal(t, &sent.ID, correction.ParentID)
			disputed := m.rows(correction.ID)
			require.Equal(t, []string{point("2"), point("3"), point("4")}, locations(disputed))
			for i, code := range []string{"Z49", "Z50", "Z15"} {
				assert.Equal(t, code, fields.Text(disputed[i].Data, fields.Antwortstatus, "code"))
			}
			assert.Equal(t, "4000", disputed[0].Data["jahresverbrauchsprognose"])
		})
	}
}

func TestOrdersInTheOldEditions(t *testing.T) {
	m := start(t, pinAll("1.1j", "1.1h", "5.1c"))
	begin := func(o *lists.Order, patch ahb.Data) vorgang.View {
		return m.Begin(o.Process, testmarket.Example(o.Process, patch))
	}
	var sent []vorgang.View
	for _, o := range []*lists.Order{
		lists.AnforderungLFCL, lists.AnforderungBAS, lists.AnforderungDZR, lists.AnforderungBGCL, lists.AnforderungUENBDZR,
	} {
		sent = append(sent, begin(o, nil))
	}
	area := begin(lists.AnforderungBKZL, ahb.Data{
		"abonnement": nil, "ausfuehrungsdatum": nil, "bilanzierungsmonat": month(-1),
		"empfaenger": ahb.Data{"gebietsart": "107", "gebiet": sample.Gebiet},
	})
	for _, v := range append(sent, area) {
		assert.Equal(t, "1.1j", m.arrives(v, process.Completed).Version)
	}
	for _, order := range []vorgang.View{area, sent[3]} {
		kind, _ := lists.OrderNamed(order.Process)
		m.Begin(kind.Delivers.Process, testmarket.Example(kind.Delivers.Process, ahb.Data{"anfragereferenz": nil}))
		m.awaitOrder(order.Party, order.Vorgangsnummer, "its list", deliveryIs("delivered"))
	}

	subscriptions := []*lists.Order{
		lists.AnforderungProfile, lists.AnforderungLFCL, lists.AnforderungBKZL, lists.AnforderungBGCL, lists.Aggregationsebene,
	}
	subscribe := func(kind string, from int) (sent []vorgang.View) {
		for _, o := range subscriptions {
			patch := ahb.Data{"abonnement": kind, "bilanzierungsmonat": nil, "version": nil, "ausfuehrungsdatum": month(from) + "-01"}
			if o == lists.AnforderungProfile {
				patch["ausfuehrungsdatum"] = nil
			}
			sent = append(sent, begin(o, patch))
		}
		for _, v := range sent {
			m.arrives(v, process.Completed)
			assert.Empty(t, m.AwaitStatus(v.ID, process.Completed).Warnings)
		}
		return sent
	}
	started := subscribe("Z01", 3)
	subscribe("Z02", 5)
	for _, v := range started {
		for _, party := range []string{v.Party, v.Partner} {
			m.awaitOrder(party, v.Vorgangsnummer, v.Process+" to have its end", func(o lists.OrderView) bool { return o.Until != nil })
		}
	}

	late := begin(lists.Aggregationsebene, ahb.Data{"ausfuehrungsdatum": month(-1) + "-01"})
	late = m.Await(late.ID, "19204", func(v vorgang.View) bool { return v.Status == process.Rejected })
	assert.Equal(t, []string{"Z34"}, testmarket.Codes(late))
	assert.NotEmpty(t, late.Answer.Data["referenzNachrichtendatum"])
}
