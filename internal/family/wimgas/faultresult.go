package wimgas

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// What has come of a fault: the result for whoever has reported it, and the notice to the grid operator.

// The reasons for the state of a device.
const (
	linkFailed   = "Z75"
	meterFailed  = "Z81"
	exchanged    = "Z78"
	repaired     = "ZS1"
	noFault      = "ZB8"
	beyondRepair = "ZC1"
)

var resultReasons = []ahb.Code{
	{Code: repaired, Text: "Reparatur ohne Gerätewechsel"}, {Code: exchanged, Text: "Gerätewechsel"},
	{Code: linkFailed, Text: "Kommunikationsstörung"}, {Code: noFault, Text: "keine Störung feststellbar"},
	{Code: beyondRepair, Text: "Störungsbehebung nicht möglich"},
}

func resultFields() []ahb.Field {
	return []ahb.Field{
		messlokationField, {Name: fields.Statusanlass, Label: "Statusanlass", Kind: ahb.KindCode, Codes: resultReasons}, sinceField,
		{Name: fields.Enddatum, Label: "Ende des Geräte-Status", Kind: ahb.KindInstant, Rule: "When the work on site was done."},
		remarkField,
	}
}

// faultCourse is a message that tells of a fault, with the one that says what has come of it.
type faultCourse struct{ opening, closing *process.Process }

var (
	toReporter     = faultCourse{Stoerungsmeldung, Stoerungsergebnis}
	toGridOperator = faultCourse{Stoerungsinfo, Behebungsinfo}
)

// named is the opening Vorgang that a closing one names, or nil. A result names the confirmation, and a notice the first notice.
func (c faultCourse) named(w *vorgang.Work, n store.Number) (*store.Vorgang, error) {
	if !c.opening.IsNotice() {
		v, _, err := confirmedUnder(w, c.opening, n)
		return v, err
	}
	if n.Partner == "" { // only our own, short request lacks it
		return nil, nil
	}
	v, err := w.LockByNumber(n, []string{c.opening.Name})
	return v, vorgang.IgnoreNotFound(err)
}

// numberOf is what a closing message calls an opening Vorgang. It is empty where no confirmation was sent.
func (c faultCourse) numberOf(w *vorgang.Work, opened *store.Vorgang) (string, error) {
	if c.opening.IsNotice() {
		return opened.Vorgangsnummer, nil
	}
	m, err := answerOf(w, opened)
	if m == nil {
		return "", err
	}
	return m.Vorgangsnummer, err
}

// unsettledAmong lists the Messlokationen of an opening Vorgang of which no closing one tells.
func (c faultCourse) unsettledAmong(opened *store.Vorgang, children []*store.Vorgang) []string {
	ids := messlokationenIn(vorgang.Agreed(opened))
	for _, child := range children {
		if child.Process == c.closing.Name && !child.Status.Replayable() {
			ids = slices.DeleteFunc(ids, func(id string) bool { return slices.Contains(messlokationenIn(child.Data), id) })
		}
	}
	return ids
}

// unsettled is unsettledAmong its children, and one more that may not be stored as its child yet.
func (c faultCourse) unsettled(w *vorgang.Work, opened, more *store.Vorgang) ([]string, error) {
	children, err := w.DB.Children(w.Ctx, opened.ID)
	if more != nil {
		children = append(children, more)
	}
	return c.unsettledAmong(opened, children), err
}

// openedBy finds the opening Vorgang of a closing message: the one that it names, or else the newest at its Messlokation that
// still waits. The market goes by the Messlokation, so an unknown number refuses nothing. n holds what the message says.
func (c faultCourse) openedBy(w *vorgang.Work, n store.Number, location string) (*store.Vorgang, error) {
	if v, err := c.named(w, n); v != nil || err != nil {
		return v, err
	}
	all, err := pastAt(w, n.Party, location)
	for _, v := range all {
		// A result may overtake the confirmation on its way to us.
		waits := vorgang.TakesEffect(v) || (v.Status.Open() && (n.Direction == process.Incoming || c.opening.IsNotice()))
		if v.Process != c.opening.Name || !waits || cmp.Or(n.Partner, v.Partner) != v.Partner {
			continue
		}
		if open, err := c.unsettled(w, v, nil); err != nil || slices.Contains(open, location) {
			return v, err
		}
	}
	return nil, err
}

func referenceIn(v *store.Vorgang) store.Number {
	number := fields.Text(v.Data, fields.ReferenzVorgangsnummer)
	return store.Number{Party: v.Party, Partner: v.Partner, Direction: v.Direction, Vorgangsnummer: number}
}

// receiver is the partner who waits for what has come of the fault.
func (c faultCourse) receiver(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	id, err := messlokationMeant(w, party.ID, data)
	if err != nil || (id != "" && marktid.CheckMeLo(id) != nil) {
		return "", err
	}
	opened, err := c.openedBy(w, referenceIn(&store.Vorgang{Party: party.ID, Direction: process.Outgoing, Data: data}), id)
	if opened == nil {
		return "", err
	}
	return opened.Partner, err
}

// complete names the opening message, and makes the positions of the short fields.
func (c faultCourse) complete(w *vorgang.Work, d *vorgang.Draft) error {
	short := shortPosition(d, d.Extra)
	id := cmp.Or(fields.Text(short, fields.MesslokationsID), process.Location(d.Data))
	if marktid.CheckMeLo(id) != nil {
		id = ""
	}
	opened, err := c.openedBy(w, referenceIn(d.Vorgang), id)
	if err != nil {
		return err
	}
	if opened != nil {
		number, err := c.numberOf(w, opened)
		if err != nil {
			return err
		}
		d.Fill(ahb.Data{fields.ReferenzVorgangsnummer: number})
		carryOn(d.Vorgang, opened)
		id = cmp.Or(id, opened.Location)
		fields.Default(short, ahb.Data{fields.MesslokationsID: id, fields.Startdatum: faultySince(opened, id)})
	} else if d.Data[fields.ReferenzVorgangsnummer] == nil {
		d.Problems.Add(vorgang.DataField(fields.MesslokationsID),
			texts.T("stoerung.none_waits").With("field", fields.ReferenzVorgangsnummer))
	}
	if d.Data[fields.Positionen] != nil {
		for _, name := range slices.Sorted(maps.Keys(fields.Omit(d.Extra, fields.MesslokationsID))) {
			d.Problems.Add(vorgang.DataField(name), texts.T("stoerung.short_beside_positions").With("field", fields.Positionen))
		}
		return nil
	}
	positions := resultPositions(d, short, w.Now)
	if c.opening.IsNotice() {
		positions = asNotice(positions, w.Now)
	}
	d.FillCopy(fields.Positionen, nil)
	d.Data[fields.Positionen] = fields.List(positions...)
	return nil
}

// faultySince is when a fault began, or else when we first heard of it.
func faultySince(opened *store.Vorgang, id string) string {
	for _, position := range slices.Concat(fields.Objects(vorgang.Agreed(opened), fields.Positionen),
		fields.Objects(opened.Data, fields.Positionen)) {
		if since := fields.Text(position, fields.Startdatum); since != "" && fields.Text(position, fields.MesslokationsID) == id {
			return since
		}
	}
	return fields.Instant(opened.CreatedAt.Truncate(time.Minute))
}

// resultPositions writes a result as the table wants it: a repair is the faulty state with its end, and then the sound one.
func resultPositions(d *vorgang.Draft, short ahb.Data, now time.Time) []ahb.Data {
	end := cmp.Or(fields.Text(short, fields.Enddatum), fields.Instant(now.Truncate(time.Minute)))
	start := cmp.Or(fields.Text(short, fields.Startdatum), end)
	switch from, to := fields.Time(short, fields.Startdatum), fields.Time(short, fields.Enddatum); {
	case start == end && d.Extra[fields.Startdatum] == nil && (to.IsZero() || to.Equal(from)): // a state must last a minute
		start = fields.Instant(cmp.Or(to, now).Truncate(time.Minute).Add(-time.Minute))
	case !to.IsZero() && !from.Before(to):
		d.Problems.Add(vorgang.DataField(fields.Enddatum), texts.T("stoerung.ends_before_start"))
	}
	for _, name := range []string{fields.Startdatum, fields.Enddatum} {
		if fields.Time(short, name).After(d.SendsAt()) {
			d.Problems.Add(vorgang.DataField(name), texts.T("stoerung.lies_ahead"))
		}
	}
	state := func(status, reason string, times ahb.Data) ahb.Data {
		return fields.Overlay(fields.Pick(short, fields.MesslokationsID, fields.Bemerkung), times,
			ahb.Data{fields.Geraetestatus: status, fields.Statusanlass: reason})
	}
	during, since := ahb.Data{fields.Startdatum: start, fields.Enddatum: end}, ahb.Data{fields.Startdatum: end}
	found := ahb.Data{fields.Feststellungsdatum: end}
	reason := cmp.Or(fields.Text(short, fields.Statusanlass), repaired)
	if reason != beyondRepair && short[fields.Bemerkung] != nil {
		d.Warn(vorgang.DataField(fields.Bemerkung), texts.T("stoerung.remark_not_sent"))
		delete(short, fields.Bemerkung)
	}
	switch reason {
	case noFault:
		return []ahb.Data{state(faultless, reason, fields.Overlay(found, since))}
	case beyondRepair:
		if short[fields.Bemerkung] == nil {
			d.Problems.Add(vorgang.DataField(fields.Bemerkung), texts.T("stoerung.say_what_prevents"))
		}
		return []ahb.Data{state(faulty, reason, fields.Overlay(found, during))}
	case linkFailed, meterFailed:
		return []ahb.Data{state(faulty, reason, during), state(faultless, repaired, since)}
	case repaired, exchanged:
	default:
		d.Problems.Add(vorgang.DataField(fields.Statusanlass),
			texts.T("stoerung.wrong_reason").WithList("codes", []string{repaired, exchanged, linkFailed, noFault, beyondRepair}))
	}
	return []ahb.Data{state(faulty, meterFailed, during), state(faultless, reason, since)}
}

// asNotice turns the positions of a result into those of 23009. That wants an end in each, and has no code for a repair:
// the end of the faulty state tells of it.
func asNotice(result []ahb.Data, now time.Time) (positions []ahb.Data) {
	for _, position := range result {
		if fields.Text(position, fields.Statusanlass) != repaired {
			position = fields.Omit(position, fields.Positionsnummer)
			if position[fields.Enddatum] == nil {
				delete(position, fields.Startdatum) // it may be this very minute, and an end must lie after it
			}
			fields.Default(position, ahb.Data{fields.Enddatum: fields.Instant(now.Truncate(time.Minute))})
			positions = append(positions, position)
		}
	}
	return positions
}

func (c faultCourse) admit(w *vorgang.Work, v *store.Vorgang) (*vorgang.Refusal, error) {
	opened, err := c.openedBy(w, referenceIn(v), v.Location)
	if opened != nil {
		carryOn(v, opened)
	}
	return nil, err
}

// close tells the opening Vorgang of a closing one, and returns it. It is nil if there is none, or the closing one has failed.
func (c faultCourse) close(w *vorgang.Work, v *store.Vorgang) (*store.Vorgang, error) {
	if !vorgang.TakesEffect(v) {
		return nil, nil
	}
	if v.ParentID == nil { // what it follows may have been in a file that was read later
		if _, err := c.admit(w, v); err != nil {
			return nil, err
		}
	}
	if v.ParentID == nil {
		if v.Direction == process.Incoming && !w.Importing() {
			contradict(v, texts.T("stoerung.follows_nothing"))
		}
		return nil, nil
	}
	opened, err := w.Lock(*v.ParentID)
	if err != nil {
		return nil, err
	}
	outcome := faultOutcome(v.Data)
	if v.Direction == process.Incoming && slices.Contains(fields.Texts(v.Data, fields.Positionen, fields.Statusanlass), beyondRepair) {
		v.Warn("", outcome)
	}
	if open, err := c.unsettled(w, opened, v); err != nil {
		return nil, err
	} else if len(open) > 0 || opened.Status.Open() {
		return opened, w.Event(opened, EventSequel, outcome)
	}
	return opened, concludeWith(w, opened, v, outcome)
}

func faultOutcome(result ahb.Data) say.Text {
	switch reasons := fields.Texts(result, fields.Positionen, fields.Statusanlass); {
	case slices.Contains(reasons, beyondRepair):
		return texts.T("stoerung.remains")
	case slices.ContainsFunc(reasons, func(reason string) bool { return reason != noFault }):
		return texts.T("stoerung.repaired")
	}
	return texts.T("stoerung.none_found")
}

func behebungsinfoEnded(w *vorgang.Work, v *store.Vorgang) error {
	_, err := toGridOperator.close(w, v)
	return err
}

// stoerungsergebnisEnded settles the report. The meter operator then tells each grid operator that it has told of the fault.
func stoerungsergebnisEnded(w *vorgang.Work, v *store.Vorgang) error {
	report, err := toReporter.close(w, v)
	if report == nil || err != nil || v.Direction == process.Incoming || !vorgang.SendsFollowUps(v) {
		return err
	}
	children, err := w.DB.Children(w.Ctx, report.ID)
	for _, info := range children {
		for err == nil && info.ReplayedBy != nil {
			info, err = w.DB.Vorgang(w.Ctx, *info.ReplayedBy)
		}
		if err == nil && info.Process == Stoerungsinfo.Name && !info.Status.Replayable() {
			err = tellOfResult(w, info, v)
		}
	}
	return err
}

// tellOfResult follows a notice of a fault with what a result says of its Messlokationen, unless the grid operator has heard that.
func tellOfResult(w *vorgang.Work, info, result *store.Vorgang) error {
	open, err := toGridOperator.unsettled(w, info, nil)
	positions := slices.DeleteFunc(asNotice(fields.Objects(result.Data, fields.Positionen), w.Now), func(position ahb.Data) bool {
		return !slices.Contains(open, fields.Text(position, fields.MesslokationsID))
	})
	if err != nil || len(positions) == 0 {
		return err
	}
	_, err = w.FollowUp(info, Behebungsinfo.Name+"/"+result.ID.String(), Behebungsinfo, vorgang.Request{
		Receiver: info.Partner, ExternalID: result.ExternalID,
		Data: ahb.Data{fields.ReferenzVorgangsnummer: info.Vorgangsnummer, fields.Positionen: fields.List(positions...)},
	})
	return err
}
