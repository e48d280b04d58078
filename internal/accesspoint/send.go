package accesspoint

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// answerTime is how long a partner may take for a small message. Each megabyte adds two seconds.
const answerTime = 100 * time.Second

// To is the way to a partner for one round of deliveries, in which its certificates are read once.
func (p *Point) To(partner string) transport.Transport { return &way{Point: p, partner: partner} }

type way struct {
	*Point
	partner string

	mu    sync.Mutex
	known []CertificateView
}

// Deliver returns nil only with a valid receipt, which is then stored.
func (w *way) Deliver(ctx context.Context, f transport.File) error {
	now := w.kernel.Now()
	t, err := w.kernel.Store.BeginTransfer(ctx, &store.Transfer{
		InterchangeID: f.Interchange, Round: f.Round, MessageID: newMessageID(f.Sender), StampedAt: now,
	}, now.Add(askPause))
	if err == nil && t.Receipt == nil {
		err = w.attempt(ctx, t, f)
	}
	if m, missed := errors.AsType[*miss](err); missed {
		return w.failure(ctx, t, m)
	} else if err == nil {
		*f.HandedOver = *t.PostedAt
	}
	return err
}

// newMessageID has the party in the place of a host, whose name would change with a certificate.
func newMessageID(party string) string { return uuid.NewString() + "@" + party + ".makoflow" }

// failure says what follows from a miss. A file counts as refused only if none of its attempts can have arrived, since a Storno then
// takes it back without a word to the partner.
func (w *way) failure(ctx context.Context, t *store.Transfer, m *miss) error {
	if m.reach != unknown {
		if err := w.kernel.Store.NoteMiss(ctx, t, m.reach == unsent); err != nil {
			return err
		}
	}
	retry := w.settings.Retry
	failure := &transport.Failure{Problem: m.problem, RetryAfter: m.retryAfter, LongestPause: retry.LongestPause}
	failure.Refused = m.final && t.Begun == t.Unsent+t.TurnedAway
	failure.GivenUp = !failure.Refused && (m.final || retry.Attempts > 0 && t.Begun-t.Unsent >= retry.Attempts)
	return failure
}

// attempt sends a file once, and keeps its proof.
func (w *way) attempt(ctx context.Context, t *store.Transfer, f transport.File) error {
	g, weight := w.smallOut, int64(0)
	if f.Size > largeSize {
		g, weight = w.largeOut, min(f.Size, w.codec.Limits.Size)
	}
	leave, err := g.enter(ctx, w.partner, weight)
	if err != nil {
		return err
	}
	defer leave()
	defer w.thrift.hold(f.Size)()
	// An old system may have packed its file, which is for AS4 to do.
	content := unpack.Reader(f.Content, vorgang.MaxUnpacked)
	head, err := io.ReadAll(io.LimitReader(content, 4*edifact.MaxSegmentSize))
	if err != nil {
		return notSealed(err)
	}
	message := as4.Message{
		ID: t.MessageID, Time: t.StampedAt, Kind: as4.Market, From: f.Sender, To: w.partner, Document: documentOf(head, t.StampedAt),
	}
	done, err := w.exchange(ctx, message, &sized{io.MultiReader(bytes.NewReader(head), content), f.Size})
	if m, missed := errors.AsType[*miss](err); missed && m.final {
		return errors.Join(err, w.kernel.Store.StopAsking(ctx, t))
	} else if err != nil {
		return err
	}
	t.Header, t.Receipt, t.Signer = done.sealed.Header, done.receipt.XML, done.receipt.Signer.Fingerprint()
	t.PostedAt, t.ReceiptAt = &done.postedAt, new(w.kernel.Now())
	return w.kernel.Store.InTx(ctx, func(tx *store.Tx) error { return tx.SaveReceipt(ctx, t, done.sealed.Attachment()) })
}

// sized tells how much is left, so that the packed file is allocated once.
type sized struct {
	io.Reader
	left int64
}

func (s *sized) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	s.left -= int64(n)
	return n, err
}

func (s *sized) Len() int { return int(max(0, s.left)) }

func documentOf(head []byte, stamped time.Time) as4.Document {
	e := vorgang.ReadEnvelope(bytes.NewReader(head))
	if !e.PreparedAt.IsZero() {
		stamped = e.PreparedAt
	}
	return as4.Document{
		Type: e.Message.Type, Number: e.Reference, Date: stamped.In(calendar.Berlin).Format(time.DateOnly),
		ApplicationReference: e.ApplicationReference,
	}
}

// exchanged is a message with its valid receipt.
type exchanged struct {
	sealed   *as4.Sealed
	postedAt time.Time
	receipt  *as4.Receipt
}

// exchange sends one message and checks its receipt. What goes wrong on the way is a *miss.
func (w *way) exchange(ctx context.Context, m as4.Message, file io.Reader) (e exchanged, err error) {
	signers, problem := w.identities(ctx, m.From, pki.Signing)
	if len(signers) == 0 {
		return e, &miss{problem: problem}
	}
	recipient, err := w.recipient(ctx)
	if err != nil {
		return e, err
	}
	if e.sealed, err = w.codec.Seal(ctx, m, file, signers[0], recipient); err != nil {
		return e, notSealed(err)
	}
	ctx, cancel := context.WithTimeout(ctx, answerTime+time.Duration(e.sealed.Size>>20)*2*time.Second)
	defer cancel()
	e.postedAt = w.kernel.Now()
	answer, err := w.proxy.Post(ctx, m.From, recipient.Endpoint, e.sealed.ContentType, e.sealed.Body, e.sealed.Size)
	if err != nil {
		return e, unreached(recipient.Endpoint, m.From, err)
	}
	defer answer.Body.Close()
	if e.receipt, err = w.codec.CheckAnswer(ctx, e.sealed, answer.Header.Get("Content-Type"), answer.Body); err != nil {
		return e, unreceipted(answer, err)
	}
	return e, nil
}

// recipient is the partner's newest usable certificate for encryption.
func (w *way) recipient(ctx context.Context) (*pki.Certificate, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.known == nil {
		var err error
		if w.known, err = w.certificatesOf(ctx, w.partner); err != nil {
			return nil, err
		}
	}
	// Only nginx sees the certificate of the partner's server. So we go by those that we know.
	servers := ofUse(w.known, pki.TLS)
	if i := slices.IndexFunc(servers, func(c CertificateView) bool { return c.State == CertificateState(pki.Revoked) }); i >= 0 &&
		!slices.ContainsFunc(servers, CertificateView.Usable) {
		return nil, &miss{problem: servers[i].Said()}
	}
	candidates := ofUse(w.known, pki.Encryption)
	switch i := slices.IndexFunc(candidates, CertificateView.Usable); {
	case len(candidates) == 0:
		return nil, &miss{problem: texts.T("as4.no_certificate").With("partner", w.partner)}
	case i < 0:
		return nil, &miss{problem: candidates[0].Said()}
	case candidates[i].Endpoint == "":
		return nil, &miss{problem: texts.T("as4.no_endpoint").With("partner", w.partner)}
	default:
		return candidates[i].certificate, nil
	}
}
