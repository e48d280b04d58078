// Package loopback keeps web pages of other sites away from a server that asks for no token. A browser
// would reach it for them: by a cross-site request, or under a name of theirs that resolves to 127.0.0.1.
package loopback

import (
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// Check refuses a request that names another host than this machine, or comes from another site's page.
func Check(r *http.Request) error {
	host := &url.URL{Host: r.Host}
	if !IsLocal(host) {
		return texts.T("access.foreign_host").Err()
	}
	if header := r.Header.Get("Origin"); header != "" {
		if origin, err := url.Parse(header); err != nil || !IsLocal(origin) || origin.Port() != host.Port() {
			return texts.T("access.foreign_origin").Err()
		}
	}
	return nil
}

// IsLocal reports whether a URL names this machine.
func IsLocal(u *url.URL) bool {
	address, err := netip.ParseAddr(u.Hostname())
	return strings.EqualFold(u.Hostname(), "localhost") || (err == nil && address.IsLoopback())
}
