package balancing

import (
	"cmp"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The fields of IFTSTA 21000 to 21005.
const (
	seriesAccepted, seriesNotAccepted = "Z07", "Z08"
)

// statusReceiver finds the partner with whom we have exchanged the series that a status is about.
func statusReceiver(p *process.Process) func(*vorgang.Work, config.Party, ahb.Data) (string, error) {
	return func(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
		s, err := lockSeries(w, party.ID, fields.Text(data, fields.MabisZaehlpunkt),
			mabis.Month(fields.Text(data, fields.Bilanzierungsmonat)))
		if version := s.meant(p, process.Outgoing, "", data); version != nil {
			return version.Partner, err
		}
		return "", err
	}
}

// monthSeries is one Zählpunkt's month in a party's registers.
type monthSeries struct {
	party    config.Party
	links    []mabis.Link
	series   mabis.Series // empty if the Zählpunkt is not known
	versions []*store.SeriesVersion
}

// lockSeries reads a month's series. Transactions on the same one wait for each other.
func lockSeries(w *vorgang.Work, party, zaehlpunkt string, month mabis.Month) (s monthSeries, err error) {
	s.party, _ = w.Config.Party(party)
	if err := w.DB.LockSeries(w.Ctx, party, zaehlpunkt, string(month)); err != nil {
		return s, err
	}
	if s.links, err = linksOf(w, party, zaehlpunkt); err != nil {
		return s, err
	}
	if len(s.links) > 0 {
		s.series = s.links[0].Series
	}
	s.versions, err = w.DB.SeriesVersions(w.Ctx, party, month, zaehlpunkt)
	return s, err
}

func lockSeriesOfStatus(w *vorgang.Work, v *store.Vorgang) (monthSeries, error) {
	return lockSeries(w, v.Party, fields.Text(v.Data, fields.MabisZaehlpunkt), mabis.Month(fields.Text(v.Data, fields.Bilanzierungsmonat)))
}

// meant finds the version that a status is about: the named one, or else the highest. A status
// travels against its series, except the Datenstatus for the party that checks. An empty partner fits any.
func (s monthSeries) meant(p *process.Process, d process.Direction, partner string, data ahb.Data) *store.SeriesVersion {
	named := fields.Text(data, fields.Version)
	version, _ := mabis.ParseVersion(named)
	// Both neighbours get a Netzzeitreihe's Datenstatus, although only one has sent it to the BIKO.
	toNeighbours := p == Datenstatus && s.series.Kind().IsNetzzeitreihe()
	var best *store.SeriesVersion
	for _, v := range s.versions {
		onItsWay := (v.Direction == d) == (p == Datenstatus) && cmp.Or(partner, v.Partner) == v.Partner
		if (named == "" || v.Version.Equal(version)) && (onItsWay || toNeighbours) && (best == nil || (v.Counts && !best.Counts)) {
			best = v
		}
	}
	return best
}

// kindFor is the kind of the series. Where the Zählpunkt is not known, it is the usual one between the roles.
func kindFor(w *vorgang.Work, s monthSeries, version *store.SeriesVersion) mabis.Kind {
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
		v.ParentID, v.Leg = version.VorgangID, "status/"+v.ID.String()
	}
}

// completeStatus lets a request leave out the version, the time, the code lists and the codes that follow from the rest.
func completeStatus(w *vorgang.Work, d *vorgang.Draft) error {
	if version, ok := mabis.ParseVersion(fields.Text(d.Data, fields.Version)); ok {
		d.Data[fields.Version] = mabis.FormatVersion(version)
	}
	// It may not lie after the message's date, which has no seconds.
	d.Fill(ahb.Data{fields.Statuszeitpunkt: fields.Instant(w.Now.Truncate(time.Minute))})
	s, err := lockSeriesOfStatus(w, d.Vorgang)
	p := w.ProcessOf(d.Vorgang)
	version := s.meant(p, process.Outgoing, d.Partner, d.Data)
	if err != nil || version == nil {
		d.Warn(vorgang.DataField(fields.Version), texts.T("series_status.series_not_exchanged"))
		return err
	}
	linkToSeries(d.Vorgang, version)
	kind := kindFor(w, s, version)
	d.Fill(ahb.Data{fields.Version: mabis.FormatVersion(version.Version)})
	if status := cmp.Or(s.original(version.Version), version).Datenstatus; status != "" {
		d.Fill(ahb.Data{fields.Datenstatus: ahb.Data{fields.Code: string(status)}})
	}
	if status := fields.Object(d.Data, fields.Datenstatus); status != nil {
		fields.Default(status, ahb.Data{fields.Codeliste: string(kind.TreeOf(mabis.Datenstatus(fields.Text(status, fields.Code))))})
	}
	if said := fields.Text(d.Data, fields.Pruefstatus); said != "" && kind.Check != "" {
		d.Fill(ahb.Data{fields.Antwortstatus: fields.List(ahb.Data{fields.Code: kind.Check.LastCode(said == seriesAccepted)})})
	}
	for _, status := range fields.Objects(d.Data, fields.Antwortstatus) {
		fields.Default(status, ahb.Data{fields.Codeliste: string(kind.Check)})
	}
	if why := fields.Object(d.Data, fields.Abweisung); why != nil {
		tree := map[*process.Process]mabis.Tree{ZeitreiheAbweisung: kind.Arrival, Datenstatus: kind.Pruefmitteilung}[p]
		fields.Default(why, ahb.Data{fields.Codeliste: string(cmp.Or(tree, kind.Check))})
	}
	return nil
}

func treeCodeAt(data ahb.Data, field string) *store.TreeCode {
	if code := fields.Text(data, field, fields.Code); code != "" {
		return &store.TreeCode{Code: code, Tree: mabis.Tree(fields.Text(data, field, fields.Codeliste))}
	}
	return nil
}

func coded(code string, tree mabis.Tree) ahb.Data {
	return ahb.Data{fields.Code: code, fields.Codeliste: string(tree)}
}

func pruefungOf(data ahb.Data) *store.Pruefung {
	code := treeCodeAt(data, fields.Antwortstatus)
	if code == nil {
		return nil
	}
	return &store.Pruefung{
		Accepted: fields.Text(data, fields.Pruefstatus) == seriesAccepted, TreeCode: *code, At: fields.Time(data, fields.Statuszeitpunkt),
	}
}

// takeStatus lets a received status reach its series.
func takeStatus(w *vorgang.Work, v *store.Vorgang) (verdict process.Verdict, err error) {
	s, err := lockSeriesOfStatus(w, v)
	if err != nil {
		return verdict, err
	}
	areas, err := w.DB.Areas(w.Ctx, v.Party)
	p := w.ProcessOf(v)
	version := s.meant(p, process.Incoming, v.Partner, v.Data)
	if err != nil || version == nil || (version.Partner != v.Partner && !isBIKO(w, v.Partner, areas)) {
		verdict.Faulty = process.Tuple(fields.Text(v.Data, fields.Version), fields.Text(v.Data, fields.Bilanzierungsmonat), v.Location)
		return verdict.Refusing("series", process.AperakNoSuchVorgang, texts.T("series_status.series_unknown")), err
	}
	verdict.Pass("series")
	linkToSeries(v, version)
	if p == Pruefmitteilung && v.Data[fields.Abweisung] == nil {
		return takePruefmitteilung(w, v, s, version, verdict)
	}
	if err := applyStatus(w, v, s, version); err != nil {
		return verdict, err
	}
	if said := pruefungOf(v.Data); p == PruefmitteilungNZR && said != nil && said.Accepted {
		err = passOnAgreed(w, s, version)
	}
	return verdict, err
}

// statusEnded enters what we have told a partner, and shows bad news to a person.
func statusEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	if v.Direction == process.Incoming {
		party, _ := w.Config.Party(v.Party)
		disputed := fields.Text(v.Data, fields.Pruefstatus) == seriesNotAccepted && party.Role != process.BIKO
		if disputed || (w.ProcessOf(v) == Datenstatus && v.Data[fields.Abweisung] != nil) {
			v.Attention = store.AttentionRejected
		}
		return nil
	}
	s, err := lockSeriesOfStatus(w, v)
	version := s.meant(w.ProcessOf(v), process.Outgoing, v.Partner, v.Data)
	if err != nil || version == nil || v.Leg == legAbweisung { // which the checks have entered, and for the right copy
		return err
	}
	return applyStatus(w, v, s, version)
}

// applyStatus enters a status. An Abweisung concerns the one exchange, and ends its Vorgang; all else
// holds for the version, with whomever it was exchanged.
func applyStatus(w *vorgang.Work, v *store.Vorgang, s monthSeries, version *store.SeriesVersion) error {
	p := w.ProcessOf(v)
	if why := treeCodeAt(v.Data, fields.Abweisung); why != nil && p != Datenstatus {
		version.Abweisung = why
		if err := w.DB.SaveSeriesVersion(w.Ctx, version); err != nil || version.VorgangID == nil {
			return err
		}
		return rejectSeries(w, v, version)
	}
	said := pruefungOf(v.Data)
	if p == DatenstatusAbsender && v.Direction == process.Outgoing {
		said = nil // it only repeats what we were told
	}
	return setStatus(w, s, version.Version, mabis.Datenstatus(fields.Text(v.Data, fields.Datenstatus, fields.Code)),
		fields.Time(v.Data, fields.Statuszeitpunkt), said)
}

// setStatus gives a version a Datenstatus and a Prüfmitteilung, either of which may be empty, unless it has later ones.
func setStatus(w *vorgang.Work, s monthSeries, version time.Time, status mabis.Datenstatus, at time.Time, said *store.Pruefung) error {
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
		if err := w.DB.SaveSeriesVersion(w.Ctx, v); err != nil {
			return err
		}
	}
	return nil
}

// rejectSeries ends the Vorgang of a refused series, so that it can be replayed.
func rejectSeries(w *vorgang.Work, status *store.Vorgang, version *store.SeriesVersion) error {
	v, err := w.Lock(*version.VorgangID)
	if err != nil {
		return err
	}
	answer := abweisungAnswer(status.PID, *version.Abweisung, status.Data)
	return w.End(v, process.Standing{Status: process.Rejected, Cause: process.ByAnswer, At: w.Now}, answer,
		texts.T("series.refused_by_partner").WithText("answer", vorgang.Describe(answer)))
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
	return vorgang.BusinessAnswer(pid, []ahb.AnswerCode{code}, data)
}

func statusRequest(receiver string, version *store.SeriesVersion, status ahb.Data) vorgang.Request {
	return vorgang.Request{Party: version.Party, Receiver: receiver, Data: fields.Overlay(status, ahb.Data{
		fields.MabisZaehlpunkt: version.Zaehlpunkt, fields.Bilanzierungsmonat: string(version.Month),
		fields.Version: mabis.FormatVersion(version.Version),
	})}
}

// sendStatus starts a status of a version. One that is not valid is stored as refused, for a person to see.
func sendStatus(w *vorgang.Work, p *process.Process, receiver string, version *store.SeriesVersion, status ahb.Data) error {
	d, err := w.PrepareAnyway(p, statusRequest(receiver, version, status))
	if err != nil {
		return err
	}
	return w.Launch(d, texts.T("series_status.opened"))
}
