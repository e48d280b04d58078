package vorgang

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// resultKind is one of the two halves of IFTSTA 21039.
type resultKind struct {
	order, result *process.Process
	part          string // its field
	list, success string // the code list, and its code for "done"
	state, text   string // what a success makes of the Marktlokation
}

var (
	disconnection = resultKind{process.Sperrauftrag, process.Sperrergebnis, process.Sperrung, "E_1003", "A07", process.Disconnected, "disconnected"}
	reconnection  = resultKind{process.Entsperrauftrag, process.Entsperrergebnis, process.Entsperrung, "E_1005", "A01", process.Connected, "reconnected"}
)

// The statuses of a result.
const (
	resultFailed    = "Z13"
	resultSucceeded = "Z14"
	resultDeclined  = "Z32"
)

func init() {
	grid, operator, fromGrid := holderOf(register.GridOperator), holderOf(register.MeterOperator), meterCheck(process.CheckGridOperator)
	handlings[process.Sperrauftrag] = handling{receiver: grid, complete: completeSperrauftrag, check: checkSperrauftrag, ended: sperrauftragEnded}
	handlings[process.Entsperrauftrag] = handling{receiver: grid, complete: completeEntsperrauftrag, check: checkEntsperrauftrag, ended: entsperrauftragEnded}
	handlings[process.Sperranfrage] = handling{receiver: operator, check: fromGrid}
	handlings[process.Entsperrinfo] = handling{receiver: operator, complete: completeEntsperrinfo, check: fromGrid}
	for _, kind := range []resultKind{disconnection, reconnection} {
		handlings[kind.result] = handling{
			receiver: kind.receiver, extra: []string{"status", "code", process.StatusTime, fields.Bemerkung}, complete: kind.complete,
			admit: admitSequel, check: fromGrid, ended: kind.ended,
		}
	}
}

// justNow is the time of a status that must not lie after its message, whose date has no seconds.
func justNow(w *work) ahb.Data {
	return ahb.Data{process.StatusTime: fields.Instant(w.now.Truncate(time.Minute))}
}

// completeSperrauftrag orders the disconnection for the earliest day, unless the request names one.
func completeSperrauftrag(w *work, d *draft) error {
	leadTime, _ := process.SperrLeadTimeOf(d.Data)
	due := w.Config.Due(leadTime, d.sendsAt())
	earliest := calendar.Gas.DayStart(due.Add(-time.Nanosecond).In(calendar.Berlin).Date())
	field := process.EarliestExecution
	if d.Data[process.ExecutionDate] != nil {
		field = process.ExecutionDate
	}
	d.fill(ahb.Data{field: fields.Instant(earliest)})
	if date := process.SperrDate(d.Data); !date.IsZero() && !process.OnOrAfterDay(date, due) {
		d.Warn(dataField(field), "misses the lead time, so the grid operator may reject it; the earliest date is "+calendar.Gas.FormatDay(earliest))
	}
	return nil
}

func completeEntsperrauftrag(_ *work, d *draft) error {
	d.fill(ahb.Data{"leistung": "Z53"}) // within working hours
	return nil
}

func completeEntsperrinfo(w *work, d *draft) error {
	d.fill(ahb.Data{process.StatusTime: fields.Instant(w.Config.Due(process.EntsperrPlanned, d.sendsAt()))})
	return nil
}

func (k resultKind) facts(w *work, v *store.Vorgang) (f process.SperrFacts, err error) {
	f = process.SperrFacts{Request: v.Data, Sender: v.Partner, Arrival: *v.SentAt}
	if f.Location, err = w.supplyLocation(v.Party, v.Location); err != nil {
		return f, err
	}
	all, err := w.pastAt(v.Party, v.Location)
	for _, order := range all.awaiting(k.order, k.result) {
		f.Ordered = append(f.Ordered, order.Data)
	}
	for _, o := range all.before(v) {
		if o.Process == k.order.Name && o.Status.Open() {
			f.Ordered = append(f.Ordered, o.Data)
		}
	}
	f.ByOrder = slices.ContainsFunc(all, func(o *store.Vorgang) bool {
		return o.Process == process.Sperrergebnis.Name && takesEffect(o) && disconnection.succeeded(o)
	})
	return f, err
}

func checkSperrauftrag(w *work, v *store.Vorgang) (process.Verdict, error) {
	f, err := disconnection.facts(w, v)
	return process.CheckSperrauftrag(w.Config, f), err
}

func checkEntsperrauftrag(w *work, v *store.Vorgang) (process.Verdict, error) {
	f, err := reconnection.facts(w, v)
	return process.CheckEntsperrauftrag(f), err
}

// sperrauftragEnded starts the time for the result, and the grid operator asks the meter operator.
func sperrauftragEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	date := process.SperrDate(v.Data)
	if err := w.expectSequel(v, process.Sperrergebnis, process.SperrResultDue, process.Extended(date, *v.EndedAt)); err != nil || v.Direction == process.Outgoing {
		return err
	}
	data := fields.Overlay(fields.Pick(v.Data, "treffpunkt", "positionen"), ahb.Data{process.ExecutionDate: fields.Instant(date)})
	return w.tellMeterOperator(v, process.Sperranfrage, data)
}

// entsperrauftragEnded starts the time for the result, and the grid operator tells the meter operator.
func entsperrauftragEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	if err := w.expectSequel(v, process.Entsperrergebnis, process.EntsperrResultDue, *v.EndedAt); err != nil || v.Direction == process.Outgoing {
		return err
	}
	return w.tellMeterOperator(v, process.Entsperrinfo, nil)
}

// tellMeterOperator sends a follow-up about a Vorgang's Marktlokation to its meter operator, if it has one.
func (w *work) tellMeterOperator(v *store.Vorgang, p *process.Process, data ahb.Data) error {
	party, _ := w.Config.Party(v.Party)
	data = fields.Overlay(data, ahb.Data{fields.Marktlokation: v.Location})
	operator, err := holderOf(register.MeterOperator)(w, party, data)
	if err != nil || operator == v.Partner {
		return err
	}
	return w.tell(v, p, Request{Receiver: operator, Data: data})
}

// receiver is the supplier whose order waits for its result.
func (k resultKind) receiver(w *work, party config.Party, data ahb.Data) (string, error) {
	all, err := w.pastAt(party.ID, process.Location(data))
	if orders := all.awaiting(k.order, k.result); len(orders) > 0 {
		return orders[0].Partner, err
	}
	return "", err
}

// complete makes the result's part of the four short fields. Without any, the work has just been done.
func (k resultKind) complete(w *work, d *draft) error {
	upper := func(name string) string { return strings.ToUpper(strings.TrimSpace(fields.Text(d.extra, name))) }
	for name, value := range d.extra {
		if _, text := value.(string); !text && value != nil {
			d.problems.Add(dataField(name), "must be text")
		}
	}
	status, code, list := upper("status"), upper("code"), k.list
	switch {
	case status == resultDeclined && k.part == process.Sperrung:
		code, list = cmp.Or(code, "A01"), "E_1002"
	case status != resultFailed && cmp.Or(code, k.success) == k.success:
		status, code = cmp.Or(status, resultSucceeded), k.success
	default:
		status = cmp.Or(status, resultFailed)
	}
	part := fields.Overlay(fields.Pick(d.extra, process.StatusTime, fields.Bemerkung), ahb.Data{
		"status": status, fields.Antwortstatus: fields.List(ahb.Data{"code": code, "codeliste": list}),
	})
	if status == resultSucceeded {
		fields.Default(part, justNow(w))
	}
	d.fill(ahb.Data{k.part: part})
	return completeSequel(w, d)
}

func (k resultKind) succeeded(v *store.Vorgang) bool {
	return fields.Text(v.Data, k.part, "status") == resultSucceeded
}

// ended concludes the order, and notes the state of the Marktlokation. The grid operator then sends
// the meter operator the same result.
func (k resultKind) ended(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	text := "not " + k.text + ": " + fields.Text(v.Data, k.part, fields.Antwortstatus, "code")
	if k.succeeded(v) {
		text = k.text
	}
	if _, err := w.conclude(v, text); err != nil {
		return err
	}
	l, err := w.knownLocation(v.Party, v.Location)
	if err != nil {
		return err
	}
	if at := cmp.Or(fields.Time(v.Data, k.part, process.StatusTime), *v.EndedAt); l != nil && k.succeeded(v) {
		err = w.changeRegister(v, v.Location, func(l *register.Location) []register.Assignment {
			l.Change(at, ahb.Data{process.OperatingState: k.state})
			return nil
		})
	}
	if err != nil || v.Direction == process.Incoming {
		return err
	}
	return w.tellMeterOperator(v, k.result, fields.Pick(v.Data, k.part))
}
