package accesspoint

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/outward"
	"github.com/makoflow/makoflow/internal/proxy"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	// answerTime is how long a partner may take for a small message. Each megabyte adds two seconds.
	answerTime = 100 * time.Second
	// A receipt that was lost is asked for again after askPause, and mostAsks times in all.
	askPause, mostAsks = 10 * time.Second, 5
)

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
	transfer, err := w.kernel.Store.BeginTransfer(ctx, &store.Transfer{
		InterchangeID: f.Interchange, Round: f.Round, MessageID: newMessageID(f.Sender), StampedAt: now,
	}, now.Add(askPause))
	if err != nil || transfer.Receipt != nil {
		return err
	}
	return w.transfer(ctx, transfer, f)
}

// newMessageID has the party in the place of a host, whose name would change with a certificate.
func newMessageID(party string) string { return uuid.NewString() + "@" + party + ".makoflow" }

func (w *way) transfer(ctx context.Context, t *store.Transfer, f transport.File) error {
	leave, err := w.out.enter(ctx, w.partner, f.Size)
	if err != nil {
		return err
	}
	defer leave()
	// An old system may have packed its file, which is for AS4 to do.
	content := unpack.Reader(f.Content, vorgang.MaxUnpacked)
	head, err := io.ReadAll(io.LimitReader(content, 4*edifact.MaxSegmentSize))
	if err != nil {
		return err
	}
	message := as4.Message{
		ID: t.MessageID, Time: t.StampedAt, Kind: as4.Market, From: f.Sender, To: w.partner, Document: documentOf(head, t.StampedAt),
	}
	sealed, receipt, err := w.exchange(ctx, message, &sized{io.MultiReader(bytes.NewReader(head), content), f.Size})
	if err != nil {
		return err
	}
	t.Header, t.Receipt, t.ReceiptAt, t.Signer = sealed.Header, receipt.XML, new(w.kernel.Now()), receipt.Signer.Fingerprint()
	return w.kernel.Store.SaveReceipt(ctx, t)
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

// exchange sends one message and checks its receipt. What goes wrong on the way is a *transport.Failure.
func (w *way) exchange(ctx context.Context, m as4.Message, file io.Reader) (*as4.Sealed, *as4.Receipt, error) {
	signers, problem := w.identities(ctx, m.From, pki.Signing)
	if len(signers) == 0 {
		return nil, nil, w.failure(problem)
	}
	recipient, err := w.recipient(ctx)
	if err != nil {
		return nil, nil, err
	}
	sealed, err := w.codec.Seal(ctx, m, file, signers[0], recipient)
	if err != nil {
		return nil, nil, w.notSealed(err)
	}
	ctx, cancel := context.WithTimeout(ctx, answerTime+time.Duration(sealed.Size>>20)*2*time.Second)
	defer cancel()
	answer, err := w.proxy.Post(ctx, m.From, recipient.Endpoint, sealed.ContentType, sealed.Body, sealed.Size)
	if err != nil {
		return nil, nil, w.failure(unreached(recipient.Endpoint, m.From, err))
	}
	defer answer.Body.Close()
	receipt, err := w.codec.CheckAnswer(ctx, sealed, answer.Header.Get("Content-Type"), answer.Body)
	if err != nil {
		return nil, nil, w.unreceipted(answer, err)
	}
	return sealed, receipt, nil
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
		return nil, w.failure(servers[i].Said())
	}
	candidates := ofUse(w.known, pki.Encryption)
	switch i := slices.IndexFunc(candidates, CertificateView.Usable); {
	case len(candidates) == 0:
		return nil, w.failure(texts.T("as4.no_certificate").With("partner", w.partner))
	case i < 0:
		return nil, w.failure(candidates[0].Said())
	case candidates[i].Endpoint == "":
		return nil, w.failure(texts.T("as4.no_endpoint").With("partner", w.partner))
	default:
		return candidates[i].certificate, nil
	}
}

func (w *way) failure(problem say.Text) *transport.Failure {
	return &transport.Failure{Problem: problem, MostAttempts: w.settings.Retry.Attempts, LongestPause: w.settings.Retry.LongestPause}
}

func (w *way) notSealed(err error) error {
	if fault, ok := errors.AsType[*pki.Error](err); ok && fault.Certificate != nil {
		return w.failure(unusable(fault.Certificate, fault))
	}
	failure := w.failure(texts.T("as4.not_sealed").WithText("cause", vorgang.ProblemOf(err)))
	_, failure.Refused = errors.AsType[*as4.Error](err) // such as its size
	return failure
}

func unreached(endpoint, party string, err error) say.Text {
	if inward, ok := errors.AsType[*outward.InwardError](err); ok {
		return texts.T("as4.leads_inward").With("endpoint", vorgang.Label(endpoint)).With("address", inward.Address.String())
	}
	if failure, ok := errors.AsType[*url.Error](err); ok {
		err = failure.Err
	}
	_, byProxy := errors.AsType[*proxy.UnreachableError](err)
	switch {
	case errors.Is(err, proxy.ErrNoProxy):
		return texts.T("as4.no_proxy")
	case errors.Is(err, proxy.ErrUnknownParty):
		return texts.T("as4.proxy_lacks_party").With("party", party)
	case byProxy:
		return texts.T("as4.no_connection").With("endpoint", vorgang.Label(endpoint))
	}
	return texts.T("as4.unreachable").With("endpoint", vorgang.Label(endpoint)).WithText("cause", vorgang.ProblemOf(err))
}

// unreceipted judges an answer that is no valid receipt. Only a fault of this very file ends its retries: one of certificates or
// agreements fails every file alike until someone mends it.
func (w *way) unreceipted(answer *http.Response, err error) error {
	failure := w.failure(texts.T("as4.answer_unread").WithText("cause", vorgang.ProblemOf(err)))
	failure.RetryAfter = transport.RetryAfter(answer)
	if theirs, ok := errors.AsType[*as4.PartnerError](err); ok {
		failure.Problem = partnersError(theirs)
		if failure.Refused = theirs.Signed && slices.Contains(faultsOfAFile, theirs.Code); theirs.Code == repeatCode {
			failure.MostAttempts = 1
		}
	} else if ours, ok := errors.AsType[*as4.Error](err); ok && ours.Code == as4.MissingReceipt {
		failure.Problem = texts.T("as4.no_receipt").WithInt("status", answer.StatusCode)
	} else if ok {
		failure.Problem = texts.T("as4.bad_receipt").With("detail", vorgang.Label(ours.Detail))
	}
	if answer.StatusCode == http.StatusRequestEntityTooLarge {
		failure.Problem, failure.Refused = texts.T("as4.too_large_for_partner"), true
	}
	return failure
}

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
		return db.StopAsking(ctx, file.ID, t.Round) // it has gone another way
	}
	w := &way{Point: p, partner: file.Partner}
	err = w.transfer(ctx, t, transport.File{Sender: file.Party, Size: file.Size, Content: db.ReadContent(ctx, file)})
	if failure, ok := errors.AsType[*transport.Failure](err); ok && (failure.Refused || failure.MostAttempts == 1) {
		return errors.Join(err, db.StopAsking(ctx, file.ID, t.Round))
	}
	return err
}
