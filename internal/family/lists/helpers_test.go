package lists_test

import (
	"fmt"
	"iter"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

const outsideNB, outsideLF = "9900123400007", "9900123400015"

var (
	clerk  = testkernel.Clerk()
	whole  = process.Part{Number: 1, Last: true}
	german = say.Voice{Language: say.German}
)

type market struct {
	*testkernel.Kernel
	lists *lists.Service
}

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	k := testkernel.Start(t, options...)
	return market{k, lists.New(k.Service)}
}

func splitEvery(count int, supplier string) testkernel.Option {
	return testkernel.Config(func(c *config.Config) {
		c.Partners = append(c.Partners, config.Partner{ID: supplier, Role: process.LF, ListRows: count})
	})
}

// power is the ID of the n-th power location. The registers have the first three, as powerRow gives them.
func power(n int) string { return sample.GasID(sample.ListedPower + n) }

func powerRow(n int) ahb.Data {
	row := sample.PowerRow(sample.ListedPower + n)
	rows.SchemaOf(rows.Lieferantenclearingliste.Process).Complete(row)
	return row
}

func forecast(row ahb.Data, kWh string) ahb.Data {
	return fields.Overlay(row, ahb.Data{"jahresverbrauchsprognose": kWh})
}

// clearingFile is a part of the outside grid operator's Lieferantenclearingliste L1. Its rows are numbered P1R1, P1R2 and so on.
func (m market) clearingFile(part process.Part, data ...ahb.Data) []byte {
	m.T.Helper()
	message := ahb.Message{Data: fields.Overlay(part.Fields("L1"), ahb.Data{
		"gueltigkeitsmonat": "2026-10", "anfragereferenz": "O1",
		"liste": ahb.Data{"listennummer": "L1", "mabisZaehlpunkt": sample.SupplierZP, "version": sample.ListVersion},
	})}
	for i, row := range data {
		number := fmt.Sprintf("P%dR%d", part.Number, i+1)
		message.Vorgaenge = append(message.Vorgaenge, ahb.Vorgang{PID: "55065", Vorgangsnummer: number, Data: row})
	}
	if len(data) == 0 {
		message.Vorgaenge = []ahb.Vorgang{{PID: "55065"}}
	}
	return m.Build(outsideNB, sample.PowerSupplier, message)
}

// clearingList sends the power supplier a Lieferantenclearingliste, and returns both sides of it.
func (m market) clearingList(data ...ahb.Data) (sent, received *store.Vorgang) {
	m.T.Helper()
	sent = m.Play(rows.Lieferantenclearingliste.Process, ahb.Data{"rows": fields.List(data...)})
	return sent, m.OtherSide(sent)
}

// arrived is the only Vorgang that the outside grid operator has opened.
func (m market) arrived() *store.Vorgang {
	m.T.Helper()
	all := m.Vorgaenge(store.VorgangFilter{Partner: outsideNB, Direction: process.Incoming})
	require.Len(m.T, all, 1)
	return all[0]
}

func (m market) list(v *store.Vorgang) lists.ListView {
	m.T.Helper()
	view, err := m.lists.List(m.T.Context(), clerk, v.ID)
	require.NoError(m.T, err)
	return view
}

func collect[T any](t testing.TB, items iter.Seq2[T, error]) (all []T) {
	t.Helper()
	for item, err := range items {
		require.NoError(t, err)
		all = append(all, item)
	}
	return all
}

func (m market) rows(v *store.Vorgang) []rows.Row {
	m.T.Helper()
	_, all, err := m.lists.Rows(m.T.Context(), clerk, v.ID, 0)
	require.NoError(m.T, err)
	return collect(m.T, all)
}

func (m market) locations(v *store.Vorgang) (ids []string) {
	m.T.Helper()
	for _, row := range m.rows(v) {
		ids = append(ids, row.Location)
	}
	return ids
}

func (m market) refusals(v *store.Vorgang) (texts []string) {
	m.T.Helper()
	for _, row := range m.rows(v) {
		texts = append(texts, row.Refusal)
	}
	return texts
}

func (m market) differences(v *store.Vorgang) map[string]lists.DifferenceView {
	m.T.Helper()
	all, err := m.lists.Differences(m.T.Context(), clerk, v.ID, 0)
	require.NoError(m.T, err)
	found := map[string]lists.DifferenceView{}
	for _, d := range collect(m.T, all) {
		found[d.Location] = d
	}
	return found
}

// counts gives the last comparison without its time.
func (m market) counts(v *store.Vorgang) store.Comparison {
	m.T.Helper()
	c := m.list(v).Comparison
	require.NotNil(m.T, c)
	c.At = time.Time{}
	return *c
}

// aperaks lists the errors that own parties have reported, each as its code and the number that it is about.
func (m market) aperaks() (all []string) {
	m.T.Helper()
	for _, sent := range m.Sent(process.AperakError) {
		all = append(all, fields.Text(sent.Data, "fehler", "code")+" "+fields.Text(sent.Data, "fehler", "vorgangsnummer"))
	}
	return all
}

func codes(v *store.Vorgang) (all []string) {
	if v.Answer != nil {
		for _, c := range v.Answer.Codes {
			all = append(all, c.Code)
		}
	}
	return all
}
