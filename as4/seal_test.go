package as4

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func noise(size int) []byte {
	data := make([]byte, size)
	must(rand.NewChaCha8([32]byte{}).Read(data))
	return data
}

// readings is compressible about as well as a file of meter values.
func readings(size int) []byte {
	data, values := make([]byte, 0, size+100), rand.New(rand.NewPCG(1, 2))
	for i := 0; len(data) < size; i++ {
		data = fmt.Appendf(data, "QTY+220:%d.%03d'DTM+163:2027%08d?+00:303'", values.IntN(100), values.IntN(1000), i*15)
	}
	return data[:size]
}

// stream hides all methods but Read.
type stream struct{ io.Reader }

func TestARetryHasTheSameDigestsAndNewKeys(t *testing.T) {
	t.Parallel()
	w, file, m := theWorld(), readings(200<<10), message()
	first := w.seal(t, m, bytes.NewReader(file))
	w.seal(t, m, bytes.NewReader(noise(70<<10))) // leaves its traces in the pooled compressor
	m.Time = m.Time.In(time.FixedZone("CET", 3600))
	second := w.seal(t, m, iotest.DataErrReader(iotest.OneByteReader(bytes.NewReader(file))))
	assert.Equal(t, first.references, second.references)
	assert.NotEqual(t, split(first).attachment[:ivSize], split(second).attachment[:ivSize])
	key := func(s *Sealed) encryptedKey {
		return must(readEncryption(must(parseEnvelope([]byte(split(s).envelope))), split(s).contentID))
	}
	assert.NotEqual(t, key(first).point, key(second).point)
	assert.NotEqual(t, contentKey(t, split(first)), contentKey(t, split(second)))
}

func TestSealRefusesAMessageThatNoPartnerWouldTake(t *testing.T) {
	t.Parallel()
	w := theWorld()
	for _, spoil := range []func(*Message){
		func(m *Message) { m.ID = "" },
		func(m *Message) { m.ID = strings.Repeat("x", 256) },
		func(m *Message) { m.ID = "a\nb" },
		func(m *Message) { m.ID = "a\xff" },
		func(m *Message) { m.ID = " a" },
		func(m *Message) { m.Time = time.Time{} },
		func(m *Message) { m.Time = m.Time.AddDate(8000, 0, 0) },
		func(m *Message) { m.Kind = "" },
		func(m *Message) { m.From = "99<a/>0000003" },
		func(m *Message) { m.To = "" },
	} {
		m := message()
		spoil(&m)
		_, err := w.codec.Seal(t.Context(), m, strings.NewReader(edifact), w.sender.sign, w.recipient.encrypt.Certificate)
		requireFault(t, err, InvalidHeader, "")
	}
	_, err := w.codec.Seal(t.Context(), message(), nil, w.sender.sign, w.recipient.encrypt.Certificate)
	requireFault(t, err, ProcessingModeMismatch, "needs a file")
	_, err = w.codec.Seal(t.Context(), message(), strings.NewReader(edifact), w.sender.sign, nil)
	requireFault(t, err, PolicyNoncompliance, "needs a certificate")
}

func TestLimitsHoldToTheByte(t *testing.T) {
	t.Parallel()
	w := theWorld()
	s, _ := sound()
	try := func(l Limits) (seal, open, openUnsized error) {
		codec := &Codec{Trust: w.codec.Trust, Limits: l}
		_, seal = codec.Seal(t.Context(), message(), strings.NewReader(edifact), w.sender.sign, w.recipient.encrypt.Certificate)
		_, open = codec.Open(t.Context(), s.ContentType, s.Body(), s.Size, w.keys)
		_, openUnsized = codec.Open(t.Context(), s.ContentType, s.Body(), -1, w.keys)
		return seal, open, openUnsized
	}
	seal, open, unsized := try(Limits{Size: s.Size, Unpacked: int64(len(edifact))})
	assert.Equal(t, []error{nil, nil, nil}, []error{seal, open, unsized})
	seal, open, unsized = try(Limits{Size: s.Size - 1})
	for _, err := range []error{seal, open, unsized} {
		requireFault(t, err, PolicyNoncompliance, "too large")
	}
	seal, open, _ = try(Limits{Unpacked: int64(len(edifact)) - 1})
	requireFault(t, seal, PolicyNoncompliance, "too large")
	requireFault(t, open, DecompressionFailure, "too large")
}

func TestAnAttachmentMustBeWholeGzip(t *testing.T) {
	t.Parallel()
	w := theWorld()
	carrying := func(content []byte) wire {
		d := must(newDraft(must(userMessage(message(), "file")), "x"))
		d.references = append(d.references, referTo("cid:file", content))
		e := must(w.codec.encrypt(t.Context(), bytes.Clone(content), "file", w.recipient.encrypt.Certificate))
		return wire{string(must(d.sign(t.Context(), w.sender.sign, e.xml))), "file", append(e.iv, e.content...)}
	}
	good := must(pack(t.Context(), strings.NewReader(edifact), Limits{}))
	requireOpens(t, carrying(good))
	wrongSum := bytes.Clone(good)
	wrongSum[len(good)-5] ^= 1
	for _, content := range [][]byte{{}, []byte(edifact), good[:len(good)-1], append(bytes.Clone(good), "more"...), wrongSum} {
		requireRefused(t, carrying(content), DecompressionFailure, "not whole gzip")
	}
}

func TestEmptyMembersOfGzipDoNotOutlastTheContext(t *testing.T) {
	t.Parallel()
	members := bytes.Repeat(must(pack(t.Context(), strings.NewReader(""), Limits{})), 5000)
	_, _, err := measure(t.Context(), members, 1)
	require.NoError(t, err)
	_, _, err = measure(&endingContext{t.Context(), 3}, members, 1)
	requireOurs(t, err, context.Canceled)
}

// endingContext ends when it has been asked a number of times.
type endingContext struct {
	context.Context
	left int
}

func (c *endingContext) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

// It is not parallel, because it counts the allocations of the whole process.
func TestALargeFileIsHeldOnceOrTwice(t *testing.T) {
	w, file := theWorld().withoutCurves(), noise(20<<20) // curves in software leave megabytes of garbage, whatever the file
	sound()
	within := func(factor float64, do func()) {
		t.Helper()
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		do()
		runtime.ReadMemStats(&after)
		assert.Less(t, float64(after.TotalAlloc-before.TotalAlloc)/float64(len(file)), factor)
	}
	var s *Sealed
	var r *Received
	within(2.2, func() { w.seal(t, message(), stream{bytes.NewReader(file)}) })
	within(1.4, func() { w.seal(t, message(), bytes.NewBuffer(file)) })
	within(1.4, func() { s = w.seal(t, message(), io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file)))) })
	within(2.2, func() { must(w.codec.Open(t.Context(), s.ContentType, s.Body(), -1, w.keys)) })
	within(1.25, func() { r = must(w.codec.Open(t.Context(), s.ContentType, s.Body(), s.Size, w.keys)) })
	require.True(t, bytes.Equal(file, must(io.ReadAll(r.File()))))

	contentType, forged := altered(t, "REF1", "REF2").join()
	within(0.1, func() {
		_, err := w.codec.Open(t.Context(), contentType, bytes.NewReader(forged), 200<<20, w.keys)
		requireFault(t, err, FailedAuthentication, "")
	})
	small := w.seal(t, message(), strings.NewReader(edifact))
	within(0.1, func() { must(w.codec.Open(t.Context(), small.ContentType, small.Body(), 200<<20, w.keys)) })
	contentType, early := wire{soundWire().envelope, "file", file}.joinReversed()
	within(0.2, func() {
		_, err := w.codec.Open(t.Context(), contentType, bytes.NewReader(early), int64(len(early)), w.keys)
		requireFault(t, err, PolicyNoncompliance, "send the envelope first")
	})
}
