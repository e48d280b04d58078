package wimgas

import (
	"cmp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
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

// The report of a fault (INSRPT), its answer, and the notice of it to the grid operator.
// These messages have a position per Messlokation. A short request gives the fields of its one position at the top.

// The states of a device.
const (
	faultless      = "Z09"
	faulty         = "Z10"
	faultFound     = "Z11"
	faultSuspected = "Z12"
)

var (
	messlokationField = ahb.Field{Name: fields.MesslokationsID, Label: "Messlokation", Kind: ahb.KindText}
	sinceField        = ahb.Field{
		Name: fields.Startdatum, Label: "Beginn des Geräte-Status", Kind: ahb.KindInstant, Rule: "When the fault began.",
	}
	remarkField = ahb.Field{Name: fields.Bemerkung, Label: "Freier Text", Kind: ahb.KindText}
)

func faultFields() []ahb.Field {
	return []ahb.Field{
		messlokationField,
		{Name: fields.MarktlokationsID, Label: "Marktlokation", Kind: ahb.KindText, Rule: "Stands in for its only Messlokation."},
		{Name: fields.Geraetestatus, Label: "Gerätestatus", Kind: ahb.KindCode, Codes: []ahb.Code{
			{Code: faultFound, Text: "festgestellte Störung"}, {Code: faultSuspected, Text: "vermutete Störung"},
		}},
		sinceField, remarkField,
	}
}

func infoFields() []ahb.Field {
	return []ahb.Field{
		messlokationField, sinceField, {Name: fields.VoraussichtlichesEnde, Label: "Ende des Zustands", Kind: ahb.KindInstant}, remarkField,
	}
}

func namesOf(described []ahb.Field) (names []string) {
	for _, f := range described {
		names = append(names, f.Name)
	}
	return names
}

// shortPosition cleans the fields that a request gives at its top, and names the wrong ones as they were given.
func shortPosition(d *vorgang.Draft, given ahb.Data) ahb.Data {
	if len(given) == 0 {
		return ahb.Data{}
	}
	data, findings := d.Table.Normalize(ahb.Data{fields.Positionen: fields.List(given)})
	for i := range findings {
		findings[i].Field = strings.TrimPrefix(findings[i].Field, fields.Positionen+"[0].")
	}
	d.Take(findings)
	position := fields.Clone(fields.Object(data, fields.Positionen))
	if id := fields.Text(position, fields.MesslokationsID); id != "" {
		if err := marktid.CheckMeLo(id); err != nil {
			d.Problems.Add(vorgang.DataField(fields.MesslokationsID), say.Of(err))
		}
	}
	return position
}

// fillPositions gives each position of a request, or its only one, what it lacks.
func fillPositions(d *vorgang.Draft, defaults ahb.Data) {
	if d.Data[fields.Positionen] == nil {
		if defaults[fields.MesslokationsID] == nil {
			d.Problems.Add(vorgang.DataField(fields.MesslokationsID), say.Required())
		}
		d.FillCopy(fields.Positionen, defaults)
	}
	for _, position := range fields.Objects(d.Data, fields.Positionen) {
		fields.Default(position, defaults)
	}
}

// messlokationenIn lists those that a message has positions for.
func messlokationenIn(data ahb.Data) (ids []string) {
	for _, id := range fields.Texts(data, fields.Positionen, fields.MesslokationsID) {
		if !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// messlokationMeant is the one that a request names, or the only one of the Marktlokation that it names, or empty.
func messlokationMeant(w *vorgang.Work, party string, data ahb.Data) (string, error) {
	id := cmp.Or(fields.Text(data, fields.MesslokationsID), fields.Text(data, fields.Positionen, fields.MesslokationsID))
	marktlokation := strings.TrimSpace(fields.Text(data, fields.MarktlokationsID))
	if id != "" || marktid.CheckMaLo(marktlokation) != nil {
		return strings.ToUpper(strings.TrimSpace(id)), nil
	}
	l, err := masterdata.KnownLocation(w, party, marktlokation)
	if l == nil || len(l.Messlokationen(w.Now)) != 1 {
		return "", err
	}
	return l.Messlokationen(w.Now)[0], err
}

// faultReceiver makes a row's Receiver: who has a role at the Messlokation now.
func faultReceiver(role register.Role) func(*vorgang.Work, config.Party, ahb.Data) (string, error) {
	return func(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
		id, err := messlokationMeant(w, party.ID, data)
		if err != nil || marktid.CheckMeLo(id) != nil {
			return "", err
		}
		site, _, err := meteringSite(w, party.ID, id)
		// A supplier hears of a new meter operator in the master data.
		named := fields.Text(site.DataAt(w.Now), fields.Messlokationen, fields.Messstellenbetreiber)
		if err != nil || (party.Role == process.LF && named != "") {
			return named, err
		}
		return holderOf(role)(w, party, ahb.Data{fields.MesslokationsID: id})
	}
}

// completeStoerungsmeldung reports a suspected fault, and names the party's default contact person.
func completeStoerungsmeldung(w *vorgang.Work, d *vorgang.Draft) error {
	short := shortPosition(d, fields.Omit(d.Extra, fields.MarktlokationsID))
	if d.Extra[fields.MarktlokationsID] != nil && short[fields.MesslokationsID] == nil && d.Data[fields.Positionen] == nil {
		id, err := messlokationMeant(w, d.Party, d.Extra)
		if err != nil {
			return err
		} else if id == "" {
			d.Problems.Add(vorgang.DataField(fields.MarktlokationsID), texts.T("stoerung.no_single_messlokation"))
		} else {
			short[fields.MesslokationsID] = id
		}
	}
	fields.Default(short, ahb.Data{fields.Geraetestatus: faultSuspected})
	fillPositions(d, short)
	contact := fields.Pick(fields.Object(ahb.Data(d.Sender.Defaults), fields.Absender), fields.Ansprechpartner, fields.Kontakte)
	d.Data[fields.Melder] = fields.Overlay(operatorNamed(d.Party), contact, fields.Object(d.Data, fields.Melder))
	return nil
}

// checkStoerungsmeldung rejects a report about Messlokationen that are no longer ours. Whether there is a fault is for a person.
func checkStoerungsmeldung(w *vorgang.Work, v *store.Vorgang) (verdict process.Verdict, err error) {
	ids, operated := messlokationenIn(v.Data), 0
	for _, id := range ids {
		site, known, err := meteringSite(w, v.Party, id)
		if err != nil || !known {
			if id != v.Location {
				verdict.Faulty = id
			}
			return verdict.Refusing("identification", process.AperakUnknownID, texts.T("messlokation.unknown")), err
		}
		if a := OperatorAt(site.Location, *v.SentAt); a != nil && a.Holder == v.Party {
			operated++
		}
	}
	verdict.Pass("identification")
	switch {
	case operated == 0:
		return verdict.Rejecting("contract", "Z29", texts.T("stoerung.not_operated")), nil
	case operated < len(ids):
		return verdict.Deferring("contract", texts.T("stoerung.partly_operated")), nil
	}
	verdict.Pass("contract")
	return verdict.Deferring("fault", texts.T("stoerung.is_there_a_fault")), nil
}

// answeredPositions has one for each reported position. A confirmation expects the repair within the Frist for its result.
func answeredPositions(w *vorgang.Work, v *store.Vorgang, d process.Decision) (positions []ahb.Data) {
	for _, reported := range fields.Objects(v.Data, fields.Positionen) {
		position := fields.Pick(reported, fields.MesslokationsID, fields.Startdatum)
		if d == process.Confirm {
			position[fields.VoraussichtlichesEnde] = fields.Instant(w.Config.Due(FaultResultDue, w.Now))
		}
		positions = append(positions, position)
	}
	return positions
}

func prefillFault(w *vorgang.Work, v *store.Vorgang) (ahb.Data, error) {
	return ahb.Data{fields.Positionen: fields.List(answeredPositions(w, v, process.Confirm)...)}, nil
}

// withAnswer writes the decision, its codes and its remark into each position, where INSRPT has them.
func withAnswer(positions []ahb.Data, r vorgang.Reply) []any {
	var status []ahb.Data
	for _, code := range r.Codes {
		status = append(status, ahb.Data{fields.Code: strings.ToUpper(strings.TrimSpace(code))})
	}
	for _, position := range positions {
		if r.Decision == process.Confirm {
			status = []ahb.Data{{fields.Code: process.PlainConsent}}
			fields.Default(position, ahb.Data{fields.Geraetestatus: faulty})
		}
		if fields.Default(position, ahb.Data{fields.Antwortstatus: fields.List(status...)}); r.Remark != "" {
			fields.Default(position, ahb.Data{fields.Bemerkung: r.Remark})
		}
	}
	return fields.List(positions...)
}

// answerStoerungsmeldung gives an empty status beside the positions, so that the kernel adds none.
func answerStoerungsmeldung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	return ahb.Data{
		fields.Meldungsart: nil, fields.Antwortstatus: []any{}, fields.Positionen: withAnswer(answeredPositions(w, v, r.Decision), r),
	}, nil
}

// decideStoerungsmeldung lays a person's positions over the reported ones.
func decideStoerungsmeldung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) error {
	given, err := givenIn(w, v, r)
	if err != nil {
		return err
	}
	if r.Decision == process.Reject && strings.TrimSpace(r.Remark) != "" {
		v.Warn("remark", texts.T("stoerung.remark_not_sent"))
		r.Remark = ""
	}
	positions, left := layOver(answeredPositions(w, v, r.Decision), fields.Objects(given, fields.Positionen), fields.MesslokationsID)
	for i, position := range positions {
		if !slices.Contains(messlokationenIn(v.Data), fields.Text(position, fields.MesslokationsID)) {
			return vorgang.Invalid(vorgang.DataField(vorgang.Indexed(fields.Positionen, i, fields.MesslokationsID)),
				texts.T("stoerung.not_reported"))
		}
	}
	r.Data, r.Remark = fields.Overlay(given, ahb.Data{fields.Positionen: withAnswer(append(positions, left...), r)}), ""
	return w.SendAnswer(v, r)
}

// stoerungsmeldungEnded starts the time for the result. The meter operator tells each grid operator but the one that has reported.
func stoerungsmeldungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	if open, err := toReporter.unsettled(w, v, nil); err != nil {
		return err
	} else if len(open) > 0 {
		expect(w, v, FaultResultDue, *v.EndedAt)
	}
	if v.Direction == process.Outgoing || !vorgang.SendsFollowUps(v) || v.Answer == nil {
		return nil
	}
	party, _ := w.Config.Party(v.Party)
	var grids []string
	positions := map[string][]ahb.Data{}
	for _, position := range fields.Objects(v.Answer.Data, fields.Positionen) {
		grid, err := faultReceiver(register.GridOperator)(w, party, position)
		if err != nil {
			return err
		}
		if positions[grid] == nil && grid != v.Partner {
			grids = append(grids, grid)
		}
		positions[grid] = append(positions[grid], fields.Omit(position, fields.Antwortstatus, fields.Positionsnummer))
	}
	for _, grid := range grids { // without a grid operator in the register, the notice waits for a person to name one
		r := vorgang.Request{Receiver: grid, ExternalID: v.ExternalID, Data: ahb.Data{fields.Positionen: fields.List(positions[grid]...)}}
		if _, err := w.FollowUp(v, Stoerungsinfo.Name+"/"+grid, Stoerungsinfo, r); err != nil {
			return err
		}
	}
	return nil
}

func completeStoerungsinfo(w *vorgang.Work, d *vorgang.Draft) error {
	short := shortPosition(d, d.Extra)
	fields.Default(short, ahb.Data{
		fields.Geraetestatus: faulty, fields.VoraussichtlichesEnde: fields.Instant(w.Config.Due(FaultResultDue, d.SendsAt())),
	})
	fillPositions(d, short)
	return nil
}

// judgeStoerungsinfo is the grid operator's check that the sender operates the Messlokation.
func judgeStoerungsinfo(f MeterFacts) process.Verdict {
	v, ok := f.identified()
	if !ok {
		return v
	}
	switch a := OperatorAt(f.Location, f.Arrival); {
	case a == nil:
		v.Skip("assignment", texts.T("stoerung.operator_unknown"))
	case a.Holder != f.Sender:
		return v.Refusing("assignment", process.AperakSenderUnassigned, texts.T("stoerung.sender_does_not_operate"))
	default:
		v.Pass("assignment")
	}
	return v
}
