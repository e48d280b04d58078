package oldsystem_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

type testFile = testkernel.File

func (r *rig) verdicts() (all []string) {
	for _, e := range r.partnerGot("CONTRL") {
		all = append(all, strings.TrimSpace(fields.Text(e.Data, fields.Aktion)+" "+fields.Text(e.Data, fields.Fehlercode)))
	}
	return all
}

func TestThePartnerGetsOneContrlForEachFileThatItHasSent(t *testing.T) {
	r := startAlone(t, oldLF)
	content := r.fromOutsider(oldLF, only(kuendigung("K1")))
	file := r.HandIn(content)
	handover := r.files(store.InterchangeFilter{Way: store.WayHandover})[0]
	require.NoError(t, r.Service.Store.CountHandover(t.Context(), handover.ID, 1)) // as after a crash

	r.take(r.contrl(oldLF, file.Reference, "26")) // on the second copy, and ahead of the first one's
	r.take(r.contrl(oldLF, file.Reference, ""))
	r.take(r.contrl(oldLF, file.Reference, ""))
	assert.Equal(t, []string{"7"}, r.verdicts())

	repeat := r.HandIn(content)
	r.take(r.contrl(oldLF, file.Reference, "26"))
	r.take(r.contrl(oldLF, file.Reference, "26"))
	assert.Equal(t, []string{"7", "4 26"}, r.verdicts())
	assert.Equal(t, store.InterchangeDuplicate, r.Interchange(repeat).Status)

	r.take(r.contrl(oldLF, "FROM-BEFORE", ""))
	known := r.HandIn(r.fromOutsider(oldLF, only(kuendigung("K2")))) // the old system has had it before we stood in between
	r.take(r.contrl(oldLF, known.Reference, "26"))
	assert.Equal(t, []string{"7", "4 26", "7", "4 26"}, r.verdicts())
	assert.Len(t, r.troubles(), 1)
	assert.Equal(t, store.AttentionConflict, r.Interchange(known).Attention, "we have not seen what it has answered")
	assert.True(t, r.Latest(oldLF, geligas.Kuendigung).Status.Open())
}

func TestAPartThatTheOldSystemRefusesOrIgnoresReachesAPerson(t *testing.T) {
	r := startAlone(t, oldLF)
	r.own(oldLF, "kuendigung")
	refused := r.HandIn(r.fromOutsider(oldLF, only(kuendigung("K1")), only(abmeldeanfrage("A1"))))
	r.HandIn(r.fromOutsider(oldLF, only(abmeldeanfrage("A2"))))

	r.take(r.contrl(oldLF, refused.Reference, "23"))
	r.Advance(7 * time.Hour)
	require.NoError(t, r.Service.NoteMissingContrl(t.Context()))

	assert.Equal(t, []string{"7"}, r.verdicts())
	handovers := r.files(store.InterchangeFilter{Way: store.WayHandover})
	assert.Equal(t, []store.Attention{store.AttentionRefused, store.AttentionNoContrl},
		[]store.Attention{handovers[0].Attention, handovers[1].Attention})

	r.handedOver()
	_, err := r.Service.Resend(t.Context(), testkernel.Clerk(), handovers[0].ID, vorgang.Reason{Reason: "partner entered there"})
	require.NoError(t, err)
	assert.Len(t, r.handedOver(), 1)
	r.take(r.contrl(oldLF, refused.Reference, ""))
	assert.Empty(t, r.Interchange(handovers[0]).Attention)
}

func TestAFileThatWeFindFaultyAndTheOldSystemAcceptsReachesAPerson(t *testing.T) {
	r := startAlone(t, oldLF)
	file := r.HandIn(bytes.Replace(r.fromOutsider(oldLF, only(kuendigung("K1"))), []byte("UNT+"), []byte("UNT+9"), 1))

	r.take(r.contrl(oldLF, file.Reference, ""))

	assert.Equal(t, []string{"7"}, r.verdicts())
	assert.Equal(t, store.AttentionConflict, r.Interchange(file).Attention)
}

func TestTheOldSystemsFileLeavesUnchangedAndOnce(t *testing.T) {
	r := startAlone(t, lf)
	content := bytes.ReplaceAll(r.Build(lf, outsider, ahb.Message{Vorgaenge: only(kuendigung("K1"))}), []byte("'"), []byte("'\n"))
	taken := func(file *store.Interchange) bool {
		path := filepath.Join(r.Service.Config.Outbox, file.Name)
		left, err := os.ReadFile(path)
		return err == nil && assert.Equal(t, content, left) && os.Remove(path) == nil
	}

	file := r.take(content)
	assert.True(t, taken(file))
	assert.Equal(t, file.ID, r.take(content).ID)
	assert.False(t, taken(file), "that was a crash")

	r.Advance(2 * time.Hour)
	assert.True(t, taken(r.take(content)), "that was meant")
	r.Advance(24 * time.Hour)
	require.NoError(t, r.Service.NoteMissingContrl(t.Context()))
	assert.Empty(t, r.troubles(), "the old system waits for its CONTRL itself")
	assert.Len(t, r.All(lf, geligas.Kuendigung), 1)
}

func TestAFileThatCannotLeaveIsRefusedOrKeptForAPerson(t *testing.T) {
	r := startAlone(t, lf)
	r.own(lf, "all")
	request := r.Example(geligas.Kuendigung, nil)
	request.Receiver = outsider
	ours := r.files(store.InterchangeFilter{Partner: r.Send(geligas.Kuendigung, request).Partner})[0]
	other := r.Build(lf, outsider, ahb.Message{Vorgaenge: only(kuendigung("K1"))})
	own := vorgang.ReadEnvelope(bytes.NewReader(other)).Reference
	for why, content := range map[string][]byte{
		"has sent this partner a file with the reference": bytes.ReplaceAll(other, []byte(own), []byte(ours.Reference)),
		"does not begin with a UNB":                       []byte("Guten Tag"),
		"is no own party":                                 r.fromOutsider(lf, only(kuendigung("K2"))),
	} {
		_, err := r.behind.Take(t.Context(), vorgang.Actor{Name: "old"}, vorgang.Upload{Content: bytes.NewReader(content)})
		if invalid, is := vorgang.AsInvalid(err); is {
			err = invalid.Errors[0].Said().Err()
		}
		assert.ErrorContains(t, err, why)

		for range 2 { // the second time after a crash
			arrival := transport.Arrival{Name: "../x", Source: why, Content: bytes.NewReader(content)}
			require.NoError(t, r.behind.FromOutbox([]string{lf})(t.Context(), arrival))
		}
		assert.Contains(t, strings.Join(r.troubles(), "\n"), why)
	}
	r.Settle()
	assert.Len(t, r.troubles(), 3)
	assert.Len(t, r.partnerGot("UTILMD"), 1)
}

func TestAContrlThatWeCouldNotJudgeWaitsForAPersonAndAnyOtherFileLeaves(t *testing.T) {
	r := startAlone(t, oldLF)
	for _, content := range [][]byte{r.contrl(oldLF, "R1", ""), r.Build(oldLF, outsider, ahb.Message{Vorgaenge: only(kuendigung("K1"))})} {
		file, err := r.behind.Take(t.Context(), vorgang.System, vorgang.Upload{Content: bytes.NewReader(content)})
		require.NoError(t, err)
		_, err = r.Service.SkipFile(t.Context(), testkernel.Clerk(), file.ID, vorgang.Reason{Reason: "it hangs"})
		require.NoError(t, err)
	}
	r.Settle()

	assert.Empty(t, r.verdicts())
	assert.Len(t, r.partnerGot("UTILMD"), 1)
	assert.Len(t, r.troubles(), 2)
}
