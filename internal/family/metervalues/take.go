package metervalues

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

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// maxValueWarnings bounds the warnings of one kind on a Vorgang.
const maxValueWarnings = 20

// fileReader takes in MSCONS.
type fileReader struct{ inspector Inspector }

// take takes in a whole file in one transaction, so that nobody sees a part of it. Where that fails through a fault
// of ours, each message gets a transaction of its own, so that the one at fault is set aside alone.
func (r fileReader) take(ctx context.Context, s *vorgang.Service, file *store.Interchange) error {
	err := r.takeWhole(ctx, s, file)
	if !ownFault(ctx, err) {
		return err
	}
	for in := range valueMessages(ctx, s, s.Store.Queries, file, new(sync.Mutex)) {
		if in.err != nil {
			return in.err
		}
		err := r.inTx(ctx, s, file, func(w *vorgang.Work) error { return r.takeMessage(w, file, in) })
		if ownFault(ctx, err) {
			s.Log.Error("cannot take in values", "interchange", file.ID, "position", in.position, "error", store.Redacted(err))
			err = s.SetAside(ctx, in.arrival(file))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func ownFault(ctx context.Context, err error) bool {
	return err != nil && ctx.Err() == nil && !store.Unavailable(err) && !errors.Is(err, vorgang.ErrEarlierFiles)
}

func (fileReader) inTx(ctx context.Context, s *vorgang.Service, file *store.Interchange, take func(*vorgang.Work) error) error {
	return s.InTx(ctx, vorgang.System, "take in values", func(w *vorgang.Work) error {
		// One partner's files wait for each other, so that a Storno and its original cannot miss each other.
		if err := w.DB.LockName(ctx, "values/"+file.Party+"/"+file.Partner); err != nil {
			return err
		}
		return take(w)
	})
}

// takeWhole reads the file through its transaction, and parses the next message while Postgres stores the last.
// A message is a Vorgang that ends at once, and so needs no workflow.
func (r fileReader) takeWhole(ctx context.Context, s *vorgang.Service, file *store.Interchange) error {
	return r.inTx(ctx, s, file, func(w *vorgang.Work) error {
		var connection sync.Mutex
		take := func(in valueMessage) error {
			connection.Lock()
			defer connection.Unlock()
			return r.takeMessage(w, file, in)
		}
		for in := range ahead(valueMessages(ctx, s, w.DB.Queries, file, &connection)) {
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
	// ofLocations are the errors for which single locations of a list are left out.
	ofLocations ahb.Findings
	flaws       []values.Flaw
	err         error // why the file cannot be read on
}

func valueMessages(
	ctx context.Context, s *vorgang.Service, q store.Queries, file *store.Interchange, connection *sync.Mutex,
) iter.Seq[valueMessage] {
	open := func(content io.Reader) io.Reader {
		return unpack.Reader(bufio.NewReaderSize(lockedReader{content, connection}, int(min(file.Size, store.ChunkSize))),
			vorgang.MaxUnpacked)
	}
	options := s.OptionsFor(file)
	options.MaxFindings = maxFindings
	return func(yield func(valueMessage) bool) {
		content, again := q.ReadContent(ctx, file), q.ReadContent(ctx, file)
		messages, verdicts := values.NewReader(open(content)), ahb.NewDecoder(open(again), options)
		verdicts.OmitData()
		for position := 0; ; position++ {
			var (
				verdict ahb.Entry
				message *values.Message
				err     error
			)
			// The file was checked for its CONTRL. Only findings have to be traced to their messages.
			if len(file.Findings) > 0 {
				verdict, err = verdicts.Next()
			}
			if err == nil {
				message, err = messages.NextWithout(surplusIn(verdict.Findings))
			}
			in := valueMessage{
				Message: message, position: position, findings: slices.Clone(verdict.Findings), err: cmp.Or(content.Err(), again.Err()),
			}
			switch {
			case in.err != nil:
			case errors.Is(err, io.EOF) && message == nil:
				return
			case err != nil:
				in.err = fmt.Errorf("read MSCONS %d: %T", position+1, err) // its text may quote the file
			default:
				in.partList()
				in.summary, in.flaws = values.Summary(in.Series), values.Inspect(in.Series, s.Config.SparteOf(file.Party, file.Party))
			}
			if !yield(in) || in.err != nil {
				return
			}
		}
	}
}

// surplusIn tells the segments that the table has no place for. A receiver must not mind what they hold.
// Where the warnings have reached their cap, a later segment without an error may be one too.
func surplusIn(findings ahb.Findings) func(segment int) bool {
	surplus, warnings, last := map[int]bool{}, 0, 0
	for _, f := range findings {
		if f.Severity == ahb.SeverityWarning {
			warnings, last = warnings+1, max(last, f.Segment)
			surplus[f.Segment] = surplus[f.Segment] || f.Level == ahb.LevelAHB && f.Code == "" && f.Element == 0
		}
	}
	return func(segment int) bool { return surplus[segment] || warnings >= maxFindings && segment > last }
}

func (in valueMessage) arrival(file *store.Interchange) vorgang.Arrival {
	a := vorgang.NewArrival(file, in.position, in.findings)
	m := a.Message
	m.Type, m.Version, m.MessageReference, m.DocumentNumber = in.Type, in.Edition, in.Reference, in.DocumentNumber
	m.PID, m.Vorgangsnummer = in.PID, cmp.Or(in.DocumentNumber, file.Reference+"-"+in.Reference)
	m.Data = fields.Overlay(in.Head(), in.summary)
	m.SetDate(in.Date)
	if f := in.Fault; len(a.Faults) == 0 && f != nil {
		a.Faults = vorgang.Refusal{Code: "Z35", Why: fmt.Sprintf("segment %d: %s", f.Segment, f.Text)}.Findings()
		found := &a.Faults[0]
		found.Segment, found.Tag, found.Label, found.Source, found.Value = f.Segment, f.Tag.String(), f.Label, f.Source, f.Value
		found.Component = f.Component
	}
	return a
}

func (r fileReader) takeMessage(w *vorgang.Work, file *store.Interchange, in valueMessage) error {
	a := in.arrival(file)
	if matched, err := a.Matched(w.Ctx, w.DB.Queries); err != nil || matched {
		return err
	}
	m := a.Message
	a.Processes = slices.DeleteFunc(SeriesProcesses(), func(p *process.Process) bool { return !slices.Contains(p.Request, m.PID) })
	if in.Storno || m.PID == WerteStorno.Request[0] {
		a.Processes = []*process.Process{WerteStorno}
		m.Data = fields.Overlay(in.Head(), ahb.Data{values.FieldLocation: in.Location})
	}
	a.Body = &valueBody{valueMessage: in, inspector: r.inspector}
	return w.TakeIn(a)
}

// valueBody makes a received MSCONS a Vorgang with its values. One that we refuse has none.
type valueBody struct {
	valueMessage
	inspector  Inspector
	renumbered bool
}

func (b *valueBody) Describe(w *vorgang.Work, v *store.Vorgang, m *store.Message, refused *vorgang.Refusal) (*vorgang.Refusal, error) {
	v.Location, v.WorkflowDone = fields.Text(m.Data, values.FieldLocation), true
	if refused != nil && refused.Code == process.AperakSenderRole && !w.Config.RefuseForeignValues {
		v.Warn("", "the sender has a role that does not send "+m.PID) // like a foreign location, this is only what our register says
		return nil, nil
	}
	return refused, nil
}

// Again gives other values under a number that was used before a number of their own, since they must not be lost.
func (b *valueBody) Again(w *vorgang.Work, earlier, v *store.Vorgang, m *store.Message) (bool, error) {
	if b.renumbered || fields.Equal(earlier.Data, v.Data) {
		return true, w.TakeRepeat(earlier, m)
	}
	b.renumbered, v.Data[fields.Dokumentennummer] = true, v.Vorgangsnummer
	v.Vorgangsnummer += "#" + vorgang.Digest(fmt.Sprint(v.Data))[:8]
	v.Warn("", "the partner has used this document number before, for another message; both count")
	return false, nil
}

func (b *valueBody) Admit(w *vorgang.Work, v *store.Vorgang, _ *store.Message) (*vorgang.Refusal, error) {
	kind, carries := SeriesNamed(v.Process)
	if !carries {
		return nil, nil
	}
	warnOfFlaws(v, b.flaws)
	return inspectLocations(w, kind, v, b.Series)
}

func (b *valueBody) Opened(w *vorgang.Work, v *store.Vorgang, m *store.Message) error {
	if err := w.Acknowledge(m); err != nil {
		return err
	}
	if kind, carries := SeriesNamed(v.Process); carries {
		from := store.ValueSource{
			VorgangID: v.ID, Party: v.Party, PID: kind.PID(), Category: b.Category, IssuedAt: cmp.Or(b.Date, m.CreatedAt),
		}
		if err := w.DB.AddValues(w.Ctx, from, b.Series); err != nil {
			return err
		}
		if overtaken, err := meetStorno(w, v, vorgang.DocumentNumber(m)); err != nil || overtaken {
			return err
		}
		if rejected, err := b.inspector.Rejects(w, v); err != nil || rejected {
			return err
		}
	}
	delivered := process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: m.CreatedAt}
	if err := w.End(v, delivered, nil, "taken over"); err != nil {
		return err
	}
	return b.refuseLocations(w, v, m)
}

// inspectLocations warns of locations that are not ours. By a setting it refuses them.
func inspectLocations(w *vorgang.Work, s *Series, v *store.Vorgang, series []values.Series) (*vorgang.Refusal, error) {
	if !s.Metered {
		return nil, nil
	}
	locations, foreign := values.ByLocation(series), 0
	for _, group := range locations {
		why, err := whyForeign(w, s, v, group)
		switch {
		case err != nil, why != nil && w.Config.RefuseForeignValues:
			return why, err
		case why == nil:
		case len(locations) == 1:
			v.Warn(vorgang.DataField(values.FieldLocation), why.Why)
		case foreign < maxValueWarnings:
			foreign++
			v.Warn(vorgang.DataField(values.FieldLocation), group[0].Location+": "+why.Why)
		default:
			v.Warn(vorgang.DataField(values.FieldLocation), "more locations than these are not ours")
		}
	}
	return nil, nil
}

func warnOfFlaws(v *store.Vorgang, flaws []values.Flaw) {
	for _, flaw := range flaws[:min(len(flaws), maxValueWarnings)] {
		v.Warn(vorgang.DataField(fields.Werte), flaw.String())
	}
	if more := len(flaws) - maxValueWarnings; more > 0 {
		v.Warn(vorgang.DataField(fields.Werte), fmt.Sprintf("the series have %d more flaws", more))
	}
}

// whyForeign says what the register has against the values of one location, or nil.
func whyForeign(w *vorgang.Work, s *Series, v *store.Vorgang, series []values.Series) (*vorgang.Refusal, error) {
	site, err := w.DB.Site(w.Ctx, v.Party, series[0].Location)
	if errors.Is(err, vorgang.ErrNotFound) {
		return &vorgang.Refusal{Code: process.AperakUnknownID, Why: "the register has no such location", Faulty: series[0].Location}, nil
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
		return &vorgang.Refusal{
			Code: process.AperakReceiverUnassigned, Why: "the register does not assign the location to us for all of that time",
			Faulty: process.Quoted(series[0].Location, extent.From, extent.To),
		}, nil
	case (sender.Role != process.LF || party.Role == process.NB) && foreign(v.Partner, sender.Role):
		return &vorgang.Refusal{
			Code: process.AperakSenderUnassigned, Why: "the register does not assign the location to the sender for all of that time",
			Faulty: process.Quoted(series[0].Location, extent.From, extent.To),
		}, nil
	}
	return nil, nil
}
