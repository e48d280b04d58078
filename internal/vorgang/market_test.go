package vorgang_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// We are a supplier, and the partner is one whose messages the tests write.
const (
	us      = sample.Supplier
	partner = sample.Outsider
	malo    = sample.FreeLocation
)

func madeUpProcess(name, request, confirm, reject string) *process.Process {
	return &process.Process{
		Name: name, Title: name, Family: "Made up", Sparte: calendar.Gas, Routes: []process.Route{{From: process.LF, To: process.LF}},
		Request: []string{request}, Confirm: []string{confirm}, Reject: []string{reject},
		Answer: process.NewDeadline(name+".answer", "end_of_wt:3", process.NoSource, process.Assumed),
	}
}

// madeUp is a family that the product lacks. Its first process, "ask", makes the asker the location's supplier once it is
// confirmed. Its second, "undo", cancels that.
func madeUp() vorgang.Family {
	ask, undo := madeUpProcess("ask", "44016", "44017", "44018"), madeUpProcess("undo", "44022", "44023", "44024")
	ask.Storno, undo.Cancels = undo.Name, true
	ask.Interim = &process.Interim{
		PID: "44036", Extends: process.NewDeadline("ask.extension", "end_of_wt:4", process.NoSource, process.Assumed),
	}
	return vorgang.Family{Name: "madeup", Rows: []vorgang.Row{
		{Process: ask, Ended: assignAsker}, vorgang.StornoRow(undo, confirmWhileOpen, "ZE1"),
	}}
}

func assignAsker(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	asker := v.Party
	if v.Direction == process.Incoming {
		asker = v.Partner
	}
	return w.ChangeRegister(v, v.Location, func(l *register.Location) []register.Assignment {
		return l.Assign(register.Assignment{Role: register.Supplier, Holder: asker, VorgangID: &v.ID})
	})
}

func confirmWhileOpen(_ *process.Process, request process.Standing) (v process.Verdict) {
	if request.Status.Open() {
		return v.Confirming()
	}
	return v.Rejecting("unanswered", "ZE1", say.Plain("it has been answered"))
}

// market is a kernel that knows made-up families only.
type market struct {
	*testkernel.Kernel
	ask, undo *process.Process
}

func startMarket(t *testing.T, f vorgang.Family, options ...testkernel.Option) market {
	t.Helper()
	k := testkernel.StartEmpty(t, append([]testkernel.Option{testkernel.Families(f)}, options...)...)
	return market{k, f.Rows[0].Process, f.Rows[1].Process}
}

func askData(patch ahb.Data) ahb.Data {
	return fields.Patch(ahb.Data{
		"identifikationslogik": "Z12", "marktlokationsId": malo, "transaktionsgrund": "E03", "vertragsende": "2027-02-01T05:00:00Z",
	}, patch)
}

func askRequest(patch ahb.Data) vorgang.Request {
	return vorgang.Request{Party: us, Receiver: partner, Data: askData(patch)}
}

func confirm() vorgang.Reply {
	return vorgang.Reply{Decision: process.Confirm, Data: ahb.Data{
		"vertragsende": "2027-02-01T05:00:00Z", "vorjahresverbrauch": "17500", "kunde": ahb.Data{"name1": "Muster", "namensformat": "Z02"},
		"lokationsadresse": ahb.Data{"strasse": "Gasweg", "hausnummer": "7", "postleitzahl": "12345", "ort": "Musterstadt", "land": "DE"},
	}}
}

// asked is a request of ours that awaits the partner's answer.
func (m market) asked() *store.Vorgang {
	m.T.Helper()
	v := m.Begin(m.ask, askRequest(nil))
	m.Settle()
	v = m.Get(v)
	require.Equal(m.T, process.AwaitingAnswer, v.Status)
	return v
}

// request is a file in which the partner asks us under a number.
func (m market) request(number string, patch ahb.Data) []byte {
	m.T.Helper()
	return m.Build(partner, us, ahb.Message{Vorgaenge: []ahb.Vorgang{{PID: "44016", Vorgangsnummer: number, Data: askData(patch)}}})
}

// received is a request of the partner's that awaits our decision.
func (m market) received() *store.Vorgang {
	m.T.Helper()
	m.HandIn(m.request("THEIRS1", nil))
	v := m.only(m.ask)
	require.Equal(m.T, process.AwaitingDecision, v.Status)
	return v
}

func (m market) only(p *process.Process) *store.Vorgang {
	m.T.Helper()
	all := m.Vorgaenge(store.VorgangFilter{Process: p.Name})
	require.Len(m.T, all, 1, p.Name)
	return all[0]
}

func (m market) count() int { return len(m.Vorgaenge(store.VorgangFilter{})) }

func (m market) answer(v *store.Vorgang, pid, code, list string, more ahb.Data) []byte {
	m.T.Helper()
	return m.Compose(partner, us, pid, fields.Overlay(fields.Pick(v.Data, "kategorie", "transaktionsgrund", "marktlokationsId"), ahb.Data{
		"referenzVorgangsnummer": v.Vorgangsnummer, "antwortstatus": fields.List(ahb.Data{"code": code, "codeliste": list}),
	}, more))
}

func (m market) yes(v *store.Vorgang) []byte {
	m.T.Helper()
	if v.Process == m.undo.Name {
		return m.answer(v, "44023", "E15", "G_0004", nil)
	}
	return m.answer(v, "44017", "E15", "G_0006", confirm().Data)
}

func (m market) no(v *store.Vorgang) []byte {
	m.T.Helper()
	if v.Process == m.undo.Name {
		return m.answer(v, "44024", "ZE1", "G_0003", nil)
	}
	return m.answer(v, "44018", "E14", "G_0005", ahb.Data{"bemerkung": "Nein"})
}

func (m market) interim(v *store.Vorgang) []byte {
	m.T.Helper()
	return m.Compose(partner, us, "44036", ahb.Data{
		"transaktionsgrund": "Z26", "marktlokationsId": malo, "referenzVorgangsnummer": v.Vorgangsnummer,
		"beteiligteMarktpartner": fields.List(ahb.Data{"id": sample.OldSupplier, "codeliste": "332"}),
	})
}

// storno is a file in which the partner cancels its request of that number.
func (m market) storno(number string) []byte {
	m.T.Helper()
	return m.Compose(partner, us, "44022", ahb.Data{"kategorie": "E35", "transaktionsgrund": "E05", "stornoVorgangsnummer": number})
}

// aperak is a file in which the partner refuses our last message under a PID with Z31.
func (m market) aperak(pid string) []byte {
	m.T.Helper()
	all := m.Sent(pid)
	require.NotEmpty(m.T, all, pid)
	sent := all[len(all)-1]
	file := m.Interchange(&store.Interchange{ID: *sent.InterchangeID})
	return m.Compose(partner, us, process.AperakError, ahb.Data{
		"datenaustauschreferenz": file.Reference, "datenaustauschdatum": fields.Instant(file.PreparedAt),
		"fehler": fields.List(ahb.Data{
			"code": "Z31", "nachrichtenreferenz": "1", "dokumentennummer": sent.DocumentNumber,
			"vorgangsnummer": sent.Vorgangsnummer, "beschreibung": "Falsche Rolle",
		}),
	})
}

// refusals lists the codes of the APERAKs that own parties have sent.
func (m market) refusals() (codes []string) {
	for _, aperak := range m.Sent(process.AperakError) {
		codes = append(codes, fields.Texts(aperak.Data, "fehler", "code")...)
	}
	return codes
}

// suppliers lists who supplies the location in our register.
func (m market) suppliers() (holders []string) {
	for _, a := range m.Location(us, malo).Supplies() {
		holders = append(holders, a.Holder)
	}
	return holders
}

func (m market) assertEnd(v *store.Vorgang, status process.Status, cause process.Cause) *store.Vorgang {
	m.T.Helper()
	v = m.Get(v)
	assert.Equal(m.T, status, v.Status)
	assert.Equal(m.T, cause, v.EndedBy)
	return v
}

func warnings(v *store.Vorgang) (texts []string) {
	for _, w := range v.Warnings {
		texts = append(texts, w.Message)
	}
	return texts
}

// frist is the only deadline of a Vorgang, as its end and its state.
func frist(t *testing.T, v *store.Vorgang) string {
	t.Helper()
	require.Len(t, v.Deadlines, 1)
	return v.Deadlines[0].DueAt.UTC().Format(time.RFC3339) + " " + string(v.Deadlines[0].State)
}

// assertConflict wants a ConflictError that is not wrapped.
func assertConflict(t testing.TB, why string, err error) {
	t.Helper()
	assert.IsType(t, vorgang.ConflictError{}, err)
	assert.EqualError(t, err, why)
}

// faults are those of an *InvalidError that is not wrapped.
func faults(t *testing.T, err error) map[string]string {
	t.Helper()
	require.IsType(t, &vorgang.InvalidError{}, err)
	problems, _ := vorgang.AsInvalid(err)
	byField := map[string]string{}
	for _, e := range problems.Errors {
		byField[e.Field] = e.Message
	}
	return byField
}
