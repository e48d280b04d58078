package oldsystem

import (
	"context"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/exchange"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// owner says who gets a received Vorgang. An advice can be for both.
type owner uint8

const (
	ours owner = 1 << iota
	theirs
)

func ownerOf(old bool) owner {
	if old {
		return theirs
	}
	return ours
}

// incoming is a received Vorgang with what it names.
type incoming struct {
	ahb.Entry
	position   int
	data       ahb.Data
	kind       process.Kind
	candidates []*process.Process
	number     string
	// cancels is the number of a request of the sender's. about has those of requests that it answers or contests.
	cancels string
	about   []string
}

func (s *Service) describe(file *store.Interchange, position int, e ahb.Entry) incoming {
	in := incoming{Entry: e, position: position, data: process.Flat(e), number: process.Number(e)}
	in.kind, in.candidates = s.Classify(file.Party, e)
	var named []string
	if part := exchange.All().PartOf(e.PID); part != nil && (s.isContest(e.PID) || len(in.candidates) > 0 && in.candidates[0].Advised) {
		for _, other := range part.Reference.Read(in.data) {
			named = append(named, other.Number)
		}
	}
	switch reference := process.Reference(e.Header.Type, in.data); {
	case named != nil && in.kind == process.KindRequest:
		in.cancels = named[0]
	case named != nil:
		in.about = named
	case reference != "":
		in.about = []string{reference}
	}
	if in.cancels == "" && in.kind == process.KindRequest {
		in.cancels = process.StornoReference(in.data)
	}
	return in
}

func (s *Service) isContest(pid string) bool {
	return pid != "" && slices.ContainsFunc(s.Processes.All(), func(p *process.Process) bool { return p.Contest == pid })
}

// request is one side's number for a request.
type request struct {
	direction process.Direction
	number    string
}

// judge decides who gets each Vorgang of one file.
type judge struct {
	*Service
	ctx  context.Context
	file *store.Interchange
	// holders has the stored Vorgänge that the entries at hand name, the newest first. inFile has the requests that came before them.
	holders map[request][]*store.Holder
	inFile  map[string]owner
	// caughtUp is set once the partner's earlier files are known to be read.
	caughtUp bool
}

func (j *judge) lookUp(set []incoming) error {
	var numbers []string
	for _, in := range set {
		numbers = append(append(numbers, in.number, in.cancels), in.about...)
	}
	found, err := j.Store.Holders(j.ctx, linkOf(j.file), slices.DeleteFunc(numbers, func(n string) bool { return n == "" }))
	j.holders = map[request][]*store.Holder{}
	for _, h := range found {
		key := request{h.Direction, h.Vorgangsnummer}
		j.holders[key] = append(j.holders[key], h)
	}
	return err
}

// holder is nil for a request that we have never seen. Without processes, any will do.
func (j *judge) holder(d process.Direction, number string, among []*process.Process) *store.Holder {
	for _, h := range j.holders[request{d, number}] {
		if among == nil || slices.Contains(process.Names(among), h.Process) {
			return h
		}
	}
	return nil
}

// owner gives what follows a request to whoever has that, and a new one to whoever the list names. All else is the old system's:
// it may have sent or received the request before we stood in between.
func (j *judge) owner(in incoming) (owner, error) {
	switch {
	case in.kind == process.KindContrl, in.kind == process.KindAperak:
		copies, err := j.Store.Copies(j.ctx, process.Outgoing, linkOf(j.file), fields.Text(in.data, fields.Datenaustauschreferenz))
		return ownerOf(len(copies) == 0 || copies[0].Way() == store.WaySent), err
	case j.isContest(in.PID):
		return j.ownerOfAll(process.Incoming, in.about, nil), nil
	case in.kind == process.KindOther:
		return theirs, nil
	case in.kind == process.KindRequest:
		return j.ownerOfRequest(in)
	}
	asked := in.about != nil && j.holder(process.Outgoing, in.about[0], in.candidates) != nil
	if notice := j.Processes.CopiedAs(in.PID); notice != nil && !asked {
		in.candidates, in.about = []*process.Process{notice}, nil
		return j.ownerOfRequest(in)
	}
	return j.ownerOfAll(process.Outgoing, in.about, in.candidates), nil
}

func (j *judge) ownerOfAll(d process.Direction, numbers []string, among []*process.Process) (all owner) {
	for _, number := range numbers {
		h := j.holder(d, number, among)
		all |= ownerOf(h == nil || h.OldSystem)
	}
	if all == 0 {
		return theirs
	}
	return all
}

func (j *judge) ownerOfRequest(in incoming) (o owner, err error) {
	defer func() { j.inFile[in.number] = o }()
	if h := j.holder(process.Incoming, in.number, in.candidates); h != nil && h.Status != process.Refused {
		return ownerOf(h.OldSystem), nil // a repeat
	}
	if in.cancels != "" {
		return j.ownerOfCancelled(in)
	}
	// Values and lists that answer an order of ours are ours. The old system's subscriptions do not keep them for ever.
	if in.about != nil && j.ComesInBulk(in.Header.Type, in.PID) {
		if h := j.holder(process.Outgoing, in.about[0], nil); h != nil && (!h.OldSystem || h.Status.Open()) {
			return ownerOf(h.OldSystem), nil
		}
	}
	p, _ := vorgang.ProcessFor(j.Config, &store.Message{Party: j.file.Party, Partner: j.file.Partner, Data: in.data}, in.candidates)
	if j.MayCarryOn(p) {
		if err := j.catchUp(); err != nil {
			return 0, err
		}
		earlier, unknown, err := j.Predecessor(j.ctx, j.ArrivalOf(j.file, in.position, in.Entry), p)
		if err != nil || unknown || earlier != nil {
			return ownerOf(earlier == nil || earlier.OldSystem), err
		}
	}
	return ownerOf(!j.Config.Owns(j.file.Party, p.Name)), nil
}

func (j *judge) ownerOfCancelled(storno incoming) (owner, error) {
	if o, known := j.inFile[storno.cancels]; known {
		return o, nil
	}
	if j.holder(process.Incoming, storno.cancels, nil) == nil {
		if err := j.catchUp(); err != nil {
			return 0, err
		}
		// An earlier file may have finished since the set was looked up.
		found, err := j.Store.Holders(j.ctx, linkOf(j.file), []string{storno.cancels})
		i := slices.IndexFunc(found, func(h *store.Holder) bool { return h.Direction == process.Incoming })
		return ownerOf(i < 0 || found[i].OldSystem), err
	}
	return j.ownerOfAll(process.Incoming, []string{storno.cancels}, nil), nil
}

func (j *judge) catchUp() error {
	if j.caughtUp {
		return nil
	}
	err := j.AwaitEarlierFiles(j.ctx, j.Store.Queries, j.file)
	j.caughtUp = err == nil
	return err
}
