package activities

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"sync/atomic"
	"time"

	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/temporal"
	"golang.org/x/sync/errgroup"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	// routeLimit is more than a round seals, so that what is sealed next finds no queue.
	routeLimit = 1000
	// routeTime is how long a round begins new deliveries.
	routeTime = time.Minute
	// manyFiles is the size of a round from which its values are bulk.
	manyFiles = 50
)

// sealFiles seals a round at once if that is quick, and else among the bulk.
func (a activities) sealFiles(ctx context.Context, to step.Sender) (step.Batch, error) {
	how := vorgang.Sealing{Quick: true, Careful: activity.GetInfo(ctx).Attempt >= ownTries}
	batch, err := a.Seal(ctx, to, how)
	if how.Quick = false; errors.Is(err, vorgang.ErrBulk) {
		err = a.sealing.run(ctx, to.Party+" "+to.Partner, func(ctx context.Context) (err error) {
			batch, err = a.Seal(ctx, to, how)
			return err
		})
	}
	return batch, err
}

// routeFiles delivers a partner's sealed files, several at once where their order does not matter, and begins no more once one
// has failed. Only a file that the gateway refuses for good is passed over.
func (a activities) routeFiles(ctx context.Context, to step.Sender) (step.Batch, error) {
	files, err := a.Store.Undelivered(ctx, to.Party, to.Partner, routeLimit)
	if err == nil && len(files) > 0 {
		err = a.RefreshPartners(ctx) // no file takes a way that has been replaced
	}
	if err != nil {
		return step.Batch{}, err
	}
	gateway, parallel := a.transportTo(to)
	waves := [][]*store.Interchange{files}
	if parallel > 1 {
		if waves, err = a.Waves(ctx, files); err != nil {
			return step.Batch{}, err
		}
	}
	var (
		begun  atomic.Int64
		failed atomic.Bool
		until  = time.Now().Add(routeTime)
	)
	for _, wave := range waves {
		var group errgroup.Group
		group.SetLimit(parallel)
		for _, file := range wave {
			group.Go(func() error {
				if failed.Load() || time.Now().After(until) {
					return nil
				}
				begun.Add(1)
				err := a.Guarded(func() error { return a.route(ctx, gateway, file, len(files) > manyFiles) })
				if err != nil {
					failed.Store(true)
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return a.retry(err)
		}
	}
	return step.Batch{Files: int(begun.Load()), More: len(files) == routeLimit || int(begun.Load()) < len(files)}, nil
}

// gatewayError is a failed delivery, with the time to the next try.
type gatewayError struct {
	error
	pause time.Duration
}

// retry leaves a short pause to Temporal. For a long one the step returns, since signals pile up while it runs.
func (a activities) retry(err error) (step.Batch, error) {
	const longPause = 30 * time.Second
	failure, ok := errors.AsType[gatewayError](err)
	switch {
	case !ok:
		return step.Batch{}, err
	case failure.pause >= longPause:
		return step.Batch{More: true, PausedUntil: time.Now().UTC().Add(failure.pause), Problem: store.Redacted(failure)}, nil
	}
	return step.Batch{}, temporal.NewApplicationErrorWithOptions(store.Redacted(failure), "GatewayBusy",
		temporal.ApplicationErrorOptions{NextRetryDelay: failure.pause})
}

func (a activities) route(ctx context.Context, gateway transport.Transport, file *store.Interchange, ofMany bool) error {
	if ofMany && a.ReadsWhole(file.Type) {
		ctx = store.InBulk(ctx)
	}
	sender, receiver := file.Party, file.Partner
	if file.Way() == store.WayHandover {
		if err := a.Store.CountHandover(ctx, file.ID, 1); err != nil {
			return err
		}
		sender, receiver = file.Passage.Sender, file.Party
	}
	// Taken before the hand-over, so that no answer is older than its request.
	at := a.Clock()
	failure := gateway.Deliver(ctx, transport.File{
		ID: file.ID.String() + "/" + strconv.Itoa(file.Round), Name: file.Name, Size: file.Size,
		Sender: sender, Receiver: receiver, Content: a.Store.ReadContent(ctx, file), Interchange: file.ID, Round: file.Round,
		HandedOver: &at,
	})
	if failure == nil {
		err := a.Guarded(func() error { return a.Delivered(ctx, file.ID, at) })
		if ownFault(ctx, err) {
			a.Log.Error("cannot note a delivery", "interchange", file.ID, "error", store.Redacted(err))
			return a.NotDelivered(ctx, file.ID, texts.T("delivery.not_noted"), true)
		}
		return err
	}
	if file.Way() == store.WayHandover && transport.NeverArrived(failure) {
		if err := a.Store.CountHandover(ctx, file.ID, -1); err != nil {
			return err
		}
	}
	return a.failed(ctx, file, failure)
}

// failed notes a failed delivery, and says when the file is tried again, if ever.
func (a activities) failed(ctx context.Context, file *store.Interchange, cause error) error {
	failure, judged := errors.AsType[*transport.Failure](cause)
	if !judged {
		failure = &transport.Failure{Problem: vorgang.ProblemOf(cause)}
		if answer, answered := errors.AsType[*transport.StatusError](cause); answered {
			failure.Refused, failure.RetryAfter = answer.Final(), answer.RetryAfter
		}
	}
	if failure.GivenUp {
		return a.GiveUp(ctx, file.ID, failure.Problem)
	}
	if err := a.NotDelivered(ctx, file.ID, failure.Problem, failure.Refused); err != nil || failure.Refused {
		return err
	}
	growing := min(500*time.Millisecond<<min(file.Attempts, 20), cmp.Or(failure.LongestPause, time.Minute))
	return gatewayError{cause, cmp.Or(failure.RetryAfter, growing)}
}

// transportTo is the partner's own transport, or loop-back for an own party, or the common way out, with how many files it takes at once.
func (a activities) transportTo(to step.Sender) (gateway transport.Transport, parallel int) {
	partner, _ := a.Config.Partner(to.Partner)
	way := partner.Transport
	if to.Partner == store.OldSystem {
		old := a.Config.OldSystemOf(to.Party)
		if old == nil {
			return barred{texts.T("delivery.no_old_system")}, 1
		}
		way = old.Transport
		way.Parallel = 1
	}
	if way.Barred {
		return barred{texts.T("delivery.barred")}, 1
	}
	if _, own := a.Config.Party(to.Partner); own && !way.IsSet() {
		return loopback{a}, 1
	} else if !way.IsSet() {
		way = a.Config.Gateway
	}
	switch {
	case way.AS4 && a.AS4 == nil:
		return barred{texts.T("delivery.barred")}, 1
	case way.AS4:
		return a.AS4(to.Partner), cmp.Or(way.Parallel, config.DefaultParallel)
	case way.URL != "":
		return transport.HTTP{URL: way.URL, Headers: way.Headers}, cmp.Or(way.Parallel, config.DefaultParallel)
	case way.Folder != "":
		return transport.Folder(a.Config.Path(way.Folder)), 1
	}
	return transport.Folder(a.Config.Outbox), 1
}

// barred takes no file, so that each waits until there is a transport that is allowed.
type barred struct{ why say.Text }

func (b barred) Deliver(context.Context, transport.File) error { return b.why.Err() }

// loopback hands a file to another own party, which reads it like any other.
type loopback struct{ activities }

func (l loopback) Deliver(ctx context.Context, f transport.File) error {
	if f.Size > store.ChunkSize {
		l.largeLoopback.Lock()
		defer l.largeLoopback.Unlock()
	}
	_, err := l.Receive(ctx, vorgang.Actor{Name: "loop-back"},
		vorgang.Upload{Name: f.Name, Source: "loop-back:" + f.ID, Content: f.Content})
	return err
}
