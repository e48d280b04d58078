package access

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"golang.org/x/time/rate"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/signin"
)

// once allows one request, and then none for the length of a test.
func once() *rate.Limiter { return rate.NewLimiter(rate.Every(time.Hour), 1) }

func TestEachPersonHasARateAndStrangersUseUpNone(t *testing.T) {
	g := New(&config.Config{})
	g.strangers, g.people.newLimiter = once(), once
	admit := func(subject string, refusal error) error {
		_, err := g.admitPerson(signin.Person{Subject: subject, Name: "the same"}, refusal)
		return err
	}
	assert.Equal(t, []error{signin.ErrEnded, ErrTooFast, nil, ErrTooFast, nil},
		[]error{admit("", signin.ErrEnded), admit("", signin.ErrEnded), admit("a", nil), admit("a", nil), admit("b", nil)})
}

func TestTheRatesTakeBoundedMemory(t *testing.T) {
	p := people{newLimiter: once, most: 3, others: once(), bySubject: map[string]*rate.Limiter{"rested": once()}}
	var allowed []bool
	for i := range 5 {
		allowed = append(allowed, p.allow(fmt.Sprint(i)))
	}
	assert.Equal(t, []bool{true, true, true, true, false}, allowed, "the last two share one")
	assert.Len(t, p.bySubject, 3)
	assert.False(t, p.allow("0"), "a crowd resets nobody's count")
}

func TestAScopeReachesOnlyItsOwnParties(t *testing.T) {
	settings := config.OIDC{Groups: []config.Group{
		{Name: "clerks", Parties: []string{"A"}, Scope: config.Write}, {Name: "readers", Parties: []string{"A", "B"}, Scope: config.Read},
		{Name: "others", Parties: []string{"C"}, Scope: config.Write},
	}}
	who := identity("anna", settings.GrantsOf([]string{"readers", "clerks"}))
	assert.Equal(t, []string{"A", "B"}, who.Parties)
	assert.Equal(t, []string{"A"}, who.For(config.Write).Parties)
	assert.Equal(t, []string{"A", "B"}, who.For(config.Write).For(config.Read).Parties)
	assert.False(t, who.For(config.Gateway).Sees("A"))
	assert.Equal(t, [][]config.Scope{{config.Read, config.Write}, {config.Read}, {}},
		[][]config.Scope{who.Scopes("A"), who.Scopes("B"), who.Scopes("C")})
}
