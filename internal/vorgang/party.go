package vorgang

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
)

// PartyFor finds the own party that acts: the named one, the only one that fits, or the first
// default among those that fit. An empty Sparte fits both.
func (s *Service) PartyFor(actor Actor, id string, fits func(process.Role) bool, sparte calendar.Sparte) (config.Party, error) {
	fitting := s.fitting(actor, fits, sparte)
	named := func(p config.Party) bool { return p.ID == id }
	chosen := slices.IndexFunc(fitting, func(p config.Party) bool { return named(p) || (id == "" && (p.Default || len(fitting) == 1)) })
	switch {
	case chosen >= 0:
		return fitting[chosen], nil
	case id == "" && len(fitting) > 1:
		return config.Party{}, Invalid("party", "is required, since %d own parties fit and none is the default", len(fitting))
	case id == "":
		return config.Party{}, Invalid("party", "no own party has a role and Sparte that fit")
	case slices.ContainsFunc(s.Parties(actor), named):
		return config.Party{}, Invalid("party", "does not have a role and Sparte that fit")
	}
	return config.Party{}, Invalid("party", "is none of your parties; GET /v1/info lists them")
}

// withOtherDefaults adds to the faults of a request without a party that the default of another role
// could send it as it is. The transaction is rolled back for these faults anyway.
func (w *Work) withOtherDefaults(err error, p *process.Process, r Request) error {
	problems, faulty := AsInvalid(err)
	if !faulty || strings.TrimSpace(r.Party) != "" {
		return err
	}
	defaults := slices.DeleteFunc(w.kernel.fitting(w.Actor, p.SentBy, p.Sparte), func(party config.Party) bool { return !party.Default })
	for i := 1; i < len(defaults); i++ {
		r.Party = defaults[i].ID
		if _, err := w.Prepare(p, r); err == nil {
			problems.Add("party", "was left out, so the %s %s was taken; the request is right for the %s %s",
				defaults[0].Role, defaults[0].ID, defaults[i].Role, r.Party)
		}
	}
	return problems
}

func (s *Service) fitting(actor Actor, fits func(process.Role) bool, sparte calendar.Sparte) []config.Party {
	return slices.DeleteFunc(s.Parties(actor), func(p config.Party) bool { return !fits(p.Role) || (sparte != "" && p.Sparte != sparte) })
}

func AnyRole(process.Role) bool { return true }
