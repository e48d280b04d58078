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

// Transport says how files reach a partner: by AS4, or through a gateway at a folder or URL.
type Transport struct {
	AS4     bool              `yaml:"as4" json:"as4,omitempty"`
	Folder  string            `yaml:"folder" json:"folder"`
	URL     string            `yaml:"url" json:"url"`
	Headers map[string]string `yaml:"headers" json:"headers"`
	// Parallel is how many files of one party for one partner a URL or AS4 takes at once. Left out, it is DefaultParallel.
	Parallel int `yaml:"parallel" json:"parallel"`
	// Barred is set for a stored transport that the configuration no longer allows. Nothing is delivered then.
	Barred bool `yaml:"-" json:"-"`
}

// The default and the limit of Transport.Parallel.
const DefaultParallel, maxParallel = 8, 64

// IsSet reports whether a way is named.
func (t Transport) IsSet() bool { return t.AS4 || t.Folder != "" || t.URL != "" }

// Webhook is a URL that gets the events of some parties, signed as Standard Webhooks.
type Webhook struct {
	Name    string   `yaml:"name"` // its progress is kept under this name
	URL     string   `yaml:"url"`
	Secret  string   `yaml:"secret"`  // whsec_ and 24 to 64 bytes in base64
	Parties []string `yaml:"parties"` // may be left out where there is one own party
	Types   []string `yaml:"types"`   // of its events, with * at the end for many; all if left out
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
	c.judgeAS4Way("gateway", c.Gateway, wrong.saying)
}

func checkTransport(key string, t Transport, wrong Wrong) { judgeTransport(key, t, wrong.saying) }

func judgeTransport(key string, t Transport, fault Fault) {
	switch {
	case t.AS4 && t.Folder+t.URL != "":
		fault(key, texts.T("setting.as4_alone"))
	case t.Folder != "" && t.URL != "":
		fault(key, texts.T("setting.folder_or_url"))
	case t.URL != "":
		judgeURL(key+".url", t.URL, fault)
	case len(t.Headers) > 0:
		fault(key+".headers", texts.T("setting.needs_url"))
	}
	if t.Parallel < 0 || t.Parallel > maxParallel || t.Parallel > 0 && t.URL == "" && !t.AS4 {
		fault(key+".parallel", texts.T("setting.wrong_parallel").WithInt("most", maxParallel))
	}
	for _, name := range slices.Sorted(maps.Keys(t.Headers)) {
		if !httpguts.ValidHeaderFieldName(name) || !httpguts.ValidHeaderFieldValue(t.Headers[name]) {
			fault(key+".headers."+name, texts.T("setting.wrong_header"))
		}
	}
}

func checkURL(key, text string, wrong Wrong) { judgeURL(key, text, wrong.saying) }

// judgeURL does not quote the URL, which may hold a secret.
func judgeURL(key, text string, fault Fault) {
	if u, err := url.Parse(text); err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
		fault(key, texts.T("setting.wrong_url"))
	}
}

func checkWebhooks(c *Config, wrong Wrong) {
	for i := range c.Webhooks {
		w, key := &c.Webhooks[i], fmt.Sprintf("webhooks[%d]", i)
		if !webhookName.MatchString(w.Name) || slices.ContainsFunc(c.Webhooks[:i], func(o Webhook) bool { return o.Name == w.Name }) {
			wrong(key+".name", "must be a name of its own, of small letters, digits, - and _")
		}
		checkURL(key+".url", w.URL, wrong)
		checkEventTypes(key+".types", w.Types, wrong)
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
