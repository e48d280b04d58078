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
		if err := s.checkExtension(ctx); err != nil {
			return err
		}
		_, err := p.Up(ctx)
		return err
	})
	if err != nil {
		return fmt.Errorf("migrate: %w", err)
	}
	return s.Usable(ctx)
}

// checkExtension finds out before the first migration whether the second can create its extension.
func (s *Store) checkExtension(ctx context.Context) error {
	var created, available, permitted bool
	var role, database string
	err := s.pool.QueryRow(ctx, `SELECT EXISTS (SELECT FROM pg_extension WHERE extname = $1),
		EXISTS (SELECT FROM pg_available_extensions WHERE name = $1), has_database_privilege(current_database(), 'CREATE'),
		quote_ident(current_user), quote_ident(current_database())`, "btree_gist").Scan(&created, &available, &permitted, &role, &database)
	switch {
	case err != nil || created:
		return err
	case !available:
		return UnfitError("this Postgres lacks the extension btree_gist: install its contrib modules")
	case !permitted:
		return UnfitError(fmt.Sprintf("the role %s may not create the extension btree_gist: have the database's owner run "+
			"CREATE EXTENSION btree_gist in it, or GRANT CREATE ON DATABASE %s TO %[1]s", role, database))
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
