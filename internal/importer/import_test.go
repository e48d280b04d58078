package importer_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/audit"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/importer"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// past is the archive of another system, with a confirmed Anmeldung between two own parties and an open Kündigung to an outsider.
type past struct {
	dir             string
	confirmed, open *store.Vorgang
}

func writePast(t *testing.T) past {
	t.Helper()
	old := testkernel.Start(t)
	p := past{dir: t.TempDir(), confirmed: old.Play(geligas.Anmeldung, nil)}
	request := old.Example(geligas.Kuendigung, nil)
	request.Receiver = sample.Outsider
	p.open = old.Begin(geligas.Kuendigung, request)
	old.Settle()
	for _, m := range old.Sent("44001", "44002", "44016") {
		p.write(t, m.PID, old.Content(m))
	}
	return p
}

func (p past) write(t *testing.T, name string, content []byte) {
	t.Helper()
	require.NoError(t, os.WriteFile(filepath.Join(p.dir, name), content, 0o600))
}

func (p past) audit(t *testing.T, k *testkernel.Kernel) *audit.Report {
	t.Helper()
	files, err := archive.Open(p.dir)
	require.NoError(t, err)
	return audit.Run(files, audit.Options{Config: k.Service.Config, Processes: k.Service.Processes})
}

func load(t *testing.T, k *testkernel.Kernel, report *audit.Report, dryRun bool) importer.Imported {
	t.Helper()
	done, err := importer.New(k.Service).Import(t.Context(), report, dryRun, func(int, int) {})
	require.NoError(t, err)
	return done
}

func TestAnImportLoadsHistoryOnceResumesWhatIsOpenAndSendsNothing(t *testing.T) {
	t.Parallel()
	p, k := writePast(t), testkernel.Start(t)
	k.Advance(24 * time.Hour)
	p.write(t, "foreign", k.Compose(sample.Outsider, sample.FormerGridOperator, "44022",
		ahb.Data{"kategorie": "E01", "transaktionsgrund": "E05", "stornoVorgangsnummer": "X"}))
	report, want := p.audit(t, k), importer.Imported{Files: 5, LeftOut: 1, Ended: 2, Resumed: 1}

	assert.Equal(t, want, load(t, k, report, true))
	assert.Empty(t, k.Vorgaenge(store.VorgangFilter{}))
	assert.Equal(t, want, load(t, k, report, false))
	assert.Equal(t, importer.Imported{KnownFiles: 5, LeftOut: 1}, load(t, k, report, false))

	k.RunWorkflows()
	assert.Empty(t, k.SealFiles())
	for _, party := range []string{sample.Supplier, sample.GridOperator} {
		all := k.Vorgaenge(store.VorgangFilter{Parties: []string{party}, Process: "anmeldung"})
		require.Len(t, all, 1, party)
		assert.Equal(t, p.confirmed.Vorgangsnummer, all[0].Vorgangsnummer)
		assert.Equal(t, process.Confirmed, all[0].Status)
		assert.Equal(t, "44002 E15", vorgang.Describe(all[0].Answer).String())
		supplies := k.Location(party, sample.FreeLocation).Supplies()
		require.Len(t, supplies, 1, party)
		assert.Equal(t, sample.Supplier, supplies[0].Holder)
	}

	resumed := k.Vorgaenge(store.VorgangFilter{Process: "kuendigung"})
	require.Len(t, resumed, 1)
	v := resumed[0]
	assert.Equal(t, p.open.Vorgangsnummer, v.Vorgangsnummer)
	assert.Equal(t, v.ID.String()+"/request", k.Messages(v)[0].Key)
	assert.Equal(t, "2026-11-13T23:00:00Z", k.Pass(v).DueAt.UTC().Format(time.RFC3339), "the Frist runs from the original sending")
	k.Settle()
	assert.Equal(t, []string{"vorgang.created", "vorgang.resumed", "vorgang.overdue"}, k.EventTypes(v))
}

func TestAnImportThatFailsNamesTheFileAndASecondRunGoesOn(t *testing.T) {
	t.Parallel()
	p, k := writePast(t), testkernel.Start(t)
	report := p.audit(t, k)
	last := report.Interchanges[2].Name
	path, away := filepath.Join(p.dir, last), filepath.Join(t.TempDir(), last)
	require.NoError(t, os.Rename(path, away))

	_, err := importer.New(k.Service).Import(t.Context(), report, false, func(int, int) {})
	assert.ErrorIs(t, err, os.ErrNotExist)
	assert.ErrorContains(t, err, last+": import a file: ")

	require.NoError(t, os.Rename(away, path))
	done := load(t, k, report, false)
	assert.Equal(t, 5, done.Files+done.KnownFiles)
	assert.Equal(t, 2, done.Ended)
	assert.Equal(t, 1, done.Resumed)
	assert.Len(t, k.Vorgaenge(store.VorgangFilter{}), 3)
}

func TestAnImportStoresWhatNoProcessTakesAndStartsNothing(t *testing.T) {
	t.Parallel()
	p, k := past{dir: t.TempDir()}, testkernel.Start(t)
	inPower := strings.NewReplacer(sample.Outsider, sample.PowerGridOperator, sample.Supplier, sample.PowerSupplier)
	invoice := k.Compose(sample.Outsider, sample.Supplier, "31002", k.TableExample("31002", nil))
	p.write(t, "invoice", []byte(inPower.Replace(string(invoice))))
	p.write(t, "power", k.Compose(sample.PowerSupplier, sample.PowerGridOperator, "55001", k.TableExample("55001", nil)))
	report := p.audit(t, k)
	require.Len(t, report.Vorgaenge, 2)

	assert.Equal(t, importer.Imported{Files: 4}, load(t, k, report, false))
	assert.Equal(t, []int{4, 0, 0}, []int{k.RowsInTable("messages"), k.RowsInTable("vorgaenge"), k.RowsInTable("outbox")})
}

func TestTheCheckOfAnImportHasItsGerman(t *testing.T) {
	assert.Equal(t, "Übernahme aus einem anderen System", say.German.Phrase("import"))
}
