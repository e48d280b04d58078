package wimgas

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// resultKind is one of the two halves of IFTSTA 21039.
type resultKind struct {
	order, result *process.Process
	toOperator    *process.Process // what the meter operator gets of a confirmed order
	category      string           // of the order and its Storno
	part          string           // its field
	list, success string           // the code list, and its code for "done"
	state         string           // what a success makes of the Marktlokation
}

var (
	disconnection = resultKind{Sperrauftrag, Sperrergebnis, Sperranfrage, "Z51", fields.Sperrung, "E_1003", "A07", Disconnected}
	reconnection  = resultKind{Entsperrauftrag, Entsperrergebnis, Entsperrinfo, "Z52", fields.Entsperrung, "E_1005", "A01", Connected}
)

// The statuses of a result.
const (
	resultFailed    = "Z13"
	resultSucceeded = "Z14"
	resultDeclined  = "Z32"
)

// justNow is the time of a status that must not lie after its message, whose date has no seconds.
func justNow(w *vorgang.Work) ahb.Data {
	return ahb.Data{fields.Statuszeitpunkt: fields.Instant(w.Now.Truncate(time.Minute))}
}

// completeSperrauftrag orders the disconnection for the earliest day, unless the request names one.
func completeSperrauftrag(w *vorgang.Work, d *vorgang.Draft) error {
	leadTime, _ := SperrLeadTimeOf(d.Data)
	due := w.Config.Due(leadTime, d.SendsAt())
	earliest := calendar.Gas.DayStart(due.Add(-time.Nanosecond).In(calendar.Berlin).Date())
	field := fields.FruehesterBeginn
	if d.Data[fields.Ausfuehrungsdatum] != nil {
		field = fields.Ausfuehrungsdatum
	}
	d.Fill(ahb.Data{field: fields.Instant(earliest)})
	if date := SperrDate(d.Data); !date.IsZero() && !OnOrAfterDay(date, due) {
		d.Warn(vorgang.DataField(field), missesLeadTime(earliest))
	}
	return nil
}

func completeEntsperrauftrag(_ *vorgang.Work, d *vorgang.Draft) error {
	d.Fill(ahb.Data{fields.Leistung: "Z53"}) // within working hours
	return nil
}

func completeEntsperrinfo(w *vorgang.Work, d *vorgang.Draft) error {
	d.Fill(ahb.Data{fields.Statuszeitpunkt: fields.Instant(w.Config.Due(EntsperrPlanned, d.SendsAt()))})
	return nil
}

func (k resultKind) facts(w *vorgang.Work, v *store.Vorgang) (f SperrFacts, err error) {
	f = SperrFacts{Request: v.Data, Sender: v.Partner, Arrival: *v.SentAt}
	if f.Location, err = masterdata.SupplyLocation(w, v.Party, v.Location); err != nil {
		return f, err
	}
	all, err := pastAt(w, v.Party, v.Location)
	for _, order := range all.awaiting(k.order, k.result) {
		f.Ordered = append(f.Ordered, order.Data)
	}
	for _, o := range all.before(v) {
		// Another sender's order counts only once it has passed its checks: it may be refused, and has then never arrived.
		if o.Process == k.order.Name && o.Status.Open() && (o.Status != process.Pending || o.Partner == v.Partner) {
			f.Ordered = append(f.Ordered, o.Data)
		}
	}
	f.ByOrder = slices.ContainsFunc(all, func(o *store.Vorgang) bool {
		return o.Process == Sperrergebnis.Name && vorgang.TakesEffect(o) && disconnection.succeeded(o)
	})
	return f, err
}

func checkSperrauftrag(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	f, err := disconnection.facts(w, v)
	return judgeSperrauftrag(w.Config, f), err
}

func checkEntsperrauftrag(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	f, err := reconnection.facts(w, v)
	return judgeEntsperrauftrag(f), err
}

// sperrauftragEnded starts the time for the result, and the grid operator asks the meter operator.
func sperrauftragEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return disconnection.callOff(w, v)
	}
	date := SperrDate(v.Data)
	if err := expectSequel(w, v, Sperrergebnis, SperrResultDue, process.Extended(date, *v.EndedAt)); err != nil ||
		v.Direction == process.Outgoing {
		return err
	}
	data := fields.Overlay(fields.Pick(v.Data, fields.Treffpunkt, fields.Positionen),
		ahb.Data{fields.Ausfuehrungsdatum: fields.Instant(date)})
	return tellMeterOperator(w, v, Sperranfrage, data)
}

// entsperrauftragEnded starts the time for the result, and the grid operator tells the meter operator.
func entsperrauftragEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return reconnection.callOff(w, v)
	}
	if err := expectSequel(w, v, Entsperrergebnis, EntsperrResultDue, *v.EndedAt); err != nil || v.Direction == process.Outgoing {
		return err
	}
	return tellMeterOperator(w, v, Entsperrinfo, nil)
}

// tellMeterOperator sends a follow-up about a Vorgang's Marktlokation to its meter operator, if it has one.
func tellMeterOperator(w *vorgang.Work, v *store.Vorgang, p *process.Process, data ahb.Data) error {
	party, _ := w.Config.Party(v.Party)
	data = fields.Overlay(data, ahb.Data{fields.MarktlokationsID: v.Location})
	operator, err := holderOf(register.MeterOperator)(w, party, data)
	if err != nil || operator == v.Partner {
		return err
	}
	return tell(w, v, p, vorgang.Request{Receiver: operator, Data: data})
}

// receiver is the supplier whose order waits for its result.
func (k resultKind) receiver(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	all, err := pastAt(w, party.ID, process.Location(data))
	if orders := all.awaiting(k.order, k.result); len(orders) > 0 {
		return orders[0].Partner, err
	}
	return "", err
}

// complete makes the result's part of the four short fields. Without any, the work has just been done.
func (k resultKind) complete(w *vorgang.Work, d *vorgang.Draft) error {
	upper := func(name string) string { return strings.ToUpper(strings.TrimSpace(fields.Text(d.Extra, name))) }
	for name, value := range d.Extra {
		if _, text := value.(string); !text && value != nil {
			d.Problems.Add(vorgang.DataField(name), texts.T("sperren.result_not_text"))
		}
	}
	status, code, list := upper(fields.Status), upper(fields.Code), k.list
	switch {
	case status == resultDeclined && k.part == fields.Sperrung:
		code, list = cmp.Or(code, "A01"), "E_1002"
	case status != resultFailed && cmp.Or(code, k.success) == k.success:
		status, code = cmp.Or(status, resultSucceeded), k.success
	default:
		status = cmp.Or(status, resultFailed)
	}
	part := fields.Overlay(fields.Pick(d.Extra, fields.Statuszeitpunkt, fields.Bemerkung), ahb.Data{
		fields.Status: status, fields.Antwortstatus: fields.List(ahb.Data{fields.Code: code, fields.Codeliste: list}),
	})
	if status == resultSucceeded {
		fields.Default(part, justNow(w))
	}
	d.Fill(ahb.Data{k.part: part})
	return completeSequel(w, d)
}

func (k resultKind) succeeded(v *store.Vorgang) bool {
	return fields.Text(v.Data, k.part, fields.Status) == resultSucceeded
}

// outcome is what the order is told of its result.
func (k resultKind) outcome(v *store.Vorgang) say.Text {
	switch disconnects := k.part == fields.Sperrung; {
	case k.succeeded(v) && disconnects:
		return texts.T("sperrung.succeeded")
	case k.succeeded(v):
		return texts.T("entsperrung.succeeded")
	case disconnects:
		why := k.codeOf(v)
		return texts.T("sperrung.failed").With("code", why.Code).With("meaning", why.Text)
	default:
		why := k.codeOf(v)
		return texts.T("entsperrung.failed").With("code", why.Code).With("meaning", why.Text)
	}
}

// codeOf is the code of a result, with the meaning that its list gives it.
func (k resultKind) codeOf(v *store.Vorgang) ahb.AnswerCode {
	code := fields.Text(v.Data, k.part, fields.Antwortstatus, fields.Code)
	list := cmp.Or(fields.Text(v.Data, k.part, fields.Antwortstatus, fields.Codeliste), k.list)
	if table, ok := ahb.Lookup(v.Version, v.PID); ok {
		for _, known := range table.AnswerCodes() {
			if known.Code == code && known.List == list {
				return known
			}
		}
	}
	return ahb.AnswerCode{Code: code}
}

// ended concludes the order, and notes the state of the Marktlokation. The grid operator then sends
// the meter operator the same result.
func (k resultKind) ended(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	order, err := conclude(w, v, k.outcome(v))
	if err == nil {
		err = k.meetStorno(w, order, v)
	}
	if err != nil {
		return err
	}
	l, err := masterdata.KnownLocation(w, v.Party, v.Location)
	if err != nil {
		return err
	}
	if at := cmp.Or(fields.Time(v.Data, k.part, fields.Statuszeitpunkt), *v.EndedAt); l != nil && k.succeeded(v) {
		err = w.ChangeRegister(v, v.Location, func(l *register.Location) []register.Assignment {
			l.Change(at, ahb.Data{fields.Betriebszustand: k.state})
			return nil
		})
	}
	if err != nil || v.Direction == process.Incoming {
		return err
	}
	return tellMeterOperator(w, v, k.result, fields.Pick(v.Data, k.part))
}
