package locations_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestContractsAreLoadedAndPut(t *testing.T) {
	t.Parallel()
	s, ctx, clerk := start(t), t.Context(), testkernel.Clerk()
	loadOwn := func(text string) error {
		text = strings.NewReplacer("MALO", malo, "US", sample.Supplier).Replace(text)
		_, err := s.LoadLocations(ctx, clerk, locations.Load{Party: sample.Supplier}, strings.NewReader(text))
		return err
	}
	contracts := func() (all []string) {
		view, err := show(t, s, "")
		require.NoError(t, err)
		for _, a := range view.Assignments {
			all = append(all, fmt.Sprint(a.Contract))
		}
		return all
	}
	faults := func(text string) []string {
		byPlace := testkernel.Faults(t, loadOwn(text))
		delete(byPlace, "file")
		return slices.Sorted(maps.Keys(byPlace))
	}

	for range 2 {
		require.NoError(t, loadOwn(`MaLo;Lieferbeginn;Lieferende;Name;Vertragsnummer;Mindestlaufzeit bis;Kündigungsfrist;verlaengerungMonate
MALO;01.01.2024;01.01.2026;Alt;007;;;
MALO;01.01.2026;;Neu;V-2;31.12.2027;01mm;12`))
		assert.Equal(t, []string{"{007 {  0}}", "{V-2 {2027-12-31 01MM 12}}"}, contracts())
	}
	require.NoError(t, loadOwn("MaLo;verlaengerungMonate\nMALO;0"))
	require.NoError(t, loadOwn("MaLo;externalId;kuendigungsfrist\nMALO;007;02WR"))
	assert.Equal(t, []string{"{007 { 02WR 0}}", "{V-2 {2027-12-31 01MM 0}}"}, contracts(),
		"a row is for the last contract, or the one it names")

	assert.Equal(t, []string{"line 2: Kündigungsfrist", "line 3: verlaengerungMonate", "line 4: Vertragsnummer", "line 5: Vertragsnummer"},
		faults("MaLo;LF;Vertragsnummer;Kündigungsfrist;verlaengerungMonate\n"+
			"MALO;US;;1 Monat;\nMALO;US;;;ja\nMALO;;V-3;;\nMALO;US;1,2E+15;;"))
	assert.Equal(t, []string{"line 2: assignments[0].vertrag.kuendigungsfrist", "line 2: assignments[1].vertrag"},
		faults("\n"+`{"id":"MALO","assignments":[{"role":"LF","holder":"US","vertrag":{"mindestlaufzeitBis":"2027-12-31"}},`+
			`{"role":"NB","holder":"US","vertrag":{"kuendigungsfrist":"01MM"}}]}`))

	// What was read can be put back.
	view, err := show(t, s, "")
	require.NoError(t, err)
	read, err := json.Marshal(view)
	require.NoError(t, err)
	assert.Contains(t, string(read),
		`"externalId":"V-2","vertrag":{"mindestlaufzeitBis":"2027-12-31","kuendigungsfrist":"01MM","verlaengerungMonate":0}`)
	require.NoError(t, loadOwn(string(read)))
	assert.Equal(t, []string{"{007 { 02WR 0}}", "{V-2 {2027-12-31 01MM 0}}"}, contracts())

	require.NoError(t, loadOwn(`{"id":"MALO","assignments":[{"role":"LF","holder":"US","to":"2026-01-01","externalId":""},`+
		`{"role":"LF","holder":"US","from":"2026-01-01","to":"2027-01-01","data":{"kunde":{"name1":"Neu"}}},`+
		`{"role":"LF","holder":"US","from":"2027-01-01","data":{"kunde":{"name1":"Dritte"}}}]}`))
	assert.Equal(t, []string{"{ {  0}}", "{V-2 {  0}}", "{ {  0}}"}, contracts(), "a number that is left out stays with its customer")
}

func TestANewCustomerInheritsNoContract(t *testing.T) {
	t.Parallel()
	s := start(t)
	const hers = "{K-1 {2028-12-31 01MM 12}}"
	for row, want := range map[string]string{
		"01.01.2027;Neu;;":        "{ {  0}}",
		"01.01.2027;Neu;K-2;":     "{K-2 {  0}}",
		"01.01.2027;Neu;K-2;02WR": "{K-2 { 02WR 0}}",
		"01.01.2027;;K-2;":        "{K-2 {  0}}",
		";Neu;;":                  "{ {  0}}",
		";Verheiratet;K-1;":       hers,
		"01.02.2024;Alt;;":        hers,
		"01.01.2024;Alt;K-2;":     "{K-2 {2028-12-31 01MM 12}}",
	} {
		for _, text := range []string{
			`{"id":"MALO","assignments":[{"role":"LF","holder":"US","from":"2024-01-01","data":{"kunde":{"name1":"Alt"}},` +
				`"externalId":"K-1","vertrag":{"mindestlaufzeitBis":"2028-12-31","kuendigungsfrist":"01MM","verlaengerungMonate":12}}]}`,
			"MaLo;Lieferbeginn;Name;Vertragsnummer;Kündigungsfrist\nMALO;" + row,
		} {
			text = strings.NewReplacer("MALO", malo, "US", sample.Supplier).Replace(text)
			_, err := s.LoadLocations(t.Context(), testkernel.Clerk(), locations.Load{Party: sample.Supplier}, strings.NewReader(text))
			require.NoError(t, err, row)
		}
		view, err := show(t, s, "")
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(view.Assignments[len(view.Assignments)-1].Contract), row)
	}
}

func TestANewCustomerLeavesThePredecessorTheirTime(t *testing.T) {
	t.Parallel()
	s := start(t)
	for _, number := range []string{"", "K-2"} {
		successor := "MaLo;Lieferbeginn;Name;Vertragsnummer\nMALO;01.01.2027;Neu;" + number
		for _, text := range []string{
			`{"id":"MALO","assignments":[{"role":"LF","holder":"US","from":"2024-01-01","externalId":"K-1",` +
				`"data":{"kunde":{"name1":"Alt","name2":"Anna"}}}]}`, successor, successor,
		} {
			text = strings.NewReplacer("MALO", malo, "US", sample.Supplier).Replace(text)
			_, err := s.LoadLocations(t.Context(), testkernel.Clerk(), locations.Load{Party: sample.Supplier}, strings.NewReader(text))
			require.NoError(t, err)
		}
		view, err := show(t, s, "")
		require.NoError(t, err)
		var got []string
		for _, a := range view.Assignments {
			got = append(got, fmt.Sprintln(a.From.Year(), a.To.IsZero(), a.ExternalID, fields.Text(a.Data, "kunde", "name1"),
				fields.Text(a.Data, "kunde", "name2")))
		}
		assert.Equal(t, []string{"2024 false K-1 Alt Anna\n", "2027 true " + number + " Neu \n"}, got)
	}
}
