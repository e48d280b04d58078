package stammdaten

import (
	"slices"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
)

// The answer codes of Anfragen.
const (
	CodeNoSuchData   = "ZG0"
	CodeValid        = "ZG2"
	CodeTooLate      = "ZG4"
	CodeOwnerSilent  = "ZD3"
	categoryAdvanced = "Z26" // advance notice of a change of gas quality
)

// Provisional reports whether a change is only announced, so that the register stays as it is.
func Provisional(change ahb.Data) bool {
	return fields.Text(change, fields.Kategorie) == categoryAdvanced
}

// InLeadTime reports whether data for the Bilanzierung may change on that date, by a message that
// arrives at that instant.
func (e *Meldung) InLeadTime(clock process.Clock, date, arrival time.Time) bool {
	return !e.Topic.Bila || (date.In(calendar.Berlin).Day() == 1 && !date.Before(clock.Due(e.LeadTime, arrival)))
}

// meldungFacts is what the receiver of a change or Anfrage knows.
type meldungFacts struct {
	Request ahb.Data
	Arrival time.Time
	Known   bool // the register has the location
	// EarlierOpen says that a request of this kind, which came before, has not been answered.
	EarlierOpen bool
	// Sender and Receiver are their assignments from the date of the change on, or nil. A grid
	// operator counts as assigned where the register names none.
	Sender, Receiver *register.Assignment
	// Held is the receiver's values of what an Anfrage asks for, as far as the sender may have them.
	Held ahb.Data
	// BilanzkreisRefused says that the supplier may not use the Bilanzkreis that it names.
	BilanzkreisRefused bool
}

// judgeMeldung decides on a Stammdatenänderung or Stammdatenanfrage.
func judgeMeldung(clock process.Clock, e *Meldung, f meldungFacts) process.Verdict {
	var v process.Verdict
	date := fields.Time(f.Request, fields.Aenderungsdatum)
	if !f.Known {
		return v.Refusing("location", process.AperakUnknownID, masterdata.NoSuchLocation())
	}
	v.Pass("location")
	switch {
	case f.Sender == nil:
		return v.Refusing("sender", process.AperakSenderUnassigned, texts.T("stammdaten.sender_unassigned"))
	case !e.Asks && e.Routes[0].From == process.MSB && !f.Sender.Contains(date):
		return v.Refusing("sender", process.AperakSenderUnassigned, texts.T("aenderung.sender_not_meter_operator"))
	case e.Asks && !Reaches(e.Topic, masterdata.AudienceOf(*f.Sender, date)):
		return v.Refusing("sender", process.AperakSenderUnassigned, texts.T("anfrage.not_entitled_yet"))
	}
	v.Pass("sender")
	if f.Receiver == nil {
		return v.Refusing("receiver", process.AperakReceiverUnassigned, texts.T("stammdaten.receiver_unassigned"))
	}
	v.Pass("receiver")
	if e.Asks {
		return checkAnfrage(v, clock, e, f)
	}
	if f.EarlierOpen {
		return v.Waiting("order", texts.T("aenderung.waits_for_earlier"))
	}
	v.Pass("order")
	if e.Topic.Bila {
		if !e.InLeadTime(clock, date, f.Arrival) {
			return v.Rejecting("leadtime", "E17", texts.T("aenderung.too_late"))
		}
		v.Pass("leadtime")
	}
	if e.Topic == masterdata.SupplierBilaData {
		if f.BilanzkreisRefused {
			return v.Rejecting("bilanzkreis", "E13", texts.T("aenderung.bilanzkreis_not_permitted"))
		}
		v.Pass("bilanzkreis")
	}
	if e.Topic == masterdata.ForecastData {
		if why := implausibleForecast(f.Request); !why.IsZero() {
			return v.Deferring("forecast", why)
		}
		v.Pass("forecast")
	}
	return v.Confirming()
}

// implausibleForecast names the limit of a load profile that a supplier may reject with ZI4 or ZI6.
func implausibleForecast(change ahb.Data) say.Text {
	above := func(field string, limit float64) bool {
		value, _ := strconv.ParseFloat(fields.Text(change, field), 64)
		return value > limit
	}
	switch {
	case above(fields.Jahresverbrauchsprognose, 2_250_000):
		return texts.T("aenderung.forecast_too_high")
	case above(fields.Kundenwert, 6_200):
		return texts.T("aenderung.kundenwert_too_high")
	}
	return say.Text{}
}

func checkAnfrage(v process.Verdict, clock process.Clock, e *Meldung, f meldungFacts) process.Verdict {
	switch {
	case e.PassedOnAs != nil:
		return v.Asking("owner", texts.T("anfrage.owner_asked"))
	case len(f.Held) == 0 && e.Topic.Dependent() && e.Topic.Owner != process.LF:
		return v.Deferring("data", texts.T("anfrage.no_data_and_no_code"))
	case len(f.Held) == 0:
		return v.Rejecting("data", CodeNoSuchData, texts.T("anfrage.no_data"))
	}
	v.Pass("data")
	if e.Topic.Bila {
		if len(Differing(e.Topic, f.Request, f.Held)) > 0 &&
			!e.InLeadTime(clock, fields.Time(f.Request, fields.Aenderungsdatum), f.Arrival) {
			return v.Rejecting("leadtime", CodeTooLate, texts.T("anfrage.too_late"))
		}
		v.Pass("leadtime")
	}
	return v.Confirming(CodeValid)
}

// Reaches reports whether an audience is entitled to any of the topic's data.
func Reaches(t *masterdata.Topic, audience masterdata.Audience) bool {
	return slices.ContainsFunc(t.Groups, func(g masterdata.Group) bool { return g.Entitled&audience != 0 })
}

// Differing lists the topic's fields for which an Anfrage proposes something that is not held.
func Differing(t *masterdata.Topic, proposed, held ahb.Data) []string {
	return slices.DeleteFunc(t.Fields(), func(name string) bool {
		return proposed[name] == nil || name == fields.NaechsteNetznutzungsabrechnung || fields.Within(proposed[name], held[name])
	})
}

// GeschaeftsdatenFacts is what the grid operator knows of a Geschäftsdatenanfrage.
type GeschaeftsdatenFacts struct {
	ByAddress bool
	Matches   int  // the locations that it may mean
	Assigned  bool // the sender has an assignment at the one location, now or later
}

// judgeGeschaeftsdaten answers a sender who is assigned. Any other needs the customer's authority,
// which only a person can know of.
func judgeGeschaeftsdaten(p *process.Process, f GeschaeftsdatenFacts) process.Verdict {
	var v process.Verdict
	switch {
	case f.Matches == 0 && !f.ByAddress:
		return v.Refusing("location", process.AperakUnknownID, masterdata.NoSuchLocation())
	case f.Matches == 0 && p == GeschaeftsdatenMSB:
		return v.Rejecting("location", "A02", texts.T("geschaeftsdaten.unknown_address"))
	case f.Matches == 0:
		return v.Refusing("location", process.AperakNotFound, texts.T("geschaeftsdaten.unknown_address"))
	case f.Matches > 1:
		return v.Refusing("location", process.AperakNotUnique, texts.T("geschaeftsdaten.several_locations"))
	}
	v.Pass("location")
	if !f.Assigned {
		return v.Deferring("authority", texts.T("geschaeftsdaten.needs_authority"))
	}
	v.Pass("authority")
	return v.Confirming()
}
