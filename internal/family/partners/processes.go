package partners

import (
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
)

// FamilyPartners is the heading of these processes.
const FamilyPartners = "Marktpartner"

var (
	routes = []process.Route{
		{From: process.LF, To: process.NB}, {From: process.LF, To: process.MSB}, {From: process.LF, To: process.LF},
		{From: process.NB, To: process.LF}, {From: process.NB, To: process.MSB}, {From: process.NB, To: process.NB},
		{From: process.NB, To: process.MGV}, {From: process.MGV, To: process.NB},
		{From: process.MSB, To: process.NB}, {From: process.MSB, To: process.LF}, {From: process.MSB, To: process.MSB},
	}
	sendAnother = texts.T("partin.instead_of_storno")
)

// Kommunikationsdaten is the PARTIN to one partner. Its Prüfidentifikator follows from the sender's role and the two Sparten.
var Kommunikationsdaten = &process.Process{
	Name: "kommunikationsdaten", Title: "Kommunikationsdaten", Family: FamilyPartners, Routes: routes, Instead: sendAnother,
	Request: []string{"37008", "37009", "37010", "37011", "37012", "37013", "37014"},
}

// ToAll has no message of its own. It opens a Kommunikationsdaten for each partner that lacks the data.
var ToAll = &process.Process{
	Name: "kommunikationsdaten-alle", Title: "Kommunikationsdaten an alle Partner", Family: FamilyPartners, Routes: routes,
	Instead: sendAnother,
}

// receivers has the roles that get each Prüfidentifikator.
var receivers = map[string][]process.Role{
	"37008": {process.LF, process.NB, process.MSB},
	"37009": {process.LF, process.NB, process.MSB, process.MGV},
	"37010": {process.LF, process.NB, process.MSB},
	"37011": {process.NB},
	"37012": {process.MSB},
	"37013": {process.MSB},
	"37014": {process.NB, process.MSB},
}

// pidTo is that of an own party's PARTIN to a partner, or empty if the two exchange none here. An unknown role fits any.
func pidTo(cfg *config.Config, sender config.Party, id string) string {
	partner, _ := cfg.Partner(id)
	sparte := cfg.SparteOf(sender.ID, id)
	pid := company.PID(sender.Role, sender.Sparte, sparte)
	if (sender.Sparte != calendar.Gas && sparte != calendar.Gas) || (partner.Role != "" && !slices.Contains(receivers[pid], partner.Role)) {
		return ""
	}
	return pid
}
