package access

import (
	"context"
	"errors"
	"maps"
	"strings"
	"sync"

	"github.com/google/uuid"
	"golang.org/x/time/rate"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/signin"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// AdmitBearer is Admit for a token that may also be an access token of the identity provider.
func (g *Guard) AdmitBearer(ctx context.Context, token, anonymous string) (Identity, error) {
	if _, own := g.clients[Hash(token)]; own || g.Provider == nil || token == "" || strings.HasPrefix(token, tokenPrefix) {
		return g.Admit(token, anonymous)
	}
	return g.admitPerson(g.Provider.Bearer(ctx, token))
}

// AdmitSession is Admit for someone who has signed in at the identity provider.
func (g *Guard) AdmitSession(ctx context.Context, secret string) (Identity, error) {
	return g.admitPerson(g.Provider.Resume(ctx, secret))
}

func (g *Guard) admitPerson(person signin.Person, err error) (Identity, error) {
	switch {
	case err == nil && g.people.allow(person.Subject):
		return identity(person.Name, person.Grants), nil
	case err == nil || !g.strangers.Allow():
		return Identity{}, ErrTooFast
	}
	return Identity{}, err
}

// maxPeople is how many have a rate of their own at once.
const maxPeople = 10_000

// people counts the requests of each person, over all sessions and tokens.
type people struct {
	newLimiter func() *rate.Limiter
	most       int
	others     *rate.Limiter // shared by those who find no room

	mu        sync.Mutex
	bySubject map[string]*rate.Limiter
}

func (p *people) allow(subject string) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bySubject[subject] == nil {
		if len(p.bySubject) >= p.most { // one that is rested is the same as a new one
			maps.DeleteFunc(p.bySubject, func(_ string, l *rate.Limiter) bool { return l.Tokens() >= float64(l.Burst()) })
		}
		if len(p.bySubject) >= p.most {
			return p.others.Allow()
		}
		p.bySubject[subject] = p.newLimiter()
	}
	return p.bySubject[subject].Allow()
}

// OnlyReads explains the failure of an action: it reports whether the Vorgang or file with this ID was not found because the
// client may read its party, but not act for it.
func (i Identity) OnlyReads(ctx context.Context, kernel *vorgang.Service, failure error, id string) bool {
	parsed, err := uuid.Parse(id)
	if err != nil || !errors.Is(failure, vorgang.ErrNotFound) {
		return false
	}
	reader := i.For(config.Read).Actor
	if v, err := kernel.Get(ctx, reader, parsed); err == nil {
		return !i.Sees(v.Party)
	}
	file, err := kernel.File(ctx, reader, parsed)
	return err == nil && !i.Sees(file.Party)
}
