package e2e

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// asOutsider turns the preview of our own request into a file from the outside partner.
func asOutsider(t *testing.T, preview vorgang.Preview) (file []byte, vorgangsnummer string) {
	text, err := charmap.ISO8859_1.NewEncoder().String(strings.ReplaceAll(preview.Edifact, sample.Supplier, sample.Outsider))
	require.NoError(t, err)
	return []byte(text), regexp.MustCompile(`IDE\+24\+(\w+)`).FindStringSubmatch(text)[1]
}

func TestEveryFileGetsItsContrl(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	good := func() string { return string(outsiderUtilmd("E01", rejectionOf("NOTHING"))) }
	first := good()
	for _, c := range []struct {
		name, file, pid, verdict string
		status                   store.InterchangeStatus
	}{
		{"correct", first, process.ContrlAccepted, ":502+7'", store.InterchangeProcessed},
		{"repeated", first, process.ContrlFileError, ":502+4+26+UNB", store.InterchangeDuplicate},
		{
			"wrong message count", strings.Replace(good(), "UNZ+1", "UNZ+2", 1), process.ContrlFileError, "+4+29+UNZ",
			store.InterchangeRefused,
		},
		{
			"wrong segment count", strings.Replace(good(), "UNT+12", "UNT+11", 1), process.ContrlMessageError,
			"UCM+1+UTILMD:D:11A:UN:G1.2+4+29+UNT", store.InterchangeRefused,
		},
		{
			"value too long", strings.Replace(good(), "DOC1", strings.Repeat("D", 71), 1), process.ContrlMessageError, "UCS+2'UCD+39+3",
			store.InterchangeRefused,
		},
		{"cut short", good()[:150], "", "+4", store.InterchangeRefused},
		{
			"for someone else", strings.ReplaceAll(good(), sample.Supplier, "4012345000023"), process.ContrlFileError, "+4+7+UNB",
			store.InterchangeRefused,
		},
		{"test flag", strings.Replace(good(), "'UNH", "++++++1'UNH", 1), process.ContrlFileError, "+4+25+UNB", store.InterchangeRefused},
	} {
		file := m.Deliver([]byte(c.file))
		require.Equal(t, c.status, file.Status, "%s: %+v", c.name, file)
		require.NotNil(t, file.Contrl, c.name)
		if c.pid != "" {
			m.AwaitSent(c.pid, "UCI+"+file.Reference+"+"+sample.Outsider, c.verdict)
		}
		assert.Equal(t, c.file, string(m.Get("/v1/interchanges/"+file.ID.String()+"/raw").Body), c.name)
	}
	m.AwaitSent(process.AperakError, "ERC+Z33")
	assert.Len(t, m.Sent(process.AperakError), 1, "only the correct file is looked into")
}

func TestFileTooBrokenForAContrlIsKept(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	for _, content := range []string{"%PDF-1.4\x00\xff", "UNB+UNOC:3'", "\x1f\x8b\x08 cut",
		"UNB+UNOC:3+a\x00b:502+c:502+261110:0915+R\x00'"} {
		file := m.Deliver([]byte(content))
		assert.Equal(t, store.InterchangeUnreadable, file.Status, "%q: %+v", content, file)
		assert.Equal(t, content, string(m.Get("/v1/interchanges/"+file.ID.String()+"/raw").Body))
	}
	assert.Empty(t, testmarket.Items[testmarket.File](m.Get("/v1/interchanges?direction=outgoing")))
	assert.Equal(t, http.StatusBadRequest, m.Post("/v1/interchanges", "").Status)
}

func TestBadVorgangDoesNotStopItsNeighbours(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	first, _ := askOutsider(m.Client, nil)
	second, _ := askOutsider(m.Client, nil)
	third, _ := askOutsider(m.Client, nil)
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, err := zip.Write(outsiderUtilmd("E01", rejectionOf(first.Vorgangsnummer), rejectionOf("NOTHING"),
		strings.Replace(rejectionOf(second.Vorgangsnummer), "E13", "E14", 1), rejectionOf(third.Vorgangsnummer)))
	require.NoError(t, err)
	require.NoError(t, zip.Close())
	m.Drop("four.txt.gz", packed.Bytes())

	m.AwaitStatus(first.ID, process.Rejected)
	m.AwaitStatus(third.ID, process.Rejected)
	m.AwaitSent(process.AperakError, "ERC+Z33")
	m.AwaitSent(process.AperakError, "ERC+Z29", "RFF+AGO:DOC1")
	second = m.Vorgang(second.ID)
	assert.Equal(t, process.AwaitingAnswer, second.Status, "E14 without its remark counts as never received")
	assert.Len(t, second.Warnings, 1)
}

func TestRequestThatWeCannotProcessDrawsAnAperak(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	request := func(old, new string) []byte {
		file, _ := asOutsider(t,
			testmarket.Decode[vorgang.Preview](m.Post("/v1/processes/anmeldung?dryRun", anmeldung(nil)), http.StatusOK))
		return bytes.ReplaceAll(file, []byte(old), []byte(new))
	}
	m.Deliver(request(sample.GridOperator, sample.MeterOperator))
	m.AwaitSent(process.AperakError, "ERC+Z31")
	m.Deliver(request("STS+7++E03", "STS+7++Z33"))
	m.AwaitSent(process.AperakError, "ERC+Z39")
	assert.Len(t, testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?status=refused&direction=incoming")), 2)

	unknownEdition := m.Deliver(request("G1.2", "G9.9"))
	assert.True(t, unknownEdition.Contrl.Accepted)
	assert.Equal(t, store.AttentionNoProcess, unknownEdition.Attention)
}

func TestSecondReadingOfAnInboxFileDrawsNo26(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	content := outsiderUtilmd("E01", rejectionOf("NOTHING"))
	for range 2 {
		require.NoError(t, m.Service.TakeFromInbox(t.Context(),
			transport.Arrival{Name: "a.txt", Source: "inbox:a", At: time.Now(), Content: bytes.NewReader(content)}))
	}
	require.Len(t, testmarket.Items[testmarket.File](m.Get("/v1/interchanges?direction=incoming")), 1)

	m.Drop("a.txt", content)
	m.AwaitSent(process.ContrlFileError, "+4+26")
	testmarket.Eventually(t, "the inbox to be empty", func() (os.FileInfo, bool) {
		info, err := os.Stat(filepath.Join(m.Inbox, "a.txt"))
		return info, os.IsNotExist(err)
	})
}
