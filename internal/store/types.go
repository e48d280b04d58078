package store

import (
	"context"
	"encoding/binary"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/makoflow/makoflow/internal/calendar"
)

// registerTypes makes a connection return instants in UTC, as the API shows them.
func registerTypes(_ context.Context, conn *pgx.Conn) error {
	conn.TypeMap().RegisterType(&pgtype.Type{
		Name:  "timestamptz",
		OID:   pgtype.TimestamptzOID,
		Codec: boundedInstants{&pgtype.TimestamptzCodec{ScanLocation: time.UTC}},
	})
	return nil
}

// boundedInstants reads each instant as [calendar.Bounded] has it. Postgres holds far more than JSON does, and one
// such row would fail every list and every step that shows it.
type boundedInstants struct{ *pgtype.TimestamptzCodec }

func (c boundedInstants) PlanScan(m *pgtype.Map, oid uint32, format int16, target any) pgtype.ScanPlan {
	plan := c.TimestamptzCodec.PlanScan(m, oid, format, target)
	if plan == nil || format != pgtype.BinaryFormatCode {
		return plan
	}
	// On the wire an instant counts microseconds from the year 2000, and the infinities are the ends of that scale.
	epoch := time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC).UnixMicro()
	return boundedScan{plan, time.Time{}.UnixMicro() - epoch, calendar.Last().UnixMicro() - epoch}
}

type boundedScan struct {
	pgtype.ScanPlan
	first, last int64
}

func (s boundedScan) Scan(src []byte, target any) error {
	if len(src) == 8 {
		if at := int64(binary.BigEndian.Uint64(src)); at < s.first || at > s.last {
			src = binary.BigEndian.AppendUint64(nil, uint64(min(max(at, s.first), s.last)))
		}
	}
	return s.ScanPlan.Scan(src, target)
}
