package testkernel

import (
	"bytes"
	"cmp"
	"io"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// File is one that an own party has sealed.
type File struct {
	*store.Interchange
	PID     string // of its first message
	Content []byte
}

// From picks the files that a party sends, for Hold.
func From(party string) func(File) bool { return func(f File) bool { return f.Party == party } }

// Carrying picks the files of these PIDs, for Hold.
func Carrying(pids ...string) func(File) bool {
	return func(f File) bool { return slices.Contains(pids, f.PID) }
}

// Hold keeps the files that it picks on the wire from now on: their sender takes them for delivered, and they arrive nowhere.
// It replaces an earlier Hold. With nil no more are held.
func (k *Kernel) Hold(picks func(File) bool) { k.holds = picks }

// TakeHeld takes the held files off the wire, oldest first. A file arrives when the test gives its Content to Receive or HandIn.
func (k *Kernel) TakeHeld() []File {
	held := k.held
	k.held = nil
	return held
}

// Release ends the Hold, lets the held files for own parties arrive in order, and settles.
func (k *Kernel) Release() {
	k.T.Helper()
	k.Hold(nil)
	for _, f := range k.TakeHeld() {
		if _, own := k.Service.Config.Party(f.Partner); own {
			k.Read(k.Receive(f.Content))
		}
	}
	k.Settle()
}

// SealFiles seals what is queued, and lists all files that await their delivery.
func (k *Kernel) SealFiles() (files []File) {
	k.T.Helper()
	const all = 1 << 30
	for _, link := range try(k.Service.Store.WaitingLinks(k.T.Context())).or(k) {
		for more := true; more; {
			more = Do(k, step.SealFiles, step.Sender{Party: link.Party, Partner: link.Partner}).More
		}
		for _, file := range try(k.Service.Store.Undelivered(k.T.Context(), link.Party, link.Partner, all)).or(k) {
			f := File{Interchange: file, Content: k.content(file)}
			if messages := try(k.Service.Store.MessagesOfInterchange(k.T.Context(), file.ID, 1)).or(k); len(messages) > 0 {
				f.PID = messages[0].PID
			}
			files = append(files, f)
		}
	}
	slices.SortFunc(files, func(a, b File) int { return cmp.Compare(a.Seq, b.Seq) })
	return files
}

// RouteFiles seals what is queued and delivers it: to an own party, which does not read it yet, or to the outbox folder.
// It reports whether there was a file.
func (k *Kernel) RouteFiles() bool {
	k.T.Helper()
	files := k.SealFiles()
	var senders []step.Sender
	for _, f := range files {
		if sender := (step.Sender{Party: f.Party, Partner: f.Partner}); k.holds != nil && k.holds(f) {
			require.NoError(k.T, k.Service.Delivered(k.T.Context(), f.ID, k.Service.Now()))
			k.held = append(k.held, f)
		} else if !slices.Contains(senders, sender) {
			senders = append(senders, sender)
		}
	}
	for _, sender := range senders {
		Do(k, step.RouteFiles, sender)
	}
	return len(files) > 0
}

// Unread lists the received files that are not read to their end, oldest first.
func (k *Kernel) Unread() []*store.Interchange {
	k.T.Helper()
	files := try(k.Service.Store.UnreadInterchanges(k.T.Context())).or(k)
	slices.SortFunc(files, func(a, b *store.Interchange) int { return cmp.Compare(a.Seq, b.Seq) })
	return files
}

// ReadFiles reads the unread files but those of Receive, and reports whether it finished one.
func (k *Kernel) ReadFiles() (finished bool) {
	k.T.Helper()
	for _, file := range k.Unread() {
		if !k.unread[file.ID] && !k.Read(file).BeingRead() {
			finished = true
		}
	}
	return finished
}

// Receive stores a file as received now. It is backlog, which Settle leaves alone, until the test calls Read.
func (k *Kernel) Receive(content []byte) *store.Interchange {
	k.T.Helper()
	upload := vorgang.Upload{Name: "test.edi", Content: bytes.NewReader(content)}
	file := try(k.Service.Receive(k.T.Context(), vorgang.Actor{Name: "gateway"}, upload)).or(k)
	k.unread[file.ID] = true
	return file
}

// Read acknowledges and matches one received file, and returns it afresh. It stays accepted while it waits for earlier files.
func (k *Kernel) Read(file *store.Interchange) *store.Interchange {
	k.T.Helper()
	delete(k.unread, file.ID)
	if in := (step.Interchange{ID: file.ID, Size: file.Size}); Do(k, step.AcknowledgeFile, in).More {
		Do(k, step.MatchVorgaenge, in)
	}
	return k.Interchange(file)
}

// HandIn receives a file, settles, and returns the file afresh.
func (k *Kernel) HandIn(content []byte) *store.Interchange {
	k.T.Helper()
	file := k.Read(k.Receive(content))
	k.Settle()
	return k.Interchange(file)
}

// Interchange reads the row of a file afresh.
func (k *Kernel) Interchange(file *store.Interchange) *store.Interchange {
	k.T.Helper()
	return try(k.Service.Store.Interchange(k.T.Context(), file.ID)).or(k)
}

// Content is the file in which a message was sent or received.
func (k *Kernel) Content(m *store.Message) []byte {
	k.T.Helper()
	require.NotNil(k.T, m.InterchangeID, "this %s is in no file", m.PID)
	return k.content(try(k.Service.Store.Interchange(k.T.Context(), *m.InterchangeID)).or(k))
}

func (k *Kernel) content(file *store.Interchange) []byte {
	k.T.Helper()
	return try(io.ReadAll(k.Service.Store.ReadContent(k.T.Context(), file))).or(k)
}

// Compose builds a valid file of a partner in the edition of the day, with a Vorgang per data.
func (k *Kernel) Compose(from, to, pid string, data ...ahb.Data) []byte {
	k.T.Helper()
	var message ahb.Message
	for _, d := range data {
		message.Vorgaenge = append(message.Vorgaenge, ahb.Vorgang{PID: pid, Vorgangsnummer: vorgang.NewReference(), Data: d})
	}
	return k.Build(from, to, message)
}

// Build is Compose for messages whose edition or numbers the test chooses.
func (k *Kernel) Build(from, to string, messages ...ahb.Message) []byte {
	k.T.Helper()
	var out bytes.Buffer
	findings, err := ahb.Build(&out, ahb.Document{
		Sender: from, Receiver: to, Reference: vorgang.NewReference(), PreparedAt: k.Now(), Messages: messages,
	}, k.Service.Config.BookOptions())
	require.NoError(k.T, err, "%+v", findings)
	return out.Bytes()
}
