package console

import (
	"encoding/csv"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/store"
)

// exported gives the rows of a page's export, each by its headers.
func (s site) exported(l language, path string) (rows []map[string]string) {
	s.T.Helper()
	in := csv.NewReader(strings.NewReader(strings.TrimPrefix(s.open(l, s.link(s.open(l, path, nil), `format=csv`), nil), "\ufeff")))
	if l == german {
		in.Comma = ';'
	}
	records, err := in.ReadAll()
	require.NoError(s.T, err)
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, header := range records[0] {
			row[header] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

// link is the first address on a page that holds a pattern.
func (s site) link(page, pattern string) string {
	s.T.Helper()
	found := regexp.MustCompile(`href="([^"]*` + pattern + `[^"]*)"`).FindStringSubmatch(page)
	require.NotNil(s.T, found, "no link with %s", pattern)
	return html.UnescapeString(found[1])
}

var (
	listedID = regexp.MustCompile(`class="lead"[^>]* href="/(?:vorgaenge|files)/([0-9a-f-]{36})"`)
	nextPage = regexp.MustCompile(`id="next" href="([^"]*)"`)
)

// listed gives the IDs in the rows of all pages of a list.
func (s site) listed(path string) (ids []string) {
	s.T.Helper()
	for {
		page := s.open(german, path, nil)
		for _, row := range listedID.FindAllStringSubmatch(page, -1) {
			ids = append(ids, row[1])
		}
		next := nextPage.FindStringSubmatch(page)
		if next == nil {
			return ids
		}
		path = html.UnescapeString(next[1])
	}
}

// copyVorgang stores more of its kind.
func (s site) copyVorgang(v *store.Vorgang, times string) {
	const same = `process, direction, party, partner, external_id, location, pid, version, status, overdue, attention, data, answer,
		deadlines, checks, warnings, step, body_hash, created_at, sent_at, ended_at, ended_by, workflow_done`
	s.Exec(`INSERT INTO vorgaenge (id, vorgangsnummer, ` + same + `) SELECT gen_random_uuid(), 'COPY' || i, ` + same +
		` FROM vorgaenge, generate_series(1, ` + times + `) i WHERE id = '` + v.ID.String() + `'`)
}

func TestAnExportHasTheRowsAndWordsOfItsPages(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-12"})
	s.copyVorgang(v, "1000")

	for path, count := range map[string]int{"/vorgaenge?attention=rejected": 1001, "/vorgaenge?direction=incoming": 1, "/": 1001} {
		var ids []string
		for _, row := range s.exported(german, path) {
			ids = append(ids, row["ID in makoflow"])
		}
		assert.Len(t, ids, count, path)
		assert.Equal(t, s.listed(path), ids, path)
	}
	for l, want := range map[language]map[string]string{
		german: {"Status": "abgelehnt", "Antwortcodes": "E17 Frist nicht eingehalten", "Richtung": "empfangen",
			"Begonnen": moment(v.CreatedAt)},
		english: {"Status": "rejected", "Answer codes": "E17 Deadline missed", "Direction": "received", "Started": moment(v.CreatedAt)},
	} {
		assert.Subset(t, s.exported(l, "/vorgaenge?direction=incoming")[0], want)
	}
	assert.Subset(t, s.exported(german, "/")[0], map[string]string{"Vorgang": geligas.Anmeldung.Title, "Was ist zu tun": "Abgelehnt"})
}

func TestAWrongFilterIsAnErrorAtItsField(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	s.Play(geligas.Anmeldung, nil)
	today := day(s.Now())
	assert.Len(t, s.listed("/vorgaenge?createdFrom="+today+"&createdTo="+today), 2)
	assert.Empty(t, s.listed("/vorgaenge?createdTo="+day(s.Now().AddDate(0, 0, -1))))
	assert.Empty(t, s.listed("/vorgaenge?attention=any"))
	for path, field := range map[string]string{
		"/vorgaenge?attention=no_contrl": "attention", "/vorgaenge?createdFrom=31.02.2026": "createdFrom", "/vorgaenge?status=x": "status",
		"/vorgaenge?createdTo=x&format=csv": "createdTo", "/lists?createdFrom=2.1.2026&createdTo=1.1.2026": "createdTo",
		"/vorgaenge?process=x": "process", "/vorgaenge?direction=x": "direction",
	} {
		page := s.open(german, path, nil)
		assert.Contains(t, page, `name="`+field+`" aria-invalid="true"`, path)
		assert.Equal(t, 1, strings.Count(page, `class="finding error"`), path)
		assert.NotRegexp(t, listedID, page, path)
		s.read(german, path, nil)
	}
}
