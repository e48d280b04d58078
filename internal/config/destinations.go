package config

import (
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/makoflow/makoflow/internal/loopback"
)

// Destinations are the places to which the operator lets users of the API send files, each with all beneath it.
// The outbox and the gateway count too.
type Destinations struct {
	Folders []string `yaml:"folders"`
	URLs    []string `yaml:"urls"`
}

func checkDestinations(c *Config, wrong Wrong) {
	d := c.PartnerTransports
	for i, folder := range d.Folders {
		if d.Folders[i] = c.Path(folder); folder == "" {
			wrong(fmt.Sprintf("partnerTransports.folders[%d]", i), "must name a folder")
		}
	}
	for i, address := range d.URLs {
		checkURL(fmt.Sprintf("partnerTransports.urls[%d]", i), address, wrong)
	}
}

// judgeDestination refuses a stored transport that leads where the operator has not allowed it.
func (c *Config) judgeDestination(p StoredPartner, fault Fault) {
	if _, listed := c.FilePartner(p.ID); p.FileTransport && !listed {
		fault("transport", texts.T("setting.file_transport_gone"))
	}
	c.judgeAS4Way("transport", p.Transport, fault)
	if folder := c.Path(p.Transport.Folder); folder != "" {
		c.judgeFolder("transport.folder", folder, fault)
		allowed := append([]string{c.Outbox, c.Gateway.Folder}, c.PartnerTransports.Folders...)
		if !slices.ContainsFunc(allowed, func(top string) bool { return folderWithin(folder, top) }) {
			fault("transport.folder", texts.T("setting.folder_not_allowed"))
		}
	}
	if p.Transport.URL == "" {
		return
	}
	allowed := append([]string{c.Gateway.URL}, c.PartnerTransports.URLs...)
	switch address, err := url.Parse(p.Transport.URL); {
	case err != nil, strings.ContainsFunc(p.Transport.URL, unicode.IsControl):
		fault("transport.url", texts.T("setting.wrong_url"))
	case c.Open && !loopback.IsLocal(address):
		fault("transport.url", texts.T("setting.url_not_local"))
	case !c.Open && !slices.ContainsFunc(allowed, func(top string) bool { return urlWithin(address, top) }):
		fault("transport.url", texts.T("setting.url_not_allowed"))
	}
}

func folderWithin(folder, top string) bool {
	rest, err := filepath.Rel(top, folder)
	return top != "" && err == nil && filepath.IsLocal(rest) && !strings.ContainsFunc(rest, unicode.IsControl)
}

// urlWithin takes no path that a server might resolve upwards.
func urlWithin(address *url.URL, allowed string) bool {
	top, err := url.Parse(allowed)
	return err == nil && top.Host != "" && address.Scheme == top.Scheme && strings.EqualFold(address.Host, top.Host) &&
		!strings.Contains(address.Path, "..") &&
		strings.HasPrefix(address.EscapedPath()+"/", strings.TrimSuffix(top.EscapedPath(), "/")+"/")
}
