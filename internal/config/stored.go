package config

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/makoflow/makoflow/internal/say"
)

// StoredPartner is a partner that is kept in the database. It takes the place of the file's entry with its ID.
type StoredPartner struct {
	Partner
	// FileTransport says that the transport stays that of the file's entry, whose secrets are never copied.
	FileTransport bool `json:"fileTransport,omitempty"`
}

// storedPartners is one reading of the database. It does not change.
type storedPartners struct {
	revision int64
	inForce  map[string]Partner
}

// StoredRevision is that of the stored partners which Partner finds.
func (c *Config) StoredRevision() int64 {
	if stored := c.stored.Load(); stored != nil {
		return stored.revision
	}
	return 0
}

// LoadStored puts what read gives in force. One read runs at a time, so that an older one never replaces a newer.
func (c *Config) LoadStored(read func() (all []StoredPartner, revision int64, err error)) error {
	c.loading.Lock()
	defer c.loading.Unlock()
	all, revision, err := read()
	if err != nil {
		return err
	}
	stored := &storedPartners{revision, make(map[string]Partner, len(all))}
	for _, p := range all {
		stored.inForce[p.ID] = c.InForce(p)
	}
	c.stored.Store(stored)
	return nil
}

// InForce is a stored partner under this file, which may have changed since it was checked.
func (c *Config) InForce(stored StoredPartner) Partner {
	p := stored.Partner
	if party, own := c.Party(p.ID); own {
		p.Role, p.Sparte = party.Role, party.Sparte
	}
	if stored.FileTransport {
		p.Transport = c.partners[p.ID].Transport
	}
	c.judgeDestination(stored, func(string, say.Text) { p.Transport.Barred = true })
	return p
}

// PartnerIDs lists, in order, those that have an entry in the file or the database.
func (c *Config) PartnerIDs() (ids []string) {
	for _, p := range c.Partners {
		ids = append(ids, p.ID)
	}
	if stored := c.stored.Load(); stored != nil {
		ids = slices.AppendSeq(ids, maps.Keys(stored.inForce))
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// FilePartner is the file's entry, fit to be shown: its transport is Shown, and has no variable expanded.
func (c *Config) FilePartner(id string) (p Partner, listed bool) {
	i := slices.IndexFunc(c.Partners, func(p Partner) bool { return p.ID == id })
	if i < 0 {
		return p, false
	}
	p, key := c.Partners[i], fmt.Sprintf("partners[%d].transport.", i)
	p.Transport.Folder = cmp.Or(c.source.written[key+"folder"], p.Transport.Folder)
	p.Transport.URL = cmp.Or(c.source.written[key+"url"], p.Transport.URL)
	p.Transport = p.Transport.Shown()
	return p, true
}

// Hidden stands for a secret in what is shown.
const Hidden = "***"

var (
	userInfo = regexp.MustCompile(`//[^/?#]*@`)
	query    = regexp.MustCompile(`[?#].*`)
)

// Shown is the transport without the values of its headers, and without the user and the query of its URL.
func (t Transport) Shown() Transport {
	t.URL = query.ReplaceAllString(userInfo.ReplaceAllString(t.URL, "//"+Hidden+"@"), "?"+Hidden)
	t.Headers = maps.Clone(t.Headers)
	for name := range t.Headers {
		t.Headers[name] = Hidden
	}
	return t
}

// Equal reports whether two transports have the same settings.
func (t Transport) Equal(other Transport) bool {
	return t.AS4 == other.AS4 && t.Folder == other.Folder && t.URL == other.URL && t.Parallel == other.Parallel &&
		maps.Equal(t.Headers, other.Headers)
}
