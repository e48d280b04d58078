package outward

import (
	"net/netip"
	"slices"
)

var (
	globalIPv6 = netip.MustParsePrefix("2000::/3")
	nat64      = netip.MustParsePrefix("64:ff9b::/96")

	// No market partner is found in these.
	reserved = []netip.Prefix{
		netip.MustParsePrefix("0.0.0.0/8"),        // this host
		netip.MustParsePrefix("10.0.0.0/8"),       // private
		netip.MustParsePrefix("100.64.0.0/10"),    // carrier-grade NAT
		netip.MustParsePrefix("127.0.0.0/8"),      // loopback
		netip.MustParsePrefix("168.63.129.16/32"), // Azure's services for its machines
		netip.MustParsePrefix("169.254.0.0/16"),   // link-local, with the clouds' metadata
		netip.MustParsePrefix("172.16.0.0/12"),    // private
		netip.MustParsePrefix("192.0.0.0/24"),     // protocol assignments
		netip.MustParsePrefix("192.0.2.0/24"),     // documentation
		netip.MustParsePrefix("192.88.99.0/24"),   // 6to4 relays
		netip.MustParsePrefix("192.168.0.0/16"),   // private
		netip.MustParsePrefix("198.18.0.0/15"),    // benchmarks
		netip.MustParsePrefix("198.51.100.0/24"),  // documentation
		netip.MustParsePrefix("203.0.113.0/24"),   // documentation
		netip.MustParsePrefix("224.0.0.0/3"),      // multicast, future use, broadcast
		netip.MustParsePrefix("2001::/23"),        // protocol assignments, with Teredo, which wraps an IPv4 address
		netip.MustParsePrefix("2001:db8::/32"),    // documentation
		netip.MustParsePrefix("2002::/16"),        // 6to4, which wraps an IPv4 address
		netip.MustParsePrefix("3fff::/20"),        // documentation
	}
)

// public reports whether an unmapped address belongs to the public internet.
func public(a netip.Addr) bool {
	a = translated(a)
	if !a.Is4() && !globalIPv6.Contains(a) { // no prefix contains an address with a zone
		return false
	}
	return !slices.ContainsFunc(reserved, func(p netip.Prefix) bool { return p.Contains(a) })
}

// translated returns the IPv4 address to which a NAT64 gateway would pass a, or else a.
func translated(a netip.Addr) netip.Addr {
	if !nat64.Contains(a) {
		return a
	}
	return netip.AddrFrom4([4]byte(a.AsSlice()[12:]))
}
