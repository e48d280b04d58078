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

	replayOf *store.Vorgang
	values   *givenValues // where they are not in Data
	rows     *rowSource   // of a list, where they are not in Data
}

// draft is a request on its way to becoming a valid Vorgang.
type draft struct {
	*store.Vorgang
	party    config.Party
	table    *ahb.Table
	extra    ahb.Data       // the fields that handling.extra names
	replayOf *store.Vorgang // the attempt that this one replaces, or nil
	problems InvalidError
	copies   []string // fields that repeat others, so that their faults are reported once
	edifact  bytes.Buffer
}

// sendsAt is when the request is expected to leave.
func (d *draft) sendsAt() time.Time {
	if d.NotBefore != nil && d.NotBefore.After(d.CreatedAt) {
		return *d.NotBefore
	}
	return d.CreatedAt
}

// fill gives the request those of these fields that it lacks and its table knows.
func (d *draft) fill(from ahb.Data) {
	for _, field := range shapeOf(d.table).Fields() {
		fields.Default(d.Data, fields.Pick(from, field.Name))
	}
}

// fillCopy is fill for one field whose content repeats other fields of the request.
func (d *draft) fillCopy(name string, content ahb.Data) {
	if d.Data[name] == nil {
		d.Data[name] = content
		d.copies = append(d.copies, dataField(name))
	}
}

// prepare turns a request into a Vorgang that is valid and not yet stored, or names every wrong field.
func (w *work) prepare(p *process.Process, r Request) (*draft, error) {
	d := &draft{Vorgang: &store.Vorgang{
		ID: newID(), Process: p.Name, Direction: process.Outgoing, Partner: strings.TrimSpace(r.Receiver),
		ExternalID: r.ExternalID, Vorgangsnummer: newReference(), Status: process.Pending, CreatedAt: w.now,
	}, replayOf: r.replayOf}
	if r.NotBefore != nil {
		d.NotBefore = new(r.NotBefore.UTC())
	}
	checkLabel(&d.problems, "externalId", r.ExternalID)
	var err error
	if d.party, err = w.partyFor(w.actor, strings.TrimSpace(r.Party), p.SentBy, p.Sparte); err != nil {
		return nil, err
	}
	d.Party = d.party.ID
	d.extra = fields.Pick(r.Data, handlings[p].extra...)
	if handlings[p].prepare != nil {
		d.Input = fields.Clone(r.Data)
		if err := handlings[p].prepare(w, d, r); err != nil {
			return nil, err
		}
		return d, d.verdict()
	}
	given := fields.Omit(r.Data, handlings[p].extra...)
	if err := w.address(p, d, given); err != nil {
		return nil, err
	}

	d.normalize(given)
	d.Input = fields.Overlay(d.Data, d.extra)
	if contact := contactFor(d.party, d.table); len(contact) > 0 {
		d.normalize(fields.Overlay(contact, d.Data))
	}
	if complete := handlings[p].complete; complete != nil {
		if err := complete(w, d); err != nil {
			return nil, err
		}
		d.normalize(d.Data)
	}
	d.Location = cmp.Or(d.Location, process.Location(d.Data))

	message := w.newMessage(d.Vorgang, stepRequest, process.KindRequest, d.table, d.Data)
	if !w.checkReceiver(p, d) {
		message.Partner = d.Party // a stand-in, so that the data is checked all the same
	}
	findings, err := w.render(&d.edifact, message)
	if err != nil {
		return nil, err
	}
	d.take(findings)
	return d, d.verdict()
}

// address finds the receiver, if the request names none, and then the table that suits the receiver.
func (w *work) address(p *process.Process, d *draft, data ahb.Data) (err error) {
	if find := handlings[p].receiver; find != nil && d.Partner == "" {
		table, err := w.tableFor("", p.Request...)
		if err != nil {
			return err
		}
		data, _ = table.Normalize(data)
		if d.Partner, err = find(w, d.party, fields.Overlay(data, d.extra)); err != nil {
			return err
		}
	}
	if d.table, err = w.tableFor(d.Partner, p.Request...); err == nil {
		d.PID, d.Version = d.table.PID, d.table.Version
	}
	return err
}

func (d *draft) normalize(data ahb.Data) {
	data, findings := shapeOf(d.table).Normalize(data)
	d.Data = fields.Clone(data)
	d.take(findings)
}

func (d *draft) take(findings ahb.Findings) {
	for _, warning := range d.problems.addFindings(findings) {
		d.Warn(warning.Field, warning.Message)
	}
}

// verdict leaves out the faults of copied fields, unless there are no others.
func (d *draft) verdict() error {
	own := slices.DeleteFunc(slices.Clone(d.problems.Errors), func(e FieldError) bool {
		return slices.ContainsFunc(d.copies, func(name string) bool { return strings.HasPrefix(e.Field, name) })
	})
	if len(own) > 0 {
		d.problems.Errors = own
	}
	return d.problems.OrNil()
}

func (w *work) checkReceiver(p *process.Process, d *draft) (ok bool) {
	partner, known := w.Config.Partner(d.Partner)
	switch err := marktid.CheckMarktpartner(d.Partner); {
	case d.Partner == "":
		d.problems.Add("receiver", "is required: the MP-ID of the %s", p.Routes[0].To)
	case d.Partner == d.Party:
		d.problems.Add("receiver", "is the sender itself")
	case known && !p.Allows(d.party.Role, partner.Role):
		d.problems.Add("receiver", "has the role %s, to which a %s sends no %s", partner.Role, d.party.Role, p.Name)
	case !known && err != nil:
		d.problems.Add("receiver", "%v", err)
	case !known && w.Config.RefuseUnknownPartners:
		d.problems.Add("receiver", "is not among the configured partners")
	case p.Sparte != "" && partner.Sparte != "" && partner.Sparte != p.Sparte:
		d.problems.Add("receiver", "is an MP-ID of the Sparte %s, and %s belongs to %s", partner.Sparte, p.Name, p.Sparte)
	default:
		return true
	}
	return false
}

// checkLabel refuses an identifier that could not be stored, shown or logged as it is.
func checkLabel(problems *InvalidError, field, label string) {
	switch {
	case utf8.RuneCountInString(label) > maxLabel:
		problems.Add(field, "is longer than %d characters", maxLabel)
	case !utf8.ValidString(label) || strings.ContainsFunc(label, unicode.IsControl):
		problems.Add(field, "must be UTF-8 text without control characters")
	}
}

// asInvalid tells a request's faults from a failure.
func asInvalid(err error) (*InvalidError, bool) { return errors.AsType[*InvalidError](err) }
