package vorgang

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

func init() {
	handlings[process.Storno] = handling{
		extra: []string{fields.Marktlokation}, complete: completeStorno, admit: admitStorno, check: checkStorno, ended: stornoEnded,
	}
}

// Storno cancels our request. One that has not left is simply taken back; for any other, 44022 goes
// out as a Vorgang of its own. It returns the request's Vorgang.
func (s *Service) Storno(ctx context.Context, actor Actor, id uuid.UUID) (*store.Vorgang, error) {
	return s.act(ctx, actor, id, func(w *work, v *store.Vorgang) (*store.Vorgang, error) { return v, w.storno(v) })
}

func (w *work) storno(v *store.Vorgang) error {
	own := handlings[processOf(v)].storno
	switch {
	case v.Direction != process.Outgoing:
		return conflict("only the sender can cancel a request; reject it instead")
	case own != nil && v.Status == process.Completed:
		return own(w, v)
	case !v.Status.Open():
		return w.tooLateForStorno(v)
	case !processOf(v).HasMessage() && v.Status != process.Pending:
		return w.stornoOfOpenLeg(v)
	}
	// This waits for a sender that is sealing the request at this moment.
	if err := w.tx.WithdrawQueuedRequest(w.ctx, v.ID); err != nil {
		return err
	}
	if err := w.withdrawUndeliverable(v); err != nil {
		return err
	}
	switch request, err := w.tx.MessageByKey(w.ctx, messageKey(v, stepRequest)); {
	case v.Status == process.Pending && (errors.Is(err, ErrNotFound) || (err == nil && request.State == store.MessageWithdrawn)):
		return w.end(v, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: w.now}, nil,
			"taken back before it was sent")
	case err != nil && !errors.Is(err, ErrNotFound):
		return err
	case own != nil:
		return own(w, v)
	}
	if open, err := w.openStorno(v); err != nil || open != nil {
		return err
	}
	if p := processOf(v); !p.Storno {
		return conflict("the market has no Storno for %s: %s", p.Name, instead(p))
	}
	_, err := w.start(process.Storno, Request{Party: v.Party, Data: ahb.Data{fields.Storno: v.Vorgangsnummer}}, "")
	return err
}

// lockUndelivered locks the sealed file in which a Vorgang's request waits, if there is one.
func (w *work) lockUndelivered(v *store.Vorgang) (*store.Message, *store.Interchange, error) {
	if v.Status != process.Pending || v.Direction != process.Outgoing {
		return nil, nil, nil
	}
	request, err := w.tx.MessageByKey(w.ctx, messageKey(v, stepRequest))
	if err != nil || request.State != store.MessageSealed {
		return nil, nil, ignoreNotFound(err)
	}
	file, err := w.tx.LockInterchange(w.ctx, *request.InterchangeID)
	return request, file, err
}

// withdrawUndeliverable takes back a request whose file the gateway has refused, so that the partner
// never had it. A file that is shared with others is left to be resent.
func (w *work) withdrawUndeliverable(v *store.Vorgang) error {
	request, file, err := w.lockUndelivered(v)
	if err != nil || file == nil || file.Status != store.InterchangeUndeliverable {
		return err
	}
	if inside, err := w.tx.MessagesOfInterchange(w.ctx, file.ID, 2); err != nil {
		return err
	} else if len(inside) > 1 {
		return conflict("the request lies with others in the undeliverable file %s; resend that first, or resolve the Vorgang", file.ID)
	}
	request.State = store.MessageWithdrawn
	file.Status, file.Attention, file.Problem = store.InterchangeRefused, "", "the gateway refused it, and its request was then taken back"
	if err := w.tx.SaveMessage(w.ctx, request); err != nil {
		return err
	}
	return w.tx.SaveInterchange(w.ctx, file)
}

func instead(p *process.Process) string {
	return cmp.Or(p.Instead, "agree the reversal with the partner, then resolve the Vorgang")
}

func (w *work) tooLateForStorno(v *store.Vorgang) error {
	if v.Status.Replayable() {
		return conflict("the Vorgang is %s, so there is nothing to cancel; it can be replayed", v.Status)
	}
	return conflict("the Vorgang is %s, and a Storno cancels only an unanswered request: %s", v.Status, instead(processOf(v)))
}

// openStorno is the Storno of a request that has not been settled, or nil.
func (w *work) openStorno(v *store.Vorgang) (*store.Vorgang, error) {
	children, err := w.tx.Children(w.ctx, v.ID)
	for _, child := range children {
		if child.Process == process.Storno.Name && child.Status.Open() {
			return child, err
		}
	}
	return nil, err
}

// lockCancelled locks the request that a Storno names.
func (w *work) lockCancelled(storno *store.Vorgang) (*store.Vorgang, error) {
	return w.hold(w.tx.LockVorgangByNumber(w.ctx, store.Number{
		Party: storno.Party, Partner: storno.Partner, Direction: storno.Direction,
		Vorgangsnummer: process.StornoReference(storno.Data),
	}, process.Names(process.All())))
}

func linkStorno(storno, request *store.Vorgang) {
	storno.ParentID, storno.Step, storno.Location = &request.ID, "storno/"+storno.ID.String(), request.Location
}

// lastRequestAt is the number of our newest cancellable request about a location, an open one first.
func (w *work) lastRequestAt(party, location string) (number string, err error) {
	ours, err := w.tx.Vorgaenge(w.ctx, store.VorgangFilter{Parties: []string{party}, Location: location, Direction: process.Outgoing},
		store.Page{Limit: store.NoLimit})
	for _, v := range ours {
		switch p := processOf(v); {
		case !p.Storno || !p.HasMessage():
		case v.Status.Open():
			return v.Vorgangsnummer, err
		case number == "":
			number = v.Vorgangsnummer
		}
	}
	return number, err
}

// completeStorno takes receiver and category from the request that the Storno names, by its number
// or its location. One that has been answered is the partner's to refuse, as a missed lead time is.
func completeStorno(w *work, d *draft) error {
	if location := strings.TrimSpace(fields.Text(d.extra, fields.Marktlokation)); marktid.CheckMaLo(location) == nil {
		number, err := w.lastRequestAt(d.Party, location)
		if err != nil {
			return err
		}
		d.fill(ahb.Data{fields.Storno: number})
	}
	field := dataField(fields.Storno)
	request, err := w.lockCancelled(d.Vorgang)
	if errors.Is(err, ErrNotFound) {
		d.problems.Add(field, "must be the Vorgangsnummer of a request of ours, unless %s is the location of one", fields.Marktlokation)
		return nil
	} else if err != nil {
		return err
	}
	switch p := processOf(request); {
	case !p.Storno:
		return conflict("the market has no Storno for %s: %s", p.Name, instead(p))
	case request.EndedBy == process.ByAnswer:
		d.Warn(field, "has been answered, so the partner will reject the Storno with ZE1 unless you have agreed otherwise")
	case !request.Status.Open():
		return w.tooLateForStorno(request)
	}
	if open, err := w.openStorno(request); err != nil {
		return err
	} else if open != nil {
		return conflict("a Storno of this request is under way: Vorgang %s", open.ID)
	}
	if sent, err := w.tx.MessageByKey(w.ctx, messageKey(request, stepRequest)); errors.Is(err, ErrNotFound) ||
		(err == nil && sent.State == store.MessageQueued) {
		return conflict("the request has not left yet; POST /v1/vorgaenge/%s/storno takes it back", request.ID)
	} else if err != nil {
		return err
	}
	d.Partner = request.Partner
	if d.table, err = w.tableFor(d.Partner, process.Storno.Request...); err != nil {
		return err
	}
	d.Version = d.table.Version
	linkStorno(d.Vorgang, request)
	d.fill(ahb.Data{fields.Kategorie: categoryOf(request)})
	return w.event(request, EventStornoRequested, "a Storno goes out")
}

// categoryOf is the BGM category of a request, which its Storno repeats.
func categoryOf(v *store.Vorgang) string {
	if table, ok := ahb.Lookup(v.Version, v.PID); ok && v.Data[fields.Kategorie] == nil {
		for _, f := range table.Fields() {
			if f.Name == fields.Kategorie && len(f.Codes) > 0 {
				return f.Codes[0].Code
			}
		}
	}
	return fields.Text(v.Data, fields.Kategorie)
}

func admitStorno(w *work, storno *store.Vorgang) (*refusal, error) {
	request, err := w.lockCancelled(storno)
	if errors.Is(err, ErrNotFound) || (err == nil && request.Status == process.Refused) {
		return &refusal{process.AperakNoSuchVorgang, "no request has the Vorgangsnummer to be cancelled"}, nil
	} else if err != nil {
		return nil, err
	}
	linkStorno(storno, request)
	return nil, w.event(request, EventStornoRequested, "the partner has sent a Storno")
}

func checkStorno(w *work, storno *store.Vorgang) (process.Verdict, error) {
	request, err := w.lock(*storno.ParentID)
	if err != nil {
		return process.Verdict{}, err
	}
	return process.CheckStorno(processOf(request), request.Standing()), nil
}

// stornoEnded passes a Storno's end on to the request.
func stornoEnded(w *work, storno *store.Vorgang) error {
	if storno.ParentID == nil {
		return nil
	}
	request, err := w.lock(*storno.ParentID)
	if err != nil {
		return err
	}
	if storno.Status == process.Confirmed {
		return w.end(request, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: *storno.EndedAt},
			storno.Answer, "the Storno was confirmed")
	}
	text := "the Storno was " + string(storno.Status)
	if storno.Answer != nil {
		text += " with " + describe(storno.Answer)
	}
	if storno.Direction == process.Outgoing {
		request.Warn("", text)
	}
	return w.note(request, EventStornoFailed, text)
}
