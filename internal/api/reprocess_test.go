package api_test

import (
	"bytes"
	"net/http"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAReprocessedRequestKeepsItsVorgangAndDrawsOneAperak(t *testing.T) {
	t.Parallel()
	location := devmarket.GasLocation(5800000001, sample.Outsider)
	for name, role := range map[string]process.Role{"refused on arrival": process.BKV, "refused by its workflow": process.LF} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := start(t, testkernel.Config(func(c *config.Config) {
				c.Partners = append(c.Partners, config.Partner{ID: sample.Outsider, Role: role})
			}))
			file := f.HandIn(f.Compose(sample.Outsider, sample.GridOperator, "44004", ahb.Data{
				"marktlokationsId": location.ID, "vertragsende": "2027-03-01", "transaktionsgrund": "ZT4",
			}))
			path := "/v1/interchanges/" + file.ID.String()
			only := func() *store.Vorgang {
				f.Settle()
				all := f.Vorgaenge(store.VorgangFilter{Process: geligas.Abmeldung.Name})
				require.Len(t, all, 1)
				assert.Len(t, f.show(file).Messages, 1)
				assert.Len(t, f.Sent(process.AperakError), 1)
				return all[0]
			}
			first := only()
			for range 2 {
				require.Equal(t, http.StatusAccepted, f.call("POST", path+"/reprocess", "").Code)
				assert.Equal(t, process.Refused, only().Status, "nothing was mended")
			}

			partners := f.Service.Config.Partners
			partners[len(partners)-1].Role = process.LF
			require.NoError(t, f.Service.Config.Check(family.Catalogue()))
			enter := func(tx *store.Tx) error { return devmarket.Enter(t.Context(), tx, location) }
			require.NoError(t, f.Service.Store.InTx(t.Context(), enter))
			require.Equal(t, http.StatusAccepted, f.call("POST", path+"/reprocess", "").Code)

			v := only()
			assert.Equal(t, []any{first.ID, process.Confirmed, true}, []any{v.ID, v.Status, v.WorkflowDone})
			var kinds []process.Kind
			for _, m := range f.Messages(v) {
				kinds = append(kinds, m.Kind)
			}
			assert.Equal(t, []process.Kind{process.KindAperak, process.KindRequest, process.KindAnswer}, kinds)
			assert.Contains(t, f.EventTypes(v), vorgang.EventReprocessed)
			assert.Equal(t, http.StatusConflict, f.call("POST", path+"/reprocess", "").Code)
		})
	}
}

func TestAFaultThatTheRefusalOfARoleHadHiddenDrawsItsOwnAperak(t *testing.T) {
	t.Parallel()
	f := start(t, testkernel.Config(func(c *config.Config) {
		c.Partners = append(c.Partners, config.Partner{ID: sample.Outsider, Role: process.BKV})
	}))
	content := f.Compose(sample.Outsider, sample.GridOperator, "44004", ahb.Data{
		"marktlokationsId": "41373559241", "vertragsende": "2027-03-01", "transaktionsgrund": "ZT4",
	})
	file := f.HandIn(bytes.Replace(content, []byte("41373559241"), []byte("41373559242"), 1))
	f.Settle()
	require.Len(t, f.Sent(process.AperakError), 1)

	partners := f.Service.Config.Partners
	partners[len(partners)-1].Role = process.LF
	require.NoError(t, f.Service.Config.Check(family.Catalogue()))
	for range 2 {
		require.Equal(t, http.StatusAccepted, f.call("POST", "/v1/interchanges/"+file.ID.String()+"/reprocess", "").Code)
		f.Settle()
		assert.Len(t, f.Sent(process.AperakError), 2)
	}
}

func TestFilesAreListedByAttentionAndDate(t *testing.T) {
	t.Parallel()
	f := start(t) // on the 10th
	old := f.handInPower("55001")
	f.Advance(48 * time.Hour)
	broken := f.HandIn([]byte("no EDIFACT"))
	dismissed := f.HandIn([]byte("nor this"))
	require.Less(t, f.call("POST", "/v1/interchanges/"+dismissed.ID.String()+"/dismiss", "").Code, http.StatusMultipleChoices)

	for query, want := range map[string][]uuid.UUID{
		"attention=any": {broken.ID, old.ID}, "attention=no_process": {old.ID}, "attention=failed": nil,
		"createdFrom=2026-11-12": {dismissed.ID, broken.ID}, "createdTo=2026-11-10": {old.ID},
		"createdFrom=2026-11-10T09:00:00Z&createdTo=2026-11-12T09:00:00Z": {old.ID},
	} {
		var ids []uuid.UUID
		reply := f.get("/v1/interchanges?direction=incoming&" + query)
		for _, item := range decode[struct{ Items []struct{ ID uuid.UUID } }](f, reply).Items {
			ids = append(ids, item.ID)
		}
		assert.Equal(t, want, ids, query)
	}
	for _, field := range []string{"attention", "createdFrom", "createdTo"} {
		assert.Contains(t, f.call("GET", "/v1/interchanges?"+field+"=soon", "").Body.String(), `"field":"`+field+`"`)
	}
}

func TestTheLineOfAFaultIsGermanToo(t *testing.T) {
	t.Parallel()
	f := start(t)
	for language, want := range map[string]string{"en": "line 2: gueltigAb", "de": "Zeile 2: gueltigAb"} {
		reply := f.callIn(language, "POST", "/v1/locations", "MaLo;gueltigAb;druckebene\n"+sample.FreeLocation+";nie;Y03\n")
		assert.Contains(t, reply.Body.String(), `"field":"`+want+`"`)
	}
}
