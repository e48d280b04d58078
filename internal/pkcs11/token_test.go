package pkcs11

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/dev/testpki"
)

func TestOpenSaysWhatIsWrong(t *testing.T) {
	t.Parallel()
	script := func(r *rig, text string) {
		r.options.Program = filepath.Join(r.dir, "program")
		require.NoError(r.t, writeScript(r.options.Program, text))
	}
	for name, c := range map[string]struct {
		spoil func(*rig)
		want  string
	}{
		"no program":      {func(r *rig) { r.options.Program = r.dir + "/none" }, `program that holds the token cannot be run.*/none`},
		"another program": {func(r *rig) { script(r, "echo hello; exit 3") }, `does not answer as makoflow-pkcs11 does`},
		"program gives up": {func(r *rig) { script(r, "echo built without cgo >&2; exit 1") },
			`ended \(exit status 1\) after printing "built without cgo"`},
		"no module":      {func(r *rig) { r.options.Module = "" }, `no module is named`},
		"missing module": {func(r *rig) { r.options.Module = r.dir + "/none.so" }, `cannot load the module .*none.so: .*(?i:no such file)`},
		"not a module":   {func(r *rig) { r.options.Module = r.dir + "/softhsm2.conf" }, `cannot load the module .*: .*softhsm2.conf`},
		"no settings":    {func(r *rig) { r.revoke("softhsm2.conf") }, `does not start; check its own configuration`},
		"other label":    {func(r *rig) { r.options.Token = "other" }, `token "other": .* no token with this label, only "makoflow"$`},
		"two tokens":     {func(r *rig) { require.NoError(r.t, r.soft.AddToken(t.Context(), r.soft.Label)) }, `has 2 tokens with this label`},
		"no PIN":         {func(r *rig) { r.options.PIN = "" }, `no PIN is given`},
		"wrong PIN":      {func(r *rig) { r.options.PIN = "not-the-pin" }, `the PIN was refused.*CKR_PIN_INCORRECT`},
		"last try":       {func(r *rig) { r.order("final-try") }, `one more wrong PIN would lock the token, so the PIN was not tried`},
		"crash":          {func(r *rig) { r.order("crash-at-login") }, `ended \(exit status 9\) after printing .*C_Login\(\[PIN\]\)`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t)
			c.spoil(r)
			_, err := Open(t.Context(), r.options)
			require.Error(t, err)
			assert.Regexp(t, c.want, err.Error())
			assert.NotContains(t, err.Error(), r.soft.PIN)
			assert.LessOrEqual(t, r.count("login"), 1)
		})
	}
}

// writeScript keeps other tests from forking while the file is open, which would make it busy when run.
func writeScript(path, text string) error {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	return os.WriteFile(path, []byte("#!/bin/sh\n"+text+"\n"), 0o700)
}

func TestProgramIsFoundOnThePath(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	_, err := FindProgram("")
	require.ErrorContains(t, err, "makoflow-pkcs11 is neither beside")
	require.NoError(t, writeScript(filepath.Join(dir, programName), ""))
	path, err := FindProgram("")
	require.NoError(t, err)
	assert.Equal(t, filepath.Join(dir, programName), path)
}

func TestPINIsInNeitherArgumentsNorEnvironment(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("reads /proc")
	}
	r := newRig(t)
	t.Setenv("HSM_PIN", r.soft.PIN)
	t.Setenv("MAKOFLOW_DATABASE_URL", "postgres://secret")
	r.open()
	for _, file := range []string{"cmdline", "environ"} {
		text, err := os.ReadFile(filepath.Join("/proc", strconv.Itoa(r.pid()), file))
		require.NoError(t, err)
		require.NotEmpty(t, text)
		assert.False(t, bytes.Contains(text, []byte(r.soft.PIN)) || bytes.Contains(text, []byte("postgres://secret")), file)
	}
}

func TestKeyIsFoundAndChecked(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	// As in a rollover that keeps the label.
	require.NoError(t, r.soft.ImportPair(t.Context(), "sign", theirs.TLS.KeyPEM, theirs.TLS.Certificate.Point))
	require.NoError(t, r.soft.Import(t.Context(), "sign", theirs.TLS.KeyPEM), "importing again changes nothing")
	token := r.open()
	for name, c := range map[string]struct {
		pair        testpki.Pair
		label, want string
	}{
		"by label":            {pair: ours.Encrypt, label: "encrypt"},
		"by a shared label":   {pair: ours.Sign, label: "sign"},
		"the other one":       {pair: theirs.TLS, label: "sign"},
		"by trial":            {pair: ours.TLS},
		"unknown label":       {ours.Sign, "other", `there is no private key on brainpoolP256r1 with the label "other"`},
		"another key's label": {ours.Sign, "encrypt", `with the label "encrypt" fits the sign certificate .*\(1 tried\); put its key`},
		"not there":           {theirs.Encrypt, "", `no private key on brainpoolP256r1 fits the encrypt certificate .*\(4 tried\); put its key`},
	} {
		key, err := token.Key(t.Context(), c.pair.Certificate, c.label)
		if c.want != "" {
			assert.Regexp(t, c.want, err, name)
		} else if assert.NoError(t, err, name) {
			assert.NoError(t, pki.CheckPair(t.Context(), c.pair.Certificate, key), name)
		}
	}

	before := r.count("sign")
	r.key(token, ours.Sign)
	r.key(token, theirs.TLS)
	assert.Equal(t, before+2, r.count("sign"), "the public key leads straight to the private one")

	r.order("no-signing")
	_, err := token.Key(t.Context(), ours.Sign.Certificate, "")
	assert.Regexp(t, `needs CKA_SIGN.*CKR_KEY_FUNCTION_NOT_PERMITTED`, err)
	assert.Equal(t, 1, r.count("login"), "a refusal costs no restart")
}
