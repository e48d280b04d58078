// Package softhsm makes throwaway PKCS#11 tokens with SoftHSM, which it fetches if the machine lacks it.
package softhsm

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// The PINs guard nothing, and the tools are given them as arguments.
const (
	label      = "makoflow"
	pin        = "throwaway-pin"
	officerPIN = "throwaway-officer"
)

// Token is what pkcs11.Options need.
type Token struct {
	Module, Label, PIN string
	Env                []string // for the process that opens it

	dir          string
	installation installation
}

// New makes a token in dir, or returns the one that it made there before.
func New(ctx context.Context, dir string) (*Token, error) {
	in, err := find(ctx)
	if err != nil {
		return nil, err
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	if strings.ContainsAny(dir, "#=\r\n") {
		return nil, fmt.Errorf("SoftHSM's configuration cannot name %q, which holds #, = or a line break", dir)
	}
	tokens, conf := filepath.Join(dir, "tokens"), filepath.Join(dir, "softhsm2.conf")
	if err := os.MkdirAll(tokens, 0o700); err != nil {
		return nil, err
	}
	settings := "directories.tokendir = " + tokens + "\nobjectstore.backend = file\nlog.level = ERROR\n"
	if err := os.WriteFile(conf, []byte(settings), 0o600); err != nil {
		return nil, err
	}
	t := &Token{Module: in.module, Label: label, PIN: pin, Env: append(in.env, "SOFTHSM2_CONF="+conf), dir: dir, installation: in}
	made, err := os.ReadDir(tokens)
	if err == nil && len(made) == 0 {
		err = t.AddToken(ctx, label)
	}
	if err != nil {
		return nil, err
	}
	return t, nil
}

// Import adds a private key that may sign and derive, unless it is there under this label.
// It uses OpenSC's pkcs11-tool, since a key from softhsm2-util --import may not derive.
func (t *Token) Import(ctx context.Context, label string, keyPEM []byte) error {
	return t.write(ctx, label, id(label, keyPEM), "privkey", keyPEM, "--usage-sign", "--usage-derive", "--sensitive")
}

// ImportPair is Import, and also adds the public key with this point, under the same CKA_ID.
func (t *Token) ImportPair(ctx context.Context, label string, keyPEM, point []byte) error {
	if err := t.Import(ctx, label, keyPEM); err != nil {
		return err
	}
	// A SubjectPublicKeyInfo on brainpoolP256r1, up to its point.
	const head = "\x30\x5a\x30\x14\x06\x07\x2a\x86\x48\xce\x3d\x02\x01\x06\x09\x2b\x24\x03\x03\x02\x08\x01\x01\x07\x03\x42\x00"
	return t.write(ctx, label, id(label, keyPEM), "pubkey", append([]byte(head), point...))
}

func id(label string, keyPEM []byte) string {
	sum := sha256.Sum256(append([]byte(label), keyPEM...))
	return hex.EncodeToString(sum[:8])
}

// write passes an object through a file, which is left empty as a sign that it has been written.
func (t *Token) write(ctx context.Context, label, id, kind string, content []byte, options ...string) error {
	file := filepath.Join(t.dir, id+"."+kind)
	if info, err := os.Stat(file); err == nil && info.Size() == 0 {
		return nil
	}
	if err := os.WriteFile(file, content, 0o600); err != nil {
		return err
	}
	args := append(options, "--module", t.Module, "--token-label", t.Label, "--login", "--pin", t.PIN,
		"--write-object", file, "--type", kind, "--label", label, "--id", id)
	if err := run(ctx, t.Env, t.installation.tool, args...); err != nil {
		os.Remove(file)
		return fmt.Errorf("import the key %q: %w", label, err)
	}
	return os.Truncate(file, 0)
}

// AddToken makes a token with the same PIN in the same folder, for the module to offer as well.
func (t *Token) AddToken(ctx context.Context, label string) error {
	return run(ctx, t.Env, t.installation.utility,
		"--module", t.Module, "--init-token", "--free", "--label", label, "--pin", t.PIN, "--so-pin", officerPIN)
}
