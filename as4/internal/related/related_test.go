package related

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	usual     = `multipart/related; boundary=b`
	soapPart  = "--b\r\nContent-Type: application/soap+xml\r\nContent-ID: <root@x>\r\n\r\n<a/>\r\n"
	filePart  = "--b\r\nContent-ID: <file@x>\r\n\r\nfile\r\n"
	end       = "--b--\r\n"
	bodyLimit = 1 << 20
)

func read(contentType string, body io.Reader, size int64) ([]byte, *Part, error) {
	r, err := NewReader(contentType, body, size, bodyLimit)
	if err != nil {
		return nil, nil, err
	}
	envelope, err := r.Envelope(1000)
	if err != nil {
		return nil, nil, err
	}
	part, err := r.Attachment()
	return envelope, part, err
}

func with(old, replacement string) string {
	return strings.Replace(soapPart+filePart+end, old, replacement, 1)
}

var accepted = map[string][2]string{
	"the usual":                 {usual, soapPart + filePart + end},
	"preamble and epilogue":     {usual, "\r\nThis is MIME.\r\n" + soapPart + filePart + end + "bye"},
	"no last line end":          {usual, with(end, "--b--")},
	"bare line feeds":           {usual, strings.ReplaceAll(soapPart+filePart+end, "\r", "")},
	"start names the first":     {usual + `; start="<root@x>"`, soapPart + filePart + end},
	"start names the last":      {usual + `; start="<root@x>"`, filePart + soapPart + end},
	"start without brackets":    {usual + `; start="root@x"`, filePart + soapPart + end},
	"parameters without quotes": {`Multipart/Related; type=application/soap+xml; start=<root@x>; Boundary="b"`, filePart + soapPart + end},
	"an ID without brackets":    {usual, with("<file@x>", "file@x")},
	"an encoded ID":             {usual, with("<file@x>", "<file%40x>")},
	"a folded header":           {usual, with("Content-ID: <file@x>", "content-id:\r\n <file@x>")},
	"base64":                    {usual, with("\r\nfile", "Content-Transfer-Encoding: BASE64\r\n\r\nZm\r\nlsZQ==")},
}

func TestTheFormsOfRealSendersAreRead(t *testing.T) {
	t.Parallel()
	for name, c := range accepted {
		for _, size := range []int64{-1, 0, int64(len(c[1])), bodyLimit} { // a wrong claim only costs memory
			envelope, part, err := read(c[0], iotest.OneByteReader(strings.NewReader(c[1])), size)
			require.NoError(t, err, name)
			assert.Equal(t, "<a/>", string(envelope), name)
			assert.Equal(t, "file", string(part.Content), name)
			assert.True(t, part.Is(Target("CID:file%40x")), name)
			assert.False(t, part.Is(Target("file@x")), name)
		}
	}
}

var malformed = [][3]string{
	{"", "<a/>", "not application/soap+xml"},
	{"text/xml", "<a/>", "not application/soap+xml"},
	{"application/soap+xml; charset=UTF-16", "<a/>", "charset"},
	{"multipart/related", soapPart + end, "boundary"},
	{usual + "; type=a/b; boundary=c", soapPart + end, "not application/soap+xml"},
	{usual, "", "boundary is missing"},
	{usual, end, "no part"},
	{usual + `; start="<other>"`, soapPart + end, "no part"},
	{usual + `; start="<root@x>"`, soapPart + soapPart + end, "of its own"},
	{usual, filePart + soapPart + end, "not application/soap+xml"},
	{usual, soapPart + filePart, "cut off"},
	{usual, soapPart + filePart + filePart + end, "more than one attachment"},
	{usual + `; start="<root@x>"`, filePart + soapPart + filePart + end, "more than one attachment"},
	{usual, with("Content-ID: <file@x>\r\n", ""), "no Content-ID"},
	{usual, with("<file@x>", "<file@x>\r\nContent-ID: <y>"), "more than one Content-Id"},
	{usual, with("<file@x>", "<file@x>\r\nno colon"), "malformed"},
	{usual, with("<file@x>", "<file@x>\r\nContent-Transfer-Encoding: quoted-printable"), "transfer encoding"},
	{usual, with("\r\nfile", "Content-Transfer-Encoding: base64\r\n\r\n!!!!"), "wrongly encoded"},
	{usual, with("<file@x>", "<file@x>\r\nX: "+strings.Repeat("x", MaxHeader+2*lookahead)), "longer than"},
	{usual, strings.Repeat("\r\n", MaxHeader) + soapPart + end, "longer than"},
}

func TestAMalformedBodyIsRefused(t *testing.T) {
	t.Parallel()
	for _, c := range malformed {
		_, _, err := read(c[0], strings.NewReader(c[1]), -1)
		require.ErrorAs(t, err, new(*Error), c[2])
		assert.ErrorContains(t, err, c[2])
	}
}

func TestALargeBodyIsRefused(t *testing.T) {
	t.Parallel()
	_, _, err := read(usual, iotest.ErrReader(errors.New("it was read")), bodyLimit+1)
	require.ErrorIs(t, err, ErrTooLarge)
	for _, body := range []string{with("<a/>", strings.Repeat("x", 1001)), with("\nfile", "\n"+strings.Repeat("x", bodyLimit))} {
		_, _, err = read(usual, strings.NewReader(body), -1)
		require.ErrorIs(t, err, ErrTooLarge)
	}
}

func FuzzReader(f *testing.F) {
	for _, c := range accepted {
		f.Add(c[0], []byte(c[1]))
	}
	for _, c := range malformed {
		f.Add(c[0], []byte(c[1][:min(len(c[1]), 500)]))
	}
	f.Fuzz(func(t *testing.T, contentType string, body []byte) {
		envelope, part, err := read(contentType, bytes.NewReader(body), int64(len(body)))
		if err != nil && !errors.Is(err, ErrTooLarge) {
			require.ErrorAs(t, err, new(*Error))
		}
		if err == nil && len(body) < MaxHeader { // within the limits, how the body is cut must not matter
			again, samePart, err := read(contentType, iotest.OneByteReader(bytes.NewReader(body)), -1)
			require.NoError(t, err)
			require.Equal(t, envelope, again)
			require.Equal(t, part, samePart)
		}

		body = body[:min(len(body), bodyLimit/2)]
		contentType, before, after := Frame([]byte("<a/>"), "file@x")
		_, part, err = read(contentType, bytes.NewReader(slices.Concat(before, body, after)), -1)
		require.NoError(t, err)
		require.Equal(t, string(body), string(part.Content))
	})
}
