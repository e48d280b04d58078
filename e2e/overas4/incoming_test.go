package overas4

import (
	"bytes"
	"compress/gzip"
	"crypto/rand"
	"errors"
	"net/http"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/javapeer"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

const incoming = "direction=incoming&limit=500"

func noise(size int) []byte {
	file := make([]byte, size)
	_, _ = rand.Read(file) // it never fails
	return file
}

// packedFarDown is a gzip of a file that begins with a megabyte of empty blocks.
func packedFarDown(t *testing.T, file []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	for packed.Len() < 1<<20 {
		require.NoError(t, w.Flush())
	}
	_, err := w.Write(file)
	require.NoError(t, errors.Join(err, w.Close()))
	return packed.Bytes()
}

func TestWhatThePeerSends(t *testing.T) {
	m := start(t, func(c *config.Config) { c.AS4.MaxSizeMiB, c.AS4.MaxUnpackedMiB = 2, 3 })
	peer := m.peer()
	send := func(t *testing.T, message javapeer.Message) javapeer.Answer {
		answer, err := peer.Send(t.Context(), message)
		require.NoError(t, err, "%d %s", answer.Status, answer.Body)
		return answer
	}
	sound := func(m market) javapeer.Message {
		return m.to(sample.Supplier, m.fileFrom(sample.Outsider, sample.Supplier))
	}

	m.run("a file is stored with its receipt, and a repeat is read once", func(t *testing.T, m market) {
		message := sound(m)
		message.ID = "once@peer.example"
		answer := send(t, message)
		require.True(t, answer.Receipt, "%+v", answer)
		stored := m.files(incoming)
		require.Len(t, stored, 1, "it is there when the receipt comes")
		f, path := m.file(stored[0].ID), "/v1/interchanges/"+stored[0].ID.String()
		assert.Equal(t, []string{"as4", message.ID}, []string{f.Actor, f.AS4.MessageID})
		assert.Equal(t, message.File, m.Get(path+"/raw").Body)
		assert.Equal(t, answer.Body, m.Get(path+"/receipt").Body)
		m.assertProven(f)
		assert.Contains(t, string(m.Get(path+"/receipt/envelope").Body), "SignatureValue")

		var repeats sync.WaitGroup
		for range 3 {
			repeats.Go(func() {
				again, err := peer.Send(t.Context(), message)
				assert.True(t, err == nil && again.Receipt, "%v %+v", err, again)
			})
		}
		repeats.Wait()
		message.File = sound(m).File
		assert.Equal(t, string(as4.InvalidHeader), send(t, message).Code, "the same ID with another file")
		assert.Len(t, m.files(incoming), 1)
		assert.Equal(t, store.InterchangeProcessed, m.AwaitRead(f.ID).Status)
		m.AwaitSent(process.ContrlAccepted, f.Reference) // its files still go to the outbox
	})

	m.run("what other products do differently is taken", func(t *testing.T, m market) {
		for _, trait := range []javapeer.Trait{
			javapeer.KeyIdentifier, javapeer.IssuerSerial, javapeer.OneTimeKeyInfo, javapeer.OneTimeKeyDERElement, javapeer.GLNPartyType,
			javapeer.X509v3Token, javapeer.UnsignedBody, javapeer.BOM,
		} {
			message, before := sound(m), len(m.files(incoming))
			message.Trait = trait
			answer := send(t, message)
			assert.True(t, answer.Receipt, "%s: %s %s", trait, answer.Code, answer.Detail)
			assert.Len(t, m.files(incoming), before+1, trait)
		}
	})

	m.run("a signed file that is no EDIFACT reaches a person", func(t *testing.T, m market) {
		require.True(t, send(t, m.to(sample.Supplier, []byte("Guten Tag"))).Receipt)
		f := m.files(incoming)[0]
		assert.Equal(t, sample.Outsider, f.Partner)
		assert.Equal(t, store.AttentionUnreadable, m.AwaitRead(f.ID).Attention)
	})

	m.run("a large one is stored once too", func(t *testing.T, m market) {
		message, before := m.to(sample.Supplier, noise(3<<19)), len(m.files(incoming))
		message.ID = "large@peer.example"
		for range 2 {
			require.True(t, send(t, message).Receipt)
		}
		require.Len(t, m.files(incoming), before+1)
		m.assertProven(m.files(incoming)[0])
	})

	m.run("a faulty message gets its error, and nothing is stored", func(t *testing.T, m market) {
		own := testpki.Holder{MPID: sample.Outsider, Endpoint: m.Beside.Outsider}
		revoked, revokedKeys := m.issue(m.Beside.PKI, own)
		m.Beside.PKI.Revoke(revoked.Sign.Certificate)
		m.Beside.PKI.Revoke(revoked.TLS.Certificate)
		other, err := testpki.New(testpki.Options{})
		require.NoError(t, err)
		_, foreignKeys := m.issue(other, own)
		own.NotBefore, own.NotAfter = time.Now().AddDate(-2, 0, 0), time.Now().Add(-time.Hour)
		_, expiredKeys := m.issue(m.Beside.PKI, own)
		anothers := filepath.Join(m.Keys, sample.GridOperator)
		testmarket.Eventually(t, "the revocation to be known", func() (string, bool) {
			r := m.Post("/v1/partners/"+sample.Outsider+"/certificates", revoked.TLS.Certificate.PEM())
			return string(r.Body), r.Status == http.StatusUnprocessableEntity
		})

		before := len(m.files(incoming))
		type change = func(*javapeer.Message)
		trait := func(trait javapeer.Trait) change { return func(m *javapeer.Message) { m.Trait = trait } }
		signedWith := func(keys string) change { return func(m *javapeer.Message) { m.SignKeys = keys } }
		holding := func(file []byte) change { return func(m *javapeer.Message) { m.File = file } }
		for _, c := range []struct {
			name   string
			change change
			code   as4.Code
			detail string
		}{
			{"unsigned", trait(javapeer.Unsigned), as4.PolicyNoncompliance, "sign"},
			{"unencrypted", trait(javapeer.Unencrypted), as4.PolicyNoncompliance, "encrypt"},
			{"a byte of the header", trait(javapeer.HeaderChanged), as4.FailedAuthentication, "digest"},
			{"a byte of the attachment", trait(javapeer.AttachmentChanged), as4.FailedDecryption, ""},
			{"another file", trait(javapeer.FileReplaced), as4.FailedAuthentication, "digest"},
			{"a moved header", trait(javapeer.ForgedHeader), as4.InvalidHeader, "more than one Messaging"},
			{"revoked", signedWith(revokedKeys), as4.FailedAuthentication, "revoked"},
			{"expired", signedWith(expiredKeys), as4.FailedAuthentication, "expired"},
			{"foreign", signedWith(foreignKeys), as4.FailedAuthentication, ""},
			{"another party's", signedWith(anothers), as4.FailedAuthentication, sample.GridOperator},
			{"another party's TLS", func(m *javapeer.Message) { m.TLSKeys = anothers }, as4.FailedAuthentication, "TLS"},
			{"revoked TLS", func(m *javapeer.Message) { m.TLSKeys = revokedKeys }, as4.FailedAuthentication, "revoked"},
			{"for another key", func(m *javapeer.Message) { m.RecipientCert = anothers + "/encrypt.crt" }, as4.FailedDecryption, ""},
			{"another's UNB", holding(m.fileFrom(sample.GridOperator, sample.Supplier)), as4.FailedAuthentication, "UNB"},
			{"another's UNB, far down", holding(packedFarDown(t, m.fileFrom(sample.GridOperator, sample.Supplier))), as4.FailedAuthentication, "UNB"},
			{"UNB for another", holding(m.fileFrom(sample.Outsider, sample.OldSupplier)), as4.ProcessingModeMismatch, "UNB"},
			{"over nginx's limit", holding(noise(2 << 20)), as4.PolicyNoncompliance, "too large"},
			{"too large", holding(make([]byte, 3<<20+1)), as4.DecompressionFailure, "too large"},
		} {
			message := sound(m)
			c.change(&message)
			answer := send(t, message)
			assert.Equal(t, string(c.code), answer.Code, "%s: %s", c.name, answer.Detail)
			assert.Contains(t, answer.Detail, c.detail, c.name)
			assert.True(t, answer.Signed, c.name)
		}
		for name, keys := range map[string]string{"foreign": foreignKeys, "expired": expiredKeys} {
			message := sound(m)
			message.TLSKeys = keys
			answer, err := peer.Send(t.Context(), message)
			assert.Error(t, err, "nginx refuses a TLS certificate that is %s", name)
			assert.False(t, answer.Receipt)
		}
		assert.Len(t, m.files(incoming), before)

		alarms := m.alarms(store.AlarmMessageRefused, sample.Supplier)
		assert.Len(t, alarms, 8, "one for each partner and code, and one for all whom nginx refuses")
		assert.Equal(t, "as4.client_refused", alarms[7].Code)
		require.Equal(t, http.StatusNoContent, m.Post("/v1/as4/alarms/"+alarms[0].ID.String()+"/dismiss", nil).Status)
		assert.EqualValues(t, 7, m.metric(`as4_alarms{kind="message_refused",party="`+sample.Supplier))
	})

	m.run("a test and a path switch get receipts, and are passed on to nobody", func(t *testing.T, m market) {
		before := len(m.files(incoming))
		signal := func(kind as4.Kind, trait javapeer.Trait, file []byte) {
			message := m.to(sample.Supplier, file)
			message.Kind, message.Trait = string(kind), trait
			answer := send(t, message)
			require.True(t, answer.Receipt, "%s %s: %s", kind, trait, answer.Detail)
		}
		signal(as4.Test, javapeer.Plain, sound(m).File)
		signal(as4.Test, javapeer.TestAsService, nil)
		signal(as4.RequestSwitch, javapeer.BareSOAP, nil)
		signal(as4.RequestSwitch, javapeer.Plain, []byte("ignored"))
		signal(as4.ConfirmSwitch, javapeer.Plain, nil)
		assert.Len(t, m.files(incoming), before)
		assert.Len(t, m.events("as4.received"), 5)
		m.awaitAlarms(store.AlarmSwitchRequested, 1)
		m.awaitAlarms(store.AlarmSwitchConfirmed, 1)
		assert.Empty(t, peer.Received(), "we do not consent while its files go another way")

		m.sendByAS4(sample.Outsider)
		m.awaitAlarms(store.AlarmSwitchRequested, 0)
		m.awaitAlarms(store.AlarmSwitchConfirmed, 0)
		consents := 0
		for _, r := range peer.Received() {
			if assert.Empty(t, r.Fault); r.Kind == string(as4.ConfirmSwitch) {
				consents++
			}
		}
		assert.Equal(t, 1, consents)
	})
}
