// Package outward keeps addresses that others choose, such as the endpoint or
// the CRL in a certificate, from leading into the operator's own network.
//
// A name is resolved once, and the connection goes to the very address that was
// judged, so a name that changes its answer in between gains nothing.
package outward

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strings"
	"time"
)

const (
	maxAddresses = 8 // of one name, which bounds the time spent on trying them
	dialTimeout  = 15 * time.Second
)

// Guard judges addresses. The zero value lets through the public internet alone.
type Guard struct {
	// Allowed are let through although they lead inward.
	Allowed []netip.Prefix
	// Only lets nothing but Allowed through, and asks no DNS: the only name is "localhost".
	Only bool

	// Tests replace these. nil asks the machine.
	lookup     func(ctx context.Context, network, host string) ([]netip.Addr, error)
	interfaces func() ([]net.Addr, error)
}

// InwardError refuses a host. Address is the zero value for a name that was not looked up.
type InwardError struct {
	Host    string
	Address netip.Addr
}

func (e *InwardError) Error() string {
	switch {
	case !e.Address.IsValid():
		return fmt.Sprintf("the host %q is not among the allowed addresses", e.Host)
	case e.Host == e.Address.String():
		return fmt.Sprintf("the address %q is not among the allowed ones, and may lead into our own network", e.Host)
	}
	return fmt.Sprintf("the host %q has the address %s, which is not among the allowed ones and may lead into our own network",
		e.Host, e.Address)
}

// Resolve returns up to eight addresses of host that may be contacted, IPv4
// first. Those that lead inward are left out. If none remains, the error is an *InwardError.
func (g Guard) Resolve(ctx context.Context, host string) ([]netip.Addr, error) {
	found, err := g.find(ctx, host)
	if err != nil {
		return nil, err
	}
	var usable []netip.Addr
	for _, a := range found {
		a = a.Unmap()
		ok, err := g.permits(a)
		if err != nil {
			return nil, err
		}
		if ok && !slices.Contains(usable, a) {
			usable = append(usable, a)
		}
	}
	if len(usable) == 0 {
		return nil, &InwardError{Host: host, Address: found[0].Unmap()}
	}
	slices.SortStableFunc(usable, func(a, b netip.Addr) int { return a.BitLen() - b.BitLen() })
	return usable[:min(len(usable), maxAddresses)], nil
}

// find returns at least one address, or an error.
func (g Guard) find(ctx context.Context, host string) ([]netip.Addr, error) {
	if a, err := netip.ParseAddr(host); err == nil {
		return []netip.Addr{a}, nil
	}
	if strings.EqualFold(strings.TrimSuffix(host, "."), "localhost") {
		return []netip.Addr{netip.AddrFrom4([4]byte{127, 0, 0, 1}), netip.IPv6Loopback()}, nil
	}
	if g.Only {
		return nil, &InwardError{Host: host}
	}
	lookup := g.lookup
	if lookup == nil {
		lookup = net.DefaultResolver.LookupNetIP
	}
	found, err := lookup(ctx, "ip", host)
	if err == nil && len(found) == 0 {
		err = fmt.Errorf("the host %q has no address", host)
	}
	return found, err
}

func (g Guard) permits(a netip.Addr) (bool, error) {
	if slices.ContainsFunc(g.Allowed, func(p netip.Prefix) bool { return p.Contains(a) }) {
		return true, nil
	}
	if g.Only || !public(a) {
		return false, nil
	}
	own, err := g.isOwn(translated(a))
	return !own, err
}

// isOwn asks each time, because interfaces come and go.
func (g Guard) isOwn(a netip.Addr) (bool, error) {
	interfaces := g.interfaces
	if interfaces == nil {
		interfaces = net.InterfaceAddrs
	}
	own, err := interfaces()
	if err != nil {
		return false, fmt.Errorf("list this machine's addresses: %w", err)
	}
	return slices.ContainsFunc(own, func(o net.Addr) bool {
		network, ok := o.(*net.IPNet)
		return ok && network.IP.Equal(a.AsSlice())
	}), nil
}

// Dial connects by TCP to the first of Resolve's addresses that answers within 15 seconds.
func (g Guard) Dial(ctx context.Context, network, address string) (net.Conn, error) {
	if network != "tcp" && network != "tcp4" && network != "tcp6" {
		return nil, net.UnknownNetworkError(network)
	}
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, err
	}
	addresses, err := g.Resolve(ctx, host)
	if err != nil {
		return nil, err
	}
	dialer := net.Dialer{Timeout: dialTimeout}
	var failures []error
	for _, a := range addresses {
		conn, err := dialer.DialContext(ctx, network, net.JoinHostPort(a.String(), port))
		if err == nil || ctx.Err() != nil {
			return conn, err
		}
		failures = append(failures, err)
	}
	return nil, errors.Join(failures...)
}
