package accesspoint

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/proxy"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// actorName stands for AS4 in files and events.
const actorName = "as4"

// ServeHTTP takes the messages that nginx passes on. It believes what nginx says of the client, so nothing else may reach it.
func (p *Point) ServeHTTP(out http.ResponseWriter, r *http.Request) {
	if proxy.IsProbe(r) {
		out.WriteHeader(http.StatusNoContent)
		return
	}
	der, err := proxy.ClientCertificate(r)
	if refused, ok := errors.AsType[*proxy.RefusedClientError](err); ok {
		p.noteStranger(r.Context(), r.Host, refused.DER)
		http.Error(out, "the TLS client certificate is expired, or from an authority unknown to the receiver", http.StatusBadRequest)
		return
	} else if err != nil {
		http.Error(out, "AS4 takes a client certificate", http.StatusForbidden)
		return
	}
	a := &arrival{Point: p}
	receipt, err := a.take(r, der)
	if a.message != nil { // a refusal needs only its header
		a.message = &as4.Received{Message: a.message.Message}
	}
	for _, leave := range slices.Backward(a.held) {
		leave()
	}
	if err != nil {
		a.refuse(out, r, err)
		return
	}
	answer(out, http.StatusOK, receipt)
}

// arrival is one message on its way in.
type arrival struct {
	*Point
	client *pki.Certificate
	held   []func()
	// to is set once the header has been proven, and message once all has.
	to      string
	message *as4.Received
}

// take returns the receipt, after the commit.
func (a *arrival) take(r *http.Request, clientDER []byte) (_ []byte, err error) {
	ctx := r.Context()
	if a.client, err = pki.Parse(clientDER); err != nil {
		return nil, a.fault(as4.FailedAuthentication, nil, "the TLS client certificate: "+err.Error())
	}
	if proxy.TooLarge(r) {
		return nil, a.tooLarge()
	}
	body, size, err := a.body(r, a.checkClient(ctx, ""))
	if err != nil {
		return nil, err
	}
	var lacking error // our keys, which is no fault of the sender's
	a.message, err = a.codec.Open(ctx, r.Header.Get("Content-Type"), body, size, func(party string) []as4.Identity {
		usable, problem := a.identities(ctx, party, pki.Encryption)
		if a.to = party; len(usable) == 0 && len(a.settings.KeysOf(party, pki.Encryption)) > 0 {
			lacking = problem.Err()
		}
		return usable
	})
	if lacking != nil {
		return nil, lacking
	} else if err != nil {
		return nil, err
	}
	if err := a.checkSender(ctx); err != nil {
		return nil, err
	}
	signers, problem := a.identities(ctx, a.message.To, pki.Signing)
	if len(signers) == 0 {
		return nil, problem.Err()
	}
	receipt, err := a.codec.Receipt(ctx, a.message, signers[0])
	if err != nil {
		return nil, err
	}
	if a.message.Kind == as4.Market {
		return receipt.XML, a.keep(ctx, receipt)
	}
	return receipt.XML, a.noteSignal(ctx, a.message.Message)
}

// checkClient adds what nginx does not know: revocation, the certificate's use, and whose it must be.
func (a *arrival) checkClient(ctx context.Context, holder string) error {
	_, err := a.trust.Check(ctx, a.client, nil, pki.TLS, holder)
	switch reasonOf(err) {
	case "":
		return err
	case pki.NoList:
		return a.fault(as4.Other, err, "the TLS client certificate: "+err.Error())
	}
	return a.fault(as4.FailedAuthentication, err, "the TLS client certificate: "+err.Error())
}

// checkSender compares the one who has signed with the one who has connected, and with the one whom the file names. The error does not
// quote UNB, since whoever has caught another's message can sign it as their own, and must not learn what is in it.
func (a *arrival) checkSender(ctx context.Context) error {
	m := a.message
	if err := a.checkClient(ctx, m.From); err != nil {
		return err
	}
	if err := marktid.CheckMarktpartner(m.From); err != nil {
		return a.fault(as4.InvalidHeader, nil, "the sender's PartyId: "+err.Error())
	}
	if m.Kind != as4.Market {
		return nil
	}
	// A file whose UNB names nobody is stored, and shown to a person. One that is packed once more is looked into, as its reader will.
	switch unb := vorgang.ReadEnvelope(headOf(m.File())); {
	case m.Size == 0:
		return a.fault(as4.DecompressionFailure, nil, "the file is empty")
	case unb.Sender != "" && unb.Sender != m.From:
		return a.fault(as4.FailedAuthentication, nil, fmt.Sprintf("%s has signed, but UNB names another sender", m.From))
	case unb.Receiver != "" && unb.Receiver != m.To:
		return a.fault(as4.ProcessingModeMismatch, nil, fmt.Sprintf("the message is for %s, but UNB names another receiver", m.To))
	}
	return nil
}

// headOf is as much of a file, unpacked, as UNB and the first UNH can take.
func headOf(file io.Reader) io.Reader {
	return io.LimitReader(unpack.Reader(file, vorgang.MaxUnpacked), 16*edifact.MaxSegmentSize)
}

func (a *arrival) fault(code as4.Code, cause error, detail string) *as4.Error {
	fault := &as4.Error{Code: code, Detail: detail, To: a.to, Cause: cause}
	if m := a.message; m != nil {
		fault.MessageID, fault.From, fault.Proven = m.ID, m.From, true
	}
	return fault
}

// keep stores the file with its proof. A repeat finds the source taken, and changes nothing.
func (a *arrival) keep(ctx context.Context, receipt *as4.Receipt) (err error) {
	m, source := a.message, store.AS4Source+a.message.From+":"+a.message.ID
	var file *store.Interchange
	if m.Size > largeSize { // it holds a connection for long
		if err := a.pass(ctx, a.storing, 1); err != nil {
			return err
		}
		if file, err = a.kernel.Store.InterchangeBySource(ctx, source); vorgang.IgnoreNotFound(err) != nil {
			return err
		}
	}
	if err != nil || file == nil {
		file, err = a.kernel.Receive(ctx, vorgang.Actor{Name: actorName, Parties: []string{m.To}}, vorgang.Upload{
			Source: source, Sender: m.From, Content: m.File(),
			Stored: func(tx *store.Tx, file *store.Interchange) error {
				return tx.AddTransfer(ctx, &store.Transfer{
					InterchangeID: file.ID, MessageID: m.ID, StampedAt: m.Time, Header: m.Header, Envelope: m.Envelope,
					Receipt: receipt.XML, ReceiptAt: &file.CreatedAt, Signer: m.Signer.Fingerprint(),
				}, m.Attachment())
			},
		})
	}
	if err == nil && (file.SHA256 != hex.EncodeToString(m.SHA256) || file.Party != m.To) {
		return a.fault(as4.InvalidHeader, nil, "this MessageId has come before, with another file")
	}
	return err
}
