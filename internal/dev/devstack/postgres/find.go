package postgres

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

const (
	oldestMajor  = 14
	defaultMajor = 17 // where a package client leaves the choice to us
)

// extensions are needed by Temporal (btree_gin) and by makoflow's own schema.
var extensions = []string{"btree_gin", "btree_gist", "pg_trgm"}

// usualPlaces are where packages keep Postgres's programs, mostly off the PATH.
var usualPlaces = []string{
	"/usr/lib/postgresql/*/bin", "/usr/pgsql-*/bin", "/usr/libexec/postgresql*", "/usr/lib/postgresql*/bin",
	"/usr/local/pgsql/bin", "/opt/homebrew/opt/postgresql*/bin", "/usr/local/opt/postgresql*/bin",
	"/home/linuxbrew/.linuxbrew/opt/postgresql*/bin", "/Applications/Postgres.app/Contents/Versions/*/bin",
}

// installation is a folder with initdb and postgres.
type installation struct {
	bin         string
	libraryPath string // a setting of LD_LIBRARY_PATH, if it needs one
}

// finder looks for an installation that the account can run.
type finder struct {
	account account
	major   int // of the existing data; 0 takes any
	log     *slog.Logger
}

// find takes MAKOFLOW_POSTGRES_BIN if set, else the machine's Postgres, else
// one from the cache, else downloads one.
func (f finder) find(ctx context.Context) (installation, error) {
	if bin := os.Getenv("MAKOFLOW_POSTGRES_BIN"); bin != "" {
		bin, err := filepath.Abs(bin)
		if err == nil {
			err = f.check(ctx, installation{bin: bin})
		}
		if err != nil {
			return installation{}, fmt.Errorf("MAKOFLOW_POSTGRES_BIN: %w", err)
		}
		return installation{bin: bin}, nil
	}
	var reasons []error
	for _, in := range candidates() {
		err := f.check(ctx, in)
		if err == nil {
			return in, nil
		}
		reasons = append(reasons, err)
	}
	for _, source := range sources {
		if !source.available() {
			reasons = append(reasons, fmt.Errorf("%s is not installed", strings.Join(source.clients, " or ")))
			continue
		}
		f.log.Info("no suitable Postgres on this machine; downloading one, once", "from", source.name)
		in, err := source.fetch(ctx, f)
		if err == nil {
			return in, nil
		}
		if ctx.Err() != nil {
			return installation{}, context.Cause(ctx)
		}
		reasons = append(reasons, fmt.Errorf("%s: %w", source.name, err))
	}
	return installation{}, fmt.Errorf("%s\nWhat was tried:\n%w", f.advice(), errors.Join(reasons...))
}

func (f finder) advice() string {
	need, debian, major := fmt.Sprintf("Postgres %d or later is needed", oldestMajor), "postgresql", defaultMajor
	if f.major != 0 {
		need = fmt.Sprintf("the data folder was made by Postgres %d and needs that version", f.major)
		debian, major = fmt.Sprintf("postgresql-%d", f.major), f.major
	}
	return fmt.Sprintf(`%s, but none was found and none could be downloaded. Install it:
  Debian, Ubuntu:  sudo apt-get install %s
  Fedora, RHEL:    sudo dnf install postgresql-server postgresql-contrib
  Alpine:          sudo apk add postgresql%[3]d postgresql%[3]d-contrib
  macOS:           brew install postgresql@%[3]d
or set MAKOFLOW_POSTGRES_BIN to the folder that holds initdb and postgres.`, need, debian, major)
}

func candidates() []installation {
	var found []installation
	if initdb, err := exec.LookPath("initdb"); err == nil {
		if initdb, err := filepath.EvalSymlinks(initdb); err == nil {
			found = append(found, installation{bin: filepath.Dir(initdb)})
		}
	}
	for _, pattern := range usualPlaces {
		bins, _ := filepath.Glob(pattern) // the patterns are well-formed
		for _, bin := range slices.Backward(bins) {
			found = append(found, installation{bin: bin})
		}
	}
	for _, dir := range host.Cached("postgres-") {
		found = append(found, unpacked(dir))
	}
	// Client packages make the same folders, without a server in them.
	return slices.DeleteFunc(found, func(in installation) bool {
		_, err := os.Stat(filepath.Join(in.bin, "postgres"))
		return err != nil
	})
}

var majorVersion = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// check runs the programs as the account, which also shows that their libraries are there.
func (f finder) check(ctx context.Context, in installation) error {
	for _, program := range []string{"postgres", "initdb"} {
		out, err := f.account.command(ctx, in, program, "--version").CombinedOutput()
		if errors.Is(err, os.ErrPermission) && f.account.other != nil {
			return fmt.Errorf("user %d, under which root runs Postgres, cannot reach %s", f.account.other.Uid, in.bin)
		}
		if err != nil {
			return fmt.Errorf("%s does not run: %w %s", filepath.Join(in.bin, program), err, host.LastLines(string(out), 1))
		}
		major := 0
		if m := majorVersion.FindSubmatch(out); m != nil {
			major, _ = strconv.Atoi(string(m[1])) // digits
		}
		switch {
		case f.major != 0 && major != f.major:
			return fmt.Errorf("%s is Postgres %d, but the data folder was made by Postgres %d", in.bin, major, f.major)
		case major < oldestMajor:
			return fmt.Errorf("%s is Postgres %d, older than %d", in.bin, major, oldestMajor)
		}
	}
	return checkExtensions(in.bin)
}

// checkExtensions passes over an installation that lacks the contrib package.
// Where the layout is unknown, the running server is asked later.
func checkExtensions(bin string) error {
	version := filepath.Base(filepath.Dir(bin))
	for _, share := range []string{"../../../share/postgresql/" + version, "../share", "../share/postgresql", "../share/pgsql"} {
		dir := filepath.Join(bin, share, "extension")
		if _, err := os.Stat(filepath.Join(dir, "plpgsql.control")); err != nil {
			continue
		}
		for _, name := range extensions {
			if _, err := os.Stat(filepath.Join(dir, name+".control")); err != nil {
				return fmt.Errorf("%s lacks the extension %s, which is in Postgres's contrib package", bin, name)
			}
		}
		break
	}
	return nil
}
