package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"

	"github.com/makoflow/makoflow/migrations"
)

// Migrate brings the schema up to date. A second caller waits for the first. It refuses a schema
// that a newer release has written.
func (s *Store) Migrate(ctx context.Context) error {
	return s.withMigrations(func(p *goose.Provider) error {
		if _, err := p.Up(ctx); err != nil {
			return fmt.Errorf("migrate: %w", err)
		}
		return checkSchema(ctx, p)
	})
}

// CheckSchema reports whether the schema is the one that this release expects.
func (s *Store) CheckSchema(ctx context.Context) error {
	return s.withMigrations(func(p *goose.Provider) error { return checkSchema(ctx, p) })
}

func checkSchema(ctx context.Context, p *goose.Provider) error {
	current, target, err := p.GetVersions(ctx)
	switch {
	case err != nil:
		return fmt.Errorf("read the schema version: %w", err)
	case current > target:
		return fmt.Errorf("the database has schema version %d, and this makoflow knows only %d: run a newer release", current, target)
	case current < target:
		return fmt.Errorf("the database has schema version %d, and this makoflow needs %d: run makoflow migrate", current, target)
	}
	return nil
}

func (s *Store) withMigrations(fn func(*goose.Provider) error) error {
	const everySeconds, tries = 1, 3600
	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(everySeconds, tries))
	if err != nil {
		return err
	}
	db := stdlib.OpenDBFromPool(s.pool)
	provider, err := goose.NewProvider(goose.DialectPostgres, db, migrations.Files, goose.WithSessionLocker(locker))
	if err == nil {
		err = fn(provider)
	}
	return errors.Join(err, db.Close())
}
