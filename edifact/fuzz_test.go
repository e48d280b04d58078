package edifact_test

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
)

// chunks reads at most size bytes at a time.
type chunks struct {
	io.Reader
	size int
}

func (c chunks) Read(p []byte) (int, error) { return c.Reader.Read(p[:min(len(p), c.size)]) }

func FuzzReadSizeDoesNotMatter(f *testing.F) {
	for _, seed := range []string{
		wrap("FTX+a???+b??:c?\r\n'\xfc'\r\n"), "\xef\xbb\xbfUNA:+,? '" + wrap("NAD+Müller\x00'") + "\x1a",
		"UNA|*.\\ ~UNB*UNOC|3*S*R*261110|0915*X~", "UNA\xa7\x1d.  \x1cUNB\x1dUNOC\xa73\x1c", "\xff\xfeU\x00N\x00B\x00'\x00",
		wrap(strings.Repeat("DTM+163:202612010500?+00:303'", 200)),
	} {
		f.Add([]byte(seed), uint8(0))
	}
	f.Fuzz(func(t *testing.T, input []byte, size uint8) {
		want := readAll(t, bytes.NewReader(input))
		require.Equal(t, want, readAll(t, chunks{bytes.NewReader(input), int(size) + 1}))
		require.Equal(t, want, readAll(t, iotest.DataErrReader(bytes.NewReader(input))))
	})
}

func FuzzRoundTrip(f *testing.F) {
	f.Add([]byte("O'M\xfcller+S\xf6hne?"), []byte("??:"))
	f.Add([]byte("Strau\xdf\xb4"), []byte(" "))
	f.Add([]byte("M\xc3\xbcller"), []byte("UNZ+1'"))
	f.Fuzz(func(t *testing.T, first, second []byte) {
		elements := [][]string{{latin1(first), "x"}, {""}, {"", latin1(second) + "y"}}
		written, err := write(header, elements...)
		if err != nil {
			require.ErrorAs(t, err, new(*edifact.Error))
			return
		}
		got := readAll(t, strings.NewReader(written))
		require.Empty(t, got.Errors)
		if got.FirstUTF8 > 0 { // text that was garbled before it came to us, such as "MÃ¼ller", comes back mended
			elements[0][0], elements[2][1] = string(first), string(second)+"y"
		}
		require.Equal(t, fmt.Sprintf("FTX%q", elements), got.Segments[2])
	})
}

func latin1(raw []byte) string {
	text := make([]rune, len(raw))
	for i, b := range raw {
		text[i] = rune(b)
	}
	return string(text)
}

func TestMessageReferencesMustDiffer(t *testing.T) {
	for references, duplicates := range map[string]int{
		"1 2 3 10 4 5": 0, "1 2 1": 1, "9 10 010 09": 0, "M08 M09 M10 M9 M09": 1, "1 3 2 3": 1, "A B A": 1, "5 4 4 6 5": 2,
		"A1 B2 A2 B2": 1,
	} {
		text := unb
		for reference := range strings.FieldsSeq(references) {
			text += "UNH+" + reference + "+A:D:1:UN'UNT+2+" + reference + "'"
		}
		text += fmt.Sprintf("UNZ+%d+REF'", len(strings.Fields(references)))
		require.Len(t, readAll(t, strings.NewReader(text)).Errors, duplicates, references)
	}
}

func BenchmarkRead(b *testing.B) {
	const value = "QTY+220:148.656'DTM+163:202612010700?+00:303'DTM+164:202612010800?+00:303'"
	for _, c := range []struct {
		name, value string
		split       bool
	}{{"scan", value, false}, {"split", value, true}, {"lines", strings.ReplaceAll(value, "'", "'\r\n"), false}} {
		input := []byte(unb + unh + strings.Repeat(c.value, 100_000))
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				r := edifact.NewReader(bytes.NewReader(input))
				for s, _ := r.Read(); s != nil; s, _ = r.Read() {
					if c.split {
						s.Value(0, 1)
					}
				}
			}
		})
	}
}
