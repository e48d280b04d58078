package as4

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

// A fuzzing process has a PKI of its own, so an input is not a message but a change to that process's sound one:
// drop bytes are replaced at an offset.
func splice(data []byte, at, drop uint16, insert []byte) []byte {
	start := int(at) % (len(data) + 1)
	return bytes.Join([][]byte{data[:start], insert, data[min(start+int(drop), len(data)):]}, nil)
}

func seedSplices(f *testing.F, data []byte) {
	f.Add(uint16(0), uint16(0), []byte{})
	f.Add(uint16(0), uint16(len(data)), data)
	markers := []string{"<ds:Reference ", "</ds:KeyInfo>", "</wsse:Security>", "<eb:MessageId>", "</env:Header>", "</env:Body>"}
	for i, marker := range markers {
		f.Add(uint16(bytes.Index(data, []byte(marker))), uint16(0), []byte([]string{"<!-- -->", `<a Id="b"/>`, " "}[i%3]))
	}
}

func FuzzOpen(f *testing.F) {
	w := theWorld()
	s, _ := sound()
	body := must(io.ReadAll(s.Body()))
	seedSplices(f, body)
	f.Fuzz(func(t *testing.T, at, drop uint16, insert []byte) {
		r, err := w.codec.Open(t.Context(), s.ContentType, bytes.NewReader(splice(body, at, drop, insert)), s.Size, w.keys)
		if err != nil {
			var fault *Error
			require.ErrorAs(t, err, &fault)
			require.Equal(t, clip(fault.Detail, maxDetail), fault.Detail)
			requirePartnerError(t, string(must(w.codec.Refusal(t.Context(), fault, nil))))
			return
		}
		require.Equal(t, message(), r.Message)
		require.Equal(t, s.Header, r.Header)
		require.Equal(t, edifact, string(must(io.ReadAll(r.File()))))
	})
}

func FuzzCheckAnswer(f *testing.F) {
	s, receipt := sound()
	seedSplices(f, receipt.XML)
	f.Add(uint16(0), uint16(len(receipt.XML)), []byte(refusal(f, message().ID, nil)))
	f.Fuzz(func(t *testing.T, at, drop uint16, insert []byte) {
		got, err := theWorld().codec.CheckAnswer(t.Context(), s, ContentType, bytes.NewReader(splice(receipt.XML, at, drop, insert)))
		if p, ok := errors.AsType[*PartnerError](err); ok {
			require.False(t, p.Signed)
		} else if fault, ok := errors.AsType[*Error](err); ok {
			require.Contains(t, []Code{MissingReceipt, InvalidReceipt}, fault.Code)
		} else {
			require.NoError(t, err)
			require.Equal(t, receipt.ID, got.ID)
			require.Equal(t, receipt.Time, got.Time)
		}
	})
}

// FuzzReaders reaches what a signature guards in Open, as a partner with a valid certificate can.
func FuzzReaders(f *testing.F) {
	f.Add(soundWire().envelope)
	f.Fuzz(func(t *testing.T, xml string) {
		e, err := parseEnvelope([]byte(xml))
		if err != nil {
			return
		}
		if s, err := readSignature(e); err == nil {
			_ = s.checkElements(e)
			if len(s.references) > 0 {
				r := &Received{Message: message(), references: s.references}
				must(theWorld().codec.Receipt(t.Context(), r, theWorld().withoutCurves().recipient.sign))
			}
		}
		m, contentID, err := readUserMessage(e.messaging)
		if err != nil {
			return
		}
		require.True(t, isValue(m.ID) && isMPID(m.From) && isMPID(m.To) && m.Kind != "" && !strings.ContainsAny(m.Document.Number, "\r\n"))
		if key, err := readEncryption(e, contentID); err == nil {
			require.NoError(t, pki.CheckPoint(key.point))
			key.isFor(theWorld().recipient.encrypt.Certificate)
		}
	})
}
