package vorgang

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// handling ties a process to the register. Each part is optional: a process without any sends what
// it is given, leaves each request to a person, and changes nothing.
type handling struct {
	// receiver finds the receiver where a request names none, or returns "". data is normalised.
	receiver func(w *work, party config.Party, data ahb.Data) (string, error)
	// extra names fields that a request may have although its table lacks them. They go to draft.extra.
	extra []string
	// prepare checks the request of a list, or of a process without a message of its own, and sets the draft's data.
	prepare func(w *work, d *draft, r Request) error
	// preview adds to what a dry run shows.
	preview func(w *work, d *draft, p *Preview) error
	// complete fills in what a short request leaves out, and adds warnings.
	complete func(w *work, d *draft) error
	// build queues a request that is not just its data in one message.
	build func(w *work, v *store.Vorgang) error
	// decide carries out a person's decision on a request that gets no answer message.
	decide func(w *work, v *store.Vorgang, r Reply) error
	// storno withdraws a request that has left, where the market has another message for that than 44022.
	storno func(w *work, v *store.Vorgang) error
	// admit runs when a request arrives, before its Vorgang is stored. It may link or refuse it.
	admit func(w *work, v *store.Vorgang) (*refusal, error)
	// check gathers the facts for the automatic checks on a received request, and applies them.
	check func(w *work, v *store.Vorgang) (process.Verdict, error)
	// answer gives the fields that our answer has beyond those of the request, or instead of them.
	answer func(w *work, v *store.Vorgang, r Reply) (ahb.Data, error)
	// interim runs when an interim message reaches our request.
	interim func(w *work, v *store.Vorgang, m *store.Message) error
	// ended runs on both sides in the transaction that ends a Vorgang, whatever its end.
	ended func(w *work, v *store.Vorgang) error
}

// handlings is filled by the file of each process or family.
var handlings = map[*process.Process]handling{}

// afterEnd runs for a Vorgang of any process, in the transaction that has saved its end.
var afterEnd []func(w *work, v *store.Vorgang) error

// refusal is why a Geschäftsvorfall cannot be processed, with the APERAK code that says so.
type refusal struct{ code, why string }
