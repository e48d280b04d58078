package step

// The steps of the GeLi Gas processes with several legs.
var (
	ConcludeAnmeldung = VorgangStep{Name: "ConcludeAnmeldung"}
	OfferVacancy      = VorgangStep{Name: "OfferVacancy"}
	OpenKuendigung    = VorgangStep{Name: "OpenKuendigung"}
	OpenAnmeldung     = VorgangStep{Name: "OpenAnmeldung"}
	ConcludeWechsel   = VorgangStep{Name: "ConcludeWechsel"}
	HandOverLocations = VorgangStep{Name: "HandOverLocations"}
)

// The names of their legs. That of an Abmeldeanfrage is followed by the MP-ID of the old supplier.
const (
	LegAbmeldeanfrage = "abmeldeanfrage/"
	LegKuendigung     = "kuendigung"
	LegAnmeldung      = "anmeldung"
)
