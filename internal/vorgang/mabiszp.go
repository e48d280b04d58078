package vorgang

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
)

func init() {
	request := handling{receiver: zpReceiver, complete: completeZP, check: checkZP, ended: zpEnded}
	handlings[process.ZPAktivierung], handlings[process.ZPDeaktivierung] = request, request
	notice := handling{complete: completeZP, ended: zpEnded}
	handlings[process.ZPAktiviert], handlings[process.ZPDeaktiviert] = notice, notice
}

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

func (w *work) readSwitch(party config.Party, data ahb.Data, from, to process.Role) (s zpSwitch, err error) {
	s = zpSwitch{party: party, zaehlpunkt: fields.Text(data, mabis.FieldZaehlpunkte), series: mabis.SeriesOf(data)}
	s.at, s.on = switchDate(data)
	if s.areas, err = w.tx.Areas(w.ctx, party.ID); err != nil {
		return s, err
	}
	if s.links, err = w.linksOf(party.ID, s.zaehlpunkt); !s.on && len(s.links) > 0 {
		s.series = s.links[0].Series
	}
	s.series = s.series.Between(from, to)
	s.series.Regelzone = s.areas.RegelzoneOf(s.series, s.at)
	return s, err
}

func (w *work) switchOf(v *store.Vorgang) (zpSwitch, error) {
	party, _ := w.Config.Party(v.Party)
	partner, _ := w.Config.Partner(v.Partner)
	if v.Direction == process.Incoming {
		return w.readSwitch(party, v.Data, partner.Role, party.Role)
	}
	return w.readSwitch(party, v.Data, party.Role, partner.Role)
}

func (w *work) linksOf(party, zaehlpunkt string) ([]mabis.Link, error) {
	if zaehlpunkt == "" {
		return nil, nil
	}
	return w.tx.Links(w.ctx, store.LinkFilter{Party: party, Zaehlpunkt: zaehlpunkt}, store.Page{Limit: store.NoLimit})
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
func (w *work) isBIKO(id string, areas mabis.Areas) bool {
	partner, _ := w.Config.Partner(id)
	return partner.Role == process.BIKO || slices.ContainsFunc(areas.Regelzonen, func(z mabis.Regelzone) bool { return z.BIKO == id })
}

// asksNeighbour is false for a neighbour on UTILMD 5.1, which has no such message.
func (w *work) asksNeighbour(id string) bool {
	partner, _ := w.Config.Partner(id)
	return !slices.Contains(partner.Editions, "5.1")
}

// zpReceiver is the neighbour for a Netzzeitreihe, and else the BIKO.
func zpReceiver(w *work, party config.Party, data ahb.Data) (string, error) {
	s, err := w.readSwitch(party, data, party.Role, process.BIKO)
	if neighbour := s.areas.GridOperator(s.series, s.at, party.ID); s.series.Kind().IsNetzzeitreihe() && w.asksNeighbour(neighbour) {
		return neighbour, err
	}
	if !s.on && len(s.links) == 0 && len(s.areas.Regelzonen) == 1 {
		return s.areas.Regelzonen[0].BIKO, err
	}
	return s.biko(), err
}

func completeZP(w *work, d *draft) error {
	s, err := w.switchOf(d.Vorgang)
	if err != nil {
		return err
	}
	if shapeOf(d.table) != d.table {
		_, dropped := inOldEdition(d.table, d.Data)
		for _, path := range dropped {
			d.Warn(dataField(path), "is left out, since "+d.table.Version+" has no place for it")
		}
	}
	date := dataField(mabis.FieldEnde)
	if s.on {
		s.series.Complete(d.Data)
		date = dataField(mabis.FieldBeginn)
	}
	if !s.at.IsZero() && !mabis.MonthOf(s.at).Start().Equal(s.at) {
		d.Warn(date, "is not the first of a month, so the receiver will not accept it")
	}
	if processOf(d.Vorgang).IsNotice() {
		return nil
	}
	partner, _ := w.Config.Partner(d.Partner)
	nzr, neighbour := s.series.Kind().IsNetzzeitreihe(), s.areas.GridOperator(s.series, s.at, d.Party)
	switch {
	case partner.Role == process.NB && !w.asksNeighbour(d.Partner):
		d.problems.Add("receiver", "is pinned to UTILMD 5.1, in which a neighbour is not asked; send it to the BIKO")
	case s.on && !s.series.Kind().Settled():
		d.problems.Add(dataField(mabis.FieldSeries+"[0].art"), "is a series that gets no answer; start %s", process.ZPAktiviert.Name)
	case s.on && partner.Role == process.NB && !nzr:
		d.problems.Add("receiver", "is a grid operator, who is asked only for a Netzzeitreihe")
	case s.on && nzr && w.isBIKO(d.Partner, s.areas) && w.asksNeighbour(neighbour) && len(sentTo(s.links, s.at)) == 0:
		d.Warn("receiver", "the neighbour has not consented to this Netzzeitreihe")
	}
	return nil
}

func (w *work) newCase(v *store.Vorgang, date time.Time, series mabis.Series) mabis.Case {
	partner, _ := w.Config.Partner(v.Partner)
	return mabis.Case{Party: v.Party, Sender: v.Partner, SenderRole: partner.Role, Arrival: *v.SentAt, Date: date, Series: series, Due: w.Config.Due}
}

// checkZP walks the tree that fits the series and our role.
func checkZP(w *work, v *store.Vorgang) (verdict process.Verdict, err error) {
	// Two activations of one series under different IDs must not both pass.
	if err := w.tx.LockName(w.ctx, "mabis-zp/"+v.Party); err != nil {
		return verdict, err
	}
	s, err := w.switchOf(v)
	if err != nil {
		return verdict, err
	}
	c := w.newCase(v, s.at, s.series)
	c.Areas, c.Links = s.areas, s.links
	twins, err := w.tx.Links(w.ctx, store.LinkFilter{Party: v.Party, Tuple: s.series.Tuple()}, store.Page{Limit: store.NoLimit})
	if err != nil {
		return verdict, err
	}
	c.Twins = slices.DeleteFunc(twins, func(l mabis.Link) bool { return l.Zaehlpunkt == s.zaehlpunkt })
	if c.HasLaterSeries, err = w.tx.HasSeriesFrom(w.ctx, v.Party, v.Partner, s.zaehlpunkt, mabis.MonthOf(s.at)); err != nil {
		return verdict, err
	}
	if _, err = w.tx.Site(w.ctx, v.Party, s.zaehlpunkt); err != nil && !errors.Is(err, ErrNotFound) {
		return verdict, err
	}
	c.IsLocation = err == nil
	_, old := processOf(v).Objections[v.PID]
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
func zpEnded(w *work, v *store.Vorgang) error {
	if err := w.tx.RemoveSwitch(w.ctx, v.ID); err != nil || !takesEffect(v) {
		return err
	}
	s, err := w.switchOf(v)
	if err != nil {
		return err
	}
	link := linkOf(v, s.series)
	link.Zaehlpunkt = s.zaehlpunkt
	if err := w.addLink(s.party, link, s.areas); err != nil {
		return err
	}
	p, notice := processOf(v), map[bool]*process.Process{true: process.ZPAktiviert, false: process.ZPDeaktiviert}[s.on]
	data := fields.Pick(v.Data, mabis.FieldZaehlpunkte, mabis.FieldBeginn, mabis.FieldEnde, mabis.FieldSeries, mabis.FieldProducts)
	switch {
	case p.IsNotice() || v.EndedBy == process.ByClerk:
	case v.Direction == process.Outgoing && s.series.Kind().IsNetzzeitreihe() && !w.isBIKO(v.Partner, s.areas) && v.Step != legBIKO:
		if s.biko() == "" {
			v.Warn("", "the balancing register does not name the BIKO; send the same to the BIKO yourself")
			return nil
		}
		_, err = w.followUp(v, legBIKO, p, Request{Receiver: s.biko(), ExternalID: v.ExternalID, Data: data})
	case v.Direction == process.Incoming && s.party.Role == process.BIKO:
		for _, checker := range s.checkers() {
			if s.on {
				s.series.Complete(data)
			}
			if _, err := w.followUp(v, "weiterleitung/"+checker, notice, Request{Receiver: checker, Data: data}); err != nil {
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
	link := mabis.Link{Partner: v.Partner, Direction: v.Direction, Series: series, AnnouncedAt: *cmp.Or(v.SentAt, v.EndedAt), VorgangID: &v.ID}
	if at, on := switchDate(v.Data); on {
		link.Period = register.Period{From: at}
	} else {
		link.Period = register.Period{To: at}
	}
	return link
}

// addLink enters the link of a Zählpunkt, and has its present months watched.
func (w *work) addLink(party config.Party, link mabis.Link, areas mabis.Areas) error {
	var name string
	if m := link.Series.Kind().Milestone(party.Role == process.BIKO || w.isBIKO(link.Partner, areas)); m != nil {
		name = m.Name
	}
	if err := w.tx.AddLink(w.ctx, party.ID, link, name); err != nil || name == "" || link.From.IsZero() {
		return err
	}
	for _, month := range w.presentMonths() {
		if link.Contains(month.Start()) {
			if err := w.watchMonth(party.ID, month); err != nil {
				return err
			}
		}
	}
	return nil
}
