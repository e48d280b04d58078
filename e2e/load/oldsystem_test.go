package load

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/oldsystem"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// move is a grid operator that runs two programs, and the supplier at its gateway. Each request is about a location of its own, since
// the old system does not learn what makoflow does.
type move struct {
	t           *testing.T
	ctx         context.Context
	front, old  *site
	supplier    *httptest.Server
	asked       map[uuid.UUID]*site // the grid operator's own requests, with the program that has each
	nextPlace   int
	mu          sync.Mutex
	got         map[string][]byte   // by reference
	sent        map[string]string   // the type of each file of the supplier, by reference
	contrls     map[string][]string // by the reference of the file that they are about
	answers     map[string][]string // PIDs, by the number of the request
	cancelledBy map[string]string   // all requests of the supplier, with the number of their Storno
	faults      []string
}

const (
	moveRounds, filesPerRound = 6, 4
	firstPlace, plantedPlace  = 6100000000, 0
)

func placeID(n int) string { return sample.GasID(firstPlace + n) }

// A third of the locations are free. The supplier has the others.
func isFree(n int) bool { return n%3 == 0 }

func TestOwnershipMovesBothWaysAmidKills(t *testing.T) {
	t.Parallel()
	seed := uint64(setting("CHAOS_SEED", 1))
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	m := &move{
		t: t, ctx: ctx, asked: map[uuid.UUID]*site{}, got: map[string][]byte{}, sent: map[string]string{}, contrls: map[string][]string{},
		answers: map[string][]string{}, cancelledBy: map[string]string{},
	}
	m.supplier = httptest.NewServer(http.HandlerFunc(m.receive))
	defer m.supplier.Close()
	m.front, m.old = m.newSite(false), m.newSite(true)
	ways := m.connect(seed)
	lists := []string{"", "anmeldung", "anmeldung, abmeldung, abmeldung-nb", "abmeldung", "", "GeLi Gas"}
	common := m.front.settings
	serveFront := func(round int) *child {
		m.front.settings = common + "    oldSystem: {" + ways + ", shadow: true, makoflowOwns: [" + lists[round] + "]}\n"
		return m.front.serve()
	}
	front, old := serveFront(0), m.old.serve()
	m.front.awaitReady(ctx)
	m.old.awaitReady(ctx)

	planted := m.request(plantedPlace)
	m.send("UTILMD", []ahb.Vorgang{planted})
	testmarket.Eventually(t, "the first answer", func() (int, bool) { return 0, m.answered(planted.Vorgangsnummer) })
	random, earlier := rand.New(rand.NewPCG(seed, 0)), []ahb.Vorgang{planted}
	for round := range moveRounds {
		for range filesPerRound {
			earlier = m.sendRandom(random, earlier)
		}
		m.ask([]*site{m.old, m.front}[round%2])
		time.Sleep(time.Duration(300+random.IntN(1500)) * time.Millisecond)
		if round%2 == 1 {
			old.kill()
			old.start()
		}
		if round+1 < moveRounds {
			front.kill()
			front = serveFront(round + 1)
		}
	}
	for !m.settled() && ctx.Err() == nil {
		time.Sleep(500 * time.Millisecond)
	}
	m.check(planted.Vorgangsnummer)
}

// newSite ends its settings within the party, so that more can follow.
func (m *move) newSite(plant bool) *site {
	t, database := m.t, teststack.MigratedDatabase(m.t)
	address, namespace := teststack.Temporal(t)
	s := &site{t: t, program: teststack.LightBinary(t), http: http.DefaultClient}
	s.Client = testmarket.Client{T: t, URL: "http://127.0.0.1:" + freePort(t), Token: crmToken, Inbox: filepath.Join(t.TempDir(), "inbox")}
	s.settings = fmt.Sprintf(`
databaseUrl: %q
temporal: {address: %q, namespace: %s, taskQueue: move-%s}
inbox: %q
reconcileEvery: 3s
limits: {requestsPerSecond: 100000, burst: 100000}
tokens: [{name: crm, hash: %q, scope: write, parties: [%[9]q]}, {name: gateway, hash: %[7]q, scope: gateway, parties: [%[9]q]}]
partners: [{id: %[8]q, role: LF}]
parties:
  - id: %[9]q
    role: NB
`, database, address, namespace, uuid.NewString(), s.Inbox, access.Hash(crmToken), access.Hash(gatewayToken),
		sample.Outsider, sample.GridOperator)
	require.NoError(t, os.MkdirAll(s.Inbox, 0o750))
	m.fillRegister(database, plant)
	return s
}

// connect uses HTTP one way and a folder the other, and the seed says which. It returns those keys of oldSystem.
func (m *move) connect(seed uint64) string {
	bearer := `headers: {Authorization: "Bearer ` + gatewayToken + `"}`
	m.front.settings = fmt.Sprintf("\ngateway: {url: %q}", m.supplier.URL) + m.front.settings
	if outbox := m.t.TempDir(); seed%2 == 0 {
		m.old.settings = fmt.Sprintf("\noutbox: %q", outbox) + m.old.settings
		return fmt.Sprintf("outbox: %q, transport: {url: %q, %s}", outbox, m.old.URL+"/v1/interchanges", bearer)
	}
	m.old.settings = fmt.Sprintf("\ngateway: {url: %q, %s}", m.front.URL+"/v1/outgoing", bearer) + m.old.settings
	return fmt.Sprintf("transport: {folder: %q}", m.old.Inbox)
}

func (m *move) fillRegister(database string, plant bool) {
	db, err := store.Open(m.ctx, database)
	require.NoError(m.t, err)
	defer db.Close()
	require.NoError(m.t, devmarket.Seed(m.ctx, db))
	model, err := db.Location(m.ctx, sample.GridOperator, sample.FreeLocation)
	require.NoError(m.t, err)
	text, err := json.Marshal(model.Versions[0].Data)
	require.NoError(m.t, err)
	melo := []byte(fields.Text(model.Versions[0].Data, "messlokationsIds"))
	require.NoError(m.t, db.InTx(m.ctx, func(tx *store.Tx) error {
		for n := range 4 * moveRounds * (filesPerRound + 1) {
			l, err := tx.LockOrAddLocation(m.ctx, sample.GridOperator, placeID(n))
			var data ahb.Data
			own := bytes.ReplaceAll(text, melo, []byte(sample.MesslokationID(firstPlace+n)))
			require.NoError(m.t, errors.Join(err, json.Unmarshal(own, &data)))
			if l.Versions = []register.Version{{Data: data}}; plant && n == plantedPlace {
				data["druckebene"] = "Y02"
			}
			l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.GridOperator})
			if !isFree(n) {
				l.Assign(register.Assignment{Role: register.Supplier, Holder: sample.Outsider})
			}
			require.NoError(m.t, tx.SaveLocation(m.ctx, l))
		}
		return nil
	}))
}

// request asks for a free location, and gives up any other.
func (m *move) request(place int) ahb.Vorgang {
	day := sample.FirstOfMonth(time.Now(), 3)
	v := ahb.Vorgang{PID: "44004", Vorgangsnummer: "R" + strconv.Itoa(place), Data: ahb.Data{
		"marktlokationsId": placeID(place), "vertragsende": day, "transaktionsgrund": "Z33",
	}}
	if isFree(place) {
		table, _ := ahb.Lookup("", geligas.Anmeldung.Request[0])
		example, err := table.Example()
		require.NoError(m.t, err)
		v.PID, v.Data = table.PID, fields.Patch(example.Messages[0].Vorgaenge[0].Data, ahb.Data{
			"marktlokationsId": placeID(place), "vertragsbeginn": day, "transaktionsgrund": "E03", "identifikationslogik": "Z12",
		})
	}
	m.locked(func() { m.cancelledBy[v.Vorgangsnummer] = "" })
	return v
}

// sendRandom sends a file of new requests, with now and then a repeat or the Storno of an earlier one.
func (m *move) sendRandom(random *rand.Rand, earlier []ahb.Vorgang) []ahb.Vorgang {
	var file []ahb.Vorgang
	switch old := earlier[random.IntN(len(earlier))]; random.IntN(3) {
	case 0:
		file = append(file, old)
	case 1:
		storno := ahb.Vorgang{PID: "44022", Vorgangsnummer: "S" + old.Vorgangsnummer, Data: ahb.Data{
			"stornoVorgangsnummer": old.Vorgangsnummer, "transaktionsgrund": "E05",
			"kategorie": map[string]string{"44001": "E01", "44004": "E02"}[old.PID],
		}}
		m.locked(func() {
			m.cancelledBy[old.Vorgangsnummer], m.cancelledBy[storno.Vorgangsnummer] = storno.Vorgangsnummer, ""
		})
		file = append(file, storno)
	}
	for range 1 + random.IntN(3) {
		m.nextPlace++
		request := m.request(m.nextPlace)
		file, earlier = append(file, request), append(earlier, request)
	}
	m.send("UTILMD", file)
	return earlier
}

// ask has one of the two programs close a location of the supplier.
func (m *move) ask(by *site) {
	for m.nextPlace++; isFree(m.nextPlace); {
		m.nextPlace++
	}
	body, _ := json.Marshal(testmarket.Example(geligas.Stilllegung, ahb.Data{"marktlokationsId": placeID(m.nextPlace)}))
	id := by.insist(m.ctx, http.MethodPost, "/v1/processes/"+geligas.Stilllegung.Name, body, "Authorization", "Bearer "+crmToken)
	m.asked[id] = by
}

// send has a message for each Vorgang. The gateway leaves the file in the inbox, which takes it while makoflow is down.
func (m *move) send(messageType string, vorgaenge []ahb.Vorgang) {
	document := ahb.Document{
		Sender: sample.Outsider, Receiver: sample.GridOperator, Reference: testmarket.Reference(), PreparedAt: time.Now(),
	}
	for _, v := range vorgaenge {
		document.Messages = append(document.Messages, ahb.Message{Vorgaenge: []ahb.Vorgang{v}})
	}
	var file bytes.Buffer
	findings, err := ahb.Build(&file, document, ahb.Options{})
	assert.NoError(m.t, err, "%+v", findings)
	m.locked(func() { m.sent[document.Reference] = messageType })
	name := filepath.Join(m.front.Inbox, document.Reference)
	assert.NoError(m.t, errors.Join(os.WriteFile(name+".tmp", file.Bytes(), 0o600), os.Rename(name+".tmp", name)))
}

// receive is the supplier's gateway, which drops a file that a crash has repeated.
func (m *move) receive(_ http.ResponseWriter, r *http.Request) {
	content, err := io.ReadAll(r.Body)
	if err != nil {
		panic(http.ErrAbortHandler)
	}
	envelope, fresh := vorgang.ReadEnvelope(bytes.NewReader(content)), false
	m.locked(func() {
		if first, known := m.got[envelope.Reference]; !known {
			m.got[envelope.Reference], fresh = content, true
		} else if !bytes.Equal(first, content) {
			m.faults = append(m.faults, "two files have the reference "+envelope.Reference)
		}
	})
	if !fresh {
		return
	}
	decoder := ahb.NewDecoder(bytes.NewReader(content), ahb.Options{})
	for e, err := decoder.Next(); err == nil; e, err = decoder.Next() {
		m.take(e)
	}
	if envelope.Message.Type != "CONTRL" {
		m.send("CONTRL", []ahb.Vorgang{{PID: process.ContrlAccepted, Data: ahb.Data{
			"datenaustauschreferenz": envelope.Reference, "aktion": "7",
			"dateiAbsender": sample.GridOperator, "dateiAbsenderCodeliste": "502",
			"dateiEmpfaenger": sample.Outsider, "dateiEmpfaengerCodeliste": "502",
		}}})
	}
}

func (m *move) take(e ahb.Entry) {
	data := process.Flat(e)
	if e.PID == geligas.Stilllegung.Request[0] {
		table, _ := ahb.Lookup("", geligas.Stilllegung.Confirm[0])
		answer, _ := table.Project(fields.Overlay(e.Data, ahb.Data{
			"referenzVorgangsnummer": e.Vorgangsnummer, "antwortstatus": fields.List(ahb.Data{"code": "E15"}),
		}))
		m.send("UTILMD", []ahb.Vorgang{{PID: table.PID, Vorgangsnummer: testmarket.Reference(), Data: answer}})
		return
	}
	m.locked(func() {
		switch number := process.Reference(e.Header.Type, data); e.Header.Type {
		case "CONTRL":
			contrl := process.ReadContrl(data)
			m.contrls[contrl.Reference] = append(m.contrls[contrl.Reference], strconv.FormatBool(contrl.Accepted))
		case "UTILMD":
			m.answers[number] = append(m.answers[number], e.PID)
		default:
			m.faults = append(m.faults, fmt.Sprint(e.Header.Type, data))
		}
	})
}

func (m *move) locked(fn func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	fn()
}

// answered counts a request whose Storno is confirmed too.
func (m *move) answered(number string) (is bool) {
	m.locked(func() { is = len(m.answers[number]) > 0 || slices.Contains(m.answers[m.cancelledBy[number]], "44023") })
	return is
}

func (m *move) settled() bool {
	for _, s := range []*site{m.old, m.front, m.old} {
		s.awaitReady(m.ctx)
		if waiting, _ := os.ReadDir(s.Inbox); len(waiting) > 0 {
			return false
		}
		for _, query := range []string{
			"vorgaenge?open=true", "interchanges?status=received", "interchanges?status=accepted", "interchanges?status=sealed",
		} {
			if len(all[struct{}](s, "/v1/"+query)) > 0 {
				return false
			}
		}
	}
	acknowledged := true
	m.locked(func() {
		for reference, messageType := range m.sent {
			acknowledged = acknowledged && (messageType == "CONTRL" || len(m.contrls[reference]) > 0)
		}
	})
	return acknowledged
}

func (m *move) check(planted string) {
	t := m.t
	m.mu.Lock()
	defer m.mu.Unlock()
	assert.NoError(t, m.ctx.Err(), "open here: %v", all[vorgang.View](m.front, "/v1/vorgaenge?open=true"))
	assert.Empty(t, m.faults)
	for number, storno := range m.cancelledBy {
		wanted := 1
		if slices.Contains(m.answers[storno], "44023") {
			wanted = 0
		}
		assert.Len(t, m.answers[number], wanted, "the answers to %s", number)
	}
	for reference, messageType := range m.sent {
		assert.Equal(t, map[string][]string{"UTILMD": {"true"}}[messageType], m.contrls[reference], "the CONTRL on %s", reference)
	}
	for id, by := range m.asked {
		v := by.Vorgang(id)
		assert.NotNil(t, v.Answer, "the answer has reached the program that asked")
		assert.Contains(t, testmarket.Events(v), vorgang.EventAcknowledged)
	}
	for _, s := range []*site{m.front, m.old} {
		assert.Empty(t, all[testmarket.File](s, "/v1/interchanges?attention=any"))
	}

	differing := all[oldsystem.Comparison](m.front, "/v1/shadow?differs=true")
	if assert.Len(t, differing, 1, "%+v", differing) {
		assert.Equal(t, []string{planted, "data.druckebene"}, append([]string{differing[0].Vorgangsnummer}, differing[0].Differences...))
	}
	count := func(query string) int { return len(all[struct{}](m.front, "/v1/"+query)) }
	figures := map[string]int{
		"ours": count("vorgaenge?direction=incoming&oldSystem=false"), "the old system's": count("vorgaenge?direction=incoming&oldSystem=true"),
		"compared": count("shadow?differs=false"), "mixed files": count("interchanges?oldSystem=mixed"),
		"stopped CONTRL": count("interchanges?status=stopped"),
	}
	t.Log(figures)
	for what, n := range figures {
		assert.Positive(t, n, what)
	}
}
