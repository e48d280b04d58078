package signin

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/go-jose/go-jose/v4"
)

const (
	// keyGap is how often tokens with an unknown key may have the key set fetched.
	keyGap = 10 * time.Second
	// keyAge is how long a key is trusted without a look whether the provider has withdrawn it.
	keyAge = 5 * time.Minute
)

// algorithms are those with a public key. So neither none nor a shared secret passes.
var algorithms = []jose.SignatureAlgorithm{
	jose.RS256, jose.RS384, jose.RS512, jose.PS256, jose.PS384, jose.PS512, jose.ES256, jose.ES384, jose.ES512, jose.EdDSA,
}

func (s *Service) fetchKeys(ctx context.Context) ([]jose.JSONWebKey, error) {
	p, err := s.provider.latest(ctx, true) // the pace of the keys bounds this too
	if err != nil {
		return nil, err
	}
	return s.keysOf(ctx, p)
}

func (s *Service) keysOf(ctx context.Context, p *provider) (keys []jose.JSONWebKey, err error) {
	set, err := getJSON[struct{ Keys []json.RawMessage }](ctx, s.client, p.KeysURL, "")
	for _, text := range set.Keys {
		// RFC 7517, section 5: a key of an unknown kind is passed over.
		if key := (jose.JSONWebKey{}); key.UnmarshalJSON(text) == nil && key.IsPublic() && key.Use != "enc" {
			keys = append(keys, key)
		}
	}
	if err == nil && keys == nil {
		err = fmt.Errorf("%s has no public key for signatures", p.KeysURL)
	}
	return keys, err
}

// signatureCheck is the oidc.KeySet for one token. The library's own fetches the keys for every token that it cannot verify,
// and otherwise trusts a key for ever. It also keeps its result, of which the verifier passes on only the text.
type signatureCheck struct {
	service *Service
	jws     *jose.JSONWebSignature
	// direct says that the token came straight from the provider, so an unknown key is a new one.
	direct  bool
	payload []byte
	failure error
}

func (c *signatureCheck) VerifySignature(ctx context.Context, _ string) ([]byte, error) {
	keys, triedAt := c.service.keys.known()
	if !c.fits(keys) || c.service.now().Sub(triedAt) >= keyAge {
		keys, err := c.service.keys.latest(ctx, c.direct)
		switch {
		case err != nil && c.payload == nil:
			c.failure = err
		case err == nil && !c.fits(keys):
			c.failure = unproven(texts.T("provider_token.bad_signature"))
		}
	}
	return c.payload, c.failure
}

func (c *signatureCheck) fits(keys []jose.JSONWebKey) bool {
	c.payload = nil
	for _, key := range keys {
		if id := c.jws.Signatures[0].Header.KeyID; id == "" || id == key.KeyID {
			if payload, err := c.jws.Verify(&key); err == nil {
				c.payload = payload
				return true
			}
		}
	}
	return false
}
