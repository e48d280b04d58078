// Package reading takes a received file through its two steps: the check that its CONTRL reports, and the matching of its Vorgänge.
package reading

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/oldsystem"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Reader is one try at a step on a file.
type Reader struct {
	*vorgang.Service
	// Quick makes it return vorgang.ErrBulk in place of work that takes long. What it has done by then stays done.
	Quick bool
	// OwnFault, if set, reports whether an error would come again however often the step is tried.
	OwnFault func(error) bool
}

// quickSize is the unpacked size up to which a file is quick to check.
const quickSize = 32 << 10

// Acknowledge checks a file's syntax, and has its CONTRL queued.
func (r Reader) Acknowledge(ctx context.Context, file *store.Interchange) (*store.Interchange, error) {
	if file.Status != store.InterchangeReceived {
		return file, nil
	}
	// The sender may have been entered a moment ago, through another process.
	if _, known := r.Config.Partner(file.Partner); file.Round > 0 || (!known && r.Config.RefuseUnknownPartners) {
		if err := r.RefreshPartners(ctx); err != nil {
			return nil, err
		}
	}
	check := func() (vorgang.SyntaxCheck, error) {
		if checked, flawless := r.checkInParallel(ctx, file); flawless {
			return checked, nil
		}
		checked, _, err := r.check(ctx, file)
		return checked, err
	}
	if oldsystem.New(r.Service).Concerns(file) {
		return r.sort(ctx, file, check)
	}
	checked, err := check()
	if err != nil {
		return nil, err
	}
	return r.Service.Acknowledge(ctx, file.ID, checked)
}

// sort leaves a file as it is while earlier ones must tell whose it is.
func (r Reader) sort(ctx context.Context, file *store.Interchange, check oldsystem.Check) (*store.Interchange, error) {
	if r.Quick && UnpacksBeyond(r.Store.ReadContent(ctx, file), quickSize) {
		return nil, vorgang.ErrBulk
	}
	sorted, err := oldsystem.New(r.Service).Acknowledge(ctx, file, check)
	if errors.Is(err, vorgang.ErrEarlierFiles) {
		return file, nil
	}
	return sorted, err
}

// checkInParallel serves a large file of a type that comes in many messages. Any finding or failure leaves it to check.
func (r Reader) checkInParallel(ctx context.Context, file *store.Interchange) (checked vorgang.SyntaxCheck, flawless bool) {
	const goroutines = 2
	if r.Quick || file.Size <= store.ChunkSize || !r.ReadsWhole(file.Type) || runtime.GOMAXPROCS(0) < goroutines {
		return checked, false
	}
	content := r.Store.ReadContent(ctx, file)
	if !ahb.Flawless(stoppable{ctx, unpack.Reader(content, vorgang.MaxUnpacked)}, r.OptionsFor(file), goroutines) {
		return checked, false
	}
	content.Rewind()
	checked.Header = vorgang.ReadEnvelope(content).Header
	return checked, content.Err() == nil
}

func (r Reader) check(ctx context.Context, file *store.Interchange) (checked vorgang.SyntaxCheck, report ahb.Report, err error) {
	content := r.Store.ReadContent(ctx, file)
	if r.Quick && UnpacksBeyond(content, quickSize) {
		return checked, report, vorgang.ErrBulk
	}
	options := r.OptionsFor(file)
	options.OnSyntaxError = checked.Faults.Add
	report, err = ahb.Validate(stoppable{ctx, unpack.Reader(content, vorgang.MaxUnpacked)}, options)
	if content.Err() != nil {
		return checked, report, content.Err()
	}
	checked.Findings = report.Findings
	if damage, ok := errors.AsType[*unpack.Error](err); ok {
		checked.Faults.Overrule(&edifact.Error{Code: edifact.CodeMissing, Tag: edifact.UNZ})
		checked.Findings = ahb.Findings{ahb.Finding{
			Severity: ahb.SeverityError, Level: ahb.LevelSyntax, Code: edifact.CodeMissing.String(), Tag: "UNZ",
		}.Saying(say.Of(damage))}
	} else if err != nil {
		return checked, report, fmt.Errorf("check the file %s: %w", file.ID, err)
	}
	content.Rewind()
	checked.Header = vorgang.ReadEnvelope(content).Header
	return checked, report, content.Err()
}

// UnpacksBeyond reports whether a file has more than so many bytes once it is unpacked. It rewinds the content.
func UnpacksBeyond(content *store.ContentReader, size int64) bool {
	defer content.Rewind()
	n, _ := io.CopyN(io.Discard, unpack.Reader(content, vorgang.MaxUnpacked), size+1) // the check reports a failure
	return n > size
}

// stoppable ends with its context, although a packed file may need the database only once.
type stoppable struct {
	ctx context.Context
	io.Reader
}

func (s stoppable) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.Reader.Read(p)
}
