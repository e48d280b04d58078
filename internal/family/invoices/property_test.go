package invoices_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// MAKOFLOW_TEST_SEEDS=50 runs more of them.
func TestAdvicesAlwaysAddUpAndNoInvoiceIsInTwo(t *testing.T) {
	t.Parallel()
	seeds, err := strconv.Atoi(os.Getenv("MAKOFLOW_TEST_SEEDS"))
	if err != nil {
		seeds = 2
	}
	for seed := range uint64(seeds) {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			p := &play{random: rand.New(rand.NewPCG(seed, 17))}
			p.market = start(t, upTo("60"), supplier(func(party *config.Party) { party.PaymentRun = []string{"", "10:05"}[seed%2] }))
			p.measure("1480")
			p.Hold(testkernel.Carrying("31001", "31002", "31004", "31006", "33001", "33002", "29001"))
			for range 120 {
				p.move()
			}
			p.finish()
			p.check(t)
		})
	}
}

// play has both sides act at random, while files are late, out of order, and come again.
type play struct {
	market
	random    *rand.Rand
	wire      []testkernel.File
	delivered []string
}

func (p *play) move() {
	ctx, clerk := p.T.Context(), testkernel.Clerk()
	var err error
	switch n := p.random.IntN(20); {
	case n < 4:
		p.issue()
	case n < 7:
		decision := []process.Decision{process.Confirm, process.Confirm, process.Reject}[p.random.IntN(3)]
		some := slices.DeleteFunc(p.of(sample.Supplier), func(*store.Vorgang) bool { return p.random.IntN(3) == 0 })
		_, err = p.invoices.Decide(ctx, clerk, vorgang.IDsOf(some), vorgang.Reply{Decision: decision, Remark: "So"})
	case n < 10:
		if ours := p.of(sample.GridOperator); len(ours) == 0 {
		} else if v := ours[p.random.IntN(len(ours))]; v.Status == process.Rejected && n < 9 {
			_, err = p.invoices.Contest(ctx, clerk, v.ID, invoices.Contest{Code: "A99", Remark: "Doch"})
		} else {
			_, err = p.Service.Storno(ctx, clerk, v.ID)
		}
	case n < 13:
		p.Advance(time.Duration(p.random.IntN(60)) * time.Second)
		p.Settle()
	case n < 14 && len(p.delivered) > 0:
		p.HandIn(again(p.delivered[p.random.IntN(len(p.delivered))]))
	default:
		p.deliver()
	}
	if _, conflict := errors.AsType[vorgang.ConflictError](err); !conflict {
		require.NoError(p.T, err)
	}
}

func (p *play) issue() {
	kind := []*process.Process{invoices.Abschlagsrechnung, invoices.Netznutzungsrechnung, invoices.MMMGutschrift}[p.random.IntN(3)]
	request := p.Example(kind, nil)
	price := decimal.New(p.random.Int64N(9000)-500, -2)
	if kind == invoices.Abschlagsrechnung {
		month := time.Date(2027, time.Month(1+p.random.IntN(12)), 1, 0, 0, 0, 0, time.UTC)
		request.Data["vorlaeufigePeriodeBeginn"], request.Data["vorlaeufigePeriodeEnde"] = sample.FirstOfMonth(month, 0),
			sample.FirstOfMonth(month, 1)
	}
	fields.Object(request.Data, "rechnungspositionen", "einzelpreis")["wert"] = price.String()
	p.Begin(kind, request)
}

func (p *play) of(party string) []*store.Vorgang {
	return p.Vorgaenge(store.VorgangFilter{Parties: []string{party}, Processes: process.Names(invoices.All())})
}

func (p *play) deliver() bool {
	p.Settle()
	if p.wire = append(p.wire, p.TakeHeld()...); len(p.wire) == 0 {
		return false
	}
	i := p.random.IntN(len(p.wire))
	file := p.wire[i]
	p.wire, p.delivered = slices.Delete(p.wire, i, i+1), append(p.delivered, string(file.Content))
	p.HandIn(file.Content)
	return true
}

// finish approves what still waits, until nothing is under way.
func (p *play) finish() {
	for busy := true; busy; {
		for p.deliver() {
		}
		done, err := p.invoices.DecideWaiting(p.T.Context(), testkernel.Clerk(), store.InvoiceFilter{},
			vorgang.Reply{Decision: process.Confirm, Remark: "Schluss"})
		require.NoError(p.T, err)
		p.Advance(24 * time.Hour)
		busy = p.deliver() || done.Decided > 0
	}
}

var (
	adviceEntry = regexp.MustCompile(`DOC\+(\w+)\+([^']+)'MOA\+9:([^']+)'MOA\+12:([^']+)'DTM[^']+'(RFF\+ACW)?`)
	adviceTotal = regexp.MustCompile(`UNS\+S'MOA\+12:([^']+)'`)
)

// check reads the advices from their bytes.
func (p *play) check(t *testing.T) {
	paid, rejections := map[string]string{}, map[string]bool{}
	for _, m := range p.Sent("33001", "33002") {
		var sum decimal.Decimal
		file := string(p.Content(m))
		for _, e := range adviceEntry.FindAllStringSubmatch(file, -1) {
			number, due, transfer := e[2], decimal.RequireFromString(e[3]), decimal.RequireFromString(e[4])
			assert.NotContains(t, paid, number, "it is in an advice after its approval")
			if sum = sum.Add(transfer); m.PID == "33002" {
				assert.False(t, rejections[number+e[5]], "%s is rejected twice without a COMDIS between", number)
				rejections[number+e[5]], due = true, decimal.Zero
			} else if paid[number] = transfer.StringFixed(2); e[1] == "389" || e[1] == "Z25" {
				due = due.Neg()
			}
			assert.True(t, due.Equal(transfer), e[0])
		}
		assert.Equal(t, strings.Count(file, "DOC+"), len(adviceEntry.FindAllString(file, -1)))
		assert.True(t, sum.Equal(decimal.RequireFromString(adviceTotal.FindStringSubmatch(file)[1])), file)
	}
	require.NotEmpty(t, paid)
	for _, party := range []string{sample.Supplier, sample.GridOperator} {
		booked := map[string]string{}
		filter := store.InvoiceFilter{VorgangFilter: store.VorgangFilter{Parties: []string{party}}, Approved: new(true)}
		for v, err := range p.invoices.Each(t.Context(), filter) {
			require.NoError(t, err)
			assert.NotContains(t, booked, v.Number)
			booked[v.Number] = v.Transfer
		}
		assert.Equal(t, paid, booked, "what %s has booked", party)
	}
	for _, ours := range p.of(sample.GridOperator) {
		if ours.SentAt == nil {
			continue // taken back
		}
		theirs := p.OtherSide(ours)
		assert.Equal(t, ours.Status, theirs.Status, "%s\n%v\n%v", ours.Vorgangsnummer, p.EventTypes(ours), p.EventTypes(theirs))
		assert.False(t, ours.Status.Open(), ours.Vorgangsnummer)
		if original := fields.Text(ours.Data, "originalRechnungsnummer"); original != "" && vorgang.TakesEffect(ours) {
			assert.Equal(t, paid[original] != "", paid[ours.Vorgangsnummer] != "", "%s is paid back exactly if it was paid", original)
		}
	}
}
