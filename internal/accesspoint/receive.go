package accesspoint

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/proxy"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	// actorName stands for AS4 in files and events.
	actorName = "as4"
	// roomTime is how long a message waits at the gate.
	roomTime = 60 * time.Second
	// pauseAfterOwnFault is what we ask of a partner whom we have failed, in seconds.
	pauseAfterOwnFault = "10"
)

// ServeHTTP takes the messages that nginx passes on. It believes what nginx says of the client, so nothing else may reach it.
func (p *Point) ServeHTTP(out http.ResponseWriter, r *http.Request) {
	der, err := proxy.ClientCertificate(r)
	if err != nil || r.Method != http.MethodPost {
		http.Error(out, "AS4 takes a POST with a client certificate", http.StatusForbidden)
		return
	}
	in := &arrival{Point: p}
	if in.client, err = pki.Parse(der); err != nil {
		in.refuse(out, r, &as4.Error{Code: as4.FailedAuthentication, Detail: "the TLS client certificate: " + err.Error()})
		return
	}
	receipt, err := in.take(r)
	if err != nil {
		in.refuse(out, r, err)
		return
	}
	answer(out, http.StatusOK, receipt)
}

func answer(out http.ResponseWriter, status int, signal []byte) {
	out.Header().Set("Content-Type", as4.ContentType)
	out.Header().Set("Content-Length", strconv.Itoa(len(signal)))
	out.WriteHeader(status)
	_, _ = out.Write(signal) // a partner that misses it sends again
}

// arrival is one message on its way in.
type arrival struct {
	*Point
	client *pki.Certificate
	// message is set once it has been opened.
	message *as4.Received
}

// take returns the receipt, after the commit.
func (a *arrival) take(r *http.Request) ([]byte, error) {
	ctx := r.Context()
	body, size, leave, err := a.awaitRoom(r)
	if err != nil {
		return nil, err
	}
	defer leave()
	a.message, err = a.codec.Open(ctx, r.Header.Get("Content-Type"), body, size, func(party string) []as4.Identity {
		usable, _ := a.identities(ctx, party, pki.Encryption)
		return usable
	})
	if err != nil {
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

// awaitRoom passes the gate. Many partners state no length, so a message counts as small until it has proved to be large.
func (a *arrival) awaitRoom(r *http.Request) (body io.Reader, size int64, leave func(), err error) {
	enter := func(size int64) (func(), error) {
		waiting, stop := context.WithTimeout(r.Context(), roomTime)
		defer stop()
		leave, err := a.in.enter(waiting, a.client.MPID, size)
		if err != nil {
			return nil, texts.T("as4.no_room").Err()
		}
		return leave, nil
	}
	if leave, err = enter(r.ContentLength); err != nil || r.ContentLength >= 0 {
		return r.Body, r.ContentLength, leave, err
	}
	head, err := io.ReadAll(io.LimitReader(r.Body, largeSize+1))
	if err == nil && len(head) <= largeSize {
		return bytes.NewReader(head), int64(len(head)), leave, nil
	}
	defer leave() // that of the small ones
	if err == nil {
		leave, err = enter(int64(len(head)))
	}
	return io.MultiReader(bytes.NewReader(head), r.Body), -1, leave, err
}

// checkSender compares the one who has signed with the one who has connected, and with the one whom the file names.
func (a *arrival) checkSender(ctx context.Context) error {
	m := a.message
	if _, err := a.trust.Check(ctx, a.client, nil, pki.TLS, m.From); err != nil {
		switch reasonOf(err) {
		case "":
			return err
		case pki.NoList:
			return a.fault(as4.Other, err, "the TLS client certificate: %v", err)
		}
		return a.fault(as4.FailedAuthentication, err, "the TLS client certificate: %v", err)
	}
	if err := marktid.CheckMarktpartner(m.From); err != nil {
		return a.fault(as4.InvalidHeader, nil, "the sender's PartyId: %v", err)
	}
	if m.Kind != as4.Market {
		return nil
	}
	// A file whose UNB names nobody is stored, and shown to a person.
	switch unb := vorgang.ReadEnvelope(m.File()); {
	case m.Size == 0:
		return a.fault(as4.DecompressionFailure, nil, "the file is empty")
	case unb.Sender != "" && unb.Sender != m.From:
		return a.fault(as4.FailedAuthentication, nil, "UNB names the sender %q, but %s has signed", vorgang.Label(unb.Sender), m.From)
	case unb.Receiver != "" && unb.Receiver != m.To:
		return a.fault(as4.ProcessingModeMismatch, nil, "UNB names the receiver %q, but the message is for %s",
			vorgang.Label(unb.Receiver), m.To)
	}
	return nil
}

func (a *arrival) fault(code as4.Code, cause error, format string, args ...any) *as4.Error {
	m := a.message
	return &as4.Error{Code: code, Detail: fmt.Sprintf(format, args...), MessageID: m.ID, From: m.From, To: m.To, Cause: cause}
}

// keep stores the file with its receipt. A repeat finds the source taken, and changes nothing.
func (a *arrival) keep(ctx context.Context, receipt *as4.Receipt) error {
	m := a.message
	file, err := a.kernel.Receive(ctx, vorgang.Actor{Name: actorName, Parties: []string{m.To}}, vorgang.Upload{
		Source: "as4:" + m.From + ":" + m.ID, Sender: m.From, Content: m.File(),
		Stored: func(tx *store.Tx, file *store.Interchange) error {
			return tx.AddTransfer(ctx, &store.Transfer{
				InterchangeID: file.ID, MessageID: m.ID, StampedAt: m.Time, Header: m.Header, Receipt: receipt.XML,
				ReceiptAt: &file.CreatedAt, Signer: m.Signer.Fingerprint(),
			})
		},
	})
	if err == nil && (file.SHA256 != hex.EncodeToString(m.SHA256) || file.Party != m.To) {
		return a.fault(as4.InvalidHeader, nil, "this MessageId has come before, with another file")
	}
	return err
}

// refuse answers with an ebMS error. What went wrong on our side is for our log alone.
func (a *arrival) refuse(out http.ResponseWriter, r *http.Request, cause error) {
	ctx, status := r.Context(), http.StatusBadRequest
	fault, theirs := errors.AsType[*as4.Error](cause)
	if !theirs {
		a.kernel.Log.Error("cannot take an AS4 message", "partner", a.clientID(), "error", store.Redacted(cause))
		if fault = (&as4.Error{}); a.message != nil {
			fault = a.fault("", nil, "")
		}
		fault.Code, fault.Detail = as4.Other, "the receiver cannot take the message at the moment; send it again"
	}
	if !theirs || reasonOf(fault) == pki.NoList {
		status = http.StatusServiceUnavailable
		out.Header().Set("Retry-After", pauseAfterOwnFault)
	}
	party := a.addressed(r.Host, fault.To)
	if theirs {
		a.kernel.Log.Warn("refused an AS4 message", "party", party, "partner", a.clientID(), "code", string(fault.Code))
	}
	if err := a.noteRefusal(ctx, party, fault, cause); err != nil && ctx.Err() == nil {
		a.kernel.Log.Error("cannot note a refused AS4 message", "error", store.Redacted(err))
	}
	var signal []byte
	if signers, _ := a.identities(ctx, party, pki.Signing); len(signers) > 0 {
		signal, _ = a.codec.Refusal(ctx, fault, &signers[0]) // without the token it goes unsigned
	}
	if signal == nil {
		signal, _ = a.codec.Refusal(ctx, fault, nil)
	}
	// nginx would take an answer before the end of the body for a broken connection.
	_, _ = io.Copy(io.Discard, io.LimitReader(r.Body, a.settings.MaxSizeMiB<<20))
	answer(out, status, signal)
}

func (a *arrival) clientID() string {
	if a.client == nil || marktid.CheckMarktpartner(a.client.MPID) != nil {
		return ""
	}
	return a.client.MPID
}

// addressed is the own party that a message claims to be for, or else the one at whose endpoint it has arrived.
func (p *Point) addressed(host, claimed string) string {
	parties := p.parties(vorgang.System)
	found := parties[0]
	for _, party := range parties {
		if party == claimed {
			return party
		} else if atHost(p.Endpoint(party), host) && !atHost(p.Endpoint(found), host) {
			found = party
		}
	}
	return found
}
