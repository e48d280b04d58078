package console

import (
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

func TestWithoutAS4NoPageOffersIt(t *testing.T) {
	t.Parallel()
	s, partner := startSite(t), "/partners/"+sample.Supplier
	for _, path := range []string{"/", "/partners/directory", partner, partner + "/edit"} {
		assert.NotContains(t, strings.ToLower(s.open(english, path, nil)), "as4", path)
	}
	assert.Contains(t, s.open(english, "/as4", nil), "AS4 is not set up")
	assert.Contains(t, s.open(english, partner+"/as4/send", url.Values{"kind": {"test"}}), "AS4 is not set up")
}

func TestWhatIsWrongWithCertificatesAndListsShowsAsText(t *testing.T) {
	t.Parallel()
	const markup = "<b>"
	c := &console{Service: testkernel.Start(t).Service}
	certificate := func(reason pki.Reason) accesspoint.CertificateView {
		return accesspoint.CertificateView{
			Use: pki.Signing, Subject: markup, Issuer: markup, Endpoint: markup, State: accesspoint.CertificateState(reason),
			Problem: &store.Warning{Message: string(reason) + markup},
		}
	}
	before, after := c.Clock().Add(-time.Hour), c.Clock().Add(time.Hour)
	body := statusPage{
		Own: []ownCertificates{{certificateTable: certificateTable{
			Holder: sample.Supplier, Certificates: []accesspoint.CertificateView{certificate(pki.Revoked), certificate(pki.NotYetValid)},
		}}, {certificateTable: certificateTable{Holder: sample.GridOperator}}},
		Lists: []accesspoint.ListView{
			{Address: markup, Issuer: markup, Failure: new(markup)},
			{FetchedAt: &before, DistrustAt: &before},
			{FetchedAt: &before, DistrustAt: &after, Failure: new(markup)},
		},
	}

	var html strings.Builder
	require.NoError(t, c.parseOnce(english)().ExecuteTemplate(&html, "accesspoint.html", page{Here: &url.URL{}, Body: body}))

	assert.NotContains(t, html.String(), markup)
	assert.Regexp(t, `(?s)bad">missing.*&lt;b&gt;.*bad">too old.*warn">last fetch failed`+
		`.*bad">revoked.*revoked&lt;b&gt;.*badge">not valid yet.*not_yet_valid&lt;b&gt;.*no AS4 keys`, html.String())
}
