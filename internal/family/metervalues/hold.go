package metervalues

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// AttentionHeld marks received values that contradict the grid operator's register. They do not count until they are released.
const AttentionHeld store.Attention = "values_held"

// doubt is why values are held, with the field that it is about.
type doubt struct {
	field string
	why   say.Text
}

// doubtsAbout says what a grid operator's register has against the sender and the meters of values. What it does not know is no doubt.
func doubtsAbout(w *vorgang.Work, kind *Series, v *store.Vorgang, series []values.Series) (doubts []doubt, err error) {
	party, _ := w.Config.Party(v.Party)
	if party.Role != process.NB || !kind.Metered || !kind.Allows(process.MSB, process.NB) {
		return nil, nil
	}
	sender, _ := w.Config.Partner(v.Partner)
	locations := values.ByLocation(series)
	for _, group := range locations {
		site, err := w.DB.Metering(w.Ctx, v.Party, group[0].Location)
		if err != nil {
			return nil, err
		} else if site == nil {
			continue
		}
		add := func(field string, why say.Text) {
			if why.IsZero() || len(doubts) == maxValueWarnings {
				return
			}
			if len(locations) > 1 {
				why = atLocation(group[0].Location, why)
			}
			doubts = append(doubts, doubt{field, why})
		}
		e := evidence{site, group, party.Sparte}
		why := e.againstSender(kind, v.Partner, sender.Role)
		if why.Code() == fromSupplier.Code() && kind == ZaehlerstandGas {
			if welcome, err := isSwitchReading(w, v, e); err != nil {
				return nil, err
			} else if welcome {
				why = say.Text{}
			}
		}
		add("", why)
		add(vorgang.DataField(fields.Geraetenummer), e.againstMeter())
	}
	return doubts, nil
}

var fromSupplier = texts.T("hold.sender_is_supplier")

// evidence is the values of one location with what the register says of it.
type evidence struct {
	site   *store.Metering
	series []values.Series
	sparte calendar.Sparte
}

func (e evidence) againstSender(kind *Series, sender string, role process.Role) say.Text {
	holds := func(r register.Role) bool { return e.within(heldBy(e.site.Site, r, sender, false)) }
	others := func(r register.Role) bool {
		return slices.ContainsFunc(assignmentsOf(e.site.Site, r), func(a register.Assignment) bool {
			return a.Holder != sender && e.touches(a.Period)
		})
	}
	switch {
	case holds(register.MeterOperator):
		return say.Text{}
	case kind.Allows(process.NB, process.NB) && heldBy(e.site.Site, register.GridOperator, sender, false) != nil:
		return say.Text{} // the location has changed grids
	case kind.Allows(process.LF, process.NB) && holds(register.Supplier):
		if others(register.Supplier) {
			return fromSupplier
		}
		return say.Text{}
	case (role == process.MSB || role == "") && !others(register.MeterOperator):
		return say.Text{}
	}
	return texts.T("hold.sender_not_meter_operator")
}

func (e evidence) againstMeter() say.Text {
	for _, s := range e.series {
		for i := 0; i < len(s.Values) && s.MeterNumber != ""; i++ {
			var known, found bool
			for _, d := range e.site.Devices {
				if d.Period.Overlaps(e.timeOf(&s.Values[i])) {
					known, found = true, found || sameDevice(d.Number, s.MeterNumber)
				}
			}
			if known && !found {
				return texts.T("hold.meter_unknown").With("meterNumber", s.MeterNumber)
			}
		}
	}
	return say.Text{}
}

// sameDevice allows for systems that pad a number, or write it in groups.
func sameDevice(a, b string) bool {
	plain := func(number string) string { return strings.TrimLeft(strings.ReplaceAll(number, " ", ""), "0") }
	return strings.EqualFold(plain(a), plain(b))
}

// timeOf is the period of a value. A reading belongs to both sides of a change on its day.
func (e evidence) timeOf(v *values.Value) register.Period {
	if !v.IsReading() {
		return v.Period()
	}
	day := e.sparte.DayOf(v.From)
	return register.Period{From: day.Add(-time.Nanosecond), To: e.sparte.DayOf(day.Add(30 * time.Hour))}
}

// within reports whether each value belongs to a tenure. The properties of the gas come with a reading, and reach back to the one before.
func (e evidence) within(t tenure) bool {
	return len(t) > 0 && (t.covers(values.Extent(e.series...)) || !e.any(func(s *values.Series, v *values.Value) bool {
		if v.IsReading() || values.IsGasProperty(s.OBIS) {
			return !slices.ContainsFunc(t, e.timeOf(v).Overlaps) && !t.covers(register.Period{From: v.To, To: v.To})
		}
		return !t.covers(v.Period())
	}))
}

func (e evidence) touches(p register.Period) bool {
	return e.any(func(_ *values.Series, v *values.Value) bool { return p.Overlaps(e.timeOf(v)) })
}

func (e evidence) any(is func(*values.Series, *values.Value) bool) bool {
	for i := range e.series {
		for j := range e.series[i].Values {
			if is(&e.series[i], &e.series[i].Values[j]) {
				return true
			}
		}
	}
	return false
}

// check names the one that held values have failed.
const check = "register"

// outdated is why superseded values stay here. We would pass them on under a later date than their correction, and so the
// supplier would count them.
var outdated = texts.T("forwarding.outdated")

func wasHeld(v *store.Vorgang) bool {
	return slices.ContainsFunc(v.Checks, func(c process.Check) bool { return c.Name == check })
}

// superseded reports whether some of a Vorgang's values are.
func superseded(w *vorgang.Work, v *store.Vorgang, series []values.Series) (bool, error) {
	kind, _ := SeriesNamed(v.Process)
	around := values.Extent(series...)
	around.To = around.To.Add(time.Second)
	stored, err := w.DB.Values(w.Ctx,
		store.ValueFilter{Party: v.Party, Locations: []string{v.Location}, PIDs: []string{kind.PID()}, Period: around})
	return slices.ContainsFunc(values.Resolve(stored), func(e values.Entry) bool {
		return e.Of.VorgangID == v.ID && e.State == values.Superseded
	}), err
}

// hold leaves stored values to a person.
func hold(w *vorgang.Work, v *store.Vorgang, doubts []doubt) error {
	v.Status, v.Attention = process.AwaitingDecision, AttentionHeld
	v.Checks = process.Verdict{}.Deferring(check, doubts[0].why).Checks
	for _, d := range doubts {
		v.Warn(d.field, d.why)
	}
	return w.Note(v, vorgang.EventAwaitingDecision, texts.T("hold.held"))
}

// decideOnHeld releases or discards held values. The market has no answer to them.
func decideOnHeld(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) error {
	switch {
	case len(r.Codes) > 0:
		return vorgang.Invalid("codes", texts.T("hold.takes_no_codes"))
	case len(r.Data) > 0:
		return vorgang.Invalid("data", texts.T("hold.takes_no_data"))
	}
	remark := vorgang.Label(strings.TrimSpace(r.Remark))
	if r.Decision == process.Reject {
		return w.End(v, process.Standing{Status: process.Cancelled, Cause: process.ByClerk, At: w.Now}, nil,
			texts.T("hold.discarded").With("remark", remark))
	}
	return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.Now}, nil,
		texts.T("hold.released").With("remark", remark))
}

// heldEnded makes values that a clerk has resolved as completed like any that were taken over, so that a Storno can withdraw them.
func heldEnded(_ *vorgang.Work, v *store.Vorgang) error {
	if v.Direction == process.Incoming && v.Status == process.Completed {
		v.EndedBy = process.ByDelivery
	}
	return nil
}

// releaseExplained releases the values that had only overtaken the news of their meter or meter operator.
func releaseExplained(w *vorgang.Work, change *store.Vorgang) error {
	party, _ := w.Config.Party(change.Party)
	if kind := occasions[change.Process].kind; kind != store.OccasionMeter && kind != store.OccasionOperator ||
		party.Role != process.NB || !vorgang.TakesEffect(change) || change.Location == "" {
		return nil
	}
	site, err := siteOrNil(w.Ctx, w.DB.Queries, party.ID, change.Location)
	if err != nil || site == nil {
		return err
	}
	locations := withMesslokationen(change.Location, site)
	for _, l := range site.Marktlokationen {
		locations = append(locations, l.ID)
	}
	return releaseHeld(w, party.ID, locations)
}

// releaseHeld releases the values at some locations against which the register has nothing any more.
func releaseHeld(w *vorgang.Work, party string, locations []string) error {
	for _, location := range slices.Compact(slices.Sorted(slices.Values(locations))) {
		waiting, err := w.DB.Vorgaenge(w.Ctx,
			store.VorgangFilter{Parties: []string{party}, Location: location, Status: process.AwaitingDecision},
			store.Page{Limit: store.NoLimit})
		for i := len(waiting) - 1; i >= 0 && err == nil; i-- {
			if kind, carries := SeriesNamed(waiting[i].Process); carries {
				err = releaseIfExplained(w, kind, waiting[i])
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func releaseIfExplained(w *vorgang.Work, kind *Series, v *store.Vorgang) error {
	v, err := w.Lock(v.ID)
	if err != nil || v.Status != process.AwaitingDecision {
		return err
	}
	series, err := seriesOf(w, v)
	if err != nil {
		return err
	}
	if doubts, err := doubtsAbout(w, kind, v, series); err != nil || doubts != nil {
		return err
	}
	return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.Now}, nil,
		texts.T("hold.released_by_register"))
}
