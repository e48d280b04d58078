package values

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
)

// readRows reads and converts a file whose lines are parted by |. It returns the first fault instead, if there is one.
func readRows(t *testing.T, text string) (series []Series, fault string) {
	t.Helper()
	rows, err := ReadCSV(strings.NewReader(strings.ReplaceAll(text, "|", "\n")), calendar.Gas)
	require.NoError(t, err)
	if faults := append(rows.Faults, Convert(rows.Series)...); len(faults) > 0 {
		return nil, faults[0].Error()
	}
	require.Empty(t, rows.Unknown, text)
	return rows.Series, ""
}

func TestUnitsAreConvertedOrRefused(t *testing.T) {
	const energy, volume = "7-20:99.33.17", "7-0:3.0.0"
	for _, c := range []struct{ obis, header, cells, want, refused string }{
		{energy, "Wert (MWh)", "1,5", "1500", ""},
		{energy, "Wert [Wh]", "1234", "1.234", ""},
		{energy, "Menge in MWh", "0,0012345", "1.2345", ""},
		{energy, "wert_mwh", "-2", "-2000", ""},
		{energy, "wertGWh", "12345678901234,567890123", "12345678901234567890.123", ""},
		{energy, "Wert / kWh", "1,50", "1.50", ""},
		{energy, "Wert (in MWh, Pflicht)", "1", "1000", ""},
		{energy, "Wert (kWh/h)", "7", "7", ""},
		{energy, "Wert (MWh Hs, 3 Nachkommastellen)", "7", "7000", ""},
		{energy, "Wert (Energie)", "7", "7", ""},
		{energy, "Wert;Einheit Wert", "7;MWh", "7000", ""},
		{energy, "Wert", "1,5 MWh", "1500", ""},
		{energy, "Wert;Einheit", "5;Wh", "0.005", ""},
		{energy, "Wert (MWh);Einheit", "5 MWh;MWH", "5000", ""},
		{volume, "Zählerstand (m³)", "12,5", "12.5", ""},
		{"7-0:13.2.0", "Wert;Einheit", "1;Nm3", "1", ""},
		{"7-0:54.0.22", "Wert [kWh/m³]", "11,2", "11.2", ""},
		{"7-0:33.47.0", "Wert (kWh/h)", "90", "90", ""},
		{"1-1:1.6.0", "Wert (MW)", "0,2", "200", ""},
		{"1-1:3.29.0", "Wert (Mvarh)", "1", "1000", ""},
		{energy, "Wert (kW)", "1", "", "unit kW, which cannot be converted to kWh"},
		{energy, "Wert (MWh/a)", "1", "", "MWh/a"},
		{energy, "Wert;Einheit", "1;m3", "", "unit m³"},
		{energy, "Wert", "1 Nm³", "", "unit Nm³"},
		{volume, "Wert (kWh)", "1", "", "unit kWh, which cannot be converted to m³"},
		{volume, "Wert (Nm³)", "1", "", "unit Nm³"},
		{"1-1:1.6.0", "Wert;Einheit", "1;kWh", "", "converted to kW,"},
		{"1-1:3.29.0", "Wert (kWh)", "1", "", "kvarh"},
		{"7-0:52.0.22", "Wert (kWh)", "0,9", "", "a plain number"},
		{"8-0:1.0.0", "Wert (MWh)", "1", "", "not certain"},
		{energy, "Wert (MWh);Einheit", "1;kWh", "", "both the unit kWh and the unit MWh"},
		{energy, "Wert (kWh)", "1 MWh", "", "both the unit MWh and the unit kWh"},
		{energy, "Wert (mWh)", "1", "", `"mWh" is no unit`},
		{energy, "Wert (x1000)", "1", "", `"x1000" is no unit`},
		{energy, "Wert (kumuliert)", "1", "", `"kumuliert" is no unit`},
		{energy, "Wert %", "1", "", "unit %"},
		{energy, "Wert in Therm", "1", "", "Wert in Therm"},
		{energy, "Wert;Einheit", "1;GJ", "", `"GJ" is no unit`},
		{energy, "Wert", "1 GJ", "", `"GJ" is no unit`},
	} {
		series, fault := readRows(t, fmt.Sprintf("OBIS;von;bis;%s|%s;02.11.2026 06:00;02.11.2026 07:00;%s", c.header, c.obis, c.cells))
		if c.refused != "" {
			assert.Contains(t, fault, c.refused, c)
		} else if assert.Empty(t, fault, c) {
			assert.Equal(t, c.want, series[0].Values[0].Quantity, c)
		}
	}
}

func TestAUnitInTheTitleIsNotPassedOver(t *testing.T) {
	for title, want := range map[string]string{
		"Alle Werte in MWh": "title names MWh", "Lastgang 2026 [m³]": "unit m³", "Einheit:;kW": "unit kW", "Werte in kWh": "",
		"Kunden über 1.500 MWh": "", "Anschlussleistung in kW;500": "", "Einheit: WE 3": "", "Lastgang in MWh;4711": "title names MWh",
		"Lastgang DE0001231234500000000000009000001 (MWh)": "title names MWh", "Lastgang_MWh": "title names MWh",
		"Lastgang 11/26 MWh": "title names MWh", "Einheit: GJ": "one that we do not know",
	} {
		_, fault := readRows(t, title+"|OBIS;von;Wert|7-20:99.33.17;02.11.2026;1")
		assert.Contains(t, fault, want, title)
		assert.Equal(t, want == "", fault == "", title)
	}
}

func TestAZoneInTheTitleIsNotPassedOver(t *testing.T) {
	for title, refused := range map[string]bool{
		"Lastgang DE0001231234500000000000009000001 (UTC)": true, "Zeitraum;02.11.2026 06:00 - 03.11.2026 06:00 (UTC)": true,
		"Zeitraum 02.11.2026 06:00 bis 03.11.2026 06:00 UTC": true, "Zeitzone: utc": true, "Zeitzone;+00:00": true,
		"Zeitzone: Etc/UTC": true, "Zeitzone: Europe/London": true, "Zeitzone: Europe/Berlin": false, "Zeiten in MEZ/MESZ": false,
		"Erstellt 03.11.2026 08:00 UTC": false,
	} {
		_, fault := readRows(t, title+"|OBIS;von;bis;Wert|7-20:99.33.17;02.11.2026 06:00;02.11.2026 07:00;1")
		assert.Equal(t, refused, strings.Contains(fault, "names no zone"), "%s: %s", title, fault)
		assert.Equal(t, refused, fault != "", "%s: %s", title, fault)
	}
}

func TestAUnitOrZoneInSomeRowsOnlyIsRefused(t *testing.T) {
	const rows = "OBIS;von;bis;Wert;%s|7-20:99.33.17;02.11.2026 06:00;02.11.2026 07:00;1;%s|" +
		"7-20:99.33.17;02.11.2026 07:00;02.11.2026 08:00;2;%s"
	for _, c := range [][]any{{"Einheit", "MWh", ""}, {"Einheit", "", "MWh"}, {"Zeitzone", "UTC", ""}, {"Zeitzone", "", "UTC"}} {
		_, fault := readRows(t, fmt.Sprintf(rows, c...))
		assert.Contains(t, fault, "fill it in each row", c)
	}
	_, fault := readRows(t, fmt.Sprintf(rows, "Einheit", "kWh", ""))
	assert.Empty(t, fault)
}

func TestAUnitOrCodeThatStandsOnceCountsForEachRow(t *testing.T) {
	for _, c := range []struct {
		row, shared ahb.Data
		want        string
	}{
		{ahb.Data{"wert": "1.5"}, ahb.Data{"obis": "1-1:1.29.0", "unit": "MWh"}, "1500 "},
		{ahb.Data{"wert_mwh": "1.5"}, ahb.Data{"obis": "1-1:1.29.0"}, "1500 "},
		{ahb.Data{"wert": "1.5", "einheit": "MW"}, ahb.Data{"obis": "FPA"}, "1500 KWT"},
		{ahb.Data{"wert": "1.5", "einheit": "kWh"}, ahb.Data{"obis": "7-0:3.0.0"}, "cannot be converted to m³"},
		{ahb.Data{"wert_mwh": "1.5"}, ahb.Data{"obis": "1-1:1.29.0", "unit": "kWh"}, "is kWh, but the rows say MWh"},
	} {
		rows, err := ReadJSON([]ahb.Data{c.row}, calendar.Strom)
		require.NoError(t, err)
		faults, err := Share(rows.Series, c.shared, false, calendar.Strom)
		require.NoError(t, err)
		if faults = append(faults, Convert(rows.Series)...); len(faults) > 0 {
			assert.Contains(t, faults[0].Text.String(), c.want)
		} else {
			assert.Equal(t, c.want, rows.Series[0].Values[0].Quantity+" "+rows.Series[0].Values[0].Unit)
		}
	}
}

func TestZonesAreHeededOrRefused(t *testing.T) {
	const winter, summer = "02.11.2026 05:00;02.11.2026 06:00", "02.07.2026 05:00;02.07.2026 06:00"
	for _, c := range []struct{ header, cells, want string }{
		{"von (UTC);bis (UTC)", winter, "05:00/06:00"},
		{"von [GMT];bis [Z]", summer, "05:00/06:00"},
		{"start_utc;end_utc", summer, "05:00/06:00"},
		{"Beginn in UTC+1;Ende (UTC+01:00, exklusiv)", summer, "04:00/05:00"},
		{"von (MEZ);bis", winter, "04:00/05:00"},
		{"von (MESZ);bis (CEST)", summer, "03:00/04:00"},
		{"von (MEZ/MESZ);bis (Ortszeit)", summer, "03:00/04:00"},
		{"von (UTC);bis (Europe/Berlin)", "02.11.2026 05:00;02.11.2026 07:00", "05:00/06:00"},
		{"von (TT.MM.JJJJ hh:mm);bis (Pflichtfeld)", winter, "04:00/05:00"},
		{"von;bis;Zeitzone", summer + ";UTC", "05:00/06:00"},
		{"von;bis;Offset", summer + ";+01:00", "04:00/05:00"},
		{"von;bis", "02.07.2026 05:00 GMT;02.07.2026 08:00 Uhr MESZ", "05:00/06:00"},
		{"von (UTC);bis (UTC)", "2026-07-02T05:00+02:00;2026-07-02T04:00Z", "03:00/04:00"},
		{"Export vom 01.12.2026 10:00 UTC|von;bis", winter, "04:00/05:00"},
		{"von (UTC);bis", winter, `column "bis": names no zone, while the title or another column names UTC`},
		{"von;bis (UTC)", winter, `column "von": names no zone`},
		{"Alle Zeiten in UTC|von;bis", winter, "the title or another column names UTC"},
		{"von (MEZ);bis (MEZ)", summer, "is marked MEZ, which German clocks do not show then"},
		{"von (MESZ);bis (MESZ)", winter, "is marked MESZ"},
		{"von (EST);bis (EST)", winter, `"EST" is no zone`},
		{"von (MM.TT.JJJJ);bis", winter, "is no zone"},
		{"von;bis (einschließlich)", winter, "the end belongs to the period"},
		{"von (UTC);bis (UTC);Zeitzone", winter + ";MEZ", "names the zone MEZ, but the header of the times names UTC"},
		{"von;bis;Zeitzone", winter + ";Moskau", "is no zone"},
		{"von (UTC);bis (UTC)", "02.11.2026;02.11.2026 01:00", "midnight in UTC"},
		{"von;bis", "02.11.2026;31.12.9999", "means no end"},
	} {
		series, got := readRows(t, c.header+";Wert|"+c.cells+";1")
		if got == "" {
			got = series[0].Values[0].From.Format("15:04/") + series[0].Values[0].To.Format("15:04")
		}
		assert.Contains(t, got, c.want, c.header)
	}
}

// onDay reads rows such as "02:00-03:00" of one day, each once for two locations, and gives their times in UTC in the order of the file.
func onDay(t *testing.T, day, header, times string) string {
	t.Helper()
	text := "location;Wert;" + header
	for i, row := range strings.Fields(times) {
		for _, location := range []string{"A", "B"} {
			text += fmt.Sprintf("|%s;%d;%s %s", location, i, day, strings.ReplaceAll(row, "-", ";"+day+" "))
		}
	}
	series, fault := readRows(t, text)
	if fault != "" {
		return fault
	}
	var all [2]string
	for i, s := range series {
		completePeriods(s.Values)
		got := make([]string, len(s.Values))
		for _, v := range s.Values {
			got[(v.Row-2)/2] = v.From.Format("15:04-") + v.To.Format("15:04")
		}
		all[i] = strings.Join(got, " ")
	}
	require.Equal(t, all[0], all[1])
	return all[0]
}

func TestTheOrderOfTheRowsTellsTheRepeatedHour(t *testing.T) {
	const (
		hours    = "23:00-00:00 00:00-01:00 01:00-02:00 02:00-03:00"
		halves   = "00:00-00:30 00:30-01:00 01:00-01:30 01:30-02:00"
		quarters = "00:00-00:15 00:15-00:30 00:30-00:45 00:45-01:00 01:00-01:15 01:15-01:30 01:30-01:45 01:45-02:00"
	)
	for _, c := range []struct{ header, times, want string }{
		{"von;bis", "01:00-02:00 02:00-03:00 02:00-03:00 03:00-04:00", hours},
		{"von;bis", "01:00-02:00 02:00-02:00 02:00-03:00 03:00-04:00", hours},
		{"von;bis", "01:00-2A:00 2A:00-2B:00 2B:00-03:00 03:00-04:00", hours},
		{"von;bis", "01:00-02:00A 02:00A-03:00A 02:00B-03:00B 03:00-04:00", hours},
		{"von", "01:00 02:00 02:00 03:00", hours},
		{"bis", "02:00 02:00 03:00 04:00", hours},
		{"bis", "02:00 03:00 03:00 04:00", hours},
		{"von;bis", "02:00-02:30 02:30-03:00 02:00-02:30 02:30-03:00", halves},
		{"von;bis", "02:00-02:30 02:30-02:00 02:00-02:30 02:30-03:00", halves},
		{"von", "02:00 02:15 02:30 02:45 02:00 02:15 02:30 02:45", quarters},
		{"bis", "02:15 02:30 02:45 02:00 02:15 02:30 02:45 03:00", quarters},
		{"bis", "02:15 02:30 02:45 03:00 02:15 02:30 02:45 03:00", quarters},
		{"von;bis", "02:45-03:00 02:00-02:15", "00:45-01:00 01:00-01:15"},
		{"von;bis", "02:00-02:30 02:00-02:30 02:30-03:00 02:30-03:00", "00:00-00:30 01:00-01:30 00:30-01:00 01:30-02:00"},
		{"von;bis", "03:00-04:00 02:00-03:00 02:00-03:00 01:00-02:00", "02:00-03:00 01:00-02:00 00:00-01:00 23:00-00:00"},
		{"von;bis", "01:00-02:00 02:00-03:00 03:00-04:00", "23:00-00:00 00:00-01:00 02:00-03:00"},
		{"von;bis", "00:00-03:00 03:00-06:00", "22:00-02:00 02:00-05:00"},
		{"Zeitpunkt", "01:00 02:00 02:00", "23:00-23:00 00:00-00:00 01:00-01:00"},
		{"Zeitpunkt", "02:30", "do not tell which is meant"},
		{"von;bis", "02:00-03:00 03:00-04:00", "do not tell which is meant"},
		{"von;bis", "04:00A-05:00A", "is marked A"},
	} {
		assert.Contains(t, onDay(t, "25.10.2026", c.header, c.times), c.want, c.times)
	}
}

func TestTheSkippedHourHasNoValues(t *testing.T) {
	for times, want := range map[string]string{
		"01:00-02:00 03:00-04:00": "00:00-01:00 01:00-02:00", "01:45-03:00 03:00-03:15": "00:45-01:00 01:00-01:15",
		"01:00-02:00 02:00-03:00": "skipped", "01:45-02:15": "skipped",
	} {
		assert.Contains(t, onDay(t, "28.03.2027", "von;bis", times), want, times)
	}
}
