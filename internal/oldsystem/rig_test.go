package oldsystem_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/oldsystem"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	lf, nb, oldLF, msb, outsider = sample.Supplier, sample.GridOperator, sample.OldSupplier, sample.MeterOperator, sample.Outsider
)

// rig is the dev market in front, and a second one as the old system of some of its parties.
type rig struct {
	testkernel.GasMarket
	old    testkernel.GasMarket
	behind *oldsystem.Service
	inbox  string // of the old system
	// got has all that the old system has received, and sent all that it has handed in.
	got, sent [][]byte
}

// start puts an old system behind these parties, or behind all. makoflow owns nothing yet.
func start(t *testing.T, parties ...string) *rig {
	r := startAlone(t, parties...)
	r.old = testkernel.StartGasMarket(t)
	r.old.Hold(func(testkernel.File) bool { return true })
	return r
}

// startAlone leaves the old system to the test.
func startAlone(t *testing.T, parties ...string) *rig {
	t.Parallel()
	r := &rig{inbox: t.TempDir()}
	r.GasMarket = testkernel.StartGasMarket(t, testkernel.Config(func(c *config.Config) {
		for i, p := range c.Parties {
			if parties == nil || slices.Contains(parties, p.ID) {
				c.Parties[i].OldSystem = &config.OldSystem{Transport: config.Transport{Folder: r.inbox}, Shadow: true}
			}
		}
	}))
	r.behind = oldsystem.New(r.Service)
	return r
}

func (r *rig) own(party string, processes ...string) {
	r.Service.Config.OldSystemOf(party).MakoflowOwns = processes
	require.NoError(r.T, r.Service.Config.Check(family.Catalogue()))
}

// take hands in a file of the old system, and settles.
func (r *rig) take(content []byte) *store.Interchange {
	file, err := r.behind.Take(r.T.Context(), vorgang.Actor{Name: "old"}, vorgang.Upload{Content: bytes.NewReader(content)})
	require.NoError(r.T, err)
	r.Settle()
	r.sent = append(r.sent, content)
	return r.Interchange(file)
}

// handedOver empties the old system's inbox, in the order in which it was filled.
func (r *rig) handedOver() (files [][]byte) {
	r.Settle()
	waiting, err := os.ReadDir(r.inbox)
	require.NoError(r.T, err)
	if len(waiting) == 0 {
		return nil
	}
	const recent = 100
	latest, err := r.Service.Store.Interchanges(r.T.Context(), store.InterchangeFilter{Partner: store.OldSystem}, store.Page{Limit: recent})
	require.NoError(r.T, err)
	age := func(e os.DirEntry) int {
		return slices.IndexFunc(latest, func(f *store.Interchange) bool { return f.Name == e.Name() })
	}
	slices.SortFunc(waiting, func(a, b os.DirEntry) int { return age(b) - age(a) })
	for _, entry := range waiting {
		path := filepath.Join(r.inbox, entry.Name())
		content, err := os.ReadFile(path)
		require.NoError(r.T, errors.Join(err, os.Remove(path)))
		files = append(files, content)
	}
	r.got = append(r.got, files...)
	return files
}

// pump runs both until neither has anything to do.
func (r *rig) pump() {
	for moved := true; moved; {
		files := r.handedOver()
		r.syncClocks()
		for _, content := range files {
			r.old.Read(r.old.Receive(content))
		}
		r.old.Settle()
		held := r.old.TakeHeld()
		r.syncClocks()
		for _, f := range held {
			upload := vorgang.Upload{Name: f.Name, Content: bytes.NewReader(f.Content)}
			_, err := r.behind.Take(r.T.Context(), vorgang.Actor{Name: "old"}, upload)
			require.NoError(r.T, err)
			r.sent = append(r.sent, f.Content)
		}
		moved = len(files)+len(held) > 0
	}
}

func (r *rig) syncClocks() {
	r.old.Advance(max(0, r.Now().Sub(r.old.Now())))
	r.SetClock(r.old.Now())
}

// files lists those in front, oldest first.
func (r *rig) files(f store.InterchangeFilter) []*store.Interchange {
	files, err := r.Service.Store.Interchanges(r.T.Context(), f, store.Page{Limit: store.NoLimit})
	require.NoError(r.T, err)
	slices.Reverse(files)
	return files
}

// partnerGot decodes what has reached the outside partner, by message type.
func (r *rig) partnerGot(messageType string) (entries []ahb.Entry) {
	for _, file := range r.files(store.InterchangeFilter{Partner: outsider, Direction: process.Outgoing, Type: messageType}) {
		if content, err := os.ReadFile(filepath.Join(r.Service.Config.Outbox, file.Name)); err == nil && file.DeliveredAt != nil {
			entries = append(entries, r.decode(content)...)
		}
	}
	return entries
}

func (r *rig) decode(content []byte) (entries []ahb.Entry) {
	decoder := ahb.NewDecoder(bytes.NewReader(content), r.Service.Config.BookOptions())
	for e, err := decoder.Next(); err == nil; e, err = decoder.Next() {
		entries = append(entries, e)
	}
	return entries
}

func (r *rig) comparisons(differs *bool) []*oldsystem.Comparison {
	all, err := r.behind.Comparisons(r.T.Context(), store.ShadowFilter{Differs: differs, Now: r.Now()}, store.Page{Limit: store.NoLimit})
	require.NoError(r.T, err)
	return all
}

// troubles lists what needs a person in front.
func (r *rig) troubles() (all []string) {
	tasks, err := r.Service.Store.Tasks(r.T.Context(), nil, "", 0, store.NoLimit)
	require.NoError(r.T, err)
	for _, task := range tasks {
		all = append(all, task.Subject+" "+string(task.Pile)+" "+string(task.Attention)+" "+task.Remark.String())
	}
	return all
}
