package edifact_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
)

var (
	header = edifact.Header{
		Sender: "S", SenderQualifier: "502", Receiver: "R", ReceiverQualifier: "14", Reference: "REF",
		PreparedAt: time.Date(2026, 11, 10, 10, 15, 59, 0, time.FixedZone("CET", 3600)),
	}
	utilmd = edifact.MessageHeader{Reference: "1", Type: "UTILMD", Version: "D", Release: "11A", Agency: "UN", Edition: "G1.2"}
	ftx    = edifact.TagOf("FTX")
)

// write puts one FTX into an envelope.
func write(h edifact.Header, elements ...[]string) (string, error) {
	var out bytes.Buffer
	w := edifact.NewWriter(&out)
	err := errors.Join(w.WriteHeader(h), w.BeginMessage(utilmd), w.Write(ftx, elements...), w.EndMessage(), w.Close())
	return out.String(), err
}

func TestWriterReleasesEncodesAndCounts(t *testing.T) {
	got, err := write(header, []string{"ACB", ""}, nil, []string{"", "O'Müller+Söhne?", "a:b", ""}, []string{""})
	require.NoError(t, err)
	assert.Equal(t, "UNA:+.? '"+wrap("FTX+ACB++:O?'M\xfcller?+S\xf6hne??:a?:b'"), got)
}

func TestWriterRefusesWhatTheReaderWould(t *testing.T) {
	with := func(change func(*edifact.Header)) edifact.Header {
		h := header
		change(&h)
		return h
	}
	for _, c := range []struct {
		header edifact.Header
		value  string
		want   string
	}{
		{header, "Łukasz", "segment 3 (FTX), element 1, component 1, offset 74: the character U+0141 'Ł' is not in ISO 8859-1 (CONTRL 21)"},
		{header, "a\nb", "control character U+000A"},
		{header, "M\xfcller", "not valid UTF-8"},
		{header, strings.Repeat("+", edifact.MaxSegmentSize/2), "longer than the limit"},
		{with(func(h *edifact.Header) { h.Reference = "" }), "x", "the interchange reference is missing"},
		{with(func(h *edifact.Header) { h.Reference = "123456789012345" }), "x", "at most 14"},
		{with(func(h *edifact.Header) { h.PreparedAt = time.Time{} }), "x", "2000 to 2099"},
	} {
		_, err := write(c.header, []string{c.value})
		require.ErrorContains(t, err, c.want)
		require.ErrorAs(t, err, new(*edifact.Error))
	}
}

func TestWriterKeepsTheOrderOfTheEnvelope(t *testing.T) {
	for want, steps := range map[string]func(*edifact.Writer) error{
		"FTX cannot be written between messages": func(w *edifact.Writer) error { return w.Write(ftx) },
		"UNT cannot be written between messages": (*edifact.Writer).EndMessage,
		"holds no message":                       (*edifact.Writer).Close,
		"makes UNZ itself":                       func(w *edifact.Writer) error { return w.Write(edifact.UNZ) },
		"three capital letters":                  func(w *edifact.Writer) error { return w.Write(edifact.TagOf("ftx")) },
		"UNZ cannot be written inside a message": func(w *edifact.Writer) error { return errors.Join(w.BeginMessage(utilmd), w.Close()) },
		"the same reference": func(w *edifact.Writer) error {
			return errors.Join(w.BeginMessage(utilmd), w.EndMessage(), w.BeginMessage(utilmd))
		},
	} {
		w := edifact.NewWriter(new(bytes.Buffer))
		require.NoError(t, w.WriteHeader(header))
		require.ErrorContains(t, steps(w), want)
		require.ErrorContains(t, w.Close(), want, "the error stays")
	}
}

func TestTransliterate(t *testing.T) {
	for text, want := range map[string]string{
		"Yılmaz": "Yilmaz", "Łukasz Żółć": "Lukasz Zólc", "Şahin Öztürk": "Sahin Öztürk", "Nguyễn": "Nguyen", "Đorđe": "Dorde",
		"O’Neill": "O'Neill", "„Haus“ – 5 €…": `"Haus" - 5 EUR...`, "a\r\nb\tc\u202fd": "a b c d", "\ufeffa\u200bb": "ab", "ﬁ ⅓": "fi 1/3",
	} {
		got, changed, err := edifact.Transliterate(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got)
		assert.True(t, changed, text)
	}
	for text, want := range map[string]string{"Müßig? ½": "Müßig? ½", "Mu\u0308ller": "Müller"} {
		got, changed, err := edifact.Transliterate(text)
		require.NoError(t, err)
		assert.Equal(t, want, got)
		assert.False(t, changed, text)
	}
	for text, want := range map[string]rune{"Иван": 'И', "a王": '王', "🙂": '🙂', "a\x00": 0, "\xff": '\ufffd', "a ≠ b": '≠'} {
		_, _, err := edifact.Transliterate(text)
		assert.Equal(t, &edifact.CharacterError{Character: want}, err, text)
	}
}

func TestFileName(t *testing.T) {
	assert.Equal(t, "UTILMD__S_R_20261110_REF.txt", header.FileName("UTILMD"))
	names := map[string]bool{}
	for _, text := range []string{"../../etc", "etc", "e_tc", "e/tc", `e\tc`, "-etc", "e\x00tc", "ä", "ö", strings.Repeat("x", 300)} {
		h := edifact.Header{Sender: text, Receiver: text, Reference: text, ApplicationReference: text}
		name := h.FileName(text)
		assert.Regexp(t, `^[^-]([A-Za-z0-9=-]*_){5}[A-Za-z0-9=-]+\.txt$`, name)
		assert.Less(t, len(name), 200)
		assert.False(t, names[name], "%q shares its name", text)
		names[name] = true
	}
}

func TestUNTCountsToSixDigits(t *testing.T) {
	write := func(segments int) (string, error) {
		var out strings.Builder
		w := edifact.NewWriter(&out)
		_ = w.Write(edifact.UNB, []string{"UNOC", "3"}, []string{"A"}, []string{"B"}, []string{"261110", "0915"}, []string{"R"})
		_ = w.BeginMessage(edifact.MessageHeader{Reference: "1", Type: "UTILMD", Version: "D", Release: "11A", Agency: "UN"})
		for range segments - 2 {
			_ = w.Write(edifact.TagOf("SEQ"))
		}
		_ = w.EndMessage()
		err := w.Close()
		return out.String(), err
	}
	_, err := write(edifact.MaxMessageSegments + 1)
	require.ErrorIs(t, err, edifact.ErrLimit)
	file, err := write(edifact.MaxMessageSegments)
	require.NoError(t, err)

	r := edifact.NewReader(strings.NewReader(strings.Replace(file, "UNT+999999", "SEQ'UNT+1000000", 1)))
	for err == nil {
		_, err = r.Read()
	}
	var fault *edifact.Error
	require.ErrorAs(t, err, &fault)
	require.Equal(t, []any{edifact.UNT, edifact.CodeTooLong}, []any{fault.Tag, fault.Code})
}
