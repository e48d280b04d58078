package edifact_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/say"
)

const (
	unb = "UNB+UNOC:3+S:502+R:14+261110:0915+REF'"
	unh = "UNH+1+UTILMD:D:11A:UN:G1.2'"
)

// wrap puts one segment into a correct envelope.
func wrap(segment string) string { return unb + unh + segment + "UNT+3+1'UNZ+1+REF'" }

type result struct {
	Segments  []string
	Errors    []*edifact.Error
	FirstUTF8 int
}

func readAll(t testing.TB, in io.Reader) result {
	t.Helper()
	var all result
	r := edifact.NewReader(in)
	for {
		s, err := r.Read()
		var fault *edifact.Error
		if errors.As(err, &fault) {
			all.Errors = append(all.Errors, fault)
		} else if err != nil {
			require.Equal(t, io.EOF, err)
		}
		if s == nil {
			all.FirstUTF8 = r.FirstUTF8()
			return all
		}
		all.Segments = append(all.Segments, fmt.Sprintf("%s%q", s.Tag, s.Strings()))
	}
}

func TestValues(t *testing.T) {
	for segment, want := range map[string]string{
		"UNS'":                     `UNS[]`,
		"FTX+++'":                  `FTX[]`,
		"STS+7++E03'":              `STS[["7"] [""] ["E03"]]`,
		"NAD+MS+1::332'":           `NAD[["MS"] ["1" "" "332"]]`,
		"FTX+A::+::+:B::++'":       `FTX[["A"] [""] ["" "B"]]`,
		"FTX+1???+2??:3???'??'":    `FTX[["1?+2?" "3?'?"]]`,
		"FTX+a?\r\n'b?\n?'":        `FTX[["a'b?"]]`,
		"FTX+?a'":                  `FTX[["a"]]`,
		"FTX+ a '":                 `FTX[[" a "]]`,
		"NAD+M\xfc\xdfig:\xc4'":    `NAD[["Müßig" "Ä"]]`,
		"NAD+Müßig:Ä'":             `NAD[["Müßig" "Ä"]]`,
		"NAD+M\xc3\r\n\xbcller'":   `NAD[["Müller"]]`,
		"NAD+Łukasz'":              `NAD[["Łukasz"]]`,
		"NAD+Strau\xdf\xb4 Laden'": `NAD[["Strauß´ Laden"]]`,
	} {
		got := readAll(t, strings.NewReader(wrap(segment)))
		require.Empty(t, got.Errors, segment)
		assert.Equal(t, want, got.Segments[2], segment)
	}
}

func TestFilesAsSavedReadLikeTheCleanOne(t *testing.T) {
	clean := "UNA:+.? '" + wrap("FTX+ACB+++Größe?+1??:?''")
	want := readAll(t, strings.NewReader(clean))
	require.Empty(t, want.Errors)

	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) string {
		s, err := unicode.UTF16(order, bom).NewEncoder().String(clean)
		require.NoError(t, err)
		return s
	}
	variants := map[string]string{
		"no UNA":           clean[9:],
		"byte order mark":  "\xef\xbb\xbf" + clean,
		"leading lines":    "\r\n \n" + clean,
		"filler":           clean + "\r\n  \x00\x00\x1a",
		"indented":         strings.ReplaceAll(clean, "'U", "'\r\n\t  U"),
		"ISO 8859-1":       strings.NewReplacer("ö", "\xf6", "ß", "\xdf").Replace(clean),
		"UTF-16LE":         utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":         utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16, no mark":  utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"other characters": strings.NewReplacer("?+", "+", "??", "?", "?'", "'", ":", "|", "+", "*", "?", `\`, "'", "~").Replace(clean),
	}
	for width := 1; width < 30; width++ {
		var wrapped strings.Builder
		for i := 0; i < len(clean); i += width {
			wrapped.WriteString(clean[i:min(i+width, len(clean))] + "\r\n")
		}
		variants[fmt.Sprint("wrapped at ", width)] = wrapped.String()
	}
	for name, text := range variants {
		got := readAll(t, strings.NewReader(text))
		assert.Empty(t, got.Errors, name)
		assert.Equal(t, want.Segments, got.Segments, name)
		assert.Equal(t, got, readAll(t, iotest.OneByteReader(strings.NewReader(text))), name)
	}
}

func TestEachFaultIsOneErrorWithItsPlace(t *testing.T) {
	good := wrap("BGM+E01'")
	edit := func(from, to string) string { return strings.Replace(good, from, to, 1) }
	for _, c := range []struct{ name, input, want string }{
		// want: level, code, tag, segment/position, element.component
		{"empty", "", "UCI 13 UNB 0/0 0.0"},
		{"not EDIFACT", `{"a":1}`, "UCI 13 UNB 1/0 0.0"},
		{"no UNB", edit(unb, ""), "UCI 13 UNB 1/0 0.0"},
		{"short UNA", "UNA:+", "UCI 13 UNA 0/0 0.0"},
		{"UNA without space", "UNA:+.?'" + good, "UCI 20 UNA 0/0 0.0"},
		{"UNA repeats", "UNA++.? '" + good, "UCI 20 UNA 0/0 0.0"},
		{"syntax identifier", edit("UNOC", "UNOX"), "UCI 2 UNB 1/0 1.1"},
		{"syntax version", edit("UNOC:3", "UNOC:4"), "UCI 2 UNB 1/0 1.2"},
		{"no sender", edit("S:502", ":502"), "UCI 13 UNB 1/0 2.1"},
		{"date", edit("261110", "260230"), "UCI 12 UNB 1/0 4.1"},
		{"time", edit("0915", "2460"), "UCI 12 UNB 1/0 4.2"},
		{"test flag", edit("REF'", "REF++++++2'"), "UCI 12 UNB 1/0 11.0"},
		{"UNB too wide", edit("REF'", "REF+++++++1'"), "UCI 16 UNB 1/0 12.0"},
		{"no message", unb + "UNZ+0+REF'", "UCI 32 UNZ 2/0 0.0"},
		{"no UNH", edit(unh, ""), "UCI 13 UNH 2/0 0.0"},
		{"group", edit(unh, "UNG+X'"+unh), "UCI 16 UNG 2/0 0.0"},
		{"no type", edit("UTILMD", ""), "UCM 13 UNH 2/1 2.1"},
		{"long edition", edit("G1.2", "G1.2345"), "UCM 39 UNH 2/1 2.5"},
		{"control character", edit("E01", "E01+a:b\x00"), "UCD 21 BGM 3/2 2.2"},
		{"Windows-1252", edit("E01", "5 \x80"), "UCD 21 BGM 3/2 1.1"},
		{"terminator in text", edit("E01", "O'Neill"), "UCS 15  4/3 0.0"},
		{"long segment", edit("E01", strings.Repeat("x", edifact.MaxSegmentSize)), "UCS 16 BGM 3/2 0.0"},
		{"long filler", good + strings.Repeat(" ", edifact.MaxSegmentSize+1), "UCI 16  6/0 0.0"},
		{"UNT count", edit("UNT+3", "UNT+2"), "UCM 29 UNT 4/3 1.0"},
		{"UNT count is text", edit("UNT+3", "UNT+x"), "UCM 12 UNT 4/3 1.0"},
		{"UNT reference", edit("UNT+3+1", "UNT+3+2"), "UCM 28 UNT 4/3 2.0"},
		{"no UNT", edit("UNT+3+1'", ""), "UCM 13 UNT 4/3 0.0"},
		{"same reference", edit("UNZ+1", unh+"UNT+2+1'UNZ+2"), "UCM 26 UNH 5/1 1.0"},
		{"UNZ count", edit("UNZ+1", "UNZ+2"), "UCI 29 UNZ 5/0 1.0"},
		{"UNZ reference", edit("UNZ+1+REF", "UNZ+1+X"), "UCI 28 UNZ 5/0 2.0"},
		{"no UNZ", edit("UNZ+1+REF'", ""), "UCI 13 UNZ 5/0 0.0"},
		{"cut in a segment", unb + unh + "BGM+E", "UCS 13 BGM 3/2 0.0"},
		{"two interchanges", good + good, "UCI 16  6/0 0.0"},
	} {
		got := readAll(t, strings.NewReader(c.input))
		require.Len(t, got.Errors, 1, c.name)
		e := got.Errors[0]
		assert.Equal(t, e.Text, say.Stored(e.Said().Key(), "").String(), c.name)
		assert.NotRegexp(t, `\b(the|is|segment|must|offset)\b`, say.German.Say(say.Of(e)), c.name)
		assert.Equal(t, c.want, fmt.Sprintf("%s %d %s %d/%d %d.%d", e.Level, e.Code, e.Tag, e.Segment, e.Position, e.Element, e.Component),
			c.name)
	}
}

func TestHeaderSurvivesAnError(t *testing.T) {
	r := edifact.NewReader(strings.NewReader("UNB+UNOX:3+S:502+R:14+261110:0915+REF++TL++++1'" + unh + "BGM"))
	_, err := r.Read()
	require.Error(t, err)
	_, err = r.Read()
	require.NoError(t, err)
	_, err = r.Read()
	require.ErrorIs(t, err, io.ErrUnexpectedEOF)
	require.EqualError(t, err, `segment 3 (BGM), offset 74: the file ends inside a segment: the terminator '\'' is missing (CONTRL 13)`)
	assert.Equal(t, "Segment 3 (BGM), nach Byte 74: die Datei endet mitten in einem Segment: Das Endezeichen „'“ fehlt (CONTRL 13)",
		say.German.Say(say.Of(err)))

	header, ok := r.Header()
	require.True(t, ok)
	assert.Equal(t, edifact.Header{
		Sender: "S", SenderQualifier: "502", Receiver: "R", ReceiverQualifier: "14", Reference: "REF",
		PreparedAt: time.Date(2026, 11, 10, 9, 15, 0, 0, time.UTC), ApplicationReference: "TL", Test: true,
	}, header)
}

func TestAFailedReadIsNoSyntaxError(t *testing.T) {
	broken := errors.New("disk on fire")
	text := "UNA:+.? '" + wrap("BGM+E01'")
	for cut := range len(text) + 1 {
		r := edifact.NewReader(io.MultiReader(strings.NewReader(text[:cut]), iotest.ErrReader(broken)))
		var err error
		for err == nil {
			_, err = r.Read()
		}
		require.Equal(t, broken, err, "after %d bytes", cut)
	}
}

func TestReadingAllocatesNothingPerSegment(t *testing.T) {
	body := bytes.Repeat([]byte("DTM+163:202612010500?+00:303'\r\nNAD+M\xfcller'"), 50_000)
	r := edifact.NewReader(io.MultiReader(strings.NewReader(unb+unh), bytes.NewReader(body)))
	var kept edifact.Segment
	read := func() {
		for range 10_000 {
			s, err := r.Read()
			if err != nil || len(s.Value(0, 0)) == 0 {
				t.Fatal(s, err)
			}
			s.CopyTo(&kept)
		}
	}
	assert.Zero(t, testing.AllocsPerRun(5, read))
}

func TestACloneOutlivesTheNextRead(t *testing.T) {
	r := edifact.NewReader(strings.NewReader(wrap("NAD+Z09++M\xfc?+x:B\r\nC+D'")))
	var s *edifact.Segment
	for range 5 {
		next, err := r.Read()
		require.NoError(t, err)
		if next.Number == 3 {
			s = next.Clone()
		}
	}
	assert.Equal(t, "NAD+Z09++Mü?+x:BC+D'", s.String())
	assert.Equal(t, "Mü+x", s.Text(2, 0))
}
