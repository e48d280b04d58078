package pki

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"strings"
	"sync"
	"time"
)

const (
	maxAddresses = 8 // tried for one list
	fetchTime    = 20 * time.Second
	storeTime    = 5 * time.Second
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
	revoked   map[string]revocation // of all lists so far
	unsaved   bool                  // the store did not take the list last fetched
	problem   string
	backoff   time.Duration
	retryAt   time.Time
	flight    chan struct{} // of the update under way, closed at its end
}

type place struct {
	address string
	point   distributionPoint
}

// usable is the rule of three days. It counts from the last fetch of a list that was then valid, whatever its nextUpdate.
func (s *source) usable(now time.Time) bool {
	return s.held != nil && now.Before(s.fetchedAt.Add(s.trust.options.Grace))
}

func (s *source) fresh(now time.Time) bool {
	return s.usable(now) && !s.unsaved && now.Before(s.fetchedAt.Add(s.trust.options.Refresh)) && now.Before(s.held.nextUpdate)
}

// await updates the source unless it is good enough or backing off, and waits for that until ctx ends.
// All callers share one update, which runs under the first one's work.
func (s *source) await(ctx, work context.Context, enough func(time.Time) bool) {
	now := s.trust.options.Now()
	s.mu.Lock()
	if enough(now) || s.flight == nil && now.Before(s.retryAt) {
		s.mu.Unlock()
		return
	}
	if s.flight == nil {
		s.flight = make(chan struct{})
		go func() { s.finish(work, s.update(work, enough)) }()
	}
	flight := s.flight
	s.mu.Unlock()
	select {
	case <-flight:
	case <-ctx.Done():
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
	close(s.flight)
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

// hold takes a list unless that would be a step back. A revocation outlives the list that told of it, unless it is a mere hold.
func (s *source) hold(l *list, from int, fetchedAt time.Time) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.held != nil && l.olderThan(s.held) {
		return fmt.Errorf("it is older than the list of %s that we hold", stamp(s.held.thisUpdate))
	}
	maps.DeleteFunc(s.revoked, func(_ string, r revocation) bool { return r.hold })
	for serial, r := range l.revoked {
		if _, known := s.revoked[serial]; !known {
			s.revoked[serial] = r
		}
	}
	l.revoked = nil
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

func (s *source) revocation(c *Certificate) *Error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if r, ok := s.revoked[serialKey(c.Serial)]; ok {
		return refuse(Revoked, c, "it was revoked at %s", stamp(r.at))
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
