package signin

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
)

// Attempt is the secret of one sign-in, which only its browser keeps. State, nonce and PKCE verifier all follow from it.
// So the callback is of no use in another browser, any instance can take it, and a stranger makes us store nothing.
type Attempt string

func newSecret() string { return rand.Text() + rand.Text() }

// derive makes a key for one purpose, which tells nothing of the secret or of its other keys.
func derive(secret, purpose string) []byte {
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte(purpose))
	return mac.Sum(nil)
}

func (a Attempt) value(purpose string) string {
	return base64.RawURLEncoding.EncodeToString(derive(string(a), purpose))
}

// State is what the provider's callback names the attempt by.
func (a Attempt) State() string { return a.value("state") }

// Begin gives the address at which a browser signs in. With anew, the provider asks who it is although it knows.
func (s *Service) Begin(ctx context.Context, anew bool) (attempt Attempt, address string, err error) {
	p, err := s.provider.latest(ctx, false) // so that nobody is sent to a provider that is down
	if err != nil {
		return "", "", err
	}
	attempt = Attempt(newSecret())
	options := []oauth2.AuthCodeOption{oidc.Nonce(attempt.value("nonce")), oauth2.S256ChallengeOption(attempt.value("verifier"))}
	if anew {
		options = append(options, oauth2.SetAuthURLParam("prompt", "login"))
	}
	return attempt, p.oauth.AuthCodeURL(attempt.State(), options...), nil
}

// Finish takes the query of the callback, with the attempt that the browser has kept, if any. It returns the secret of a new session.
func (s *Service) Finish(ctx context.Context, attempt Attempt, query url.Values) (session string, err error) {
	if attempt == "" || !hmac.Equal([]byte(query.Get("state")), []byte(attempt.State())) {
		return "", unproven(texts.T("attempt.unknown").With("address", s.address()))
	}
	switch code, description := query.Get("error"), say.Plain(readable(query.Get("error_description"))); {
	case code == "access_denied":
		return "", &Refusal{http.StatusForbidden, texts.T("attempt.denied").WithText("description", description)}
	case code != "":
		return "", unproven(texts.T("attempt.failed").With("error", errorCode(code)).WithText("description", description))
	case !s.exchanges.AllowN(s.now(), 1):
		return "", &Refusal{http.StatusTooManyRequests, texts.T("attempt.too_many")}
	}
	tokens, refused, err := s.callTokenEndpoint(ctx, func(ctx context.Context, c *oauth2.Config) (*oauth2.Token, error) {
		return c.Exchange(ctx, query.Get("code"), oauth2.VerifierOption(attempt.value("verifier")))
	})
	if refused != "" {
		s.log.Warn("the identity provider has refused a sign-in's code", "error", refused)
		if refused == "invalid_client" || refused == "unauthorized_client" {
			return "", unproven(texts.T("attempt.client_refused"))
		}
		return "", unproven(texts.T("attempt.code_refused").With("error", refused))
	} else if err != nil {
		return "", err
	}
	who, err := s.signedIn(ctx, attempt, tokens)
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		s.log.Warn("a sign-in was refused", "code", refusal.text.Code())
	}
	if err != nil {
		return "", err
	}
	return s.start(ctx, content{Profile: who, RefreshToken: tokens.RefreshToken, IDToken: idTokenOf(tokens)})
}

func (s *Service) signedIn(ctx context.Context, attempt Attempt, tokens *oauth2.Token) (profile, error) {
	if idTokenOf(tokens) == "" {
		return profile{}, unproven(texts.T("attempt.no_id_token"))
	}
	c, err := s.verifyID(ctx, idTokenOf(tokens))
	if err != nil {
		return profile{}, err
	}
	if c.text("nonce") != attempt.value("nonce") {
		return profile{}, unproven(texts.T("attempt.wrong_nonce"))
	}
	who, err := s.completed(ctx, c, tokens.AccessToken)
	if err == nil {
		_, err = s.clerk(who)
	}
	return who, err
}

func idTokenOf(tokens *oauth2.Token) string {
	idToken, _ := tokens.Extra("id_token").(string)
	return idToken
}

// address is the console's, as browsers reach it.
func (s *Service) address() string {
	return strings.TrimSuffix(s.settings.RedirectURL, config.CallbackPath)
}
