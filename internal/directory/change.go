package directory

import (
	"context"
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The events of a partner. Each own party gets one, since they share it. One about an own party goes to that alone.
const (
	EventPartnerChanged = "partner.changed"
	EventPartnerRemoved = "partner.removed"
)

// Change replaces all settings of a partner. Its texts are taken as they are: ${NAME} stands for no variable here.
type Change struct {
	PartnerSettings
	// Revision, if set, refuses the change unless the partner still has that revision.
	Revision *int64
}

// Put stores a partner. It is in force in this process when Put returns, and within a second in all others.
func (s Service) Put(ctx context.Context, actor vorgang.Actor, id string, change Change) error {
	if err := marktid.CheckMarktpartner(id); err != nil {
		return vorgang.Invalid("id", say.Of(err))
	}
	return s.change(ctx, actor, id, change.Revision, func(w *vorgang.Work, old *config.StoredPartner) error {
		p, err := s.check(id, change.PartnerSettings, old)
		if err != nil {
			return err
		}
		file, listed := s.Config.FilePartner(id)
		was := config.StoredPartner{Partner: file, FileTransport: file.Transport.IsSet()}
		if old != nil {
			was = *old
		}
		changed := differences(p, was)
		text := texts.T("partner.changed").WithList("keys", changed)
		switch {
		case old != nil && len(changed) == 0:
			return nil
		case old == nil && listed:
			text = texts.T("partner.takes_place_of_file").WithList("keys", changed)
		case old == nil:
			text = texts.T("partner.entered").With("role", string(p.Role))
		}
		settings, err := json.Marshal(p)
		if err == nil {
			err = save(w, id, settings, EventPartnerChanged, text)
		}
		if err != nil {
			return err
		}
		return w.ResumePartner(id, slices.Contains(changed, "transport"))
	})
}

// Remove takes a partner out of the database. The file's entry, if there is one, holds again. What its PARTIN has brought stays.
func (s Service) Remove(ctx context.Context, actor vorgang.Actor, id string, revision *int64) error {
	if marktid.CheckMarktpartner(id) != nil {
		return vorgang.ErrNotFound
	}
	return s.change(ctx, actor, id, revision, func(w *vorgang.Work, old *config.StoredPartner) error {
		file, listed := s.Config.FilePartner(id)
		switch {
		case old == nil && listed:
			return vorgang.Conflict(texts.T("partner.only_in_file"))
		case old == nil:
			return vorgang.ErrNotFound
		case !listed:
			return save(w, id, nil, EventPartnerRemoved, texts.T("partner.removed"))
		}
		if err := save(w, id, nil, EventPartnerRemoved, texts.T("partner.back_to_file")); err != nil {
			return err
		}
		return w.ResumePartner(id, !old.FileTransport && (old.Transport.IsSet() || file.Transport.IsSet()))
	})
}

// change runs fn on the stored settings of a partner, which may be nil, and puts the result in force.
func (s Service) change(
	ctx context.Context, actor vorgang.Actor, id string, revision *int64, fn func(*vorgang.Work, *config.StoredPartner) error,
) error {
	if !s.MayChange(actor) {
		return vorgang.Forbidden(texts.T("partner.needs_all_parties"))
	}
	err := s.InTx(ctx, actor, "change a partner", func(w *vorgang.Work) error {
		if err := w.DB.LockPartners(ctx); err != nil {
			return err
		}
		row, err := w.DB.Partner(ctx, id)
		if vorgang.IgnoreNotFound(err) != nil {
			return err
		}
		if revision != nil && row != nil && row.Revision != *revision {
			return vorgang.Conflict(texts.T("partner.changed_meanwhile").With("actor", row.ChangedBy))
		}
		old, err := vorgang.SettingsOf(row)
		if err != nil {
			return err
		}
		return fn(w, old)
	})
	if err != nil {
		return err
	}
	return s.RefreshPartners(ctx)
}

func save(w *vorgang.Work, id string, settings json.RawMessage, event string, text say.Text) error {
	parties := w.Config.Parties
	if own, isOwn := w.Config.Party(id); isOwn {
		parties = []config.Party{own}
	}
	for _, party := range parties {
		if err := w.Record(&store.Event{
			Type: event, At: w.Now, Party: party.ID, Partner: id, Subject: id, Actor: w.Actor.Name, Text: text,
		}); err != nil {
			return err
		}
	}
	return w.DB.SavePartner(w.Ctx, &store.Partner{ID: id, Settings: settings, ChangedAt: w.Now, ChangedBy: w.Actor.Name})
}

// check turns settings into a partner, or names every wrong one.
func (s Service) check(id string, given PartnerSettings, old *config.StoredPartner) (config.StoredPartner, error) {
	var problems vorgang.InvalidError
	p := config.StoredPartner{Partner: config.Partner{
		ID: id, Name: strings.TrimSpace(given.Name), Role: given.Role, Sparte: given.Sparte, Editions: given.Editions,
		ListRows: given.ListRows,
	}}
	vorgang.CheckLabel(&problems, "name", p.Name)
	if given.Bundle != "" {
		var err error
		if p.Bundle, err = time.ParseDuration(given.Bundle); err != nil {
			problems.Add("bundle", config.WrongBundle())
		}
	}
	if t := given.Transport; t != nil {
		p.Transport = config.Transport{AS4: t.AS4, Folder: t.Folder, URL: t.URL, Headers: maps.Clone(t.Headers), Parallel: t.Parallel}
	}
	file, _ := s.Config.FilePartner(id)
	switch {
	case old != nil && old.Transport.IsSet() && p.Transport.Equal(old.Transport.Shown()):
		p.Transport = old.Transport
	case file.Transport.IsSet() && p.Transport.Equal(file.Transport):
		p.Transport, p.FileTransport = config.Transport{}, true
	default:
		if p.Transport.Folder != "" {
			p.Transport.Folder = filepath.Clean(s.Config.Path(p.Transport.Folder))
		}
		keepSecrets(&p.Transport, old, &problems)
	}
	s.Config.CheckStored(&p, problems.Add)
	return p, problems.OrNil()
}

// keepSecrets puts the stored secrets in the place of their marks. They never follow to another URL, where someone could read them.
func keepSecrets(t *config.Transport, old *config.StoredPartner, problems *vorgang.InvalidError) {
	var secrets map[string]string
	if old != nil && (t.URL == old.Transport.URL || t.URL == old.Transport.Shown().URL) {
		t.URL, secrets = old.Transport.URL, old.Transport.Headers
	} else if strings.Contains(t.URL, config.Hidden) {
		problems.Add("transport.url", texts.T("partner.secret_needed"))
	}
	for _, name := range slices.Sorted(maps.Keys(t.Headers)) {
		if secret, kept := secrets[name]; t.Headers[name] == config.Hidden && kept {
			t.Headers[name] = secret
		} else if t.Headers[name] == config.Hidden {
			problems.Add("transport.headers."+name, texts.T("partner.secret_needed"))
		}
	}
}
