package step

// The steps of the GeLi Gas processes with several legs.
var (
	ConcludeAnmeldung = VorgangStep{Name: "ConcludeAnmeldung"}
	OfferVacancy      = VorgangStep{Name: "OfferVacancy"}
	OpenKuendigung    = VorgangStep{Name: "OpenKuendigung"}
	OpenAnmeldung     = VorgangStep{Name: "OpenAnmeldung"}
	FollowLegs        = VorgangStep{Name: "FollowLegs"}
	ConcludeWechsel   = VorgangStep{Name: "ConcludeWechsel"}
	HandOverLocations = VorgangStep{Name: "HandOverLocations"}
	RemindOfLimit     = VorgangStep{Name: "RemindOfLimit"}
)

// LimitWorkflow waits for the time to tell the Ersatzversorger that its three months end. Its input is that Vorgang.
const LimitWorkflow = "ErsatzversorgungEnde"

// The names of their legs. Those that end in a slash are followed by an MP-ID.
const (
	LegBesteht        = "besteht/"
	LegAbmeldeanfrage = "abmeldeanfrage/"
	LegKuendigung     = "kuendigung"
	LegAnmeldung      = "anmeldung"
)
