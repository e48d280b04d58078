package exchange_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/generated"
	"github.com/makoflow/makoflow/internal/exchange"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/process"
)

// inForce lists the tables of the two format versions that the books cover in full.
func inForce() []*ahb.Table {
	return slices.DeleteFunc(ahb.Tables(), func(t *ahb.Table) bool {
		until := t.Book().Until
		return !until.IsZero() && until.Before(time.Date(2026, 9, 1, 0, 0, 0, 0, time.UTC))
	})
}

func TestEachTableHasAProcessOrAnExchange(t *testing.T) {
	// These serve both Sparten by their type, but the market has them in gas alone.
	gasOnly := exchange.PIDs(strings.Fields("13002 13007 13008 13009 13013 17101 17103 17110 17126 19103 19110 21015 21028"))
	var lacking []string
	for _, table := range inForce() {
		kind, processes := family.Catalogue().Classify(table.Type, table.PID)
		inPower := kind != process.KindOther && !gasOnly.Has(table.PID) && process.OfOtherSparte(calendar.Strom, table, processes)
		if (kind == process.KindOther || inPower) && exchange.All().PartOf(table.PID) == nil {
			lacking = append(lacking, table.PID)
		}
	}
	assert.Empty(t, process.Distinct(lacking))
}

func hasPath(all []ahb.Field, path ...string) bool {
	path = slices.DeleteFunc(strings.Split(strings.Join(path, "."), "."), func(name string) bool { return name == "" })
	return slices.ContainsFunc(all, func(f ahb.Field) bool {
		return f.Name == path[0] && (len(path) == 1 || hasPath(f.Fields, path[1:]...))
	})
}

func TestTheTablesHaveTheFieldsThatTheExchangesRead(t *testing.T) {
	t.Parallel()
	for _, table := range inForce() {
		part := exchange.All().PartOf(table.PID)
		if part == nil || (part.Follows == nil && part.Opens.Exchange.Date == "" && part.Opens.Exchange.Storno == nil) {
			continue
		}
		var wanted [][]string
		if part.Follows != nil || part.Opens.Exchange.Storno != nil {
			r := part.Reference
			require.NotNil(t, r, "%s follows another, but names none", table.PID)
			wanted = append(wanted, []string{r.Each, r.Number}, []string{r.Each, cmp.Or(r.Position, r.Date, r.Number)})
		}
		if part.Opens != nil && part.Opens.Exchange.Date != "" {
			x := part.Opens.Exchange
			wanted = append(wanted, []string{x.Date}, []string{cmp.Or(x.Resent.Field, x.Date)})
		}
		if slices.ContainsFunc(part.Follows, func(r *exchange.Row) bool { return r.Confirm.Has(table.PID) && r.Reject.Has(table.PID) }) {
			wanted = append(wanted, []string{"antwortstatus.code"})
		}
		described := table.Fields()
		for _, path := range wanted {
			assert.True(t, hasPath(described, path...), "%s %s lacks %v", table.Edition, table.PID, path)
		}
	}
}

func TestARequestHasTheSameFristLiveAndInTheAudit(t *testing.T) {
	for _, b := range process.FristenByHand {
		for _, pid := range b.PIDs {
			part := exchange.All().PartOf(pid)
			require.NotNil(t, part, pid)
			frist := part.Opens.Exchange.FristOf(cmp.Or(b.Sparte, calendar.Gas))
			assert.Equal(t, b.Name, frist.Name, pid)
		}
	}
}

func TestAFristGoesByTheRequestsDate(t *testing.T) {
	cfg, err := config.LoadRules("", family.Catalogue())
	require.NoError(t, err)
	at := func(text string) time.Time {
		instant, _ := calendar.ParseInstant(text)
		return instant
	}
	// 9 November 2026 is a Monday, and the 18th a holiday.
	for _, c := range []struct {
		pid                 string
		sparte              calendar.Sparte
		arrival, date, want string
	}{
		{"55001", calendar.Strom, "2026-11-13 23:30", "", "2026-11-16 11:00"},
		{"55010", calendar.Strom, "2026-11-09 15:00", "2026-11-09", "2026-11-10 09:00"},
		{"55010", calendar.Strom, "2026-11-10 06:59", "2026-11-09", "2026-11-10 09:00"},
		{"55010", calendar.Strom, "2026-11-10 06:59", "2026-11-10", "2026-11-11 09:00"},
		{"55010", calendar.Strom, "2026-11-10 08:00", "2026-11-09", "2026-11-11 09:00"}, // the request itself is late
		{"55013", calendar.Strom, "2026-11-13 12:00", "2026-11-16", "2026-11-13 15:00"},
		{"55013", calendar.Strom, "2026-11-13 12:00", "2026-11-14", "2026-11-13 15:00"},
		{"55013", calendar.Strom, "2026-11-13 12:00", "2026-11-13", "2026-11-16 15:00"},
		{"17009", calendar.Strom, "2026-11-02 12:00", "2026-11-20", "2026-11-18 00:00"},
		{"31002", calendar.Strom, "2026-11-02 12:00", "2026-11-30", "2026-11-25 00:00"},
		{"31002", calendar.Strom, "2026-11-02 12:00", "2026-11-04", "2026-11-11 00:00"}, // a refund may be due at once
		{"31002", calendar.Gas, "2026-11-02 12:00", "2026-11-30", "2026-12-01 00:00"},
		{"31002", calendar.Gas, "2026-11-02 12:00", "2026-11-04", "2026-11-17 00:00"},
	} {
		frist := exchange.All().PartOf(c.pid).Opens.Exchange.FristOf(c.sparte)
		assert.Equal(t, at(c.want), frist.Due(cfg, at(c.arrival), at(c.date)), "%+v", c)
	}
	assert.False(t, exchange.All().PartOf("23001").Opens.Exchange.FristOf(calendar.Strom).Known())
	assert.False(t, exchange.All().PartOf("31002").Opens.Exchange.FristOf("").Known())
}

func TestTheManualListsTheExchanges(t *testing.T) {
	table := generated.Head("`process`", "Requests", "Answers", "Deadline", "Silence")
	for _, x := range exchange.All().Exchanges {
		var requests, answers, fristen []string
		for _, r := range x.Rows {
			requests, answers = append(requests, r.Requests...), slices.Concat(answers, r.Confirm, r.Reject)
		}
		for _, f := range x.Fristen {
			if f.Known() {
				fristen = append(fristen, strings.TrimPrefix(string(f.Sparte)+" `"+f.Name+"`", " "))
			}
		}
		silence := string(x.Silence)
		if x.OwedBy != "" {
			silence = "allowed unless " + string(x.OwedBy)
		}
		table += generated.Row("`"+x.Name+"`", some(requests), some(process.Distinct(answers)), strings.Join(fristen, ", "), silence)
	}
	generated.Part(t, "../../docs/exchanges.md", "exchanges", table)

	table = generated.Head("Deadline", "Rule", "Source", "Certainty")
	for _, d := range process.FristenOfAudit {
		table += generated.Row("`"+d.Name+"`", "`"+d.Rule.String()+"`", d.Source, string(d.Certainty))
	}
	generated.Part(t, "../../docs/exchanges.md", "deadlines", table)
}

func some(pids []string) string {
	const most = 14
	if len(pids) > most {
		return strings.Join(pids[:4], " ") + " and others"
	}
	return strings.Join(pids, " ")
}
