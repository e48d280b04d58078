package metervalues

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Complaints in gas. Since ORDERS 1.4c, 17113 is for power alone ([61]), and no message has taken its place.

// AttentionToClarify marks a complaint whose letter a person is to send.
const AttentionToClarify store.Attention = "to_clarify"

// EventToClarify says that the letter is ready.
const EventToClarify = "vorgang.to_clarify"

// fieldLetter holds the text for the partner.
const fieldLetter = "anschreiben"

// The codes of 17113 that the rules name.
const (
	serviceProfile = "Z11"
	reasonMissing  = "Z06"
)

// lastWithGas is the last edition of 17113 and 19114 for gas.
const lastWithGas = "1.4b"

const maxComplaintText = 2000

// complaintCodes lists the choices for the two coded fields of a complaint.
func complaintCodes() (services, reasons []ahb.Code) {
	services = []ahb.Code{
		{Code: serviceProfile, Text: "Lastgangdaten"}, {Code: "Z12", Text: "Zählerstände"}, {Code: "Z35", Text: "Energiemenge"},
	}
	reasons = []ahb.Code{
		{Code: "Z04", Text: "Werte zu hoch"}, {Code: "Z05", Text: "Werte zu niedrig"}, {Code: reasonMissing, Text: "Werte fehlen"},
	}
	return services, reasons
}

func clarificationFields() []ahb.Field {
	services, reasons := complaintCodes()
	return []ahb.Field{
		{Name: fields.MarktlokationsID, Label: "Marktlokation", Kind: ahb.KindText},
		{Name: fields.MesslokationsID, Label: "Messlokation", Kind: ahb.KindText},
		{Name: fields.Leistung, Label: "Leistung", Kind: ahb.KindCode, Codes: services},
		{Name: fields.Startdatum, Label: "Beginn", Kind: ahb.KindInstant},
		{Name: fields.Enddatum, Label: "Ende", Kind: ahb.KindInstant},
		{Name: fields.Zeitpunkt, Label: "Zeitpunkt", Kind: ahb.KindInstant},
		{Name: fields.Reklamationsgrund, Label: "Reklamationsgrund", Kind: ahb.KindCode, Codes: reasons},
		{Name: fields.Reklamationstext, Label: "Beschreibung", Kind: ahb.KindText},
	}
}

func clarificationNames() (names []string) {
	for _, f := range clarificationFields() {
		names = append(names, f.Name)
	}
	return names
}

// admitsGas reports whether a table of 17113 or 19114 lets a DVGW code send it.
func admitsGas(table *ahb.Table) bool {
	return slices.ContainsFunc(table.Fields(), func(sender ahb.Field) bool {
		return sender.Name == fields.Absender && slices.ContainsFunc(sender.Fields, func(f ahb.Field) bool {
			return f.Name == fields.Codeliste && slices.ContainsFunc(f.Codes, func(c ahb.Code) bool { return c.Code == "332" })
		})
	})
}

// checkGasComplaint leads a gas complaint that 17113 cannot carry to what can. Between GLNs that is left to the table's conditions.
func checkGasComplaint(d *vorgang.Draft) error {
	service, reason := fields.Text(d.Data, fields.Leistung), fields.Text(d.Data, fields.Positionen, fields.Reklamationsgrund)
	wrongProfile := cmp.Or(service, serviceProfile) == serviceProfile && reason != reasonMissing
	if d.Sender.Sparte != calendar.Gas || wrongProfile && admitsGas(d.Table) {
		return nil
	}
	way := texts.T("complaint.gas_by_letter").With("process", WerteKlaerung.Name).With("title", WerteKlaerung.Title)
	if reason == reasonMissing {
		way = texts.T("complaint.gas_by_request").With("process", WerteAnfrage.Name).With("title", WerteAnfrage.Title)
	}
	sender, _ := marktid.SparteOf(d.Party)
	if receiver, _ := marktid.SparteOf(d.Partner); sender != calendar.Gas && receiver != calendar.Gas {
		d.Warn("", way)
		return nil
	}
	return vorgang.Invalid("process", way)
}

// rejectGasComplaint serves one that came in an edition which had it, and says so if the partner gets a later one.
func rejectGasComplaint(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) error {
	failure := rejectByList(w, v, r)
	table, err := w.AnswerTable(WerteReklamation, v, WerteReklamation.Reject)
	if _, faulty := vorgang.AsInvalid(failure); faulty && err == nil && !admitsGas(table) {
		return vorgang.Invalid("decision", texts.T("complaint.answer_needs_old_edition").With("version", lastWithGas))
	}
	return failure
}

func prepareClarification(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) error {
	for _, name := range slices.Sorted(maps.Keys(fields.Omit(r.Data, clarificationNames()...))) {
		d.Problems.Add(vorgang.DataField(name), vorgang.NotAFieldOf(WerteKlaerung))
	}
	d.Data = ahb.Data{}
	services, reasons := complaintCodes()
	service, reason := takeCode(d, fields.Leistung, services), takeCode(d, fields.Reklamationsgrund, reasons)
	takeLocation(d)
	period := takePeriod(d)
	takeDescription(d)
	site, err := siteOrNil(w.Ctx, w.DB.Queries, d.Party, d.Location)
	if err != nil {
		return err
	}
	if site != nil && d.Partner == "" {
		role := register.GridOperator
		if d.Sender.Role == process.NB {
			role = register.MeterOperator
		}
		if holder := site.Location.At(role, period.From); holder != nil {
			d.Partner = holder.Holder
		}
	}
	if w.CheckReceiver(WerteKlaerung, d); d.Problems.OrNil() != nil {
		return nil
	}
	disputed, err := disputedValues(w, d.Vorgang)
	if err != nil {
		return err
	}
	var numbers []string
	for _, source := range disputed {
		numbers = append(numbers, cmp.Or(fields.Text(source.Data, fields.Dokumentennummer), source.Vorgangsnummer))
	}
	if len(numbers) == 0 && reason.Code != reasonMissing {
		d.Warn("", texts.T("complaint.no_such_values"))
	}
	d.Data[fieldLetter] = letter(d.Vorgang, service.Text, reason.Text, period, numbers)
	return nil
}

func takeCode(d *vorgang.Draft, field string, choices []ahb.Code) ahb.Code {
	var codes, meanings []string
	for _, c := range choices {
		if strings.EqualFold(c.Code, strings.TrimSpace(fields.Text(d.Extra, field))) {
			d.Data[field] = c.Code
			return c
		}
		codes, meanings = append(codes, c.Code), append(meanings, c.Text)
	}
	d.Problems.Add(vorgang.DataField(field), texts.T("complaint.wrong_code").WithList("codes", codes).WithList("meanings", meanings))
	return ahb.Code{}
}

func takeLocation(d *vorgang.Draft) {
	field, check := fields.MarktlokationsID, marktid.CheckMaLo
	if d.Extra[fields.MesslokationsID] != nil {
		field, check = fields.MesslokationsID, marktid.CheckMeLo
	}
	id := masterdata.LocationID(fields.Text(d.Extra, field))
	switch err := check(id); {
	case id == "" || len(fields.Pick(d.Extra, fields.MarktlokationsID, fields.MesslokationsID)) > 1:
		d.Problems.Add(vorgang.DataField(field), texts.T("complaint.one_location"))
	case err != nil:
		d.Problems.Add(vorgang.DataField(field), say.Of(err))
	default:
		d.Location, d.Data[field] = id, id
	}
}

// takePeriod reads the instant of a reading, or else a start and an end.
func takePeriod(d *vorgang.Draft) register.Period {
	take := func(field string) time.Time {
		at, err := calendar.Gas.ParseStart(fields.Text(d.Extra, field))
		switch {
		case d.Extra[field] == nil:
			d.Problems.Add(vorgang.DataField(field), say.Required())
		case err != nil:
			d.Problems.Add(vorgang.DataField(field), say.Of(err))
		default:
			d.Data[field] = fields.Instant(at)
		}
		return at
	}
	if d.Extra[fields.Zeitpunkt] == nil {
		period := register.Period{From: take(fields.Startdatum), To: take(fields.Enddatum)}
		if period.Empty() {
			d.Problems.Add(vorgang.DataField(fields.Enddatum), vorgang.MustLieAfter(fields.Startdatum))
		}
		return period
	}
	if len(fields.Pick(d.Extra, fields.Startdatum, fields.Enddatum)) > 0 {
		d.Problems.Add(vorgang.DataField(fields.Zeitpunkt), texts.T("complaint.instant_or_period"))
	}
	at := take(fields.Zeitpunkt)
	return register.Period{From: at, To: at}
}

func takeDescription(d *vorgang.Draft) {
	given := d.Extra[fields.Reklamationstext]
	text, isText := given.(string)
	odd := func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }
	switch text = strings.TrimSpace(text); {
	case given != nil && !isText, utf8.RuneCountInString(text) > maxComplaintText, !utf8.ValidString(text), strings.ContainsFunc(text, odd):
		d.Problems.Add(vorgang.DataField(fields.Reklamationstext), texts.T("complaint.not_text").WithInt("most", maxComplaintText))
	case text != "":
		d.Data[fields.Reklamationstext] = text
	}
}

// letter is in German whatever the user's language, since it is for the partner.
func letter(v *store.Vorgang, service, reason string, period register.Period, numbers []string) string {
	const minute = "02.01.2006 15:04"
	when := period.From.In(calendar.Berlin).Format(minute)
	if !period.To.Equal(period.From) {
		when += " – " + period.To.In(calendar.Berlin).Format(minute)
	}
	return say.German.Say(texts.T("complaint.letter").With("vorgangsnummer", v.Vorgangsnummer).With("party", v.Party).
		With("partner", v.Partner).With("location", v.Location).With("service", service).With("time", when).With("reason", reason).
		With("messages", strings.Join(numbers, ", ")).With("description", fields.Text(v.Data, fields.Reklamationstext)))
}

// disputedValues lists the partner's messages whose values are in force at the place and time of a complaint.
func disputedValues(w *vorgang.Work, v *store.Vorgang) (sources []*store.Vorgang, err error) {
	site, err := siteOrNil(w.Ctx, w.DB.Queries, v.Party, v.Location)
	if err != nil {
		return nil, err
	}
	asked := *v
	asked.Data = fields.Overlay(v.Data, ahb.Data{fields.Positionen: fields.List(v.Data)})
	entries, err := askedValues(w, &asked, site)
	if err != nil {
		return nil, err
	}
	for _, group := range values.Group(entries, func(e values.Entry) string { return e.Of.VorgangID.String() }) {
		source, err := w.DB.Vorgang(w.Ctx, group[0].Of.VorgangID)
		if err != nil {
			return nil, err
		}
		if source.Direction == process.Incoming && source.Partner == v.Partner {
			sources = append(sources, source)
		}
	}
	return sources, nil
}

// openClarification hands the letter to a person, and starts the wait for the partner's correction.
func openClarification(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	v.Status = process.AwaitingAnswer
	v.SetDeadline(ClarificationDue.Name, w.Config.Due(ClarificationDue, w.Now))
	v.Attend(AttentionToClarify)
	return w.Note(v, EventToClarify, texts.T("complaint.letter_ready").With("partner", v.Partner))
}

// endClarifications completes the complaints for which a file has brought new values. It costs a statement per file, not per message.
func endClarifications(ctx context.Context, s *vorgang.Service, file *store.Interchange) error {
	if party, _ := s.Config.Party(file.Party); party.Sparte != calendar.Gas {
		return nil
	}
	open, err := s.Store.Vorgaenge(ctx, store.VorgangFilter{
		Parties: []string{file.Party}, Partner: file.Partner, Process: WerteKlaerung.Name, Status: process.AwaitingAnswer,
	}, store.Page{Limit: store.NoLimit})
	for i := 0; i < len(open) && err == nil; i++ {
		_, err = s.Act(ctx, vorgang.System, open[i].ID, "end a complaint", endIfCorrected)
	}
	return err
}

func endIfCorrected(w *vorgang.Work, v *store.Vorgang) (*store.Vorgang, error) {
	sources, err := disputedValues(w, v)
	i := slices.IndexFunc(sources, func(source *store.Vorgang) bool { return source.Seq > v.Seq })
	if err != nil || i < 0 || !v.Status.Open() {
		return v, err
	}
	correction := sources[i]
	return v, w.End(v, process.Standing{Status: process.Completed, Cause: process.ByAnswer, At: correction.CreatedAt},
		vorgang.BusinessAnswer(correction.PID, nil, fields.Overlay(correction.Data, ahb.Data{fieldAnswering: correction.ID.String()})),
		texts.T("value_request.answered").With("pid", correction.PID).With("title", w.ProcessOf(correction).Title))
}
