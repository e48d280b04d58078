package store

import (
	"context"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"sync"

	"github.com/pressly/goose/v3"

	"github.com/makoflow/makoflow/migrations"
)

// UnfitError says that the database answers, but that this release cannot work on it.
type UnfitError string

func (e UnfitError) Error() string { return string(e) }

// SchemaVersion is the number of this release's last migration.
var SchemaVersion = sync.OnceValue(func() (last int64) {
	names, _ := fs.Glob(migrations.Files, "*.sql") // the pattern is well-formed
	for _, name := range names {
		version, _ := goose.NumericComponent(name) // Migrate refuses a name without one
		last = max(last, version)
	}
	return last
})

// Usable reports why this release cannot work on the database, or nil. It changes nothing.
func (s *Store) Usable(ctx context.Context) error {
	const undefinedTable = "42P01"
	var version int64
	var readOnly bool
	err := s.pool.QueryRow(ctx, "SELECT coalesce(max(version_id), 0), current_setting('transaction_read_only')::boolean FROM "+
		goose.DefaultTablename).Scan(&version, &readOnly)
	switch wanted := SchemaVersion(); {
	case err != nil && sqlState(err) != undefinedTable:
		return fmt.Errorf("the database cannot be reached: %w", err)
	case version > wanted:
		return UnfitError(fmt.Sprintf("the database has schema version %d, and this makoflow knows only %d: run a newer release", version,
			wanted))
	case version < wanted:
		return UnfitError(fmt.Sprintf("the database has schema version %d, and this makoflow needs %d: run makoflow migrate", version,
			wanted))
	case readOnly:
		return UnfitError("the database is read-only")
	}
	return s.checkRights(ctx)
}

// tables lists those that the migrations create.
var tables = sync.OnceValue(func() (all []string) {
	names, _ := fs.Glob(migrations.Files, "*.sql") // the pattern is well-formed
	created := regexp.MustCompile(`(?m)^CREATE TABLE (\w+) \(`)
	for _, name := range names {
		text, _ := fs.ReadFile(migrations.Files, name) // it is embedded
		for _, match := range created.FindAllSubmatch(text, -1) {
			all = append(all, string(match[1]))
		}
	}
	return all
})

// checkRights serves a role that did not run the migrations, and may have been granted only the tables of an earlier release.
func (s *Store) checkRights(ctx context.Context) error {
	var role string
	var closed []string
	err := s.pool.QueryRow(ctx, `SELECT quote_ident(current_user), array(SELECT name FROM unnest($1::text[]) name
			WHERE NOT (has_table_privilege(to_regclass(name), 'SELECT') AND has_table_privilege(to_regclass(name), 'INSERT')))
		|| array(SELECT 'add_value_partition' WHERE NOT has_function_privilege('add_value_partition(timestamptz)', 'EXECUTE'))`,
		tables()).Scan(&role, &closed)
	switch {
	case err != nil:
		return fmt.Errorf("the database cannot be reached: %w", err)
	case len(closed) > 0:
		return UnfitError(fmt.Sprintf("the role %s may not use %s: GRANT it SELECT, INSERT, UPDATE and DELETE on all tables, "+
			"and EXECUTE on all functions", role, strings.Join(closed, ", ")))
	}
	return nil
}
