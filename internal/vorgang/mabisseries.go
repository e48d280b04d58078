package vorgang

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

const legAbweisung = "abweisung"

func init() { afterEnd = append(afterEnd, seriesSent) }

// noteSeries enters the version of a Summenzeitreihe when its values are stored. It is nil for any
// other Vorgang, and for a daily series, which has no month and no version and gets no status.
func (w *work) noteSeries(v *store.Vorgang) (version *store.SeriesVersion, err error) {
	month, made := mabis.Month(fields.Text(v.Data, fieldBalancingMonth)), fields.Time(v.Data, fieldVersion)
	if v.Process == process.Summenzeitreihe.Name && v.Location != "" && month.Valid() && !made.IsZero() {
		version = &store.SeriesVersion{
			Party: v.Party, Zaehlpunkt: v.Location, Month: month, Version: made, Partner: v.Partner, Direction: v.Direction,
			At: *cmp.Or(v.SentAt, &w.now), VorgangID: &v.ID,
		}
		if err = w.tx.AddSeriesVersion(w.ctx, version); err == nil {
			err = w.watchMonth(v.Party, month)
		}
	}
	return version, err
}

// refusesSeries takes a received Summenzeitreihe through its tree, and ends one that fails.
func (w *work) refusesSeries(v *store.Vorgang) (bool, error) {
	version, err := w.noteSeries(v)
	if err != nil || version == nil {
		return false, err
	}
	path, err := w.checkVersion(v, version)
	if v.Checks = path.Checks; err != nil || version.Abweisung == nil {
		return false, err
	}
	return true, w.end(v, process.Standing{Status: process.Rejected, Cause: process.ByAnswer, At: w.now}, nil, "refused the series with "+describe(v.Answer))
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
	_, err := w.followUp(v, legAbweisung, p, statusRequest(v.Partner, version, why))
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
	checkers := sentTo(s.links, version.Month.Start())
	if checkers == nil && !s.series.Kind().IsNetzzeitreihe() {
		v.Attention = AttentionNotPassedOn
		v.Warn("", "the series was not passed on, since the Zählpunkt's activation has reached nobody who checks it")
	}
	for _, checker := range checkers {
		if err := w.passOnWhole(v, checker); err != nil {
			return err
		}
	}
	return nil
}

// seriesSent lets the BIKO's Datenstatus follow a series that it has passed on. Sent sooner, it
// could reach the receiver before the series that it is about.
func seriesSent(w *work, v *store.Vorgang) error {
	party, _ := w.Config.Party(v.Party)
	if v.Process != process.Summenzeitreihe.Name || v.Direction != process.Outgoing || !takesEffect(v) || party.Role != process.BIKO {
		return nil
	}
	s, err := w.lockSeries(v.Party, v.Location, mabis.Month(fields.Text(v.Data, fieldBalancingMonth)))
	original := s.original(fields.Time(v.Data, fieldVersion))
	if err != nil || original == nil || original.Datenstatus == "" {
		return err
	}
	return w.sendStatus(process.Datenstatus, v.Partner, original, nil)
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
			err = w.passOnWhole(v, biko)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
