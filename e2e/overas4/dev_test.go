package overas4

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestDevKeepsItsKeysAcrossAKill(t *testing.T) {
	t.Parallel()
	dev := testmarket.StartDev(t, "--as4")
	keys := filepath.Join(filepath.Dir(dev.Outbox), "as4")
	type party struct{ ID, AS4Endpoint string }
	look := func() (files []string) {
		parties := testmarket.Decode[struct{ Parties []party }](dev.Get("/v1/info"), http.StatusOK).Parties
		for _, p := range parties {
			assert.Regexp(t, `^https://localhost:\d+/`, p.AS4Endpoint)
		}
		for _, p := range append(parties, party{ID: sample.Outsider}) {
			for _, name := range []string{"sign.crt", "sign.key", "encrypt.crt", "encrypt.key", "tls.crt", "tls.key", "../ca.pem"} {
				content, err := os.ReadFile(filepath.Join(keys, p.ID, name))
				require.NoError(t, err)
				files = append(files, string(content))
			}
		}
		return files
	}
	before := look()
	dev.Kill()
	dev.Restart()
	assert.Equal(t, before, look())

	v := dev.AwaitStatus(dev.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, nil)).ID, process.Confirmed)
	answer := v.Messages[len(v.Messages)-1].InterchangeID.String()
	testmarket.Eventually(t, "a receipt", func() (string, bool) {
		r := dev.Get("/v1/interchanges/" + answer + "/receipt")
		return string(r.Body), r.Status == http.StatusOK
	})
	request := testmarket.Example(geligas.Anmeldung, map[string]any{"marktlokationsId": sample.UnknownLocation})
	request.Receiver = sample.Outsider
	dev.Begin(geligas.Anmeldung, request)
	dev.AwaitSent("44001")
}
