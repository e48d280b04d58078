package geligas

import (
	"context"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// DueAbmeldung is the one that would end our supply together with a contract whose Kündigung we have confirmed.
type DueAbmeldung struct {
	End                  time.Time
	GridOperator, Reason string
	// UnderWay is an Abmeldung of ours for the location that awaits its answer, or nil.
	UnderWay *store.Vorgang
}

// AbmeldungAfter is nil unless a Vorgang is such a Kündigung, and the register has our supply go on beyond its date.
func AbmeldungAfter(ctx context.Context, s *vorgang.Service, v *store.Vorgang) (due *DueAbmeldung, err error) {
	if !vorgang.IsA(v, Kuendigung, process.Incoming) || !vorgang.TakesEffect(v) {
		return due, nil
	}
	location, err := s.Store.Location(ctx, v.Party, v.Location)
	if err != nil {
		return nil, vorgang.IgnoreNotFound(err)
	}
	end := terminatedOn(v)
	if supply := LastSupply(location, v.Party, end); supply == nil || !supply.Contains(end) {
		return due, nil
	}
	due = &DueAbmeldung{End: end, Reason: ReasonEndByNotice}
	if grid := location.At(register.GridOperator, end.Add(-time.Nanosecond)); grid != nil {
		due.GridOperator = grid.Holder
	}
	if table, err := s.Moment().TableFor(due.GridOperator, Abmeldung.Request...); err == nil {
		due.Reason = ReasonOf(Abmeldung, ReasonEndByNotice).CodeFor(table)
	}
	filter := store.VorgangFilter{Parties: []string{v.Party}, Location: v.Location, Process: Abmeldung.Name, Direction: process.Outgoing}
	sent, err := s.Store.Vorgaenge(ctx, filter, store.Page{Limit: store.NoLimit})
	if i := slices.IndexFunc(sent, func(a *store.Vorgang) bool { return a.Status.Open() }); i >= 0 {
		due.UnderWay = sent[i]
	}
	return due, err
}
