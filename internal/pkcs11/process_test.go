package pkcs11

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
)

func TestKeysOutlastTrouble(t *testing.T) {
	t.Parallel()
	for _, trouble := range []string{"killed", "crash", "log-out", "drop-session", "drop-vaguely"} {
		t.Run(trouble, func(t *testing.T) {
			t.Parallel()
			r := newRig(t)
			token := r.open()
			signer, decrypter, first := r.key(token, ours.Sign), r.key(token, ours.Encrypt), r.pid()
			if r.order(trouble); trouble == "killed" {
				require.NoError(t, syscall.Kill(first, syscall.SIGKILL))
			}
			var wg sync.WaitGroup
			for range 8 {
				wg.Go(func() { assert.NoError(t, signs(t.Context(), signer)) })
			}
			wg.Wait()
			assert.NoError(t, pki.CheckPair(t.Context(), ours.Encrypt.Certificate, decrypter))
			assert.Equal(t, 2, r.count("login"))
			assert.False(t, isRunning(first))
		})
	}
}

func TestHangingProgramIsReplaced(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	token := r.open()
	key, first := r.key(token, ours.Sign), r.pid()
	p := token.latest.process
	r.order("hang")
	var wg sync.WaitGroup
	wg.Go(func() { assert.NoError(t, signs(t.Context(), key)) })
	r.await(func() bool { return r.count("hanging") == 1 })
	p.mu.Lock()
	assert.True(t, p.waiting[p.sent].watchdog.Reset(0), "the time is up")
	p.mu.Unlock()
	wg.Wait()
	assert.ErrorContains(t, p.reason, "no answer within 20s")
	assert.False(t, isRunning(first))
}

func TestSoftHSMIsRenewedUnnoticed(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	token := r.open()
	key, first := r.key(token, ours.Sign), token.latest.process
	require.Positive(t, first.lifetime)
	first.lifetime = first.sent + 3
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() { assert.NoError(t, signs(t.Context(), key)) })
	}
	wg.Wait()
	assert.Equal(t, 2, r.count("login"))
	assert.True(t, first.cmd.ProcessState.Success())
}

func TestRequestThatAlwaysCrashesIsGivenUp(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	key := r.key(r.open(), ours.Sign)
	r.order("crash-always")
	require.ErrorContains(t, signs(t.Context(), key), "exit status 9")
	assert.Equal(t, 2, r.count("login"))
	r.revoke("crash-always")
	assert.NoError(t, signs(t.Context(), key))
}

func TestTokenThatWasAwayIsOpenedAgain(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	token := r.open()
	key := r.key(token, ours.Sign)
	r.order("away", "drop-session")
	require.ErrorContains(t, signs(t.Context(), key), "CKR_DEVICE_REMOVED")
	r.revoke("away")
	skipPause(token)
	assert.NoError(t, signs(t.Context(), key))
}

func TestChangedPINIsTriedOnce(t *testing.T) {
	t.Parallel()
	for refusal, want := range map[string]string{"plain": "the PIN was refused", "vague": "has counted a wrong PIN"} {
		r := newRig(t)
		token := r.open()
		key := r.key(token, ours.Sign)
		r.order("new-pin", refusal, "crash")
		require.Error(t, signs(t.Context(), key))
		for range 3 {
			skipPause(token)
			assert.ErrorContains(t, signs(t.Context(), key), want)
		}
		assert.Equal(t, 2, r.count("login"), refusal)
	}
}

func TestCallersStopWaitingWhenTheirContextEnds(t *testing.T) {
	t.Parallel()
	r := newRig(t, "one-session")
	key := r.key(r.open(), ours.Sign)
	r.order("stall")
	ctx, cancel := context.WithCancel(t.Context())
	var wg sync.WaitGroup
	for range 3 { // one is in the token, the others wait for its session
		wg.Go(func() { assert.ErrorIs(t, signs(ctx, key), context.Canceled) })
	}
	r.await(func() bool { return r.count("sign") == 2 })
	cancel()
	wg.Wait()
	r.revoke("stall")
	assert.NoError(t, signs(t.Context(), key), "the late answer goes to nobody")
	assert.Equal(t, 1, r.count("login"))
}

func TestCloseLetsRequestsFinish(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	token := r.open()
	key, p := r.key(token, ours.Sign), token.latest.process
	r.order("stall")
	var wg sync.WaitGroup
	wg.Go(func() { assert.NoError(t, signs(t.Context(), key)) })
	r.await(func() bool { return r.count("sign") == 2 })
	wg.Go(func() { assert.NoError(t, token.Close()) })
	<-p.stopped
	r.revoke("stall")
	wg.Wait()
	assert.True(t, p.cmd.ProcessState.Success())
	assert.ErrorIs(t, signs(t.Context(), key), errClosed)
}

func TestProgramEndsWithItsParentAndNotBefore(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	settings, err := json.Marshal(parentSettings{r.options, ours.Sign.Certificate.Raw})
	require.NoError(t, err)
	parent := exec.CommandContext(t.Context(), os.Args[0])
	parent.Env = append(os.Environ(), parentVariable+"="+string(settings))
	parent.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	output, err := parent.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, parent.Start())
	lines := bufio.NewScanner(output)
	next := func() string { lines.Scan(); return lines.Text() }
	require.Equal(t, "<nil>", next())

	child := r.pid()
	require.NoError(t, syscall.Kill(child, syscall.SIGTERM))              // as systemd stops a service
	require.NoError(t, syscall.Kill(-parent.Process.Pid, syscall.SIGINT)) // as a terminal does at Ctrl-C
	require.Equal(t, "<nil>", next())
	assert.Equal(t, 1, r.count("login"))

	r.order("hang")
	require.NoError(t, parent.Process.Signal(syscall.SIGINT))
	r.await(func() bool { return r.count("hanging") == 1 })
	require.NoError(t, parent.Process.Kill())
	require.Error(t, parent.Wait())
	r.await(func() bool { return !isRunning(child) })
}

const parentVariable = "MAKOFLOW_TEST_PKCS11_PARENT"

type parentSettings struct {
	Options     Options
	Certificate []byte
}

// beParent stands in for makoflow. It signs at once and at each interrupt, and prints how that went.
func beParent(text string) {
	ctx, interrupts := context.Background(), make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	var settings parentSettings
	must := func(err error) {
		if err != nil {
			fmt.Println(err)
			os.Exit(1)
		}
	}
	must(json.Unmarshal([]byte(text), &settings))
	certificate, err := pki.Parse(settings.Certificate)
	must(err)
	token, err := Open(ctx, settings.Options)
	must(err)
	key, err := token.Key(ctx, certificate, "")
	must(err)
	for ; ; <-interrupts {
		fmt.Println(pki.CheckPair(ctx, certificate, key))
	}
}

// isRunning does not count a zombie, which an orphan remains where the first process reaps none.
func isRunning(pid int) bool {
	stat, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat") // Linux only
	return syscall.Kill(pid, 0) == nil && !strings.Contains(string(stat), ") Z ")
}
