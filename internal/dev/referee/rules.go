package referee

// Rule names a kind of fault.
type Rule string

const (
	characterSet     Rule = "character set"
	serviceAdvice    Rule = "service advice"
	release          Rule = "release character"
	trailing         Rule = "trailing separator"
	blank            Rule = "blank"
	nesting          Rule = "nesting"
	header           Rule = "interchange header"
	partnerID        Rule = "partner ID"
	fileTime         Rule = "time of the file"
	fileReference    Rule = "interchange reference"
	application      Rule = "application reference"
	fileTrailer      Rule = "interchange trailer"
	fileName         Rule = "file name"
	mixed            Rule = "mixed file"
	oneMessage       Rule = "one message"
	messageHeader    Rule = "message header"
	messageTrailer   Rule = "message trailer"
	parties          Rule = "parties"
	vorgangsnummer   Rule = "Vorgangsnummer"
	layout           Rule = "layout"
	elementFormat    Rule = "element format"
	numberFormat     Rule = "number"
	dateFormat       Rule = "date"
	utc              Rule = "UTC"
	houseNumber      Rule = "house number"
	splitMarks       Rule = "split marks"
	splitOrder       Rule = "split order"
	listNumber       Rule = "list number"
	contrlParties    Rule = "CONTRL parties"
	aperakContent    Rule = "APERAK content"
	aperakPlace      Rule = "APERAK place"
	aperakSingle     Rule = "APERAK for one"
	aperakReference  Rule = "APERAK reference"
	aperakVorgang    Rule = "APERAK Vorgang"
	useCase          Rule = "use case"
	surplusSegment   Rule = "surplus segment"
	surplusElement   Rule = "surplus element"
	order            Rule = "order"
	repetition       Rule = "repetition"
	packageCount     Rule = "package"
	code             Rule = "code"
	answerCode       Rule = "answer code"
	missingSegment   Rule = "missing segment"
	missingElement   Rule = "missing element"
	excluded         Rule = "excluded"
	formatCondition  Rule = "format condition"
	defaultPrecision Rule = "decimals"
)

// sources has every rule. AF is Allgemeine Festlegungen 6.0a, and APERAK AHB the prose of the draft 1.1.
var sources = map[Rule]string{
	characterSet:     "AF 5, UNB 0001",
	serviceAdvice:    "AF 5, UNA",
	release:          "ISO 9735",
	trailing:         "ISO 9735",
	blank:            "AF 6.10",
	nesting:          "AF 2.20",
	header:           "AF 5, UNB",
	partnerID:        "AF 2.13 and 5, UNB 0007",
	fileTime:         "AF 5, UNB S004",
	fileReference:    "AF 5, UNB 0020",
	application:      "AF 5, UNB 0026",
	fileTrailer:      "AF 5, UNZ",
	fileName:         "AF 2.12",
	mixed:            "AF 2.10 and 2.20",
	oneMessage:       "AF 2.20",
	messageHeader:    "MIG, UNH",
	messageTrailer:   "MIG, UNT",
	parties:          "AF 2.13",
	vorgangsnummer:   "MIG, IDE, EQD and CNI",
	layout:           "UN directories",
	elementFormat:    "UN directories and MIG",
	numberFormat:     "AF 2.18",
	dateFormat:       "MIG, DTM 2379",
	utc:              "AF 3.1",
	houseNumber:      "AF 2.17",
	splitMarks:       "AF 2.11 and MIG, UNH 0068",
	splitOrder:       "MIG, UNH 0068 to 0073",
	listNumber:       "UTILMD MIG Strom, IDE+Z01",
	contrlParties:    "CONTRL MIG, UCI",
	aperakContent:    "APERAK AHB 4.3",
	aperakPlace:      "APERAK AHB 2.1.2.2 and MIG, FTX+Z02",
	aperakSingle:     "APERAK AHB 2.3",
	aperakReference:  "APERAK MIG, RFF and DTM+171",
	aperakVorgang:    "APERAK AHB 2.1.2, conditions 6 and 16",
	useCase:          "APERAK AHB 2.1.2",
	surplusSegment:   "the table",
	surplusElement:   "the table",
	order:            "the table",
	repetition:       "the table",
	packageCount:     "AF 6.9",
	code:             "the table",
	answerCode:       "AF 6.11",
	missingSegment:   "the table",
	missingElement:   "the table",
	excluded:         "AF 6.2.2",
	formatCondition:  "the table",
	defaultPrecision: "AF 2.18.1",
}
