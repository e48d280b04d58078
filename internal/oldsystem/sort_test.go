package oldsystem_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var terminated = sample.GasID(sample.TerminatedLocation)

func kuendigung(number string) ahb.Vorgang {
	return ahb.Vorgang{PID: "44016", Vorgangsnummer: number, Data: ahb.Data{
		"marktlokationsId": terminated, "vertragsende": "2027-02-01", "transaktionsgrund": "E03", "identifikationslogik": "Z12",
	}}
}

func abmeldeanfrage(number string) ahb.Vorgang {
	return ahb.Vorgang{PID: "44010", Vorgangsnummer: number, Data: ahb.Data{
		"marktlokationsId": sample.GasID(sample.AskedLocation), "vertragsende": "2027-02-01", "transaktionsgrund": "E03",
		"kunde":                  ahb.Data{"name1": "O'Müller+Söhne", "namensformat": "Z02"},
		"beteiligteMarktpartner": ahb.Data{"id": lf, "codeliste": "332"},
	}}
}

func storno(number, of string) ahb.Vorgang {
	return ahb.Vorgang{PID: "44022", Vorgangsnummer: number, Data: ahb.Data{
		"stornoVorgangsnummer": of, "transaktionsgrund": "E05", "kategorie": "E35",
	}}
}

// fromOutsider has a message for each group of Vorgänge.
func (r *rig) fromOutsider(to string, groups ...[]ahb.Vorgang) []byte {
	var messages []ahb.Message
	for _, group := range groups {
		messages = append(messages, ahb.Message{Vorgaenge: group})
	}
	return r.Build(outsider, to, messages...)
}

func only(v ...ahb.Vorgang) []ahb.Vorgang { return v }

func numbersIn(entries []ahb.Entry, field string) (numbers []string) {
	for _, e := range entries {
		if field == "" {
			numbers = append(numbers, e.Vorgangsnummer)
		} else {
			numbers = append(numbers, fields.Text(process.Flat(e), field))
		}
	}
	return numbers
}

// contrl is the old system's verdict on a file of the outside partner. Without a code it accepts.
func (r *rig) contrl(from, reference, code string) []byte {
	verdict := "7"
	if code != "" {
		verdict = "4+" + code
	}
	own := vorgang.NewReference()
	return fmt.Appendf(nil, "UNA:+.? 'UNB+UNOC:3+%s:502+%s:502+261110:0900+%s'UNH+1+CONTRL:D:3:UN:2.0b'UCI+%s+%s:502+%s:502+%s'UNT+3+1'UNZ+1+%s'",
		from, outsider, own, reference, outsider, from, verdict, own)
}

func TestAFileWithNothingOfOursGoesOnByteForByte(t *testing.T) {
	r := startAlone(t, oldLF)
	r.own(oldLF, "abmeldeanfrage")
	sound := r.fromOutsider(oldLF, only(kuendigung("K1")))
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(r.fromOutsider(oldLF, only(kuendigung("K2"))))
	require.NoError(t, packer.Close())
	files := [][]byte{
		bytes.ReplaceAll(sound, []byte("'"), []byte("'\r\n")),
		packed.Bytes(),
		bytes.Replace(r.fromOutsider(oldLF, only(kuendigung("K3"))), []byte("UNT+"), []byte("UNT+9"), 1),
		bytes.Replace(r.fromOutsider(oldLF, only(kuendigung("K4"))), []byte("44016"), []byte("55016"), 1),
		sound, // its reference again
	}
	for _, content := range files {
		file := r.HandIn(content)
		assert.Equal(t, []any{store.WayPassed, store.InterchangeProcessed}, []any{file.Way(), file.Status})
	}

	assert.Equal(t, files, r.handedOver())
	assert.Empty(t, r.partnerGot("CONTRL"))
	assert.Empty(t, r.troubles())
	assert.Len(t, r.All(oldLF, geligas.Kuendigung), 2, "nothing is learnt from a faulty file or a repeat")
}

func TestAMixedFileGetsOneContrlAndItsPartKeepsTheReferences(t *testing.T) {
	r := start(t, oldLF)
	r.own(oldLF, "kuendigung")
	unknown := abmeldeanfrage("A2")
	unknown.Data["marktlokationsId"] = sample.UnknownLocation
	content := r.fromOutsider(oldLF, only(kuendigung("K1")), only(abmeldeanfrage("A1"), unknown), only(kuendigung("K2")))

	file := r.HandIn(content)
	r.pump()

	assert.Equal(t, store.WayMixed, file.Way())
	require.NotEmpty(t, r.got)
	part := r.decode(r.got[0])
	assert.Equal(t, []string{"A1", "A2"}, numbersIn(part, ""))
	assert.Equal(t, r.decode(content)[1].Data, part[0].Data)
	assert.Equal(t, []string{file.Reference}, numbersIn(r.partnerGot("CONTRL"), fields.Datenaustauschreferenz))
	stopped := r.files(store.InterchangeFilter{Status: store.InterchangeStopped})
	require.Len(t, stopped, 1)
	assert.Equal(t, "CONTRL", stopped[0].Type)
	assert.Equal(t, store.InterchangeAcknowledged, r.files(store.InterchangeFilter{Way: store.WayHandover})[0].Status)

	aperaks := r.partnerGot("APERAK")
	require.NotEmpty(t, aperaks)
	for _, aperak := range aperaks {
		said := process.ReadAperak(process.Flat(aperak))[0]
		assert.Equal(t, []string{file.Reference, r.decode(content)[1].Header.DocumentNumber}, []string{said.Reference, said.DocumentNumber})
	}
	asked := r.All(oldLF, geligas.Abmeldeanfrage)
	assert.Equal(t, []process.Status{process.Refused, process.AwaitingAnswer}, []process.Status{asked[0].Status, asked[1].Status},
		"the old system has refused the first, and its clerk has the second")
	assert.False(t, r.Latest(oldLF, geligas.Kuendigung).OldSystem)
	assert.Empty(t, r.old.All(oldLF, geligas.Kuendigung))
}

func TestVorgaengeOfOneMessageAreParted(t *testing.T) {
	r := startAlone(t, oldLF)
	r.HandIn(r.fromOutsider(oldLF, only(kuendigung("K1"), kuendigung("K3"))))
	r.own(oldLF, "kuendigung")
	r.HandIn(r.fromOutsider(oldLF, only(kuendigung("K2"))))
	r.handedOver()
	content := r.fromOutsider(oldLF, only(storno("S1", "K1"), storno("S2", "K2"), storno("S3", "K3"), storno("S4", "K0")))
	// Other service characters, and a line for each segment.
	content = []byte(strings.NewReplacer("UNA:+.? '", "UNA|*.! ~\n", "?+", "+", ":", "|", "+", "*", "'", "~\n").Replace(string(content)))

	r.HandIn(content)

	part := r.handedOver()
	require.Len(t, part, 1)
	report, err := ahb.Validate(bytes.NewReader(part[0]), r.Service.Config.BookOptions())
	require.NoError(t, err)
	assert.True(t, report.Valid, "%+v\n%s", report.Findings, part[0])
	assert.Equal(t, []string{"S1", "S3", "S4"}, numbersIn(r.decode(part[0]), ""), "a request that we never saw may be the old system's")
	assert.Equal(t, []string{"S2"}, numbersIn(r.partnerGot("UTILMD"), fields.ReferenzVorgangsnummer))
}

func TestWhatFollowsARequestGoesToWhoeverHasIt(t *testing.T) {
	r := start(t, lf)
	r.own(lf, "anmeldung")
	r.Hold(func(f testFile) bool { return f.Party == nb })
	ours := r.Play(geligas.Anmeldung, nil)
	r.own(lf)
	r.Release()
	r.pump()
	assert.Equal(t, process.Confirmed, r.Get(ours).Status)
	assert.Empty(t, r.got, "neither the CONTRL nor the answer is the old system's")

	r.Hold(func(f testFile) bool { return f.Party == oldLF })
	theirs := r.old.Play(geligas.Kuendigung, nil)
	r.pump()
	r.own(lf, "all")
	r.Confirm(oldLF, geligas.Kuendigung)
	r.Release()
	r.pump()
	assert.Equal(t, process.Confirmed, r.old.Get(theirs).Status)
	followed := r.Latest(lf, geligas.Kuendigung)
	assert.Equal(t, []any{process.Confirmed, true, true}, []any{followed.Status, followed.OldSystem, followed.NoWorkflow})
	assert.Empty(t, r.troubles())
}

func TestARepeatedRequestStaysWithWhoeverHasIt(t *testing.T) {
	r := startAlone(t, oldLF)
	r.HandIn(r.fromOutsider(oldLF, only(kuendigung("K1"))))
	r.own(oldLF, "kuendigung")
	r.HandIn(r.fromOutsider(oldLF, only(kuendigung("K1"), kuendigung("K2"))))
	r.own(oldLF)
	r.HandIn(r.fromOutsider(oldLF, only(kuendigung("K2"))))

	handed := r.handedOver()
	require.Len(t, handed, 2)
	assert.Equal(t, []string{"K1"}, numbersIn(r.decode(handed[1]), ""))
	assert.Len(t, r.All(oldLF, geligas.Kuendigung), 2)
}

func TestAStornoWaitsForTheFileWithItsRequestAndOvertakesNone(t *testing.T) {
	r := startAlone(t, oldLF)
	r.own(oldLF, "kuendigung")
	request := r.Receive(r.fromOutsider(oldLF, only(kuendigung("K1"))))
	other := r.fromOutsider(oldLF, only(abmeldeanfrage("A1")))
	cancel := r.HandIn(r.fromOutsider(oldLF, only(storno("S1", "K1"))))
	r.HandIn(other)
	assert.Equal(t, store.InterchangeReceived, cancel.Status)
	assert.Empty(t, r.handedOver())

	r.Read(request)

	assert.Equal(t, [][]byte{other}, r.handedOver())
	assert.Equal(t, process.Cancelled, r.Latest(oldLF, geligas.Kuendigung).Status)
}

func TestAProcessIsSwitchedOnWithWhatTheOldSystemHasDone(t *testing.T) {
	r := start(t, nb)
	first := r.Play(geligas.Anmeldung, nil)
	r.pump()
	require.Equal(t, process.Confirmed, r.Get(first).Status)
	assert.Equal(t, r.old.Holders(nb, sample.FreeLocation, register.Supplier), r.Holders(nb, sample.FreeLocation, register.Supplier))

	r.own(nb, "GeLi Gas")
	r.PlayAs(sample.ThirdSupplier, geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2027-04-01"})
	r.pump()

	assert.Equal(t, []string{lf}, r.Receivers("44010"), "we ask the supplier whom the old system has assigned")
	assert.Len(t, r.old.All(nb, geligas.Anmeldung), 1)
}

func TestPositionsAreNumberedAnewAndRestoredOnTheWayBack(t *testing.T) {
	r := start(t, msb)
	r.Service.Config.OldSystemOf(msb).Shadow = false
	r.own(msb, wimgas.MSBUebernahme.Name)
	status := func(position, pid string, data ahb.Data) ahb.Vorgang {
		return ahb.Vorgang{PID: pid, Vorgangsnummer: position, Data: fields.Overlay(ahb.Data{
			"messlokationsId": "DE0009999999990000000000000000001", "dokumentennummer": "DOC",
		}, data)}
	}
	content := r.fromOutsider(msb, only(
		status("1", "21010", ahb.Data{"statuszeitpunkt": "2026-11-01"}),
		status("2", "21036", ahb.Data{"statuszeitpunkt": "2026-11-01"}),
	))
	file := r.HandIn(content)
	part := r.handedOver()
	require.Len(t, part, 1)
	assert.Equal(t, []string{"1"}, numbersIn(r.decode(part[0]), ""))
	assert.Empty(t, vorgang.ErrorsOf(r.decode(part[0])[0].Findings))

	handed := r.take(r.Compose(msb, outsider, process.AperakError, ahb.Data{
		"datenaustauschreferenz": file.Reference, "datenaustauschdatum": fields.Instant(file.PreparedAt),
		"fehler": ahb.Data{
			"code": "Z10", "inhalt": "DE0009999999990000000000000000001", "nachrichtenreferenz": "1", "dokumentennummer": "DOC",
			"vorgangsnummer": "1",
		},
	}))

	assert.Equal(t, store.InterchangeStopped, handed.Status)
	var named []string
	for _, aperak := range r.partnerGot("APERAK") {
		named = append(named, process.ReadAperak(process.Flat(aperak))[0].Vorgangsnummer)
	}
	assert.Contains(t, named, "2")
	assert.Equal(t, process.Refused, r.Latest(msb, wimgas.Geraeteausbau).Status)
}

func TestTwoCopiesOfAFileDoNotWaitForEachOther(t *testing.T) {
	r := startAlone(t, oldLF)
	content := r.fromOutsider(oldLF, only(storno("S1", "K0")))
	lateButFirst := r.Receive(content)
	cutShort := vorgang.Upload{Content: bytes.NewReader(content[:len(content)-9]), At: r.Now().Add(-10 * time.Second)}
	_, err := r.Service.Receive(t.Context(), vorgang.System, cutShort)
	require.NoError(t, err)

	r.Read(lateButFirst)

	assert.Len(t, r.handedOver(), 2)
}
