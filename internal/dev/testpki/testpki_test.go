package testpki_test

import (
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/crl"
	"github.com/makoflow/makoflow/internal/dev/testpki"
)

var holder = testpki.Holder{MPID: "9900000000004", Endpoint: "https://127.0.0.1:8443/as4"}

func TestALoadedPKIIssuesWhatTheSavedOneTrusts(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	_, err := testpki.Load(dir)
	require.ErrorIs(t, err, fs.ErrNotExist)
	saved, err := testpki.New(testpki.Options{CRLBase: "http://127.0.0.1:1/"})
	require.NoError(t, err)
	require.NoError(t, saved.Save(dir))
	loaded, err := testpki.Load(dir)
	require.NoError(t, err)
	triple, err := loaded.Issue(holder)
	require.NoError(t, err)

	trust, err := pki.NewTrust(saved.Authorities(), pki.Options{Fetch: loaded.Fetch})
	require.NoError(t, err)
	for use, pair := range map[pki.Use]testpki.Pair{pki.Signing: triple.Sign, pki.Encryption: triple.Encrypt, pki.TLS: triple.TLS} {
		issuers, err := trust.Check(t.Context(), pair.Certificate, nil, use, holder.MPID)
		require.NoError(t, err)
		require.Equal(t, saved.Authorities()[1:], issuers)
		require.NoError(t, pki.CheckPair(t.Context(), pair.Certificate, pair.Key))
		require.Equal(t, holder.Endpoint, pair.Certificate.Endpoint)
		require.Equal(t, []string{"http://127.0.0.1:1/sub.crl"}, pair.Certificate.CRLs)
	}
}

func TestRevocationsAreServedAndSurviveASave(t *testing.T) {
	t.Parallel()
	server := httptest.NewUnstartedServer(nil)
	defer server.Close()
	saved, err := testpki.New(testpki.Options{CRLBase: "http://" + server.Listener.Addr().String()})
	require.NoError(t, err)
	triple, err := saved.Issue(holder)
	require.NoError(t, err)
	saved.Revoke(triple.Sign.Certificate)
	dir := t.TempDir()
	require.NoError(t, saved.Save(dir))
	p, err := testpki.Load(dir)
	require.NoError(t, err)
	server.Config.Handler = p
	server.Start()

	faulted := func(c *pki.Certificate) *pki.Certificate {
		trust, err := pki.NewTrust(p.Authorities(), pki.Options{Fetch: crl.Fetcher{Dial: new(net.Dialer).DialContext}.Fetch})
		require.NoError(t, err)
		if _, err = trust.Check(t.Context(), c, nil, c.Use, holder.MPID); err == nil {
			return nil
		}
		var refusal *pki.Error
		require.ErrorAs(t, err, &refusal)
		require.Equal(t, pki.Revoked, refusal.Reason)
		return refusal.Certificate
	}
	require.Same(t, triple.Sign.Certificate, faulted(triple.Sign.Certificate))
	require.Nil(t, faulted(triple.TLS.Certificate))
	p.Revoke(p.Authorities()[1])
	require.Same(t, p.Authorities()[1], faulted(triple.TLS.Certificate))

	answer := httptest.NewRecorder()
	p.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "/other.crl", nil))
	require.Equal(t, http.StatusNotFound, answer.Code)
}
