package ahb_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func TestFlawlessAgreesWithValidateWhicheverByteIsWrong(t *testing.T) {
	t.Parallel()
	table, _ := ahb.Lookup("", "13002")
	doc, err := table.Example()
	require.NoError(t, err)
	v := doc.Messages[0].Vorgaenge[0]
	doc.Messages = []ahb.Message{{Version: table.Version}}
	for _, v.Vorgangsnummer = range []string{"A", "B", "C"} {
		doc.Messages[0].Vorgaenge = append(doc.Messages[0].Vorgaenge, v)
	}
	var sound bytes.Buffer
	_, err = ahb.Build(&sound, doc, ahb.Options{})
	require.NoError(t, err)
	require.True(t, ahb.Flawless(bytes.NewReader(sound.Bytes()), ahb.Options{}, 2))
	assert.False(t, ahb.Flawless(io.MultiReader(bytes.NewReader(sound.Bytes()), iotest.ErrReader(errors.New("lost"))), ahb.Options{}, 2))

	for i := range sound.Len() {
		file := slices.Clone(sound.Bytes())
		file[i] = "B1"[i%2]
		report, err := ahb.Validate(bytes.NewReader(file), ahb.Options{})
		require.NoError(t, err)
		assert.Equal(t, len(report.Findings) == 0, ahb.Flawless(bytes.NewReader(file), ahb.Options{}, 2), "byte %d", i)
	}
}
