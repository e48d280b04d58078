package stammdaten

import (
	"cmp"
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func presentGridOperator(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	p, err := masterdata.PlaceNamed(w, party.ID, data, w.Now, false)
	if err != nil {
		return "", err
	}
	return masterdata.FirstHolder(p, process.NB), nil
}

// placesAsked finds the Marktlokationen that a supplier's request may mean, or the Messlokationen
// that a meter operator's may, by either kind of ID or by address.
func placesAsked(w *vorgang.Work, v *store.Vorgang, request ahb.Data) (found []masterdata.Place, err error) {
	ids := []string{process.Location(request)}
	if ids[0] == "" {
		byAddress := &store.Vorgang{Party: v.Party, Data: ahb.Data{
			fields.Lokationsadresse: cmp.Or(request[fields.Lokationsadresse], request[fields.Messlokationsadresse]),
			fields.Kunde:            request[fields.Kunde],
		}}
		for _, meter := range fields.Texts(request, fields.Positionen, fields.Geraetenummern) {
			byAddress.Data[fields.Zaehler] = ahb.Data{fields.Geraetenummer: meter}
		}
		matches, err := masterdata.Identify(w, byAddress, w.Now)
		if err != nil {
			return nil, err
		}
		ids = nil
		for _, l := range matches {
			ids = append(ids, l.ID)
		}
	}
	byMesslokation := w.ProcessOf(v) == GeschaeftsdatenMSB
	for i := 0; i < len(ids); i++ {
		p, err := masterdata.PlaceAt(w, v.Party, ids[i], w.Now)
		switch {
		case err != nil:
			return nil, err
		case !p.Known:
		case register.IsMesslokation(p.ID) == byMesslokation:
			found = append(found, p)
		case byMesslokation:
			ids = append(ids, p.Messlokationen(w.Now)...)
		default:
			for _, l := range p.MarktlokationenFromDate() {
				ids = append(ids, l.ID)
			}
		}
	}
	return found, nil
}

func checkGeschaeftsdaten(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	found, err := placesAsked(w, v, v.Data)
	facts := GeschaeftsdatenFacts{ByAddress: process.Location(v.Data) == "", Matches: len(found)}
	if len(found) == 1 {
		v.Location = found[0].ID
		facts.Assigned = found[0].AssignmentOf(w.ProcessOf(v).Routes[0].From, v.Partner) != nil
	}
	return judgeGeschaeftsdaten(w.ProcessOf(v), facts), err
}

// answerGeschaeftsdaten gives the present data. Only the present supplier gets that of its contract.
func answerGeschaeftsdaten(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	data := ahb.Data{}
	for name := range v.Data {
		data[name] = nil // nothing of the request comes back as if it were ours
	}
	if r.Decision != process.Confirm {
		return data, nil
	}
	found, err := placesAsked(w, v, ahb.Data{fields.MarktlokationsID: cmp.Or(process.Location(r.Data), v.Location)})
	if err != nil {
		return nil, err
	} else if len(found) != 1 {
		return nil, vorgang.Invalid(vorgang.DataField(fields.MarktlokationsID), texts.T("geschaeftsdaten.location_required"))
	}
	p := found[0]
	held := p.MasterData("")
	if register.IsMesslokation(p.ID) {
		for _, l := range p.MarktlokationenFromDate() {
			fields.Default(held, ahb.Data{fields.Messlokationsadresse: l.DataAt(w.Now)[fields.Lokationsadresse]})
		}
		return fields.Overlay(data, held, ahb.Data{fields.MesslokationsIDs: fields.List(p.ID), fields.Transaktionsgrund: nil}), nil
	}
	if supply := p.SupplyOf(""); supply == nil || supply.Holder != v.Partner {
		held = fields.Omit(held, fields.Kunde, fields.Netznutzungszahler)
	}
	for name, usual := range (ahb.Data{fields.Haushaltskunde: true, fields.Netznutzungsvertrag: "Z09"}) {
		if held[name] == nil && r.Data[name] == nil {
			held[name] = usual
			v.Warn(vorgang.DataField(name), texts.T("geschaeftsdaten.usual_value_sent"))
		}
	}
	return fields.Overlay(data, held, ahb.Data{
		fields.MarktlokationsID: p.ID, fields.TerminMarktlokationsID: p.ID, fields.Transaktionsgrund: nil,
	}), nil
}

// geschaeftsdatenEnded brings our register up to date, if we are assigned to the location. What
// we own ourselves stays.
func geschaeftsdatenEnded(w *vorgang.Work, v *store.Vorgang) error {
	if v.Direction != process.Outgoing || v.Status != process.Confirmed || v.EndedBy != process.ByAnswer {
		return nil
	}
	role := w.ProcessOf(v).Routes[0].From
	p, err := masterdata.LockPlace(w, v.Party, process.Location(v.Answer.Data), calendar.Gas.DayOf(*v.EndedAt))
	if err != nil {
		return err
	}
	own := p.AssignmentOf(role, v.Party)
	if own == nil || !own.Contains(*v.EndedAt) { // a future assignment has data of its own date
		return nil
	}
	// Only up to the next change that we know of, since the answer tells nothing of the future.
	i := slices.IndexFunc(p.Versions, func(version register.Version) bool { return version.Contains(*v.EndedAt) })
	span := register.Period{From: p.Date}
	if i >= 0 {
		span = span.Intersect(p.Versions[i].Period)
	}
	told := toldBy(v.Answer, role, p.MasterData(""))
	return w.ChangeRegister(v, p.ID, func(l *register.Location) []register.Assignment {
		l.Edit(span, func(data ahb.Data) ahb.Data {
			return masterdata.Replaced(data, fields.Omit(told, masterdata.SupplierFields...))
		})
		if supply := l.At(register.Supplier, *v.EndedAt); supply != nil && supply.Holder == v.Party {
			l.EditAssignment(*supply, span.Intersect(supply.Period), func(data ahb.Data) ahb.Data {
				return masterdata.Replaced(data, fields.Pick(told, masterdata.SupplierFields...))
			})
		}
		return nil
	})
}

// toldBy is the change that an answer makes to what others own: each group that is news, as far as the answer has a place for it.
func toldBy(answer *store.Answer, asker process.Role, held ahb.Data) ahb.Data {
	described := masterdata.Describing(answer.Data)
	if table, ok := ahb.Lookup("", answer.PID); ok {
		maps.DeleteFunc(described, func(name string, value any) bool { return value == nil && len(fieldsIn(table, []string{name})) == 0 })
	}
	told := fields.Pick(answer.Data, fields.Messprodukte) // the grid operator's, though no Stammdatenänderung carries them
	for _, topic := range masterdata.Topics {
		if topic.Owner != asker {
			maps.Copy(told, news(topic, fields.Pick(described, topic.Fields()...), held))
		}
	}
	return told
}
