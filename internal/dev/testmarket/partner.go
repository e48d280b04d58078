package testmarket

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/store"
)

// Sent is a file in the outbox.
type Sent struct {
	Name  string
	Bytes []byte
	ahb.Document
}

// First is the file's first Vorgang.
func (s Sent) First() ahb.Vorgang { return s.Messages[0].Vorgaenge[0] }

// Sent lists the files in the outbox whose first Vorgang has this PID. Each must be valid.
func (c Client) Sent(pid string) (files []Sent) {
	c.T.Helper()
	entries, err := os.ReadDir(c.Outbox)
	if !errors.Is(err, fs.ErrNotExist) {
		require.NoError(c.T, err)
	}
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		content, err := os.ReadFile(filepath.Join(c.Outbox, entry.Name()))
		require.NoError(c.T, err)
		document, report, err := ahb.Parse(bytes.NewReader(content), ahb.Options{})
		require.NoError(c.T, err)
		require.True(c.T, report.Valid, "%s: %+v", content, report.Findings)
		if file := (Sent{entry.Name(), content, document}); file.First().PID == pid {
			files = append(files, file)
		}
	}
	return files
}

// AwaitSent waits for a file with this PID in the outbox that holds all these texts.
func (c Client) AwaitSent(pid string, holding ...string) Sent {
	c.T.Helper()
	return Eventually(c.T, pid+" in the outbox", func() (Sent, bool) {
		for _, file := range c.Sent(pid) {
			if !slices.ContainsFunc(holding, func(text string) bool { return !bytes.Contains(file.Bytes, []byte(text)) }) {
				return file, true
			}
		}
		return Sent{}, false
	})
}

// Reference makes a partner's file reference or Vorgangsnummer.
func Reference() string { return rand.Text()[:12] }

// Compose builds a valid file of an outside partner, with a Vorgang per data.
func (c Client) Compose(from, to, pid string, data ...ahb.Data) []byte {
	c.T.Helper()
	var message ahb.Message
	for _, d := range data {
		message.Vorgaenge = append(message.Vorgaenge, ahb.Vorgang{PID: pid, Vorgangsnummer: Reference(), Data: d})
	}
	var out bytes.Buffer
	findings, err := ahb.Build(&out, ahb.Document{
		Sender: from, Receiver: to, Reference: Reference(), PreparedAt: time.Now(), Messages: []ahb.Message{message},
	}, ahb.Options{})
	require.NoError(c.T, err, "%+v", findings)
	return out.Bytes()
}

// File is what the API shows of an interchange.
type File struct {
	ID        uuid.UUID
	Status    store.InterchangeStatus
	Reference string
	Attention store.Attention
	Problem   string
	Attempts  int
	Contrl    *store.Contrl
	Findings  []ahb.Finding
}

// Upload hands in a file as a gateway does.
func (c Client) Upload(content []byte) File {
	c.T.Helper()
	return Decode[File](c.Post("/v1/interchanges", content), http.StatusAccepted)
}

// AwaitRead waits until a file has been read to its end.
func (c Client) AwaitRead(id uuid.UUID) File {
	c.T.Helper()
	return Eventually(c.T, "the file to be read", func() (File, bool) {
		file := Decode[File](c.Get("/v1/interchanges/"+id.String()), http.StatusOK)
		return file, file.Status != store.InterchangeReceived && file.Status != store.InterchangeAccepted
	})
}

// Deliver uploads a file, and waits until it has been read.
func (c Client) Deliver(content []byte) File {
	c.T.Helper()
	return c.AwaitRead(c.Upload(content).ID)
}

// Drop puts a file into the inbox.
func (c Client) Drop(name string, content []byte) {
	c.T.Helper()
	require.NoError(c.T, os.MkdirAll(c.Inbox, 0o750))
	require.NoError(c.T, os.WriteFile(filepath.Join(c.Inbox, name), content, 0o600))
}
