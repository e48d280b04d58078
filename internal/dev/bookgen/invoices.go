package bookgen

// invoiceDirections come from the Anwendungsübersicht 3.1, since the tables say only "from the issuer to the recipient".
var invoiceDirections = map[string]string{
	"31001": "NB → LF",
	"31002": "NB → LF",
	"31003": "MSBA → MSBN, MSBA → NB",
	"31004": "NB → LF, NB → MGV, NB → KN, MSB → LF, MSB → NB, MSB → ESA, MSBA → MSBN",
	"31005": "NB → LF",
	"31006": "NB → LF",
	"31009": "MSB → LF, MSB → NB, MSB → ESA",
	"31011": "NB → LF",
	"33001": "LF → NB, MGV → NB, KN → NB, LF → MSB, NB → MSB, ESA → MSB, MSBN → MSBA",
	"33002": "LF → NB, MGV → NB, KN → NB, LF → MSB, NB → MSB, ESA → MSB, MSBN → MSBA",
	"33003": "LF → NB, LF → MSB, NB → MSB, ESA → MSB",
	"33004": "LF → NB, LF → MSB, NB → MSB, ESA → MSB",
}
