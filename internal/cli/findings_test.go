package cli

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func TestSpan(t *testing.T) {
	const source = "NAD+Z09++Mü?+x:BC+D?''"
	for place, want := range map[[2]int]string{
		{0, 0}: "[NAD]+Z09++Mü?+x:BC+D?''", {1, 1}: "NAD+[Z09]++Mü?+x:BC+D?''", {2, 1}: "NAD+Z09+[]+Mü?+x:BC+D?''",
		{3, 1}: "NAD+Z09++[Mü?+x]:BC+D?''", {3, 2}: "NAD+Z09++Mü?+x:[BC]+D?''", {3, 0}: "NAD+Z09++[Mü?+x:BC]+D?''",
		{3, 5}: "NAD+Z09++Mü?+x:BC[]+D?''", {4, 1}: "NAD+Z09++Mü?+x:BC+[D?']'", {8, 1}: "NAD+Z09++Mü?+x:BC+D?'[]'",
	} {
		from, to := span(source, place[0], place[1])
		assert.Equal(t, want, source[:from]+"["+source[from:to]+"]"+source[to:])
	}
}

func TestALongSegmentIsCutAroundItsMark(t *testing.T) {
	long := strings.Repeat("ä", 500)
	line, marks := excerpt(ahb.Finding{Tag: "FTX", Source: "FTX+" + long + ":HERE:" + long + "'", Element: 1, Component: 2})
	assert.Equal(t, "…"+long[:2*39]+":HERE:"+long[:2*39]+"…", line)
	assert.Equal(t, strings.Repeat(" ", 41)+"^^^^", marks)
}
