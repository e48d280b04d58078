package wimgas

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// What the WiM processes share when they read and change the register.

const (
	byContract = "Z19"
)

// meteringContract lists what belongs to one meter operator's contract, and is kept with its assignment.
var meteringContract = []string{fields.KundeMsb, fields.KorrespondenzanschriftMsb, fields.Ablesekarte}

// meteringDate is the date that a WiM message is about.
func meteringDate(data ahb.Data) time.Time {
	return cmp.Or(fields.Time(data, fields.Leistungsbeginn), process.EndDate(data), fields.Time(data, fields.Statuszeitpunkt),
		fields.Time(data, fields.Ausfuehrungsdatum), fields.Time(data, fields.VerschobenerAbmeldetermin))
}

// confirmedDate is the date of a Vorgang. The answer's wins, in whichever field it stands.
func confirmedDate(v *store.Vorgang) time.Time {
	if v.Answer != nil && v.EndedBy == process.ByAnswer {
		return cmp.Or(meteringDate(v.Answer.Data), meteringDate(v.Data))
	}
	return meteringDate(v.Data)
}

func missesLeadTime(earliest time.Time) say.Text {
	return texts.T("lead_time.may_be_rejected").With("earliest", calendar.Gas.FormatDay(earliest))
}

// atMesslokation makes a request about a Messlokation.
func atMesslokation(receiver, id string, data ahb.Data) vorgang.Request {
	return vorgang.Request{Receiver: receiver, Data: fields.Overlay(data, ahb.Data{fields.MesslokationsID: id})}
}

func operatorNamed(id string) ahb.Data {
	return ahb.Data{fields.ID: id, fields.Codeliste: marktid.Agency(id)}
}

// meteringSite reads a location. Where the register lacks it, the site is empty and not nil.
func meteringSite(w *vorgang.Work, party, id string) (site *store.Site, known bool, err error) {
	if site, err = w.DB.Site(w.Ctx, party, id); err == nil {
		return site, true, nil
	} else if errors.Is(err, vorgang.ErrNotFound) {
		err = nil
	}
	return &store.Site{Location: &register.Location{Party: party, ID: id}}, false, err
}

// holderOf makes a row's Receiver: the holder of a role on the date of the request, or just
// before it, or else the last one.
func holderOf(role register.Role) func(*vorgang.Work, config.Party, ahb.Data) (string, error) {
	return func(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
		site, _, err := meteringSite(w, party.ID, process.Location(data))
		date := cmp.Or(meteringDate(data), w.Now)
		for _, a := range slices.Backward(site.During(role, register.Period{To: date})) {
			if a.Holder != party.ID {
				return a.Holder, err
			}
		}
		if later := site.Holders(role, date); len(later) > 0 && later[0].Holder != party.ID {
			return later[0].Holder, err
		}
		return "", err
	}
}

// oneMesslokation lets every WiM request name its Messlokation as messlokationsId, also where the table has a list.
func oneMesslokation(d *vorgang.Draft) {
	if id := d.Extra[fields.MesslokationsID]; id != nil && d.Data[fields.MesslokationsIDs] == nil {
		d.Normalize(fields.Overlay(d.Data, ahb.Data{fields.MesslokationsIDs: id}))
	}
	d.Location = process.Location(d.Data)
}

// messlokationenFor lists the Messlokationen that a request may mean: by ID, else by meter number,
// else by address. An address also decides between meters that share a number.
func messlokationenFor(w *vorgang.Work, v *store.Vorgang) (ids []string, err error) {
	if id := process.Location(v.Data); id != "" {
		return []string{id}, nil
	}
	meter, address := fields.Text(v.Data, fields.Zaehler, fields.Geraetenummer), fields.Object(v.Data, fields.Messlokationsadresse)
	if meter != "" {
		if ids, err = w.DB.MesslokationenWithMeter(w.Ctx, v.Party, meter, *v.SentAt); err != nil || len(ids) < 2 {
			return ids, err
		}
	}
	there, err := messlokationenAt(w, v.Party, address, meteringDate(v.Data))
	if meter == "" {
		return there, err
	}
	if both := slices.DeleteFunc(there, func(id string) bool { return !slices.Contains(ids, id) }); len(both) > 0 {
		return both, err
	}
	return ids, err
}

func messlokationenAt(w *vorgang.Work, party string, address ahb.Data, day time.Time) (ids []string, err error) {
	entries, err := w.DB.LocationsAt(w.Ctx, party, fields.Text(address, fields.Postleitzahl), fields.Text(address, fields.Hausnummer))
	if err != nil {
		return nil, err
	}
	candidates := make([]*register.Location, len(entries))
	for i, id := range entries {
		if candidates[i], err = w.DB.Location(w.Ctx, party, id); err != nil {
			return nil, err
		}
	}
	for _, l := range masterdata.AtAddress(ahb.Data{fields.Lokationsadresse: address}, day, candidates) {
		if ids = append(ids, l.Messlokationen(day)...); register.IsMesslokation(l.ID) {
			ids = append(ids, l.ID)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids), nil
}

// meterFacts identifies the Messlokation of a received request, and gathers what the checks share.
// Decisions about one Messlokation wait for each other from here on.
func meterFacts(w *vorgang.Work, v *store.Vorgang) (f MeterFacts, earlier past, err error) {
	f = MeterFacts{Request: v.Data, Sender: v.Partner, Receiver: v.Party, Arrival: *v.SentAt}
	ids, err := messlokationenFor(w, v)
	if f.Ambiguous = len(ids) > 1; err != nil || len(ids) != 1 {
		return f, nil, err
	}
	v.Location = ids[0]
	predecessor, err := predecessorOf(w, v) // before the location, in the order in which its own steps lock
	if err != nil {
		return f, nil, err
	}
	if predecessor != nil {
		f.Begun = confirmedDate(predecessor)
	}
	if err := w.DB.LockSupplyAt(w.Ctx, v.Party, v.Location); err != nil {
		return f, nil, err
	}
	site, known, err := meteringSite(w, v.Party, v.Location)
	if err != nil {
		return f, nil, err
	}
	if known {
		f.Location = site.Location
	}
	earlier, err = pastAt(w, v.Party, v.Location)
	return f, earlier, err
}

// meterCheck makes a row's Check of a rule that needs no more than the shared facts.
func meterCheck(rule func(MeterFacts) process.Verdict) func(*vorgang.Work, *store.Vorgang) (process.Verdict, error) {
	return timedMeterCheck(func(_ process.Clock, f MeterFacts) process.Verdict { return rule(f) })
}

func timedMeterCheck(rule func(process.Clock, MeterFacts) process.Verdict) func(*vorgang.Work, *store.Vorgang) (process.Verdict, error) {
	return func(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
		f, _, err := meterFacts(w, v)
		return rule(w.Config, f), err
	}
}

// describeMesslokation is what the register knows of a Messlokation on a day, as the WiM tables have it.
func describeMesslokation(site *store.Site, day time.Time) ahb.Data {
	data := fields.Overlay(site.DataAt(day), ahb.Data{fields.MesslokationsIDs: fields.List(site.ID)})
	state := "ZC3" // in regular operation
	for _, l := range append([]*register.Location{site.Location}, site.Marktlokationen...) {
		if address := fields.Object(l.DataAt(day), fields.Lokationsadresse); address != nil {
			fields.Default(data, ahb.Data{fields.Messlokationsadresse: address})
		}
		if IsDisconnected(l, day) {
			state = "ZC1" // disconnected, and the meter operator may not reconnect it
		}
	}
	entry := fields.Clone(fields.Object(data, fields.Messlokationen))
	fields.Default(entry, ahb.Data{fields.MesslokationsID: site.ID, fields.Betriebszustand: state})
	data[fields.Messlokationen] = fields.List(entry)
	return data
}

// handedTo is describeMesslokation for the meter operator that starts on that day. It gets
// nothing of its predecessor's contract.
func handedTo(site *store.Site, operator string, day time.Time) ahb.Data {
	data := fields.Omit(describeMesslokation(site, day), meteringContract...)
	entry := fields.Object(data, fields.Messlokationen)
	entry[fields.Messstellenbetreiber], entry[fields.MessstellenbetriebGrundlage] = operator, byContract
	if former := LastOperator(site.Location, "", day); former != nil {
		entry[fields.BisherigerMessstellenbetreiber] = former.Holder
	}
	return data
}

// changeOperators changes the meter operators of a Messlokation, and of each Marktlokation that has no other.
func changeOperators(w *vorgang.Work, v *store.Vorgang, id string, change func(*register.Location) []register.Assignment) error {
	if err := w.DB.LockSupplyAt(w.Ctx, v.Party, id); err != nil {
		return err
	}
	site, _, err := meteringSite(w, v.Party, id)
	if err == nil {
		err = w.ChangeRegister(v, id, change)
	}
	for _, l := range site.Marktlokationen {
		if err == nil && l.ID != id && len(l.Messlokationen(w.Now)) == 1 {
			err = w.ChangeRegister(v, l.ID, change)
		}
	}
	return err
}

// assignOperator assigns a meter operator from a date up to the next assignment that begins later. With
// bridge, one that has left shortly before stays until then, since its end was provisional.
func assignOperator(a register.Assignment, bridge time.Time) func(*register.Location) []register.Assignment {
	return func(l *register.Location) (displaced []register.Assignment) {
		own := a
		own.Role = register.MeterOperator
		for _, later := range slices.Backward(l.Holders(register.MeterOperator, a.From)) {
			if later.From.After(a.From) {
				own.To = later.From
			}
		}
		if former := LastOperator(l, "", a.From); former != nil && !bridge.IsZero() && !former.To.Before(bridge) &&
			former.To.Before(a.From) {
			former.Period, former.VorgangID = register.Period{From: former.To, To: a.From}, a.VorgangID
			l.Assign(*former)
		}
		return l.Assign(own)
	}
}

// leave ends a meter operator's assignments at a date, as far as they follow on each other.
func leave(holder string, date time.Time) func(*register.Location) []register.Assignment {
	return func(l *register.Location) (displaced []register.Assignment) {
		for a := l.At(register.MeterOperator, date); a != nil && a.Holder == holder; a = l.At(register.MeterOperator, date) {
			until := a.To
			if displaced = append(displaced, l.Release(register.MeterOperator, register.Period{From: date, To: until})...); until.IsZero() {
				break
			}
			date = until
		}
		return displaced
	}
}

// operatorIn is the meter operator of a Vorgang between one and a grid operator.
func operatorIn(w *vorgang.Work, v *store.Vorgang) string {
	if party, _ := w.Config.Party(v.Party); party.Role == process.MSB {
		return v.Party
	}
	return v.Partner
}

// announceOperator writes a new meter operator into the grid operator's master data, and tells the suppliers by 44112.
func announceOperator(w *vorgang.Work, v *store.Vorgang, operator string, date time.Time) error {
	site, _, err := meteringSite(w, v.Party, v.Location)
	if err != nil || !vorgang.SendsFollowUps(v) {
		return err
	}
	entry := fields.Omit(fields.Object(handedTo(site, operator, date), fields.Messlokationen), fields.BisherigerMessstellenbetreiber,
		fields.Betriebszustand)
	_, err = w.FollowUp(v, "stammdaten", w.Process(ownChange), vorgang.Request{ExternalID: v.ExternalID, Data: ahb.Data{
		fields.MesslokationsIDs: fields.List(v.Location), fields.Aenderungsdatum: fields.Instant(date),
		fields.Messlokationen: fields.List(entry),
	}})
	return err
}
