package proxy

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"text/template"
	"unicode"
)

// Party is an own market participant with its TLS certificate.
type Party struct {
	ID       string
	Endpoint string // from its TLS certificate
	Cert     string // a file; if it holds no Sub-CA, that is taken from Settings.Authorities
	Key      string // a file, or nginx's form engine:… or store:…
}

// Pool names a busy partner, to which connections are kept. That only saves
// handshakes: Client resolves and checks the name all the same, and an address
// that is not listed here gets a new connection.
type Pool struct {
	Endpoint  string
	Addresses []netip.Addr
}

// Settings are what nginx's configuration is made from. Paths must mean the same to nginx as to us.
type Settings struct {
	// Where several Parties share a host and port, or an ID, the first one's certificate is shown.
	Parties     []Party
	Authorities string // one PEM file: roots and Sub-CAs
	Sockets     string // the folder with in.sock and out.sock
	// Listen is "" for every IPv4 address at each endpoint's port; or a host; or host:port, behind port forwarding.
	Listen string
	// User is "user" or "user group" for the workers of an nginx started by root. They must be able to enter Sockets.
	User    string
	Work    string // the folder for the pid and temporary files; "" is Sockets
	MaxSize int64  // of a partner's request; 0 is 256 MiB
	TLS13   bool   // needs an nginx with OpenSSL 3.2 or later, and shuts out partners with OpenSSL 3.0 that offer 1.3
	// CRLFile is optional. With it, a partner's server is refused unless the PEM file has a current CRL of every CA above it.
	CRLFile string
	Pools   []Pool
}

const (
	defaultMaxSize = 256 << 20
	maxParameter   = 4000 // nginx reads its configuration through a buffer of 4096 bytes
)

var (
	//go:embed nginx.conf.tmpl
	confText string
	confForm = template.Must(template.New("nginx.conf").Parse(confText))

	userAndGroup = regexp.MustCompile(`^\w[\w.-]*( \w[\w.-]*)?$`)
)

// conf fills the template. Every text in it is validated, or quoted already.
type conf struct {
	User, Authorities, CRLFile, In, Out string
	MaxSize                             int64
	TLS13, TokenKeys                    bool
	TLS                                 profile
	Servers                             []server
	Senders                             []sender
	Pools                               []pool
	work                                string
}

type server struct{ Listen, Name, Cert, Key string }

type sender struct{ ID, Cert, Key, Fingerprint string }

type pool struct {
	Party   int // in Senders
	Name    string
	Address netip.AddrPort
}

// InWork returns the quoted path of a file in the work folder.
func (c *conf) InWork(name string) (string, error) { return quotePath(filepath.Join(c.work, name)) }

// Write writes a whole nginx.conf, or nothing if the settings are wrong. It reads
// the certificates, but no key. nginx logs to its standard error.
func (s Settings) Write(w io.Writer) error {
	c, err := s.general()
	if err != nil {
		return err
	}
	authorities, err := readCertificates(s.Authorities)
	if err != nil {
		return fmt.Errorf("the authorities: %w", err)
	}
	for _, p := range s.Parties {
		if err := c.addParty(p, s.Listen, authorities); err != nil {
			return fmt.Errorf("party %q: %w", p.ID, err)
		}
	}
	if err := c.addPools(s.Pools); err != nil {
		return fmt.Errorf("a pool: %w", err)
	}
	var text strings.Builder
	if err := confForm.Execute(&text, c); err != nil {
		return err
	}
	_, err = io.WriteString(w, text.String())
	return err
}

func (s Settings) general() (*conf, error) {
	switch {
	case len(s.Parties) == 0:
		return nil, errors.New("no party uses AS4")
	case s.MaxSize < 0:
		return nil, fmt.Errorf("the size limit %d is negative", s.MaxSize)
	case s.User != "" && !userAndGroup.MatchString(s.User):
		return nil, fmt.Errorf("%q is neither a user's name, nor a user's and a group's", s.User)
	}
	c := &conf{
		User: s.User, MaxSize: cmp.Or(s.MaxSize, defaultMaxSize), TLS13: s.TLS13, TLS: tlsProfile(s.TLS13),
		work: cmp.Or(s.Work, s.Sockets),
	}
	var err error
	if c.Out, err = quoteSocket(s.Sockets, outSocket); err != nil {
		return nil, err
	}
	if c.In, err = quoteSocket(s.Sockets, inSocket); err != nil {
		return nil, err
	}
	if _, err = quotePath(c.work); err != nil {
		return nil, fmt.Errorf("the work folder: %w", err)
	}
	if c.Authorities, err = quotePath(s.Authorities); err != nil {
		return nil, fmt.Errorf("the authorities: %w", err)
	}
	if s.CRLFile != "" {
		if c.CRLFile, err = quotePath(s.CRLFile); err != nil {
			return nil, fmt.Errorf("the CRL file: %w", err)
		}
	}
	return c, nil
}

func (c *conf) addParty(p Party, listen string, authorities certificates) error {
	if !partyID.MatchString(p.ID) {
		return errors.New("that is no MP-ID")
	}
	own, err := parseEndpoint(p.Endpoint)
	if err != nil {
		return err
	}
	in := server{Name: bracketed(own.name)}
	if in.Listen, err = listenAddress(listen, own.port); err != nil {
		return err
	}
	var fingerprint string
	if in.Cert, fingerprint, err = quoteChain(p.Cert, authorities); err != nil {
		return fmt.Errorf("its certificate: %w", err)
	}
	if strings.HasPrefix(p.Key, "engine:") || strings.HasPrefix(p.Key, "store:") {
		c.TokenKeys = true
		in.Key, err = quote(p.Key)
	} else {
		in.Key, err = quotePath(p.Key)
	}
	if err != nil {
		return fmt.Errorf("its key: %w", err)
	}
	if !slices.ContainsFunc(c.Servers, func(s server) bool { return s.Listen == in.Listen && s.Name == in.Name }) {
		c.Servers = append(c.Servers, in)
	}
	if !slices.ContainsFunc(c.Senders, func(s sender) bool { return s.ID == p.ID }) {
		c.Senders = append(c.Senders, sender{ID: p.ID, Cert: in.Cert, Key: in.Key, Fingerprint: fingerprint})
	}
	return nil
}

func (c *conf) addPools(pools []Pool) error {
	seen := map[pool]bool{}
	for _, p := range pools {
		to, err := parseEndpoint(p.Endpoint)
		if err != nil {
			return err
		}
		for _, a := range p.Addresses {
			if !a.IsValid() || a.Zone() != "" {
				return fmt.Errorf("%q cannot be the address of %q", a, p.Endpoint)
			}
			for party := range c.Senders {
				if one := (pool{party, to.name, netip.AddrPortFrom(a.Unmap(), to.port)}); !seen[one] {
					seen[one] = true
					c.Pools = append(c.Pools, one)
				}
			}
		}
	}
	return nil
}

func listenAddress(listen string, port uint16) (string, error) {
	host := strings.Trim(listen, "[]")
	if h, p, err := net.SplitHostPort(listen); err == nil {
		host = h
		if port, err = parsePort(p); err != nil {
			return "", fmt.Errorf("the address to listen on: %w", err)
		}
	}
	host = strings.ToLower(cmp.Or(host, "0.0.0.0"))
	// nginx would take a bare number for an IPv4 address, and "unix" for the start of a path.
	if !validHost(host) || strings.Trim(host, "0123456789") == "" || host == "unix" {
		return "", fmt.Errorf("the address to listen on, %q, is neither a host nor host:port", listen)
	}
	return fmt.Sprintf("%s:%d", bracketed(host), port), nil
}

func quoteSocket(folder, name string) (string, error) {
	path, err := socketPath(folder, name)
	if err != nil {
		return "", err
	}
	quoted, err := quote("unix:" + path)
	if err != nil {
		return "", fmt.Errorf("the sockets' folder: %w", err)
	}
	return quoted, nil
}

// quotePath makes path absolute, since nginx would start from a folder of its own.
func quotePath(path string) (string, error) {
	if path == "" {
		return "", errors.New("no file is named")
	}
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return quote(path)
}

// quote makes one parameter of text. Its errors leave the text out, as a key's URI may hold a PIN.
func quote(text string) (string, error) {
	if strings.Contains(text, "$") {
		return "", errors.New("its name has a $, which nginx would read as a variable and cannot escape")
	}
	if strings.ContainsFunc(text, unicode.IsControl) {
		return "", errors.New("its name has a control character")
	}
	quoted := `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
	if len(quoted) > maxParameter {
		return "", fmt.Errorf("its name is longer than the %d bytes that nginx reads", maxParameter)
	}
	return quoted, nil
}
