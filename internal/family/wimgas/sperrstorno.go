package wimgas

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The Storno of a Sperrauftrag or Entsperrauftrag (ORDCHG), and its way to the meter operator.

// The codes of the decision tree E_1006.
const (
	reconnectionCancelled = "A01"
	reconnectionDone      = "A02"
	cancelledByTheEve     = "A03"
	cancelledOnTheDay     = "A04"
	disconnectionDone     = "A05"
	orderWasRejected      = "A06"
)

// kindOf is the kind of an order, or of what the meter operator gets of one.
func kindOf(v *store.Vorgang) (k resultKind, ok bool) {
	for _, k := range []resultKind{disconnection, reconnection} {
		if v.Process == k.order.Name || v.Process == k.toOperator.Name {
			return k, true
		}
	}
	return k, false
}

// reports tells whether a Vorgang is a result of this kind that is in force or on its way.
func (k resultKind) reports(v *store.Vorgang) bool {
	return v.Process == k.result.Name && !v.Status.Replayable()
}

// after lists the Vorgänge at an order's location that came later and belong to no other Vorgang, newest first.
func after(w *vorgang.Work, order *store.Vorgang) (past, error) {
	all, err := pastAt(w, order.Party, order.Location)
	return slices.DeleteFunc(all, func(o *store.Vorgang) bool {
		return o.Seq <= order.Seq || (o.ParentID != nil && *o.ParentID != order.ID)
	}), err
}

// resultOf is the result that an order has had, also if that has overtaken the confirmation, or nil.
func (k resultKind) resultOf(w *vorgang.Work, order *store.Vorgang) (*store.Vorgang, error) {
	later, err := after(w, order)
	for _, v := range slices.Backward(later) {
		if k.reports(v) && v.Partner == order.Partner {
			return v, err
		}
	}
	return nil, err
}

// CarriedOut reports whether an order has its result among its children, so that a Storno would be too late.
func CarriedOut(order *store.Vorgang, children []*store.Vorgang) bool {
	k, ok := kindOf(order)
	return ok && slices.ContainsFunc(children, k.reports)
}

// withdraw sends the Storno of an order, or of what the meter operator has got of one, unless the work is done.
func (k resultKind) withdraw(w *vorgang.Work, v *store.Vorgang) error {
	if result, err := k.resultOf(w, v); err != nil {
		return err
	} else if result != nil {
		return vorgang.Conflict(texts.T("sperrstorno.work_is_done").WithText("instead", k.order.Instead))
	}
	return w.SendStorno(v)
}

// stornoRow is the kernel's row for a Storno, with what both ORDCHG need beyond that.
func stornoRow(p *process.Process) vorgang.Row {
	row := vorgang.StornoRow(p, nil, orderWasRejected)
	complete := row.Complete
	row.Complete = func(w *vorgang.Work, d *vorgang.Draft) error {
		if err := complete(w, d); err != nil || d.ParentID == nil {
			return err
		}
		return completeStorno(w, d)
	}
	return row
}

func sperrstornoRow() vorgang.Row {
	row := stornoRow(Sperrstorno)
	row.Check, row.Answer = checkSperrstorno, answerSperrstorno
	return row
}

func forwardingRow() vorgang.Row {
	row := stornoRow(SperrstornoAnMSB)
	row.Check = func(w *vorgang.Work, storno *store.Vorgang) (process.Verdict, error) {
		_, verdict, err := cancelledBy(w, storno)
		return verdict, err
	}
	return row
}

// completeStorno says which kind of order is meant. An IFTSTA is named by its document and the position in that.
func completeStorno(w *vorgang.Work, d *vorgang.Draft) error {
	request, err := w.Lock(*d.ParentID)
	if err != nil {
		return err
	}
	k, _ := kindOf(request)
	if given := fields.Text(d.Input, fields.Kategorie); given != "" && given != k.category {
		d.Problems.Add(vorgang.DataField(fields.Kategorie), texts.T("sperrstorno.wrong_category").With("category", k.category))
	}
	d.Data[fields.Kategorie] = k.category
	if request.Process == Entsperrinfo.Name {
		document, _, _ := strings.Cut(request.Vorgangsnummer, "#")
		d.Data[fields.StornoVorgangsnummer] = document
		d.Data[fields.StatusVorgangsnummer] = process.WrittenNumber("IFTSTA", document, request.Vorgangsnummer)
	}
	if d.ExternalID == "" {
		d.ExternalID = request.ExternalID
	}
	result, err := k.resultOf(w, request)
	if result != nil {
		d.Warn(vorgang.DataField(fields.StornoVorgangsnummer), texts.T("sperrstorno.work_is_done").WithText("instead", k.order.Instead))
	}
	return err
}

// cancelledBy locks the request that a received Storno names. It is nil, and the verdict refuses, if no such Storno can cancel that.
func cancelledBy(w *vorgang.Work, storno *store.Vorgang) (request *store.Vorgang, v process.Verdict, err error) {
	if storno.ParentID != nil {
		if request, err = w.Lock(*storno.ParentID); err != nil {
			return nil, v, err
		}
	}
	if request == nil || w.ProcessOf(request).Storno != storno.Process || request.Status == process.Refused {
		v.Faulty = fields.Text(storno.Data, fields.StornoVorgangsnummer)
		return nil, v.Refusing("named order", process.AperakNoSuchVorgang, texts.T("sperrstorno.no_such_order")), nil
	}
	v.Pass("named order")
	return request, v, nil
}

// stornoFacts is what the grid operator knows of a received Storno.
type stornoFacts struct {
	disconnects bool
	order       process.Status
	// otherKind says that the Storno speaks of the other kind of order than the one that it names.
	otherKind bool
	// reported says that the order has its result.
	reported bool
	// byTheEve says that the Storno came before the first day on which the work is to be done.
	byTheEve bool
}

func stornoFactsOf(w *vorgang.Work, storno, order *store.Vorgang) (stornoFacts, error) {
	k, _ := kindOf(order)
	f := stornoFacts{
		disconnects: k.order == Sperrauftrag, order: order.Status, otherKind: fields.Text(storno.Data, fields.Kategorie) != k.category,
	}
	work := SperrDate(order.Data)
	if !f.disconnects && order.EndedAt != nil {
		work = w.Config.Due(EntsperrPlanned, *order.EndedAt)
	}
	year, month, day := work.In(calendar.Berlin).Date()
	f.byTheEve = storno.SentAt.Before(time.Date(year, month, day, 0, 0, 0, 0, calendar.Berlin))
	result, err := k.resultOf(w, order)
	f.reported = result != nil
	return f, err
}

// codes lists those that fit the order, for a yes and for a no. The first of each is the one that the facts suggest.
func (f stornoFacts) codes() (yes, no []string) {
	switch {
	case !f.disconnects:
		return []string{reconnectionCancelled}, []string{reconnectionDone, orderWasRejected}
	case f.byTheEve:
		return []string{cancelledByTheEve, cancelledOnTheDay}, []string{disconnectionDone, orderWasRejected}
	}
	return []string{cancelledOnTheDay, cancelledByTheEve}, []string{disconnectionDone, orderWasRejected}
}

// judge follows the decision tree E_1006. From the day of the work on, only a person can know whether it has been done.
func (f stornoFacts) judge(v process.Verdict) process.Verdict {
	yes, no := f.codes()
	if f.order == process.Rejected {
		return v.Rejecting("order stands", orderWasRejected, texts.T("sperrstorno.order_rejected"))
	}
	v.Pass("order stands")
	if f.reported {
		return v.Rejecting("work", no[0], texts.T("sperrstorno.result_reported"))
	}
	if f.otherKind {
		return v.Deferring("kind of order", texts.T("sperrstorno.other_kind"))
	}
	if f.order == process.Confirmed && !f.byTheEve {
		return v.Deferring("work", texts.T("sperrstorno.may_be_done").With("yes", yes[0]).With("no", no[0]))
	}
	v.Pass("work")
	return v.Confirming(yes[0])
}

func checkSperrstorno(w *vorgang.Work, storno *store.Vorgang) (process.Verdict, error) {
	order, verdict, err := cancelledBy(w, storno)
	if order == nil {
		return verdict, err
	}
	f, err := stornoFactsOf(w, storno, order)
	return f.judge(verdict), err
}

// answerSperrstorno names the ORDCHG, gives a plain yes the code that fits, and refuses an answer that the facts rule out.
func answerSperrstorno(w *vorgang.Work, storno *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	data := ahb.Data{fields.ReferenzDokumentennummer: storno.Vorgangsnummer}
	order, _, err := cancelledBy(w, storno)
	if order == nil {
		return data, err
	}
	f, err := stornoFactsOf(w, storno, order)
	if err != nil {
		return nil, err
	}
	fitting, no := f.codes()
	switch {
	case r.Decision == process.Reject:
		fitting = no
	case f.reported:
		return nil, vorgang.Conflict(texts.T("sperrstorno.cannot_confirm").With("code", no[0]))
	}
	if len(r.Codes) == 0 {
		data[fields.Antwortstatus] = fields.List(ahb.Data{fields.Code: fitting[0], fields.Codeliste: Sperrstorno.CodeLists[0]})
	} else if !slices.ContainsFunc(fitting, func(code string) bool { return vorgang.AnswersWith(r, code) }) {
		return nil, vorgang.Invalid("codes", texts.T("sperrstorno.code_of_other_kind").WithList("codes", fitting))
	}
	if r.Data[fields.Antwortstatus] != nil {
		delete(data, fields.Antwortstatus)
	}
	return data, nil
}

// callOff follows an order that a Storno has ended. The grid operator takes back what it has sent the meter operator.
func (k resultKind) callOff(w *vorgang.Work, order *store.Vorgang) error {
	if order.EndedBy != process.ByStorno {
		return nil
	}
	later, err := after(w, order)
	if err != nil {
		return err
	}
	for _, v := range slices.Backward(later) {
		switch {
		case k.reports(v) && v.Partner == order.Partner && k.succeeded(v):
			contradict(order, texts.T("sperrstorno.done_nevertheless"))
		case v.Process == k.toOperator.Name && v.Direction == process.Outgoing && !v.Status.Replayable() && !w.Importing():
			if err := forward(w, order, v); err != nil {
				return err
			}
		}
	}
	return nil
}

// forward cancels what the meter operator has got. The order's own Storno holds, even if that is not possible.
func forward(w *vorgang.Work, order, sent *store.Vorgang) error {
	sent, err := w.Lock(sent.ID)
	if err == nil {
		err = w.Storno(sent)
	}
	_, invalid := vorgang.AsInvalid(err)
	if _, conflict := errors.AsType[vorgang.ConflictError](err); !conflict && !invalid {
		return err
	}
	contradict(order, texts.T("sperrstorno.not_forwarded").With("partner", sent.Partner))
	return nil
}

// meetStorno settles a result that has crossed a Storno. order is the Vorgang that the result concludes, or nil.
func (k resultKind) meetStorno(w *vorgang.Work, order, result *store.Vorgang) error {
	if order == nil {
		return k.noteIfCancelled(w, result)
	}
	storno, err := w.OpenStorno(order)
	if storno == nil || err != nil || w.Importing() {
		return err
	}
	if storno, err = w.Lock(storno.ID); err != nil || storno.Status != process.AwaitingDecision {
		return err
	}
	verdict, err := checkSperrstorno(w, storno)
	if err != nil {
		return err
	}
	storno.Checks = verdict.Checks
	return w.Decide(storno, verdict)
}

// noteIfCancelled tells a person of work that was done although its order had been cancelled.
func (k resultKind) noteIfCancelled(w *vorgang.Work, result *store.Vorgang) error {
	all, err := pastAt(w, result.Party, result.Location)
	for _, v := range all.before(result) {
		if of, ok := kindOf(v); !ok || of != k || v.Partner != result.Partner || v.Status == process.Rejected {
			continue
		}
		if v.EndedBy == process.ByStorno && k.succeeded(result) {
			contradict(result, texts.T("sperrstorno.done_nevertheless"))
		}
		break
	}
	return err
}

// contradict puts a Vorgang that is about to be saved before a person.
func contradict(v *store.Vorgang, why say.Text) {
	v.Attention = store.AttentionConflict
	v.Warn("", why)
}
