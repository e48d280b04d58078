package privacy_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/api"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/console"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	grid  = sample.GridOperator
	ours  = sample.Supplier
	basic = sample.OldSupplier
	third = sample.ThirdSupplier
)

var (
	home     = sample.GasID(sample.SwitchingLocation)
	homeMelo = sample.MesslokationID(sample.SwitchingLocation)
)

// market begins on Tuesday, 10 November 2026.
type market struct {
	testkernel.GasMarket
	privacy *privacy.Service
	handler http.Handler
}

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	t.Parallel()
	m := testkernel.StartGasMarket(t, options...)
	guard := access.New(&config.Config{Open: true, Limits: config.Limits{RequestsPerSecond: 1e6, Burst: 1e6}})
	front := console.Handler(m.Service, console.Options{Guard: guard}, api.Handler(m.Service, api.Options{Guard: guard}))
	return market{m, privacy.New(m.Service), front}
}

func customer(family, first string) ahb.Data {
	return ahb.Data{"kunde": ahb.Data{"name1": family, "name2": first, "namensformat": "Z01"}}
}

// call gives the status and body of the API or the console.
func (m market) call(method, path, body string) (int, string) {
	request, response := httptest.NewRequestWithContext(m.T.Context(), method, path, strings.NewReader(body)), httptest.NewRecorder()
	m.handler.ServeHTTP(response, request)
	return response.Code, response.Body.String()
}

func (m market) get(path string) string {
	m.T.Helper()
	status, body := m.call(http.MethodGet, path, "")
	require.Equal(m.T, http.StatusOK, status, "%s: %s", path, body)
	return body
}

func (m market) status(method, path string) int {
	status, _ := m.call(method, path, "")
	return status
}

func (m market) text(value any) string {
	text, err := json.Marshal(value)
	require.NoError(m.T, err)
	return string(text)
}

func (m market) report(r privacy.PersonRequest) privacy.PersonReport {
	m.T.Helper()
	report, err := m.privacy.Report(m.T.Context(), testkernel.Clerk(), r)
	require.NoError(m.T, err)
	return report
}

func (m market) erase(r privacy.PersonRequest) privacy.ErasureResult {
	m.T.Helper()
	if r.Reason == "" {
		r.Reason = "asked for it"
	}
	result, err := m.privacy.Erase(m.T.Context(), testkernel.Clerk(), r, false)
	require.NoError(m.T, err)
	return result
}

// refusal is why an erasure is a conflict.
func (m market) refusal(r privacy.PersonRequest) string {
	m.T.Helper()
	r.Reason = "asked for it"
	status, body := m.call(http.MethodPost, "/v1/personal-data/erasure", m.text(r))
	require.Equal(m.T, http.StatusConflict, status, body)
	return body
}

func (m market) retain(party string, dryRun bool) privacy.RetentionResult {
	m.T.Helper()
	result, err := m.privacy.Retain(m.T.Context(), testkernel.Clerk(), privacy.RetentionRun{Party: party, DryRun: dryRun})
	require.NoError(m.T, err)
	return result
}

func (m market) dump() teststack.Dump { return teststack.TakeDump(m.T, m.Service.Config.DatabaseURL) }

// newYear moves the clock to the first minute of a year.
func (m market) newYear(year string) { m.SkipTo(year + "-01-01 00:01") }

// agree has a clerk confirm whatever waits, and lets the advices leave.
func (m market) agree() {
	m.T.Helper()
	for m.Settle(); ; m.Settle() {
		waiting := m.Vorgaenge(store.VorgangFilter{Status: process.AwaitingDecision})
		if len(waiting) == 0 {
			break
		}
		m.Answer(waiting[0], vorgang.Reply{Decision: process.Confirm})
	}
	m.Advance(time.Minute)
	m.Settle()
}

// play sends the patched example of a process, and requires it to take effect.
func (m market) play(party, name, externalID string, patches ...ahb.Data) *store.Vorgang {
	m.T.Helper()
	p, _ := m.Service.Processes.Named(name)
	request := m.Example(p, fields.Overlay(patches...))
	request.Party, request.ExternalID = party, externalID
	v := m.Send(p, request)
	m.agree()
	require.True(m.T, vorgang.TakesEffect(m.Get(v)), "%s: %s", name, m.Outcome(v))
	return m.Get(v)
}

// rename gives all suppliers' assignments at a location another customer, in some registers.
func (m market) rename(id string, customer ahb.Data, parties ...string) {
	for _, party := range parties {
		m.EditRegister(party, id, func(l *register.Location) {
			for i, a := range l.Assignments {
				if a.Role == register.Supplier {
					l.Assignments[i].Data = fields.Overlay(a.Data, customer)
				}
			}
		})
	}
}

func (m market) reading(day, value string) *store.Vorgang {
	m.T.Helper()
	return m.play(sample.MeterOperator, metervalues.ZaehlerstandGas.Name, "", ahb.Data{
		"location": homeMelo, "meterNumber": "7BSP5100000002", "werte": fields.List(ahb.Data{"from": day, "value": value}),
	})
}

func packed(content []byte) []byte {
	var out bytes.Buffer
	zip := gzip.NewWriter(&out)
	_, _ = zip.Write(content) // a buffer takes it all
	_ = zip.Close()
	return out.Bytes()
}

// course is the life of Jürgen Zwirbelmoser with us, from February to June 2027. He comes from the Grundversorger, marries, is listed,
// read and billed. Then Nora Nachmieter moves in, with a third supplier.
type course struct {
	wechsel, list, invoice, successor, neighbour *store.Vorgang
	broken                                       *store.Interchange
}

func (m market) live() (c course) {
	m.T.Helper()
	m.rename(home, customer("Zwirbelmoser", "Jürgen"), grid, basic)
	c.wechsel = m.play(ours, geligas.Lieferantenwechsel.Name, "V-1001", customer("Zwirbelmoser", "Jürgen"))
	anmeldung := m.Content(m.Messages(m.Child(c.wechsel, geligas.Anmeldung))[0])
	cut := bytes.ReplaceAll(anmeldung[:len(anmeldung)-30], []byte(m.Sent("44001")[0].DocumentNumber), []byte("BROKEN00000001"))
	c.broken = m.HandIn(packed(cut))
	c.neighbour = m.play(ours, geligas.Anmeldung.Name, "V-2002", ahb.Data{"bemerkung": "Rückfrage bei Herrn Jürgen Quastenflößer"})

	m.SkipTo("2027-02-10 10:00")
	m.play(ours, "aenderung-lf", "V-1001", ahb.Data{"marktlokationsId": home}, customer("Quastenflößer", "Jürgen"))
	request := m.Example(rows.Bestandsliste.Process, nil)
	request.Receiver = ours
	c.list = m.Send(rows.Bestandsliste.Process, request)
	m.agree()

	m.SkipTo("2027-04-06 10:00")
	m.reading("2027-04-01", "11111")
	m.play(grid, metervalues.EnergiemengeGas.Name, "",
		ahb.Data{"location": home, "werte": fields.List(ahb.Data{"from": "2027-03-01", "to": "2027-04-01", "value": "1480"})})
	c.invoice = m.Send(invoices.Netznutzungsrechnung, march())
	m.agree()
	c.successor = m.play(third, geligas.Anmeldung.Name, "V-3003", customer("Nachmieter", "Nora"),
		fields.Pick(m.Location(grid, home).DataAt(m.Now()), "lokationsadresse"),
		ahb.Data{"marktlokationsId": home, "vertragsbeginn": "2027-06-01", "transaktionsgrund": "E01"})

	m.SkipTo("2027-07-06 10:00")
	m.reading("2027-06-01", "22222")
	m.reading("2027-07-01", "33333")
	return c
}

func march() vorgang.Request {
	data := invoices.GridUse(home, "2027-03-01", "2027-04-01", "1480")
	data["dokumentennummer"] = "R-2027-03"
	return vorgang.Request{Party: grid, Receiver: ours, Data: data}
}
