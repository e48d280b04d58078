package bookgen

// msconsDirections come from the Anwendungsübersicht 3.1, since the MSCONS tables name none.
// The usual one stands first. That edition does not have 13028.
var msconsDirections = map[string]string{
	"13002": "MSB → NB, NB → LF, LF → NB, NB → MSB, NBA → NBN",
	"13003": "NB → BIKO, ÜNB → BIKO, NB → LF, ÜNB → LF, NB → NB, NB → ÜNB, BIKO → BKV, BIKO → NB, BIKO → ÜNB, ÜNB → NB, ÜNB → BKV",
	"13005": "BIKO → BKV, BIKO → NB",
	"13006": "MSB → NB, NB → LF, LF → NB, MSB → LF, MSB → MSB, MSB → ÜNB, LF → MSB, NB → MSB",
	"13007": "NB → LF, MSB → NB, NB → NB",
	"13008": "NB → LF, MSB → NB, NB → MSB, NB → NB, NB → MGV",
	"13009": "NB → LF, MSB → NB, NB → MSB",
	"13010": "NB → LF, NB → MSB, NB → ÜNB",
	"13011": "NB → LF, NB → MSB",
	"13012": "NB → LF, NB → MSB",
	"13013": "NB → LF",
	"13014": "NB → LF, ÜNB → NB",
	"13015": "NB → LF",
	"13016": "MSB → NB, MSB → LF, NB → LF",
	"13017": "MSB → NB, MSB → LF, MSB → MSB, LF → MSB, NB → MSB, NB → HKN-R",
	"13018": "MSB → NB, MSB → LF, MSB → MSB, NB → NB, NB → ÜNB",
	"13019": "MSB → NB, MSB → LF, NB → LF, NB → HKN-R",
	"13020": "NB → BIKO, NB → ÜNB, ÜNB → BIKO, BIKO → BKV, BIKO → NB",
	"13021": "BTR → NB, NB → NB",
	"13022": "NB → LF, NB → BTR, BTR → NB, NB → NB",
	"13023": "NB → LF",
	"13025": "MSB → NB, MSB → LF, MSB → ÜNB, NB → HKN-R",
	"13026": "BIKO → BKV, BIKO → NB",
	"13027": "MSB → NB, MSB → LF, MSB → ESA",
}
