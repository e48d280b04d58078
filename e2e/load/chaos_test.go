package load

import (
	"context"
	"log/slog"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/devstack/postgres"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// chaos is one run. The seed fixes the order of kills and what the partner does with each Vorgang;
// where a kill lands is up to the machine.
type chaos struct {
	*site
	partner  *partner
	seed     uint64
	confirm  func(request) []byte
	database string

	mu           sync.Mutex
	accepted     map[int]uuid.UUID
	receipts     map[string]int    // how often each answer and request was handed in for certain; under "", how many files are on their way
	answered     map[int]time.Time // by when each answer had arrived
	uploads      []uuid.UUID
	kuendigungen map[int][]string // under which references each came
	sending      sync.WaitGroup
}

func silent(n int) bool { return n%5 == 0 }

// Beside some of our Anmeldungen, a partner asks something of us: the grid operator what waits for a
// clerk who never comes, or another supplier what we answer automatically.
func askedToGiveWay(n int) bool { return n%8 == 1 }

func askedToTerminate(n int) bool { return n%8 == 5 }

func TestChaos(t *testing.T) {
	total, seed := setting("CHAOS_VORGAENGE", 60), uint64(setting("CHAOS_SEED", 1))
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute+time.Duration(total)*time.Second/2)
	defer cancel()
	pg, err := postgres.Start(ctx, postgres.Options{
		Dir: filepath.Join(t.TempDir(), "pg"), Throwaway: true, MaxConnections: 300, Log: slog.New(slog.DiscardHandler),
	})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, pg.Close()) })
	database, err := postgres.EnsureDatabase(ctx, pg.URL("postgres"), "makoflow")
	require.NoError(t, err)
	t.Cleanup(func() { teststack.Judge(t, database) })
	port := freePort(t)
	temporal := startChild(t, teststack.Runner(t), "-on-postgres", pg.URL("postgres"), "-temporal-port", port, "-data", t.TempDir())

	c := &chaos{
		partner: newPartner(t), seed: seed, confirm: confirmations(t), accepted: map[int]uuid.UUID{}, receipts: map[string]int{},
		answered: map[int]time.Time{}, database: database, kuendigungen: map[int][]string{},
	}
	c.site = newSite(t, database, "127.0.0.1:"+port, c.withOldSupplier(ctx, t), "seconds:10")
	kills := max(10, total/40)
	c.addGridOperator(ctx, kills)
	c.addBilling(ctx, kills)
	require.NoError(t, os.MkdirAll(c.Inbox, 0o750))
	api := c.serve("--only", "api")
	children := []*child{temporal, api, c.serve("--only", "worker"), c.serve("--only", "worker")}
	c.awaitReady(ctx)
	stopPartner := c.playPartner(ctx)
	defer stopPartner()

	// Half of each round's work comes in a burst, which the kill cuts into. The rest comes during the outage and after it.
	random := rand.New(rand.NewPCG(seed, 0))
	round := 2*time.Second + time.Duration(total/kills)*100*time.Millisecond
	var order []int
	abmeldeanfrage, kuendigung := requestsOf(t, sample.Outsider, "44010"), requestsOf(t, sample.OldSupplier, "44016")
	for kill := range kills {
		first, last := kill*total/kills+1, (kill+1)*total/kills
		c.sendValues(ctx, kill)
		c.startSwitches(ctx, kill)
		c.sendInvoices(ctx, kill)
		started := make(chan bool, last-first+1)
		for n := first; n <= last; n++ {
			delay := time.Duration(n%2) * time.Duration(random.Int64N(int64(round)))
			c.sending.Go(func() {
				time.Sleep(delay)
				id := c.anmeldung(ctx, n)
				c.locked(func() { c.accepted[n] = id })
				started <- true
			})
			if askedToGiveWay(n) {
				c.ask(ctx, n, abmeldeanfrage)
			} else if askedToTerminate(n) {
				c.ask(ctx, n, kuendigung)
			}
		}
		select {
		case <-started:
		case <-time.After(round):
		}
		if len(order) == 0 {
			order = random.Perm(len(children) + 1)
		}
		victim, outage := order[0], time.Second
		order = order[1:]
		if victim == len(children) {
			require.NoError(t, syscall.Kill(pg.PID(), syscall.SIGKILL))
		} else {
			if children[victim] != api {
				time.Sleep(time.Duration(random.IntN(500)) * time.Millisecond) // until the burst has reached it
			}
			children[victim].kill()
			// Some outages outlast the deadlines, and the retries of Temporal's client.
			if random.IntN(10) == 0 || (children[victim] == temporal && kill <= len(children)) {
				outage = 12 * time.Second
			}
		}
		time.Sleep(outage)
		for _, child := range children {
			child.revive()
		}
		time.Sleep(round - time.Second)
	}
	for !c.settled(ctx, total) && ctx.Err() == nil {
		time.Sleep(time.Second)
		for _, child := range children {
			child.revive()
		}
	}
	c.check(t, total, kills)
	t.Logf("seed %d: %d Vorgänge, %d kills", seed, total, kills)
}

func (c *chaos) locked(fn func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	fn()
}

// playPartner acknowledges and answers, with delays that reorder its files, some twice, some through the inbox.
func (c *chaos) playPartner(ctx context.Context) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var listening sync.WaitGroup
	listening.Go(func() {
		for {
			select {
			case <-ctx.Done():
				return
			case r := <-c.partner.requests:
				random := rand.New(rand.NewPCG(c.seed, uint64(r.n)))
				c.send(ctx, random, contrlFor(r), func() {})
				for copies := 1 + random.IntN(4)/3; copies > 0 && !r.repeat && !silent(r.n); copies-- {
					c.send(ctx, random, c.confirm(r), func() {
						c.receipts["A"+strconv.Itoa(r.n)]++
						if c.answered[r.n].IsZero() {
							c.answered[r.n] = time.Now()
						}
					})
				}
			}
		}
	})
	return func() {
		cancel()
		listening.Wait()
		c.sending.Wait()
	}
}

// ask sends a request up to three times: in the same file again, or in a new one.
func (c *chaos) ask(ctx context.Context, n int, compose func(int, string) []byte) {
	random := rand.New(rand.NewPCG(c.seed+1, uint64(n)))
	for range 1 + random.IntN(3) {
		reference := []string{"B", "C"}[random.IntN(2)] + strconv.Itoa(n)
		c.send(ctx, random, compose(n, reference), func() { c.receipts[reference]++ })
	}
}

func (c *chaos) send(ctx context.Context, random *rand.Rand, file []byte, arrived func()) {
	delay, byInbox := time.Duration(random.IntN(2000))*time.Millisecond, random.IntN(3) == 0
	c.locked(func() { c.receipts[""]++ })
	c.sending.Go(func() {
		time.Sleep(delay)
		var id uuid.UUID
		if name := filepath.Join(c.Inbox, testmarket.Reference()); byInbox {
			assert.NoError(c.t, os.WriteFile(name+".tmp", file, 0o600))
			assert.NoError(c.t, os.Rename(name+".tmp", name))
		} else {
			id = c.upload(ctx, file)
		}
		c.locked(func() {
			c.receipts[""]--
			if arrived(); id != uuid.Nil {
				c.uploads = append(c.uploads, id)
			}
		})
	})
}

// settled reports whether nothing is left to happen.
func (c *chaos) settled(ctx context.Context, total int) (idle bool) {
	c.locked(func() { idle = len(c.accepted) == total && c.receipts[""] == 0 && len(c.partner.requests) == 0 })
	if !idle || !c.nothingUnderWay(ctx) {
		return false
	}
	c.awaitReady(ctx)
	waiting, err := os.ReadDir(c.Inbox)
	require.NoError(c.t, err)
	for _, query := range []string{
		"vorgaenge?open=true&overdue=false", "interchanges?status=received", "interchanges?status=accepted", "interchanges?status=sealed",
	} {
		if r := c.Get("/v1/" + query + "&limit=1"); len(waiting) > 0 || r.Status != 200 || len(testmarket.Items[struct{}](r)) > 0 {
			return false
		}
	}
	if len(all[vorgang.View](c.site, "/v1/vorgaenge?process=lieferantenwechsel&open=true")) > 0 {
		return false
	}
	answers := all[testmarket.File](c.site, "/v1/interchanges?direction=incoming&type=UTILMD")
	answers = append(answers,
		all[testmarket.File](c.site, "/v1/interchanges?direction=incoming&party="+sample.GridOperator+"&type=MSCONS")...)
	c.partner.mu.Lock()
	defer c.partner.mu.Unlock()
	for n := 1; n <= total; n++ {
		if askedToTerminate(n) && c.partner.answers[askedAs(n)] == nil {
			return false
		}
	}
	return len(c.partner.contrls) >= len(answers)
}

func (c *chaos) check(t *testing.T, total, rounds int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.partner.mu.Lock()
	defer c.partner.mu.Unlock()
	assert.Empty(t, c.partner.faults)
	c.checkValues(t, rounds)
	c.checkSwitches(t, rounds)
	c.checkInvoices(t, rounds)

	vorgaenge := slices.DeleteFunc(all[vorgang.View](c.site, "/v1/vorgaenge?process=anmeldung"), func(v vorgang.View) bool {
		return v.ParentID != nil
	})
	assert.Len(t, vorgaenge, total, "each accepted Anmeldung is there once")
	late := 0
	for _, v := range vorgaenge {
		n, _ := strconv.Atoi(*v.ExternalID)
		assert.Equal(t, c.accepted[n], v.ID)
		assert.Len(t, c.partner.references[n], 1, "Anmeldung %d was sent under one reference", n)
		require.NotEmpty(t, v.Deadlines, "Anmeldung %d was sent", n)
		fired := slices.Contains(testmarket.Events(v), vorgang.EventOverdue)
		switch {
		case silent(n):
			assert.True(t, v.Overdue && fired, "the deadline of Anmeldung %d fired", n)
		case c.answered[n].Before(v.Deadlines[0].DueAt):
			assert.False(t, fired, "Anmeldung %d was answered in time", n)
		default:
			late++
		}
		assert.Equal(t, !silent(n), v.Status == process.Confirmed, "Anmeldung %d is %s", n, v.Status)
	}

	asked := map[string][]vorgang.View{}
	for _, v := range all[vorgang.View](c.site, "/v1/vorgaenge?direction=incoming") {
		asked[v.Vorgangsnummer] = append(asked[v.Vorgangsnummer], v)
	}
	for n := 1; n <= total; n++ {
		number := askedAs(n)
		switch {
		case !askedToGiveWay(n) && !askedToTerminate(n):
		case !assert.Len(t, asked[number], 1, "%s is there once", number):
		case askedToTerminate(n):
			assert.Len(t, c.partner.answers[number], 1, "%s was answered under one reference", number)
		default:
			assert.Equal(t, process.Confirmed, asked[number][0].Status, "our own deadline for %s fired, and our silence is consent", number)
			assert.Empty(t, c.partner.answers[number], number)
		}
	}

	stored, receipts := map[uuid.UUID]bool{}, map[string]int{}
	for _, file := range all[testmarket.File](c.site, "/v1/interchanges?direction=incoming") {
		stored[file.ID] = true
		receipts[file.Reference]++
		assert.Contains(t, []store.InterchangeStatus{store.InterchangeProcessed, store.InterchangeDuplicate}, file.Status)
		assert.Empty(t, file.Attention)
	}
	for _, id := range c.uploads {
		assert.True(t, stored[id], "the accepted file %s is there", id)
	}
	repeats := 0
	delete(c.receipts, "")
	for reference := range c.receipts {
		// An upload whose 202 was lost in a crash is a receipt too, and is repeated.
		require.GreaterOrEqual(t, receipts[reference], c.receipts[reference], reference)
		assert.ElementsMatch(t, append(slices.Repeat([]string{"4+26"}, receipts[reference]-1), "7"), c.partner.verdicts[reference],
			reference)
		repeats += receipts[reference] - 1
	}
	t.Logf("%d files received, %d of them repeats; %d answers came after their deadline", len(stored), repeats, late)
}
