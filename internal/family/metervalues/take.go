package metervalues

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// maxValueWarnings bounds the warnings of one kind on a Vorgang.
const maxValueWarnings = 20

func (in valueMessage) arrival(file *store.Interchange) vorgang.Arrival {
	a := vorgang.NewArrival(file, in.position, in.findings)
	m := a.Message
	m.Type, m.Version, m.MessageReference, m.DocumentNumber = in.Type, in.Edition, in.Reference, in.DocumentNumber
	m.PID, m.Vorgangsnummer = in.PID, cmp.Or(in.DocumentNumber, file.Reference+"-"+in.Reference)
	m.Data = fields.Overlay(in.Head(), in.summary)
	m.SetDate(in.Date)
	if f := in.Fault; len(a.Faults) == 0 && f != nil {
		why := texts.T("mscons.in_segment").WithInt("segment", f.Segment).WithText("cause", f.Said())
		a.Faults = vorgang.Refusal{Code: "Z35", Why: why}.Findings()
		found := &a.Faults[0]
		found.Segment, found.Tag, found.Label, found.Source, found.Value = f.Segment, f.Tag.String(), f.Label, f.Source, f.Value
		found.Component = f.Component
	}
	return a
}

// request is the arrival of a message that opens a Vorgang.
func (in valueMessage) request(file *store.Interchange, inspector Inspector) vorgang.Arrival {
	a := in.arrival(file)
	m := a.Message
	a.Processes = slices.DeleteFunc(SeriesProcesses(), func(p *process.Process) bool { return !slices.Contains(p.Request, m.PID) })
	if in.Storno || m.PID == WerteStorno.Request[0] {
		a.Processes = []*process.Process{WerteStorno}
		m.Data = fields.Overlay(in.Head(), ahb.Data{values.FieldLocation: in.Location})
	}
	a.Body = &valueBody{valueMessage: in, inspector: inspector}
	return a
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
		// Like a foreign location, this is only what our register says.
		v.Warn("", texts.T("values.sender_role").With("pid", m.PID))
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
	v.Warn("", texts.T("values.number_reused"))
	return false, nil
}

func (b *valueBody) Admit(w *vorgang.Work, v *store.Vorgang, _ *store.Message) (*vorgang.Refusal, error) {
	kind, carries := SeriesNamed(v.Process)
	if !carries || v.Direction == process.Outgoing {
		return nil, nil
	}
	warnOfFlaws(v, b.flaws)
	if err := nameStartingCustomer(w, v, b.Series); err != nil {
		return nil, err
	}
	return inspectLocations(w, kind, v, b.Series)
}

// nameStartingCustomer gives a reading that calls itself the first of a supply (SMV) to the customer who comes. Any other at that
// instant is for the one who leaves.
func nameStartingCustomer(w *vorgang.Work, v *store.Vorgang, series []values.Series) (err error) {
	if v.Location != "" && len(series) > 0 && !slices.ContainsFunc(series, func(s values.Series) bool { return s.ReadingKind != "SMV" }) {
		v.ExternalID, err = w.ContractNumber(v, values.Extent(series...))
	}
	return err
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
		if stopped, err := b.judge(w, kind, v); err != nil || stopped {
			return err
		}
	}
	delivered := process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: m.CreatedAt}
	if err := w.End(v, delivered, nil, vorgang.TakenOver()); err != nil {
		return err
	}
	return b.refuseLocations(w, v, m)
}

// judge reports whether the values are rejected or held. Those for the old system are its own to judge.
func (b *valueBody) judge(w *vorgang.Work, kind *Series, v *store.Vorgang) (stopped bool, err error) {
	if w.Passive(v) {
		return false, b.inspector.Drafted(w, v)
	}
	if rejected, err := b.inspector.Rejects(w, v); err != nil || rejected {
		return rejected, err
	}
	doubts, err := doubtsAbout(w, kind, v, b.Series)
	if err != nil || doubts == nil {
		return false, err
	}
	return true, hold(w, v, doubts)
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
			v.Warn(vorgang.DataField(values.FieldLocation), atLocation(group[0].Location, why.Why))
		case foreign == maxValueWarnings:
			foreign++
			v.Warn(vorgang.DataField(values.FieldLocation), texts.T("values.more_foreign_locations"))
		}
	}
	return nil, nil
}

func atLocation(id string, text say.Text) say.Text {
	return texts.T("values.at_location").With("location", id).WithText("cause", text)
}

func warnOfFlaws(v *store.Vorgang, flaws []values.Flaw) {
	for _, flaw := range flaws[:min(len(flaws), maxValueWarnings)] {
		v.Warn(vorgang.DataField(fields.Werte), flaw.Said())
	}
	if more := len(flaws) - maxValueWarnings; more > 0 {
		v.Warn(vorgang.DataField(fields.Werte), texts.T("series.more_flaws").WithInt("count", more))
	}
}

// whyForeign says what the register has against the values of one location, or nil.
func whyForeign(w *vorgang.Work, s *Series, v *store.Vorgang, series []values.Series) (*vorgang.Refusal, error) {
	party, _ := w.Config.Party(v.Party)
	sender, _ := w.Config.Partner(v.Partner)
	metering, err := w.DB.Metering(w.Ctx, v.Party, series[0].Location)
	switch {
	case err != nil:
		return nil, err
	case metering == nil && outsideRegisters(s, series[0].Location, sender.Role, party.Role):
		return nil, nil
	case metering == nil:
		return &vorgang.Refusal{Code: process.AperakUnknownID, Why: texts.T("values.location_unknown"), Faulty: series[0].Location}, nil
	}
	site := metering.Site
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
			Code: process.AperakReceiverUnassigned, Why: texts.T("values.receiver_unassigned"),
			Faulty: process.Quoted(series[0].Location, extent.From, extent.To),
		}, nil
	case (sender.Role != process.LF || party.Role == process.NB) && foreign(v.Partner, sender.Role):
		return &vorgang.Refusal{
			Code: process.AperakSenderUnassigned, Why: texts.T("values.sender_unassigned"),
			Faulty: process.Quoted(series[0].Location, extent.From, extent.To),
		}, nil
	}
	return nil, nil
}

// outsideRegisters reports whether values are those of a Netzlokation or a Netzkoppelpunkt, which no register holds.
// The Zählpunkt of a Netzkoppelpunkt looks like a Messlokation, but only its load profile goes from grid to grid.
func outsideRegisters(s *Series, id string, from, to process.Role) bool {
	betweenGrids := from == process.NB && (to == process.NB || to == process.UENB)
	return betweenGrids && (s == LastgangMesslokation || s == LastgangGas || s == Gasbeschaffenheit) ||
		(s == LastgangMesslokation || s == WerteTyp2) && !isDigits(id) && !register.IsMesslokation(id)
}

func isDigits(id string) bool { return strings.Trim(id, "0123456789") == "" }
