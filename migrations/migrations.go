// Package migrations embeds the numbered SQL files that make and upgrade makoflow's schema.
package migrations

import "embed"

// Files holds the migrations, in the format of goose.
//
//go:embed *.sql
var Files embed.FS
