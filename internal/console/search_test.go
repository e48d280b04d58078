package console

import (
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/store"
)

func TestSearchFindsBothSidesTheirStornosAndFiles(t *testing.T) {
	t.Parallel()
	s := startSite(t, testkernel.Manual(geligas.Anmeldung.Name))
	request := s.Example(geligas.Anmeldung, ahb.Data{"kunde": ahb.Data{"name1": "Yılmaz", "name2": "Ayşe"}})
	request.ExternalID = "Crm-7"
	v := s.Send(geligas.Anmeldung, request)
	s.Cancel(v)
	storno := s.Child(v, geligas.Storno)
	ids := func(all ...*store.Vorgang) (ids []string) {
		for _, v := range all {
			ids = append(ids, v.ID.String())
		}
		return ids
	}
	search := func(text string) string { return "/search?q=" + url.QueryEscape(text) }

	for _, text := range []string{"Yılmaz", "ayse yilmaz", "A. Yılmaz", "Frau Yılmaz", strings.ToLower(v.Vorgangsnummer)} {
		assert.ElementsMatch(t, ids(v, s.OtherSide(v), storno, s.OtherSide(storno)), s.listed(search(text)), text)
	}
	inGroups := search(v.Location[:4] + " " + v.Location[4:8] + " " + v.Location[8:])
	assert.Contains(t, s.listed(inGroups), v.ID.String())
	assert.Contains(t, s.open(german, inGroups, nil), "/locations/"+v.Location)
	assert.ElementsMatch(t, ids(v, storno), s.listed(search("cRM-7")))
	assert.ElementsMatch(t, ids(storno, s.OtherSide(storno)), s.listed(s.link(s.open(german, search("Stornos"), nil), `process=storno\b`)))

	file := s.Interchange(&store.Interchange{ID: *s.Messages(v)[0].InterchangeID})
	for _, text := range []string{file.Name, strings.ToLower(strings.TrimSuffix(file.Name, ".txt")), strings.ToLower(file.Reference)} {
		assert.Contains(t, s.listed(search(text)), file.ID.String(), text)
	}
	assert.Contains(t, s.exported(german, search(file.Name))[0]["Vorgang"], file.Name)
	assert.Empty(t, s.listed(search("UTIL%")))

	s.copyVorgang(v, "120")
	assert.Len(t, s.listed(search("yilmaz")), 124)
	assert.Len(t, s.exported(english, search("yilmaz")), 124)
}
