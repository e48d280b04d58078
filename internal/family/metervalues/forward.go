package metervalues

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A round passes on so many messages or values. It waits while a supplier's gateway has so many files to take,
// since a message with a Frist would stand behind them.
const messagesPerRound, valuesPerRound, filesInFlight = 500, 30_000, 4

// queueForSuppliers notes who is to get received values. In power the meter operator sends them itself.
func queueForSuppliers(w *vorgang.Work, kind *Series, v *store.Vorgang) error {
	party, _ := w.Config.Party(v.Party)
	if w.Passive(v) || party.Role != process.NB || kind.Sparte != calendar.Gas || !kind.Allows(process.NB, process.LF) {
		return nil
	}
	series, err := seriesOf(w, v)
	if err != nil {
		return err
	}
	if wasHeld(v) {
		if stale, err := superseded(w, v, series); err != nil {
			return err
		} else if stale {
			return notPassedOn(w, v, outdated)
		}
	}
	for _, group := range values.ByLocation(series) {
		site, err := w.DB.Metering(w.Ctx, v.Party, group[0].Location)
		if err != nil {
			return err
		}
		for _, supplier := range suppliersAt(site, v.Partner) {
			own, straddles := shareOf(kind, site, supplier, group)
			switch {
			case straddles:
				err = notPassedOn(w, v, texts.T("forwarding.straddles_supply").With("supplier", supplier))
			case len(own) > 0 && v.Location == "":
				err = notPassedOn(w, v, texts.T("forwarding.several_locations").With("supplier", supplier))
			}
			if err == nil && len(own) > 0 && v.Location != "" {
				err = errors.Join(
					w.DB.AddPassing(w.Ctx, store.Passing{Party: v.Party, Partner: supplier, VorgangID: v.ID, Count: values.Count(series)}),
					w.WakeWorkflow(forwardingCall(v.Party)))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func notPassedOn(w *vorgang.Work, v *store.Vorgang, why say.Text) error {
	if slices.ContainsFunc(v.Warnings, store.NewWarning("", why).Repeats) {
		return nil
	}
	v.Attend(AttentionNotPassedOn)
	return w.Warn(v, why)
}

func suppliersAt(site *store.Metering, except string) (suppliers []string) {
	if site == nil {
		return nil
	}
	for _, a := range assignmentsOf(site.Site, register.Supplier) {
		if a.Holder != except && !slices.Contains(suppliers, a.Holder) {
			suppliers = append(suppliers, a.Holder)
		}
	}
	return suppliers
}

// isUsable is false for a proposal or an unusable value, which are for the grid operator to replace.
func isUsable(v *values.Value) bool { return v.Status != "201" && v.Status != "20" }

// shareOf is the usable values of a supplier's own time.
func shareOf(kind *Series, site *store.Metering, supplier string, series []values.Series) (own []values.Series, straddles bool) {
	series = values.Select(series, func(_ values.Label, v *values.Value) bool { return isUsable(v) })
	if own, straddles = heldBy(site.Site, register.Supplier, supplier, false).share(series); kind == Gasbeschaffenheit {
		own = atMarktlokationen(own, site.Site, supplier)
	}
	return own, straddles
}

func forwardingCall(party string) store.Call {
	call := store.NewCall(step.ForwardingWorkflow, "weiterleitung-"+party, step.Forwarder{Party: party})
	call.Standing = true
	return call
}

func unfinishedForwarding(ctx context.Context, s *vorgang.Service, visit func(store.Call) error) error {
	parties, err := s.Store.PassingParties(ctx)
	for i := 0; i < len(parties) && err == nil; i++ {
		err = visit(forwardingCall(parties[i]))
	}
	return err
}

// PassOnValues is one round: first the readings of switches, and then the values in bulk.
func (s *Service) PassOnValues(ctx context.Context, in step.Forwarder) (step.Forwarded, error) {
	reviews, err := s.reviewSwitches(ctx, in.Party)
	if err != nil {
		return reviews, err
	}
	bulk, err := s.passOnBulk(ctx, in)
	more := reviews.More || bulk.More
	return step.Forwarded{More: more, NotYet: !more && (reviews.NotYet || bulk.NotYet)}, err
}

// passOnBulk sends one supplier the oldest values that it is still to get. Each message is a leg without a workflow.
func (s *Service) passOnBulk(ctx context.Context, in step.Forwarder) (step.Forwarded, error) {
	next, err := s.Store.NextReceiver(ctx, in.Party, filesInFlight)
	if err != nil || next.Busy {
		return step.Forwarded{NotYet: err == nil}, vorgang.IgnoreNotFound(err)
	}
	var gaveWay bool
	round := func(most int, do func(w *vorgang.Work, received []*store.Vorgang) error) (err error) {
		gaveWay, err = inBulkTx(ctx, s.Service, "pass-on/"+in.Party, "pass on values", func(w *vorgang.Work) error {
			ids, err := w.DB.TakePassings(ctx, in.Party, next.Partner, most, valuesPerRound)
			if err != nil || len(ids) == 0 {
				return err
			}
			received, err := w.LockAll(ids)
			if err != nil {
				return err
			}
			return do(w, received)
		})
		return err
	}
	pass := func(w *vorgang.Work, received []*store.Vorgang) error {
		return passToSupplier(w, next.Partner, received)
	}
	// A round that fails through a fault of ours is halved, until it gets through or the one at fault stands first.
	most := messagesPerRound
	for err = round(most, pass); vorgang.OwnFault(ctx, err) && most > 1; err = round(most, pass) {
		most /= 2
	}
	if vorgang.OwnFault(ctx, err) {
		s.Log.Error("cannot pass on values", "party", in.Party, "partner", next.Partner, "error", store.Redacted(err))
		err = round(1, func(w *vorgang.Work, received []*store.Vorgang) error {
			return notPassedOn(w, received[0], texts.T("forwarding.own_fault").With("supplier", next.Partner))
		})
	}
	return step.Forwarded{More: !gaveWay, NotYet: gaveWay}, err
}

func passToSupplier(w *vorgang.Work, supplier string, received []*store.Vorgang) error {
	party := received[0].Party
	received = slices.DeleteFunc(received, func(v *store.Vorgang) bool { return !vorgang.TakesEffect(v) }) // withdrawn meanwhile
	ids, locations := make([]uuid.UUID, len(received)), make([]string, len(received))
	for i, v := range received {
		ids[i], locations[i] = v.ID, v.Location
	}
	reviewed, err := w.DB.HavingLeg(w.Ctx, ids, firstLegTo(supplier))
	if err != nil {
		return err
	}
	received = slices.DeleteFunc(received, func(v *store.Vorgang) bool { return slices.Contains(reviewed, v.ID) })
	series, err := seriesOfEach(w, ids)
	if err == nil {
		err = w.DB.LookAheadAt(w.Ctx, party, locations, false)
	}
	if err == nil {
		received, err = withoutOutdated(w, received, ids, series)
	}
	var messages []vorgang.Whole
	for i := 0; i < len(received) && err == nil; i++ {
		var legs []vorgang.Whole
		legs, err = openLegs(w, received[i], supplier, series[received[i].ID])
		messages = append(messages, legs...)
	}
	// A file takes one sort. Their order is kept, since a quantity may name the reading before it.
	for len(messages) > 0 && err == nil {
		n := 1
		for n < len(messages) && sameSort(messages[0].Message, messages[n].Message) {
			n++
		}
		err, messages = w.SendTogether(messages[:n]), messages[n:]
	}
	return err
}

// withoutOutdated leaves to a person the messages that their correction has overtaken.
func withoutOutdated(
	w *vorgang.Work, received []*store.Vorgang, ids []uuid.UUID, series map[uuid.UUID][]values.Series,
) ([]*store.Vorgang, error) {
	late, err := w.DB.Overtaken(w.Ctx, ids)
	received = slices.DeleteFunc(received, func(v *store.Vorgang) (stale bool) {
		if err == nil && slices.Contains(late, v.ID) {
			if stale, err = superseded(w, v, series[v.ID]); stale && err == nil {
				err = notPassedOn(w, v, outdated)
			}
		}
		return stale
	})
	return received, err
}

func seriesOfEach(w *vorgang.Work, ids []uuid.UUID) (map[uuid.UUID][]values.Series, error) {
	stored, err := w.DB.Values(w.Ctx, store.ValueFilter{Vorgaenge: ids})
	if err != nil {
		return nil, err
	}
	series := map[uuid.UUID][]values.Series{}
	for _, s := range stored {
		series[s.VorgangID] = append(series[s.VorgangID], s.Series)
	}
	return series, nil
}

func sameSort(a, b *store.Message) bool {
	same := func(field string) bool { return fields.Text(a.Data, field) == fields.Text(b.Data, field) }
	return a.PID == b.PID && a.Version == b.Version && same(fields.Kategorie) && same(fields.Anwendungsreferenz)
}

// openLegs stores a leg for each message that a supplier's share needs, and returns those that are valid.
func openLegs(w *vorgang.Work, v *store.Vorgang, supplier string, series []values.Series) (messages []vorgang.Whole, err error) {
	kind, _ := SeriesNamed(v.Process)
	site, err := w.DB.Metering(w.Ctx, v.Party, v.Location)
	if err != nil {
		return nil, err
	}
	var own []values.Series
	if site != nil {
		own, _ = shareOf(kind, site, supplier, series)
	}
	if len(own) == 0 {
		return nil, notPassedOn(w, v, texts.T("forwarding.supplier_gone").With("supplier", supplier))
	}
	head, err := referenceFor(w, v, supplier)
	if err != nil {
		return nil, err
	}
	request := vorgang.Request{Party: v.Party, Receiver: supplier, Data: fields.Overlay(head, categoryFor(w, v, kind, supplier))}
	requests, err := requestsFor(kind, request, givenValues{series: own, passedOn: true})
	if err != nil {
		return nil, err
	}
	for i, r := range requests {
		leg, err := w.PrepareAnyway(kind.Process, r)
		if err != nil {
			return nil, err
		}
		leg.ParentID, leg.Leg, leg.WorkflowDone = &v.ID, legPassOn+supplier+"/"+strconv.Itoa(i), true
		if err := w.Keep(leg, vorgang.OpenedBy(kind.Process)); err != nil {
			return nil, err
		}
		if leg.Status != process.Pending {
			continue
		}
		whole := vorgang.Whole{Message: w.NewMessage(leg.Vorgang, vorgang.KeyRequest, process.KindRequest, leg.Table, leg.Data)}
		if whole.Data, err = wholeData(w, leg.Table, whole.Message); err != nil {
			return nil, err
		}
		messages = append(messages, whole)
	}
	return messages, nil
}

// wholeData is the data of a message of ours with its values.
func wholeData(w *vorgang.Work, table *ahb.Table, m *store.Message) (ahb.Data, error) {
	series, err := w.DB.SeriesOf(w.Ctx, *m.VorgangID)
	if err != nil {
		return nil, err
	}
	data, _ := values.FormOf(table, w.Config.SparteOf(m.Party, m.Party)).Data(m.Data, series)
	return data, nil
}
