package step

import (
	"time"

	"github.com/google/uuid"
)

// The steps on a received list.
var (
	CompareList  = VorgangStep{Name: "CompareList"}
	LetListStand = VorgangStep{Name: "LetListStand"}
)

// The workflows that bring lists about.
const (
	SubscriptionWorkflow   = "Abonnement"
	BestandslistenWorkflow = "Bestandslisten"
)

// Subscription is the input of the workflow that watches one order's deliveries, and of its steps.
type Subscription struct {
	ID uuid.UUID `json:"id"`
	// Month is the delivery that a step is about.
	Month string `json:"month,omitempty"`
}

// Delivery is the next delivery of a subscription, as its workflow knows it.
type Delivery struct {
	Over  bool   `json:"over,omitempty"` // nothing is left to deliver
	Month string `json:"month,omitempty"`
	// AnnounceAt and MakeAt are set for the provider, until that step is taken.
	AnnounceAt time.Time `json:"announceAt,omitzero"`
	MakeAt     time.Time `json:"makeAt,omitzero"`
	DueAt      time.Time `json:"dueAt,omitzero"`
	// NotYet says that the step did nothing, since its time has not come or earlier files are unread.
	NotYet bool `json:"notYet,omitempty"`
}

// The steps of a subscription.
var (
	NextDelivery     = Step[Subscription, Delivery]{Name: "NextDelivery", Local: true}
	AnnounceDelivery = Step[Subscription, Delivery]{Name: "AnnounceDelivery"}
	MakeDelivery     = Step[Subscription, Delivery]{Name: "MakeDelivery"}
	MissDelivery     = Step[Subscription, Delivery]{Name: "MissDelivery"}
)

// ListDay is the day on which the Bestandslisten for a month are sent.
type ListDay struct {
	Month string    `json:"month"`
	From  time.Time `json:"from"`
}

// The steps of the monthly Bestandslisten. The first takes an instant of the month before.
var (
	FindListDay        = Step[time.Time, ListDay]{Name: "FindListDay", Local: true}
	SendBestandslisten = Step[ListDay, Batch]{Name: "SendBestandslisten"}
)

// BestandslistenSchedule starts on the first of a month, since Temporal's calendar knows no Werktage.
var BestandslistenSchedule = Schedule{
	ID: "bestandslisten", Workflow: BestandslistenWorkflow, Cron: "0 7 1 * *", AtOnce: true, Overlap: true,
	Note: "Sends each gas supplier its Bestandsliste on the 16th Werktag",
}
