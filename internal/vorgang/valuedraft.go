package vorgang

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
)

// valuesOf finds the values of a request: beside it, in its data, or with the attempt that it replays.
// It is nil where the data is a whole message in the form of the rule books.
func (w *work) valuesOf(d *draft, r Request) (*givenValues, error) {
	if r.values != nil {
		return r.values, nil
	}
	g, err := readValues(r.Data, d.party.Sparte, &d.problems)
	switch {
	case g != nil && r.Data[values.FieldPlaces] != nil:
		d.problems.Add(dataField(values.FieldPlaces), "cannot be given beside rows")
	case g != nil, err != nil, r.Data[values.FieldPlaces] != nil:
	case r.replayOf == nil:
		d.problems.Add(dataField(fieldValues), "is required: a row per value, with location, obis, from, to and value")
	default:
		g = &givenValues{passedOn: strings.HasPrefix(r.replayOf.Step, stepPassOn)}
		if g.series, err = w.seriesOf(r.replayOf); err == nil {
			err = shareColumns(g, r.Data, true, d.party.Sparte, &d.problems)
		}
	}
	return g, err
}

// seriesOf reads the values of one Vorgang.
func (w *work) seriesOf(v *store.Vorgang) ([]values.Series, error) {
	stored, err := w.tx.Values(w.ctx, store.ValueFilter{Vorgang: v.ID})
	series := make([]values.Series, len(stored))
	for i, s := range stored {
		series[i] = s.Series
	}
	return series, err
}

// valueDraft is a draft that carries values.
type valueDraft struct {
	*draft
	kind  *process.Series
	given *givenValues
	head  ahb.Data
	// today says what values need, and form how the receiver's edition takes them.
	today, form values.Form
	stored      []values.Series
}

// prepareValues checks the values of a request by building their message, and stores what that
// message says. The Vorgang's own data only sums them up.
func prepareValues(w *work, d *draft, r Request) (err error) {
	keeps := d.Process == process.WerteAblage.Name
	vd := &valueDraft{draft: d}
	d.Input = fields.Omit(r.Data, append([]string{values.FieldPlaces}, rowFields...)...)
	d.Data = d.Input
	if keeps {
		err = w.addressKept(vd, r)
	} else {
		err = w.addressValues(vd, r)
	}
	if err != nil || vd.kind == nil {
		return err
	}
	newest, _ := ahb.Lookup("", vd.kind.PID())
	vd.today, vd.form = values.FormOf(newest, d.party.Sparte), values.FormOf(d.table, d.party.Sparte)
	if vd.given, err = w.valuesOf(d, r); err != nil {
		return err
	}
	if err := w.completeValueHead(vd, fields.Omit(d.Input, fieldKind), keeps); err != nil {
		return err
	}
	switch {
	case vd.given == nil && r.Data[values.FieldPlaces] == nil, vd.given != nil && len(vd.given.series) == 0:
		if d.problems.OrNil() == nil {
			d.problems.Add(dataField(fieldValues), "is required")
		}
	case vd.given == nil:
		err = w.buildValues(vd, fields.Overlay(vd.head, fields.Pick(r.Data, values.FieldPlaces)), nil, keeps)
	default:
		err = w.buildRows(vd, keeps)
	}
	if err != nil {
		return err
	}
	return w.storeDraft(vd, keeps)
}

func (w *work) addressValues(vd *valueDraft, r Request) (err error) {
	vd.kind, _ = process.SeriesNamed(vd.Process)
	if number := fields.Text(r.Data, fields.Anfrage); vd.Partner == "" && number != "" {
		asked, err := w.lockValueRequest(vd.Party, "", process.Incoming, number)
		if err == nil {
			vd.Partner = asked.Partner
		} else if !errors.Is(err, ErrNotFound) {
			return err
		}
	}
	if vd.table, err = w.tableFor(vd.Partner, vd.kind.Request...); err != nil {
		return err
	}
	vd.PID, vd.Version = vd.table.PID, vd.table.Version
	receiver, _ := w.Config.Partner(vd.Partner)
	oldRoute := vd.kind == process.ZaehlerstandStrom || vd.kind == process.LastgangMesslokation
	if w.checkReceiver(vd.kind.Process, vd.draft) && oldRoute && vd.party.Role == process.NB && receiver.Role == process.LF && vd.PID == vd.kind.PID() {
		vd.problems.Add("receiver", "is a supplier, who gets %s from the meter operator unless it is pinned to MSCONS 2.2c", vd.PID)
	}
	return nil
}

func (w *work) addressKept(vd *valueDraft, r Request) (err error) {
	kind, known := process.SeriesNamed(strings.ToLower(strings.TrimSpace(fields.Text(r.Data, fieldKind))))
	switch {
	case vd.Partner != "":
		vd.problems.Add("receiver", "must be left out, since nothing is sent")
	case !known:
		vd.problems.Add(dataField(fieldKind), "must name the process that would send these values, such as %s", process.LastgangGas.Name)
	case kind.Sparte != "" && kind.Sparte != vd.party.Sparte:
		vd.problems.Add("party", "must be of the Sparte %s", kind.Sparte)
	default:
		vd.kind, vd.Input[fieldKind] = kind, kind.Name
		vd.table, err = w.tableFor("", kind.PID())
	}
	return err
}

// completeValueHead gives the message what its table leaves open and a user need not say.
func (w *work) completeValueHead(vd *valueDraft, given ahb.Data, keeps bool) error {
	head, findings := vd.table.Normalize(given)
	vd.take(findings)
	vd.head = fields.Clone(head)
	for _, name := range []string{fields.Kategorie, "anwendungsreferenz"} {
		code := vd.today.Usual(name)
		if name == fields.Kategorie && !vd.form.Permits(name, code) {
			code = vd.form.Usual(name)
		}
		fields.Default(vd.head, ahb.Data{name: code})
	}
	if vd.kind == process.Allokationsliste {
		fields.Default(vd.head, ahb.Data{"listenversion": fields.Instant(w.now)})
		if vd.head[process.FieldPartNumber] == nil { // a list that is not split still counts as part 1
			vd.head[process.FieldPartNumber], vd.head[process.FieldPartMark] = "1", "C"
		}
		orders, err := w.tx.LatestRequests(w.ctx, vd.Party, process.AnforderungAllokationsliste.Name)
		if err != nil {
			return err
		}
		for _, order := range orders {
			if order.Partner == vd.Partner {
				fields.Default(vd.head, ahb.Data{fields.Anfrage: order.Vorgangsnummer})
			}
		}
	}
	if keeps && vd.form.Requires(fields.Anfrage) {
		fields.Default(vd.head, ahb.Data{fields.Anfrage: vd.Vorgangsnummer}) // a stand-in for the check
	}
	return nil
}

// locationsPerPart keeps a part of an Allokationsliste well below what UNT can count.
const locationsPerPart = 2000

// messagesOf divides series into messages. All but the Allokationsliste take one place each.
func messagesOf(kind *process.Series, series []values.Series) (messages [][]values.Series) {
	places := values.ByPlace(series)
	if kind != process.Allokationsliste {
		return places
	}
	for i, place := range places {
		if i%locationsPerPart == 0 {
			messages = append(messages, nil)
		}
		messages[len(messages)-1] = append(messages[len(messages)-1], place...)
	}
	return messages
}

func (w *work) buildRows(vd *valueDraft, keeps bool) error {
	messages := messagesOf(vd.kind, vd.given.series)
	if len(messages) > 1 && !keeps {
		vd.problems.Add(dataField(fieldValues), "would make %d messages, since each takes one location and meter; POST /v1/values/%s sends them all",
			len(messages), vd.Process)
		return nil
	}
	for _, series := range messages {
		vd.today.Complete(series, fields.Text(vd.head, fields.Kategorie), w.now)
		data, layout := vd.form.Data(vd.head, series)
		if err := w.buildValues(vd, data, layout, keeps); err != nil {
			return err
		}
	}
	return nil
}

// buildValues builds one message and reads it back, so that we store just what the receiver will.
func (w *work) buildValues(vd *valueDraft, data ahb.Data, layout values.Layout, keeps bool) error {
	receiver, options := vd.Partner, w.Config.BookOptions()
	if keeps || slices.ContainsFunc(vd.problems.Errors, func(e FieldError) bool { return e.Field == "receiver" }) {
		receiver, options = vd.Party, ahb.Options{} // a stand-in, whose role must not count
	}
	vd.edifact.Reset()
	findings, err := ahb.Build(&vd.edifact, ahb.Document{
		Sender: vd.Party, Receiver: receiver, Reference: newReference(), PreparedAt: w.now,
		Messages: []ahb.Message{{Version: vd.table.Version, Vorgaenge: []ahb.Vorgang{{PID: vd.table.PID, Vorgangsnummer: vd.Vorgangsnummer, Data: data}}}},
	}, options)
	if _, refused := errors.AsType[*ahb.InvalidError](err); err != nil && !refused {
		return err
	}
	for _, f := range findings {
		field, message := dataField(f.Field), f.Text
		if line, name, ok := layout.Row(f.Field); ok && vd.given.name != nil {
			field, message = vd.given.name(line, values.ColumnOf(name), strings.TrimPrefix(strings.TrimPrefix(f.Text, f.Field), " "))
		}
		if f.Severity == ahb.SeverityError {
			vd.problems.Add(field, "%s", message)
		} else if len(vd.Warnings) < maxValueWarnings {
			vd.Warn(field, message)
		}
	}
	if findings.HasErrors() {
		return nil
	}
	message, err := values.NewReader(bytes.NewReader(vd.edifact.Bytes())).Next()
	switch {
	case err != nil:
		return err
	case message.Fault != nil:
		vd.problems.Add(dataField(fieldValues), "%s", message.Fault.Text)
	case message.Storno:
		vd.problems.Add(dataField("nachrichtenfunktion"), "must be 9; %s withdraws values", process.WerteStorno.Name)
	}
	vd.stored = append(vd.stored, message.Series...)
	return nil
}

func (w *work) storeDraft(vd *valueDraft, keeps bool) error {
	passedOn := vd.given != nil && vd.given.passedOn
	if keeps {
		vd.edifact.Reset()
		vd.head = fields.Overlay(fields.Pick(vd.head, fields.Kategorie), fields.Pick(vd.Input, fieldKind))
	}
	if vd.problems.OrNil() != nil {
		if vd.stored = nil; vd.given != nil && vd.given.name == nil {
			vd.stored = vd.given.series // of a leg that is stored as refused, for its replay
		}
	}
	flaws := values.Inspect(vd.stored, vd.party.Sparte)
	for _, flaw := range flaws {
		if flaw.Kind == values.Overlap && !passedOn {
			vd.problems.Add(dataField(fieldValues), "%s", flaw)
		}
	}
	warnOfFlaws(vd.Vorgang, flaws)
	vd.Data = fields.Overlay(vd.head, values.Summary(vd.stored))
	vd.Location = fields.Text(vd.Data, values.FieldLocation)
	if err := w.warnOfStranger(vd); err != nil {
		return err
	}
	if _, err := w.noteSeries(vd.Vorgang); err != nil {
		return err
	}
	return w.tx.AddValues(w.ctx, store.ValueSource{
		VorgangID: vd.ID, Party: vd.Party, PID: vd.kind.PID(), Category: fields.Text(vd.head, fields.Kategorie),
		IssuedAt: w.now.Truncate(time.Minute), PassedOn: passedOn,
	}, vd.stored)
}

// warnOfStranger tells a grid operator that it is about to show a supplier the values of another's customer.
func (w *work) warnOfStranger(vd *valueDraft) error {
	receiver, _ := w.Config.Partner(vd.Partner)
	if !vd.kind.Metered || vd.Location == "" || vd.party.Role != process.NB || receiver.Role != process.LF {
		return nil
	}
	site, err := w.tx.Site(w.ctx, vd.Party, vd.Location)
	if errors.Is(err, ErrNotFound) {
		return nil
	}
	if err == nil && !heldBy(site, register.Supplier, vd.Partner, isBalanced(vd.kind)).covers(values.Extent(vd.stored...)) {
		vd.Warn("receiver", "does not supply the location for all of that time, as far as the register knows")
	}
	return err
}

// isBalanced reports whether values follow the Bilanzierung and not the supply.
func isBalanced(kind *process.Series) bool {
	return kind == process.Allokationsliste || kind == process.BilanzierteMenge
}
