package signin

import (
	"context"
	"crypto/aes"
	"crypto/cipher"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"time"

	"github.com/makoflow/makoflow/internal/store"
)

const (
	// sessionTime is a long working day.
	sessionTime = 12 * time.Hour
	// uncheckedTime is all that a session gets which we cannot ask the provider about, for lack of a refresh token.
	uncheckedTime = time.Hour
)

// content is what a session holds. It is sealed with the cookie's secret, so the database and its backups give away no token.
type content struct {
	Profile               profile
	RefreshToken, IDToken string
}

type session struct {
	*store.Session
	content
	seal cipher.AEAD
}

func hashOf(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// sealOf depends on provider and client, so no session outlives a change of either.
func (s *Service) sealOf(secret string) (cipher.AEAD, error) {
	block, err := aes.NewCipher(derive(secret, fmt.Sprintf("session %q %q", s.settings.Issuer, s.settings.ClientID)))
	if err != nil {
		return nil, err
	}
	return cipher.NewGCMWithRandomNonce(block)
}

func (s *session) reseal() error {
	plain, err := json.Marshal(s.content)
	s.Sealed = s.seal.Seal(nil, nil, plain, nil)
	return err
}

// open finds a session with a query, and unseals it.
func (s *Service) open(ctx context.Context, secret string, query func(context.Context, []byte) (*store.Session, error)) (*session, error) {
	if err := s.lookups.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	row, err := query(ctx, hashOf(secret))
	s.lookups.Release(1)
	if errors.Is(err, store.ErrNotFound) {
		return nil, ErrEnded
	} else if err != nil {
		return nil, err
	}
	found := &session{Session: row}
	if found.seal, err = s.sealOf(secret); err != nil {
		return nil, err
	}
	plain, err := found.seal.Open(nil, nil, row.Sealed, nil)
	if err != nil {
		return nil, ErrEnded
	}
	return found, json.Unmarshal(plain, &found.content)
}

func (s *Service) start(ctx context.Context, c content) (secret string, err error) {
	secret, now, length := newSecret(), s.now(), sessionTime
	if c.RefreshToken == "" {
		s.log.Warn("the identity provider gave no refresh token, so the session is short; allow the client to refresh",
			"length", uncheckedTime.String())
		length = uncheckedTime
	}
	row := &store.Session{Hash: hashOf(secret), ConfirmedAt: now, HeldUntil: now, ExpiresAt: now.Add(length)}
	begun := session{Session: row, content: c}
	if begun.seal, err = s.sealOf(secret); err != nil {
		return "", err
	}
	if err := begun.reseal(); err != nil {
		return "", err
	}
	return secret, s.db.InsertSession(ctx, row)
}

func (s *Service) read(ctx context.Context, secret string) (*session, error) {
	return s.open(ctx, secret, func(ctx context.Context, hash []byte) (*store.Session, error) {
		return s.db.Session(ctx, hash, s.now())
	})
}

// End ends a session, if there is one with this secret.
func (s *Service) End(ctx context.Context, secret string) error {
	if _, err := s.open(ctx, secret, s.db.DeleteSession); !errors.Is(err, ErrEnded) {
		return err
	}
	return nil
}

// Farewell is where a browser ends its session at the provider. It is zero for a provider that has no such place.
type Farewell struct {
	// Address names the session by its ID token, so that the provider need not ask. It must not be shown.
	Address string
	// Link is the same without the token.
	Link string
}

// SignOut is End for a browser that is to leave the provider too, and come back to a path of ours. After ErrUnavailable,
// our own session has ended all the same.
func (s *Service) SignOut(ctx context.Context, secret, path string) (Farewell, error) {
	ended, err := s.open(ctx, secret, s.db.DeleteSession)
	if err != nil && !errors.Is(err, ErrEnded) {
		return Farewell{}, err
	}
	p, err := s.provider.latest(ctx, false)
	if err != nil || p.EndSessionURL == "" {
		return Farewell{}, err
	}
	target, err := url.Parse(p.EndSessionURL)
	if err != nil {
		return Farewell{}, err
	}
	with := func(name, value string) string {
		query := target.Query()
		query.Set(name, value)
		target.RawQuery = query.Encode()
		return target.String()
	}
	with("client_id", s.settings.ClientID)
	link := with("post_logout_redirect_uri", s.address()+path)
	const longestHint = 3000 // proxies refuse a response whose headers are over 4 KiB
	if ended == nil || len(ended.IDToken) > longestHint {
		return Farewell{link, link}, nil
	}
	return Farewell{with("id_token_hint", ended.IDToken), link}, nil
}
