package testkernel

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// GasMarket is a kernel for tests of whole gas exchanges. Each of its own actions settles, and it shows what came
// of them as text that a test can compare with a literal. Its days are gas days, such as "2027-02-01".
type GasMarket struct{ *Kernel }

// StartGasMarket is Start for a GasMarket.
func StartGasMarket(t testing.TB, options ...Option) GasMarket {
	t.Helper()
	return GasMarket{Start(t, options...)}
}

// Send starts a Vorgang.
func (m GasMarket) Send(p *process.Process, request vorgang.Request) *store.Vorgang {
	m.T.Helper()
	return m.settled(m.Begin(p, request))
}

// PlayAs is Play for another sender than the example's.
func (m GasMarket) PlayAs(party string, p *process.Process, patch ahb.Data) *store.Vorgang {
	m.T.Helper()
	request := m.Example(p, patch)
	request.Party = party
	return m.Send(p, request)
}

// Confirm answers a party's latest Vorgang of a process with a plain yes.
func (m GasMarket) Confirm(party string, p *process.Process) *store.Vorgang {
	m.T.Helper()
	return m.settled(m.Answer(m.Latest(party, p), vorgang.Reply{Decision: process.Confirm}))
}

// ConfirmWith is Confirm with a code and data.
func (m GasMarket) ConfirmWith(party string, p *process.Process, code string, data ahb.Data) *store.Vorgang {
	m.T.Helper()
	return m.settled(m.Answer(m.Latest(party, p), vorgang.Reply{Decision: process.Confirm, Codes: []string{code}, Data: data}))
}

// Reject answers a party's latest Vorgang of a process with a no.
func (m GasMarket) Reject(party string, p *process.Process, code string, data ahb.Data) *store.Vorgang {
	m.T.Helper()
	return m.settled(m.Answer(m.Latest(party, p), vorgang.Reply{Decision: process.Reject, Codes: []string{code}, Data: data}))
}

// Cancel is Storno.
func (m GasMarket) Cancel(v *store.Vorgang) *store.Vorgang {
	m.T.Helper()
	return m.settled(m.Storno(v))
}

// ResolveAs records an end that was agreed outside EDIFACT.
func (m GasMarket) ResolveAs(v *store.Vorgang, status process.Status) *store.Vorgang {
	m.T.Helper()
	resolution := vorgang.Resolution{Status: status, Reason: "agreed by telephone"}
	return m.settled(try(m.Service.Resolve(m.T.Context(), Clerk(), v.ID, resolution)).or(m.Kernel))
}

// ReplayWith replays a Vorgang, and returns the new one.
func (m GasMarket) ReplayWith(v *store.Vorgang, c *vorgang.Correction) *store.Vorgang {
	m.T.Helper()
	require.NotNil(m.T, c, "no correction for this %s", v.Process)
	return m.settled(try(m.Service.Replay(m.T.Context(), Clerk(), v.ID, *c)).or(m.Kernel))
}

// SkipTo sets the clock to a German time, such as "2026-11-14 00:01".
func (m GasMarket) SkipTo(when string) {
	m.T.Helper()
	m.SetClock(try(time.ParseInLocation(germanMinute, when, calendar.Berlin)).or(m.Kernel))
	m.Settle()
}

const germanMinute = "2006-01-02 15:04"

func (m GasMarket) settled(v *store.Vorgang) *store.Vorgang {
	m.T.Helper()
	m.Settle()
	return m.Get(v)
}

// EditRegister changes a location in one party's register, and adds it if need be.
func (m GasMarket) EditRegister(party, id string, edit func(*register.Location)) {
	m.T.Helper()
	require.NoError(m.T, m.Service.Store.InTx(m.T.Context(), func(tx *store.Tx) error {
		l, err := tx.LockOrAddLocation(m.T.Context(), party, id)
		if err != nil {
			return err
		}
		edit(l)
		return tx.SaveLocation(m.T.Context(), l)
	}))
}

// All lists a party's Vorgänge of a process, oldest first.
func (m GasMarket) All(party string, p *process.Process) []*store.Vorgang {
	m.T.Helper()
	return m.Vorgaenge(store.VorgangFilter{Parties: []string{party}, Process: p.Name})
}

// Latest is the last of All.
func (m GasMarket) Latest(party string, p *process.Process) *store.Vorgang {
	m.T.Helper()
	all := m.All(party, p)
	require.NotEmpty(m.T, all, "%s has no %s", party, p.Name)
	return all[len(all)-1]
}

// Outcome is the present status of a Vorgang with the PID and codes of its answer, such as "rejected 44003 E17".
// A refusal has only its codes.
func (m GasMarket) Outcome(v *store.Vorgang) string {
	m.T.Helper()
	v = m.Get(v)
	words := []string{string(v.Status)}
	if v.Answer != nil {
		if v.Status != process.Refused {
			words = append(words, v.Answer.PID)
		}
		for _, c := range v.Answer.Codes {
			words = append(words, c.Code)
		}
	}
	return strings.Join(words, " ")
}

// Legs lists the outgoing children of a Vorgang, each as "44010 to <MP-ID>: confirmed".
func (m GasMarket) Legs(v *store.Vorgang) (legs []string) {
	m.T.Helper()
	for _, leg := range try(m.Service.Store.Children(m.T.Context(), v.ID)).or(m.Kernel) {
		if leg.Direction == process.Outgoing {
			legs = append(legs, cmp.Or(leg.PID, leg.Process)+" to "+leg.Partner+": "+string(leg.Status))
		}
	}
	return legs
}

// Receivers lists to whom the messages of a PID have gone, oldest first.
func (m GasMarket) Receivers(pid string) (partners []string) {
	m.T.Helper()
	for _, message := range m.Sent(pid) {
		partners = append(partners, message.Partner)
	}
	return partners
}

// Offer is the correction that users are shown with a Vorgang.
func (m GasMarket) Offer(v *store.Vorgang) *vorgang.Correction {
	m.T.Helper()
	return try(m.Service.Show(m.T.Context(), m.Get(v))).or(m.Kernel).Offer
}

// Due is a deadline of a Vorgang in German time, with its state: "2026-11-14 00:00 running". It is empty if there is none.
func (m GasMarket) Due(v *store.Vorgang, name string) string {
	m.T.Helper()
	d := m.Get(v).Deadline(name)
	if d == nil {
		return ""
	}
	return d.DueAt.In(calendar.Berlin).Format(germanMinute) + " " + string(d.State)
}

// Warnings has those of a Vorgang, each on a line as "field: message".
func (m GasMarket) Warnings(v *store.Vorgang) string {
	m.T.Helper()
	var lines []string
	for _, w := range m.Get(v).Warnings {
		lines = append(lines, w.Field+": "+w.Message)
	}
	return strings.Join(lines, "\n")
}

// Faults names the fields for which a request is not accepted.
func (m GasMarket) Faults(p *process.Process, request vorgang.Request) (names []string) {
	m.T.Helper()
	_, err := m.Service.Start(m.T.Context(), Clerk(), p, request, "")
	invalid, ok := vorgang.AsInvalid(err)
	require.True(m.T, ok, "the request is not invalid: %v", err)
	for _, e := range invalid.Errors {
		names = append(names, e.Field)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Holders lists who has a role at a Markt- or Messlokation by a party's register, each as "<MP-ID> 2027-02-01..2027-05-01".
// An open bound is left out, and assignments of one holder that adjoin count as one.
func (m GasMarket) Holders(party, id string, role register.Role) (holders []string) {
	m.T.Helper()
	var joined []register.Assignment
	for _, a := range m.site(party, id).During(role, register.Period{}) {
		if last := len(joined) - 1; last >= 0 && joined[last].Holder == a.Holder && joined[last].To.Equal(a.From) {
			joined[last].To = a.To
		} else {
			joined = append(joined, a)
		}
	}
	for _, a := range joined {
		holders = append(holders, a.Holder+" "+gasDayOrNothing(a.From)+".."+gasDayOrNothing(a.To))
	}
	return holders
}

// DataOn is the master data of a Markt- or Messlokation on a day by a party's register, with that of the day's supply.
func (m GasMarket) DataOn(party, id, day string) ahb.Data {
	m.T.Helper()
	site, at := m.site(party, id), m.Day(day)
	if supply := site.At(register.Supplier, at); supply != nil {
		return fields.Overlay(site.DataAt(at), supply.Data)
	}
	return site.DataAt(at)
}

// site is Location that also finds a Messlokation by its Marktlokationen.
func (m GasMarket) site(party, id string) *register.Location {
	m.T.Helper()
	site, err := m.Service.Store.Site(m.T.Context(), party, id)
	if errors.Is(err, store.ErrNotFound) {
		return &register.Location{Party: party, ID: id}
	}
	require.NoError(m.T, err)
	return site.Location
}

// Day is the start of a day.
func (m GasMarket) Day(day string) time.Time {
	m.T.Helper()
	return try(calendar.Gas.ParseDay(day)).or(m.Kernel)
}

// DayIn is the day that a field holds, or empty.
func (GasMarket) DayIn(data ahb.Data, field string) string {
	return gasDayOrNothing(fields.Time(data, field))
}

func gasDayOrNothing(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return calendar.Gas.FormatDay(t)
}
