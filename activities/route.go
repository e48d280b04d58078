package activities

import (
	"context"
	"errors"
	"strconv"

	"go.temporal.io/sdk/temporal"

	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const routeLimit = 200

// routeFiles delivers a partner's sealed files in order, and stops at the first that fails. Temporal
// tries again with backoff, or when the gateway has asked for it. Only a file that the gateway
// refuses for good is passed over.
func (a activities) routeFiles(ctx context.Context, to step.Sender) (step.Batch, error) {
	files, err := a.Store.Undelivered(ctx, to.Party, to.Partner, routeLimit)
	if err != nil {
		return step.Batch{}, err
	}
	gateway := a.transportTo(to.Partner)
	for _, file := range files {
		// Taken before the hand-over, so that no answer is older than its request.
		at := a.Clock()
		err := gateway.Deliver(ctx, transport.File{
			ID: file.ID.String() + "/" + strconv.Itoa(file.Round), Name: file.Name, Size: file.Size,
			Sender: file.Party, Receiver: file.Partner,
			Content: a.Store.ReadContent(ctx, file),
		})
		if err == nil {
			err = a.Delivered(ctx, file.ID, at)
		} else {
			err = a.notDelivered(ctx, file, err)
		}
		if err != nil {
			return step.Batch{}, err
		}
	}
	return step.Batch{Files: len(files), More: len(files) == routeLimit}, nil
}

func (a activities) notDelivered(ctx context.Context, file *store.Interchange, failure error) error {
	answer, answered := errors.AsType[*transport.StatusError](failure)
	final := answered && answer.Final()
	if err := a.NotDelivered(ctx, file.ID, store.Redacted(failure), final); err != nil || final {
		return err
	}
	if answered && answer.RetryAfter > 0 {
		return temporal.NewApplicationErrorWithOptions(answer.Error(), "GatewayBusy",
			temporal.ApplicationErrorOptions{NextRetryDelay: answer.RetryAfter})
	}
	return failure
}

// transportTo is the partner's own transport, or loop-back for an own party, or the common way out.
func (a activities) transportTo(id string) transport.Transport {
	partner, _ := a.Config.Partner(id)
	way := partner.Transport
	if _, own := a.Config.Party(id); own && !way.IsSet() {
		return loopback{a}
	} else if !way.IsSet() {
		way = a.Config.Gateway
	}
	switch {
	case way.URL != "":
		return transport.HTTP{URL: way.URL, Headers: way.Headers}
	case way.Folder != "":
		return transport.Folder(a.Config.Path(way.Folder))
	}
	return transport.Folder(a.Config.Outbox)
}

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
