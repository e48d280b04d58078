package console

import (
	"fmt"
	"html"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

func TestAnUncheckedFileIsNeverCalledValid(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	data := ahb.Data{"marktlokationsId": sample.FreeLocation, "vertragsende": "2027-03-01", "transaktionsgrund": "ZT4"}
	file := func(old, changed string, times int) string {
		sound := string(s.Compose(sample.Outsider, sample.GridOperator, "44004", data, data))
		require.Contains(t, sound, old)
		return strings.Replace(sound, old, changed, times)
	}
	const unchecked, partly = "Der Inhalt wurde nicht geprüft", "Nur ein Teil wurde geprüft"
	assert.Contains(t, s.read(german, "/check", url.Values{"text": {file("UNB", "UNB", 1)}}), "Die Datei ist gültig")

	for name, c := range map[string]struct{ content, verdict string }{
		"no book of that edition":  {file(":UN:G", ":UN:X", 1), unchecked},
		"no table":                 {file("Z13:44004", "Z13:44172", 2), unchecked},
		"no table for one":         {file("Z13:44004", "Z13:44172", 1), partly},
		"and a fault in the other": {strings.ReplaceAll(file("Z13:44004", "Z13:44172", 1), "++ZT4", "++E02"), "Nicht der ganze Inhalt"},
	} {
		page := s.read(german, "/check", url.Values{"text": {c.content}})
		assert.Contains(t, page, c.verdict, name)
		assert.NotRegexp(t, `\sgültig`, page, name)
		page = s.read(german, "/files/"+s.HandIn([]byte(c.content)).ID.String(), nil)
		assert.Contains(t, page, "wurde nicht geprüft", name)
		assert.NotRegexp(t, `\sgültig`, page, name)
	}
	assert.Contains(t, s.read(german, "/check", url.Values{"text": {file("Z13:44004", "Z13:44999", 1)}}), "Prüfidentifikator (RFF+Z13")
	empty := "UNB+UNOC:3+9800000000013:502+9800000000021:502+261201:0800+R1'UNZ+0+R1'"
	assert.NotRegexp(t, `\sgültig`, s.read(german, "/check", url.Values{"text": {empty}}))
}

func (s site) after(l language, path string) string {
	s.T.Helper()
	link := nextPage.FindStringSubmatch(s.open(l, path, nil))
	require.NotNil(s.T, link, "%s has no next page", path)
	return html.UnescapeString(link[1])
}

func (s site) linesOf(l language, path string) []string {
	return strings.Split(strings.Trim(s.open(l, path+"&format=csv", nil), "\ufeff\r\n"), "\r\n")
}

func TestFilesAreListedFilteredAndExported(t *testing.T) {
	t.Parallel()
	s := startSite(t) // on the 10th, at 10:00
	old := s.HandIn([]byte("no EDIFACT"))
	s.open(german, "/files/"+old.ID.String()+"/dismiss", url.Values{"reason": {"Werbung"}})
	s.Advance(48 * time.Hour)
	for n := range pageSize + 2 {
		s.HandIn(fmt.Append(nil, "nor ", n))
	}
	s.Play(geligas.Anmeldung, nil)
	count := func(path string) int { return strings.Count(s.open(german, path, nil), `class="lead"`) }

	const open = "/files?attention=any&direction=incoming"
	assert.Equal(t, []int{pageSize, 2}, []int{count(open), count(s.after(german, open))})
	assert.Len(t, s.linesOf(german, s.after(german, open)), 1+pageSize+2)
	for query, want := range map[string]int{
		"createdTo=10.11.2026": 1, "createdTo=9.11.2026": 0, "createdFrom=13.11.2026": 0, "attention=no_contrl": 0,
		"direction=outgoing&status=unreadable": 0, "direction=outgoing&status=acknowledged&partner=" + sample.GridOperator: 1,
	} {
		assert.Equal(t, want, count("/files?"+query), query)
	}
	assert.Contains(t, s.read(german, "/files?createdTo=bald", nil), "Der Filter passt so nicht")

	dismissal := regexp.MustCompile(`Am 10.11.2026 10:00 von \S+ abgelegt: Werbung`)
	assert.Regexp(t, dismissal, s.read(german, "/files/"+old.ID.String(), nil))
	assert.Regexp(t, dismissal, s.read(german, "/files?createdTo=10.11.2026", nil))
	export := s.linesOf(german, "/files?createdTo=10.11.2026")
	assert.Regexp(t, `^Referenz;Nachrichtentyp;Dateiname;`, export[0])
	assert.Regexp(t, `;10 B;unlesbar;`+dismissal.String()+`;empfangen;.*;10.11.2026 10:00$`, export[1])
	assert.Regexp(t, `^Reference,Message type,`, s.linesOf(english, open)[0])
}

func TestAListAndItsCorrectionAreReadRowByRow(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	listed := []ahb.Data{fields.Overlay(sample.PowerRow(sample.ListedPower), ahb.Data{"jahresverbrauchsprognose": "3600"})}
	for n := 1; n <= pageSize+9; n++ {
		listed = append(listed, sample.PowerRow(sample.ListedPower+n))
	}
	sent := s.Play(rows.Lieferantenclearingliste.Process, ahb.Data{"rows": fields.List(listed...)})
	received := s.OtherSide(sent)
	first, last := sample.GasID(sample.ListedPower), sample.GasID(sample.ListedPower+pageSize+9)
	of := func(v *store.Vorgang) string { return "/vorgaenge/" + v.ID.String() }

	for _, v := range []*store.Vorgang{sent, received} {
		page := of(v) + "/rows?location="
		assert.Contains(t, s.open(german, of(v), nil), of(v)+"/rows")
		assert.NotContains(t, s.read(english, page, nil), last)
		assert.Contains(t, s.read(german, s.after(german, page), nil), last)
		found := s.read(german, page+last[3:], nil)
		assert.Contains(t, found, "Bilanzierungsbeginn 01.01.2025")
		assert.NotContains(t, found, first)
		export := s.linesOf(german, s.after(german, page))
		assert.Len(t, export, 1+len(listed))
		assert.Regexp(t, `^Lokation;Vorgangsnummer;.*;Jahresverbrauchsprognose;.*;Lastprofil › Bezeichnung`, export[0])
		assert.Regexp(t, `^`+first+`;.*;01.01.2025;.*3600;`, export[1])
		assert.Len(t, s.linesOf(german, page+last), 2)
	}
	assert.Equal(t, []string{"Lokation;Art;Feld;In der Liste;Bei uns;Hinweis", first + ";abweichend;Jahresverbrauchsprognose;3600;3500;"},
		s.linesOf(german, of(received)+"/differences?from=7")[:2])

	s.open(german, of(received)+"/differences", url.Values{"step": {"all"}})
	s.Settle()
	correction := s.read(german, of(s.Child(sent, rows.Korrekturliste.Process))+"/rows", nil)
	assert.Regexp(t, first+` A07 · \pL`, correction)
}

func TestAllDifferencesLeaveOutThoseInDoubtAndSaySo(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	var listed []ahb.Data
	for n := range 6 { // the register has the first three
		listed = append(listed, sample.PowerRow(sample.ListedPower+n))
	}
	sent := s.Play(rows.Lieferantenclearingliste.Process, ahb.Data{"rows": fields.List(listed...)})
	page, doubtful := "/vorgaenge/"+s.OtherSide(sent).ID.String()+"/differences", sample.GasID(sample.ListedPower+4)
	s.Exec("UPDATE list_differences SET doubt = 'Bilanzkreis' WHERE location = '" + doubtful + "'")
	assert.Regexp(t, `Alle 2 anhaken „Alle“ lässt 1 Abweichung aus.*Alle 2 korrigieren`, s.read(german, page, nil))

	s.open(german, page, url.Values{"all": {"on"}})

	left, err := s.Service.Store.OpenDifferences(t.Context(), s.OtherSide(sent).ID)
	require.NoError(t, err)
	assert.Equal(t, &store.OpenDifferences{Apart: []string{doubtful}}, left)
	assert.Contains(t, s.read(german, page, nil), "Angehakte korrigieren")
}
