package upgrade

import (
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// scene is one story that an upgrade interrupts. Only leave is required.
type scene struct {
	// leave runs with the old program, and keeps each Vorgang whose workflow it leaves waiting.
	leave func(*stage)
	// meanwhile runs when the old program has stopped.
	meanwhile func(*stage)
	// finish runs with the new program, and does what users and partners must for the kept Vorgänge to end.
	finish func(*stage)
	// check looks at the effects, once they have ended.
	check func(*stage)
}

// notes is what a scene takes from the old program to the new one.
type notes struct {
	Vorgaenge map[string]kept `json:",omitempty"` // by their role in the scene
	Repeats   []repeat        `json:",omitempty"`
	Month     string          `json:",omitempty"`
}

// kept is a Vorgang whose workflow waits, with its status then and the one in which it must end.
type kept struct{ ID, Party, Location, Vorgangsnummer, Was, Ends string }

const (
	pending          = "pending"
	awaitingAnswer   = "awaiting_answer"
	awaitingDecision = "awaiting_decision"
	confirmed        = "confirmed"
	rejected         = "rejected"
	cancelled        = "cancelled"
	completed        = "completed"
)

type vorgang struct {
	ID, Process, Party, Partner, Location, Vorgangsnummer, Status, WorkflowID string

	Warnings []any
	Answer   any
	Children []struct{ ID, Process, Partner string }
}

type data = map[string]any

// start is the body that starts a Vorgang.
type start struct {
	Party      string    `json:"party,omitempty"`
	Receiver   string    `json:"receiver,omitempty"`
	ExternalID string    `json:"externalId,omitempty"`
	NotBefore  time.Time `json:"notBefore,omitzero"`
	Data       data      `json:"data"`
}

// stage is where one scene plays.
type stage struct {
	t *testing.T
	*dev
	*notes
	// soon is an instant after the old program has stopped, and before the new one starts. Only leave knows it.
	soon time.Time
}

// example is the catalogue's example of a process, with these fields changed.
func (s *stage) example(process string, changes data) start {
	s.t.Helper()
	type entry struct {
		Name    string
		Example start
	}
	all := call[page[entry]](s.t, s.dev, get("/v1/processes")).Items
	i := slices.IndexFunc(all, func(e entry) bool { return e.Name == process })
	require.NotEqual(s.t, -1, i, "the catalogue lacks %s", process)
	maps.Copy(all[i].Example.Data, changes)
	return all[i].Example
}

func (s *stage) begin(process string, body start) vorgang {
	s.t.Helper()
	return call[vorgang](s.t, s.dev, post(s.t, "/v1/processes/"+process, body))
}

func (s *stage) beginExample(process string, changes data) vorgang {
	s.t.Helper()
	return s.begin(process, s.example(process, changes))
}

func (s *stage) storno(id string) vorgang {
	s.t.Helper()
	return call[vorgang](s.t, s.dev, post(s.t, "/v1/vorgaenge/"+id+"/storno", data{}))
}

func (s *stage) vorgang(id string) vorgang {
	s.t.Helper()
	return call[vorgang](s.t, s.dev, get("/v1/vorgaenge/"+id))
}

func (s *stage) awaitStatus(what, id, status string) (v vorgang) {
	s.t.Helper()
	s.await(s.t, func() string {
		if v = s.vorgang(id); v.Status == status {
			return ""
		}
		missing := fmt.Sprintf("%s is %s, not %s; answer %v, warnings %v", what, v.Status, status, v.Answer, v.Warnings)
		require.Contains(s.t, []string{pending, awaitingAnswer, awaitingDecision, confirmed}, v.Status, missing)
		return missing
	})
	return v
}

// received waits for the other side of a Vorgang between two own parties.
func (s *stage) received(sent vorgang) (v vorgang) {
	s.t.Helper()
	query := url.Values{"direction": {"incoming"}, "process": {sent.Process}, "party": {sent.Partner}, "partner": {sent.Party}}
	s.await(s.t, func() string {
		all := call[page[vorgang]](s.t, s.dev, get("/v1/vorgaenge?"+query.Encode())).Items
		i := slices.IndexFunc(all, func(v vorgang) bool { return v.Vorgangsnummer == sent.Vorgangsnummer })
		if i < 0 {
			return fmt.Sprintf("%s has not received %+v", sent.Partner, s.vorgang(sent.ID))
		}
		v = all[i]
		return ""
	})
	return v
}

// legs waits until a Vorgang has children of this process.
func (s *stage) legs(parent, process string) (legs []vorgang) {
	s.t.Helper()
	s.await(s.t, func() string {
		v := s.vorgang(parent)
		for _, child := range v.Children {
			if child.Process == process {
				legs = append(legs, s.vorgang(child.ID))
			}
		}
		if len(legs) == 0 {
			return fmt.Sprintf("no %s under %+v", process, v)
		}
		return ""
	})
	return legs
}

// keep waits until a Vorgang has the status in which it is left, and notes the one in which it must end.
func (s *stage) keep(role string, v vorgang, was, ends string) {
	s.t.Helper()
	v = s.awaitStatus(role, v.ID, was)
	s.Vorgaenge[role] = kept{v.ID, v.Party, v.Location, v.Vorgangsnummer, was, ends}
}

// keepAsked keeps both sides of a request that waits for a person: as role, and as role + " received".
func (s *stage) keepAsked(role string, sent vorgang, ends string) {
	s.t.Helper()
	s.keep(role, sent, awaitingAnswer, ends)
	s.keep(role+" received", s.received(sent), awaitingDecision, ends)
}

func (s *stage) kept(role string) kept {
	s.t.Helper()
	require.Contains(s.t, s.Vorgaenge, role)
	return s.Vorgaenge[role]
}

// confirm says yes as a clerk. A 409 is no fault: in a fixture that has outlived its Fristen, silence has
// said it already, and the status at the end tells whether it did.
func (s *stage) confirm(id string, with data) {
	s.t.Helper()
	status, body := s.send(s.t, post(s.t, "/v1/vorgaenge/"+id+"/answer", data{"decision": "confirm", "data": with}))
	if status != http.StatusConflict {
		require.Less(s.t, status, http.StatusMultipleChoices, "%s", body)
	}
}

// confirmAll confirms requests between own parties as their receivers, and waits for the answers to arrive.
func (s *stage) confirmAll(sent []vorgang) {
	s.t.Helper()
	for _, v := range sent {
		s.confirm(s.awaitStatus(v.Process+" received", s.received(v).ID, awaitingDecision).ID, nil)
		s.awaitStatus(v.Process, v.ID, confirmed)
	}
}

// confirms is a finish that confirms the Vorgang in this role.
func confirms(role string) func(*stage) {
	return func(s *stage) { s.confirm(s.kept(role).ID, nil) }
}

type location struct {
	Holders map[string]string
	Data    data
}

// location reads a party's register at the far date.
func (s *stage) location(party, id string) location {
	s.t.Helper()
	return call[location](s.t, s.dev, get("/v1/locations/"+id+"?party="+party+"&asOf="+far))
}

// checkHolder checks who has a role, in the register of a kept Vorgang's party and at its location.
func (s *stage) checkHolder(v kept, role, holder string) {
	s.t.Helper()
	assert.Equal(s.t, holder, s.location(v.Party, v.Location).Holders[role], "%s of %s, as %s knows it", role, v.Location, v.Party)
}
