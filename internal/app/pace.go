package app

import (
	"io"
	"net/http"
	"time"
)

const (
	// leastRate is the bytes a second that a client must send on average.
	leastRate = 8 << 10
	// writePiece is what a client must take of a response within one stall.
	writePiece = 64 << 10
)

// paced cuts off a client that stalls or trickles. A timeout for the whole request would also cut off a
// large file on a slow line, and a long poll.
func paced(stall time.Duration, next http.Handler) http.Handler {
	return http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		w := pacedWriter{out, http.NewResponseController(out), stall}
		defer w.allow() // for the server's last flush
		if r.ContentLength != 0 {
			// This also bounds the server's own reading of a body that the handler leaves unread.
			_ = w.conn.SetReadDeadline(time.Now().Add(stall))
			r = r.WithContext(r.Context())
			r.Body = &pacedBody{ReadCloser: r.Body, conn: w.conn, stall: stall, credit: stall}
		}
		next.ServeHTTP(w, r)
	})
}

type pacedBody struct {
	io.ReadCloser
	conn  *http.ResponseController
	stall time.Duration
	// credit is how long we will still wait. Waiting uses it up, and bytes earn it back.
	credit time.Duration
	err    error
}

func (b *pacedBody) Read(p []byte) (n int, err error) {
	if b.err != nil {
		return 0, b.err // a deadline set after the end would cancel the request
	}
	start := time.Now()
	_ = b.conn.SetReadDeadline(start.Add(b.credit))
	n, b.err = b.ReadCloser.Read(p)
	b.credit = min(b.stall, b.credit-time.Since(start)+time.Duration(n)*time.Second/leastRate)
	return n, b.err
}

type pacedWriter struct {
	http.ResponseWriter
	conn  *http.ResponseController
	stall time.Duration
}

// allow gives twice the stall, since the server may first wait once for the rest of the request.
func (w pacedWriter) allow() { _ = w.conn.SetWriteDeadline(time.Now().Add(2 * w.stall)) }

func (w pacedWriter) Write(p []byte) (written int, err error) {
	for n := 0; err == nil && written < len(p); written += n {
		w.allow()
		n, err = w.ResponseWriter.Write(p[written:min(len(p), written+writePiece)])
	}
	return written, err
}

func (w pacedWriter) Flush() {
	w.allow()
	_ = w.conn.Flush() // the next Write reports a lost client
}

func (w pacedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
