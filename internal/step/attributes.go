package step

import "go.temporal.io/sdk/temporal"

// The search attributes by which the Temporal UI filters Vorgänge.
var (
	ProcessAttribute  = temporal.NewSearchAttributeKeyKeyword("MakoProcess")
	StatusAttribute   = temporal.NewSearchAttributeKeyKeyword("MakoStatus")
	PartyAttribute    = temporal.NewSearchAttributeKeyKeyword("MakoParty")
	PartnerAttribute  = temporal.NewSearchAttributeKeyKeyword("MakoPartner")
	OverdueAttribute  = temporal.NewSearchAttributeKeyBool("MakoOverdue")
	DeadlineAttribute = temporal.NewSearchAttributeKeyTime("MakoNextDeadline")
)

// Attributes lists them for registration.
var Attributes = []temporal.SearchAttributeKey{
	ProcessAttribute, StatusAttribute, PartyAttribute, PartnerAttribute, OverdueAttribute, DeadlineAttribute,
}
