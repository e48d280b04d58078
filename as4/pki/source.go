package pki

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"
)

const (
	maxAddresses = 8 // tried for one list
	fetchTime    = 20 * time.Second
	storeTime    = 5 * time.Second
	briefWait    = 2 * time.Second // from the start of an update, by those who have a usable list
	firstBackoff = 5 * time.Second
	maxBackoff   = 5 * time.Minute
)

// source keeps the CRL of one scope. Its places are alternatives.
type source struct {
	scope
	trust  *Trust
	places []place
	since  time.Time // when it was first needed

	mu        sync.Mutex
	until     time.Time // when the last certificate that needed it expires
	held      *list
	from      int // the place that last gave a list
	fetchedAt time.Time
	tried     bool // an update has failed or has left a fresh list, so the first use is over
	unsaved   bool // the store did not take the list last fetched
	problem   string
	backoff   time.Duration
	retryAt   time.Time
	flight    *flight
}

// flight is an update under way.
type flight struct {
	began time.Time // by the real clock
	done  chan struct{}
}

type place struct {
	address string
	point   distributionPoint
}

// usable is the rule of three days. It counts from the last fetch of a list that was then valid, whatever its nextUpdate.
func (s *source) usable(now time.Time) bool {
	return s.held != nil && !s.held.word.void.Load() && now.Before(s.fetchedAt.Add(s.trust.options.Grace))
}

func (s *source) fresh(now time.Time) bool {
	return s.usable(now) && !s.unsaved && now.Before(s.fetchedAt.Add(s.trust.options.Refresh)) && now.Before(s.held.nextUpdate)
}

// start returns the update under way, or nil if the source is good enough or backing off.
// All callers share one update, which runs under the first one's work.
func (s *source) start(work context.Context, enough func(time.Time) bool) *flight {
	now := s.trust.options.Now()
	s.mu.Lock()
	defer s.mu.Unlock()
	if enough(now) || s.flight == nil && now.Before(s.retryAt) {
		return nil
	}
	if s.flight == nil {
		s.flight = &flight{time.Now(), make(chan struct{})}
		go func() { s.finish(work, s.update(work, enough)) }()
	}
	return s.flight
}

func (f *flight) await(ctx context.Context) {
	if f == nil {
		return
	}
	select {
	case <-f.done:
	case <-ctx.Done():
	}
}

// prepare gets a list for a check: it waits for a usable one, and has one that is due updated. It waits briefly for that
// if the list may be far behind, being past its nextUpdate or from the store after a restart.
func (s *source) prepare(ctx context.Context) {
	work := context.WithoutCancel(ctx)
	s.start(work, s.usable).await(ctx)
	now := s.trust.options.Now()
	s.mu.Lock()
	usable := s.usable(now)
	behind := usable && (!s.tried || !now.Before(s.held.nextUpdate))
	s.mu.Unlock()
	if !usable {
		return
	}
	if f := s.start(work, s.fresh); f != nil && behind {
		brief, cancel := context.WithDeadline(ctx, f.began.Add(briefWait))
		defer cancel()
		f.await(brief)
	}
}

func (s *source) finish(work context.Context, err error) {
	now := s.trust.options.Now()
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case err == nil:
		s.problem, s.backoff, s.retryAt = "", 0, time.Time{}
	case work.Err() == nil: // being called off is no failure of the CA
		s.backoff = min(max(2*s.backoff, firstBackoff), maxBackoff, s.trust.options.Refresh)
		s.problem, s.retryAt = err.Error(), now.Add(s.backoff)
	}
	s.tried = s.tried || s.problem != "" || s.fresh(now)
	close(s.flight.done)
	s.flight = nil
}

// update asks the store first, where another process may have done the work.
func (s *source) update(ctx context.Context, enough func(time.Time) bool) error {
	var problems []string
	if err := s.load(ctx); err != nil {
		problems = append(problems, fmt.Sprintf("load the stored list: %.300v", err))
	}
	now := s.trust.options.Now()
	s.mu.Lock()
	done, first := enough(now), s.from
	s.mu.Unlock()
	if done {
		return nil
	}
	for n := range s.places {
		i := (first + n) % len(s.places)
		fetched, err := s.fetch(ctx, i)
		if err == nil {
			return s.save(ctx, fetched)
		}
		problems = append(problems, fmt.Sprintf("%.300q: %.500v", s.places[i].address, err))
	}
	return errors.New(strings.Join(problems, "; "))
}

func (s *source) fetch(ctx context.Context, i int) (List, error) {
	o := s.trust.options
	if o.Fetch == nil {
		return List{}, errors.New("no way to fetch CRLs is configured")
	}
	ctx, cancel := context.WithTimeout(ctx, fetchTime)
	defer cancel()
	data, err := o.Fetch(ctx, s.places[i].address)
	if err != nil {
		return List{}, err
	}
	now := o.Now()
	l, err := s.trust.readList(data, s.scope, s.places[i].point, now)
	if err != nil {
		return List{}, err
	}
	// After a restart the store may know what we do not: that the signer is revoked. Its list must not replace a good one there.
	for _, other := range s.trust.sources.needAll(s.trust, l.signer, now) {
		if other != s {
			_ = other.load(ctx) // a failure shows when that source is updated
		}
	}
	return List{s.places[i].address, l.der, now}, s.hold(l, i, now)
}

// load passes over a stored list that does not verify or is older than the one held: the next fetch replaces it.
func (s *source) load(ctx context.Context) error {
	o := s.trust.options
	if o.Store == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, storeTime)
	defer cancel()
	for i, p := range s.places {
		stored, err := o.Store.LoadList(ctx, p.address)
		if err != nil {
			return err
		}
		if stored == nil || stored.FetchedAt.After(o.Now().Add(clockSkew)) {
			continue
		}
		if l, err := s.trust.readList(stored.DER, s.scope, p.point, stored.FetchedAt); err == nil {
			s.trust.sources.needAll(s.trust, l.signer, o.Now()) // so that Refresh learns if the signer is revoked
			_ = s.hold(l, i, stored.FetchedAt)
		}
	}
	return nil
}

func (s *source) save(ctx context.Context, l List) error {
	store := s.trust.options.Store
	if store == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, storeTime)
	defer cancel()
	err := store.SaveList(ctx, l)
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.unsaved = err != nil; s.unsaved {
		return fmt.Errorf("the list was fetched, but not stored: %w", err)
	}
	return nil
}

// hold takes a list unless that would be a step back. Its final revocations count even then, and may end the list held.
func (s *source) hold(l *list, from int, fetchedAt time.Time) error {
	if err := s.trust.revoked.add(s.issuers[0], l); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.held != nil && s.trust.revoked.of(s.held.signer) != nil {
		s.held, s.fetchedAt = nil, time.Time{}
	}
	if s.held != nil && l.olderThan(s.held) {
		return fmt.Errorf("it is older than the list of %s that we hold", stamp(s.held.thisUpdate))
	}
	s.held, s.from = l, from
	if fetchedAt.After(s.fetchedAt) {
		s.fetchedAt = fetchedAt
	}
	return nil
}

// drop gives up a list whose signer has turned out to be revoked, so that one by another signer is fetched and may be older.
func (s *source) drop(l *list, why *Error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.held == l {
		s.held, s.fetchedAt, s.problem = nil, time.Time{}, "its signer is not trusted: "+why.Error()
	}
}

// onHold refuses c if the list held, however old, has it on hold.
func (s *source) onHold(c *Certificate) *Error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.held == nil {
		return nil
	}
	if r, ok := s.held.revoked[serialKey(c.Serial)]; ok && s.trust.revoked.of(s.held.signer) == nil {
		return r.refuse(c)
	}
	return nil
}

// current returns the list to go by, or the refusal of its CA.
func (s *source) current(now time.Time) (*list, *Error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.usable(now) {
		return s.held, nil
	}
	problem := s.problem
	if problem == "" {
		problem = fmt.Sprintf("%.300q has not answered yet", s.places[s.from].address)
	}
	if s.held == nil {
		return nil, refuse(NoList, s.issuers[0], "there is no valid CRL of this CA: %s", problem)
	}
	return nil, refuse(NoList, s.issuers[0], "no valid CRL of this CA has come since %s: %s", stamp(s.fetchedAt), problem)
}
