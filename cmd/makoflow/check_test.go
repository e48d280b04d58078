package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/app"
)

const withVariables = `
listen: ${UNSET_LISTEN}
tls: {cert: "${UNSET_CERT}", key: api.key}
temporal: {address: "${UNSET_HOST}:7233", apiKey: "${UNSET_KEY}", ui: "${UNSET_UI}", tls: {ca: "${UNSET_CA}"}}
limits: {burst: "${UNSET_BURST}", stall: "${UNSET_STALL}"}
parties: [{id: "9800000000013", role: LF}]
tokens:
  - {name: crm, hash: "${UNSET_HASH}", scope: write, parties: ["9800000000013"]}
oidc:
  issuer: ${UNSET_ISSUER}
  clientId: makoflow
  clientSecret: ${UNSET_SECRET}
  redirectUrl: https://${UNSET_HOST}/auth/callback
  groups: [{name: clerks, parties: ["9800000000013"], scope: write}]
gateway: {url: "${UNSET_GATEWAY}", headers: {Authorization: "Bearer ${UNSET_TOKEN}"}}
partners: [{id: "9800000000021", role: NB, transport: {url: "${UNSET_URL}", parallel: 2}}]
partnersFile: partners.csv
webhooks: [{name: crm, url: "${UNSET_HOOK}", secret: "${UNSET_SECRET}"}]
`

func check(t *testing.T, text string, flags ...string) (string, error) {
	file := filepath.Join(t.TempDir(), "makoflow.yaml")
	require.NoError(t, os.WriteFile(file, []byte(text), 0o600))
	partners := "MP-ID;Rolle;Telefon\n9800000000039;supplier;030 1\n"
	require.NoError(t, os.WriteFile(filepath.Join(filepath.Dir(file), "partners.csv"), []byte(partners), 0o600))
	var out strings.Builder
	cmd := checkCommand()
	cmd.SetOut(&out)
	cmd.SetErr(&out)
	cmd.SetArgs(append(flags, "--config", file))
	err := cmd.ExecuteContext(t.Context())
	return out.String(), err
}

func TestAnOfflineCheckNeedsNoVariableOfTheServers(t *testing.T) {
	t.Setenv(app.DatabaseVariable, "")
	for database, variable := range map[string]string{"": app.DatabaseVariable, "databaseUrl: ${UNSET_DB}\n": "UNSET_DB"} {
		out, err := check(t, withVariables+database, "--offline")
		require.NoError(t, err)
		assert.Contains(t, out, "ok      configuration: parties 1, partners 2, tokens 1")
		assert.Contains(t, out, "note    databaseUrl: not checked, since "+variable+" is not set")
		assert.Contains(t, out, "note    tokens[0].hash: not checked, since UNSET_HASH is not set")
		assert.Contains(t, out, `note    partnersFile: the columns ["Telefon"] are no settings`)
	}

	_, err := check(t, withVariables)
	assert.ErrorContains(t, err, "the environment variable UNSET_HASH is not set")
}

func TestAnOfflineCheckStillFindsTheOtherFaults(t *testing.T) {
	t.Setenv("SET_SECRET", "short")
	_, err := check(t, strings.NewReplacer("scope: write, parties", "scope: all, parties", "role: NB", "role: XY",
		`secret: "${UNSET_SECRET}"`, `secret: "${SET_SECRET}"`).Replace(withVariables), "--offline")
	require.Error(t, err)
	assert.Len(t, strings.Split(err.Error(), "\n"), 3, err)
	for _, key := range []string{"tokens[0].scope", "partners[0].role", "webhooks[0].secret"} {
		assert.ErrorContains(t, err, key)
	}

	_, err = check(t, strings.Replace(withVariables, "role: LF", `role: "${UNSET_ROLE}"`, 1), "--offline")
	assert.ErrorContains(t, err, "parties[0].role: the environment variable UNSET_ROLE is not set")
}
