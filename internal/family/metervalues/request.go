package metervalues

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
	"github.com/makoflow/makoflow/internal/vorgang"
)

// askedFields may stand beside the other fields of a request that has one position.
var askedFields = []string{
	fields.Startdatum, fields.Enddatum, fields.Zeitpunkt, fields.Anforderungsgrund, fields.ObisKennzahlen, fields.Reklamationsgrund,
	fields.Reklamationstext,
}

func completeValueRequest(w *vorgang.Work, d *vorgang.Draft) error {
	if len(d.Extra) > 0 && d.Data[fields.Positionen] != nil {
		d.Problems.Add(vorgang.DataField(fields.Positionen), vorgang.BesidePosition())
	} else if len(d.Extra) > 0 {
		position := fields.Clone(d.Extra)
		for _, name := range []string{fields.Startdatum, fields.Enddatum, fields.Zeitpunkt} {
			// These tables serve both Sparten, and so cannot tell when a day starts.
			if day, err := d.Sender.Sparte.ParseDay(fields.Text(position, name)); err == nil {
				position[name] = fields.Instant(day)
			}
		}
		d.Data[fields.Positionen] = fields.List(position)
	}
	switch w.ProcessOf(d.Vorgang) {
	case WerteAnfrage:
		d.Fill(ahb.Data{fields.Kategorie: "7"})
	case WerteAnforderung:
		for _, position := range fields.Objects(d.Data, fields.Positionen) {
			fields.Default(position, ahb.Data{fields.Anforderungsgrund: "Z49"})
		}
	case WerteReklamation:
		if err := checkGasComplaint(d); err != nil {
			return err
		}
		return nameDisputed(w, d)
	}
	return nil
}

// nameDisputed finds the message whose values a complaint is about.
func nameDisputed(w *vorgang.Work, d *vorgang.Draft) error {
	missing := fields.Text(d.Data, fields.Positionen, fields.Reklamationsgrund) == reasonMissing
	if missing || d.Data[fields.ReklamierteDokumentennummer] != nil {
		return nil
	}
	data, _ := d.Table.Normalize(d.Data)
	asked := &store.Vorgang{Process: d.Process, Party: d.Party, Location: process.Location(data), Data: data}
	entries, err := askedValues(w, asked, nil)
	if err != nil || len(entries) == 0 {
		return err
	}
	source, err := w.DB.Vorgang(w.Ctx, entries[0].Of.VorgangID)
	if err == nil {
		d.Data[fields.ReklamierteDokumentennummer] = cmp.Or(fields.Text(source.Data, fields.Dokumentennummer), source.Vorgangsnummer)
	}
	return err
}

// answerKind is the process whose values answer a request.
func answerKind(w *vorgang.Work, v *store.Vorgang) *Series {
	service, category := fields.Text(v.Data, fields.Leistung), fields.Text(v.Data, fields.Kategorie)
	gas := w.Config.SparteOf(v.Party, v.Party) == calendar.Gas
	bySparte := func(ofGas, ofPower *Series) *Series {
		if gas {
			return ofGas
		}
		return ofPower
	}
	switch {
	case category == "Z28":
		return Leistungsmaximum
	case service == "Z12", service == "Z13":
		return bySparte(ZaehlerstandGas, ZaehlerstandStrom)
	case service == "Z10", service == "Z35":
		return bySparte(EnergiemengeGas, EnergiemengeStrom)
	case register.IsMesslokation(v.Location):
		return bySparte(LastgangGas, LastgangMesslokation)
	}
	return bySparte(LastgangGas, LastgangMarktlokation)
}

// askedPeriods lists what the positions of a request ask for. That of a single reading is an instant.
func askedPeriods(v *store.Vorgang) (periods []register.Period) {
	for _, position := range fields.Objects(v.Data, fields.Positionen) {
		from := cmp.Or(fields.Time(position, fields.Zeitpunkt), fields.Time(position, fields.Startdatum))
		periods = append(periods, register.Period{From: from, To: cmp.Or(fields.Time(position, fields.Enddatum), from)})
	}
	return periods
}

// withMesslokationen lists a location and, if it is a Marktlokation, the places where it is metered.
func withMesslokationen(id string, site *store.Site) []string {
	ids := []string{id}
	if site != nil && !register.IsMesslokation(id) {
		for _, version := range site.Location.Versions {
			ids = append(ids, fields.Texts(version.Data, fields.MesslokationsIDs)...)
		}
	}
	slices.Sort(ids[1:])
	return slices.Compact(ids)
}

// siteOrNil reads a location that the register may lack.
func siteOrNil(ctx context.Context, q store.Queries, party, id string) (*store.Site, error) {
	site, err := q.Site(ctx, party, id)
	if errors.Is(err, vorgang.ErrNotFound) {
		return nil, nil
	}
	return site, err
}

// askedValues finds the values in force that a request is about.
func askedValues(w *vorgang.Work, v *store.Vorgang, site *store.Site) (found []values.Entry, err error) {
	filter := store.ValueFilter{Party: v.Party, Locations: withMesslokationen(v.Location, site), PIDs: []string{answerKind(w, v).PID()}}
	properties, codes := v.Process == BrennwertAnfrage.Name, fields.Texts(v.Data, fields.Positionen, fields.ObisKennzahlen)
	if properties {
		filter.PIDs = append(filter.PIDs, ZaehlerstandGas.PID(), Gasbeschaffenheit.PID())
	}
	periods := askedPeriods(v)
	if len(periods) == 0 {
		return nil, nil
	}
	filter.Period = register.Period{
		From: slices.MinFunc(periods, func(a, b register.Period) int { return a.From.Compare(b.From) }).From,
		// for the reading at the end
		To: slices.MaxFunc(periods, func(a, b register.Period) int { return a.To.Compare(b.To) }).To.Add(time.Second),
	}
	found, err = inForce(w, filter)
	if errors.Is(err, store.ErrTooManyValues) {
		return nil, nil // a person hands in what is meant
	}
	return slices.DeleteFunc(found, func(e values.Entry) bool {
		wanted := slices.ContainsFunc(periods, func(p register.Period) bool {
			return tenure{p}.covers(register.Period{From: e.From, To: e.To}) || e.From.Equal(p.From) ||
				(!e.IsReading() && e.Period().Overlaps(p))
		})
		return !wanted || !isUsable(e.Value) || properties != values.IsGasProperty(e.Of.OBIS) ||
			(codes != nil && !slices.Contains(codes, e.Of.OBIS))
	}), err
}

// storedAnswer is what we would send in answer: the values asked for, as far as they are the sender's to see.
func storedAnswer(w *vorgang.Work, v *store.Vorgang) (series []values.Series, facts ValueFacts, err error) {
	party, _ := w.Config.Party(v.Party)
	sender, _ := w.Config.Partner(v.Partner)
	site, err := siteOrNil(w.Ctx, w.DB.Queries, v.Party, v.Location)
	if err != nil {
		return nil, facts, err
	}
	entries, err := askedValues(w, v, site)
	series, facts = values.SeriesOf(entries), ValueFacts{Sparte: party.Sparte, Known: site != nil}
	role := register.Role(sender.Role)
	if party.Role == process.NB {
		role = register.Supplier
	}
	periods := askedPeriods(v)
	if facts.Judged = site != nil && (party.Role == process.NB || heldBy(site, role, "", false) != nil); facts.Judged {
		held := heldBy(site, role, v.Partner, false)
		facts.Entitled = slices.ContainsFunc(periods, func(p register.Period) bool {
			return held.covers(p) || slices.ContainsFunc(held, p.Overlaps)
		})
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

func checkValueRequest(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	_, facts, err := storedAnswer(w, v)
	return judgeValueRequest(w.ProcessOf(v), facts), err
}

// decideOnValues confirms with values: those in the reply, or else those that are stored.
func decideOnValues(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) error {
	if r.Decision == process.Reject {
		return rejectValueRequest(w, v, r)
	}
	var problems vorgang.InvalidError
	kind := answerKind(w, v)
	given, err := readValues(r.Data, w.Config.SparteOf(v.Party, v.Party), &problems)
	for name := range fields.Omit(r.Data, rowFields...) {
		problems.Add(vorgang.DataField(name), texts.T("value_request.no_field_of_answer"))
	}
	if err := cmp.Or(err, problems.OrNil()); err != nil {
		return err
	}
	if given == nil {
		given = &givenValues{passedOn: true}
		if given.series, _, err = storedAnswer(w, v); err != nil {
			return err
		}
	}
	if len(given.series) == 0 {
		return vorgang.Invalid(vorgang.DataField(fields.Werte), texts.T("value_request.values_required"))
	}
	for i := range given.series {
		s := &given.series[i]
		if s.Location = cmp.Or(s.Location, v.Location); given.passedOn && kind == EnergiemengeGas {
			s.Place = values.Place{Location: s.Location} // a Brennwert may have come with a reading
		}
	}
	requests, err := requestsFor(kind,
		vorgang.Request{Party: v.Party, Receiver: v.Partner, Data: ahb.Data{fields.Anfragereferenz: v.Vorgangsnummer}}, *given)
	if err != nil {
		return err
	}
	legs, err := prepareAll(w, kind.Process, requests)
	if err != nil {
		return err
	}
	for i, leg := range legs {
		leg.ParentID, leg.Leg = &v.ID, "answer/"+strconv.Itoa(i)+"/"+leg.Vorgangsnummer
		if given.passedOn {
			leg.Leg = legPassOn + leg.Leg
		}
		if err := w.Launch(leg, vorgang.OpenedBy(w.ProcessOf(v))); err != nil {
			return err
		}
	}
	return confirmByValues(w, v, legs[0].Vorgang, w.Now)
}

// prepareAll prepares every request, or leaves nothing of any.
func prepareAll(w *vorgang.Work, p *process.Process, requests []vorgang.Request) (prepared []*vorgang.Draft, err error) {
	err = w.DB.Attempt(w.Ctx, func() error {
		for _, r := range requests {
			d, err := w.Prepare(p, r)
			if err != nil {
				return err
			}
			prepared = append(prepared, d)
		}
		return nil
	})
	return prepared, err
}

// fieldAnswering is where an answer names the Vorgang that carries its values.
const fieldAnswering = "vorgangId"

func confirmByValues(w *vorgang.Work, request, answer *store.Vorgang, at time.Time) error {
	data := fields.Overlay(answer.Data, ahb.Data{fieldAnswering: answer.ID.String()})
	return w.End(request, process.Standing{Status: process.Confirmed, Cause: process.ByAnswer, At: at},
		vorgang.BusinessAnswer(answer.PID, nil, data),
		texts.T("value_request.answered").With("pid", answer.PID).With("title", w.ProcessOf(answer).Title))
}

// rejectByList tries each list that has the code, since the table ties the list to roles and Sparte.
func rejectByList(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) error {
	failure := w.SendAnswer(v, r)
	table, err := w.AnswerTable(w.ProcessOf(v), v, w.ProcessOf(v).Reject)
	if _, faulty := vorgang.AsInvalid(failure); !faulty || err != nil || len(r.Codes) != 1 {
		return failure
	}
	for _, c := range table.AnswerCodes() {
		if strings.EqualFold(c.Code, strings.TrimSpace(r.Codes[0])) {
			status := ahb.Data{fields.Antwortstatus: fields.List(ahb.Data{fields.Code: c.Code, fields.Codeliste: c.List})}
			err := w.SendAnswer(v, vorgang.Reply{Decision: r.Decision, Remark: r.Remark, Data: fields.Overlay(r.Data, status)})
			if _, faulty := vorgang.AsInvalid(err); !faulty {
				return err
			}
		}
	}
	return failure
}

// rejectValueRequest reports a reading that has failed by IFTSTA, and anything else by ORDRSP.
func rejectValueRequest(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) error {
	if v.Process == WerteReklamation.Name && w.Config.SparteOf(v.Party, v.Party) == calendar.Gas {
		return rejectGasComplaint(w, v, r)
	}
	failed, _ := w.TableFor(v.Partner, AblesungGescheitert.Request...)
	if v.Process != WerteAnforderung.Name || failed == nil || len(r.Codes) == 0 || w.Config.SparteOf(v.Party, v.Party) != calendar.Gas ||
		!slices.ContainsFunc(failed.AnswerCodes(), func(c ahb.AnswerCode) bool { return strings.EqualFold(c.Code, r.Codes[0]) }) {
		return rejectByList(w, v, r)
	}
	data := fields.Overlay(fields.Pick(v.Data, fields.MarktlokationsID, fields.MesslokationsID), ahb.Data{
		fields.Antwortstatus:   fields.List(ahb.Data{fields.Code: r.Codes[0]}),
		fields.Statuszeitpunkt: fields.Text(v.Data, fields.Positionen, fields.Zeitpunkt),
	}, r.Data)
	leg, err := w.OpenLeg(v, "failed", AblesungGescheitert, vorgang.Request{Receiver: v.Partner, Data: data})
	if err != nil {
		return err
	}
	if err := w.Wake(leg); err != nil {
		return err
	}
	return rejectByFailure(w, v, leg, w.Now)
}

func rejectByFailure(w *vorgang.Work, request, failure *store.Vorgang, at time.Time) error {
	table, _ := ahb.Lookup(failure.Version, failure.PID)
	answer := vorgang.BusinessAnswer(failure.PID, process.AnswerCodes(table, failure.Data), failure.Data)
	return w.End(request, process.Standing{Status: process.Rejected, Cause: process.ByAnswer, At: at}, answer,
		texts.T("reading.failed").WithText("answer", vorgang.Describe(answer)))
}

// readingFailed ends the oldest open request for a reading at the location, since 21028 names none.
func readingFailed(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) || v.ParentID != nil {
		return nil
	}
	open, err := w.OpenAt(v)
	for _, request := range slices.Backward(open) {
		if request.Process == WerteAnforderung.Name && request.Partner == v.Partner && request.Direction != v.Direction &&
			request.Status != process.Pending {
			if request, err = w.Lock(request.ID); err != nil {
				return err
			}
			return rejectByFailure(w, request, v, *v.EndedAt)
		}
	}
	return err
}

func lockValueRequest(w *vorgang.Work, party, partner string, direction process.Direction, number string) (*store.Vorgang, error) {
	return w.LockByNumber(store.Number{Party: party, Partner: partner, Direction: direction, Vorgangsnummer: number},
		process.Names(ValueRequests))
}

// answerByValues ends the request that values name in RFF+AGI. That may name other things too, so
// values are never refused for it.
func answerByValues(w *vorgang.Work, v *store.Vorgang) error {
	number, direction := fields.Text(v.Data, fields.Anfragereferenz), process.Outgoing
	if v.Direction == process.Outgoing {
		direction = process.Incoming
	}
	if number == "" {
		return nil
	}
	request, err := lockValueRequest(w, v.Party, v.Partner, direction, number)
	switch {
	case errors.Is(err, vorgang.ErrNotFound), err == nil && request.Status == process.Confirmed:
		return nil
	case err == nil && direction == process.Outgoing:
		err = w.MarkSent(request, *v.EndedAt)
	}
	if err != nil {
		return err
	}
	return confirmByValues(w, request, v, *v.EndedAt)
}

// checkAllocationOrder accepts the order: no source gives the Frist whose breach 19110 reports.
func checkAllocationOrder(*vorgang.Work, *store.Vorgang) (process.Verdict, error) {
	var verdict process.Verdict
	verdict.Skip("lead time", texts.T("check.no_known_lead_time"))
	return verdict.Confirming(), nil
}
