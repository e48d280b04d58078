package signin

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"strings"
	"unicode"

	"github.com/makoflow/makoflow/internal/config"
)

// Person is someone whom the provider vouches for, with what the configuration's groups allow.
type Person struct {
	Subject string // the provider's ID, which never changes
	Name    string // to record and show, with config.PersonMark
	Grants  config.Grants
}

// profile is what the provider says of someone.
type profile struct {
	Subject, Name string
	Groups        []string
}

// claims are the members of a token or of the userinfo.
type claims map[string]json.RawMessage

func (c claims) text(name string) (text string) {
	_ = json.Unmarshal(c[name], &text) // anything else is no text
	return text
}

// name is the readable one, or empty. Some providers let people enter any address, so one that is known to be unverified is passed over.
func (c claims) name() string {
	email := c.text("email")
	if strings.Trim(string(c["email_verified"]), `"`) == "false" {
		email = ""
	}
	return cmp.Or(readable(c.text("preferred_username")), readable(email))
}

// readable keeps a name to one line of visible characters, and to the length of a subject.
func readable(name string) string {
	const longest = 255
	var kept []rune
	for _, r := range strings.Join(strings.Fields(name), " ") {
		if unicode.IsGraphic(r) && len(kept) < longest {
			kept = append(kept, r)
		}
	}
	return strings.TrimSpace(string(kept))
}

// groups reads a list of names, or one name. A claim's own name may have dots too, as a URL has.
func (c claims) groups(path string) (names []string, found bool) {
	if name := c.text(path); name != "" {
		return []string{name}, true
	}
	if json.Unmarshal(c[path], &names) == nil && names != nil {
		return names, true
	}
	for i, r := range path {
		if inner := (claims{}); r == '.' && json.Unmarshal(c[path[:i]], &inner) == nil {
			if names, found = inner.groups(path[i+1:]); found {
				return names, true
			}
		}
	}
	return nil, false
}

func (s *Service) profileOf(c claims) (profile, error) {
	groups, found := c.groups(s.settings.GroupsClaim)
	who := profile{Subject: c.text("sub"), Name: cmp.Or(c.name(), readable(c.text("sub"))), Groups: groups}
	if !found {
		return who, &Refusal{http.StatusForbidden, texts.T("groups.no_claim").With("name", who.Name).With("claim", s.settings.GroupsClaim)}
	}
	return who, nil
}

// completed is the profile of an ID token's claims. Some providers keep name and groups for the userinfo endpoint.
func (s *Service) completed(ctx context.Context, c claims, accessToken string) (profile, error) {
	p, err := s.endpoints(ctx)
	if err != nil {
		return profile{}, err
	}
	if _, found := c.groups(s.settings.GroupsClaim); (found && c.name() != "") || p.UserInfoURL == "" {
		return s.profileOf(c)
	}
	info, err := getJSON[claims](ctx, s.client, p.UserInfoURL, accessToken)
	if answer, ok := errors.AsType[answerError](err); ok && !passing(answer.status) {
		s.log.Warn("the identity provider gives no userinfo", "error", err)
	} else if err != nil {
		return profile{}, s.unavailable(err)
	} else if info.text("sub") == c.text("sub") {
		maps.Copy(info, c)
		c = info
	}
	return s.profileOf(c)
}

// person applies today's configuration to a profile.
func (s *Service) person(who profile) (Person, error) {
	grants := s.settings.GrantsOf(who.Groups)
	if len(grants) == 0 {
		return Person{}, noGroup(who)
	}
	return Person{Subject: who.Subject, Name: who.Name + config.PersonMark, Grants: grants}, nil
}

// clerk is person for the console, where one must be able to read.
func (s *Service) clerk(who profile) (Person, error) {
	person, err := s.person(who)
	if person.Grants[config.Read] == nil {
		return Person{}, noGroup(who)
	}
	return person, err
}

func noGroup(who profile) error {
	return &Refusal{http.StatusForbidden, texts.T("groups.none_fits").With("name", who.Name).WithList("groups", who.Groups)}
}
