package step

// The steps of the Verteiler and of a Netzbetreiberwechsel.
var (
	DistributeChange  = VorgangStep{Name: "DistributeChange"}
	ConcludeChange    = VorgangStep{Name: "ConcludeChange"}
	AnswerForOwner    = VorgangStep{Name: "AnswerForOwner"}
	TakeOverLocations = VorgangStep{Name: "TakeOverLocations"}
)

// The names of the Verteiler's legs. That of a change goes on with its PID and receiver.
const (
	LegChange = "aenderung/"
	LegOwner  = "anfrage"
)
