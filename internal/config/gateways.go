package config

import (
	"encoding/base64"
	"fmt"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/net/http/httpguts"
)

// Transport says how files reach a partner's gateway: through a folder, or by POST to a URL.
type Transport struct {
	Folder  string            `yaml:"folder"`
	URL     string            `yaml:"url"`
	Headers map[string]string `yaml:"headers"`
	// Parallel is how many files of one party for one partner a URL gets at once. Left out, it is DefaultParallel.
	Parallel int `yaml:"parallel"`
}

// The default and the limit of Transport.Parallel.
const DefaultParallel, maxParallel = 8, 64

// IsSet reports whether a way is named.
func (t Transport) IsSet() bool { return t.Folder != "" || t.URL != "" }

// Webhook is a URL that gets every event of some parties, signed as Standard Webhooks.
type Webhook struct {
	Name    string   `yaml:"name"` // its progress is kept under this name
	URL     string   `yaml:"url"`
	Secret  string   `yaml:"secret"`  // whsec_ and 24 to 64 bytes in base64
	Parties []string `yaml:"parties"` // may be left out where there is one own party
}

const (
	defaultReconcileEvery = 5 * time.Minute
	// maxBundle keeps a window from eating into Fristen that are counted in Werktage.
	maxBundle = 4 * time.Hour
)

var webhookName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,62}$`)

func checkGateways(c *Config, wrong Wrong) {
	if c.ReconcileEvery == 0 {
		c.ReconcileEvery = defaultReconcileEvery
	}
	if c.ReconcileEvery < time.Second {
		wrong("reconcileEvery", "must be at least 1s")
	}
	checkTransport("gateway", c.Gateway, wrong)
	for i, p := range c.Partners {
		key := fmt.Sprintf("partners[%d]", i)
		checkTransport(key+".transport", p.Transport, wrong)
		if p.Bundle < 0 || p.Bundle > maxBundle {
			wrong(key+".bundle", "must be a duration such as 30s, of at most %s", maxBundle)
		}
	}
}

func checkTransport(key string, t Transport, wrong Wrong) {
	switch {
	case t.Folder != "" && t.URL != "":
		wrong(key, "takes either folder or url")
	case t.URL != "":
		checkURL(key+".url", t.URL, wrong)
	case len(t.Headers) > 0:
		wrong(key+".headers", "needs a url")
	}
	if t.Parallel < 0 || t.Parallel > maxParallel || t.Parallel > 0 && t.URL == "" {
		wrong(key+".parallel", "needs a url, and must lie between 1 and %d", maxParallel)
	}
	for _, name := range slices.Sorted(maps.Keys(t.Headers)) {
		if !httpguts.ValidHeaderFieldName(name) || !httpguts.ValidHeaderFieldValue(t.Headers[name]) {
			wrong(key+".headers."+name, "is no valid HTTP header")
		}
	}
}

// checkURL does not quote the URL, which may hold a secret.
func checkURL(key, text string, wrong Wrong) {
	if u, err := url.Parse(text); err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
		wrong(key, "must be an http or https URL")
	}
}

func checkWebhooks(c *Config, wrong Wrong) {
	for i := range c.Webhooks {
		w, key := &c.Webhooks[i], fmt.Sprintf("webhooks[%d]", i)
		if !webhookName.MatchString(w.Name) || slices.ContainsFunc(c.Webhooks[:i], func(o Webhook) bool { return o.Name == w.Name }) {
			wrong(key+".name", "must be a name of its own, of small letters, digits, - and _")
		}
		checkURL(key+".url", w.URL, wrong)
		if secret, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(w.Secret, "whsec_")); err != nil || len(secret) < 24 {
			wrong(key+".secret", "must be whsec_ followed by at least 24 random bytes in base64, as from: openssl rand -base64 32")
		}
		if len(w.Parties) == 0 && (len(c.Parties) == 1 || c.Open) {
			for _, p := range c.Parties {
				w.Parties = append(w.Parties, p.ID)
			}
		}
		if len(w.Parties) == 0 {
			wrong(key+".parties", "must name the own parties whose events it gets")
		}
		for j, id := range w.Parties {
			if _, own := c.Party(id); !own {
				wrong(fmt.Sprintf("%s.parties[%d]", key, j), "is no own party")
			}
		}
	}
}
