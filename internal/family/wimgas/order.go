package wimgas

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The order of devices from an offer (ORDERS 17001). It names positions of the offer, and has no price or location of its own.

// offer is a QUOTES, with the Vorgang that it has answered.
type offer struct {
	*store.Vorgang
	message *store.Message
}

// orderable lists the positions that are on offer, by their numbers.
func (o offer) orderable() (numbers []string) {
	for i, position := range fields.Objects(o.message.Data, fields.Positionen) {
		if !withheld(position) {
			numbers = append(numbers, strconv.Itoa(i+1))
		}
	}
	return numbers
}

// orderedIn lists the positions of the offer that an order names.
func orderedIn(order ahb.Data) (numbers []string) {
	for _, position := range fields.Objects(order, fields.Positionen) {
		numbers = append(numbers, strings.TrimLeft(fields.Text(position, fields.Angebotsposition), "0"))
	}
	return numbers
}

// exceededBy is the index of an order's first position that is not on offer or is named twice, or -1.
func (o offer) exceededBy(order ahb.Data) int {
	ordered, orderable := orderedIn(order), o.orderable()
	for i, number := range ordered {
		if !slices.Contains(orderable, number) || slices.Contains(ordered[:i], number) {
			return i
		}
	}
	return -1
}

// orderDue is by when the offer must be taken up.
func (o offer) orderDue(clock process.Clock) time.Time {
	return clock.Due(OrderAfterOffer, o.message.CreatedAt)
}

// takenAlready reports whether an earlier order that is in force or open has one of the positions of this one.
func (o offer) takenAlready(w *vorgang.Work, order *store.Vorgang) (bool, error) {
	children, err := w.DB.Children(w.Ctx, o.ID)
	ordered := orderedIn(order.Data)
	return slices.ContainsFunc(children, func(other *store.Vorgang) bool {
		return other.Process == Geraeteuebernahme.Name && (order.Seq == 0 || other.Seq < order.Seq) && !other.Status.Replayable() &&
			slices.ContainsFunc(orderedIn(other.Data), func(number string) bool { return slices.Contains(ordered, number) })
	}), err
}

// offerNumbered finds the offer that an order of a party names, or nil. The offer went the other way. The partner may be unknown.
func offerNumbered(w *vorgang.Work, party, partner string, order process.Direction, number string) (*offer, error) {
	n := store.Number{Party: party, Partner: partner, Direction: opposite(order), Vorgangsnummer: number}
	v, m, err := confirmedUnder(w, Geraeteangebot, n)
	if v == nil {
		return nil, err
	}
	return &offer{v, m}, nil
}

func opposite(d process.Direction) process.Direction {
	if d == process.Incoming {
		return process.Outgoing
	}
	return process.Incoming
}

// newestOffer is the last one that stands between a party and a partner at a Messlokation, or nil. The partner may be unknown.
func newestOffer(w *vorgang.Work, party, partner string, order process.Direction, location string) (*offer, error) {
	all, err := pastAt(w, party, location)
	for _, v := range all {
		if vorgang.IsA(v, Geraeteangebot, order) && v.Status == process.Confirmed && cmp.Or(partner, v.Partner) == v.Partner {
			if m, err := answerOf(w, v); m != nil || err != nil {
				return &offer{v, m}, err
			}
		}
	}
	return nil, err
}

// offerFor finds the offer that our order means: by its number, or else the newest at its Messlokation.
func offerFor(w *vorgang.Work, party, partner string, data ahb.Data) (*offer, error) {
	if number := fields.Text(data, fields.Angebotsnummer); number != "" {
		return offerNumbered(w, party, partner, process.Outgoing, number)
	}
	if id := strings.TrimSpace(fields.Text(data, fields.MesslokationsID)); marktid.CheckMeLo(id) == nil {
		return newestOffer(w, party, partner, process.Outgoing, id)
	}
	return nil, nil
}

// offererOf is the meter operator that has made the offer, or else the one that the register has.
func offererOf(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	if o, err := offerFor(w, party.ID, "", data); err != nil {
		return "", err
	} else if o != nil {
		return o.Partner, nil
	}
	return holderOf(register.MeterOperator)(w, party, data)
}

// completeGeraeteuebernahme files the order under its Messlokation, and takes all that it leaves out from the offer.
func completeGeraeteuebernahme(w *vorgang.Work, d *vorgang.Draft) error {
	if d.Extra[fields.MesslokationsID] != nil {
		id := strings.TrimSpace(fields.Text(d.Extra, fields.MesslokationsID))
		if err := marktid.CheckMeLo(id); err != nil {
			d.Problems.Add(vorgang.DataField(fields.MesslokationsID), say.Of(err))
			return nil
		}
		d.Location = id
	}
	o, err := offerFor(w, d.Party, d.Partner, fields.Overlay(d.Data, d.Extra))
	if err != nil {
		return err
	}
	if o != nil {
		return orderFrom(w, d, *o)
	}
	if other, err := newestOffer(w, d.Party, d.Partner, process.Outgoing, d.Location); err != nil {
		return err
	} else if other != nil {
		d.Warn(vorgang.DataField(fields.Angebotsnummer), texts.T("geraeteuebernahme.not_the_offer_here"))
	}
	start, err := confirmedStart(w, d.Party, d.Location, fields.Ausfuehrungsdatum)
	d.Fill(start)
	return err
}

// orderFrom orders all that is on offer for the day of the offer, unless the draft says otherwise.
func orderFrom(w *vorgang.Work, d *vorgang.Draft, o offer) error {
	if cmp.Or(d.Location, o.Location) != o.Location {
		d.Problems.Add(vorgang.DataField(fields.Angebotsnummer), texts.T("geraeteuebernahme.offer_elsewhere"))
	}
	d.Location = o.Location
	carryOn(d.Vorgang, o.Vorgang)
	var all []ahb.Data
	for _, number := range o.orderable() {
		all = append(all, ahb.Data{fields.Angebotsposition: number})
	}
	d.Fill(ahb.Data{fields.Angebotsnummer: o.message.Vorgangsnummer, fields.Ausfuehrungsdatum: o.message.Data[fields.Leistungsbeginn]})
	if all == nil {
		d.Problems.Add(vorgang.DataField(fields.Angebotsnummer), texts.T("geraeteuebernahme.nothing_on_offer"))
		return nil
	}
	d.Fill(ahb.Data{fields.Positionen: fields.List(all...)})
	if i := o.exceededBy(d.Data); i >= 0 {
		d.Warn(vorgang.DataField(vorgang.Indexed(fields.Positionen, i, fields.Angebotsposition)),
			texts.T("geraeteuebernahme.beyond_offer").WithInt("position", i+1))
	}
	if due := o.orderDue(w.Config); !process.InTime(d.SendsAt(), due) {
		d.Warn("", texts.T("geraeteuebernahme.offer_has_lapsed").WithTime("dueAt", due))
	}
	taken, err := o.takenAlready(w, d.Vorgang)
	if taken {
		d.Warn(vorgang.DataField(fields.Positionen), texts.T("geraeteuebernahme.ordered_already"))
	}
	return err
}

func offerNamedBy(w *vorgang.Work, order *store.Vorgang) (*offer, error) {
	return offerNumbered(w, order.Party, order.Partner, order.Direction, fields.Text(order.Data, fields.Angebotsnummer))
}

// admitGeraeteuebernahme makes an order the child of our offer. One that we do not know may have been made by other means.
func admitGeraeteuebernahme(w *vorgang.Work, v *store.Vorgang) (*vorgang.Refusal, error) {
	o, err := offerNamedBy(w, v)
	if o != nil {
		carryOn(v, o.Vorgang)
		v.Location = o.Location
	}
	return nil, err
}

// orderFacts is what the old meter operator knows of an order from its offer.
type orderFacts struct {
	offer
	order ahb.Data
	// taken says that a position has been ordered before, and repriced that a later offer has other terms.
	taken, repriced bool
	// rival says that the grid operator has named another successor than the sender.
	rival bool
	late  bool
	due   time.Time
}

func checkGeraeteuebernahme(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	o, err := offerNamedBy(w, v)
	if o == nil || o.Status != process.Confirmed {
		return process.Verdict{}.Deferring("offer", texts.T("geraeteuebernahme.unknown_offer")), err
	}
	f := orderFacts{offer: *o, order: v.Data, due: o.orderDue(w.Config)}
	f.late = !process.InTime(*v.SentAt, f.due)
	if f.taken, err = o.takenAlready(w, v); err != nil {
		return process.Verdict{}, err
	}
	newest, err := newestOffer(w, v.Party, v.Partner, v.Direction, o.Location)
	if err != nil {
		return process.Verdict{}, err
	}
	terms := func(o *offer) ahb.Data { return fields.Pick(o.message.Data, fields.Angebotsgrund, fields.Positionen) }
	f.repriced = newest != nil && !fields.Equal(terms(newest), terms(o))
	earlier, err := pastAt(w, v.Party, o.Location)
	f.rival = cmp.Or(namedSuccessor(earlier), v.Partner) != v.Partner
	return f.judge(), err
}

// judge confirms an order that takes the offer as it was made. Whether we keep to it on other terms is for a person.
func (f orderFacts) judge() (v process.Verdict) {
	v.Pass("offer")
	if i := f.exceededBy(f.order); i >= 0 {
		return v.Rejecting("ordered quantity", "Z32", texts.T("geraeteuebernahme.beyond_offer").WithInt("position", i+1))
	}
	if f.taken {
		return v.Rejecting("ordered quantity", "Z32", texts.T("geraeteuebernahme.ordered_already"))
	}
	v.Pass("ordered quantity")
	for _, step := range []struct {
		check string
		why   say.Text
		fails bool
	}{
		{check: "offered price", why: texts.T("geraeteuebernahme.repriced"), fails: f.repriced},
		{
			check: "date", why: texts.T("geraeteuebernahme.other_date"),
			fails: !fields.Time(f.order, fields.Ausfuehrungsdatum).Equal(fields.Time(f.message.Data, fields.Leistungsbeginn)),
		},
		{check: "order in time", why: texts.T("geraeteuebernahme.offer_has_lapsed").WithTime("dueAt", f.due), fails: f.late},
		{check: "successor", why: texts.T("geraetewechsel.another_successor"), fails: f.rival},
		{check: "gateway", why: texts.T("geraeteuebernahme.gateway"), fails: f.ordersGateway()},
	} {
		if step.fails {
			return v.Deferring(step.check, step.why)
		}
		v.Pass(step.check)
	}
	return v.Confirming()
}

// ordersGateway reports whether a smart meter gateway is ordered, whose access data the confirmation should hold.
func (f orderFacts) ordersGateway() bool {
	for i, position := range fields.Objects(f.message.Data, fields.Positionen) {
		if fields.Text(position, fields.Artikelnummer) == gatewayArticle && slices.Contains(orderedIn(f.order), strconv.Itoa(i+1)) {
			return true
		}
	}
	return false
}

// answerGeraeteuebernahme repeats no position: those of 19001 hold the access data of a gateway.
func answerGeraeteuebernahme(*vorgang.Work, *store.Vorgang, vorgang.Reply) (ahb.Data, error) {
	return ahb.Data{fields.Positionen: nil}, nil
}
