package step

// Schedule is a Temporal Schedule that every worker keeps in place. Its workflow takes no input.
type Schedule struct {
	ID       string
	Workflow string
	Cron     string // in German time
	Note     string // shown in the Temporal UI
	// AtOnce also runs the workflow when the schedule is first made.
	AtOnce bool
	// Overlap lets a run start while the last is still going. Otherwise it is skipped.
	Overlap bool
}

// Schedules lists them all.
var Schedules = []Schedule{BestandslistenSchedule, MonthsSchedule, ReadingsSchedule, RetentionSchedule}
