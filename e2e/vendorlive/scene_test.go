package vendorlive

import (
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// scene is one sample on its way through a market. It has a partner and a location to itself.
type scene struct {
	*testmarket.Market
	play
	index          int
	file           string
	party, partner string
	malo, melo     string

	text     string
	says     ahb.Data            // the message's data
	ours     vorgang.View        // the request that it answers
	stored   vorgang.MessageView // what became of it
	received testmarket.File
	expected []string              // what the partner must get, in the words of sent
	before   [2]*register.Location // the entries of the register
}

// step is something that a scene does or checks.
type step func(*scene)

func all(steps ...step) step {
	return func(s *scene) {
		for _, step := range steps {
			step(s)
		}
	}
}

func (s *scene) postcode() string { return strconv.Itoa(20000 + s.index) }

// load makes a sample the scene's message.
func (s *scene) load(file string) {
	content, err := os.ReadFile(file)
	require.NoError(s.T, err)
	s.text = redate(s.readdress(string(content)), time.Now())
	s.read()
}

func (s *scene) read() {
	document, _, err := ahb.Parse(strings.NewReader(seal(s.text)), ahb.Options{})
	require.NoError(s.T, err)
	if s.says = (ahb.Data{}); len(document.Messages) > 0 && len(document.Messages[0].Vorgaenge) > 0 {
		s.says = fields.Overlay(document.Messages[0].Data, document.Messages[0].Vorgaenge[0].Data)
	}
}

// deliver hands the message in as a new file, whose syntax must be accepted.
func (s *scene) deliver() {
	s.read()
	text := seal(s.text)
	s.received = s.Deliver([]byte(text))
	path := "/v1/interchanges/" + s.received.ID.String()
	require.Equal(s.T, store.InterchangeProcessed, s.received.Status, "%+v", s.received)
	assert.Equal(s.T, text, string(s.Get(path+"/raw").Body))
	messages := testmarket.Decode[struct{ Messages []vorgang.MessageView }](s.Get(path), http.StatusOK).Messages
	require.Len(s.T, messages, 1)
	s.stored = messages[0]
	if s.sparte == calendar.Gas {
		s.expect("CONTRL 7")
	}
}

// taken checks that the message was not refused. In power that is said by an APERAK.
func (s *scene) taken(state store.MessageState) {
	require.Equal(s.T, state, s.stored.State, "%+v", s.stored.Findings)
	if s.sparte == calendar.Strom && s.stored.Type != "APERAK" {
		s.expect("APERAK")
	}
}

// after first plays another sample through, with its repairs, and has the message refer to that.
func after(file string, then step, repairs ...repair) step {
	return func(s *scene) {
		text := s.text
		s.load(filepath.Join(filepath.Dir(filepath.Dir(s.file)), file+".edi"))
		for _, repair := range append(repairs, rightCheckDigit) {
			repair(s)
		}
		s.deliver()
		then(s)
		s.ours, s.text = s.Vorgang(*s.stored.VorgangID), text
		s.refer("ACW", s.ours.Vorgangsnummer)
		s.read()
	}
}

// asked starts our request, waits until the partner has it, and has the message refer to it. The request has the
// message's values of the named fields, and else the given ones.
func asked(name string, given ahb.Data, named ...string) step {
	return func(s *scene) {
		location := ahb.Data{fields.MarktlokationsID: s.malo}
		if s.aboutMesslokation() {
			location = ahb.Data{fields.MesslokationsID: s.melo}
		}
		s.begin(name, fields.Overlay(location, given, fields.Pick(s.says, named...)))
	}
}

func (s *scene) begin(name string, data ahb.Data) {
	v := s.Post("/v1/processes/"+name, vorgang.Request{Party: s.party, Receiver: s.partner, Data: fields.Patch(nil, data)}).Accepted()
	s.sentOff(v)
}

func (s *scene) sentOff(v vorgang.View) {
	s.ours = s.Await(v.ID, "our request to leave", func(v vorgang.View) bool { return v.Status != process.Pending })
	s.expect(s.ours.PID)
	s.refer("TN|ON|AAV|AGI", s.ours.Vorgangsnummer)
}

func (s *scene) expect(sent string) { s.expected = append(s.expected, sent) }

// sent lists the messages in the outbox for the partner.
func (s *scene) sent() (messages []string) {
	files, err := filepath.Glob(filepath.Join(s.Outbox, "[A-Z]*_"+s.partner+"_*"))
	require.NoError(s.T, err)
	for _, file := range files {
		content, err := os.ReadFile(file)
		require.NoError(s.T, err)
		head, rest, _ := strings.Cut(replace(string(content), `([^?])'\n?`, "${1}'\n"), "\nUNH+")
		for message := range strings.SplitSeq(rest, "\nUNH+") {
			messages = append(messages, head+"\nUNH+"+message)
		}
	}
	return messages
}

// inBrief gives the PID of a message, or else its type, and then its codes.
func inBrief(message string) string {
	brief := []string{find(message, `^RFF\+Z13:(\d+)`)}
	if brief[0] == "" {
		brief[0] = find(message, `^UNH\+[^+]+\+(\w+)`)
	}
	for line := range strings.Lines(message) {
		code := find(line, `^(?:UCI(?:\+[^+]+){3}\+|ERC\+|STS\+E01\+\+|AJT\+|STS\+Z10\+Z\d\d\+)(\w+)`)
		if code != "" && !slices.Contains(brief, code) {
			brief = append(brief, code)
		}
	}
	slices.Sort(brief[1:])
	return strings.Join(brief, " ")
}

// checkSent requires that the partner has got what is expected so far, and nothing else.
func (s *scene) checkSent() {
	sent := testmarket.Eventually(s.T, "the partner to get "+strings.Join(s.expected, ", "), func() (sent []string, enough bool) {
		for _, message := range s.sent() {
			sent = append(sent, inBrief(message))
		}
		return sent, len(sent) >= len(s.expected)
	})
	require.ElementsMatch(s.T, s.expected, sent)
}

// sentAs is the message with that PID which the partner has got.
func (s *scene) sentAs(pid string) string {
	s.checkSent()
	messages := s.sent()
	i := slices.IndexFunc(messages, func(message string) bool { return strings.HasPrefix(inBrief(message), pid) })
	require.NotEqual(s.T, -1, i, "no %s was sent", pid)
	return messages[i]
}
