package upgrade

import (
	"bytes"
	"crypto/rand"
	"os"
	"path/filepath"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// outsiderRejects puts the outside grid operator's 44003 into the inbox, in the edition that is in force.
func (s *stage) outsiderRejects(v kept) {
	s.t.Helper()
	table, inForce := ahb.EditionAt("44003", time.Now())
	require.True(s.t, inForce)
	document, err := table.Example()
	require.NoError(s.t, err)
	answer := document.Messages[0].Vorgaenge[0].Data
	answer["referenzVorgangsnummer"], answer["marktlokationsId"] = v.Vorgangsnummer, v.Location
	reference := rand.Text()[:12]
	var file bytes.Buffer
	findings, err := ahb.Build(&file, ahb.Document{
		Sender: outsider, Receiver: v.Party, Reference: reference, PreparedAt: time.Now(),
		Messages: []ahb.Message{{Vorgaenge: []ahb.Vorgang{{PID: "44003", Vorgangsnummer: reference, Data: answer}}}},
	}, ahb.Options{})
	require.NoError(s.t, err, "%+v", findings)
	require.NoError(s.t, os.WriteFile(filepath.Join(s.folder, "inbox", reference+".txt"), file.Bytes(), 0o600))
}

// timesSent counts the files in the outbox that hold a Vorgang.
func (s *stage) timesSent(v kept) (n int) {
	s.t.Helper()
	files, err := filepath.Glob(filepath.Join(s.folder, "outbox", "[^.]*"))
	require.NoError(s.t, err)
	for _, name := range files {
		content, err := os.ReadFile(name)
		require.NoError(s.t, err)
		n += bytes.Count(content, []byte("IDE+24+"+v.Vorgangsnummer))
	}
	return n
}
