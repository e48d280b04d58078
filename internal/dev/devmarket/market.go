// Package devmarket is the small market that `makoflow dev` hosts: its parties and their
// registers, which hold what package sample names. All names and addresses in it are made up.
package devmarket

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

//go:embed *.yaml
var files embed.FS

// part is one file of the market.
type part struct {
	Parties   []config.Party   `yaml:"parties"`
	Partners  []config.Partner `yaml:"partners"`
	Locations []struct {
		ID          string        `yaml:"id"`
		Parties     []string      `yaml:"parties"` // whose registers hold it
		Data        config.Fields `yaml:"data"`
		Assignments []struct {
			Role   register.Role `yaml:"role"`
			Holder string        `yaml:"holder"`
			Data   config.Fields `yaml:"data"`
		} `yaml:"assignments"`
	} `yaml:"locations"`
}

func load() (parts []part, err error) {
	names, err := fs.Glob(files, "*.yaml")
	for _, name := range names {
		text, err := files.ReadFile(name)
		var p part
		if err == nil {
			err = yaml.Unmarshal(text, &p)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		parts = append(parts, p)
	}
	return parts, err
}

// Host adds the market's parties to a configuration. A party or partner that it already has stays as it is, but gets the
// defaults if it has none. The market asks for no token.
func Host(cfg *config.Config) error {
	cfg.Open = true
	parts, err := load()
	for _, p := range parts {
		for _, party := range p.Parties {
			switch i := slices.IndexFunc(cfg.Parties, func(own config.Party) bool { return own.ID == party.ID }); {
			case i < 0:
				cfg.Parties = append(cfg.Parties, withCompany(party))
			case cfg.Parties[i].Defaults == nil && cfg.Parties[i].Role == party.Role:
				own := &cfg.Parties[i]
				own.Name, own.Default = cmp.Or(own.Name, party.Name), own.Default || party.Default
				own.Defaults = withCompany(party).Defaults
			}
		}
		for _, partner := range p.Partners {
			if !slices.ContainsFunc(cfg.Partners, func(own config.Partner) bool { return own.ID == partner.ID }) {
				cfg.Partners = append(cfg.Partners, partner)
			}
		}
	}
	return err
}

// Seed enters the market's locations into the registers that lack them.
func Seed(ctx context.Context, db *store.Store) error { return SeedAt(ctx, db, time.Now()) }

// SeedAt is Seed for the examples of another day.
func SeedAt(ctx context.Context, db *store.Store, now time.Time) error {
	parts, err := load()
	if err != nil {
		return err
	}
	return db.InTx(ctx, func(tx *store.Tx) error {
		for _, p := range parts {
			for _, l := range p.Locations {
				location := register.Location{ID: l.ID, Versions: []register.Version{{Data: ahb.Data(l.Data)}}}
				for _, a := range l.Assignments {
					location.Assign(register.Assignment{Role: a.Role, Holder: a.Holder, Data: ahb.Data(a.Data)})
				}
				for _, location.Party = range l.Parties {
					if err := enter(ctx, tx, &location); err != nil {
						return err
					}
				}
			}
		}
		for _, seed := range seeds(now) {
			if err := seed(ctx, tx); err != nil {
				return err
			}
		}
		return nil
	})
}

// seeds enter what the YAML files cannot say. Each runs at every start, and leaves alone what is there.
func seeds(now time.Time) []func(context.Context, *store.Tx) error {
	return []func(context.Context, *store.Tx) error{
		seedGeLiGas, seedLists,
		func(ctx context.Context, tx *store.Tx) error { return seedMaBiS(ctx, tx, now) },
		func(ctx context.Context, tx *store.Tx) error { return seedStammdaten(ctx, tx, now) },
		seedMetered, seedWiMGas,
	}
}

func enter(ctx context.Context, tx *store.Tx, l *register.Location) error {
	if _, err := tx.Location(ctx, l.Party, l.ID); !errors.Is(err, store.ErrNotFound) {
		return err
	}
	if _, err := tx.LockOrAddLocation(ctx, l.Party, l.ID); err != nil {
		return err
	}
	return tx.SaveLocation(ctx, l)
}
