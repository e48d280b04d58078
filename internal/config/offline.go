package config

import (
	"regexp"
	"slices"
	"strings"
)

// LoadOffline is [Load] away from the servers. A setting of theirs that names an unset variable keeps its text, and no check
// finds fault with it. Those about the market need their variables as ever.
func LoadOffline(path string) (*Config, error) { return load(path, map[string]string{}) }

var (
	marketKey = regexp.MustCompile(`^(parties|partners|partnersFile|holidays|deadlines|decisions|rules)\b`)
	wayOutKey = regexp.MustCompile(`\.(transport|outbox)\b`)
)

// excuses reports whether a key may name an unset variable.
func (s source) excuses(key string) bool {
	return s.unset != nil && (!marketKey.MatchString(key) || wayOutKey.MatchString(key))
}

// restsOnUnset reports whether a fault under this key may be due to an unset variable.
func (s source) restsOnUnset(key string) bool {
	// A certificate and its key are judged together.
	return s.unset[key] != "" || s.unset[key+".cert"] != "" || s.unset[key+".key"] != ""
}

// Excuse has a configuration from [LoadOffline] treat a key as if it named this unset variable.
func (c *Config) Excuse(key, variable string) { c.source.unset[key] = variable }

// Unset is a setting that [LoadOffline] has left unchecked.
type Unset struct{ Key, Variable string }

// Unchecked lists them by key.
func (c *Config) Unchecked() (all []Unset) {
	for key, variable := range c.source.unset {
		all = append(all, Unset{key, variable})
	}
	slices.SortFunc(all, func(a, b Unset) int { return strings.Compare(a.Key, b.Key) })
	return all
}
