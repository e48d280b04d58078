package metervalues

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// ValueQuery selects the values of one location. That may also be a MaBiS-ZP, a Bilanzierungsgebiet or a profile.
type ValueQuery struct {
	Party, Location string
	From, To        string // a date or an instant; To is not included, and an empty one is no bound
	OBIS            string
	// Messlokationen adds the values of a Marktlokation's Messlokationen.
	Messlokationen bool
	// History adds the values that are superseded, withdrawn or held.
	History bool
}

// ValueReport is values in order of time, with the gaps, overlaps and wrong day lengths among those in force.
type ValueReport struct {
	Party   string
	Entries []values.Entry
	Flaws   []values.Flaw
}

// Values reads the values of a location. It is not found if neither the register nor any message knows it.
func (s *Service) Values(ctx context.Context, actor vorgang.Actor, q ValueQuery) (ValueReport, error) {
	id := strings.TrimSpace(q.Location)
	if masterdata.CheckLocationID(masterdata.LocationID(id)) == nil {
		id = masterdata.LocationID(id)
	}
	if id != vorgang.Label(id) || !utf8.ValidString(id) {
		return ValueReport{}, vorgang.ErrNotFound
	}
	party, site, err := s.valueHolder(ctx, actor, q.Party, id)
	if err != nil {
		return ValueReport{}, err
	}
	var problems vorgang.InvalidError
	filter := store.ValueFilter{Party: party.ID, Locations: []string{id}, Period: register.Period{
		From: parseBound(&problems, "from", q.From, party.Sparte), To: parseBound(&problems, "to", q.To, party.Sparte),
	}}
	if filter.Period.Empty() {
		problems.Add("to", vorgang.MustLieAfter("from"))
	}
	if q.Messlokationen {
		filter.Locations = withMesslokationen(id, site)
	}
	if err := problems.OrNil(); err != nil {
		return ValueReport{}, err
	}
	stored, err := s.Store.Values(ctx, filter)
	if errors.Is(err, store.ErrTooManyValues) {
		return ValueReport{}, vorgang.Invalid("from", texts.T("values.too_many_selected").WithInt("most", store.MaxValuesRead))
	}
	stored = slices.DeleteFunc(stored, func(s *values.Stored) bool { return q.OBIS != "" && s.OBIS != q.OBIS })
	entries := slices.DeleteFunc(values.Resolve(stored), func(e values.Entry) bool {
		return !e.Period().Overlaps(filter.Period) || (e.State != values.InForce && !q.History)
	})
	return ValueReport{party.ID, entries, values.Flaws(entries, filter.Period, party.Sparte)}, err
}

func parseBound(problems *vorgang.InvalidError, name, text string, sparte calendar.Sparte) (t time.Time) {
	if text == "" || name == "from" && calendar.MeansNoStart(text) {
		return t
	}
	t, err := sparte.ParseDay(text)
	if err != nil {
		t, err = calendar.ParseInstant(text)
	}
	if err != nil {
		problems.Add(name, texts.T("values.bound_invalid"))
	}
	return t
}

// valueHolder is the named party, or else one that has values for the location: the only one, or the first default.
func (s *Service) valueHolder(
	ctx context.Context, actor vorgang.Actor, named, id string,
) (party config.Party, site *store.Site, err error) {
	holders, err := s.Store.ValueHolders(ctx, id)
	if err != nil {
		return party, nil, err
	}
	visible := s.Parties(actor)
	if named != "" {
		if party, err = s.PartyFor(actor, named, vorgang.AnyRole, ""); err != nil {
			return party, nil, err
		}
		visible = []config.Party{party}
	}
	candidates := slices.DeleteFunc(slices.Clone(visible), func(p config.Party) bool { return !slices.Contains(holders, p.ID) })
	if len(candidates) == 0 {
		for _, p := range visible {
			if site, err = siteOrNil(ctx, s.Store.Queries, p.ID, id); err != nil {
				return party, nil, err
			} else if site != nil {
				candidates = append(candidates, p)
			}
		}
	}
	switch i := slices.IndexFunc(candidates, func(p config.Party) bool { return p.Default || len(candidates) == 1 }); {
	case len(candidates) == 0:
		return party, nil, vorgang.ErrNotFound
	case i < 0:
		return party, nil, vorgang.Invalid("party", texts.T("values.several_holders").WithInt("parties", len(candidates)))
	default:
		party = candidates[i]
	}
	site, err = siteOrNil(ctx, s.Store.Queries, party.ID, id)
	return party, site, err
}

// ValuesOfVorgang reads the values of one message, each with what has become of it.
func (s *Service) ValuesOfVorgang(ctx context.Context, actor vorgang.Actor, id uuid.UUID) (ValueReport, error) {
	v, err := s.Get(ctx, actor, id)
	if err != nil {
		return ValueReport{}, err
	}
	own, err := s.Store.Values(ctx, store.ValueFilter{Vorgang: id})
	if err != nil || len(own) == 0 {
		return ValueReport{Party: v.Party}, err
	}
	around := store.ValueFilter{Party: v.Party, PIDs: []string{own[0].PID}}
	series := make([]values.Series, len(own))
	for i, s := range own {
		series[i], around.Locations = s.Series, append(around.Locations, s.Location)
	}
	around.Period = values.Extent(series...)
	around.Period.To = around.Period.To.Add(time.Second)
	all, err := s.Store.Values(ctx, around)
	if errors.Is(err, store.ErrTooManyValues) {
		return ValueReport{}, vorgang.Conflict(texts.T("values.too_many_beside"))
	}
	if !slices.ContainsFunc(all, func(s *values.Stored) bool { return s.VorgangID == id }) {
		all = own // a copy that we passed on
	}
	entries := slices.DeleteFunc(values.Resolve(all), func(e values.Entry) bool { return e.Of.VorgangID != id })
	return ValueReport{v.Party, entries, values.Inspect(series, s.Config.SparteOf(v.Party, v.Party))}, err
}

// ValueView is a value as users see it. Its first ten fields are the columns of the command values.
type ValueView struct {
	Location      string     `json:"location"`
	OBIS          string     `json:"obis"`
	From          time.Time  `json:"from"`
	To            time.Time  `json:"to"`
	Value         string     `json:"value"`
	Unit          string     `json:"unit"`
	Status        string     `json:"status"`
	MeterNumber   string     `json:"meterNumber"`
	ReadingReason string     `json:"readingReason"`
	SeriesVersion *time.Time `json:"seriesVersion"`

	ReadingKind     string `json:"readingKind,omitempty"`
	Configuration   string `json:"configuration,omitempty"`
	Month           string `json:"month,omitempty"`
	Position        string `json:"position,omitempty"`
	SeriesType      string `json:"seriesType,omitempty"`
	BilanzkreisTo   string `json:"bilanzkreisTo,omitempty"`
	BilanzkreisFrom string `json:"bilanzkreisFrom,omitempty"`
	ReadAt          string `json:"readAt,omitempty"`
	ChangedAt       string `json:"changedAt,omitempty"`
	Period          string `json:"period,omitempty"`
	Notes           string `json:"notes,omitempty"`

	PID       string       `json:"pid"`
	VorgangID uuid.UUID    `json:"vorgangId"`
	State     values.State `json:"state"`
	EndedBy   *uuid.UUID   `json:"endedBy,omitempty"` // the Vorgang of the correction or Storno
}

// ShowValue makes the view of a value.
func ShowValue(e values.Entry) ValueView {
	s := e.Of
	var version *time.Time
	if !s.Version.IsZero() {
		version = &s.Version
	}
	return ValueView{
		Location: s.Location, OBIS: s.OBIS, From: e.From, To: e.To, Value: e.Quantity, Unit: e.Unit, Status: e.Status,
		MeterNumber: s.MeterNumber, ReadingReason: s.ReadingReason, SeriesVersion: version, ReadingKind: s.ReadingKind,
		Configuration: s.Configuration, Month: s.Month, Position: s.Position, SeriesType: s.SeriesType, BilanzkreisTo: s.BilanzkreisTo,
		BilanzkreisFrom: s.BilanzkreisFrom, ReadAt: e.Date(values.DateRead), ChangedAt: e.Date(values.DateChanged),
		Period: e.Date(values.DatePeriod), Notes: e.Notes, PID: s.PID, VorgangID: s.VorgangID, State: e.State, EndedBy: e.By,
	}
}

// WriteValues writes values as CSV, with the fields of ValueView.
func WriteValues(out *sheet.Writer, entries []values.Entry) error {
	err := out.Write("location", "obis", "from", "to", "value", "unit", "status", "meterNumber", "readingReason", "seriesVersion",
		"readingKind", "configuration", "month", "position", "seriesType", "bilanzkreisTo", "bilanzkreisFrom", "readAt", "changedAt",
		"period", "notes", "pid", "vorgangId", "state", "endedBy")
	for i := 0; i < len(entries) && err == nil; i++ {
		v, version, endedBy := ShowValue(entries[i]), "", ""
		if v.SeriesVersion != nil {
			version = v.SeriesVersion.Format(time.RFC3339)
		}
		if v.EndedBy != nil {
			endedBy = v.EndedBy.String()
		}
		err = out.Write(v.Location, v.OBIS, v.From.Format(time.RFC3339), v.To.Format(time.RFC3339), out.Number(v.Value), v.Unit, v.Status,
			v.MeterNumber, v.ReadingReason, version, v.ReadingKind, v.Configuration, v.Month, v.Position, v.SeriesType, v.BilanzkreisTo,
			v.BilanzkreisFrom, v.ReadAt, v.ChangedAt, v.Period, v.Notes, v.PID, v.VorgangID.String(), string(v.State), endedBy)
	}
	return cmp.Or(err, out.Flush())
}
