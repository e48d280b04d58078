package store

import (
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

// Vorgang is one side of one exchange.
type Vorgang struct {
	ID             uuid.UUID
	Seq            int64
	Process        string
	Direction      process.Direction
	Party          string
	Partner        string
	ExternalID     string
	Vorgangsnummer string
	Location       string
	PID            string
	Version        string
	Status         process.Status
	Overdue        bool
	Attention      Attention
	Input          ahb.Data
	Data           ahb.Data
	Answer         *Answer
	Deadlines      []Deadline
	NextDueAt      *time.Time // derived from Deadlines when the row is saved
	Checks         []process.Check
	Warnings       []Warning
	ParentID       *uuid.UUID
	Leg            string `db:"step"` // its name among the legs of its parent
	ReplayOf       *uuid.UUID
	ReplayedBy     *uuid.UUID
	IdempotencyKey *string
	BodyHash       string
	NotBefore      *time.Time
	CreatedAt      time.Time
	SentAt         *time.Time
	EndedAt        *time.Time
	EndedBy        process.Cause
	WorkflowDone   bool
	NoWorkflow     bool // it has never had one; derived from WorkflowDone when the row is saved
	Round          int  // how often its request was taken in again
	OldSystem      bool // the old system runs it, and we follow
}

// Attention says why a person should look at a Vorgang or file. Empty means that nobody has to.
type Attention string

// The reasons for attention.
const (
	AttentionRejected      Attention = "rejected"
	AttentionRefused       Attention = "refused"
	AttentionConflict      Attention = "conflict"       // a message contradicts how it ended
	AttentionAnswerRefused Attention = "answer_refused" // the partner refused what we replied
	AttentionApprovalHeld  Attention = "approval_held"
	AttentionUnreadable    Attention = "unreadable"
	AttentionUndeliverable Attention = "undeliverable"
	AttentionNoContrl      Attention = "no_contrl"
	AttentionNoProcess     Attention = "no_process"
	AttentionFailed        Attention = "failed"
	AttentionStuck         Attention = "stuck" // a step keeps failing
)

// DeadlineState is what became of a deadline.
type DeadlineState string

// The states of a deadline.
const (
	DeadlineRunning DeadlineState = "running"
	DeadlineMet     DeadlineState = "met"
	DeadlineMissed  DeadlineState = "missed"
	DeadlineDropped DeadlineState = "dropped" // the Vorgang ended without the awaited message
)

// Deadline is an instant by which something must have arrived. A Vorgang has one per name.
type Deadline struct {
	Name  string        `json:"name"`
	DueAt time.Time     `json:"dueAt"`
	State DeadlineState `json:"state"`
	// Reminded says that the clerk has been told that it is near.
	Reminded bool `json:"reminded,omitempty"`
}

// WorkflowID names the workflow that runs the Vorgang.
func (v *Vorgang) WorkflowID() string {
	if v.Round > 0 {
		return fmt.Sprintf("%s-%s-%d", v.Process, v.ID, v.Round)
	}
	return v.Process + "-" + v.ID.String()
}

// Standing is the status with what brought it about.
func (v *Vorgang) Standing() process.Standing {
	s := process.Standing{Status: v.Status, Cause: v.EndedBy}
	if v.EndedAt != nil {
		s.At = *v.EndedAt
	}
	return s
}

// answerer is Answerer in SQL.
const answerer = "coalesce(answer ->> 'partner', partner)"

// Answerer is the partner whose answer it has, or awaits.
func (v *Vorgang) Answerer() string {
	if v.Answer != nil && v.Answer.Partner != "" {
		return v.Answer.Partner
	}
	return v.Partner
}

// Deadline returns the deadline of that name for changing, or nil.
func (v *Vorgang) Deadline(name string) *Deadline {
	if i := slices.IndexFunc(v.Deadlines, func(d Deadline) bool { return d.Name == name }); i >= 0 {
		return &v.Deadlines[i]
	}
	return nil
}

// SetDeadline starts a deadline, unless one of that name was set before.
func (v *Vorgang) SetDeadline(name string, due time.Time) {
	if v.Deadline(name) == nil {
		v.Deadlines = append(v.Deadlines, Deadline{Name: name, DueAt: calendar.Bounded(due), State: DeadlineRunning})
	}
}

// Attend gives the Vorgang an attention, unless it has one that will not go by itself.
func (v *Vorgang) Attend(why Attention) {
	if v.Attention == "" || v.Attention == AttentionStuck {
		v.Attention = why
	}
}

// Warn adds a warning, once.
func (v *Vorgang) Warn(field string, text say.Text) {
	if w := NewWarning(field, text); !slices.ContainsFunc(v.Warnings, w.Repeats) {
		v.Warnings = append(v.Warnings, w)
	}
}

func (v *Vorgang) nextDue() *time.Time {
	var next *time.Time
	for _, d := range v.Deadlines {
		if d.State == DeadlineRunning && (next == nil || d.DueAt.Before(*next)) {
			next = &d.DueAt
		}
	}
	return next
}
