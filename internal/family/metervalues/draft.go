package metervalues

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var rowsRequired = texts.T("values.required")

// valuesOf finds the values of a request: beside it, in its data, or with the attempt that it replays.
// It is nil where the data is a whole message in the form of the rule books.
func valuesOf(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) (*givenValues, error) {
	if given, ok := r.Bulk.(*givenValues); ok {
		d.Vorgangsnummer = cmp.Or(given.number, d.Vorgangsnummer)
		return given, nil
	}
	g, err := readValues(r.Data, d.Sender.Sparte, &d.Problems)
	switch {
	case g != nil && r.Data[values.FieldPlaces] != nil:
		d.Problems.Add(vorgang.DataField(values.FieldPlaces), texts.T("values.places_beside_rows"))
	case g != nil, err != nil, r.Data[values.FieldPlaces] != nil:
	case d.Replaces == nil:
		d.Problems.Add(vorgang.DataField(fields.Werte), rowsRequired)
	default:
		g = &givenValues{passedOn: strings.HasPrefix(d.Replaces.Leg, legPassOn)}
		if g.series, err = seriesOf(w, d.Replaces); err == nil {
			err = shareColumns(g, r.Data, true, d.Sender.Sparte, &d.Problems)
		}
	}
	return g, err
}

// seriesOf reads the values of one Vorgang.
func seriesOf(w *vorgang.Work, v *store.Vorgang) ([]values.Series, error) {
	return w.DB.SeriesOf(w.Ctx, v.ID)
}

// valueDraft is a draft that carries values.
type valueDraft struct {
	*vorgang.Draft
	inspector Inspector
	kind      *Series
	given     *givenValues
	head      ahb.Data
	// today says what values need, and form how the receiver's edition takes them.
	today, form values.Form
	stored      []values.Series
}

// prepareValues checks the values of a request by building their message, and stores what that
// message says. The Vorgang's own data only sums them up.
func prepareValues(w *vorgang.Work, vd *valueDraft, r vorgang.Request) (err error) {
	d, keeps := vd.Draft, vd.Process == WerteAblage.Name
	d.Input = fields.Omit(r.Data, append([]string{values.FieldPlaces}, rowFields...)...)
	d.Data = d.Input
	if keeps {
		err = addressKept(w, vd, r)
	} else {
		err = addressValues(w, vd, r)
	}
	if err != nil || vd.kind == nil {
		return err
	}
	newest, _ := ahb.Lookup("", vd.kind.PID())
	vd.today, vd.form = values.FormOf(newest, d.Sender.Sparte), values.FormOf(d.Table, d.Sender.Sparte)
	if vd.given, err = valuesOf(w, d, r); err != nil {
		return err
	}
	if err := completeValueHead(w, vd, fields.Omit(d.Input, fieldKind), keeps); err != nil {
		return err
	}
	switch {
	case vd.given == nil && r.Data[values.FieldPlaces] == nil, vd.given != nil && len(vd.given.series) == 0:
		if d.Problems.OrNil() == nil {
			d.Problems.Add(vorgang.DataField(fields.Werte), say.Required())
		}
	case vd.given == nil:
		err = buildValues(w, vd, fields.Overlay(vd.head, fields.Pick(r.Data, values.FieldPlaces)), nil, keeps)
	default:
		err = buildRows(w, vd, keeps)
	}
	if err != nil {
		return err
	}
	return storeDraft(w, vd, keeps)
}

func addressValues(w *vorgang.Work, vd *valueDraft, r vorgang.Request) (err error) {
	vd.kind, _ = SeriesNamed(vd.Process)
	if number := fields.Text(r.Data, fields.Anfragereferenz); vd.Partner == "" && number != "" {
		asked, err := lockValueRequest(w, vd.Party, "", process.Incoming, number)
		if err == nil {
			vd.Partner = asked.Partner
		} else if !errors.Is(err, vorgang.ErrNotFound) {
			return err
		}
	}
	if vd.Table, err = w.TableFor(vd.Partner, vd.kind.Request...); err != nil {
		return err
	}
	vd.PID, vd.Version = vd.Table.PID, vd.Table.Version
	receiver, _ := w.Config.Partner(vd.Partner)
	oldRoute := vd.kind == ZaehlerstandStrom || vd.kind == LastgangMesslokation
	if w.CheckReceiver(vd.kind.Process, vd.Draft) && oldRoute && vd.Sender.Role == process.NB && receiver.Role == process.LF &&
		vd.PID == vd.kind.PID() {
		vd.Problems.Add("receiver", texts.T("values.supplier_gets_from_msb").With("pid", vd.PID).With("title", vd.kind.Title))
	}
	return nil
}

func addressKept(w *vorgang.Work, vd *valueDraft, r vorgang.Request) (err error) {
	kind, known := SeriesNamed(strings.ToLower(strings.TrimSpace(fields.Text(r.Data, fieldKind))))
	switch {
	case vd.Partner != "":
		vd.Problems.Add("receiver", texts.T("values.kept_without_receiver"))
	case !known:
		vd.Problems.Add(vorgang.DataField(fieldKind),
			texts.T("values.kept_needs_process").With("process", LastgangGas.Name).With("title", LastgangGas.Title))
	case kind.Sparte != "" && kind.Sparte != vd.Sender.Sparte:
		vd.Problems.Add("party", texts.T("values.party_of_other_sparte").With("sparte", string(kind.Sparte)))
	default:
		vd.kind, vd.Input[fieldKind] = kind, kind.Name
		vd.Table, err = w.TableFor("", kind.PID())
	}
	return err
}

// completeValueHead gives the message what its table leaves open and a user need not say.
func completeValueHead(w *vorgang.Work, vd *valueDraft, given ahb.Data, keeps bool) error {
	head, findings := vd.Table.Normalize(given)
	vd.Take(findings)
	vd.head = fields.Clone(head)
	for _, name := range []string{fields.Kategorie, fields.Anwendungsreferenz} {
		code := vd.today.Usual(name)
		if name == fields.Kategorie && !vd.form.Permits(name, code) {
			code = vd.form.Usual(name)
		}
		fields.Default(vd.head, ahb.Data{name: code})
	}
	if vd.kind == Allokationsliste {
		fields.Default(vd.head, ahb.Data{fields.Listenversion: fields.Instant(w.Now)})
		if vd.head[fields.Listenreferenz] == nil { // only a split list has the marks of a part
			vd.head = fields.Omit(vd.head, fields.Folgenummer, fields.Folgekennzeichen)
		}
		orders, err := w.DB.LatestRequests(w.Ctx, vd.Party, AnforderungAllokationsliste.Name)
		if err != nil {
			return err
		}
		for _, order := range orders {
			if order.Partner == vd.Partner {
				fields.Default(vd.head, ahb.Data{fields.Anfragereferenz: order.Vorgangsnummer})
			}
		}
	}
	if keeps && vd.form.Requires(fields.Anfragereferenz) {
		fields.Default(vd.head, ahb.Data{fields.Anfragereferenz: vd.Vorgangsnummer}) // a stand-in for the check
	}
	return nil
}

// locationsPerPart is where an Allokationsliste is split, unless that would make too many parts or segments.
const locationsPerPart = 2000

// segmentsOf is more than the segments that the values of one place take.
func segmentsOf(place []values.Series) (segments int) {
	const ofPlace, ofValue = 20, 3 // a value has a QTY and up to two DTM, and an STS for each note
	for _, s := range place {
		segments += ofPlace
		for _, v := range s.Values {
			segments += ofValue + len(strings.Fields(v.Notes)) + len(strings.Fields(v.Dates))
		}
	}
	return segments
}

// messagesOf divides series into messages. All but the Allokationsliste take one place each.
func messagesOf(kind *Series, series []values.Series) (messages [][]values.Series) {
	places := values.ByPlace(series)
	if kind != Allokationsliste {
		return places
	}
	const room = edifact.MaxMessageSegments - 1000 // without the head
	most := max(locationsPerPart, len(places)/process.MaxParts+1)
	locations, segments := most, 0
	for _, place := range places {
		size := segmentsOf(place)
		if locations, segments = locations+1, segments+size; locations > most || segments > room {
			messages, locations, segments = append(messages, nil), 1, size
		}
		messages[len(messages)-1] = append(messages[len(messages)-1], place...)
	}
	return messages
}

func buildRows(w *vorgang.Work, vd *valueDraft, keeps bool) error {
	messages := messagesOf(vd.kind, vd.given.series)
	if len(messages) > 1 && !keeps {
		vd.Problems.Add(vorgang.DataField(fields.Werte),
			texts.T("values.several_messages").WithInt("messages", len(messages)).With("process", vd.Process))
		return nil
	}
	for _, series := range messages {
		vd.today.Complete(series, fields.Text(vd.head, fields.Kategorie), w.Now)
		data, layout := vd.form.Data(vd.head, series)
		if err := buildValues(w, vd, data, layout, keeps); err != nil {
			return err
		}
	}
	return nil
}

// buildValues builds one message and reads it back, so that we store just what the receiver will.
func buildValues(w *vorgang.Work, vd *valueDraft, data ahb.Data, layout values.Layout, keeps bool) error {
	receiver, options := vd.Partner, w.Config.BookOptions()
	if keeps || slices.ContainsFunc(vd.Problems.Errors, func(e vorgang.FieldError) bool { return e.Field == "receiver" }) {
		receiver, options = vd.Party, ahb.Options{WarnOnly: options.WarnOnly} // a stand-in, whose role must not count
	}
	vd.Edifact.Reset()
	findings, err := ahb.Build(&vd.Edifact, ahb.Document{
		Sender: vd.Party, Receiver: receiver, Reference: vorgang.NewReference(), PreparedAt: w.Now,
		Messages: []ahb.Message{
			{Version: vd.Table.Version, Vorgaenge: []ahb.Vorgang{{PID: vd.Table.PID, Vorgangsnummer: vd.Vorgangsnummer, Data: data}}},
		},
	}, options)
	if _, refused := errors.AsType[*ahb.InvalidError](err); err != nil && !refused {
		return err
	}
	for _, f := range findings {
		field, message := vorgang.DataField(f.Field), f.Said()
		if line, name, ok := layout.Row(f.Field); ok && vd.given.name != nil {
			// The row's column takes the place of the message's field. The English still names the segment.
			field = vd.given.name(line, values.ColumnOf(name))
			message = say.Stored(message.WithoutSubject().Key(), strings.TrimPrefix(f.Text, f.Field+" "))
		}
		if f.Severity == ahb.SeverityError {
			vd.Problems.Add(field, message)
		} else if len(vd.Warnings) < maxValueWarnings {
			vd.Warn(field, message)
		}
	}
	if findings.HasErrors() {
		return nil
	}
	message, err := values.NewReader(bytes.NewReader(vd.Edifact.Bytes())).Next()
	switch {
	case err != nil:
		return err
	case message.Fault != nil:
		vd.Problems.Add(vorgang.DataField(fields.Werte), message.Fault.Said())
	case message.Storno:
		vd.Problems.Add(vorgang.DataField(fields.Nachrichtenfunktion),
			texts.T("values.function_is_storno").With("process", WerteStorno.Name).With("title", WerteStorno.Title))
	}
	vd.stored = append(vd.stored, message.Series...)
	return nil
}

func storeDraft(w *vorgang.Work, vd *valueDraft, keeps bool) error {
	passedOn := vd.given != nil && vd.given.passedOn
	if keeps {
		vd.Edifact.Reset()
		vd.head = fields.Overlay(fields.Pick(vd.head, fields.Kategorie), fields.Pick(vd.Input, fieldKind))
	}
	if vd.Problems.OrNil() != nil {
		if vd.stored = nil; vd.given != nil && vd.given.name == nil {
			vd.stored = vd.given.series // of a leg that is stored as refused, for its replay
		}
	}
	flaws := values.Inspect(vd.stored, vd.Sender.Sparte)
	for _, flaw := range flaws {
		if flaw.Kind == values.Overlap && !passedOn {
			vd.Problems.Add(vorgang.DataField(fields.Werte), flaw.Said())
		}
	}
	warnOfFlaws(vd.Vorgang, flaws)
	vd.Data = fields.Overlay(vd.head, values.Summary(vd.stored))
	vd.Location = fields.Text(vd.Data, values.FieldLocation)
	if err := warnOfStranger(w, vd); err != nil {
		return err
	}
	if err := vd.inspector.Drafted(w, vd.Vorgang); err != nil {
		return err
	}
	return w.DB.AddValues(w.Ctx, store.ValueSource{
		VorgangID: vd.ID, Party: vd.Party, PID: vd.kind.PID(), Category: fields.Text(vd.head, fields.Kategorie),
		IssuedAt: w.Now.Truncate(time.Minute), PassedOn: passedOn,
	}, vd.stored)
}

// warnOfStranger tells a grid operator that it is about to show a supplier the values of another's customer.
func warnOfStranger(w *vorgang.Work, vd *valueDraft) error {
	receiver, _ := w.Config.Partner(vd.Partner)
	if !vd.kind.Metered || vd.Location == "" || vd.Sender.Role != process.NB || receiver.Role != process.LF {
		return nil
	}
	site, err := w.DB.Metering(w.Ctx, vd.Party, vd.Location)
	if site != nil && !heldBy(site.Site, register.Supplier, vd.Partner, isBalanced(vd.kind)).covers(values.Extent(vd.stored...)) {
		vd.Warn("receiver", texts.T("values.receiver_not_supplier"))
	}
	return err
}

// isBalanced reports whether values follow the Bilanzierung and not the supply.
func isBalanced(kind *Series) bool {
	return kind == Allokationsliste || kind == BilanzierteMenge
}
