package mscons_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/mscons"
)

const head = "BGM+7+DOC+9'DTM+137:199904081315:203'RFF+AGI:ASK'RFF+Z13:13001'NAD+MS+9900123400007::293'NAD+MR+4012345000023::9'UNS+D'NAD+DP'"

func interchange(messages ...string) io.Reader {
	text := "UNB+UNOC:3+S+R+261110:0915+REF'"
	for i, body := range messages {
		text += fmt.Sprintf("UNH+%d+MSCONS:D:04B:UN:2.2c'%sUNT+%d+%[1]d'", i+1, body, strings.Count(body, "'")+2)
	}
	return strings.NewReader(text + fmt.Sprintf("UNZ+%d+REF'", len(messages)))
}

func readAll(r *mscons.Reader) (messages []mscons.Message, values []mscons.Value, err error) {
	for {
		message, err := r.Next()
		if errors.Is(err, io.EOF) {
			return messages, values, nil
		} else if err != nil {
			return messages, values, err
		}
		messages = append(messages, message)
		for value, err := r.Read(); err == nil; value, err = r.Read() { // Next repeats any error
			values = append(values, value)
		}
	}
}

func german(times ...string) string {
	var body strings.Builder
	for i := 0; i < len(times); i += 2 {
		fmt.Fprintf(&body, "QTY+220:1'DTM+163:20261025%s:203'DTM+164:20261025%s:203'", times[i], times[i+1])
	}
	return body.String()
}

func TestPeriods(t *testing.T) {
	const power, gas = "LIN+1'PIA+5+1-1?:1.29.0:SRW'", "LIN+1'PIA+5+7-0?:33.86.0:SRW'"
	autumn := "10-24 23:30/10-25 00:00, 10-25 00:00/10-25 00:30, 10-25 00:30/10-25 01:00, 10-25 01:00/10-25 01:30, 10-25 01:30/10-25 02:00"
	for _, c := range []struct{ name, body, want string }{
		{"zones", power + "QTY+220:1'DTM+163:201002011100?+01:303'DTM+164:201002010600-05:303'", "02-01 10:00/02-01 11:00"},
		{"24:00", power + "QTY+220:1'DTM+163:202607012345:203'DTM+164:202607012400:203'", "07-01 21:45/07-01 22:00"},
		{"repeated hour", power + german("0130", "0200", "0200", "0230", "0230", "0200", "0200", "0230", "0230", "0300"), autumn},
		{
			"repeated hour ending at 03:00", power + german("0130", "0200", "0200", "0230", "0230", "0300", "0200", "0230", "0230", "0300"),
			autumn,
		},
		{"repeated hour, hourly", gas + german("0100", "0200", "0200", "0200", "0200", "0300"),
			"10-24 23:00/10-25 00:00, 10-25 00:00/10-25 01:00, 10-25 01:00/10-25 02:00"},
		{
			"second series starts afresh", power + german("0230", "0200") + power + german("0200", "0230"),
			"10-25 00:30/10-25 01:00, 10-25 00:00/10-25 00:30",
		},
		{"skipped hour", power + "QTY+220:1'DTM+163:202703280145:203'DTM+164:202703280300:203'", "03-28 00:45/03-28 01:00"},
		{"gas dates", gas + "QTY+220:1'DTM+163:20260101:102'DTM+164:20260630:102'", "01-01 05:00/07-01 04:00"},
		{"gas day", gas + "QTY+79:1'DTM+306:20261024:102'", "10-24 04:00/10-25 05:00"},
		{"month", power + "QTY+220:1'DTM+306:202603:610'", "02-28 23:00/03-31 22:00"},
		{"month of the location", "DTM+492:201004:610'" + power + "QTY+79:1'", "03-31 22:00/04-30 22:00"},
		{"start and length", "DTM+163:202610250145?+02:303'DTM+672:15:806'" + power + "QTY+220:1'QTY+220:2'" + power + "QTY+220:3'",
			"10-24 23:45/10-25 00:00, 10-25 00:00/10-25 00:15, 10-24 23:45/10-25 00:00"},
		{
			"reading", gas + "QTY+220:1'DTM+9:20260303:102'DTM+7:202603010500?+00:303'DTM+60:202603020900?+00:303'",
			"03-01 05:00/03-01 05:00",
		},
		{"reading date of the location", "DTM+9:20100601:102'" + power + "QTY+220:1'", "05-31 22:00/05-31 22:00"},
		{"no time", power + "QTY+187:1'", "01-01 00:00/01-01 00:00"},
	} {
		_, values, err := readAll(mscons.NewReader(interchange(head + "LOC+172+L'" + c.body)))
		require.NoError(t, err, c.name)
		var got []string
		for _, v := range values {
			got = append(got, v.From.Format("01-02 15:04/")+v.To.Format("01-02 15:04"))
		}
		assert.Equal(t, c.want, strings.Join(got, ", "), c.name)
	}
}

func TestFacts(t *testing.T) {
	messages, values, err := readAll(mscons.NewReader(interchange(
		head+"LOC+237+AN+VON'LOC+107+BG'DTM+293:20100420103245:204'RFF+MG:846'CCI+ACH++COS'CCI+16++SMV'CCI+15++BI1'"+
			"LIN+1'PIA+5+1-1?:1.8.1:SRW'QTY+67:-12345678901234567890.120:KWH'STS+8+T2:108'STS+Z32++Z92'"+
			"NAD+DP'LIN+1'QTY+220:.5'",
		"BGM+7+OFF+1'RFF+ACW:DOC'UNS+D'NAD+DP'LOC+172'",
	)))
	require.NoError(t, err)
	require.Len(t, messages, 2)
	assert.Equal(t, mscons.Message{
		MessageHeader: edifact.MessageHeader{Reference: "1", Type: "MSCONS", Version: "D", Release: "04B", Agency: "UN", Edition: "2.2c"},
		PID:           "13001", Category: "7", DocumentNumber: "DOC", Date: time.Date(1999, 4, 8, 11, 15, 0, 0, time.UTC),
		Sender: "9900123400007", Receiver: "4012345000023", Request: "ASK",
	}, messages[0])
	assert.True(t, messages[1].Storno)
	assert.Equal(t, "DOC", messages[1].Previous)
	assert.Equal(t, []mscons.Value{
		{
			Series: &mscons.Series{
				Location: "BG", LocationKind: "107", BilanzkreisTo: "AN", BilanzkreisFrom: "VON", Position: "1", OBIS: "1-1:1.8.1",
				MeterNumber: "846", ReadingReason: "COS", ReadingKind: "SMV", SeriesType: "BI1",
				Version: time.Date(2010, 4, 20, 8, 32, 45, 0, time.UTC),
			},
			Quantity: "-12345678901234567890.120", Unit: "KWH", Status: "67", Notes: "8:T2 Z32:Z92", Segment: 20,
		},
		{Series: &mscons.Series{Position: "1", Group: 1}, Quantity: "0.5", Status: "220", Segment: 25},
	}, values)
}

func TestADoubtfulValueIsNeverReturned(t *testing.T) {
	for bad, code := range map[string]edifact.Code{
		"QTY+220:1,5'": 19, "QTY+220:1.000.5'": 19, "QTY+220:1e3'": 37, "QTY+220'": 13, "QTY+220:1\x00'": 21,
		"QTY+220:1'DTM+163:202602300000?+00:303'": 12, "QTY+220:1'DTM+163:202602010000:303'": 12,
		"QTY+220:1'DTM+163:0015:401'": 12, "DTM+672:0:806'QTY+220:1'": 12, "PIA+5+\x1b'QTY+220:1'": 21,
	} {
		body := head + "LOC+172+L'LIN+1'" + bad + "LIN+2'QTY+220:2'"
		_, values, err := readAll(mscons.NewReader(interchange(body)))
		var fault *edifact.Error
		require.ErrorAs(t, err, &fault, bad)
		assert.Equal(t, code, fault.Code, bad)
		assert.Empty(t, values, bad)

		var faults []*edifact.Error
		r := mscons.NewReader(interchange(body))
		r.OnFault = func(e *edifact.Error) { faults = append(faults, e) }
		_, values, err = readAll(r)
		require.NoError(t, err, bad)
		assert.Equal(t, []*edifact.Error{fault}, faults, bad)
		require.Len(t, values, 1, bad)
		assert.Equal(t, "2", values[0].Quantity, bad)
	}
}

func TestVendorFiles(t *testing.T) {
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	files, err := filepath.Glob(filepath.Join(reference, "samples/vendor/MSCONS*/*"))
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		content, err := os.ReadFile(file)
		require.NoError(t, err)
		messages, values, err := readAll(mscons.NewReader(bytes.NewReader(content)))
		require.NoError(t, err, file)
		assert.Equal(t, filepath.Base(file)[:5], messages[0].PID, file)
		assert.Len(t, values, bytes.Count(content, []byte("QTY+")), file)
		for _, v := range values {
			assert.Equal(t, messages[0].PID == "13011", v.From.IsZero(), "%s: only a Profilschar has no times", file)
		}
	}
}

func TestALeapSecondIsATime(t *testing.T) {
	_, values, err := readAll(mscons.NewReader(interchange(head + "LOC+172+L'LIN+1'PIA+5+O'QTY+220:1'DTM+7:20161231235960?+00:304'")))
	require.NoError(t, err)
	require.Len(t, values, 1)
	assert.Equal(t, time.Date(2017, 1, 1, 0, 0, 0, 0, time.UTC), values[0].From)
}
