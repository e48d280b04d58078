package vendorlive

import (
	"fmt"
	"log/slog"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// route says who sends a sample to which party of ours.
type route struct {
	sparte   calendar.Sparte
	from, to process.Role
}

func gas(from, to process.Role) route   { return route{calendar.Gas, from, to} }
func power(from, to process.Role) route { return route{calendar.Strom, from, to} }

const lf, nb, msb = process.LF, process.NB, process.MSB

// play is what happens to some samples.
type play struct {
	files string // patterns, separated by spaces
	route
	// pinned is the edition in which we write to the partner, where today's lacks what the sample is about.
	pinned []string
	given  step
	// asItIs is the outcome of a sample that does not reach its process. It may be left out where the only fault is a
	// Marktlokation's check digit. That repair needs no mention either.
	asItIs  step
	repairs []repair
	// then is the outcome of a sound or repaired sample.
	then step
	// variant names a further use of a sample that another play delivers as it is.
	variant string
}

func plays() []play {
	return slices.Concat(geliGasPlays(), stammdatenPlays(), wimPlays(), valuePlays(), aperakPlays(), otherPlays())
}

const firstLocation = 5900000000

var parties = map[route]string{
	gas("", lf): sample.Supplier, gas("", nb): sample.GridOperator, gas("", msb): sample.MeterOperator,
	power("", lf): sample.PowerSupplier, power("", nb): sample.PowerGridOperator, power("", msb): sample.PowerMeterOperator,
	power("", process.BKV): sample.BKV,
}

func outsider(sparte calendar.Sparte, number int) string {
	prefix := map[calendar.Sparte]string{calendar.Gas: "98", calendar.Strom: "99"}[sparte]
	return marktid.Marktpartner(fmt.Sprintf("%s77%08d", prefix, number))
}

// bystander is the partner that has a role which neither side has. It never answers.
func bystander(sparte calendar.Sparte, role process.Role) string {
	return outsider(sparte, 9000+slices.Index([]process.Role{lf, nb, msb}, role))
}

func samples(t *testing.T, patterns string) (files []string) {
	for pattern := range strings.FieldsSeq(patterns) {
		found, err := filepath.Glob(filepath.Join(teststack.Reference(t), "samples", "vendor", pattern+".edi"))
		require.NoError(t, err)
		require.NotEmpty(t, found, "no sample is named %s", pattern)
		files = append(files, found...)
	}
	return files
}

func TestEachSampleHasOnePlay(t *testing.T) {
	var played []string
	for _, p := range plays() {
		if p.variant == "" {
			played = append(played, samples(t, p.files)...)
		}
	}
	assert.ElementsMatch(t, samples(t, "*/*"), played)
}

func TestSamples(t *testing.T) {
	var scenes []*scene
	for _, p := range plays() {
		for _, file := range samples(t, p.files) {
			i := len(scenes)
			scenes = append(scenes, &scene{
				play: p, index: i, file: file, party: parties[route{p.sparte, "", p.to}], partner: outsider(p.sparte, i),
				malo: sample.GasID(firstLocation + i), melo: sample.MesslokationID(firstLocation + i),
			})
		}
	}
	log := slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))
	// By default, a 44036 that comes on the day of the Anmeldung would not move its Frist.
	m := testmarket.StartLogging(t, log, testmarket.Deadline("anmeldung.extension", "end_of_wt:8"), func(c *config.Config) {
		for _, s := range scenes {
			c.Partners = append(c.Partners, config.Partner{ID: s.partner, Role: s.from, Editions: s.pinned})
		}
	})

	// The scenes mostly wait, so more run at once than t.Parallel would let.
	var (
		running errgroup.Group
		mutex   sync.Mutex
		tally   = map[string]int{}
	)
	running.SetLimit(12)
	for _, s := range scenes {
		name := filepath.Join(filepath.Base(filepath.Dir(s.file)), strings.TrimSuffix(filepath.Base(s.file), ".edi"), s.variant)
		running.Go(func() error {
			t.Run(name, func(t *testing.T) {
				own := *m
				own.T, s.Market = t, &own
				course := s.run()
				mutex.Lock()
				defer mutex.Unlock()
				tally[course]++
			})
			return nil
		})
	}
	require.NoError(t, running.Wait())
	for _, course := range slices.Sorted(maps.Keys(tally)) {
		t.Logf("%3d %s", tally[course], course)
	}
}

// run plays a scene, and says what became of each delivery.
func (s *scene) run() string {
	s.load(s.file)
	if s.asItIs == nil && s.variant == "" && hasWrongCheckDigit(s.text) {
		s.asItIs = refused("Z35")
	}
	if s.given != nil {
		s.given(s)
	}
	s.before = s.entries()
	var course []string
	outcome := func(check step) {
		s.deliver()
		check(s)
		course = append(course, map[store.MessageState]string{
			store.MessageMatched: "in its process", store.MessageRefused: "refused", store.MessageNoProcess: "to a person",
		}[s.stored.State])
	}
	if s.asItIs != nil {
		outcome(s.asItIs)
	} else if s.variant != "" {
		course = append(course, "a variant")
	} else {
		require.Empty(s.T, s.repairs, "a play with repairs must say what becomes of the sample as it is")
	}
	if s.then != nil {
		for _, repair := range append(slices.Clone(s.repairs), rightCheckDigit) {
			repair(s)
		}
		outcome(s.then)
	}
	require.NotEmpty(s.T, course)
	s.checkSent()
	return strings.Join(course, ", then ")
}
