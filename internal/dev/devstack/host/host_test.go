package host

import (
	"errors"
	"net"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestClaimPortAvoidsClaimedAndBoundPorts(t *testing.T) {
	first, err := ClaimPort(0)
	require.NoError(t, err)
	defer first.Release()
	second, err := ClaimPort(first.Number)
	require.NoError(t, err)
	defer second.Release()
	assert.NotEqual(t, first.Number, second.Number, "claimed, though nobody listens yet")

	listener, err := net.Listen("tcp", first.Address())
	require.NoError(t, err)
	defer listener.Close()
	first.Release()
	third, err := ClaimPort(first.Number)
	require.NoError(t, err)
	defer third.Release()
	assert.NotEqual(t, first.Number, third.Number, "bound by a program that makes no claims")
}

func TestFetchFillsOnceAndDropsUnfinishedWork(t *testing.T) {
	cache := t.TempDir()
	t.Setenv("MAKOFLOW_CACHE", cache)
	require.NoError(t, os.MkdirAll(filepath.Join(cache, "tool", "half"), 0o755))
	assert.Empty(t, Cached("tool"))

	offline := errors.New("offline")
	_, err := Fetch(t.Context(), "tool", func(string) error { return offline })
	require.ErrorIs(t, err, offline)

	var fills atomic.Int32
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			_, err := Fetch(t.Context(), "tool", func(dir string) error {
				fills.Add(1)
				return os.Mkdir(dir, 0o755)
			})
			assert.NoError(t, err)
		})
	}
	wg.Wait()
	assert.EqualValues(t, 1, fills.Load())
	assert.Equal(t, []string{filepath.Join(cache, "tool")}, Cached("tool"))
	assert.NoDirExists(t, filepath.Join(cache, "tool", "half"))
}

func TestMissingLibraries(t *testing.T) {
	const plan = `NOTE: This is only a simulation!
Inst libc6 [2.36-9] (2.36-9+deb12u1 Debian:12/stable [amd64])
Inst libllvm14 (1:14.0.6-12 Debian:12/stable [amd64])
Inst libpq5 (15.20-0+deb12u1 Debian:12/stable [amd64])
Inst postgresql-common (248 Debian:12/stable [all])
Conf libpq5 (15.20-0+deb12u1 Debian:12/stable [amd64])
`
	assert.Equal(t, []string{"libpq5"}, missingLibraries(plan, []string{"libllvm"}))
}
