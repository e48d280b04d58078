package mabis

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

func instant(text string) time.Time {
	t, err := calendar.ParseInstant(text)
	if err != nil {
		panic(err)
	}
	return t
}

var march = Month("2027-03").Start()

// sound is a grid operator's BK-SZR for March 2027 at the BIKO, against which nothing speaks.
func sound() Case {
	return Case{
		Party: "biko", Sender: "nb", SenderRole: process.NB, Arrival: instant("2027-04-06T10:00:00Z"), Date: march,
		Series: Series{Art: bkOfNB, Type: "SLS", Regelzone: "rz", Gebiete: []string{"bg"}, Bilanzkreis: "bk", OBIS: []string{"1-1:1.29.0"}},
		Due:    func(d process.Deadline, from time.Time) time.Time { return calendar.New().Due(d.Rule, from) },
		Areas: Areas{
			Regelzonen: []Regelzone{{"rz", "biko", "uenb"}, {"far", "other biko", ""}},
			Gebiete: []Gebiet{
				{ID: "bg", Netzbetreiber: "nb", Regelzone: "rz"}, {ID: "next", Netzbetreiber: "neighbour", Regelzone: "rz"},
			},
			Bilanzkreise: []Bilanzkreis{{ID: "bk", BKV: "bkv"}},
		},
		Version: instant("2027-04-06T09:00:00Z"),
	}
}

type change = func(*Case)

func active(c *Case) {
	c.Links = []Link{
		{Partner: c.Sender, Direction: process.Incoming, Period: register.Period{From: Month("2027-01").Start()}, Series: c.Series},
	}
}

func exchange(c *Case) {
	c.Series = Series{
		Art: netzzeitreihe, Type: typeNZR, Regelzone: "rz", Gebiete: []string{"next", "bg"}, OBIS: []string{"1-1:1.29.0", "1-1:2.29.0"},
	}
}

func atNeighbour(c *Case) { c.Party = "neighbour" }

func ofUENB(art Art) change {
	return func(c *Case) { c.Sender, c.SenderRole, c.Series.Art = "uenb", process.UENB, art }
}

func arriving(text string) change { return func(c *Case) { c.Arrival = instant(text) } }

func status(d Datenstatus, accepted bool) change {
	return func(c *Case) { c.Status, c.Accepted = d, accepted }
}

func TestCasesReachTheirCodes(t *testing.T) {
	for name, c := range map[string]struct {
		tree          Tree
		code, oldCode string
		changes       []change
	}{
		"sound":                  {"E_0034", "A12", "", nil},
		"last minute of October": {"E_0034", "A12", "", []change{arriving("2027-10-31T22:59:00Z")}},
		"KBKA closed":            {"E_0034", "A01", "E17", []change{arriving("2027-10-31T23:00:00Z")}},
		"mid-month":              {"E_0034", "A02", "Z54", []change{func(c *Case) { c.Date = march.AddDate(0, 0, 14) }}},
		"another's Regelzone":    {"E_0034", "A03", "Z60", []change{func(c *Case) { c.Series.Regelzone = "far" }}},
		"Gebiet has lapsed":      {"E_0034", "A04", "Z58", []change{func(c *Case) { c.Areas.Gebiete[0].To = march }}},
		"another's Gebiet":       {"E_0034", "A05", "Z07", []change{func(c *Case) { c.Series.Gebiete = []string{"next"} }}},
		"ID taken":               {"E_0034", "A06", "Z59", []change{active, func(c *Case) { c.Series.Type = "LGS" }}},
		"series has an ID":       {"E_0034", "A07", "Z59", []change{active, func(c *Case) { c.Twins, c.Links = c.Links, nil }}},
		"series had an ID": {"E_0034", "A12", "", []change{active, func(c *Case) {
			c.Twins, c.Links = c.Links, nil
			c.Twins[0].To = march
		}}},
		"Bilanzkreis unknown": {"E_0034", "A08", "E13", []change{func(c *Case) { c.Series.Bilanzkreis = "x" }}},
		"the BIKO's own type": {"E_0034", "A09", "Z07", []change{func(c *Case) { c.Series.Type = "DZR" }}},
		"the ÜNB's kind":      {"E_0034", "A09", "Z07", []change{func(c *Case) { c.Series.Art = bkPerGebiet }}},
		"feed-in for a load":  {"E_0034", "A10", "E62", []change{func(c *Case) { c.Series.OBIS = []string{"1-1:2.29.0"} }}},
		"active":              {"E_0034", "A11", "Z61", []change{active}},

		"per Regelzone": {"E_0011", "A13", "", []change{ofUENB(bkPerRegelzone), func(c *Case) { c.Series.Gebiete = nil }}},
		"another ÜNB":   {"E_0015", "A05", "Z07", []change{ofUENB(bgOfUENB), func(c *Case) { c.Sender = "x" }}},

		"exchange":             {"E_0024", "A12", "", []change{exchange}},
		"own side lapsed":      {"E_0024", "A03", "Z58", []change{exchange, func(c *Case) { c.Areas.Gebiete[0].To = march }}},
		"other side lapsed":    {"E_0024", "A04", "Z58", []change{exchange, func(c *Case) { c.Areas.Gebiete[1].To = march }}},
		"neighbour consents":   {"E_0020", "A12", "", []change{exchange, atNeighbour}},
		"ID of a Messlokation": {"E_0020", "A03", "Z57", []change{exchange, atNeighbour, func(c *Case) { c.IsLocation = true }}},
		"not our border":       {"E_0020", "A04", "Z58", []change{exchange, func(c *Case) { c.Party = "x" }}},
		"no longer ours":       {"E_0020", "A06", "Z58", []change{exchange, atNeighbour, func(c *Case) { c.Areas.Gebiete[1].To = march }}},

		"switch off":            {"E_0018", "A06", "", []change{active}},
		"off with its Gebiet":   {"E_0018", "A06", "", []change{active, func(c *Case) { c.Areas.Gebiete[0].To = march }}},
		"never on":              {"E_0018", "A04", "Z62", nil},
		"on by someone else":    {"E_0018", "A04", "Z62", []change{active, func(c *Case) { c.Sender = "neighbour" }}},
		"series after the date": {"E_0018", "A05", "Z56", []change{active, func(c *Case) { c.HasLaterSeries = true }}},

		"series":   {"E_0038", "", "", []change{active}},
		"inactive": {"E_0038", "A02", "", nil},
		"a Werktag on": {"E_0038", "A03", "", []change{active, func(c *Case) {
			c.Links[0].AnnouncedAt = instant("2027-04-05T08:00:00Z")
		}}},
		"two on":         {"E_0038", "", "", []change{active, func(c *Case) { c.Links[0].AnnouncedAt = instant("2027-04-02T08:00:00Z") }}},
		"same version":   {"E_0038", "A04", "", []change{active, func(c *Case) { c.Versions = []time.Time{c.Version} }}},
		"older version":  {"E_0038", "A05", "", []change{active, func(c *Case) { c.Versions = []time.Time{c.Version.Add(time.Second)} }}},
		"DZÜ too soon":   {"E_0029", "A01", "", []change{ofUENB(dzue), active}},
		"DZÜ in its day": {"E_0029", "", "", []change{ofUENB(dzue), active, arriving("2027-05-19T10:00:00Z")}},

		// The 12th Werktag of April 2027 is the 16th.
		"Erstaufschlag":      {"E_0057", "A01", "", []change{arriving("2027-04-16T21:59:00Z")}},
		"a minute later":     {"E_0057", "A02", "", []change{arriving("2027-04-16T22:00:00Z")}},
		"promoted":           {"E_0058", "A01", "", []change{status(ForChecking, true)}},
		"promoted for KBKA":  {"E_0058", "A04", "", []change{status(ForChecking, true), arriving("2027-07-01T10:00:00Z")}},
		"disputed":           {"E_0058", "", "", []change{status(ForChecking, false)}},
		"billable as it was": {"E_0058", "", "", []change{status(ForSettlement, true)}},
		"late Prüfung":       {"E_0021", "A01", "", []change{arriving("2027-11-01T10:00:00Z")}},
	} {
		at := sound()
		for _, apply := range c.changes {
			apply(&at)
		}
		path := c.tree.Walk(at)
		assert.Equal(t, c.code, path.Code, name)
		assert.Zero(t, path.Open, name)
		if c.oldCode != "" {
			assert.Equal(t, []string{c.oldCode}, path.Verdict(true).Codes, name)
		}
	}
}

func TestAQuestionThatTheRegisterCannotDecideNeitherPassesNorRejects(t *testing.T) {
	c := sound()
	c.Areas = Areas{}
	verdict := Tree("E_0034").Walk(c).Verdict(false)
	assert.Equal(t, process.Undecided, verdict.Decision)
	var open []string
	for _, check := range verdict.Checks {
		if strings.HasPrefix(check.Text, "not evaluated") {
			assert.False(t, check.Passed)
			open = append(open, check.Question)
		}
	}
	assert.Equal(t, []string{"3", "4", "5", "8"}, open)

	active(&c)
	assert.Equal(t, []string{"A11"}, Tree("E_0034").Walk(c).Verdict(false).Codes, "a later question still rejects")
}

func TestAVersionIsReadInEachOfItsForms(t *testing.T) {
	want := instant("2027-04-06T07:00:00Z")
	for _, text := range []string{"20270406070000+00", "20270406090000", "2027-04-06T09:00:00+02:00"} {
		got, ok := ParseVersion(text)
		assert.True(t, ok && got.Equal(want), text)
	}
	assert.Equal(t, "20270406070000+00", FormatVersion(want))
	assert.False(t, slices.ContainsFunc([]Month{"", "2027-13", "2027-3", "2027-03-01"}, Month.Valid))
}
