package lists_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// orders shows what the party of a Vorgang has on record of it.
func (m market) orders(v *store.Vorgang) (views []lists.OrderView) {
	m.T.Helper()
	filter := store.OrderFilter{Parties: []string{v.Party}, Number: v.Vorgangsnummer}
	orders, err := m.Service.Store.Orders(m.T.Context(), filter, store.Page{Limit: store.NoLimit})
	require.NoError(m.T, err)
	for _, o := range orders {
		view, err := m.lists.ShowOrder(m.T.Context(), o)
		require.NoError(m.T, err)
		views = append(views, view)
	}
	return views
}

func (m market) deliveries(v *store.Vorgang) (all []string) {
	m.T.Helper()
	for _, o := range m.orders(v) {
		for _, d := range o.Deliveries {
			all = append(all, d.Month+" "+d.State+" "+fields.Instant(d.DueAt))
		}
	}
	return all
}

func (m market) watchedSubscriptions() (count int) {
	m.T.Helper()
	require.NoError(m.T, m.Service.Unfinished(m.T.Context(), func(call store.Call) error {
		if strings.HasPrefix(call.WorkflowID, "abonnement-") {
			count++
		}
		return nil
	}))
	return count
}

func (m market) settleAt(month time.Month, day int) {
	m.T.Helper()
	m.SetClock(time.Date(2026, month, day, 9, 0, 0, 0, time.UTC))
	m.Settle()
}

func TestSingleRequestIsMissedUntilItsListComes(t *testing.T) {
	t.Parallel()
	m := start(t)
	order := m.Play(lists.AnforderungBAS.Process, nil)
	assert.Equal(t, process.Completed, order.Status)
	assert.Equal(t, []string{"2026-10 expected 2026-11-11T23:00:00Z"}, m.deliveries(order))
	assert.Equal(t, store.AttentionDeliveryDue, m.OtherSide(order).Attention)

	m.settleAt(time.November, 12)
	for _, side := range []*store.Vorgang{m.Get(order), m.OtherSide(order)} {
		assert.Equal(t, store.AttentionDeliveryMissed, side.Attention)
		assert.Equal(t, []string{"2026-10 missed 2026-11-11T23:00:00Z"}, m.deliveries(side))
	}

	m.Play(rows.ClearinglisteBAS.Process, ahb.Data{"anfragereferenz": order.Vorgangsnummer, "liste": nil, "gueltigkeitsmonat": nil})
	for _, side := range []*store.Vorgang{m.Get(order), m.OtherSide(order)} {
		assert.Empty(t, side.Attention)
		assert.Equal(t, []string{"2026-10 delivered 2026-11-11T23:00:00Z"}, m.deliveries(side))
		assert.Equal(t, "20260101060000+00", fields.Text(m.Child(side, rows.ClearinglisteBAS.Process).Data, "liste", "version"))
	}
}

func TestSubscriptionIsServedFromTheRegisterUntilItEnds(t *testing.T) {
	t.Parallel()
	m := start(t)
	subscribe := func(kind, day string) *store.Vorgang {
		return m.Play(lists.AnforderungLFCL.Process,
			ahb.Data{"abonnement": kind, "ausfuehrungsdatum": day, "bilanzierungsmonat": nil, "version": nil})
	}

	order := subscribe("Z01", "2026-09-01")
	assert.Equal(t, []string{"2026-09 delivered 2026-11-11T23:00:00Z", "2026-10 expected 2026-11-19T23:00:00Z"}, m.deliveries(order))
	september := m.Child(order, rows.Lieferantenclearingliste.Process)
	assert.Equal(t, []string{power(0), power(1), power(2)}, m.locations(september))
	assert.Equal(t, "20261002040000+00", fields.Text(september.Data, "liste", "version"), "that of the series that was sent")
	assert.Equal(t, 2, m.watchedSubscriptions())

	assert.Empty(t, subscribe("Z02", "2026-11-01").Warnings)
	m.settleAt(time.November, 13)
	assert.Contains(t, m.Events(m.OtherSide(order))[len(m.Events(m.OtherSide(order)))-1].Text.String(), "the list for 2026-10 is due")
	assert.Len(t, m.Sent("55065"), 1)

	m.settleAt(time.November, 19)
	m.settleAt(time.December, 31)
	assert.Equal(t, []string{"2026-09 delivered 2026-11-11T23:00:00Z", "2026-10 delivered 2026-11-19T23:00:00Z"}, m.deliveries(order))
	assert.Len(t, m.Sent("55065"), 2)
	assert.Empty(t, m.Get(order).Attention)
}

func TestOrderThatEndsNothingDrawsAWarning(t *testing.T) {
	t.Parallel()
	m, p := start(t), lists.AnforderungBKZL.Process

	v := m.Begin(p, m.Example(p, ahb.Data{"abonnement": "Z02", "ausfuehrungsdatum": nil}))

	assert.Equal(t, []store.Warning{{
		Field: "data.abonnement", Message: "we know of no subscription that this would end", Key: say.Key{Code: "subscription.none_to_end"},
	}}, v.Warnings)
	assert.Equal(t, "2026-11-30T23:00:00Z", v.Data["ausfuehrungsdatum"])
}

func TestAggregationsebeneStandsUnlessItIsRejected(t *testing.T) {
	t.Parallel()
	m := start(t)
	p := lists.Aggregationsebene.Process
	for want, patch := range map[string]ahb.Data{
		"A01 E_0003": {"ausfuehrungsdatum": "2026-11-01"},
		"A02 E_0003": {"ausfuehrungsdatum": "2027-01-15"},
		"A01 E_0022": {"ausfuehrungsdatum": "2026-11-01", "abonnement": "Z02"},
	} {
		v := m.Play(p, patch)
		require.Equal(t, process.Rejected, v.Status, want)
		assert.Equal(t, want, codes(v)[0]+" "+fields.Text(v.Answer.Data, "antwortstatus", "codeliste"))
		assert.Empty(t, m.orders(v), want)
	}

	v := m.Play(p, ahb.Data{"ausfuehrungsdatum": "2027-01-01"})
	assert.Equal(t, process.Completed, v.Status)
	assert.Len(t, m.orders(v), 1)
	assert.Len(t, m.orders(m.OtherSide(v)), 1)
	assert.Len(t, m.Sent("19204"), 3)
	assert.Zero(t, m.watchedSubscriptions())
}
