package load

import (
	"bufio"
	"encoding/binary"
	"io"
	"net"
	"net/url"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
)

// counts is the number of statements, and of the round trips that carried them.
type counts struct {
	atomic.Int64
	trips atomic.Int64
}

// countStatements puts a relay before Postgres that counts the statements passing through, BEGIN
// and COMMIT included, and returns the URL that leads through it.
func countStatements(t testing.TB, databaseURL string) (string, *counts) {
	target, err := url.Parse(databaseURL)
	require.NoError(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	count, through := new(counts), *target
	through.Host, through.RawQuery = listener.Addr().String(), "sslmode=disable"
	go func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			go relay(client, target.Host, count)
		}
	}()
	return through.String(), count
}

func relay(client net.Conn, address string, count *counts) {
	defer func() { _ = client.Close() }()
	server, err := net.Dial("tcp", address)
	if err != nil {
		return
	}
	defer func() { _ = server.Close() }()
	go func() { _, _ = io.Copy(client, server) }()
	in := bufio.NewReader(io.TeeReader(client, server))
	// Each message is a type, which the first lacks, and a length that counts itself.
	for kind := byte(0); err == nil; kind, err = in.ReadByte() {
		var length uint32
		if binary.Read(in, binary.BigEndian, &length) != nil {
			return
		}
		if kind == 'Q' || kind == 'E' { // Query, Execute
			count.Add(1)
		}
		if kind == 'Q' || kind == 'S' { // Query, Sync
			count.trips.Add(1)
		}
		_, _ = in.Discard(int(length) - 4)
	}
}
