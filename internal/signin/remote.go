package signin

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"sync"
	"time"

	"golang.org/x/sync/singleflight"
	"golang.org/x/time/rate"
)

// remote is a document of the provider's. However many requests want it anew, it is fetched at a bounded pace.
type remote[T any] struct {
	service *Service
	fetch   func(context.Context) (T, error)
	pace    *rate.Limiter
	flight  singleflight.Group

	mu      sync.Mutex
	good    T // the last that came, or zero
	triedAt time.Time
	failure error // of the last try
}

// known is the last that came, with the time of the last try.
func (r *remote[T]) known() (T, time.Time) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.good, r.triedAt
}

// latest fetches it, or repeats the last result where the pace forbids that. An urgent call ignores the pace.
func (r *remote[T]) latest(ctx context.Context, urgent bool) (value T, err error) {
	done := r.flight.DoChan(strconv.FormatBool(urgent), func() (any, error) {
		if urgent || r.pace.AllowN(r.service.now(), 1) {
			r.refetch(context.WithoutCancel(ctx)) // others may wait for it too
		}
		return nil, nil
	})
	select {
	case <-ctx.Done():
		return value, ErrUnavailable
	case <-done:
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.good, r.failure
}

func (r *remote[T]) refetch(ctx context.Context) {
	r.mu.Lock()
	r.triedAt = r.service.now()
	r.mu.Unlock()
	value, err := r.fetch(ctx)
	r.mu.Lock()
	defer r.mu.Unlock()
	if err != nil {
		r.failure = r.service.unavailable(err)
	} else {
		r.good, r.failure = value, nil
	}
}

// answerError is an answer of the provider that is of no use. It leaves out the body, which may repeat a token.
type answerError struct {
	url    string
	status int
}

func (e answerError) Error() string {
	if e.status == http.StatusOK {
		return e.url + " does not answer with the JSON that is expected"
	}
	return fmt.Sprintf("%s answers with status %d", e.url, e.status)
}

// passing reports whether the same call may soon get another status.
func passing(status int) bool {
	return status >= http.StatusInternalServerError || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout
}

func getJSON[T any](ctx context.Context, client *http.Client, url, accessToken string) (value T, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return value, err
	}
	if accessToken != "" {
		request.Header.Set("Authorization", "Bearer "+accessToken)
	}
	response, err := client.Do(request)
	if err != nil {
		return value, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(io.LimitReader(response.Body, 1<<20))
	if err == nil && (response.StatusCode != http.StatusOK || json.Unmarshal(body, &value) != nil) {
		err = answerError{url, response.StatusCode}
	}
	return value, err
}
