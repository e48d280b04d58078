package console

import (
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var (
	tooSoon       = ahb.Data{fields.Vertragsbeginn: time.Now().AddDate(0, 0, 2).Format(time.DateOnly)}
	noBilanzkreis = ahb.Data{"bilanzkreise": fields.List(ahb.Data{"id": "THE0BFH000000099"})}
)

// location enters the n-th of the tests' own locations.
func location(m *testmarket.Market, n int, supplier string) string {
	l := devmarket.GasLocation(5800000000+n, supplier)
	ctx := m.T.Context()
	require.NoError(m.T, m.Service.Store.InTx(ctx, func(tx *store.Tx) error { return devmarket.Enter(ctx, tx, l) }))
	return l.ID
}

func anmeldung(m *testmarket.Market, n int, patch ahb.Data) vorgang.Request {
	r := testmarket.Example(geligas.Anmeldung, fields.Overlay(ahb.Data{fields.MarktlokationsID: location(m, n, "")}, patch))
	r.ExternalID = fmt.Sprint("crm-", n)
	return r
}

// kuendigung makes one that waits for the supplier's decision.
func kuendigung(m *testmarket.Market, c testmarket.Client, n int) vorgang.View {
	id := location(m, n, sample.Supplier)
	r := testmarket.Example(geligas.Kuendigung, ahb.Data{
		fields.MarktlokationsID: id, fields.Identifikationslogik: "Z13", "kunde": ahb.Data{"name1": "Mustermann", "name2": "Max"},
		"lokationsadresse": ahb.Data{"strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "58000", "ort": "Musterstadt"},
	})
	r.Party, r.Receiver = sample.OldSupplier, sample.Supplier
	c.Begin(geligas.Kuendigung, r)
	return c.AwaitListed("status=awaiting_decision&location=" + id)
}

// session is a clerk without a browser. It follows no redirect.
type session struct {
	t      testing.TB
	url    string
	cookie string
}

type reply struct {
	status int
	header http.Header
	body   string
}

// send posts a form, or without one gets a page. header lists names and values in turn.
func (s session) send(path string, form url.Values, header ...string) reply {
	s.t.Helper()
	method := http.MethodGet
	if form != nil {
		method = http.MethodPost
	}
	return s.request(method, path, form.Encode(), header...)
}

func (s session) request(method, path, content string, header ...string) reply {
	s.t.Helper()
	r, err := http.NewRequestWithContext(s.t.Context(), method, s.url+path, strings.NewReader(content))
	require.NoError(s.t, err)
	r.Header = http.Header{
		"Content-Type": {"application/x-www-form-urlencoded"}, "Cookie": {s.cookie}, "Accept": {"text/html"}, "Accept-Language": {"en"},
	}
	for i := 0; i < len(header); i += 2 {
		r.Header.Set(header[i], header[i+1])
	}
	response, err := http.DefaultTransport.RoundTrip(r)
	require.NoError(s.t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(s.t, err)
	return reply{response.StatusCode, response.Header, string(body)}
}

func signIn(t *testing.T, m *testmarket.Market, token string) session {
	s := session{t: t, url: m.URL}
	r := s.send("/sign-in", url.Values{"token": {token}})
	require.Equal(t, http.StatusSeeOther, r.status)
	s.cookie, _, _ = strings.Cut(r.header.Get("Set-Cookie"), ";")
	return s
}
