package vorgang

import (
	"cmp"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// The fields of IFTSTA 21000 to 21005.
const (
	fieldZaehlpunkt     = "mabisZaehlpunkt"
	fieldBalancingMonth = "bilanzierungsmonat"
	fieldVersion        = "version"
	fieldStatusTime     = "statuszeitpunkt"
	fieldPruefstatus    = "pruefstatus"
	fieldAbweisung      = "abweisung"
	fieldDatenstatus    = "datenstatus"

	seriesAccepted, seriesNotAccepted = "Z07", "Z08"
)

func init() {
	for _, p := range []*process.Process{
		process.Pruefmitteilung, process.PruefmitteilungLF, process.PruefmitteilungNZR,
		process.DatenstatusAbsender, process.Datenstatus, process.ZeitreiheAbweisung,
	} {
		handlings[p] = handling{
			receiver: func(w *work, party config.Party, data ahb.Data) (string, error) {
				s, err := w.lockSeries(party.ID, fields.Text(data, fieldZaehlpunkt), mabis.Month(fields.Text(data, fieldBalancingMonth)))
				if version := s.meant(p, process.Outgoing, "", data); version != nil {
					return version.Partner, err
				}
				return "", err
			},
			complete: completeStatus, check: takeStatus, ended: statusEnded,
		}
	}
}

// monthSeries is one Zählpunkt's month in a party's registers.
type monthSeries struct {
	party    config.Party
	links    []mabis.Link
	series   mabis.Series // empty if the Zählpunkt is not known
	versions []*store.SeriesVersion
}

// lockSeries reads a month's series. Transactions on the same one take turns.
func (w *work) lockSeries(party, zaehlpunkt string, month mabis.Month) (s monthSeries, err error) {
	s.party, _ = w.Config.Party(party)
	if err := w.tx.LockName(w.ctx, "mabis-series/"+party+"/"+zaehlpunkt+"/"+string(month)); err != nil {
		return s, err
	}
	if s.links, err = w.linksOf(party, zaehlpunkt); err != nil {
		return s, err
	}
	if len(s.links) > 0 {
		s.series = s.links[0].Series
	}
	s.versions, err = w.tx.SeriesVersions(w.ctx, party, month, zaehlpunkt)
	return s, err
}

func (w *work) lockSeriesOfStatus(v *store.Vorgang) (monthSeries, error) {
	return w.lockSeries(v.Party, fields.Text(v.Data, fieldZaehlpunkt), mabis.Month(fields.Text(v.Data, fieldBalancingMonth)))
}

// meant finds the version that a status is about: the named one, or else the highest. A status
// travels against its series, except the Datenstatus for the party that checks. An empty partner fits any.
func (s monthSeries) meant(p *process.Process, d process.Direction, partner string, data ahb.Data) *store.SeriesVersion {
	named := fields.Text(data, fieldVersion)
	version, _ := mabis.ParseVersion(named)
	// Both neighbours get a Netzzeitreihe's Datenstatus, although only one has sent it to the BIKO.
	toNeighbours := p == process.Datenstatus && s.series.Kind().IsNetzzeitreihe()
	var best *store.SeriesVersion
	for _, v := range s.versions {
		onItsWay := (v.Direction == d) == (p == process.Datenstatus) && cmp.Or(partner, v.Partner) == v.Partner
		if (named == "" || v.Version.Equal(version)) && (onItsWay || toNeighbours) && (best == nil || (v.Counts && !best.Counts)) {
			best = v
		}
	}
	return best
}

// kindFor is the kind of the series. Where the Zählpunkt is not known, it is the usual one between the roles.
func (w *work) kindFor(s monthSeries, version *store.SeriesVersion) mabis.Kind {
	partner, _ := w.Config.Partner(version.Partner)
	from, to := partner.Role, s.party.Role
	if version.Direction == process.Outgoing {
		from, to = to, from
	}
	switch {
	case s.series.Art != "":
		return s.series.Kind()
	case from == process.NB && to == process.NB:
		return mabis.UsualArt(from, to, "NZR", true).Kind()
	}
	return mabis.UsualArt(from, to, "", true).Kind()
}

func linkToSeries(v *store.Vorgang, version *store.SeriesVersion) {
	if version.VorgangID != nil {
		v.ParentID, v.Step = version.VorgangID, "status/"+v.ID.String()
	}
}

// completeStatus lets a request leave out the version, the time, the code lists and the codes that follow from the rest.
func completeStatus(w *work, d *draft) error {
	if version, ok := mabis.ParseVersion(fields.Text(d.Data, fieldVersion)); ok {
		d.Data[fieldVersion] = mabis.FormatVersion(version)
	}
	// It may not lie after the message's date, which has no seconds.
	d.fill(ahb.Data{fieldStatusTime: fields.Instant(w.now.Truncate(time.Minute))})
	s, err := w.lockSeriesOfStatus(d.Vorgang)
	p := processOf(d.Vorgang)
	version := s.meant(p, process.Outgoing, d.Partner, d.Data)
	if err != nil || version == nil {
		d.Warn(dataField(fieldVersion), "we have exchanged no such series with the receiver, who will refuse this message if it has none either")
		return err
	}
	linkToSeries(d.Vorgang, version)
	kind := w.kindFor(s, version)
	d.fill(ahb.Data{fieldVersion: mabis.FormatVersion(version.Version)})
	if status := cmp.Or(s.original(version.Version), version).Datenstatus; status != "" {
		d.fill(ahb.Data{fieldDatenstatus: ahb.Data{"code": string(status)}})
	}
	if status := fields.Object(d.Data, fieldDatenstatus); status != nil {
		fields.Default(status, ahb.Data{"codeliste": string(kind.TreeOf(mabis.Datenstatus(fields.Text(status, "code"))))})
	}
	if said := fields.Text(d.Data, fieldPruefstatus); said != "" && kind.Check != "" {
		d.fill(ahb.Data{fields.Antwortstatus: fields.List(ahb.Data{"code": kind.Check.LastCode(said == seriesAccepted)})})
	}
	for _, status := range fields.Objects(d.Data, fields.Antwortstatus) {
		fields.Default(status, ahb.Data{"codeliste": string(kind.Check)})
	}
	if why := fields.Object(d.Data, fieldAbweisung); why != nil {
		tree := map[*process.Process]mabis.Tree{process.ZeitreiheAbweisung: kind.Arrival, process.Datenstatus: kind.Pruefmitteilung}[p]
		fields.Default(why, ahb.Data{"codeliste": string(cmp.Or(tree, kind.Check))})
	}
	return nil
}

func treeCodeAt(data ahb.Data, field string) *store.TreeCode {
	if code := fields.Text(data, field, "code"); code != "" {
		return &store.TreeCode{Code: code, Tree: mabis.Tree(fields.Text(data, field, "codeliste"))}
	}
	return nil
}

func coded(code string, tree mabis.Tree) ahb.Data {
	return ahb.Data{"code": code, "codeliste": string(tree)}
}

func pruefungOf(data ahb.Data) *store.Pruefung {
	code := treeCodeAt(data, fields.Antwortstatus)
	if code == nil {
		return nil
	}
	return &store.Pruefung{Accepted: fields.Text(data, fieldPruefstatus) == seriesAccepted, TreeCode: *code, At: fields.Time(data, fieldStatusTime)}
}

// takeStatus lets a received status reach its series.
func takeStatus(w *work, v *store.Vorgang) (verdict process.Verdict, err error) {
	s, err := w.lockSeriesOfStatus(v)
	if err != nil {
		return verdict, err
	}
	areas, err := w.tx.Areas(w.ctx, v.Party)
	p := processOf(v)
	version := s.meant(p, process.Incoming, v.Partner, v.Data)
	if err != nil || version == nil || (version.Partner != v.Partner && !w.isBIKO(v.Partner, areas)) {
		return verdict.Refusing("series", process.AperakNoSuchVorgang, "we have exchanged no series with this Zählpunkt, month and version"), err
	}
	verdict.Pass("series")
	linkToSeries(v, version)
	if p == process.Pruefmitteilung && v.Data[fieldAbweisung] == nil {
		return w.takePruefmitteilung(v, s, version, verdict)
	}
	if err := w.applyStatus(v, s, version); err != nil {
		return verdict, err
	}
	if said := pruefungOf(v.Data); p == process.PruefmitteilungNZR && said != nil && said.Accepted {
		err = w.passOnAgreed(s, version)
	}
	return verdict, err
}

// statusEnded enters what we have told a partner, and shows bad news to a person.
func statusEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	if v.Direction == process.Incoming {
		party, _ := w.Config.Party(v.Party)
		disputed := fields.Text(v.Data, fieldPruefstatus) == seriesNotAccepted && party.Role != process.BIKO
		if disputed || (processOf(v) == process.Datenstatus && v.Data[fieldAbweisung] != nil) {
			v.Attention = store.AttentionRejected
		}
		return nil
	}
	s, err := w.lockSeriesOfStatus(v)
	version := s.meant(processOf(v), process.Outgoing, v.Partner, v.Data)
	if err != nil || version == nil || v.Step == legAbweisung { // which the checks have entered, and for the right copy
		return err
	}
	return w.applyStatus(v, s, version)
}

// applyStatus enters a status. An Abweisung concerns the one exchange, and ends its Vorgang; all else
// holds for the version, with whomever it was exchanged.
func (w *work) applyStatus(v *store.Vorgang, s monthSeries, version *store.SeriesVersion) error {
	p := processOf(v)
	if why := treeCodeAt(v.Data, fieldAbweisung); why != nil && p != process.Datenstatus {
		version.Abweisung = why
		if err := w.tx.SaveSeriesVersion(w.ctx, version); err != nil || version.VorgangID == nil {
			return err
		}
		return w.rejectSeries(v, version)
	}
	said := pruefungOf(v.Data)
	if p == process.DatenstatusAbsender && v.Direction == process.Outgoing {
		said = nil // it only repeats what we were told
	}
	return w.setStatus(s, version.Version, mabis.Datenstatus(fields.Text(v.Data, fieldDatenstatus, "code")), fields.Time(v.Data, fieldStatusTime), said)
}

// setStatus gives a version a Datenstatus and a Prüfmitteilung, either of which may be empty, unless it has later ones.
func (w *work) setStatus(s monthSeries, version time.Time, status mabis.Datenstatus, at time.Time, said *store.Pruefung) error {
	for _, v := range s.versions {
		if !v.Version.Equal(version) || !v.Counts {
			continue
		}
		if status != "" && (at.After(v.StatusAt) || (at.Equal(v.StatusAt) && status.Follows(v.Datenstatus))) {
			v.Datenstatus, v.StatusAt = status, at
		}
		if said != nil && (v.Pruefung == nil || !said.At.Before(v.Pruefung.At)) {
			v.Pruefung = said
		}
		if err := w.tx.SaveSeriesVersion(w.ctx, v); err != nil {
			return err
		}
	}
	return nil
}

// rejectSeries ends the Vorgang of a refused series, so that it can be replayed.
func (w *work) rejectSeries(status *store.Vorgang, version *store.SeriesVersion) error {
	v, err := w.lock(*version.VorgangID)
	if err != nil {
		return err
	}
	answer := abweisungAnswer(status.PID, *version.Abweisung, status.Data)
	return w.end(v, process.Standing{Status: process.Rejected, Cause: process.ByAnswer, At: w.now}, answer, "the series was refused with "+describe(answer))
}

func abweisungAnswer(pid string, why store.TreeCode, data ahb.Data) *store.Answer {
	code := ahb.AnswerCode{Code: why.Code}
	if table, ok := ahb.Lookup("", pid); ok {
		for _, known := range table.AnswerCodes() {
			if known.Code == why.Code && known.List == string(why.Tree) {
				code = known
			}
		}
	}
	return businessAnswer(pid, []ahb.AnswerCode{code}, data)
}

func statusRequest(receiver string, version *store.SeriesVersion, status ahb.Data) Request {
	return Request{Party: version.Party, Receiver: receiver, Data: fields.Overlay(status, ahb.Data{
		fieldZaehlpunkt: version.Zaehlpunkt, fieldBalancingMonth: string(version.Month), fieldVersion: mabis.FormatVersion(version.Version),
	})}
}

// sendStatus starts a status of a version. One that is not valid is stored as refused, for a person to see.
func (w *work) sendStatus(p *process.Process, receiver string, version *store.SeriesVersion, status ahb.Data) error {
	v, problems, err := w.prepareAnyway(p, statusRequest(receiver, version, status))
	if err == nil {
		err = w.createOrGiveUp(v, problems, "opened for a Summenzeitreihe")
	}
	if err != nil {
		return err
	}
	return w.wake(v)
}
