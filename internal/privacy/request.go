package privacy

import (
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// PersonRequest says who is meant: by name, by the CRM's ID, or by location and period. Beside a name, either of the others tells
// namesakes apart.
type PersonRequest struct {
	Party      string `json:"party,omitempty"`
	Name       string `json:"name,omitempty"`
	ExternalID string `json:"externalId,omitempty"`
	Location   string `json:"location,omitempty"`
	From       string `json:"from,omitempty"`
	To         string `json:"to,omitempty"`
	// SamePerson says that all who have this very name are one person.
	SamePerson bool `json:"samePerson,omitempty"`
	// Reason is for an erasure.
	Reason string `json:"reason,omitempty"`
}

// query is a checked request.
type query struct {
	party                config.Party
	name                 name
	externalID, location string
	period               *register.Period
	samePerson           bool
}

func (s *Service) check(actor vorgang.Actor, r PersonRequest, problems *vorgang.InvalidError) (q query, err error) {
	if q.party, err = s.party(actor, r.Party); err != nil {
		return q, err
	}
	written := strings.TrimSpace(r.Name)
	q.name, q.samePerson = newName(written, written), r.SamePerson
	q.externalID, q.location = strings.TrimSpace(r.ExternalID), masterdata.LocationID(r.Location)
	vorgang.CheckLabel(problems, "name", written)
	vorgang.CheckLabel(problems, "externalId", q.externalID)
	switch {
	case written != "" && len([]rune(q.name.key())) < 2:
		problems.Add("name", texts.T("person.name_too_short"))
	case written == "" && q.externalID == "" && q.location == "":
		problems.Add("name", texts.T("person.not_named"))
	case q.externalID != "" && q.location != "":
		problems.Add("location", texts.T("person.named_twice"))
	case written == "" && r.SamePerson:
		problems.Add("samePerson", texts.T("person.only_with_name"))
	}
	dated := r.From != "" || r.To != ""
	if q.location == "" {
		if dated {
			problems.Add("from", texts.T("person.only_with_location"))
		}
		return q, problems.OrNil()
	}
	if err := masterdata.CheckLocationID(q.location); err != nil {
		problems.Add("location", say.Of(err))
	}
	if dated || written == "" {
		q.period = &register.Period{From: bound(problems, "from", r.From, q.party), To: calendar.End(bound(problems, "to", r.To, q.party))}
		if q.period.Empty() {
			problems.Add("to", texts.T("person.period_empty"))
		}
	}
	return q, problems.OrNil()
}

func bound(problems *vorgang.InvalidError, field, text string, party config.Party) time.Time {
	if text == "" {
		problems.Add(field, texts.T("person.period_needed"))
		return time.Time{}
	}
	t, err := party.Sparte.ParseDay(text)
	if err != nil {
		t, err = calendar.ParseInstant(text)
	}
	if err != nil {
		problems.Add(field, say.Of(err))
	}
	return t
}

// foundBy names the fields that were given.
func (q query) foundBy() (given []string) {
	for _, field := range [][2]string{{"name", q.name.Shown}, {"externalId", q.externalID}, {"location", q.location}} {
		if field[1] != "" {
			given = append(given, field[0])
		}
	}
	return given
}
