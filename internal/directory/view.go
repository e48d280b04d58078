package directory

import (
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Origin says where the settings of a partner come from.
type Origin string

// The origins, the strongest first.
const (
	FromDatabase Origin = "database"
	FromFile     Origin = "file"
	FromParty    Origin = "party"  // an own party without an entry
	FromPartin   Origin = "partin" // it has no entry, and is known only by a PARTIN
)

// Transport is a config.Transport as the API has it.
type Transport struct {
	AS4      bool              `json:"as4,omitempty"`
	Folder   string            `json:"folder,omitempty"`
	URL      string            `json:"url,omitempty"`
	Headers  map[string]string `json:"headers,omitempty"`
	Parallel int               `json:"parallel,omitempty"`
}

// PartnerSettings are the keys of a partner in the configuration, without secrets.
type PartnerSettings struct {
	Name      string          `json:"name"`
	Role      process.Role    `json:"role"`
	Sparte    calendar.Sparte `json:"sparte"`
	Editions  []string        `json:"editions"`
	ListRows  int             `json:"listRows"`
	Bundle    string          `json:"bundle"`
	Transport *Transport      `json:"transport"`
}

// PartnerView is a partner as API and console show it.
type PartnerView struct {
	ID string `json:"id"`
	PartnerSettings
	Origin Origin `json:"source"`
	// Revision changes with each change in the database. It is 0 for a partner that has never been there.
	Revision  int64      `json:"revision"`
	ChangedAt *time.Time `json:"changedAt"`
	ChangedBy *string    `json:"changedBy"`
	// Overrides is the file's entry whose place it takes, and Differences the keys in which that differs.
	Overrides   *PartnerSettings `json:"overrides"`
	Differences []string         `json:"differences"`
	// Problems is what no longer fits the configuration, which has changed since.
	Problems []vorgang.FieldError `json:"problems"`
	// Partin has an entry for each own party that has exchanged one with it.
	Partin []PartinView `json:"partin"`
}

func settingsOf(p config.Partner) PartnerSettings {
	s := PartnerSettings{
		Name: p.Name, Role: p.Role, Sparte: p.Sparte, Editions: vorgang.OrEmpty(p.Editions), ListRows: p.ListRows,
		Bundle: p.Bundle.String(),
	}
	if t := p.Transport.Shown(); t.IsSet() {
		s.Transport = &Transport{t.AS4, t.Folder, t.URL, t.Headers, t.Parallel}
	}
	return s
}

// view shows a partner whose row may be nil.
func (s Service) view(id string, row *store.Partner) (PartnerView, error) {
	view := PartnerView{ID: id, Differences: []string{}, Problems: []vorgang.FieldError{}, Partin: []PartinView{}}
	stored, err := vorgang.SettingsOf(row)
	if row != nil {
		view.Revision, view.ChangedAt, view.ChangedBy = row.Revision, &row.ChangedAt, &row.ChangedBy
	}
	file, listed := s.Config.FilePartner(id)
	switch party, own := s.Config.Party(id); {
	case stored != nil:
		p := s.Config.InForce(*stored)
		if stored.FileTransport {
			p.Transport = file.Transport
		}
		if view.Origin, view.PartnerSettings = FromDatabase, settingsOf(p); listed {
			view.Overrides = new(settingsOf(file))
			view.Differences = differences(*stored, config.StoredPartner{Partner: file, FileTransport: file.Transport.IsSet()})
		}
		s.Config.CheckStored(stored, func(key string, text say.Text) {
			view.Problems = append(view.Problems, vorgang.NewFieldError(key, text))
		})
	case listed:
		view.Origin, view.PartnerSettings = FromFile, settingsOf(file)
	case own:
		view.Origin, view.PartnerSettings = FromParty, settingsOf(config.Partner{Name: party.Name, Role: party.Role, Sparte: party.Sparte})
	default:
		sparte, _ := marktid.SparteOf(id)
		view.Origin, view.PartnerSettings = FromPartin, settingsOf(config.Partner{Sparte: sparte})
	}
	return view, err
}

// differences lists the keys in which two partners differ.
func differences(a, b config.StoredPartner) []string {
	differs := map[string]bool{
		"name": a.Name != b.Name, "role": a.Role != b.Role, "sparte": a.Sparte != b.Sparte,
		"editions": !slices.Equal(a.Editions, b.Editions), "listRows": a.ListRows != b.ListRows, "bundle": a.Bundle != b.Bundle,
		"transport": a.FileTransport != b.FileTransport || !a.FileTransport && !a.Transport.Equal(b.Transport),
	}
	maps.DeleteFunc(differs, func(_ string, is bool) bool { return !is })
	return vorgang.OrEmpty(slices.Sorted(maps.Keys(differs)))
}
