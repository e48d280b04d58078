package balancing

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const legAbweisung = "abweisung"

// Summenzeitreihen is the [metervalues.Inspector] of MaBiS.
type Summenzeitreihen struct{}

// Drafted enters the version of a series that we are about to send.
func (Summenzeitreihen) Drafted(w *vorgang.Work, v *store.Vorgang) error {
	_, err := noteSeries(w, v)
	return err
}

// noteSeries enters the version of a Summenzeitreihe when its values are stored. It is nil for any
// other Vorgang, and for a daily series, which has no month and no version and gets no status.
func noteSeries(w *vorgang.Work, v *store.Vorgang) (version *store.SeriesVersion, err error) {
	month, made := mabis.Month(fields.Text(v.Data, fields.Bilanzierungsmonat)), fields.Time(v.Data, fields.Version)
	if v.Process == metervalues.Summenzeitreihe.Name && v.Location != "" && month.Valid() && !made.IsZero() {
		version = &store.SeriesVersion{
			Party: v.Party, Zaehlpunkt: v.Location, Month: month, Version: made, Partner: v.Partner, Direction: v.Direction,
			At: *cmp.Or(v.SentAt, &w.Now), VorgangID: &v.ID,
		}
		if err = w.DB.AddSeriesVersion(w.Ctx, version); err == nil {
			err = watchMonth(w, v.Party, month)
		}
	}
	return version, err
}

// Rejects takes a received Summenzeitreihe through its tree, and ends one that fails.
func (Summenzeitreihen) Rejects(w *vorgang.Work, v *store.Vorgang) (bool, error) {
	version, err := noteSeries(w, v)
	if err != nil || version == nil {
		return false, err
	}
	path, err := checkVersion(w, v, version)
	if v.Checks = path.Checks; err != nil || version.Abweisung == nil {
		return false, err
	}
	return true, w.End(v, process.Standing{Status: process.Rejected, Cause: process.ByAnswer, At: w.Now}, nil,
		texts.T("series.refused").WithText("answer", vorgang.Describe(v.Answer)))
}

func checkVersion(w *vorgang.Work, v *store.Vorgang, version *store.SeriesVersion) (path mabis.Path, err error) {
	s, err := lockSeries(w, v.Party, version.Zaehlpunkt, version.Month)
	if err != nil {
		return path, err
	}
	kind, atBIKO := kindFor(w, s, version), s.party.Role == process.BIKO
	tree, refusal := kind.Check, pruefmitteilungOf(s.party.Role, kind)
	switch {
	case atBIKO:
		tree, refusal = kind.Arrival, ZeitreiheAbweisung
	case len(s.links) == 0:
		v.Warn("", texts.T("series.zaehlpunkt_unknown"))
		return path, nil
	}
	if tree == "" {
		return path, nil
	}
	c := newCase(w, v, version.Month.Start(), s.series)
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
		if err = w.DB.SaveSeriesVersion(w.Ctx, version); err == nil {
			err = sendAbweisung(w, refusal, v, version)
		}
	case atBIKO:
		status := kind.OnArrival.Walk(c)
		path.Checks = append(path.Checks, status.Checks...)
		err = takeAtBIKO(w, v, s, version, status)
	}
	return path, err
}

// sendAbweisung is a leg, so that its end does not refuse another copy of the same version.
func sendAbweisung(w *vorgang.Work, p *process.Process, v *store.Vorgang, version *store.SeriesVersion) error {
	why := ahb.Data{fields.Abweisung: coded(version.Abweisung.Code, version.Abweisung.Tree)}
	_, err := w.FollowUp(v, legAbweisung, p, statusRequest(v.Partner, version, why))
	return err
}

func pruefmitteilungOf(role process.Role, kind mabis.Kind) *process.Process {
	switch {
	case role == process.LF:
		return PruefmitteilungLF
	case kind.IsNetzzeitreihe():
		return PruefmitteilungNZR
	}
	return Pruefmitteilung
}

// takeAtBIKO gives a series its first Datenstatus, and passes it on to the party that checks it.
func takeAtBIKO(w *vorgang.Work, v *store.Vorgang, s monthSeries, version *store.SeriesVersion, status mabis.Path) error {
	if err := giveStatus(w, s, version, status, nil); err != nil {
		return err
	}
	checkers := sentTo(s.links, version.Month.Start())
	if checkers == nil && !s.series.Kind().IsNetzzeitreihe() {
		v.Attention = metervalues.AttentionNotPassedOn
		v.Warn("", texts.T("series.no_checker"))
	}
	for _, checker := range checkers {
		if err := metervalues.PassOnWhole(w, v, checker); err != nil {
			return err
		}
	}
	return nil
}

// seriesSent lets the BIKO's Datenstatus follow a series that it has passed on. Sent sooner, it
// could reach the receiver before the series that it is about.
func seriesSent(w *vorgang.Work, v *store.Vorgang) error {
	party, _ := w.Config.Party(v.Party)
	if v.Direction != process.Outgoing || !vorgang.TakesEffect(v) || party.Role != process.BIKO {
		return nil
	}
	s, err := lockSeries(w, v.Party, v.Location, mabis.Month(fields.Text(v.Data, fields.Bilanzierungsmonat)))
	original := s.original(fields.Time(v.Data, fields.Version))
	if err != nil || original == nil || original.Datenstatus == "" {
		return err
	}
	return sendStatus(w, Datenstatus, v.Partner, original, nil)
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
func giveStatus(w *vorgang.Work, s monthSeries, original *store.SeriesVersion, path mabis.Path, said *store.Pruefung) error {
	kind, status := s.series.Kind(), mabis.Datenstatus(path.Code)
	if status == "" {
		status, path.Tree = original.Datenstatus, kind.TreeOf(original.Datenstatus)
	}
	if err := setStatus(w, s, original.Version, status, w.Now.Truncate(time.Minute), said); err != nil {
		return err
	}
	message := ahb.Data{fields.Datenstatus: coded(string(status), path.Tree)}
	var checkers []string
	for _, v := range s.versions {
		if v.Version.Equal(original.Version) && v.Direction == process.Outgoing && v.Counts && !slices.Contains(checkers, v.Partner) {
			checkers = append(checkers, v.Partner)
		}
	}
	if kind.IsNetzzeitreihe() {
		areas, err := w.DB.Areas(w.Ctx, original.Party)
		if err != nil {
			return err
		}
		checkers = []string{original.Partner, areas.GridOperator(s.series, original.Month.Start(), original.Partner)}
	} else if err := sendStatus(w, DatenstatusAbsender, original.Partner, original,
		withPruefung(message, status, cmp.Or(said, original.Pruefung))); err != nil {
		return err
	}
	for _, checker := range checkers {
		if err := sendStatus(w, Datenstatus, checker, original, message); err != nil {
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
	return fields.Overlay(message, ahb.Data{fields.Pruefstatus: word, fields.Antwortstatus: fields.List(coded(said.Code, said.Tree))})
}

// takePruefmitteilung is the BIKO's part: it refuses one that comes too late, and else passes it on
// with the Datenstatus that follows from it.
func takePruefmitteilung(
	w *vorgang.Work, v *store.Vorgang, s monthSeries, sent *store.SeriesVersion, verdict process.Verdict,
) (process.Verdict, error) {
	original, said, kind := s.original(sent.Version), pruefungOf(v.Data), s.series.Kind()
	if original == nil || said == nil || kind.Pruefmitteilung == "" {
		return verdict, applyStatus(w, v, s, sent)
	}
	c := newCase(w, v, sent.Month.Start(), s.series)
	c.Accepted, c.Status = said.Accepted, original.Datenstatus
	path := kind.Pruefmitteilung.Walk(c)
	if verdict.Checks = append(verdict.Checks, path.Checks...); path.Refuses() {
		verdict.Decision = process.Reject
		v.Answer = abweisungAnswer(Datenstatus.Request[0], store.TreeCode{Code: path.Code, Tree: path.Tree}, ahb.Data{})
		return verdict, sendStatus(w, Datenstatus, v.Partner, sent, ahb.Data{
			fields.Abweisung: coded(path.Code, path.Tree), fields.Datenstatus: coded(string(c.Status), kind.TreeOf(c.Status)),
		})
	}
	path = kind.OnPruefmitteilung.Walk(c)
	verdict.Checks = append(verdict.Checks, path.Checks...)
	return verdict, giveStatus(w, s, original, path, said)
}

// passOnAgreed sends the BIKO a Netzzeitreihe that the neighbour has accepted.
func passOnAgreed(w *vorgang.Work, s monthSeries, version *store.SeriesVersion) error {
	for _, biko := range sentTo(s.links, version.Month.Start()) {
		has := slices.ContainsFunc(s.versions, func(v *store.SeriesVersion) bool {
			return v.Partner == biko && !v.Version.Before(version.Version)
		})
		if has || version.VorgangID == nil || !version.Counts {
			continue
		}
		v, err := w.Lock(*version.VorgangID)
		if err == nil {
			err = metervalues.PassOnWhole(w, v, biko)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
