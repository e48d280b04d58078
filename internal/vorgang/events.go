package vorgang

import (
	"github.com/makoflow/makoflow/internal/process"
)

// The types of events. A Vorgang's end is "vorgang." followed by its status.
const (
	EventCreated          = "vorgang.created"
	EventReprocessed      = "vorgang.reprocessed"
	EventSent             = "vorgang.sent"
	EventAcknowledged     = "vorgang.acknowledged" // by CONTRL or a positive APERAK
	EventInterim          = "vorgang.interim"
	EventAwaitingDecision = "vorgang.awaiting_decision"
	EventAsking           = "vorgang.asking" // our answer waits for that of a third party
	EventReminder         = "vorgang.deadline_near"
	EventOverdue          = "vorgang.overdue"
	EventStornoRequested  = "vorgang.storno_requested"
	EventStornoFailed     = "vorgang.storno_failed"
	EventReplayed         = "vorgang.replayed"
	EventRepeated         = "vorgang.repeated" // a message came again, and changed nothing
	EventWarning          = "vorgang.warning"
	EventStuck            = "vorgang.stuck" // a step keeps failing
	EventUnstuck          = "vorgang.unstuck"

	EventFileRefused       = "interchange.refused"
	EventFileUnreadable    = "interchange.unreadable"
	EventFileFailed        = "interchange.failed"
	EventFileNoProcess     = "interchange.no_process"
	EventFileUndeliverable = "interchange.undeliverable"

	EventWebhookResumed = "webhook.resumed"
	EventWorkflowStuck  = "workflow.stuck" // a step that belongs to no single Vorgang keeps failing
)

func EndEvent(status process.Status) string { return "vorgang." + string(status) }
