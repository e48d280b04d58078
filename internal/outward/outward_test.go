package outward

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func addresses(list string) (all []netip.Addr) {
	for a := range strings.FieldsSeq(list) {
		all = append(all, netip.MustParseAddr(a))
	}
	return all
}

// answering is a Guard for which every name has these addresses, on a machine with the public address 93.184.0.7.
func answering(list string, allowed ...string) Guard {
	g := Guard{
		lookup: func(context.Context, string, string) ([]netip.Addr, error) { return addresses(list), nil },
		interfaces: func() ([]net.Addr, error) {
			return []net.Addr{&net.IPNet{IP: net.ParseIP("93.184.0.7"), Mask: net.CIDRMask(24, 32)}}, nil
		},
	}
	for _, p := range allowed {
		g.Allowed = append(g.Allowed, netip.MustParsePrefix(p))
	}
	return g
}

func TestInwardAddressesAreRefusedAsLiteralsAndBehindNames(t *testing.T) {
	for _, a := range addresses(`0.0.0.0 0.1.2.3 10.1.2.3 100.64.0.1 100.127.255.255 127.0.0.1 127.9.9.9 168.63.129.16 169.254.169.254
		172.16.0.1 172.31.255.255 192.0.0.192 192.168.1.1 198.19.0.1 224.0.0.1 240.0.0.1 255.255.255.255 93.184.0.7
		:: ::1 fe80::1 fe80::1%eth0 2a00::1%eth0 fc00::1 fd00:ec2::254 fec0::1 ff02::1 ::ffff:10.0.0.1 ::ffff:93.184.0.7 ::10.0.0.1
		::ffff:0:10.0.0.1 64:ff9b::10.0.0.1 64:ff9b::93.184.0.7 64:ff9b:1::1 2002:a00:1:: 2001::a00:1`) {
		for _, host := range []string{a.String(), "partner.example"} {
			_, err := answering(a.String()).Resolve(t.Context(), host)
			assert.Equal(t, &InwardError{Host: host, Address: a.Unmap()}, err)
		}
	}
}

func TestResolve(t *testing.T) {
	const public = "93.184.0.8 100.63.255.255 100.128.0.0 172.15.255.255 172.32.0.0 2a00::1 64:ff9b::93.184.0.8"
	for name, c := range map[string]struct {
		guard Guard
		want  string
	}{
		"public":            {answering(public), public},
		"IPv4 first, once":  {answering("2a00::1 ::ffff:93.184.0.9 93.184.0.8 93.184.0.9"), "93.184.0.9 93.184.0.8 2a00::1"},
		"inward left out":   {answering("10.0.0.1 93.184.0.8 ::1"), "93.184.0.8"},
		"allowed":           {answering("10.0.0.1 ::ffff:10.1.0.1 93.184.0.7", "10.1.0.0/16", "93.184.0.7/32"), "10.1.0.1 93.184.0.7"},
		"no more than fits": {answering(public + " 2a00::2 2a00::3"), public + " 2a00::2"},
	} {
		got, err := c.guard.Resolve(t.Context(), "partner.example")
		require.NoError(t, err, name)
		assert.Equal(t, addresses(c.want), got, name)
	}
}

func TestResolveFailsWithoutFacts(t *testing.T) {
	_, err := answering("").Resolve(t.Context(), "partner.example")
	require.ErrorContains(t, err, "has no address")

	g, broken := answering("93.184.0.8"), errors.New("broken")
	g.interfaces = func() ([]net.Addr, error) { return nil, broken }
	_, err = g.Resolve(t.Context(), "partner.example")
	require.ErrorIs(t, err, broken)
}

func TestOnlyKnowsNoNamesAndNoInternet(t *testing.T) {
	g := answering("127.0.0.1", "127.0.0.0/8")
	g.Only = true
	got, err := g.Resolve(t.Context(), "LocalHost.")
	require.NoError(t, err)
	assert.Equal(t, addresses("127.0.0.1"), got)

	_, err = g.Resolve(t.Context(), "partner.example")
	assert.Equal(t, &InwardError{Host: "partner.example"}, err)
	_, err = g.Resolve(t.Context(), "93.184.0.8")
	assert.ErrorAs(t, err, new(*InwardError))
}

func TestDial(t *testing.T) {
	listener, err := net.Listen("tcp4", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	address := fmt.Sprintf("partner.example:%d", listener.Addr().(*net.TCPAddr).Port)

	_, err = answering("127.0.0.1").Dial(t.Context(), "tcp", address)
	require.ErrorAs(t, err, new(*InwardError))

	g := answering("127.0.0.1", "127.0.0.1/32")
	conn, err := g.Dial(t.Context(), "tcp", address)
	require.NoError(t, err)
	defer conn.Close()
	assert.Equal(t, listener.Addr().String(), conn.RemoteAddr().String())

	_, err = g.Dial(t.Context(), "udp", address)
	require.ErrorAs(t, err, new(net.UnknownNetworkError))
}
