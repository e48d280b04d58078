package geligas

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/ruletest"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestReasonsAreThoseOfEachEdition(t *testing.T) {
	catalogue, err := vorgang.CatalogueOf(Family())
	require.NoError(t, err)
	for _, table := range ahb.Tables() {
		_, opened := catalogue.Classify(table.Type, table.PID)
		p := slices.IndexFunc(Reasons, func(r Reason) bool { return r.Process.Request[0] == table.PID })
		if p < 0 {
			continue
		}
		var listed []string
		for _, r := range Reasons {
			if r.Process != opened[0] {
				continue
			}
			if r.InEdition(table.Version) {
				listed = append(listed, r.Code)
			}
			// Whatever a reason becomes, in its own answers and in what follows from it, can be written in every edition.
			follows := map[string]Reason{r.Process.Confirm[0]: r, r.Process.Reject[0]: r, table.PID: r,
				"44010": ReasonOf(Abmeldeanfrage, r.Abmeldeanfrage), "44013": ReasonOf(Ersatzversorgung, r.Ersatzversorgung),
				"44038": {Code: r.Aufhebung}}
			for pid, next := range follows {
				other, ok := ahb.Lookup(table.Version, pid)
				require.True(t, ok)
				if next.Code != "" {
					assert.Contains(t, ReasonCodes(other), next.CodeFor(other), "%s %s in %s %s", table.PID, r.Code, pid, table.Version)
				}
			}
		}
		assert.ElementsMatch(t, ReasonCodes(table), listed, "%s %s", table.PID, table.Version)
	}
}

func TestChecksOnAnAnmeldung(t *testing.T) {
	at := func(l *register.Location) func(*AnmeldungFacts) {
		return func(f *AnmeldungFacts) { f.Matches[0] = l }
	}
	asking := func(reason, start string) func(*AnmeldungFacts) {
		return func(f *AnmeldungFacts) {
			f.Request[fields.Transaktionsgrund], f.Request[fields.Vertragsbeginn] = reason, ruletest.GasInstant(start)
		}
	}
	answered := func(status process.Status, end string) func(*AnmeldungFacts) {
		return func(f *AnmeldungFacts) {
			f.Matches[0], f.Releases = ruletest.SuppliedBy("old - - - Alt"), map[string]Release{"old": {status, ruletest.GasDay(end)}}
		}
	}
	permitting := func(id, from string) func(*AnmeldungFacts) {
		return func(f *AnmeldungFacts) {
			f.Bilanzkreise = []register.Bilanzkreis{{ID: id, Period: register.Period{From: ruletest.GasDay(from)}}}
		}
	}
	for name, c := range map[string]struct {
		change func(*AnmeldungFacts)
		want   string
	}{
		"vacant":    {at(ruletest.SuppliedBy()), "yes"},
		"unknown":   {func(f *AnmeldungFacts) { f.Matches = nil }, "A03"},
		"ambiguous": {func(f *AnmeldungFacts) { f.Matches = append(f.Matches, ruletest.SuppliedBy()) }, "A17"},
		"other grid": {func(f *AnmeldungFacts) {
			f.Matches[0].Assign(register.Assignment{
				Role: register.GridOperator, Holder: "other", Period: register.Period{From: ruletest.GasDay("2027-01-01")},
			})
		}, "A04"},
		"ends at its start":  {func(f *AnmeldungFacts) { f.Request[fields.Vertragsende] = f.Request[fields.Vertragsbeginn] }, "E14"},
		"switch on WT 10":    {asking("E03", "2026-11-25"), "E17"},
		"switch after WT 10": {asking("E03", "2026-11-26"), "yes"},
		"move six weeks ago": {asking("E01", "2026-09-29"), "yes"},
		"move a day before":  {asking("E01", "2026-09-28"), "E17"},
		"RLM moves today": {func(f *AnmeldungFacts) {
			asking("E01", "2026-11-10")(f)
			f.Matches[0].Versions[0].Data["prognosegrundlage"] = "ZC0"
		}, "E17"},
		"permitted Bilanzkreis": {permitting("BK", "2027-03-01"), "yes"},
		"not permitted yet":     {permitting("BK", "2027-03-02"), "E13"},
		"other Bilanzkreis":     {permitting("XY", "-"), "E13"},
		"sent twice":            {at(ruletest.SuppliedBy("new 2027-03-01 - E03 Neu")), "Z14"},
		"sent twice, open":      {func(f *AnmeldungFacts) { f.Rival = &Rival{"new", ruletest.GasDay("2027-03-01")} }, "Z14"},
		"replayed": {func(f *AnmeldungFacts) {
			f.Matches[0], f.Replay = ruletest.SuppliedBy("new 2027-03-01 - E03 Neu"), true
		}, "yes"},
		"replayed, other name": {func(f *AnmeldungFacts) {
			f.Matches[0], f.Replay = ruletest.SuppliedBy("new 2027-03-01 - E03 Alt"), true
		}, "Z08"},
		"supplies already":     {at(ruletest.SuppliedBy("new - - E03 Neu")), "Z08"},
		"own next tenant":      {at(ruletest.SuppliedBy("new - - E03 Alt")), "yes"},
		"own Ersatzversorgung": {at(ruletest.SuppliedBy("new 2027-03-01 - ZT7 Neu")), "yes"},
		"rival under way":      {func(f *AnmeldungFacts) { f.Rival = &Rival{"other", ruletest.GasDay("2027-05-01")} }, "ZC5"},
		"rival has that date":  {at(ruletest.SuppliedBy("other 2027-03-01 - E03 Neu")), "Z08"},
		"later supplier":       {at(ruletest.SuppliedBy("other 2027-04-01 - E03 Neu")), "yes"},
		"old one ends then":    {at(ruletest.SuppliedBy("old - 2027-03-01 - Alt")), "yes"},
		"44013 under way":      {func(f *AnmeldungFacts) { f.Offered = true }, "waits"},
		"old supplier":         {at(ruletest.SuppliedBy("old - - - Alt")), "asks"},
		"it agrees":            {answered(process.Confirmed, "2027-03-01"), "yes"},
		"it agrees to later":   {answered(process.Confirmed, "2027-04-01"), "person"},
		"it refuses":           {answered(process.Rejected, "2027-03-01"), "Z35"},
		"44010 was refused":    {answered(process.Refused, "2027-03-01"), "person"},
	} {
		f := AnmeldungFacts{GridOperator: "grid", Sender: "new", Arrival: ruletest.GeliArrival,
			Matches: []*register.Location{ruletest.SuppliedBy()}, Request: ahb.Data{
				fields.Transaktionsgrund: "E03", fields.Vertragsbeginn: ruletest.GasInstant("2027-03-01"),
				"kunde":        ahb.Data{"name1": "Neu"},
				"bilanzkreise": ahb.Data{"id": "BK"},
			}}
		c.change(&f)
		assert.Equal(t, c.want, ruletest.Gist(judgeAnmeldung(ruletest.DefaultRules{}, f)), name)
	}
}

func TestChecksOnTheEndOfASupply(t *testing.T) {
	abmeldung := func(f EndFacts) process.Verdict { return judgeAbmeldung(ruletest.DefaultRules{}, f) }
	kuendigung := func(f EndFacts) process.Verdict { return judgeKuendigung(f, 1) }
	terminated := func(check func(EndFacts) process.Verdict, end string) func(EndFacts) process.Verdict {
		return func(f EndFacts) process.Verdict { f.Terminated = ruletest.GasDay(end); return check(f) }
	}
	expecting := func(check func(EndFacts) process.Verdict) func(EndFacts) process.Verdict {
		return func(f EndFacts) process.Verdict { f.Expected = true; return check(f) }
	}
	const ours, future, theirs = "us - - E03 A", "us 2027-03-01 - E03 A", "them - - E03 A"
	for i, c := range []struct {
		check                      func(EndFacts) process.Verdict
		supply, reason, date, want string
	}{
		{abmeldung, ours, "ZT4", "2026-11-21", "yes"},
		{abmeldung, ours, "ZT4", "2026-11-20", "E17"},
		{abmeldung, ours, "E01", "2026-10-01", "yes"},
		{abmeldung, ours, "E01", "2026-09-01", "E17"},
		{abmeldung, theirs, "E01", "2027-03-01", "APERAK Z17"},
		{abmeldung, "us - 2027-02-01 E03 A", "E01", "2027-03-01", "Z08"},
		{abmeldung, future, "ZH2", "2027-03-01", "yes"},
		{abmeldung, future, "ZH2", "2027-04-01", "APERAK Z17"},
		{abmeldung, "us 2026-11-01 - E03 A", "ZH2", "2026-11-01", "E17"},

		{judgeAbmeldeanfrage, ours, "E03", "2027-03-01", "person"},
		{judgeAbmeldeanfrage, "us - 2027-03-01 E03 A", "E03", "2027-03-01", "yes"},
		{judgeAbmeldeanfrage, "us - - Z36 A", "E03", "2027-03-01", "yes"},
		{terminated(judgeAbmeldeanfrage, "2027-03-01"), ours, "E03", "2027-03-01", "yes"},
		{terminated(judgeAbmeldeanfrage, "2027-04-01"), ours, "E03", "2027-03-01", "person"},
		{expecting(judgeAbmeldeanfrage), theirs, "E03", "2027-03-01", "waits"},

		{kuendigung, ours, "E03", "2027-03-01", "person"},
		{kuendigung, ours, "E03", "2026-11-01", "E14"},
		{kuendigung, "us - 2026-10-01 E03 A", "E03", "2027-03-01", "Z29"},
		{terminated(kuendigung, "2027-02-01"), ours, "E03", "2027-03-01", "Z34"},
		{terminated(kuendigung, "2027-04-01"), ours, "E03", "2027-03-01", "person"},

		{judgeStilllegung, ours, "Z33", "2027-03-01", "yes"},
		{judgeStilllegung, theirs, "Z33", "2027-03-01", "person"},
		{expecting(judgeZuordnungsende), theirs, "ZC8", "2027-03-01", "waits"},
		{expecting(judgeZuordnungsende), ours, "ZC8", "2027-03-01", "person"}, // a notice needs no decision
	} {
		dateField := fields.Vertragsende
		if ReasonOf(Abmeldung, c.reason).Timing == BeforeStart {
			dateField = fields.Vertragsbeginn
		}
		assert.Equal(t, c.want, ruletest.Gist(c.check(EndFacts{
			Supplier: "us", Arrival: ruletest.GeliArrival, Location: ruletest.SuppliedBy(c.supply),
			Request: ahb.Data{fields.MarktlokationsID: "1", fields.Transaktionsgrund: c.reason, dateField: ruletest.GasInstant(c.date)},
		})), "case %d", i)
	}
	assert.Equal(t, "APERAK Z10", ruletest.Gist(abmeldung(EndFacts{})))
	offered := func(pressure string, grundversorger bool) string {
		return ruletest.Gist(judgeErsatzversorgung(offerFacts{request: ahb.Data{"druckebene": pressure}, grundversorger: grundversorger}))
	}
	assert.Equal(t, "yes", offered("Y03", true))
	assert.Equal(t, "person", offered("Y02", true))
	assert.Equal(t, "person", offered("Y03", false))
}

func TestMoveOutAnnulsOnlyTheCustomersOwnSwitches(t *testing.T) {
	l := ruletest.SuppliedBy("a - 2027-04-01 E03 Müller", "b 2027-04-01 2027-05-01 E03 Mueller", "c 2027-05-01 2027-06-01 E01 Neu",
		"d 2027-06-01 - E03 Neu")
	holders := func(reason string) (all string) {
		for _, a := range Annulled(l, ReasonOf(Abmeldung, reason), &l.Assignments[0], ruletest.GasDay("2027-03-01")) {
			all += a.Holder
		}
		return all
	}
	assert.Equal(t, "b", holders("E01"))
	assert.Equal(t, "bcd", holders("Z33"))
	assert.Empty(t, holders("ZT4"))
}

func TestAddressThenMeterThenNameIdentify(t *testing.T) {
	flat := func(id, street, meter, customer string) *register.Location {
		l := ruletest.SuppliedBy("old - - - " + customer)
		l.ID, l.Versions[0].Data = id, ahb.Data{
			"lokationsadresse": ahb.Data{"strasse": street}, "zaehler": ahb.Data{"geraetenummer": meter},
		}
		return l
	}
	house := []*register.Location{
		flat("1", "Hauptstraße", "7A 01", "Müller"), flat("2", "Hauptstraße", "7A 02", "Yilmaz"), flat("3", "Am Markt", "7A 03", "Müller"),
	}
	found := func(more ahb.Data) (ids string) {
		for _, l := range masterdata.AtAddress(fields.Overlay(ahb.Data{"lokationsadresse": ahb.Data{"strasse": "Haupt-Str."}}, more),
			ruletest.GeliArrival, house) {
			ids += l.ID
		}
		return ids
	}
	assert.Equal(t, "12", found(ahb.Data{"kunde": ahb.Data{"name1": "Neu"}}))
	assert.Equal(t, "1", found(ahb.Data{"kunde": ahb.Data{"name1": "MUELLER"}}))
	assert.Equal(t, "2", found(ahb.Data{"kunde": ahb.Data{"name1": "Müller"}, "zaehler": ahb.Data{"geraetenummer": "7a02"}}))
	assert.Empty(t, found(ahb.Data{"lokationsadresse": ahb.Data{"strasse": "Nebenweg"}}))
}

func TestBilanzierungChangesAtMonthBoundaries(t *testing.T) {
	// WT 15 of November 2026 is the 23rd.
	for _, c := range []struct{ settled, date, want string }{
		{"2026-11-23", "2026-12-01", "2026-12-01"},
		{"2026-11-24", "2026-12-01", "2027-01-01"},
		{"2026-11-10", "2026-10-15", "2026-12-01"},
		{"2026-11-10", "2027-03-02", "2027-04-01"},
	} {
		assert.Equal(t, ruletest.GasDay(c.want),
			BalancingBoundary(ruletest.DefaultRules{}, nil, ruletest.GasDay(c.date), ruletest.GasDay(c.settled)), c)
		assert.Equal(t, ruletest.GasDay(c.date), BalancingBoundary(ruletest.DefaultRules{}, ahb.Data{"prognosegrundlage": "ZC0"},
			ruletest.GasDay(c.date), ruletest.GasDay(c.settled)))
	}
}
