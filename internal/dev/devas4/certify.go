package devas4

import (
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/sample"
)

// renewBefore keeps dev from warning of its own certificates.
const renewBefore = 90 * 24 * time.Hour

// certify keeps what an earlier start has made, so that an outside partner's keys stay good. Ports stand in the certificates, so a
// party whose port is taken gets new ones, and all do if that of the CRLs is.
func (m *Market) certify(parties []config.Party) error {
	kept, err := m.openAuthority()
	if err != nil {
		return err
	}
	var holders []string
	for _, p := range parties {
		if marktid.CheckMarktpartner(p.ID) == nil { // any other names no folder, and the check of the configuration refuses it
			holders = append(holders, p.ID)
		}
	}
	hosted := len(holders)
	if !slices.Contains(holders, sample.Outsider) {
		holders = append(holders, sample.Outsider)
	}
	for i, id := range holders {
		endpoint := ""
		if kept {
			endpoint = m.endpointOf(id)
		}
		if i < hosted || endpoint == "" { // the outsider's port may be taken by the outsider
			if endpoint, err = m.settle(id, endpoint); err != nil {
				return fmt.Errorf("make the keys of %s: %w", id, err)
			}
		}
		if m.endpoints = append(m.endpoints, endpoint); id == sample.Outsider {
			m.Outsider = endpoint
		}
	}
	m.endpoints = m.endpoints[:hosted]
	return nil
}

// openAuthority reports whether it is that of the last start.
func (m *Market) openAuthority() (kept bool, err error) {
	before := ""
	if m.PKI, err = testpki.Load(m.dir); err == nil {
		before = m.PKI.Authorities()[1].CRLs[0]
	}
	port, err := m.claim(before)
	if err != nil {
		return false, err
	}
	if kept = port.Number == portOf(before); !kept {
		if m.PKI, err = testpki.New(testpki.Options{CRLBase: "http://" + port.Address()}); err != nil {
			return false, err
		}
		if err := m.forget(); err != nil {
			return false, err
		}
		if err := m.PKI.Save(m.dir); err != nil {
			return false, err
		}
	}
	listener, err := net.Listen("tcp", port.Address())
	if err != nil {
		return false, err
	}
	m.lists = &http.Server{Handler: http.HandlerFunc(m.serveList), ReadHeaderTimeout: time.Minute}
	go func() { _ = m.lists.Serve(listener) }() // until Close
	return kept, nil
}

func (m *Market) serveList(out http.ResponseWriter, r *http.Request) {
	if m.ListsDown.Load() {
		out.WriteHeader(http.StatusServiceUnavailable)
		return
	}
	m.PKI.ServeHTTP(out, r)
}

// forget removes the holders' keys, also those of parties that are not hosted today.
func (m *Market) forget() error {
	entries, _ := os.ReadDir(m.dir) // there is none at the first start
	for _, entry := range entries {
		if marktid.CheckMarktpartner(entry.Name()) == nil {
			if err := os.RemoveAll(filepath.Join(m.dir, entry.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}

// endpointOf is empty for a holder that needs new certificates.
func (m *Market) endpointOf(id string) (endpoint string) {
	for _, name := range []string{"sign", "encrypt", "tls"} {
		path := filepath.Join(m.dir, id, name)
		file, _ := os.ReadFile(path + ".crt")
		found, err := pki.ParseAll(file)
		if _, keyErr := os.Stat(path + ".key"); err != nil || keyErr != nil || time.Until(found[0].NotAfter) < renewBefore {
			return ""
		}
		endpoint = found[0].Endpoint
	}
	return endpoint
}

// settle claims the port of a holder's endpoint, or else another, for which it issues certificates.
func (m *Market) settle(id, endpoint string) (string, error) {
	port, err := m.claim(endpoint)
	if err != nil || port.Number == portOf(endpoint) {
		return endpoint, err
	}
	endpoint = fmt.Sprintf("https://localhost:%d/as4", port.Number)
	triple, err := m.PKI.Issue(testpki.Holder{MPID: id, Endpoint: endpoint})
	if err != nil {
		return "", err
	}
	return endpoint, triple.Save(filepath.Join(m.dir, id))
}

func (m *Market) claim(address string) (*host.Port, error) {
	port, err := host.ClaimPort(portOf(address))
	if err == nil {
		m.ports = append(m.ports, port)
	}
	return port, err
}

func portOf(address string) (port int) {
	if u, err := url.Parse(address); err == nil {
		port, _ = strconv.Atoi(u.Port())
	}
	return port
}
