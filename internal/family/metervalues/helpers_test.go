package metervalues_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const nb, msb, oldLF, newLF = sample.GridOperator, sample.MeterOperator, sample.OldSupplier, sample.Supplier

// No register has this location, unless a test calls enterSwitch.
const malo, melo = "56000001019", "DE0001231234500000000005600000101"

// meter is the one that enterSwitch enters.
const meter = "7BSP5600000101"

var clerk = testkernel.Clerk()

type market struct {
	*testkernel.Kernel
	values *metervalues.Service
}

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	k := testkernel.Start(t, options...)
	return market{k, metervalues.New(k.Service)}
}

// enterSwitch enters the location, which goes from the old supplier to the new one on 1 March 2026.
func (m market) enterSwitch() {
	m.T.Helper()
	l, change := devmarket.GasLocation(5600000101, oldLF), time.Date(2026, time.March, 1, 5, 0, 0, 0, time.UTC)
	l.Assign(register.Assignment{Role: register.Supplier, Holder: newLF, Period: register.Period{From: change}})
	require.NoError(m.T, m.Service.Store.InTx(m.T.Context(), func(tx *store.Tx) error { return devmarket.Enter(m.T.Context(), tx, l) }))
}

// meterAt is the meter that the grid operator has at a location now.
func (m market) meterAt(location string) string {
	m.T.Helper()
	site, err := m.Service.Store.Site(m.T.Context(), nb, location)
	require.NoError(m.T, err)
	return fields.Text(site.DataAt(m.Now()), "zaehler", "geraetenummer")
}

// send starts a process, settles, and returns its Vorgang as it stands then.
func (m market) send(p *process.Process, party, receiver string, data ahb.Data) *store.Vorgang {
	m.T.Helper()
	v := m.Begin(p, vorgang.Request{Party: party, Receiver: receiver, Data: data})
	m.Settle()
	return m.Get(v)
}

func (m market) keep(party, kind string, data ahb.Data) {
	m.T.Helper()
	v := m.send(metervalues.WerteAblage, party, "", fields.Overlay(data, ahb.Data{"process": kind}))
	require.Equal(m.T, process.Completed, v.Status)
}

// readings takes pairs of a day and a quantity.
func readings(location, meter string, pairs ...string) ahb.Data {
	var all []ahb.Data
	for i := 0; i < len(pairs); i += 2 {
		all = append(all, ahb.Data{"from": pairs[i], "value": pairs[i+1]})
	}
	return ahb.Data{"location": location, "obis": "7-0:3.0.0", "meterNumber": meter, "werte": fields.List(all...)}
}

func (m market) report(q metervalues.ValueQuery) metervalues.ValueReport {
	m.T.Helper()
	report, err := m.values.Values(m.T.Context(), clerk, q)
	require.NoError(m.T, vorgang.IgnoreNotFound(err))
	return report
}

func (m market) inForce(party, location string) (quantities []string) {
	m.T.Helper()
	for _, e := range m.report(metervalues.ValueQuery{Party: party, Location: location}).Entries {
		quantities = append(quantities, e.Quantity)
	}
	return quantities
}

// history lists all of the grid operator's values, each with its state.
func (m market) history(location string) (all []string) {
	m.T.Helper()
	for _, e := range m.report(metervalues.ValueQuery{Party: nb, Location: location, History: true}).Entries {
		all = append(all, e.Quantity+" "+string(e.State))
	}
	return all
}

// mscons is a file of the outsider to the grid operator. Each message starts at its BGM.
func mscons(messages ...string) []byte {
	reference := vorgang.NewReference()
	file := fmt.Appendf(nil, "UNB+UNOC:3+%s:502+%s:502+261102:0700+%s++VL'", sample.Outsider, nb, reference)
	for i, segments := range messages {
		file = fmt.Appendf(file, "UNH+%d+MSCONS:D:04B:UN:2.5'%sUNT+%d+%[1]d'", i+1, segments, strings.Count(segments, "'")+2)
	}
	return fmt.Appendf(file, "UNZ+%d+%s'", len(messages), reference)
}

const upToLocation = "NAD+MS+" + sample.Outsider + "::332'NAD+MR+" + nb + "::332'UNS+D'NAD+DP'LOC+172+"

// reading is a message with the reading of 1 October 2026.
func reading(number, location, meter, quantity string) string {
	return "BGM+7+" + number + "+9'DTM+137:202611020500?+00:303'RFF+Z13:13002'" + upToLocation + location + "'RFF+MG:" + meter +
		"'LIN+1'PIA+5+7-0?:3.0.0:SRW'QTY+220:" + quantity + "'DTM+9:20261001:102'DTM+7:202610010400?+00:303'"
}

func storno(of string) string {
	return "BGM+7+S" + of + "+1'DTM+137:202611020700?+00:303'RFF+ACW:" + of + "'RFF+Z13:13006'" + upToLocation + melo + "'"
}

// arrived lists the Vorgänge that the outsider has opened, oldest first.
func (m market) arrived(count int) []*store.Vorgang {
	m.T.Helper()
	all := m.Vorgaenge(store.VorgangFilter{Partner: sample.Outsider, Direction: process.Incoming})
	require.Len(m.T, all, count)
	return all
}

func (m market) aperakCodes() (all []string) {
	m.T.Helper()
	for _, sent := range m.Sent(process.AperakError) {
		all = append(all, fields.Text(sent.Data, "fehler", "code"))
	}
	return all
}

func warnings(v *store.Vorgang) (all []string) {
	for _, w := range v.Warnings {
		all = append(all, w.Message)
	}
	return all
}

// outcome is the status of a request with the PID and the codes of its answer.
func outcome(v *store.Vorgang) string {
	words := []string{string(v.Status)}
	if v.Answer != nil {
		words = append(words, v.Answer.PID)
		for _, c := range v.Answer.Codes {
			words = append(words, c.Code)
		}
	}
	return strings.Join(words, " ")
}
