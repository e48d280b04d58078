package devstack

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"go.temporal.io/server/schema"
)

// Temporal's two databases, and the folders of their schema versions in the server module.
const (
	historyDatabase    = "temporal"
	visibilityDatabase = "temporal_visibility"
)

var schemaFolders = map[string]string{
	historyDatabase:    "postgresql/v12/temporal/versioned",
	visibilityDatabase: "postgresql/v12/visibility/versioned",
}

// versionTables are those of temporal-sql-tool, so that it can carry on from here.
const versionTables = `
CREATE TABLE IF NOT EXISTS schema_version (
	version_partition int NOT NULL, db_name varchar(255) NOT NULL, creation_time timestamp,
	curr_version varchar(64), min_compatible_version varchar(64),
	PRIMARY KEY (version_partition, db_name));
CREATE TABLE IF NOT EXISTS schema_update_history (
	version_partition int NOT NULL, year int NOT NULL, month int NOT NULL, update_time timestamp NOT NULL,
	description varchar(255), manifest_md5 varchar(64), new_version varchar(64), old_version varchar(64),
	PRIMARY KEY (version_partition, year, month, update_time))`

// schemaStep is one version of a schema. The exported fields are those of its manifest.json.
type schemaStep struct {
	CurrVersion          string
	MinCompatibleVersion string
	SchemaUpdateCqlFiles []string

	dir    string
	number []int
}

// schemaSteps returns all versions of a database's schema, oldest first.
func schemaSteps(database string) ([]schemaStep, error) {
	manifests, err := fs.Glob(schema.Assets(), schemaFolders[database]+"/*/manifest.json")
	if err != nil {
		return nil, err
	}
	steps := make([]schemaStep, len(manifests))
	for i, manifest := range manifests {
		text, err := fs.ReadFile(schema.Assets(), manifest)
		if err != nil {
			return nil, err
		}
		step := &steps[i]
		if err := json.Unmarshal(text, step); err != nil {
			return nil, fmt.Errorf("%s: %w", manifest, err)
		}
		step.dir, step.number = path.Dir(manifest), make([]int, 2)
		if _, err := fmt.Sscanf(step.CurrVersion, "%d.%d", &step.number[0], &step.number[1]); err != nil {
			return nil, fmt.Errorf("%s: version: %w", manifest, err)
		}
	}
	slices.SortFunc(steps, func(a, b schemaStep) int { return slices.Compare(a.number, b.number) })
	return steps, nil
}

// upgradeSchema applies the steps that a database lacks. It takes one
// transaction, so that a crash leaves no schema half made.
func upgradeSchema(ctx context.Context, databaseURL string, steps []schemaStep) error {
	conn, err := pgx.Connect(ctx, databaseURL)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	return pgx.BeginFunc(ctx, conn, func(tx pgx.Tx) error {
		if _, err := tx.Exec(ctx, versionTables); err != nil {
			return err
		}
		var current string
		err := tx.QueryRow(ctx, `SELECT curr_version FROM schema_version WHERE db_name = current_database()`).Scan(&current)
		if err != nil && !errors.Is(err, pgx.ErrNoRows) {
			return err
		}
		done := slices.IndexFunc(steps, func(s schemaStep) bool { return s.CurrVersion == current })
		if current != "" && done < 0 {
			return fmt.Errorf("version %s was written by a newer makoflow: use that one, or another data folder", current)
		}
		for _, step := range steps[done+1:] {
			if err := step.apply(ctx, tx); err != nil {
				return fmt.Errorf("version %s: %w", step.CurrVersion, err)
			}
		}
		return nil
	})
}

func (s schemaStep) apply(ctx context.Context, tx pgx.Tx) error {
	for _, file := range s.SchemaUpdateCqlFiles {
		sql, err := fs.ReadFile(schema.Assets(), path.Join(s.dir, file))
		if err != nil {
			return err
		}
		// CONCURRENTLY cannot run in a transaction, and no server is running that it would spare.
		if _, err := tx.Exec(ctx, strings.ReplaceAll(string(sql), "INDEX CONCURRENTLY", "INDEX")); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
	}
	_, err := tx.Exec(ctx, `
		INSERT INTO schema_version VALUES (0, current_database(), now(), $1, $2)
		ON CONFLICT (version_partition, db_name) DO UPDATE
		SET creation_time = now(), curr_version = $1, min_compatible_version = $2`,
		s.CurrVersion, s.MinCompatibleVersion)
	return err
}
