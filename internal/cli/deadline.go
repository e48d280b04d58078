package cli

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"
	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/sheet"
)

const deadlineHelp = `Print the instant at which a deadline ends, in UTC. A message is in time if it arrives before it.

Rules (WT is a Werktag; the day of arrival never counts):
  end_of_wt:n           the end of WT n after arrival
  next_wt_noon          12:00 on the first WT after arrival
  hours:n, seconds:n    elapsed time
  aperak_power_45min    45 minutes, or Sunday 12:00 after a Saturday arrival
  earliest_gas_start:n  the earliest start of supply with a lead time of n WT
  earliest_gas_end:n    the earliest end of supply with a lead time of n WT
  latest_day_before:n   the end of the n-th WT before TIME
  wt_of_month:n         the end of the n-th WT of the month of TIME
  wt_of_next_month:n    the same for the month after
  earliest_gas_month:n  the first of the month that follows n whole months, at 06:00
  end_of_month:n        the end of the n-th month after that of TIME

TIME is RFC 3339, or German time such as "22.12.2026 10:00" or 2026-12-22, or "now".`

func deadlineCommand() *cobra.Command {
	var (
		from, config string
		holidays     []string
		local        bool
	)
	cmd := &cobra.Command{
		Use:     "deadline RULE --from TIME",
		Short:   "Compute a deadline by the market's calendar",
		Long:    deadlineHelp,
		Example: "  makoflow deadline end_of_wt:3 --from 2026-12-22T10:00:00Z",
		Args:    Needs(1, 1, "one rule, such as end_of_wt:3"),
		RunE: func(cmd *cobra.Command, args []string) error {
			rule, err := calendar.ParseRule(args[0])
			if err != nil {
				return err
			}
			start, err := parseTime("--from", from)
			if err != nil {
				return usageError(cmd, err)
			}
			extra, err := extraHolidays(cmd, holidays, config)
			if err != nil {
				return err
			}
			due := calendar.New(extra...).Due(rule, start)
			if local {
				due = due.In(calendar.Berlin)
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), due.Format(time.RFC3339))
			return err
		},
	}
	cmd.Flags().StringVar(&from, "from", "", "the `TIME` to count from")
	cmd.Flags().StringSliceVar(&holidays, "holiday", nil, "a further `DATE` that is no Werktag")
	cmd.Flags().StringVar(&config, "config", "", "take further holidays from the list \"holidays\" in this YAML `FILE`")
	cmd.Flags().BoolVar(&local, "local", false, "print German time instead of UTC")
	return cmd
}

func parseTime(flag, text string) (time.Time, error) {
	switch text {
	case "":
		return time.Time{}, errors.New(flag + " is missing: give the time to count from, or \"now\"")
	case "now":
		return time.Now(), nil
	}
	t, err := calendar.ParseInstant(text)
	if err != nil {
		return time.Time{}, fmt.Errorf("%s %q: %w", flag, text, err)
	}
	return t, nil
}

func extraHolidays(cmd *cobra.Command, dates []string, config string) ([]time.Time, error) {
	var days []time.Time
	for _, text := range dates {
		day, err := calendar.Strom.ParseDay(text)
		if err != nil {
			return nil, fmt.Errorf("--holiday %q: %w", text, err)
		}
		days = append(days, day)
	}
	if config == "" {
		return days, nil
	}
	err := ReadFile(cmd, config, func(r io.Reader) error {
		var file struct {
			Holidays yaml.Node `yaml:"holidays"`
		}
		if err := yaml.NewDecoder(sheet.Text(r)).Decode(&file); err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if list := file.Holidays; list.Kind != yaml.SequenceNode && !list.IsZero() && list.ShortTag() != "!!null" {
			return fmt.Errorf("line %d: holidays must be a list of dates, such as [2027-06-17]", list.Line)
		}
		for _, node := range file.Holidays.Content {
			day, err := calendar.Strom.ParseDay(node.Value)
			if err != nil {
				return fmt.Errorf("line %d: holidays: %w", node.Line, err)
			}
			days = append(days, day)
		}
		return nil
	})
	return days, err
}
