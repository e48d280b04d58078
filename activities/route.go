package activities

import (
	"cmp"
	"context"
	"errors"
	"strconv"

	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const routeLimit = 200

// routeFiles delivers a partner's sealed files in order, and stops at the first that fails.
func (a activities) routeFiles(ctx context.Context, to step.Sender) (step.Batch, error) {
	files, err := a.Store.Undelivered(ctx, to.Party, to.Partner, routeLimit)
	if err != nil {
		return step.Batch{}, err
	}
	gateway := a.transportTo(to.Partner)
	for _, file := range files {
		// Taken before the hand-over, so that no answer is older than its request.
		at := a.Now()
		err := gateway.Deliver(ctx, transport.File{
			ID: file.ID.String() + "/" + strconv.Itoa(file.Round), Name: file.Name, Size: file.Size,
			Content: a.Store.ReadContent(ctx, file),
		})
		if err != nil {
			return step.Batch{}, errors.Join(err, a.NotDelivered(ctx, file.ID, store.Redacted(err)))
		}
		if err := a.Delivered(ctx, file.ID, at); err != nil {
			return step.Batch{}, err
		}
	}
	return step.Batch{Files: len(files), More: len(files) == routeLimit}, nil
}

func (a activities) transportTo(id string) transport.Transport {
	partner, _ := a.Config.Partner(id)
	if _, own := a.Config.Party(id); own && partner.Transport.Folder == "" {
		return loopback{a.Service}
	}
	return transport.Folder(cmp.Or(partner.Transport.Folder, a.Config.Outbox))
}

// loopback hands a file to another own party, which reads it like any other.
type loopback struct{ service *vorgang.Service }

func (l loopback) Deliver(ctx context.Context, f transport.File) error {
	_, err := l.service.Receive(ctx, vorgang.Actor{Name: "loop-back"},
		vorgang.Upload{Name: f.Name, Source: "loop-back:" + f.ID, Content: f.Content})
	return err
}
