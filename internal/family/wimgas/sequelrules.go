package wimgas

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// Many messages of WiM Gas and of the Sperrprozesse carry on an earlier Vorgang, yet name only its
// location (Anwendungsübersicht der Prüfidentifikatoren 3.1: ZO-T1, ZO-T11 and ZO-T15).

// Seen is what the correlation by location knows of one of a party's Vorgänge.
type Seen struct {
	Process *process.Process
	Partner string
	Status  process.Status
	Data    ahb.Data // of the request
}

// sequelRule says that a process carries on another.
type sequelRule struct {
	next, earlier *process.Process
	// partner, if set, names the path in the earlier request at which the next one's partner stands.
	// Otherwise both have the same partner.
	partner []string
	// concludes, if set, reports whether nothing can carry on the earlier Vorgang after this one.
	concludes func(next Seen) bool
}

func always(Seen) bool { return true }

var namedOperator = []string{fields.Messstellenbetreiber, fields.ID}

var sequels = []sequelRule{
	{next: MSBErfolg, earlier: MSBAnmeldung, concludes: always},
	{next: MSBErfolg, earlier: MSBVerpflichtung, concludes: always},
	{next: MSBScheitern, earlier: MSBAnmeldung, concludes: always},
	{next: MSBVerfallen, earlier: MSBAnmeldung, concludes: always},
	{next: MSBAbmeldung, earlier: MSBAnmeldung, concludes: func(s Seen) bool {
		return s.Status == process.Confirmed && s.Data[fields.Vertragsbeginn] != nil
	}},
	{next: MSBVerfallen, earlier: MSBNachfolger, concludes: always},
	{next: MSBNeuzuordnung, earlier: MSBNachfolger},
	{next: MSBNeuzuordnung, earlier: MSBAbmeldung},
	{next: MSBWeiterverpflichtung, earlier: MSBAbmeldung},
	{next: Geraeteangebot, earlier: MSBNachfolger, partner: namedOperator},
	{next: Geraetewechsel, earlier: MSBNachfolger, partner: namedOperator},
	{next: Geraeteausbau, earlier: MSBNachfolger, partner: namedOperator},
	{next: MSBUebernahme, earlier: MSBNachfolger, partner: namedOperator},
	{next: Sperrergebnis, earlier: Sperrauftrag, concludes: always},
	{next: Sperrergebnis, earlier: Sperranfrage, concludes: always},
	{next: Entsperrergebnis, earlier: Entsperrauftrag, concludes: always},
	{next: Entsperrergebnis, earlier: Entsperrinfo, concludes: always},
}

// CarriesOn finds the Vorgang that a request of process p, exchanged with that partner, carries on.
// earlier lists the same party's Vorgänge at the location, newest first. The result is an index into
// it: that of the newest which is in force and has not been concluded, or -1.
func CarriesOn(p *process.Process, partner string, earlier []Seen) int {
	for i, candidate := range earlier {
		inForce := candidate.Status == process.Confirmed || candidate.Status == process.Completed
		if inForce && sequelOf(p, partner, candidate) != nil && !concluded(candidate, earlier[:i]) {
			return i
		}
	}
	return -1
}

func sequelOf(p *process.Process, partner string, earlier Seen) *sequelRule {
	for i, s := range sequels {
		if s.next != p || s.earlier != earlier.Process {
			continue
		}
		if (s.partner == nil && partner == earlier.Partner) || (s.partner != nil && partner == fields.Text(earlier.Data, s.partner...)) {
			return &sequels[i]
		}
	}
	return nil
}

// concluded reports whether one of the later Vorgänge has concluded this one, or is about to.
func concluded(v Seen, later []Seen) bool {
	return slices.ContainsFunc(later, func(next Seen) bool {
		s := sequelOf(next.Process, next.Partner, v)
		return s != nil && s.concludes != nil && s.concludes(next) && next.Status != process.Refused && next.Status != process.Cancelled
	})
}
