package transport

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"strconv"
	"syscall"
	"time"

	"github.com/makoflow/makoflow/internal/say"
)

const (
	// answerTime is how long a gateway may take for a small file. Each megabyte adds a second.
	answerTime = time.Minute
	// longestRetryAfter caps what a receiver may ask for: a CONTRL is due within six hours.
	longestRetryAfter = time.Hour
)

// client follows no redirect, which would turn a POST into a GET that seems to succeed.
var client = &http.Client{
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }, Transport: keepingConnections(),
}

// keepingConnections keeps enough of them for deliveries that run side by side. The default is two.
func keepingConnections() *http.Transport {
	t := http.DefaultTransport.(*http.Transport).Clone()
	t.MaxIdleConnsPerHost = t.MaxIdleConns
	return t
}

// StatusError is an answer other than 2xx. It holds nothing of the request or of the answer's body.
type StatusError struct {
	Status     int
	RetryAfter time.Duration // zero if the receiver named none
}

func (e *StatusError) Error() string { return e.Say().String() }

// Say gives its words.
func (e *StatusError) Say() say.Text {
	return texts.T("delivery.http_status").WithInt("status", e.Status).With("statusText", http.StatusText(e.Status))
}

// Final reports whether the receiver refuses this very content, so that trying again is pointless.
// A wrong password or path is not final: it fails every file alike until someone mends it.
func (e *StatusError) Final() bool {
	switch e.Status {
	case http.StatusBadRequest, http.StatusRequestEntityTooLarge, http.StatusUnsupportedMediaType, http.StatusUnprocessableEntity:
		return true
	}
	return false
}

// Post sends a body and wants a 2xx. Its errors do not quote the URL, which may hold a secret.
func Post(ctx context.Context, address string, header http.Header, body io.Reader, size int64) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, address, body)
	var response *http.Response
	if err == nil {
		request.Header, request.ContentLength = header, size
		response, err = client.Do(request)
	}
	if failure, ok := errors.AsType[*url.Error](err); ok {
		err = failure.Err
	}
	if err != nil {
		return texts.T("delivery.unreachable").Wrap(err)
	}
	// Reading a little of the body lets the connection be used again.
	_, _ = io.CopyN(io.Discard, response.Body, 64<<10)
	_ = response.Body.Close()
	if response.StatusCode/100 == 2 {
		return nil
	}
	return &StatusError{response.StatusCode, RetryAfter(response)}
}

// RetryAfter is the pause that an answer asks for, or zero.
func RetryAfter(r *http.Response) time.Duration {
	return retryAfter(r.Header.Get("Retry-After"), time.Now())
}

// retryAfter reads the header's two forms: seconds, or an instant.
func retryAfter(value string, now time.Time) time.Duration {
	var d time.Duration
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		d = time.Duration(seconds) * time.Second
	} else if at, err := http.ParseTime(value); err == nil {
		d = at.Sub(now)
	}
	return min(max(d, 0), longestRetryAfter)
}

// HTTP delivers by POST, with the file as the body.
type HTTP struct {
	URL     string
	Headers map[string]string
}

// Deliver names the file, its sender and its receiver in headers, for the gateway's routing.
func (h HTTP) Deliver(ctx context.Context, f File) error {
	ctx, cancel := context.WithTimeout(ctx, answerTime+time.Duration(f.Size>>20)*time.Second)
	defer cancel()
	header := http.Header{}
	header.Set("Content-Type", "application/edifact")
	header.Set("Content-Disposition", Attachment(f.Name, "interchange.txt"))
	header.Set("Idempotency-Key", f.ID)
	header.Set("Mako-Sender", url.PathEscape(f.Sender))
	header.Set("Mako-Receiver", url.PathEscape(f.Receiver))
	for name, value := range h.Headers {
		header.Set(name, value)
	}
	return Post(ctx, h.URL, header, f.Content, f.Size)
}

// NeverArrived reports whether a delivery has certainly failed before its receiver had the file.
func NeverArrived(failure error) bool {
	if answer, answered := errors.AsType[*StatusError](failure); answered {
		return answer.Status < http.StatusInternalServerError
	}
	unwritten, ofFolder := errors.AsType[*fs.PathError](failure)
	return errors.Is(failure, syscall.ECONNREFUSED) || ofFolder && unwritten.Op != "sync"
}
