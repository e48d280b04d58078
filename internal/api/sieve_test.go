package api_test

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
)

func TestListsFilterByAttentionAndDate(t *testing.T) {
	t.Parallel()
	f := start(t)
	f.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-12"})
	f.HandIn([]byte("no EDIFACT"))
	// Half past midnight on the 2nd, in Germany.
	f.Exec(`UPDATE vorgaenge SET created_at = '2026-07-01 22:30Z' WHERE attention <> '';
		UPDATE interchanges SET created_at = '2026-07-01 22:30Z' WHERE attention <> ''`)

	for query, count := range map[string]int{
		"vorgaenge?attention=any": 1, "vorgaenge?attention=rejected": 1, "vorgaenge?attention=stuck": 0, "vorgaenge?attention=": 2,
		"vorgaenge?createdTo=2026-07-01": 0, "vorgaenge?createdFrom=2026-07-02&createdTo=2026-07-02": 1,
		"vorgaenge?createdFrom=2026-07-01T22:30:00Z": 2, "vorgaenge?createdTo=2026-07-01T22:30:00Z": 0,
		"vorgaenge?createdFrom=2026-07-03": 1, "vorgaenge?createdFrom=2026-07-03&attention=any": 0,
		"interchanges?attention=any": 1, "interchanges?attention=unreadable": 1, "interchanges?attention=no_contrl": 0,
		"interchanges?createdTo=2026-07-02": 1,
	} {
		var body struct{ Items []json.RawMessage }
		reply := f.call("GET", "/v1/"+query, "")
		require.Equal(t, http.StatusOK, reply.Code, query)
		require.NoError(t, json.Unmarshal(reply.Body.Bytes(), &body))
		assert.Len(t, body.Items, count, query)
	}
	for query, field := range map[string]string{
		"vorgaenge?attention=no_contrl": "attention", "interchanges?attention=rejected": "attention",
		"vorgaenge?createdFrom=soon": "createdFrom", "interchanges?createdTo=2026-02-30": "createdTo",
		"vorgaenge?createdFrom=2026-07-02&createdTo=2026-07-01": "createdTo",
	} {
		reply := f.call("GET", "/v1/"+query, "")
		assert.Equal(t, http.StatusUnprocessableEntity, reply.Code, query)
		assert.Contains(t, reply.Body.String(), `"field":"`+field+`"`, query)
	}
}
