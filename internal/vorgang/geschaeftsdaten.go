package vorgang

import (
	"cmp"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

func init() {
	for _, p := range []*process.Process{process.Geschaeftsdaten, process.GeschaeftsdatenMSB} {
		handlings[p] = handling{
			receiver: presentGridOperator, check: checkGeschaeftsdaten, answer: answerGeschaeftsdaten, ended: geschaeftsdatenEnded,
		}
	}
}

func presentGridOperator(w *work, party config.Party, data ahb.Data) (string, error) {
	p, err := w.placeNamed(party.ID, data, w.now, false)
	if err != nil {
		return "", err
	}
	return firstHolder(p, process.NB), nil
}

// placesAsked finds the Marktlokationen that a supplier's request may mean, or the Messlokationen
// that a meter operator's may, by either kind of ID or by address.
func (w *work) placesAsked(v *store.Vorgang, request ahb.Data) (found []place, err error) {
	ids := []string{process.Location(request)}
	if ids[0] == "" {
		byAddress := &store.Vorgang{Party: v.Party, Data: ahb.Data{
			"lokationsadresse": cmp.Or(request["lokationsadresse"], request["messlokationsadresse"]), "kunde": request["kunde"],
		}}
		for _, meter := range fields.Texts(request, "positionen", "geraetenummern") {
			byAddress.Data["zaehler"] = ahb.Data{"geraetenummer": meter}
		}
		matches, err := w.identify(byAddress, w.now)
		if err != nil {
			return nil, err
		}
		ids = nil
		for _, l := range matches {
			ids = append(ids, l.ID)
		}
	}
	byMesslokation := processOf(v) == process.GeschaeftsdatenMSB
	for i := 0; i < len(ids); i++ {
		p, err := w.placeAt(v.Party, ids[i], w.now)
		switch {
		case err != nil:
			return nil, err
		case !p.known:
		case register.IsMesslokation(p.ID) == byMesslokation:
			found = append(found, p)
		case byMesslokation:
			ids = append(ids, p.Messlokationen(w.now)...)
		default:
			for _, l := range p.marktlokationen() {
				ids = append(ids, l.ID)
			}
		}
	}
	return found, nil
}

func checkGeschaeftsdaten(w *work, v *store.Vorgang) (process.Verdict, error) {
	found, err := w.placesAsked(v, v.Data)
	facts := process.GeschaeftsdatenFacts{ByAddress: process.Location(v.Data) == "", Matches: len(found)}
	if len(found) == 1 {
		v.Location = found[0].ID
		facts.Assigned = found[0].heldBy(processOf(v).Routes[0].From, v.Partner) != nil
	}
	return process.CheckGeschaeftsdaten(processOf(v), facts), err
}

// answerGeschaeftsdaten gives the present data. Only the present supplier gets that of its contract.
func answerGeschaeftsdaten(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	data := ahb.Data{}
	for name := range v.Data {
		data[name] = nil // nothing of the request comes back as if it were ours
	}
	if r.Decision != process.Confirm {
		return data, nil
	}
	found, err := w.placesAsked(v, ahb.Data{fields.Marktlokation: cmp.Or(process.Location(r.Data), v.Location)})
	if err != nil {
		return nil, err
	} else if len(found) != 1 {
		return nil, invalid(dataField(fields.Marktlokation), "must name one location in the register")
	}
	p := found[0]
	held := p.values("")
	if register.IsMesslokation(p.ID) {
		for _, l := range p.marktlokationen() {
			fields.Default(held, ahb.Data{"messlokationsadresse": l.DataAt(w.now)["lokationsadresse"]})
		}
		return fields.Overlay(data, held, ahb.Data{fields.Messlokations: fields.List(p.ID), fields.Grund: nil}), nil
	}
	if supply := p.supply(""); supply == nil || supply.Holder != v.Partner {
		held = fields.Omit(held, "kunde", "netznutzungszahler")
	}
	for name, usual := range (ahb.Data{"haushaltskunde": true, "netznutzungsvertrag": "Z09"}) {
		if held[name] == nil && r.Data[name] == nil {
			held[name] = usual
			v.Warn(dataField(name), "is required in the answer and is not in the register, so the usual value was sent")
		}
	}
	return fields.Overlay(data, held, ahb.Data{fields.Marktlokation: p.ID, "terminMarktlokationsId": p.ID, fields.Grund: nil}), nil
}

// geschaeftsdatenEnded brings our register up to date, if we are assigned to the location. What
// we own ourselves stays.
func geschaeftsdatenEnded(w *work, v *store.Vorgang) error {
	if v.Direction != process.Outgoing || v.Status != process.Confirmed || v.EndedBy != process.ByAnswer {
		return nil
	}
	role := processOf(v).Routes[0].From
	p, err := w.lockPlace(v.Party, process.Location(v.Answer.Data), calendar.Gas.DayOf(*v.EndedAt))
	if err != nil {
		return err
	}
	own := p.heldBy(role, v.Party)
	if own == nil || !own.Contains(*v.EndedAt) { // a future assignment has data of its own date
		return nil
	}
	// Only up to the next change that we know of, since the answer tells nothing of the future.
	i := slices.IndexFunc(p.Versions, func(version register.Version) bool { return version.Contains(*v.EndedAt) })
	span := register.Period{From: p.date}
	if i >= 0 {
		span = span.Intersect(p.Versions[i].Period)
	}
	told := ahb.Data{}
	for name, value := range fields.Omit(v.Answer.Data, supplierFields...) {
		if owner := process.OwnerOf(name); owner != "" && owner != role && !fields.Within(value, p.DataAt(*v.EndedAt)[name]) {
			told[name] = value
		}
	}
	return w.changeRegister(v, p.ID, func(l *register.Location) []register.Assignment {
		l.Edit(span, func(data ahb.Data) ahb.Data { return fields.Overlay(data, told) })
		return nil
	})
}
