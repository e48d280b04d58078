package vorgang

import (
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

// StornoRow is the row of a process that cancels others. judge decides on a partner's Storno, given the process and
// the standing of the request. tooLate is the code with which a partner rejects one for a request that it has answered.
func StornoRow(p *process.Process, judge func(*process.Process, process.Standing) process.Verdict, tooLate string) Row {
	return Row{
		Process: p, Extra: []string{fields.MarktlokationsID}, Admit: admitStorno, Ended: stornoEnded,
		Complete: func(w *Work, d *Draft) error { return completeStorno(w, d, tooLate) },
		Check: func(w *Work, storno *store.Vorgang) (process.Verdict, error) {
			request, err := w.Lock(*storno.ParentID)
			if err != nil {
				return process.Verdict{}, err
			}
			return judge(w.ProcessOf(request), request.Standing()), nil
		},
	}
}

// Storno cancels our request. One that has not left is simply taken back; for any other, a Storno goes
// out as a Vorgang of its own. It returns the request's Vorgang.
func (s *Service) Storno(ctx context.Context, actor Actor, id uuid.UUID) (*store.Vorgang, error) {
	return s.Act(ctx, actor, id, "cancel a request", func(w *Work, v *store.Vorgang) (*store.Vorgang, error) { return v, w.Storno(v) })
}

func (w *Work) Storno(v *store.Vorgang) error {
	if w.history && w.Passive(v) {
		return nil // the old system has seen to that
	}
	defer w.actFor(v)()
	own := w.rowOf(v).Withdraw
	switch {
	case w.Passive(v):
		return RunByOldSystem()
	case v.Direction != process.Outgoing:
		return Conflict(texts.T("storno.only_sender"))
	case own != nil && v.Status == process.Completed:
		return own(w, v)
	case !v.Status.Open() && !w.kernel.CancellableInForce(v):
		return w.tooLateForStorno(v)
	case !w.ProcessOf(v).HasMessage() && v.Status != process.Pending:
		return w.stornoOfOpenLeg(v)
	}
	// This waits for a sender that is sealing the request at this moment.
	if err := w.tx.WithdrawQueuedRequest(w.Ctx, v.ID); err != nil {
		return err
	}
	if err := w.withdrawUndeliverable(v); err != nil {
		return err
	}
	switch request, err := w.tx.MessageByKey(w.Ctx, MessageKey(v, KeyRequest)); {
	case v.Status == process.Pending && (errors.Is(err, ErrNotFound) || (err == nil && request.State == store.MessageWithdrawn)):
		return w.End(v, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: w.Now}, nil,
			texts.T("storno.taken_back"))
	case err != nil && !errors.Is(err, ErrNotFound):
		return err
	case own != nil:
		return own(w, v)
	}
	return w.SendStorno(v)
}

// SendStorno starts the Storno of our request that has left, unless one is under way.
func (w *Work) SendStorno(v *store.Vorgang) error {
	if open, err := w.OpenStorno(v); err != nil || open != nil {
		return err
	}
	p := w.ProcessOf(v)
	if p.Storno == "" {
		return Conflict(NoStornoFor(p))
	}
	_, err := w.Start(w.Process(p.Storno), Request{Party: v.Party, Data: ahb.Data{fields.StornoVorgangsnummer: v.Vorgangsnummer}}, "")
	return err
}

// CancellableInForce reports whether a request is in force, and the market lets a Storno cancel it nevertheless.
// One that is answered by advice stands after a rejection too.
func (s *Service) CancellableInForce(v *store.Vorgang) bool {
	p := s.ProcessOf(v)
	return (TakesEffect(v) || p.Advised && v.Status == process.Rejected) && s.Processes.CancelsInForce(p)
}

// lockUndelivered locks the sealed file in which a Vorgang's request waits, if there is one.
func (w *Work) lockUndelivered(v *store.Vorgang) (*store.Message, *store.Interchange, error) {
	if v.Status != process.Pending || v.Direction != process.Outgoing {
		return nil, nil, nil
	}
	request, err := w.tx.MessageByKey(w.Ctx, MessageKey(v, KeyRequest))
	if err != nil || request.State != store.MessageSealed {
		return nil, nil, IgnoreNotFound(err)
	}
	file, err := w.tx.LockInterchange(w.Ctx, *request.InterchangeID)
	return request, file, err
}

// withdrawUndeliverable takes back a request whose file the gateway has refused, so that the partner
// never had it. A file that is shared with others is left to be resent.
func (w *Work) withdrawUndeliverable(v *store.Vorgang) error {
	request, file, err := w.lockUndelivered(v)
	if err != nil || file == nil || file.Status != store.InterchangeUndeliverable {
		return err
	}
	if skipped, err := w.tx.WasSkipped(w.Ctx, file.ID); err != nil || skipped {
		return err // the partner may have it
	}
	if inside, err := w.tx.MessagesOfInterchange(w.Ctx, file.ID, 2); err != nil {
		return err
	} else if len(inside) > 1 {
		return Conflict(texts.T("storno.in_shared_file").With("interchangeId", file.ID.String()))
	}
	request.State = store.MessageWithdrawn
	file.Status, file.Attention, file.Problem = store.InterchangeRefused, "", texts.T("file.request_taken_back")
	if err := w.tx.SaveMessage(w.Ctx, request); err != nil {
		return err
	}
	return w.tx.SaveInterchange(w.Ctx, file)
}

func (w *Work) tooLateForStorno(v *store.Vorgang) error {
	if v.Status.Replayable() {
		return Conflict(texts.T("storno.nothing_to_cancel").With("status", string(v.Status)))
	}
	return Conflict(texts.T("storno.too_late").With("status", string(v.Status)).WithText("instead", Instead(w.ProcessOf(v))))
}

// OpenStorno is the Storno of a request that has not been settled, or nil.
func (w *Work) OpenStorno(v *store.Vorgang) (*store.Vorgang, error) {
	children, err := w.tx.Children(w.Ctx, v.ID)
	for _, child := range children {
		if w.ProcessOf(child).Cancels && child.Status.Open() {
			return child, err
		}
	}
	return nil, err
}

// lockCancelled locks the request that a Storno names.
func (w *Work) lockCancelled(storno *store.Vorgang) (*store.Vorgang, error) {
	return w.LockByNumber(store.Number{
		Party: storno.Party, Partner: storno.Partner, Direction: storno.Direction,
		Vorgangsnummer: process.StornoReference(storno.Data),
	}, process.Names(w.kernel.Processes.All()))
}

func LinkStorno(storno, request *store.Vorgang) {
	storno.ParentID, storno.Leg, storno.Location = &request.ID, "storno/"+storno.ID.String(), request.Location
	if storno.ExternalID == "" {
		storno.ExternalID = request.ExternalID
	}
}

// lastRequestAt is the number of our newest request about a location that this Storno process cancels, an open one first,
// and then one that is in force and can still be cancelled.
func (w *Work) lastRequestAt(party, location, storno string) (number string, err error) {
	ours, err := w.tx.Vorgaenge(w.Ctx, store.VorgangFilter{Parties: []string{party}, Location: location, Direction: process.Outgoing},
		store.Page{Limit: store.NoLimit})
	inForce := false
	for _, v := range ours {
		switch p := w.ProcessOf(v); {
		case p.Storno != storno || !p.HasMessage():
		case v.Status.Open():
			return v.Vorgangsnummer, err
		case !inForce && w.kernel.CancellableInForce(v):
			number, inForce = v.Vorgangsnummer, true
		case number == "":
			number = v.Vorgangsnummer
		}
	}
	return number, err
}

// completeStorno takes receiver and category from the request that the Storno names, by its number
// or its location. One that has been answered is the partner's to refuse, as a missed lead time is.
func completeStorno(w *Work, d *Draft, tooLate string) error {
	if location := strings.TrimSpace(fields.Text(d.Extra, fields.MarktlokationsID)); marktid.CheckMaLo(location) == nil {
		number, err := w.lastRequestAt(d.Party, location, d.Process)
		if err != nil {
			return err
		}
		d.Fill(ahb.Data{fields.StornoVorgangsnummer: number})
	}
	field := DataField(fields.StornoVorgangsnummer)
	request, err := w.lockCancelled(d.Vorgang)
	if errors.Is(err, ErrNotFound) {
		d.Problems.Add(field, texts.T("storno.no_such_request").With("field", fields.MarktlokationsID))
		return nil
	} else if err != nil {
		return err
	}
	switch p := w.ProcessOf(request); {
	case p.Storno != d.Process:
		return Conflict(NoStornoFor(p))
	case w.Passive(request):
		return RunByOldSystem()
	case w.kernel.CancellableInForce(request):
	case d.Replaces != nil && request.EndedBy == process.ByStorno && w.Process(d.Process).IsNotice(): // the partner has refused the first
	case request.EndedBy == process.ByAnswer:
		d.Warn(field, texts.T("storno.request_answered").With("code", tooLate))
	case !request.Status.Open():
		return w.tooLateForStorno(request)
	}
	if open, err := w.OpenStorno(request); err != nil {
		return err
	} else if open != nil {
		return Conflict(texts.T("storno.under_way").With("vorgangId", open.ID.String()))
	}
	if sent, err := w.tx.MessageByKey(w.Ctx, MessageKey(request, KeyRequest)); errors.Is(err, ErrNotFound) ||
		(err == nil && sent.State == store.MessageQueued) {
		return Conflict(texts.T("storno.not_left_yet").With("vorgangId", request.ID.String()))
	} else if err != nil {
		return err
	}
	d.Partner = request.Partner
	if d.Table, err = w.TableFor(d.Partner, w.Process(d.Process).Request...); err != nil {
		return err
	}
	d.Version = d.Table.Version
	LinkStorno(d.Vorgang, request)
	d.Fill(ahb.Data{fields.Kategorie: categoryOf(request)})
	return w.Event(request, EventStornoRequested, StornoGoesOut())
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

func admitStorno(w *Work, storno *store.Vorgang) (*Refusal, error) {
	request, err := w.lockCancelled(storno)
	if errors.Is(err, ErrNotFound) || (err == nil && request.Status == process.Refused) {
		return &Refusal{
			process.AperakNoSuchVorgang, texts.T("storno.unknown_number"), process.StornoReference(storno.Data),
		}, nil
	} else if err != nil {
		return nil, err
	}
	LinkStorno(storno, request)
	return nil, w.Event(request, EventStornoRequested, texts.T("storno.received"))
}

// stornoEnded passes a Storno's end on to the request.
func stornoEnded(w *Work, storno *store.Vorgang) error {
	if storno.ParentID == nil {
		return nil
	}
	request, err := w.Lock(*storno.ParentID)
	if err != nil {
		return err
	}
	if TakesEffect(storno) {
		return w.End(request, process.Standing{Status: process.Cancelled, Cause: process.ByStorno, At: *storno.EndedAt},
			storno.Answer, texts.T("storno.confirmed"))
	}
	text := texts.T("storno.failed").With("status", string(storno.Status))
	if storno.Answer != nil {
		text = texts.T("storno.failed_with").With("status", string(storno.Status)).WithText("answer", Describe(storno.Answer))
	}
	if storno.Direction == process.Outgoing {
		request.Warn("", text)
	}
	return w.Note(request, EventStornoFailed, text)
}
