package privacy

import (
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// PersonalVorgang is one as the person may see it: without other customers, and without who at a partner or here has worked on it.
type PersonalVorgang struct {
	ID             uuid.UUID         `json:"id"`
	Process        string            `json:"process"`
	Direction      process.Direction `json:"direction"`
	Partner        string            `json:"partner"`
	ExternalID     string            `json:"externalId,omitempty"`
	Vorgangsnummer string            `json:"vorgangsnummer"`
	Location       string            `json:"location,omitempty"`
	Status         process.Status    `json:"status"`
	CreatedAt      time.Time         `json:"createdAt"`
	EndedAt        *time.Time        `json:"endedAt"`
	// Shared says that it is about the person's time at a location and names another customer. An erasure leaves it.
	Shared   bool              `json:"shared,omitempty"`
	Data     ahb.Data          `json:"data,omitempty"`
	Answer   *store.Answer     `json:"answer,omitempty"`
	Messages []PersonalMessage `json:"messages,omitempty"`

	// These are working notes, of which an erasure keeps none.
	Input    ahb.Data               `json:"input,omitempty"`
	Checks   []process.Check        `json:"checks,omitempty"`
	Warnings []store.Warning        `json:"warnings,omitempty"`
	History  []vorgang.HistoryEntry `json:"history,omitempty"`
}

// PersonalMessage is one message in the same way.
type PersonalMessage struct {
	ID             uuid.UUID         `json:"id"`
	Direction      process.Direction `json:"direction"`
	Partner        string            `json:"partner"`
	Type           string            `json:"type"`
	PID            string            `json:"pid"`
	Vorgangsnummer string            `json:"vorgangsnummer"`
	At             time.Time         `json:"at"`
	InterchangeID  *uuid.UUID        `json:"interchangeId"`
	Data           ahb.Data          `json:"data,omitempty"`
	Findings       []ahb.Finding     `json:"findings,omitempty"`
}

// withoutStaff leaves out a sender's contact person.
func withoutStaff(data ahb.Data) ahb.Data {
	if data == nil {
		return nil
	}
	data = fields.Clone(data)
	for _, field := range []string{fields.Absender, fields.Melder} {
		for _, sender := range fields.Objects(data, field) {
			delete(sender, fields.Ansprechpartner)
			delete(sender, fields.Kontakte)
		}
	}
	return data
}

func personalMessage(m *store.Message) PersonalMessage {
	return PersonalMessage{
		m.ID, m.Direction, m.Partner, m.Type, m.PID, m.Vorgangsnummer, m.CreatedAt, m.InterchangeID, withoutStaff(m.Data), m.Findings,
	}
}

// records shows the person's own Vorgänge and then those that they share, and their messages without a Vorgang.
func (f *finder) records(h *holdings) (vorgaenge []PersonalVorgang, loose []PersonalMessage, err error) {
	all := slices.Concat(h.own, h.shared)
	var looseIDs []uuid.UUID
	locations := map[uuid.UUID]string{}
	for _, t := range h.messages {
		looseIDs, locations[*t.ID] = append(looseIDs, *t.ID), t.Location
	}
	messages, err := f.tx.MessagesAbout(f.ctx, vorgang.IDsOf(all), looseIDs)
	if err != nil {
		return nil, nil, err
	}
	messagesOf := map[uuid.UUID][]PersonalMessage{}
	for _, m := range messages {
		shown := personalMessage(m)
		if m.VorgangID != nil {
			messagesOf[*m.VorgangID] = append(messagesOf[*m.VorgangID], shown)
		} else if shown, err = discreet(h.person, shown, locations[m.ID]); err == nil {
			loose = append(loose, shown)
		} else {
			return nil, nil, err
		}
	}
	events, err := f.tx.History(f.ctx, vorgang.IDsOf(all))
	histories := map[uuid.UUID][]vorgang.HistoryEntry{}
	for _, e := range events {
		entry := vorgang.HistoryEntry{Type: e.Type, At: e.At, Status: e.Status, Text: e.Text.String(), Key: e.Text.Key().Or(say.PlainCode)}
		histories[*e.VorgangID] = append(histories[*e.VorgangID], entry)
	}
	for i := 0; i < len(all) && err == nil; i++ {
		v := all[i]
		shown := PersonalVorgang{
			ID: v.ID, Process: v.Process, Direction: v.Direction, Partner: v.Partner, ExternalID: v.ExternalID,
			Vorgangsnummer: v.Vorgangsnummer, Location: v.Location, Status: v.Status, CreatedAt: v.CreatedAt, EndedAt: v.EndedAt,
			Shared: i >= len(h.own), Data: withoutStaff(v.Data), Messages: messagesOf[v.ID], Input: withoutStaff(v.Input), Checks: v.Checks,
			Warnings: v.Warnings, History: histories[v.ID],
		}
		if v.Answer != nil {
			shown.Answer = new(*v.Answer)
			shown.Answer.Data = withoutStaff(v.Answer.Data)
		}
		if shown.Shared && !slices.Contains(h.contracts, v.ExternalID) {
			shown.ExternalID = ""
		}
		shown, err = discreet(h.person, shown, v.Location)
		vorgaenge = append(vorgaenge, shown)
	}
	return vorgaenge, loose, err
}

// RestrictedRecord is a Vorgang or message that an erasure has taken out of use.
type RestrictedRecord struct {
	Kind    Kind             `json:"kind"`
	Until   time.Time        `json:"until"`
	Vorgang *PersonalVorgang `json:"vorgang,omitempty"`
	Message *PersonalMessage `json:"message,omitempty"`
}

// restrictedRecords reads those of the person's earlier erasures.
func (f *finder) restrictedRecords(p *person) ([]*store.RestrictedRecord, error) {
	var erasures []uuid.UUID
	for _, c := range p.cards {
		erasures = append(erasures, c.ErasureID)
	}
	return f.tx.RestrictedRecords(f.ctx, erasures)
}
