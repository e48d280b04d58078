package unpack_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/unpack"
)

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write([]byte(text))
	require.NoError(t, errors.Join(err, w.Close()))
	return out.String()
}

func TestContent(t *testing.T) {
	for input, want := range map[string]string{
		"":                                  "",
		"plain text has no limit":           "plain text has no limit",
		gzipped(t, "12345678"):              "12345678",
		gzipped(t, "1234") + "\r\n\x00\x00": "1234",
		gzipped(t, "12") + gzipped(t, "") + gzipped(t, "34"): "1234",
	} {
		require.NoError(t, iotest.TestReader(unpack.Reader(strings.NewReader(input), 8), []byte(want)), want)
	}
}

func TestRefusals(t *testing.T) {
	packed := gzipped(t, "1234")
	for input, want := range map[string]string{
		gzipped(t, "123456789"):  "more than the limit",
		packed + packed + packed: "more than the limit",
		packed[:5]:               "cut short",
		packed[:len(packed)-1]:   "cut short",
		packed + "UNB":           "other data follows",
	} {
		_, err := io.ReadAll(unpack.Reader(strings.NewReader(input), 8))
		require.ErrorContains(t, err, want)
		require.ErrorAs(t, err, new(*unpack.Error))
	}
}
