package teststack

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// witness notes the errors of a test that is meant to fail.
type witness struct {
	testing.TB
	errors []string
}

func (w *witness) Errorf(format string, args ...any) {
	w.errors = append(w.errors, fmt.Sprintf(format, args...))
}

// storeContrl stores a file, in two chunks, whose only fault is the count in UNT.
func storeContrl(t *testing.T, url, direction, reference string) {
	const from, to = "9800000000013", "9800000000021"
	query(t, url, strings.NewReplacer("FROM_ID", from, "TO_ID", to, "REFERENCE", reference, "DIRECTION", direction).Replace(`
		WITH file AS (
			INSERT INTO interchanges (id, direction, party, partner, reference, type, status, name, size, sha256, actor,
				created_at, prepared_at, attempts, findings, problem, attention, round)
			VALUES (gen_random_uuid(), 'DIRECTION', 'FROM_ID', 'TO_ID', 'REFERENCE', 'CONTRL', 'sealed',
				'CONTRL__FROM_ID_TO_ID_20261110_REFERENCE.txt', 0, '', '', '2026-11-10 09:15Z', now(), 0, '[]', '', '', 0)
			RETURNING id)
		INSERT INTO interchange_chunks SELECT id, number, bytes::bytea FROM file, (VALUES
			(1, $$UCI+THEIRS+TO_ID:502+FROM_ID:502+7'UNT+4+1'UNZ+1+REFERENCE'$$),
			(0, $$UNB+UNOC:3+FROM_ID:502+TO_ID:502+261110:0915+REFERENCE'UNH+1+CONTRL:D:3:UN:2.0b'$$)) chunks (number, bytes)
		RETURNING 'done'`))
}

func TestAFaultyFileFailsTheTestThatSentIt(t *testing.T) {
	var w witness
	t.Run("sender", func(t *testing.T) {
		w.TB = t
		url := MigratedDatabase(&w)
		storeContrl(t, url, "outgoing", "RESTORED")
		SpareRestored(t, url)
		storeContrl(t, url, "incoming", "RECEIVED")
		storeContrl(t, url, "outgoing", "SENT")
	})
	require.Len(t, w.errors, 1)
	assert.Contains(t, w.errors[0], "_SENT.txt: UNT+4+1: message trailer: wants 3 and 1")
}

// A file of the tests that starts `makoflow dev`, or makes a database without this package, must name the referee.
func TestNoDatabaseOfATestEscapesTheReferee(t *testing.T) {
	owns := regexp.MustCompile(`"dev",\s*"--|EnsureDatabase\(|devstack\.Start\(|CREATE DATABASE`)
	judges := regexp.MustCompile(`\.(Judge|JudgeDev|SpareRestored)\(`)
	servers := regexp.MustCompile(`^(cmd/makoflow/dev\.go|internal/dev/(devstack|teststack)/)`)
	repository, owners := os.DirFS("../../.."), 0
	require.NoError(t, fs.WalkDir(repository, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || servers.MatchString(name) {
			return err
		}
		source, err := fs.ReadFile(repository, name)
		if owns.Match(source) {
			owners++
			assert.True(t, judges.Match(source), "%s has a database of its own: call teststack.Judge or JudgeDev before it goes", name)
		}
		return err
	}))
	assert.Positive(t, owners)
}
