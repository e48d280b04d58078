package testidp

import (
	"context"
	"crypto/rand"
	"errors"
	"maps"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/zitadel/oidc/v3/pkg/oidc"
	"github.com/zitadel/oidc/v3/pkg/op"
)

// storage is what the library asks of its host. The methods that only flows other than ours need are left to a nil interface.
type storage struct {
	op.Storage
	*Provider
}

var errUnknown = errors.New("unknown, or used up")

// CreateAuthRequest insists on PKCE with S256, which the library leaves to the client.
func (s storage) CreateAuthRequest(_ context.Context, r *oidc.AuthRequest, _ string) (op.AuthRequest, error) {
	if r.CodeChallenge == "" || r.CodeChallengeMethod != oidc.CodeChallengeMethodS256 {
		return nil, oidc.ErrInvalidRequest().WithDescription("PKCE with S256 is required")
	}
	g := &grant{request: r, id: rand.Text()}
	s.grants[g.id] = g
	return g, nil
}

// find refuses the grant of a user who has been removed since.
func (s storage) find(key string) (*grant, error) {
	if g := s.grants[key]; g != nil && (!g.Done() || s.state.Users[g.user] != nil) {
		return g, nil
	}
	return nil, errUnknown
}

func (s storage) AuthRequestByID(_ context.Context, id string) (op.AuthRequest, error) {
	return s.find(id)
}

func (s storage) AuthRequestByCode(_ context.Context, code string) (op.AuthRequest, error) {
	return s.find("code " + code)
}

func (s storage) SaveAuthCode(_ context.Context, id, code string) error {
	s.grants["code "+code] = s.grants[id]
	return nil
}

func (s storage) DeleteAuthRequest(_ context.Context, id string) error {
	maps.DeleteFunc(s.grants, func(_ string, g *grant) bool { return g.id == id })
	return nil
}

func (s storage) CreateAccessToken(context.Context, op.TokenRequest) (string, time.Time, error) {
	return rand.Text(), time.Now().Add(s.state.TokenTime), nil
}

// CreateAccessAndRefreshTokens makes each refresh token good for one use.
func (s storage) CreateAccessAndRefreshTokens(_ context.Context, r op.TokenRequest, used string) (string, string, time.Time, error) {
	delete(s.grants, "refresh "+used)
	next, token := *r.(*grant), rand.Text()
	next.id = rand.Text() // the library deletes the used one by its ID
	s.grants["refresh "+token] = &next
	return rand.Text(), token, time.Now().Add(s.state.TokenTime), nil
}

func (s storage) TokenRequestByRefreshToken(_ context.Context, token string) (op.RefreshTokenRequest, error) {
	return s.find("refresh " + token)
}

// TerminateSession leaves the refresh tokens alone, so that a test sees whether makoflow ends its session by itself.
func (s storage) TerminateSession(_ context.Context, user, _ string) error {
	s.state.SignedOut = append(s.state.SignedOut, user)
	return nil
}

func (s storage) SigningKey(context.Context) (op.SigningKey, error) { return s.currentKey(), nil }

func (storage) SignatureAlgorithms(context.Context) ([]jose.SignatureAlgorithm, error) {
	return []jose.SignatureAlgorithm{jose.RS256}, nil
}

func (s storage) KeySet(context.Context) ([]op.Key, error) {
	return []op.Key{publicKey{s.currentKey()}}, nil
}

func (s storage) GetClientByClientID(_ context.Context, id string) (op.Client, error) {
	if id != ClientID {
		return nil, errUnknown
	}
	return client{s.console, s.state.Opaque, s.state.TokenTime}, nil
}

func (storage) AuthorizeClientIDSecret(_ context.Context, id, secret string) error {
	if id != ClientID || secret != ClientSecret {
		return errUnknown
	}
	return nil
}

func (s storage) SetUserinfoFromScopes(_ context.Context, info *oidc.UserInfo, user, _ string, _ []string) error {
	info.Subject, info.Claims = user, maps.Clone(s.state.Users[user])
	return nil
}

func (s storage) SetUserinfoFromToken(ctx context.Context, info *oidc.UserInfo, _, user, _ string) error {
	return s.SetUserinfoFromScopes(ctx, info, user, "", nil)
}

func (s storage) GetPrivateClaimsFromScopes(_ context.Context, user, _ string, _ []string) (Object, error) {
	return maps.Clone(s.state.Users[user]), nil
}

func (storage) Health(context.Context) error { return nil }
