package balancing

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// zpSwitch is an activation or deactivation, with what a party's registers know of its Zählpunkt.
type zpSwitch struct {
	party      config.Party
	zaehlpunkt string
	on         bool
	at         time.Time
	// series is that of the message, or for a deactivation that of the register. It may be empty then.
	series mabis.Series
	areas  mabis.Areas
	links  []mabis.Link
}

func switchDate(data ahb.Data) (at time.Time, on bool) {
	if at = fields.Time(data, mabis.FieldEnde); !at.IsZero() {
		return at, false
	}
	return fields.Time(data, mabis.FieldBeginn), true
}

func readSwitch(w *vorgang.Work, party config.Party, data ahb.Data, from, to process.Role) (s zpSwitch, err error) {
	s = zpSwitch{party: party, zaehlpunkt: fields.Text(data, mabis.FieldZaehlpunkte), series: mabis.SeriesOf(data)}
	s.at, s.on = switchDate(data)
	if s.areas, err = w.DB.Areas(w.Ctx, party.ID); err != nil {
		return s, err
	}
	if s.links, err = linksOf(w, party.ID, s.zaehlpunkt); !s.on && len(s.links) > 0 {
		s.series = s.links[0].Series
	}
	s.series = s.series.Between(from, to)
	s.series.Regelzone = s.areas.RegelzoneOf(s.series, s.at)
	return s, err
}

func switchOf(w *vorgang.Work, v *store.Vorgang) (zpSwitch, error) {
	party, _ := w.Config.Party(v.Party)
	partner, _ := w.Config.Partner(v.Partner)
	if v.Direction == process.Incoming {
		return readSwitch(w, party, v.Data, partner.Role, party.Role)
	}
	return readSwitch(w, party, v.Data, party.Role, partner.Role)
}

func linksOf(w *vorgang.Work, party, zaehlpunkt string) ([]mabis.Link, error) {
	if zaehlpunkt == "" {
		return nil, nil
	}
	return w.DB.Links(w.Ctx, store.LinkFilter{Party: party, Zaehlpunkt: zaehlpunkt}, store.Page{Limit: store.NoLimit})
}

// sentTo lists the partners to whom links are active at an instant.
func sentTo(links []mabis.Link, at time.Time) (partners []string) {
	for _, l := range links {
		if l.Direction == process.Outgoing && l.Contains(at) && !slices.Contains(partners, l.Partner) {
			partners = append(partners, l.Partner)
		}
	}
	return partners
}

func (s zpSwitch) biko() string { return s.areas.Regelzone(s.series.Regelzone).BIKO }

// isBIKO goes by the partner register, and else by the balancing register.
func isBIKO(w *vorgang.Work, id string, areas mabis.Areas) bool {
	partner, _ := w.Config.Partner(id)
	return partner.Role == process.BIKO || slices.ContainsFunc(areas.Regelzonen, func(z mabis.Regelzone) bool { return z.BIKO == id })
}

// asksNeighbour is false for a neighbour on UTILMD 5.1, which has no such message.
func asksNeighbour(w *vorgang.Work, id string) bool {
	partner, _ := w.Config.Partner(id)
	return !slices.Contains(partner.Editions, "5.1")
}

// zpReceiver is the neighbour for a Netzzeitreihe, and else the BIKO.
func zpReceiver(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	s, err := readSwitch(w, party, data, party.Role, process.BIKO)
	if neighbour := s.areas.GridOperator(s.series, s.at, party.ID); s.series.Kind().IsNetzzeitreihe() && asksNeighbour(w, neighbour) {
		return neighbour, err
	}
	if !s.on && len(s.links) == 0 && len(s.areas.Regelzonen) == 1 {
		return s.areas.Regelzonen[0].BIKO, err
	}
	return s.biko(), err
}

func completeZP(w *vorgang.Work, d *vorgang.Draft) error {
	s, err := switchOf(w, d.Vorgang)
	if err != nil {
		return err
	}
	for _, path := range d.NoPlaceInOldEdition() {
		d.Warn(vorgang.DataField(path), vorgang.NoPlaceIn(d.Table.Version))
	}
	date := vorgang.DataField(mabis.FieldEnde)
	if s.on {
		s.series.Complete(d.Data)
		date = vorgang.DataField(mabis.FieldBeginn)
	}
	if !s.at.IsZero() && !mabis.MonthOf(s.at).Start().Equal(s.at) {
		d.Warn(date, texts.T("zaehlpunkt.not_first_of_month"))
	}
	if w.ProcessOf(d.Vorgang).IsNotice() {
		return nil
	}
	partner, _ := w.Config.Partner(d.Partner)
	nzr, neighbour := s.series.Kind().IsNetzzeitreihe(), s.areas.GridOperator(s.series, s.at, d.Party)
	switch {
	case partner.Role == process.NB && !asksNeighbour(w, d.Partner):
		d.Problems.Add("receiver", texts.T("zaehlpunkt.neighbour_pinned"))
	case s.on && !s.series.Kind().Settled():
		d.Problems.Add(vorgang.DataField(mabis.FieldSeries+"[0].art"),
			texts.T("zaehlpunkt.gets_no_answer").With("process", ZPAktiviert.Name).With("title", ZPAktiviert.Title))
	case s.on && partner.Role == process.NB && !nzr:
		d.Problems.Add("receiver", texts.T("zaehlpunkt.receiver_is_grid_operator"))
	case s.on && nzr && isBIKO(w, d.Partner, s.areas) && asksNeighbour(w, neighbour) && len(sentTo(s.links, s.at)) == 0:
		d.Warn("receiver", texts.T("zaehlpunkt.neighbour_not_consented"))
	}
	return nil
}

func newCase(w *vorgang.Work, v *store.Vorgang, date time.Time, series mabis.Series) mabis.Case {
	partner, _ := w.Config.Partner(v.Partner)
	return mabis.Case{
		Party: v.Party, Sender: v.Partner, SenderRole: partner.Role, Arrival: *v.SentAt, Date: date, Series: series, Due: w.Config.Due,
	}
}

// checkZP walks the tree that fits the series and our role.
func checkZP(w *vorgang.Work, v *store.Vorgang) (verdict process.Verdict, err error) {
	// Two activations of one series under different IDs must not both pass.
	if err := w.DB.LockName(w.Ctx, "mabis-zp/"+v.Party); err != nil {
		return verdict, err
	}
	s, err := switchOf(w, v)
	if err != nil {
		return verdict, err
	}
	c := newCase(w, v, s.at, s.series)
	c.Areas, c.Links = s.areas, s.links
	twins, err := w.DB.Links(w.Ctx, store.LinkFilter{Party: v.Party, Tuple: s.series.Tuple()}, store.Page{Limit: store.NoLimit})
	if err != nil {
		return verdict, err
	}
	c.Twins = slices.DeleteFunc(twins, func(l mabis.Link) bool { return l.Zaehlpunkt == s.zaehlpunkt })
	if c.HasLaterSeries, err = w.DB.HasSeriesFrom(w.Ctx, v.Party, v.Partner, s.zaehlpunkt, mabis.MonthOf(s.at)); err != nil {
		return verdict, err
	}
	if _, err = w.DB.Site(w.Ctx, v.Party, s.zaehlpunkt); err != nil && !errors.Is(err, vorgang.ErrNotFound) {
		return verdict, err
	}
	c.IsLocation = err == nil
	_, old := w.ProcessOf(v).Objections[v.PID]
	return s.tree(c.SenderRole).Walk(c).Verdict(old), nil
}

func (s zpSwitch) tree(sender process.Role) mabis.Tree {
	trees := s.series.Kind().Trees
	switch kind := s.series.Kind(); {
	case s.party.Role == process.NB:
		trees = mabis.Trees{Activation: mabis.NeighbourActivation, Deactivation: mabis.NeighbourDeactivation}
	case !kind.Settled() || (sender != "" && sender != kind.Responsible):
		// An answer may name only the trees of its receiver's role. Each asks whether the sender is entitled.
		trees = mabis.UsualArt(sender, process.BIKO, "", true).Kind().Trees
	}
	if s.on {
		return trees.Activation
	}
	return trees.Deactivation
}

// zpEnded enters the switch, and takes it to whoever comes next: from the neighbour to the BIKO, and
// from the BIKO to the party that checks the series.
func zpEnded(w *vorgang.Work, v *store.Vorgang) error {
	if err := w.DB.RemoveSwitch(w.Ctx, v.ID); err != nil || !vorgang.TakesEffect(v) {
		return err
	}
	s, err := switchOf(w, v)
	if err != nil {
		return err
	}
	link := linkOf(v, s.series)
	link.Zaehlpunkt = s.zaehlpunkt
	if err := addLink(w, s.party, link, s.areas); err != nil {
		return err
	}
	p, notice := w.ProcessOf(v), map[bool]*process.Process{true: ZPAktiviert, false: ZPDeaktiviert}[s.on]
	data := fields.Pick(v.Data, mabis.FieldZaehlpunkte, mabis.FieldBeginn, mabis.FieldEnde, mabis.FieldSeries, mabis.FieldProducts)
	switch {
	case p.IsNotice() || v.EndedBy == process.ByClerk:
	case v.Direction == process.Outgoing && s.series.Kind().IsNetzzeitreihe() && !isBIKO(w, v.Partner, s.areas) && v.Leg != legBIKO:
		if s.biko() == "" {
			v.Warn("", texts.T("zaehlpunkt.biko_unknown"))
			return nil
		}
		_, err = w.FollowUp(v, legBIKO, p, vorgang.Request{Receiver: s.biko(), ExternalID: v.ExternalID, Data: data})
	case v.Direction == process.Incoming && s.party.Role == process.BIKO:
		for _, checker := range s.checkers() {
			if s.on {
				s.series.Complete(data)
			}
			if _, err := w.FollowUp(v, "weiterleitung/"+checker, notice, vorgang.Request{Receiver: checker, Data: data}); err != nil {
				return err
			}
		}
	}
	return err
}

const legBIKO = "biko"

// checkers lists those to whom the BIKO passes a switch on. One that the register does not name is
// empty, which leaves a refused leg that a person can replay with its receiver.
func (s zpSwitch) checkers() []string {
	at := s.at
	if !s.on {
		if told := sentTo(s.links, at); told != nil || len(s.links) == 0 {
			return told
		}
		at = s.links[0].From // the activation is still on its way to them
	}
	switch kind := s.series.Kind(); {
	case kind.IsNetzzeitreihe():
		return nil
	case kind.Checker == process.BKV:
		return []string{s.areas.BKV(s.series.Bilanzkreis, at)}
	}
	return []string{s.areas.GridOperator(s.series, at, "")}
}

// linkOf is the start or the end of a link, as a Vorgang has brought it about.
func linkOf(v *store.Vorgang, series mabis.Series) mabis.Link {
	link := mabis.Link{
		Partner: v.Partner, Direction: v.Direction, Series: series, AnnouncedAt: *cmp.Or(v.SentAt, v.EndedAt), VorgangID: &v.ID,
	}
	if at, on := switchDate(v.Data); on {
		link.Period = register.Period{From: at}
	} else {
		link.Period = register.Period{To: at}
	}
	return link
}

// addLink enters the link of a Zählpunkt, and has its present months watched.
func addLink(w *vorgang.Work, party config.Party, link mabis.Link, areas mabis.Areas) error {
	var name string
	if m := link.Series.Kind().Milestone(party.Role == process.BIKO || isBIKO(w, link.Partner, areas)); m != nil {
		name = m.Name
	}
	if err := w.DB.AddLink(w.Ctx, party.ID, link, name); err != nil || name == "" || link.From.IsZero() {
		return err
	}
	for _, month := range presentMonths(w) {
		if link.Contains(month.Start()) {
			if err := watchMonth(w, party.ID, month); err != nil {
				return err
			}
		}
	}
	return nil
}
