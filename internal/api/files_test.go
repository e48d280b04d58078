package api_test

import (
	"mime"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/family/geligas"
)

func TestADownloadIsOfferedUnderAHarmlessName(t *testing.T) {
	t.Parallel()
	f := start(t)
	for given, want := range map[string]string{
		"../../etc/cron.d/job": "job", `..\..\start.bat`: "start.bat", ".profile": "profile", "a\"b;c\r\n.txt": "a_b_c__.txt",
		"UTILMD__98_98_20261110_AB=0f.txt.gz": "UTILMD__98_98_20261110_AB=0f.txt.gz", "Zähler\u202e.txt": "Zähler_.txt", "..": "",
	} {
		id := decode[struct{ ID string }](f, f.call("POST", "/v1/interchanges?name="+url.QueryEscape(given), "UNB").Body.String()).ID
		for path, fallback := range map[string]string{"/v1/interchanges/": ".txt", "/files/": ".edi"} {
			_, params, err := mime.ParseMediaType(f.call("GET", path+id+"/raw", "").Header().Get("Content-Disposition"))
			require.NoError(t, err)
			if want == "" {
				assert.Equal(t, id+fallback, params["filename"])
			} else {
				assert.Equal(t, want, params["filename"])
			}
		}
	}
}

func TestADryRunStartsNoRow(t *testing.T) {
	t.Parallel()
	f := start(t)
	type counts struct{ Started, Valid, Repeated, Invalid int }
	rows := f.encode(f.Example(geligas.Anmeldung, nil)) + "\n{}\n"
	upload := func(query string) counts {
		return decode[counts](f, f.call("POST", "/v1/processes/anmeldung/bulk"+query, rows).Body.String())
	}

	assert.Equal(t, counts{Valid: 1, Invalid: 1}, upload("?dryRun"))
	assert.Equal(t, counts{Started: 1, Invalid: 1}, upload(""))
	assert.Equal(t, counts{Repeated: 1, Invalid: 1}, upload("?dryRun"))
}
