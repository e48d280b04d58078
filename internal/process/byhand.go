package process

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
)

// ByHand is the Frist for the answer to a request that no process takes, so that a person must give it.
type ByHand struct {
	Deadline
	Sparte calendar.Sparte // of the receiver; empty for either
	PIDs   []string
	// SameDayUntil is set where the Frist counts from something that we do not read in the message. One that arrives before this
	// time of day may be due that very day, so it counts as one of the day before.
	SameDayUntil time.Duration
}

func byHand(sparte calendar.Sparte, name, rule, source string, certainty Certainty, pids string) ByHand {
	return ByHand{Deadline: NewDeadline(name, rule, source, certainty), Sparte: sparte, PIDs: strings.Fields(pids)}
}

func (b ByHand) sameDayUntil(hour time.Duration) ByHand {
	b.SameDayUntil = hour * time.Hour
	return b
}

// FristenByHand lists them. Where a Frist depends on the content, it is the shortest that the content can give.
var FristenByHand = func() []ByHand {
	const gpke, wim, power, gas = "GPKE Teil 2, ", "WiM Strom Teil 1, ", calendar.Strom, calendar.Gas
	return []ByHand{
		byHand(power, "gpke.kuendigung", "end_of_wt:1", gpke+"1.2", Primary, "55016"),
		byHand(power, "gpke.lieferbeginn", "next_wt_at:11", gpke+"2.1", Primary, "55001 55077"),
		byHand(power, "gpke.abmeldeanfrage", "next_wt_at:9", gpke+"2.1", Primary, "55010").sameDayUntil(7),
		byHand(power, "gpke.neuanlage", "end_of_wt:60", gpke+"2.2", Primary, "55600 55601"),
		byHand(power, "gpke.ersatzversorgung", "next_wt_at:15", gpke+"2.3", Primary, "55013 55607").sameDayUntil(13),
		byHand(power, "gpke.lieferende-lf", "next_wt_at:6", gpke+"2.5", Primary, "55004"),
		byHand(power, "gpke.lieferende-nb", "next_wt_at:5", gpke+"2.5", Primary, "55007"),
		byHand(power, "gpke.storno", "next_wt_at:5", "the shortest Frist of what it may cancel", Assumed, "55022"),
		byHand(power, "gpke.abrechnungsdaten", "end_of_wt:2", gpke+"3.1", Primary,
			"55126 55156 55218 55220 55613 55614 55672 55673 55674 55675 17133"),
		byHand(power, "gpke.stammdaten", "end_of_wt:2", "GPKE Teil 4, 1.4", Secondary,
			"55109 55110 55173 55175 55225 55230 55557 55615 55616 55617 55618 55619 55620 55627 55628 55629 55630 55632 55639 55640 "+
				"55641 55642 55643 55649 55650 55651 55652 55653 55659 55660 55661 55662 55663 55684 55686 55688 55691 55693"),
		byHand(power, "gpke.sperrung", "end_of_wt:1", "GPKE of 2020", Secondary, "17115 17117"),
		byHand(power, "gpke.sperrung-msb", "end_of_wt:3", "GPKE of 2020", Secondary, "17116"),
		byHand(power, "gpke.rechnung", "end_of_wt:6", gpke+"3.3", Primary, "31001 31002"),
		byHand(power, "wim-strom.kuendigung", "end_of_wt:3", wim+"2.2", Primary, "55039"),
		byHand(power, "wim-strom.beginn", "end_of_wt:5", wim+"2.3", Primary, "55042"),
		byHand(power, "wim-strom.gesamtvorgang", "end_of_wt:1", wim+"2.3", Primary, "21009 21010"),
		byHand(power, "wim-strom.ende", "end_of_wt:7", wim+"2.4", Primary, "55051"),
		byHand(power, "wim-strom.verpflichtung", "end_of_wt:1", wim+"2.4", Primary, "55168 17002"),
		byHand(power, "wim-strom.geraete", "end_of_wt:2", wim+"3.1, 3.2", Primary, "17001 17009"),
		byHand(gas, "gas.rechnung", "end_of_wt:10", NoSource, Assumed, "31001 31002"),
		byHand(power, "reqote.angebot", "end_of_wt:4", wim+"3.2", Secondary, "35001"),
		byHand(power, "ordchg.storno", "end_of_wt:1", "GPKE of 2020", Secondary, "39000"),
	}
}()

// Patience is how long the audit waits for an answer whose Frist is not known, before it mentions that there is none.
var Patience = NewDeadline("audit.patience", "end_of_wt:10", NoSource, Assumed)

// FristenOfAudit are those that only the audit applies, since it alone sees both sides.
var FristenOfAudit = []Deadline{
	NewDeadline("gpke.stammdaten-bestellung", "end_of_wt:10", "GPKE Teil 4, 1.5.2", Secondary),
	NewDeadline("gpke.lieferschein", "end_of_wt:2", "GPKE Teil 2, 3.2.3", Primary),
	Patience,
}

// DeadlineWithoutProcess finds one of these, or of FristenByHand.
func DeadlineWithoutProcess(name string) (Deadline, bool) {
	if i := slices.IndexFunc(FristenByHand, func(b ByHand) bool { return b.Name == name }); i >= 0 {
		return FristenByHand[i].Deadline, true
	}
	if i := slices.IndexFunc(FristenOfAudit, func(d Deadline) bool { return d.Name == name }); i >= 0 {
		return FristenOfAudit[i], true
	}
	return Deadline{}, false
}

// FristByHand finds the Frist of a message that no process has taken. A request in an edition that we cannot read has that of its process.
func (c *Catalogue) FristByHand(messageType, pid string, receiver calendar.Sparte) (frist ByHand, known bool) {
	for _, b := range FristenByHand {
		if cmp.Or(b.Sparte, receiver) == receiver && slices.Contains(b.PIDs, pid) {
			return b, true
		}
	}
	kind, processes := c.Classify(messageType, pid)
	for _, p := range processes {
		if kind == KindRequest && !p.IsNotice() && p.AnswerFrom == "" && cmp.Or(p.Sparte, receiver) == receiver {
			return ByHand{Deadline: p.Answer}, true
		}
	}
	return frist, false
}
