package values

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/register"
)

var origin = calendar.Gas.DayStart(2026, time.October, 24) // a day of 25 hours

func hour(n int) time.Time { return origin.Add(time.Duration(n) * time.Hour) }

// hourly makes a series with a value for each of these hours.
func hourly(hours ...int) Series {
	s := Series{Label: Label{OBIS: "7-20:99.33.17"}}
	for _, n := range hours {
		s.Values = append(s.Values, Value{From: hour(n), To: hour(n + 1), Quantity: "1"})
	}
	return s
}

func upTo(n int) (hours []int) {
	for i := range n {
		hours = append(hours, i)
	}
	return hours
}

func TestEachHourIsInForceFromTheNewestMessageThatCounts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var stored []*Stored
		want := map[time.Time]uuid.UUID{}
		for age := range 5 {
			s := &Stored{
				Series: hourly(random.Perm(12)[:1+random.IntN(8)]...),
				Source: Source{VorgangID: uuid.New(), IssuedAt: hour(age), Seq: random.Int64(), Withdrawn: random.IntN(4) == 0},
			}
			for _, v := range s.Values {
				if !s.Withdrawn {
					want[v.From] = s.VorgangID
				}
			}
			stored = append(stored, s)
		}
		random.Shuffle(len(stored), func(i, j int) { stored[i], stored[j] = stored[j], stored[i] })
		got := map[time.Time]uuid.UUID{}
		for _, e := range Resolve(stored) {
			require.Equal(t, e.Of.Withdrawn, e.State == Withdrawn)
			if e.State == InForce {
				require.NotContains(t, got, e.From)
				got[e.From] = e.Of.VorgangID
			} else if e.State == Superseded {
				require.Equal(t, want[e.From], *e.By)
			}
		}
		require.Equal(t, want, got)
	}
}

func TestWhatSupersedesWhat(t *testing.T) {
	reading := func(meter string) Series {
		return Series{Label{Place: Place{MeterNumber: meter}}, []Value{{From: origin, To: origin}}}
	}
	span := func(from, to int) Series { return Series{Values: []Value{{From: hour(from), To: hour(to)}}} }
	version := func(n int) Series {
		s := span(0, 1)
		s.Version = hour(n)
		return s
	}
	for name, c := range map[string]struct {
		earlier, later Series
		inForce        []int64
		flaws          int
	}{
		"the same meter":                {reading("A"), reading("A"), []int64{2}, 0},
		"a change of meter":             {reading("A"), reading("B"), []int64{1, 2}, 0},
		"a longer period":               {span(1, 2), span(0, 3), []int64{2}, 0},
		"a part of the period":          {span(0, 3), span(1, 2), []int64{1, 2}, 1},
		"a lower version that is later": {version(9), version(8), []int64{1}, 0},
	} {
		entries := Resolve([]*Stored{{c.earlier, Source{VorgangID: uuid.New(), Seq: 1}}, {c.later, Source{VorgangID: uuid.New(), Seq: 2}}})
		var inForce []int64
		for _, e := range entries {
			if e.State == InForce {
				inForce = append(inForce, e.Of.Seq)
			}
		}
		assert.Equal(t, c.inForce, inForce, name)
		assert.Len(t, Flaws(entries, register.Period{}, calendar.Gas), c.flaws, name)
	}
}

func TestInspectFindsGapsOverlapsAndWrongDays(t *testing.T) {
	flaw := func(kind FlawKind, from, to int) []Flaw {
		return []Flaw{{Kind: kind, OBIS: "7-20:99.33.17", From: hour(from), To: hour(to)}}
	}
	for want, hours := range map[*[]Flaw][]int{
		new([]Flaw(nil)):            upTo(25),
		new(flaw(DayLength, 0, 25)): upTo(24),
		new(flaw(DayLength, 0, 25)): upTo(48),
		new(flaw(Gap, 2, 5)):        {0, 1, 5},
		new(flaw(Overlap, 1, 3)):    {0, 1, 2, 1, 2, 3},
	} {
		assert.Equal(t, *want, Inspect([]Series{hourly(hours...)}, calendar.Gas), "%v", hours)
	}
	entries := Resolve([]*Stored{{Series: hourly(2, 3)}})
	assert.Equal(t, append(flaw(Gap, 0, 2), flaw(Gap, 4, 9)...), Flaws(entries, register.Period{From: hour(0), To: hour(9)}, calendar.Gas))
}

func TestRowsFromAGermanExcelReadLikeCleanOnes(t *testing.T) {
	read := func(text string) []Series {
		rows, err := ReadCSV(strings.NewReader(text), calendar.Gas)
		require.NoError(t, err)
		require.Empty(t, rows.Faults)
		require.Empty(t, Convert(rows.Series))
		return Select(rows.Series, func(_ Label, v *Value) bool { v.Row = 0; return true })
	}
	clean := read("location,obis,from,to,value\n" +
		"41373559241,7-20:99.33.17,2026-10-24T22:00:00Z,2026-10-24T23:00:00Z,1234.5\n" +
		"41373559241,7-20:99.33.17,2026-10-24T23:00:00Z,2026-10-25T00:00:00Z,0.125\n" +
		"41373559241,7-20:99.33.17,2026-10-25T00:00:00Z,2026-10-25T01:00:00Z,2\n" +
		"41373559241,7-20:99.33.17,2026-10-25T01:00:00Z,2026-10-25T02:00:00Z,3\n")
	require.Len(t, clean[0].Values, 4)
	assert.Equal(t, clean, read("Lastgang M\xfcller;;;;\r\n\r\nMarktlokation;OBIS-Kennzahl;Von;Bis;Wert (kWh)\r\n"+
		"41373559241;7-20:99.33.17;25.10.2026 00:00;25.10.2026 01:00;1.234,5\r\n"+
		"41373559241;7-20:99.33.17;25.10.2026 01:00;25.10.2026 02:00;0,125\r\n"+
		"41373559241;7-20:99.33.17;25.10.2026 02:00;25.10.2026 02:00;2\r\n"+
		"41373559241;7-20:99.33.17;25.10.2026 02:00;25.10.2026 03:00;3\r\n"))
}

func TestAFaultyRowIsNamedByLineAndColumn(t *testing.T) {
	rows, err := ReadCSV(strings.NewReader("from,to,value,unit,notes\n2026-01-02,2026-01-01,1,,\n2026-01-01,,x,,\n"+
		"2026-01-01,,1,Therm,\n2026-01-01,,1,,Z92\n2026-03-29 02:30,,1,,\n2026-01-01,,,kWh,\n"+
		"2026-01-01,,-1."+strings.Repeat("2", 34)+",,\n2026-01-01,,1."+strings.Repeat("2", 35)+",,\n"), calendar.Gas)
	require.NoError(t, err)
	var places []string
	for _, fault := range rows.Faults {
		places = append(places, fmt.Sprint(fault.Line, " ", fault.Column))
	}
	assert.Equal(t, []string{"2 to", "3 value", "4 unit", "5 notes", "6 from", "7 value", "9 value"}, places)
}

// rewritten reads each message of a file, writes it anew, and requires the same values from that.
func rewritten(t *testing.T, file []byte) (messages int) {
	for in := NewReader(bytes.NewReader(file)); ; messages++ {
		m, err := in.Next()
		if errors.Is(err, io.EOF) {
			return messages
		}
		require.NoError(t, err)
		require.Nil(t, m.Fault)
		if m.Storno {
			continue
		}
		table, _ := ahb.Lookup(m.Edition, m.PID)
		sparte, _ := marktid.SparteOf(m.Sender)
		data, _ := FormOf(table, sparte).Data(m.Head(), m.Series)
		var out bytes.Buffer
		findings, err := ahb.Build(&out, ahb.Document{Sender: m.Sender, Receiver: m.Receiver, PreparedAt: m.Date, Messages: []ahb.Message{
			{Version: m.Edition, Vorgaenge: []ahb.Vorgang{{PID: m.PID, Data: data}}},
		}}, ahb.Options{})
		require.NoError(t, err, "%+v", findings)
		again, err := NewReader(&out).Next()
		require.NoError(t, err)
		require.Equal(t, m.Series, again.Series)
	}
}

func TestEveryTablesExampleIsWrittenAsItWasRead(t *testing.T) {
	for _, table := range ahb.Tables() {
		if table.Type != "MSCONS" {
			continue
		}
		t.Run(table.Version+" "+table.PID, func(t *testing.T) {
			document, err := table.Example()
			require.NoError(t, err)
			var file bytes.Buffer
			_, err = ahb.Build(&file, document, ahb.Options{})
			require.NoError(t, err)
			assert.Equal(t, 1, rewritten(t, file.Bytes()))
		})
	}
}

func TestAnotherVendorsValuesAreWrittenAsTheyWereRead(t *testing.T) {
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	names, err := filepath.Glob(filepath.Join(reference, "samples/vendor/MSCONS-*/*.edi"))
	require.NoError(t, err)
	valid := 0
	for _, name := range names {
		file, err := os.ReadFile(name)
		require.NoError(t, err)
		if report, _ := ahb.Validate(bytes.NewReader(file), ahb.Options{}); report.Valid {
			valid++
			t.Run(filepath.Base(name), func(t *testing.T) { assert.Positive(t, rewritten(t, file)) })
		}
	}
	assert.Positive(t, valid)
	t.Logf("%d of %d files are valid", valid, len(names))
}
