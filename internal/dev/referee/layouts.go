package referee

import "strings"

// layouts has the format of each component, written like the segment. A bare number stands for "an.." and that number. Where the
// UN directories in use differ, this is the widest; a table then narrows it.
var layouts = readLayouts(map[string]string{
	"AGR": "3:3:17:3:70+3",
	"AJT": "3+6",
	"ALC": "3+35:3+3+3+3:17:3:35:35",
	"BGM": "3:17:3:35+70:9:6+3+3+3+3",
	"CAV": "3:17:3:35:35",
	"CCI": "3+3:3+17:17:3:35:35+3",
	"CNI": "n..5+70:3:70:3:9:6+n..4",
	"COM": "512:3",
	"CTA": "3+17:256",
	"CUX": "3:3:3:n..4+3:3:3:n..4+n..12+3",
	"DLI": "3+6",
	"DOC": "3:17:3:35+70:3:70:3:9:6+3+n..2+n..2",
	"DTM": "3:35:3",
	"EFI": "35:256+17:9:3:35+10+35",
	"EQD": "3+17:17:3:3+10:17:3:35+3+3+3+3",
	"ERC": "8:17:3",
	"FII": "3+35:35:35:3+11:17:3:17:17:3:70:70+3",
	"FTX": "3+3+17:17:3+512:512:512:512:512+3+3",
	"GEI": "3+3:17:3:35+17",
	"GID": "6+n..8:17:17:3:35:3+n..8:17:17:3:35:3+n..8:17:17:3:35:3+n..8:17:17:3:35:3+n..8:17:17:3:35:3",
	"GIN": "3+35:35+35:35+35:35+35:35+35:35",
	"IDE": "3+35:3:3+35:17:3+3+n..2+35:10+17:17:3:35:35",
	"IMD": "3+3:17:3+17:17:3:256:256:3+3",
	"LIN": "6+3+35:3:17:3+6+n..2+3",
	"LOC": "3+35:17:3:256+35:17:3:70+35:17:3:70+3",
	"MOA": "3:n..35:3:3:3",
	"NAD": "3+35:17:3+35:35:35:35:35+70:70:70:70:70:3+256:256:256:256+35+9:17:3:70+17+3",
	"PCD": "3:n..10:3:17:3+3",
	"PGI": "3+25:17:3:35",
	"PIA": "3+35:3:17:3+35:3:17:3+35:3:17:3+35:3:17:3+35:3:17:3",
	"PRI": "3:n..15:3:3:n..9:8+3",
	"PYT": "3+17:17:3:35+3+3+3+n..3",
	"QTY": "3:35:8",
	"RFF": "3:70:6:35:6",
	"RNG": "3+8:n..18:n..18",
	"SEQ": "3+10:3:17:3",
	"STS": "3:17:3+3:17:3:35+3:17:3:256+3:17:3:256+3:17:3:256+3:17:3:256+3:17:3:256",
	"TAX": "3+3:17:3:35+6:17:3+15+7:17:3:17:12:17:3+3+20+3",
	"UCD": "3+n..3:n..3",
	"UCI": "14+35:4:14+35:4:14+3+3+a3+n..3:n..3",
	"UCM": "14+6:3:3:2:6+3+3+a3+n..3:n..3",
	"UCS": "n..6+3",
	"UNB": "a4:n1+35:4:14+35:4:14+n6:n4+14+14:an2+14+a1+n1+35+n1",
	"UNH": "14+6:3:3:2:6+35+n..2:a1",
	"UNS": "a1",
	"UNT": "n..6+14",
	"UNZ": "n..6+14",
})

func readLayouts(written map[string]string) map[string][][]format {
	all := map[string][][]format{}
	for tag, text := range written {
		for element := range strings.SplitSeq(text, "+") {
			var components []format
			for component := range strings.SplitSeq(element, ":") {
				if component[0] <= '9' {
					component = "an.." + component
				}
				components = append(components, readFormat(component))
			}
			all[tag] = append(all[tag], components)
		}
	}
	return all
}
