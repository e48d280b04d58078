package partners_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	firstIBAN  = "DE89370400440532013000"
	secondIBAN = "DE76999999990000000113"
)

// market begins on 10 November 2026.
type market struct{ testkernel.GasMarket }

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	return market{testkernel.GasMarket{Kernel: testkernel.StartEmpty(t, options...)}}
}

func (m market) tell(party, receiver string, data ahb.Data) *store.Vorgang {
	m.T.Helper()
	return m.Send(partners.Kommunikationsdaten, vorgang.Request{Party: party, Receiver: receiver, Data: data})
}

// faults has the code of each error of a request, by its field.
func (m market) faults(p *process.Process, r vorgang.Request) map[string]string {
	m.T.Helper()
	_, err := m.Service.Start(m.T.Context(), testkernel.Clerk(), p, r, "")
	problems, faulty := vorgang.AsInvalid(err)
	require.True(m.T, faulty, err)
	codes := map[string]string{}
	for _, e := range problems.Errors {
		codes[e.Field] = e.Code
	}
	return codes
}

// company is a firm at noon of a day, as a party knows it.
func (m market) company(party, id, day string) *company.Company {
	m.T.Helper()
	own, _ := m.Service.Config.Party(party)
	at, err := calendar.ParseInstant(day + " 12:00")
	require.NoError(m.T, err)
	c, err := company.At(m.T.Context(), m.Service.Store.Queries, own, id, at)
	require.NoError(m.T, err)
	return c
}

// place is where a version stands among the others.
func place(v *store.Vorgang) string {
	return fmt.Sprintf("%s after %q from %q", v.Data[fields.Version], fields.Text(v.Data, fields.Vorgaengerversion),
		fields.Text(v.Data, fields.GueltigAb))
}

func firm(data ahb.Data) ahb.Data { return ahb.Data{fields.Marktteilnehmer: data} }

func account(iban string) ahb.Data {
	return firm(ahb.Data{fields.Bankverbindung: ahb.Data{fields.Iban: iban, fields.Bic: "BSPLDEFFXXX", fields.Bankname: "Beispielbank"}})
}
