package book

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func codeList(t *testing.T, text string) (*CodeList, error) {
	t.Helper()
	l, err := Open(fstest.MapFS{"some.codes": {Data: []byte(text)}})
	require.NoError(t, err)
	_, err = l.CodeList("other")
	require.ErrorContains(t, err, "other.codes")
	load, err := l.CodeList("some")
	require.NoError(t, err)
	return load()
}

func TestACodeListHasItsCodesAndRanges(t *testing.T) {
	list, err := codeList(t, "# AT\nDE 1-{1..65}:1.8.{0..62}\n1-{1..65}:2.9.0 1-66:13.6.0\n")
	require.NoError(t, err)
	for _, code := range []string{"DE", "1-1:1.8.0", "1-65:1.8.62", "1-7:2.9.0", "1-66:13.6.0"} {
		assert.True(t, list.Has([]byte(code)), code)
	}
	for _, code := range []string{
		"", "AT", "de", "1-0:1.8.0", "1-66:1.8.0", "1-1:1.8.63", "1-1:1.8.", "1-:2.9.0", "1-1:2.9.00", "1-1:13.6.0",
		"1-18446744073709551617:2.9.0",
	} {
		assert.False(t, list.Has([]byte(code)), code)
	}
}

func TestAFaultyCodeListNamesItsLine(t *testing.T) {
	for _, line := range []string{"1-{0..65", "1-{b}", "1-{9..1}", "DE | Deutschland"} {
		_, err := codeList(t, "AT\n"+line)
		assert.ErrorContains(t, err, "some.codes:2", line)
	}
}
