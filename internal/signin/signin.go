// Package signin has the company's identity provider say who someone is, by OpenID Connect. It signs browsers in, keeps their
// sessions, and verifies the access tokens of API clients.
package signin

import (
	"embed"
	"errors"
	"log/slog"
	"net/http"
	"time"

	"github.com/go-jose/go-jose/v4"
	"golang.org/x/sync/semaphore"
	"golang.org/x/time/rate"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

//go:embed texts
var textFiles embed.FS

var texts = say.Register(textFiles)

// callTime bounds one call to the provider.
const callTime = 10 * time.Second

// Service deals with one identity provider. It contacts that only when it must, so makoflow starts without it.
type Service struct {
	settings *config.OIDC
	db       *store.Store
	log      *slog.Logger
	now      func() time.Time
	client   *http.Client
	provider *remote[*provider]
	keys     *remote[[]jose.JSONWebKey]
	// Anyone can make up a code or a cookie. These keep such requests from swamping the provider and the database.
	exchanges *rate.Limiter
	lookups   *semaphore.Weighted
}

// New makes the service of a checked configuration.
func New(settings *config.OIDC, db *store.Store, log *slog.Logger, now func() time.Time) *Service {
	s := &Service{
		settings: settings, db: db, log: log, now: now, exchanges: rate.NewLimiter(20, 200), lookups: semaphore.NewWeighted(4),
		// A redirect could take the client's secret to another host.
		client: &http.Client{
			Timeout: callTime, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		},
	}
	s.provider = &remote[*provider]{service: s, fetch: s.discover, pace: rate.NewLimiter(1, 5)}
	s.keys = &remote[[]jose.JSONWebKey]{service: s, fetch: s.fetchKeys, pace: rate.NewLimiter(rate.Every(keyGap), 3)}
	return s
}

// Refusal says why someone is not let in. It quotes no secret.
type Refusal struct {
	// Status is 401 where we do not know who it is, 403 for someone without rights, and 503 where the provider cannot be asked.
	Status int
	text   say.Text
}

func (r *Refusal) Error() string { return r.text.String() }

// Say words it.
func (r *Refusal) Say() say.Text { return r.text }

func unproven(text say.Text) error { return &Refusal{http.StatusUnauthorized, text} }

// ErrUnavailable stands for every failure of the provider. The log has the cause.
var ErrUnavailable error = &Refusal{http.StatusServiceUnavailable, texts.T("provider.unavailable")}

// ErrEnded is returned for a session that has expired, was ended, or never was.
var ErrEnded = unproven(texts.T("session.ended"))

// unavailable logs why the provider is of no use. The cause must quote nothing that was sent to it, or that it says of a person.
func (s *Service) unavailable(cause error) error {
	if !errors.Is(cause, ErrUnavailable) {
		s.log.Warn("the identity provider cannot be used", "issuer", s.settings.Issuer, "error", cause)
	}
	return ErrUnavailable
}
