package testpki

import (
	"crypto/elliptic"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/ProtonMail/go-crypto/brainpool"

	"github.com/makoflow/makoflow/as4/pki"
)

// state is what a PKI knows beyond its certificates and keys.
type state struct {
	CRLBase   string
	Root, Sub []revocation
}

// Save writes ca.pem (the root, then the Sub-CA), root.key, sub.key and pki.json, making dir if need be.
func (p *PKI) Save(dir string) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	rootKey, rootErr := encodeKey(p.root.Key)
	subKey, subErr := encodeKey(p.sub.Key)
	known, err := json.Marshal(state{p.options.CRLBase, p.root.revoked, p.sub.revoked})
	if err := errors.Join(rootErr, subErr, err); err != nil {
		return err
	}
	// ca.pem comes last: where it is, the rest is too.
	return write(dir, file{"root.key", rootKey}, file{"sub.key", subKey}, file{"pki.json", known},
		file{"ca.pem", append(p.root.Certificate.PEM(), p.sub.Certificate.PEM()...)})
}

// Load reads what Save wrote. If nothing was saved, the error is fs.ErrNotExist.
func Load(dir string) (*PKI, error) {
	name := filepath.Join(dir, "ca.pem")
	content, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	authorities, err := pki.ParseAll(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(authorities) != 2 {
		return nil, fmt.Errorf("%s has %d certificates, not a root and a Sub-CA", name, len(authorities))
	}
	name = filepath.Join(dir, "pki.json")
	if content, err = os.ReadFile(name); err != nil {
		return nil, err
	}
	var known state
	if err := json.Unmarshal(content, &known); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	p := &PKI{options: Options{CRLBase: known.CRLBase}, root: authority{revoked: known.Root}, sub: authority{revoked: known.Sub}}
	if p.root.Signer, err = loadSigner(filepath.Join(dir, "root.key"), brainpool.P512r1(), authorities[0]); err != nil {
		return nil, err
	}
	if p.sub.Signer, err = loadSigner(filepath.Join(dir, "sub.key"), brainpool.P384r1(), authorities[1]); err != nil {
		return nil, err
	}
	return p, nil
}

func loadSigner(name string, curve elliptic.Curve, c *pki.Certificate) (*Signer, error) {
	content, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	key, err := decodeKey(content, curve, c)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &Signer{c, key}, nil
}

// Save writes sign, encrypt and tls, each as .crt (that certificate alone) and .key, making dir if need be.
func (t *Triple) Save(dir string) error {
	return write(dir,
		file{"sign.key", t.Sign.KeyPEM}, file{"sign.crt", t.Sign.Certificate.PEM()},
		file{"encrypt.key", t.Encrypt.KeyPEM}, file{"encrypt.crt", t.Encrypt.Certificate.PEM()},
		file{"tls.key", t.TLS.KeyPEM}, file{"tls.crt", t.TLS.Certificate.PEM()})
}

type file struct {
	name    string
	content []byte
}

func write(dir string, files ...file) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, f := range files {
		mode := os.FileMode(0o644)
		if filepath.Ext(f.name) == ".key" {
			mode = 0o600
		}
		if err := os.WriteFile(filepath.Join(dir, f.name), f.content, mode); err != nil {
			return err
		}
	}
	return nil
}
