package vorgang

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
)

func init() {
	for _, p := range process.ValueRequests {
		handlings[p] = handling{extra: askedFields, complete: completeValueRequest, check: checkValueRequest, decide: decideOnValues}
	}
	handlings[process.AblesungGescheitert] = handling{ended: readingFailed}
	handlings[process.AnforderungAllokationsliste] = handling{check: checkAllocationOrder}
}

// askedFields may stand beside the other fields of a request that has one position.
var askedFields = []string{"startdatum", "enddatum", "zeitpunkt", "anforderungsgrund", "obisKennzahlen", "reklamationsgrund", "reklamationstext"}

const (
	fieldPositions = "positionen"
	fieldService   = "leistung"
	fieldDisputed  = "reklamierteDokumentennummer"
)

func completeValueRequest(w *work, d *draft) error {
	if len(d.extra) > 0 && d.Data[fieldPositions] != nil {
		d.problems.Add(dataField(fieldPositions), "cannot be given beside the fields of a single position")
	} else if len(d.extra) > 0 {
		position := fields.Clone(d.extra)
		for _, name := range []string{"startdatum", "enddatum", "zeitpunkt"} {
			// These tables serve both Sparten, and so cannot tell when a day starts.
			if day, err := d.party.Sparte.ParseDay(fields.Text(position, name)); err == nil {
				position[name] = fields.Instant(day)
			}
		}
		d.Data[fieldPositions] = fields.List(position)
	}
	switch processOf(d.Vorgang) {
	case process.WerteAnfrage:
		d.fill(ahb.Data{fields.Kategorie: "7"})
	case process.WerteAnforderung:
		for _, position := range fields.Objects(d.Data, fieldPositions) {
			fields.Default(position, ahb.Data{"anforderungsgrund": "Z49"})
		}
	case process.WerteReklamation:
		return w.nameDisputed(d)
	}
	return nil
}

// nameDisputed finds the message whose values a complaint is about.
func (w *work) nameDisputed(d *draft) error {
	if d.Data[fieldDisputed] != nil || fields.Text(d.Data, fieldPositions, "reklamationsgrund") == "Z06" { // values are missing
		return nil
	}
	data, _ := d.table.Normalize(d.Data)
	asked := &store.Vorgang{Process: d.Process, Party: d.Party, Location: process.Location(data), Data: data}
	entries, err := w.askedValues(asked, nil)
	if err != nil || len(entries) == 0 {
		return err
	}
	source, err := w.tx.Vorgang(w.ctx, entries[0].Of.VorgangID)
	if err == nil {
		d.Data[fieldDisputed] = cmp.Or(fields.Text(source.Data, "dokumentennummer"), source.Vorgangsnummer)
	}
	return err
}

// answerKind is the process whose values answer a request.
func (w *work) answerKind(v *store.Vorgang) *process.Series {
	service, category := fields.Text(v.Data, fieldService), fields.Text(v.Data, fields.Kategorie)
	gas := w.sparteOf(v.Party, v.Party) == calendar.Gas
	bySparte := func(ofGas, ofPower *process.Series) *process.Series {
		if gas {
			return ofGas
		}
		return ofPower
	}
	switch {
	case category == "Z28":
		return process.Leistungsmaximum
	case service == "Z12", service == "Z13":
		return bySparte(process.ZaehlerstandGas, process.ZaehlerstandStrom)
	case service == "Z10", service == "Z35":
		return bySparte(process.EnergiemengeGas, process.EnergiemengeStrom)
	case register.IsMesslokation(v.Location):
		return bySparte(process.LastgangGas, process.LastgangMesslokation)
	}
	return bySparte(process.LastgangGas, process.LastgangMarktlokation)
}

// askedPeriods lists what the positions of a request ask for. That of a single reading is an instant.
func askedPeriods(v *store.Vorgang) (periods []register.Period) {
	for _, position := range fields.Objects(v.Data, fieldPositions) {
		from := cmp.Or(fields.Time(position, "zeitpunkt"), fields.Time(position, "startdatum"))
		periods = append(periods, register.Period{From: from, To: cmp.Or(fields.Time(position, "enddatum"), from)})
	}
	return periods
}

// withMesslokationen lists a location and, if it is a Marktlokation, the places where it is metered.
func withMesslokationen(id string, site *store.Site) []string {
	ids := []string{id}
	if site != nil && !register.IsMesslokation(id) {
		for _, version := range site.Location.Versions {
			ids = append(ids, fields.Texts(version.Data, fields.Messlokations)...)
		}
	}
	slices.Sort(ids[1:])
	return slices.Compact(ids)
}

// siteOrNil reads a location that the register may lack.
func siteOrNil(ctx context.Context, q store.Queries, party, id string) (*store.Site, error) {
	site, err := q.Site(ctx, party, id)
	if errors.Is(err, ErrNotFound) {
		return nil, nil
	}
	return site, err
}

// askedValues finds the values in force that a request is about.
func (w *work) askedValues(v *store.Vorgang, site *store.Site) (found []values.Entry, err error) {
	filter := store.ValueFilter{Party: v.Party, Locations: withMesslokationen(v.Location, site), PIDs: []string{w.answerKind(v).PID()}}
	properties, codes := v.Process == process.BrennwertAnfrage.Name, fields.Texts(v.Data, fieldPositions, "obisKennzahlen")
	if properties {
		filter.PIDs = append(filter.PIDs, process.ZaehlerstandGas.PID(), process.Gasbeschaffenheit.PID())
	}
	periods := askedPeriods(v)
	if len(periods) == 0 {
		return nil, nil
	}
	filter.Period = register.Period{
		From: slices.MinFunc(periods, func(a, b register.Period) int { return a.From.Compare(b.From) }).From,
		To:   slices.MaxFunc(periods, func(a, b register.Period) int { return a.To.Compare(b.To) }).To.Add(time.Second), // for the reading at the end
	}
	found, err = w.inForce(filter)
	if errors.Is(err, store.ErrTooManyValues) {
		return nil, nil // a person hands in what is meant
	}
	return slices.DeleteFunc(found, func(e values.Entry) bool {
		wanted := slices.ContainsFunc(periods, func(p register.Period) bool {
			return tenure{p}.covers(register.Period{From: e.From, To: e.To}) || e.From.Equal(p.From) || (!e.IsReading() && e.Period().Overlaps(p))
		})
		return !wanted || e.Status == "201" || e.Status == "20" || properties != values.IsGasProperty(e.Of.OBIS) ||
			(codes != nil && !slices.Contains(codes, e.Of.OBIS))
	}), err
}

// storedAnswer is what we would send in answer: the values asked for, as far as they are the sender's to see.
func (w *work) storedAnswer(v *store.Vorgang) (series []values.Series, facts process.ValueFacts, err error) {
	party, _ := w.Config.Party(v.Party)
	sender, _ := w.Config.Partner(v.Partner)
	site, err := siteOrNil(w.ctx, w.tx.Queries, v.Party, v.Location)
	if err != nil {
		return nil, facts, err
	}
	entries, err := w.askedValues(v, site)
	series, facts = values.SeriesOf(entries), process.ValueFacts{Sparte: party.Sparte, Known: site != nil}
	role := register.Role(sender.Role)
	if party.Role == process.NB {
		role = register.Supplier
	}
	periods := askedPeriods(v)
	if facts.Judged = site != nil && (party.Role == process.NB || heldBy(site, role, "", false) != nil); facts.Judged {
		held := heldBy(site, role, v.Partner, false)
		facts.Entitled = slices.ContainsFunc(periods, func(p register.Period) bool { return held.covers(p) || slices.ContainsFunc(held, p.Overlaps) })
		series, _ = held.share(series)
	}
	facts.Stored = len(series) > 0
	facts.Whole = !slices.ContainsFunc(periods, func(p register.Period) bool {
		return slices.ContainsFunc(values.Flaws(entries, p, party.Sparte), func(f values.Flaw) bool {
			return f.Kind == values.Gap && p.Overlaps(register.Period{From: f.From, To: f.To})
		})
	})
	return series, facts, err
}

func checkValueRequest(w *work, v *store.Vorgang) (process.Verdict, error) {
	_, facts, err := w.storedAnswer(v)
	return process.CheckValueRequest(processOf(v), facts), err
}

// decideOnValues confirms with values: those in the reply, or else those that are stored.
func decideOnValues(w *work, v *store.Vorgang, r Reply) error {
	if r.Decision == process.Reject {
		return w.rejectValueRequest(v, r)
	}
	var problems InvalidError
	kind := w.answerKind(v)
	given, err := readValues(r.Data, w.sparteOf(v.Party, v.Party), &problems)
	for name := range fields.Omit(r.Data, rowFields...) {
		problems.Add(dataField(name), "is no field of this answer, which takes values in %s or %s", fieldValues, fieldCSV)
	}
	if err := cmp.Or(err, problems.OrNil()); err != nil {
		return err
	}
	if given == nil {
		given = &givenValues{passedOn: true}
		if given.series, _, err = w.storedAnswer(v); err != nil {
			return err
		}
	}
	if len(given.series) == 0 {
		return invalid(dataField(fieldValues), "is required, since we have no such values that the partner may see")
	}
	for i := range given.series {
		s := &given.series[i]
		if s.Location = cmp.Or(s.Location, v.Location); given.passedOn && kind == process.EnergiemengeGas {
			s.Place = values.Place{Location: s.Location} // a Brennwert may have come with a reading
		}
	}
	requests, err := requestsFor(kind, Request{Party: v.Party, Receiver: v.Partner, Data: ahb.Data{fields.Anfrage: v.Vorgangsnummer}}, *given)
	if err != nil {
		return err
	}
	legs, err := w.prepareAll(kind.Process, requests)
	if err != nil {
		return err
	}
	for i, leg := range legs {
		leg.ParentID, leg.Step = &v.ID, "answer/"+strconv.Itoa(i)+"/"+leg.Vorgangsnummer
		if given.passedOn {
			leg.Step = stepPassOn + leg.Step
		}
		if err := w.launch(leg, "opened by "+v.Process); err != nil {
			return err
		}
	}
	return w.confirmByValues(v, legs[0], w.now)
}

// prepareAll prepares every request, or leaves nothing of any.
func (w *work) prepareAll(p *process.Process, requests []Request) (prepared []*store.Vorgang, err error) {
	err = w.tx.Attempt(w.ctx, func() error {
		for _, r := range requests {
			d, err := w.prepare(p, r)
			if err != nil {
				return err
			}
			prepared = append(prepared, d.Vorgang)
		}
		return nil
	})
	return prepared, err
}

func (w *work) confirmByValues(request, answer *store.Vorgang, at time.Time) error {
	data := fields.Overlay(answer.Data, ahb.Data{"vorgangId": answer.ID.String()})
	return w.end(request, process.Standing{Status: process.Confirmed, Cause: process.ByAnswer, At: at},
		businessAnswer(answer.PID, nil, data), "answered with "+answer.PID)
}

// rejectByList tries each list that has the code, since the table ties the list to roles and Sparte.
func (w *work) rejectByList(v *store.Vorgang, r Reply) error {
	failure := w.sendAnswer(v, r)
	table, err := w.answerTable(v, processOf(v).Reject)
	if _, faulty := asInvalid(failure); !faulty || err != nil || len(r.Codes) != 1 {
		return failure
	}
	for _, c := range table.AnswerCodes() {
		if strings.EqualFold(c.Code, strings.TrimSpace(r.Codes[0])) {
			status := ahb.Data{fields.Antwortstatus: fields.List(ahb.Data{"code": c.Code, "codeliste": c.List})}
			err := w.sendAnswer(v, Reply{Decision: r.Decision, Remark: r.Remark, Data: fields.Overlay(r.Data, status)})
			if _, faulty := asInvalid(err); !faulty {
				return err
			}
		}
	}
	return failure
}

// rejectValueRequest reports a reading that has failed by IFTSTA, and anything else by ORDRSP.
func (w *work) rejectValueRequest(v *store.Vorgang, r Reply) error {
	failed, _ := w.tableFor(v.Partner, process.AblesungGescheitert.Request...)
	if v.Process != process.WerteAnforderung.Name || failed == nil || len(r.Codes) == 0 || w.sparteOf(v.Party, v.Party) != calendar.Gas ||
		!slices.ContainsFunc(failed.AnswerCodes(), func(c ahb.AnswerCode) bool { return strings.EqualFold(c.Code, r.Codes[0]) }) {
		return w.rejectByList(v, r)
	}
	data := fields.Overlay(fields.Pick(v.Data, fields.Marktlokation, fields.Messlokation), ahb.Data{
		fields.Antwortstatus: fields.List(ahb.Data{"code": r.Codes[0]}), "statuszeitpunkt": fields.Text(v.Data, fieldPositions, "zeitpunkt"),
	}, r.Data)
	leg, err := w.openLeg(v, "failed", process.AblesungGescheitert, Request{Receiver: v.Partner, Data: data})
	if err != nil {
		return err
	}
	if err := w.wake(leg); err != nil {
		return err
	}
	return w.rejectByFailure(v, leg, w.now)
}

func (w *work) rejectByFailure(request, failure *store.Vorgang, at time.Time) error {
	table, _ := ahb.Lookup(failure.Version, failure.PID)
	answer := businessAnswer(failure.PID, process.AnswerCodes(table, failure.Data), failure.Data)
	return w.end(request, process.Standing{Status: process.Rejected, Cause: process.ByAnswer, At: at}, answer, "the reading failed: "+describe(answer))
}

// readingFailed ends the oldest open request for a reading at the location, since 21028 names none.
func readingFailed(w *work, v *store.Vorgang) error {
	if !takesEffect(v) || v.ParentID != nil {
		return nil
	}
	open, err := w.openAt(v)
	for _, request := range slices.Backward(open) {
		if request.Process == process.WerteAnforderung.Name && request.Partner == v.Partner && request.Direction != v.Direction && request.Status != process.Pending {
			if request, err = w.lock(request.ID); err != nil {
				return err
			}
			return w.rejectByFailure(request, v, *v.EndedAt)
		}
	}
	return err
}

func (w *work) lockValueRequest(party, partner string, direction process.Direction, number string) (*store.Vorgang, error) {
	return w.hold(w.tx.LockVorgangByNumber(w.ctx, store.Number{Party: party, Partner: partner, Direction: direction, Vorgangsnummer: number},
		process.Names(process.ValueRequests)))
}

// answerByValues ends the request that values name in RFF+AGI. That may name other things too, so
// values are never refused for it.
func (w *work) answerByValues(v *store.Vorgang) error {
	number, direction := fields.Text(v.Data, fields.Anfrage), process.Outgoing
	if v.Direction == process.Outgoing {
		direction = process.Incoming
	}
	if number == "" {
		return nil
	}
	request, err := w.lockValueRequest(v.Party, v.Partner, direction, number)
	switch {
	case errors.Is(err, ErrNotFound), err == nil && request.Status == process.Confirmed:
		return nil
	case err == nil && direction == process.Outgoing:
		err = w.markSent(request, *v.EndedAt)
	}
	if err != nil {
		return err
	}
	return w.confirmByValues(request, v, *v.EndedAt)
}

// checkAllocationOrder accepts the order: no source gives the Frist whose breach 19110 reports.
func checkAllocationOrder(*work, *store.Vorgang) (process.Verdict, error) {
	var verdict process.Verdict
	verdict.Skip("lead time", "no source gives one")
	return verdict.Confirming(), nil
}
