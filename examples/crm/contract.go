package main

import (
	"cmp"
	"fmt"
	"strings"
	"time"
)

// contract is what the CRM knows of one customer. All of it comes from events.
type contract struct {
	signUp   string // the ID of the Vorgang that we have started
	from, to time.Time
	// read has the instants of the readings, since one may come before the end that it is for is confirmed.
	read   map[time.Time]bool
	closed bool
}

// take applies an event about the contract, and says what is new.
func (c *contract) take(e event) string {
	news := c.news(e)
	if !c.closed && c.read[c.to] {
		c.closed = true
		news += "; the final reading is in, so the last bill can be written"
	}
	return news
}

func (c *contract) news(e event) string {
	inForce, codes := e.Type == "vorgang.confirmed" || e.Type == "vorgang.completed", strings.Join(e.Codes, " ")
	failed := e.Type == "vorgang.rejected" || e.Type == "vorgang.refused" || e.Type == "vorgang.cancelled"
	switch {
	case e.VorgangID == c.signUp && inForce:
		c.from = e.date("vertragsbeginn")
		return fmt.Sprintf("we supply %s from %s (%s)", e.Location, day(c.from), codes)
	case e.VorgangID == c.signUp && failed, e.Type == "vorgang.assignment_annulled":
		c.closed = true
		return strings.TrimSpace("there will be no supply: " + e.Type + " " + codes)
	case e.Type == "vorgang.awaiting_decision":
		return fmt.Sprintf("a clerk has to answer the %s %s", e.Process, e.Vorgangsnummer)
	case e.Process == "kuendigung" && inForce:
		whose, end := "our contract", cmp.Or(e.date("naechstmoeglichesEnde"), e.date("vertragsende"))
		if c.from.IsZero() {
			whose = "the old contract"
		}
		return fmt.Sprintf("%s is terminated to %s (%s)", whose, day(end), codes)
	case e.Process == "kuendigung" && failed && e.Dates["aenderungsdatum"] != "":
		return fmt.Sprintf("a Kündigung came too early; the next possible end is %s (%s)", day(e.date("aenderungsdatum")), codes)
	case endsSupply[e.Process] && inForce && e.Dates["vertragsende"] != "":
		c.to = e.date("vertragsende")
		return "our supply ends on " + day(c.to)
	case e.Process == "zaehlerstand-gas" && inForce:
		if c.read == nil {
			c.read = map[time.Time]bool{}
		}
		c.read[e.date("enddatum")] = true
		return "the meter was read on " + day(e.date("enddatum"))
	}
	return ""
}

var endsSupply = map[string]bool{"abmeldung": true, "abmeldung-nb": true, "zuordnung-beendet": true}

// day is the date of a gas day. That begins at 06:00 German time, which is the same date in UTC.
func day(t time.Time) string { return t.Format(time.DateOnly) }
