package geligas

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// ReadinessQuery asks for a page of the Marktlokationen whose Anmeldung a gas grid operator could not confirm.
type ReadinessQuery struct {
	Party   string
	AsOf    string // the day on which the supply would start; today if empty
	Missing string // only those that lack this field
	After   string // the last location of the page before
	Limit   int
}

// Readiness is such a page. The first has a summary of the whole register.
type Readiness struct {
	Items   []Unready         `json:"items"`
	Next    *string           `json:"next"`
	Party   string            `json:"party"`
	AsOf    time.Time         `json:"asOf"`
	Summary *ReadinessSummary `json:"summary,omitempty"`
}

// Unready is a Marktlokation whose data would not do.
type Unready struct {
	Location string `json:"location"`
	// Missing names the fields that are absent or wrong, as the columns of the register's CSV do.
	Missing []string `json:"missing"`
	// Problems is what the rule book says of the confirmation.
	Problems []vorgang.FieldError `json:"problems"`
}

// ReadinessSummary counts Marktlokationen.
type ReadinessSummary struct {
	Checked int `json:"checked"`
	Ready   int `json:"ready"`
	// Missing has, for each field, how many lack it.
	Missing map[string]int `json:"missing"`
}

// CheckReadiness builds, for each Marktlokation in the party's grid, the confirmation of an Anmeldung that says no more than it must.
func CheckReadiness(ctx context.Context, s *vorgang.Service, actor vorgang.Actor, q ReadinessQuery) (Readiness, error) {
	party, err := confirmingParty(s, actor, strings.TrimSpace(q.Party))
	if err != nil {
		return Readiness{}, err
	}
	in := masterdata.InputReader{Schema: register.SchemaOf(calendar.Gas)}
	start := in.Day("asOf", q.AsOf)
	if err := in.OrNil(); err != nil {
		return Readiness{}, err
	}
	if start.IsZero() {
		start = s.Now()
	}
	page := Readiness{Items: []Unready{}, Party: party.ID, AsOf: calendar.Gas.DayOf(start)}
	if q.After == "" {
		page.Summary = &ReadinessSummary{Missing: map[string]int{}}
	}
	// A transaction for each batch, so that a large register holds no connection for long.
	const atOnce = 500
	for after, more := q.After, true; more && (page.Next == nil || page.Summary != nil); {
		more = false
		err := s.Trial(ctx, actor, "check the readiness", func(w *vorgang.Work) error {
			read := 0
			for l, err := range w.DB.Entries(ctx, store.LocationFilter{Party: party.ID, After: after, Limit: atOnce}) {
				if err == nil {
					after, err = l.ID, page.check(w, l, q)
				}
				if read++; err != nil || read == atOnce {
					more = true
					return err
				}
			}
			return nil
		})
		if err != nil {
			return Readiness{}, err
		}
	}
	return page, nil
}

// confirmingParty refuses a party that never sends the confirmation, since an empty list would say that all is well.
func confirmingParty(s *vorgang.Service, actor vorgang.Actor, id string) (config.Party, error) {
	meant := slices.DeleteFunc(s.Parties(actor), func(p config.Party) bool { return id != "" && p.ID != id })
	confirms := func(p config.Party) bool { return p.Role == process.NB && p.Sparte == calendar.Gas }
	if len(meant) > 0 && !slices.ContainsFunc(meant, confirms) {
		return config.Party{}, vorgang.Invalid("party", texts.T("readiness.no_gas_grid_operator"))
	}
	return s.PartyFor(actor, id, func(role process.Role) bool { return role == process.NB }, calendar.Gas)
}

func (page *Readiness) check(w *vorgang.Work, l *register.Location, q ReadinessQuery) error {
	if register.IsMesslokation(l.ID) || inOtherGrid(l, l.Party, page.AsOf) {
		return nil
	}
	v := plainAnmeldung(l, page.AsOf)
	err := w.TryConfirmation(v, confirmationOf(w, v, v.Data, l, nil))
	item := Unready{Location: l.ID}
	if problems, faulty := vorgang.AsInvalid(err); faulty {
		item.Problems, item.Missing = problems.Errors, missingIn(problems)
	} else if err != nil {
		return err
	}
	if sum := page.Summary; sum != nil {
		if sum.Checked++; err == nil {
			sum.Ready++
		}
		for _, name := range item.Missing {
			sum.Missing[name]++
		}
	}
	switch {
	case err == nil, q.Missing != "" && !slices.Contains(item.Missing, q.Missing):
	case len(page.Items) < q.Limit:
		page.Items = append(page.Items, item)
	default:
		page.Next = new(page.Items[q.Limit-1].Location)
	}
	return nil
}

// plainAnmeldung is a made-up supplier's request with the fields that every Anmeldung has. The confirmation repeats those.
func plainAnmeldung(l *register.Location, start time.Time) *store.Vorgang {
	name := ahb.Data{fields.Name1: "Muster", fields.Name2: "Erika", fields.Namensformat: "Z01"}
	letters := fields.Overlay(name, ahb.Data{
		fields.Strasse: "Musterweg", fields.Hausnummer: "1", fields.Postleitzahl: "12345", fields.Ort: "Musterstadt", fields.Land: "DE",
	})
	return &store.Vorgang{
		Process: Anmeldung.Name, Direction: process.Incoming, PID: Anmeldung.Request[0], Status: process.Pending, Party: l.Party,
		Partner: marktid.Marktpartner("989999999999"), Vorgangsnummer: "PROBE", Location: l.ID,
		Data: ahb.Data{
			fields.MarktlokationsID: l.ID, fields.Vertragsbeginn: fields.Instant(start), fields.Transaktionsgrund: process.ReasonSwitch,
			fields.Kunde: name, fields.Korrespondenzanschrift: letters, fields.Ablesekarte: fields.List(fields.Clone(letters)),
			fields.Bilanzkreise: fields.List(ahb.Data{fields.ID: "THE0BFH000000000"}), fields.Haushaltskunde: true,
			fields.Abrechnungsintervall: "12", fields.Netznutzungsvertrag: "Z09", fields.Netznutzungszahler: "Z11",
			fields.Gemeinderabatt: "0",
		},
	}
}

var listIndex = regexp.MustCompile(`\[\d*\]`)

// madeFrom names the register's field for those of the confirmation that are worked out from it.
var madeFrom = map[string]string{
	fields.NaechsteNetznutzungsabrechnung:              fields.Netznutzungsabrechnungstermin,
	fields.Ablesekarte + "." + fields.MesslokationsIDs: fields.MesslokationsIDs,
}

func missingIn(problems *vorgang.InvalidError) (names []string) {
	for _, e := range problems.Errors {
		name := listIndex.ReplaceAllString(strings.TrimPrefix(e.Field, "data."), "")
		if source, derived := madeFrom[name]; derived {
			name = source
		}
		names = append(names, name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
