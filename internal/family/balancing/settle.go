package balancing

import (
	"context"
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// EventSettled says that a user has settled a month.
const EventSettled = "bilanzierungsmonat.settled"

// Settlement says that the BIKO's own system has settled a month.
type Settlement struct {
	Run string `json:"run"` // bka or kbka
}

// Settled counts the series that a settlement has given their last Datenstatus.
type Settled struct {
	Series int `json:"series"`
}

// Settle gives the highest billable version of each series the Datenstatus of settled data, and tells
// all concerned. A second call finds nothing left, and one that was cut short carries on.
func (s *Service) Settle(
	ctx context.Context, actor vorgang.Actor, partyID string, month mabis.Month, run Settlement,
) (settled Settled, err error) {
	party, err := s.PartyFor(actor, partyID, func(r process.Role) bool { return r == process.BIKO }, calendar.Strom)
	if err == nil {
		_, err = s.monthOf(actor, party.ID, month)
	}
	closes, known := map[string]*mabis.Milestone{"bka": mabis.Clearing, "kbka": mabis.KBKAClearing}[run.Run]
	switch {
	case err != nil:
		return settled, err
	case !known:
		return settled, vorgang.Invalid("run", texts.T("settlement.run_invalid"))
	case s.Now().Before(s.Config.Due(closes.Deadline, month.Start())):
		return settled, vorgang.Conflict(texts.T("settlement.clearing_open").
			WithTime("until", s.Config.Due(closes.Deadline, month.Start())))
	}
	const chunk = 500
	for after := ""; ; {
		ids, err := s.Store.ZaehlpunkteWithSeries(ctx, party.ID, month, after, chunk)
		if err != nil {
			return settled, err
		}
		if len(ids) == 0 {
			return settled, s.InTx(ctx, actor, "settle a month", func(w *vorgang.Work) error {
				return w.RecordAction(EventSettled, party.ID, string(month),
					texts.T("settlement.done").With("run", run.Run).WithInt("count", settled.Series))
			})
		}
		for _, after = range ids {
			var done bool
			if err := s.InTx(ctx, actor, "settle a month", func(w *vorgang.Work) (err error) {
				done, err = settleSeries(w, party.ID, after, month, closes == mabis.KBKAClearing)
				return err
			}); err != nil {
				return settled, err
			} else if done {
				settled.Series++
			}
		}
	}
}

func settleSeries(w *vorgang.Work, party, zaehlpunkt string, month mabis.Month, kbka bool) (bool, error) {
	s, err := lockSeries(w, party, zaehlpunkt, month)
	i := slices.IndexFunc(s.versions, func(v *store.SeriesVersion) bool {
		return v.Direction == process.Incoming && v.Counts && v.Datenstatus.Billable(kbka)
	})
	tree := s.series.Kind().OnSettlement
	if err != nil || i < 0 || tree == "" {
		return false, err
	}
	path := tree.Walk(mabis.Case{Series: s.series, KBKA: kbka})
	if !mabis.Datenstatus(path.Code).Follows(s.versions[i].Datenstatus) {
		return false, nil
	}
	return true, giveStatus(w, s, s.versions[i], path, nil)
}
