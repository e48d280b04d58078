package mscons_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/mscons"
)

// readStrictly returns the values of a message and the texts of its faults.
func readStrictly(t *testing.T, body string) (values []mscons.Value, faults string) {
	t.Helper()
	r := mscons.NewReader(interchange(head + body))
	r.Strict, r.OnFault = true, func(e *edifact.Error) { faults += e.Error() + "\n" }
	_, values, err := readAll(r)
	require.NoError(t, err)
	return values, faults
}

func TestAPeriodThatCannotBeRightIsLeftOut(t *testing.T) {
	const curve, reading = "LIN+1'PIA+5+1-1?:1.29.0:SRW'", "LIN+1'PIA+5+1-1?:1.8.0:SRW'"
	// on numbers the values of a day from 1.
	on := func(day string, periods ...string) (body string) {
		for i, period := range periods {
			body += fmt.Sprintf("QTY+220:%d'DTM+163:%s%s:203'DTM+164:%[2]s%[4]s:203'", i+1, day, period[:4], period[5:])
		}
		return body
	}
	const plain, spring, autumn = "20270210", "20270328", "20261025"
	for _, c := range []struct{ body, kept, fault string }{
		{curve + on(plain, "1400-1415", "1415-1400", "1415-1430"), "13", "ends before it starts"},
		{curve + on(plain, "1400-1415", "1415-1415"), "1", "has no length"},
		{curve + on(plain, "1400-1415", "1415-1430", "1400-1415"), "12", "for this period already"},
		{curve + on(plain, "1430-1445", "1400-1415", "1415-1430", "1400-1415"), "123", "for this period already"},
		{curve + on(plain, "1400-1415") + curve + on(plain, "1400-1415"), "1", "for this period already"},
		{curve + on(spring, "0145-0200", "0200-0215", "0300-0315"), "13", "skipped"},
		{curve + on(spring, "0100-0200", "0200-0300", "0300-0400"), "13", "has no length"},
		{reading + "QTY+220:1'DTM+9:202703280230:203'", "", "skipped"},
		{"DTM+163:20270301:102'DTM+164:20270201:102'" + curve + "QTY+220:1'", "", "ends before it starts"},
		{curve + on(autumn, "0200-0300", "0200-0300", "0200-0300"), "12", "for this period already"},
		{curve + on(spring, "0145-0200", "0200-0315"), "12", ""},
		{reading + on(plain, "1400-1400"), "1", ""},
		{curve + on(plain, "1400-1415") + "LIN+2'PIA+5+1-1?:2.29.0:SRW'" + on(plain, "1400-1415"), "11", ""},
	} {
		values, faults := readStrictly(t, "LOC+172+L'"+c.body)
		kept := ""
		for _, v := range values {
			kept += v.Quantity
		}
		assert.Equal(t, c.kept, kept, c.body)
		assert.Contains(t, faults, c.fault, c.body)
		assert.Equal(t, min(len(c.fault), 1), strings.Count(faults, "\n"), faults)
	}
}

func TestAnOBISCodeIsWholeOrReported(t *testing.T) {
	for pia, want := range map[string]string{
		"1-1:1.29.0:SRW": "1-1:1.29.0", "7-20:99.33.17": "7-20:99.33.17", "1-1:1.8.0*255:SRW": "1-1:1.8.0*255", "AUA:Z08": "AUA",
		"1-1:SRW": "", "1-1:2:29.0:SRW": "", "1-1?:2:29.0": "", "1:1.8.0": "",
	} {
		values, faults := readStrictly(t, "LOC+172+L'LIN+1'PIA+5+"+pia+"'QTY+220:1'")
		if want == "" {
			assert.Empty(t, values, pia)
			assert.Contains(t, faults, "OBIS code is cut short", pia)
		} else if assert.Len(t, values, 1, pia) {
			assert.Equal(t, want, values[0].Series.OBIS+faults)
		}
	}
}

func TestAnOldEditionNamesItsPlacesInTheFourthComponent(t *testing.T) {
	values, _ := readStrictly(t, "LOC+237+:::AN+:::VON'LOC+172+::87:DE1'LIN+1'QTY+46:1'")
	s := values[0].Series
	assert.Equal(t, []string{"DE1", "AN", "VON"}, []string{s.Location, s.BilanzkreisTo, s.BilanzkreisFrom})
}

func TestTheLastDayHasNoDayAfterIt(t *testing.T) {
	values, _ := readStrictly(t, "LOC+172+L'LIN+1'QTY+220:1'DTM+163:20270101:102'DTM+164:99991231:102'")
	assert.Equal(t, 9999, values[0].To.Add(time.Hour).Year())
}
