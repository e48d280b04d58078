package accesspoint

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"sync/atomic"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/pkcs11"
)

// keyring has the keys for signing and decrypting. A token that is away at the start holds up nothing but AS4, and is tried again by probe.
// As a pki.Curve it uses the token too, unless the settings spare it.
type keyring struct {
	settings *config.AS4
	log      *slog.Logger
	inFiles  map[*pki.Certificate]pki.Key
	token    atomic.Pointer[openToken]

	opening sync.Mutex
	refused error // the PIN, which is not tried again
}

type openToken struct {
	*pkcs11.Token
	keys map[*pki.Certificate]pki.Key
}

var errNoToken = errors.New("the token with the keys has not been reached since the start")

// awayError says that the token may be there later.
type awayError struct{ error }

// openKeys fails for what only another configuration can mend.
func openKeys(ctx context.Context, settings *config.AS4, log *slog.Logger) (*keyring, error) {
	k := &keyring{settings: settings, log: log, inFiles: map[*pki.Certificate]pki.Key{}}
	for i, own := range settings.Keys {
		if own.Key != "" && own.Certificate.Use != pki.TLS { // that is nginx's
			var err error
			if k.inFiles[own.Certificate], err = readKey(ctx, own); err != nil {
				return nil, fmt.Errorf("as4.keys[%d]: %w", i, err)
			}
		}
	}
	err := k.open(ctx)
	if _, away := errors.AsType[awayError](err); away {
		log.Error("AS4 waits for its token", "error", err)
		return k, nil
	}
	return k, err
}

func readKey(ctx context.Context, own config.AS4Key) (pki.Key, error) {
	file, err := os.ReadFile(own.Key)
	if err != nil {
		return nil, err
	}
	key, err := pki.ParseKey(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", own.Key, err)
	}
	return key, pki.CheckPair(ctx, own.Certificate, key)
}

// open logs in and finds each key, unless that has been done.
func (k *keyring) open(ctx context.Context) error {
	k.opening.Lock()
	defer k.opening.Unlock()
	t := k.settings.PKCS11
	if t == nil || k.token.Load() != nil || k.refused != nil {
		return k.refused
	}
	_, noModule := os.Stat(t.Module)
	program, noProgram := pkcs11.FindProgram(t.Program)
	if err := errors.Join(noModule, noProgram); err != nil {
		return fmt.Errorf("as4.pkcs11: %w", err)
	}
	token, err := pkcs11.Open(ctx, pkcs11.Options{Program: program, Module: t.Module, Token: t.Token, PIN: t.PIN, Env: t.Env, Log: k.log})
	if pkcs11.RefusedPIN(err) {
		k.refused = fmt.Errorf("as4.pkcs11: %w", err)
		return k.refused
	} else if err != nil {
		return awayError{fmt.Errorf("as4.pkcs11: %w", err)}
	}
	opened := &openToken{token, map[*pki.Certificate]pki.Key{}}
	for i, own := range k.settings.Keys {
		if own.Key != "" {
			continue
		}
		if opened.keys[own.Certificate], err = token.Key(ctx, own.Certificate, own.Label); err != nil {
			return errors.Join(fmt.Errorf("as4.keys[%d]: %w", i, err), token.Close())
		}
	}
	k.token.Store(opened)
	return nil
}

// probe tries one key in the token, if there is one.
func (k *keyring) probe(ctx context.Context) error {
	if err := k.open(ctx); err != nil || k.token.Load() == nil {
		return err
	}
	for certificate, key := range k.token.Load().keys {
		return pki.CheckPair(ctx, certificate, key)
	}
	return nil
}

func (k *keyring) close() error {
	if token := k.token.Load(); token != nil {
		return token.Close()
	}
	return nil
}

func (k *keyring) keyOf(c *pki.Certificate) pki.Key {
	if key := k.inFiles[c]; key != nil {
		return key
	} else if token := k.token.Load(); token != nil {
		return token.keys[c]
	}
	return absentKey{}
}

type absentKey struct{}

func (absentKey) Sign(context.Context, []byte) ([]byte, error)  { return nil, errNoToken }
func (absentKey) Agree(context.Context, []byte) ([]byte, error) { return nil, errNoToken }

func (k *keyring) curve() pki.Curve {
	if token := k.token.Load(); token != nil && !k.settings.PKCS11.SecretsOnly {
		return token.Curve()
	}
	return pki.Software{}
}

func (k *keyring) Verify(ctx context.Context, point, digest, signature []byte) (bool, error) {
	return k.curve().Verify(ctx, point, digest, signature)
}

func (k *keyring) AgreeOnce(ctx context.Context, point []byte) (own, z []byte, err error) {
	return k.curve().AgreeOnce(ctx, point)
}
