package ahb_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// AHB Gas 1.0 describes its examples by the segments that matter. Here each
// stands in the least message that its table allows.
func TestExamplesOfGasHandbook(t *testing.T) {
	const (
		march1, april1, april14 = "202003010500?+00:303", "202004010400?+00:303", "202004140400?+00:303"
		may1, june1             = "202005010400?+00:303", "202006010400?+00:303"
		profile                 = "SEQ+Z35'CCI+Z12++E01'CAV+D14::293'CCI+Z99++10400:ZT1:293'"
		// The example of 4.1.2 names 44126, for which the handbook has no table; 44123 carries the same change.
		change   = "STS+7++ZF0'LOC+172+41373559241'RFF+Z13:44123'SEQ+Z01'QTY+31:18000:KWH'CCI+++ZA6'" + profile
		handover = "STS+7++ZE5'STS+Z18+Z14'LOC+172+41373559241'RFF+Z13:44103'SEQ+Z01'QTY+31:18000:KWH'CCI+++ZA6'" +
			profile + "NAD+VY+9800000000097::332'RFF+Z18:41373559241'"
	)
	gasDay := func(date string) string { return "2020-" + date + "T04:00:00Z" }
	for _, c := range []struct {
		name, category, number, segments string
		want                             ahb.Data
	}{
		{"4.1.2 present supplier", "E03", "1", "DTM+92:" + april1 + "'DTM+157:" + april1 + "'" + change,
			ahb.Data{"vertragsbeginn": gasDay("04-01"), "aenderungsdatum": gasDay("04-01"), "jahresverbrauchsprognose": "18000"}},
		{"4.1.2 future supplier", "E03", "1", "DTM+92:" + april14 + "'DTM+157:" + april1 + "'" + change,
			ahb.Data{"vertragsbeginn": gasDay("04-14"), "aenderungsdatum": gasDay("04-01")}},
		{"7.8 Storno", "E01", "Nummer2", "STS+7++E05'RFF+Z13:44022'RFF+ACW:Nummer1'SEQ+Z01'",
			ahb.Data{"stornoVorgangsnummer": "Nummer1", "referenzVorgangsnummer": nil, "transaktionsgrund": "E05"}},
		{"7.8 answer to the Storno", "E01", "Nummer3", "STS+7++E05'STS+E01++E15:G_0004'RFF+Z13:44023'RFF+TN:Nummer2'SEQ+Z01'",
			ahb.Data{"referenzVorgangsnummer": "Nummer2", "stornoVorgangsnummer": nil}},
		{"9.2 example 1", "Z22", "1", "DTM+92:" + april1 + "'DTM+157:" + april1 + "'DTM+158:" + april1 + "'" + handover,
			ahb.Data{"vertragsbeginn": gasDay("04-01"), "vertragsende": nil, "aenderungsdatum": gasDay("04-01"),
				"bilanzierungsbeginn": gasDay("04-01"), "bilanzierungsende": nil}},
		{"9.2 example 2", "Z22", "1",
			"DTM+92:" + march1 + "'DTM+93:" + june1 + "'DTM+157:" + march1 + "'DTM+158:" + march1 + "'DTM+159:" + june1 + "'" + handover,
			ahb.Data{"vertragsbeginn": "2020-03-01T05:00:00Z", "vertragsende": gasDay("06-01"), "bilanzierungsende": gasDay("06-01")}},
		{"9.2 example 3", "Z22", "1", "DTM+92:" + april1 + "'DTM+157:" + april1 + "'DTM+158:" + may1 + "'" + handover,
			ahb.Data{"vertragsbeginn": gasDay("04-01"), "bilanzierungsbeginn": gasDay("05-01"), "bilanzierungsende": nil}},
	} {
		t.Run(c.name, func(t *testing.T) {
			message := "UNH+1+UTILMD:D:11A:UN:G1.0'BGM+" + c.category + "+1'DTM+137:202001100900?+00:303'" +
				"NAD+MS+9800000000021::332'NAD+MR+9800000000013::332'IDE+24+" + c.number + "'" + c.segments
			file := fmt.Sprintf("UNB+UNOC:3+9800000000021:502+9800000000013:502+200110:0900+1'%sUNT+%d+1'UNZ+1+1'",
				message, strings.Count(message, "'")+1)
			doc, report, err := ahb.Parse(strings.NewReader(file), ahb.Options{})
			require.NoError(t, err)
			require.Empty(t, report.Findings)
			vorgang := doc.Messages[0].Vorgaenge[0]
			require.Equal(t, c.number, vorgang.Vorgangsnummer)
			for name, want := range c.want {
				require.Equal(t, want, vorgang.Data[name], name)
			}
		})
	}
}
