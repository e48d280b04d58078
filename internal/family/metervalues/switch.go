package metervalues

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A reading and the confirmation of a switch come in either order, and each may be taken back. So neither sends anything. Each queues
// a review of the location, in which the Weiterleitung compares what the suppliers have had with what is theirs now.

const reviewsPerRound = 50

func runsGasGrid(party config.Party) bool {
	return party.Role == process.NB && party.Sparte == calendar.Gas
}

func changesSupply(o store.Occasion) bool { return o == store.OccasionStart || o == store.OccasionEnd }

func queueReview(w *vorgang.Work, cause *store.Vorgang, location string, at time.Time) error {
	// The old system cannot pass on the readings that come to us.
	ours := !w.Importing() || w.Passive(cause) && w.Config.Owns(cause.Party, ZaehlerstandGas.Name)
	if party, _ := w.Config.Party(cause.Party); !runsGasGrid(party) || !ours {
		return nil
	}
	review := store.ReadingReview{Party: cause.Party, Location: location, At: at, VorgangID: cause.ID, CreatedAt: w.Now}
	if err := w.DB.AddReadingReview(w.Ctx, review); err != nil {
		return err
	}
	return w.WakeWorkflow(forwardingCall(cause.Party))
}

// supplyChanged queues a review when a start or end is confirmed or reversed. One that lies ahead can have no reading yet.
func supplyChanged(w *vorgang.Work, v *store.Vorgang) error {
	occasion, at := readingDue(v.Process, vorgang.Agreed(v))
	reversed := v.EndedBy == process.ByClerk || v.EndedBy == process.ByStorno
	if !changesSupply(occasion) || !calendar.InRange(at) || at.After(w.Now) || v.Location == "" || !vorgang.TakesEffect(v) && !reversed {
		return nil
	}
	return queueReview(w, v, v.Location, at)
}

// switches is the instants at which a confirmed Vorgang starts or ends a supply.
type switches []time.Time

func (s switches) has(at time.Time) bool { return slices.ContainsFunc(s, at.Equal) }

// switchesAt finds those of a location. The register must agree, since an expected reading outlives an annulled start.
func switchesAt(w *vorgang.Work, party, location string, site *store.Metering) (found switches, err error) {
	supplies := heldBy(site.Site, register.Supplier, "", false)
	for _, id := range site.WithMarktlokationen(location) {
		expected, err := w.DB.ExpectedReadings(w.Ctx, store.ReadingFilter{Parties: []string{party}, Location: id},
			store.Page{Limit: store.NoLimit})
		if err != nil {
			return nil, err
		}
		for _, e := range expected {
			if changesSupply(e.Occasion) && (supplies.startsAt(e.At) || supplies.endsAt(e.At)) {
				found = append(found, e.At)
			}
		}
	}
	return found, nil
}

// isSwitchReading reports whether all that a supplier has sent is for confirmed switches of its own, and agrees with what others have read.
func isSwitchReading(w *vorgang.Work, v *store.Vorgang, e evidence) (bool, error) {
	location := e.series[0].Location
	confirmed, err := switchesAt(w, v.Party, location, e.site)
	own := heldBy(e.site.Site, register.Supplier, v.Partner, false)
	if err != nil || e.any(func(_ *values.Series, value *values.Value) bool {
		return !confirmed.has(value.To) || !own.startsAt(value.To) && !own.endsAt(value.To)
	}) {
		return false, err
	}
	stored, sources, err := storedReadings(w, v.Party, []string{location})
	others := values.Resolve(slices.DeleteFunc(stored, func(s *values.Stored) bool {
		return sources[s.VorgangID].Direction == process.Incoming && sources[s.VorgangID].Partner == v.Partner
	}))
	return !e.any(func(s *values.Series, value *values.Value) bool {
		return slices.ContainsFunc(others, func(other values.Entry) bool {
			return other.State == values.InForce && isUsable(other.Value) && other.To.Equal(value.To) && other.Of.OBIS == s.OBIS &&
				sameDevice(other.Of.MeterNumber, s.MeterNumber) && plainQuantity(other.Quantity) != plainQuantity(value.Quantity)
		})
	}), err
}

// reviewSwitches works off the oldest reviews. One waits for the files that may have been taken in without a sight of its cause.
func (s *Service) reviewSwitches(ctx context.Context, party string) (left step.Forwarded, err error) {
	reviews, err := s.Store.ReadingReviews(ctx, party, reviewsPerRound)
	if err != nil || len(reviews) == 0 {
		return left, err
	}
	since, err := s.Store.TakingValuesSince(ctx, party)
	if err != nil {
		return left, err
	}
	for _, r := range reviews {
		if since != nil && since.Before(r.CreatedAt.Add(time.Minute)) {
			return step.Forwarded{More: left.More, NotYet: true}, nil
		}
		finish := func(do func(*vorgang.Work, *store.ReadingReview) error) (gaveWay bool, err error) {
			return inBulkTx(ctx, s.Service, "pass-on/"+party, "pass on the readings of a switch", func(w *vorgang.Work) error {
				if err := do(w, r); err != nil {
					return err
				}
				return w.DB.RemoveReadingReview(ctx, r)
			})
		}
		gaveWay, err := finish(reviewLocation)
		if vorgang.OwnFault(ctx, err) {
			s.Log.Error("cannot pass on the readings of a switch", "vorgang", r.VorgangID, "error", store.Redacted(err))
			gaveWay, err = finish(giveUpReview)
		}
		if err != nil || gaveWay {
			return step.Forwarded{More: left.More, NotYet: true}, err
		}
		left.More = true
	}
	return left, nil
}

func giveUpReview(w *vorgang.Work, r *store.ReadingReview) error {
	cause, err := w.Lock(r.VorgangID)
	if err != nil {
		return vorgang.IgnoreNotFound(err)
	}
	return notPassedOn(w, cause, texts.T("forwarding.switch_fault").With("location", r.Location))
}

func reviewLocation(w *vorgang.Work, r *store.ReadingReview) error {
	site, err := siteOrNil(w.Ctx, w.DB.Queries, r.Party, r.Location)
	if site == nil {
		return err
	}
	locations := withMesslokationen(r.Location, site)
	if err := releaseHeld(w, r.Party, locations); err != nil {
		return err
	}
	stored, sources, err := storedReadings(w, r.Party, locations)
	if err != nil {
		return err
	}
	// Our own count once they have left, or their time has come.
	stored = slices.DeleteFunc(stored, func(s *values.Stored) bool { return sources[s.VorgangID].Status == process.Pending })
	for _, group := range values.Group(stored, func(s *values.Stored) string { return s.Location }) {
		h := handover{party: r.Party, location: group[0].Location, from: r.At, entries: values.Resolve(group), sources: sources}
		if h.site, err = w.DB.Metering(w.Ctx, r.Party, h.location); err != nil {
			return err
		} else if h.site == nil {
			continue
		}
		if h.switches, err = switchesAt(w, r.Party, h.location, h.site); err != nil {
			return err
		}
		if err := h.settle(w); err != nil {
			return err
		}
	}
	return nil
}

// storedReadings reads all that a party has at some locations, with their Vorgänge.
func storedReadings(w *vorgang.Work, party string, locations []string) ([]*values.Stored, vorgaengeByID, error) {
	stored, err := w.DB.Values(w.Ctx, store.ValueFilter{Party: party, Locations: locations, PIDs: []string{ZaehlerstandGas.PID()}})
	if err != nil {
		return nil, nil, err
	}
	sources := vorgaengeByID{}
	for _, s := range stored {
		sources[s.VorgangID] = nil
	}
	for _, id := range slices.Collect(maps.Keys(sources)) {
		if sources[id], err = w.DB.Vorgang(w.Ctx, id); err != nil {
			return nil, nil, err
		}
	}
	return stored, sources, nil
}

// ownReadingsEnded follows readings that a grid operator has stored or sent itself, and their withdrawal.
func ownReadingsEnded(w *vorgang.Work, v *store.Vorgang) error {
	if v.Status == process.Refused {
		return nil // its replay says what holds
	}
	if !vorgang.TakesEffect(v) {
		if err := withdrawLegs(w, v); err != nil {
			return err
		}
	}
	if v.Location != "" {
		_, err := reviewReadings(w, ZaehlerstandGas, v)
		return err
	}
	series, err := seriesOf(w, v)
	groups := values.ByLocation(series)
	locations := make([]string, len(groups))
	for i, group := range groups {
		locations[i] = group[0].Location
	}
	if err == nil {
		err = w.DB.LookAheadAt(w.Ctx, v.Party, locations, false)
	}
	if err == nil {
		err = w.DB.LookAheadForReadings(w.Ctx, v.Party)
	}
	for i := 0; i < len(groups) && err == nil; i++ {
		_, err = reviewReadingsAt(w, ZaehlerstandGas, v, locations[i], values.Extent(groups[i]...))
	}
	return err
}
