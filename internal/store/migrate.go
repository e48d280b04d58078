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
	err := s.withMigrations(func(p *goose.Provider) error {
		_, err := p.Up(ctx)
		return err
	})
	if err != nil {
		return fmt.Errorf("migrate: %w", err)
	}
	return s.Usable(ctx)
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
