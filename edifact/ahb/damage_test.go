package ahb

import (
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// TestDamagedExamples damages each example inside a sound envelope, where the fuzzer seldom gets.
func TestDamagedExamples(t *testing.T) {
	eachTable(t, func(t *testing.T, table *Table) {
		doc := example(t, table)
		file := string(build(t, doc))
		if len(file) > 10_000 {
			return
		}
		random := rand.New(rand.NewPCG(uint64(len(file)), 0))
		head, message, _ := strings.Cut(file[:strings.LastIndex(file, "'UNT+")], "UNH+")
		rounds := 3
		if !table.edition.Until.IsZero() { // It mostly has the lines of the next.
			rounds = 1
		}
		for range rounds {
			damaged := interchange("UNH+" + strings.Join(damageSegments(random, strings.Split(message, "'")), "'") + "'")
			checkAnyInput(t, []byte(head+strings.Replace(damaged[strings.Index(damaged, "UNH+"):], "+REF1'", "+"+doc.Reference+"'", 1)))

			data := damageData(random, map[string]any(doc.Messages[0].Vorgaenge[0].Data))
			_, findings := table.Normalize(data)
			requireWorded(t, findings)
			kept, _ := table.Project(data)
			_, dropped := table.Project(kept)
			require.Empty(t, dropped, "projecting twice")
			findings, err := NewEncoder(io.Discard, doc, Options{}).Encode(Vorgang{PID: table.PID, Vorgangsnummer: "1", Data: data})
			if requireWorded(t, findings); err != nil {
				require.ErrorAs(t, err, new(*InvalidError))
			}
		}
	})
}

func damageSegments(random *rand.Rand, segments []string) []string {
	for range 1 + random.IntN(3) {
		if len(segments) < 2 {
			break
		}
		i, k := 1+random.IntN(len(segments)-1), 1+random.IntN(len(segments)-1)
		switch random.IntN(6) {
		case 0:
			segments = slices.Delete(segments, i, i+1)
		case 1:
			segments = slices.Insert(segments, i, segments[k])
		case 2:
			segments = slices.Insert(segments, min(i, k), slices.Clone(segments[min(i, k):max(i, k)])...)
		case 3:
			segments[i] += []string{"+x", ":x", "1", ":::::::x"}[random.IntN(4)]
		case 4:
			segments[i] = strings.TrimRight(segments[i][:3+random.IntN(len(segments[i])-2)], "?")
		default:
			segments[i] = segments[i][:3] + segments[k][3:]
		}
	}
	return segments
}

func damageData(random *rand.Rand, data map[string]any) map[string]any {
	data = maps.Clone(data)
	for _, name := range slices.Sorted(maps.Keys(data)) {
		v := data[name]
		if list, ok := v.([]any); ok && random.IntN(2) == 0 {
			v = list[0]
		}
		if object, ok := v.(map[string]any); ok {
			v = damageData(random, object)
		}
		odd := []any{
			nil, "", "x", "2027-03-01", true, 1.5, []any{}, []any{v, v}, []any{nil, v}, Data{}, Data{"a": v}, strings.Repeat("ä'", 2000),
			"a\x00b",
		}
		if data[name] = v; random.IntN(5) == 0 {
			data[name] = odd[random.IntN(len(odd))]
		}
	}
	return data
}
