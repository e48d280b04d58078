package vorgang

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// SendsFollowUps is false where a clerk has ended a Vorgang as agreed outside EDIFACT.
func SendsFollowUps(v *store.Vorgang) bool { return v.EndedBy != process.ByClerk }

func (w *Work) RequestQueued(v *store.Vorgang) (bool, error) {
	_, err := w.tx.MessageByKey(w.Ctx, MessageKey(v, KeyRequest))
	if errors.Is(err, ErrNotFound) {
		return false, nil
	}
	return err == nil, err
}

// SidesOf gives the MP-IDs of the request's sender and receiver.
func SidesOf(v *store.Vorgang) (sender, receiver string) {
	if v.Direction == process.Outgoing {
		return v.Party, v.Partner
	}
	return v.Partner, v.Party
}

// HasCode reports whether a Vorgang was answered with a code.
func HasCode(v *store.Vorgang, code string) bool {
	return v.Answer != nil && slices.ContainsFunc(v.Answer.Codes, func(c store.AnswerCode) bool { return c.Code == code })
}

// AnswersWith reports whether a reply has a code, however it was typed.
func AnswersWith(r Reply, code string) bool {
	return slices.ContainsFunc(r.Codes, func(given string) bool { return strings.EqualFold(strings.TrimSpace(given), code) })
}

func IsA(v *store.Vorgang, p *process.Process, d process.Direction) bool {
	return v.Process == p.Name && v.Direction == d
}

// VorgaengeAt lists a party's Vorgänge of one process at a location, newest first.
func (w *Work) VorgaengeAt(party, location string, p *process.Process, d process.Direction) ([]*store.Vorgang, error) {
	if location == "" {
		return nil, nil
	}
	return w.tx.Vorgaenge(w.Ctx, store.VorgangFilter{Parties: []string{party}, Location: location, Process: p.Name, Direction: d},
		store.Page{Limit: store.NoLimit})
}

// WrittenAt is the date that the partner gave its request, or its answer to ours. It is the zero time if there is none.
func (w *Work) WrittenAt(v *store.Vorgang) (time.Time, error) {
	kind := process.KindRequest
	if v.Direction == process.Outgoing {
		kind = process.KindAnswer
	}
	dates := func(m *store.Message) bool {
		return m != nil && m.Direction == process.Incoming && m.Kind == kind && m.State == store.MessageMatched && m.DatedAt != nil &&
			m.VorgangID != nil && *m.VorgangID == v.ID
	}
	if dates(w.arriving) {
		return *w.arriving.DatedAt, nil
	}
	messages, err := w.tx.MessagesOfVorgang(w.Ctx, v.ID)
	if i := slices.IndexFunc(messages, dates); i >= 0 {
		return *messages[i].DatedAt, err
	}
	return time.Time{}, err
}
