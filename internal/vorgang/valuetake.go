package vorgang

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"sync"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/values"
)

func init() { fileTakers["MSCONS"] = takeValueFile }

// maxValueWarnings bounds the warnings of one kind on a Vorgang.
const maxValueWarnings = 20

// takeValueFile takes in a whole file in one transaction, so that nobody sees a part of it. It reads
// the file through that transaction, and parses the next message while Postgres stores the last. A
// message is a Vorgang that ends at once, and so needs no workflow.
func takeValueFile(s *Service, ctx context.Context, file *store.Interchange) error {
	return s.inTx(ctx, System, func(w *work) error {
		// One partner's files take turns, so that a Storno and its original cannot miss each other.
		if err := w.tx.LockName(ctx, "values/"+file.Party+"/"+file.Partner); err != nil {
			return err
		}
		var connection sync.Mutex
		take := func(in valueMessage) error {
			connection.Lock()
			defer connection.Unlock()
			clear(w.held)
			return w.takeValueMessage(file, in)
		}
		for in := range ahead(w.valueMessages(file, &connection)) {
			if in.err != nil {
				return in.err
			}
			if err := take(in); err != nil {
				return err
			}
		}
		return nil
	})
}

// valueMessage is a received MSCONS with all that can be said of it without the database.
type valueMessage struct {
	*values.Message
	position int
	summary  ahb.Data
	findings ahb.Findings
	flaws    []values.Flaw
	err      error // why the file cannot be read on
}

func (w *work) valueMessages(file *store.Interchange, connection *sync.Mutex) iter.Seq[valueMessage] {
	open := func(content io.Reader) io.Reader {
		return unpack.Reader(bufio.NewReaderSize(inTurns{content, connection}, int(min(file.Size, store.ChunkSize))), MaxUnpacked)
	}
	return func(yield func(valueMessage) bool) {
		content, again := w.tx.ReadContent(w.ctx, file), w.tx.ReadContent(w.ctx, file)
		messages, verdicts := values.NewReader(open(content)), ahb.NewDecoder(open(again), w.Config.BookOptions())
		verdicts.OmitData()
		for position := 0; ; position++ {
			var verdict ahb.Entry
			message, err := messages.Next()
			// The file was checked for its CONTRL. Only findings have to be traced to their messages.
			for err == nil && len(file.Findings) > 0 && verdict.Header.Reference != message.Reference {
				verdict, err = verdicts.Next()
			}
			in := valueMessage{Message: message, position: position, findings: slices.Clone(verdict.Findings), err: cmp.Or(content.Err(), again.Err())}
			switch {
			case in.err != nil:
			case errors.Is(err, io.EOF) && message == nil:
				return
			case err != nil:
				in.err = fmt.Errorf("read MSCONS %d: %T", position+1, err) // its text may quote the file
			default:
				in.summary, in.flaws = values.Summary(in.Series), values.Inspect(in.Series, w.sparteOf(file.Party, file.Party))
			}
			if !yield(in) || in.err != nil {
				return
			}
		}
	}
}

func (w *work) takeValueMessage(file *store.Interchange, in valueMessage) error {
	m := receivedMessage(file, in.position, in.findings)
	m.Type, m.Version, m.MessageReference, m.DocumentNumber = in.Type, in.Edition, in.Reference, in.DocumentNumber
	m.Kind, m.PID, m.Vorgangsnummer = process.KindRequest, in.PID, cmp.Or(in.DocumentNumber, file.Reference+"-"+in.Reference)
	if _, err := w.tx.MessageByKey(w.ctx, m.Key); !errors.Is(err, ErrNotFound) {
		return err
	}
	m.Data = fields.Overlay(in.Head(), in.summary)
	faults := errorsOf(in.findings)
	if len(faults) == 0 && in.Fault != nil {
		faults = refusal{"Z35", fmt.Sprintf("segment %d: %s", in.Fault.Segment, in.Fault.Text)}.findings()
	}
	candidates := slices.DeleteFunc(process.SeriesProcesses(), func(p *process.Process) bool { return !slices.Contains(p.Request, m.PID) })
	if in.Storno || m.PID == process.WerteStorno.Request[0] {
		candidates = []*process.Process{process.WerteStorno}
		m.Data = fields.Overlay(in.Head(), ahb.Data{values.FieldLocation: in.Location})
	}
	var err error
	switch {
	case len(candidates) > 0:
		err = w.openValues(m, candidates, in, faults)
	case len(faults) > 0:
		m.Kind = process.KindOther
		_, err = w.refuse(m, faults)
	default:
		m.Kind, m.State = process.KindOther, store.MessageNoProcess
		err = w.acknowledge(m)
	}
	if err == nil {
		_, err = w.tx.InsertMessage(w.ctx, m)
	}
	return err
}

// openValues stores a received MSCONS as a Vorgang with its values. One that we refuse has none.
func (w *work) openValues(m *store.Message, candidates []*process.Process, in valueMessage, faults ahb.Findings) error {
	p, refused := w.processFor(m, candidates)
	v := &store.Vorgang{
		ID: newID(), Process: p.Name, Direction: process.Incoming, Party: m.Party, Partner: m.Partner, Vorgangsnummer: m.Vorgangsnummer,
		Location: fields.Text(m.Data, values.FieldLocation), PID: m.PID, Version: m.Version, Status: process.Pending, Data: m.Data,
		CreatedAt: w.now, SentAt: &m.CreatedAt, WorkflowDone: true,
	}
	if refused != nil && refused.code == process.AperakSenderRole && !w.Config.RefuseForeignValues {
		v.Warn("", "the sender has a role that does not send "+m.PID) // like a foreign location, this is only what our register says
		refused = nil
	}
	s, carries := process.SeriesNamed(p.Name)
	if len(faults) == 0 && refused == nil {
		earlier, err := w.earlierValues(v)
		if earlier != nil {
			return w.takeRepeat(earlier, m)
		}
		if err == nil && carries {
			warnOfFlaws(v, in.flaws)
			refused, err = w.inspectLocations(s, v, in.Series)
		}
		if err != nil {
			return err
		}
	}
	m.VorgangID = &v.ID
	if len(faults) == 0 && refused != nil {
		faults = refused.findings()
	}
	if len(faults) > 0 {
		return w.createRefused(v, m, faults)
	}
	for _, warning := range new(InvalidError).addFindings(m.Findings) {
		v.Warn(warning.Field, warning.Message)
	}
	if err := w.create(v, "received "+m.PID); err != nil {
		return err
	}
	if err := w.acknowledge(m); err != nil {
		return err
	}
	if carries {
		from := store.ValueSource{VorgangID: v.ID, Party: v.Party, PID: s.PID(), Category: in.Category, IssuedAt: cmp.Or(in.Date, m.CreatedAt)}
		if err := w.tx.AddValues(w.ctx, from, in.Series); err != nil {
			return err
		}
		if overtaken, err := w.meetStorno(v, documentNumber(m)); err != nil || overtaken {
			return err
		}
		if refused, err := w.refusesSeries(v); err != nil || refused {
			return err
		}
	}
	return w.end(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: m.CreatedAt}, nil, "taken over")
}

// earlierValues finds the Vorgang that a message repeats. Other values under a number that was used
// before must not be lost, so they get a number of their own.
func (w *work) earlierValues(v *store.Vorgang) (*store.Vorgang, error) {
	for renumbered := false; ; renumbered = true {
		earlier, err := w.hold(w.tx.LockVorgangByNumber(w.ctx, store.Number{
			Party: v.Party, Partner: v.Partner, Direction: process.Incoming, Vorgangsnummer: v.Vorgangsnummer,
		}, []string{v.Process}))
		switch {
		case errors.Is(err, ErrNotFound), err == nil && earlier.Status == process.Refused:
			return nil, nil
		case err != nil, renumbered, fields.Equal(earlier.Data, v.Data):
			return earlier, err
		}
		v.Data["dokumentennummer"] = v.Vorgangsnummer
		v.Vorgangsnummer += "#" + digest(fmt.Sprint(v.Data))[:8]
		v.Warn("", "the partner has used this document number before, for another message; both count")
	}
}

// inspectLocations warns of locations that are not ours. By a setting it refuses them.
func (w *work) inspectLocations(s *process.Series, v *store.Vorgang, series []values.Series) (*refusal, error) {
	if !s.Metered {
		return nil, nil
	}
	locations, foreign := values.ByLocation(series), 0
	for _, group := range locations {
		why, err := w.whyForeign(s, v, group)
		switch {
		case err != nil, why != nil && w.Config.RefuseForeignValues:
			return why, err
		case why == nil:
		case len(locations) == 1:
			v.Warn(dataField(values.FieldLocation), why.why)
		case foreign < maxValueWarnings:
			foreign++
			v.Warn(dataField(values.FieldLocation), group[0].Location+": "+why.why)
		default:
			v.Warn(dataField(values.FieldLocation), "more locations than these are not ours")
		}
	}
	return nil, nil
}

func warnOfFlaws(v *store.Vorgang, flaws []values.Flaw) {
	for _, flaw := range flaws[:min(len(flaws), maxValueWarnings)] {
		v.Warn(dataField(fieldValues), flaw.String())
	}
	if more := len(flaws) - maxValueWarnings; more > 0 {
		v.Warn(dataField(fieldValues), fmt.Sprintf("the series have %d more flaws", more))
	}
}

// whyForeign says what the register has against the values of one location, or nil.
func (w *work) whyForeign(s *process.Series, v *store.Vorgang, series []values.Series) (*refusal, error) {
	site, err := w.tx.Site(w.ctx, v.Party, series[0].Location)
	if errors.Is(err, ErrNotFound) {
		return &refusal{process.AperakUnknownID, "the register has no such location"}, nil
	} else if err != nil {
		return nil, err
	}
	party, _ := w.Config.Party(v.Party)
	sender, _ := w.Config.Partner(v.Partner)
	extent := values.Extent(series...)
	balanced := isBalanced(s)
	// A register need not say who runs grid and meter, but a supplier's says what it supplies.
	foreign := func(holder string, role process.Role) bool {
		own, anyone := heldBy(site, register.Role(role), holder, balanced), heldBy(site, register.Role(role), "", balanced)
		return !own.covers(extent) && (role == process.LF || anyone.covers(extent))
	}
	switch {
	case foreign(v.Party, party.Role):
		return &refusal{process.AperakReceiverUnassigned, "the register does not assign the location to us for all of that time"}, nil
	case (sender.Role != process.LF || party.Role == process.NB) && foreign(v.Partner, sender.Role):
		return &refusal{process.AperakSenderUnassigned, "the register does not assign the location to the sender for all of that time"}, nil
	}
	return nil, nil
}

// tenure is the periods in which someone has a role at a location.
type tenure []register.Period

// assignmentsOf lists those of a location. The suppliers of a Messlokation are those of its Marktlokationen.
func assignmentsOf(site *store.Site, role register.Role) (all []register.Assignment) {
	if role != register.Supplier {
		return site.Location.During(role, register.Period{})
	}
	for _, l := range site.Marktlokationen {
		all = append(all, l.Supplies()...)
	}
	return all
}

// heldBy is the tenure of one holder, or with none given, of any. balanced takes a supply's Bilanzierung.
func heldBy(site *store.Site, role register.Role, holder string, balanced bool) (t tenure) {
	for _, a := range assignmentsOf(site, role) {
		switch {
		case holder != "" && a.Holder != holder:
		case balanced:
			t = append(t, a.Balancing())
		default:
			t = append(t, a.Period)
		}
	}
	return t
}

// covers reports whether all of a period lies in the tenure. An instant does so at its end too, since
// the reading at a change belongs to both sides.
func (t tenure) covers(p register.Period) bool {
	if p.From.Equal(p.To) {
		return slices.ContainsFunc(t, func(held register.Period) bool {
			return held.Contains(p.From) || held.Contains(p.From.Add(-time.Nanosecond))
		})
	}
	rest := []register.Period{p}
	for _, held := range t {
		var left []register.Period
		for _, part := range rest {
			left = append(left, part.Without(held)...)
		}
		rest = left
	}
	return len(rest) == 0
}
