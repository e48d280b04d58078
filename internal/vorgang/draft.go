package vorgang

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// maxLabel bounds the CRM's own identifiers.
const maxLabel = 255

// Request is what a user gives to start a Vorgang.
type Request struct {
	Party      string     `json:"party,omitempty"`
	Receiver   string     `json:"receiver,omitempty"`
	ExternalID string     `json:"externalId,omitempty"`
	NotBefore  *time.Time `json:"notBefore,omitempty"`
	Data       ahb.Data   `json:"data"`

	// Bulk is what a family hands its own Prepare beside the data, such as the rows of a list.
	Bulk Bulk `json:"-"`

	// Whole says that each object of the data is complete, so that nothing is laid beneath it.
	Whole bool `json:"-"`

	replaces *store.Vorgang
	patch    ahb.Data // of a replay
}

// Bulk is the part of a request that is too large for its data.
type Bulk interface{ IsBulk() }

// Draft is a request on its way to becoming a valid Vorgang.
type Draft struct {
	*store.Vorgang
	Sender   config.Party
	Table    *ahb.Table
	Extra    ahb.Data       // the fields that Row.Extra names
	Given    ahb.Data       // the data as it came, with its nulls; nil for a request that is Whole
	Replaces *store.Vorgang // the attempt that this one replaces, or nil
	Problems InvalidError
	copies   []string // fields that repeat others, so that their faults are reported once
	openEnds []string // fields that were given as 31.12.9999, and are left out
	spelt    ahb.Data // the data under the names that the user gave it
	Edifact  bytes.Buffer

	kernel *Service
}

// SendsAt is when the request is expected to leave.
func (d *Draft) SendsAt() time.Time {
	if d.NotBefore != nil && d.NotBefore.After(d.CreatedAt) {
		return *d.NotBefore
	}
	return d.CreatedAt
}

// Fill gives the request those of these fields that it lacks and its table knows.
func (d *Draft) Fill(from ahb.Data) {
	for _, field := range d.shape().Fields() {
		fields.Default(d.Data, fields.Pick(from, field.Name))
	}
}

// FillCopy is Fill for one field whose content repeats other fields of the request.
func (d *Draft) FillCopy(name string, content ahb.Data) {
	if d.Data[name] == nil {
		d.Data[name] = content
		d.copies = append(d.copies, DataField(name))
	}
}

// Prepare turns a request into a Vorgang that is valid and not yet stored, or names every wrong field.
func (w *Work) Prepare(p *process.Process, r Request) (*Draft, error) {
	d := &Draft{Vorgang: &store.Vorgang{
		ID: NewID(), Process: p.Name, Direction: process.Outgoing, Partner: strings.TrimSpace(r.Receiver),
		ExternalID: r.ExternalID, Vorgangsnummer: NewReference(), Status: process.Pending, CreatedAt: w.Now,
	}, Replaces: r.replaces, kernel: w.kernel}
	d.NotBefore = CheckNotBefore(&d.Problems, r.NotBefore)
	var twice InvalidError
	if d.spelt, r.Data = r.Data, w.kernel.InOwnNames(p, r.Data, &twice); twice.OrNil() != nil {
		return nil, &twice
	}
	if d.Given = r.Data; r.Whole {
		d.Given = nil
	} else if r.patch != nil {
		d.Given = fields.WithRemovals(r.Data, r.patch)
	}
	CheckLabel(&d.Problems, "externalId", r.ExternalID)
	var err error
	if d.Sender, err = w.kernel.PartyFor(w.Actor, strings.TrimSpace(r.Party), p.SentBy, p.Sparte); err != nil {
		return nil, err
	}
	d.Party = d.Sender.ID
	d.Extra = fields.Pick(r.Data, w.kernel.row(p.Name).Extra...)
	if w.kernel.row(p.Name).Prepare != nil {
		d.Input = fields.Clone(r.Data)
		if err := w.kernel.row(p.Name).Prepare(w, d, r); err != nil {
			return nil, failedTo(err, "prepare %s", p.Name)
		}
		return d, d.verdict()
	}
	given := fields.Omit(r.Data, w.kernel.row(p.Name).Extra...)
	if date := w.kernel.row(p.Name).ASAP; IsASAP(given, date) {
		d.Extra[date], given = ASAP, fields.Omit(given, date)
	}
	if err := w.address(p, d, given); err != nil {
		return nil, err
	}

	d.Normalize(given)
	d.Input = fields.Overlay(d.Data, d.Extra)
	if contact := contactFor(d.Sender, d.Table); len(contact) > 0 {
		d.Normalize(fields.Overlay(contact, d.Data))
	}
	if complete := w.kernel.row(p.Name).Complete; complete != nil {
		if err := complete(w, d); err != nil {
			return nil, failedTo(err, "complete %s", p.Name)
		}
		d.Normalize(d.Data)
	}
	d.Location = cmp.Or(d.Location, process.Location(d.Data))

	message := w.NewMessage(d.Vorgang, KeyRequest, process.KindRequest, d.Table, d.Data)
	if !w.CheckReceiver(p, d) {
		message.Partner = d.Party // a stand-in, so that the data is checked all the same
	}
	findings, err := w.render(&d.Edifact, message)
	if err != nil {
		return nil, err
	}
	d.Take(findings)
	return d, d.verdict()
}

// address finds the receiver, if the request names none, and then the table that suits the receiver.
func (w *Work) address(p *process.Process, d *Draft, data ahb.Data) (err error) {
	if find := w.kernel.row(p.Name).Receiver; find != nil && d.Partner == "" {
		table, err := w.TableFor("", p.Request...)
		if last, ok := ahb.Lookup("", p.Request[0]); ok && err != nil && p.Retired {
			table, err = last, nil // the receiver may be pinned to it
		}
		if err != nil {
			return err
		}
		data, _ = table.Normalize(data)
		if d.Partner, err = find(w, d.Sender, fields.Overlay(data, d.Extra)); err != nil {
			return failedTo(err, "find the receiver of %s", p.Name)
		}
	}
	if d.Table, err = w.TableFor(d.Partner, p.Request...); err == nil {
		d.PID, d.Version = d.Table.PID, d.Table.Version
	}
	return err
}

func (d *Draft) Normalize(data ahb.Data) {
	data = fields.Clone(data)
	d.openEnds = append(d.openEnds, fields.DropOpenEnds(data)...)
	data, findings := d.shape().Normalize(data)
	d.Data = fields.Clone(data)
	d.Take(findings)
}

func (d *Draft) Take(findings ahb.Findings) {
	for _, warning := range d.Problems.AddFindings(findings) {
		d.Warn(warning.Field, warning.Said())
	}
}

// verdict leaves out the faults of copied fields, unless there are no others.
func (d *Draft) verdict() error {
	refuseOddDates(&d.Problems, d.kernel.ProcessOf(d.Vorgang), d.Data)
	for i, e := range d.Problems.Errors {
		if slices.Contains(d.openEnds, strings.TrimPrefix(e.Field, "data.")) {
			d.Problems.Errors[i] = NewFieldError(e.Field, texts.T("field.needs_real_day"))
		}
	}
	own := slices.DeleteFunc(slices.Clone(d.Problems.Errors), func(e FieldError) bool {
		return slices.ContainsFunc(d.copies, func(name string) bool { return strings.HasPrefix(e.Field, name) })
	})
	if len(own) > 0 {
		d.Problems.Errors = own
	}
	d.kernel.asGiven(d.kernel.ProcessOf(d.Vorgang), d.spelt, d.Problems.Errors)
	return d.Problems.OrNil()
}

func (w *Work) CheckReceiver(p *process.Process, d *Draft) (ok bool) {
	partner, known := w.Config.Partner(d.Partner)
	switch err := marktid.CheckMarktpartner(d.Partner); {
	case d.Partner == "":
		d.Problems.Add("receiver", texts.T("receiver.required").With("role", string(p.Routes[0].To)))
	case d.Partner == d.Party:
		d.Problems.Add("receiver", texts.T("receiver.is_sender"))
	case known && !p.Allows(d.Sender.Role, partner.Role):
		d.Problems.Add("receiver", texts.T("receiver.wrong_role").
			With("role", string(partner.Role)).With("senderRole", string(d.Sender.Role)).With("process", p.Name).With("title", p.Title))
	case !known && err != nil:
		d.Problems.Add("receiver", say.Of(err))
	case !known && w.Config.RefuseUnknownPartners:
		d.Problems.Add("receiver", texts.T("receiver.not_configured"))
	case p.Sparte != "" && partner.Sparte != "" && partner.Sparte != p.Sparte:
		d.Problems.Add("receiver", texts.T("receiver.wrong_sparte").
			With("sparte", string(partner.Sparte)).With("process", p.Name).With("title", p.Title).With("processSparte", string(p.Sparte)))
	default:
		return true
	}
	return false
}

// CheckLabel refuses an identifier that could not be stored, shown or logged as it is.
func CheckLabel(problems *InvalidError, field, label string) {
	switch {
	case utf8.RuneCountInString(label) > maxLabel:
		problems.Add(field, texts.T("field.label_too_long").WithInt("most", maxLabel))
	case !utf8.ValidString(label) || strings.ContainsFunc(label, unicode.IsControl):
		problems.Add(field, texts.T("field.label_not_text"))
	}
}

// AsInvalid tells a request's faults from a failure.
func AsInvalid(err error) (*InvalidError, bool) { return errors.AsType[*InvalidError](err) }
