package overas4

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"io"
	"net/http"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/javapeer"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

type market struct {
	*testmarket.AS4Market
	t *testing.T
}

// start runs a market that looks after its certificates and lists every second.
func start(t *testing.T, options ...testmarket.Option) market {
	t.Parallel()
	quick := func(c *config.Config) {
		c.ReconcileEvery, c.AS4.CRL.Every, c.AS4.Retry.LongestPause = time.Second, time.Second, time.Second
	}
	return market{testmarket.StartAS4(t, append([]testmarket.Option{quick}, options...)...), t}
}

// run gives a subtest a client that reports to it.
func (m market) run(name string, test func(*testing.T, market)) {
	m.t.Run(name, func(t *testing.T) {
		outer, inner := *m.AS4Market, *m.Market
		inner.T, outer.Market = t, &inner
		test(t, market{&outer, t})
	})
}

// peer starts the outside partner at the endpoint of its certificates, and sends its files there.
func (m market) peer() *javapeer.Peer {
	endpoint, err := url.Parse(m.Beside.Outsider)
	require.NoError(m.t, err)
	port, _ := strconv.Atoi(endpoint.Port())
	peer, err := javapeer.Start(m.t.Context(), javapeer.Options{
		MPID: sample.Outsider, Keys: filepath.Join(m.Keys, sample.Outsider), CA: filepath.Join(m.Keys, "ca.pem"), Port: port,
	})
	require.NoError(m.t, err)
	m.t.Cleanup(func() { _ = peer.Close() })
	return peer
}

func (m market) sendByAS4(partner string) {
	r := m.Do(http.MethodPut, "/v1/partners/"+partner, `{"role":"NB","transport":{"as4":true}}`)
	require.Equal(m.t, http.StatusOK, r.Status, "%s", r.Body)
}

// to addresses a message to an own party, as a partner finds that in /v1/info and in the folder of keys.
func (m market) to(party string, file []byte) javapeer.Message {
	type shown struct{ ID, AS4Endpoint string }
	parties := testmarket.Decode[struct{ Parties []shown }](m.Get("/v1/info"), http.StatusOK).Parties
	own := parties[slices.IndexFunc(parties, func(p shown) bool { return p.ID == party })]
	return javapeer.Message{To: party, Endpoint: own.AS4Endpoint, RecipientCert: filepath.Join(m.Keys, party, "encrypt.crt"), File: file}
}

// fileFrom makes a sound file for the supplier. It is a rejection of nothing, and so draws a CONTRL and an APERAK.
func (m market) fileFrom(sender, receiver string) []byte {
	table, _ := ahb.Lookup("", "44003")
	example, err := table.Example()
	require.NoError(m.t, err)
	return m.Compose(sender, receiver, "44003", example.Messages[0].Vorgaenge[0].Data)
}

// issue makes a set of keys, and a folder with them.
func (m market) issue(by *testpki.PKI, h testpki.Holder) (*testpki.Triple, string) {
	triple, err := by.Issue(h)
	require.NoError(m.t, err)
	dir := m.t.TempDir()
	require.NoError(m.t, by.Save(dir))
	require.NoError(m.t, triple.Save(dir))
	return triple, dir
}

func (m market) anmeldung(receiver string, n int) vorgang.View {
	request := testmarket.Example(geligas.Anmeldung, ahb.Data{"marktlokationsId": marktid.MaLo(strconv.Itoa(7_000_000_000 + n))})
	request.Receiver, request.ExternalID = receiver, ""
	return m.Begin(geligas.Anmeldung, request)
}

type file struct {
	testmarket.File
	Partner, Actor, ProblemCode string
	AS4                         *accesspoint.TransferView
}

func (m market) file(id uuid.UUID) file {
	return testmarket.Decode[file](m.Get("/v1/interchanges/"+id.String()), http.StatusOK)
}

func (m market) files(query string) []file {
	return testmarket.Items[file](m.Get("/v1/interchanges?" + query))
}

// awaitFile waits until the file with the request of a Vorgang meets a condition.
func (m market) awaitFile(v vorgang.View, what string, holds func(file) bool) file {
	m.t.Helper()
	v = m.Await(v.ID, "its file", func(v vorgang.View) bool { return len(v.Messages) > 0 && v.Messages[0].InterchangeID != nil })
	return testmarket.Eventually(m.t, what, func() (file, bool) {
		f := m.file(*v.Messages[0].InterchangeID)
		return f, holds(f)
	})
}

func (m market) alarms(kind store.AlarmKind, party string) []accesspoint.AlarmView {
	return slices.DeleteFunc(testmarket.Items[accesspoint.AlarmView](m.Get("/v1/as4/alarms")),
		func(a accesspoint.AlarmView) bool { return a.Kind != kind || a.Party != party })
}

// awaitAlarms waits until the supplier has that many of a kind.
func (m market) awaitAlarms(kind store.AlarmKind, count int) []accesspoint.AlarmView {
	m.t.Helper()
	return testmarket.Eventually(m.t, strconv.Itoa(count)+" alarms "+string(kind), func() ([]accesspoint.AlarmView, bool) {
		alarms := m.alarms(kind, sample.Supplier)
		return alarms, len(alarms) == count
	})
}

// metric reads the one sample that begins like that.
func (m market) metric(start string) float64 {
	m.t.Helper()
	for line := range strings.Lines(string(m.Get("/metrics").Body)) {
		if strings.HasPrefix(line, "makoflow_"+start) {
			value, err := strconv.ParseFloat(strings.TrimSpace(line[strings.LastIndex(line, " "):]), 64)
			require.NoError(m.t, err)
			return value
		}
	}
	m.t.Fatalf("no metric begins with %s", start)
	return 0
}

func (m market) events(kind string) (texts []string) {
	for _, e := range testmarket.Items[struct{ Type, Party, Text string }](m.Get("/v1/events?limit=1000")) {
		if e.Type == kind && e.Party == sample.Supplier {
			texts = append(texts, e.Text)
		}
	}
	return texts
}

// assertProven follows the digests from a file's receipt to its bytes.
func (m market) assertProven(f file) {
	m.t.Helper()
	path := "/v1/interchanges/" + f.ID.String()
	receipt, packed := string(m.Get(path+"/receipt").Body), m.Get(path+"/receipt/attachment").Body
	for _, signed := range [][]byte{m.Get(path + "/receipt/header").Body, packed} {
		digest := sha256.Sum256(signed)
		assert.Contains(m.t, receipt, base64.StdEncoding.EncodeToString(digest[:]))
	}
	unpacking, err := gzip.NewReader(bytes.NewReader(packed))
	require.NoError(m.t, err)
	unpacked, err := io.ReadAll(unpacking)
	require.NoError(m.t, err)
	assert.True(m.t, bytes.Equal(m.Get(path+"/raw").Body, unpacked))
}
