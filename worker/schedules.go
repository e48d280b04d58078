package worker

import (
	"context"
	"errors"
	"fmt"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/temporal"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/step"
)

// ScheduleID is the ID of a schedule in Temporal. It names a task queue other than the default,
// since another installation may share the namespace.
func ScheduleID(taskQueue string, s step.Schedule) string {
	if taskQueue == config.DefaultTaskQueue {
		return s.ID
	}
	return taskQueue + "-" + s.ID
}

// ensureSchedules makes the schedules that are missing, and brings the others up to this release.
// One that an operator has paused stays paused.
func ensureSchedules(ctx context.Context, c client.Client, taskQueue string) error {
	for _, s := range step.Schedules {
		id := ScheduleID(taskQueue, s)
		options := client.ScheduleOptions{
			ID: id, Note: s.Note, TriggerImmediately: s.AtOnce, Overlap: enums.SCHEDULE_OVERLAP_POLICY_SKIP,
			Spec:   client.ScheduleSpec{CronExpressions: []string{s.Cron}, TimeZoneName: calendar.Berlin.String()},
			Action: &client.ScheduleWorkflowAction{ID: id, Workflow: s.Workflow, TaskQueue: taskQueue},
		}
		if s.Overlap {
			options.Overlap = enums.SCHEDULE_OVERLAP_POLICY_ALLOW_ALL
		}
		_, err := c.ScheduleClient().Create(ctx, options)
		if errors.Is(err, temporal.ErrScheduleAlreadyRunning) {
			err = c.ScheduleClient().GetHandle(ctx, id).Update(ctx, client.ScheduleUpdateOptions{
				DoUpdate: func(in client.ScheduleUpdateInput) (*client.ScheduleUpdate, error) {
					schedule := in.Description.Schedule
					schedule.Spec, schedule.Action, schedule.Policy.Overlap = &options.Spec, options.Action, options.Overlap
					return &client.ScheduleUpdate{Schedule: &schedule}, nil
				},
			})
		}
		if err != nil {
			return fmt.Errorf("set up the schedule %s: %w", id, err)
		}
	}
	return nil
}

// RemoveSchedules deletes the schedules of an installation that is given up.
func RemoveSchedules(ctx context.Context, c client.Client, taskQueue string) error {
	for _, s := range step.Schedules {
		err := c.ScheduleClient().GetHandle(ctx, ScheduleID(taskQueue, s)).Delete(ctx)
		if _, gone := errors.AsType[*serviceerror.NotFound](err); err != nil && !gone {
			return err
		}
	}
	return nil
}
