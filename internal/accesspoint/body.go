package accesspoint

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"time"

	"github.com/makoflow/makoflow/as4"
)

// roomTime is how long a message waits at a gate.
const roomTime = 60 * time.Second

// errCutShort says that the request has not come whole. Its sender knows that.
var errCutShort = errors.New("the request has ended early")

// wait passes a gate, which is left when the arrival ends.
func (a *arrival) wait(ctx context.Context, enter func(context.Context) (leave func(), err error)) error {
	ctx, cancel := context.WithTimeout(ctx, roomTime)
	defer cancel()
	leave, err := enter(ctx)
	if err != nil {
		return texts.T("as4.no_room").Err()
	}
	a.held = append(a.held, leave)
	return nil
}

func (a *arrival) pass(ctx context.Context, g *gate, weight int64) error {
	return a.wait(ctx, func(ctx context.Context) (func(), error) { return g.enter(ctx, a.client.MPID, weight) })
}

// body takes the whole request. A large one goes to disk first, where it is still encrypted, so that a slow partner holds no memory
// that others need. untrusted is the verdict on its TLS client, which then gets no more than a small one.
func (a *arrival) body(r *http.Request, untrusted error) (body io.Reader, size int64, err error) {
	ctx := r.Context()
	if err := a.pass(ctx, a.smallIn, 0); err != nil {
		return nil, 0, err
	}
	head, err := io.ReadAll(io.LimitReader(r.Body, largeSize+1))
	switch {
	case err != nil:
		return nil, 0, errCutShort
	case len(head) <= largeSize:
		return bytes.NewReader(head), int64(len(head)), nil
	case untrusted != nil:
		return nil, 0, untrusted
	}
	if err := a.pass(ctx, a.largeIn, 0); err != nil {
		return nil, 0, err
	}
	spool, err := os.CreateTemp("", "makoflow-as4-*")
	if err != nil {
		return nil, 0, err
	}
	_ = os.Remove(spool.Name()) // at once, so that not even a crash leaves it behind
	a.held = append(a.held, func() { _ = spool.Close() })
	size, err = io.Copy(spool, io.LimitReader(io.MultiReader(bytes.NewReader(head), r.Body), a.codec.Limits.Size+1))
	if failure, ok := errors.AsType[*os.PathError](err); ok {
		return nil, 0, failure
	} else if err != nil {
		return nil, 0, errCutShort
	} else if size > a.codec.Limits.Size {
		return nil, 0, a.tooLarge()
	}
	err = a.wait(ctx, func(ctx context.Context) (func(), error) { return a.largeIn.reserve(ctx, size) })
	a.held = append(a.held, a.thrift.hold(size))
	return io.NewSectionReader(spool, 0, size), size, err
}

func (a *arrival) tooLarge() *as4.Error {
	return a.fault(as4.PolicyNoncompliance, errTooLarge, fmt.Sprintf("the message is too large: over %d bytes", a.codec.Limits.Size))
}

var errTooLarge = errors.New("over the limit")
