package referee

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Correct messages of power, which inPower gives their parties.
const (
	address  = "++Werke:::::Z02+Weg::1+Ort++12345+DE'"
	period   = "DTM+155:202512312300?+00:303'DTM+156:202601312300?+00:303'"
	vat      = "TAX+7+VAT+++:::19+S'"
	lineItem = "LIN+1++1-01-1-001:Z09'QTY+47:100:KWH'" + period + "MOA+203:10'PRI+CAL:0.1'" + vat
	invoic   = "UNH+1+INVOIC:D:06A:UN:2.8e'BGM+380+R1+9'" + head + "DTM+9:202602100915?+00:303'" + period + "IMD++MVR'" +
		"RFF+Z13:31002'RFF+ACE:L1'RFF+Z56:" + supplier + "'NAD+MS+" + supplier + "::332" + address + "RFF+VA:DE123456789'" +
		"CTA+IC+:Eva'COM+a@b.de:EM'COM+?+4930:TE'NAD+MR+" + operator + "::332" + address +
		"NAD+DP++++Weg::2+Ort++12345+DE'LOC+172+41373559241'CUX+2:EUR:4'PYT+3'DTM+265:202611302300?+00:303'" + lineItem +
		"UNS+S'MOA+77:11.9'MOA+9:11.9'" + vat + "MOA+125:10'MOA+161:1.9'UNT+#+1'"
	refused = "DOC+380+R1'MOA+9:11.9'MOA+12:0'" + head + "DLI+1+1'AJT+A20+E_0406'"
	remadv  = "UNH+1+REMADV:D:05A:UN:2.9e'BGM+239+Z1'" + head + "RFF+Z13:33004'" + nads + "CUX+2:EUR:11'" + refused +
		"UNS+S'MOA+12:0'UNT+#+1'"
	masterData = "UNH+1+UTILMD:D:11A:UN:S2.2'BGM+E03+D1'" + head + nads + "IDE+24+V1'STS+7++ZX6+ZW3'LOC+Z16+41373559241'RFF+Z13:55109'" +
		"RFF+Z49::1'DTM+Z25:202611102300?+00:303'DTM+Z26:202612312300?+00:303'RFF+Z53::2'DTM+Z25:202612312300?+00:303'SEQ+Z01+1'UNT+#+1'"
	registration = "UNH+1+UTILMD:D:11A:UN:S2.2'BGM+E01+D1'" + head + nads + "IDE+24+V1'DTM+92:202612312300?+00:303'STS+7++E03+ZW4'" +
		"LOC+Z16+41373559241'RFF+Z13:55001'" + products + "SEQ+Z01'CCI+++Z15'SEQ+Z75'CCI+Z61++ZG1'" +
		"NAD+Z09+++Muster:::::Z01'NAD+Z04+++Muster:::::Z01+Weg::1+Ort++12345+DE'UNT+#+1'"
	products  = "SEQ+Z79+1'PIA+5+9991000002082:Z11'CCI+Z66'CAV+ZV4:::BK'SEQ+ZH0+1'CCI+Z65+++Z01'"
	rejection = "UNH+1+UTILMD:D:11A:UN:S2.2'BGM+E35+D1'" + head + nads + "IDE+24+V1'DTM+157:202612312300?+00:303'DTM+Z01:06WM:Z01'" +
		"STS+7++E03'STS+E01++A06:E_0614'RFF+Z13:55018'RFF+TN:ANFRAGE'UNT+#+1'"
	partin = "UNH+1+PARTIN:D:20B:UN:1.1'BGM+10+D1+++11'" + head + "RFF+Z13:37000'RFF+AGK:::1'" + nads + "UNS+D'UNT+#+1'"
)

func inPower(message string, pairs ...string) []File {
	f := patched(swap(message, pairs...), "+98000", "+99000", ":502", ":500", "::332", "::293")[0]
	return []File{{Content: f.Content}}
}

var special = []string{"IMD++MVR'", "IMD++SOR'GEI+Z01+Z08'", "RFF+ACE:L1'", "RFF+OI:R0'DTM+171:202602100915?+00:303'"}

func TestCorrectFilesOfPowerPass(t *testing.T) {
	discounted := swap(lineItem, "LIN+1", "LIN+2", "PRI", "MOA+131:-1'PRI") + "ALC+A+:Z04'PCD+3:10'"
	for name, files := range map[string][]File{
		"invoice":                      inPower(invoic),
		"two positions":                inPower(invoic, "UNS", swap(lineItem, "LIN+1", "LIN+2")+"UNS"),
		"a discount on one of two":     inPower(invoic, "UNS", discounted+"UNS"),
		"a text without the qualifier": inPower(invoic, special...),
		"refusal":                      inPower(remadv),
		"a reason for one of two":      inPower(remadv, "UNS", "AJT+A99+E_0406'FTX+ABO+++Grund'UNS"),
		"master data":                  inPower(masterData),
		"registration":                 inPower(registration),
		"for a time":                   inPower(registration, "STS+7++E03+ZW4", "DTM+93:202712312300?+00:303'STS+7++E03+ZW4+E01"),
		"rejection":                    inPower(rejection),
		"a partner who has left":       inPower(partin),
	} {
		t.Run(name, func(t *testing.T) {
			report := judged(t, files, tables(t))
			assert.Empty(t, report.Findings)
			assert.Len(t, report.ByTable, 1)
		})
	}
}

var conditionFaults = planted{
	packageCount: {inPower(invoic, "COM+?+4930:TE", "COM+c@d.de:EM")},
	repetition:   {inPower(rejection, "RFF+Z13", "STS+E01++A06:E_0614'RFF+Z13")},
	missingSegment: {
		inPower(invoic, "RFF+Z56:"+supplier+"'", ""),                           // by a date and the Sparte
		inPower(invoic, "12345+DE'NAD+DP", "12345+AT'NAD+DP"),                  // by another code
		inPower(invoic, "MOA+125", "MOA+113:1'MOA+125"),                        // by this group
		inPower(remadv, "A20", "A51"),                                          // by an element in this group
		inPower(masterData, "DTM+Z26:202612312300?+00:303'", ""),               // by a later period
		inPower(masterData, "SEQ+Z01+1'", ""),                                  // for each period
		inPower(registration, "ZW4'", "ZW4+E01'"),                              // by the place of a code
		inPower(registration, "SEQ+ZH0+1'CCI+Z65+++Z01'", ""),                  // for each package of products
		inPower(registration, "ZG1", "ZF9"),                                    // by the segment that opens the group
		inPower(rejection, "06WM", "06WT"),                                     // by a letter of a value
		inPower(partin, "+++11", ""),                                           // by the lack of a code
		inPower(registration, products, products+swap(products, "+1'", "+2'")), // by a count
	},
	missingElement: {inPower(invoic, "DP++++Weg::2", "DP++++")},
	excluded: {
		inPower(invoic, "1-01-1-001:Z09", "9990001000053:Z01"), // by the date of the position
		inPower(invoic, "IMD++MVR", "IMD++13R"),
		inPower(invoic, slices.Concat(special, []string{"Z08'", "Z08'GEI+Z01+Z10'"})...),
		inPower(masterData, "Z25:202611102300", "Z25:202611112300"), // after tomorrow
		inPower(masterData, "Z25:202612312300", "Z25:202701312300"), // a gap
		inPower(masterData, "SEQ", "DTM+Z26:202712312300?+00:303'SEQ"),
		inPower(registration, "STS", "DTM+93:202712312300?+00:303'STS"),
	},
	formatCondition: {
		inPower(invoic, "LIN+1", "LIN+2"), inPower(invoic, "UNS", lineItem+"UNS"),
		inPower(invoic, "a@b.de:EM", "a@b.de:FX"),
		inPower(remadv, "A20", "A07"),                 // of the wrong cluster
		inPower(masterData, "SEQ+Z01+1", "SEQ+Z01+2"), // a period without data
		inPower(registration, "ZH0+1", "ZH0+2"),
		inPower(masterData, "RFF+Z53::2", "RFF+Z53::3"),
	},
}

func TestFaultsAgainstAConditionAreFound(t *testing.T) { conditionFaults.check(t, tables(t)) }

func TestTheDateOfAMessageTellsEditionsApartThatShareAVersion(t *testing.T) {
	for date, want := range map[string]string{"202609302159": "FV2604/INVOIC/31002", "202609302200": "FV2610/INVOIC/31002"} {
		files := inPower(invoic, "137:202611100915", "137:"+date)
		assert.Equal(t, map[string]int{want: 1}, judged(t, files, tables(t)).ByTable)
		assert.Equal(t, map[string]int{"FV2604/INVOIC/31002": 1}, judged(t, files, tables(t).Of("FV2604")).ByTable)
	}
}

func TestATextWithAWordThatIsNotUnderstoodIsLeftOpen(t *testing.T) {
	assert.NotNil(t, understand(plain("Wenn DTM+469 (Beginn) vorhanden")))
	for _, text := range []string{
		"Wenn vorhanden", "Wenn DTM+469 in Anfrage vorhanden war", "Wenn keine andere SG29 mit PIA+5 vorhanden", "Wenn SG8 vorhanden",
		"Wenn IMD++Z43 und IMD++Z44 nicht vorhanden", "Wenn in diesem PIA der Code im DE7140 mit 1-08-3-AGS angegeben ist",
	} {
		assert.Nil(t, understand(plain(text)), text)
	}
}
