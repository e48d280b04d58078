package teststack

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"github.com/makoflow/makoflow/migrations"
)

// emptyTemplate takes no connections, any of which would fail the copy.
const emptyTemplate = "template0"

// Database returns the URL of a new, empty database. When the test ends, the files that were sent from it go
// to [Judge], and it is dropped, along with any connection that is still open.
func Database(t testing.TB) string {
	t.Helper()
	return newDatabase(t, func(s server, name string) error { return s.clone(t.Context(), emptyTemplate, name) })
}

// MigratedDatabase is like Database, but the database has the current schema. It is the copy of a
// template, which the first test to need it makes for all processes that use the same server.
func MigratedDatabase(t testing.TB) string {
	t.Helper()
	return newDatabase(t, func(s server, name string) error { return s.cloneMigrated(t.Context(), migrations.Files, name) })
}

func newDatabase(t testing.TB, create func(s server, name string) error) string {
	t.Helper()
	s, name := testServer(t), randomName()
	if err := create(s, name); err != nil {
		t.Fatalf("create a database on the server of %s: %v", envDatabase, err)
	}
	t.Cleanup(func() {
		Judge(t, s.urlOf(name))
		if err := s.drop(name); err != nil {
			t.Error(err)
		}
	})
	return s.urlOf(name)
}

func randomName() string { return "test_" + strings.ToLower(rand.Text()) }

// server is a Postgres, by the URL of a database that is always there.
type server struct{ admin url.URL }

func testServer(t testing.TB) server {
	t.Helper()
	admin, err := url.Parse(setting(t, envDatabase, ownPostgres))
	if err != nil || !strings.HasPrefix(admin.Scheme, "postgres") { // the error would show the password
		t.Fatalf("%s is not of the form postgres://user:password@host:port/database", envDatabase)
	}
	return server{*admin}
}

func (s server) urlOf(database string) string {
	u := s.admin
	u.Path = "/" + database
	return u.String()
}

func (s server) exec(ctx context.Context, statement string) error {
	conn, err := pgx.Connect(ctx, s.admin.String())
	if err == nil {
		defer conn.Close(ctx)
		_, err = conn.Exec(ctx, statement)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", statement, err)
	}
	return nil
}

func (s server) clone(ctx context.Context, template, name string) error {
	return s.exec(ctx, "CREATE DATABASE "+name+" TEMPLATE "+template)
}

// drop has a context of its own, since the test's has ended by then.
func (s server) drop(name string) error {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	defer cancel()
	return s.exec(ctx, "DROP DATABASE IF EXISTS "+name+" WITH (FORCE)")
}

// cloneMigrated copies the template of these migrations, which it makes first if the server lacks it.
func (s server) cloneMigrated(ctx context.Context, files fs.FS, name string) error {
	template, err := templateName(files)
	if err != nil {
		return err
	}
	const noSuchDatabase = "3D000"
	err = s.clone(ctx, template, name)
	if refusal, ok := errors.AsType[*pgconn.PgError](err); !ok || refusal.Code != noSuchDatabase {
		return err
	}
	if err := s.ensureTemplate(ctx, files, template); err != nil {
		return fmt.Errorf("make the template %s: %w", template, err)
	}
	return s.clone(ctx, template, name)
}

// templateName follows from names and content of the migrations, so that checkouts with different schemas can share a server.
func templateName(files fs.FS) (string, error) {
	names, err := fs.Glob(files, "*.sql")
	if err != nil {
		return "", fmt.Errorf("list the migrations: %w", err)
	}
	sum := sha256.New()
	for _, name := range names {
		content, err := fs.ReadFile(files, name)
		if err != nil {
			return "", fmt.Errorf("read a migration: %w", err)
		}
		fmt.Fprintf(sum, "%s %x\n", name, sha256.Sum256(content))
	}
	return fmt.Sprintf("test_template_%x", sum.Sum(nil)[:12]), nil
}

// ensureTemplate lets one process at a time in. The database gets its name last, so one that is killed halfway leaves no template.
func (s server) ensureTemplate(ctx context.Context, files fs.FS, template string) (err error) {
	conn, err := pgx.Connect(ctx, s.admin.String())
	if err != nil {
		return fmt.Errorf("connect: %w", err)
	}
	defer conn.Close(ctx) // which frees the lock
	if _, err := conn.Exec(ctx, `SELECT pg_advisory_lock(hashtext($1))`, template); err != nil {
		return fmt.Errorf("wait for other tests: %w", err)
	}
	var exists bool
	if err := conn.QueryRow(ctx, `SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)`, template).Scan(&exists); err != nil {
		return fmt.Errorf("look for it: %w", err)
	}
	if exists {
		return nil
	}
	draft := randomName()
	if err := s.clone(ctx, emptyTemplate, draft); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.drop(draft)) }()
	if err := migrate(ctx, s.urlOf(draft), files); err != nil {
		return fmt.Errorf("migrate: %w", err)
	}
	if err := s.exec(ctx, "ALTER DATABASE "+draft+" ALLOW_CONNECTIONS false"); err != nil {
		return err
	}
	// A lock holds within one database only. A process whose URL names another may have been quicker.
	const duplicateDatabase, uniqueViolation = "42P04", "23505"
	err = s.exec(ctx, "ALTER DATABASE "+draft+" RENAME TO "+template)
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && (refusal.Code == duplicateDatabase || refusal.Code == uniqueViolation) {
		return nil
	}
	return err
}

// migrate does without package store, whose own tests import this package.
func migrate(ctx context.Context, databaseURL string, files fs.FS) error {
	cfg, err := pgx.ParseConfig(databaseURL)
	if err != nil {
		return fmt.Errorf("read the database's URL: %w", err)
	}
	db := stdlib.OpenDB(*cfg)
	provider, err := goose.NewProvider(goose.DialectPostgres, db, files)
	if err == nil {
		_, err = provider.Up(ctx)
	}
	return errors.Join(err, db.Close())
}
