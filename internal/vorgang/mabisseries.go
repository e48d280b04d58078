package vorgang

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

const legAbweisung = "abweisung"

// noteSeries enters the version of a Summenzeitreihe when its Vorgang is stored. A daily series has
// no month and no version, and gets no status.
func (w *work) noteSeries(v *store.Vorgang, zaehlpunkt string, month mabis.Month, version time.Time) error {
	if !month.Valid() || version.IsZero() {
		return nil
	}
	if err := w.tx.AddSeriesVersion(w.ctx, &store.SeriesVersion{
		Party: v.Party, Zaehlpunkt: zaehlpunkt, Month: month, Version: version, Partner: v.Partner, Direction: v.Direction,
		At: *cmp.Or(v.SentAt, &w.now), VorgangID: &v.ID,
	}); err != nil {
		return err
	}
	return w.watchMonth(v.Party, month)
}

// checkSeries takes each received series through its tree. The Vorgang is rejected if none is taken.
func (w *work) checkSeries(v *store.Vorgang) (verdict process.Verdict, err error) {
	carried, err := w.tx.SeriesVersionsOf(w.ctx, v.ID)
	refused := 0
	for _, version := range carried {
		path, err := w.checkVersion(v, version)
		if err != nil {
			return verdict, err
		}
		if verdict.Checks = append(verdict.Checks, path.Checks...); version.Abweisung != nil {
			refused++
		}
	}
	if refused > 0 && refused == len(carried) {
		verdict.Decision = process.Reject
	}
	return verdict, err
}

func (w *work) checkVersion(v *store.Vorgang, version *store.SeriesVersion) (path mabis.Path, err error) {
	s, err := w.lockSeries(v.Party, version.Zaehlpunkt, version.Month)
	if err != nil {
		return path, err
	}
	kind, atBIKO := w.kindFor(s, version), s.party.Role == process.BIKO
	tree, refusal := kind.Check, pruefmitteilungOf(s.party.Role, kind)
	switch {
	case atBIKO:
		tree, refusal = kind.Arrival, process.ZeitreiheAbweisung
	case len(s.links) == 0:
		v.Warn("", "our register does not have the MaBiS-Zählpunkt, so the series was not checked")
		return path, nil
	}
	if tree == "" {
		return path, nil
	}
	c := w.newCase(v, version.Month.Start(), s.series)
	c.Series.Art, c.Links, c.Version = kind.Art, s.links, version.Version
	for _, other := range s.versions {
		earlier := cmp.Or(other.At.Compare(version.At), cmp.Compare(other.Seq, version.Seq)) < 0
		if earlier && other.Counts && other.Direction == process.Incoming && other.Partner == v.Partner {
			c.Versions = append(c.Versions, other.Version)
		}
	}
	switch path = tree.Walk(c); {
	case path.Refuses():
		version.Abweisung = &store.TreeCode{Code: path.Code, Tree: tree}
		v.Answer = abweisungAnswer(refusal.Request[0], *version.Abweisung, ahb.Data{})
		if err = w.tx.SaveSeriesVersion(w.ctx, version); err == nil {
			err = w.sendAbweisung(refusal, v, version)
		}
	case atBIKO:
		status := kind.OnArrival.Walk(c)
		path.Checks = append(path.Checks, status.Checks...)
		err = w.takeAtBIKO(v, s, version, status)
	}
	return path, err
}

// sendAbweisung is a leg, so that its end does not refuse another copy of the same version.
func (w *work) sendAbweisung(p *process.Process, v *store.Vorgang, version *store.SeriesVersion) error {
	why := ahb.Data{fieldAbweisung: coded(version.Abweisung.Code, version.Abweisung.Tree)}
	_, err := w.followUp(v, legAbweisung+"/"+version.Zaehlpunkt, p, statusRequest(v.Partner, version, why))
	return err
}

func pruefmitteilungOf(role process.Role, kind mabis.Kind) *process.Process {
	switch {
	case role == process.LF:
		return process.PruefmitteilungLF
	case kind.IsNetzzeitreihe():
		return process.PruefmitteilungNZR
	}
	return process.Pruefmitteilung
}

// takeAtBIKO gives a series its first Datenstatus, and passes it on to the party that checks it.
func (w *work) takeAtBIKO(v *store.Vorgang, s monthSeries, version *store.SeriesVersion, status mabis.Path) error {
	if err := w.giveStatus(s, version, status, nil); err != nil {
		return err
	}
	for _, checker := range sentTo(s.links, version.Month.Start()) {
		if err := w.passSeriesOn(v, checker, version); err != nil {
			return err
		}
	}
	return nil
}

// seriesSent lets the BIKO's Datenstatus follow a series that it has passed on. Sent sooner, it
// could reach the receiver before the series that it is about.
func (w *work) seriesSent(v *store.Vorgang) error {
	if party, _ := w.Config.Party(v.Party); party.Role != process.BIKO {
		return nil
	}
	carried, err := w.tx.SeriesVersionsOf(w.ctx, v.ID)
	for _, sent := range carried {
		s, err := w.lockSeries(v.Party, sent.Zaehlpunkt, sent.Month)
		if err != nil {
			return err
		}
		if original := s.original(sent.Version); original != nil && original.Datenstatus != "" {
			status := coded(string(original.Datenstatus), s.series.Kind().TreeOf(original.Datenstatus))
			if err := w.sendStatus(process.Datenstatus, v.Partner, sent, ahb.Data{fieldDatenstatus: status}); err != nil {
				return err
			}
		}
	}
	return err
}

// original is the copy of a version that we have taken from its maker, or nil.
func (s monthSeries) original(version time.Time) *store.SeriesVersion {
	for _, v := range s.versions {
		if v.Version.Equal(version) && v.Direction == process.Incoming && v.Counts {
			return v
		}
	}
	return nil
}

// giveStatus sets the Datenstatus that a tree has led to, or keeps the present one, and tells the
// series' maker and all who have got the series from us. said is the Prüfmitteilung that caused it, if any.
func (w *work) giveStatus(s monthSeries, original *store.SeriesVersion, path mabis.Path, said *store.Pruefung) error {
	kind, status := s.series.Kind(), mabis.Datenstatus(path.Code)
	if status == "" {
		status, path.Tree = original.Datenstatus, kind.TreeOf(original.Datenstatus)
	}
	if err := w.setStatus(s, original.Version, status, w.now.Truncate(time.Minute), said); err != nil {
		return err
	}
	message := ahb.Data{fieldDatenstatus: coded(string(status), path.Tree)}
	var checkers []string
	for _, v := range s.versions {
		if v.Version.Equal(original.Version) && v.Direction == process.Outgoing && v.Counts && !slices.Contains(checkers, v.Partner) {
			checkers = append(checkers, v.Partner)
		}
	}
	if kind.IsNetzzeitreihe() {
		areas, err := w.tx.Areas(w.ctx, original.Party)
		if err != nil {
			return err
		}
		checkers = []string{original.Partner, areas.GridOperator(s.series, original.Month.Start(), original.Partner)}
	} else if err := w.sendStatus(process.DatenstatusAbsender, original.Partner, original, withPruefung(message, status, cmp.Or(said, original.Pruefung))); err != nil {
		return err
	}
	for _, checker := range checkers {
		if err := w.sendStatus(process.Datenstatus, checker, original, message); err != nil {
			return err
		}
	}
	return nil
}

// withPruefung adds the Prüfmitteilung, which a 21003 repeats until the series is settled.
func withPruefung(message ahb.Data, status mabis.Datenstatus, said *store.Pruefung) ahb.Data {
	if said == nil || status == mabis.Settled || status == mabis.SettledInKBKA {
		return message
	}
	word := seriesNotAccepted
	if said.Accepted {
		word = seriesAccepted
	}
	return fields.Overlay(message, ahb.Data{fieldPruefstatus: word, fields.Antwortstatus: fields.List(coded(said.Code, said.Tree))})
}

// takePruefmitteilung is the BIKO's part: it refuses one that comes too late, and else passes it on
// with the Datenstatus that follows from it.
func (w *work) takePruefmitteilung(v *store.Vorgang, s monthSeries, sent *store.SeriesVersion, verdict process.Verdict) (process.Verdict, error) {
	original, said, kind := s.original(sent.Version), pruefungOf(v.Data), s.series.Kind()
	if original == nil || said == nil || kind.Pruefmitteilung == "" {
		return verdict, w.applyStatus(v, s, sent)
	}
	c := w.newCase(v, sent.Month.Start(), s.series)
	c.Accepted, c.Status = said.Accepted, original.Datenstatus
	path := kind.Pruefmitteilung.Walk(c)
	if verdict.Checks = append(verdict.Checks, path.Checks...); path.Refuses() {
		verdict.Decision = process.Reject
		v.Answer = abweisungAnswer(process.Datenstatus.Request[0], store.TreeCode{Code: path.Code, Tree: path.Tree}, ahb.Data{})
		return verdict, w.sendStatus(process.Datenstatus, v.Partner, sent, ahb.Data{
			fieldAbweisung: coded(path.Code, path.Tree), fieldDatenstatus: coded(string(c.Status), kind.TreeOf(c.Status)),
		})
	}
	path = kind.OnPruefmitteilung.Walk(c)
	verdict.Checks = append(verdict.Checks, path.Checks...)
	return verdict, w.giveStatus(s, original, path, said)
}

// passOnAgreed sends the BIKO a Netzzeitreihe that the neighbour has accepted.
func (w *work) passOnAgreed(s monthSeries, version *store.SeriesVersion) error {
	for _, biko := range sentTo(s.links, version.Month.Start()) {
		has := slices.ContainsFunc(s.versions, func(v *store.SeriesVersion) bool { return v.Partner == biko && !v.Version.Before(version.Version) })
		if has || version.VorgangID == nil || !version.Counts {
			continue
		}
		v, err := w.lock(*version.VorgangID)
		if err == nil {
			err = w.passSeriesOn(v, biko, version)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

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
func (s *Service) Settle(ctx context.Context, actor Actor, partyID string, month mabis.Month, run Settlement) (settled Settled, err error) {
	party, err := s.partyFor(actor, partyID, func(r process.Role) bool { return r == process.BIKO }, calendar.Strom)
	if err == nil {
		_, err = s.monthOf(actor, party.ID, month)
	}
	closes, known := map[string]*mabis.Milestone{"bka": mabis.Clearing, "kbka": mabis.KBKAClearing}[run.Run]
	switch {
	case err != nil:
		return settled, err
	case !known:
		return settled, invalid("run", "must be bka or kbka")
	case s.now().Before(s.Config.Due(closes.Deadline, month.Start())):
		return settled, conflict("the clearing is open until %s", germanTime(s.Config.Due(closes.Deadline, month.Start())))
	}
	const chunk = 500
	for after := ""; ; {
		ids, err := s.Store.ZaehlpunkteWithSeries(ctx, party.ID, month, after, chunk)
		if err != nil || len(ids) == 0 {
			return settled, err
		}
		for _, after = range ids {
			var done bool
			if err := s.inTx(ctx, actor, func(w *work) (err error) {
				done, err = w.settle(party.ID, after, month, closes == mabis.KBKAClearing)
				return err
			}); err != nil {
				return settled, err
			} else if done {
				settled.Series++
			}
		}
	}
}

func (w *work) settle(party, zaehlpunkt string, month mabis.Month, kbka bool) (bool, error) {
	s, err := w.lockSeries(party, zaehlpunkt, month)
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
	return true, w.giveStatus(s, s.versions[i], path, nil)
}
