package teststack

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/dev/referee"
)

// Judge fails the test for each fault that the referee finds in the files that a makoflow on this database has sealed, whichever way
// they then took. That happens by itself to the databases of this package; a test that has another calls it before that goes.
func Judge(t testing.TB, databaseURL string) {
	t.Helper()
	report, err := judge(databaseURL)
	if err != nil {
		t.Errorf("referee: %v", err)
	}
	for _, finding := range report.Findings {
		t.Errorf("referee: %s", finding)
	}
	if report.Files > 0 {
		t.Logf("referee: %s", report)
	}
}

// JudgeDev is Judge for the data folder of a running `makoflow dev`.
func JudgeDev(t testing.TB, folder string) {
	t.Helper()
	address, err := DevDatabase(folder, "makoflow")
	if err != nil {
		t.Errorf("referee: %v", err)
		return
	}
	Judge(t, address)
}

// DevDatabase is the URL of one of the databases in the data folder of a running `makoflow dev`.
func DevDatabase(folder, name string) (string, error) {
	password, err := os.ReadFile(filepath.Join(folder, "postgres", "password"))
	if err != nil {
		return "", err
	}
	lock, err := os.ReadFile(filepath.Join(folder, "postgres", "data", "postmaster.pid"))
	lines := strings.Split(string(lock), "\n")
	if len(lines) < 4 {
		return "", errors.Join(errors.New("postmaster.pid gives no port"), err)
	}
	address := url.URL{
		Scheme: "postgres", User: url.UserPassword("makoflow", string(password)), Host: "127.0.0.1:" + lines[3],
		Path: "/" + name, RawQuery: "sslmode=disable",
	}
	return address.String(), nil
}

// SpareRestored keeps the files that a database holds now from the referee. It is for the dump of an earlier release.
func SpareRestored(t testing.TB, databaseURL string) {
	t.Helper()
	const mark = `DO $$ BEGIN
		EXECUTE format('COMMENT ON COLUMN interchanges.seq IS %L', (SELECT max(seq) FROM interchanges));
	END $$`
	address, err := url.Parse(databaseURL)
	if err == nil {
		err = server{*address}.exec(t.Context(), mark)
	}
	if err != nil {
		t.Fatalf("mark the restored files: %v", err)
	}
}

// filesOfTheTest selects what was sent since the mark of SpareRestored, and what came from the partners that got an APERAK.
// An imported archive was written by another program, as is all that passes to or from an old system.
const filesOfTheTest = `
	SELECT direction = 'outgoing', name, created_at,
		(SELECT string_agg(bytes, '' ORDER BY number) FROM interchange_chunks WHERE interchange_id = id)
	FROM interchanges
	WHERE (to_jsonb(interchanges) ->> 'custody') IS DISTINCT FROM 'deleted' AND CASE direction
		WHEN 'outgoing' THEN coalesce(source, '') NOT LIKE 'import:%' AND to_jsonb(interchanges) ->> 'passage' IS NULL AND seq > coalesce((
			SELECT col_description(attrelid, attnum)::bigint FROM pg_attribute
			WHERE attrelid = 'interchanges'::regclass AND attname = 'seq'), 0)
		ELSE partner IN (SELECT partner FROM interchanges WHERE direction = 'outgoing' AND type = 'APERAK') END
	ORDER BY seq`

// refereeTables are nil without the reference data, which leaves the general rules.
var refereeTables = sync.OnceValues(func() (*referee.Tables, error) {
	if dir := os.Getenv(envReference); dir != "" {
		return referee.OpenTables(filepath.Join(dir, "edi-energy"))
	}
	return nil, nil
})

// judge has a context of its own, since the test's has ended by then.
func judge(databaseURL string) (referee.Report, error) {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	defer cancel()
	traffic, err := readTraffic(ctx, databaseURL)
	if err != nil || traffic.Sent == nil {
		return referee.Report{}, err
	}
	tables, err := refereeTables()
	if err != nil {
		return referee.Report{}, err
	}
	return referee.Judge(traffic, tables)
}

func readTraffic(ctx context.Context, databaseURL string) (traffic referee.Traffic, err error) {
	conn, err := pgx.Connect(ctx, databaseURL)
	if err != nil {
		return traffic, fmt.Errorf("connect: %w", err)
	}
	defer conn.Close(ctx)
	var migrated bool
	if err := conn.QueryRow(ctx, `SELECT to_regclass('vorgaenge') IS NOT NULL`).Scan(&migrated); err != nil || !migrated {
		return traffic, err
	}
	rows, _ := conn.Query(ctx, filesOfTheTest) // ForEachRow has its error
	var sent bool
	var f referee.File
	_, err = pgx.ForEachRow(rows, []any{&sent, &f.Name, &f.Made, &f.Content}, func() error {
		if sent {
			traffic.Sent = append(traffic.Sent, f)
		} else {
			traffic.Received = append(traffic.Received, f)
		}
		return nil
	})
	if err != nil {
		return traffic, fmt.Errorf("read the files: %w", err)
	}
	return traffic, nil
}
