// Package proxy lets nginx do the TLS of AS4, whose brainpool curves are beyond crypto/tls.
//
//	partner --TLS--> nginx --in.sock--> Listen
//	Client --out.sock--> nginx --TLS--> partner
//
// Whoever reaches out.sock speaks with our TLS keys, and whoever reaches in.sock
// can claim any client certificate. Their folder's permissions are what guards them.
package proxy

import (
	"fmt"
	"net/netip"
	"net/url"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
)

const (
	inSocket  = "in.sock"
	outSocket = "out.sock"
)

// The headers between makoflow and nginx, which nginx.conf.tmpl names too. None passes from or to a partner.
const (
	certificateHeader = "Makoflow-Certificate"         // the client's, as escaped PEM
	refusedHeader     = "Makoflow-Refused-Certificate" // in its place, one that nginx has refused
	tooLargeHeader    = "Makoflow-Too-Large"
	probeHeader       = "Makoflow-Probe"
	addressHeader     = "Makoflow-Address" // IP address and port to connect to
	nameHeader        = "Makoflow-Name"    // for SNI and for verifying the server
	hostHeader        = "Makoflow-Host"
	pathHeader        = "Makoflow-Path"
	tokenHeader       = "Makoflow-Token"   // a secret of one request
	failureHeader     = "Makoflow-Failure" // on nginx's own answers: the token, and how far it got
)

const maxEndpoint = 2000

var (
	partyID  = regexp.MustCompile(`^[0-9A-Za-z]{1,35}$`)
	hostName = regexp.MustCompile(`^[a-z0-9_][a-z0-9_-]{0,62}(\.[a-z0-9_][a-z0-9_-]{0,62})*$`)
	wirePath = regexp.MustCompile(`^/[!-~]*$`)
)

// socketPath returns the absolute path of a socket, if the kernel can take it.
func socketPath(folder, name string) (string, error) {
	if folder == "" {
		return "", fmt.Errorf("no folder is named for the socket %s", name)
	}
	path, err := filepath.Abs(filepath.Join(folder, name))
	if err != nil {
		return "", err
	}
	if limit := len(syscall.RawSockaddrUnix{}.Path) - 1; len(path) > limit {
		return "", fmt.Errorf("the socket path %s is too long: it has %d bytes, and the system allows %d; choose a shorter folder",
			path, len(path), limit)
	}
	return path, nil
}

// endpoint is an AS4 address whose parts are safe in a header, and whose name is safe in nginx's configuration.
type endpoint struct {
	name string // a DNS name in lower case, or an IP address
	port uint16
	host string // for the Host header
	path string // with the query
}

func parseEndpoint(text string) (endpoint, error) {
	if len(text) > maxEndpoint {
		return endpoint{}, fmt.Errorf("the endpoint %.60q… is longer than %d bytes", text, maxEndpoint)
	}
	refuse := func(why string) (endpoint, error) { return endpoint{}, fmt.Errorf("the endpoint %q %s", text, why) }
	u, err := url.Parse(text)
	if err != nil || u.Scheme != "https" || u.Host == "" {
		return refuse("is no https URL")
	}
	if u.User != nil {
		return refuse("has a user name")
	}
	e := endpoint{name: strings.TrimSuffix(strings.ToLower(u.Hostname()), "."), port: 443, path: u.RequestURI()}
	if !validHost(e.name) {
		return refuse("has no valid host name")
	}
	e.host = bracketed(e.name)
	if u.Port() != "" {
		if e.port, err = parsePort(u.Port()); err != nil {
			return refuse("has no valid port")
		}
		e.host += ":" + strconv.Itoa(int(e.port))
	}
	if !wirePath.MatchString(e.path) {
		return refuse("has a character in its path that must be escaped")
	}
	return e, nil
}

func validHost(name string) bool {
	if a, err := netip.ParseAddr(name); err == nil {
		return a.Zone() == ""
	}
	return len(name) <= 253 && hostName.MatchString(name)
}

func bracketed(host string) string {
	if strings.Contains(host, ":") {
		return "[" + host + "]"
	}
	return host
}

func parsePort(text string) (uint16, error) {
	port, err := strconv.ParseUint(text, 10, 16)
	if err != nil || port == 0 {
		return 0, fmt.Errorf("%q is no port", text)
	}
	return uint16(port), nil
}
