package process

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// wimOutcome is the APERAK code, or the decision with its codes, or the check that wants a person.
func wimOutcome(v Verdict) string {
	switch {
	case v.Aperak != "":
		return "aperak " + v.Aperak
	case v.Decision == Undecided:
		return "person: " + v.Checks[len(v.Checks)-1].Name
	case len(v.Codes) > 0:
		return string(v.Decision) + " " + v.Codes[0]
	}
	return string(v.Decision)
}

func operatedBy(holder, until string) *register.Location {
	l, a := &register.Location{}, register.Assignment{Role: register.MeterOperator, Holder: holder}
	if until != "" {
		a.To = gasDay(until)
	}
	l.Assign(a)
	return l
}

// From Monday 2027-04-26, the Werktage back are: 7th 15 April, 15th 5 April, 20th 25 March (Easter lies between).
func TestWiMLeadTimesAndWindows(t *testing.T) {
	const day = "2027-04-26"
	clock, date := defaultRules{}, gasInstant(day)
	beginn := func(arrival, reason string, assurances ...string) Verdict {
		return CheckMSBAnmeldung(clock, MeterFacts{Sender: "new", Arrival: gasDay(arrival), Location: operatedBy("old", ""), Request: ahb.Data{
			MeteringStart: date, fields.Grund: reason, "vereinbarungen": fields.List(assurances...),
		}})
	}
	ende := func(arrival, reason string) Verdict {
		return CheckMSBAbmeldung(clock, MeterFacts{
			Sender: "old", Arrival: gasDay(arrival), Location: operatedBy("old", ""), Request: ahb.Data{fields.Ende: date, fields.Grund: reason},
		})
	}
	annulment := func(arrival string, begun time.Time) Verdict {
		return CheckMSBAbmeldung(clock, MeterFacts{
			Sender: "new", Arrival: gasDay(arrival), Location: operatedBy("old", ""), Begun: begun, Request: ahb.Data{fields.Beginn: date},
		})
	}
	report := func(takeover string) Verdict {
		return CheckMSBErfolg(clock, MeterFacts{Location: operatedBy("old", ""), Begun: gasDay(day), Request: ahb.Data{StatusTime: gasInstant(takeover)}})
	}
	change := func(arrival string) Verdict {
		return CheckGeraetewechsel(clock, MeterFacts{
			Receiver: "old", Arrival: gasDay(arrival), Location: operatedBy("old", ""), Request: ahb.Data{ExecutionDate: date},
		})
	}
	termination := func(l *register.Location) Verdict {
		return CheckMSBKuendigung(MeterFacts{Receiver: "old", Arrival: gasDay("2027-03-01"), Location: l, Request: ahb.Data{fields.Ende: date}})
	}
	for i, c := range []struct {
		verdict Verdict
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
		{annulment("2027-04-25", gasDay(day)), "confirm"},
		{annulment("2027-04-26", gasDay(day)), "reject E17"},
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
	random, clock := rand.New(rand.NewPCG(4, 51)), defaultRules{}
	for range 500 {
		arrival := gasDay("2027-01-01").Add(time.Duration(random.IntN(365*24*60)) * time.Minute)
		wanted := calendar.Gas.DayStart(arrival.AddDate(0, 0, random.IntN(80)-30).Date())
		inTime := func(end time.Time) bool { return InTime(arrival, clock.Due(MSBAbmeldungLeadTime, end)) }
		end := FirstDateInTime(clock, MSBAbmeldungLeadTime, wanted, arrival).In(calendar.Berlin)
		assert.True(t, inTime(end) && end.Hour() == 6 && !end.Before(wanted), "%s for %s", end, arrival)
		assert.True(t, end.Equal(wanted) || !inTime(end.AddDate(0, 0, -1)), "%s for %s", end, arrival)
	}
}

func TestCorrelationByLocation(t *testing.T) {
	seen := func(p *Process, partner string, status Status) Seen {
		return Seen{Process: p, Partner: partner, Status: status}
	}
	begun := seen(MSBAnmeldung, "new", Confirmed)
	named := Seen{Process: MSBNachfolger, Partner: "grid", Status: Completed, Data: ahb.Data{MeterOperatorField: ahb.Data{"id": "new"}}}
	annulled := Seen{Process: MSBAbmeldung, Partner: "new", Status: Confirmed, Data: ahb.Data{fields.Beginn: gasInstant("2027-04-26")}}
	for name, c := range map[string]struct {
		p       *Process
		earlier []Seen // newest first
		want    int
	}{
		"nothing before":                {MSBErfolg, nil, -1},
		"past another's Beginn":         {MSBErfolg, []Seen{seen(MSBAnmeldung, "other", Confirmed), begun}, 1},
		"past a rejected one":           {MSBErfolg, []Seen{seen(MSBAnmeldung, "new", Rejected), begun}, 1},
		"reported, and not answered":    {MSBScheitern, []Seen{seen(MSBErfolg, "new", Pending), begun}, -1},
		"a refused report is none":      {MSBErfolg, []Seen{seen(MSBErfolg, "new", Refused), begun}, 1},
		"lapsed":                        {MSBErfolg, []Seen{seen(MSBVerfallen, "new", Completed), begun}, -1},
		"another's has lapsed":          {MSBErfolg, []Seen{seen(MSBVerfallen, "other", Completed), begun}, 1},
		"begun anew after a failure":    {MSBErfolg, []Seen{begun, seen(MSBScheitern, "new", Confirmed), begun}, 0},
		"annulled":                      {MSBErfolg, []Seen{annulled, begun}, -1},
		"an Ende annuls nothing":        {MSBErfolg, []Seen{seen(MSBAbmeldung, "new", Confirmed), begun}, 1},
		"the successor that was named":  {MSBUebernahme, []Seen{named}, 0},
		"named, and then taken back":    {MSBUebernahme, []Seen{seen(MSBVerfallen, "grid", Completed), named}, -1},
		"a result of the other process": {Entsperrergebnis, []Seen{seen(Sperrauftrag, "new", Confirmed)}, -1},
	} {
		assert.Equal(t, c.want, CarriesOn(c.p, "new", c.earlier), name)
	}
}

func TestSperrauftragFollowsItsDecisionTree(t *testing.T) {
	// The 6th Werktag after Friday 2027-04-09, or the Saturday after it, is 19 April; the 12th is 27 April.
	check := func(field, day string, change func(*SperrFacts)) string {
		l := &register.Location{}
		l.Assign(register.Assignment{Role: register.Supplier, Holder: "lf"})
		f := SperrFacts{Request: ahb.Data{field: gasInstant(day)}, Sender: "lf", Arrival: gasDay("2027-04-10"), Location: l}
		if change != nil {
			change(&f)
		}
		return wimOutcome(CheckSperrauftrag(defaultRules{}, f))
	}
	assert.Equal(t, "person: obstacle", check(EarliestExecution, "2027-04-19", nil))
	assert.Equal(t, "reject A07", check(EarliestExecution, "2027-04-18", nil))
	assert.Equal(t, "person: obstacle", check(ExecutionDate, "2027-04-27", nil))
	assert.Equal(t, "reject A06", check(ExecutionDate, "2027-04-26", nil))

	data := func(d ahb.Data) func(*SperrFacts) { return func(f *SperrFacts) { f.Location.Change(time.Time{}, d) } }
	supplier := func(holder, from string) func(*SperrFacts) {
		return func(f *SperrFacts) {
			f.Location.Release(register.Supplier, register.Period{From: gasDay(from).AddDate(0, 0, -1)})
			f.Location.Assign(register.Assignment{Role: register.Supplier, Holder: holder, Period: register.Period{From: gasDay(from)}})
		}
	}
	ordered := func(day string) func(*SperrFacts) {
		return func(f *SperrFacts) { f.Ordered = []ahb.Data{{EarliestExecution: gasInstant(day)}} }
	}
	for i, c := range []struct {
		change func(*SperrFacts)
		want   string
	}{
		{data(ahb.Data{OperatingState: Disconnected}), "reject A01"},
		{ordered("2027-04-27"), "reject A10"},
		{ordered("2027-04-28"), "person: obstacle"},
		{supplier("other", "2027-04-27"), "reject A11"},
		{supplier("other", "2027-04-29"), "person: obstacle"},
		{data(ahb.Data{fields.Messlokations: fields.List("a", "b")}), "reject A02"},
		{data(ahb.Data{"netznutzungsabrechnungsvariante": "Z15"}), "reject A03"},
		{supplier("lf", "2027-04-15"), "reject A12"},
		{func(f *SperrFacts) { f.Sender = "other" }, "aperak Z17"},
		{func(f *SperrFacts) { f.Location = nil }, "aperak Z10"},
	} {
		assert.Equal(t, c.want, check(EarliestExecution, "2027-04-19", c.change), "case %d", i)
	}
}

func TestWiMProcessesSayWhatToDoWithoutStorno(t *testing.T) {
	for _, p := range slices.Concat(wimGas, sperren) {
		assert.True(t, p.Storno || p.Instead != "", p.Name)
	}
}
