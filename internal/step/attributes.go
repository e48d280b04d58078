package step

import (
	"go.temporal.io/sdk/temporal"

	"github.com/makoflow/makoflow/internal/process"
)

// The search attributes by which the Temporal UI filters Vorgänge.
var (
	ProcessAttribute  = temporal.NewSearchAttributeKeyKeyword("MakoProcess")
	StatusAttribute   = temporal.NewSearchAttributeKeyKeyword("MakoStatus")
	PartyAttribute    = temporal.NewSearchAttributeKeyKeyword("MakoParty")
	PartnerAttribute  = temporal.NewSearchAttributeKeyKeyword("MakoPartner")
	OverdueAttribute  = temporal.NewSearchAttributeKeyBool("MakoOverdue")
	DeadlineAttribute = temporal.NewSearchAttributeKeyTime("MakoNextDeadline")

	NumberAttribute     = temporal.NewSearchAttributeKeyKeyword("MakoVorgangsnummer")
	ExternalIDAttribute = temporal.NewSearchAttributeKeyKeyword("MakoExternalId")
)

// Attributes lists them for registration.
var Attributes = []temporal.SearchAttributeKey{
	ProcessAttribute, StatusAttribute, PartyAttribute, PartnerAttribute, OverdueAttribute, DeadlineAttribute,
}

// OptionalAttributes are left out where a namespace lacks them and we may not add them.
var OptionalAttributes = []temporal.SearchAttributeKey{NumberAttribute, ExternalIDAttribute}

// Labels are the search attributes with which a Vorgang's workflow is started. Setting them afterwards
// would cost Temporal another write to its visibility store.
type Labels struct {
	Process string         `json:"process"`
	Party   string         `json:"party"`
	Partner string         `json:"partner"`
	Status  process.Status `json:"status"`
	Overdue bool           `json:"overdue,omitempty"`
	// These two are empty where they may not be shown.
	Vorgangsnummer string `json:"vorgangsnummer,omitempty"`
	ExternalID     string `json:"externalId,omitempty"`
}

// Updates sets them all.
func (l Labels) Updates() []temporal.SearchAttributeUpdate {
	updates := []temporal.SearchAttributeUpdate{
		ProcessAttribute.ValueSet(l.Process), PartyAttribute.ValueSet(l.Party), PartnerAttribute.ValueSet(l.Partner),
		StatusAttribute.ValueSet(string(l.Status)), OverdueAttribute.ValueSet(l.Overdue),
	}
	if l.Vorgangsnummer != "" {
		updates = append(updates, NumberAttribute.ValueSet(l.Vorgangsnummer))
	}
	if l.ExternalID != "" {
		updates = append(updates, ExternalIDAttribute.ValueSet(l.ExternalID))
	}
	return updates
}
