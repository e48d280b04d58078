package config

import (
	"fmt"
	"slices"
	"strings"
)

// eventTypes lists every type of event, so that a webhook cannot wait for one that never comes. A test compares it with the source.
func eventTypes() []string {
	var all []string
	for topic, names := range map[string]string{
		"vorgang": `acknowledged asking assignment_annulled assignment_ended awaiting_decision bank_account_confirmed
			bank_account_rejected bank_account_waits cancelled compared completed confirmed corrected created deadline_near delivered
			delivery_due delivery_missed dismissed disputed ersatzversorgung_ending interim overdue part_received reading_missing refused
			rejected reopened repeated replayed reprocessed resumed sent sequel storno_failed storno_requested stuck to_clarify unstuck
			warning widerruf_requested`,
		"interchange": `contrl_missing dismissed failed no_process not_learnt overdue refused reprocessed resent skipped
			undeliverable unreadable`,
		"register":           "bilanzkreise_changed location_changed locations_loaded mabis_changed zaehlpunkt_changed",
		"as4":                "alarm alarm_dismissed certificate_added certificate_removed received sent",
		"bilanzierungsmonat": "milestone series_missing settled",
		"invoice":            "advised advised_again checked",
		"invoices":           "rechecked",
		"legal_hold":         "lifted placed",
		"personal_data":      "erased file_read reported",
		"retention":          "applied",
		"partner":            "changed removed",
		"prices":             "loaded",
		"reading":            "dismissed",
		"shadow":             "differs",
		"webhook":            "resumed",
		"workflow":           "stuck",
	} {
		for name := range strings.FieldsSeq(names) {
			all = append(all, topic+"."+name)
		}
	}
	return all
}

// Wants reports whether a webhook gets the events of a type.
func (w Webhook) Wants(eventType string) bool {
	return len(w.Types) == 0 || slices.ContainsFunc(w.Types, func(pattern string) bool { return matchesType(pattern, eventType) })
}

func matchesType(pattern, eventType string) bool {
	start, many := strings.CutSuffix(pattern, "*")
	return pattern == eventType || many && strings.HasPrefix(eventType, start)
}

func checkEventTypes(key string, patterns []string, wrong Wrong) {
	if patterns != nil && len(patterns) == 0 {
		wrong(key, "is empty; leave it out to get every event")
	}
	for i, pattern := range patterns {
		if !slices.ContainsFunc(eventTypes(), func(known string) bool { return matchesType(pattern, known) }) {
			wrong(fmt.Sprintf("%s[%d]", key, i), "%q matches no type of event; give one such as vorgang.confirmed, "+
				"or a beginning with * at its end, such as vorgang.*", pattern)
		}
	}
}
