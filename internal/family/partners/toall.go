package partners

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// everyone lists the partners that get a party's PARTIN: those that are entered, and those with which it has exchanged one.
// Other own parties are not among them for that alone, since they may belong to another tenant.
func everyone(w *vorgang.Work, party config.Party) ([]string, error) {
	ids := w.Config.PartnerIDs()
	links, err := w.DB.VersionedLinks(w.Ctx, []string{party.ID}, "")
	for _, link := range links {
		if _, known := w.Config.Partner(link.Partner); known || !w.Config.RefuseUnknownPartners {
			ids = append(ids, link.Partner)
		}
	}
	ids = process.Distinct(ids)
	return slices.DeleteFunc(ids, func(id string) bool { return id == party.ID || pidTo(w.Config, party, id) == "" }), err
}

func try(w *vorgang.Work, v *store.Vorgang, partner string, data ahb.Data) (*vorgang.Draft, error) {
	return w.PrepareAnyway(Kommunikationsdaten,
		vorgang.Request{Party: v.Party, Receiver: partner, NotBefore: v.NotBefore, Data: data, Bulk: trial{}})
}

// prepareAll tries the data on one partner of each role and Sparte, and shows the first message.
func prepareAll(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) error {
	if d.Data = fields.Clone(r.Data); d.Partner != "" {
		d.Problems.Add("receiver", texts.T("partin.goes_to_all"))
	}
	for name := range fields.Pick(r.Data, fields.Version, fields.Vorgaengerversion) {
		d.Problems.Add(vorgang.DataField(name), texts.T("partin.goes_to_all"))
	}
	ahead := startOf(r.Data, d.SendsAt(), &d.Problems).After(d.SendsAt())
	if !checkSender(d) {
		return nil
	}
	ids, err := everyone(w, d.Sender)
	if err != nil {
		return err
	} else if len(ids) == 0 {
		d.Problems.Add("party", texts.T("partin.no_partners"))
	}
	tried := map[string]bool{}
	for _, id := range ids {
		partner, _ := w.Config.Partner(id)
		if kind := string(partner.Role) + string(partner.Sparte); !tried[kind] {
			tried[kind] = true
			if err := tryOn(w, d, id, ahead); err != nil {
				return err
			}
		}
	}
	return nil
}

// tryOn takes over what is wrong with the data. What is wrong with one receiver only ends the Vorgang for that one.
func tryOn(w *vorgang.Work, d *vorgang.Draft, partner string, ahead bool) error {
	one, err := try(w, d.Vorgang, partner, d.Input)
	if err != nil {
		return err
	}
	for _, e := range one.Problems.Errors {
		if strings.HasPrefix(e.Field, vorgang.DataField("")) {
			d.Problems.Add(e.Field, e.Said())
		}
	}
	for _, warning := range one.Warnings {
		if warning.Field != "receiver" {
			d.Warn(warning.Field, warning.Said())
		}
	}
	if d.Edifact.Len() == 0 {
		d.Edifact.Write(one.Edifact.Bytes())
	}
	if !ahead || one.Problems.OrNil() != nil {
		return nil
	}
	present, err := try(w, d.Vorgang, partner, nil)
	if err == nil && present.Problems.OrNil() != nil {
		d.Problems.Add(vorgang.DataField(fields.GueltigAb), texts.T("partin.first_has_no_start"))
	}
	return err
}

// sendToAll opens a leg for each partner that lacks the data, and ends. Each leg runs by itself.
func sendToAll(w *vorgang.Work, v *store.Vorgang) error {
	party, _ := w.Config.Party(v.Party)
	ids, err := everyone(w, party)
	if err != nil {
		return err
	}
	start := startOf(v.Data, w.Now, new(vorgang.InvalidError))
	var told, refused int
	for _, id := range ids {
		switch leg, err := tell(w, v, id, start); {
		case err != nil:
			return err
		case leg != nil && leg.Status == process.Refused:
			refused++
		case leg != nil:
			told++
		}
	}
	if refused > 0 {
		v.Warn("", texts.T("partin.some_invalid").WithInt("refused", refused))
	}
	return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.Now}, nil,
		texts.T("partin.told_all").WithInt("told", told).WithInt("skipped", len(ids)-told-refused))
}

// tell returns nil for a partner that needs no message. Before a change that lies ahead, a new partner gets the present data.
func tell(w *vorgang.Work, v *store.Vorgang, partner string, start time.Time) (*store.Vorgang, error) {
	one, err := try(w, v, partner, v.Data)
	if err != nil {
		return nil, err
	}
	sent, err := company.Sent(w.Ctx, w.DB.Queries, store.Link{Party: v.Party, Partner: partner})
	if err != nil {
		return nil, err
	}
	r := vorgang.Request{Receiver: partner, ExternalID: v.ExternalID}
	switch has := sent.At(start).Current; {
	case has != nil && one.Problems.OrNil() == nil && fields.Equal(contentOf(has.Data), contentOf(one.Data)):
		return nil, nil
	case sent.Counting() != nil:
	case one.Data[fields.IstInaktiv] == true:
		return nil, nil
	case start.After(w.Now):
		if _, err := w.FollowUp(v, "present/"+partner, Kommunikationsdaten, r); err != nil {
			return nil, err
		}
	}
	r.Data = v.Data
	return w.FollowUp(v, "partner/"+partner, Kommunikationsdaten, r)
}

// contentOf is what a version says, without its place among the others.
func contentOf(data ahb.Data) ahb.Data {
	return fields.Omit(data, fields.Kategorie, fields.Version, fields.Vorgaengerversion, fields.GueltigAb)
}
