package process

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// catalogueClock computes each deadline by its default rule.
type catalogueClock struct{}

func (catalogueClock) Due(d Deadline, from time.Time) time.Time {
	return calendar.New().Due(d.Rule, from)
}

func gasDay2027(month time.Month, day int) time.Time { return calendar.Gas.DayStart(2027, month, day) }

// The table of entitlements and the tables of the PIDs come from different parts of the handbook.
func TestEachChangeCarriesWhatItsReceiverIsEntitledTo(t *testing.T) {
	framing := []string{
		fields.Beginn, ChangeDate, fields.Grund, fields.Marktlokation, fields.Messlokations, "terminMarktlokationsId",
	}
	audiences := map[Role]Audience{NB: ToGridOperator, LF: ToSupplier, MSB: ToMeterOperator}
	for _, e := range Exchanges {
		if e.Asks {
			continue
		}
		table, ok := ahb.Lookup("", e.Request[0])
		require.True(t, ok)
		var carried, entitled []string
		for _, f := range table.Fields() {
			if !f.Head && !slices.Contains(framing, f.Name) {
				carried = append(carried, f.Name)
			}
		}
		for _, g := range e.Topic.Groups {
			if g.Entitled&audiences[e.Routes[0].To] != 0 && e.Topic != StructureData {
				entitled = append(entitled, g.Fields...)
			}
		}
		assert.ElementsMatch(t, entitled, carried, e.Request[0])
	}
}

func TestEachCodeListOfARowIsInItsAnswer(t *testing.T) {
	for _, p := range stammdaten() {
		var lists []string
		for _, pid := range p.AnswerPIDs() {
			for _, edition := range []string{"", "G1.0"} {
				if table, ok := ahb.Lookup(edition, pid); ok {
					for _, c := range table.AnswerCodes() {
						lists = append(lists, c.List)
					}
				}
			}
		}
		assert.Subset(t, lists, p.CodeLists, p.Name)
	}
}

func TestChecksOfAnExchange(t *testing.T) {
	always, later := &register.Assignment{}, register.Period{From: gasDay2027(9, 1)}
	futureSupplier := &register.Assignment{Role: register.Supplier, Period: later}
	for _, c := range []struct {
		name, pid string
		date      time.Time
		more      ahb.Data
		sender    *register.Assignment
		want      string
	}{
		{"one whole month ahead", "44123", gasDay2027(5, 1), nil, always, "confirm"},
		{"less than that", "44123", gasDay2027(4, 1), nil, always, "E17"},
		{"not the first of a month", "44123", gasDay2027(6, 2), nil, always, "E17"},
		{"other data may be backdated", "44112", gasDay2027(1, 13), nil, always, "confirm"},
		{"an implausible forecast needs a person", "44123", gasDay2027(5, 1), ahb.Data{"kundenwert": "6200.5"}, always, ""},
		{"a sender without an assignment", "44109", gasDay2027(5, 1), nil, nil, "Z17"},
		{"a meter operator before its start", "44116", gasDay2027(5, 1), nil, &register.Assignment{Period: later}, "Z17"},
		{"a future supplier asks for the reading card", "44162", gasDay2027(5, 1), nil, futureSupplier, "Z17"},
		{"a future supplier asks for the devices", "44143", gasDay2027(5, 1), nil, futureSupplier, "asks"},
	} {
		v := CheckExchange(catalogueClock{}, ExchangeOf(c.pid), ExchangeFacts{
			Request: fields.Overlay(c.more, ahb.Data{ChangeDate: fields.Instant(c.date)}), Arrival: gasDay2027(3, 31),
			Known: true, Sender: c.sender, Receiver: always,
		})
		got := string(v.Decision) + v.Aperak
		if v.Asks {
			got = "asks"
		} else if v.Decision == Reject {
			got = v.Codes[0]
		}
		assert.Equal(t, c.want, got, c.name)
	}
}

// The first three are the examples of UTILMD AHB Gas 1.0, 9.2.
func TestTakeoverDates(t *testing.T) {
	takeover, started, none := gasDay2027(7, 1), gasDay2027(1, 1), time.Time{}
	for _, c := range []struct {
		name   string
		sent   time.Time
		supply register.Period
		want   []time.Time // DTM+92, 93, 157, 158, 159
	}{
		{"before the Fristenmonat", gasDay2027(5, 31), register.Period{From: started}, []time.Time{takeover, none, takeover, takeover, none}},
		{
			"with an end agreed", gasDay2027(5, 31), register.Period{From: started, To: gasDay2027(10, 1)},
			[]time.Time{takeover, gasDay2027(10, 1), takeover, takeover, gasDay2027(10, 1)},
		},
		{"within the Fristenmonat", gasDay2027(6, 1), register.Period{From: started}, []time.Time{takeover, none, takeover, gasDay2027(8, 1), none}},
		{
			"a future supplier", gasDay2027(4, 1), register.Period{From: gasDay2027(9, 1)},
			[]time.Time{gasDay2027(9, 1), none, takeover, gasDay2027(9, 1), none},
		},
	} {
		dates := TakeoverDates(catalogueClock{}, register.Assignment{Role: register.Supplier, Period: c.supply}, takeover, c.sent)
		var got []time.Time
		for _, name := range []string{fields.Beginn, fields.Ende, ChangeDate, register.BalancingFrom, register.BalancingTo} {
			got = append(got, fields.Time(dates, name))
		}
		assert.Equal(t, c.want, got, c.name)
	}
}
