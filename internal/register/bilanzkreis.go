package register

// Bilanzkreis is one that a supplier may use in a grid operator's area during a period.
type Bilanzkreis struct {
	ID string `json:"id"`
	Period
}
