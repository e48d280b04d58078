package stammdaten

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/ruletest"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

func gasDay2027(month time.Month, day int) time.Time { return calendar.Gas.DayStart(2027, month, day) }

// The table of entitlements and the tables of the PIDs come from different parts of the handbook.
func TestEachChangeCarriesWhatItsReceiverIsEntitledTo(t *testing.T) {
	framing := []string{
		fields.Vertragsbeginn, fields.Aenderungsdatum, fields.Transaktionsgrund, fields.MarktlokationsID, fields.MesslokationsIDs,
		"terminMarktlokationsId",
	}
	audiences := map[process.Role]masterdata.Audience{
		process.NB: masterdata.ToGridOperator, process.LF: masterdata.ToSupplier, process.MSB: masterdata.ToMeterOperator,
	}
	for _, e := range Meldungen {
		if e.Asks {
			continue
		}
		var carried, entitled []string
		for _, table := range ahb.Tables() { // of every edition, since a partner may still write an older one
			if table.PID != e.Request[0] {
				continue
			}
			for _, f := range table.Fields() {
				if !f.Head && !slices.Contains(framing, f.Name) && !slices.Contains(carried, f.Name) {
					carried = append(carried, f.Name)
				}
			}
		}
		for _, g := range e.Topic.Groups {
			if g.Entitled&audiences[e.Routes[0].To] != 0 && e.Topic != masterdata.StructureData {
				entitled = append(entitled, g.Fields...)
			}
		}
		assert.ElementsMatch(t, entitled, carried, e.Request[0])
	}
}

func TestEachCodeListOfARowIsInItsAnswer(t *testing.T) {
	for _, row := range rows() {
		p := row.Process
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

func TestChecksOfAMeldung(t *testing.T) {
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
		v := judgeMeldung(ruletest.DefaultRules{}, MeldungOf(c.pid), meldungFacts{
			Request: fields.Overlay(c.more, ahb.Data{fields.Aenderungsdatum: fields.Instant(c.date)}), Arrival: gasDay2027(3, 31),
			Known: true, Sender: c.sender, Receiver: always,
		})
		got := string(v.Decision) + v.Aperak
		if v.Asks {
			got = "asks"
		} else if v.Decision == process.Reject {
			got = v.Codes[0]
		}
		assert.Equal(t, c.want, got, c.name)
	}
}
