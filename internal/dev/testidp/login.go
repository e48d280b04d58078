package testidp

import (
	"context"
	"fmt"
	"html/template"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/zitadel/oidc/v3/pkg/oidc"
	"github.com/zitadel/oidc/v3/pkg/op"
	"golang.org/x/oauth2"

	"github.com/makoflow/makoflow/internal/config"
)

const loginPath = "/login"

var loginPage = template.Must(template.New("").Parse(`<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><title>Test sign-in</title><h1>Who are you?</h1>
<form method="post">{{range $login, $claims := .}}
<p><button id="{{$login}}" name="user" value="{{$login}}">{{$login}}</button> {{index $claims "groups"}}{{end}}
<p><button id="cancel">Cancel</button></form>`))

// login lets a browser pick a user. Any other choice is denied.
func (p *Provider) login(out http.ResponseWriter, r *http.Request) {
	g, user := p.grants[r.FormValue("id")], r.PostFormValue("user")
	switch {
	case g == nil:
		http.Error(out, "no sign-in has begun", http.StatusBadRequest)
	case r.Method != http.MethodPost:
		_ = loginPage.Execute(out, p.state.Users) // the browser has gone
	case p.state.Users[user] == nil:
		op.AuthRequestError(out, r, g, oidc.ErrAccessDenied(), p.op)
	default:
		g.user, g.at = user, time.Now()
		http.Redirect(out, r, op.AuthCallbackURL(p.op)(op.ContextWithIssuer(r.Context(), p.Issuer), g.id), http.StatusSeeOther)
	}
}

// Login does what a browser does at the provider: it goes to the address at which a sign-in begins, and picks a user.
// It returns the address of the callback, and does not go there.
func (p *Provider) Login(address, user string) (*url.URL, error) {
	client := http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	for strings.HasPrefix(address, p.Issuer+"/") {
		method := http.MethodGet
		if strings.HasPrefix(address, p.Issuer+loginPath) {
			method = http.MethodPost
		}
		request, err := http.NewRequest(method, address, strings.NewReader(url.Values{"user": {user}}.Encode()))
		if err != nil {
			return nil, err
		}
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		response, err := client.Do(request)
		if err != nil {
			return nil, err
		}
		_ = response.Body.Close()
		next, err := response.Location()
		if err != nil {
			return nil, fmt.Errorf("%s answers %s", request.URL.Path, response.Status)
		}
		address = next.String()
	}
	return url.Parse(address)
}

// Tokens gets a user's tokens as the registered client would.
func (p *Provider) Tokens(ctx context.Context, user string) (access, id string, err error) {
	client := oauth2.Config{
		ClientID: ClientID, ClientSecret: ClientSecret, Scopes: []string{oidc.ScopeOpenID, oidc.ScopeProfile},
		Endpoint: oauth2.Endpoint{AuthURL: p.Issuer + "/authorize", TokenURL: p.Issuer + "/oauth/token"},
	}
	p.With(func(*State) { client.RedirectURL = p.console + config.CallbackPath })
	verifier := oauth2.GenerateVerifier()
	callback, err := p.Login(client.AuthCodeURL("", oauth2.S256ChallengeOption(verifier)), user)
	if err != nil {
		return "", "", err
	}
	tokens, err := client.Exchange(ctx, callback.Query().Get("code"), oauth2.VerifierOption(verifier))
	if err != nil {
		return "", "", err
	}
	id, _ = tokens.Extra("id_token").(string)
	return tokens.AccessToken, id, nil
}
