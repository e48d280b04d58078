package signin

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"

	"github.com/makoflow/makoflow/internal/say"
)

// token is a JWT that the provider has signed for us, and that holds now.
type token struct {
	claims
	kind string // typ in its header, in lower case
}

func (s *Service) verify(ctx context.Context, raw, audience string, direct bool) (*token, error) {
	jws, err := jose.ParseSignedCompact(raw, algorithms)
	if _, unsigned := errors.AsType[*jose.ErrUnexpectedSignatureAlgorithm](err); unsigned {
		return nil, unproven(texts.T("provider_token.bad_signature"))
	} else if err != nil {
		return nil, unproven(texts.T("provider_token.not_a_jwt"))
	}
	signature := &signatureCheck{service: s, jws: jws, direct: direct}
	verifier := oidc.NewVerifier(s.settings.Issuer, signature,
		&oidc.Config{ClientID: audience, SupportedSigningAlgs: say.Strings(algorithms), Now: s.now})
	verified, err := verifier.Verify(ctx, raw)
	if signature.failure != nil {
		return nil, signature.failure
	} else if err != nil {
		return nil, unproven(s.fault(err, signature.payload, audience))
	}
	kind, _ := jws.Signatures[0].Header.ExtraHeaders[jose.HeaderType].(string)
	t := &token{kind: strings.TrimPrefix(strings.ToLower(kind), "application/")}
	if verified.Claims(&t.claims) != nil || t.text("sub") == "" {
		return nil, unproven(texts.T("provider_token.invalid"))
	}
	return t, nil
}

// fault says why the verifier has refused a payload whose signature is right.
func (s *Service) fault(err error, payload []byte, audience string) say.Text {
	var said jwt.Claims
	_, expired := errors.AsType[*oidc.TokenExpiredError](err)
	switch {
	case json.Unmarshal(payload, &said) != nil:
	case said.Issuer != s.settings.Issuer:
		return texts.T("provider_token.wrong_issuer").With("issuer", s.settings.Issuer)
	case !said.Audience.Contains(audience):
		return texts.T("provider_token.wrong_audience").With("audience", audience)
	case expired:
		return texts.T("provider_token.expired")
	}
	return texts.T("provider_token.invalid")
}

// givesAccess tells an access token from the others that a provider signs. No mark is common to all providers, so one without any passes.
func (t *token) givesAccess() bool {
	switch use := strings.ToLower(t.text("typ") + t.text("token_use")); { // Keycloak's and Cognito's
	case strings.HasSuffix(t.kind, "+jwt"):
		return t.kind == "at+jwt" // RFC 9068
	case use == "bearer" || use == "access":
		return true
	case slices.Contains([]string{"id", "refresh", "offline", "logout"}, use):
		return false
	}
	return !slices.ContainsFunc([]string{"nonce", "at_hash", "c_hash", "events"}, func(name string) bool { return t.claims[name] != nil })
}

// Bearer says whose access token this is. The provider is not asked, so the token holds until it expires.
func (s *Service) Bearer(ctx context.Context, accessToken string) (Person, error) {
	t, err := s.verify(ctx, accessToken, s.settings.Audience, false)
	if err != nil {
		return Person{}, err
	}
	if !t.givesAccess() {
		return Person{}, unproven(texts.T("provider_token.not_for_access"))
	}
	who, err := s.profileOf(t.claims)
	if err != nil {
		return Person{}, err
	}
	return s.person(who)
}

func (s *Service) verifyID(ctx context.Context, idToken string) (claims, error) {
	t, err := s.verify(ctx, idToken, s.settings.ClientID, true)
	if err != nil {
		return nil, err
	}
	if party := t.text("azp"); party != "" && party != s.settings.ClientID {
		return nil, unproven(texts.T("provider_token.wrong_audience").With("audience", s.settings.ClientID))
	}
	return t.claims, nil
}
