package console

import (
	"net/http/httptest"
	"net/url"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/store"
)

func submitted(l layout) url.Values {
	values := url.Values{}
	for controls := slices.Concat(l.Main, l.More); len(controls) > 0; controls = append(controls[1:], controls[0].Controls...) {
		if c := controls[0]; c.Controls == nil {
			values.Set(c.Name, c.Value)
		}
	}
	return values
}

func TestAFormThatIsLeftAloneGivesItsDataBack(t *testing.T) {
	for _, p := range family.Catalogue().All() {
		if !p.HasMessage() {
			continue
		}
		table, _ := ahb.Lookup("", p.Request[0])
		example, err := table.Example()
		require.NoError(t, err)
		data := example.Messages[0].Vorgaenge[0].Data
		f := newForm(german, p.Sparte, table.Fields())
		typed := f.read(submitted(f.layout(data, func(ahb.Field) bool { return true })))
		assert.Empty(t, f.patch(data, typed), p.Name)
		got, _ := table.Normalize(typed)
		want, _ := table.Normalize(data)
		assert.True(t, fields.Equal(want, got), p.Name)
	}
}

func TestAPatchHoldsOnlyWhatWasChanged(t *testing.T) {
	table, _ := ahb.Lookup("", "44001")
	f := newForm(german, calendar.Gas, table.Fields())
	data := ahb.Data{
		"vertragsbeginn": "2027-03-01T05:00:00Z", "bemerkung": "weg", "kunde": ahb.Data{"name1": "Alt", "name2": "Eva"},
		"bilanzkreise": fields.List(ahb.Data{"id": "A"}, ahb.Data{"id": "B"}),
	}
	values := submitted(f.layout(data, func(ahb.Field) bool { return true }))
	assert.Equal(t, "01.03.2027", values.Get("data.vertragsbeginn"))
	for name, text := range map[string]string{"bemerkung": "", "kunde.name1": " Neu ", "bilanzkreise[0].id": "",
		"bilanzkreise[2].id": "C"} {
		values.Set("data."+name, text)
	}
	assert.Equal(t, ahb.Data{
		"bemerkung": nil, "kunde": ahb.Data{"name1": "Neu"}, "bilanzkreise": fields.List(ahb.Data{"id": "B"}, ahb.Data{"id": "C"}),
	},
		f.patch(data, f.read(values)))
}

func TestTimeLeftCountsWerktage(t *testing.T) {
	at := func(day, hour int) time.Time {
		return time.Date(2026, time.December, day, hour, 0, 0, 0, calendar.Berlin)
	}
	due := at(29, 0) // the end of Monday the 28th, after Christmas
	for now, want := range map[time.Time]string{
		at(22, 9): "noch 2 Werktage", at(23, 23): "noch 1 Werktag", at(26, 9): "noch 1 Werktag", at(28, 23): "heute fällig",
		at(29, 1): "1 Werktag überfällig", at(31, 9): "2 Werktage überfällig",
	} {
		assert.Equal(t, want, german.timeLeft(calendar.New(), now, due).Text, now)
	}
	assert.Equal(t, "28.12.2026 24:00", moment(due))
}

func TestTheLanguageFollowsTheSwitchAndElseTheBrowser(t *testing.T) {
	for header, want := range map[string]language{"": german, "de-AT,en;q=0.5": german, "de;q=0.3,en-GB": english, "fr,de;q=0.8": german,
		"fr": english} {
		r := httptest.NewRequest("GET", "/", nil)
		r.Header.Set("Accept-Language", header)
		assert.Equal(t, want, languageOf(r), header)
		r.Header.Set("Cookie", languageCookie+"=en")
		assert.Equal(t, english, languageOf(r))
	}
}

func TestAMessageIsShownWithoutItsNeighbours(t *testing.T) {
	file := "UNA:+.? 'UNB+UNOC:3'\r\nUNH+1+UTILMD'IDE+24+A'FTX+ACB+++a?'b??'IDE+24+AB'FTX+ACB+++M\xfcller'UNT+6+1'UNH+2+UTILMD'IDE+24+A'UNT+3+2'UNZ+2+R?"
	for number, want := range map[string][]int{"A": {1, 2, 3, 4, 7, 11}, "AB": {1, 2, 5, 6, 7, 11}} {
		var got []int
		for _, l := range linesOf(&store.Message{MessageReference: "1", Vorgangsnummer: number}, splitSegments([]byte(file))) {
			got = append(got, l.Number)
		}
		assert.Equal(t, want, got, number)
	}
	lines := splitSegments([]byte(file))
	assert.Equal(t, []string{"+ACB+++a?'b??", "+ACB+++Müller"}, []string{lines[3].Rest, lines[5].Rest})
}
