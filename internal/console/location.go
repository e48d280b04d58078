package console

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func locationRoutes() []route {
	return []route{{"GET /locations/{id}", config.Read, (*visit).location}}
}

type locationPage struct {
	ID, Party string
	// Registers are the own parties that know the location, and Known says that Party is one.
	Registers []string
	Known     bool
	AsOf      time.Time
	Axis      axis
	Lanes     []lane
	Facts     []fact
	Charts    []chart
	// From and To bound the values.
	From, To  time.Time
	Vorgaenge []*store.Vorgang
}

// lane is the time bar of one role.
type lane struct {
	Role   register.Role
	Spells []spell
}

type spell struct {
	register.Assignment
	box
}

func (c *visit) location() (err error) {
	body := locationPage{ID: c.r.PathValue("id"), AsOf: c.Clock()}
	if !storable(map[string][]string{"id": {body.ID}}) {
		return vorgang.ErrNotFound
	}
	if body.Registers, err = c.registersWith(body.ID); err != nil {
		return err
	}
	if body.Party = c.value("party"); body.Party == "" && len(body.Registers) > 0 {
		body.Party = body.Registers[0]
	}
	party, ok := c.Config.Party(body.Party)
	if !ok || !c.who.Sees(party.ID) {
		return vorgang.ErrNotFound
	}
	if err := c.addValues(&body, party.Sparte); err != nil || c.wantsCSV() {
		return err
	}
	filter := store.VorgangFilter{Parties: []string{party.ID}, Location: body.ID}
	if body.Vorgaenge, err = c.Store.Vorgaenge(c.ctx, filter, store.Page{Limit: pageSize}); err != nil {
		return err
	}
	// The register takes no malformed ID, which a rejected request may well name.
	if body.Known = slices.Contains(body.Registers, party.ID); body.Known {
		view, err := locations.New(c.Service).
			Location(c.ctx, c.actor(), locations.LocationQuery{Party: party.ID, ID: body.ID, AsOf: c.value("asOf")})
		if err != nil {
			return err
		}
		body.AsOf, body.Facts = view.AsOf, c.facts(register.SchemaOf(party.Sparte).Fields, view.Data)
		body.addLanes(view.Assignments)
	} else if len(body.Vorgaenge)+len(body.Charts)+len(body.Registers) == 0 {
		return vorgang.ErrNotFound
	}
	return c.show("location", page{Title: c.say(texts.T("location_page.title").With("id", body.ID)), Section: "archive", Body: body})
}

// addLanes lays the assignments on an axis that holds each of their bounds and the day that is shown.
func (p *locationPage) addLanes(assignments []register.Assignment) {
	bounds := []time.Time{p.AsOf}
	for _, a := range assignments {
		bounds = append(bounds, cmp.Or(calendar.End(a.From), p.AsOf), cmp.Or(calendar.End(a.To), p.AsOf))
	}
	p.Axis = newAxis(slices.MinFunc(bounds, time.Time.Compare).AddDate(0, -4, 0),
		slices.MaxFunc(bounds, time.Time.Compare).AddDate(0, 4, 0))
	for _, role := range []register.Role{register.Supplier, register.MeterOperator, register.GridOperator} {
		l := lane{Role: role}
		for _, a := range assignments {
			if a.Role == role {
				s := spell{a, p.Axis.span(cmp.Or(a.From, p.Axis.From), cmp.Or(a.To, p.Axis.To))}
				s.Class = []string{"fill", "other"}[len(l.Spells)%2]
				l.Spells = append(l.Spells, s)
			}
		}
		p.Lanes = append(p.Lanes, l)
	}
}

// addValues charts the values of a period, or exports them. Without one it takes this month and the
// last, and where those have none, the last three years.
func (c *visit) addValues(p *locationPage, sparte calendar.Sparte) error {
	now := c.Clock().In(calendar.Berlin)
	var report metervalues.ValueReport
	for _, months := range []time.Month{1, 36} {
		var err error
		p.From, p.To = sparte.DayStart(now.Year(), now.Month()-months, 1), sparte.DayStart(now.Year(), now.Month(), now.Day()+1)
		q := metervalues.ValueQuery{
			Party: p.Party, Location: p.ID, Messlokationen: true,
			From: cmp.Or(c.value("since"), sparte.FormatDay(p.From)), To: cmp.Or(c.value("until"), sparte.FormatDay(p.To)),
		}
		if report, err = metervalues.New(c.Service).Values(c.ctx, c.actor(), q); err != nil && !isNotFound(err) {
			return err
		}
		p.From, _ = sparte.ParseDay(q.From) // Values has read both
		p.To, _ = sparte.ParseDay(q.To)
		if len(report.Entries) > 0 {
			break
		}
	}
	if c.wantsCSV() {
		out := c.startCSV(texts.T("location_page.values"))
		return out.end(metervalues.WriteValues(out.Writer, report.Entries))
	}
	p.Charts = c.charts(report)
	return nil
}
