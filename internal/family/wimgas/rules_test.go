package wimgas

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/ruletest"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// wimOutcome is the APERAK code, or the decision with its codes, or the check that wants a person.
func wimOutcome(v process.Verdict) string {
	switch {
	case v.Aperak != "":
		return "aperak " + v.Aperak
	case v.Decision == process.Undecided:
		return "person: " + v.Checks[len(v.Checks)-1].Name
	case len(v.Codes) > 0:
		return string(v.Decision) + " " + v.Codes[0]
	}
	return string(v.Decision)
}

func operatedBy(holder, until string) *register.Location {
	l, a := &register.Location{}, register.Assignment{Role: register.MeterOperator, Holder: holder}
	if until != "" {
		a.To = ruletest.GasDay(until)
	}
	l.Assign(a)
	return l
}

// From Monday 2027-04-26, the Werktage back are: 7th 15 April, 15th 5 April, 20th 25 March (Easter lies between).
func TestWiMLeadTimesAndWindows(t *testing.T) {
	const day = "2027-04-26"
	clock, date := ruletest.DefaultRules{}, ruletest.GasInstant(day)
	beginn := func(arrival, reason string, assurances ...string) process.Verdict {
		return judgeMSBAnmeldung(clock,
			MeterFacts{Sender: "new", Arrival: ruletest.GasDay(arrival), Location: operatedBy("old", ""), Request: ahb.Data{
				fields.Leistungsbeginn: date, fields.Transaktionsgrund: reason, "vereinbarungen": fields.List(assurances...),
			}})
	}
	ende := func(arrival, reason string) process.Verdict {
		return judgeMSBAbmeldung(clock, MeterFacts{
			Sender: "old", Arrival: ruletest.GasDay(arrival), Location: operatedBy("old", ""),
			Request: ahb.Data{fields.Vertragsende: date, fields.Transaktionsgrund: reason},
		})
	}
	annulment := func(arrival string, begun time.Time) process.Verdict {
		return judgeMSBAbmeldung(clock, MeterFacts{
			Sender: "new", Arrival: ruletest.GasDay(arrival), Location: operatedBy("old", ""), Begun: begun,
			Request: ahb.Data{fields.Vertragsbeginn: date},
		})
	}
	report := func(takeover string) process.Verdict {
		return judgeMSBErfolg(clock, MeterFacts{
			Location: operatedBy("old", ""), Begun: ruletest.GasDay(day),
			Request: ahb.Data{fields.Statuszeitpunkt: ruletest.GasInstant(takeover)},
		})
	}
	change := func(arrival string) process.Verdict {
		return judgeGeraetewechsel(clock, MeterFacts{
			Receiver: "old", Arrival: ruletest.GasDay(arrival), Location: operatedBy("old", ""),
			Request: ahb.Data{fields.Ausfuehrungsdatum: date},
		})
	}
	termination := func(l *register.Location) process.Verdict {
		return judgeMSBKuendigung(MeterFacts{
			Receiver: "old", Arrival: ruletest.GasDay("2027-03-01"), Location: l, Request: ahb.Data{fields.Vertragsende: date},
		})
	}
	for i, c := range []struct {
		verdict process.Verdict
		want    string
	}{
		{beginn("2027-04-05", "E03", "Z04"), "confirm"},
		{beginn("2027-04-06", "E03", "Z04"), "reject E17"},
		{beginn("2027-04-15", "E02", "Z04"), "confirm"},
		{beginn("2027-04-16", "E02", "Z04"), "reject E17"},
		{beginn("2027-04-05", "E03", "Z06"), "reject ZB6"},
		{ende("2027-03-25", "E03"), "confirm"},
		{ende("2027-03-26", "E03"), "confirm Z01"},
		{ende("2027-04-27", "Z33"), "confirm"},
		{annulment("2027-04-25", ruletest.GasDay(day)), "confirm"},
		{annulment("2027-04-26", ruletest.GasDay(day)), "reject E17"},
		{annulment("2027-04-01", time.Time{}), "reject Z09"},
		{report("2027-04-12"), "person: window"},
		{report("2027-04-13"), "confirm"},
		{report("2027-05-10"), "confirm"}, // Himmelfahrt lies between
		{report("2027-05-11"), "person: window"},
		{change("2027-04-20"), "person: removal"},
		{change("2027-04-21"), "reject E17"},
		{termination(operatedBy("old", "")), "person: binding"},
		{termination(operatedBy("old", "2027-04-27")), "person: binding"},
		{termination(operatedBy("old", day)), "reject Z34"},
		{termination(operatedBy("old", "2027-02-01")), "reject Z29"},
		{termination(operatedBy("other", "")), "reject Z29"},
		{termination(nil), "aperak Z14"},
	} {
		assert.Equal(t, c.want, wimOutcome(c.verdict), "case %d", i)
	}
}

func TestAMovedEndIsTheFirstThatIsInTime(t *testing.T) {
	random, clock := rand.New(rand.NewPCG(4, 51)), ruletest.DefaultRules{}
	for range 500 {
		arrival := ruletest.GasDay("2027-01-01").Add(time.Duration(random.IntN(365*24*60)) * time.Minute)
		wanted := calendar.Gas.DayStart(arrival.AddDate(0, 0, random.IntN(80)-30).Date())
		inTime := func(end time.Time) bool { return process.InTime(arrival, clock.Due(MSBAbmeldungLeadTime, end)) }
		end := FirstDateInTime(clock, MSBAbmeldungLeadTime, wanted, arrival).In(calendar.Berlin)
		assert.True(t, inTime(end) && end.Hour() == 6 && !end.Before(wanted), "%s for %s", end, arrival)
		assert.True(t, end.Equal(wanted) || !inTime(end.AddDate(0, 0, -1)), "%s for %s", end, arrival)
	}
}

func TestCorrelationByLocation(t *testing.T) {
	seen := func(p *process.Process, partner string, status process.Status) Seen {
		return Seen{Process: p, Partner: partner, Status: status}
	}
	begun := seen(MSBAnmeldung, "new", process.Confirmed)
	named := Seen{
		Process: MSBNachfolger, Partner: "grid", Status: process.Completed,
		Data: ahb.Data{fields.Messstellenbetreiber: ahb.Data{"id": "new"}},
	}
	annulled := Seen{
		Process: MSBAbmeldung, Partner: "new", Status: process.Confirmed,
		Data: ahb.Data{fields.Vertragsbeginn: ruletest.GasInstant("2027-04-26")},
	}
	for name, c := range map[string]struct {
		p       *process.Process
		earlier []Seen // newest first
		want    int
	}{
		"nothing before":                {MSBErfolg, nil, -1},
		"past another's Beginn":         {MSBErfolg, []Seen{seen(MSBAnmeldung, "other", process.Confirmed), begun}, 1},
		"past a rejected one":           {MSBErfolg, []Seen{seen(MSBAnmeldung, "new", process.Rejected), begun}, 1},
		"reported, and not answered":    {MSBScheitern, []Seen{seen(MSBErfolg, "new", process.Pending), begun}, -1},
		"a refused report is none":      {MSBErfolg, []Seen{seen(MSBErfolg, "new", process.Refused), begun}, 1},
		"lapsed":                        {MSBErfolg, []Seen{seen(MSBVerfallen, "new", process.Completed), begun}, -1},
		"another's has lapsed":          {MSBErfolg, []Seen{seen(MSBVerfallen, "other", process.Completed), begun}, 1},
		"begun anew after a failure":    {MSBErfolg, []Seen{begun, seen(MSBScheitern, "new", process.Confirmed), begun}, 0},
		"annulled":                      {MSBErfolg, []Seen{annulled, begun}, -1},
		"an Ende annuls nothing":        {MSBErfolg, []Seen{seen(MSBAbmeldung, "new", process.Confirmed), begun}, 1},
		"the successor that was named":  {MSBUebernahme, []Seen{named}, 0},
		"named, and then taken back":    {MSBUebernahme, []Seen{seen(MSBVerfallen, "grid", process.Completed), named}, -1},
		"a result of the other process": {Entsperrergebnis, []Seen{seen(Sperrauftrag, "new", process.Confirmed)}, -1},
	} {
		assert.Equal(t, c.want, CarriesOn(c.p, "new", c.earlier), name)
	}
}

func TestSperrauftragFollowsItsDecisionTree(t *testing.T) {
	// The 6th Werktag after Friday 2027-04-09, or the Saturday after it, is 19 April; the 12th is 27 April.
	check := func(field, day string, change func(*SperrFacts)) string {
		l := &register.Location{}
		l.Assign(register.Assignment{Role: register.Supplier, Holder: "lf"})
		f := SperrFacts{
			Request: ahb.Data{field: ruletest.GasInstant(day)}, Sender: "lf", Arrival: ruletest.GasDay("2027-04-10"), Location: l,
		}
		if change != nil {
			change(&f)
		}
		return wimOutcome(judgeSperrauftrag(ruletest.DefaultRules{}, f))
	}
	assert.Equal(t, "person: obstacle", check(fields.FruehesterBeginn, "2027-04-19", nil))
	assert.Equal(t, "reject A07", check(fields.FruehesterBeginn, "2027-04-18", nil))
	assert.Equal(t, "person: obstacle", check(fields.Ausfuehrungsdatum, "2027-04-27", nil))
	assert.Equal(t, "reject A06", check(fields.Ausfuehrungsdatum, "2027-04-26", nil))

	data := func(d ahb.Data) func(*SperrFacts) { return func(f *SperrFacts) { f.Location.Change(time.Time{}, d) } }
	supplier := func(holder, from string) func(*SperrFacts) {
		return func(f *SperrFacts) {
			f.Location.Release(register.Supplier, register.Period{From: ruletest.GasDay(from).AddDate(0, 0, -1)})
			f.Location.Assign(register.Assignment{
				Role: register.Supplier, Holder: holder, Period: register.Period{From: ruletest.GasDay(from)},
			})
		}
	}
	ordered := func(day string) func(*SperrFacts) {
		return func(f *SperrFacts) { f.Ordered = []ahb.Data{{fields.FruehesterBeginn: ruletest.GasInstant(day)}} }
	}
	for i, c := range []struct {
		change func(*SperrFacts)
		want   string
	}{
		{data(ahb.Data{fields.Betriebszustand: Disconnected}), "reject A01"},
		{ordered("2027-04-27"), "reject A10"},
		{ordered("2027-04-28"), "person: obstacle"},
		{supplier("other", "2027-04-27"), "reject A11"},
		{supplier("other", "2027-04-29"), "person: obstacle"},
		{data(ahb.Data{fields.MesslokationsIDs: fields.List("a", "b")}), "reject A02"},
		{data(ahb.Data{"netznutzungsabrechnungsvariante": "Z15"}), "reject A03"},
		{supplier("lf", "2027-04-15"), "reject A12"},
		{func(f *SperrFacts) { f.Sender = "other" }, "aperak Z17"},
		{func(f *SperrFacts) { f.Location = nil }, "aperak Z10"},
	} {
		assert.Equal(t, c.want, check(fields.FruehesterBeginn, "2027-04-19", c.change), "case %d", i)
	}
}

func TestWiMProcessesSayWhatToDoWithoutStorno(t *testing.T) {
	for _, row := range Family().Rows {
		p := row.Process
		assert.True(t, p.Storno != "" || !p.Instead.IsZero(), p.Name)
	}
}
