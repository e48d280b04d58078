package balancing_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	nb, neighbour, lf = sample.PowerGridOperator, sample.PowerNeighbour, sample.PowerSupplier
	biko, bkv         = sample.BIKO, sample.BKV
	// No register has these.
	newZP, otherZP = "DE0001234567890000000000000055901", "DE0001234567890000000000000055902"
)

var (
	clerk   = testkernel.Clerk()
	onePage = store.Page{Limit: 100}
)

type market struct {
	*testkernel.Kernel
	balancing *balancing.Service
}

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	k := testkernel.Start(t, options...)
	return market{k, balancing.New(k.Service)}
}

// send starts a process whose receiver the registers name, settles, and returns its Vorgang as it stands then.
func (m market) send(p *process.Process, party string, data ahb.Data) *store.Vorgang {
	m.T.Helper()
	v := m.Begin(p, vorgang.Request{Party: party, Data: data})
	m.Settle()
	return m.Get(v)
}

// outcome is the status of a Vorgang with the PID and the codes of its answer.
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

// path lists the questions of the decision trees that were asked.
func path(v *store.Vorgang) (questions []string) {
	for _, c := range v.Checks {
		if c.Tree != "" {
			questions = append(questions, c.Tree+"/"+c.Question)
		}
	}
	return questions
}

func wrongFields(t testing.TB, err error) (names []string) {
	t.Helper()
	var invalid *vorgang.InvalidError
	require.ErrorAs(t, err, &invalid)
	for _, e := range invalid.Errors {
		names = append(names, e.Field)
	}
	slices.Sort(names)
	return names
}
