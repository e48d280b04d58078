package balancing

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The events of the balancing register.
const (
	EventAreasChanged      = "register.mabis_changed"
	EventZaehlpunktChanged = "register.zaehlpunkt_changed"
)

func (s *Service) powerParty(actor vorgang.Actor, id string) (config.Party, error) {
	return s.PartyFor(actor, id, vorgang.AnyRole, calendar.Strom)
}

// Areas reads a power party's balancing register. party may be empty.
func (s *Service) Areas(ctx context.Context, actor vorgang.Actor, partyID string) (mabis.Areas, error) {
	party, err := s.powerParty(actor, partyID)
	if err != nil {
		return mabis.Areas{}, err
	}
	return s.Store.Areas(ctx, party.ID)
}

// Days is a period as a user gives it: days or instants, of which To is excluded.
type Days struct {
	From string `json:"from,omitempty"`
	To   string `json:"to,omitempty"`
}

// GivenAreas is a balancing register as a user gives it.
type GivenAreas struct {
	Regelzonen   []mabis.Regelzone  `json:"regelzonen,omitempty"`
	Gebiete      []GivenGebiet      `json:"bilanzierungsgebiete,omitempty"`
	Bilanzkreise []GivenBilanzkreis `json:"bilanzkreise,omitempty"`
}

// GivenGebiet is a Bilanzierungsgebiet as a user gives it.
type GivenGebiet struct {
	ID            string `json:"id"`
	Netzbetreiber string `json:"netzbetreiber"`
	Regelzone     string `json:"regelzone"`
	Days
}

// GivenBilanzkreis is a Bilanzkreis as a user gives it.
type GivenBilanzkreis struct {
	ID  string `json:"id"`
	BKV string `json:"bkv"`
	Days
}

// entry checks the fields of one entry of a list.
type entry struct {
	problems *vorgang.InvalidError
	path     string
}

func entryOf(problems *vorgang.InvalidError, list string, i int) entry {
	return entry{problems, fmt.Sprintf("%s[%d].", list, i)}
}

func (e entry) id(field, text string, check func(string) error) string {
	text = strings.ToUpper(strings.TrimSpace(text))
	if err := check(text); err != nil {
		e.wrong(field, say.Of(err))
	}
	return text
}

// wrong notes a fault, unless there are enough to go on with.
func (e entry) wrong(field string, why say.Text) {
	const enough = 200
	if len(e.problems.Errors) < enough {
		e.problems.Add(e.path+field, why)
	}
}

func (e entry) period(d Days) (p register.Period) {
	day := func(field, text string, parse func(string) (time.Time, error)) (t time.Time) {
		var err error
		if text != "" {
			if t, err = parse(text); err != nil {
				e.wrong(field, say.Of(err))
			}
		}
		return t
	}
	p = register.Period{From: day("from", d.From, calendar.Strom.ParseFrom), To: calendar.End(day("to", d.To, calendar.Strom.ParseDay))}
	if p.Empty() {
		e.wrong("to", vorgang.MustLieAfter("from"))
	}
	return p
}

// SetAreas replaces a power party's balancing register.
func (s *Service) SetAreas(ctx context.Context, actor vorgang.Actor, partyID string, given GivenAreas) error {
	party, err := s.powerParty(actor, partyID)
	if err != nil {
		return err
	}
	var (
		areas    mabis.Areas
		problems vorgang.InvalidError
		periods  = map[string][]register.Period{}
	)
	once := func(e entry, id string, d Days) register.Period {
		period := e.period(d)
		for _, other := range periods[id] {
			if other.Overlaps(period) {
				e.wrong("id", texts.T("balancing_register.overlap"))
			}
		}
		periods[id] = append(periods[id], period)
		return period
	}
	for i, z := range given.Regelzonen {
		e := entryOf(&problems, "regelzonen", i)
		if z.ID, z.BIKO = e.id("id", z.ID, marktid.CheckEIC), e.id("biko", z.BIKO, marktid.CheckMarktpartner); z.UENB != "" {
			z.UENB = e.id("uenb", z.UENB, marktid.CheckMarktpartner)
		}
		once(e, "zone/"+z.ID, Days{})
		areas.Regelzonen = append(areas.Regelzonen, z)
	}
	for i, g := range given.Gebiete {
		e := entryOf(&problems, "bilanzierungsgebiete", i)
		gebiet := mabis.Gebiet{
			ID: e.id("id", g.ID, marktid.CheckEIC), Netzbetreiber: e.id("netzbetreiber", g.Netzbetreiber, marktid.CheckMarktpartner),
			Regelzone: e.id("regelzone", g.Regelzone, marktid.CheckEIC),
		}
		if gebiet.Period = once(e, gebiet.ID, g.Days); areas.Regelzone(gebiet.Regelzone).ID == "" {
			e.wrong("regelzone", texts.T("balancing_register.unknown_regelzone"))
		}
		areas.Gebiete = append(areas.Gebiete, gebiet)
	}
	for i, b := range given.Bilanzkreise {
		e := entryOf(&problems, "bilanzkreise", i)
		id := e.id("id", b.ID, marktid.CheckEIC)
		areas.Bilanzkreise = append(areas.Bilanzkreise,
			mabis.Bilanzkreis{ID: id, BKV: e.id("bkv", b.BKV, marktid.CheckMarktpartner), Period: once(e, id, b.Days)})
	}
	if err := problems.OrNil(); err != nil {
		return err
	}
	return s.InTx(ctx, actor, "set the balancing register", func(w *vorgang.Work) error {
		if err := w.DB.SetAreas(ctx, party.ID, areas); err != nil {
			return err
		}
		return w.RecordAction(EventAreasChanged, party.ID, "", texts.T("balancing_register.replaced"))
	})
}

// Links lists a power party's Zählpunkte or Zuordnungsermächtigungen. The filter's party may be empty.
func (s *Service) Links(ctx context.Context, actor vorgang.Actor, f store.LinkFilter, page store.Page) ([]mabis.Link, error) {
	party, err := s.powerParty(actor, f.Party)
	if err != nil {
		return nil, err
	}
	f.Party = party.ID
	return s.Store.Links(ctx, f, page)
}

// GivenZaehlpunkt is a Zählpunkt that was activated before makoflow came.
type GivenZaehlpunkt struct {
	Series mabis.Series `json:"series"`
	Links  []GivenLink  `json:"links"`
}

// GivenLink is a partner with whom it is active.
type GivenLink struct {
	Partner   string            `json:"partner"`
	Direction process.Direction `json:"direction"`
	Days
}

// EnterZaehlpunkt replaces what a user has entered of a Zählpunkt, and sends nothing. What Vorgänge
// have entered stays. It returns all links of the Zählpunkt.
func (s *Service) EnterZaehlpunkt(
	ctx context.Context, actor vorgang.Actor, partyID, id string, given GivenZaehlpunkt,
) ([]mabis.Link, error) {
	party, err := s.powerParty(actor, partyID)
	if err != nil {
		return nil, err
	}
	var problems vorgang.InvalidError
	id = entry{&problems, ""}.id("id", id, marktid.CheckMeLo)
	series := checkedSeries(entry{&problems, "series."}, given.Series)
	var links, stored []mabis.Link
	for i, l := range given.Links {
		e := entryOf(&problems, "links", i)
		link := mabis.Link{
			Zaehlpunkt: id, Partner: e.id("partner", l.Partner, marktid.CheckMarktpartner), Direction: l.Direction,
			Period: e.period(l.Days),
		}
		if l.Direction != process.Incoming && l.Direction != process.Outgoing {
			e.wrong("direction", texts.T("zaehlpunkt.direction_invalid"))
		}
		if l.From == "" {
			e.wrong("from", say.Required())
		}
		links = append(links, link)
	}
	if err := problems.OrNil(); err != nil {
		return nil, err
	}
	err = s.InTx(ctx, actor, "enter a Zählpunkt", func(w *vorgang.Work) error {
		areas, err := w.DB.Areas(ctx, party.ID)
		if err == nil {
			err = w.DB.RemoveEntered(ctx, party.ID, id)
		}
		for _, link := range links {
			if err == nil {
				link.Series, link.AnnouncedAt = series, link.From
				link.Series.Regelzone = areas.RegelzoneOf(series, link.From)
				err = addLink(w, party, link, areas)
			}
		}
		if err == nil {
			stored, err = linksOf(w, party.ID, id)
		}
		if err != nil {
			return err
		}
		return w.RecordAction(EventZaehlpunktChanged, party.ID, id, vorgang.TakenOver())
	})
	return stored, err
}

func checkedSeries(e entry, s mabis.Series) mabis.Series {
	if s.Kind().Art == "" {
		e.wrong("art", texts.T("zaehlpunkt.kind_unknown"))
	}
	if s.Type == "" {
		e.wrong("zeitreihentyp", say.Required())
	}
	for i, id := range s.Gebiete {
		s.Gebiete[i] = e.id(fmt.Sprintf("bilanzierungsgebiete[%d]", i), id, marktid.CheckEIC)
	}
	if s.Bilanzkreis != "" {
		s.Bilanzkreis = e.id("bilanzkreis", s.Bilanzkreis, marktid.CheckEIC)
	}
	if s.Regelzone != "" {
		s.Regelzone = e.id("regelzone", s.Regelzone, marktid.CheckEIC)
	}
	vorgang.CheckLabel(e.problems, strings.TrimSuffix(e.path, "."),
		strings.Join(append(s.OBIS, s.Type, s.Spannungsebene, s.Umspannung, s.Lieferant), ""))
	return s
}
