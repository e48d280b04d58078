package accesspoint

import (
	"context"
	"sync"
	"time"

	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
)

// A receipt that was lost is asked for again after askPause, and mostAsks times in all.
const askPause, mostAsks = 10 * time.Second, 5

// askForReceipts sends messages again that have arrived without our getting their receipt, as when a CONTRL has come in its place.
func (p *Point) askForReceipts(ctx context.Context) error {
	const atOnce = 32
	lost, err := p.kernel.Store.TakeUnproven(ctx, p.kernel.Now(), askPause, mostAsks, atOnce)
	var asking sync.WaitGroup
	for _, t := range lost {
		asking.Go(func() {
			if err := p.askAgain(ctx, t); err != nil && ctx.Err() == nil {
				p.kernel.Log.Warn("a file has arrived, but we have no receipt for it", "interchange", t.InterchangeID, "asked", t.Asked,
					"error", store.Redacted(err))
			}
		})
	}
	asking.Wait()
	return err
}

func (p *Point) askAgain(ctx context.Context, t *store.Transfer) error {
	db := p.kernel.Store
	file, err := db.Interchange(ctx, t.InterchangeID)
	if err != nil {
		return err
	}
	if !p.kernel.Config.GoesByAS4(file.Partner) {
		return db.StopAsking(ctx, t) // it has gone another way
	}
	w := &way{Point: p, partner: file.Partner}
	return w.attempt(ctx, t, transport.File{Sender: file.Party, Size: file.Size, Content: db.ReadContent(ctx, file)})
}
