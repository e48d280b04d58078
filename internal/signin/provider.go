package signin

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"github.com/makoflow/makoflow/internal/config"
)

// provider is what the provider's discovery document says.
type provider struct {
	KeysURL       string   `json:"jwks_uri"`
	UserInfoURL   string   `json:"userinfo_endpoint"`
	EndSessionURL string   `json:"end_session_endpoint"`
	Scopes        []string `json:"scopes_supported"`
	Challenges    []string `json:"code_challenge_methods_supported"`
	oauth         *oauth2.Config
}

func (s *Service) discover(ctx context.Context) (*provider, error) {
	var p provider
	found, err := oidc.NewProvider(oidc.ClientContext(ctx, s.client), s.settings.Issuer)
	if err == nil {
		err = found.Claims(&p)
	}
	if mismatch, ok := errors.AsType[*oidc.IssuerMismatchError](err); ok {
		return nil, fmt.Errorf("the provider calls itself %q, and oidc.issuer must be exactly that", mismatch.Discovered)
	} else if err != nil {
		return nil, fmt.Errorf("read the discovery document below oidc.issuer: %.300s", err.Error()) // it may quote a whole page
	}
	endpoint := found.Endpoint()
	optional := slices.DeleteFunc([]string{p.UserInfoURL, p.EndSessionURL}, func(url string) bool { return url == "" })
	for _, url := range append(optional, endpoint.AuthURL, endpoint.TokenURL, p.KeysURL) {
		if !config.Confidential(url) {
			return nil, fmt.Errorf("the discovery document has %q where an https endpoint must be", url)
		}
	}
	if len(p.Challenges) > 0 && !slices.Contains(p.Challenges, "S256") {
		return nil, errors.New("the provider does not offer PKCE with S256")
	}
	p.oauth = &oauth2.Config{
		ClientID: s.settings.ClientID, ClientSecret: s.settings.ClientSecret, RedirectURL: s.settings.RedirectURL,
		Endpoint: endpoint, Scopes: s.scopes(p.Scopes),
	}
	if old, _ := s.provider.known(); old != nil && old.oauth.Endpoint == endpoint && slices.Equal(old.oauth.Scopes, p.oauth.Scopes) {
		p.oauth = old.oauth // it has learnt how the provider wants the client's secret
	}
	return &p, nil
}

// scopes are those to ask for. Many providers refuse one that they do not know.
func (s *Service) scopes(supported []string) []string {
	wanted := slices.DeleteFunc(slices.Clone(s.settings.Scopes), func(scope string) bool { return scope == oidc.ScopeOpenID })
	switch {
	case s.settings.Scopes != nil:
	case len(supported) == 0:
		wanted = []string{"profile", "email"}
	default:
		wanted = slices.DeleteFunc([]string{"profile", "email", "groups", oidc.ScopeOfflineAccess},
			func(scope string) bool { return !slices.Contains(supported, scope) })
	}
	return append([]string{oidc.ScopeOpenID}, wanted...)
}

// endpoints asks the provider only if it has never answered.
func (s *Service) endpoints(ctx context.Context) (*provider, error) {
	if p, _ := s.provider.known(); p != nil {
		return p, nil
	}
	return s.provider.latest(ctx, false)
}

// Inspect reads what the provider publishes, and says what it found. Only a sign-in can try the client's secret.
func (s *Service) Inspect(ctx context.Context) (string, error) {
	p, err := s.discover(ctx)
	if err != nil {
		return "", err
	}
	keys, err := s.keysOf(ctx, p)
	note := fmt.Sprintf("%s, signing keys %d, scopes %s", s.settings.Issuer, len(keys), strings.Join(p.oauth.Scopes, " "))
	if p.EndSessionURL == "" {
		note += "; it has no end_session_endpoint, so a sign-out ends only makoflow's session"
	}
	return note, err
}

// callTokenEndpoint returns the provider's error code where that refuses the call for good.
func (s *Service) callTokenEndpoint(
	ctx context.Context, call func(context.Context, *oauth2.Config) (*oauth2.Token, error),
) (tokens *oauth2.Token, refused string, err error) {
	p, err := s.endpoints(ctx)
	if err != nil {
		return nil, "", err
	}
	tokens, err = call(oidc.ClientContext(ctx, s.client), p.oauth)
	if answer, ok := errors.AsType[*oauth2.RetrieveError](err); ok { // its text may repeat the code or the client's secret
		if answer.ErrorCode != "" && !passing(answer.Response.StatusCode) {
			return nil, errorCode(answer.ErrorCode), nil
		}
		err = answerError{p.oauth.Endpoint.TokenURL, answer.Response.StatusCode}
	}
	if err != nil {
		return nil, "", s.unavailable(err)
	}
	return tokens, "", nil
}

// errorCode is one of OAuth's, such as invalid_grant, cut down to what is safe to log.
func errorCode(code string) string {
	if len(code) > 50 || strings.Trim(code, "abcdefghijklmnopqrstuvwxyz_") != "" {
		return "unknown_error"
	}
	return code
}
