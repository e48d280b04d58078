package lists

import (
	"bytes"
	"net/http"
	"strconv"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	outsideNB = "9900123400007"
	version   = "20260101060000+00"
)

type market struct{ *testmarket.Market }

func start(t *testing.T, options ...testmarket.Option) market {
	t.Parallel()
	return market{testmarket.Start(t, options...)}
}

// in gives a subtest the same market.
func (m market) in(t *testing.T) market {
	own := *m.Market
	own.T = t
	return market{&own}
}

func splitEvery(partner string, role process.Role, count int, editions ...string) testmarket.Option {
	return func(c *config.Config) {
		c.Partners = append(c.Partners, config.Partner{ID: partner, Role: role, ListRows: count, Editions: editions})
	}
}

func month(later int) string {
	return process.FormatMonth(process.MonthOf(calendar.Strom, time.Now(), later))
}

func path(id uuid.UUID, rest string) string { return "/v1/vorgaenge/" + id.String() + "/" + rest }

// received waits for the other side of a Vorgang.
func (m market) received(party, process, number string) vorgang.View {
	m.T.Helper()
	return testmarket.Eventually(m.T, process+" to arrive", func() (vorgang.View, bool) {
		for _, v := range testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?direction=incoming&party=" + party + "&process=" + process)) {
			if v.Vorgangsnummer == number {
				return v, true
			}
		}
		return vorgang.View{}, false
	})
}

// arrives waits until a Vorgang of ours has that status at its hosted receiver.
func (m market) arrives(sent vorgang.View, status process.Status) vorgang.View {
	m.T.Helper()
	return m.AwaitStatus(m.received(sent.Partner, sent.Process, sent.Vorgangsnummer).ID, status)
}

// child waits for the latest child of a Vorgang.
func (m market) child(id uuid.UUID) vorgang.View {
	m.T.Helper()
	children := m.Await(id, "a child", func(v vorgang.View) bool { return len(v.Children) > 0 }).Children
	return m.Vorgang(children[len(children)-1].ID)
}

func (m market) list(id uuid.UUID) lists.ListView {
	m.T.Helper()
	return testmarket.Decode[lists.ListView](m.Get(path(id, "list")), http.StatusOK)
}

// rows reads all rows, two to a page.
func (m market) rows(id uuid.UUID) (all []rows.Row) {
	m.T.Helper()
	for cursor := new("0"); cursor != nil; {
		page := testmarket.Decode[struct {
			Items []rows.Row
			Next  *string
		}](m.Get(path(id, "rows?limit=2&cursor="+*cursor)), http.StatusOK)
		all, cursor = append(all, page.Items...), page.Next
	}
	return all
}

func locations(all []rows.Row) (ids []string) {
	for _, r := range all {
		ids = append(ids, r.Location)
	}
	return ids
}

func (m market) differences(id uuid.UUID) map[string]lists.DifferenceView {
	m.T.Helper()
	found := map[string]lists.DifferenceView{}
	for _, d := range testmarket.Items[lists.DifferenceView](m.Get(path(id, "differences"))) {
		found[d.Location] = d
	}
	return found
}

func (m market) enter(party string, l *register.Location) {
	m.T.Helper()
	own := *l
	own.Party = party
	require.NoError(m.T, m.Service.Store.InTx(m.T.Context(), func(tx *store.Tx) error {
		if _, err := tx.LockOrAddLocation(m.T.Context(), party, l.ID); err != nil {
			return err
		}
		return tx.SaveLocation(m.T.Context(), &own)
	}))
}

func (m market) location(party, id string) *register.Location {
	m.T.Helper()
	l, err := m.Service.Store.Location(m.T.Context(), party, id)
	require.NoError(m.T, err)
	return l
}

// power is the ID of the n-th power location. The dev market has the first three.
func power(n int) string { return sample.GasID(sample.ListedPower + n) }

func powerRow(n int, patch ahb.Data) ahb.Data {
	row := fields.Patch(sample.PowerRow(sample.ListedPower+n), patch)
	rows.SchemaOf(rows.Lieferantenclearingliste.Process).Complete(row)
	return row
}

// clearingFile is a Lieferantenclearingliste of an outside grid operator, or a part of one.
func clearingFile(t testing.TB, number string, part process.Part, data ...ahb.Data) []byte {
	message := ahb.Message{Data: fields.Overlay(part.Fields(number), ahb.Data{
		"gueltigkeitsmonat": month(-1), "anfragereferenz": "O1",
		"liste": ahb.Data{"listennummer": number, "mabisZaehlpunkt": sample.SupplierZP, "version": version},
	})}
	for i, row := range data {
		message.Vorgaenge = append(message.Vorgaenge, ahb.Vorgang{
			PID: "55065", Vorgangsnummer: "P" + strconv.Itoa(part.Number) + "R" + strconv.Itoa(i+1), Data: row,
		})
	}
	var out bytes.Buffer
	findings, err := ahb.Build(&out, ahb.Document{Sender: outsideNB, Receiver: sample.PowerSupplier, Messages: []ahb.Message{message}},
		ahb.Options{})
	require.NoError(t, err, "%+v", findings)
	return out.Bytes()
}

var whole = process.Part{Number: 1, Last: true}
