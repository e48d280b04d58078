package vendorlive

import (
	"strings"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// untouched requires that neither the register nor our request has moved.
func untouched(s *scene) {
	unchanged(s)
	if s.ours.Status != "" {
		assert.Equal(s.T, s.ours.Status, s.Vorgang(s.ours.ID).Status)
	}
}

// refused expects an APERAK with these codes, in alphabetical order.
func refused(codes string) step {
	return func(s *scene) {
		require.Equal(s.T, store.MessageRefused, s.stored.State)
		s.expect("APERAK " + codes)
		assert.Contains(s.T, s.sentAs("APERAK "+codes), "RFF+ACE:"+s.received.Reference)
		untouched(s)
	}
}

// toPerson expects the message to be acknowledged, stored and shown.
func toPerson(s *scene) {
	s.taken(store.MessageNoProcess)
	assert.Nil(s.T, s.stored.VorgangID)
	assert.Equal(s.T, store.AttentionNoProcess, s.received.Attention)
	untouched(s)
}

func (s *scene) vorgang() vorgang.View { return s.Vorgang(*s.stored.VorgangID) }

// opens expects a Vorgang of that process, which comes to rest in that status.
func opens(name string, status process.Status) step {
	return func(s *scene) {
		s.taken(store.MessageMatched)
		v := s.Await(*s.stored.VorgangID, "the checks", func(v vorgang.View) bool { return v.Status != process.Pending })
		require.Equal(s.T, status, v.Status, "%+v %+v %+v", v.Checks, v.Warnings, v.Answer)
		assert.Equal(s.T, name, v.Process)
	}
}

// replied expects our answer, by its PID and codes, and that it names the request.
func replied(brief string) step {
	return func(s *scene) {
		s.expect(brief)
		assert.Regexp(s.T, `RFF\+(TN|ON|AAV|ACW):`+s.vorgang().Vorgangsnummer+"'", s.sentAs(brief))
	}
}

// confirmedBy is a request that the checks confirm.
func confirmedBy(name, brief string) step { return all(opens(name, process.Confirmed), replied(brief)) }

// decided is a request that the checks leave to a person, who then answers with that code.
func decided(name string, decision process.Decision, brief string) step {
	return all(opens(name, process.AwaitingDecision), func(s *scene) {
		s.Act(*s.stored.VorgangID, "answer", ahb.Data{"decision": decision, "codes": strings.Fields(brief)[1:]}).Accepted()
	}, replied(brief))
}

// replyHolds requires texts in our answer.
func replyHolds(pid string, texts ...string) step {
	return func(s *scene) {
		for _, text := range texts {
			assert.Contains(s.T, s.sentAs(pid), text)
		}
	}
}

// ends expects the message to end our request with that status, and to be shown there with its codes and all its data.
func ends(status process.Status, codes ...string) step {
	return func(s *scene) {
		s.taken(store.MessageMatched)
		require.Equal(s.T, &s.ours.ID, s.stored.VorgangID)
		v := s.AwaitStatus(s.ours.ID, status)
		assert.Equal(s.T, codes, testmarket.Codes(v))
		for name, value := range fields.Omit(s.says, fields.Absender, fields.Empfaenger, fields.Dokumentennummer, fields.Nachrichtendatum,
			fields.Kategorie) {
			assert.Equal(s.T, fields.Clone(ahb.Data{name: value}), fields.Clone(fields.Pick(v.Answer.Data, name)))
		}
	}
}

func confirms(codes ...string) step { return ends(process.Confirmed, codes...) }

func rejects(codes ...string) step { return all(ends(process.Rejected, codes...), unchanged) }

// earlierIs requires the status of the Vorgang that came before the message.
func earlierIs(status process.Status) step {
	return func(s *scene) { s.AwaitStatus(s.ours.ID, status) }
}

// passedOnBy expects a leg of that process to a bystander.
func passedOnBy(name string) step {
	return func(s *scene) {
		children := s.Await(*s.stored.VorgangID, "a leg", func(v vorgang.View) bool { return len(v.Children) > 0 }).Children
		require.Len(s.T, children, 1)
		leg := s.Await(children[0].ID, "the leg to leave", func(v vorgang.View) bool { return v.Status != process.Pending })
		assert.Equal(s.T, name, leg.Process)
		assert.Contains(s.T, []process.Status{process.AwaitingAnswer, process.Completed}, leg.Status, "%+v", leg.Warnings)
	}
}
