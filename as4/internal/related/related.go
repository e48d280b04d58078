// Package related reads and frames an HTTP body that holds a SOAP envelope: bare, or as multipart/related (RFC 2387)
// with at most one attachment. The envelope can be had, and judged, before an attachment that follows it is read.
package related

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"strings"

	"github.com/makoflow/makoflow/as4/internal/gather"
)

// MaxHeader limits a part's headers together with what precedes them, such as a preamble.
// The reader may have looked up to 4 KiB ahead before it starts to count.
const MaxHeader = 16 << 10

// MaxEarly limits an attachment that precedes the envelope, and so must be held for a sender that is not yet known.
const MaxEarly = 1 << 20

// A claimed size is believed once this share of it has arrived, or at once if it is small.
const (
	earnestShare = 8
	smallClaim   = 64 << 10
)

// ErrTooLarge means that the body or one of its parts is beyond its limit.
var ErrTooLarge = errors.New("too large")

// Error is a fault in the body's form. It quotes nothing of the body. Errors of the underlying reader are returned as they are.
type Error struct{ Cause string }

func (e *Error) Error() string { return "MIME: " + e.Cause }

// Part is an attachment. The caller may change Content.
type Part struct {
	ID      string // the Content-ID, without angle brackets
	Content []byte
}

// Reader reads one body. Call Envelope, then Attachment.
type Reader struct {
	source     source
	size       int64
	parts      *multipart.Reader // nil for a bare envelope
	start      string
	attachment *Part
}

// NewReader prepares to read a body of at most limit bytes. size is the length that its sender claims, or -1.
func NewReader(contentType string, body io.Reader, size, limit int64) (*Reader, error) {
	r := &Reader{source: source{body: body, limit: limit}, size: size}
	if size > limit {
		return nil, r.source.tooLarge()
	}
	kind, parameters := mediaType(contentType)
	if kind != "multipart/related" {
		return r, checkEnvelopeType(contentType)
	}
	boundary := parameters["boundary"]
	if boundary == "" || len(boundary) > 200 { // RFC 2046 allows 70, which not every sender heeds
		return nil, &Error{"the Content-Type has no usable boundary"}
	}
	r.parts, r.start = multipart.NewReader(&r.source, boundary), contentID(parameters["start"])
	return r, nil
}

// Envelope returns the part that the start parameter names, or else the first, if it has at most limit bytes.
func (r *Reader) Envelope(limit int) ([]byte, error) {
	content, err := r.findEnvelope()
	if err != nil {
		return nil, err
	}
	var envelope gather.Buffer
	envelope.Reserve(8 << 10)
	if _, err := envelope.ReadFrom(io.LimitReader(content, int64(limit)+1)); err != nil {
		return nil, r.blame("the envelope's part is cut off or wrongly encoded")
	}
	if envelope.Len() > limit {
		return nil, fmt.Errorf("the envelope is %w: over %d bytes", ErrTooLarge, limit)
	}
	return envelope.Bytes(0), nil
}

func (r *Reader) findEnvelope() (io.Reader, error) {
	if r.parts == nil {
		return &r.source, nil
	}
	for {
		p, err := r.next()
		switch {
		case err != nil:
			return nil, err
		case p == nil:
			return nil, &Error{"no part holds the envelope"}
		case r.start == "" || p.id == r.start:
			return p.content, checkEnvelopeType(p.contentType)
		}
		p.content = io.LimitReader(p.content, MaxEarly+1)
		if err := r.keep(p, 0); err != nil {
			return nil, err
		}
		if len(r.attachment.Content) > MaxEarly {
			return nil, fmt.Errorf("the attachment is %w to precede the envelope: over %d bytes; send the envelope first",
				ErrTooLarge, MaxEarly)
		}
	}
}

// Attachment reads the rest of the body, and returns its attachment, or nil.
// It may hold as much as the limit allows, so call it only when the sender is known.
func (r *Reader) Attachment() (*Part, error) {
	for r.parts != nil {
		p, err := r.next()
		if err != nil {
			return nil, err
		}
		if p == nil {
			break
		}
		expected := int64(0)
		if r.size >= 0 {
			expected = max(0, min(r.size, r.size-r.source.read+lookahead))
		}
		if p.base64 {
			expected = expected/4*3 + 3
		}
		if err := r.keep(p, int(expected)); err != nil {
			return nil, err
		}
	}
	return r.attachment, nil
}

func (r *Reader) keep(p *part, expected int) error {
	if r.attachment != nil {
		return &Error{"there is more than one attachment"}
	}
	if p.id == "" || p.id == r.start {
		return &Error{"the attachment has no Content-ID of its own"}
	}
	content, err := readExpecting(p.content, expected)
	if err != nil {
		return r.blame("the attachment is cut off or wrongly encoded")
	}
	r.attachment = &Part{ID: p.id, Content: content}
	return nil
}

func readExpecting(r io.Reader, expected int) ([]byte, error) {
	var content gather.Buffer
	if expected > smallClaim {
		earnest := int64(expected / earnestShare)
		if n, err := content.ReadFrom(io.LimitReader(r, earnest)); err != nil || n < earnest {
			return content.Bytes(0), err
		}
	}
	content.Reserve(expected - content.Len())
	_, err := content.ReadFrom(r)
	return content.Bytes(0), err
}

type part struct {
	id, contentType string
	base64          bool
	content         io.Reader
}

// next returns the next part, or nil after the last.
func (r *Reader) next() (*part, error) {
	r.source.fence = r.source.read + MaxHeader
	raw, err := r.parts.NextRawPart()
	r.source.fence = 0
	if err == io.EOF && r.source.err == nil { // a body without its last boundary gives a wrapped EOF
		return nil, nil
	}
	if err != nil || r.source.err != nil {
		return nil, r.blame("a boundary is missing, or a part's headers are malformed")
	}
	for _, name := range []string{"Content-Id", "Content-Type", "Content-Transfer-Encoding"} {
		if len(raw.Header[name]) > 1 {
			return nil, &Error{"a part has more than one " + name}
		}
	}
	p := &part{id: contentID(raw.Header.Get("Content-Id")), contentType: raw.Header.Get("Content-Type"), content: raw}
	switch strings.ToLower(raw.Header.Get("Content-Transfer-Encoding")) {
	case "", "binary", "8bit", "7bit":
	case "base64":
		p.base64, p.content = true, base64.NewDecoder(base64.StdEncoding, raw)
	default:
		return nil, &Error{"a part's transfer encoding is neither binary nor base64"}
	}
	return p, nil
}

// blame explains a failed read: by the source if that failed, and otherwise by the body's form.
func (r *Reader) blame(cause string) error { return cmp.Or(r.source.err, error(&Error{cause})) }

// lookahead is the size of mime/multipart's buffer. Were it larger, an attachment would be copied once more.
const lookahead = 4 << 10

// source counts and limits what is read, and remembers why reading failed, which mime/multipart does not always pass on.
type source struct {
	body        io.Reader
	read, limit int64
	fence       int64 // while headers are read, where they must have ended; else 0
	err         error
}

func (s *source) Read(p []byte) (int, error) {
	if s.err == nil && s.fence > 0 && s.read >= s.fence {
		s.err = &Error{fmt.Sprintf("a part's headers, or what precedes them, are longer than %d bytes", MaxHeader)}
	}
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.body.Read(p)
	if s.read += int64(n); s.read > s.limit {
		n, err = 0, s.tooLarge()
	}
	if err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure
		s.err = err
	}
	return n, err
}

func (s *source) tooLarge() error {
	return fmt.Errorf("the body is %w: over %d bytes", ErrTooLarge, s.limit)
}
