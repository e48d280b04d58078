package simulation

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// firstOfMonth is the start of the month that lies so many months ahead.
func firstOfMonth(months int) time.Time {
	year, month, _ := time.Now().In(calendar.Berlin).Date()
	return calendar.Gas.DayStart(year, month+time.Month(months), 1)
}

// act lets one party do something that suits its own register. It knows nothing of what the others
// have under way, so their messages cross.
func (r *Run) act() {
	// A generator per action keeps the later ones the same, whichever way this one goes.
	random := rand.New(rand.NewPCG(r.actions.Uint64(), 0)) //nolint:gosec // repeatable on purpose
	party, location, months := oneOf(random, Suppliers...), oneOf(random, r.Locations...), 3+random.IntN(6)
	date := firstOfMonth(months)
	data := ahb.Data{fields.MarktlokationsID: location}
	start := func(p *process.Process, receiver string, more ahb.Data) {
		r.Begin(p, vorgang.Request{Party: party, Receiver: receiver, Data: fields.Overlay(data, more)})
	}
	open := r.Vorgaenge("open=true&direction=outgoing&party=" + party + "&location=" + location)
	supplies := r.SuppliesOf(party, party, location)
	ahead := slices.IndexFunc(supplies, func(p register.Period) bool { return p.Overlaps(register.Period{From: date}) })
	present := r.Register(sample.GridOperator, location).SupplyBefore(date)

	switch {
	case random.IntN(20) == 0 && present != nil:
		party = sample.GridOperator
		start(geligas.Stilllegung, present.Holder, ahb.Data{fields.Vertragsende: fields.Instant(date)})
	case random.IntN(20) == 0 && present != nil:
		party = sample.GridOperator
		start(stammdaten.Stammdatenaenderung, "", ahb.Data{
			fields.Aenderungsdatum: fields.Instant(date), fields.Gemeinderabatt: strconv.Itoa(1 + random.IntN(9)),
		})
	case len(open) > 0:
		if random.IntN(3) == 0 {
			r.mayConflict(r.Act(open[0].ID, "storno", nil))
		}
	case ahead >= 0 && random.IntN(2) == 0: // it keeps its customer
	case ahead >= 0 && supplies[ahead].From.Before(date):
		start(geligas.Abmeldung, "", ahb.Data{
			fields.Vertragsende: fields.Instant(date), fields.Transaktionsgrund: oneOf(random, "E01", "ZT4", "ZT5", "Z33"),
		})
	case ahead >= 0:
		start(geligas.Abmeldung, "", ahb.Data{
			fields.Vertragsbeginn: fields.Instant(supplies[ahead].From), fields.Transaktionsgrund: oneOf(random, "ZH2", "ZG9", "ZH1"),
		})
	default:
		data = fields.Overlay(testmarket.Example(geligas.Anmeldung, nil).Data, data, ahb.Data{fields.Vertragsbeginn: fields.Instant(date)})
		if present != nil && present.Holder != party && len(supplies) == 0 && random.IntN(3) == 0 {
			start(geligas.Lieferantenwechsel, sample.GridOperator, ahb.Data{"altlieferant": present.Holder})
			return
		}
		if random.IntN(4) == 0 {
			data[fields.Vertragsende] = fields.Instant(firstOfMonth(months + 1 + random.IntN(2)))
		}
		start(geligas.Anmeldung, sample.GridOperator, ahb.Data{fields.Transaktionsgrund: oneOf(random, "E01", "E03")})
	}
}

// decide is a clerk, who refuses one Abmeldeanfrage or Kündigung in four.
func (r *Run) decide(v vorgang.View) {
	reply := vorgang.Reply{Decision: process.Confirm}
	code := map[string]string{geligas.Abmeldeanfrage.Name: "Z12", geligas.Kuendigung.Name: "Z29"}[v.Process]
	if code != "" && r.wire.IntN(4) == 0 {
		reply = vorgang.Reply{Decision: process.Reject, Codes: []string{code}}
	}
	r.mayConflict(r.Act(v.ID, "answer", reply))
}

// mayConflict accepts that a message has come between a person's look and their action.
func (r *Run) mayConflict(response testmarket.Response) {
	require.Contains(r.T, []int{http.StatusAccepted, http.StatusConflict}, response.Status, "%s", response.Body)
}

// SuppliesOf lists the periods in which, by one party's register, a supplier has a location.
func (r *Run) SuppliesOf(party, supplier, location string) (periods []register.Period) {
	for _, a := range r.Register(party, location).Supplies() {
		if a.Holder == supplier {
			periods = append(periods, a.Period)
		}
	}
	return periods
}

// Story tells what happened at a location, for a test that has failed.
func (r *Run) Story(location string) (story string) {
	for _, v := range r.Vorgaenge("location=" + location) {
		story += fmt.Sprintf("%s %s %s %s %v %v..%v: %s %v at %s\n", v.CreatedAt.Format(time.StampMilli), v.Party, v.Direction, v.Process,
			v.Data[fields.Transaktionsgrund], v.Data[fields.Vertragsbeginn], v.Data[fields.Vertragsende], v.Status, testmarket.Codes(v),
			v.EndedAt.Format(time.StampMilli))
	}
	return story
}
