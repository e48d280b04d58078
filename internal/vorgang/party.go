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
		return config.Party{}, Invalid("party", texts.T("party.no_default").WithInt("count", len(fitting)))
	case id == "":
		return config.Party{}, Invalid("party", texts.T("party.none_fits"))
	case slices.ContainsFunc(s.Parties(actor), named):
		return config.Party{}, Invalid("party", texts.T("party.does_not_fit"))
	}
	return config.Party{}, Invalid("party", NotYourParty())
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
			problems.Add("party", texts.T("party.other_default_fits").With("takenRole", string(defaults[0].Role)).
				With("taken", defaults[0].ID).With("fittingRole", string(defaults[i].Role)).With("fitting", r.Party))
		}
	}
	return problems
}

func (s *Service) fitting(actor Actor, fits func(process.Role) bool, sparte calendar.Sparte) []config.Party {
	return slices.DeleteFunc(s.Parties(actor), func(p config.Party) bool { return !fits(p.Role) || (sparte != "" && p.Sparte != sparte) })
}

func AnyRole(process.Role) bool { return true }
