package pkcs11

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/dev/softhsm"
	"github.com/makoflow/makoflow/internal/dev/testpki"
)

// What all tests share, and none changes.
var (
	program, unrulyModule string
	original              string // a token's folder, with ours.Sign and ours.Encrypt, and ours.TLS without its public key
	ours, theirs          *testpki.Triple
	digest                = bytes.Repeat([]byte{7}, 32)
)

func TestMain(m *testing.M) {
	if settings := os.Getenv(parentVariable); settings != "" {
		beParent(settings)
		return
	}
	dir, err := os.MkdirTemp("", "pkcs11-")
	if err == nil {
		err = prepare(context.Background(), dir)
	}
	status := 1
	if err == nil || errors.Is(err, softhsm.ErrNoCgo) {
		status = m.Run()
	} else {
		fmt.Fprintln(os.Stderr, err)
	}
	os.RemoveAll(dir)
	os.Exit(status)
}

func prepare(ctx context.Context, dir string) (err error) {
	if program, err = softhsm.Program(ctx); err != nil {
		return err
	}
	unrulyModule, original = filepath.Join(dir, "unruly.so"), filepath.Join(dir, "token")
	const compile = `$(go env CC) -shared -fPIC -I "$(go list -m -f '{{.Dir}}' github.com/miekg/pkcs11)" -o "$0" testdata/unruly.c -ldl`
	if out, err := exec.CommandContext(ctx, "sh", "-c", compile, unrulyModule).CombinedOutput(); err != nil {
		return fmt.Errorf("compile unruly.c: %w\n%s", err, out)
	}
	authority, err := testpki.New(testpki.Options{})
	if err != nil {
		return err
	}
	if ours, err = authority.Issue(testpki.Holder{MPID: "9900000000003", Endpoint: "https://localhost"}); err != nil {
		return err
	}
	if theirs, err = authority.Issue(testpki.Holder{MPID: "9900000000010", Endpoint: "https://localhost"}); err != nil {
		return err
	}
	token, err := softhsm.New(ctx, original)
	if err != nil {
		return err
	}
	return errors.Join(
		token.ImportPair(ctx, "sign", ours.Sign.KeyPEM, ours.Sign.Certificate.Point),
		token.ImportPair(ctx, "encrypt", ours.Encrypt.KeyPEM, ours.Encrypt.Certificate.Point),
		token.Import(ctx, "tls", ours.TLS.KeyPEM),
	)
}

// rig is a test's own copy of the token, behind testdata/unruly.c.
type rig struct {
	t       testing.TB
	dir     string
	soft    *softhsm.Token
	options Options
}

func newRig(t testing.TB, orders ...string) *rig {
	t.Helper()
	if program == "" {
		t.Skip(softhsm.ErrNoCgo)
	}
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(original)))
	soft, err := softhsm.New(t.Context(), dir)
	require.NoError(t, err)
	r := &rig{t: t, dir: dir, soft: soft, options: Options{
		Program: program, Module: unrulyModule, Token: soft.Label, PIN: soft.PIN,
		Env: append([]string{"UNRULY_DIR=" + dir, "UNRULY_MODULE=" + soft.Module}, soft.Env...),
	}}
	r.order(orders...)
	return r
}

func (r *rig) open() *Token {
	r.t.Helper()
	token, err := Open(r.t.Context(), r.options)
	require.NoError(r.t, err)
	r.t.Cleanup(func() { token.Close() })
	return token
}

func (r *rig) key(token *Token, pair testpki.Pair) pki.Key {
	r.t.Helper()
	key, err := token.Key(r.t.Context(), pair.Certificate, "")
	require.NoError(r.t, err)
	return key
}

func (r *rig) order(orders ...string) {
	for _, order := range orders {
		require.NoError(r.t, os.WriteFile(filepath.Join(r.dir, order), nil, 0o600))
	}
}

func (r *rig) revoke(order string) { require.NoError(r.t, os.Remove(filepath.Join(r.dir, order))) }

func (r *rig) events() string {
	events, _ := os.ReadFile(filepath.Join(r.dir, "events")) // none yet
	return string(events)
}

func (r *rig) count(event string) int { return strings.Count(r.events(), event+"\n") }

// pid returns the process that loaded the module last.
func (r *rig) pid() (pid int) {
	for line := range strings.Lines(r.events()) {
		if number, ok := strings.CutPrefix(line, "pid="); ok {
			pid, _ = strconv.Atoi(strings.TrimSpace(number))
		}
	}
	require.Positive(r.t, pid)
	return pid
}

func (r *rig) await(condition func() bool) {
	r.t.Helper()
	require.Eventually(r.t, condition, time.Minute, 5*time.Millisecond)
}

// signs fails unless key makes a signature that fits ours.Sign.
func signs(ctx context.Context, key pki.Key) error {
	return pki.CheckPair(ctx, ours.Sign.Certificate, key)
}

// skipPause lets the next request start the program without waiting out a failed start.
func skipPause(token *Token) {
	token.mu.Lock()
	defer token.mu.Unlock()
	token.latest.ended = time.Time{}
}
