package register

import (
	"encoding/json"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

func inYear(n int) time.Time { return time.Date(2020+n, 1, 1, 5, 0, 0, 0, time.UTC) }

func TestAnyRunOfEditsCanBeRestored(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 1))
	for range 200 {
		supply := Assignment{Role: Supplier, Holder: "a", Period: Period{From: inYear(2)}, Data: ahb.Data{"f0": "x"}}
		l := &Location{Assignments: []Assignment{supply}}
		var states []*Location
		var changes [][]byte
		for range 6 {
			before, span := l.Clone(), Period{From: inYear(random.IntN(5)), To: inYear(5 + random.IntN(3))}
			var value any
			if n := random.IntN(3); n > 0 {
				value = strconv.Itoa(n)
			}
			patch := ahb.Data{"f" + strconv.Itoa(random.IntN(2)): value}
			if edit := func(data ahb.Data) ahb.Data { return fields.Patch(data, patch) }; random.IntN(2) == 0 {
				l.Edit(span, edit)
			} else {
				l.EditAssignment(supply, span, edit)
			}
			stored, err := json.Marshal(l.Overwrites(before))
			require.NoError(t, err)
			states, changes = append(states, before), append(changes, stored)
		}
		for i := len(changes) - 1; i >= 0; i-- {
			var overwrites []Overwrite
			require.NoError(t, json.Unmarshal(changes[i], &overwrites))
			l.Restore(overwrites)
			require.Equal(t, states[i], l.Clone())
		}
	}
}

func TestRestoringLeavesALaterChange(t *testing.T) {
	l := &Location{Versions: []Version{{Data: ahb.Data{"a": "old", "b": "old"}}}}
	before := l.Clone()
	l.Change(inYear(1), ahb.Data{"a": "first", "b": "first"})
	first := l.Overwrites(before)
	l.Change(inYear(2), ahb.Data{"a": "second"})
	l.Restore(first)
	assert.Equal(t, ahb.Data{"a": "old", "b": "old"}, l.DataAt(inYear(1)))
	assert.Equal(t, ahb.Data{"a": "second", "b": "old"}, l.DataAt(inYear(2)))
}

func TestOneMesslokationChangesBesideAnother(t *testing.T) {
	meter := func(melo, number string) ahb.Data {
		return ahb.Data{fields.MesslokationsID: melo, "geraetenummer": number}
	}
	converter := func(number string) ahb.Data { return ahb.Data{"zaehlernummern": fields.List(number)} }
	data := ahb.Data{
		fields.MesslokationsIDs: fields.List("one", "two"), "druckebene": "Y03",
		"zaehler": fields.List(meter("one", "1"), meter("two", "2")), "mengenumwerter": fields.List(converter("1"), converter("2")),
	}
	second := ahb.Data{"zaehler": fields.List(meter("two", "2")), "mengenumwerter": fields.List(converter("2"))}
	assert.Equal(t, second, PartOf("two", data))

	changed := WithPart("one", data, ahb.Data{"zaehler": fields.List(meter("one", "3")), "mengenumwerter": nil})
	assert.Equal(t, ahb.Data{"zaehler": fields.List(meter("one", "3"))}, PartOf("one", changed))
	assert.Equal(t, second, PartOf("two", changed))
	assert.Equal(t, fields.Overlay(second, ahb.Data{fields.MesslokationsIDs: fields.List("two"), "druckebene": "Y03"}),
		WithStructure(data, []string{"two"}))
}
