package serve

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testidp"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
)

func TestServeStartsWithoutTokensWhileItsIdentityProviderIsDown(t *testing.T) {
	t.Parallel()
	idp, err := testidp.Start(0)
	require.NoError(t, err)
	defer idp.Close()
	address, namespace := teststack.Temporal(t)
	in := &installation{t, t.TempDir(), []string{
		"OIDC_SECRET=" + testidp.ClientSecret, "MAKOFLOW_DATABASE_URL=" + teststack.MigratedDatabase(t),
	}}
	in.write("makoflow.yaml", fmt.Sprintf(`
temporal: {address: %q, namespace: %q}
outbox: out
parties: [{id: "9800000000013", role: LF}]
oidc:
  issuer: %s
  clientId: makoflow
  clientSecret: ${OIDC_SECRET}
  redirectUrl: https://makoflow.example/auth/callback
  groupsClaim: groups
  groups:
    - {name: mako-clerks, parties: ["9800000000013"], scope: write}
`, address, namespace, idp.Issuer))
	assert.Contains(t, in.run(0, "check --config makoflow.yaml"), "ok      oidc: "+idp.Issuer+", signing keys 1")

	idp.With(func(s *testidp.State) { s.Down = true })
	assert.Contains(t, in.run(1, "check --config makoflow.yaml"), "FAILED  oidc: read the discovery document below oidc.issuer: ")
	s := in.serve("--config makoflow.yaml --only api")
	s.awaitReadiness(http.StatusOK)
	anna := s.As(idp.Sign("at+jwt", testidp.Member("anna", testidp.Clerks)))
	r := anna.Get("/v1/info")
	assert.Equal(t, "provider.unavailable", testmarket.Decode[struct{ Code string }](r, http.StatusServiceUnavailable).Code)
	assert.NotEmpty(t, r.Header.Get("Retry-After"))
	s.awaitLog("the identity provider cannot be used")

	idp.With(func(s *testidp.State) { s.Down = false })
	assert.Equal(t, http.StatusOK, anna.Get("/v1/info").Status)

	page, err := http.Get(s.URL + "/sign-in")
	require.NoError(t, err)
	defer page.Body.Close()
	var body teststack.Output
	require.NoError(t, page.Write(&body))
	assert.Contains(t, body.String(), `href="/auth/login`)
	assert.NotContains(t, body.String(), `name="token"`, "no token opens this console")
}
