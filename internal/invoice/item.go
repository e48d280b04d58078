package invoice

import (
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

// Item is an invoice as lists show it. Amounts are in euros, with two decimals.
type Item struct {
	Number    string            `json:"number"`
	Direction process.Direction `json:"direction"`
	Party     string            `json:"party"`
	Partner   string            `json:"partner"`
	PID       string            `json:"pid"`
	Type      string            `json:"type"`
	Location  *string           `json:"location"`
	From      *time.Time        `json:"from"`
	To        *time.Time        `json:"to"`
	Date      time.Time         `json:"date"`
	// Original is the number of the invoice that it cancels, or says was paid late.
	Original *string `json:"original"`
	Net      string  `json:"net"`
	Tax      string  `json:"tax"`
	Gross    string  `json:"gross"`
	// Amount is what is due, and Transfer what its receiver pays for that. They differ in sign where it is self-billed.
	Amount   string      `json:"amount"`
	Transfer string      `json:"transfer"`
	DueAt    time.Time   `json:"dueAt"`
	Checks   []CheckItem `json:"checks"`
}

// CheckItem is a check as lists show it.
type CheckItem struct {
	Name   string  `json:"name"`
	Result Outcome `json:"result"`
	Text   string  `json:"text"`
	say.Key
	// Amount is by how much a failed check finds the invoice too high, with tax. It is negative for one that is too low.
	Amount string `json:"amount,omitempty"`
}

// Said is its text.
func (c CheckItem) Said() say.Text { return say.Stored(c.Key, c.Text) }

// Translated is the check with its text in that voice.
func (c CheckItem) Translated(v say.Voice) CheckItem {
	c.Text = v.Say(c.Said())
	return c
}

// ItemOf shows an invoice as a party sees it.
func ItemOf(s *Summary, direction process.Direction, party, partner string, checks []process.Check) Item {
	item := Item{
		Number: s.Number, Direction: direction, Party: party, Partner: partner, PID: s.PID, Type: s.Type, Location: orNull(s.Location),
		From: orNull(s.Period.From.UTC()), To: orNull(s.Period.To.UTC()), Date: s.Date.UTC(), Original: orNull(s.Original),
		Net: Euros(s.Net), Tax: Euros(s.Tax), Gross: Euros(s.Gross), Amount: Euros(s.Amount), Transfer: Euros(s.Transfer()),
		DueAt: s.Due.UTC(), Checks: make([]CheckItem, len(checks)),
	}
	for i, c := range checks {
		item.Checks[i] = CheckItem{c.Name, OutcomeOf(c), c.Text, c.Key, c.Amount}
	}
	return item
}

func orNull[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}
