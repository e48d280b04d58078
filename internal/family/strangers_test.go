package family_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

func TestOnlyItsGridOperatorEndsASupply(t *testing.T) {
	t.Parallel()
	w, id := toParty(t, sample.Supplier, process.NB), sample.GasID(sample.LeftLocation)
	before := w.Holders(w.to, id, register.Supplier)
	const end = "IDE+24+V#'DTM+93:202703010500?+00:303'DTM+159:202703010500?+00:303'"
	for _, message := range []string{
		w.utilmd("E02") + end + "STS+7++Z33'LOC+172+" + id + "'RFF+Z13:44007'",
		w.utilmd("E44") + end + "STS+7++ZC8'LOC+172+" + id + "'RFF+Z13:44037'",
	} {
		_, aperaks := w.send(w.file("", message))
		require.Len(t, aperaks, 1)
		assert.Contains(t, aperaks[0], "ERC+Z17'FTX+ABO+++"+id)
	}
	assert.Equal(t, before, w.Holders(w.to, id, register.Supplier))
}

func TestSurplusChangesNoAnswer(t *testing.T) {
	t.Parallel()
	w, id := toParty(t, sample.GridOperator, process.LF), sample.GasID(sample.LeftLocation)
	w.EditRegister(w.to, id, func(l *register.Location) {
		l.Assign(register.Assignment{Role: register.Supplier, Holder: outsider, Period: register.Period{From: w.Day("2026-01-01")}})
	})
	message := strings.NewReplacer("G1.2'", "G1.2+LIST+1:C'", "DTM+93", "DTM+92:202601010500?+00:303'DTM+93",
		"STS", "DTM+159:202801010500?+00:303'STS").Replace(w.utilmd("E02") + abmeldung("V1", id))

	w.send(w.file("", message))

	assert.Equal(t, "confirmed 44005 E15", w.Outcome(w.Latest(w.to, geligas.Abmeldung)))
}

func TestAStrangersSperrauftragHoldsUpNoOther(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.GridOperator, process.LF)
	w.Hold(testkernel.Carrying("17115"))
	ours := w.Play(wimgas.Sperrauftrag, nil)
	order := w.TakeHeld()[0].Content
	w.Hold(nil)

	w.Read(w.Receive([]byte(strings.ReplaceAll(string(order), ours.Party, outsider))))
	w.Read(w.Receive(order))
	w.Step(w.OtherSide(ours), step.CheckRequest) // before the stranger's
	w.Settle()

	assert.NotContains(t, w.Outcome(w.OtherSide(ours)), "A10")
	assert.Equal(t, "refused Z17", w.Outcome(w.All(w.to, wimgas.Sperrauftrag)[0]))
}

func TestAFaultyLocationOfAnAllokationslisteIsRefusedAlone(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.Supplier, process.NB)
	table, _ := ahb.Lookup("", "13013")
	example, err := table.Example()
	require.NoError(t, err)
	data := example.Messages[0].Vorgaenge[0].Data
	place := data["lokationen"].([]any)[0]
	data["lokationen"] = []any{place, place, place}
	parts := strings.Split(string(w.Compose(outsider, w.to, "13013", data)), "LOC+172+")
	require.Len(t, parts, 4)
	file := parts[0]
	for i, id := range []string{sample.GasID(5700000001), "57000000000", sample.GasID(5700000003)} {
		file += "LOC+172+" + id + parts[i+1][len(id):]
	}

	_, aperaks := w.send(file)

	require.Len(t, aperaks, 1)
	assert.Contains(t, aperaks[0], "ERC+Z35'FTX+ABO+++57000000000'")
	v := w.Latest(w.to, metervalues.Allokationsliste.Process)
	assert.Equal(t, []any{process.Completed, store.AttentionIncomplete}, []any{v.Status, v.Attention})
	stored, err := w.Service.Store.Values(t.Context(), store.ValueFilter{Vorgang: v.ID})
	require.NoError(t, err)
	var locations []string
	for _, s := range stored {
		locations = append(locations, s.Location)
	}
	assert.ElementsMatch(t, []string{sample.GasID(5700000001), sample.GasID(5700000003)}, locations)
}

func TestSurplusIsPassedOverHoweverOftenItComes(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.Supplier, process.NB)
	at := func(hour int) string {
		return time.Date(2026, 10, 1, 4+hour, 0, 0, 0, time.UTC).Format("200601021504") + "?+00:303'"
	}
	message, _, _ := strings.Cut(w.hour(unknownM, ""), "DTM+163")
	message += "DTM+163:" + at(0) + "DTM+164:" + at(745) + "LIN+1'PIA+5+7-20?:99.33.17:SRW'"
	for hour := range 745 {
		message += "QTY+220:1.5'DTM+163:" + at(hour) + "DTM+164:" + at(hour+1) + "DTM+9:20260231:102'"
	}

	_, aperaks := w.send(w.file("++TL", message))

	assert.Empty(t, aperaks)
	stored, err := w.Service.Store.Values(t.Context(), store.ValueFilter{Vorgang: w.Vorgaenge(store.VorgangFilter{})[0].ID})
	require.NoError(t, err)
	require.Len(t, stored, 1)
	assert.Len(t, stored[0].Values, 745)
}

func TestAFaultThatOnlyTheValuesShowIsQuoted(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.Supplier, process.NB)

	_, aperaks := w.send(w.file("++TL", strings.Replace(w.hour(unknownM, ""), "7-20?:99.33.17", "7-20", 1)))

	require.Len(t, aperaks, 1)
	assert.Contains(t, aperaks[0], "ERC+Z35'FTX+ABO+++7-20'")
	assert.Contains(t, aperaks[0], "FTX+Z02+++Produktidentifikation:PIA?+5?+7-20?:SRW")
}

func TestRolesComeBeforeAFaultInTheHead(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.GridOperator, process.LF)

	_, aperaks := w.send(w.file("", strings.Replace(w.utilmd("E35"), "0855?+00", "0855?+01", 1)+"IDE+24+V1'STS+7++E03'RFF+Z13:44016'"))

	require.Len(t, aperaks, 1)
	assert.Contains(t, aperaks[0], "ERC+Z31'")
	assert.NotContains(t, aperaks[0], "ERC+Z35'")
}

func TestAContrlLeavesOutOnlyTheMessageThatItCannotName(t *testing.T) {
	t.Parallel()
	w := toParty(t, sample.GridOperator, process.LF)
	with := func(old, faulty string) string {
		return strings.Replace(w.utilmd("E02"), old, faulty, 1) + abmeldung("V#", unknown)
	}

	contrl, _ := w.send(w.file("", with("BGM+E02", "BGM+XXX"), with("UTILMD", "ALOCAT"), with("G1.2", "G1.2345678")))

	assert.Regexp(t, `UCM\+1\+UTILMD.*UCM\+3\+UTILMD:D:11A:UN:G1.234\+4\+39\+UNH`, contrl)
}
