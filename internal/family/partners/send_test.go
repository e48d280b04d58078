package partners_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const powerMeterOperator = "9900000000178"

func TestEachPairOfRolesHasItsMessageAndItsContacts(t *testing.T) {
	t.Parallel()
	mgv := marktid.Marktpartner("980000000066")
	m := start(t, testkernel.Pinned(sample.Outsider, process.NB, "1.0f"), testkernel.Config(func(c *config.Config) {
		c.Parties = append(c.Parties, config.Party{ID: mgv, Role: process.MGV, Defaults: c.Parties[1].Defaults})
	}))
	for _, c := range []struct{ from, to, pid, has, lacks string }{
		{sample.Supplier, sample.GridOperator, "37008", fields.KontaktMehrMindermengen, fields.KontaktKuendigung},
		{sample.Supplier, sample.OldSupplier, "37008", fields.KontaktKuendigung, fields.KontaktMehrMindermengen},
		{sample.GridOperator, sample.MeterOperator, "37009", fields.KontaktNetzanschluss, fields.KontaktBilanzierung},
		{sample.GridOperator, mgv, "37009", fields.KontaktMehrMindermengen, fields.KontaktWechsel},
		{sample.MeterOperator, sample.Supplier, "37010", fields.KontaktAbrechnung, fields.KontaktNetzanschluss},
		{mgv, sample.GridOperator, "37011", fields.KontaktBilanzierung, fields.KontaktWechsel},
		{sample.GridOperator, powerMeterOperator, "37012", fields.KontaktStammdaten, fields.KontaktAbrechnung},
		{sample.MeterOperator, powerMeterOperator, "37013", fields.KontaktStammdaten, fields.KontaktAbrechnung},
		{powerMeterOperator, sample.GridOperator, "37014", fields.KontaktStammdaten, fields.KontaktAbrechnung},
	} {
		v := m.tell(c.from, c.to, nil)
		theirs := m.OtherSide(v)
		assert.Equal(t, []any{c.pid, process.Completed, process.Completed}, []any{theirs.PID, v.Status, theirs.Status}, c)
		assert.Empty(t, append(v.Warnings, theirs.Warnings...), c)
		assert.Equal(t, "Marktkommunikation", fields.Text(theirs.Data, c.has, fields.Ansprechpartner), c)
		assert.NotContains(t, theirs.Data, c.lacks, c)
		assert.Equal(t, m.company(c.from, c.from, "2026-11-10"), m.company(c.to, c.from, "2026-11-10"), c)
	}
	pinned := m.tell(sample.Supplier, sample.Outsider, nil)
	assert.Contains(t, string(m.Content(m.Messages(pinned)[0])), "PARTIN:D:20B:UN:1.0f")

	stranger := m.tell(sample.Supplier, marktid.Marktpartner("980000000067"), nil)
	assert.Equal(t, process.Completed, stranger.Status)
	assert.Equal(t, "partin.role_unknown", stranger.Warnings[0].Code)
}

func TestTheNextPartnerAndTheNextChangeBuildOnWhatWasSent(t *testing.T) {
	t.Parallel()
	m := start(t)
	assert.Equal(t, "Marktplatz", m.company(sample.Supplier, sample.Supplier, "2026-11-10").Address.Street, "as configured")

	first := m.Begin(partners.Kommunikationsdaten, vorgang.Request{
		Receiver: sample.GridOperator, Data: firm(ahb.Data{fields.Strasse: "Neuer Weg"}),
	})
	second := m.tell(sample.Supplier, sample.MeterOperator, nil) // before the first has left
	assert.Equal(t, []string{`1 after "" from ""`, `1 after "" from ""`}, []string{place(first), place(second)})
	assert.Equal(t, "Neuer Weg", fields.Text(second.Data, fields.KontaktWechsel, fields.Strasse))

	moved := m.tell(sample.Supplier, sample.GridOperator,
		fields.Overlay(firm(ahb.Data{fields.Ort: "Neustadt"}), ahb.Data{fields.GueltigAb: "2027-01-01"}))
	assert.Equal(t, `2 after "1" from "2026-12-31T23:00:00Z"`, place(moved))
	for _, party := range []string{sample.Supplier, sample.GridOperator} {
		assert.Equal(t, "Musterstadt", m.company(party, sample.Supplier, "2026-12-31").Town)
		assert.Equal(t, "Neustadt", m.company(party, sample.Supplier, "2027-01-01").Town)
	}

	meanwhile := m.tell(sample.Supplier, sample.OldSupplier, nil)
	assert.Equal(t, "Musterstadt", fields.Text(meanwhile.Data, fields.Marktteilnehmer, fields.Ort))
	assert.Equal(t, "partin.lacks_announced_change", meanwhile.Warnings[0].Code)

	m.SkipTo("2027-01-05 10:00")
	fields.Object(ahb.Data(m.Service.Config.Parties[0].Defaults), fields.Marktteilnehmer)[fields.Website] = "https://neu.example.org"
	later := fields.Object(m.tell(sample.Supplier, sample.MeterOperator, nil).Data, fields.Marktteilnehmer)
	assert.Equal(t, []any{"Neuer Weg", "Neustadt", "https://neu.example.org"},
		[]any{later[fields.Strasse], later[fields.Ort], later[fields.Website]}, "a changed default joins what requests have changed")
}

func TestARefusedVersionKeepsItsNumberAndIsNoPredecessor(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(sample.Outsider, process.NB))
	assert.Equal(t, `8 after "7" from "2026-11-09T23:00:00Z"`,
		place(m.tell(sample.Supplier, sample.Outsider, ahb.Data{fields.Vorgaengerversion: 7})), "it carries on another system's")
	refused := m.tell(sample.Supplier, sample.Outsider, account(secondIBAN))
	assert.Equal(t, secondIBAN, m.company(sample.Supplier, sample.Supplier, "2026-11-10").Account.IBAN)
	file, err := m.Service.Store.Interchange(t.Context(), *m.Messages(refused)[0].InterchangeID)
	require.NoError(t, err)

	m.HandIn([]byte("UNA:+.? 'UNB+UNOC:3+" + sample.Outsider + ":502+" + sample.Supplier + ":502+261110:0900+C1'" +
		"UNH+1+CONTRL:D:3:UN:2.0b'UCI+" + file.Reference + "+" + sample.Supplier + ":502+" + sample.Outsider +
		":502+4+23+UNB+3:1'UNT+3+1'UNZ+1+C1'"))

	require.Equal(t, process.Refused, m.Get(refused).Status)
	assert.NotEqual(t, secondIBAN, m.company(sample.Supplier, sample.Supplier, "2026-11-10").Account.IBAN)
	again := m.ReplayWith(refused, &vorgang.Correction{})
	assert.Equal(t, `10 after "8" from "2026-11-09T23:00:00Z"`, place(again))
	assert.Equal(t, secondIBAN, m.company(sample.Supplier, sample.Supplier, "2026-11-10").Account.IBAN)
}

func TestAWrongRequestNamesItsField(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.tell(sample.Supplier, sample.GridOperator, nil)
	const bank = "data.marktteilnehmer.bankverbindung."
	to := func(receiver string, data ahb.Data) vorgang.Request {
		return vorgang.Request{Party: sample.Supplier, Receiver: receiver, Data: data}
	}
	for field, r := range map[string]vorgang.Request{
		bank + "iban":              to(sample.GridOperator, account("DE89370400440532013001")),
		"data.version":             to(sample.GridOperator, ahb.Data{fields.Version: "1"}),
		"data.gueltigAb":           to(sample.MeterOperator, ahb.Data{fields.GueltigAb: "2027-01-01"}),
		"data.kontakt":             to(sample.GridOperator, ahb.Data{"kontakt": "x"}),
		"data.marktteilnehmer.ort": to(sample.GridOperator, firm(ahb.Data{fields.Ort: nil})),
		"receiver":                 to(powerMeterOperator, nil),
		"party":                    {Party: sample.PowerSupplier, Receiver: sample.PowerGridOperator},
	} {
		faults := m.faults(partners.Kommunikationsdaten, r)
		assert.Contains(t, faults, field)
		assert.Len(t, faults, 1, field)
	}
	assert.Contains(t, m.faults(partners.Kommunikationsdaten,
		to(sample.GridOperator, firm(ahb.Data{fields.Bankverbindung: ahb.Data{fields.Iban: secondIBAN}}))), bank+"bic")
	assert.Equal(t, map[string]string{"data.gueltigAb": "partin.not_a_day", "receiver": "partin.goes_to_all"},
		m.faults(partners.ToAll, to(sample.GridOperator, ahb.Data{fields.GueltigAb: "2027-01-01T05:00:00Z"})))
	assert.Equal(t, `2 after "1" from "2026-11-09T23:00:00Z"`, place(m.tell(sample.Supplier, sample.GridOperator, nil)),
		"none took a number")
}

func TestAChangeGoesToAllThatLackIt(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Config(func(c *config.Config) { c.Partners = nil }), testkernel.Pinned(sample.OldSupplier, process.LF))
	toAll := func(data ahb.Data) (sent []string) {
		v := m.Send(partners.ToAll, vorgang.Request{Data: data})
		require.Equal(t, process.Completed, v.Status)
		for _, leg := range m.Children(v, partners.Kommunikationsdaten) {
			assert.Equal(t, process.Completed, leg.Status)
			sent = append(sent, leg.Partner+" "+fields.Text(leg.Data, fields.Version)+" "+
				fields.Text(leg.Data, fields.Marktteilnehmer, fields.Ort))
		}
		return sent
	}
	m.tell(sample.Supplier, sample.GridOperator, nil)
	change := fields.Overlay(firm(ahb.Data{fields.Ort: "Neustadt"}), ahb.Data{fields.GueltigAb: "2026-12-01"})

	assert.ElementsMatch(t,
		[]string{sample.GridOperator + " 2 Neustadt", sample.OldSupplier + " 1 Musterstadt", sample.OldSupplier + " 2 Neustadt"},
		toAll(change))
	assert.Empty(t, toAll(change))
	assert.Empty(t, toAll(nil))

	m.SkipTo("2026-12-02 10:00")
	assert.Len(t, toAll(ahb.Data{fields.IstInaktiv: true}), 2)
	known := m.company(sample.GridOperator, sample.Supplier, "2026-12-02")
	assert.Equal(t, []any{true, "Neustadt"}, []any{known.Inactive, known.Town})
	assert.Empty(t, m.Vorgaenge(store.VorgangFilter{Sieve: store.Sieve{Attention: store.AnyAttention}}))
}
