package invoices

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The processes whose ends bear on the checks of a supplier's invoices.
var (
	valueProcesses  = []string{"energiemenge-gas", "lastgang-gas", "zaehlerstand-gas", "gasbeschaffenheit", "bilanzierte-menge"}
	supplyProcesses = []string{
		"anmeldung", "ersatzversorgung", "abmeldung", "abmeldung-nb", "abmeldeanfrage", "zuordnung-beendet", "zuordnung-aufgehoben",
	}
)

// changes holds, by link and location, the instant from which a transaction has changed something that checks rest on.
type changes struct {
	since map[store.Link]map[string]time.Time
}

// markStale has the link's invoices checked again that bill a location beyond an instant.
func markStale(w *vorgang.Work, link store.Link, location string, since time.Time) {
	if location == "" {
		return
	}
	c := vorgang.BeforeCommit[changes](w)
	if c.since == nil {
		c.since = map[store.Link]map[string]time.Time{}
	}
	if c.since[link] == nil {
		c.since[link] = map[string]time.Time{}
	}
	if known, has := c.since[link][location]; !has || since.Before(known) {
		c.since[link][location] = since
	}
}

// Finish takes one statement for a file of any number of values. Its lock lets an invoice that is being checked at this moment
// either see the change, or be found here.
func (c *changes) Finish(w *vorgang.Work) error {
	byName := func(a, b store.Link) int { return strings.Compare(lockName(a), lockName(b)) }
	for _, link := range slices.SortedFunc(maps.Keys(c.since), byName) {
		locations := slices.Collect(maps.Keys(c.since[link]))
		since := make([]time.Time, len(locations))
		for i, id := range locations {
			since[i] = c.since[link][id]
		}
		if err := w.DB.ShareName(w.Ctx, lockName(link)); err != nil {
			return err
		}
		found, err := w.DB.StaleInvoicesAt(w.Ctx, link, w.Now, locations, since)
		if err == nil && found {
			err = w.WakeWorkflow(keeper(link))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func isGasSupplier(w *vorgang.Work, id string) bool {
	party, _ := w.Config.Party(id)
	return party.Role == process.LF && party.Sparte == calendar.Gas
}

func valuesChanged(w *vorgang.Work, v *store.Vorgang) error {
	if v.Direction != process.Incoming || v.Location == "" || !isGasSupplier(w, v.Party) {
		return nil
	}
	since := fields.Time(v.Data, values.FieldFrom)
	if since.Equal(fields.Time(v.Data, values.FieldTo)) {
		since = since.Add(-time.Second) // a reading ends the period before it too
	}
	site, err := w.DB.Metering(w.Ctx, v.Party, v.Location)
	for _, id := range site.WithMarktlokationen(v.Location) {
		markStale(w, linkOf(v), id, since)
	}
	return err
}

func supplyChanged(w *vorgang.Work, v *store.Vorgang) error {
	if isGasSupplier(w, v.Party) {
		markStale(w, linkOf(v), v.Location, time.Time{})
	}
	return nil
}

// EventRechecked says that a user has had the waiting invoices of a partner checked again.
const EventRechecked = "invoices.rechecked"

// RecheckedInvoices counts the invoices that are being checked again.
type RecheckedInvoices struct {
	Count int `json:"count"`
}

// Recheck has the waiting invoices of these parties checked again, as is needed after an edit of the register. An empty partner
// stands for all.
func (s *Service) Recheck(ctx context.Context, actor vorgang.Actor, party, partner string) (done RecheckedInvoices, err error) {
	links, err := s.Store.LinksWithWaitingInvoices(ctx, actor.Narrow(party), partner)
	for i := 0; i < len(links) && err == nil; i++ {
		count := 0
		err = s.InTx(ctx, actor, "check invoices again", func(w *vorgang.Work) error {
			if count, err = recheckWaiting(w, *links[i]); err != nil {
				return err
			}
			return w.RecordAction(EventRechecked, links[i].Party, links[i].Partner,
				texts.T("invoice.rechecked").WithInt("count", count).With("partner", links[i].Partner))
		})
		done.Count += count
	}
	return done, err
}

func recheckWaiting(w *vorgang.Work, link store.Link) (int, error) {
	if err := w.DB.LockName(w.Ctx, lockName(link)); err != nil {
		return 0, err
	}
	count, err := w.DB.StaleWaitingInvoices(w.Ctx, link, w.Now)
	if err != nil || count == 0 {
		return 0, err
	}
	return count, w.WakeWorkflow(keeper(link))
}
