package metervalues

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// fileReader takes in one file of MSCONS. It waits for nothing: where it would have to, it returns vorgang.ErrEarlierFiles.
type fileReader struct {
	*vorgang.Service
	inspector Inspector
	file      *store.Interchange
}

func takeFile(inspector Inspector) vorgang.FileReader {
	return func(ctx context.Context, s *vorgang.Service, file *store.Interchange) error {
		if err := (fileReader{s, inspector, file}).take(ctx); err != nil || file.Direction == process.Outgoing {
			return err
		}
		return endClarifications(ctx, s, file)
	}
}

// take takes in a whole file in one transaction, so that nobody sees a part of it. Where that fails through a fault
// of ours, it narrows the transactions down to the message at fault, which is set aside alone.
func (r fileReader) take(ctx context.Context) error {
	// Of two corrections with one date the later arrival counts, and an earlier file may tell of a new meter.
	if waiting, err := r.Store.StoredBacklog(ctx, r.file.Party, r.file.Partner, r.file.CreatedAt, r.file.ID); err != nil {
		return err
	} else if waiting {
		return vorgang.ErrEarlierFiles
	}
	err := r.takeWhole(ctx)
	// Mostly the first set shows all the months of a file. Where it does not, the file is read once just for them.
	if lack, lacks := errors.AsType[partitionsLack](err); lacks {
		if err = r.addPartitions(ctx, lack.set); err == nil {
			err = r.takeWhole(ctx)
		}
	}
	if _, lacks := errors.AsType[partitionsLack](err); lacks {
		if err = r.eachSet(ctx, r.addPartitions); err == nil {
			err = r.takeWhole(ctx)
		}
	}
	if vorgang.OwnFault(ctx, err) {
		return r.eachSet(ctx, r.takeApart)
	}
	return err
}

// inBulkTx runs a transaction that may be long, unless another of that name runs or it meets a lock that lasts.
// It reports whether it had to give way. A panic is an error like any other of ours.
func inBulkTx(ctx context.Context, s *vorgang.Service, name, what string, do func(*vorgang.Work) error) (gaveWay bool, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s: panic: %T in %s", what, cause, debug.Stack()) // its text may quote a file
		}
	}()
	err = s.InTx(store.Impatient(ctx), vorgang.System, what, func(w *vorgang.Work) error {
		if err := w.DB.Gather(ctx); err != nil {
			return err
		}
		locked, err := w.DB.TryLockName(ctx, name)
		if gaveWay = err == nil && !locked; !locked {
			return err
		}
		return do(w)
	})
	if store.GaveUpWaiting(err) {
		return true, nil
	}
	return gaveWay, err
}

// inTx keeps one partner's files apart, so that a Storno and its original cannot miss each other.
func (r fileReader) inTx(ctx context.Context, take func(*vorgang.Work) error) error {
	gaveWay, err := inBulkTx(ctx, r.Service, "values/"+r.file.Party+"/"+r.file.Partner, "take in values", take)
	if gaveWay {
		return vorgang.ErrEarlierFiles
	}
	return err
}

// partitionsLack ends a transaction that would have to make a partition, and so keep all other files of that month out.
type partitionsLack struct{ set messageSet }

func (partitionsLack) Error() string { return "a month has no partition" }

func (r fileReader) addPartitions(ctx context.Context, set messageSet) error {
	return r.inTx(ctx, func(w *vorgang.Work) error { return w.DB.AddPartitions(ctx, set.series()) })
}

// takeWhole reads the file through its transaction, and parses the next set while Postgres stores the last.
func (r fileReader) takeWhole(ctx context.Context) error {
	return r.inTx(ctx, func(w *vorgang.Work) error {
		content := newContent(ctx, w.DB.Queries, r.file)
		take := func(set messageSet) error {
			content.connection.Lock()
			defer content.connection.Unlock()
			content.readAhead()
			if missing, err := w.DB.MissingPartitions(ctx, set.series()); err != nil {
				return err
			} else if missing != nil {
				return partitionsLack{set}
			}
			return r.takeSet(w, set.messages)
		}
		for set := range vorgang.Ahead(r.sets(content)) {
			if set.err != nil {
				return set.err
			}
			if err := take(set); err != nil {
				return err
			}
		}
		return nil
	})
}

// eachSet reads the file outside any transaction.
func (r fileReader) eachSet(ctx context.Context, do func(context.Context, messageSet) error) error {
	for set := range r.sets(newContent(ctx, r.Store.Queries, r.file)) {
		if err := do(ctx, set); err != nil {
			return err
		}
		if set.err != nil {
			return set.err
		}
	}
	return nil
}

// takeApart gives a set a transaction of its own. One that fails is halved.
func (r fileReader) takeApart(ctx context.Context, set messageSet) error {
	take := func(messages []valueMessage) error {
		if err := r.addPartitions(ctx, messageSet{messages: messages}); err != nil {
			return err
		}
		return r.inTx(ctx, func(w *vorgang.Work) error { return r.takeSet(w, messages) })
	}
	return vorgang.Halving(ctx, r.Service, set.messages, take, func(in valueMessage, cause error) error {
		r.Log.Error("cannot take in values", "interchange", r.file.ID, "position", in.position, "error", store.Redacted(cause))
		return r.SetAside(ctx, in.arrival(r.file))
	})
}

// takeSet looks up at once what its messages will ask. Each is then taken in as if it were alone, but one that meets
// nothing stored before it needs no statement. A message is a Vorgang that ends at once, and so needs no workflow.
func (r fileReader) takeSet(w *vorgang.Work, set []valueMessage) error {
	outlook := store.Outlook{Party: r.file.Party, Partner: r.file.Partner}
	arrivals := make([]vorgang.Arrival, len(set))
	var locations []string
	for i, in := range set {
		arrivals[i] = in.request(r.file, r.inspector)
		m := arrivals[i].Message
		outlook.Keys, outlook.Numbers = append(outlook.Keys, m.Key), append(outlook.Numbers, m.Vorgangsnummer)
		if in.Request != "" {
			outlook.Requests = append(outlook.Requests, in.Request)
		}
		for _, s := range in.Series {
			locations = append(locations, s.Location)
		}
	}
	party, _ := w.Config.Party(r.file.Party)
	matched, err := w.DB.LookAhead(w.Ctx, outlook)
	if err == nil {
		err = w.DB.LookAheadAt(w.Ctx, party.ID, slices.Compact(locations), party.Role == process.NB)
	}
	if err == nil && party.Sparte == calendar.Gas {
		err = w.DB.LookAheadForReadings(w.Ctx, party.ID)
	}
	for i := 0; i < len(set) && err == nil; i++ {
		if !matched[arrivals[i].Message.Key] {
			err = w.TakeIn(arrivals[i])
		}
		if err == nil && (i%messagesPerCopy == messagesPerCopy-1 || i == len(set)-1) {
			err = w.DB.StoreGathered(w.Ctx)
		}
	}
	return err
}

// messagesPerCopy lets Postgres store a part of a set while the next part is taken in.
const messagesPerCopy = 250

// messageSet is the next messages of a file.
type messageSet struct {
	messages []valueMessage
	err      error // why the file cannot be read on
}

func (s messageSet) series() (all []values.Series) {
	for _, in := range s.messages {
		all = append(all, in.Series...)
	}
	return all
}

// content is a stored file for a parser that shares its connection. Whoever holds that reads ahead for the parser.
type content struct {
	connection sync.Mutex
	// The second is for the check, which is repeated only where the file has findings.
	values, verdicts *chunks
}

func newContent(ctx context.Context, q store.Queries, file *store.Interchange) *content {
	c := new(content)
	if c.values = newChunks(q.ReadContent(ctx, file), file.Size, &c.connection); len(file.Findings) > 0 {
		c.verdicts = newChunks(q.ReadContent(ctx, file), file.Size, &c.connection)
	}
	return c
}

func (c *content) readAhead() {
	if c.values.fill(); c.verdicts != nil {
		c.verdicts.fill()
	}
}

// err is the database's, once the parser has met it.
func (c *content) err() error {
	if c.values.met == nil && c.verdicts != nil {
		return c.verdicts.met
	}
	return c.values.met
}
