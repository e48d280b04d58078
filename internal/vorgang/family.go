package vorgang

import (
	"context"
	"io"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// Family is a group of related processes, with all that is particular to them. The kernel calls its
// functions inside its own transactions. One that fails rolls the whole transaction back.
type Family struct {
	Name string // that of its package
	// Rows has one entry per process, in an order in which the examples can be run.
	Rows     []Row
	Examples Examples
	// Steps are those that its workflows take beyond the shared ones.
	Steps map[step.VorgangStep]Step
	// Reactions follow the ends of processes, its own or another family's.
	Reactions []Reaction
	// Uses names the processes of other families that it starts or looks up by [Work.Process].
	Uses []string

	// Ignores lists message types that never bear on its Vorgänge, so that these do not wait for a backlog of them.
	Ignores []string
	// Files has a reader for each message type whose files it takes in as a whole.
	Files map[string]FileReader
	// FilesOf, if set, limits that to the receivers of one Sparte.
	FilesOf calendar.Sparte
	// ReadsSent says that these readers also take the files that an old system sends.
	ReadsSent bool
	// RowAperak applies an APERAK that is about one row of a message of ours, and reports whether it is.
	RowAperak func(w *Work, m *store.Message, a process.Aperak) (bool, error)
	// Unfinished visits each of its workflows that has work to do and belongs to no single Vorgang.
	Unfinished func(ctx context.Context, s *Service, visit func(store.Call) error) error
}

// Row is a process with what ties it to the register. Each function is optional: a process without any
// sends what it is given, leaves each request to a person, and changes nothing.
type Row struct {
	Process *process.Process

	// Our request.

	// Receiver finds the receiver where a request names none, or returns "". data is normalised.
	Receiver func(w *Work, party config.Party, data ahb.Data) (string, error)
	// Extra names fields that a request may have although its table lacks them. They go to Draft.Extra.
	Extra []string
	// Aliases are further names for the fields of a request.
	Aliases []Alias
	// DataOf names the process whose request's fields a process without a message takes.
	DataOf *process.Process
	// Described says what those of its fields hold that no table describes.
	Described []ahb.Field
	// ASAP names a date that may be given as "asap". That word goes to Draft.Extra, and stays in the Vorgang's input.
	ASAP string
	// Complete fills in what a short request leaves out, and adds warnings.
	Complete func(w *Work, d *Draft) error
	// Prepare takes the place of all that, and of the table's check, where a request is not one message's data.
	Prepare func(w *Work, d *Draft, r Request) error
	// Preview adds to what a dry run shows.
	Preview func(w *Work, d *Draft, p *Preview) error
	// RowsJoin lets one request of a CSV upload take several rows.
	RowsJoin *Join
	// Stored runs once the new Vorgang is stored.
	Stored func(w *Work, v *store.Vorgang) error
	// Sending runs just before the request is queued, and may still change its data. An *InvalidError gives it up.
	Sending func(w *Work, v *store.Vorgang) error
	// Build queues a request that is not just its data in one message.
	Build func(w *Work, v *store.Vorgang) error
	// Sent runs when the request has arrived, and its Frist has started.
	Sent func(w *Work, v *store.Vorgang) error
	// Interim runs when an interim message reaches our request.
	Interim func(w *Work, v *store.Vorgang, m *store.Message) error
	// Withdraw takes back a request that has left, also a completed one, where that is not up to Process.Storno.
	Withdraw func(w *Work, v *store.Vorgang) error
	// Revoke undoes a request as far as it has come. The Vorgang is marked as [Revoked] by then.
	Revoke func(w *Work, v *store.Vorgang) error
	// Stages names the legs whose end is that of their parent. To replay one is to replay the parent.
	Stages []string
	// Restage words a correction of such a leg as one of the parent.
	Restage func(leg *store.Vorgang, c Correction) Correction
	// Offer turns what a rejection names into a correction for a replay, or returns nil.
	Offer func(v *store.Vorgang) *Correction
	// Propose is a correction that we work out ourselves for a rejection that offers none, or nil.
	Propose func(cfg *config.Config, v *store.Vorgang, now time.Time) *Correction

	// A partner's request.

	// Admit runs when a request arrives, before its Vorgang is stored. It may link or refuse it.
	Admit func(w *Work, v *store.Vorgang) (*Refusal, error)
	// Check gathers the facts for the automatic checks, and applies them.
	Check func(w *Work, v *store.Vorgang) (process.Verdict, error)
	// Answer gives the fields that our answer has beyond those of the request, or instead of them.
	Answer func(w *Work, v *store.Vorgang, r Reply) (ahb.Data, error)
	// CodeList names the one list of codes that applies, where that depends on the request.
	CodeList func(cfg *config.Config, v *store.Vorgang) string
	// Prefill gives the data with which a person's confirmation begins, where that is more than a yes.
	Prefill func(w *Work, v *store.Vorgang) (ahb.Data, error)
	// Balancing names the fields that count for the Bilanzierung. A confirmation that changes one says so by its code.
	Balancing []string
	// Decide carries out a decision that is not just an answer message.
	Decide func(w *Work, v *store.Vorgang, r Reply) error

	// Ended runs on both sides in the transaction that ends a Vorgang, whatever its end.
	Ended func(w *Work, v *store.Vorgang) error

	// Imported gives a Vorgang from an archive its parent, where it was a leg. All of the archive is stored by then, and none has ended.
	Imported func(w *Work, v *store.Vorgang) error
	// Judged runs when an answer of ours that this Vorgang shares with others is lost, as why says. why is zero where the partner has
	// accepted it after all. Unanswered reports whether the Vorgang then still needs another.
	Judged     func(w *Work, v *store.Vorgang, answer *store.Message, why say.Text) error
	Unanswered func(w *Work, v *store.Vorgang) (bool, error)
	// Archived takes over a Vorgang of an Advised process from an archive, as far as that has it. It runs again on a grown archive.
	Archived func(w *Work, v *store.Vorgang, past Past) error

	// Requests in bulk. Take and Write may run again after a crash.

	// Keeper names the one workflow that runs a Vorgang together with many others. It is woken in place of the Vorgang's own.
	Keeper func(v *store.Vorgang) store.Call
	// Take takes in the entry at hand, and as many of the following as belong to it. It must not hold a
	// transaction open while it reads on, which takes a second connection. ErrEarlierFiles has it called again later.
	Take func(ctx context.Context, s *Service, entries *Entries) error
	// Write writes the file of a message whose bulk is stored beside it. Writing to out uses the transaction,
	// so it reads the bulk in pages and not through an open cursor. An *ahb.InvalidError fails the message.
	Write func(w *Work, out io.Writer, file *store.Interchange, m *store.Message) error
}

// Join says that rows which follow each other with the same Key are one request. Each adds an entry to the List.
type Join struct{ Key, List string }

// FileReader takes in all of an accepted file, where a transaction per message would cost too much. Like [Row.Take],
// it hands each message to [Work.TakeIn], and may run again.
type FileReader func(ctx context.Context, s *Service, file *store.Interchange) error

// Reaction runs in the transaction that ends a Vorgang, whatever that end is. Row.Ended comes first, and may still
// change the Vorgang. Then it is saved with its event, and the Reactions follow in the order of the families.
type Reaction struct {
	To []string // the names of processes
	Do func(w *Work, v *store.Vorgang) error
}

// Examples holds, for each process, a request that works as it is in a fresh dev market on that day.
type Examples map[*process.Process]func(today time.Time) Request

// BulkTypes lists the message types of values and invoices, for [Family.Ignores].
func BulkTypes() []string { return []string{"MSCONS", "INVOIC", "REMADV"} }
