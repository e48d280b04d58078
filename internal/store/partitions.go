package store

import (
	"context"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/values"
)

// The years that have a partition per month. The migration makes one for all before and all after.
const firstPartitionYear, lastPartitionYear = 2020, 2059

// MissingPartitions lists the months that the values need a partition for and that have none yet.
func (tx *FamilyTx) MissingPartitions(ctx context.Context, series []values.Series) (missing []time.Time, err error) {
	var month register.Period
	for _, s := range series {
		for i := range s.Values {
			from := s.Values[i].From
			if !month.To.IsZero() && month.Contains(from) {
				continue
			}
			year, number, _ := from.UTC().Date()
			month.From = time.Date(year, number, 1, 0, 0, 0, 0, time.UTC)
			month.To = month.From.AddDate(0, 1, 0)
			if year < firstPartitionYear || year > lastPartitionYear || tx.partitions[month.From] || slices.Contains(missing, month.From) {
				continue
			}
			switch exists, err := scalar[bool](ctx, tx.db,
				"SELECT EXISTS (SELECT FROM pg_class WHERE relname = $1 AND pg_table_is_visible(oid))",
				month.From.Format("meter_values_2006_01")); {
			case err != nil:
				return nil, err
			case exists:
				tx.notePartition(month.From)
			default:
				missing = append(missing, month.From)
			}
		}
	}
	return missing, nil
}

// AddPartitions makes those that are missing. Until the transaction ends, no other can make one.
func (tx *FamilyTx) AddPartitions(ctx context.Context, series []values.Series) error {
	missing, err := tx.MissingPartitions(ctx, series)
	for _, month := range missing {
		if err := tx.exec(ctx, "SELECT add_value_partition($1)", month); err != nil {
			return err
		}
		tx.notePartition(month)
	}
	return err
}

func (tx *FamilyTx) notePartition(month time.Time) {
	if tx.partitions == nil {
		tx.partitions = map[time.Time]bool{}
	}
	tx.partitions[month] = true
}
