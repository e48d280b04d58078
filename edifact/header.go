package edifact

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"
	"time"
)

// Header is what UNB says about an interchange.
type Header struct {
	Sender               string    // 0004
	SenderQualifier      string    // 0007: 500 BDEW, 502 DVGW, 14 GS1
	Receiver             string    // 0010
	ReceiverQualifier    string    // 0007
	PreparedAt           time.Time // UTC, to the minute; zero if unreadable
	Reference            string    // 0020, up to 14 characters
	ApplicationReference string    // 0026: VL, TL or EM in MSCONS
	Test                 bool      // 0035
}

func headerOf(unb *Segment) Header {
	preparedAt, _ := parsePreparedAt(unb.Text(3, 0), unb.Text(3, 1))
	return Header{
		Sender: unb.Text(1, 0), SenderQualifier: unb.Text(1, 1),
		Receiver: unb.Text(2, 0), ReceiverQualifier: unb.Text(2, 1),
		PreparedAt: preparedAt, Reference: unb.Text(4, 0),
		ApplicationReference: unb.Text(6, 0), Test: unb.Text(10, 0) == "1",
	}
}

// parsePreparedAt reads YYMMDD and HHMM. The years are 2000 to 2099.
func parsePreparedAt(date, clock string) (time.Time, bool) {
	if len(date) != 6 || len(clock) != 4 {
		return time.Time{}, false
	}
	t, err := time.Parse("200601021504", "20"+date+clock)
	return t, err == nil
}

func (h Header) elements() [][]string {
	test := ""
	if h.Test {
		test = "1"
	}
	at := h.PreparedAt.UTC()
	return [][]string{
		{"UNOC", "3"}, {h.Sender, h.SenderQualifier}, {h.Receiver, h.ReceiverQualifier},
		{at.Format("060102"), at.Format("1504")}, {h.Reference}, nil, {h.ApplicationReference}, nil, nil, nil, {test},
	}
}

// FileName returns the market's name for the file, given the type of its messages:
//
//	<type>_<application reference>_<sender>_<receiver>_<yyyymmdd>_<reference>.txt
//
// The name is safe on any file system, whatever the header holds. A part that is too long or has anything but
// ASCII letters, digits and hyphens is cut down to those and gets a hash, so that different headers keep
// different names.
func (h Header) FileName(messageType string) string {
	parts := []string{messageType, h.ApplicationReference, h.Sender, h.Receiver, h.PreparedAt.UTC().Format("20060102"), h.Reference}
	for i, part := range parts {
		parts[i] = safeName(part)
	}
	return strings.Join(parts, "_") + ".txt"
}

func safeName(part string) string {
	const longest, kept = 35, 20
	safe := strings.Map(func(r rune) rune {
		if r == '-' || 'a' <= r && r <= 'z' || r < 0x80 && isTagByte(byte(r)) {
			return r
		}
		return -1
	}, strings.TrimLeft(part, "-"))
	if safe == part && len(part) <= longest {
		return part
	}
	safe = strings.TrimLeft(safe, "-")
	sum := sha256.Sum256([]byte(part))
	return safe[:min(len(safe), kept)] + "=" + hex.EncodeToString(sum[:6])
}

// MessageHeader is what UNH says about a message.
type MessageHeader struct {
	Reference string // 0062, unique in the interchange
	Type      string // 0065: UTILMD
	Version   string // 0052: D
	Release   string // 0054: 11A
	Agency    string // 0051: UN
	Edition   string // 0057, the BDEW's version: G1.2

	// These three tie together the parts of a split list.
	CommonReference string // 0068
	Part            string // 0070, from 1
	FirstOrLast     string // 0073: C first, F last
}

// read fills m from a UNH. It keeps the strings that have not changed, which is most of them.
func (m *MessageHeader) read(unh *Segment) {
	set := func(field *string, element, component int) {
		if value := unh.Value(element, component); *field != string(value) {
			*field = string(value)
		}
	}
	set(&m.Reference, 0, 0)
	set(&m.Type, 1, 0)
	set(&m.Version, 1, 1)
	set(&m.Release, 1, 2)
	set(&m.Agency, 1, 3)
	set(&m.Edition, 1, 4)
	set(&m.CommonReference, 2, 0)
	set(&m.Part, 3, 0)
	set(&m.FirstOrLast, 3, 1)
}

func (m MessageHeader) elements() [][]string {
	return [][]string{{m.Reference}, {m.Type, m.Version, m.Release, m.Agency, m.Edition}, {m.CommonReference}, {m.Part, m.FirstOrLast}}
}
