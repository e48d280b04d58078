package overas4

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

var newcomer = marktid.Marktpartner("980000000771")

func TestAPartnersCertificates(t *testing.T) {
	m := start(t, func(c *config.Config) { c.AS4.WarnBefore = 10 * 24 * time.Hour })
	path := "/v1/partners/" + newcomer + "/certificates"
	add := func(m market, file []byte) []accesspoint.CertificateView {
		return testmarket.Items[accesspoint.CertificateView](m.Post(path, file))
	}
	test := func(m market) string {
		sent := testmarket.Decode[accesspoint.SignalView](
			m.Post("/v1/partners/"+newcomer+"/as4/test", accesspoint.SignalRequest{Party: sample.Supplier}), http.StatusOK)
		require.False(m.t, sent.Delivered)
		return sent.Problem.Message
	}
	// Nothing listens at the outsider's endpoint here.
	ending, _ := m.issue(m.Beside.PKI, testpki.Holder{
		MPID: newcomer, Endpoint: m.Beside.Outsider, NotBefore: time.Now().AddDate(-2, 0, 0), NotAfter: time.Now().AddDate(0, 0, 9),
	})
	assert.Equal(t, http.StatusNotFound, m.Get("/v1/partners/nobody/certificates").Status)
	m.sendByAS4(newcomer)

	m.run("wrong ones are refused, all or none", func(t *testing.T, m market) {
		other, err := testpki.New(testpki.Options{})
		require.NoError(t, err)
		foreign, _ := m.issue(other, testpki.Holder{MPID: newcomer})
		expired, _ := m.issue(m.Beside.PKI, testpki.Holder{
			MPID: newcomer, NotBefore: time.Now().AddDate(-1, 0, 0), NotAfter: time.Now().AddDate(0, 0, -1),
		})
		anothers, err := os.ReadFile(filepath.Join(m.Keys, sample.Outsider, "encrypt.crt"))
		require.NoError(t, err)
		for says, file := range map[string][]byte{
			"does not lead to a root":         slices.Concat(foreign.Encrypt.Certificate.PEM(), other.Authorities()[0].PEM()),
			"has expired":                     expired.Encrypt.Certificate.PEM(),
			"and not one of " + newcomer:      slices.Concat(ending.Sign.Certificate.PEM(), anothers),
			"private key":                     slices.Concat(ending.Sign.Certificate.PEM(), ending.Sign.KeyPEM),
			"cannot be read":                  []byte("Guten Tag"),
			"those of authorities belong in ": m.Beside.PKI.Authorities()[1].PEM(),
		} {
			r := m.Post(path, file)
			assert.Equal(t, http.StatusUnprocessableEntity, r.Status, says)
			assert.Contains(t, string(r.Body), says)
		}
		assert.Equal(t, http.StatusRequestEntityTooLarge, m.Post(path, make([]byte, accesspoint.MaxCertificateFile+1)).Status)
		assert.Empty(t, testmarket.Items[accesspoint.CertificateView](m.Get(path)))
	})

	m.run("a file waits for one, and says so", func(t *testing.T, m market) {
		v := m.anmeldung(newcomer, 1)
		m.awaitFile(v, "the lack of a certificate", func(f file) bool { return f.ProblemCode == "as4.no_certificate" })
		asWindowsSaves := bytes.ReplaceAll(slices.Concat([]byte("\ufeff"), ending.Sign.Certificate.PEM(), ending.TLS.Certificate.PEM(),
			m.Beside.PKI.Authorities()[1].PEM()), []byte("\n"), []byte("\r\n"))
		assert.Len(t, add(m, asWindowsSaves), 2)
		assert.Len(t, add(m, ending.Encrypt.Certificate.Raw), 3)
		assert.Len(t, add(m, ending.Encrypt.Certificate.Raw), 3)
		assert.Len(t, m.events("as4.certificate_added"), 3)
		m.awaitFile(v, "an attempt at its endpoint", func(f file) bool { return f.ProblemCode == "as4.no_connection" })
	})

	m.run("its end raises an alarm, until there is a successor without a gap", func(t *testing.T, m market) {
		alarm := m.awaitAlarms(store.AlarmCertificateEnding, 1)[0]
		end := ending.Encrypt.Certificate.NotAfter
		assert.WithinDuration(t, end, *alarm.DueAt, 0)
		const metric = `as4_certificate_seconds{holder="`
		assert.InDelta(t, time.Until(end).Seconds(), m.metric(metric+newcomer), 600)

		late, _ := m.issue(m.Beside.PKI, testpki.Holder{MPID: newcomer, Endpoint: m.Beside.Outsider, NotBefore: end.AddDate(0, 0, 1)})
		add(m, late.Encrypt.Certificate.PEM())
		require.NoError(t, m.Point.Review(t.Context()))
		assert.Equal(t, alarm.ID, m.awaitAlarms(store.AlarmCertificateEnding, 1)[0].ID)
		next, _ := m.issue(m.Beside.PKI, testpki.Holder{MPID: newcomer, Endpoint: m.Beside.Outsider, NotBefore: end.AddDate(0, 0, -1)})
		add(m, next.Encrypt.Certificate.PEM())
		m.awaitAlarms(store.AlarmCertificateEnding, 0)
		assert.Len(t, m.events("as4.alarm"), 1)
	})

	m.run("an endpoint that leads inward is not called", func(t *testing.T, m market) {
		endpoint := strings.Replace(m.Beside.Outsider, "localhost", "[::1]", 1)
		inward, _ := m.issue(m.Beside.PKI, testpki.Holder{MPID: newcomer, Endpoint: endpoint})
		add(m, inward.Encrypt.Certificate.PEM())
		assert.Contains(t, test(m), "leads to ::1, which is no public address")
		remove := path + "/" + inward.Encrypt.Certificate.Fingerprint()
		assert.Equal(t, http.StatusNoContent, m.Do(http.MethodDelete, remove, nil).Status)
		assert.Equal(t, http.StatusNotFound, m.Do(http.MethodDelete, remove, nil).Status)
	})

	m.run("a revocation stops what we send", func(t *testing.T, m market) {
		m.Beside.PKI.Revoke(ending.TLS.Certificate)
		testmarket.Eventually(t, "the revocation of its server's", func() (string, bool) {
			problem := test(m)
			return problem, problem == "the TLS certificate of "+newcomer+" is revoked"
		})
		m.Beside.PKI.Revoke(ending.Encrypt.Certificate)
		alarm := m.awaitAlarms(store.AlarmCertificateUnusable, 1)[0]
		assert.Zero(t, m.metric(`as4_certificate_seconds{holder="`+newcomer))
		require.Equal(t, http.StatusNoContent, m.Post("/v1/as4/alarms/"+alarm.ID.String()+"/dismiss", nil).Status)
		require.NoError(t, m.Point.Review(t.Context()))
		assert.Empty(t, m.alarms(store.AlarmCertificateUnusable, sample.Supplier), "it stays dismissed")
	})
}

func TestBothSetsOfKeysWorkInARollover(t *testing.T) {
	var successor *testpki.Triple
	m := start(t, func(c *config.Config) {
		authority, err := testpki.Load(filepath.Dir(c.AS4.Authorities))
		require.NoError(t, err)
		old, err := os.ReadFile(filepath.Join(filepath.Dir(c.AS4.Authorities), sample.Supplier, "tls.crt"))
		require.NoError(t, err)
		certificates, err := pki.ParseAll(old)
		require.NoError(t, err)
		for _, begins := range []time.Duration{4 * time.Minute, -time.Hour} { // the first is within the allowance for clocks
			successor, err = authority.Issue(testpki.Holder{
				MPID: sample.Supplier, Endpoint: certificates[0].Endpoint, NotBefore: time.Now().Add(begins),
			})
			require.NoError(t, err)
			dir := t.TempDir()
			require.NoError(t, successor.Save(dir))
			for _, name := range []string{"/sign", "/encrypt", "/tls"} {
				c.AS4.Keys = append(c.AS4.Keys, config.AS4Key{Cert: dir + name + ".crt", Key: dir + name + ".key"})
			}
		}
	})
	answer, err := m.peer().Send(t.Context(), m.to(sample.Supplier, m.fileFrom(sample.Outsider, sample.Supplier)))
	require.NoError(t, err)
	assert.True(t, answer.Receipt, "a partner still encrypts for the old certificate: %s", answer.Detail)

	m.AwaitStatus(m.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, nil)).ID, process.Confirmed)
	request := m.file(m.files("direction=incoming&type=UTILMD&party=" + sample.GridOperator)[0].ID)
	assert.Equal(t, successor.Sign.Certificate.Fingerprint(), *request.AS4.Signer, "we sign with the newest that has begun")
}

func TestWithoutAListAnAuthorityIsDistrustedAfterItsGrace(t *testing.T) {
	m := start(t, func(c *config.Config) { c.AS4.CRL.Grace = 12 * time.Second })
	test := func() accesspoint.SignalView {
		return testmarket.Decode[accesspoint.SignalView](
			m.Post("/v1/partners/"+sample.GridOperator+"/as4/test", accesspoint.SignalRequest{Party: sample.Supplier}), http.StatusOK)
	}
	require.True(t, test().Delivered)
	m.Beside.ListsDown.Store(true)
	m.awaitAlarms(store.AlarmListOverdue, 2) // the root's and the Sub-CA's
	assert.Contains(t, strings.Join(m.events("as4.alarm"), "\n"), "will be distrusted", "there was a warning first")
	assert.Empty(t, m.alarms(store.AlarmListStale, sample.Supplier))
	assert.GreaterOrEqual(t, m.metric("as4_crl_age_seconds"), 12.0)
	assert.Equal(t, "as4.certificate_without_list", test().Problem.Code)

	v := m.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, nil))
	m.awaitFile(v, "the file to wait", func(f file) bool { return f.ProblemCode == "as4.certificate_without_list" })
	m.Beside.ListsDown.Store(false)
	m.AwaitStatus(v.ID, process.Confirmed)
	m.awaitAlarms(store.AlarmListOverdue, 0)
}

func TestATokenSeesAndUsesOnlyItsPartiesAS4(t *testing.T) {
	m := start(t, testmarket.Token("all", config.Write), testmarket.Token("supplier", config.Write, sample.Supplier),
		testmarket.Token("other", config.Write, sample.OldSupplier), func(c *config.Config) {
			c.AS4.WarnBefore = 3 * 365 * 24 * time.Hour
		})
	m.Token = "supplier"
	other := m.As("other")
	v := m.AwaitStatus(m.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, nil)).ID, process.Confirmed)
	f := m.awaitFile(v, "its receipt", func(f file) bool { return f.AS4.ReceiptAt != nil })
	alarm := m.awaitAlarms(store.AlarmCertificateEnding, 3)[0]
	m.AssertAlertedSeries("../../examples/alerts_test.yml", true)
	for _, path := range []string{"/v1/interchanges/" + f.ID.String() + "/receipt", "/v1/interchanges/" + f.ID.String() + "/receipt/header",
		"/v1/partners/" + sample.Supplier + "/certificates"} {
		assert.Equal(t, http.StatusOK, m.Get(path).Status, path)
		assert.Equal(t, http.StatusNotFound, other.Get(path).Status, path)
	}
	for _, path := range []string{"/v1/as4", "/v1/as4/alarms", "/metrics"} {
		assert.Contains(t, string(m.Get(path).Body), sample.Supplier, path)
		assert.NotContains(t, string(other.Get(path).Body), sample.Supplier, path)
	}
	assert.Equal(t, http.StatusNotFound, other.Post("/v1/as4/alarms/"+alarm.ID.String()+"/dismiss", nil).Status)

	outsider := "/v1/partners/" + sample.Outsider
	assert.Contains(t, other.Post(outsider+"/as4/test", accesspoint.SignalRequest{Party: sample.Supplier}).WrongFields(), "party")
	sent := testmarket.Decode[accesspoint.SignalView](other.Post(outsider+"/as4/test", nil), http.StatusOK)
	assert.Equal(t, sample.OldSupplier, sent.Party)
	known := testmarket.Items[accesspoint.CertificateView](other.Get(outsider + "/certificates"))
	require.Len(t, known, 3)
	assert.Equal(t, http.StatusForbidden, other.Post(outsider+"/certificates", "").Status)
	assert.Equal(t, http.StatusForbidden, other.Do(http.MethodDelete, outsider+"/certificates/"+known[0].Fingerprint, nil).Status)
	assert.Equal(t, http.StatusConflict, m.As("all").Do(http.MethodDelete, outsider+"/certificates/"+known[0].Fingerprint, nil).Status)
}
