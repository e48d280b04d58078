package testkernel

import (
	"cmp"
	"errors"
	"slices"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const listLimit = 100_000

// Clerk is the user who acts in these helpers, for all parties.
func Clerk() vorgang.Actor { return vorgang.Actor{Name: "clerk"} }

// Example is the example of a process on the clock's day, with a merge patch on its data.
func (k *Kernel) Example(p *process.Process, patch ahb.Data) vorgang.Request {
	k.T.Helper()
	request := k.Service.Example(p)
	require.NotNil(k.T, request, "%s has no example", p.Name)
	request.Data = fields.Patch(request.Data, patch)
	return *request
}

// Begin starts a Vorgang. Like Answer and Storno, it does not settle.
func (k *Kernel) Begin(p *process.Process, request vorgang.Request) *store.Vorgang {
	k.T.Helper()
	return try(k.Service.Start(k.T.Context(), Clerk(), p, request, "")).or(k)
}

// Play starts the patched example of a process, settles, and returns the Vorgang as it stands then.
func (k *Kernel) Play(p *process.Process, patch ahb.Data) *store.Vorgang {
	k.T.Helper()
	v := k.Begin(p, k.Example(p, patch))
	k.Settle()
	return k.Get(v)
}

// Answer decides a received request.
func (k *Kernel) Answer(v *store.Vorgang, reply vorgang.Reply) *store.Vorgang {
	k.T.Helper()
	return try(k.Service.Answer(k.T.Context(), Clerk(), v.ID, reply)).or(k)
}

// Storno cancels our request, and returns what [vorgang.Service.Storno] does.
func (k *Kernel) Storno(v *store.Vorgang) *store.Vorgang {
	k.T.Helper()
	return try(k.Service.Storno(k.T.Context(), Clerk(), v.ID)).or(k)
}

// Get reads a Vorgang afresh.
func (k *Kernel) Get(v *store.Vorgang) *store.Vorgang {
	k.T.Helper()
	return try(k.Service.Store.Vorgang(k.T.Context(), v.ID)).or(k)
}

// Vorgaenge lists those that pass a filter, oldest first.
func (k *Kernel) Vorgaenge(filter store.VorgangFilter) []*store.Vorgang {
	k.T.Helper()
	all := try(k.Service.Store.Vorgaenge(k.T.Context(), filter, store.Page{Limit: listLimit})).or(k)
	slices.Reverse(all)
	return all
}

// OtherSide is the Vorgang of the same number that the partner has, which must be an own party. Of several it is the latest.
func (k *Kernel) OtherSide(v *store.Vorgang) *store.Vorgang {
	k.T.Helper()
	v = k.Get(v)
	theirs := slices.DeleteFunc(k.Vorgaenge(store.VorgangFilter{Parties: []string{v.Partner}, Partner: v.Party}),
		func(o *store.Vorgang) bool { return o.Direction == v.Direction || o.Vorgangsnummer != v.Vorgangsnummer })
	require.NotEmpty(k.T, theirs, "%s has no Vorgang for this %s", v.Partner, v.Process)
	return theirs[len(theirs)-1]
}

// Children lists the legs and Stornos of a Vorgang that are of one process.
func (k *Kernel) Children(v *store.Vorgang, p *process.Process) []*store.Vorgang {
	k.T.Helper()
	return slices.DeleteFunc(try(k.Service.Store.Children(k.T.Context(), v.ID)).or(k),
		func(child *store.Vorgang) bool { return child.Process != p.Name })
}

// Child is the only one of Children.
func (k *Kernel) Child(v *store.Vorgang, p *process.Process) *store.Vorgang {
	k.T.Helper()
	children := k.Children(v, p)
	require.Len(k.T, children, 1, "the %s of this %s", p.Name, v.Process)
	return children[0]
}

// Location reads a location from a party's register. It is empty if the party does not know it.
func (k *Kernel) Location(party, id string) *register.Location {
	k.T.Helper()
	l, err := k.Service.Store.Location(k.T.Context(), party, id)
	if errors.Is(err, store.ErrNotFound) {
		return &register.Location{Party: party, ID: id}
	}
	require.NoError(k.T, err)
	return l
}

// Events is the history of a Vorgang.
func (k *Kernel) Events(v *store.Vorgang) []*store.Event {
	k.T.Helper()
	return try(k.Service.Store.History(k.T.Context(), []uuid.UUID{v.ID})).or(k)
}

// EventTypes is Events with the types alone.
func (k *Kernel) EventTypes(v *store.Vorgang) (types []string) {
	k.T.Helper()
	for _, e := range k.Events(v) {
		types = append(types, e.Type)
	}
	return types
}

// Messages lists those of a Vorgang, in both directions.
func (k *Kernel) Messages(v *store.Vorgang) []*store.Message {
	k.T.Helper()
	return try(k.Service.Store.MessagesOfVorgang(k.T.Context(), v.ID)).or(k)
}

// Sent lists the messages that own parties have sealed under these PIDs, or under any if none is named, oldest first.
func (k *Kernel) Sent(pids ...string) (sent []*store.Message) {
	k.T.Helper()
	ctx, db := k.T.Context(), k.Service.Store
	outgoing := store.InterchangeFilter{Direction: process.Outgoing}
	for _, file := range try(db.Interchanges(ctx, outgoing, store.Page{Limit: listLimit})).or(k) {
		for _, m := range try(db.MessagesOfInterchange(ctx, file.ID, store.NoLimit)).or(k) {
			if len(pids) == 0 || slices.Contains(pids, m.PID) {
				sent = append(sent, m)
			}
		}
	}
	slices.SortFunc(sent, func(a, b *store.Message) int { return cmp.Compare(a.Seq, b.Seq) })
	return sent
}
